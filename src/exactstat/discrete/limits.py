"""Confidence limits in η: the outermost values that a test does not reject.

Throughout, `side` is the tail that x lies in at the limit: UP for the lower limit, DOWN for the
upper one. Moving outwards means moving η by −side.
"""

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.methods import CountMethod, Jumps
from exactstat.discrete.roots import tail_limit
from exactstat.discrete.tails import SIDES
from exactstat.elementwise import patch, scalar, where
from exactstat.families.law import DOWN, UP, Law


def natural_limits(
    law: Law, x: Floats, alpha: float, method: CountMethod, alternative: str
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
    law: Law, x: Floats, side: Floats, alpha: float, method: CountMethod, alternative: str
) -> Floats:
    unbounded = -side * scalar(np.inf)
    has_room = x != law.end(-side)
    if alternative == "two-sided" and method.jumps:
        return patch(unbounded, has_room, _jumping_limit, method.jumps, law, x, side, alpha)
    if alternative == "two-sided":
        alpha /= 2
    share = method.tail.own_share
    if share < 1 and alpha >= share:
        # At one end of the support such a tail never rises above α; at the other it can fall to α.
        hopeless = x == law.end(side)
        unbounded = where(hopeless, -unbounded, unbounded)
        has_room = (has_room | (alpha > share)) & ~hopeless
    return patch(unbounded, has_room, tail_limit, method.tail.log, law, x, side, np.log(alpha))


def _jumping_limit(jumps: Jumps, law: Law, x: Floats, side: Floats, alpha: float) -> Floats:
    return jumps.confidence_set(law, x, side, alpha).limit()


def gap_ends(
    law: Law, x: Floats, alpha: float, method: CountMethod, alternative: str
) -> list[float]:
    """Where one confidence set's gaps begin and end, in rising order."""
    if alternative != "two-sided" or not method.jumps:
        return []
    return sorted(
        end
        for side in (UP, DOWN)
        if x != law.end(-side)
        for gap in method.jumps.confidence_set(law, x, side, alpha).gaps()
        for end in gap
    )
