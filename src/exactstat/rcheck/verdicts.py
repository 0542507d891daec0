"""Whether R's number is ours, and if it is not, whether R's known imprecision accounts for that."""

import math
from dataclasses import dataclass
from enum import StrEnum

from exactstat.rcheck.answers import Answer
from exactstat.rcheck.quantities import Quantity
from exactstat.rcheck.tolerances import SMALLEST_COMPARED
from exactstat.report.cells import PValue

DIGITS = 8
_ROUNDING = 1e-12  # as a share of a quantity's magnitude


class Outcome(StrEnum):
    AGREES = "agrees"
    EXPLAINED = "close, see notes"
    DIFFERS = "differs"
    NOT_COMPARED = "not compared"


@dataclass(frozen=True)
class Verdict:
    outcome: Outcome
    note: str = ""


def agrees(ours: Quantity, theirs: float) -> bool:
    if math.isnan(ours.number) or math.isnan(theirs):
        return math.isnan(ours.number) and math.isnan(theirs)
    if isinstance(ours.value, int):
        return ours.value == theirs
    return math.isclose(
        ours.number, theirs, rel_tol=10.0**-DIGITS, abs_tol=_ROUNDING * ours.magnitude
    )


def judge(ours: Quantity, answer: Answer, *, confirmed: bool) -> Verdict:
    """`confirmed` says that R, working from the definition, gave our number for this quantity."""
    if ours.value is None or answer.value is None:
        return Verdict(Outcome.NOT_COMPARED)
    is_positive_pvalue = isinstance(ours.value, PValue) and ours.value.log > -math.inf
    both_tiny = ours.number < SMALLEST_COMPARED and 0 <= answer.value < SMALLEST_COMPARED
    if is_positive_pvalue and both_tiny:
        note = "A p-value below about 1e-300 underflows to 0 in R; exactstat keeps its logarithm."
        return Verdict(Outcome.EXPLAINED, note)
    if agrees(ours, answer.value):
        return Verdict(Outcome.AGREES)
    note = ours.excuse(ours, answer, answer.value) if ours.excuse else ""
    if confirmed and not note:
        note = (
            f"{answer.source} is known to be off in cases like this one. Worked from the "
            "definition, in another row, R gives exactstat's number."
        )
    return Verdict(Outcome.EXPLAINED, note) if note else Verdict(Outcome.DIFFERS)
