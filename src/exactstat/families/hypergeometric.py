"""Fisher's noncentral hypergeometric family, with η = log(odds ratio).

With the margins fixed, one diagonal of the table rises with k and the other falls, and the mass
is proportional to the product of four Poisson masses. That form is the same for every order of
the rows and columns.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Self, cast

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import MAX_COUNT, Floats, as_counts, as_ratios, common_shape, require
from exactstat.elementwise import SMALL_CHUNK, at_least, at_most, patch, scalar, where
from exactstat.families import summation
from exactstat.families.binomial import shares
from exactstat.families.distribution import Distribution
from exactstat.families.law import UP, Law
from exactstat.families.saddlepoint import deviance, log_poisson, stirling_excess
from exactstat.intake.call import accepts
from exactstat.text import Field, Message

Cells = tuple[Floats, Floats, Floats, Floats]  # the rising diagonal, then the falling one
_TOO_MANY_DRAWS = Message("must be at most {a} + {b}", a=Field("successes"), b=Field("failures"))
_SIGNS = np.array([1.0, 1, -1, -1])


class HypergeometricLaw(summation.SummedLaw):
    def __init__(
        self, low: Floats, high: Floats, rising_gap: Floats, falling_gap: Floats, odds: Floats
    ) -> None:
        """A gap is the difference between the two cells of a diagonal."""
        self.low, self.high, self.odds = low, high, odds
        self.rising_gap, self.falling_gap = rising_gap, falling_gap
        self.rising, self.falling = self._fit(high - low)
        rising, falling = self._fit(high - low + 1)
        self.mode = where(rising <= falling, low + np.floor(rising), high - np.floor(falling))

    def _normalize(self) -> None:
        total, offset, self.variance = self._moments_about(self.mode)
        self.log_total = self._log_weight(self.mode) + np.log(total)
        # With no association the fitted table is the mean, and has no error of summation.
        self.offset = where(self.odds == 1, -self._misfit(self.mode), offset)
        self.mean = self.mode + self.offset
        a, d, b, c = (self.variance / at_least(cell, 1.0) for cell in self._fitted())
        self.skew = a * a + d * d - b * b - c * c

    def at(self, natural: Floats) -> Self:
        return type(self)(self.low, self.high, self.rising_gap, self.falling_gap, np.exp(natural))

    def log_mass_inside(self, k: Floats) -> Floats:
        return self._log_weight(k) - self.log_total

    def step(self, k: Floats) -> Floats:
        return _term_ratio(UP, self._cells(k), self.odds)

    def _fit(self, width: Floats) -> tuple[Floats, Floats]:
        """The smaller cell of each diagonal in the table of reals that has these odds."""
        p, q = shares(self.odds)
        up, down = self.rising_gap, self.falling_gap
        cross = up * down + 2 * width * (width + up + down)
        root = np.hypot(np.hypot(q * up, p * down), np.sqrt(2 * p * q * cross))
        rising = 2 * p * width * (width + down) / (q * up + p * (2 * width + down) + root)
        falling = 2 * q * width * (width + up) / (p * down + q * (2 * width + up) + root)
        return at_least(rising, 0.0), at_least(falling, 0.0)

    def _fitted(self) -> Cells:
        rising, falling = self.rising, self.falling
        return rising, rising + self.rising_gap, falling, falling + self.falling_gap

    def _cells(self, k: Floats) -> Cells:
        rising, falling = k - self.low, self.high - k
        return rising, rising + self.rising_gap, falling, falling + self.falling_gap

    def _misfit(self, k: Floats) -> Floats:
        rising, falling = self.rising, self.falling
        return where(rising <= falling, (k - self.low) - rising, falling - (self.high - k))

    def _log_weight(self, k: Floats) -> Floats:
        misfit = self._misfit(k)
        a, d, b, c = map(
            log_poisson, self._cells(k), self._fitted(), (misfit, misfit, -misfit, -misfit)
        )
        return (a + d) + (b + c)

    def _sums(self, k: Floats, side: Floats) -> summation.Sums:
        up = side > 0
        cells = self._cells(k)
        a, d, b, c = (where(up, cells[i], cells[i - 2]) for i in range(4))
        odds = where(up, self.odds, 1 / self.odds)
        slope = -np.log(odds * b * c / (a * d))
        reach = summation.length(slope, 1 / a + 1 / d + 1 / b + 1 / c)
        has_terms = (a >= 0) & (b > 0) & (odds < np.inf)
        long = has_terms & (reach > summation.LONG) & (at_most(a, b) > 2 * summation.LONG)
        sums = patch(
            summation.FIRST_TERM, has_terms & ~long,
            summation.add_terms, _term_ratio, reach.ndim, (a, d, b, c), odds,
        )  # fmt: skip
        return patch(
            sums, long,
            summation.integrate_terms, _log_product, reach,
            side, cells, self._fitted(), self._misfit(k),
        )  # fmt: skip


def _term_ratio(t: Floats, cells: Cells, odds: Floats) -> Floats:
    a, d, b, c = cells
    return (b + 1 - t) * (c + 1 - t) / ((a + t) * (d + t)) * odds


def _log_product(t: Floats, side: Floats, cells: Cells, fitted: Cells, misfit: Floats) -> Floats:
    """The log of the four Poisson masses, t steps (real, many) to that side of large `cells`."""
    stacked = np.array(np.broadcast_arrays(*cells, *fitted, t[0])[:8])[:, None]
    shift = np.multiply.outer(_SIGNS, side * t)
    counts, deviations = stacked[:4] + shift, np.multiply.outer(_SIGNS, misfit + side * t)
    a, d, b, c = deviance(counts, stacked[4:], deviations) + stirling_excess(counts)
    return cast(Floats, -((a + d) + (b + c)))


def fitted_cells(a: Floats, b: Floats, c: Floats, d: Floats, odds: float) -> tuple[Floats, Floats]:
    """How far a is above its cell in the real table with these margins and odds, and that table."""
    law = cast(HypergeometricLaw, Hypergeometric._law(a + b, c + d, a + c, scalar(odds)))
    return law._misfit(a), np.array(law._fitted())


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Hypergeometric(Distribution):
    """The successes among `draws` items taken from `successes` + `failures`.

    With `odds` other than 1 this is Fisher's noncentral law: that of the cell a of the table
    [[a, b], [c, d]] with successes = a + b, failures = c + d and draws = a + c.

    >>> Hypergeometric(4, 4, 4).support
    (0, 4)
    """

    successes: Any
    failures: Any
    draws: Any
    odds: Any

    _chunk = SMALL_CHUNK

    @accepts()
    def __init__(
        self, successes: ArrayLike, failures: ArrayLike, draws: ArrayLike, odds: ArrayLike = 1.0
    ) -> None:
        successes = as_counts(successes, "successes", limit=2 * MAX_COUNT)
        failures = as_counts(failures, "failures", limit=2 * MAX_COUNT)
        draws = as_counts(draws, "draws", limit=4 * MAX_COUNT)
        common_shape(successes=successes, failures=failures, draws=draws)
        require(draws <= successes + failures, draws, "draws", _TOO_MANY_DRAWS)
        self._store(
            successes=successes, failures=failures, draws=draws, odds=as_ratios(odds, "odds")
        )

    @staticmethod
    def _law(*parameters: Floats) -> Law:
        successes, failures, draws, odds = parameters
        low, high = at_least(draws - failures, 0.0), at_most(successes, draws)
        return HypergeometricLaw(low, high, abs(failures - draws), abs(successes - draws), odds)
