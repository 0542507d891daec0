"""The p-value of a quantile test from counts. Tests, exact sizes and simulations all use it."""

from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.pvalues import LOG_TWO
from exactstat.elementwise import at_most, evaluate, probability, scalar
from exactstat.families.binomial import BinomialLaw
from exactstat.families.law import DOWN, UP
from exactstat.quantiles.bootstrap import log_bootstrap_tail

TEST_METHODS = ("binomial", "bootstrap")


def pvalues_from_counts(
    n: Any, q: float, fewest: Any, most: Any, method: str, alternative: str
) -> tuple[Any, Any]:
    """The p-value and its log, when from `fewest` to `most` of n values lie below the null value.

    Few values below it are evidence that the quantile is greater. Each tail takes the count that
    favours the null value.
    """

    def log_tail(n: Floats, count: Floats, side: Floats) -> Floats:
        if method == "bootstrap":
            return log_bootstrap_tail(n, q, count, side)
        return BinomialLaw(n, scalar(q), scalar(1 - q)).log_tail(count, side)

    def compute(n: Floats, fewest: Floats, most: Floats) -> tuple[Floats, Floats]:
        if alternative == "greater":
            log = log_tail(n, most, DOWN)
        elif alternative == "less":
            log = log_tail(n, fewest, UP)
        else:
            log = LOG_TWO + np.minimum(log_tail(n, most, DOWN), log_tail(n, fewest, UP))
        log = at_most(log, 0.0) + 0.0
        return probability(log), log

    shape = np.broadcast_shapes(np.shape(n), np.shape(fewest))
    pvalue, log_pvalue = evaluate(compute, [n, fewest, most], shape)
    return pvalue, log_pvalue
