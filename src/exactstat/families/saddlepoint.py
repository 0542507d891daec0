"""Poisson masses in saddle-point form (Loader, 2000), of which every family's mass is a product.

Differences of log-gamma values lose all their digits near 1e15. This form loses none.
"""

from typing import cast

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import at_least, patch, where

_ABOVE_MINUS_ONE = np.nextafter(-1, 0)


def log_poisson(k: Floats, mean: Floats, deviation: Floats) -> Floats:
    """log(mean^k·exp(−mean)/k!) for whole k, given k − mean to full precision."""
    return -(deviance(k, mean, deviation) + factorial_excess(k))


def deviance(k: Floats, mean: Floats, deviation: Floats) -> Floats:
    """k·log(k/mean) − (k − mean)."""
    relative = at_least(deviation / mean, _ABOVE_MINUS_ONE)
    plain = k * np.log1p(relative) - deviation
    delicate = (abs(deviation) > 1e3) | (relative > 1e300)
    return patch(plain, delicate, _delicate_deviance, k, mean, deviation, relative, plain)


def _delicate_deviance(
    k: Floats, mean: Floats, deviation: Floats, relative: Floats, plain: Floats
) -> Floats:
    """Where the plain form cancels, or its quotient overflows."""
    near = k * log1p_remainder(relative) + deviation * relative
    remote = where(relative > 1e300, k * (np.log(k) - np.log(mean)) - deviation, plain)
    return where(abs(relative) < 0.01, near, remote)


def stirling_excess(k: Floats) -> Floats:
    """log k! − k·log k + k, for real k from 256 up."""
    inverse = 1 / k
    return 0.5 * np.log(2 * np.pi * k) + inverse * (1 / 12 - inverse * inverse / 360)


_STEPS = np.arange(1.0, 255)
_EXCESS = np.concatenate(
    [
        np.cumsum(np.concatenate([[0.0, 1.0], 1 - _STEPS * np.log1p(1 / _STEPS)])),
        stirling_excess(np.arange(256.0, 16384)),
    ]
)


def factorial_excess(k: Floats) -> Floats:
    """The same for any whole k."""
    if type(k) is not np.ndarray:
        return cast(Floats, _EXCESS[int(k)]) if 0 <= k < _EXCESS.size else stirling_excess(k)
    tabulated = _EXCESS.take(k.astype(np.intp), mode="clip")
    return patch(tabulated, k >= _EXCESS.size, stirling_excess, k)


def log1p_remainder(t: Floats) -> Floats:
    """log(1 + t) − t, for |t| up to 0.01."""
    series = t * (1 / 9) - 1 / 8
    for coefficient in (1 / 7, -1 / 6, 1 / 5, -1 / 4, 1 / 3, -1 / 2):
        series = series * t + coefficient
    return series * t * t
