"""The uniformly most powerful unbiased test."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import ALTERNATIVES, Floats, as_probabilities, common_shape, one_of
from exactstat.discrete.balance import balancing_end, first_beyond_mean, whole_mean
from exactstat.discrete.pvalues import LOG_TWO, SIDES
from exactstat.discrete.regions import region_mass
from exactstat.discrete.search import tail_cutoff, tail_start
from exactstat.elementwise import at_least, at_most, clip, log_add, patch, where, whole
from exactstat.errors import InputError
from exactstat.families.distribution import Distribution, as_distribution, as_points
from exactstat.families.law import DOWN, UP, Law, scale_mass

Ends = tuple[Floats, Floats, Floats, Floats]  # lower, upper, and the γ of each


@dataclass(frozen=True)
class UmpuTest:
    """A randomized test. Called with a count x, it gives φ(x), the probability of rejecting.

    φ is 1 outside [lower, upper], 0 strictly between, and the two γ at the ends.
    """

    lower: Any
    upper: Any
    gamma_lower: Any
    gamma_upper: Any
    notes: tuple[str, ...] = ()

    def __call__(self, x: ArrayLike) -> Any:
        points = as_points(x)
        shape = common_shape(x=points, test=self.lower)
        result = phi(points, self.lower, self.upper, self.gamma_lower, self.gamma_upper)
        return result if shape else float(result)

    def decide(self, x: ArrayLike, rng: np.random.Generator | int | None = None) -> Any:
        """Whether the test rejects at x, with a draw from `rng`, a Generator or a seed."""
        chance = self(x)
        try:
            generator = np.random.default_rng(rng)
        except (TypeError, ValueError):
            raise InputError(
                f"rng must be a Generator or a whole number from 0, got {rng!r}", argument="rng"
            ) from None
        return generator.random(np.shape(chance) or None) < chance


def umpu(
    dist: Distribution, alpha: ArrayLike = 0.05, *, alternative: str = "two-sided"
) -> UmpuTest:
    """The most powerful unbiased test of `dist`'s parameter, of size exactly `alpha`.

    A one-sided alternative gives the uniformly most powerful test.

    Against p = 0.1, no success in ten is rejected about one time in nine:

    >>> from exactstat import Binomial
    >>> test = umpu(Binomial(10, 0.1))
    >>> test.lower, test.upper, round(test(0), 4)
    (0, 4, 0.1088)
    """
    one_of(alternative, "alternative", ALTERNATIVES)
    lower, upper, *gammas = as_distribution(dist)._map(
        lambda law, alpha: umpu_ends(law, alpha, alternative),
        alpha=as_probabilities(alpha, "alpha"),
    )
    return UmpuTest(whole(lower), whole(upper), *gammas)


def phi(
    x: Floats, lower: Floats, upper: Floats, gamma_lower: Floats, gamma_upper: Floats
) -> Floats:
    inside = np.where(x == lower, gamma_lower, (x == upper) * gamma_upper)
    return np.where((x < lower) | (x > upper), 1.0, inside)


def rejected_mass(
    law: Law, lower: Floats, upper: Floats, gamma_lower: Floats, gamma_upper: Floats
) -> Floats:
    """The mean of φ under `law`."""
    at_lower = gamma_lower * np.exp(law.log_mass(lower))
    at_upper = gamma_upper * np.exp(law.log_mass(upper))
    ends = at_lower + where((upper > lower) & (upper < np.inf), at_upper, 0.0)
    return at_most(region_mass(law, lower - 1, upper + 1) + ends, 1.0)


def umpu_ends(law: Law, alpha: Floats, alternative: str) -> Ends:
    # At α = 0 and α = 1 nothing is left to choose.
    trivial = (
        where(alpha > 0, law.mode, law.low),
        where(alpha > 0, law.mode, law.high),
        alpha,
        alpha,
    )
    chosen = (alpha > 0) & (alpha < 1)
    if alternative == "two-sided":
        return patch(trivial, chosen, _two_sided, law, alpha)
    return patch(trivial, chosen, _one_sided, law, alpha, SIDES[alternative])


def _one_sided(law: Law, alpha: Floats, side: Floats) -> Ends:
    outside, log_tail = tail_cutoff(law, side, np.log(alpha))
    end, other_end = outside - side, law.end(-side)
    log_mass = law.log_mass(end)
    gamma = clip(np.exp(np.log(alpha) - log_mass) - np.exp(log_tail - log_mass), 0.0, 1.0)
    gamma = where(law.variance > 0, gamma, alpha)
    other_gamma = where(end == other_end, gamma, 0.0)
    if side > 0:
        return other_end, end, other_gamma, gamma
    return end, other_end, gamma, other_gamma


def _two_sided(law: Law, alpha: Floats) -> Ends:
    # Where one point has all the mass, the test is the limit of those beside it, as in R's ump.
    lower = at_least(at_most(law.mode, law.high - 1), law.low)
    ends = (lower, at_most(lower + 1, law.high), alpha, alpha)
    return patch(ends, (law.variance > 0) & (law.high > law.low), _spread, law, alpha)


def _spread(law: Law, alpha: Floats) -> Ends:
    centre, sign = whole_mean(law)
    gamma = patch(sign * 0 - 1, sign == 0, _central_gamma, law, centre, alpha)
    return patch((centre, centre, gamma, gamma), gamma < 0, _solve, law, alpha)


def _central_gamma(law: Law, centre: Floats, alpha: Floats) -> Floats:
    return 1 - (1 - alpha) / np.exp(law.log_mass(centre))


def _solve(law: Law, alpha: Floats) -> Ends:
    """Newton's method on the size as a function of the moment that both tails share.

    That function is convex and piecewise linear, with one piece for each pair of ends. So after
    the first step the ends only move outwards, and the last step is exact.
    """
    inner = first_beyond_mean(law, DOWN), first_beyond_mean(law, UP)
    lower, upper = (
        # Unbiased tails are about equal once the law is shifted by its skew.
        tail_start(law, side, np.log(alpha) - LOG_TWO) - side
        for side in (DOWN, UP)
    )
    lower, upper = clip(lower, law.low, inner[0]), clip(upper, inner[1], law.high)
    return _newton(True, law, alpha, lower, upper, inner)


def _newton(
    first: bool, law: Law, alpha: Floats, lower: Floats, upper: Floats, inner: tuple[Floats, Floats]
) -> Ends:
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
