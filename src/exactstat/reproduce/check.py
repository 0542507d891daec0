"""Running an analysis's R script, and the Report that sets R's numbers beside ours."""

import math
from collections import Counter
from dataclasses import dataclass

from exactstat.analyses.batch import BatchRequest
from exactstat.analyses.parts.sentences import counted, listed
from exactstat.analyses.request import Request
from exactstat.checks import as_positive, single
from exactstat.progress import Progress, ignore_progress
from exactstat.rcheck.locate import find_rscript, installation_advice
from exactstat.report.cells import Cell
from exactstat.report.model import Report, Table
from exactstat.reproduce.answers import Answer, read_answers
from exactstat.reproduce.inputs import checked_report
from exactstat.reproduce.quantities import Quantity, quantities
from exactstat.reproduce.r_script import script_for
from exactstat.reproduce.rscript import run_script
from exactstat.reproduce.uncompared import uncompared
from exactstat.reproduce.verdicts import (
    AGREES,
    DIFFERS,
    DIGITS,
    EXPLAINED,
    NOT_COMPARED,
    Verdict,
    agrees,
    judge,
)

_COLUMNS = ("Quantity", "exactstat", "R", "Difference", "Verdict", "R function")
_KEYS = ("quantity", "exactstat", "r", "difference", "verdict", "function")
_MOST_NOTED = 10
_MOST_QUOTED = 400


@dataclass(frozen=True)
class _Comparison:
    ours: Quantity
    answer: Answer
    verdict: Verdict

    def cells(self) -> tuple[Cell, ...]:
        ours, theirs, name = self.ours, self.answer.value, self.answer.quantity
        difference = None
        if ours.value is not None and theirs is not None and not math.isnan(ours.number):
            difference = 0.0 if theirs == ours.number else theirs - ours.number
        if ours.group:
            name = name.replace(":", f" ({ours.group}):", 1)
        return name, ours.value, theirs, difference, self.verdict.word, self.answer.source


def check_in_r(
    request: Request, *, timeout: float = 60.0, progress: Progress = ignore_progress
) -> Report:
    """Run `r_code(request)` for at most `timeout` seconds, and compare its numbers with ours.

    Trouble with R is reported, not raised: `values["status"]` is "finished", "no R", "timed out"
    or "failed". While R runs, `progress` is given the share of the time limit that has passed.
    """
    timeout = single(as_positive(timeout, "timeout"), "timeout")
    report = checked_report(request, lambda fraction: progress(0.0))
    status, trouble, output = _ask_r(script_for(request, report), timeout, progress)
    ours = quantities(request, report)
    comparisons = _compare(request, ours, read_answers(output))
    if status == "finished" and ours and not comparisons:
        status, trouble = "failed", "R ended without printing any results."
    missing = sorted({name for each in comparisons if (name := each.answer.missing_package)})
    counts = Counter(each.verdict.word for each in comparisons)
    rows = [each.cells() for each in comparisons]
    notes = [installation_advice()] if trouble else []
    if comparisons:
        notes += _notes(request, comparisons, missing)
    return Report(
        f"{request.title}: check in R",
        report.inputs,
        " ".join(filter(None, [trouble, *_findings(counts, missing)])),
        (Table("exactstat and R", _COLUMNS, rows),) if rows else (),
        tuple(notes),
        values={
            "status": status,
            "verdicts": {word: counts[word] for word in (AGREES, EXPLAINED, DIFFERS, NOT_COMPARED)},
            "missing_packages": missing,
            "comparisons": [dict(zip(_KEYS, row, strict=True)) for row in rows],
        },
    )


def _ask_r(code: str, timeout: float, progress: Progress) -> tuple[str, str, str]:
    """The status, a sentence on any trouble, and what R printed."""
    rscript = find_rscript()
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
        advice = "Copy as R gives the same script, to run for as long as it needs."
        return "timed out", f"R was stopped at the limit of {timeout:g} s. {advice}", whole_lines
    message = " ".join(run.errors.split())[-_MOST_QUOTED:] or "it gave no message"
    return "failed", f"R failed with exit status {run.status} ({message}).", whole_lines


def _compare(
    request: Request, ours: dict[str, Quantity], answers: list[Answer]
) -> list[_Comparison]:
    answers = [answer for answer in answers if answer.quantity in ours]
    confirmed = {
        answer.quantity
        for answer in answers
        if answer.source == "definition"
        and answer.value is not None
        and agrees(ours[answer.quantity], answer.value)
    }
    exposures = {}
    if isinstance(request, BatchRequest) and request.design == "rates":
        rows = zip(request.data.row_numbers, request.data.values["exposure"].tolist(), strict=True)
        exposures = {f"Row {number}": exposure for number, exposure in rows}

    def compare(answer: Answer) -> _Comparison:
        name = answer.quantity
        exposure = exposures.get(name.partition(":")[0], getattr(request, "exposure", 1.0))
        verdict = judge(request, ours[name], answer, confirmed=name in confirmed, exposure=exposure)
        return _Comparison(ours[name], answer, verdict)

    return list(map(compare, answers))


def _findings(counts: Counter[str], missing: list[str]) -> list[str]:
    compared = counts[AGREES] + counts[EXPLAINED] + counts[DIFFERS]
    if not compared:
        return ["Nothing was compared."]
    numbers = counted(compared, "number")
    if counts[DIFFERS]:
        sentences = [f"R differs from exactstat on {counts[DIFFERS]} of the {numbers} compared."]
    else:
        sentences = [f"R confirms the {numbers} compared."]
    if counts[EXPLAINED]:
        sentences.append(
            f"The match is to {DIGITS} digits for {counts[AGREES]}; for {counts[EXPLAINED]} the "
            "notes say why it is less close."
        )
    elif not counts[DIFFERS]:
        sentences.append(f"The match is to at least {DIGITS} digits.")
    if counts[NOT_COMPARED]:
        hint = f"; installing {listed(missing)} would compare more" if missing else ""
        sentences.append(f"Another {counts[NOT_COMPARED]} could not be compared{hint}.")
    return sentences


def _notes(request: Request, comparisons: list[_Comparison], missing: list[str]) -> list[str]:
    notes = []
    if missing:
        names = ", ".join(f'"{name}"' for name in missing)
        notes.append(f"R is missing {listed(missing)}. In R, run: install.packages(c({names}))")
    notes += dict.fromkeys(each.verdict.note for each in comparisons if each.verdict.note)
    failures = dict.fromkeys(
        f"R gave no answer from {answer.source}: {answer.problem or 'it returned NA'}"
        for answer in (each.answer for each in comparisons if each.ours.value is not None)
        if answer.value is None and not answer.missing_package
    )
    notes += list(failures)[:_MOST_NOTED]
    if any(each.ours.value is None for each in comparisons):
        notes.append(
            "Where exactstat shows no number there is no one answer to compare: no curve fits, a "
            "confidence set is empty, or the UMPU test can be written with either of two ends."
        )
    notes.append(
        "Difference is R less exactstat. “definition” means a few lines of base R that work the "
        "number out from its definition; Copy as R shows them."
    )
    return [*notes, uncompared(request)]
