"""Sentences that several Reports use."""

from collections.abc import Iterable, Mapping

from exactstat.checks import significance
from exactstat.discrete.tails import rejection_bound
from exactstat.formatting import UNDERFLOW_NOTE, format_level, listed
from exactstat.method import Method
from exactstat.report.answer import Result
from exactstat.report.cells import Cell, Given, Pieces, say

_VERDICTS = {
    (True, "two-sided"): "At the {alpha} level {test} rejects {null} (p-value {p}).",
    (False, "two-sided"): "At the {alpha} level {test} does not reject {null} (p-value {p}).",
    (True, "less"): "At the {alpha} level {test} rejects {null} in favour of a lower value "
    "(p-value {p}).",
    (False, "less"): "At the {alpha} level {test} does not reject {null} in favour of a lower "
    "value (p-value {p}).",
    (True, "greater"): "At the {alpha} level {test} rejects {null} in favour of a higher value "
    "(p-value {p}).",
    (False, "greater"): "At the {alpha} level {test} does not reject {null} in favour of a higher "
    "value (p-value {p}).",
}


def verdict_sentence(result: Result, hypothesis: Cell) -> Cell:
    """`hypothesis` is the null value in words, such as "an odds ratio of 1"."""
    assert result.verdict
    return say(
        _VERDICTS[result.verdict.rejects, result.alternative],
        alpha=Given(significance(result.level), percent=True),
        test=result.method.name,
        null=hypothesis,
        p=result.verdict.pvalue,
    )


def interval_sentence(result: Result, parameter: str) -> Cell:
    template = {
        0: "The {level} confidence set for {parameter} is empty.",
        1: "The {level} confidence interval for {parameter} is {pieces}.",
    }.get(
        len(result.pieces), "The {level} confidence set for {parameter} has a gap: it is {pieces}."
    )
    level = Given(result.level, percent=True)
    return say(template, level=level, parameter=parameter, pieces=Pieces(result.pieces))


def low_level_caution(level: float) -> list[Cell]:
    """A level of 0.05 is legal, but nearly always α typed in the wrong place."""
    if level >= 0.5:
        return []
    given, meant = format_level(level), format_level(significance(level))
    return [f"Careful: the confidence level is only {given}. Did you mean {meant}?"]


def shown_notes(notes: Iterable[str]) -> list[str]:
    """A result's notes, less the one on underflow: a Report prints such a p-value in full."""
    return [note for note in notes if note is not UNDERFLOW_NOTE]


def is_rejected(log_pvalue: float, level: float) -> bool:
    return bool(log_pvalue <= rejection_bound(significance(level)))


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
