"""Fits to censored values, and profile intervals, against likelihoods written with SciPy's laws."""

import math

import mpmath as mp
import numpy as np
import pytest
from scipy import optimize, stats

import exactstat as es
from exactstat.quantiles import FAMILIES, newton
from tests.quantiles.cases import ENVSTATS, OMICRON

INF = math.inf
LAWS = {"gamma": stats.gamma, "lognormal": stats.lognorm, "weibull": stats.weibull_min}
MEASURED = [0.0007, 0.0013, 0.0024, 0.0031, 0.0058, 0.012]
TRACES = es.Censored([-INF] * 6 + MEASURED, [0.0005, 0.0005, 0.001, 0.001, 0.002, 0.002, *MEASURED])
DATA = {
    "traces": TRACES,
    "both sides": es.Censored([-INF, 2, 3, 3.5, 4, 9], [1, 2, 3, 6, 4, INF], [3, 1, 2, 1, 1, 2]),
    "limits only": es.Censored([0, 0, 1, 4], [1, 4, INF, INF], [2, 7, 8, 3]),
    "sample": ENVSTATS,
    "two values": [1, 3],
    "histogram": OMICRON,
}


def log_likelihood(data, family, shape, scale):
    if isinstance(data, es.Histogram):
        data = es.Censored(data.edges[:8], data.edges[1:9], data.counts[:8])
    if not isinstance(data, es.Censored):
        data = es.Censored(data, data)
    law, low, high = LAWS[family], data.low, data.high
    ranges = law.cdf(high, shape, scale=scale) - law.cdf(low, shape, scale=scale)
    with np.errstate(all="ignore"):
        terms = np.where(low == high, law.logpdf(low, shape, scale=scale), np.log(ranges))
    return max(data.weights @ terms, -1e9)


def shape_and_scale(fit):
    first, second = fit.params.values()
    return (second, math.exp(first)) if fit.family == "lognormal" else (first, second)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("name", DATA)
def test_the_fit_is_the_peak_and_its_limits_are_at_the_critical_deviance(name, family):
    data, q = DATA[name], 0.75
    fit = es.fit(data, family)
    shape, scale = shape_and_scale(fit)
    assert fit.loglik == pytest.approx(log_likelihood(data, family, shape, scale), rel=1e-10)
    for nudge in (0.9999, 1.0001):
        assert log_likelihood(data, family, shape * nudge, scale) < fit.loglik
        assert log_likelihood(data, family, shape, scale * nudge) < fit.loglik
    low, high = fit.quantile_interval(q, 0.9)
    assert low < fit.quantile(q) < high
    for limit in (low, high):

        def shortfall(log, limit=limit):
            trial = shape * math.exp(log)
            return fit.loglik - log_likelihood(
                data, family, trial, limit / LAWS[family].ppf(q, trial)
            )

        least = optimize.minimize_scalar(shortfall, bounds=(-2.5, 2.5), options={"xatol": 1e-4})
        assert 2 * least.fun == pytest.approx(stats.chi2.ppf(0.9, 1), rel=1e-5)


def test_a_lognormal_median_has_a_closed_form():
    logs = np.log(ENVSTATS)
    reach = logs.std() * math.sqrt(math.expm1(stats.chi2.ppf(0.95, 1) / logs.size))
    expected = np.exp(logs.mean() + np.array([-reach, reach]))
    assert es.fit(ENVSTATS, "lognormal").quantile_interval(0.5) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("unit", [1e-200, 1e9])
def test_the_unit_does_not_matter(family, unit):
    scaled = es.fit(es.Censored(TRACES.low * unit, TRACES.high * unit), family)
    expected = np.multiply(es.fit(TRACES, family).quantile_interval(0.5), unit)
    assert scaled.quantile_interval(0.5) == pytest.approx(expected, rel=1e-6, abs=0)


def test_lists_sides_and_missing_fits():
    fit = es.fit(OMICRON, "weibull")
    low, high = fit.quantile_interval([0.5, 0.95], 0.9)
    assert fit.quantile_interval(0.95, alternative="less") == (0, high[1])
    assert fit.quantile_interval(0.5, alternative="greater") == (low[0], INF)
    assert np.isnan(es.fit([1], "gamma").quantile_interval(0.5)).all()


def test_a_flat_profile_is_unbounded():
    fit = es.fit(es.Censored([0, 0, 1, 4], [1, 4, INF, INF], [2, 3, 3, 2]), "lognormal")
    assert fit.quantile_interval(0.5) == (0, INF)


@pytest.mark.parametrize(
    ("low", "high", "reason"),
    [
        ([-INF, -INF], [1, 2], "no spread"),
        ([-INF, 1], [2, 1], "no spread"),
        ([-INF, 4], [1, INF], "a wider curve"),
        ([-INF, 1, 2], [0, 1, 2], "above zero"),
        ([-INF, 2, INF], [1, 2, INF], "infinite"),
    ],
)
def test_censored_values_with_no_fit(low, high, reason):
    for fit in es.rank_fits(es.Censored(low, high)):
        assert not fit.found
        assert reason in fit.notes[0]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(
    ("shape", "n", "bins"), [(0.4, 30, 4), (3, 12, 5), (3, 1e9, 20), (990, 200, 8), (1e5, 500, 300)]
)
def test_newtons_method_agrees_with_the_searches(family, shape, n, bins, monkeypatch):
    rng = np.random.default_rng(1)
    counts, edges = np.histogram(rng.gamma(shape, 2, 5000), bins)
    data = es.Histogram(edges, rng.multinomial(n, counts / 5000) + 1)

    def results():
        fit = es.fit(data, family)
        return np.log(
            [*map(abs, fit.params.values()), *np.ravel(fit.quantile_interval([0.1, 0.99]))]
        )

    quick = results()
    monkeypatch.setattr(newton, "_SETTLED", -1)  # it never settles, so the searches take over
    np.testing.assert_allclose(quick, results(), atol=1e-6, rtol=1e-6)


def test_a_binned_fit_is_at_the_root_of_its_score():
    edges, counts = np.arange(0.5, 9), [19, 28, 31, 16, 11, 5, 2, 1]

    def log(shape, scale):
        masses = (mp.gammainc(shape, x / scale, (x + 1) / scale, regularized=True) for x in edges)
        return sum(count * mp.log(mass) for count, mass in zip(counts, masses, strict=False))

    with mp.workdps(20):
        root = mp.findroot(
            lambda *at: [mp.diff(log, at, order) for order in ((1, 0), (0, 1))], (3.88, 0.773)
        )
    found = es.fit(es.Histogram(edges, counts), "gamma").params.values()
    assert list(found) == pytest.approx([float(each) for each in root], rel=2e-9)
