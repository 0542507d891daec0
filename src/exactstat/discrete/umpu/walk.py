"""The quick way to the two-sided ends: guess them, and step to a neighbour until they fit."""

from typing import Any

import numpy as np
from scipy.special import ndtri_exp

from exactstat.checks import Floats
from exactstat.discrete.tails import LOG_TWO
from exactstat.discrete.umpu.moments import End, Ends
from exactstat.elementwise import at_least, at_most, clip, nowhere
from exactstat.families.law import DOWN, UP, Law

_MOST_STEPS = 4


def walk(law: Law, alpha: Floats, inner: tuple[Floats, Floats]) -> tuple[Ends, Any]:
    """The ends, and which are not to be trusted. An end moves while its γ is outside [0, 1]."""
    # Equal moments put the tails' quantiles where a normal law's would be, plus a shift for skew.
    z = -ndtri_exp(np.log(alpha) - LOG_TWO)
    middle, reach = law.mean + law.skew * z * z / 6, z * np.sqrt(law.variance)
    below = _Walker(law, clip(np.rint(middle - reach), law.low, inner[0]), DOWN, inner[0])
    above = _Walker(law, clip(np.rint(middle + reach), inner[1], law.high), UP, inner[1])
    for steps in range(_MOST_STEPS + 1):
        spare, span = alpha - below.tail - above.tail, below.distance + above.distance
        imbalance = above.moment - below.moment
        gamma_lower = (spare * above.distance + imbalance) / (span * below.mass)
        gamma_upper = (spare * below.distance - imbalance) / (span * above.mass)
        unsettled = ~(_is_probability(gamma_lower) & _is_probability(gamma_upper))
        if steps == _MOST_STEPS or nowhere(unsettled):
            break
        below.move(gamma_lower)
        above.move(gamma_upper)
    unsettled = unsettled | below.lost_digits(alpha) | above.lost_digits(alpha)
    return (below.k, above.k, gamma_lower, gamma_upper), unsettled


def _is_probability(gamma: Floats) -> Any:
    return (gamma >= 0) & (gamma <= 1)


class _Walker:
    """An End out of logs, which can step to a neighbour with no new tail sum."""

    def __init__(self, law: Law, k: Floats, side: Floats, inner: Floats) -> None:
        end = End(law, k, side)
        self.law, self.k, self.side, self.inner, self.distance = law, k, side, inner, end.distance
        self.mass, self.tail, self.moment = map(
            np.exp, (end.log_mass, end.log_tail, end.log_moment)
        )
        self.largest_tail, self.largest_moment = self.tail, self.moment

    def lost_digits(self, alpha: Floats) -> Any:
        """Whether steps down a steep tail have cancelled, or products may have underflowed."""
        cancelled = self.largest_moment > 100 * (self.moment + self.mass * self.distance)
        return cancelled | (self.largest_tail > 100 * alpha) | (self.mass * alpha < 1e-200)

    def move(self, gamma: Floats) -> None:
        out = (gamma < 0) & (self.k != self.law.end(self.side))
        back = (gamma > 1) & (self.k != self.inner)
        step = 1.0 * out - back  # 1, −1 or 0; NumPy does not subtract booleans
        k = self.k + self.side * step
        mass = self.mass * self.law.step(at_most(k, self.k)) ** (self.side * step)
        # Going out, the new end leaves the tail; going back, the old end joins it.
        joined = back * self.mass - out * mass
        self.tail = self.tail + joined
        self.moment = self.moment + joined * (self.distance + out)
        self.largest_tail = at_least(self.tail, self.largest_tail)
        self.largest_moment = at_least(self.moment, self.largest_moment)
        self.k, self.mass, self.distance = k, mass, self.distance + step
