"""The gamma, lognormal and Weibull laws, as laws of z = (log x − location) / spread.

On that scale all three are log-concave and keep their digits at any size of the data.
NumPy's warnings are the caller's to turn off.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from scipy.special import gammainc, gammaincc, gammaincinv, gammaln, log_ndtr, ndtri

from exactstat.checks import Floats
from exactstat.elementwise import patch, where
from exactstat.quantiles.numerics import (
    LARGE_SHAPE,
    LOG_SMALL_TAIL,
    exp_remainder,
    log_falling_integral,
    log_gamma_peak,
    log_one_minus_exp,
    log_ratio,
)

# Below exp(_LOG_TINY), 1 − exp(−x) is x to the last bit.
_LOG_TINY = -40.0


@dataclass(frozen=True)
class Curve(ABC):
    """A law of x > 0. `location` is measured from log(reference), a value near the data.

    With arrays for `location` and `spread` it is several laws, along the last axis of z or q.
    """

    reference: float
    location: float
    spread: float

    @abstractmethod
    def params(self) -> dict[str, float]:
        """The parameters under R's names."""

    @abstractmethod
    def log_density(self, z: Floats) -> Floats: ...

    @abstractmethod
    def slope(self, z: Floats) -> Floats:
        """The derivative of `log_density`."""

    @abstractmethod
    def log_tails(self, z: Floats) -> tuple[Floats, Floats]:
        """log P(Z ≤ z) and log P(Z > z), for a flat array of finite z."""

    @abstractmethod
    def point(self, q: Floats) -> Floats:
        """The quantile of z, for a flat array of q strictly between 0 and 1."""

    @abstractmethod
    def density_at_zero(self) -> float: ...

    def standardize(self, x: Floats) -> Floats:
        return (log_ratio(x, self.reference) - self.location) / self.spread

    def from_log(self, log: Floats | float) -> Floats:
        """The x with log(x / reference) = `log`."""
        far = np.exp(np.log(self.reference) + log)
        return where(np.abs(log) < 700, self.reference * np.exp(log), far)


class Lognormal(Curve):
    def params(self) -> dict[str, float]:
        return {"meanlog": float(np.log(self.reference) + self.location), "sdlog": self.spread}

    def log_density(self, z: Floats) -> Floats:
        return cast(Floats, -0.5 * (z * z + np.log(2 * np.pi)))

    def slope(self, z: Floats) -> Floats:
        return -z

    def log_tails(self, z: Floats) -> tuple[Floats, Floats]:
        return log_ndtr(z), log_ndtr(-z)

    def point(self, q: Floats) -> Floats:
        return ndtri(q)

    def density_at_zero(self) -> float:
        return 0.0


class _ShapeAndScale(Curve):
    def density_at_zero(self) -> float:
        shape, scale = self.params().values()
        return 1 / scale if shape == 1 else 0.0 if shape > 1 else np.inf


class Weibull(_ShapeAndScale):
    def params(self) -> dict[str, float]:
        return {"shape": 1 / self.spread, "scale": float(self.from_log(self.location))}

    def log_density(self, z: Floats) -> Floats:
        return z - np.exp(z)

    def slope(self, z: Floats) -> Floats:
        return -np.expm1(z)

    def log_tails(self, z: Floats) -> tuple[Floats, Floats]:
        upper = -np.exp(z)
        return where(z < _LOG_TINY, z, log_one_minus_exp(upper)), upper

    def point(self, q: Floats) -> Floats:
        return np.log(-np.log1p(-q))


class Gamma(_ShapeAndScale):
    """The location is the log of the mean, and the spread is the coefficient of variation."""

    @property
    def shape(self) -> float:
        return self.spread**-2

    def params(self) -> dict[str, float]:
        scale = self.from_log(self.location - np.log(self.shape))
        return {"shape": self.shape, "scale": float(scale)}

    def log_density(self, z: Floats) -> Floats:
        peak = log_gamma_peak(np.float64(self.shape)) + np.log(self.spread)
        return cast(Floats, peak - self.shape * exp_remainder(self.spread * z))

    def slope(self, z: Floats) -> Floats:
        return -np.expm1(self.spread * z) / self.spread

    def log_tails(self, z: Floats) -> tuple[Floats, Floats]:
        k = self.shape
        log_x = np.log(k) + self.spread * z
        x, is_tiny = np.exp(log_x), log_x < _LOG_TINY
        lower = where(is_tiny, k * log_x - gammaln(k + 1), np.log(gammainc(k, x)))
        upper = where(is_tiny, log_one_minus_exp(lower), np.log(gammaincc(k, x)))
        is_lower = np.where(k < LARGE_SHAPE, lower < -np.log(2), z <= 0)
        lesser = where(is_lower, lower, upper)
        lesser = patch(
            lesser,
            (k >= LARGE_SHAPE) | (lesser < LOG_SMALL_TAIL),
            lambda spread, z: replace(self, spread=spread)._log_outer_tail(z),
            self.spread,
            z,
        )
        greater = log_one_minus_exp(lesser)
        return where(is_lower, lesser, greater), where(is_lower, greater, lesser)

    def _log_outer_tail(self, z: Floats) -> Floats:
        """The log of the tail on z's side of the mode."""
        slope, growth = abs(self.slope(z)), np.exp(self.spread * z)
        outwards = where(z > 0, self.spread, -self.spread)
        log_integral = log_falling_integral(
            lambda s: -slope * s - growth * (self.shape * exp_remainder(outwards * s)),
            slope,
            growth,
        )
        return where(slope < 1e300, self.log_density(z) + log_integral, -np.inf)

    def point(self, q: Floats) -> Floats:
        k = self.shape
        tiny = (np.log(q) + gammaln(k + 1)) / k
        z: Floats = where(tiny < _LOG_TINY, tiny, np.log(gammaincinv(k, q))) - np.log(k)
        z /= self.spread
        if np.all(k < LARGE_SHAPE):
            return z
        # z is nearly normal and its log tails are concave, so Newton's method is quick and safe.
        z, side = np.where(k < LARGE_SHAPE, z, ndtri(q)), where(q < 0.5, 1.0, -1.0)
        for _ in range(8):
            log_tail = where(q < 0.5, *self.log_tails(z))
            excess = log_tail - np.log(np.minimum(q, 1 - q))
            z = z - side * excess * np.exp(log_tail - self.log_density(z))
        return z
