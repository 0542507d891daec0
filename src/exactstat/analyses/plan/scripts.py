"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.plan.request import PlanRequest
from exactstat.analyses.shared.count_scripts import shared_parts
from exactstat.discrete.methods import TESTS
from exactstat.rcheck.quantities import Quantities, Quantity, sums
from exactstat.report.model import Report
from exactstat.scripts import python, r
from exactstat.scripts.literals import r_number

_UNCOMPARED = (
    "R has no counterpart for the whole search for a size, so it repeats only the sizes around "
    "the two answers."
)


def python_script(request: PlanRequest, report: Report) -> python.Script:
    design = request.study
    lines = python.assign(request, *_values(request), "alpha", "alternative")
    if "stable" in report.values:
        search = f"es.{design.python_search}, power=power, alpha=alpha, {python.HOW})"
        lines += python.assign(request, "power", "method")
        lines.append(python.part(__name__, "plan_search", CALL=search))
    else:
        lines += ["\n# No size reaches the target power.\nresults = {}"]
    lines += ["n = plan.stable"] if request.n is None else python.assign(request, "n")
    if design.second:
        lines.append(python.part(__name__, "plan_group2", CALL=design.second.python))
    calls = {
        "TESTS": repr(tuple(TESTS)),
        "NO_EFFECT": design.no_effect_code,
        "CALL": f"es.{design.python_power}, **how)",
    }
    return python.Script([*lines, python.part(__name__, "plan_power", **calls)])


def r_script(request: PlanRequest, report: Report) -> r.Script:
    fields, n = (*_values(request), "alpha", "alternative", "method"), report.values["n"]
    data = r.assign(request, *fields, target=request.power, n=n, tests=tuple(TESTS))
    data.append(f"no_effect <- {request.study.no_effect_code}")
    data.append(_searched_sizes(request, report) if "stable" in report.values else "sizes <- NULL")
    steps = [*shared_parts("definitions"), *r.parts(__name__, *request.study.r_parts, "plan")]
    return r.Script(data, steps, _UNCOMPARED)


def _values(request: PlanRequest) -> tuple[str, ...]:
    return ("null", "true", "ratio") if request.study.second else ("null", "true")


def _searched_sizes(request: PlanRequest, report: Report) -> str:
    """R is too slow for the whole search, so it repeats the stretches around the two answers."""
    design, step = request.study, 1.0
    if not design.whole_sizes:
        sizes = request.search().sizes
        step = float(f"{sizes[1] - sizes[0]:.1g}")
    first, stable, horizon = (
        round(report.values[k] / step) for k in ("first", "stable", "horizon")
    )
    wide, most = design.r_reach
    reach = wide if horizon <= most else 2
    ranges = (f"{max(1, size - reach)}:{min(size + reach, horizon)}" for size in (first, stable))
    return f"sizes <- union({', '.join(ranges)})" + (f" * {r_number(step)}" if step != 1 else "")


def quantities(request: PlanRequest, report: Report) -> Quantities:
    values = report.values
    if "stable" in values:
        yield "first", Quantity("First size that reaches the target", values["first"])
        yield "stable", Quantity("Size from which it stays", values["stable"])
    for key, found in values["methods"].items():
        yield from sums(key, TESTS[key].label, found, {"power": "power", "size": "type I error"})
