import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from exactstat.quantiles import Frequencies, Histogram, methods_for, prepare, quantile_interval
from tests.quantiles.cases import (
    ALPHA,
    ALTERNATIVES,
    alternatives,
    exact,
    exact_ranks,
    histograms,
    levels,
    mass,
    quantiles,
    tied_samples,
)

INF = math.inf


def exact_q(histogram, count):
    """The middle of the set of points at which the running count is `count`."""
    points, before = [], 0
    edges = list(map(Fraction, histogram.edges))
    for low, high, inside in zip(edges, edges[1:], map(int, histogram.counts), strict=False):
        if inside and before <= count <= before + inside:
            points.append(low + (high - low) * (count - before) / inside)
        before += inside
    return float((points[0] + points[-1]) / 2)


@given(tied_samples, quantiles, levels, alternatives)
def test_binomial_interval_is_its_definition(sample, q, level, alternative):
    lower, upper = exact_ranks(len(sample), q, level, alternative)
    ranked = [-INF, *sorted(sample), INF]
    result = quantile_interval(sample, q, level=level, alternative=alternative)
    assert result.interval == (ranked[lower], ranked[upper])
    assert result.coverage == pytest.approx(mass(len(sample), q, range(lower, upper)), abs=1e-14)
    assert result.coverage >= level
    assert result.estimate == pytest.approx(np.quantile(sample, q), abs=1e-13)


@given(histograms(), quantiles, levels, alternatives)
def test_histogram_intervals_are_their_definitions(histogram, q, level, alternative):
    n, options = histogram.n, {"level": level, "alternative": alternative}
    lower, upper = exact_ranks(n, q, level, alternative)
    result = quantile_interval(histogram, q, **options)
    low = exact_q(histogram, lower - Fraction(1, 2)) if lower else -INF
    high = exact_q(histogram, upper - Fraction(1, 2)) if upper <= n else INF
    assert result.interval == pytest.approx((low, high), abs=1e-13)
    assert result.estimate == pytest.approx(exact_q(histogram, n * exact(q)), abs=1e-13)
    assert result.coverage is None

    counts = histogram.counts.astype(int)
    lows = [-INF, *np.repeat(histogram.edges[:-1], counts)]
    highs = [None, *np.repeat(histogram.edges[1:], counts), INF]
    result = quantile_interval(histogram, q, method="bin-edges", **options)
    assert result.interval == (lows[lower], highs[upper])


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize(
    ("n", "q", "m"), [(10, 0.5, 11), (11, 0.5, 11), (10, 0.3, 10), (1, 0.9, 1), (5000, 0.5, 5001)]
)
def test_bootstrap_interval_is_its_definition(n, q, m, alternative):
    sample = np.random.default_rng(n).normal(size=n)
    tail = 0.05 if alternative == "two-sided" else 0.1
    low, high = np.quantile(
        sample, stats.beta(q * (m + 1), (1 - q) * (m + 1)).ppf([tail, 1 - tail])
    )
    expected = (-INF if alternative == "less" else low, INF if alternative == "greater" else high)
    result = quantile_interval(sample, q, level=0.9, method="bootstrap", alternative=alternative)
    assert result.interval == pytest.approx(expected, abs=1e-11)
    assert result.coverage is None
    assert "approximate" in result.notes[0]


@pytest.mark.parametrize("n", [6, 9, 20, 33])
def test_interpolated_median_is_hettmansperger_and_sheathers(n):
    k, _ = exact_ranks(n, 0.5, 0.95, "two-sided")
    wide, narrow = mass(n, 0.5, range(k, n - k + 1)), mass(n, 0.5, range(k + 1, n - k))
    share = (wide - exact(0.95)) / (wide - narrow)
    weight = (n - k) * share / (k + (n - 2 * k) * share)
    result = quantile_interval(range(1, n + 1), method="interpolated")
    assert result.interval == pytest.approx((k + weight, n + 1 - k - weight), abs=1e-12)


@pytest.mark.parametrize("q", [0.25, 0.8])
def test_interpolated_limits_each_miss_at_about_their_share(q):
    n = 30
    low, high = quantile_interval(range(n), q, level=0.9, method="interpolated").interval
    samples = np.sort(np.random.default_rng(0).normal(size=(100_000, n)))
    lows, highs = np.quantile(samples, [low / (n - 1), high / (n - 1)], axis=1)
    assert np.mean(lows > stats.norm.ppf(q)) == pytest.approx(0.05, abs=0.003)
    assert np.mean(highs < stats.norm.ppf(q)) == pytest.approx(0.05, abs=0.003)


@given(tied_samples, quantiles, levels, alternatives)
def test_interpolated_interval_lies_within_the_binomial_one(sample, q, level, alternative):
    options = {"level": level, "alternative": alternative}
    outer = quantile_interval(sample, q, **options)
    inner = quantile_interval(sample, q, method="interpolated", **options)
    assert outer.low <= inner.low <= inner.high <= outer.high


@given(tied_samples, quantiles, levels, alternatives, st.sampled_from(methods_for([0])))
def test_frequencies_equal_the_expanded_sample(sample, q, level, alternative, method):
    # Out of order, with a value listed twice and one that was never seen.
    values, counts = np.unique(sample[1:], return_counts=True)
    table = Frequencies([99, *values[::-1], sample[0]], [0, *counts[::-1], 1])
    options = {"level": level, "alternative": alternative, "method": method}
    assert quantile_interval(table, q, **options) == quantile_interval(sample, q, **options)


@given(
    st.one_of(tied_samples, histograms(open_ends=True)),
    st.sampled_from([0.5, 0.25]),
    levels,
    st.integers(0, 2),
)
def test_intervals_follow_a_reflection_and_a_change_of_units(data, q, level, index):
    if isinstance(data, Histogram):
        mirrored = Histogram(7 - 3 * data.edges[::-1], data.counts[::-1])
    else:
        mirrored = 7 - 3 * np.array(data)
    options = {"level": level, "method": methods_for(data)[index]}
    first, second = (
        quantile_interval(data, q, **options),
        quantile_interval(mirrored, 1 - q, **options),
    )
    expected = 7 - 3 * np.array([first.estimate, first.high, first.low])
    np.testing.assert_allclose([second.estimate, second.low, second.high], expected, atol=1e-10)


def test_coverage_is_attained():
    found = quantile_interval(range(15), level=0.8)
    samples = np.sort(np.random.default_rng(0).exponential(size=(100_000, 15)))
    low, high = (samples[:, int(rank)] for rank in found.interval)
    covered = (low <= math.log(2)) & (math.log(2) <= high)
    assert covered.mean() == pytest.approx(found.coverage, abs=0.004)


@given(st.sampled_from([0.5, 0.1, 0.97, 1e-6]), st.sampled_from([0.95, 0.875, 0.999]), alternatives)
def test_the_size_in_the_note_is_the_first_that_bounds(q, level, alternative):
    def notes(n):
        return quantile_interval(
            Frequencies([1], [n]), q, level=level, alternative=alternative
        ).notes

    if notes(1):
        needed = int(notes(1)[0].split("; ")[1].split()[0].replace(",", ""))
        assert "unbounded" in notes(needed - 1)[0]
        assert not notes(needed)


@pytest.mark.parametrize("method", ["binomial", "bootstrap", "bin-edges"])
def test_open_bins_give_bounds(method):
    top = quantile_interval(Histogram([60, 70, 80, INF], [50, 100, 850]), method=method)
    assert math.isnan(top.estimate)
    assert top.interval == (80, INF)
    assert "at least 80" in top.notes[0]
    bottom = quantile_interval(Histogram([-INF, 5, 9], [900, 100]), method=method)
    assert bottom.interval == (-INF, 5)
    assert "below 5" in bottom.notes[0]


def test_an_estimate_on_the_edge_of_an_open_bin_is_known():
    result = quantile_interval(Histogram([-INF, 3, INF], [50, 50]))
    assert (result.estimate, result.low, result.high) == (3, -INF, INF)


def test_empty_outer_bins_change_nothing():
    padded = Histogram([-INF, -4, *ALPHA.edges, INF], [0, 0, *ALPHA.counts, 0])
    for method in methods_for(ALPHA):
        assert quantile_interval(padded, 0.999, method=method) == quantile_interval(
            ALPHA, 0.999, method=method
        )


def test_an_interval_narrower_than_its_bin_says_so():
    assert "narrower than the bin from 2.5 to 3.5" in quantile_interval(ALPHA).notes[0]
    assert "spread evenly" in quantile_interval(ALPHA, alternative="less").notes[0]
    assert not quantile_interval(ALPHA, method="bin-edges").notes
    assert not quantile_interval(Histogram(range(21), [1] * 20)).notes


@pytest.mark.parametrize("method", ["binomial", "bootstrap"])
@pytest.mark.parametrize("q", [0.5, 0.001])
def test_a_quadrillion_values(q, method):
    result = quantile_interval(Histogram([0, 1], [1e15]), q, method=method)
    reach = stats.norm.ppf(0.975) * math.sqrt(q * (1 - q) / 1e15)
    assert result.interval == pytest.approx((q - reach, q + reach), abs=3e-15)


def test_values_near_the_float_limits():
    big = 1.7e308
    for data in ([-big] * 5 + [big] * 5, Histogram([-big, big], [10])):
        for method in methods_for(data):
            result = quantile_interval(data, level=0.3, method=method)
            assert result.estimate == 0
            assert -big <= result.low < 0 < result.high <= big
            assert "confidence interval" in str(result)
    assert prepare([5e-324] * 4).quantile(0.5) == 5e-324


@pytest.mark.parametrize("q", [1e-300, 1e-12, 1 - 1e-16])
@pytest.mark.parametrize("data", [[4.0], range(50), ALPHA])
def test_extreme_quantiles(data, q):
    least, greatest = prepare(data).bounds
    for method in methods_for(data):
        result = quantile_interval(data, q, method=method)
        assert result.low <= result.high
        assert result.estimate == pytest.approx(least if q < 0.5 else greatest, abs=1e-9)
        assert any("unbounded" in note for note in result.notes)


@pytest.mark.parametrize("data", [ALPHA, range(9)])
def test_several_quantiles_equal_each_alone(data):
    shares = [0.25, 0.5, 0.75]
    for method in methods_for(data):
        found = quantile_interval(data, shares, method=method)
        singles = [quantile_interval(data, q, method=method) for q in shares]
        for name in ("estimate", "low", "high", "q"):
            assert getattr(found, name).tolist() == [getattr(each, name) for each in singles]
        assert all(any(note in each for each in found.notes) for note in singles[2].notes)
        assert "0.75 quantile: " in str(found)
