"""This analysis in Python and in R, from the rows, and the numbers that R is asked for."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from exactstat.analyses.crosstab.request import CrosstabRequest
from exactstat.analyses.crosstab.roles import EXPOSURES
from exactstat.analyses.crosstab.rows import Language, ScriptRows
from exactstat.analyses.roles import COUNT, FILTER, OUTCOME, STRATA
from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.comparison_scripts import contrast_quantities
from exactstat.analyses.shared.count_scripts import (
    chance_quantities,
    homogeneity_quantities,
    method_quantities,
    shared_parts,
)
from exactstat.checks import significance
from exactstat.contrasts.methods import MELDED
from exactstat.discrete.methods import METHODS
from exactstat.rcheck.quantities import Quantities, Quantity, within
from exactstat.report.model import Report
from exactstat.scripts import python, r
from exactstat.scripts.literals import (
    bracketed,
    comment,
    python_number,
    r_assignment,
    r_number,
    r_string,
    r_vector,
)

_MOST_CHECKED = 20
_UNCOMPARED = (
    "R has no counterpart for Blaker's two-sided interval for a common odds ratio and the normal "
    f"approximation's interval for a crude one. Only the first {_MOST_CHECKED} strata of each "
    "exposure are also checked one by one."
)
_PYTHON = Language(
    comment,
    repr,
    python_number,
    "None",
    lambda items: bracketed("[", items, "]"),
    lambda items: bracketed("[", items, "]"),
    lambda name, items: f"{name} = {bracketed('[', items, ']')}",
)
_R = Language(
    r.comment,
    r_string,
    r_number,
    "NA",
    lambda items: bracketed("c(", items, ")"),
    lambda items: bracketed("list(", items, ")"),
    r_assignment,
)


def _in_order(request: CrosstabRequest, report: Report) -> list[int]:
    """The place of each result's exposure among those that were picked."""
    picked = [(each.column, list(each.labels)) for each in request.picked.columns[EXPOSURES.key]]
    return [picked.index((each["exposure"], each["levels"])) for each in report.values["results"]]


def python_script(request: CrosstabRequest, report: Report) -> python.Script:
    picked, rows = request.picked, ScriptRows(request.picked, _PYTHON)
    classes, by = rows.classes, picked.get(STRATA.key)
    exposures = [
        f"    ({taken.column!r}, {list(taken.labels)!r}, {classes[EXPOSURES.key][place]}),"
        for place in _in_order(request, report)
        for taken in [picked.columns[EXPOSURES.key][place]]
    ]
    statements = [
        *rows.data,
        python.part(__name__, "classes") + "\n\n",
        f"outcome = {classes[OUTCOME.key][0]}",
        f"filters = {_PYTHON.nested(classes[FILTER.key])}",
        f"counts = {next(iter(classes[COUNT.key]), '[1] * len(outcome)')}",
        f"strata = {next(iter(classes[STRATA.key]), '[0] * len(outcome)')}",
        _PYTHON.assignment("names", list(map(repr, by.labels if by else ()))),
        "\n".join(["exposures = [", *exposures, "]"]),
        *python.assign(request, "alternative", "level", "method"),
        *python.assign(request, alpha=significance(request.level)),
        python.part(__name__, "crosstab"),
        python.part(__name__, "strata").strip("\n") if by else "",
    ]
    return python.Script(statements, uses_numpy=True)


def r_script(request: CrosstabRequest, report: Report) -> r.Script:
    rows, order = ScriptRows(request.picked, _R), _in_order(request, report)
    classes = rows.classes
    names = [r_string(each["exposure"]) for each in report.values["results"]]
    picks = [
        f"outcome <- {classes[OUTCOME.key][0]}",
        f"filters <- {_R.nested(classes[FILTER.key])}",
        f"counts <- {next(iter(classes[COUNT.key]), '1')}",
        f"strata <- {next(iter(classes[STRATA.key]), 'NULL')}",
        f"exposures <- {_R.nested([classes[EXPOSURES.key][place] for place in order])}",
        r_assignment("labels", names),
    ]
    settings = r.assign(request, "alternative", "level", "method", most_checked=_MOST_CHECKED)
    definitions = ["definitions", "fisher", "methods", "contrasts", "risks"]
    if classes[STRATA.key]:
        definitions += ["convolution", "common_odds"]
    steps = [
        *r.parts(__name__, "classes"),
        "\n".join(picks),
        *shared_parts(*definitions),
        *r.parts(__name__, "crosstab"),
    ]
    return r.Script([*rows.data, *settings], steps, _UNCOMPARED)


def quantities(request: CrosstabRequest, report: Report) -> Quantities:
    for number, found in enumerate(report.values["results"], 1):
        yield from within(f"exposure{number}", found["exposure"], _exposure(request, found))


def _exposure(request: CrosstabRequest, found: Mapping[str, Any]) -> Quantities:
    yield "left_out", Quantity("Rows left out", found["left_out"])
    yield from _risks(found)
    difference = contrast_quantities(found["risk_difference"], MELDED)
    yield from within("risk_difference", "Risk difference", difference)
    crude = {**found, **found["odds_ratio"]}
    yield from within("odds_ratio", "Odds ratio", _odds(request, crude))
    if "strata" not in found:
        return
    yield from within("common", "Common odds ratio", _odds(request, found["common_odds_ratio"]))
    yield from homogeneity_quantities(found["homogeneity"])
    for number, stratum in enumerate(found["strata"][:_MOST_CHECKED], 1):
        yield from within(f"stratum{number}", stratum["name"], _risks(stratum))


def _risks(found: Mapping[str, Any]) -> Quantities:
    for cell, count in zip("abcd", (x for row in found["table"] for x in row), strict=True):
        yield f"table.{cell}", Quantity(f"Cell {cell}", count)
    yield from within("risk_ratio", "Risk ratio", contrast_quantities(found["risk_ratio"], MELDED))


def _odds(request: CrosstabRequest, found: Mapping[str, Any]) -> Quantities:
    yield from method_quantities(found, METHODS[request.method], request.level)
    yield from chance_quantities(found["umpu_rejection_probability"])


def r_lines(request: CrosstabRequest, report: Report) -> list[str]:
    results = report.values["results"]
    cells = np.array([each["table"] for each in results], dtype=float)
    counts = {"x1": "ill[i, 1]", "n1": "all[i, 1]", "x2": "ill[i, 2]", "n2": "all[i, 2]"}
    call = r_calls.risk_call(request, MELDED.key, True, None, **counts)
    return [
        "# Cases and totals, with and without each exposure, over all strata.",
        r.statement("exposures", tuple(each["exposure"] for each in results)),
        f"ill <- cbind({', '.join(map(r_vector, cells[:, :, 0].T))})",
        f"all <- cbind({', '.join(map(r_vector, cells.sum(axis=2).T))})",
        f"results <- lapply(seq_along(exposures), function(i) {call})",
        "setNames(results, exposures)",
        *_common_lines(request, results),
    ]


def _common_lines(request: CrosstabRequest, results: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    """R's function needs two strata."""
    stratified = [each for each in results if len(each.get("strata", ())) > 1]
    if stratified:
        yield "# Each common odds ratio. The p-value is Sterne's, and the interval is Central's."
    for each in stratified:
        cells = np.array([stratum["table"] for stratum in each["strata"]], dtype=float)
        yield r.statement("exposure", each["exposure"])
        yield f"cells <- {r_vector(cells.transpose(0, 2, 1).ravel())}"
        table = f"array(cells, c(2, 2, {len(cells)}))"
        yield f"print(exposure); mantelhaen.test({table}, exact = TRUE{r_calls.how(request)})"
