"""Where a conditional test of two groups begins to reject, judged from the counts at that place.

Given the total, each side of the test has a border: the most extreme count of one group that is
not rejected outright. A rule takes proposed borders and says which way each must move. It lets
them rest only where they are the test's own, so the proposal affects nothing but the time.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.methods import BLAKER, STERNE, UMPU, AnyTest, CountMethod
from exactstat.discrete.tails import EXACT_TAIL, MID_TAIL, TIE

_TIED = float(np.exp(TIE))


class Borders(NamedTuple):
    """The first axis runs over the sides. On each, it is a high count of `own` that is rejected."""

    own: Floats  # the two groups' sizes
    other: Floats
    x: Floats  # their counts
    y: Floats
    mass: Floats  # the null probability of x, given x + y
    beyond: Floats  # and of the counts above x

    def step(self) -> Floats:
        """The mass of x + 1 over that of x."""
        return (self.own - self.x) * self.y / ((self.x + 1) * (self.other - self.y + 1))

    def deviation(self) -> Floats:
        return (self.x * self.other - self.y * self.own) / (self.own + self.other)

    def moved(self, inwards: Any, outwards: Any) -> "Borders":
        inner = self._replace(x=self.x - inwards, y=self.y + inwards)
        step = inner.step()
        mass = np.where(outwards, self.mass * step, np.where(inwards, self.mass / step, self.mass))
        beyond = self.beyond + inwards * self.mass - outwards * mass
        return Borders(self.own, self.other, inner.x + outwards, inner.y - outwards, mass, beyond)


class Ruling(NamedTuple):
    inwards: Any
    outwards: Any
    margin: Floats  # by how much probability the closest comparison was decided
    chance: Floats | None = None  # with which a randomized test rejects at the border


Rule = Callable[[Borders, float], Ruling]


def _by_tail(own_share: float, at: Borders, alpha: float) -> Ruling:
    """The border's one-sided p-value is above the level, and its outer neighbour's is not."""
    spare = alpha / len(at.x) - at.beyond
    inwards = spare - own_share * at.mass
    outwards = -spare if own_share == 1 else -spare - (1 - own_share) * at.mass * at.step()
    return Ruling(inwards > 0, outwards > 0, np.minimum(abs(inwards), abs(outwards)).min(axis=0))


def _by_order(at: Borders, alpha: float, inner: Floats, outer: Floats) -> Ruling:
    """For a p-value that adds up the counts whose score is no higher, ties included.

    `inner` is the score of each border and `outer` of the count beyond it. No rejected count has
    a p-value above α if together they have at most α and all score clearly below the borders.
    No other count is rejected if the border of lower score, with any tie, would take them past α.
    """
    spare = alpha - at.beyond.sum(axis=0)
    highest, lowest = outer.max(axis=0), inner.min(axis=0)
    gap, tie = lowest - highest * _TIED, lowest * _TIED - inner
    is_next = tie >= 0
    left = spare - (is_next * at.mass).sum(axis=0)
    too_many = (spare < 0) | (gap <= 0)
    margin = np.minimum(np.minimum(abs(spare), abs(left)), abs(gap))
    return Ruling(
        is_next & (~too_many & (left >= 0)),
        (outer == highest) & too_many,
        np.minimum(margin, abs(tie.min(axis=0))),
    )


def _by_mass(at: Borders, alpha: float) -> Ruling:
    return _by_order(at, alpha, at.mass, at.mass * at.step())


def _by_both_tails(at: Borders, alpha: float) -> Ruling:
    return _by_order(at, alpha, at.beyond + at.mass, at.beyond)


def _unbiased(at: Borders, alpha: float) -> Ruling:
    """The chances that give size α, and two tails equal moments, must lie from 0 to 1."""
    spare = alpha - at.beyond.sum(axis=0)
    room, share = (at.own - at.x) * at.y, spare
    if len(at.x) == 2:
        moment, deviation = room * at.mass / (at.own + at.other), at.deviation()
        apart = at.x[0] - at.y[1]
        balancing = (spare * deviation[::-1] + moment[::-1] - moment) / apart
        share = np.where((apart == 0) & (deviation == 0), spare / 2, balancing)
    chance = share / at.mass
    # Power is continuous where a border moves, so no comparison is close, and slack stops a cycle.
    margin = np.where(np.isfinite(chance).all(axis=0), 1.0, 0.0)
    return Ruling(chance > 1 + 1e-11, (chance < -1e-11) & (room > 0), margin, chance)


RULES: dict[object, Rule] = {
    EXACT_TAIL: partial(_by_tail, EXACT_TAIL.own_share),
    MID_TAIL: partial(_by_tail, MID_TAIL.own_share),
    STERNE.jumps: _by_mass,
    BLAKER.jumps: _by_both_tails,
    UMPU.ends: _unbiased,
}


def basis_of(test: AnyTest, alternative: str) -> object:
    """What the test decides by. Its rule, if it has one, is `RULES[basis]`."""
    if isinstance(test, CountMethod):
        return test.jumps if alternative == "two-sided" and test.jumps else test.tail
    return test.ends
