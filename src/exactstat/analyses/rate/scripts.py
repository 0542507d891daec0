"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.rate.request import RateRequest
from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.count_scripts import count_quantities, count_script, count_statements
from exactstat.rcheck.quantities import Quantities
from exactstat.report.model import Report
from exactstat.scripts import python, r

_FIELDS = ("x", "exposure")
_UNCOMPARED = (
    "R has no counterpart for the gaps in a confidence set, the fuzzy interval, the seeded UMPU "
    "decision and the fuzzy p-value."
)


def python_script(request: RateRequest, report: Report) -> python.Script:
    call = f"es.poisson_test(x, exposure, rate, {python.HOW})"
    return python.Script(python.assign(request, *_FIELDS) + count_statements(request, call, "rate"))


def r_script(request: RateRequest, report: Report) -> r.Script:
    data = r.assign(request, *_FIELDS)
    return count_script(request, data, "rate", "poisson", "x, exposure, rate", _UNCOMPARED)


def quantities(request: RateRequest, report: Report) -> Quantities:
    return count_quantities(report.values, request.level, lambda rate: rate * request.exposure)


def r_lines(request: RateRequest, report: Report) -> list[str]:
    data = f"{request.x}, T = {r_calls.number(request.exposure)}"
    call = r_calls.exact_call(request, "exactci::poisson.exact", data, "r", request.rate)
    return r_calls.shown(call, request.rate)
