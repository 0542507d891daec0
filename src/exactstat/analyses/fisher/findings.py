"""The Report of a 2×2 table of two groups."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from exactstat.analyses.fisher import derived
from exactstat.analyses.request import blaming
from exactstat.analyses.shared.comparison import GroupRow, Groups, compare, share
from exactstat.analyses.shared.comparison_report import comparison_report
from exactstat.analyses.shared.contrast_findings import Measure
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.checks import one_of
from exactstat.contrasts.methods import METHODS
from exactstat.contrasts.result import ContrastTest
from exactstat.contrasts.risks import risk_difference_test, risk_ratio_test
from exactstat.contrasts.scales import DIFFERENCE, RATIO, Scale
from exactstat.progress import Progress
from exactstat.report.cells import Cell, Percent, joined, say
from exactstat.report.model import Report

if TYPE_CHECKING:
    from exactstat.analyses.fisher.request import FisherRequest

KNOWN_AS = {"sterne": "Fisher"}
_CASE_CONTROL = (
    "If people were chosen by their outcome, as in a case-control study, the risks reflect that "
    "choice, and only the odds ratio has a meaning."
)
_TERMS = {
    "events": "How many in the group had the outcome of the first column.",
    "non_events": "How many in the group did not.",
    "total": "The size of the group.",
    "risk": "The share of the group with the outcome of the first column.",
}


def report(request: "FisherRequest", progress: Progress, is_quick: bool) -> Report:
    found, groups = _odds_ratio(request), _risks(request)
    measures = [
        _measure(request, RATIO, risk_ratio_test),
        _measure(request, DIFFERENCE, risk_difference_test),
    ]
    method = METHODS[one_of(request.risk_method, "risk_method", METHODS)]
    comparison = compare(
        found, "odds_ratio", measures, request.headline, groups, "no association", progress,
        method, is_quick,
    )  # fmt: skip
    ratio, difference = comparison.contrasts
    needed, needed_values = derived.number_needed(difference, request.column1)
    efficacy, efficacy_values = derived.efficacy(ratio, request.column1)
    comparison = replace(
        comparison,
        derived=(*needed, efficacy),
        derived_values={"number_needed": needed_values, "vaccine_efficacy": efficacy_values},
    )
    notes = [*derived.notes(difference), _on_odds_ratio(request), _CASE_CONTROL]
    seen = _seen(request.column1, groups)
    return comparison_report(request, comparison, seen, notes, _TERMS, _direction(request))


def _odds_ratio(request: "FisherRequest") -> CountFindings:
    wording = Wording(
        "a",
        f"count of “{request.row1}” and “{request.column1}”, given the margins",
        "the odds ratio",
        "odds ratio",
        "an odds ratio of {null}",
        is_ratio=True,
        known_as=KNOWN_AS,
        given="given the margins",
    )
    is_tested = request.odds_ratio is not None
    return CountFindings(
        request.test, wording, request.level, request.method, request.seed, is_tested=is_tested
    )


def _measure(request: "FisherRequest", scale: Scale, run: Callable[..., ContrastTest]) -> Measure:
    key = f"risk_{scale.name}"

    def test(null: float, method: str, alternative: str, progress: Progress) -> ContrastTest:
        with blaming(**{scale.name: key}):
            return run(
                request.table, null, method=method, alternative=alternative, progress=progress
            )

    null, largest = getattr(request, key), max(map(sum, request.table))
    methods = tuple(METHODS.values())
    return Measure(key, f"risk {scale.name}", scale, null, test, methods, largest)


def _risks(request: "FisherRequest") -> Groups:
    def row(name: str, x: int, others: int) -> GroupRow:
        n = x + others
        return share(name, x, n, request.level, events=x, non_events=others, total=n)

    rows = [row(request.row1, request.a, request.b), row(request.row2, request.c, request.d)]
    total = row("All", request.a + request.c, request.b + request.d)._replace(interval=None)
    columns = {"name": "Group", "events": request.column1, "non_events": request.column2}
    columns |= {"total": "Total", "risk": "Risk"}
    return Groups("risk", "Risks", f"Risk of “{request.column1}”, %", columns, rows, total=total)


def _seen(outcome: str, groups: Groups) -> Cell:
    first, second = (
        say(
            "{x} of {n} ({risk}) in “{name}”" if row.counts["total"] else "0 of 0 in “{name}”",
            x=row.counts["events"],
            n=row.counts["total"],
            risk=Percent(row.estimate),
            name=row.name,
        )
        for row in groups.rows
    )
    return say("“{outcome}”: {first}, and {second}.", outcome=outcome, first=first, second=second)


def _direction(request: "FisherRequest") -> list[Cell]:
    if not (lead := request.a * request.d - request.b * request.c):
        return []
    template = (
        "“{outcome}” is more common in “{row}”, and “{other}” less common."
        if lead > 0
        else "“{outcome}” is less common in “{row}”, and “{other}” more common."
    )
    return [say(template, outcome=request.column1, row=request.row1, other=request.column2)]


def _on_odds_ratio(request: "FisherRequest") -> Cell:
    sentences: list[Cell] = [
        "Sterne's test of the odds ratio is Fisher's exact test. The odds ratio is the conditional "
        "estimate, as in R."
    ]
    if cross := request.b * request.c:
        plain = request.a * request.d / cross
        sentences.append(say("The plain estimate ad/bc is {plain}.", plain=plain))
    return joined(sentences)
