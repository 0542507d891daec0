"""Censored and infinite values."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactstat as es
from exactstat.quantiles import TEST_METHODS, methods_for
from tests.quantiles.cases import (
    alternatives,
    censored_samples,
    exact,
    exact_ranks,
    levels,
    quantiles,
)

INF = math.inf
LEAD = es.Censored([-INF] * 7 + [0.7, 1.2, 3, 50], [0.5] * 4 + [1] * 3 + [0.7, 1.2, 3, INF])


@given(censored_samples(), quantiles, levels, alternatives)
def test_limits_come_from_the_sorted_lows_and_highs(sample, q, level, alternative):
    data, _ = sample
    lower, upper = exact_ranks(data.n, q, level, alternative)
    found = es.quantile_interval(data, q, level=level, alternative=alternative)
    assert found.low == [-INF, *sorted(data.low), INF][lower]
    assert found.high == [-INF, *sorted(data.high), INF][upper]
    assert found.n_censored == np.sum(data.low < data.high)
    values = np.arange(-10, 10.5, 0.5)
    pvalues = es.quantile_test(data, values, q, alternative=alternative).pvalue
    is_inside = (found.low <= values) & (values <= found.high)
    assert (pvalues > float(1 - exact(level))).tolist() == is_inside.tolist()


@given(censored_samples(), quantiles, alternatives, st.integers(-4, 4))
def test_results_allow_for_whatever_the_values_were(sample, q, alternative, value):
    for method in methods_for(sample[0]):
        wide, true = (
            es.quantile_interval(d, q, method=method, alternative=alternative) for d in sample
        )
        assert wide.low <= true.low + 1e-12
        assert wide.high >= true.high - 1e-12
        assert math.isnan(wide.estimate) or wide.estimate == true.estimate
    for method in TEST_METHODS:
        wide, true = (
            es.quantile_test(d, value, q, method=method, alternative=alternative) for d in sample
        )
        assert wide.pvalue >= true.pvalue
    wide, true = (es.sign_test(data, median=value, alternative=alternative) for data in sample)
    assert wide.pvalue >= true.pvalue * (1 - 1e-12)
    assert min(wide.undecided, true.above - wide.above, true.ties - wide.ties) >= 0


@given(censored_samples())
def test_counts_stand_for_repeats(sample):
    data = sample[0]
    rows, counts = np.unique(np.c_[data.low, data.high], axis=0, return_counts=True)
    table = es.Censored(*rows.T, counts)
    assert str(es.quantile_test(table, 1)) == str(es.quantile_test(data, 1))
    assert str(es.sign_test(table)) == str(es.sign_test(data))


def test_an_estimate_among_censored_values_is_a_bound():
    found = es.quantile_interval(LEAD)
    assert math.isnan(found.estimate)
    assert "Of 11 values, 8 are censored" in found.notes[0]
    assert found.notes[1].endswith("it is at most 1.")
    assert es.quantile_interval(LEAD, 0.9).estimate == 3


def test_bins_that_a_censored_value_spans_are_joined():
    assert es.bin_sample(LEAD, 25) == es.Histogram([-INF, 25, 50, INF], [10, 0, 1])
    narrow = es.bin_sample(LEAD, 0.5)
    assert (narrow.edges[:3].tolist(), narrow.counts[:2].tolist()) == ([-INF, 1, 1.5], [8, 1])


def test_the_sign_test_takes_censored_pairs():
    x, y = (
        es.Censored([5, 7, -INF, 9], [5, 7, 1, INF]),
        es.Censored([-INF, 7, -INF, 2], [1, 7, 1, 2]),
    )
    test = es.sign_test(x, y)
    assert (test.above, test.below, test.ties, test.undecided) == (2, 0, 1, 1)
    assert test.pvalue == 1
    assert "2 of 3 above" in str(test)


@pytest.mark.parametrize(
    ("values", "median"),
    [
        ([INF, 5, 4], 5),
        ([INF, 5, 4, 3], 4.5),
        ([INF, 5], INF),
        ([-INF] * 3, -INF),
        ([INF, -INF], math.nan),
    ],
)
def test_an_infinite_value_is_a_rank(values, median):
    for data in (values, es.Frequencies(values, [1] * len(values)), es.Censored(values, values)):
        np.testing.assert_equal(es.quantile_interval(data).estimate, median)
        np.testing.assert_equal(es.sign_test(data).estimate, median)
        assert es.bin_sample(data).n == len(values)
        assert not es.fit(data, "gamma").found
        for method in methods_for(data):
            assert not np.isnan(es.quantile_interval(data, level=0.3, method=method).interval).any()


def test_infinite_values_count_as_any_large_value_would():
    finite, infinite = ([1, 2, 3, 4, 5, 6, 7, top, top] for top in (99, INF))
    assert es.quantile_test(infinite, 2).pvalue == es.quantile_test(finite, 2).pvalue
    assert es.sign_test(infinite, range(9)).above == 9
    assert es.bin_sample(infinite, 5) == es.Histogram([0, 5, 10, INF], [4, 3, 2])
