"""The negative binomial family, with η = log(1 − p)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import MAX_COUNT, Floats, as_probabilities, as_sizes, common_shape, require
from exactstat.elementwise import at_most, scalar, where
from exactstat.families.beta_integral import beta_integral
from exactstat.families.distribution import Distribution
from exactstat.families.law import Law
from exactstat.families.saddlepoint import factorial_excess, log_poisson
from exactstat.intake.call import accepts

# Below this the far tail leaves the range in which floats hold every whole number.
_SMALLEST_P = 1e-12


class NegativeBinomialLaw(Law):
    NATURAL_RANGE = (-200.0, -_SMALLEST_P / 100)

    def __init__(self, r: Floats, p: Floats, q: Floats) -> None:
        self.r, self.p, self.q = r, p, q
        self.low, self.high = scalar(0), scalar(np.inf)
        self.mean = r * q / p
        self.variance = self.mean / p
        self.mode = np.floor((r - 1) * q / p)
        self.skew = (1 + q) / p

    def at(self, natural: Floats) -> Self:
        natural = at_most(natural, self.NATURAL_RANGE[1])
        return type(self)(self.r, -np.expm1(natural), np.exp(natural))

    def deviation(self, k: Floats) -> Floats:
        return k - self.mean

    def log_mass_inside(self, k: Floats) -> Floats:
        trials = k + self.r
        extra_failures = self.deviation(k) * self.p
        return (
            np.log(self.r / trials)
            + factorial_excess(trials)
            + log_poisson(k, trials * self.q, extra_failures)
            + log_poisson(self.r, trials * self.p, -extra_failures)
        )

    def step(self, k: Floats) -> Floats:
        return (k + self.r) * self.q / (k + 1)

    def tail_ratio(self, k: Floats, side: Floats) -> Floats:
        up = side > 0
        r, p, q, deviation = self.r, self.p, self.q, self.deviation(k)
        return where(up, k / p, k + r) * beta_integral(
            where(up, k, r) - 1,
            where(up, r - 1, k),
            where(up, q / p, p / q),
            where(up, deviation + q / p, -deviation * p / q) - 1,
        )

    def moment_ratio(self, k: Floats, side: Floats) -> Floats:
        return where(side > 0, k, (k + self.r) * self.q) / self.p


@dataclass(frozen=True, init=False, eq=False, repr=False)
class NegativeBinomial(Distribution):
    """The number of failures before the r-th success, when a success has probability p.

    Alternatives speak of the count: "greater" means more failures, and so a smaller p.

    >>> NegativeBinomial(3, 0.5).pmf(2)
    0.1875
    """

    r: Any
    p: Any

    @accepts()
    def __init__(self, r: ArrayLike, p: ArrayLike) -> None:
        r, p = as_sizes(r, "r"), as_probabilities(p, "p")
        common_shape(r=r, p=p)
        require(p >= _SMALLEST_P, p, "p", "must be at least 1e-12")
        require(r * (1 - p) / p <= MAX_COUNT, p, "p", "must give a mean of at most 1e15")
        self._store(r=r, p=p)

    @staticmethod
    def _law(*parameters: Floats) -> Law:
        r, p = parameters
        return NegativeBinomialLaw(r, p, 1 - p)

    @staticmethod
    def _parameter(natural: Floats) -> Floats:
        return -np.expm1(np.minimum(natural, 0))

    @staticmethod
    def _natural(parameter: Floats) -> Floats:
        return np.log1p(-parameter)
