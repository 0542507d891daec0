"""This analysis in Python and in R, and the numbers that R is asked for."""

import math
from collections.abc import Mapping
from itertools import starmap
from typing import Any

from exactstat.analyses.quantile.request import QuantileRequest
from exactstat.analyses.shared.count_scripts import shared_parts
from exactstat.analyses.shared.groups import arrays, python_data
from exactstat.checks import significance
from exactstat.quantiles.data import Group, Histogram
from exactstat.quantiles.methods import FIT_FAMILIES, QUANTILE_METHODS
from exactstat.rcheck.answers import Answer
from exactstat.rcheck.quantities import Quantities, Quantity, limits, magnitude_of, within
from exactstat.report.model import Report
from exactstat.scripts import python, r
from exactstat.scripts.literals import comment, r_string

_UNCOMPARED = (
    "R has no counterpart for the table of cumulative percentages that comes with fitted curves."
)


def python_script(request: QuantileRequest, report: Report) -> python.Script:
    groups = [f"    ({group.name!r}, {python_data(group, '    ')})," for group in request.groups]
    data = python.assign(request, "q", "alternative", "level")
    parts = ["quantile"]
    if request.value is not None:
        data += python.assign(request, "value", alpha=significance(request.level))
        parts.append("quantile_tests")
    if request.fit:
        data += python.assign(request, "likelihood")
        parts.append("fits")
    steps = [python.part(__name__, name) for name in parts]
    statements = [comment(request.source), "groups = [", *groups, "]", *data, *steps]
    return python.Script(statements, uses_numpy=request.fit)


def _r_group(number: int, group: Group) -> str:
    target = f"groups[[{number}]]"
    parts = [r.statement(f"{target}${name}", each) for name, each in arrays(group).items()]
    return "\n".join([f"{target} <- list(name = {r_string(group.name)})", *parts])


def r_script(request: QuantileRequest, report: Report) -> r.Script:
    binned = [isinstance(group.data, Histogram) for group in request.groups]
    data = [
        r.comment(request.source),
        "groups <- list()",
        *starmap(_r_group, enumerate(request.groups, 1)),
        *r.assign(request, "q", "alternative", "level", "fit", null=request.value),
    ]
    steps = [*shared_parts("quantile_tests"), *r.parts(__name__, "quantile_limits")]
    if not all(binned):
        steps += [*shared_parts("ranked"), *r.parts(__name__, "sample")]
    if any(binned):
        steps += r.parts(__name__, "histogram")
    if request.fit:
        data += r.assign(request, "likelihood")
        steps += r.parts(__name__, "fits")
    return r.Script(data, [*steps, *r.parts(__name__, "groups")], _UNCOMPARED)


def quantities(request: QuantileRequest, report: Report) -> Quantities:
    for number, group in enumerate(report.values["results"], 1):
        yield from within(f"group{number}", f"Group {number} ({group['name']})", _group(group))


def _group(found: Mapping[str, Any]) -> Quantities:
    magnitude = magnitude_of(*found["intervals"].values())
    yield "n", Quantity("n", found["n"])
    yield "estimate", Quantity("Estimate", found["estimate"], magnitude)
    for key, interval in found["intervals"].items():
        name = QUANTILE_METHODS[key].label
        yield from limits(key, name, interval, magnitude=magnitude)
        if found["coverage"][key] is not None:
            yield f"{key}.coverage", Quantity(f"{name} coverage", found["coverage"][key], 1.0)
    for key, pvalue in found["pvalues"].items():
        yield f"{key}.pvalue", Quantity(f"{QUANTILE_METHODS[key].label} p-value", pvalue)
    for fit in found["fits"]:
        yield from _fit(fit)


def _fit(fit: Mapping[str, Any]) -> Quantities:
    key, name, is_found = (
        fit["family"],
        FIT_FAMILIES[fit["family"]].label,
        not math.isnan(fit["aic"]),
    )
    yield f"{key}.aic", Quantity(f"{name} AIC", fit["aic"] if is_found else None)
    for each, number in {**fit["params"], "quantile": fit["quantile"]}.items():
        # A meanlog near 0 is known no better than one near 1.
        value, magnitude = number if is_found else None, float(each == "meanlog")
        yield f"{key}.{each}", Quantity(f"{name} {each}", value, magnitude, _flat_peak)


def _flat_peak(ours: Quantity, answer: Answer, theirs: float) -> str:
    if not abs(ours.number - theirs) <= 1e-4 * max(abs(ours.number), ours.magnitude):
        return ""
    return (
        "fitdistrplus searches on the likelihood, which is flat at its peak, so it finds about "
        "half of a parameter's digits."
    )
