"""P-values adjusted for many tests, in logs."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_probabilities, one_of
from exactstat.elementwise import probability
from exactstat.intake.call import Call
from exactstat.intake.missing import missing_in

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


def adjust_pvalues(
    pvalues: ArrayLike, method: str = "holm", *, nan_policy: str = "raise"
) -> Floats:
    """P-values that allow for their number, by "holm" or by Benjamini and Hochberg's "bh".

    With `nan_policy="omit"`, a missing p-value is not counted, and is NaN in the result.

    >>> adjust_pvalues([0.01, 0.04, 0.03]).tolist()
    [0.03, 0.06, 0.06]
    """
    array, absent = missing_in(Call({"pvalues": pvalues, "nan_policy": nan_policy}), "pvalues")
    given = as_probabilities(np.where(absent, 1, array) if absent.any() else array, "pvalues")
    adjusted = np.full(absent.shape, np.nan)
    with np.errstate(divide="ignore"):
        logs = log_adjusted(np.log(given[~absent]), one_of(method, "method", ADJUSTMENTS))
    adjusted[~absent] = probability(logs)
    return adjusted[()]
