"""The populations from which histograms are simulated."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType

from scipy.special import gammainc, gammaincinv, ndtr, ndtri


@dataclass(frozen=True)
class Population:
    """A continuous population. `label` states its parameters; its functions take one number."""

    label: str
    cdf: Callable[[float], float] = field(repr=False)
    quantile: Callable[[float], float] = field(repr=False)


POPULATIONS: Mapping[str, Population] = MappingProxyType(
    {
        "uniform": Population("Uniform (0 to 1)", lambda x: min(max(x, 0.0), 1.0), float),
        "normal": Population(
            "Normal (mean 0, SD 1)", lambda x: float(ndtr(x)), lambda q: float(ndtri(q))
        ),
        "gamma": Population(
            "Gamma (shape 2, scale 1)",
            lambda x: float(gammainc(2.0, max(x, 0.0))),
            lambda q: float(gammaincinv(2.0, q)),
        ),
        "exponential": Population(
            "Exponential (mean 1)", lambda x: -math.expm1(-max(x, 0.0)), lambda q: -math.log1p(-q)
        ),
        "lognormal": Population(
            "Lognormal (meanlog 0, sdlog 1)",
            lambda x: float(ndtr(math.log(x))) if x > 0 else 0.0,
            lambda q: math.exp(ndtri(q)),
        ),
    }
)
