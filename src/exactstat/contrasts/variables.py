"""Confidence variables: distributions whose quantiles are one group's exact limits."""

from typing import NamedTuple

import numpy as np

from exactstat.checks import Floats
from exactstat.contrasts.curves import Coordinate
from exactstat.elementwise import at_least, log_complement, patch, where
from exactstat.families.beta_integral import beta_integral
from exactstat.families.saddlepoint import deviance, factorial_excess


class Lower(NamedTuple):
    """The lower confidence variable of a proportion: Beta(events, others + 1), or 0 if no events.

    Its cdf at p is the binomial tail P(X ≥ events). The upper variable of a proportion is 1 minus
    the lower variable of its complement, so this is the only kind.
    """

    events: Floats
    others: Floats

    @property
    def mean(self) -> Floats:
        return self.events / (self.events + self.others + 1)

    @property
    def mean_complement(self) -> Floats:
        return (self.others + 1) / (self.events + self.others + 1)

    @property
    def sd(self) -> Floats:
        variance = self.mean * self.mean_complement
        return np.sqrt(variance) / np.sqrt(self.events + self.others + 2)

    @property
    def skewness(self) -> Floats:
        lean = 2 * (self.mean_complement - self.mean) / (self.events + self.others + 3)
        return where(self.events > 0, lean / self.sd, 0.0)

    def complement(self) -> "Lower":
        """1 minus this variable, if there are events."""
        return Lower(self.others + 1, self.events - 1)

    def shortfall(self, at: Coordinate) -> Floats:
        """The count of events less its mean."""
        return self.events * at.q - self.others * at.p

    def drop(self, at: Coordinate, shortfall: Floats) -> Floats:
        """How far the binomial log likelihood is below its peak."""
        n = self.events + self.others
        return _deviance(self.events, n * at.p, shortfall) + _deviance(
            self.others, n * at.q, -shortfall
        )

    def log_mass(self, at: Coordinate, shortfall: Floats) -> Floats:
        """The log of the binomial probability. The density is events/p times that probability."""
        excess = factorial_excess(self.events) + factorial_excess(self.others)
        return factorial_excess(self.events + self.others) - excess - self.drop(at, shortfall)

    def log_cdf(self, at: Coordinate) -> Floats:
        shortfall = self.shortfall(at)
        log_mass = self.log_mass(at, shortfall)
        # Only the side of p that lies away from the mean is integrated.
        below = shortfall >= 0
        fewer = self.events - 1
        near, far = where(below, at.p, at.q), where(below, at.q, at.p)
        parts = np.broadcast_arrays(
            where(below, fewer, self.others),
            where(below, self.others, fewer),
            near / far,
            where(below, shortfall - at.q, at.q - shortfall) / far,
        )
        integral = beta_integral(*(part.ravel() for part in parts)).reshape(parts[0].shape)
        log = log_mass + np.log(self.events * integral * (near / at.p))
        log = patch(log, ~below, log_complement, log)
        return where((self.events == 0) | (at.q == 0), 0.0, where(at.p == 0, -np.inf, log))


def _deviance(count: Floats, mean: Floats, deviation: Floats) -> Floats:
    return deviance(count, at_least(mean, 1e-320), deviation)
