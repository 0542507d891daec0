"""P-values adjusted for many tests, in logs."""

import numpy as np

from exactstat.checks import Floats, one_of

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
