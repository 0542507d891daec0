import pytest

from exactstat import InputError
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_counts

FIELDS = {"x": ("x",), "n": ("n",)}


def counts(text, fields=FIELDS, **chosen):
    return read_counts(read_cells(text.replace("|", "\n").encode()), fields, chosen)


@pytest.mark.parametrize(
    ("text", "headings", "last"),
    [
        ("site,x,n,|A,5,10,|B,3,20,", ("site", "x", "n"), ("B", "3", "20")),
        ("x;n;|5;10;|3;20;late", ("x", "n", "Column 3"), ("3", "20", "late")),
        ("x,n,note|5,10,|3,20,", ("x", "n", "note"), ("3", "20", "")),
        ("x,n|5,10|1,1,000|3,20", ("x", "n"), ("3", "20")),
        ("ratio|5/10|3/20", ("ratio", "out of"), ("3", "20")),
    ],
)
def test_rows_keep_their_text(text, headings, last):
    found = counts(text)
    assert (found.headings, found.rows[-1], found.rows[-1:]) == (headings, last, [last])


def test_only_a_field_can_be_chosen():
    with pytest.raises(InputError, match='"y" is not one of x, n'):
        counts("a,b|5,10", y="a")


def test_any_fields_can_be_read():
    found = counts("b,a,c|1,2,3", {"a": ("a",), "exposure": (), "n": ("c",)})
    assert (found.columns, found.applicable & {"failures"}) == (
        {"a": 1, "exposure": 0, "n": 2},
        set(),
    )


def test_many_rows():
    found = counts("x,n|" + "5,10|" * 120_000 + "oops,3|7,9")
    assert (list(found.problems), found.row_numbers[120_000]) == ([120_000], 120_002)
    assert list(found.rows)[-1] == ("7", "9")
