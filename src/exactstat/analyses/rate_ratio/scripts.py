"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.rate_ratio.request import RateRatioRequest
from exactstat.analyses.shared.count_excuses import proportion_of
from exactstat.analyses.shared.count_scripts import (
    BINOMIAL_UNCOMPARED,
    count_quantities,
    count_script,
    count_statements,
)
from exactstat.rcheck.quantities import Quantities
from exactstat.report.model import Report
from exactstat.scripts import python, r


def python_script(request: RateRatioRequest, report: Report) -> python.Script:
    counts, exposures = [request.x1, request.x2], [request.exposure1, request.exposure2]
    data = python.assign(request, counts=counts, exposures=exposures)
    call = f"es.rate_ratio_test(counts, exposures, ratio, {python.HOW})"
    return python.Script(data + count_statements(request, call, "ratio"))


def r_script(request: RateRatioRequest, report: Report) -> r.Script:
    data = r.assign(request, "x1", "exposure1", "x2", "exposure2")
    study = (
        "x1, x1 + x2, ratio * exposure1 / (ratio * exposure1 + exposure2),\n"
        "                        function(p) p / (1 - p) * exposure2 / exposure1"
    )
    remark = "Given the total, x1 is binomial. This is how poisson.test compares two rates."
    return count_script(request, data, "ratio", "binomial", study, BINOMIAL_UNCOMPARED, remark)


def quantities(request: RateRatioRequest, report: Report) -> Quantities:
    odds = request.exposure1 / request.exposure2
    return count_quantities(report.values, request.level, lambda ratio: proportion_of(ratio * odds))
