"""Running an analysis's R script, and the Report that sets R's numbers beside ours."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING

from exactstat.checks import as_positive, single
from exactstat.formatting import counted, listed
from exactstat.progress import Progress, ignore_progress
from exactstat.rcheck import locate
from exactstat.rcheck.answers import DEFINITION, Answer, read_answers
from exactstat.rcheck.process import run_script
from exactstat.rcheck.quantities import Quantity
from exactstat.rcheck.verdicts import DIGITS, Outcome, Verdict, agrees, judge
from exactstat.report.cells import Cell
from exactstat.report.model import Report, Table
from exactstat.scripts.inputs import checked_report

if TYPE_CHECKING:
    from exactstat.analyses.request import Request

_COLUMNS = {
    "quantity": "Quantity",
    "exactstat": "exactstat",
    "r": "R",
    "difference": "Difference",
    "verdict": "Verdict",
    "function": "R function",
}
_MOST_NOTED = 10
_MOST_QUOTED = 400


@dataclass(frozen=True)
class _Comparison:
    ours: Quantity
    answer: Answer
    verdict: Verdict

    def cells(self) -> tuple[Cell, ...]:
        ours, theirs = self.ours, self.answer.value
        difference = None
        if ours.value is not None and theirs is not None and not math.isnan(ours.number):
            difference = 0.0 if theirs == ours.number else theirs - ours.number
        return (
            ours.label,
            ours.value,
            theirs,
            difference,
            self.verdict.outcome.value,
            self.answer.source,
        )


def check_in_r(
    request: "Request", *, timeout: float = 60.0, progress: Progress = ignore_progress
) -> Report:
    """Run `r_code(request)` for at most `timeout` seconds, and compare its numbers with ours.

    Trouble with R is reported, not raised: `values["status"]` is "finished", "no R", "timed out"
    or "failed". While R runs, `progress` is given the share of the time limit that has passed.
    """
    timeout = single(as_positive(timeout, "timeout"), "timeout")
    report = checked_report(request, lambda fraction: progress(0.0))
    declared = request.part("scripts")
    script, ours = declared.r_script(request, report), dict(declared.quantities(request, report))
    status, trouble, output = _ask_r(script.code(request.title), timeout, progress)
    comparisons = _compare(ours, read_answers(output))
    if status == "finished" and ours and not comparisons:
        status, trouble = "failed", "R ended without printing any results."
    missing = sorted({each.answer.package for each in comparisons if each.answer.is_missing})
    counts = Counter(each.verdict.outcome for each in comparisons)
    rows = [each.cells() for each in comparisons]
    notes = [locate.installation_advice()] if trouble else []
    if comparisons:
        notes += [*_notes(comparisons, missing), script.uncompared]
    return Report(
        f"{request.title}: check in R",
        report.inputs,
        " ".join(filter(None, [trouble, *_findings(counts, missing)])),
        (Table("comparisons", "exactstat and R", _COLUMNS, rows),) if rows else (),
        tuple(notes),
        values={
            "status": status,
            "verdicts": {outcome.value: counts[outcome] for outcome in Outcome},
            "missing_packages": missing,
            "comparisons": [dict(zip(_COLUMNS, row, strict=True)) for row in rows],
        },
    )


def _ask_r(code: str, timeout: float, progress: Progress) -> tuple[str, str, str]:
    """The status, a sentence on any trouble, and what R printed."""
    rscript = locate.find_rscript()
    if rscript is None:
        return "no R", "R was not found on this computer.", ""
    try:
        run = run_script(rscript, code, timeout, progress)
    except OSError as error:
        return "failed", f"R could not be started: {error}.", ""
    if run.status == 0:
        return "finished", "", run.output
    whole_lines = run.output.rpartition("\n")[0]
    if run.status is None:
        advice = "Copy the script gives the same script, to run for as long as it needs."
        return "timed out", f"R was stopped at the limit of {timeout:g} s. {advice}", whole_lines
    message = " ".join(run.errors.split())[-_MOST_QUOTED:] or "it gave no message"
    return "failed", f"R failed with exit status {run.status} ({message}).", whole_lines


def _compare(ours: dict[str, Quantity], answers: list[Answer]) -> list[_Comparison]:
    pairs = [(ours[answer.key], answer) for answer in answers if answer.key in ours]
    confirmed = {
        answer.key
        for quantity, answer in pairs
        if answer.source == DEFINITION
        and answer.value is not None
        and agrees(quantity, answer.value)
    }
    return [
        _Comparison(quantity, answer, judge(quantity, answer, confirmed=answer.key in confirmed))
        for quantity, answer in pairs
    ]


def _findings(counts: Counter[Outcome], missing: list[str]) -> list[str]:
    agreed, explained, differing, others = (counts[outcome] for outcome in Outcome)
    if not (compared := agreed + explained + differing):
        return ["Nothing was compared."]
    numbers = counted(compared, "number")
    if differing:
        sentences = [f"R differs from exactstat on {differing} of the {numbers} compared."]
    else:
        sentences = [f"R confirms the {numbers} compared."]
    if explained:
        sentences.append(
            f"The match is to {DIGITS} digits for {agreed}; for {explained} the notes say why it "
            "is less close."
        )
    elif not differing:
        sentences.append(f"The match is to at least {DIGITS} digits.")
    if others:
        sentences.append(f"Another {others} could not be compared.")
    if missing:
        sentences.append(f"Installing {listed(missing)} would compare more.")
    return sentences


def _notes(comparisons: list[_Comparison], missing: list[str]) -> list[str]:
    notes = []
    if missing:
        names = ", ".join(f'"{name}"' for name in missing)
        notes.append(f"R is missing {listed(missing)}. In R, run: install.packages(c({names}))")
    notes += dict.fromkeys(each.verdict.note for each in comparisons if each.verdict.note)
    failures = dict.fromkeys(
        f"R gave no answer from {answer.source}: {answer.problem or 'it returned NA'}"
        for answer in (each.answer for each in comparisons if each.ours.value is not None)
        if answer.value is None and not answer.is_missing
    )
    notes += list(failures)[:_MOST_NOTED]
    if any(each.ours.value is None for each in comparisons):
        notes.append(
            "Where exactstat shows no number there is no one answer to compare: no curve fits, a "
            "confidence set is empty, or the UMPU test can be written with either of two ends."
        )
    notes.append(
        "Difference is R less exactstat. “definition” means a few lines of base R that work the "
        "number out from its definition; Copy the script shows them."
    )
    return notes
