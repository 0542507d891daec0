"""Root finding in η, for every element at once."""

from collections.abc import Callable
from typing import Any, ClassVar, Protocol

import numpy as np
from scipy.special import ndtri_exp

from exactstat.checks import Floats
from exactstat.discrete.tails import OneSided
from exactstat.elementwise import at_least, at_most, clip, patch, scalar, where
from exactstat.families.law import Law

# function(law, *arguments), with the law set at the η being tried.
Equation = Callable[..., Floats]

_MOST_STEPS = 150


class Tunable(Protocol):
    """A law, or anything else that a value of η sets."""

    NATURAL_RANGE: ClassVar[tuple[float, float]]

    def at(self, natural: Floats) -> Any: ...


def locate(law: Law, x: Floats) -> tuple[Floats, Floats]:
    """A value of η under which x is typical, and about its standard error."""
    k = at_most(x, law.high - 1)
    reference = scalar(-1.0)
    natural = clip(reference - np.log(law.at(reference).step(k)), *law.NATURAL_RANGE)
    near = law.at(natural)
    variance = at_least(near.variance, 0.25)
    natural = clip(natural + near.deviation(x) / variance, *law.NATURAL_RANGE)
    return natural, 1 / np.sqrt(variance)


def solve(
    equation: Equation,
    law: Tunable,
    arguments: tuple[Any, ...],
    rising: Floats,
    start: Floats,
    scale: Floats,
    bracket: tuple[Floats, Floats] | None = None,
    precision: float = 1e-10,
) -> Floats:
    """The η at which `equation` crosses 0, upwards if `rising` is 1 and downwards if it is −1.

    The equation should change by about 1 when η changes by `scale`. Without a `bracket`, a root
    beyond the law's range of η is infinite. The last step is at most `precision` times `scale`.
    """
    low, high = bracket or (scalar(-np.inf), scalar(np.inf))
    start = clip(start, *law.NATURAL_RANGE)
    nowhere = scalar(np.nan)
    state = (start, nowhere, nowhere, low, high, scalar(np.inf))
    return _secant(0, equation, law, arguments, rising, (scale, precision), state)


def _secant(
    count: int,
    equation: Equation,
    law: Tunable,
    arguments: tuple[Any, ...],
    rising: Floats,
    scales: tuple[Floats, float],
    state: tuple[Floats, ...],
) -> Floats:
    (scale, precision), (point, previous, previous_value, low, high, older_step) = scales, state
    value = rising * equation(law.at(point), *arguments)
    low, high = where(value < 0, point, low), where(value < 0, high, point)

    last_step = at_least(abs(point - previous), 0.0)
    slope = (value - previous_value) / (point - previous) if count else 1 / scale
    longest = 3 * (last_step + scale)
    step = where(slope > 0, clip(-value / slope, -longest, longest), -np.sign(value) * longest)
    tolerance = precision * scale + 1e-15 * abs(point)
    # A secant across a jump takes a tiny step too, so the value must also be small.
    converged = (value == 0) | (at_least(abs(step), abs(value) * scale / 100) <= tolerance)

    following = point + step
    stalls = (following <= low) | (following >= high) | (abs(step) > older_step / 2)
    stalls = stalls | (abs(step) <= tolerance)
    safe = where(high - low < np.inf, (low + high) / 2, point - np.sign(value) * longest)
    following = clip(where(stalls, safe, following), *law.NATURAL_RANGE)

    least, most = law.NATURAL_RANGE
    root = where(converged, point + where(value == 0, 0.0, step), (low + high) / 2)
    root = where(high <= least, -np.inf, where(low >= most, np.inf, root))
    unsettled = ~converged & (high - low > tolerance / 100 + 4e-16 * abs(point))
    unsettled = unsettled & (high > least) & (low < most)
    if count == _MOST_STEPS:
        return root
    state = (following, point, value, low, high, last_step if count else older_step)
    return patch(
        root, unsettled, _secant, count + 1, equation, law, arguments, rising, scales, state
    )


def natural_estimate(law: Law, x: Floats) -> Floats:
    """The maximum likelihood η: infinite at an end of the support, NaN if that is one point."""
    at_end = where(law.low == law.high, np.nan, where(x == law.low, -np.inf, np.inf))
    return patch(at_end, (x > law.low) & (x < law.high), _match_mean, law, x)


def _match_mean(law: Law, x: Floats) -> Floats:
    start, scale = locate(law, x)
    return solve(_excess_mean, law, (x, scale), scalar(1), start, scale)


def _excess_mean(law: Law, x: Floats, scale: Floats) -> Floats:
    return -law.deviation(x) * scale


def tail_limit(
    tail: OneSided,
    law: Law,
    x: Floats,
    side: Floats,
    log_alpha: Floats,
    located: tuple[Floats, Floats] | None = None,
) -> Floats:
    """The η at which a one-sided p-value, which falls outwards, reaches α."""
    natural, scale = located or locate(law, x)
    target = ndtri_exp(log_alpha)
    start = natural + side * (target - scale / 2) * scale
    return solve(_probit_excess, law, (tail, x, side, target), side, start, scale)


def _probit_excess(law: Law, tail: OneSided, x: Floats, side: Floats, target: Floats) -> Floats:
    # On the probit scale a tail is nearly linear in η.
    return ndtri_exp(tail(law, x, side)) - target
