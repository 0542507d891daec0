import re

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from exactstat.reading.syntax.columns import parse_column
from exactstat.reading.syntax.shapes import CELL_END, shapes_of


@given(
    st.lists(st.text("079.-eé", max_size=4) | st.text("5.", min_size=29, max_size=34), max_size=9)
)
def test_the_shapes_of_many_cells_are_those_of_each(odd):
    cells = [*odd, *["12.5", "-3"] * 200, *odd]
    found = shapes_of(CELL_END.join(map(str.encode, cells)))
    assert [found.distinct[code].decode() for code in found.codes] == [
        re.sub(r"\d", "1", cell) for cell in cells
    ]
    assert len(set(found.distinct)) == len(found.distinct)


def test_shapes_that_share_a_key_are_kept_apart(monkeypatch):
    monkeypatch.setattr("exactstat.reading.syntax.shapes._MIXER", np.uint64(0))
    cells = [b"northern side", b"southern side"]
    assert shapes_of(CELL_END.join(cells * 100)).census() == dict.fromkeys(cells, 100)


def test_decimals_that_are_read_together_are_the_nearest_floats():
    rng = np.random.default_rng(1)
    numbers = rng.normal(size=4000) * 10.0 ** rng.integers(-3, 14, 4000)
    forms = rng.choice([".0f", ".1f", "+.2f", " .5f", ".12f", ".15g", ".17g", ".3E"], 4000)
    texts = [*map(format, numbers, forms), ".5", "5.", "007", "-0"]
    assert parse_column(texts).values.tobytes() == np.array(list(map(float, texts))).tobytes()
