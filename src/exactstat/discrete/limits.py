"""Confidence limits in η: the outermost values that a test does not reject.

Throughout, `side` is the tail that x lies in at the limit: UP for the lower limit, DOWN for the
upper one. Moving outwards means moving η by −side.
"""

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.jumps import JumpingTest
from exactstat.discrete.pvalues import SIDES, one_sided
from exactstat.discrete.roots import tail_limit
from exactstat.elementwise import patch, scalar, where
from exactstat.families.law import DOWN, UP, Law

JUMPING_METHODS = ("sterne", "blaker")


def natural_limits(
    law: Law, x: Floats, alpha: float, method: str, alternative: str
) -> tuple[Floats, Floats]:
    """The hull of the confidence set; NaN where the set is empty."""
    low, high = (
        _limit(law, x, side, alpha, method, alternative)
        if SIDES.get(alternative, side) == side
        else -side * scalar(np.inf)
        for side in (UP, DOWN)
    )
    empty = (low == np.inf) | (high == -np.inf)
    return where(empty, np.nan, low), where(empty, np.nan, high)


def _limit(
    law: Law, x: Floats, side: Floats, alpha: float, method: str, alternative: str
) -> Floats:
    unbounded = -side * scalar(np.inf)
    has_room = x != law.end(-side)
    if alternative == "two-sided" and method in JUMPING_METHODS:
        return patch(unbounded, has_room, _jumping_limit, law, x, side, alpha, method)
    if alternative == "two-sided":
        alpha /= 2
    if alpha >= 0.5 and method in ("midp", "normal"):
        # At the ends of the support these tails tend to 1/2, where an exact one tends to 1.
        hopeless = x == law.end(side)
        unbounded = where(hopeless, -unbounded, unbounded)
        has_room = (has_room | (alpha > 0.5)) & ~hopeless
    return patch(unbounded, has_room, tail_limit, one_sided(method), law, x, side, np.log(alpha))


def _jumping_limit(law: Law, x: Floats, side: Floats, alpha: float, method: str) -> Floats:
    return JumpingTest.of(method, law, x, side, alpha).limit()
