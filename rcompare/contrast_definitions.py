"""One-sided p-values of differences and ratios, straight from their definitions.

Each gives `greater`. `less` is the same with the groups exchanged and the null value mirrored.
"""

from functools import cache
from itertools import pairwise

import mpmath as mp
import numpy as np
from scipy.optimize import minimize_scalar
from scipy.stats import binom


class Beta:
    """Beta(a, b) for whole a and b: the point 0 if a is 0, and the point 1 if b is 0."""

    def __init__(self, a, b):
        self.a, self.b = int(a), int(b)
        self.point = 0 if a == 0 else 1 if b == 0 else None
        self.mean = mp.mpf(self.a) / (self.a + self.b)
        self.sd = mp.sqrt(self.mean * (1 - self.mean) / (self.a + self.b + 1))
        self.top = 1
        self.scale = None if self.point is not None else 1 / mp.beta(self.a, self.b)

    def pdf(self, t):
        return self.scale * t ** (self.a - 1) * (1 - t) ** (self.b - 1)

    def cdf(self, t):
        if self.point is not None or not 0 < t < 1:
            return mp.mpf(t >= (1 if self.point is None else self.point))
        if self.b <= self.a + 200:
            return _binomial_head(self.b, self.a + self.b - 1, 1 - t, t)
        with mp.extradps(60):
            return 1 - _binomial_head(self.a, self.a + self.b - 1, t, 1 - t)


def _binomial_head(terms, n, p, q):
    term, odds, total = q**n, p / q, 0
    for k in range(terms):
        total, term = total + term, term * odds * (n - k) / (k + 1)
    return total


class Gamma:
    def __init__(self, shape, exposure):
        self.shape, self.rate = int(shape), mp.mpf(exposure)
        self.point = None if shape else 0
        self.mean, self.sd = shape / self.rate, mp.sqrt(shape) / self.rate
        self.top = mp.inf

    def pdf(self, t):
        x = self.rate * t
        return self.rate * x ** (self.shape - 1) * mp.exp(-x) / mp.factorial(self.shape - 1)

    def cdf(self, t):
        if self.point == 0 or t <= 0:
            return mp.mpf(self.point == 0 and t >= 0)
        return mp.gammainc(self.shape, 0, self.rate * t, regularized=True)


def _mean_cdf(outer, inner, bound, inverse):
    """The mean over `outer` of inner.cdf(bound(outer)). `inverse` undoes `bound`."""
    if outer.point is not None:
        return inner.cdf(bound(mp.mpf(outer.point)))

    def integrand(t):
        return outer.pdf(t) * inner.cdf(bound(t))

    def split(spots):
        return sorted({mp.mpf(0), mp.mpf(outer.top), *(t for t in spots if 0 < t < outer.top)})

    spots = [outer.mean + k * outer.sd for k in (-8, -3, 0, 3, 8, 24, 72)]
    spots += [inverse(t) for t in (0, 1, *(inner.mean + k * inner.sd for k in (-8, 0, 8, 40)))]
    # Far in a tail the peak is elsewhere. Halve the pieces beside the highest point until it shows.
    points, height = split(spots), cache(lambda t: integrand(t) if 0 < t < outer.top else 0)
    for _ in range(60):
        middles = [min((s + t) / 2, 2 * s + outer.sd * 99) for s, t in pairwise(points)]
        peak = max([*points, *middles], key=height)
        near = sorted(middles, key=lambda t: abs(t - peak))[:3]
        points = split([*points, *near])
        if min(map(height, near)) >= height(peak) / 1e4:
            break
    # quad's tolerance is absolute, so a small integral is scaled up first.
    size = height(peak) * outer.sd or 1
    return size * mp.quad(lambda t: integrand(t) / size, points, maxdegree=4)


def melded(a, b, c, d, null, ratio):
    shift, slope = (0, null) if ratio else (null, 1)
    upper, lower = Beta(c + 1, d), Beta(a, b + 1)
    return _mean_cdf(upper, lower, lambda t: shift + slope * t, lambda t: (t - shift) / slope)


def melded_rates(x, y, first, second, null):
    return _mean_cdf(Gamma(y + 1, second), Gamma(x, first), lambda t: t + null, lambda t: t - null)


def melded_pairs(b, c, n, null):
    discordant = Beta(b + c, n - b - c + 1) if null > 0 else Beta(b + c + 1, n - b - c)
    return _mean_cdf(
        discordant,
        Beta(b, c + 1),
        lambda t: (1 + null / t) / 2 if t else (2 if null >= 0 else -2),
        lambda s: null / (2 * s - 1) if s != 0.5 else 1,
    )


def _line(null, ratio):
    """The range of the second risk, and the first risk's intercept and slope."""
    if ratio:
        return 0 * null, min(1, 1 / null), 0, null
    return max(0, -null), min(1, 1 - null), null, 1


def scores(x1, n1, x2, n2, null, ratio, steps=64):
    """Z, with the likelihood's peak found by bisection. It takes arrays of floats, or mpf."""
    low, high, shift, slope = _line(null, ratio)
    low, high = low + 0 * (x1 + x2), high + 0 * (x1 + x2)
    for _ in range(steps):
        p2 = (low + high) / 2
        p1 = shift + slope * p2
        pull = slope * (x1 - n1 * p1) * p2 * (1 - p2) + (x2 - n2 * p2) * p1 * (1 - p1)
        low, high = low + (p2 - low) * (pull > 0), high + (p2 - high) * (pull <= 0)
    variance = abs(p1 * (1 - p1) / n1 + slope**2 * p2 * (1 - p2) / n2)
    distance = x1 / n1 - slope * x2 / n2 - shift
    return distance / (variance + (distance == 0)) ** 0.5


def normal(a, b, c, d, null, ratio):
    with mp.workdps(80):
        a, b, c, d, null = (mp.mpf(float(each)) for each in (a, b, c, d, null))
        z = scores(a, a + b, c, c + d, null, ratio, steps=240)
        return mp.ncdf(-z * mp.sqrt(1 - 1 / (a + b + c + d)))


def unconditional(a, b, c, d, null, ratio):
    """Over every table, with a fine grid along the null line and a search at each high peak."""
    first, second = np.arange(a + b + 1.0), np.arange(c + d + 1.0)
    z = scores(first[:, None], a + b, second, c + d, float(null), ratio)
    region = z >= z[a, c] - 1e-11 * (1 + abs(z[a, c]))
    low, high, shift, slope = _line(float(null), ratio)

    def probability(angle):
        p2 = (low + (high - low) * np.sin(np.atleast_1d(angle)) ** 2)[:, None].clip(0, 1)
        masses = binom.pmf(first, a + b, (shift + slope * p2).clip(0, 1))
        return (masses @ region * binom.pmf(second, c + d, p2)).sum(axis=1)

    angles, step = np.linspace(0, np.pi / 2, 600, retstep=True)
    values = probability(angles)
    peaks = (values > np.roll(values, 1)) & (values >= np.roll(values, -1))
    best = values.max()
    for angle in angles[peaks & (values > 0.99 * best) & (best < 1 - 1e-12)]:
        bounds, options = (angle - step, angle + step), {"xatol": 1e-8}
        found = minimize_scalar(lambda t: -probability(t)[0], bounds=bounds, options=options)
        best = max(best, -found.fun)
    return best
