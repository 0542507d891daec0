"""Confidence sets of the tests whose p-value jumps as η moves: Sterne's and Blaker's.

Moving outwards from the estimate, the p-value is the tail at x plus an opposite tail that starts
at some count y. At y's jump it stops being as extreme as x and leaves that tail. So each y has a
piece of the η axis, which ends at its jump. Three facts make the search exact:

- the p-value at the jumps falls outwards, so one search finds the last piece that ends above α;
- within a piece the p-value falls and then rises, so it crosses α at most twice;
- its least possible value falls from piece to piece, so gaps lie only in the last few.

`side` is the tail that x lies in, as in `limits`.
"""

from abc import ABC, abstractmethod
from typing import Any, Self

import numpy as np
from scipy.special import ndtri_exp

from exactstat.checks import Floats
from exactstat.discrete.roots import locate, solve, tail_limit
from exactstat.discrete.search import innermost, tail_cutoff
from exactstat.discrete.tails import LOG_TWO, TIE, rejection_bound
from exactstat.elementwise import (
    at_least,
    at_most,
    clip,
    log_add,
    patch,
    scalar,
    select_attributes,
    where,
)
from exactstat.families.law import Law, scale_mass

# A gap narrower than this, in η, is within the rounding error of the p-value.
_NARROWEST_GAP = 1e-13


class JumpingSet(ABC):
    """One side of one confidence set, or a flat array of them."""

    def __init__(self, law: Law, x: Floats, side: Floats, alpha: float) -> None:
        self.x, self.side = x, side
        self.bound = rejection_bound(alpha)
        self.natural, self.scale = locate(law, x)
        self.law = law.at(self.natural)

    @abstractmethod
    def jump(self, y: Floats, near: Floats) -> Floats:
        """The η at which y leaves the opposite tail, which is close to `near`."""

    @abstractmethod
    def first_rejected(self) -> tuple[Floats, Floats]:
        """The first y whose piece ends at or below α, and an η in that piece that is rejected."""

    def limit(self) -> Floats:
        y, rejected = self.first_rejected()
        opening = self.jump(y + self.side, rejected)
        kept = self._log_pvalue(opening, y) > self.bound
        return patch(opening, kept, JumpingSet._last_crossing, self, y, opening, rejected)

    def gaps(self) -> list[tuple[float, float]]:
        """The stretches of η inside the limit that are rejected, for one confidence set."""
        side, found = self.side, []
        y, rejected = self.first_rejected()
        y, closing = y + side, self.jump(y + side, rejected)
        while y + side != self.x:
            opening = self.jump(y + side, closing)
            lowest = solve(_imbalance, self.law, (self.x, y, side), side, closing, self.scale)
            if self._log_pvalue(lowest, y) > self.bound:
                break
            lowest = clip(lowest, at_most(opening, closing), at_least(opening, closing))
            if self._log_pvalue(lowest, y) <= self.bound:
                start = opening
                if self._log_pvalue(opening, y) > self.bound:
                    start = self._crossing(y, opening, lowest)
                ends = float(start), float(self._crossing(y, closing, lowest))
                if abs(ends[0] - ends[1]) > _NARROWEST_GAP * max(1, abs(ends[0])):
                    found.append((min(ends), max(ends)))
            y, closing = y + side, opening
        return found

    def select(self, index: Any) -> Self:
        return select_attributes(self, index)

    def _log_pvalue(self, natural: Floats, y: Floats) -> Floats:
        return _both_tails(self.law.at(natural), self.x, y, self.side)

    def _last_crossing(self, y: Floats, kept: Floats, rejected: Floats) -> Floats:
        # With no opposite tail left, the piece never ends and the p-value is one tail.
        endless = self.side * (self.law.end(-self.side) - y) > 0
        crossing = patch(kept, endless, JumpingSet._tail_limit, self, self.bound)
        return patch(crossing, ~endless, JumpingSet._crossing, self, y, kept, rejected)

    def _tail_limit(self, log_tail: Floats) -> Floats:
        located = self.natural, self.scale
        return tail_limit(Law.log_tail, self.law, self.x, self.side, log_tail, located)

    def _crossing(self, y: Floats, kept: Floats, rejected: Floats) -> Floats:
        return solve(
            _excess, self.law, (self.x, y, self.side, self.bound),
            np.sign(kept - rejected), (kept + rejected) / 2, self.scale,
            (at_most(kept, rejected), at_least(kept, rejected)),
        )  # fmt: skip


def _both_tails(law: Law, x: Floats, y: Floats, side: Floats) -> Floats:
    return log_add(law.log_tail(x, side), law.log_tail(y, -side))


def _excess(law: Law, x: Floats, y: Floats, side: Floats, bound: Floats) -> Floats:
    return _both_tails(law, x, y, side) - bound


def _imbalance(law: Law, x: Floats, y: Floats, side: Floats) -> Floats:
    """0 where the two tails together are least, which is where their moments are equal."""
    near, far = (
        scale_mass(law.log_mass(k), law.moment_ratio(k, towards))
        for k, towards in ((x, side), (y, -side))
    )
    past_y = where(side * law.deviation(y) >= 0, -np.inf, near - far)
    return where(side * law.deviation(x) <= 0, np.inf, past_y)


class SterneSet(JumpingSet):
    def jump(self, y: Floats, near: Floats | None = None) -> Floats:
        gap = self.law.log_mass(self.x) - self.law.log_mass(y) + TIE
        return clip(self.natural + gap / (y - self.x), *self.law.NATURAL_RANGE)

    def first_rejected(self) -> tuple[Floats, Floats]:
        x, side, law = self.x, self.side, self.law
        target = ndtri_exp(self.bound - LOG_TWO)
        start = np.rint(x + side * (2 * target / self.scale - 1) + law.skew * target * target)
        y, _ = innermost(SterneSet._score, law, -side, target, start, x - 2 * side, self)
        return y, self.jump(y)

    @staticmethod
    def _score(law: Law, y: Floats, outwards: Floats, test: "SterneSet") -> tuple[Floats, Floats]:
        here, before = (
            ndtri_exp(at_most(test._log_pvalue(test.jump(k), k), 0.0) - LOG_TWO)
            for k in (y, y - outwards)
        )
        return here, before - here


class BlakerSet(JumpingSet):
    def jump(self, y: Floats, near: Floats) -> Floats:
        return solve(_tail_gap, self.law, (self.x, y, self.side), self.side, near, self.scale)

    def first_rejected(self) -> tuple[Floats, Floats]:
        # At a jump the p-value is twice the tail at x, so the equal-tailed limit tells the piece.
        log_tail = self.bound - log_add(scalar(0), scalar(TIE))
        outer = self._tail_limit(log_tail)
        y, _ = tail_cutoff(self.law.at(outer), -self.side, log_tail + TIE)
        return self.side * at_most(self.side * y, self.side * self.x - 2), outer


def _tail_gap(law: Law, x: Floats, y: Floats, side: Floats) -> Floats:
    near, far = at_most(law.log_tail(x, side) + TIE, 0.0), law.log_tail(y, -side)
    return (ndtri_exp(near) - ndtri_exp(far)) / 2
