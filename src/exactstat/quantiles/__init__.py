"""Medians and other quantiles of samples and histograms, their tests, and fitted curves."""

from exactstat.quantiles.comparisons import quantile_difference_test, quantile_ratio_test
from exactstat.quantiles.data import Censored, Frequencies, Histogram
from exactstat.quantiles.even_median import MedianDensities, even_median_densities
from exactstat.quantiles.fits import FAMILIES, LIKELIHOODS, Fit, fit, rank_fits
from exactstat.quantiles.forms import Prepared
from exactstat.quantiles.fuzzy import fuzzy_quantile_interval
from exactstat.quantiles.intervals import QuantileInterval, methods_for, quantile_interval
from exactstat.quantiles.methods import TEST_METHODS
from exactstat.quantiles.populations import POPULATIONS, Population
from exactstat.quantiles.prepared import bin_sample, prepare
from exactstat.quantiles.quantile_tests import QuantileTest, quantile_test
from exactstat.quantiles.sign import SignTest, sign_test
from exactstat.quantiles.simulation import SimulatedSize, simulate_quantile_size
from exactstat.quantiles.size import quantile_test_size

__all__ = [
    "FAMILIES",
    "LIKELIHOODS",
    "POPULATIONS",
    "TEST_METHODS",
    "Censored",
    "Fit",
    "Frequencies",
    "Histogram",
    "MedianDensities",
    "Population",
    "Prepared",
    "QuantileInterval",
    "QuantileTest",
    "SignTest",
    "SimulatedSize",
    "bin_sample",
    "even_median_densities",
    "fit",
    "fuzzy_quantile_interval",
    "methods_for",
    "prepare",
    "quantile_difference_test",
    "quantile_interval",
    "quantile_ratio_test",
    "quantile_test",
    "quantile_test_size",
    "rank_fits",
    "sign_test",
    "simulate_quantile_size",
]
