import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from exactstat.quantiles import TEST_METHODS, Frequencies, Histogram, quantile_test
from tests.quantiles.cases import (
    ALPHA,
    ALTERNATIVES,
    alternatives,
    exact,
    exact_pvalue,
    histograms,
    levels,
    quantiles,
    tied_samples,
)

INF = math.inf


@given(tied_samples, st.integers(-9, 9), quantiles, alternatives)
def test_sample_pvalue_is_its_definition(sample, value, q, alternative):
    below, through = sum(x < value for x in sample), sum(x <= value for x in sample)
    expected = exact_pvalue(len(sample), q, below, through, alternative)
    result = quantile_test(sample, value, q, alternative=alternative)
    assert result.pvalue == pytest.approx(expected, rel=1e-12, abs=0)
    assert bool(result.notes) == (value in sample)


@given(tied_samples, st.integers(-9, 9), quantiles, alternatives)
def test_agrees_with_scipy(sample, value, q, alternative):
    theirs = stats.quantile_test(sample, q=value, p=q, alternative=alternative)
    ours = quantile_test(sample, value, q, alternative=alternative)
    assert ours.pvalue == pytest.approx(theirs.pvalue, rel=1e-11, abs=0)
    # SciPy gives NaN for a limit that does not exist.
    for limit, reference in zip(
        ours.confidence_interval(0.93), theirs.confidence_interval(0.93), strict=True
    ):
        assert math.isinf(limit) if math.isnan(reference) else limit == reference


@given(histograms(), st.integers(-24, 80), quantiles, alternatives, st.sampled_from([1, 10, 1000]))
def test_histogram_pvalue_is_its_definition_in_decimals(histogram, quarters, q, alternative, unit):
    value, edges = Fraction(quarters, 4), list(map(Fraction, histogram.edges))
    count = sum(
        int(inside) * min(max((value - low) / (high - low), 0), 1)
        for low, high, inside in zip(edges, edges[1:], histogram.counts, strict=False)
    )
    k = math.floor(count + Fraction(1, 2))
    scaled = Histogram(histogram.edges / unit, histogram.counts)
    result = quantile_test(scaled, float(value / unit), q, alternative=alternative)
    assert result.pvalue == pytest.approx(
        exact_pvalue(histogram.n, q, k, k, alternative), rel=1e-12, abs=0
    )


def test_a_half_rounds_up_in_the_middle_of_a_decimal_bin():
    histogram = Histogram([0.1, 0.2, 0.3], [1, 9])
    assert quantile_test(histogram, 0.15, alternative="greater").pvalue == pytest.approx(11 / 1024)


@given(st.one_of(tied_samples, histograms(open_ends=True)), quantiles, levels, alternatives)
def test_interval_is_the_set_that_is_not_rejected(data, q, level, alternative):
    test = quantile_test(data, 0, q, alternative=alternative)
    low, high = test.confidence_interval(level)
    values = np.arange(-10, 35, 1 / 16)
    kept = test.pvalue_function(values) > float(1 - exact(level))
    # A histogram's interval is the closure of that set.
    decided = (values != low) & (values != high) | (not isinstance(data, Histogram))
    np.testing.assert_array_equal(kept[decided], ((low <= values) & (values <= high))[decided])


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize(
    ("n", "q", "m"), [(10, 0.5, 11), (11, 0.5, 11), (12, 0.1, 12), (1, 0.5, 1)]
)
def test_bootstrap_pvalue_is_its_definition(n, q, m, alternative):
    values = np.arange(0, n + 1, 0.5)
    law, ecdf = stats.beta(q * (m + 1), (1 - q) * (m + 1)), np.floor(values) / n
    greater, less = law.cdf(ecdf), law.sf(ecdf)
    expected = {"greater": greater, "less": less}.get(alternative, 2 * np.minimum(greater, less))
    result = quantile_test(range(1, n + 1), values, q, method="bootstrap", alternative=alternative)
    np.testing.assert_allclose(result.pvalue, expected, rtol=1e-12)
    assert "is 0 at and beyond the ends" in result.notes[-1]


def test_bootstrap_does_not_reject_a_tied_value_that_is_its_whole_interval():
    result = quantile_test(Frequencies([0, 1, 2], [30, 40, 30]), 1, method="bootstrap")
    assert result.confidence_interval() == (1, 1)
    assert result.pvalue == 1


def test_bootstrap_pvalue_is_alpha_at_a_histograms_limits():
    test = quantile_test(ALPHA, 3, 0.9, method="bootstrap")
    np.testing.assert_allclose(test.pvalue_function(test.confidence_interval()), 0.05, rtol=1e-11)


def log_beta_tail(a, b, x):
    """log P(Beta(a, b) ≤ x) by quadrature in s = log(x/t), for x no larger than about the mean."""
    odds = x / (1 - x)
    unit = 1 / (abs(a - (b - 1) * odds) + mpmath.sqrt(abs(b - 1) * odds / (1 - x)))
    integral = mpmath.quad(
        lambda s: mpmath.exp((b - 1) * mpmath.log1p(-odds * mpmath.expm1(-s)) - a * s),
        [0, 4 * unit, 30 * unit, 300 * unit],
        method="gauss-legendre",
        maxdegree=5,
    )
    log_beta = mpmath.loggamma(a) + mpmath.loggamma(b) - mpmath.loggamma(a + b)
    return a * mpmath.log(x) + (b - 1) * mpmath.log1p(-x) - log_beta + mpmath.log(integral)


@pytest.mark.parametrize(
    ("n", "q", "below"),
    [
        (1501, 0.5, 3),
        (2001, 0.5, 990),
        (2001, 0.5, 1),
        (100_001, 0.5, 30_000),
        (100_001, 0.001, 50_000),
        (10**6, 0.99999, 990_000),
        (10**9, 1e-10, 2000),
        (10**9, 0.3, 300_020_000),
        (10**15, 1e-13, 150),
        (10**15, 1e-13, 2000),
        (10**15, 1e-11, 10_200),
        (10**15, 0.25, 25 * 10**13 - 3 * 10**7),
        (10**15, 0.25, 10**14),
    ],
)
def test_bootstrap_log_pvalue_at_any_size(n, q, below):
    alternative = "greater" if below < n * q else "less"
    data = Frequencies([0, 1], [below, n - below])
    result = quantile_test(data, 0.5, q, method="bootstrap", alternative=alternative)
    with mpmath.workdps(45):
        a, b, x = mpmath.mpf(q) * (n + 1), (1 - mpmath.mpf(q)) * (n + 1), mpmath.mpf(below) / n
        expected = log_beta_tail(a, b, x) if below < n * q else log_beta_tail(b, a, 1 - x)
    # Rounding below/n to a float already moves the tail by about 1e-16·sqrt(nq).
    assert result.log_pvalue == pytest.approx(float(expected), rel=1e-12 + 1e-15 * math.sqrt(n * q))


@pytest.mark.parametrize("method", TEST_METHODS)
def test_a_tiny_pvalue_prints_and_says_so(method):
    result = quantile_test(range(5000), 10.5, method=method)
    assert result.pvalue == 0
    assert -INF < result.log_pvalue < -3000
    assert "too small for a float" in result.notes[-1]
    assert "pvalue=0" not in repr(result)
    assert "p-value: 0" not in str(result)


@pytest.mark.parametrize("method", TEST_METHODS)
@pytest.mark.parametrize("alternative", ALTERNATIVES)
def test_an_open_bin_gives_the_largest_possible_pvalue(method, alternative):
    options = {"method": method, "alternative": alternative}
    result = quantile_test(Histogram([0, 10, INF], [28, 13]), 15, **options)
    possible = [
        quantile_test(Histogram([0, 10, 15, 20], [28, k, 13 - k]), 15, **options).pvalue
        for k in range(14)
    ]
    assert result.pvalue == max(possible)
    assert "open bin" in result.notes[0]


@pytest.mark.parametrize("method", TEST_METHODS)
@pytest.mark.parametrize("data", [ALPHA, range(3001), Histogram([-INF, 3, INF], [4, 5])])
def test_arrays_equal_scalars(data, method):
    values = np.array([[-1, 3, 3.3], [4, 1480, 1e300]])
    result = quantile_test(data, values, method=method)
    singles = [quantile_test(data, value, method=method) for value in values.flat]
    assert {type(each.pvalue) for each in singles} == {float}
    assert result.pvalue.shape == (2, 3)
    np.testing.assert_allclose(
        result.log_pvalue.flat, [each.log_pvalue for each in singles], rtol=1e-13
    )
    assert set(result.notes) >= {n for each in singles for n in each.notes if "tested" not in n}
    np.testing.assert_array_equal(result.pvalue_function([-INF, INF]) < 0.01, True)
    assert result.pvalue_function([]).shape == (0,)


def test_the_printed_interval_comes_with_its_notes():
    assert "6 values are needed" in str(quantile_test([1, 2, 3], 0))
    assert str(quantile_test(ALPHA, 3, method="bootstrap")).count("is approximate") == 1


def test_bootstrap_keeps_its_digits_at_both_ends_of_a_histogram():
    histogram, gap = Histogram([-2, -1, 1, 2], [1, 1e12, 1]), 2.0**-40
    bottom, top = quantile_test(histogram, [gap - 2, 2 - gap], method="bootstrap").log_pvalue
    assert bottom > -INF
    assert top == pytest.approx(bottom, rel=1e-14)


@pytest.mark.parametrize("method", [*TEST_METHODS, "bin-adjusted"])
def test_several_quantiles_broadcast_with_the_values(method):
    found = quantile_test(ALPHA, [[3], [5]], [0.5, 0.75], method=method).pvalue
    singles = [
        [quantile_test(ALPHA, a, q, method=method).pvalue for q in (0.5, 0.75)] for a in (3, 5)
    ]
    np.testing.assert_allclose(found, singles, rtol=1e-12)
