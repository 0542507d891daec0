"""Gamma, lognormal and Weibull fits, against the `fitdistrplus` package."""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

import exactstat as es
from rcompare import cases
from rcompare.model import Case, Comparison, one_by_one
from rcompare.tolerances import relative

FAMILIES = ("gamma", "lognormal", "weibull")
# Days from exposure to onset of SARS-CoV-2 Omicron, read by Gen Kuroki off a chart in an interim
# report of Japan's National Institute of Infectious Diseases.
OMICRON = {"edges": [day + 0.5 for day in range(9)], "counts": [19, 28, 31, 16, 11, 5, 2, 1]}
# A dozen made-up concentrations, of which half are below three different limits.
_MEASURED = [0.0007, 0.0013, 0.0024, 0.0031, 0.0058, 0.012]
TRACES = {
    "low": [-math.inf] * 6 + _MEASURED,
    "high": [0.0005, 0.0005, 0.001, 0.001, 0.002, 0.002, *_MEASURED],
}

R_FIT = """
    distr <- switch(family, lognormal = "lnorm", family)
    search <- function(...) {{
        found <- optim(..., control = list(reltol = 1e-15, maxit = 5000))
        # Code 10 says that rounding keeps the simplex from shrinking further, which is the aim.
        if (found$convergence == 10) found$convergence <- 0
        found
    }}
    fitted <- fitdistrplus::{function}({data}, distr, custom.optim = search)
"""
R_CURVE = """
    e <- fitted$estimate
    parameters <- switch(family, gamma = c(e[1], 1 / e[2]), lognormal = c(exp(e[1]), e[2]), e)
    c(parameters, do.call(paste0("q", distr), c(list(c(0.5, 0.95, 0.99)), as.list(e))))
"""
R_MIDPOINTS = "rep((edges[-1] + edges[-length(edges)]) / 2, counts)"
R_BOUNDS = """data.frame(
    left = ifelse(is.finite(low), low, NA), right = ifelse(is.finite(high), high, NA)
)"""
R_BINS = """data.frame(
    left = rep(edges[-length(edges)], counts),
    right = rep(ifelse(is.finite(edges[-1]), edges[-1], NA), counts)
)"""


def _sample(rng: Generator, smallest: int) -> np.ndarray:
    """From any of the three families, so that most fits are of the wrong one."""
    n, shape = smallest + cases.size(rng, 300), cases.log_uniform(rng, 1, 6)
    draws = rng.gamma(shape, size=n), rng.lognormal(0, 1 / shape, n), rng.weibull(shape, n)
    return cases.pick(rng, draws) * cases.log_uniform(rng, 0.5, 20)


def _samples(rng: Generator) -> list[Case]:
    return cases.with_every([{"x": _sample(rng, 5).tolist()} for _ in range(12)], family=FAMILIES)


def _histograms(rng: Generator, last_edges: tuple[float, ...]) -> list[Case]:
    def draw() -> Case:
        x = _sample(rng, 40)
        shares = np.linspace(0.15, 0.9, rng.integers(3, 9))
        ends = cases.pick(rng, (0, x.min() / 2)), x.max() * cases.pick(rng, last_edges)
        edges = np.r_[ends[0], np.quantile(x, shares), ends[1]]
        return {"edges": edges.tolist(), "counts": np.histogram(x, edges)[0].tolist()}

    return cases.with_every([OMICRON, *(draw() for _ in range(7))], family=FAMILIES)


def _censored(rng: Generator) -> list[Case]:
    """Values with three lower limits, and perhaps an upper one."""

    def draw() -> Case:
        x = _sample(rng, 20)
        floors = rng.choice(np.quantile(x, [0.2, 0.35, 0.5]), x.size)
        ceiling = cases.pick(rng, (math.inf, np.quantile(x, 0.85)))
        low, high = np.where(x < floors, -math.inf, x), np.where(x > ceiling, math.inf, x)
        return {"low": np.minimum(low, ceiling).tolist(), "high": np.maximum(high, floors).tolist()}

    return cases.with_every([TRACES, *(draw() for _ in range(7))], family=FAMILIES)


def _curve(fitted: es.Fit) -> list[float]:
    """The lognormal's first parameter can be 0, so its exponential is compared."""
    first, second = fitted.params.values()
    first = math.exp(first) if fitted.family == "lognormal" else first
    return [first, second, *fitted.quantile([0.5, 0.95, 0.99])]


def _comparisons(
    function: str, form: str, draw: Callable, ours: Callable[..., es.Fit], r_data: str
) -> tuple[Comparison, ...]:
    r_fit = R_FIT.format(function=function, data=r_data)
    return (
        Comparison(
            function=f"fitdistrplus::{function}",
            quantity=f"parameters and quantiles, {form}",
            cases=draw,
            ours=one_by_one(lambda **case: _curve(ours(**case))),
            r_code=r_fit + R_CURVE,
            tolerance=relative(
                1e-5,
                "R's Nelder-Mead search stops on the log-likelihood, which is flat at its peak, "
                "so even at reltol = 1e-15 it finds about half of a parameter's digits.",
            ),
        ),
        Comparison(
            function=f"fitdistrplus::{function}",
            quantity=f"log-likelihood and AIC, {form}",
            cases=draw,
            ours=one_by_one(lambda **case: [(fitted := ours(**case)).loglik, fitted.aic]),
            r_code=r_fit + "c(fitted$loglik, fitted$aic)",
            tolerance=relative(1e-10, "Both sides reach the same peak.", floor=1),
        ),
    )


def _histogram_fit(likelihood: str) -> Callable[..., es.Fit]:
    return lambda edges, counts, family: es.fit(
        es.Histogram(edges, counts), family, likelihood=likelihood
    )


COMPARISONS = (
    *_comparisons("fitdist", "sample", _samples, lambda x, family: es.fit(x, family), "x"),
    *_comparisons(
        "fitdist",
        "midpoints",
        lambda rng: _histograms(rng, (1.1,)),
        _histogram_fit("midpoint"),
        R_MIDPOINTS,
    ),
    *_comparisons(
        "fitdistcens",
        "bins",
        lambda rng: _histograms(rng, (1.1, math.inf)),
        _histogram_fit("binned"),
        R_BINS,
    ),
    *_comparisons(
        "fitdistcens",
        "censored values",
        _censored,
        lambda low, high, family: es.fit(es.Censored(low, high), family),
        R_BOUNDS,
    ),
)
