"""This analysis in Python and in R, and the numbers that R is asked for."""

from functools import partial
from typing import Any

from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.count_scripts import (
    count_quantities,
    count_statements,
    homogeneity_quantities,
    method_quantities,
    null_value,
    shared_parts,
)
from exactstat.analyses.strata.request import StrataRequest
from exactstat.checks import Floats
from exactstat.discrete.methods import METHODS
from exactstat.rcheck.quantities import Quantities, within
from exactstat.report.model import Report
from exactstat.scripts import python, r
from exactstat.scripts.inputs import text_beside
from exactstat.scripts.literals import bracketed, r_assignment, r_string

_MOST_CHECKED = 20
_UNCOMPARED = (
    "R has no counterpart for the gaps in a confidence set, the fuzzy results, the seeded UMPU "
    "decision, Blaker's two-sided interval for the common ratio and the normal approximation's "
    f"interval for one table. Only the first {_MOST_CHECKED} strata are also checked one by one."
)


def _columns(request: StrataRequest) -> dict[str, Floats]:
    return dict(zip(request.design.fields, request.data.numbers.T, strict=True))


def python_script(request: StrataRequest, report: Report) -> python.Script:
    statements = [
        f"names = {bracketed('[', map(repr, request.data.names), ']')}",
        *python.assign(request, **_columns(request), headline=request.method),
        python.part(__name__, request.design.key),
        *count_statements(request, f"common({python.HOW})", "ratio"),
        f'results["design"] = {request.design.key!r}',
        python.part(__name__, "strata", KEYS=repr(tuple(report.values["crude"]))),
    ]
    return python.Script(statements, uses_numpy=True)


def r_script(request: StrataRequest, report: Report) -> r.Script:
    columns = {f"{name}_": values for name, values in _columns(request).items()}
    null, untested = null_value(request, "ratio")
    data = [
        r.comment(untested),
        r_assignment("labels", list(map(r_string, request.data.names[:_MOST_CHECKED]))),
        *r.assign(request, **null, tested=not untested, **columns),
        *r.assign(request, "alternative", "level", headline=request.method, methods=tuple(METHODS)),
    ]
    steps = [
        *shared_parts("definitions", "fisher", "binomial", "methods", "convolution", "common_odds"),
        *r.parts(__name__, request.design.key, "strata"),
        *shared_parts("intervals" if untested else "counts"),
    ]
    return r.Script(data, steps, _UNCOMPARED)


def quantities(request: StrataRequest, report: Report) -> Quantities:
    values, numbers = report.values, request.data.numbers
    yield from count_quantities(values, request.level)
    yield from homogeneity_quantities(values["homogeneity"])
    yield from within("crude", "Crude", _row(request, values["crude"], numbers.sum(axis=0)))
    for i, record in enumerate(values["strata"][:_MOST_CHECKED]):
        yield from within(f"stratum{i + 1}", f"Stratum {i + 1}", _row(request, record, numbers[i]))


def _row(request: StrataRequest, record: dict[str, Any], numbers: Floats) -> Quantities:
    scale = partial(request.design.searched, numbers)
    return method_quantities(record, METHODS[request.method], request.level, scale)


def r_lines(request: StrataRequest, report: Report) -> list[str]:
    if not report.values["homogeneity"]["degrees_of_freedom"]:
        return []  # R's functions need two strata that bear on the ratio
    lines = text_beside(__name__, f"{request.design.key}_lines.R")
    return [*r.assign(None, **_columns(request)), lines.replace("HOW", r_calls.how(request))]
