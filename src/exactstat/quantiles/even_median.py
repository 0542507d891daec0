"""Why the bootstrap method treats the median of an even sample as that of one value more."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import xlog1py

from exactstat.checks import Floats, as_counts, as_floats, require, single
from exactstat.elementwise import evaluate, scalar, where
from exactstat.families.beta_integral import gauss_legendre
from exactstat.quantiles.numerics import log_gamma_peak

_NODES, _WEIGHTS = gauss_legendre(48)
_DROP = 40.0  # the integrand is cut off once it is below exp(-_DROP)


class MedianDensities(NamedTuple):
    """The exact density, and those of Beta((m + 1)/2, (m + 1)/2) for m = n and m = n + 1."""

    exact: Any
    beta_n: Any
    beta_n_plus_1: Any


def even_median_densities(n: int, x: ArrayLike) -> MedianDensities:
    """The density at x of the median of n uniform values, n even, and two approximations to it.

    For ten values, m = n + 1 comes nearer to the exact peak than m = n does:

    >>> [round(density, 3) for density in even_median_densities(10, 0.5)]
    [2.734, 2.587, 2.707]
    """
    size = single(as_counts(n, "n"), "n")
    require(size > 0 and size % 2 == 0, size, "n", "must be even and at least 2")
    half = scalar(size / 2)

    def compute(x: Floats) -> tuple[Floats, ...]:
        near = np.maximum(np.minimum(x, 1 - x), 0.0)
        densities = (_exact(half, near), _beta(half + 0.5, near), _beta(half + 1, near))
        return tuple(where(near > 0, density, 0.0) for density in densities)

    points = as_floats(x, "x")
    return MedianDensities(*evaluate(compute, [points], points.shape))


def _beta(a: Floats, x: Floats) -> Floats:
    """The density of Beta(a, a) at x ≤ 1/2."""
    log_product = where(x < 0.25, np.log(4 * x * (1 - x)), np.log1p(-((1 - 2 * x) ** 2)))
    return 4 * np.exp((a - 1) * log_product + 2 * log_gamma_peak(a) - log_gamma_peak(2 * a))


def _exact(half: Floats, x: Floats) -> Floats:
    # The joint density of the two middle values, x·(1 − u) and x·(1 + u), is integrated over u.
    odds = x / (1 - x)
    reach = np.minimum(_DROP / ((half - 1) * (1 + odds)), 1.0)
    u = np.multiply.outer(_NODES, reach)
    heights = np.exp(xlog1py(half - 1, -u) + xlog1py(half - 1, -odds * u))
    integral: Floats = reach * np.einsum("i,i...->...", _WEIGHTS, heights)
    return 4 * half * x * _beta(half, x) * integral
