import subprocess
import sys
from collections import Counter

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactstat as es
from exactstat import rcompat

ATE = [False, True, True, None, False, True, False, True, False]
ILL = [False, True, True, True, True, False, False, True, False]
TABLE = [[3, 1], [1, 3]]


def spelled(values, yes, no, missing=None):
    return [{True: yes, False: no, None: missing}[value] for value in values]


CONTAINERS = {
    "list": list,
    "generator": iter,
    "floats": lambda v: np.array(spelled(v, 1, 0, np.nan)),
    "strings": lambda v: np.array(spelled(v, " Y", "n", "")),
    "bytes": lambda v: np.array(spelled(v, b"yes", b"no", b"")),
    "signs": lambda v: spelled(v, "+", "-", "NA"),
    "masked": lambda v: np.ma.masked_equal(spelled(v, 1, 0, 9), 9),
    "objects": lambda v: np.array(spelled(v, "TRUE", "false", pd.NA), object),
    "not a time": lambda v: spelled(v, "yes", "no", pd.NaT),
    "pandas": lambda v: pd.Series(spelled(v, "yes", "no")),
    "nullable": lambda v: pd.Series(v, dtype="boolean"),
    "categorical": lambda v: pd.Categorical(spelled(v, "yes", "no"), ["no", "unused", "yes"]),
    "polars": pl.Series,
    "polars floats": lambda v: pl.Series(spelled(v, 1.0, 0.0, np.nan)),
    "polars categorical": lambda v: pl.Series(spelled(v, "yes", "no"), dtype=pl.Categorical),
    "polars enum": lambda v: pl.Series(spelled(v, "yes", "no"), dtype=pl.Enum(["no", "yes"])),
}


@pytest.mark.parametrize("make", CONTAINERS.values(), ids=CONTAINERS)
def test_yes_comes_first_in_any_container_and_any_order_of_rows(make):
    for step in (1, -1):
        found = es.crosstab(make(ATE[::step]), make(ILL[::step]))
        assert found.table.tolist() == TABLE
        assert [(each.column, each.reason, each.rows) for each in found.omitted] == [
            ("exposure", "missing", 1)
        ]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.lists(
        st.tuples(
            *(st.sampled_from(s) for s in (["a", "b", "c", None], [0, 1, None], [10, 2, None]))
        )
    )
)
def test_every_row_is_in_its_cell_or_counted_as_left_out(rows):
    rows = [*rows, ("a", 1, 2)]
    arm, ill, site = zip(*rows, strict=True)
    found = es.crosstab(arm, ill, strata=site, exposed="a")
    counts = Counter((s, a != "a", i != 1) for a, i, s in rows if None not in (a, i, s))
    sites = sorted({key[0] for key in counts})
    assert found.strata == tuple(map(str, sites))
    assert found.table.tolist() == [
        [[counts[s, r, c] for c in (0, 1)] for r in (0, 1)] for s in sites
    ]
    assert found.left_out == len(rows) - counts.total()


def test_a_level_that_a_sample_of_the_rows_misses_is_counted():
    site = np.zeros(5000)
    site[[1, 7, 4003]] = -3, np.nan, 8
    found = es.crosstab(np.ones(5000), np.arange(5000) % 2, strata=site)
    assert found.strata == ("-3", "0", "8")
    assert found.table.sum(axis=(1, 2)).tolist() == [1, 4997, 1]


@pytest.mark.parametrize("levels", [["case", "control"], [1, 2], ["M", "F"], [0, 1, 2], ["N", "S"]])
def test_other_levels_are_never_guessed(levels):
    with pytest.raises(es.InputError, match="event must say which level") as caught:
        es.crosstab([True] * len(levels), levels)
    assert caught.value.argument == "event"
    assert es.crosstab([True] * len(levels), levels, event=levels[1]).table[0, 0] == 1


def test_it_says_what_was_compared_and_what_was_left_out():
    dose = pd.Series([0, 1, 2, 2, 0], name="dose")
    found = es.crosstab(dose, ["no", "yes", "maybe", "yes", "yes"], exposed=[1, 2.0])
    assert found.table.tolist() == [[2, 0], [1, 1]]
    assert found.notes == (
        "The rows are “dose”, 1 or 2 against 0. The columns are “outcome”, yes against no.",
        "Left out 1 row where “outcome” has a level that is not compared: “maybe”.",
    )
    assert es.crosstab(ATE, ILL, exposed=False, event=0).table.tolist() == TABLE


def test_series_are_paired_by_label():
    ate, ill = pd.Series(ATE), pd.Series(ILL)
    assert es.crosstab(ate, ill.sort_values()).table.tolist() == TABLE
    fewer = es.crosstab(ate[1:], ill.sort_values().drop(8))
    assert (fewer.table.tolist(), fewer.left_out) == ([[3, 1], [1, 1]], 3)
    repeated = [0] * len(ATE)
    assert es.crosstab(ate.set_axis(repeated), ill.set_axis(repeated)).table.tolist() == TABLE
    with pytest.raises(es.InputError, match="repeated labels"):
        es.crosstab(ate.set_axis(repeated), ill)
    with pytest.raises(es.InputError, match="strata has no index"):
        es.crosstab(ate, ill.sort_values(), strata=ILL)


def test_categorical_strata_keep_their_order():
    bands = pd.cut(pd.Series([5, 50, 200, 7]), [0, 10, 100, 1000], labels=["low", "mid", "high"])
    enum = pl.Series(list(bands), dtype=pl.Enum(["low", "mid", "high"]))
    for strata in (bands, enum):
        assert es.crosstab([1] * 4, [0] * 4, strata=strata).strata == ("low", "mid", "high")


def test_it_goes_into_every_test_of_tables():
    found = es.crosstab(ATE, ILL)
    for test in (es.fisher_test, es.mcnemar_test, es.risk_ratio_test, es.paired_difference_test):
        assert test(found).pvalue == test(TABLE).pvalue
    assert rcompat.fisher_test(found).p_value == rcompat.fisher_test(TABLE).p_value
    ate, ill, site = np.random.default_rng(1).integers(0, 2, (3, 60))
    layered = es.crosstab(ate, ill | site & ate, strata=site)
    expected = es.stratified_odds_ratio_test(layered.table.tolist()).pvalue
    assert es.stratified_odds_ratio_test(layered).pvalue == expected
    assert rcompat.mantelhaen_test(layered, exact=True).p_value == expected


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([1, 0], [1]), {}, "same length, got 2 and 1"),
        (("yes", "no"), {}, "exposure must be a list"),
        ((pd.DataFrame({"a": [1]}), [1]), {}, "exposure must be a list"),
        (([[1], [0]], [1, 0]), {}, "one value for each subject"),
        (([], []), {}, "exposure has no values"),
        ((np.array([]), np.array([])), {}, "exposure has no values"),
        (([1, None], [None, 1]), {}, "No rows are left"),
        ((["a", "b"], [1, 0]), {"exposed": "c"}, "exposed: “exposure” has no level “c”"),
        (([1, 0], [1, 0]), {"event": []}, "event must say"),
    ],
)
def test_bad_input_is_named(arguments, options, message):
    with pytest.raises(es.InputError, match=message):
        es.crosstab(*arguments, **options)


def test_labels_stay_text_in_a_notebook():
    page = es.crosstab(["<b>", "x"], [1, 0], exposed="<b>")._repr_html_()
    assert "<b>" not in page
    assert "<td>&lt;b&gt;</td><td>1</td><td>0</td>" in page


def test_no_data_frame_library_is_imported():
    code = (
        "import sys, exactstat as es; es.crosstab(*es.read_records('a,b\\ny,n\\nn,y').values());"
        "sys.exit(any(name in sys.modules for name in ('pandas', 'polars', 'pyreadstat')))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("column", [np.asarray, pd.Series, pl.Series])
@pytest.mark.parametrize("exposed", [0.1, np.float32(0.1)])
def test_narrow_floats_are_named_as_they_were_written(column, exposed):
    counted = es.crosstab(column(np.float32([0.1, 0.2, 0.1])), [1, 0, 0], exposed=exposed)
    assert counted.exposure == ("0.1", "0.2")
    assert counted.table.tolist() == [[1, 1], [0, 1]]
