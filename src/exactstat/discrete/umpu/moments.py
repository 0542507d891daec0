"""Tails matched by their moment about the mean, which is what makes a test unbiased."""

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.search import innermost
from exactstat.elementwise import at_least, at_most, clip, log_add, patch, where
from exactstat.families.law import Law, scale_mass

Ends = tuple[Floats, Floats, Floats, Floats]  # lower, upper, and the γ of each


class End:
    """A candidate end, with the mass and the moment of the tail strictly beyond it."""

    def __init__(self, law: Law, k: Floats, side: Floats) -> None:
        self.distance = side * law.deviation(k)
        self.log_mass = law.log_mass(k)
        log_next = where(k == law.end(side), -np.inf, self.log_mass - law.log_drop(k + side, side))
        self.log_tail = scale_mass(log_next, law.tail_ratio(k + side, side))
        self.log_moment = scale_mass(log_next, law.moment_ratio(k + side, side))

    def gamma(self, other: "End", alpha: Floats, spare: Floats) -> Floats:
        """The γ that meets both conditions with these ends; `spare` is the share of α left."""
        scale = self.log_mass + np.log(self.distance + other.distance)
        share: Floats = spare * np.exp(np.log(alpha) + np.log(other.distance) - scale)
        return share + np.exp(other.log_moment - scale) - np.exp(self.log_moment - scale)

    def log_excess(self) -> Floats:
        """The log of moment/distance − mass, by which the tail's tangent misses the origin."""
        bound = self.log_moment - np.log(self.distance)
        return scale_mass(bound, at_least(-np.expm1(self.log_tail - bound), 0.0))


def whole_mean(law: Law) -> tuple[Floats, Floats]:
    """The count nearest the mean, and the sign of its deviation: 0 if that is only rounding."""
    nearest = law.mode - np.rint(law.deviation(law.mode))
    deviation = law.deviation(nearest)
    rounding = at_most(1e-15 * law.mean, 1e-7 * np.sqrt(law.variance))
    interior = (nearest > law.low) & (nearest < law.high)
    return nearest, where(interior & (abs(deviation) <= rounding), 0.0, np.sign(deviation))


def first_beyond_mean(law: Law, side: Floats) -> Floats:
    nearest, sign = whole_mean(law)
    return where(sign == side, nearest, nearest + side)


def log_moment(law: Law, k: Floats, side: Floats) -> Floats:
    """The log of the tail's sum of |y − mean|·f(y), for k beyond the mean."""
    return scale_mass(law.log_mass(k), law.moment_ratio(k, side))


def _outer_moment_score(law: Law, k: Floats, side: Floats) -> tuple[Floats, Floats]:
    value = log_moment(law, k + side, side)
    own = law.log_mass(k) + np.log(side * law.deviation(k))
    return value, log_add(value, own) - value


def balancing_end(law: Law, side: Floats, moment: Floats, start: Floats, inner: Floats) -> Floats:
    """The count, from `inner` outwards, within which the tail's log moment reaches `moment`."""
    end, _ = innermost(_outer_moment_score, law, side, moment, start, inner)
    return side * at_most(side * end, side * law.end(side))


def opposite_start(law: Law, k: Floats, side: Floats) -> Floats:
    """A guess at the point across the mean whose tail has the same moment as k's."""
    distance = law.deviation(k) - side / 2
    return np.rint(law.mean - distance / (1 + law.skew * distance / (3 * law.variance)))


def log_balancing_mass(law: Law, end: Floats, side: Floats, moment: Floats) -> Floats:
    """The log mass of the tail that reaches the log moment `moment` within the count `end`."""
    log_mass = law.log_mass(end)
    own = log_mass + np.log(side * law.deviation(end))
    share = np.exp(moment - own) - np.exp(log_moment(law, end + side, side) - own)
    return log_add(law.log_tail(end + side, side), log_mass + np.log(clip(share, 0.0, 1.0)))


def log_balanced_size(law: Law, k: Floats, side: Floats) -> Floats:
    """The log size of the unbiased test that rejects all of k's tail and no more on that side."""
    depth = side * (k - first_beyond_mean(law, side))
    _, sign = whole_mean(law)
    # A whole mean belongs to neither tail, so it is rejected last.
    needs_balance = (depth > 0) | ((depth == 0) & (sign == 0))
    possible = side * (law.end(side) - k) >= 0
    size = where(possible, 0.0, -np.inf)
    return patch(size, needs_balance & possible, _balance, law, k, side)


def _balance(law: Law, k: Floats, side: Floats) -> Floats:
    moment = log_moment(law, k, side)
    inner = first_beyond_mean(law, -side)
    end = balancing_end(law, -side, moment, opposite_start(law, k, side), inner)
    opposite = at_least(log_balancing_mass(law, end, -side, moment), -np.inf)
    return at_most(log_add(law.log_tail(k, side), opposite), 0.0)
