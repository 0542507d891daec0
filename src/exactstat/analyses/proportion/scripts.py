"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.proportion.request import ProportionRequest
from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.count_scripts import (
    BINOMIAL_UNCOMPARED,
    count_quantities,
    count_script,
    count_statements,
)
from exactstat.rcheck.quantities import Quantities
from exactstat.report.model import Report
from exactstat.scripts import python, r


def python_script(request: ProportionRequest, report: Report) -> python.Script:
    call = f"es.binom_test(x, n, p, {python.HOW})"
    return python.Script(python.assign(request, "x", "n") + count_statements(request, call, "p"))


def r_script(request: ProportionRequest, report: Report) -> r.Script:
    data = r.assign(request, "x", "n")
    return count_script(request, data, "p", "binomial", "x, n, p", BINOMIAL_UNCOMPARED)


def quantities(request: ProportionRequest, report: Report) -> Quantities:
    return count_quantities(report.values, request.level)


def r_lines(request: ProportionRequest, report: Report) -> list[str]:
    call = r_calls.binomial_call(request, f"{request.x}, {request.n}", request.p)
    return r_calls.shown(call, request.p)
