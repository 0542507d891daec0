import re
from decimal import Decimal
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactstat.reading.syntax import texts
from exactstat.reading.syntax.columns import parse_column
from exactstat.reading.syntax.numerals import scan
from exactstat.reading.syntax.texts import Texts

CELLS = st.text("079.-eé", max_size=4) | st.text("5.", min_size=7, max_size=34)
SWAPPED = str.maketrans(",.", ".,")
FORMS = st.sampled_from([str, "{} %".format, "{}€".format, lambda text: text.translate(SWAPPED)])


@pytest.mark.parametrize("mixer", [texts._MIXER, np.uint64(0)])  # with 0, all share one slot
@given(st.lists(CELLS, max_size=9), st.booleans(), st.sampled_from([150, 1000]))
def test_the_distinct_cells_and_shapes_of_many_are_those_of_each(mixer, odd, shapes, chunk):
    cells = [*odd, *["12.5", "-3", "", "northern side", "southern side"] * 60, *odd]
    with patch.multiple(texts, _MIXER=mixer, CHUNK=chunk):
        found, codes = Texts.of(cells).distinct(shapes=shapes)
    wanted = [(re.sub(r"\d", "1", cell) if shapes else cell).encode() for cell in cells]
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
    cells = [*map(format, numbers, forms), ".5", "5.", "007", "-0"]
    assert parse_column(cells).values.tobytes() == np.array(list(map(float, cells))).tobytes()
