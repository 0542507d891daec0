"""Pieces of the plain sentences that open a Report."""

from collections.abc import Iterable, Mapping, Sequence

from exactstat.analyses.methods import label
from exactstat.checks import significance
from exactstat.formatting import UNDERFLOW_NOTE
from exactstat.report.cells import Cell, Given, phrase
from exactstat.report.style import Style


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(count: float, noun: str) -> str:
    return f"{count:.0f} {noun}{'' if count == 1 else 's'}"


def level_text(level: float) -> str:
    return Style().text(Given(level, percent=True))


def low_level_caution(level: float) -> list[Cell]:
    """A level of 0.05 is legal, but nearly always α typed in the wrong place."""
    if level >= 0.5:
        return []
    meant = level_text(significance(level))
    return [f"Careful: the confidence level is only {level_text(level)}. Did you mean {meant}?"]


def shown_notes(notes: Iterable[str]) -> list[str]:
    """A result's notes, less the one on underflow: a Report prints such a p-value in full."""
    return [note for note in notes if note != UNDERFLOW_NOTE]


def decision(rejects: bool) -> str:
    return "reject" if rejects else "do not reject"


def disagreement(rejects: Mapping[str, bool]) -> list[Cell]:
    """A sentence if the methods reach different decisions, and nothing otherwise."""
    yes = [label(method) for method, rejected in rejects.items() if rejected]
    no = [label(method) for method, rejected in rejects.items() if not rejected]
    if not (yes and no):
        return []
    return [
        phrase(
            f"The methods disagree: {listed(yes)} reject{'s' if len(yes) == 1 else ''}, ",
            f"but {listed(no)} {'does' if len(no) == 1 else 'do'} not.",
        )
    ]
