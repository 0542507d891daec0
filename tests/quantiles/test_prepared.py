import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactstat.quantiles import Frequencies, Histogram, bin_sample, prepare
from tests.quantiles.cases import OMICRON, histograms, tied_samples

INF = math.inf


@given(tied_samples)
def test_sample_quantile_and_cdf(sample):
    prepared, q, points = prepare(sample), np.linspace(0, 1, 41), np.arange(-9, 9, 0.5)
    np.testing.assert_allclose(prepared.quantile(q), np.quantile(sample, q), atol=1e-13)
    np.testing.assert_array_equal(prepared.cdf(points), [np.mean(sample <= a) for a in points])
    assert prepared.bounds == (min(sample), max(sample))
    assert prepare(prepared) is prepared


@given(histograms())
def test_histogram_cdf_undoes_its_quantile(histogram):
    prepared, q = prepare(histogram), np.linspace(0, 1, 41)
    np.testing.assert_allclose(prepared.cdf(prepared.quantile(q)), q, atol=1e-14)
    assert tuple(prepared.quantile([0, 1])) == prepared.bounds


def test_the_callers_array_is_left_alone():
    values = np.array([3.0, 1.0, 2.0])
    prepare(values)
    assert values.tolist() == [3, 1, 2]
    assert values.flags.writeable


def test_a_rank_that_floats_just_miss():
    assert 100 * 0.07 != 7
    assert prepare(Histogram([0, 1, 5, 6], [7, 0, 93])).quantile(0.07) == 3
    assert prepare(Frequencies([1, 1e300], [8, 93])).quantile(0.07) == 1


def test_bounds_and_open_bins():
    assert prepare(OMICRON).bounds == (0.5, 8.5)
    assert prepare(OMICRON).histogram() is OMICRON
    prepared = prepare(Histogram([-INF, 0, 10, INF], [2, 6, 2]))
    assert prepared.bounds == (0, 10)
    np.testing.assert_array_equal(
        prepared.cdf([-INF, -1, 0, 5, 10, 11, INF]), [0, np.nan, 0.2, 0.5, 0.8, np.nan, 1]
    )
    np.testing.assert_array_equal(
        prepared.quantile([0, 0.1, 0.2, 0.8, 0.9, 1]), [np.nan, np.nan, 0, 10, np.nan, np.nan]
    )


@given(
    st.lists(st.integers(-300, 300), min_size=1), st.integers(1, 40), st.sampled_from([1, 10, 1000])
)
def test_binning_is_exact_in_decimals(steps, width, unit):
    histogram = bin_sample(np.array(steps) / unit, width / unit)
    bins = np.array(steps) // width
    assert histogram.counts.tolist() == np.bincount(bins - bins.min()).tolist()
    edges = [float(Fraction(k * width, unit)) for k in range(bins.min(), bins.max() + 2)]
    assert histogram.edges.tolist() == edges


def test_binning_from_a_start():
    histogram = bin_sample(Frequencies([0.35, 0.25, 9], [3e9, 1, 0]), 0.1, start=0.05)
    assert histogram == Histogram([0.05, 0.15, 0.25, 0.35, 0.45], [0, 0, 1, 3e9])


@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1),
    st.sampled_from([None, 1, 30]),
)
def test_any_sample_can_be_binned(sample, bins):
    histogram = prepare(sample).histogram(bins)
    assert histogram.n == len(sample)
    assert histogram.counts.size <= (bins or 100) + 2


@pytest.mark.parametrize(
    "sample",
    [
        [0],
        [5e-324],
        [1, 1 + 2e-16],
        [-1.797e308, 1.797e308],
        [1.7976931348623157e308],
        [-1.7976931348623157e308],
        [1e15, 1e15 + 1],
        [2.0**53, 2.0**53 + 2],
    ],
)
def test_awkward_samples_can_be_binned(sample):
    assert prepare(sample).histogram().n == len(sample)


def test_automatic_bins_are_round():
    heights = np.random.default_rng(0).normal(1.7, 0.1, 200)
    assert bin_sample(heights).edges.tolist() == [k / 100 for k in range(145, 200, 5)]
    assert bin_sample(Frequencies([0, 1, 2], [1e9] * 3)).edges.tolist() == [0, 1, 2, 3]
