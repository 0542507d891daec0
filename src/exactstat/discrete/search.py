"""The search over whole numbers behind every cut-off and critical value."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import ndtri_exp

from exactstat.checks import Floats
from exactstat.elementwise import at_least, at_most, clip, log_add, patch, scalar, where
from exactstat.families.law import DOWN, UP, Law

# score(law, k, side, *arguments) gives a value that falls outwards, and its fall from k − side.
Score = Callable[..., tuple[Floats, Floats]]
_Problem = tuple[Score, Law, Floats, Floats, tuple[Any, ...]]
_Bracket = tuple[Floats, Floats, Floats]  # a position that fails, one that passes, and its score

_LARGEST = 2.0**53 - 2
_NEWTON_STEPS = 12


def innermost(
    score: Score,
    law: Law,
    side: Floats,
    threshold: Floats,
    start: Floats,
    inner: Floats,
    *arguments: Any,
) -> tuple[Floats, Floats]:
    """The first k from `inner` outwards whose score is at most `threshold`, and that score.

    Where there is none, k is one past the support and the score is −∞.
    """
    # Positions are side·k, so that outwards is upwards.
    passes = at_most(side * law.end(side) + 1, _LARGEST)
    fails = at_most(side * inner, passes) - 1
    position = at_least(at_most(side * start, passes - 1), fails + 1)
    problem = (score, law, side, threshold, arguments)
    found, value = _narrow(0, problem, position, (fails, passes, scalar(-np.inf)))
    return side * found + 0.0, value  # adding 0 turns −0 into 0


def _narrow(
    count: int, problem: _Problem, position: Floats, bracket: _Bracket
) -> tuple[Floats, Floats]:
    score, law, side, threshold, arguments = problem
    fails, passes, best = bracket
    value, fall = score(law, side * position, side, *arguments)
    passing = (value <= threshold) | (position >= passes)
    passes, best = where(passing, position, passes), where(passing, value, best)
    excess = value - threshold
    # An infinite fall is a ratio of masses that underflowed, and says nothing of the neighbour.
    is_first = (excess + fall > 0) & (fall < np.inf)
    fails = where(passing, where(is_first, position - 1, fails), position)
    tried, bracket = (position, excess, fall), (fails, passes, best)
    return patch((passes, best), passes - fails > 1, _step, count + 1, problem, tried, bracket)


def _step(
    count: int, problem: _Problem, tried: tuple[Floats, ...], bracket: _Bracket
) -> tuple[Floats, Floats]:
    """A Newton step from the position last tried; when those are slow, every other is a halving."""
    (position, excess, fall), (fails, passes, _) = tried, bracket
    middle = fails + np.floor((passes - fails) / 2)
    if count > _NEWTON_STEPS and count % 2:
        return _narrow(count, problem, middle, bracket)
    newton = position + np.ceil(excess / fall)
    fallback = where(excess > 0, position + 4.0 ** min(count - 1, 26), middle)
    position = where((fall > 0) & (abs(newton) < np.inf), newton, fallback)
    return _narrow(count, problem, clip(position, fails + 1, passes - 1), bracket)


def mass_score(law: Law, k: Floats, side: Floats) -> tuple[Floats, Floats]:
    return law.log_mass(k), law.log_drop(k, side)


def tail_score(law: Law, k: Floats, side: Floats) -> tuple[Floats, Floats]:
    log_mass = law.log_mass(k)
    log_tail = law.log_tail(k, side, log_mass)
    return log_tail, log_add(log_tail, log_mass + law.log_drop(k, side)) - log_tail


def tail_start(law: Law, side: Floats, log_tail: Floats) -> Floats:
    """A Cornish-Fisher guess at the first k whose tail is at most exp(log_tail)."""
    z = -ndtri_exp(log_tail)
    quantile = law.mean + side * z * np.sqrt(law.variance) + law.skew * (z * z - 1) / 6
    return side * np.ceil(side * quantile + 0.5)


def tail_cutoff(law: Law, side: Floats, log_tail: Floats) -> tuple[Floats, Floats]:
    """The first k whose tail is at most exp(log_tail), and the log of that tail."""
    start = tail_start(law, side, log_tail)
    return innermost(tail_score, law, side, log_tail, start, opposite_end(law, side))


def opposite_end(law: Law, side: Floats) -> Floats:
    return at_most(law.end(-side), _LARGEST)


def likely_range(law: Law, neglected: float) -> tuple[Floats, Floats]:
    """The least and greatest count outside which each tail is at most `neglected`."""
    low, high = (tail_cutoff(law, side, np.log(neglected))[0] - side for side in (DOWN, UP))
    return low, high
