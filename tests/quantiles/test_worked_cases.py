"""Published values, and inputs that have broken other tools."""

import math

import pytest

from exactstat.quantiles import (
    Histogram,
    fit,
    quantile_interval,
    quantile_test,
    quantile_test_size,
    rank_fits,
    sign_test,
)
from tests.quantiles.cases import ALPHA, CONOVER, ENVSTATS, OMICRON


@pytest.mark.parametrize(
    ("data", "q", "method", "expected"),
    [
        (ALPHA, 0.5, "binomial", (3.357143, 3.212121, 3.502732)),
        (ALPHA, 0.5, "bootstrap", (3.357143, 3.215510, 3.498776)),
        (ALPHA, 0.5, "bin-edges", (3.357143, 2.5, 4.5)),
        (ALPHA, 0.95, "binomial", (8.565625, 7.789474, 9.015625)),
        (OMICRON, 0.5, "binomial", (2.806452, 2.446429, 3.161290)),
        (OMICRON, 0.5, "bootstrap", (2.806452, 2.471181, 3.138933)),
        (OMICRON, 0.5, "bin-edges", (2.806452, 1.5, 3.5)),
        (OMICRON, 0.95, "binomial", (5.97, 5.181818, 7.25)),
        (ENVSTATS, 0.5, "interpolated", (20.3, 8.804775, 35.874775)),
    ],
)
def test_intervals(data, q, method, expected):
    result = quantile_interval(data, q, method=method)
    assert (result.estimate, result.low, result.high) == pytest.approx(expected, abs=5e-7)


@pytest.mark.parametrize(
    ("data", "method", "expected", "last_digit"),
    [
        (ALPHA, "binomial", 1.043529e-6, 1e-12),
        (ALPHA, "bootstrap", 6.861306e-7, 1e-13),
        (OMICRON, "binomial", 0.258862, 1e-6),
        (OMICRON, "bootstrap", 0.256553, 1e-6),
    ],
)
def test_median_of_three_days(data, method, expected, last_digit):
    assert quantile_test(data, 3, method=method).pvalue == pytest.approx(
        expected, abs=last_digit / 2
    )


@pytest.mark.parametrize(
    ("data", "shape", "scale"), [(ALPHA, 2.692010, 1.403477), (OMICRON, 3.720087, 0.806433)]
)
def test_midpoint_gamma(data, shape, scale):
    params = fit(data, "gamma", likelihood="midpoint").params
    assert params == pytest.approx({"shape": shape, "scale": scale}, abs=5e-7)


@pytest.mark.parametrize(
    ("data", "likelihood", "aics"),
    [
        (ALPHA, "midpoint", (4738.334, 4766.286, 4770.095)),
        (ALPHA, "binned", (4754.432, 4784.424, 4781.923)),
        (OMICRON, "midpoint", (402.864, 406.526, 405.563)),
        (OMICRON, "binned", (404.625, 407.527, 407.127)),
    ],
)
def test_aic(data, likelihood, aics):
    expected = dict(zip(("gamma", "lognormal", "weibull"), aics, strict=True))
    ranked = {each.family: each.aic for each in rank_fits(data, likelihood=likelihood)}
    assert ranked == pytest.approx(expected, abs=5e-4)
    assert list(ranked) == sorted(expected, key=expected.get)


@pytest.mark.parametrize(("data", "low", "high"), [(ALPHA, 3.3, 3.6), (OMICRON, 2.5, 3.2)])
def test_fitted_median_is_in_the_interval_that_niid_published(data, low, high):
    assert low < fit(data, "gamma").quantile(0.5) < high


def test_conover():
    assert quantile_test(CONOVER, 193, 0.75).pvalue == pytest.approx(0.0346, abs=5e-5)


@pytest.mark.parametrize(
    ("n", "bootstrap", "binomial"), [(10, 0.109375, 0.021484), (21, 0.078354, 0.026604)]
)
def test_sizes(n, bootstrap, binomial):
    assert quantile_test_size(n, method="bootstrap") == pytest.approx(bootstrap, abs=5e-7)
    assert quantile_test_size(n) == pytest.approx(binomial, abs=5e-7)


def test_median_is_the_middle_of_a_flat_stretch():
    histogram = Histogram([0.5, 1.5, 2.5, 3.5, 4.5, 5.5], [1, 1, 0, 1, 1])
    assert quantile_interval(histogram).estimate == 3


@pytest.mark.parametrize("null", [-5, 40, 50, 1000])
def test_one_sided_bounds_do_not_depend_on_the_null_value(null):
    greater = quantile_test(range(1, 101), null, alternative="greater")
    less = quantile_test(range(1, 101), null, alternative="less")
    assert greater.confidence_interval(0.975) == (40, math.inf)
    assert less.confidence_interval(0.975) == (-math.inf, 61)


def test_five_values_do_not_bound_a_median():
    result = quantile_interval([3, 1, 4, 1, 5])
    assert (result.low, result.high, result.coverage) == (-math.inf, math.inf, 1)
    (note,) = result.notes
    assert "6 values are needed" in note
    assert "93.75%" in note


def test_sign_test_with_every_value_tied():
    result = sign_test([5, 5, 5], median=5)
    assert (result.pvalue, result.ties) == (1, 3)
    assert "Every value is tied" in result.notes[0]


def test_decimal_differences_tie():
    assert sign_test([0.825, 0.9], [0.775, 0.7], median=0.05).ties == 1
    assert sign_test([0.825 - 0.775, 0.2], median=0.05).ties == 1
