"""The five p-value methods. All of them work in logs."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr

from exactstat.checks import ALTERNATIVES, Floats, one_of
from exactstat.discrete.search import innermost, mass_score, tail_cutoff
from exactstat.elementwise import at_least, at_most, log_add, patch, probability, where
from exactstat.families.distribution import Distribution, as_distribution, as_points
from exactstat.families.law import DOWN, UP, Law

METHODS = ("sterne", "central", "blaker", "midp", "normal")
SIDES = {"less": DOWN, "greater": UP}
# Masses or tails this close count as equal, as in R. Rounding would otherwise break true ties.
TIE = float(np.log1p(1e-7))
LOG_TWO = float(np.log(2))

OneSided = Callable[[Law, Floats, Floats], Floats]


def pvalue(
    dist: Distribution,
    x: ArrayLike,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
    log: bool = False,
) -> Any:
    """The p-value of the count x under `dist`, or with `log` its natural logarithm.

    `method` is "sterne", "central", "blaker", "midp" or "normal"; `alternative` is "two-sided",
    "less" or "greater". A p-value below 1e-308 needs `log`.

    Five successes in ten are evidence against p = 0.2:

    >>> from exactstat import Binomial
    >>> pvalue(Binomial(10, 0.2), 5)
    0.0327934976
    """
    check_test(method, alternative)

    def compute(law: Law, k: Floats) -> Floats:
        result = log_pvalue(law, k, method, alternative)
        return result if log else probability(result)

    return as_distribution(dist)._map(compute, x=as_points(x))


def check_test(method: str, alternative: str, methods: tuple[str, ...] = METHODS) -> None:
    one_of(method, "method", methods)
    one_of(alternative, "alternative", ALTERNATIVES)


def log_pvalue(law: Law, x: Floats, method: str, alternative: str) -> Floats:
    if alternative != "two-sided":
        result = one_sided(method)(law, x, SIDES[alternative])
    elif method == "sterne":
        result = _sterne(law, x)
    elif method == "blaker":
        result = _blaker(law, x)
    else:
        result = LOG_TWO + _smaller_tail(one_sided(method), law, x)[0]
    return at_most(result, 0.0)


def rejection_bound(alpha: Floats | float) -> Any:
    """A test rejects where its log p-value is at most this; the slack keeps exact ties."""
    return at_most(np.log(alpha) + 2e-14, 0.0)


def one_sided(method: str) -> OneSided:
    return {"midp": _mid_tail, "normal": _normal_tail}.get(method, Law.log_tail)


def _mid_tail(law: Law, x: Floats, side: Floats) -> Floats:
    return log_add(law.log_tail(x + side, side), law.log_mass(x) - LOG_TWO)


def _normal_tail(law: Law, x: Floats, side: Floats) -> Floats:
    deviation = law.deviation(x)
    return log_ndtr(where(deviation == 0, 0.0, -side * deviation / np.sqrt(law.variance)))


def _smaller_tail(tail: OneSided, law: Law, x: Floats) -> tuple[Floats, Floats]:
    """The log of the smaller tail, and its side."""
    side = where(law.deviation(x) > 0, UP, DOWN)
    first = tail(law, x, side)

    def compare(law: Law, x: Floats, side: Floats, first: Floats) -> tuple[Floats, Floats]:
        second = tail(law, x, -side)
        return at_most(first, second), where(second < first, -side, side)

    return patch((first, side), first > -LOG_TWO, compare, law, x, side, first)


def _sterne(law: Law, x: Floats) -> Floats:
    level = law.log_mass(x)
    side = where(x > law.mode, UP, DOWN)
    threshold = level + TIE
    # A point of no mass has nothing to search for.
    possible = level > -np.inf
    start = where(possible, _mirror(law, x, side), law.mode)
    far, far_level = innermost(
        mass_score, law, -side, where(possible, threshold, 0.0), start, law.mode
    )
    tied = possible & (law.log_drop(x, side) <= TIE) & (far != law.mode)
    near, near_level = patch(
        (x, level), tied, innermost, mass_score, law, side, threshold, x, law.mode
    )
    # Sorted by side, since a side that differs from element to element is slow to branch on.
    up = side > 0
    above = law.log_tail(at_least(near, far), UP, where(up, near_level, far_level))
    below = law.log_tail(at_most(near, far), DOWN, where(up, far_level, near_level))
    total = log_add(above, below)
    return where(possible, where(far == law.mode, 0.0, total), -np.inf)


def _mirror(law: Law, x: Floats, side: Floats) -> Floats:
    """A guess at the first point across the mode that is no likelier than x."""
    centre = law.mean - law.skew / 2
    distance = x - centre
    stretch = law.skew * distance / (3 * law.variance)
    return side * np.floor(side * (centre - distance / (1 + stretch)))


def _blaker(law: Law, x: Floats) -> Floats:
    level, side = _smaller_tail(Law.log_tail, law, x)
    return patch(level, level > -np.inf, _combine_tails, law, x, side, level)


def _combine_tails(law: Law, x: Floats, side: Floats, level: Floats) -> Floats:
    threshold = at_most(level + TIE, 0.0)
    far, far_tail = tail_cutoff(law, -side, threshold)
    tied = log_add(level, law.log_mass(x - side)) <= threshold
    near, near_tail = patch((x, level), tied, tail_cutoff, law, side, threshold)
    return where(side * (near - far) <= 1, 0.0, log_add(near_tail, far_tail))
