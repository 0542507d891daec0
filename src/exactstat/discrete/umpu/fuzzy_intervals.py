"""The core and the support of a fuzzy confidence interval, in η."""

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.roots import locate, natural_estimate, tail_limit
from exactstat.discrete.tails import LOG_TWO, SIDES, OneSided
from exactstat.discrete.umpu.moments import log_balanced_size
from exactstat.elementwise import patch, probability, scalar, where
from exactstat.families.law import DOWN, UP, Law


def fuzzy_limits(
    law: Law, x: Floats, alpha: float, alternative: str
) -> tuple[Floats, Floats, Floats, Floats]:
    """The limits of the core, NaN where it is empty, and then those of the support."""
    # φ(x) reaches 1 when x's tail is rejected whole, and leaves 0 when the next one is.
    support = [_limit(law, x, side, alpha, alternative) for side in (UP, DOWN)]
    low, high = (_limit(law, x + side, side, alpha, alternative) for side in (UP, DOWN))
    width = (high - low) / locate(law, x)[1]
    has_core = (width > 1e-8) & (law.high > law.low)
    core = where(has_core, low, np.nan), where(has_core, high, np.nan)
    meet = (abs(width) <= 1e-8) & (alternative == "two-sided")
    return *patch(core, meet, _point_core, law, x, alpha), support[0], support[1]


def _point_core(law: Law, x: Floats, alpha: float) -> tuple[Floats, Floats]:
    """The limits meet where x is the mean. That is a core only if the other counts can hold α."""
    natural = natural_estimate(law, x)
    point = where(1 - probability(law.at(natural).log_mass(x)) >= alpha, natural, np.nan)
    return point, point


def _limit(law: Law, k: Floats, side: Floats, alpha: float, alternative: str) -> Floats:
    unbounded = -side * scalar(np.inf)
    if SIDES.get(alternative, side) != side:
        return unbounded
    tail: OneSided
    if alternative == "two-sided":
        tail, log_alpha, room = _half_balanced_size, np.log(alpha) - LOG_TWO, 1
    else:
        tail, log_alpha, room = Law.log_tail, np.log(alpha), 0
    never = side * (k - law.end(side)) > 0
    bounded = ~never & (side * (k - law.end(-side)) > room)
    limit = where(never, -unbounded, unbounded)
    return patch(limit, bounded, tail_limit, tail, law, k, side, log_alpha)


def _half_balanced_size(law: Law, k: Floats, side: Floats) -> Floats:
    return log_balanced_size(law, k, side) - LOG_TWO
