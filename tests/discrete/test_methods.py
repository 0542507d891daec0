"""A method is one record: the library needs nothing else to serve it."""

from dataclasses import fields, replace

import numpy as np
import pytest
from scipy.stats import binom

import exactstat as es
from exactstat.discrete.methods import BLAKER, METHODS, TESTS, CountMethod
from exactstat.discrete.tails import Tail
from exactstat.elementwise import log_add


def toy_tail(law, x, side):
    return log_add(law.log_tail(x + side, side), law.log_mass(x) + np.log(0.75))


TOY = CountMethod(
    key="toy",
    label="Toy",
    name="the toy test",
    description="The count that was seen has three quarters of its weight.",
    colour="#000000",
    exact=False,
    tail=Tail(toy_tail, own_share=0.75),
    jumps=None,
)


def by_definition(x, n, p):
    own = binom.pmf(x, n, p) * 0.75
    return np.minimum(1, 2 * (np.minimum(binom.cdf(x - 1, n, p), binom.sf(x, n, p)) + own))


def power_by_definition(n, null, true):
    x = np.arange(n + 1)
    return binom.pmf(x, n, true) @ (by_definition(x, n, null) <= 0.05)


@pytest.fixture
def toy(monkeypatch):
    monkeypatch.setitem(METHODS, "toy", TOY)


def test_the_order_of_the_tests():
    assert list(TESTS) == ["umpu", "sterne", "central", "blaker", "midp", "normal"]


def test_a_new_method_has_pvalues_and_intervals(toy):
    x = np.arange(1, 20)
    test = es.binom_test(x, 20, 0.3, method="toy")
    assert test.pvalue == pytest.approx(by_definition(x, 20, 0.3))
    for limit in test.confidence_interval():
        assert by_definition(x, 20, limit) == pytest.approx(0.05)
    one = es.binom_test(7, 20, 0.3, method="toy")
    assert one.confidence_set() == (one.confidence_interval(),)
    signs = es.sign_test([1, 2, 3, -4], method="toy")
    assert signs.pvalue == pytest.approx(by_definition(3, 4, 0.5))


def test_a_new_method_has_its_own_limits_at_the_ends_of_the_support(toy):
    def interval(x):
        return es.binom_test(x, 5, method="toy", alternative="greater").confidence_interval(0.2)

    assert 1 - 0.25 * (1 - interval(0).low) ** 5 == pytest.approx(0.8)
    assert np.isnan(interval(5)).all()


def test_a_new_method_has_regions_power_and_coverage(toy):
    null, x = es.Binomial(20, 0.3), np.arange(21)
    region = es.rejection_region(null, method="toy")
    assert np.array_equal(region(x), by_definition(x, 20, 0.3) <= 0.05)
    assert region.size == pytest.approx(power_by_definition(20, 0.3, 0.3))
    assert es.coverage(null, method="toy") == pytest.approx(1 - region.size)
    power = es.power(null, es.Binomial(20, 0.6), method="toy")
    assert power == pytest.approx(power_by_definition(20, 0.3, 0.6))
    low, high = es.binom_test(x, 20, method="toy").confidence_interval()
    assert es.expected_width(null, method="toy") == pytest.approx(null.pmf(x) @ (high - low))


def test_a_new_method_plans_a_study(toy):
    first = next(n for n in range(1, 99) if power_by_definition(n, 0.5, 0.7) >= 0.8)
    assert es.sample_size(0.5, 0.7, method="toy").first == first
    tables = [[[a, 8 - a], [c, 8 - c]] for a in range(9) for c in range(9)]
    chances = np.outer(binom.pmf(range(9), 8, 0.8), binom.pmf(range(9), 8, 0.3)).ravel()
    rejected = es.fisher_test(tables, method="toy").pvalue <= 0.05
    assert es.two_group_power(8, 8, 0.8, 0.3, method="toy") == pytest.approx(chances @ rejected)


def test_behaviour_goes_with_the_record_and_not_with_its_name(monkeypatch):
    def results(method):
        test = es.fisher_test([[7, 255], [30, 464]], method=method)
        return test.pvalue, test.confidence_set(), test.rejection_region()

    expected = results("blaker")
    monkeypatch.setitem(METHODS, "normal", replace(BLAKER, key="normal"))
    assert results("normal") == expected


@pytest.mark.parametrize("missing", ["tail", "jumps", "exact", "description", "colour"])
def test_a_record_cannot_leave_anything_to_a_default(missing):
    given = {each.name: getattr(TOY, each.name) for each in fields(TOY) if each.name != missing}
    with pytest.raises(TypeError, match=missing):
        CountMethod(**given)


def test_a_tail_that_the_searches_cannot_use_is_refused():
    with pytest.raises(ValueError, match="own_share"):
        Tail(toy_tail, own_share=0.25)


def test_a_method_with_no_record_is_refused():
    with pytest.raises(es.InputError, match="method must be one of"):
        es.pvalue(es.Binomial(10, 0.5), 3, method="toy")
