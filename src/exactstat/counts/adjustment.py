"""P-values adjusted for many tests, in logs."""

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_probabilities, one_of
from exactstat.elementwise import probability

ADJUSTMENTS = {"holm": "Holm", "bh": "Benjamini-Hochberg"}


def log_adjusted(log_pvalues: Floats, adjustment: str) -> Floats:
    """Holm's values control the chance of any false rejection, and "bh" their expected share."""
    order = np.argsort(log_pvalues)
    rising, count = log_pvalues[order], order.size
    ranks = np.arange(1, count + 1)
    if one_of(adjustment, "adjust", ADJUSTMENTS) == "holm":
        adjusted = np.maximum.accumulate(rising + np.log(count + 1 - ranks))
    else:
        adjusted = np.minimum.accumulate((rising + np.log(count / ranks))[::-1])[::-1]
    result = np.empty_like(log_pvalues)
    result[order] = np.minimum(adjusted, 0)
    return result


def adjust_pvalues(pvalues: ArrayLike, method: str = "holm") -> Floats:
    """P-values that allow for their number, by "holm" or by Benjamini and Hochberg's "bh".

    >>> adjust_pvalues([0.01, 0.04, 0.03]).tolist()
    [0.03, 0.06, 0.06]
    """
    given = as_probabilities(pvalues, "pvalues")
    with np.errstate(divide="ignore"):
        logs = log_adjusted(np.log(np.ravel(given)), one_of(method, "method", ADJUSTMENTS))
    return probability(logs).reshape(given.shape)
