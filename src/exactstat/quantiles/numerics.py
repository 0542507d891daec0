"""Small numerical tools for the beta and gamma tails, which must hold at any size."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from scipy.special import gammaln

from exactstat.checks import Floats
from exactstat.elementwise import patch, where
from exactstat.families.beta_integral import gauss_legendre

# SciPy's incomplete beta and gamma functions are used for shapes below this and tails above that.
LARGE_SHAPE = 1000.0
LOG_SMALL_TAIL = -600.0

_DROP = 45.0  # an integrand is cut off where it has fallen to about exp(-_DROP)
_NODES, _WEIGHTS = gauss_legendre(32)
_LONGEST_STEP, _LONGEST_WALK = 0.5, 50.0


def log_falling_integral(
    log_integrand: Callable[[Floats], Floats], slope: Floats, curvature: Floats
) -> Floats:
    """The log of the integral over s > 0 of a function near exp(−slope·s − curvature·s²/2)."""
    reach = 2 * _DROP / (slope + np.hypot(slope, np.sqrt(2 * _DROP * curvature)))
    heights = np.exp(log_integrand(np.multiply.outer(_NODES, reach)))
    return cast(Floats, np.log(reach * np.einsum("i,i...->...", _WEIGHTS, heights)))


def log_gamma_peak(k: Any) -> Floats:
    """k·log k − k − log Γ(k), without the cancellation at large k."""
    stirling = 0.5 * np.log(k / (2 * np.pi)) - (1 / 12 - 1 / (360 * k * k)) / k
    return where(k > 300, stirling, k * np.log(k) - k - gammaln(k))


def exp_remainder(y: Floats) -> Floats:
    """exp(y) − 1 − y, to full precision near 0."""
    return patch(np.expm1(y) - y, abs(y) < 0.02, _remainder_series, y)


def _remainder_series(y: Floats) -> Floats:
    series = y / 40320 + 1 / 5040
    for factorial in (720, 120, 24, 6, 2):
        series = series * y + 1 / factorial
    return series * y * y


def log_one_minus_exp(log: Floats) -> Floats:
    """log(1 − exp(log)), to full precision at both ends."""
    return where(log > -0.7, np.log(-np.expm1(log)), np.log1p(-np.exp(log)))


def log_ratio(x: Any, reference: Any) -> Floats:
    """log(x / reference), to full precision however close or far apart the two are."""
    relative = (x - reference) / reference
    near = (relative > -0.5) & (relative < 1e300)
    log: Floats = np.log1p(relative)
    return patch(log, ~near, lambda x, r: np.log(x) - np.log(r), x, reference)


def falling_root(
    function: Callable[[float], float], start: float, step: float, tolerance: float = 1e-14
) -> float:
    """The root of a falling function, found by ever longer steps from `start`; NaN if none.

    `tolerance` is relative to the first step.
    """
    from scipy.optimize import brentq

    tolerance *= step
    step = float(np.copysign(step, function(start)))
    while abs(step) < 1e150:
        value = function(start + step)
        if np.isnan(value):
            break
        if value * np.sign(step) <= 0:
            return float(brentq(function, start, start + step, xtol=tolerance, maxiter=500))
        start, step = start + step, 2 * step
    return np.nan


def valley(
    function: Callable[[float], float], step: float, tolerance: float
) -> tuple[float, float]:
    """Where a function with one valley is least, and its value, by walking downhill from 0.

    The place is NaN if the function never stops falling.
    """
    from scipy.optimize import minimize_scalar

    here, ahead = function(0.0), function(step)
    if not ahead < here:
        step = -step
        ahead = function(step)
    position = 0.0
    while not ahead >= here:
        position += step
        if abs(position) > _LONGEST_WALK:
            return np.nan, ahead
        step = float(np.clip(2 * step, -_LONGEST_STEP, _LONGEST_STEP))
        here, ahead = ahead, function(position + step)
    found = minimize_scalar(
        lambda offset: function(position + offset),
        bounds=(-abs(step), abs(step)),
        method="bounded",
        options={"xatol": tolerance},
    )
    return position + float(found.x) if found.success else np.nan, min(here, float(found.fun))


def first_true(holds: Callable[[Any], Any], fails: Any, passes: Any) -> Any:
    """The least whole number above `fails` where a rising condition holds; `passes` at most."""
    while np.any(unsettled := passes - fails > 1):
        middle = fails + (passes - fails) // 2
        found = holds(middle)
        passes = np.where(unsettled & found, middle, passes)
        fails = np.where(unsettled & ~found, middle, fails)
    return np.asarray(passes)[()]  # a single answer is a scalar
