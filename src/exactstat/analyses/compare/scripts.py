"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.compare.request import CompareRequest
from exactstat.analyses.shared.count_excuses import limit_excuse
from exactstat.analyses.shared.count_scripts import shared_parts
from exactstat.checks import significance
from exactstat.discrete.methods import METHODS, TESTS
from exactstat.rcheck.quantities import Quantities, Quantity, sums
from exactstat.report.model import Report
from exactstat.scripts import python, r

_UNCOMPARED = (
    "R has no counterpart for the fuzzy interval's coverage and width, and the coverage of "
    "Sterne's and Blaker's two-sided intervals."
)
_SUMS = {"size": "type I error", "power": "power", "coverage": "coverage"}


def python_script(request: CompareRequest, report: Report) -> python.Script:
    fields, level = ("n", "p", "true_p", "alternative", "alpha"), significance(request.alpha)
    part = python.part(__name__, "compare", TESTS=repr(tuple(TESTS)))
    return python.Script([*python.assign(request, *fields, level=level), part])


def r_script(request: CompareRequest, report: Report) -> r.Script:
    values = {"null": request.p, "true": request.true_p, "methods": tuple(METHODS)}
    data = r.assign(request, "n", "alpha", "alternative", **values)
    steps = [*shared_parts("definitions", "methods"), *r.parts(__name__, "compare")]
    return r.Script(data, steps, _UNCOMPARED)


def quantities(request: CompareRequest, report: Report) -> Quantities:
    for key, found in report.values["methods"].items():
        name, excuse = TESTS[key].label, limit_excuse(TESTS[key], 1.0, float, ends=2)
        yield from sums(key, name, found, _SUMS)
        width = found["expected_width"]
        yield f"{key}.width", Quantity(f"{name} expected width", width, 1.0, excuse)
