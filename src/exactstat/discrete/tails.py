"""One-sided p-values, in logs, and when a p-value rejects."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import log_ndtr

from exactstat.checks import Floats
from exactstat.elementwise import at_most, log_add, patch, probability, where
from exactstat.families.law import DOWN, UP, Law

SIDES = {"less": DOWN, "greater": UP}
# Masses or tails this close count as equal, as in R. Rounding would otherwise break true ties.
TIE = float(np.log1p(1e-7))
LOG_TWO = float(np.log(2))

OneSided = Callable[[Law, Floats, Floats], Floats]


@dataclass(frozen=True)
class Tail:
    """A one-sided p-value. The two at any count add up to at least 1."""

    log: OneSided  # log(law, x, side)
    own_share: float  # what it tends to as x takes all the mass

    def __post_init__(self) -> None:
        if not 0.5 <= self.own_share <= 1:
            raise ValueError("own_share must be from 0.5 to 1")


def _mid_tail(law: Law, x: Floats, side: Floats) -> Floats:
    return log_add(law.log_tail(x + side, side), law.log_mass(x) - LOG_TWO)


def _normal_tail(law: Law, x: Floats, side: Floats) -> Floats:
    deviation = law.deviation(x)
    return log_ndtr(where(deviation == 0, 0.0, -side * deviation / np.sqrt(law.variance)))


EXACT_TAIL = Tail(Law.log_tail, own_share=1.0)
MID_TAIL = Tail(_mid_tail, own_share=0.5)
NORMAL_TAIL = Tail(_normal_tail, own_share=0.5)


def smaller_tail(tail: OneSided, law: Law, x: Floats) -> tuple[Floats, Floats]:
    """The log of the smaller tail, and its side."""
    side = where(law.deviation(x) > 0, UP, DOWN)
    first = tail(law, x, side)

    def compare(law: Law, x: Floats, side: Floats, first: Floats) -> tuple[Floats, Floats]:
        second = tail(law, x, -side)
        return at_most(first, second), where(second < first, -side, side)

    return patch((first, side), first > -LOG_TWO, compare, law, x, side, first)


def rejection_bound(alpha: Floats | float) -> Any:
    """A test rejects where its log p-value is at most this; the slack keeps exact ties."""
    return at_most(np.log(alpha) + 2e-14, 0.0)


def region_mass(law: Law, lower: Floats, upper: Floats) -> Floats:
    """P(X ≤ lower or X ≥ upper)."""
    tails = log_add(_log_tail(law, lower, DOWN), _log_tail(law, upper, UP))
    return where(upper - lower <= 1, 1.0, at_most(probability(tails), 1.0))


def _log_tail(law: Law, k: Floats, side: Floats) -> Floats:
    return patch(where(side * k > 0, -np.inf, 0.0), abs(k) < np.inf, Law.log_tail, law, k, side)
