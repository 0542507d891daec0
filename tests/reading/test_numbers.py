import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactstat import InputError
from exactstat.reading.messages import AmbiguousInput
from exactstat.reading.syntax.columns import parse_column
from exactstat.reading.syntax.numerals import parse_number

NUMBER_LIKE = st.text("0123456789.,' -+eE%/$€１−٣", max_size=12)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[("0.2", 0.2), ("0,2", 0.2), ("20%", 0.2), ("0,7 %", 0.007), (".5", 0.5), ("5.", 5)],
        *[("1/3", 1 / 3), ("1e9", 1e9), ("1,5E-3", 0.0015), (" +7 ", 7), ("−2", -2)],
        *[("1 000 000", 1e6), ("1\u202f000,5", 1000.5), ("1'000", 1000), ("1,234,567", 1234567)],
        *[("1.234.567", 1234567), ("1.234,5", 1234.5), ("12,34,567", 1234567), ("1.234", 1.234)],
        *[
            ("0,234", 0.234),
            ("1234,567", 1234.567),
            ("１２．５", 12.5),
            ("٣٫٥", 3.5),
            ("-$5", -5),
            ("$-5", -5),
            ("1,234e3", 1234),
            ("1.234e3", 1234),
        ],
    ],
)
def test_typed_numbers(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    [
        "",
        "abc",
        "1 2",
        "1,2,3",
        "1.2.3",
        "1/0",
        "1/2/3",
        "nan",
        "inf",
        "1e999",
        "1_0",
        "1½",
        "5 kg",
        "-$-5",
        "1e308/1e-308",
        "1/1e999",
        "1" * 401,
    ],
)
def test_typed_mistakes(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_a_lone_1_234_says_how_to_write_it():
    with pytest.raises(AmbiguousInput, match=r"Write 1234 or 1\.234"):
        parse_number("1,234")


@pytest.mark.parametrize(
    ("texts", "values"),
    [
        (["0,435", "1,286", "2,87"], [0.435, 1.286, 2.87]),
        (["1,286", "0,435"], [1.286, 0.435]),
        (["1,286", "2.5"], [1286, 2.5]),
        (["1,286", "1,000,000"], [1286, 1e6]),
        (["1.286", "2,5"], [1286, 2.5]),
        (["1.286", "2.345"], [1.286, 2.345]),
        (["5 m", "7 m"], [5, 7]),
        (["1/4", "3"], [0.25, 3]),
        ([], []),
    ],
)
def test_one_format_for_a_column(texts, values):
    assert parse_column(texts).values.tolist() == values


def test_missing_and_bad_cells_are_told_apart():
    parsed = parse_column(["1.5", "", "NA", "x", "2,5", "3.5", "1e999"])
    assert parsed.missing.tolist() == [False, True, True, False, False, False, False]
    assert list(parsed.problems) == [3, 4, 6]
    assert np.flatnonzero(~np.isnan(parsed.values)).tolist() == [0, 5]


def test_only_observations_may_be_censored_or_infinite():
    texts = ["<0.5", "inf", "0,435", "2.5", "3.5", "5 kg"]
    assert list(parse_column(texts).problems) == [0, 1, 2, 5]
    ranked = parse_column(texts[:2], ranked=True)
    assert np.array_equal(ranked.bounds, [[-math.inf, math.inf], [0.5, math.inf]])


@pytest.mark.parametrize("texts", [["<LOD", "<LOD"], [">ULOQ"], ["<LOD", ">5"]])
def test_a_limit_that_nothing_stands_in_for_leaves_its_cell_unbounded(texts):
    low, high = parse_column(texts, ranked=True).bounds
    assert (low[0], high[0]) == (-math.inf, math.inf)


def test_the_last_cell_of_a_long_column_settles_it():
    texts = ["1,234"] * 150_000
    with pytest.raises(AmbiguousInput):
        parse_column(texts)
    assert parse_column([*texts, "0,5"]).values[0] == 1.234
    assert parse_column(texts[:1], "point").values[0] == 1234


@settings(max_examples=300)
@given(st.text() | NUMBER_LIKE)
def test_any_text_is_a_finite_number_or_one_line_of_error(text):
    try:
        outcome = math.isfinite(parse_number(text))
    except InputError as error:
        outcome = len(str(error).splitlines()) == 1
    assert outcome


@settings(max_examples=200)
@given(st.lists(st.text() | NUMBER_LIKE, max_size=5), st.sampled_from(["point", "comma"]))
def test_every_cell_is_a_value_or_missing_or_a_problem(texts, mark):
    parsed = parse_column(texts, mark)
    for i, value in enumerate(parsed.values):
        assert math.isfinite(value) + int(parsed.missing[i]) + (i in parsed.problems) == 1


@given(st.lists(st.floats(-1e12, 1e12), min_size=1), st.sampled_from([",.", ".,", " ,", "'."]))
def test_formatted_numbers_come_back(numbers, marks):
    texts = [f"{x:,.2f}".translate(str.maketrans(",.", marks)) for x in numbers]
    assert parse_column(texts).values.tolist() == [float(f"{x:.2f}") for x in numbers]
