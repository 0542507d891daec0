"""Sentences that several Reports use."""

from collections.abc import Iterable, Mapping

from exactstat.checks import significance
from exactstat.formatting import UNDERFLOW_NOTE, format_level, listed
from exactstat.method import Method
from exactstat.report.cells import Cell


def low_level_caution(level: float) -> list[Cell]:
    """A level of 0.05 is legal, but nearly always α typed in the wrong place."""
    if level >= 0.5:
        return []
    given, meant = format_level(level), format_level(significance(level))
    return [f"Careful: the confidence level is only {given}. Did you mean {meant}?"]


def shown_notes(notes: Iterable[str]) -> list[str]:
    """A result's notes, less the one on underflow: a Report prints such a p-value in full."""
    return [note for note in notes if note is not UNDERFLOW_NOTE]


def decision(rejects: bool) -> str:
    return "reject" if rejects else "do not reject"


def disagreement(rejects: Mapping[Method, bool]) -> list[Cell]:
    """A sentence if the methods reach different decisions, and nothing otherwise."""
    yes = [method.label for method, rejected in rejects.items() if rejected]
    no = [method.label for method, rejected in rejects.items() if not rejected]
    if not (yes and no):
        return []
    return [
        f"The methods disagree: the null is rejected by {listed(yes)}, but not by {listed(no)}."
    ]
