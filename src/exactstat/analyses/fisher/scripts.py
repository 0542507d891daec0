"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.fisher.request import FisherRequest
from exactstat.analyses.shared import r_calls
from exactstat.analyses.shared.comparison_scripts import (
    comparison_quantities,
    comparison_statements,
    share_limits,
    share_statements,
    with_contrasts,
)
from exactstat.analyses.shared.count_scripts import (
    count_script,
    count_statements,
    shared_parts,
    table_data,
    table_statements,
)
from exactstat.rcheck.quantities import Quantities
from exactstat.report.model import Report
from exactstat.scripts import python, r

_UNCOMPARED = (
    "R has no counterpart for the gaps in a confidence set, the fuzzy interval, the seeded UMPU "
    "decision, the fuzzy p-value and the normal approximation's interval for the odds ratio. The "
    "number needed and the efficacy only restate the difference and the ratio."
)
_NAMES = {"risk_ratio": "Risk ratio", "risk_difference": "Risk difference"}
_STUDIES = {
    "risk_ratio": "risk_study(cells, ratio_scale, method)",
    "risk_difference": "risk_study(cells, difference_scale, method)",
}


def python_script(request: FisherRequest, report: Report) -> python.Script:
    call = f"es.fisher_test(table, odds_ratio, {python.HOW})"
    calls = {name: f"es.{name}_test(table, NULL, {python.HOW})" for name in _NAMES}
    return python.Script(
        [
            *table_statements(request),
            *count_statements(request.as_tested(), call, "odds_ratio"),
            *comparison_statements(report.values, "odds_ratio", calls),
            *share_statements("risk", "((row[0], sum(row)) for row in table)"),
            python.part(__name__, "derived"),
        ]
    )


def r_script(request: FisherRequest, report: Report) -> r.Script:
    data, study = table_data(request), "cells, odds_ratio"
    script = count_script(request.as_tested(), data, "odds_ratio", "fisher", study, _UNCOMPARED)
    groups = share_limits("cells[, 1]", "rowSums(cells)")
    return with_contrasts(script, report.values, shared_parts("risks"), _STUDIES, groups)


def quantities(request: FisherRequest, report: Report) -> Quantities:
    return comparison_quantities(report.values, "odds_ratio", _NAMES, request.level)


def r_lines(request: FisherRequest, report: Report) -> list[str]:
    null = getattr(request, request.headline)
    if request.headline not in _NAMES:
        call = r_calls.exact_call(request, "exact2x2::exact2x2", "cells", "or", null)
        return [*table_data(request), *r_calls.shown(call, null)]
    (a, b), (c, d) = request.table
    is_ratio = request.headline == "risk_ratio"
    call = r_calls.risk_call(
        request, request.risk_method, is_ratio, null, x1=a, n1=a + b, x2=c, n2=c + d
    )
    return [f"result <- {call}", "result"]
