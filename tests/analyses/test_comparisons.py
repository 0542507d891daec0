"""The 2×2, paired and two-rates Reports, and batches by measure."""

import math
from dataclasses import replace

import numpy as np
import pytest

import exactstat as es
from exactstat.analyses.fisher.request import FisherRequest
from exactstat.analyses.mcnemar.request import McNemarRequest
from exactstat.analyses.rate_ratio.request import RateRatioRequest
from exactstat.documents.analysis import Analysis
from exactstat.documents.migration import migrated
from exactstat.report.cells import PValue
from tests.analyses.checks import check_whole, json_or_error, text
from tests.scripts.cases import batch

TRIAL = FisherRequest(7, 27, 1, 33)


def table(report, key):
    found = next(each for each in report.tables if each.key == key)
    return {text(row[0]): [text(cell) for cell in row[1:]] for row in found.rows}


def test_a_table_shows_its_risks_totals_and_every_measure():
    report = FisherRequest(29, 10, 8, 30, measure="risk-ratio").run()
    assert table(report, "groups") == {
        "Exposed": ["29", "10", "39", "74.36%", "57.87% to 86.96%"],
        "Unexposed": ["8", "30", "38", "21.05%", "9.554% to 37.32%"],
        "All": ["37", "40", "77", "48.05%", "–"],
    }
    measures = table(report, "measures")
    assert list(measures)[:3] == ["Risk ratio", "Risk difference", "Odds ratio"]
    assert measures["Risk ratio"][:3] == ["3.532", "1.854 to 7.967", "Melded"]
    assert report.answer.results[0].verdict.umpu == 1
    assert report.values["estimate"] == report.values["risk_ratio"]["estimate"]


def test_the_number_needed_has_two_pieces_when_the_difference_may_be_0():
    needed = TRIAL.run().values["number_needed"]
    assert needed["to_harm"]["estimate"] == pytest.approx(34 / 6)
    assert needed["to_harm"]["interval"] == pytest.approx((1 / 0.357096, math.inf), rel=1e-5)
    assert needed["to_treat"]["estimate"] is None
    assert needed["to_treat"]["interval"] == pytest.approx((1 / 0.00282131, math.inf), rel=1e-5)


def test_a_vaccine_has_an_efficacy_and_only_a_number_needed_to_treat():
    values = FisherRequest(8, 18190, 162, 18163).run().values
    low, high = values["risk_ratio"]["interval"]
    assert values["vaccine_efficacy"]["estimate"] == pytest.approx(0.9503, abs=1e-4)
    assert values["vaccine_efficacy"]["interval"] == (1 - high, 1 - low)
    assert values["number_needed"]["to_harm"] is None


def drawn_requests(count):
    rng = np.random.default_rng(1)

    def pick(*choices):
        return choices[rng.integers(len(choices))]

    for _ in range(count):
        a, b, c, d = (pick(0, 1, 2, 4, 7, 9, 15) for _ in range(4))
        ratio, difference = pick(1.0, 1.0, 0.5, 0.0, None), pick(0.0, 0.0, -0.2, 1.0, None)
        yield replace(
            pick(
                FisherRequest(a, b, c, d, odds_ratio=ratio),
                FisherRequest(a, b, c, d, measure="risk-ratio", risk_ratio=ratio),
                FisherRequest(a, b, c, d, measure="risk-difference", risk_difference=difference),
                FisherRequest(a, b, c, d, measure="risk-ratio", risk_method="normal"),
                McNemarRequest(a, b, c, d, measure="difference", difference=difference),
                RateRatioRequest(a, 3.0, c, 5.0, measure="rate-difference", difference=difference),
            ),
            alternative=pick("two-sided", "less", "greater"),
            level=pick(0.3, 0.8, 0.95),
        )


def test_every_report_is_whole_and_says_why_its_pvalues_disagree():
    seen = set()
    for request in drawn_requests(60):
        report = request.run_quickly()
        cells = (cell for each in report.tables for row in each.rows for cell in row)
        log_alpha = math.log(1 - request.level) + 1e-12
        sides = {cell.log <= log_alpha for cell in cells if isinstance(cell, PValue)}
        summary = text(report.summary)
        explained = "methods disagree" in summary or "test different things" in summary
        assert explained or len(sides) < 2, request
        assert len(sides) == 2 or not explained or "UMPU" in summary, request
        assert bool(sides) == ("p-value" in summary), request
        check_whole(report, plots=slice(2))
        seen.add(len(sides))
    assert seen == {0, 1, 2}


def test_the_reason_names_the_method_that_departs():
    sterne = FisherRequest(7, 255, 30, 464).run().answer.caveats[-1]
    assert "but not by Central" in text(sterne)
    assert text(sterne).endswith("instead of doubling a tail.")
    chosen = replace(TRIAL, measure="risk-ratio", risk_method="unconditional").run()
    assert text(chosen.answer.caveats[0]).endswith("does not hold the number of events fixed.")


def test_a_margin_has_no_umpu_test_and_is_told_apart_from_no_difference():
    request = FisherRequest(178, 22, 176, 24, measure="risk-difference", risk_difference=-0.1)
    report = replace(request, alternative="greater", level=0.975).run_quickly()
    assert report.answer.results[0].verdict.rejects
    assert "UMPU" not in text(report.summary)
    assert "one tests a risk difference of -0.1, and another an odds ratio of 1" in text(
        report.answer.caveats[0]
    )


def test_the_quick_report_lacks_only_the_unconditional_test():
    request = replace(TRIAL, measure="risk-difference")
    quick, whole = request.run_quickly(), request.run()
    assert (quick.awaited, whole.awaited) == ("the unconditional exact test", "")
    assert quick.answer.results == whole.answer.results
    assert list(quick.values["methods"]) == ["melded", "normal"]
    assert table(whole, "methods")["Chan-Zhang (Unconditional)"][0] == "0.02811"
    chosen = replace(request, risk_method="unconditional").run_quickly()
    assert (chosen.answer.results, chosen.answer.figures[0].value) == ((), 6 / 34)
    assert not TRIAL.run_quickly().awaited


def test_large_groups_get_the_unconditional_test_only_on_request():
    request = FisherRequest(10, 10**5, 30, 10**5, measure="risk-ratio")
    assert table(request.run(), "methods")["Chan-Zhang (Unconditional)"][1] == "only if chosen"
    with pytest.raises(es.InputError, match="'melded' takes any size"):
        replace(request, risk_method="unconditional").run()


def test_exposures_too_unequal_for_a_difference_still_have_their_ratio():
    report = RateRatioRequest(3, 1e-60, 4, 1e60).run()
    assert "rate_difference" not in report.values
    assert report.values["estimate"] == pytest.approx(0.75e120)


def test_one_flag_gives_the_method_of_any_measure(capsys):
    start = "fisher", 7, 27, 1, 33, "--measure", "risk-ratio"
    assert json_or_error(capsys, *start)["method"] == "melded"
    found = json_or_error(capsys, *start, "--method", "normal", "--risk-ratio", 2)
    assert found["risk_ratio"]["interval"] == pytest.approx([1.208568, 43.03297])
    assert (found["null"], found["odds_ratio"]["method"]) == (2, "sterne")
    assert "method must be one of 'melded'" in json_or_error(capsys, *start, "--method", "blaker")


def test_a_batch_of_tables_takes_a_measure(capsys, tmp_path):
    (file := tmp_path / "tables.csv").write_text("a,b,c,d\n7,27,1,33\n3,-1,2,2\n")
    start = "batch", file, "--design", "tables", "--measure", "risk-difference"
    good, bad = json_or_error(capsys, *start)["results"]
    assert (good["pvalue"], bad["pvalue"]) == (pytest.approx(0.0544001), None)
    margin = json_or_error(capsys, *start, "--null", -0.1, "--method", "normal")["results"][0]
    expected = es.risk_difference_test([[7, 27], [1, 33]], -0.1, method="normal")
    assert margin["pvalue"] == pytest.approx(expected.pvalue)
    (file := tmp_path / "shares.csv").write_text("x,n\n7,27\n")
    assert "for 2×2 tables" in json_or_error(capsys, "batch", file, "--measure", "risk-ratio")


def test_a_hidden_measure_does_not_hide_the_method():
    analysis = Analysis.of(batch("proportions", x=[3], n=[9]))
    changed = analysis.with_settings({"measure": "risk-ratio", "method": "blaker"})
    assert changed.request().chosen_method.key == "blaker"


def test_a_batch_says_what_it_did_not_test_which_way_and_where_a_set_has_a_gap():
    request = batch("tables", a=[7, 5], b=[255, 5], c=[30, 5], d=[464, 5])
    report = request.run()
    assert "In 1 row the null value is rejected although" in text(report.summary)
    assert [bool(row["note"]) for row in report.values["results"]] == [True, False]
    assert "in favour of a lower value" in text(replace(request, alternative="less").run().summary)
    untested = replace(request, null=None).run()
    assert list(untested.tables[0].columns)[-2:] == ["estimate", "interval"]
    assert untested.values["results"][0]["pvalue"] is None


def test_a_batch_marks_the_cells_at_fault():
    request = batch("proportions", x=[1, 12, 2], n=[5, 10, 5])
    analysis = Analysis.of(request)
    assert analysis.run().bad_cells == {(1, 1): "Row 2: x must be at most n = 10, got 12"}


@pytest.mark.parametrize(
    ("settings", "headings", "null"),
    [
        ({}, "x n", "0.5"),
        ({"design": "tables", "null": ""}, "a b c d", "1"),
        ({"null": "0.2"}, "x n", "0.2"),
        ({}, "x n P0", None),
        ({"design": "rates", "columns": "1, 2, 3"}, "u v w", None),
    ],
)
def test_a_version_1_batch_keeps_its_null_value(settings, headings, null):
    columns = [{"name": name, "cells": []} for name in headings.split()]
    stored = {
        "version": 1,
        "analyses": [{"kind": "batch", "settings": settings, "columns": columns}],
    }
    assert migrated(stored)["analyses"][0]["settings"].get("null") == null
