"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.mcnemar.request import McNemarRequest
from exactstat.analyses.shared.comparison_scripts import (
    comparison_quantities,
    comparison_statements,
    share_limits,
    share_statements,
    with_contrasts,
)
from exactstat.analyses.shared.count_excuses import proportion_of
from exactstat.analyses.shared.count_scripts import (
    BINOMIAL_UNCOMPARED,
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
    calls = {"difference": "es.paired_difference_test(table, NULL, alternative=alternative)"}
    return python.Script(
        [
            *table_statements(request),
            *count_statements(request.as_tested(), call, "odds_ratio"),
            *comparison_statements(report.values, "odds_ratio", calls),
            "(a, b), (c, d) = table",
            *share_statements("proportion", "(a + b, a + b + c + d), (a + c, a + b + c + d)"),
        ]
    )


def r_script(request: McNemarRequest, report: Report) -> r.Script:
    study = (
        "cells[1, 2], cells[1, 2] + cells[2, 1], odds_ratio / (1 + odds_ratio),\n"
        "                        function(p) p / (1 - p)"
    )
    remark = "Given the number of discordant pairs, the top right cell is binomial."
    tested, data = request.as_tested(), table_data(request)
    script = count_script(
        tested, data, "odds_ratio", "binomial", study, BINOMIAL_UNCOMPARED, remark
    )
    groups = share_limits("(cells[1, 1] + c(cells[1, 2], cells[2, 1]))", "rep(sum(cells), 2)")
    studies = {"difference": "pair_study(cells)"}
    return with_contrasts(script, report.values, r.parts(__name__, "pairs"), studies, groups)


def quantities(request: McNemarRequest, report: Report) -> Quantities:
    names = {"difference": "Difference"}
    return comparison_quantities(report.values, "odds_ratio", names, request.level, proportion_of)
