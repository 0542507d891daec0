"""The defining equations, by plain summation in 40-digit arithmetic. Nothing of exactstat's."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import accumulate
from math import comb

import mpmath

context = mpmath.MPContext()
context.dps = 40
mpf = context.mpf

Masses = dict[int, mpmath.mpf]  # in rising order of the count
TIE = 1 + mpf("1e-7")
_NEGLIGIBLE = mpf("1e-45")


def binomial(n: int, odds: mpmath.mpf, x: int) -> Masses:
    return _masses(0, n, lambda k: odds * (n - k) / (k + 1), int(n * odds / (1 + odds)), x)


def odds_of(p: float) -> mpmath.mpf:
    return mpf(p) / (1 - mpf(p))


def poisson(mean: mpmath.mpf, x: int) -> Masses:
    return _masses(0, float("inf"), lambda k: mean / (k + 1), x, x)


def hypergeometric(a: int, b: int, c: int, d: int, odds: mpmath.mpf) -> Masses:
    def step(k: int) -> mpmath.mpf:
        return odds * ((a + b - k) * (a + c - k)) / ((k + 1) * (d - a + k + 1))

    return _masses(a - min(a, d), a + min(b, c), step, a, a)


def stratified(cells: list[int], odds: mpmath.mpf) -> Masses:
    """The sum of the first cells of 2×2 tables, which come four cells at a time."""
    terms = {k: weight * odds**k for k, weight in _convolved(tuple(cells)).items()}
    total = context.fsum(terms.values())
    return {k: terms[k] / total for k in sorted(terms)}


@cache
def _convolved(cells: tuple[int, ...]) -> dict[int, int]:
    weights = {0: 1}
    for start in range(0, len(cells), 4):
        a, b, c, d = cells[start : start + 4]
        earlier, weights = weights, Counter()
        for k in range(a - min(a, d), a + min(b, c) + 1):
            ways = comb(a + b, k) * comb(c + d, a + c - k)
            weights.update({total + k: weight * ways for total, weight in earlier.items()})
    return weights


def _masses(low: int, high: float, step: Callable, start: int, x: int) -> Masses:
    """From step(k) = f(k + 1)/f(k), out to where the mass is nothing beside f(start) and f(x)."""
    weights = {start: mpf(1)}
    for side, end in ((1, high), (-1, low)) if x >= start else ((-1, low), (1, high)):
        k, weight = start, mpf(1)
        while k != end and (x not in weights or weight > _NEGLIGIBLE * min(1, weights[x])):
            weight = weight * step(k) if side > 0 else weight / step(k - 1)
            k += side
            weights[k] = weight
    total = context.fsum(weights.values())
    return {k: weights[k] / total for k in sorted(weights)}


def mean(f: Masses) -> mpmath.mpf:
    return context.fdot(f.items())


def pvalue(f: Masses, x: int, method: str, alternative: str) -> mpmath.mpf:
    share = f[x] / 2 if method == "midp" else f[x]
    less = context.fsum(f[k] for k in f if k < x) + share
    greater = context.fsum(f[k] for k in f if k > x) + share
    if alternative != "two.sided":
        return less if alternative == "less" else greater
    if method in ("central", "midp"):
        return min(1, 2 * min(less, greater))
    return context.fsum(f[k] for k in f.keys() - less_extreme(f, x, method))


def less_extreme(f: Masses, x: int, method: str) -> list[int]:
    """The counts that Sterne's or Blaker's p-value of x leaves out."""
    rank = f
    if method == "blaker":
        below, above = accumulate(f.values()), list(accumulate(reversed(f.values())))[::-1]
        rank = dict(zip(f, map(min, below, above), strict=True))
    bound = rank[x] * TIE
    return [k for k in f if rank[k] > bound]


def binomial_umpu(n: int, p: float, alpha: float, counts: list[int]) -> list[mpmath.mpf]:
    """φ at these counts. At p = 0 or 1 it is the limit of the tests beside it."""
    if alpha in (0, 1):
        return [mpf(alpha)] * len(counts)
    if p in (0, 1):
        return [mpf(alpha if abs(x - n * p) <= 1 else 1) for x in counts]
    phi = umpu(binomial(n, odds_of(p), round(n * p)), alpha)
    return [phi.get(x, mpf(1)) for x in counts]


def umpu(f: Masses, alpha: float) -> dict[int, mpmath.mpf]:
    """φ, by rejecting inwards from both ends, equal moments at a time, until the size is α."""
    centre, spare = mean(f), mpf(alpha)
    kept = dict(f)
    lower, upper = min(f), max(f)
    while spare > 0 and lower < upper and lower < centre < upper:
        near, far = centre - lower, upper - centre
        moments = kept[lower] * near, kept[upper] * far, spare / (1 / near + 1 / far)
        moment = min(moments)
        kept[lower] -= moment / near
        kept[upper] -= moment / far
        spare = 0 if moment == moments[2] else spare - moment / near - moment / far
        lower += moment == moments[0]
        upper -= moment == moments[1]
    if spare > 0:  # All that is left is the mean itself.
        kept[int(context.nint(centre))] -= spare
    return {k: 1 - kept[k] / f[k] for k in f}
