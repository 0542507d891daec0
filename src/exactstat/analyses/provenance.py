"""What a Report says of the file or the data set that its data came from."""

from dataclasses import replace
from typing import Any

from exactstat.analyses.request import Request
from exactstat.analyses.roles import COUNT, FILTER, Picked
from exactstat.formatting import counted
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import joined
from exactstat.report.model import Report, Table

_MOST_SAID = 3  # beside the answer; the table has them all


def report_of(
    request: Request, progress: Progress = ignore_progress, *, quickly: bool = False
) -> Report:
    """Run a request. If its data were picked, say which, and which rows were left out."""
    run = request.run_quickly if quickly else request.run
    report, picked = replace(run(progress), warnings=request.warnings), request.picked
    if not picked:
        return report
    table = Table("data_set", "Data set", {"part": "Part", "taken": "Taken"}, picked.account())
    answer, compared, left_out = report.answer, _compared(picked), _left_out(picked)
    return replace(
        report,
        summary=joined([*compared, report.summary, *left_out]),
        tables=(*report.tables, table),
        notes=(*picked.source.notes, *report.notes),
        csv_tables=(*report.csv_tables, table) if report.csv_tables else (),
        values={**report.values, "data_set": _values(picked)},
        answer=replace(
            answer,
            seen=joined([*compared, answer.seen]) if answer.seen else "",
            caveats=(*answer.caveats, *left_out),
        ),
    )


def _compared(picked: Picked) -> list[str]:
    return [
        f"{role.label}: {role.describe(taken)}."
        for role, taken in picked.parts()
        if role in (FILTER, COUNT)
        or (not picked.roles.are_named and len(picked.columns[role.key]) <= _MOST_SAID)
    ]


def _left_out(picked: Picked) -> list[str]:
    left_out = picked.left_out()
    if len(left_out) > _MOST_SAID:
        reasons = counted(len(left_out), "reason")
        return [f"Rows were left out for {reasons}, which the table “Data set” counts."]
    return [" ".join(map(str, left_out))] if left_out else []


def _values(picked: Picked) -> dict[str, Any]:
    return {
        "name": picked.source.name,
        "rows": picked.total,
        "columns": [
            {"role": role.key, "column": taken.column, "levels": taken.labels}
            for role, taken in picked.parts()
        ],
        "left_out": [
            {"column": each.column, "reason": each.reason, "rows": each.rows}
            for each in picked.left_out()
        ],
    }
