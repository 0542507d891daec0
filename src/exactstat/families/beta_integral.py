"""The integral behind the binomial, Poisson and negative binomial tails.

SciPy's incomplete beta and gamma functions underflow where p-values must go on in logs, and
`gammainc` is off by half at six standard deviations from a mean of 3e8. As a ratio to the mass at
its end, a tail is a tame integral at any size, which a fixed Gauss-Legendre rule does faster.
"""

from typing import cast

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import at_least, at_most, patch, where
from exactstat.families.saddlepoint import log1p_remainder

_DROP = 35.0  # the integrand is cut off where it has fallen to exp(-_DROP)
_BLOCK = 4096


def gauss_legendre(count: int) -> tuple[Floats, Floats]:
    """Nodes and weights on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


_NODES, _WEIGHTS = gauss_legendre(22)
_NODE_COLUMN = _NODES[:, None]


def beta_integral(a: Floats, b: Floats, odds: Floats, slope: Floats) -> Floats:
    """The integral of (1 − u)^a·(1 + odds·u)^b from 0 to 1, for whole a and b.

    `slope` is a − b·odds to full precision, and is at least −1.
    """
    odds = where(b > 0, odds, 0.0)
    reach = _reach(a, b, odds, slope)
    integral = _plain(a, b, odds, reach)
    return patch(integral, a * reach > 1e4, _without_cancellation, a, b, odds, slope, reach)


def _reach(a: Floats, b: Floats, odds: Floats, slope: Floats) -> Floats:
    curvature = a + b * odds * odds
    u = at_most(2 * _DROP / (slope + np.sqrt(slope * slope + 2 * _DROP * curvature)), 0.9)
    # The log of the integrand is concave, so a Newton step never falls short.
    excess = a * np.log1p(-u) + b * np.log1p(odds * u) + _DROP
    descent = a / (1 - u) - b * odds / (1 + odds * u)
    return at_most(u + excess / at_least(descent, 0.0), 1.0)


def _plain(a: Floats, b: Floats, odds: Floats, reach: Floats) -> Floats:
    if type(reach) is not np.ndarray:
        logs = np.log1p(_NODE_COLUMN * np.array((-reach, odds * reach))).dot(np.array((a, b)))
        return cast(Floats, reach * _WEIGHTS.dot(np.exp(logs)))
    a, b, falling, rising = np.broadcast_arrays(a, b, -reach, odds * reach)
    means = np.empty_like(reach)
    for start in range(0, reach.size, _BLOCK):
        part = slice(start, start + _BLOCK)
        logs = _log_power(falling[part], a[part])
        logs += _log_power(rising[part], b[part])
        np.einsum("i,ij->j", _WEIGHTS, np.exp(logs, out=logs), out=means[part])
    return reach * means


def _log_power(scale: Floats, power: Floats) -> Floats:
    logs = _NODE_COLUMN * scale
    np.log1p(logs, out=logs)
    logs *= power
    return logs


def _without_cancellation(
    a: Floats, b: Floats, odds: Floats, slope: Floats, reach: Floats
) -> Floats:
    u = np.multiply.outer(_NODES, reach)
    logs = a * log1p_remainder(-u) + b * log1p_remainder(odds * u) - slope * u
    return cast(Floats, reach * np.einsum("i,i...->...", _WEIGHTS, np.exp(logs)))
