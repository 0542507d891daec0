import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp, mpf

from exactstat import Interval
from exactstat.report.cells import Given, Near, Percent, Pieces, Precise, PValue, say
from exactstat.report.style import Style


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (0.0327934976, "0.03279"),
        (123456.7, "123457"),
        (999.96, "1000"),
        (1.5e-7, "1.5e-7"),
        (-0.0, "0"),
        (math.nan, "undefined"),
        (10**15, "1000000000000000"),
        (Percent(0.95), "95%"),
        (Given(0.123456789), "0.123456789"),
        (Given(0.07, percent=True), "7%"),
        (Precise(4738.33412, 3), "4738.334"),
        (PValue(-math.inf), "0"),
        (PValue(math.log(9.99999) - 700 * math.log(10)), "1e-699"),
        (Interval(-math.inf, 2.0), "−∞ to 2"),
        (Interval(0.29999997, 0.30000003), "0.29999997 to 0.30000003"),
        (Pieces(()), "empty"),
    ],
)
def test_cells_as_text(cell, text):
    assert Style().text(cell) == text


def test_a_decimal_comma_changes_numbers_and_leaves_text():
    assert Style(2, ",").text(say("v1.5 {x}", x=Interval(0.123, 4.56))) == "v1.5 0,12 to 4,6"


@given(st.floats(-1e9, 0), st.integers(1, 12))
def test_a_positive_pvalue_never_shows_as_zero(log, digits):
    shown = mpf(Style(digits).text(PValue(log)))
    assert shown > 0
    assert abs(mp.log(shown) - log) < 0.41


@pytest.mark.parametrize(
    ("cell", "landmark", "text"),
    [
        (Interval(0.07, 0.199967), 0.2, "0.07 to 0.19997"),
        (PValue(math.log(0.0500043)), 0.05, "0.050004"),
        (PValue(math.log(0.05)), 0.05, "0.05"),
        (Percent(0.99996), 0.5, "99.996%"),
        (1 + 2e-16, 0.5, "1"),
    ],
)
def test_rounding_stops_short_of_a_landmark(cell, landmark, text):
    assert Style().text(Near(cell, (landmark,))) == text


def test_a_right_to_left_name_is_fenced_off_only_for_reading():
    cell = say("{name}: {n} of 9", name="בית חולים", n=5)
    assert Style(is_for_eyes=True).text(cell) == "\u200eבית חולים\u200e: 5 of 9"
    assert Style().text(cell) == "בית חולים: 5 of 9"
