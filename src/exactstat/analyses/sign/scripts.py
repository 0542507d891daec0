"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.count_scripts import (
    BINOMIAL_UNCOMPARED,
    count_quantities,
    count_statements,
    shared_parts,
)
from exactstat.analyses.shared.group_scripts import fuzzy_quantities, python_data, r_group
from exactstat.analyses.sign.request import SignRequest
from exactstat.discrete.methods import METHODS
from exactstat.rcheck.quantities import Quantities, Quantity, limits, magnitude_of
from exactstat.report.model import Report
from exactstat.scripts import python, r
from exactstat.scripts.literals import comment


def python_script(request: SignRequest, report: Report) -> python.Script:
    named = dict(zip("xy", request.groups, strict=False))
    call = f"es.sign_test({', '.join(named)}, median=median"
    headline = f"{call}, method={request.method!r}, alternative=alternative)"
    lines = [f"{comment(each.name)}\n{name} = {python_data(each)}" for name, each in named.items()]
    if request.median is None:
        lines += python.assign(request, "alternative", "level", median=0.0, results={})
    else:
        lines += count_statements(request, f"{call}, {python.HOW}).signs", "median")
    lines.append(python.part(__name__, "sign", CALL=headline))
    if request.median is not None:
        lines.append(python.part(__name__, "signs"))
    return python.Script(lines)


def r_script(request: SignRequest, report: Report) -> r.Script:
    named = zip(("first", "second"), request.groups, strict=False)
    data = ["second <- NULL", *(r_group(target, group) for target, group in named)]
    data += r.assign(
        request,
        "method",
        "alternative",
        "level",
        null=request.median or 0.0,
        methods=tuple(METHODS),
    )
    steps = [*shared_parts("definitions", "ranked"), *r.parts(__name__, "sign")]
    if request.median is not None:
        steps += [*shared_parts("binomial", "methods"), *r.parts(__name__, "signs")]
        steps += shared_parts("counts")
    return r.Script(data, steps, BINOMIAL_UNCOMPARED)


def quantities(request: SignRequest, report: Report) -> Quantities:
    values = report.values
    if request.median is not None:
        yield from count_quantities(values, request.level)
        for key, label in (("above", "Above"), ("below", "Below"), ("ties", "Tied")):
            yield key, Quantity(label, values[key])
    yield "median", Quantity("Median", values["estimate"], magnitude_of(values["interval"]))
    yield from limits("median", "Median", values["interval"])
    yield from fuzzy_quantities("median.fuzzy", values["fuzzy"])


def r_lines(request: SignRequest, report: Report) -> list[str]:
    values = report.values
    if request.median is None:
        return r_calls.quantile_lines(
            request.groups, (0.5,), request, is_paired=len(request.groups) > 1
        )
    if values["undecided"]:  # the counts alone would give too small a p-value
        return []
    call = r_calls.binomial_call(request, "above, above + below", 0.5)
    return [
        f"# Values above and below {r_calls.number(request.median)}. Ties are left out.",
        *r.assign(None, above=values["above"], below=values["below"]),
        *r_calls.shown(call, request.median),
    ]
