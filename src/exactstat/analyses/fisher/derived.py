"""The number needed to treat or harm, and vaccine efficacy, which restate the risks' contrasts."""

import math
from typing import Any

from exactstat.analyses.shared.comparison import Derived
from exactstat.analyses.shared.contrast_findings import AWAITED, ContrastFindings
from exactstat.interval import Interval
from exactstat.report.cells import Cell, Percent, Pieces

_NOTE = (
    "The number needed is 1 over the size of the risk difference, and efficacy is 1 minus the risk "
    "ratio. Their names take the first row to be treated and the first column to be a bad outcome. "
    "If that outcome is good, swap the columns."
)
_TWO_PIECES = (
    "The risk difference's interval holds 0, so the number needed has two pieces: one for benefit "
    "and one for harm, each reaching to ∞."
)
_SIDES = {"to_treat": (-1, "Number needed to treat"), "to_harm": (1, "Number needed to harm")}


def number_needed(
    difference: ContrastFindings, outcome: str
) -> tuple[list[Derived], dict[str, Any]]:
    """A row for each side of 0 that the difference's estimate or its interval is on."""
    estimate, result = difference.melded.estimate, difference.result
    rows, values = [], dict[str, Any].fromkeys(_SIDES)
    for key, (sign, name) in _SIDES.items():
        ends = sorted(sign * end for piece in (result.pieces if result else ()) for end in piece)
        interval = Interval(*map(_reciprocal, ends[::-1])) if ends and ends[1] > 0 else None
        number = _reciprocal(sign * estimate) if sign * estimate >= 0 else None
        if interval or sign * estimate > 0:
            rows.append(Derived(_if_bad(name, outcome), number, interval if result else AWAITED))
            values[key] = {"estimate": number, "interval": interval}
    return rows, values


def notes(difference: ContrastFindings) -> list[str]:
    pieces = difference.result.pieces if difference.result else ()
    return [_NOTE, *(_TWO_PIECES for low, high in pieces if low < 0 < high)]


def efficacy(ratio: ContrastFindings, outcome: str) -> tuple[Derived, dict[str, Any]]:
    estimate, result = 1 - ratio.melded.estimate, ratio.result
    pieces = tuple(Interval(1 - high, 1 - low) for low, high in (result.pieces if result else ()))
    shown: Cell = Percent(estimate) if math.isfinite(estimate) else estimate
    name = _if_bad("Vaccine efficacy", outcome)
    row = Derived(name, shown, Pieces(pieces, percent=True) if result else AWAITED)
    return row, {"estimate": estimate, "interval": pieces[0] if pieces else None}


def _if_bad(name: str, outcome: str) -> str:
    """Nothing tells whether the outcome is a cure, and for one the bare name would be false."""
    return f"{name}, if “{outcome}” is bad"


def _reciprocal(difference: float) -> float:
    return 1 / difference if difference > 0 else math.inf
