"""This analysis in Python and in R, and the numbers that R is asked for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactstat.analyses.batch.request import BatchRequest
from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.comparison_scripts import contrast_quantities
from exactstat.analyses.shared.count_scripts import (
    chance_quantities,
    method_quantities,
    shared_parts,
)
from exactstat.checks import Floats, significance
from exactstat.rcheck.quantities import Quantities, Quantity, within
from exactstat.report.model import Report
from exactstat.scripts import python, r
from exactstat.scripts.literals import bracketed, comment, python_list, r_assignment, r_string

_UNCOMPARED = "R has no counterpart for the normal approximation's interval for an odds ratio."


@dataclass(frozen=True)
class _TestedRows:
    """The rows of a batch that could be tested, and a sentence on each of the others."""

    numbers: list[int]
    labels: list[str]
    columns: dict[str, Floats]
    null: float | Floats | None
    left_out: list[str]

    @classmethod
    def of(cls, request: BatchRequest, report: Report) -> "_TestedRows":
        records = list(report.values["results"])
        good = np.array([not record["problem"] for record in records], dtype=bool)
        tested = [record for record in records if not record["problem"]]
        design, null = request.variant, request.nulls()
        return cls(
            [record["row"] for record in tested],
            [request.data.label(record["cells"]) for record in tested],
            {name: request.data.values[name][good] for name in design.fields},
            null[good] if isinstance(null, np.ndarray) else null,
            [f"Row {r['row']} is left out: {r['problem']}" for r in records if r["problem"]],
        )


def python_script(request: BatchRequest, report: Report) -> python.Script:
    rows, design = _TestedRows.of(request, report), request.variant
    how = {"method": request.chosen_method.key, "alpha": significance(request.level)}
    null = "" if rows.null is None else "null, "
    statements = [
        *map(comment, rows.left_out),
        f"rows = {python_list(rows.numbers)}",
        f"labels = {bracketed('[', map(repr, rows.labels), ']')}",
        *python.assign(request, **rows.columns, null=rows.null),
        *python.assign(request, "alternative", "level", **how),
        python.part(__name__, "batch", CALL=f"{design.python_call}, {null}{python.HOW})"),
    ]
    if null:
        adjust = python.part(__name__, request.adjust).lstrip()
        statements.append(python.part(__name__, "tests", ADJUST=adjust))
    if null and design.is_conditional:
        statements.append(python.part(__name__, "umpu"))
    return python.Script(statements, uses_numpy=True)


def r_script(request: BatchRequest, report: Report) -> r.Script:
    rows, design = _TestedRows.of(request, report), request.variant
    adjustment = {"holm": "holm", "bh": "BH"}[request.adjust]
    how = {"method": request.chosen_method.key, "tested": rows.null is not None}
    data = [
        *map(r.comment, rows.left_out),
        r_assignment("labels", list(map(r_string, rows.labels))),
        *r.assign(request, rows=rows.numbers, **rows.columns),
        *r.assign(request, null=design.null if rows.null is None else rows.null),
        *r.assign(request, "alternative", "level", **how, adjustment=adjustment),
    ]
    null = "null[i]" if isinstance(rows.null, np.ndarray) else "null"
    study = f"{design.r_family}_study({design.r_counts}"
    if design.is_conditional:
        parts = shared_parts("definitions", design.r_family, "methods")
        check = f"check_count(row, {study}, {null}))"
    else:
        parts = shared_parts("contrasts", "risks")
        check = f"check_risks(row, {study}, method), if (tested) {null})"
    steps = [*parts, f"check_row <- function(row, i) {check}", *r.parts(__name__, "batch")]
    return r.Script(data, steps, _UNCOMPARED)


def quantities(request: BatchRequest, report: Report) -> Quantities:
    exposures = request.data.values.get("exposure", np.ones(len(request.data.rows)))
    for record, exposure in zip(report.values["results"], exposures.tolist(), strict=True):
        if not record["problem"]:
            row = record["row"]
            yield from within(f"row{row}", f"Row {row}", _row(request, record, exposure))


def _row(request: BatchRequest, record: Mapping[str, Any], exposure: float) -> Quantities:
    method = request.chosen_method
    yield "adjusted", Quantity("Adjusted p-value", record["adjusted_pvalue"])
    if request.variant.is_conditional:
        yield from method_quantities(record, method, request.level, lambda limit: limit * exposure)
        yield from chance_quantities(record["rejection_probability"])
    else:
        yield from contrast_quantities(record, method)


def r_lines(request: BatchRequest, report: Report) -> list[str]:
    rows, design = _TestedRows.of(request, report), request.variant
    null = None if rows.null is None else "null[i]" if np.ndim(rows.null) else "null"
    if design.is_conditional:
        call = r_calls.exact_call(request, design.r_function, design.r_counts, design.r_null, null)
    else:
        counts = {"x1": "a[i]", "n1": "a[i] + b[i]", "x2": "c[i]", "n2": "c[i] + d[i]"}
        call = r_calls.risk_call(request, request.risk_method, design.is_ratio, null, **counts)
    return [
        *r.assign(None, **rows.columns, **({"null": rows.null} if null else {})),
        f"results <- lapply(seq_along({next(iter(rows.columns))}), function(i) {{\n  {call}\n}})",
        "results",
    ]
