"""Sums over the likely totals, on which a conditional test is conditioned."""

from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import at_least, at_most, ragged_range
from exactstat.errors import InputError
from exactstat.families.law import tail_reach

MOST_TOTALS = 5_000_000
# Totals that together have a probability below exp(-_NEGLECTED) are left out.
_NEGLECTED = 30.0


def likely_totals(mean: Floats, variance: Floats, most: Floats | float) -> tuple[Floats, Floats]:
    """The least likely total and how many there are."""
    reach = tail_reach(variance, _NEGLECTED)
    low = at_least(np.ceil(mean - reach), 0.0)
    return low, at_most(np.floor(mean + reach), most) - low + 1


def listed(low: Floats, lengths: Floats) -> tuple[Any, Floats]:
    """Every study's totals laid end to end: the study that each belongs to, and the total."""
    if lengths.sum() > MOST_TOTALS:
        raise InputError(
            f"this sum runs over {lengths.sum():,.0f} totals, and the limit is {MOST_TOTALS:,}"
        )
    owner, place = ragged_range(lengths)
    return owner, low[owner] + place
