"""The names that `exactstat` exports."""

from exactstat.contrasts.pairs import paired_difference_test
from exactstat.contrasts.rates import rate_difference_test
from exactstat.contrasts.result import ContrastTest
from exactstat.contrasts.risks import risk_difference_test, risk_ratio_test
from exactstat.counts.adjustment import adjust_pvalues
from exactstat.counts.homogeneity import (
    HomogeneityTest,
    odds_ratio_homogeneity_test,
    rate_ratio_homogeneity_test,
)
from exactstat.counts.proportion import binom_test
from exactstat.counts.rates import poisson_test, rate_ratio_test
from exactstat.counts.result import CountTest, FuzzyInterval
from exactstat.counts.strata import stratified_odds_ratio_test, stratified_rate_ratio_test
from exactstat.counts.tables import fisher_test, mcnemar_test
from exactstat.discrete.coverage import coverage, expected_width
from exactstat.discrete.power import power, size
from exactstat.discrete.pvalues import pvalue
from exactstat.discrete.regions import RejectionRegion, rejection_region
from exactstat.discrete.umpu import FuzzyPValue, UmpuTest, fuzzy_pvalue, umpu
from exactstat.errors import InputError
from exactstat.families.binomial import Binomial
from exactstat.families.hypergeometric import Hypergeometric
from exactstat.families.negative_binomial import NegativeBinomial
from exactstat.families.poisson import Poisson
from exactstat.interval import Interval
from exactstat.planning.sample_size import (
    exposure_needed,
    group_exposure,
    group_size,
    pairs_needed,
    sample_size,
    second_group_size,
)
from exactstat.planning.search import SampleSize
from exactstat.planning.splits import paired_power, two_rate_power
from exactstat.planning.two_groups import two_group_power
from exactstat.planning.widths import WidthPlan, exposure_for_width, size_for_width
from exactstat.progress import Cancelled
from exactstat.quantiles import (
    Censored,
    Fit,
    Frequencies,
    Histogram,
    QuantileInterval,
    QuantileTest,
    SignTest,
    SimulatedSize,
    bin_sample,
    fit,
    fuzzy_quantile_interval,
    prepare,
    quantile_difference_test,
    quantile_interval,
    quantile_ratio_test,
    quantile_test,
    quantile_test_size,
    rank_fits,
    sign_test,
    simulate_quantile_size,
)
from exactstat.reading.library import read, read_records
from exactstat.records.crosstab import CrossTab, crosstab

__all__ = [
    "Binomial",
    "Cancelled",
    "Censored",
    "ContrastTest",
    "CountTest",
    "CrossTab",
    "Fit",
    "Frequencies",
    "FuzzyInterval",
    "FuzzyPValue",
    "Histogram",
    "HomogeneityTest",
    "Hypergeometric",
    "InputError",
    "Interval",
    "NegativeBinomial",
    "Poisson",
    "QuantileInterval",
    "QuantileTest",
    "RejectionRegion",
    "SampleSize",
    "SignTest",
    "SimulatedSize",
    "UmpuTest",
    "WidthPlan",
    "adjust_pvalues",
    "bin_sample",
    "binom_test",
    "coverage",
    "crosstab",
    "expected_width",
    "exposure_for_width",
    "exposure_needed",
    "fisher_test",
    "fit",
    "fuzzy_pvalue",
    "fuzzy_quantile_interval",
    "group_exposure",
    "group_size",
    "mcnemar_test",
    "odds_ratio_homogeneity_test",
    "paired_difference_test",
    "paired_power",
    "pairs_needed",
    "poisson_test",
    "power",
    "prepare",
    "pvalue",
    "quantile_difference_test",
    "quantile_interval",
    "quantile_ratio_test",
    "quantile_test",
    "quantile_test_size",
    "rank_fits",
    "rate_difference_test",
    "rate_ratio_homogeneity_test",
    "rate_ratio_test",
    "read",
    "read_records",
    "rejection_region",
    "risk_difference_test",
    "risk_ratio_test",
    "sample_size",
    "second_group_size",
    "sign_test",
    "simulate_quantile_size",
    "size",
    "size_for_width",
    "stratified_odds_ratio_test",
    "stratified_rate_ratio_test",
    "two_group_power",
    "two_rate_power",
    "umpu",
]
