"""Maximum likelihood for values known exactly. Each family comes down to one equation."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.special import digamma

from exactstat.checks import Floats
from exactstat.elementwise import scalar
from exactstat.quantiles.curves import Curve, Gamma, Lognormal, Weibull
from exactstat.quantiles.numerics import exp_remainder, falling_root, log_gamma_peak, log_ratio
from exactstat.quantiles.samples import SortedSample


@dataclass(frozen=True)
class Logs:
    """The logs of the values, as rising deviations from their mean, log(reference) + centre."""

    n: int
    reference: float
    centre: float
    deviations: Floats
    weights: Floats | None

    @classmethod
    def of(cls, sample: SortedSample, reference: float) -> Self:
        deviations = log_ratio(sample.values, reference)
        centre = float(np.average(deviations, weights=sample.counts))
        deviations -= centre
        return cls(sample.n, reference, centre, deviations, sample.counts)

    @cached_property
    def variance(self) -> float:
        return self.mean(self.deviations**2)

    @cached_property
    def gap(self) -> float:
        """The log of the arithmetic mean over the geometric mean."""
        if self.deviations[-1] < 500:
            return float(np.log1p(self.mean(exp_remainder(self.deviations))))
        return self.log_mean_exp(1.0)

    def total_slope(self, curve: Curve) -> float:
        slopes = curve.slope((self.centre - curve.location + self.deviations) / curve.spread)
        return self.n * self.mean(np.clip(slopes, -1e250, 1e250))

    def mean(self, values: Floats) -> float:
        return float(np.average(values, weights=self.weights))

    def log_mean_exp(self, rate: float) -> float:
        top = rate * float(self.deviations[-1])
        return top + float(np.log(self.mean(np.exp(rate * self.deviations - top))))


# Each family has its best curve, for values that are not all equal, and the mean log density of
# log x under any of its curves.


def best_lognormal(logs: Logs) -> Curve:
    return Lognormal(logs.reference, logs.centre, float(np.sqrt(logs.variance)))


def lognormal_density(logs: Logs, curve: Curve) -> float:
    distance = np.hypot(np.sqrt(logs.variance), logs.centre - curve.location) / curve.spread
    return float(-(np.log(2 * np.pi) + distance**2) / 2 - np.log(curve.spread))


def best_gamma(logs: Logs) -> Curve:
    gap = logs.gap
    shape = np.exp(falling_root(lambda log: _digamma_gap(np.exp(log)) / gap - 1, -np.log(gap), 1))
    return Gamma(logs.reference, logs.centre + gap, float(shape**-0.5))


def gamma_density(logs: Logs, curve: Curve) -> float:
    shape, miss = scalar(curve.spread) ** -2, scalar(logs.centre + logs.gap - curve.location)
    return float(log_gamma_peak(shape) - shape * (exp_remainder(miss) + logs.gap))


def _digamma_gap(k: float) -> float:
    """log k − ψ(k), without the cancellation at large k."""
    if k < 100:
        return float(np.log(k) - digamma(k))
    return 0.5 / k + (1 / 12 - (1 / 120 - 1 / (252 * k * k)) / (k * k)) / (k * k)


def best_weibull(logs: Logs) -> Curve:
    deviations = logs.deviations
    below_top = deviations - deviations[-1]

    def score(log_shape: float) -> float:
        shape = np.exp(log_shape)
        powers = np.exp(shape * below_top)
        total = logs.mean(powers)
        powers *= deviations
        return float(1 - shape * logs.mean(powers) / total)

    start = np.log(np.pi / np.sqrt(6 * logs.variance))
    shape = float(np.exp(falling_root(score, start, 0.5)))
    return Weibull(logs.reference, logs.centre + logs.log_mean_exp(shape) / shape, 1 / shape)


def weibull_density(logs: Logs, curve: Curve) -> float:
    z = (logs.centre - curve.location) / curve.spread
    return float(z - np.exp(z + logs.log_mean_exp(1 / curve.spread)) - np.log(curve.spread))
