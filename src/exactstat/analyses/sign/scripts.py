"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.shared.count_scripts import (
    BINOMIAL_UNCOMPARED,
    count_quantities,
    count_statements,
    shared_parts,
)
from exactstat.analyses.shared.groups import arrays, python_data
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
    return python.Script(
        [
            *(
                f"{comment(each.name)}\n{name} = {python_data(each)}"
                for name, each in named.items()
            ),
            *count_statements(request, f"{call}, {python.HOW}).signs", "median"),
            python.part(__name__, "sign", CALL=headline),
        ]
    )


def r_script(request: SignRequest, report: Report) -> r.Script:
    first, *others = request.groups
    data = [r.comment(first.name), *r.assign(request, first=arrays(first)["values"])]
    data += [r.comment(other.name) for other in others]
    data += r.assign(
        request,
        "method",
        "alternative",
        "level",
        second=others[0].data if others else 0,
        paired=bool(others),
        counts=arrays(first).get("counts"),
        null=request.median,
        methods=tuple(METHODS),
    )
    steps = shared_parts("definitions", "binomial", "methods", "ranked")
    steps += [*r.parts(__name__, "sign"), *shared_parts("counts")]
    return r.Script(data, steps, BINOMIAL_UNCOMPARED)


def quantities(request: SignRequest, report: Report) -> Quantities:
    values = report.values
    yield from count_quantities(values, request.level)
    for key, label in (("above", "Above"), ("below", "Below"), ("ties", "Tied")):
        yield key, Quantity(label, values[key])
    yield "median", Quantity("Median", values["estimate"], magnitude_of(values["interval"]))
    yield from limits("median", "Median", values["interval"])
