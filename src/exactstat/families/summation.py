"""Sums of t^0, t^1 and t^2 times a falling log-concave sequence w(t), t = 0, 1, …, with w(0) = 1.

A short sequence is added term by term. A long one is smooth, so its sum is an integral plus
Gregory's end corrections, and the work does not grow with its length.
"""

from abc import abstractmethod
from collections.abc import Callable
from fractions import Fraction
from math import comb
from typing import Any, cast

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import patch, scalar
from exactstat.families.beta_integral import gauss_legendre
from exactstat.families.law import DOWN, UP, Law

Sums = tuple[Floats, Floats, Floats]
# Takes t, with one row for each of its values, and then the sequence's own arguments.
Terms = Callable[..., Floats]

FIRST_TERM = (scalar(1), scalar(0), scalar(0))  # the sums of w(0) alone
LONG = 256  # from this many terms on, the corrections leave a relative error below 1e-12
_BLOCK = 32
_NODES, _WEIGHTS = gauss_legendre(30)


class SummedLaw(Law):
    """A law with no formula for its total, its moments or its tails."""

    log_total: Floats
    offset: Floats  # of the mean from the mode

    @abstractmethod
    def _sums(self, k: Floats, side: Floats) -> Sums:
        """The sums of w(t) = f(k + side·t)/f(k)."""

    @abstractmethod
    def _normalize(self) -> None:
        """Set the attributes that need the sums."""

    # The sums are most of the cost, and some laws are made only for their ratios of masses.
    def __getattr__(self, name: str) -> Floats:
        if name not in ("mode", "log_total", "offset", "mean", "variance", "skew"):
            raise AttributeError(name)
        self._normalize()
        return cast(Floats, vars(self)[name])

    def deviation(self, k: Floats) -> Floats:
        return (k - self.mode) - self.offset

    def tail_ratio(self, k: Floats, side: Floats) -> Floats:
        return self._sums(k, side)[0]

    def moment_ratio(self, k: Floats, side: Floats) -> Floats:
        mass, moment, _ = self._sums(k, side)
        return side * self.deviation(k) * mass + moment

    def _moments_about(self, mode: Floats) -> tuple[Floats, Floats, Floats]:
        """The total over the mode's mass, the mean's offset, and the variance."""
        above, below = self._sums(mode, UP), self._sums(mode, DOWN)
        total = above[0] + below[0] - 1
        offset = (above[1] - below[1]) / total
        return total, offset, (above[2] + below[2]) / total - offset * offset


def _gregory_weights(count: int) -> Floats:
    series: list[Fraction | int] = [1]  # of x/log(1 + x)
    for order in range(1, count + 1):
        series.append(
            -sum(series[order - j] * Fraction((-1) ** j, j + 1) for j in range(1, order + 1))
        )
    weights = (
        sum(series[k + 1] * comb(k, i) * (-1) ** (k - i) for k in range(i, count))
        for i in range(count)
    )
    return np.array([float(weight) for weight in weights])


_RULE = [
    (np.r_[fixed, np.zeros(stretching.size)], np.r_[np.zeros(fixed.size), stretching])
    for fixed, stretching in ((np.arange(12.0), _NODES), (_gregory_weights(12), _WEIGHTS))
]


def length(slope: Floats, curvature: Floats) -> Floats:
    """How many terms count, if log w(t) is about −slope·t − curvature·t²/2."""
    drop = 45
    return 2 * drop / (slope + np.sqrt(slope * slope + 2 * drop * curvature))


def add_terms(ratio: Terms, ndim: int, *arguments: Any) -> Sums:
    """The sums, from `ratio(t, *arguments)` = w(t)/w(t − 1). Each has `ndim` dimensions."""
    return _add_from(1, ratio, ndim, scalar(1), FIRST_TERM, arguments)


def _add_from(
    start: int, ratio: Terms, ndim: int, last: Floats, sums: Sums, arguments: Any
) -> Sums:
    t = np.arange(start, start + _BLOCK, dtype=np.float64).reshape(-1, *(1,) * ndim)
    terms = np.cumprod(ratio(t, *arguments), axis=0) * last
    added = _moments(t, terms)
    sums = (sums[0] + added[0], sums[1] + added[1], sums[2] + added[2])
    unfinished = terms[-1] > 1e-18 * sums[1]
    return patch(
        sums, unfinished, _add_from, start + _BLOCK, ratio, ndim, terms[-1], sums, arguments
    )


def integrate_terms(log_term: Terms, reach: Floats, *arguments: Any) -> Sums:
    """The sums, from `log_term(t, *arguments)` = log w(t) + constant, at real t up to `reach`."""
    # The corrections' points and weights are fixed, and the integral's stretch with `reach`.
    t, weights = (
        fixed.reshape(-1, *(1,) * reach.ndim) + np.multiply.outer(stretching, reach)
        for fixed, stretching in _RULE
    )
    logs = log_term(t, *arguments)
    return _moments(t, weights * np.exp(logs - logs[0]))


def _moments(t: Floats, terms: Floats) -> Sums:
    weighted = t * terms
    return terms.sum(axis=0), weighted.sum(axis=0), (t * weighted).sum(axis=0)
