import pytest

from exactstat import InputError
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.text import Flag, Message
from tests.reading.cases import read


@pytest.mark.parametrize(
    ("text", "own"),
    [
        ("x\n1.5\n2", {"below_limit", "group_by"}),
        ("x,count\n0,12\n1,30", {"below_limit", "group_by", "label_column"}),
        ("age,n\n0-4,12\n5-9,30", {"group_by", "label_column", "bin_reading"}),
        ("mid,n\n2,12\n4,30", {"group_by", "label_column", "bin_reading", "bin_width"}),
    ],
)
def test_a_reading_says_which_options_apply(text, own):
    some = {"below_limit", "group_by", "label_column", "bin_reading", "bin_width", "sheet"}
    assert read(text.encode(), AUTOMATIC).applicable & some == own


def test_following_a_warning_adds_rows_and_replaces_columns():
    flags = {"a": Flag("skip_rows", "4"), "b": Flag("columns", "Age group"), "c": Flag("sheet")}
    warning = Message("{a} {b} {c}", **flags)
    assert warning == '--skip-rows 4 --column "Age group" --sheet'
    other = ReadOptions(skip_rows=(2,), columns=("n",)).following(warning)
    assert other.given() == {"skip_rows": (2, 4), "columns": ("Age group",)}
    assert AUTOMATIC.following(Message("{c}", c=Flag("sheet"))) is None


def test_none_stands_alone():
    with pytest.raises(InputError, match="--group-by cannot name both a column and none"):
        ReadOptions(group_by=("sex", "none"))
