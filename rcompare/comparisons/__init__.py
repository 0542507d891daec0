"""The one list of comparisons, which serves the pytest suite and the validation report."""

from rcompare.comparisons import (
    biased_urn,
    blaker_ci,
    contrasts,
    exact2x2,
    exactci,
    fitdistrplus,
    medians,
    planning,
    printed,
    quantile,
    refusals,
    stats,
    strata,
    ump,
)

COMPARISONS = (
    *ump.COMPARISONS,
    *stats.COMPARISONS,
    *strata.COMPARISONS,
    *printed.COMPARISONS,
    *refusals.COMPARISONS,
    *biased_urn.COMPARISONS,
    *exactci.COMPARISONS,
    *exact2x2.COMPARISONS,
    *contrasts.COMPARISONS,
    *planning.COMPARISONS,
    *blaker_ci.COMPARISONS,
    *quantile.COMPARISONS,
    *medians.COMPARISONS,
    *fitdistrplus.COMPARISONS,
)
