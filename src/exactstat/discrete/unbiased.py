"""The ends of the two-sided UMPU test: two tails of mass α in all, and of equal moments."""

from typing import Any

import numpy as np
from scipy.special import ndtri_exp

from exactstat.checks import Floats
from exactstat.discrete.balance import balancing_end, whole_mean
from exactstat.discrete.pvalues import LOG_TWO
from exactstat.elementwise import at_least, at_most, clip, log_add, nowhere, patch, where
from exactstat.families.law import DOWN, UP, Law, scale_mass

Ends = tuple[Floats, Floats, Floats, Floats]  # lower, upper, and the γ of each

_MOST_STEPS = 4


def unbiased_ends(law: Law, alpha: Floats) -> Ends:
    # Where one point has all the mass, the test is the limit of those beside it, as in R's ump.
    lower = at_least(at_most(law.mode, law.high - 1), law.low)
    ends = (lower, at_most(lower + 1, law.high), alpha, alpha)
    return patch(ends, (law.variance > 0) & (law.high > law.low), _spread, law, alpha)


def _spread(law: Law, alpha: Floats) -> Ends:
    centre, sign = whole_mean(law)
    # No mass of a log-concave law is above 1/sqrt(1 + variance).
    may_suffice = (sign == 0) & ((1 - alpha) ** 2 * (1 + law.variance) <= 1)
    gamma = patch(sign * 0 - 1, may_suffice, _central_gamma, law, centre, alpha)
    inner = centre - (sign >= 0), centre + (sign <= 0)
    return patch((centre, centre, gamma, gamma), gamma < 0, _walk, law, alpha, inner)


def _central_gamma(law: Law, centre: Floats, alpha: Floats) -> Floats:
    return 1 - (1 - alpha) / np.exp(law.log_mass(centre))


def _walk(law: Law, alpha: Floats, inner: tuple[Floats, Floats]) -> Ends:
    """Guess the ends, and move each by a count while its γ is outside [0, 1].

    That is cheap and nearly always enough. Newton's method settles the rest.
    """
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
        # Written so that NaN counts as unsettled.
        worst = at_most(np.maximum(abs(gamma_lower - 0.5), abs(gamma_upper - 0.5)), 1.0)
        unsettled = (worst > 0.5) | (gamma_lower < 0) | (gamma_upper < 0)
        if steps == _MOST_STEPS or nowhere(unsettled):
            break
        below.move(gamma_lower)
        above.move(gamma_upper)
    unsettled = unsettled | below.lost_digits(alpha) | above.lost_digits(alpha)
    ends = below.k, above.k, gamma_lower, gamma_upper
    return patch(ends, unsettled, _newton, True, law, alpha, below.k, above.k, inner)


class _Walker:
    """An _End out of logs, which can step to a neighbour with no new tail sum."""

    def __init__(self, law: Law, k: Floats, side: Floats, inner: Floats) -> None:
        end = _End(law, k, side)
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
        step = 1.0 * out - back
        k = self.k + self.side * step
        mass = self.mass * self.law.step(at_most(k, self.k)) ** (self.side * step)
        # Going out, the new end leaves the tail; going back, the old end joins it.
        joined = back * self.mass - out * mass
        self.tail = self.tail + joined
        self.moment = self.moment + joined * (self.distance + out)
        self.largest_tail = at_least(self.tail, self.largest_tail)
        self.largest_moment = at_least(self.moment, self.largest_moment)
        self.k, self.mass, self.distance = k, mass, self.distance + step


def _newton(
    first: bool, law: Law, alpha: Floats, lower: Floats, upper: Floats, inner: tuple[Floats, Floats]
) -> Ends:
    """Newton's method on the size as a function of the moment that both tails share.

    That function is convex and piecewise linear, with one piece for each pair of ends. So after
    the first step the ends only move outwards, and the last step is exact.
    """
    below, above = _End(law, lower, DOWN), _End(law, upper, UP)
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
    return _newton(False, law, alpha, lower, upper, inner)


class _End:
    """A candidate end, with the mass and the moment of the tail strictly beyond it."""

    def __init__(self, law: Law, k: Floats, side: Floats) -> None:
        self.distance = side * law.deviation(k)
        self.log_mass = law.log_mass(k)
        log_next = where(k == law.end(side), -np.inf, self.log_mass - law.log_drop(k + side, side))
        self.log_tail = scale_mass(log_next, law.tail_ratio(k + side, side))
        self.log_moment = scale_mass(log_next, law.moment_ratio(k + side, side))

    def gamma(self, other: "_End", alpha: Floats, spare: Floats) -> Floats:
        """The γ that meets both conditions with these ends; `spare` is the share of α left."""
        scale = self.log_mass + np.log(self.distance + other.distance)
        share: Floats = spare * np.exp(np.log(alpha) + np.log(other.distance) - scale)
        return share + np.exp(other.log_moment - scale) - np.exp(self.log_moment - scale)

    def log_excess(self) -> Floats:
        """The log of moment/distance − mass, by which the tail's tangent misses the origin."""
        bound = self.log_moment - np.log(self.distance)
        return scale_mass(bound, at_least(-np.expm1(self.log_tail - bound), 0.0))


def _shared_moment(below: _End, above: _End, alpha: Floats) -> Floats:
    total = log_add(np.log(alpha), log_add(below.log_excess(), above.log_excess()))
    return total - log_add(-np.log(below.distance), -np.log(above.distance))
