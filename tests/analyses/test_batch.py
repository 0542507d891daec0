from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import false_discovery_control

import exactstat as es
from exactstat.analyses.importing import imports
from exactstat.counts.adjustment import log_adjusted
from exactstat.documents.analysis import Analysis
from exactstat.progress import ignore_progress
from exactstat.reading.cells import read_cells
from exactstat.reading.options import ReadOptions
from exactstat.report.style import Style
from tests.scripts.cases import batch

pvalue_lists = st.lists(st.sampled_from([1e-9, 0.01, 0.02, 0.3, 1.0]), min_size=1, max_size=12)


@given(pvalue_lists)
def test_adjustments_follow_their_definitions(p):
    rising = sorted(p)
    holm = [
        min(1, max((len(p) - rank) * q for rank, q in enumerate(rising) if q <= own)) for own in p
    ]
    assert np.exp(log_adjusted(np.log(p), "holm")) == pytest.approx(holm)
    assert np.exp(log_adjusted(np.log(p), "bh")) == pytest.approx(false_discovery_control(p))


def test_bad_rows_are_reported_and_left_out_of_the_adjustment():
    request = batch("proportions", x=[5, 12, -1, 2.5, 0, 9], n=[10, 10, 10, 10, 0, 10])
    report = replace(request, null=0.2).run()
    first, *bad, last = report.values["results"]
    assert [row["row"] for row in bad] == [3, 4, 5, 6]
    for row, cause in zip(bad, ["at most n = 10", "negative", "whole", "no trials"], strict=True):
        assert cause in row["problem"]
        assert row["pvalue"] is None
    assert report.notes[0].startswith("Row 3: x must be at most")
    single = es.binom_test(5, 10, 0.2)
    assert first["interval"] == pytest.approx(single.confidence_interval())
    assert first["rejection_probability"] == pytest.approx(single.rejection_probability())
    assert last["adjusted_pvalue"].log == pytest.approx(last["pvalue"].log + np.log(2))


def test_tables_and_rates_take_each_rows_own_null():
    tables = batch("tables", a=[7, 1], b=[255, -2], c=[30, 3], d=[464, 4], p0=[2, 1])
    good, bad = tables.run().values["results"]
    assert good["pvalue"].log == pytest.approx(es.fisher_test([[7, 255], [30, 464]], 2).log_pvalue)
    assert bad["problem"].startswith("b is a count")
    rates = batch("rates", x=[10, 1], exposure=[2, 0], p0=[2, 1])
    good, bad = rates.run().values["results"]
    assert good["estimate"] == 5
    assert "exposure must be above 0" in bad["problem"]


def test_a_batch_with_no_good_row_says_so():
    report = batch("proportions", x=[3], n=[2]).run()
    assert "1 row could not be tested" in Style().text(report.summary)


@pytest.mark.parametrize(
    ("design", "text", "headings", "cells"),
    [
        (
            "tables",
            "events1,n1,events2,n2\n3,10,5,12\n1,9,6,11\nlost,8,2,9",
            ["events1", "n1 minus events1", "events2", "n2 minus events2"],
            ["7", "8", "8 minus lost"],
        ),
        (
            "proportions",
            "successes,failures\n3,10\n1,9\nlost,8",
            ["successes", "failures plus successes"],
            ["13", "10", "8 plus lost"],
        ),
    ],
)
def test_the_grid_heads_a_column_by_what_it_holds(design, text, headings, cells):
    (request,) = imports()[design].read(read_cells(text), ReadOptions(), ignore_progress).requests
    analysis = Analysis.of(request)
    assert [column.name for column in analysis.sheet.columns] == headings
    assert [analysis.sheet.text(row, 1) for row in range(3)] == cells
    in_grid, in_file = (
        [row["interval"] for row in report.values["results"]]
        for report in (analysis.run(), request.run())
    )
    assert in_grid == in_file


@pytest.mark.parametrize("how", [{"alternative": "greater"}, {"level": 0.9, "method": "central"}])
def test_a_rejected_null_that_is_a_limit_is_in_no_gap(how):
    report = replace(batch("tables", a=[3], b=[0], c=[0], d=[3]), **how).run()
    assert "rejects in 1" in Style().text(report.summary)
    assert "gap" not in Style().text(report.summary)
