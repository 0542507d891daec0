"""Ways to measure the difference between two answers."""

from collections.abc import Callable

import numpy as np

from exactstat.rcheck.tolerances import SMALLEST_COMPARED, UNIROOT_TOL, folded
from rcompare.model import Answer, Case, Tolerance


def largest_gap(ours: Answer, theirs: Answer, floor: float | None = None) -> float:
    """The largest difference, relative if `floor` is given. Inf and NaN match only their like."""
    if np.shape(ours) != np.shape(theirs):
        return np.inf
    unit = 1.0 if floor is None else np.fmax(np.fmax(abs(ours), abs(theirs)), floor)
    with np.errstate(all="ignore"):
        gaps = np.nan_to_num(abs(ours - theirs) / unit, nan=np.inf, posinf=np.inf)
    same = (ours == theirs) | (np.isnan(ours) & np.isnan(theirs))
    return float(np.max(np.where(same, 0.0, gaps)))


def absolute(limit: float, reason: str) -> Tolerance:
    return on_scale(limit, "absolute", lambda values, _: values, reason)


def relative(limit: float, reason: str, floor: float = SMALLEST_COMPARED) -> Tolerance:
    """A share of the larger value, or of `floor` if that is more."""

    def measure(ours: Answer, theirs: Answer, _: Case) -> float:
        return largest_gap(ours, theirs, floor)

    scale = "relative" if floor == SMALLEST_COMPARED else f"relative to at least {floor:g}"
    return Tolerance(limit, scale, measure, reason)


def on_scale(
    limit: float, scale: str, transform: Callable[[Answer, Case], Answer], reason: str
) -> Tolerance:
    """An absolute difference on the scale on which R works."""

    def measure(ours: Answer, theirs: Answer, case: Case) -> float:
        with np.errstate(all="ignore"):
            return largest_gap(transform(ours, case), transform(theirs, case))

    return Tolerance(limit, scale, measure, reason)


def same_text(reason: str) -> Tolerance:
    def measure(ours: str, theirs: str, _: Case) -> float:
        our_lines, their_lines = ours.split("\n"), theirs.split("\n")
        unlike = sum(a != b for a, b in zip(our_lines, their_lines, strict=False))
        return float(unlike + abs(len(our_lines) - len(their_lines)))

    return Tolerance(0, "lines that differ", measure, reason)


ROUNDING = relative(1e-10, "Both sides work to full precision, so only rounding differs.")
ODDS_RATIO_SEARCH = on_scale(
    UNIROOT_TOL,
    "absolute in the odds ratio, or in its reciprocal above 1",
    lambda odds, _: folded(odds),
    "R calls uniroot with its default tol, on the odds ratio or its reciprocal in (0, 1).",
)
