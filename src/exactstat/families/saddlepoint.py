"""Poisson masses in saddle-point form (Loader, 2000), of which every family's mass is a product.

Differences of log-gamma values lose all their digits near 1e15. This form loses none.
"""

from typing import cast

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import at_least, patch

_TABULATED = 256
_STEPS = np.arange(1.0, _TABULATED - 1)
_EXCESS = np.cumsum(np.concatenate([[0.0, 1.0], 1 - _STEPS * np.log1p(1 / _STEPS)]))


def log_poisson(k: Floats, mean: Floats, deviation: Floats) -> Floats:
    """log(mean^k·exp(−mean)/k!), given k − mean to full precision."""
    relative = deviation / mean
    deviance = k * np.log1p(relative) - deviation
    size = abs(relative)
    cancels = (size < 0.01) & (abs(deviation) > 1e3)
    deviance = patch(deviance, cancels, _near_deviance, k, deviation, relative)
    remote = (relative < -0.9) | (size > 1e300) | (k == 0)
    deviance = patch(deviance, remote, _remote_deviance, k, mean, deviation)
    return -(deviance + factorial_excess(k))


def _near_deviance(k: Floats, deviation: Floats, relative: Floats) -> Floats:
    return k * log1p_remainder(relative) + deviation * relative


def _remote_deviance(k: Floats, mean: Floats, deviation: Floats) -> Floats:
    log_ratio = np.log(k) - np.log(mean)
    return patch(mean, k != 0, lambda k, log, d: k * log - d, k, log_ratio, deviation)


def factorial_excess(k: Floats) -> Floats:
    """log k! − k·log k + k. Below 256, k must be whole."""
    inverse = 1 / k
    stirling = 0.5 * np.log(2 * np.pi * k) + inverse * (1 / 12 - inverse * inverse / 360)
    return patch(stirling, k < _TABULATED, _tabulated_excess, k)


def _tabulated_excess(k: Floats) -> Floats:
    return cast(Floats, _EXCESS[at_least(k, 0.0).astype(np.intp)])


def log1p_remainder(t: Floats) -> Floats:
    """log(1 + t) − t, for |t| up to 0.01."""
    series = t * (1 / 9) - 1 / 8
    for coefficient in (1 / 7, -1 / 6, 1 / 5, -1 / 4, 1 / 3, -1 / 2):
        series = series * t + coefficient
    return series * t * t
