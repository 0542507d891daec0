import math

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from exactstat.quantiles import FAMILIES, Frequencies, Histogram, fit, rank_fits
from tests.quantiles.cases import ALPHA, OMICRON

INF = math.inf
SAMPLE = np.random.default_rng(0).gamma(3, 2, 25)
families = pytest.mark.parametrize("family", FAMILIES)


def scipy_law(result):
    first, second = result.params.values()
    if result.family == "lognormal":
        return stats.lognorm(second, scale=math.exp(first))
    return (stats.gamma if result.family == "gamma" else stats.weibull_min)(first, scale=second)


def log_density(family, first, second, x):
    if family == "lognormal":
        return -(((mpmath.log(x) - first) / second) ** 2) / 2 - mpmath.log(
            x * second * mpmath.sqrt(2 * mpmath.pi)
        )
    power = first * mpmath.log(x / second) - mpmath.log(x)
    if family == "gamma":
        return power - x / second - mpmath.loggamma(first)
    return power - (x / second) ** first + mpmath.log(first)


def bin_mass(family, first, second, low, high):
    if family == "gamma":
        return mpmath.gammainc(first, low / second, high / second, regularized=True)
    if family == "weibull":
        start, stop = (low / second) ** first, (high / second) ** first
        return -mpmath.exp(-start) * mpmath.expm1(start - stop)
    start, stop = ((mpmath.log(edge) - first) / second for edge in (low, high))
    return (
        mpmath.ncdf(-start) - mpmath.ncdf(-stop)
        if start > 0
        else mpmath.ncdf(stop) - mpmath.ncdf(start)
    )


def log_likelihood(data, family, first, second):
    if isinstance(data, Frequencies):
        pairs = zip(map(mpmath.mpf, data.values), map(int, data.counts), strict=True)
        return sum(count * log_density(family, first, second, x) for x, count in pairs)
    edges = list(map(mpmath.mpf, data.edges))
    return sum(
        int(count) * mpmath.log(bin_mass(family, first, second, low, high))
        for low, high, count in zip(edges, edges[1:], data.counts, strict=False)
        if count
    )


def assert_is_the_maximum(data, family):
    """In 60 digits, the log-likelihood is as reported and a Newton step has nowhere to go."""
    result = fit(data, family)
    with mpmath.workdps(60):
        first, second = map(mpmath.mpf, result.params.values())
        h = mpmath.mpf(10) ** -18

        def at(i, j):
            moved = first + i * h if family == "lognormal" else first * (1 + i * h)
            return log_likelihood(data, family, moved, second * (1 + j * h))

        centre, east, west, north, south = at(0, 0), at(1, 0), at(-1, 0), at(0, 1), at(0, -1)
        cross = (at(1, 1) + at(-1, -1) + 2 * centre - east - west - north - south) / 2
        hessian = mpmath.matrix(
            [[east + west - 2 * centre, cross], [cross, north + south - 2 * centre]]
        )
        step = mpmath.lu_solve(hessian, mpmath.matrix([east - west, north - south]) / 2) * h
        assert hessian[0, 0] < 0 < hessian[0, 0] * hessian[1, 1] - cross**2
        assert mpmath.norm(step) < 1e-6
        assert result.loglik == pytest.approx(float(centre), rel=1e-10)
    assert result.aic == 4 - 2 * result.loglik


@families
@pytest.mark.parametrize(
    "data",
    [
        OMICRON,
        Histogram([0, 5, 10, INF], [12, 30, 8]),
        Histogram([1, 2, 3, 4], [5, 0, 7]),
        Histogram([1, 2, 3, 4], [1, 1e9, 1]),
        Histogram([1, 2, 3, 4], [1e9, 1e9, 1]),
        Histogram([0, 1, 2, 3], [1e9, 1, 1]),
        Histogram([1, 2, 3, 4, 1000, 1001], [1e9, 3e9, 1e9, 0, 1]),
        Histogram([1e-9, 2e-9, 1, 2, 3, 4], [1, 0, 1e6, 3e6, 1e6]),
        Histogram([0, 1e-9, 1, 1e6, 1e12, INF], [10, 20, 30, 20, 10]),
        Histogram([1, 1 + 1e-11, 2, 2 + 1e-11, 5], [3, 1, 4, 2]),
        Frequencies(SAMPLE, [1] * 25),
        Frequencies([1, 2, 1e6], [1e9, 1e9, 1]),
        Frequencies([1, 2], [1, 1e9]),
        Frequencies([1e-150, 1, 1e100], [1, 1, 1]),
        Frequencies([1000, 1000.001, 1000.003], [2, 5, 1]),
    ],
)
def test_fit_is_the_maximum(data, family):
    assert_is_the_maximum(data, family)


@settings(max_examples=15)
@given(
    st.lists(st.sampled_from([1, 3, 50, 10**4, 10**9]), min_size=3, max_size=4),
    st.sampled_from([0, 0.5, 3]),
    st.sampled_from(FAMILIES),
)
def test_lopsided_counts_reach_the_maximum(counts, start, family):
    assert_is_the_maximum(Histogram(start + np.arange(len(counts) + 1), counts), family)


@families
@pytest.mark.parametrize("unit", [1e-300, 1e-9, 1e12, 1e300])
def test_fits_follow_a_change_of_units(family, unit):
    q = np.array([0.01, 0.5, 0.99])
    for data, scaled in (
        (SAMPLE, SAMPLE * unit),
        (ALPHA, Histogram(ALPHA.edges * unit, ALPHA.counts)),
    ):
        expected = fit(data, family).quantile(q) * unit
        np.testing.assert_allclose(fit(scaled, family).quantile(q), expected, rtol=1e-7)


@pytest.mark.parametrize("family", ["gamma", "lognormal"])
def test_a_tiny_spread_gives_the_normal_limit(family):
    offset, edges = 1e12, np.arange(-3.0, 4.0)
    counts = np.rint(1e9 * np.diff(stats.norm.cdf([-INF, *edges, INF], 0.25, 1.5)))
    result = fit(Histogram([0, *(offset + edges), INF], counts), family)
    np.testing.assert_allclose(
        result.cdf(offset + edges), stats.norm.cdf(edges, 0.25, 1.5), rtol=1e-7
    )
    assert result.quantile(0.975) - offset == pytest.approx(0.25 + 1.5 * 1.959964, abs=1e-3)
    points = fit(offset + edges, family)
    assert points.loglik == pytest.approx(stats.norm.logpdf(edges, 0, 2).sum(), rel=1e-10)


@families
@pytest.mark.parametrize("data", [SAMPLE, SAMPLE**6, SAMPLE + 200])
def test_curve_agrees_with_scipy(data, family):
    result = fit(data, family)
    law, q = scipy_law(result), np.array([0, 1e-30, 1e-3, 0.3, 0.5, 0.99, 1 - 1e-12, 1])
    np.testing.assert_allclose(result.quantile(q), law.ppf(q), rtol=1e-10)
    x = law.ppf(q[1:-1])
    np.testing.assert_allclose(result.cdf(x), law.cdf(x), rtol=1e-9)
    np.testing.assert_allclose(result.pdf(x), law.pdf(x), rtol=1e-9)
    assert result.cdf([-INF, -1, 0, 1e308, INF]).tolist() == [0, 0, 0, 1, 1]
    assert result.pdf([-1, 1e308, INF]).tolist() == [0, 0, 0]
    assert result.pdf(0) == (INF if result.params.get("shape", 2) < 1 else 0)
    assert {type(each) for each in (result.cdf(1), result.loglik, *result.params.values())} == {
        float
    }


@families
def test_midpoints_and_frequencies_equal_the_expanded_sample(family):
    days = np.arange(1, 15)
    expanded = fit(np.repeat(days, OMICRON.counts.astype(int)), family)
    for result in (
        fit(Frequencies(days, OMICRON.counts), family),
        fit(OMICRON, family, likelihood="midpoint"),
    ):
        assert result.params == pytest.approx(expanded.params, rel=1e-12)
        assert result.loglik == pytest.approx(expanded.loglik, rel=1e-12)


def test_a_bin_across_zero_is_read_from_zero():
    across, below, positive = (
        fit(Histogram([low, 1, 2, 3], [4, 9, 3]), "gamma") for low in (-1, -INF, 0)
    )
    assert across.params == below.params == positive.params
    assert "taken to be above zero" in across.notes[0]


@pytest.mark.parametrize(
    ("data", "likelihood", "reason"),
    [
        ([0, 1, 2], "binned", "least value is 0"),
        ([3, 3, 3], "binned", "every value is 3"),
        (Frequencies([-1, 3], [0, 9]), "binned", "every value is 3"),
        (Histogram([1, 2, 3, 4], [0, 9, 0]), "binned", "single bin"),
        (Histogram([1, 2, 3, 4], [0, 9, 0]), "midpoint", "single bin"),
        (Histogram([1, 2, 3, 4], [0, 9, 4]), "binned", "two adjacent bins"),
        (Histogram([0, 2, 3, INF], [5, 0, 4]), "binned", "two outer bins"),
        (Histogram([-1, 0, 1, 2], [1, 9, 4]), "binned", "above zero"),
        (Histogram([-1, 1, 2, 3], [1, 9, 4]), "midpoint", "least midpoint is 0"),
        (Histogram([0, 1, 2, INF], [1, 9, 4]), "midpoint", "open bin"),
    ],
)
def test_no_fit_says_why(data, likelihood, reason):
    for result in rank_fits(data, likelihood=likelihood):
        assert not result.found
        numbers = [*result.params.values(), result.loglik, result.aic, result.quantile(0.5)]
        assert np.isnan([*numbers, result.pdf(1), *result.cdf([1, 2])]).all()
        assert reason in result.notes[0]
        assert reason in str(result)


def test_a_fit_beyond_the_floats_comes_last():
    ranked = rank_fits(Histogram([0, 1, 2, INF], [1e9, 1, 1e9]))
    assert [each.found for each in ranked] == [True, False, False]
    assert "range of a float" in ranked[-1].notes[0]
