"""The p-value of a quantile test from counts. Tests, exact sizes and simulations all use it."""

from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.tails import LOG_TWO
from exactstat.elementwise import at_most, evaluate, probability, scalar
from exactstat.families.binomial import BinomialLaw
from exactstat.families.law import DOWN, UP
from exactstat.quantiles.bootstrap import log_bootstrap_tail
from exactstat.quantiles.positions import Split

TEST_METHODS = ("binomial", "bootstrap")


def pvalues_from_counts(
    n: int, q: float, split: Split, method: str, alternative: str
) -> tuple[Any, Any]:
    """The p-value and its log, from how the null value splits n values.

    Few values below it are evidence that the quantile is greater. Each tail takes the count that
    favours the null value.
    """

    def log_tail(below: Floats, above: Floats, side: Floats) -> Floats:
        if method == "bootstrap":
            return log_bootstrap_tail(scalar(n), q, below, above, side)
        return BinomialLaw(scalar(n), scalar(q), scalar(1 - q)).log_tail(below, side)

    def compute(fewest: Floats, most: Floats, above: Floats) -> tuple[Floats, Floats]:
        tails = {"greater": (most, above - (most - fewest), DOWN), "less": (fewest, above, UP)}
        if alternative == "two-sided":
            log = LOG_TWO + np.minimum(log_tail(*tails["greater"]), log_tail(*tails["less"]))
        else:
            log = log_tail(*tails[alternative])
        log = at_most(log, 0.0) + 0.0  # adding 0 turns −0 into 0
        return probability(log), log

    pvalue, log_pvalue = evaluate(compute, split, np.shape(split.fewest))
    return pvalue, log_pvalue
