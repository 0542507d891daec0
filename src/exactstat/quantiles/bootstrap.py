"""The beta law W that stands in for resampling: where a resample's quantile falls on the ecdf."""

from typing import Any, cast

import numpy as np
from scipy.special import betainc, betaincc, betainccinv, betaincinv

from exactstat.checks import Floats
from exactstat.elementwise import at_least, patch, scalar, where
from exactstat.families.law import DOWN
from exactstat.quantiles.numerics import (
    LARGE_SHAPE,
    LOG_SMALL_TAIL,
    first_true,
    log_falling_integral,
    log_gamma_peak,
    log_one_minus_exp,
    log_ratio,
)

_NEAR = 64  # SciPy's quantile is usually within this many floats of the point


def beta_shapes(n: Floats, q: Any) -> tuple[Floats, Floats]:
    m = n + (q == 0.5) * (1 - n % 2)
    return q * (m + 1), (1 - q) * (m + 1)


def log_bootstrap_tail(n: Floats, q: Any, below: Floats, above: Floats, side: Floats) -> Floats:
    """log P(W ≤ below/n) for DOWN and log P(W ≥ below/n) for UP, where `above` is n − below."""
    a, b = beta_shapes(n, q)
    x, y = below / n, above / n
    return log_beta_cdf(a, b, x, y) if side == DOWN else log_beta_cdf(b, a, y, x)


def bootstrap_point(n: int, q: float, tail: float, side: Floats) -> float:
    """The point that W passes on that side with probability `tail`."""
    a, b = beta_shapes(scalar(n), q)

    def reached(bits: np.int64) -> Any:
        x = scalar(np.int64(bits).view(np.float64))
        if side == DOWN:
            return log_beta_cdf(a, b, x, 1 - x) >= np.log(tail)
        return log_beta_cdf(b, a, 1 - x, x) <= np.log(tail)

    # Positive floats are ordered like their bit patterns, so this finds the point to the last bit.
    with np.errstate(all="ignore"):
        one = np.float64(1).view(np.int64)
        guess = np.float64((betaincinv if side == DOWN else betainccinv)(a, b, tail)).view(np.int64)
        low, high = guess - _NEAR, guess + _NEAR
        is_between = 0 < low < high < one and not reached(low) and reached(high)
        bits = first_true(reached, *((low, high) if is_between else (np.int64(0), one)))
    return float(np.int64(bits).view(np.float64))


def log_beta_cdf(a: Floats, b: Floats, x: Floats, y: Floats) -> Floats:
    """log P(Beta(a, b) ≤ x), where y is 1 − x to full precision."""
    small = (a < LARGE_SHAPE) | (b < LARGE_SHAPE)
    log = patch(scalar(-np.inf), small, _from_scipy, a, b, x, y)
    log = patch(log, (log < LOG_SMALL_TAIL) & (x > 0) & (y > 0), _from_integral, a, b, x, y)
    return where(y > 0, log, 0.0)


def _from_scipy(a: Floats, b: Floats, x: Floats, y: Floats) -> Floats:
    tail: Any = np.where(x <= y, betainc(a, b, x), betaincc(b, a, y))
    return cast(Floats, np.log(tail))


def _from_integral(a: Floats, b: Floats, x: Floats, y: Floats) -> Floats:
    past_mean = x * b > y * a
    a, b = where(past_mean, b, a), where(past_mean, a, b)
    x, y = where(past_mean, y, x), where(past_mean, x, y)
    mean, rest = a / (a + b), b / (a + b)
    shift = where(x <= y, x - mean, rest - y)
    log_x = where(x > y, np.log1p(shift / mean), log_ratio(x, mean))
    log_y = where(x > y, log_ratio(y, rest), np.log1p(-shift / rest))
    log_peak = log_gamma_peak(a) + log_gamma_peak(b) - log_gamma_peak(a + b)
    # With t = x·exp(−s) the tail is an integral over s > 0 that has no singular end.
    odds = x / y
    log_integral = log_falling_integral(
        lambda s: (b - 1) * np.log1p(-odds * np.expm1(-s)) - a * s,
        a - (b - 1) * odds,
        at_least(b - 1, 0.0) * odds / y,
    )
    log = log_peak + (a * log_x + b * log_y) - np.log(y) + log_integral
    return where(past_mean, log_one_minus_exp(log), log)
