"""The two-sided p-values that add up all the counts as extreme as x, in logs.

Sterne orders the counts by their mass, and Blaker by their smaller tail.
"""

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.search import innermost, mass_score, tail_cutoff
from exactstat.discrete.tails import LOG_TWO, TIE, smaller_tail
from exactstat.elementwise import at_least, at_most, log_add, patch, scalar, where
from exactstat.families.law import DOWN, UP, Law


def sterne_peak(law: Law) -> Floats:
    return law.mode


def sterne_log_pvalue(law: Law, x: Floats) -> Floats:
    level = law.log_mass(x)
    side = where(x > law.mode, UP, DOWN)
    threshold = level + TIE
    # A point of no mass has nothing to search for.
    possible = level > -np.inf
    start = where(possible, _mirror(law, x, side), law.mode)
    far, far_level = innermost(
        mass_score, law, -side, where(possible, threshold, 0.0), start, law.mode
    )
    tied = possible & (law.log_drop(x, side) <= TIE) & (far != law.mode)
    near, near_level = patch(
        (x, level), tied, innermost, mass_score, law, side, threshold, x, law.mode
    )
    # Sorted by side, since a side that differs from element to element is slow to branch on.
    up = side > 0
    above = law.log_tail(at_least(near, far), UP, where(up, near_level, far_level))
    below = law.log_tail(at_most(near, far), DOWN, where(up, far_level, near_level))
    total = log_add(above, below)
    return where(possible, where(far == law.mode, 0.0, total), -np.inf)


def _mirror(law: Law, x: Floats, side: Floats) -> Floats:
    """A guess at the first point across the mode that is no likelier than x."""
    centre = law.mean - law.skew / 2
    distance = x - centre
    stretch = law.skew * distance / (3 * law.variance)
    return side * np.floor(side * (centre - distance / (1 + stretch)))


def blaker_peak(law: Law) -> Floats:
    """A median."""
    return tail_cutoff(law, UP, scalar(-LOG_TWO))[0] - 1


def blaker_log_pvalue(law: Law, x: Floats) -> Floats:
    level, side = smaller_tail(Law.log_tail, law, x)
    return patch(level, level > -np.inf, _combine_tails, law, x, side, level)


def _combine_tails(law: Law, x: Floats, side: Floats, level: Floats) -> Floats:
    threshold = at_most(level + TIE, 0.0)
    far, far_tail = tail_cutoff(law, -side, threshold)
    tied = log_add(level, law.log_mass(x - side)) <= threshold
    near, near_tail = patch((x, level), tied, tail_cutoff, law, side, threshold)
    return where(side * (near - far) <= 1, 0.0, log_add(near_tail, far_tail))
