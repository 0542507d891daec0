"""This analysis in Python and in R, and the numbers that R is asked for."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from exactstat.analyses.quantile.comparisons import reference_index
from exactstat.analyses.quantile.fit_tables import cumulative_points
from exactstat.analyses.quantile.request import QuantileRequest
from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.count_scripts import shared_parts
from exactstat.analyses.shared.group_scripts import fuzzy_quantities, python_data, r_group
from exactstat.checks import significance
from exactstat.quantiles import Histogram, prepare
from exactstat.quantiles.methods import FIT_FAMILIES, QUANTILE_METHODS, TESTS
from exactstat.rcheck.answers import Answer
from exactstat.rcheck.quantities import Quantities, Quantity, limits, magnitude_of, within
from exactstat.report.model import Report
from exactstat.scripts import python, r
from exactstat.scripts.literals import comment, python_list

_UNCOMPARED = (
    "R has no counterpart for the table of cumulative percentages that comes with fitted curves. "
    "The bin-adjusted and melded results are worked from their definitions."
)


def python_script(request: QuantileRequest, report: Report) -> python.Script:
    groups = [f"    ({group.name!r}, {python_data(group, '    ')})," for group in request.groups]
    data = python.assign(request, "alternative", "level", shares=list(request.asked.shares))
    steps = [python.part(__name__, "quantile")]
    if request.value is not None:
        data += python.assign(request, "value", alpha=significance(request.level))
        steps.append(python.part(__name__, "quantile_tests", TESTS=repr(tuple(TESTS))))
    if request.fit:
        points = (cumulative_points(prepare(each.data), request.points) for each in request.groups)
        data += python.assign(request, "likelihood")
        data += ["up_to = [", *(f"    {python_list(each, '    ')}," for each in points), "]"]
        steps.append(python.part(__name__, "fits"))
    if request.groups[1:]:
        reference = reference_index(request.groups, request.reference)
        data += python.assign(request, "adjust", reference=reference)
        call = f"es.quantile_{request.measure}_test"
        steps.append(python.part(__name__, "comparisons", CALL=call))
    return python.Script([comment(request.source), "groups = [", *groups, "]", *data, *steps])


def r_script(request: QuantileRequest, report: Report) -> r.Script:
    binned = [isinstance(group.data, Histogram) for group in request.groups]
    data = [
        r.comment(request.source),
        "groups <- list()",
        *(r_group(f"groups[[{i}]]", group) for i, group in enumerate(request.groups, 1)),
        *r.assign(request, "alternative", "level", "fit", null=request.value),
        r.statement("shares", list(request.asked.shares)),
    ]
    steps = shared_parts("definitions", "ranked", "quantile_tests")
    parts = ["quantile_limits", *sorted({"histogram" if each else "sample" for each in binned})]
    if request.fit:
        data += r.assign(request, "likelihood")
        parts.append("fits")
    parts.append("groups")
    if request.groups[1:]:
        reference = reference_index(request.groups, request.reference) + 1
        data += r.assign(request, "measure", "adjust", reference=reference)
        parts.append("comparisons")
    return r.Script(data, [*steps, *r.parts(__name__, *parts)], _UNCOMPARED)


def quantities(request: QuantileRequest, report: Report) -> Quantities:
    asked, results = request.asked, report.values["results"]
    for index, each in enumerate(results):
        name = asked.subject(f"Group {index // len(asked.shares) + 1} ({each['name']})", each["q"])
        yield from within(f"group{index + 1}", name, _group(each))
    # A difference is rounded as the values that it is taken from are.
    size = magnitude_of(*(each["interval"] for each in results))
    for number, each in enumerate(report.values["comparisons"], 1):
        name = asked.subject(f"{each['group']} against {each['reference']}", each["q"])
        yield from within(f"comparison{number}", name, _by_method(each, size))
        label = f"{name}: Adjusted p-value"
        yield f"comparison{number}.adjusted_pvalue", Quantity(label, each["adjusted_pvalue"])


def _by_method(found: Mapping[str, Any], magnitude: float) -> Quantities:
    yield "estimate", Quantity("Estimate", found["estimate"], magnitude)
    for key, interval in found["intervals"].items():
        yield from limits(key, QUANTILE_METHODS[key].label, interval, magnitude=magnitude)
    for key, pvalue in found["pvalues"].items():
        yield f"{key}.pvalue", Quantity(f"{QUANTILE_METHODS[key].label} p-value", pvalue)


def _group(found: Mapping[str, Any]) -> Quantities:
    magnitude = magnitude_of(*found["intervals"].values())
    yield "n", Quantity("n", found["n"])
    yield from _by_method(found, magnitude)
    for key, coverage in found["coverage"].items():
        if coverage is not None:
            name = QUANTILE_METHODS[key].label
            yield f"{key}.coverage", Quantity(f"{name} coverage", coverage, 1.0)
    if "fuzzy" in found:
        yield "n_censored", Quantity("Censored values", found["n_censored"])
        yield from fuzzy_quantities("fuzzy", found["fuzzy"])
    else:
        yield "mean", Quantity("Mean", found["mean"], magnitude)
        yield "sd", Quantity("SD", found["sd"])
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
    yield from limits(key, f"{name} quantile", fit["quantile_interval"], excuse=_flat_peak)


def _flat_peak(ours: Quantity, answer: Answer, theirs: float) -> str:
    if not abs(ours.number - theirs) <= 1e-4 * max(abs(ours.number), ours.magnitude):
        return ""
    return (
        "fitdistrplus searches on the likelihood, which is flat at its peak, so it finds about "
        "half of a parameter's digits."
    )


def r_lines(request: QuantileRequest, report: Report) -> list[str]:
    groups, shares = request.groups, request.asked.shares
    lines = r_calls.quantile_lines(groups, shares, request)
    are_samples = all(isinstance(group.data, np.ndarray) for group in groups)
    if (
        lines
        and are_samples
        and groups[1:]
        and shares == (0.5,)
        and request.measure == "difference"
    ):
        reference = reference_index(groups, request.reference) + 1
        lines += [
            "# Each median less the reference's, unadjusted. With ties this interval is wider.",
            f"lapply(groups[-{reference}], function(x) "
            f"bpcp::mdiffmedian.test(groups[[{reference}]], x{r_calls.how(request)}))",
        ]
    return lines
