"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.fisher.request import FisherRequest
from exactstat.analyses.shared.count_scripts import (
    count_quantities,
    count_script,
    count_statements,
    table_data,
    table_statements,
)
from exactstat.rcheck.quantities import Quantities
from exactstat.report.model import Report
from exactstat.scripts import python, r

_UNCOMPARED = (
    "R has no counterpart for the gaps in a confidence set, the fuzzy interval, the seeded UMPU "
    "decision, the fuzzy p-value and the normal approximation's interval."
)


def python_script(request: FisherRequest, report: Report) -> python.Script:
    call = f"es.fisher_test(table, odds_ratio, {python.HOW})"
    return python.Script(table_statements(request) + count_statements(request, call, "odds_ratio"))


def r_script(request: FisherRequest, report: Report) -> r.Script:
    return count_script(
        request, table_data(request), "odds_ratio", "fisher", "cells, odds_ratio", _UNCOMPARED
    )


def quantities(request: FisherRequest, report: Report) -> Quantities:
    return count_quantities(report.values, request.level)
