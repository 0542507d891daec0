"""The findings of the strata as sentences, tables and a forest plot."""

import math
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from exactstat.analyses.shared.count_findings import hull
from exactstat.analyses.shared.count_report import count_report
from exactstat.analyses.shared.forest import Estimate, Estimates, forest_chart
from exactstat.analyses.shared.sentences import shown_notes
from exactstat.analyses.shared.stratified import (
    HOMOGENEITY_COLUMNS,
    HOMOGENEITY_TERMS,
    are_opposite,
    homogeneity_cells,
)
from exactstat.analyses.strata.findings import StrataFindings
from exactstat.formatting import capitalized, counted, format_level
from exactstat.interval import Interval
from exactstat.report.cells import Cell, Given, Pieces, PValue, joined, say
from exactstat.report.charts import Chart
from exactstat.report.model import LazyRows, Plot, Report, Table

if TYPE_CHECKING:
    from exactstat.analyses.strata.request import StrataRequest

_CAPTION = (
    "Each stratum's estimate and interval; a larger square weighs more in the common ratio. An "
    "arrow marks an interval that goes on beyond the plot."
)
_TERMS = {
    "overall": "The common ratio compares the groups within each stratum. The crude one adds the "
    "strata up first, so it also reflects how the groups are spread over them.",
    "kind": "Common allows for the strata, and crude ignores them.",
    "strata": "Each stratum tested by itself, with no allowance for many tests.",
    "name": "The stratum or study.",
    "test": "A chi-squared test, which needs expected counts of about 5 or more.",
    **HOMOGENEITY_TERMS,
}


def strata_report(request: "StrataRequest", found: StrataFindings) -> Report:
    common, measure = found.common, request.design.measure
    seen, caveats = _seen(request, found), _caveats(request, found)
    estimates = say(
        "The common {measure}, of the first group over the second, is {common}. The crude one, "
        "which ignores the strata, is {crude}.",
        measure=measure,
        common=common.test.estimate,
        crude=found.crude.estimate,
    )
    report = count_report(request, common, joined([seen, estimates]))
    return replace(
        report,
        summary=joined([report.summary, *caveats]),
        answer=replace(report.answer, seen=seen, caveats=(*report.answer.caveats, *caveats)),
        tables=(*_tables(request, found), *report.tables),
        notes=(*_notes(request, found), *report.notes),
        plots=(Plot("forest", "Forest", _CAPTION, partial(_forest, request, found)), *report.plots),
        values=found.values(),
        terms={**report.terms, **_TERMS, **_number_terms(request)},
    )


def _number_terms(request: "StrataRequest") -> dict[str, str]:
    keys = iter(request.design.fields)
    return {
        next(keys): template.format(group=group)
        for group in _groups(request)
        for template in ("The events in {group}.", request.design.second_number)
    }


def _groups(request: "StrataRequest") -> list[str]:
    names = request.group1, request.group2
    return [f"“{name}”" if name.strip() else f"group {i}" for i, name in enumerate(names, 1)]


def _seen(request: "StrataRequest", found: StrataFindings) -> Cell:
    design, totals = request.design, found.numbers.sum(axis=0).reshape(2, 2)
    first, second = (
        say(design.seen, events=Given(pair[0]), size=Given(design.size(pair)), group=group)
        for pair, group in zip(totals, _groups(request), strict=True)
    )
    return say(
        "{event} over {strata}: {first}, and {second}.",
        event=f"“{request.event}”" if request.event.strip() else "Events",
        strata=counted(len(found.names), "stratum", "strata"),
        first=first,
        second=second,
    )


def _caveats(request: "StrataRequest", found: StrataFindings) -> list[Cell]:
    templates = []
    if are_opposite(found.common.test.estimate, found.crude.estimate):
        templates.append(
            "The crude {measure}, {crude}, is on the other side of 1 from the common one: "
            "ignoring the strata reverses the direction of the estimate."
        )
    if found.strata_differ and found.homogeneity.sparse:
        templates.append(
            "The approximate {test} test rejects that the strata share one {measure} (p-value "
            "{p}), but small expected counts make that test unreliable here."
        )
    elif found.strata_differ:
        templates.append(
            "The approximate {test} test rejects that the strata share one {measure} (p-value "
            "{p}), so the common one may describe some of them badly."
        )
    cells: dict[str, Cell] = {
        "measure": request.design.measure,
        "crude": found.crude.estimate,
        "test": request.design.homogeneity_name,
        "p": PValue(found.homogeneity.log_pvalue),
    }
    return [say(template, **cells) for template in templates]


def _tables(request: "StrataRequest", found: StrataFindings) -> list[Table]:
    design, common, homogeneity = request.design, found.common, found.homogeneity
    results = {
        "estimate": capitalized(design.measure),
        "interval": f"{format_level(request.level)} interval",
    }
    pooled: list[Cell] = [common.test.estimate, Pieces(common.headline.pieces)]
    if common.is_tested:
        results["pvalue"] = "p-value"
        pooled.append(PValue(common.test.log_pvalue))
    overall = [("Common", *pooled), ("Crude", *found.crude.cells())]

    def strata(part: slice) -> list[tuple[Cell, ...]]:
        return [(name, *map(Given, own), *each.cells()) for name, own, each in found.rows(part)]

    numbers = dict(zip(design.fields, design.headings, strict=True))
    tables = [
        Table("overall", "All strata", {"kind": "Estimate", **results}, overall, is_main=True),
        Table(
            "strata",
            "Each stratum",
            {"name": "Stratum", **numbers, **results},
            LazyRows(len(found.names), strata),
            is_main=True,
        ),
    ]
    if not math.isnan(homogeneity.pvalue):
        columns = {"test": "Test", **HOMOGENEITY_COLUMNS}
        row = (design.homogeneity_name, *homogeneity_cells(homogeneity))
        tables.append(
            Table("homogeneity", "Homogeneity (approximate)", columns, [row], is_main=True)
        )
    return tables


def _notes(request: "StrataRequest", found: StrataFindings) -> list[Cell]:
    return [
        *filter(None, [request.source]),
        *request.data.notes,
        *shown_notes(found.homogeneity.notes),
        f"The common {request.design.measure} is the conditional estimate, and its test assumes "
        f"that every stratum has that ratio. The crude row and each stratum's are by "
        f"{found.common.method.name}, with no allowance for many tests, and their intervals span "
        "any gaps.",
    ]


def _forest(request: "StrataRequest", found: StrataFindings) -> Chart:
    common, crude = found.common, found.crude
    estimates, low, high, _ = found.results.T
    first, second = _groups(request)
    return forest_chart(
        f"{capitalized(request.design.measure)}, {first} over {second}",
        Estimates(found.names, estimates, Interval(low, high), found.information()),
        [
            Estimate("Common", common.test.estimate, hull(common.headline.pieces), common.method),
            Estimate("Crude", crude.estimate, crude.interval),
        ],
        is_ratio=True,
        null=request.ratio,
    )
