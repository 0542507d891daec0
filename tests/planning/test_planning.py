import numpy as np
import pytest

import exactstat as es
from exactstat.progress import Cancelled
from tests.oracles import ALTERNATIVES, TESTS


def rejections(test, *data, method, alternative):
    if method == "umpu":
        return test(*data, alternative=alternative).rejection_probability()
    return test(*data, method=method, alternative=alternative).pvalue <= 0.05


@pytest.mark.parametrize("method", TESTS)
@pytest.mark.parametrize("alternative", ALTERNATIVES)
def test_two_group_power_is_the_sum_over_all_tables(method, alternative):
    a, c = np.meshgrid(np.arange(10), np.arange(13), indexing="ij")
    tables = np.moveaxis(np.array([[a, 9 - a], [c, 12 - c]]), (0, 1), (2, 3))
    phi = rejections(es.fisher_test, tables, method=method, alternative=alternative)
    p1, p2 = np.array([0.7, 0.2, 0, 1, 0.5, 0, 1]), np.array([0.25, 0.2, 0.6, 0.4, 0, 0, 0])
    expected = [
        es.Binomial(9, first).pmf(np.arange(10)) @ phi @ es.Binomial(12, second).pmf(np.arange(13))
        for first, second in zip(p1, p2, strict=True)
    ]
    found = es.two_group_power(9, 12, p1, p2, method=method, alternative=alternative)
    assert found == pytest.approx(expected, abs=1e-12)


def test_the_umpu_two_group_test_has_size_alpha():
    assert es.two_group_power(700, 900, 0.3, 0.3, method="umpu") == pytest.approx(0.05, rel=1e-10)


@pytest.mark.parametrize(("method", "first", "stable"), [("sterne", 49, 54), ("umpu", 47, 47)])
def test_known_sample_sizes(method, first, stable):
    plan = es.sample_size(0.5, 0.7, method=method)
    assert (plan.first, plan.stable) == (first, stable)
    assert plan.horizon >= 2 * stable
    assert str(plan.horizon) in plan.notes[-1]


def first_and_stable(sizes, powers, target=0.8):
    return sizes[powers >= target][0], sizes[np.flatnonzero(powers < target)[-1] + 1]


@pytest.mark.parametrize("method", TESTS)
@pytest.mark.parametrize(("p0", "p1"), [(0.3, 0.25), (0.001, 0.01), (0.02, 0)])
def test_sample_sizes_equal_those_of_a_much_longer_scan(method, p0, p1):
    n = np.arange(1, 4000)
    powers = es.power(es.Binomial(n, p0), es.Binomial(n, p1), method=method)
    plan = es.sample_size(p0, p1, method=method)
    assert (plan.first, plan.stable) == first_and_stable(n, powers)


def test_the_search_passes_the_first_teeth_of_rare_events():
    assert es.sample_size(0.0001, 0.0029, power=0.5).stable == 579
    assert es.sample_size(0.9999, 0.9971, power=0.5).stable == 579
    assert es.sample_size(0.001, 0.01, power=0.1).stable == 54
    assert es.exposure_needed(0.0001, 0.0029, power=0.5, step=1).stable == 579


def test_a_power_that_ties_with_the_target_reaches_it():
    assert es.sample_size(0.3, 0.9, power=0.2, alpha=0.2, method="umpu").first == 1


def test_group_size_equals_that_of_a_longer_scan():
    n = np.arange(1, 130)
    plan = es.group_size(0.2, 0.5, alternative="less")
    powers = es.two_group_power(n, n, 0.2, 0.5, alternative="less")
    assert (plan.first, plan.stable) == first_and_stable(n, powers)


def test_exposure_equals_that_of_a_longer_scan():
    exposure = np.arange(1, 50_000.0)
    powers = es.power(es.Poisson(0.002 * exposure), es.Poisson(0.004 * exposure))
    plan = es.exposure_needed(0.002, 0.004)
    assert (plan.first, plan.stable) == first_and_stable(exposure, powers)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: es.sample_size(0.5, 0.5), "must differ"),
        (lambda: es.sample_size(0.5, 0.7, alternative="less"), "wrong way"),
        (lambda: es.sample_size(0.5, 0.500001), "5,000,000 trials"),
        (lambda: es.sample_size(0.5, 0.7, power=1), "power must be above 0 and below 1"),
        (lambda: es.sample_size(0.5, 0.7, power=80), "write 0.8"),
        (lambda: es.group_size(0.5, 0.501), "20,000 a group"),
        (lambda: es.group_size(0.5, 0.501, 2), "20,000 in group 1"),
        (lambda: es.group_size(0.1, 0.2, 0), "ratio must be from 0.01 to 100"),
        (lambda: es.pairs_needed(0.5, 0.7), "p10 plus p01 must be at most 1, got 1.2"),
        (lambda: es.pairs_needed(0.1, 0.1001), "100,000 pairs"),
        (lambda: es.group_exposure(1, 1.001), "1,000,000 expected events"),
        (lambda: es.two_rate_power(1e300, 1e300, 1e300, 1), "1e15 expected events"),
        (lambda: es.size_for_width(0.5, 10), "write 0.1"),
        (lambda: es.size_for_width(0, 1e-9), "5,000,000 trials"),
        (lambda: es.exposure_for_width(1, 1, step=1e9), "250,000 expected events"),
        (lambda: es.exposure_needed(1, 1 + 1e-9), "1e12 expected events"),
        (lambda: es.two_group_power(1e15, 1e15, 0.5, 0.5), "limit is 5,000,000"),
    ],
)
def test_a_target_out_of_reach_is_explained(call, message):
    with pytest.raises(es.InputError, match=message):
        call()


def test_a_search_can_be_cancelled():
    def stop(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        es.group_size(0.5, 0.55, progress=stop)
