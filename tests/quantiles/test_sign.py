import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactstat.counts.proportion import binom_test
from exactstat.discrete.methods import METHODS
from exactstat.quantiles import Frequencies, prepare, sign_test
from tests.quantiles.cases import (
    ALTERNATIVES,
    alternatives,
    exact,
    exact_pvalue,
    levels,
    tied_samples,
)

methods = st.sampled_from(list(METHODS))


@given(tied_samples, st.integers(-4, 4), alternatives)
def test_pvalue_is_its_definition(sample, median, alternative):
    above, below = sum(x > median for x in sample), sum(x < median for x in sample)
    expected = exact_pvalue(above + below, 0.5, below, below, alternative)
    table = Frequencies(*np.unique(sample, return_counts=True))
    for data in (sample, table, prepare(sample)):
        result = sign_test(data, median=median, alternative=alternative)
        assert (result.above, result.below, result.ties) == (above, below, sample.count(median))
        assert result.pvalue == pytest.approx(expected, rel=1e-12, abs=0)
        assert result.estimate == np.median(sample)


@given(tied_samples, st.integers(-18, 18), methods, levels, alternatives)
def test_pvalue_and_interval_agree_unless_a_note_says_why(
    sample, halves, method, level, alternative
):
    result = sign_test(sample, median=halves / 2, method=method, alternative=alternative)
    low, high = result.confidence_interval(level)
    if result.ties:
        assert "tied" in result.notes[0]
    else:
        assert (low <= halves / 2 <= high) == (result.pvalue > float(1 - exact(level)))
        assert not result.notes


def test_ties_can_put_a_rejected_median_in_the_interval():
    result = sign_test([0] * 20 + [1] * 8)
    assert result.pvalue < 0.01
    assert result.confidence_interval() == (0, 0)
    assert "the interval can hold 0 even when the p-value is small" in str(result)


@given(st.integers(-(10**9), 10**9), st.integers(-500, 500), st.sampled_from([10, 1000, 10**6]))
def test_pairs_are_compared_as_decimals(base, gap, unit):
    x = [(base + gap + step) / unit for step in (-1, 0, 1)]
    result = sign_test(x, [base / unit] * 3, median=gap / unit)
    assert (result.above, result.below, result.ties) == (1, 1, 1)
    assert result.estimate == gap / unit


@pytest.mark.parametrize(
    ("value", "median"), [(1e15 + 1, 1e15), (1e-300, 0), (1.000000000001, 1), (1e308, -1e308)]
)
def test_real_differences_are_not_ties(value, median):
    assert sign_test([value], median=median).above == 1


def test_umpu_and_fuzzy_results_are_those_of_the_signs():
    result, signs = sign_test([1] * 8 + [0] * 3 + [-1] * 2), binom_test(8, 10)
    assert result.umpu(0.05) == signs.umpu(0.05)
    assert result.rejection_probability(0.05) == pytest.approx((25.6 - 11) / 45)
    fuzzy = result.fuzzy_pvalue()
    assert (fuzzy.low, fuzzy.high) == pytest.approx((22 / 1024, 112 / 1024))


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize("method", METHODS)
def test_no_untied_values(method, alternative):
    result = sign_test([2, 3], [2, 3], method=method, alternative=alternative)
    assert (result.pvalue, result.log_pvalue) == (1, 0)
    assert result.rejection_probability(0.05) == pytest.approx(0.05)
    assert (result.fuzzy_pvalue().low, result.fuzzy_pvalue().high) == (0, 1)
    assert "Every difference is tied" in str(result)


def test_huge_frequencies():
    result = sign_test(Frequencies([-1, 0, 1], [3e14, 1e14, 6e14]))
    assert (result.above, result.below, result.ties) == (6 * 10**14, 3 * 10**14, 10**14)
    assert -math.inf < result.log_pvalue < -1e13
    assert result.confidence_interval() == (1, 1)


@pytest.mark.parametrize(("method", "needed"), [("sterne", 6), ("midp", 5), ("normal", 4)])
def test_an_unbounded_interval_names_the_size_that_bounds_it(method, needed):
    short, enough = (sign_test(range(1, n + 1), method=method) for n in (needed - 1, needed))
    assert short.confidence_interval() == (-math.inf, math.inf)
    assert f"{needed} values are needed" in str(short)
    assert enough.confidence_interval() == (1, needed)
    assert not enough.interval_notes()
