import math

import numpy as np
import pytest
from hypothesis import given
from scipy import integrate

import exactstat as es
from benchmarks import histogram_coverage
from tests.quantiles.cases import (
    ALPHA,
    alternatives,
    exact,
    exact_ranks,
    histograms,
    levels,
    quantiles,
)


@given(histograms(open_ends=True), quantiles, levels, alternatives)
def test_it_lies_between_the_binomial_interval_and_the_bin_edges(histogram, q, level, alternative):
    inner, middle, outer = (
        es.quantile_interval(histogram, q, level=level, method=method, alternative=alternative)
        for method in ("binomial", "bin-adjusted", "bin-edges")
    )
    assert outer.low <= middle.low <= inner.low
    assert inner.high <= middle.high <= outer.high
    np.testing.assert_equal(middle.estimate, inner.estimate)
    assert middle.coverage is None


@given(histograms(open_ends=True), quantiles, levels, alternatives)
def test_the_interval_is_what_the_test_does_not_reject(histogram, q, level, alternative):
    test = es.quantile_test(histogram, 0, q, method="bin-adjusted", alternative=alternative)
    low, high = test.confidence_interval(level)
    ends = np.array([end for end in (low, high, *histogram.edges) if math.isfinite(end)])
    values = np.concatenate([ends, ends - 1e-9, ends + 1e-9, np.linspace(-7, 35, 50)])
    is_kept = test.pvalue_function(values) > float(1 - exact(level))
    assert is_kept.tolist() == ((low <= values) & (values <= high)).tolist()


def test_the_limits_follow_the_rule_in_the_manual():
    low, high = es.quantile_interval(
        es.Histogram([0, 1, 3, 7], [20, 60, 40]), method="bin-adjusted"
    ).interval
    slopes = math.log(60.5 / 2 / 20.5) * 2 / 1.5, math.log(40.5 / 4 / (60.5 / 2)) * 2 / 3
    tilts = min(slopes) - 0.5, max(slopes) + 0.5
    for limit, tilt, rank in zip(
        (low, high), tilts, exact_ranks(120, 0.5, 0.95, "two-sided"), strict=True
    ):
        part, whole = (
            integrate.quad(lambda t, s: math.exp(s * t), 0, end, (tilt,))[0]
            for end in ((limit - 1) / 2, 1)
        )
        assert 20 + 60 * part / whole == pytest.approx(rank - 0.5)


@pytest.mark.parametrize("scale", [1e-200, -3.0, 1e307])
def test_it_follows_a_change_of_unit(scale):
    order = int(np.sign(scale))
    scaled = es.Histogram((scale * ALPHA.edges)[::order], ALPHA.counts[::order])
    found, plain = (
        es.quantile_interval(h, method="bin-adjusted").interval for h in (scaled, ALPHA)
    )
    assert np.divide(found, scale)[::order] == pytest.approx(plain, rel=1e-11)


@pytest.mark.parametrize(("n", "widest"), histogram_coverage.WIDTH_TARGETS.items())
def test_it_covers_populations_that_it_was_not_tuned_on(n, widest):
    cases = histogram_coverage.simulated(*histogram_coverage.HELD_OUT, n, draws=2)
    [(covered, width)] = histogram_coverage.measure(cases, ["bin-adjusted"])
    assert covered >= histogram_coverage.COVERAGE_TARGET
    assert width <= widest


def test_it_keeps_its_size_where_the_binomial_test_does_not():
    simulated = es.simulate_quantile_size("exponential", 10_000, 1.0, replicates=5000)
    assert simulated.size("bin-adjusted") < 0.05
    assert simulated.size("binomial") > 0.99


def test_mean_and_sd_are_those_of_evenly_filled_bins():
    histogram = es.Histogram([-math.inf, 0, 1, 4], [0, 1, 3])
    square = 1 / 4 * 1 / 3 + 3 / 4 * (4**3 - 1) / 9
    assert (histogram.mean, histogram.sd) == pytest.approx((2, math.sqrt(square - 4)))
    huge = es.Histogram([-1.7e308, 1.7e308], [5])
    assert (huge.mean, huge.sd) == pytest.approx((0, 1.7e308 / math.sqrt(3)))
    open_ended = es.Histogram([0, 1, math.inf], [3, 1])
    assert np.isnan([open_ended.mean, open_ended.sd]).all()
