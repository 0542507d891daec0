"""This analysis in Python and in R, and the numbers that R is asked for."""

from exactstat.analyses.mcnemar.request import McNemarRequest
from exactstat.analyses.shared import r_calls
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


def r_lines(request: McNemarRequest, report: Report) -> list[str]:
    b, differing = request.b, request.b + request.c
    if request.headline == "difference":
        null = f", nullparm = {r_calls.number(request.difference or 0)}"
        counts = f"x = {b}, m = {differing}, n = {differing + request.a + request.d}"
        call = f"exact2x2::mcnemarExactDP({counts}{null}{r_calls.how(request)})"
        return r_calls.shown(call, request.difference)
    odds = request.odds_ratio
    share = None if odds is None else odds / (1 + odds)
    return [
        "# Of the pairs that differ, the share that are in cell b; then its limits as odds.",
        f"result <- {r_calls.binomial_call(request, f'{b}, {differing}', share)}",
        "result$conf.int <- result$conf.int / (1 - result$conf.int)",
        "result$conf.int" if odds is None else 'result[c("p.value", "conf.int")]',
    ]
