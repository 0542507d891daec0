"""Fuzzy p-values (Geyer and Meeden, 2005): the distribution whose cdf is α ↦ φ(x)."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import ALTERNATIVES, Floats, as_probabilities, common_shape, one_of
from exactstat.discrete.tails import SIDES
from exactstat.discrete.umpu.moments import (
    balancing_end,
    first_beyond_mean,
    log_balanced_size,
    log_moment,
    opposite_start,
    whole_mean,
)
from exactstat.discrete.umpu.test import umpu
from exactstat.elementwise import (
    at_least,
    at_most,
    clip,
    patch,
    plain,
    probability,
    ragged_range,
    scalar,
    where,
)
from exactstat.errors import InputError
from exactstat.families.distribution import Distribution, as_distribution, as_points
from exactstat.families.law import DOWN, UP, Law
from exactstat.formatting import format_log_probability
from exactstat.intake.call import accepts
from exactstat.results import Result

# Knots at which the cdf is still below exp(-40) are left out: there can be infinitely many.
_NEGLIGIBLE = 40.0
# With more knots than this the cdf is all but smooth, and an even choice of them is kept.
_MOST_KNOTS = 100_000
_MOST_KNOTS_IN_ALL = 1_000_000


@dataclass(frozen=True, repr=False)
class FuzzyPValue(Result):
    """The p-value of the UMPU test: a distribution from `low` to `high`, not one number."""

    low: Any
    high: Any
    log_low: Any
    log_high: Any
    _dist: Distribution = field(compare=False)
    _x: Floats = field(compare=False)
    _alternative: str
    notes: tuple[str, ...] = ()

    @accepts()
    def cdf(self, alpha: ArrayLike) -> Any:
        """The probability that the UMPU test of size `alpha` rejects at the data."""
        alpha = as_probabilities(alpha, "alpha")
        common_shape(alpha=alpha, low=self.low)
        return umpu(self._dist, alpha, alternative=self._alternative)(self._x)

    @cached_property
    def log_mean(self) -> Any:
        return self._dist._map(
            partial(_log_mean, alternative=self._alternative),
            x=self._x,
            low=self.log_low,
            high=self.log_high,
        )

    @property
    def mean(self) -> Any:
        return plain(np.exp(self.log_mean))

    @cached_property
    def knots(self) -> Any:
        """The values of α, from `low` to `high`, between which the cdf is linear.

        For an array of p-values this is an array of objects, each an array of knots.
        """
        owner, log_alpha, _ = self._curve()
        pieces = np.split(probability(log_alpha), np.flatnonzero(np.diff(owner)) + 1)
        if not np.ndim(self.low):
            return np.unique(pieces[0])
        return np.fromiter(map(np.unique, pieces), object, self.low.size).reshape(self.low.shape)

    def _columns(self, level: float) -> dict[str, Any]:
        return super()._columns(level) | {"mean": self.mean}

    def _curve(self) -> tuple[Any, Floats, Floats]:
        shape = np.shape(self.low)
        *parameters, x = (
            np.broadcast_to(each, shape).ravel() if shape else scalar(each)
            for each in (*self._dist._arrays.values(), self._x)
        )
        ends = np.ravel(self.log_low), np.ravel(self.log_high)
        with np.errstate(all="ignore"):
            return _knots(self._dist._law(*parameters), x, *ends, self._alternative)

    def __repr__(self) -> str:
        logs = {"low": self.log_low, "high": self.log_high, "mean": self.log_mean}
        shown = (
            f"{name}={np.exp(log) if np.ndim(log) else format_log_probability(log, 7)}"
            for name, log in logs.items()
        )
        return f"FuzzyPValue({', '.join(shown)})"


@accepts()
def fuzzy_pvalue(
    dist: Distribution, x: ArrayLike, *, alternative: str = "two-sided"
) -> FuzzyPValue:
    """The fuzzy p-value of the count x under `dist`.

    For 5 of 10 against p = 0.2, the UMPU test never rejects below α = 0.02 and always above 0.086:

    >>> from exactstat import Binomial
    >>> fuzzy_pvalue(Binomial(10, 0.2), 5)
    FuzzyPValue(low=0.01958144, high=0.08564173, mean=0.05261158)
    """
    one_of(alternative, "alternative", ALTERNATIVES)

    def compute(law: Law, k: Floats) -> tuple[Floats, ...]:
        logs = _log_range(law, k, alternative)
        return *map(probability, logs), *logs

    points = as_points(x)
    low, high, log_low, log_high = as_distribution(dist)._map(compute, x=points)
    return FuzzyPValue(low, high, log_low, log_high, dist, points, alternative)


def _log_range(law: Law, x: Floats, alternative: str) -> tuple[Floats, Floats]:
    possible = (x >= law.low) & (x <= law.high)
    if alternative != "two-sided":
        side = SIDES[alternative]
        low, high = law.log_tail(x + side, side), law.log_tail(x, side)
        return where(possible, low, -np.inf), where(possible, high, -np.inf)
    # Where one point has all the mass, φ = α there and at its neighbour.
    beside = possible & (abs(x - law.mode) <= 1)
    ends = (scalar(-np.inf), where(beside, 0.0, -np.inf))
    return patch(ends, possible & (law.variance > 0), _two_sided_range, law, x)


def _two_sided_range(law: Law, x: Floats) -> tuple[Floats, Floats]:
    side = _side(law, x)
    return log_balanced_size(law, x + side, side), log_balanced_size(law, x, side)


def _side(law: Law, x: Floats) -> Floats:
    return where(law.deviation(x) > 0, UP, DOWN)


def _log_mean(law: Law, x: Floats, low: Floats, high: Floats, alternative: str) -> Floats:
    owner, log_alpha, cdf = _knots(law, x, np.ravel(low), np.ravel(high), alternative)
    last = np.flatnonzero(np.diff(owner, append=-1))
    scaled = at_least(np.exp(log_alpha - log_alpha[last][owner]), 0.0)
    trapezia = (scaled[1:] + scaled[:-1]) / 2 * np.diff(cdf) * (np.diff(owner) == 0)
    means = log_alpha[last] + np.log(np.bincount(owner[1:], trapezia, low.size))
    return means.reshape(low.shape)[()]


def _knots(
    law: Law, x: Floats, low: Floats, high: Floats, alternative: str
) -> tuple[Any, Floats, Floats]:
    """For each knot of the p-values with these flat ranges: whose it is, log α and the cdf."""
    centre, sign = whole_mean(law)
    possible = (x >= law.low) & (x <= law.high)
    bends = possible & (law.variance > 0) & ((x != centre) | (sign != 0))
    first, count = patch((x, scalar(0)), bends & (alternative == "two-sided"), _bends, law, x)
    x, side, first, count = np.broadcast_arrays(x, _side(law, x), first, count, low)[:4]
    kept = at_most(count, _MOST_KNOTS)
    if kept.sum() > _MOST_KNOTS_IN_ALL:
        raise InputError(
            f"these fuzzy p-values have over {_MOST_KNOTS_IN_ALL:,} knots; take fewer at a time"
        )
    owner, place = ragged_range(kept + 2)
    law, x, side = law.select(owner), x[owner], side[owner]
    k = first[owner] + side * np.floor((place - 1) * (count / kept)[owner])
    ends = (where(place == 0, low[owner], high[owner]), at_most(place, 1.0))
    log_alpha, cdf = patch(ends, (place > 0) & (place <= kept[owner]), _knot, law, x, side, k)
    return owner, clip(log_alpha, low[owner], high[owner]), cdf


def _bends(law: Law, x: Floats) -> tuple[Floats, Floats]:
    """The outermost opposite count whose tail is rejected whole as φ(x) rises, and how many are."""
    side = _side(law, x)
    start, inner = opposite_start(law, x, side), first_beyond_mean(law, -side)
    full = log_moment(law, x, side)
    empty = at_least(log_moment(law, x + side, side), full - _NEGLIGIBLE)
    # In a symmetric law a bend falls on an end of the range, and rounding must not make it two.
    moments = empty + 1e-11, full - 1e-11
    outer, innermost = (balancing_end(law, -side, moment, start, inner) for moment in moments)
    return outer, at_least(side * (innermost - outer), 0.0)


def _knot(law: Law, x: Floats, side: Floats, k: Floats) -> tuple[Floats, Floats]:
    log_mass = law.log_mass(x)
    own = log_mass + np.log(side * law.deviation(x))
    cdf = np.exp(log_moment(law, k, -side) - own) - np.exp(log_moment(law, x + side, side) - own)
    cdf = clip(cdf, 0.0, 1.0)
    tails = np.logaddexp(law.log_tail(x + side, side), law.log_tail(k, -side))
    return np.logaddexp(tails, log_mass + np.log(cdf)), cdf
