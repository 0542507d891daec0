"""The power of two groups at many sizes: `two_group_power`'s sum, by recurrences.

In the plane of the two groups' counts, a test's borders lie near a staircase that the normal
approximation gives. Three facts make a total cost a few multiplications:

1. One more draw from the urn takes the null mass and tail from each stair to the next.
2. The same two numbers at a neighbouring count follow from a ratio of masses, so each border can
   be moved until the test's own rule (`borders.py`) accepts it.
3. The groups are independent, so the probability of one side of a staircase is a single sum. Each
   move then adds or removes one table.

The normal test needs only the third fact, since its borders have a formula.

Nothing is approximated. A size at which rounding could have swayed a rule is summed the long way.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.special import ndtri

from exactstat.checks import Floats
from exactstat.discrete.methods import checked_test
from exactstat.discrete.tails import NORMAL_TAIL, SIDES
from exactstat.elementwise import evaluate, scalar
from exactstat.families.hypergeometric import Hypergeometric
from exactstat.families.law import DOWN, UP
from exactstat.planning.borders import RULES, Borders, Rule, basis_of
from exactstat.planning.totals import likely_totals
from exactstat.planning.two_groups import two_group_power

_CELLS = 1 << 14  # sizes times totals at once, which keeps the arrays in the processor's cache
_MOST_MOVES = 30
_ROUNDING = 1e-10  # a generous bound on the error of a tail, relative to the largest on its way


def power_curve(
    n1: Floats, n2: Floats, p1: float, p2: float, *, alpha: float, method: str, alternative: str
) -> Floats:
    """`two_group_power` for flat arrays of sizes that are near each other, unchecked."""
    powers: Floats = np.full(n1.size, np.nan)
    basis = basis_of(checked_test(method, alternative), alternative)
    sides = [i for i, side in enumerate((UP, DOWN)) if SIDES.get(alternative, side) == side]
    sizes, p = np.array([n1, n2]), np.array([p1, p2])
    with np.errstate(all="ignore"):
        if basis is NORMAL_TAIL:
            powers = _by_formula(sizes, p, sides, alpha)
        elif basis in RULES:
            powers = _by_recurrence(sizes, p, sides, RULES[basis], alpha)
    unsure = np.flatnonzero(np.isnan(powers))
    for index in (unsure[i : i + 100] for i in range(0, unsure.size, 100)):
        powers[index] = two_group_power(
            n1[index], n2[index], p1, p2, alpha=alpha, method=method, alternative=alternative
        )
    return powers.clip(0, 1)


def _parts(lengths: Floats) -> Iterator[slice]:
    rows = max(1, _CELLS // int(lengths.max()))
    return (slice(i, i + rows) for i in range(0, lengths.size, rows))


def _by_formula(sizes: Floats, p: Floats, sides: list[int], alpha: float) -> Floats:
    """The normal test keeps an ellipse of tables, so at each y its border solves a quadratic."""
    z, both = -ndtri(alpha / len(sides)), sizes.sum(axis=0)
    powers = np.zeros(both.size)
    for part in _parts(likely_totals(p @ sizes, (p * (1 - p)) @ sizes, both)[1]):
        for own, other in _Truth(sizes[:, part], p, sides).sides:
            n, m = own.n[:, None], other.n[:, None]
            k = z * z * n / (z * z * n + m * (n + m - 1))
            share = (other.counts() / m).clip(0, 1)
            lean = k * (0.5 - share)
            reach = np.sign(z) * np.sqrt(lean * lean + k * share * (1 - share))
            # The tables with no events and with no others are on the ellipse, but their score is 0.
            x = n * share + (n + m) * (lean + reach) + np.sign(z) / 2 * (share == (z > 0))
            tails = 1 - own.look_up(own.cdf, np.arange(n.size)[:, None], np.floor(x))
            tails[abs(x - np.rint(x)) < _ROUNDING * np.sqrt(n + m)] = np.nan
            powers[part] += np.einsum("ij,ij->i", tails, other.masses)
    return powers


def _by_recurrence(sizes: Floats, p: Floats, sides: list[int], rule: Rule, alpha: float) -> Floats:
    """NaN where it cannot be sure. Arrays run over sides, sizes and totals."""
    low, lengths = likely_totals(p @ sizes, (p * (1 - p)) @ sizes, sizes.sum(axis=0))
    own, other = sizes[sides, :, None], sizes[::-1][sides, :, None]
    z = -ndtri(alpha / len(sides))
    x = _proposed(own, other, low[:, None], z)
    start = np.array(evaluate(_mass_and_tail, [own, other, low[:, None], x], x.shape))
    powers = np.empty(low.size)
    for part in _parts(lengths):
        totals = low[part, None] + np.arange(lengths[part].max())
        stairs = _staircase(own[:, part], other[:, part], totals, z, *start[:, :, part])
        truth = _Truth(sizes[:, part], p, sides)
        possible = totals <= sizes[:, part].sum(axis=0)[:, None]
        powers[part] = truth.beyond(stairs) + _corrections(stairs, possible, truth, rule, alpha)
    return powers


def _proposed(own: Floats, other: Floats, total: Floats, z: float) -> Floats:
    """The Cornish-Fisher guess at a border, from the mean up and within the support."""
    both = own + other
    mean, skew = total * own / both, (1 - 2 * total / both) * ((other - own) / both)
    sd = np.sqrt(total * (both - total) * (own * other / (both * both * (both - 1))))
    guess = np.rint(mean + z * sd + skew * ((z * z - 1) / 6))
    return np.minimum(np.maximum(guess, np.ceil(mean)), np.minimum(total, own))


def _mass_and_tail(own: Floats, other: Floats, total: Floats, x: Floats) -> tuple[Floats, Floats]:
    law = Hypergeometric._law(own, other, total, scalar(1))
    return np.exp(law.log_mass(x)), np.exp(law.log_tail(x + 1, UP))


def _staircase(
    own: Floats, other: Floats, totals: Floats, z: float, mass: Floats, beyond: Floats
) -> Borders:
    """Borders in which one count rises by 1 with each total, from the first's mass and tail.

    Past the greatest possible total the counts stand still, and the masses mean nothing.
    """
    totals = np.minimum(totals, own[0] + other[0])
    x = np.maximum.accumulate(_proposed(own, other, totals, z), axis=-1)
    y = np.maximum.accumulate(totals - x, axis=-1)
    x = totals - y
    # The next draw is from `own` with probability to_own, and else from `other`.
    drawn, x_rises = totals[:, 1:], y[..., 1:] == y[..., :-1]
    to_own = (own - x[..., :-1]) / (own[0] + other[0] - totals[:, :-1])
    to_other = (other - y[..., :-1]) / (own[0] + other[0] - totals[:, :-1])
    ratios = drawn * np.where(x_rises, to_own / x[..., 1:], to_other / y[..., 1:])
    mass = np.concatenate([mass, ratios], axis=-1).cumprod(axis=-1)
    gains = mass[..., :-1] * to_own * np.where(x_rises, -y[..., 1:] / x[..., 1:], 1.0)
    beyond = np.concatenate([beyond, gains], axis=-1).cumsum(axis=-1)
    own, other = (each.repeat(x.shape[-1], axis=-1) for each in (own, other))
    return Borders(own, other, x, y, mass, beyond)


class _Counts:
    """The binomial masses of one group at each size, with a 0 for either unlikely end."""

    def __init__(self, n: Floats, p: float) -> None:
        low, lengths = likely_totals(n * p, n * p * (1 - p), n)
        k = low[:, None] + np.arange(lengths.max() - 1)
        odds = np.clip(p / (1 - p), 1e-100, 1e100)
        logs = np.full((n.size, k.shape[1] + 3), -np.inf)
        logs[:, 1] = 0
        logs[:, 2:-1] = np.log(np.maximum(n[:, None] - k, 0) / (k + 1) * odds).cumsum(axis=1)
        weights = np.exp(logs - logs.max(axis=1, keepdims=True))
        self.masses = weights / weights.sum(axis=1, keepdims=True)
        self.n, self.cdf, self._before = n, self.masses.cumsum(axis=1), low - 1

    def counts(self) -> Floats:
        return self._before[:, None] + np.arange(self.masses.shape[1])

    def look_up(self, table: Floats, rows: Any, k: Floats) -> Floats:
        place = (k - self._before[rows]).clip(0, table.shape[1] - 1).astype(np.intp)
        found: Floats = table.take(place + rows * table.shape[1])
        return found


class _Truth:
    """The probabilities of tables when the groups have their true proportions."""

    def __init__(self, sizes: Floats, p: Floats, sides: list[int]) -> None:
        groups = list(map(_Counts, sizes, p))
        self.sides = [(groups[side], groups[1 - side]) for side in sides]

    def beyond(self, stairs: Borders) -> Floats:
        """At each size, of the tables beyond the staircases: for each y, the x past its last."""
        rows = np.arange(stairs.x.shape[1])[:, None]
        total = np.zeros(rows.size)
        for (own, other), x, y in zip(self.sides, stairs.x, stairs.y, strict=True):
            tails = (1 - own.look_up(own.cdf, rows, x[:, :-1])) * np.diff(y)
            total += np.einsum("ij,ij->i", tails, other.look_up(other.masses, rows, y[:, :-1]))
            total += other.look_up(other.cdf, rows, y[:, :1] - 1)[:, 0]
        return total

    def weighted(self, rows: Any, xs: Floats, ys: Floats, weights: Floats) -> Any:
        return sum(
            weight * own.look_up(own.masses, rows, x) * other.look_up(other.masses, rows, y)
            for (own, other), x, y, weight in zip(self.sides, xs, ys, weights, strict=True)
        )


def _corrections(stairs: Borders, possible: Any, truth: _Truth, rule: Rule, alpha: float) -> Floats:
    """At each size, the power that is gained as the borders move to their places."""
    count, width = possible.shape
    rows, possible = np.arange(count).repeat(width), possible.ravel()
    at = Borders(*(each.reshape(len(each), -1) for each in stairs))
    if not possible.all():
        rows, at = rows[possible], Borders(*(each[:, possible] for each in at))
    doubt = _ROUNDING * max(alpha, at.beyond.max())
    gains = np.zeros(count)
    for _ in range(_MOST_MOVES):
        inwards, outwards, margin, chance = rule(at, alpha)
        gains[rows[~(margin > doubt)]] = np.nan
        moving = (inwards | outwards).any(axis=0)
        if chance is not None:
            gains += np.bincount(rows, truth.weighted(rows, at.x, at.y, chance * ~moving), count)
        (chosen,) = moving.nonzero()
        if not chosen.size:
            return gains
        rows, inwards, outwards = (each.take(chosen, -1) for each in (rows, inwards, outwards))
        at = Borders(*(each.take(chosen, -1) for each in at))
        changes = truth.weighted(rows, at.x + outwards, at.y - outwards, 1.0 * inwards - outwards)
        gains += np.bincount(rows, changes, count)
        at = at.moved(inwards, outwards)
    gains[rows] = np.nan
    return gains
