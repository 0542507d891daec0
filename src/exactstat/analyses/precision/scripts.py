"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.precision.request import PrecisionRequest
from exactstat.analyses.shared.count_excuses import limit_excuse
from exactstat.discrete.methods import TESTS
from exactstat.rcheck.quantities import Quantities, Quantity
from exactstat.report.model import Report
from exactstat.scripts import python, r

_UNCOMPARED = (
    "R has no counterpart for the search, or for the width of the fuzzy interval. It is slow to "
    "find Blaker's intervals, so it checks those only if they are the chosen ones."
)


def python_script(request: PrecisionRequest, report: Report) -> python.Script:
    lines = python.assign(request, "value", "level")
    if "stable" in report.values:
        lines += python.assign(request, "width", "method")
        lines.append(python.part(__name__, "search", FUNCTION=request.study.python_search))
    else:
        lines += ["\n# No size reaches the target width.\nresults = {}"]
    lines += ["n = plan.stable"] if request.n is None else python.assign(request, "n")
    calls = {"TESTS": repr(tuple(TESTS)), "CALL": request.study.python_width}
    return python.Script([*lines, python.part(__name__, "widths", **calls)])


def r_script(request: PrecisionRequest, report: Report) -> r.Script:
    data = r.assign(request, "value", "level", "method", n=report.values["n"])
    return r.Script(data, r.parts(__name__, request.design, "widths"), _UNCOMPARED)


def quantities(request: PrecisionRequest, report: Report) -> Quantities:
    for key, width in report.values["widths"].items():
        excuse = limit_excuse(TESTS[key], 1.0, float, ends=2)
        yield f"{key}.width", Quantity(f"{TESTS[key].label} expected width", width, 0.0, excuse)
