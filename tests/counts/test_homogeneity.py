from math import isnan

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import exactstat as es
from exactstat.counts.homogeneity import log_chi_squared_tail

pairs = st.tuples(st.integers(1, 60), st.integers(1, 60))


def tarone(tables):
    """The textbook formula, with each fitted cell from a root search."""
    cells = np.reshape(tables, (-1, 4))
    ratio = sum(a * d / (a + b + c + d) for a, b, c, d in cells)
    ratio /= sum(b * c / (a + b + c + d) for a, b, c, d in cells)

    def fit(a, b, c, d):
        e = brentq(lambda e: (a - e) * (d - e) - ratio * (b + e) * (c + e), -min(b, c), min(a, d))
        return e, 1 / (1 / (a - e) + 1 / (d - e) + 1 / (b + e) + 1 / (c + e))

    excess, variance = np.transpose([fit(*each) for each in cells])
    return sum(excess**2 / variance) - sum(excess) ** 2 / sum(variance)


@given(st.lists(st.tuples(pairs, pairs), min_size=2, max_size=6))
def test_odds_ratios_match_the_formula(tables):
    test = es.odds_ratio_homogeneity_test([*tables, [[4, 0], [9, 0]]])
    assert test.statistic == pytest.approx(tarone(tables), rel=1e-9, abs=1e-9)
    assert test.degrees_of_freedom == len(tables) - 1


def test_rates_match_a_poisson_regression():
    """R's Pearson statistic for glm(events ~ stratum + group, poisson, offset = log(time))."""
    test = es.rate_ratio_homogeneity_test(
        [[32, 2], [104, 12], [206, 28], [0, 0]],
        [[52407, 18790], [43248, 10673], [28612, 5710], [1, 1]],
    )
    assert (test.statistic, test.pvalue) == pytest.approx((4.22511689, 0.120928182), rel=1e-7)
    assert (test.degrees_of_freedom, test.sparse) == (2, 0)


@pytest.mark.parametrize(
    ("tables", "reason"),
    [
        ([[[3, 1], [1, 3]], [[4, 0], [9, 0]]], "two or more strata"),
        ([[[0, 0], [0, 0]]], "two or more strata"),
        ([[[3, 0], [1, 3]], [[4, 2], [0, 5]]], "0 or ∞"),
    ],
)
def test_no_test_has_a_reason(tables, reason):
    test = es.odds_ratio_homogeneity_test(tables)
    assert isnan(test.pvalue)
    assert reason in str(test)


def test_rates_with_an_infinite_ratio_have_no_test():
    assert "0 or ∞" in es.rate_ratio_homogeneity_test([[2, 0], [3, 0]], [[1, 2], [1, 1]]).notes[0]


def test_small_expected_counts_are_noted():
    test = es.odds_ratio_homogeneity_test([[[3, 1], [1, 3]], [[30, 20], [20, 30]]])
    assert "1 stratum of the 2" in test.notes[0]


@pytest.mark.parametrize("degrees", [1, 2, 5, 1000])
@pytest.mark.parametrize("statistic", [3, 5000, 1e7])
def test_the_tail_does_not_underflow(degrees, statistic):
    expected = mpmath.log(mpmath.gammainc(degrees / 2, statistic / 2, regularized=True))
    assert log_chi_squared_tail(statistic, degrees) == pytest.approx(float(expected), rel=1e-12)
