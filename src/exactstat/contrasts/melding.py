"""Melding (Fay, Proschan and Brittain, 2015), written once.

Every melded p-value is the probability that two independent confidence variables (X, Y) fall
below a curve. That is the integral of X's density times Y's cdf along the curve, where X is taken
to be the narrower of the two, so that the cdf has no sharp step. Over w = log(s/r) the integrand
is smooth, has one peak and dies away at both ends, so the trapezoid rule converges exponentially.
"""

import numpy as np

from exactstat.checks import Floats
from exactstat.contrasts.curves import Curve, Transposed, Turned
from exactstat.contrasts.variables import Lower
from exactstat.elementwise import at_most, log_add, log_complement, patch, scalar, where
from exactstat.families.binomial import shares

_DROP = 25.0  # the integrand is cut off where it has fallen to exp(-_DROP)
_REACH = 400.0  # of w, which covers proportions down to 1e-173
_PROBES = np.linspace(0, 1, 14)[:, None]
_MOST_ZOOMS = 30
_NODES, _MOST_NODES = 32, 4096
_ROUGHNESS = 1e-6


def log_below(x: Lower, y: Lower, curve: Curve, slope: Floats) -> Floats:
    """The log of P((X, Y) is on or below the curve). `slope` is about |dy/dx| near the means."""
    log = _over_narrower(x, y, curve, slope)
    nearly_sure = (log > -1e-4) & (x.events > 0) & (y.events > 0)
    return patch(log, nearly_sure, _from_above, *x, *y, curve, slope)


def _from_above(a: Floats, b: Floats, c: Floats, d: Floats, curve: Curve, slope: Floats) -> Floats:
    x, y = Lower(a, b).complement(), Lower(c, d).complement()
    return log_complement(_over_narrower(x, y, Turned(curve), slope))


def _over_narrower(x: Lower, y: Lower, curve: Curve, slope: Floats) -> Floats:
    over_x = (x.events == 0) | (x.sd * slope < y.sd)
    log = patch(scalar(np.nan), over_x, _over_first, *x, *y, curve)
    return at_most(patch(log, ~over_x, _over_first, *y, *x, Transposed(curve)), 0.0)


def _over_first(a: Floats, b: Floats, c: Floats, d: Floats, curve: Curve) -> Floats:
    start_x, start_y = curve.at(scalar(0), scalar(1))
    before = Lower(a, b).log_cdf(start_x) + Lower(c, d).log_cdf(start_y)
    along = patch(scalar(-np.inf), (a > 0) & (start_x.speed > 0), _integral, a, b, c, d, curve)
    return log_add(before, along)


def _integral(a: Floats, b: Floats, c: Floats, d: Floats, curve: Curve) -> Floats:
    shape = np.shape(a + b + c + d + curve.at(scalar(0.5), scalar(0.5))[0].p)
    low = np.full(shape or 1, -_REACH)
    low, high = _window(0, low, -low, a, b, c, d, curve)
    return _trapezoid(_NODES, low, high, a, b, c, d, curve).reshape(shape)[()]


def _window(
    count: int, low: Floats, high: Floats, a: Floats, b: Floats, c: Floats, d: Floats, curve: Curve
) -> tuple[Floats, Floats]:
    """Zoom in on the range of w that counts, by a cheap bound on the integrand."""
    s, r = shares(np.exp(low + (high - low) * _PROBES))
    (at_x, at_y), x, y = curve.at(s, r), Lower(a, b), Lower(c, d)
    shortfall = y.shortfall(at_y)
    logs = np.log(s / at_x.p * r * at_x.speed) - x.drop(at_x, x.shortfall(at_x))
    logs -= where(shortfall > 0, y.drop(at_y, shortfall), 0.0)
    counts = logs >= np.fmax.reduce(logs, axis=0) - _DROP
    step = (high - low) / (len(_PROBES) - 1)
    before, after = counts.argmax(axis=0), counts[::-1].argmax(axis=0)
    low, high = low + step * (before - 1).clip(0), high - step * (after - 1).clip(0)
    wide = (before + after > len(_PROBES) // 2) & (count < _MOST_ZOOMS)
    return patch((low, high), wide, _window, count + 1, low, high, a, b, c, d, curve)


def _trapezoid(
    nodes: int, low: Floats, high: Floats, a: Floats, b: Floats, c: Floats, d: Floats, curve: Curve
) -> Floats:
    places, step = np.arange(nodes)[:, None], (high - low) / nodes
    s, r = shares(np.exp(low) * np.exp(step * (places + 0.5)))
    (at_x, at_y), x = curve.at(s, r), Lower(a, b)
    logs = np.log(s / at_x.p * r * at_x.speed * a) + x.log_mass(at_x, x.shortfall(at_x))
    logs += Lower(c, d).log_cdf(at_y)
    peak = logs.max(axis=0)
    terms = np.exp(logs - peak)
    total = terms.sum(axis=0)
    # The rule's error is far below the integrand's content at periods of two and three steps.
    waves = np.exp(2j * np.pi * places / np.array([2, 3])).T @ terms / total
    roughness = abs(waves[0]) + abs(waves[1]) ** 2
    rough = (roughness > _ROUGHNESS * (1 - peak / 100)) & (nodes < _MOST_NODES)
    log = where(peak > -np.inf, peak + np.log(total * np.maximum(step, 1e-16)), -np.inf)
    return patch(log, rough, _trapezoid, 2 * nodes, low, high, a, b, c, d, curve)
