import pytest

from exactstat import InputError
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_pairs
from exactstat.reading.options import ReadOptions


def pairs(text, **options):
    return read_pairs(read_cells(text.replace("|", "\n")), ReadOptions(**options)).groups


@pytest.mark.parametrize(
    "text",
    [
        "before,after|5,6|9,7",
        "id,before,after|1,5,6|2,,3|3,9,7|4,2,NA",
        "5,6|9,7",
        "before,5,NA,9|after,6,1,7",
        "id,time,v|1,pre,5|2,pre,9|2,post,7|1,post,6|3,pre,4",
        "time,v|pre,5|pre,9|post,6|post,7",
    ],
)
def test_saved_pairs(text):
    assert [group.data.tolist() for group in pairs(text)] == [[5, 9], [6, 7]]


def test_dropped_pairs_are_reported_by_row():
    assert read_pairs(read_cells("a,b\n5,6\n,3\n9,7\n2,NA")).notes == (
        "Dropped 2 pairs with a missing value: row 3, 5.",
    )


def test_three_columns_need_a_choice():
    text = "a,b,c|5,6,1|9,7,8"
    with pytest.raises(InputError, match="name two with --column"):
        pairs(text)
    assert [group.name for group in pairs(text, columns=("c", "a"))] == ["c", "a"]


def test_a_first_column_of_1_2_3_is_still_half_of_the_pairs():
    first, _ = pairs("before,after|1,4|2,2|3,9|4,1|5,7")
    assert (first.data.tolist(), first.notes) == ([1, 2, 3, 4, 5], ())
