"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.mcnemar.request import McNemarRequest
from exactstat.analyses.shared.count_excuses import proportion_of
from exactstat.analyses.shared.count_scripts import (
    BINOMIAL_UNCOMPARED,
    count_quantities,
    count_script,
    count_statements,
    table_data,
    table_statements,
)
from exactstat.rcheck.quantities import Quantities
from exactstat.report.model import Report
from exactstat.scripts import python, r


def python_script(request: McNemarRequest, report: Report) -> python.Script:
    call = f"es.mcnemar_test(table, odds_ratio, {python.HOW})"
    return python.Script(table_statements(request) + count_statements(request, call, "odds_ratio"))


def r_script(request: McNemarRequest, report: Report) -> r.Script:
    study = (
        "cells[1, 2], cells[1, 2] + cells[2, 1], odds_ratio / (1 + odds_ratio),\n"
        "                        function(p) p / (1 - p)"
    )
    remark = "Given the number of discordant pairs, the top right cell is binomial."
    return count_script(
        request, table_data(request), "odds_ratio", "binomial", study, BINOMIAL_UNCOMPARED, remark
    )


def quantities(request: McNemarRequest, report: Report) -> Quantities:
    return count_quantities(report.values, request.level, proportion_of)
