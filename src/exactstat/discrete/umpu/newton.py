"""The sure way to the two-sided ends: Newton's method, in logs.

The size, as a function of the moment that both tails share, is convex and piecewise linear, with
one piece for each pair of ends. So after the first step the ends only move outwards, and the last
step is exact.
"""

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.umpu.moments import End, Ends, balancing_end
from exactstat.elementwise import clip, log_add, patch, where
from exactstat.families.law import DOWN, UP, Law


def newton(
    law: Law,
    alpha: Floats,
    lower: Floats,
    upper: Floats,
    inner: tuple[Floats, Floats],
    first: bool = True,
) -> Ends:
    """The ends, from a start at `lower` and `upper`. Neither comes further in than `inner`."""
    below, above = End(law, lower, DOWN), End(law, upper, UP)
    spare = 1 - np.exp(log_add(below.log_tail, above.log_tail) - np.log(alpha))
    gammas = below.gamma(above, alpha, spare), above.gamma(below, alpha, spare)
    too_far_in = (gammas[0] < 0) & (lower > law.low), (gammas[1] < 0) & (upper < law.high)
    unsettled = too_far_in[0] | too_far_in[1]
    if first:
        unsettled = unsettled | (gammas[0] > 1) | (gammas[1] > 1)
    else:
        inner = lower, upper
    inner = (
        where(too_far_in[0], lower - 1, inner[0]),
        where(too_far_in[1], upper + 1, inner[1]),
    )
    moment = _shared_moment(below, above, alpha)
    ends = (lower, upper, clip(gammas[0], 0.0, 1.0), clip(gammas[1], 0.0, 1.0))
    starts = (
        lower + np.floor(clip(gammas[0], -1e15, 3)),
        upper - np.floor(clip(gammas[1], -1e15, 3)),
    )
    return patch(ends, unsettled, _move_ends, law, alpha, moment, starts, inner)


def _move_ends(
    law: Law,
    alpha: Floats,
    moment: Floats,
    starts: tuple[Floats, Floats],
    inner: tuple[Floats, Floats],
) -> Ends:
    lower = balancing_end(law, DOWN, moment, starts[0], inner[0])
    upper = balancing_end(law, UP, moment, starts[1], inner[1])
    return newton(law, alpha, lower, upper, inner, first=False)


def _shared_moment(below: End, above: End, alpha: Floats) -> Floats:
    total = log_add(np.log(alpha), log_add(below.log_excess(), above.log_excess()))
    return total - log_add(-np.log(below.distance), -np.log(above.distance))
