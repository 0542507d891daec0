from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactstat as es
from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.proportion.answers import Answers
from exactstat.analyses.quantile.binning import binned
from exactstat.documents.analysis import Analysis
from exactstat.sheets.problems import InvalidInput
from exactstat.sheets.sheet import Column, Sheet


def typed(kind, *columns):
    sheet = Sheet(tuple(Column.of(f"c{j}", cells.split("|")) for j, cells in enumerate(columns)))
    return replace(Analysis.of(ANALYSES[kind]()), sheet=sheet)


@pytest.mark.parametrize("kind", ANALYSES.values())
def test_a_request_survives_being_typed(kind):
    example = kind.example()
    assert Analysis.of(example).request().inputs() == example.inputs()


edits = st.tuples(
    st.sampled_from(["type", "clear", "insert", "remove"]), st.integers(0, 8), st.integers(1, 3)
)


@given(st.lists(edits, max_size=8))
def test_a_column_edits_like_a_list(steps):
    column, plain = Column("c", np.arange(5.0)), [*map(str, range(5)), *[""] * 60]
    for action, top, count in steps:
        rows, part = range(top, top + count), slice(top, top + count)
        if action == "type":
            column, plain[part] = column.with_cells(top, [f"t{top}"] * count), [f"t{top}"] * count
        elif action == "clear":
            column, plain[part] = column.cleared(rows), [""] * count
        elif action == "insert":
            column, plain[top:top] = column.spliced(rows[:0], count), [""] * count
        else:
            column, plain[part] = column.spliced(rows, 0), []
    assert [column.text(row) for row in range(40)] == plain[:40]


def test_a_long_paste_keeps_what_it_cannot_read():
    column = Column("c").with_cells(2, ["0,5"] * 600 + ["oops", ""])
    assert (column.text(2), column.text(602), list(column.parsed.problems)) == (
        "0.5",
        "oops",
        [602],
    )


@pytest.mark.parametrize(
    ("columns", "edges"),
    [
        (("0|5|10", "5|10|20"), [0, 5, 10, 20]),
        (("|5|10", "5|10|inf"), [-np.inf, 5, 10, np.inf]),
        (("0|5|10", ""), [0, 5, 10, np.inf]),
        (("0-4|5-9|10+", ""), [0, 5, 10, np.inf]),
    ],
)
def test_ways_to_type_bins(columns, edges):
    (group,) = typed("histogram", *columns, "3||4").data()
    assert group.data == es.Histogram(edges, [3, 0, 4])
    assert "1 blank count taken as 0." in group.notes


@pytest.mark.parametrize(
    ("analysis", "place", "cause"),
    [
        (typed("histogram", "0|5", "5|3", "1|1"), (1, 1), "edges must rise"),
        (typed("histogram", "0|5", "4|9", "1|1"), (1, 0), "where the one before ends"),
        (typed("histogram", "0-5|3-9", "", "1|1"), (1, 0), "overlaps"),
        (typed("histogram", "0|5", "5|9", "1|-1"), (1, 2), "negative"),
        (typed("histogram", "0|5", "5|9", "1.5|1"), (0, 2), "whole"),
        (typed("histogram", "0|5", "5|9", "0|0"), (0, 2), "all 0"),
        (typed("frequencies", "1|", "2|3"), (1, 0), "no value"),
        (typed("sample", "1|2", "3|four"), (1, 1), "four"),
        (typed("sample", "1,234"), (0, 0), "ambiguous"),
        (typed("sample", ""), None, "Type or paste"),
        (typed("sign", "1", "2", "3"), (0, 2), "two for pairs"),
        (typed("batch", "1", "2"), "columns", "no column is headed"),
    ],
)
def test_a_bad_cell_is_named(analysis, place, cause):
    with pytest.raises(InvalidInput, match=f"(?i){cause}") as caught:
        analysis.run()
    assert [problem.place for problem in caught.value.problems] == [place]


def test_missing_cells_are_counted_and_pairs_stay_aligned():
    (group,) = typed("sample", "1||3|NA|").data()
    assert (list(group.data), group.notes) == ([1, 3], ("2 blank or missing cells left out.",))
    first, second = typed("sign", "1||3|4", "5|6|7").data()
    assert (list(first.data), list(second.data)) == ([1, 3], [5, 7])
    assert first.notes == ("2 pairs with a missing value left out.",)


def test_binned_groups_share_their_edges():
    first, second = binned(typed("sample", "0.3|0.35|0.1", "0.62").data(), 0.1, None)
    assert first.data == es.Histogram([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7], [1, 0, 2, 0, 0, 0])
    assert list(second.data.counts) == [0, 0, 0, 0, 0, 1]


def test_answers_are_counted():
    answers = Answers.in_column(
        Column.of("c", ["Smoker", "no", "Yes ", None, "yes", "NA", "no", "no"])
    )
    assert (answers.name, list(answers.counts.items()), answers.missing) == (
        "Smoker",
        [("yes", 2), ("no", 3)],
        2,
    )
    assert Answers.in_column(Column.of("c", [0.0, 1.0, "1"])).counts == {"1": 2, "0": 1}
    with pytest.raises(es.InputError, match="maybe"):
        Answers.in_column(Column.of("c", ["no", "no", "yes", "maybe"]))
