"""Whatever it is given, each way of reading has a result or one line of error."""

from functools import partial

from hypothesis import given, settings
from hypothesis import strategies as st

from exactstat import InputError
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_counts, read_groups, read_pairs
from exactstat.reading.line_lists import records_in
from exactstat.reading.options import AUTOMATIC, ReadOptions

WORDS = (
    "|1|2|3|30|0|-4|2.5|1,234|1 200|1e308|2020|5%|12 kg|04:05|5/10|<0.5|ND|inf|NA|-|#REF!|0-4|5-9"
    '|10+|(0, 5]|X0.4|Total|Mean|n|x|count|from|to|a|b|"|# x|年齢'
)
STARTS = [b"", b"", b"a,b\n1,2\n", b"\xff\xfe", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b"]
FLAGS = [
    *({"layout": each} for each in ("sample", "list", "frequencies", "histogram")),
    *({name: "2"} for name in ("columns", "group_by", "label_column", "upper_column", "missing")),
    *({name: 2} for name in ("header_rows", "first_row", "last_row", "bin_width", "lowest_edge")),
    {"direction": "across"},
    {"decimal_mark": "comma"},
    {"skip_rows": (2,)},
]
READERS = [
    read_groups,
    read_pairs,
    records_in,
    partial(read_counts, fields={"x": ("x",), "n": ("n",)}),
]
GRIDS = st.lists(st.lists(st.sampled_from(WORDS.split("|")), max_size=4), max_size=6)


def check(raw, options):
    for reader in READERS:
        try:
            said = reader(read_cells(raw, options), options=options).warnings
        except InputError as error:
            said = [str(error)]
        assert all(len(message.splitlines()) == 1 for message in said)


@settings(max_examples=60)
@given(st.sampled_from(STARTS), st.binary(max_size=60))
def test_any_bytes(start, rest):
    check(start + rest, AUTOMATIC)


@settings(max_examples=150)
@given(GRIDS, st.sampled_from(",;\t "), st.just({}) | st.sampled_from(FLAGS))
def test_any_grid(rows, mark, flags):
    check("\n".join(map(mark.join, rows)).encode(), ReadOptions(**flags))
