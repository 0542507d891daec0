"""Where R's functions for counts are known to be less precise than exactstat, and by how much."""

import math
from collections.abc import Callable

from exactstat.method import Method
from exactstat.rcheck.answers import Answer
from exactstat.rcheck.quantities import Excuse, Quantity
from exactstat.rcheck.tolerances import EXACTCI_GRID, UNIROOT_TOL, folded

Scale = Callable[[float], float]

_TIES = 2e-7  # exactci's limits leave out the 1e-7 within which its p-values count masses as tied
_ROOT_SEARCHES = ("fisher.test", "mantelhaen.test", "exact2x2::exact2x2")


def proportion_of(odds: float) -> float:
    return 1 - 1 / (1 + odds)


def loose_root(ours: Quantity, answer: Answer, theirs: float) -> str:
    """For an odds ratio, which R finds by a root search."""
    if answer.source not in _ROOT_SEARCHES:
        return ""
    if math.isnan(ours.number):
        return "With an empty row or column the odds ratio is undefined; fisher.test prints 0."
    if not abs(float(folded(ours.number)) - float(folded(theirs))) <= UNIROOT_TOL:
        return ""
    return (
        f"{answer.source} stops its root search within 0.0001 of the odds ratio, or of its "
        "reciprocal above 1, so a very large or small one has few right digits."
    )


def loose_fuzzy(ours: Quantity, answer: Answer, theirs: float) -> str:
    if answer.source == "ump::arpv.binom" and abs(ours.number - theirs) <= 1e-7:
        return f"{answer.source} takes differences of larger terms, good to about 1e-7."
    return ""


def limit_excuse(method: Method, level: float, scale: Scale, ends: int = 1) -> Excuse:
    """For a confidence limit, or with two `ends` for a width.

    The packages find an exact method's limits on a grid, and the others' by a root search.
    """
    tolerance = ends * (EXACTCI_GRID if method.exact else UNIROOT_TOL)

    def excuse(ours: Quantity, answer: Answer, theirs: float) -> str:
        source = answer.source
        is_midp = answer.package in ("exactci", "exact2x2") and not method.exact
        assumes_end = source == "prop.test" or is_midp
        if assumes_end and theirs in (0, 1, math.inf) and level <= 0.5:
            return (
                f"{source} takes the interval of the least or greatest possible count to reach "
                "the end of the range, which need not hold at a level of 50% or less."
            )
        if source in _ROOT_SEARCHES and (is_midp or not answer.package):
            return loose_root(ours, answer, theirs)
        if answer.package in ("exactci", "exact2x2"):
            return _package_limit(ours, source, theirs, scale, tolerance)
        if source == "prop.test" and abs(scale(ours.number) - scale(theirs)) <= 1e-15:
            return "prop.test finds a limit as a difference, with a rounding error of 1e-16."
        return ""

    return excuse


def _package_limit(
    ours: Quantity, source: str, theirs: float, scale: Scale, tolerance: float
) -> str:
    def close(limit: float) -> bool:
        gap = abs(scale(limit) - scale(theirs))
        return gap <= tolerance or math.isclose(limit, theirs, rel_tol=_TIES)

    if close(ours.number):
        return f"{source} finds limits by a grid or a root search, to about four decimals."
    if any(map(close, ours.inner_limits)):
        return f"{source} stops at a gap in the confidence set, and misses the piece beyond."
    return ""
