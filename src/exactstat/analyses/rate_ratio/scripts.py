"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.rate_ratio.request import RateRatioRequest
from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.comparison_scripts import (
    comparison_quantities,
    comparison_statements,
    with_contrasts,
)
from exactstat.analyses.shared.count_excuses import proportion_of
from exactstat.analyses.shared.count_scripts import (
    BINOMIAL_UNCOMPARED,
    count_script,
    count_statements,
)
from exactstat.rcheck.quantities import Quantities
from exactstat.report.model import Report
from exactstat.scripts import python, r


def python_script(request: RateRatioRequest, report: Report) -> python.Script:
    counts, exposures = request.data
    data = python.assign(request, counts=counts, exposures=exposures)
    call = f"es.rate_ratio_test(counts, exposures, ratio, {python.HOW})"
    difference = "es.rate_difference_test(counts, exposures, NULL, alternative=alternative)"
    return python.Script(
        [
            *data,
            *count_statements(request.as_tested(), call, "ratio"),
            *comparison_statements(report.values, "rate_ratio", {"rate_difference": difference}),
            'results["groups"] = [',
            '    {"rate": test.estimate, "interval": test.confidence_interval(level)}',
            "    for x, exposure in zip(counts, exposures)",
            '    for test in [es.poisson_test(x, exposure, 0, method="central")]',
            "]",
        ]
    )


def r_script(request: RateRatioRequest, report: Report) -> r.Script:
    data = r.assign(request, "x1", "exposure1", "x2", "exposure2")
    study = (
        "x1, x1 + x2, ratio * exposure1 / (ratio * exposure1 + exposure2),\n"
        "                        function(p) p / (1 - p) * exposure2 / exposure1"
    )
    remark = "Given the total, x1 is binomial. This is how poisson.test compares two rates."
    tested = request.as_tested()
    script = count_script(tested, data, "ratio", "binomial", study, BINOMIAL_UNCOMPARED, remark)
    groups = (
        "with(list(x = c(x1, x2)[i], t = c(exposure1, exposure2)[i]),\n"
        "  c(qgamma(alpha / 2, x), qgamma(alpha / 2, x + 1, lower.tail = FALSE)) / t)"
    )
    studies = {"rate_difference": "rate_study(x1, exposure1, x2, exposure2)"}
    return with_contrasts(script, report.values, r.parts(__name__, "rates"), studies, groups)


def quantities(request: RateRatioRequest, report: Report) -> Quantities:
    odds, names = request.exposure1 / request.exposure2, {"rate_difference": "Rate difference"}
    return comparison_quantities(
        report.values, "rate_ratio", names, request.level, lambda ratio: proportion_of(ratio * odds)
    )


def r_lines(request: RateRatioRequest, report: Report) -> list[str]:
    null = request.as_tested().ratio
    call = r_calls.exact_call(request, "exactci::poisson.exact", "events, exposures", "r", null)
    lines = r.assign(
        None, events=[request.x1, request.x2], exposures=[request.exposure1, request.exposure2]
    )
    if report.values["measure"] != "rate_ratio":
        lines.append("# R's packages have no melded difference of rates, so this is their ratio.")
    return [*lines, *r_calls.shown(call, null)]
