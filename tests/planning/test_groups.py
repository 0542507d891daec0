"""Two groups: the recurrences against the plain sum, and the search against a scan."""

import numpy as np
import pytest
from scipy.special import ndtr

import exactstat as es
from exactstat.planning import staircase
from tests.oracles import ALTERNATIVES, TESTS
from tests.planning.test_planning import first_and_stable


@pytest.mark.parametrize("method", TESTS)
def test_the_recurrences_give_the_plain_sum(method):
    rng = np.random.default_rng(TESTS.index(method))
    for _ in range(25):
        n = np.arange(6.0) + int(np.exp(rng.uniform(0, 6)))
        other = np.ceil(n * rng.choice([1, 1, 2, 0.5, 1.1, 19, 0.07]))
        p1 = rng.choice([0, 1, 0.5, 0.001, 0.999, rng.random(), rng.random()])
        p2 = np.clip(p1 + rng.normal() / n[0] ** 0.5, 0, 1)
        test = {
            "alpha": rng.choice([5e-8, 0.01, 0.05, 0.05, 0.25, 0.5, 0.9]),
            "method": method,
            "alternative": str(rng.choice(["two-sided", *ALTERNATIVES])),
        }
        expected = es.two_group_power(n, other, p1, p2, **test)
        found = staircase.power_curve(n, other, p1, p2, **test)
        assert found == pytest.approx(expected, abs=1e-12), (n, other, p1, p2, test)


@pytest.mark.parametrize("method", TESTS)
@pytest.mark.parametrize(("ratio", "p2"), [(1, 0.5), (2, 0.002)])
def test_large_groups_need_no_plain_sum(method, ratio, p2, monkeypatch):
    n, test = np.arange(19_960.0, 20_000), {"alpha": 0.05, "method": method}
    monkeypatch.delattr(staircase, "two_group_power")
    found = staircase.power_curve(n, ratio * n, 0.97 * p2, p2, alternative="two-sided", **test)
    expected = es.two_group_power(n[-1], ratio * n[-1], 0.97 * p2, p2, **test)
    assert found[-1] == pytest.approx(expected, abs=1e-12)


def test_a_p_value_that_equals_alpha_rejects():
    # A lone event in group 1 has p = 1/20 at every size.
    n, test = np.arange(1.0, 40), {"alpha": 0.05, "method": "central", "alternative": "greater"}
    found = staircase.power_curve(n, 19 * n, 0.05, 0.0, **test)
    assert found == pytest.approx(1 - 0.95**n, abs=1e-12)


@pytest.mark.parametrize("z", [-1, 1])
def test_a_score_that_equals_its_critical_value_rejects(z):
    # With one in each group, the scores are −1, 0 and 1.
    test = {"alpha": ndtr(-z), "method": "normal", "alternative": "greater"}
    found = staircase.power_curve(np.ones(1), np.ones(1), 0.6, 0.3, **test)
    assert found == pytest.approx(0.6 * 0.7 if z > 0 else 1, abs=1e-12)


@pytest.mark.parametrize("method", TESTS)
@pytest.mark.parametrize(("p1", "p2", "tenths"), [(0.2, 0.55, 11), (0.6, 0.1, 3), (0.3, 0, 25)])
def test_unequal_groups_equal_those_of_a_longer_scan(method, p1, p2, tenths):
    n = np.arange(1, 100)
    powers = es.two_group_power(n, -(-n * tenths // 10), p1, p2, method=method)
    plan = es.group_size(p1, p2, tenths / 10, method=method)
    assert (plan.first, plan.stable) == first_and_stable(n, powers)
    assert plan.powers[:30] == pytest.approx(powers[:30], abs=1e-12)


@pytest.mark.parametrize(
    ("arguments", "first", "stable"),
    [((0.1, 0.2, 2), 157, 157), ((0.1, 0.15), 721, 721), ((0.5, 0.55), 1606, 1606)],
)
def test_known_group_sizes(arguments, first, stable):
    plan = es.group_size(*arguments)
    assert (plan.first, plan.stable) == (first, stable)


@pytest.mark.parametrize(
    ("n", "ratio", "other"),
    [(157, 2, 314), (50, 1.1, 55), (100, 0.07, 7), (3, 5 / 3, 5), (1, 0.01, 1), (10, 1.0001, 11)],
)
def test_the_ratio_is_the_number_that_was_written(n, ratio, other):
    assert es.second_group_size(n, ratio) == other
