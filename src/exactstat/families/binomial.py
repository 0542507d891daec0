"""The binomial family, with η = log(p/(1 − p))."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_counts, as_probabilities
from exactstat.elementwise import at_most, scalar, where
from exactstat.families.beta_integral import beta_integral
from exactstat.families.distribution import Distribution
from exactstat.families.law import Law
from exactstat.families.saddlepoint import factorial_excess, log_poisson
from exactstat.intake.call import accepts


def shares(odds: Floats) -> tuple[Floats, Floats]:
    """p and 1 − p with p/(1 − p) = odds, each to full precision."""
    return where(odds == np.inf, 1.0, odds / (1 + odds)), 1 / (1 + odds)


class BinomialLaw(Law):
    def __init__(self, n: Floats, p: Floats, q: Floats) -> None:
        self.n, self.p, self.q = n, p, q
        self.low, self.high = scalar(0), n
        self.mean, self.mean_failures = n * p, n * q
        self.variance = self.mean * q
        self.skew = q - p
        # The mean is held as an offset from the nearer end, where it has all its digits.
        near_zero = p <= q
        self.anchor = where(near_zero, 0.0, n)
        self.offset = where(near_zero, self.mean, -self.mean_failures)
        self.mode = self.anchor + np.trunc(self.offset + where(near_zero, p, -q))
        self.mode = at_most(self.mode, n)
        self.excess = factorial_excess(n)

    def at(self, natural: Floats) -> Self:
        return type(self)(self.n, *shares(np.exp(natural)))

    def deviation(self, k: Floats) -> Floats:
        return (k - self.anchor) - self.offset

    def log_mass_inside(self, k: Floats) -> Floats:
        deviation = self.deviation(k)
        return self.excess + (
            log_poisson(k, self.mean, deviation)
            + log_poisson(self.n - k, self.mean_failures, -deviation)
        )

    def step(self, k: Floats) -> Floats:
        return (self.n - k) * self.p / ((k + 1) * self.q)

    def tail_ratio(self, k: Floats, side: Floats) -> Floats:
        count, p, q = self._facing(k, side)
        slope = side * self.deviation(k) / q - 1
        return count * beta_integral(count - 1, self.n - count, p / q, slope)

    def moment_ratio(self, k: Floats, side: Floats) -> Floats:
        count, _, q = self._facing(k, side)
        return count * q

    def _facing(self, k: Floats, side: Floats) -> tuple[Floats, Floats, Floats]:
        """k, p and q, with successes and failures exchanged for a lower tail."""
        up = side > 0
        if type(up) is not np.ndarray:
            return (k, self.p, self.q) if up else (self.n - k, self.q, self.p)
        return where(up, k, self.n - k), where(up, self.p, self.q), where(up, self.q, self.p)


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Binomial(Distribution):
    """The number of successes in n independent trials, each with probability p.

    >>> Binomial(10, 0.5).pmf(5)
    0.24609375
    """

    n: Any
    p: Any

    @accepts()
    def __init__(self, n: ArrayLike, p: ArrayLike) -> None:
        self._store(n=as_counts(n, "n"), p=as_probabilities(p, "p"))

    @staticmethod
    def _law(*parameters: Floats) -> Law:
        n, p = parameters
        return BinomialLaw(n, p, 1 - p)

    @staticmethod
    def _parameter(natural: Floats) -> Floats:
        return shares(np.exp(natural))[0]

    @staticmethod
    def _natural(parameter: Floats) -> Floats:
        return np.log(parameter / (1 - parameter))


@dataclass(frozen=True, init=False, eq=False, repr=False)
class OddsBinomial(Distribution):
    """A binomial given by its odds, whose 1 − p survives where p rounds to 1."""

    n: Any
    odds: Any

    @staticmethod
    def _law(*parameters: Floats) -> Law:
        n, odds = parameters
        return BinomialLaw(n, *shares(odds))
