import re
from decimal import ROUND_DOWN, ROUND_UP, Context, Decimal
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactstat.reading.syntax import packing, texts
from exactstat.reading.syntax.columns import parse_column
from exactstat.reading.syntax.numerals import scan
from exactstat.reading.syntax.texts import Texts

CELLS = st.text("079.-eé", max_size=4) | st.text("05..", min_size=7, max_size=34)
SWAPPED = str.maketrans(",.", ".,")
FORMS = st.sampled_from([str, "{} %".format, "{}€".format, lambda text: text.translate(SWAPPED)])


def shape_of(cell):
    start, rest = re.fullmatch(r"(\D*0|)(.*)", cell).groups()
    return start + re.sub(r"\d", "1", rest)


@pytest.mark.parametrize("mixer", [packing._MIXER, np.uint64(0)])  # with 0, all share one slot
@given(st.lists(CELLS, max_size=9), st.booleans(), st.sampled_from([150, 1000]))
def test_the_distinct_cells_and_shapes_of_many_are_those_of_each(mixer, odd, shapes, chunk):
    cells = [*odd, *["12.5", "-3", "", "northern side", "southern side"] * 60, *odd]
    with patch.object(packing, "_MIXER", mixer), patch.object(texts, "CHUNK", chunk):
        found, codes = Texts.of(cells).distinct(shapes=shapes)
    wanted = [(shape_of(cell) if shapes else cell).encode() for cell in cells]
    assert (found, [found[code] for code in codes]) == ([*dict.fromkeys(wanted)], wanted)


@given(st.lists(st.integers(-(10**15), 10**15), min_size=1), st.integers(0, 6), FORMS)
def test_cells_of_one_shape_are_read_as_each_is_alone(wholes, decimals, form):
    written = [form(f"{Decimal(whole).scaleb(-decimals):,f}") for whole in wholes]
    mark = "comma" if form("1.5") == "1,5" else "point"
    assert parse_column(written, mark).values.tolist() == [scan(t).value(mark) for t in written]


def test_decimals_that_are_read_together_are_the_nearest_floats():
    rng = np.random.default_rng(1)
    numbers = rng.normal(size=4000) * 10.0 ** rng.integers(-3, 14, 4000)
    forms = rng.choice([".0f", ".1f", "+.2f", " .5f", ".12f", ".15g", ".17g", ".3E"], 4000)
    cells = [*map(format, numbers, forms), ".5", "5.", "007", "-0", " " * 30 + "12.25"]
    assert parse_column(cells).values.tobytes() == np.array(list(map(float, cells))).tobytes()


@given(st.lists(st.tuples(st.integers(2**52, 10**19 - 1), st.integers(0, 19)), min_size=1))
def test_long_decimals_are_the_nearest_floats(numbers):
    cells = [f"{Decimal(whole).scaleb(-decimals):f}" for whole, decimals in numbers]
    assert parse_column(cells, "point").values.tolist() == list(map(float, cells))


def test_decimals_beside_the_midpoint_of_two_floats_go_to_the_nearer():
    rng = np.random.default_rng(2)
    floats = [*rng.random(1500) * 10.0 ** rng.integers(0, 14, 1500), *2.0 ** np.arange(-3, 46)]
    middles = [(Decimal(x) + Decimal(np.nextafter(x, 0))) / 2 for x in floats]
    near = [Context(19, rounding).plus(x) for x in middles for rounding in (ROUND_UP, ROUND_DOWN)]
    cells = [f"{each:f}" for each in near]
    assert parse_column(cells, "point").values.tolist() == list(map(float, cells))
