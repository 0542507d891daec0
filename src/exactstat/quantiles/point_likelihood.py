"""Maximum likelihood for values known exactly. Each family comes down to one equation."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import digamma

from exactstat.checks import Floats
from exactstat.quantiles.curves import Curve, Gamma, Lognormal, Weibull
from exactstat.quantiles.numerics import exp_remainder, log_gamma_peak, log_ratio
from exactstat.quantiles.prepared import SortedSample


@dataclass(frozen=True)
class _Logs:
    """The logs of the values, as rising deviations from their mean, log(reference) + centre."""

    reference: float
    centre: float
    deviations: Floats
    weights: Floats | None

    def mean(self, values: Floats) -> float:
        return float(np.average(values, weights=self.weights))

    def log_mean_exp(self, rate: float) -> float:
        top = rate * float(self.deviations[-1])
        return top + float(np.log(self.mean(np.exp(rate * self.deviations - top))))


def fit_points(sample: SortedSample, family: str) -> tuple[Curve, float]:
    """The best curve and its log-likelihood, for positive values that are not all equal."""
    reference, weights = float(sample.ranked((sample.n + 1) // 2)), sample.counts
    deviations = log_ratio(sample.values, reference)
    centre = float(np.average(deviations, weights=weights))
    deviations -= centre
    logs = _Logs(reference, centre, deviations, weights)
    curve, mean_log_density = {"gamma": _gamma, "lognormal": _lognormal, "weibull": _weibull}[
        family
    ](logs)
    return curve, sample.n * float(mean_log_density - np.log(reference) - centre)


def falling_root(function: Callable[[float], float], start: float, step: float) -> float:
    """The root of a falling function, found by ever longer steps from `start`; NaN if none."""
    from scipy.optimize import brentq

    tolerance = 1e-14 * step
    step = float(np.copysign(step, function(start)))
    while abs(step) < 1e150:
        value = function(start + step)
        if np.isnan(value):
            break
        if value * np.sign(step) <= 0:
            return float(brentq(function, start, start + step, xtol=tolerance, maxiter=500))
        start, step = start + step, 2 * step
    return np.nan


# Each returns the curve and the mean log density of log x.


def _lognormal(logs: _Logs) -> tuple[Curve, float]:
    spread = float(np.sqrt(logs.mean(logs.deviations**2)))
    return Lognormal(logs.reference, logs.centre, spread), -np.log(2 * np.pi * np.e * spread**2) / 2


def _gamma(logs: _Logs) -> tuple[Curve, float]:
    # The log of the arithmetic mean over the geometric mean.
    if logs.deviations[-1] < 500:
        gap = float(np.log1p(logs.mean(exp_remainder(logs.deviations))))
    else:
        gap = logs.log_mean_exp(1.0)
    shape = np.exp(falling_root(lambda log: _digamma_gap(np.exp(log)) / gap - 1, -np.log(gap), 1))
    curve = Gamma(logs.reference, logs.centre + gap, float(shape**-0.5))
    return curve, float(log_gamma_peak(shape) - shape * gap)


def _digamma_gap(k: float) -> float:
    """log k − ψ(k), without the cancellation at large k."""
    if k < 100:
        return float(np.log(k) - digamma(k))
    return 0.5 / k + (1 / 12 - (1 / 120 - 1 / (252 * k * k)) / (k * k)) / (k * k)


def _weibull(logs: _Logs) -> tuple[Curve, float]:
    deviations = logs.deviations
    below_top = deviations - deviations[-1]

    def score(log_shape: float) -> float:
        shape = np.exp(log_shape)
        powers = np.exp(shape * below_top)
        total = logs.mean(powers)
        powers *= deviations
        return float(1 - shape * logs.mean(powers) / total)

    start = np.log(np.pi / np.sqrt(6 * logs.mean(deviations**2)))
    shape = float(np.exp(falling_root(score, start, 0.5)))
    log_mean_power = logs.log_mean_exp(shape)
    curve = Weibull(logs.reference, logs.centre + log_mean_power / shape, 1 / shape)
    return curve, float(np.log(shape) - log_mean_power - 1)
