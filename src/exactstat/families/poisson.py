"""The Poisson family, with η = log(mean)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import MAX_COUNT, Floats, as_nonnegative, require
from exactstat.elementwise import scalar, where
from exactstat.families.beta_integral import beta_integral
from exactstat.families.distribution import Distribution
from exactstat.families.law import Law
from exactstat.families.saddlepoint import log_poisson
from exactstat.intake.call import accepts

# Searches reach e times the mean, and must stay where floats hold every whole number.
MAX_MEAN = 2 * MAX_COUNT
# A binomial with this many trials is a Poisson to the last digit.
_TRIALS = 1e50


class PoissonLaw(Law):
    NATURAL_RANGE = (-200.0, float(np.log(MAX_MEAN)))

    def __init__(self, mean: Floats) -> None:
        self.low, self.high = scalar(0), scalar(np.inf)
        self.mean = self.variance = mean
        self.mode = np.floor(mean)
        self.skew = scalar(1)

    def at(self, natural: Floats) -> Self:
        return type(self)(np.exp(natural))

    def deviation(self, k: Floats) -> Floats:
        return k - self.mean

    def log_mass_inside(self, k: Floats) -> Floats:
        return log_poisson(k, self.mean, k - self.mean)

    def step(self, k: Floats) -> Floats:
        return self.mean / (k + 1)

    def tail_ratio(self, k: Floats, side: Floats) -> Floats:
        up = side > 0
        count = where(up, k, _TRIALS)
        odds = where(up, self.mean / _TRIALS, _TRIALS / self.mean)
        slope = where(up, k - self.mean - 1, _TRIALS * ((self.mean - k) / self.mean))
        return count * beta_integral(count - 1, where(up, _TRIALS, k), odds, slope)

    def moment_ratio(self, k: Floats, side: Floats) -> Floats:
        return where(side > 0, k, self.mean)


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Poisson(Distribution):
    """The number of events when `mean` of them are expected.

    >>> round(Poisson(2).cdf(1), 4)
    0.406
    """

    @accepts()
    def __init__(self, mean: ArrayLike) -> None:
        mean = as_nonnegative(mean, "mean")
        require(mean <= MAX_MEAN, mean, "mean", "must be at most 2e15")
        self._store(mean=mean)

    @property
    def mean(self) -> Any:
        return vars(self)["mean"]

    @staticmethod
    def _law(*parameters: Floats) -> Law:
        return PoissonLaw(*parameters)
