"""Tables that look like another kind of table."""

import pytest

from exactstat import InputError
from exactstat.quantiles.data import Frequencies
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_counts, read_pairs
from exactstat.reading.syntax.columns import parse_column

SCORES = [12, 9, 15, 11, 20, 14, 10]


def lines(text):
    return text.replace("/ ", "\n")


def table(headings, *columns):
    return "\n".join([headings, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


def samples(reading):
    return [group.data.tolist() for group in reading.groups]


@pytest.mark.parametrize(
    ("headings", "first", "second"),
    [
        ("before,after", range(9, 16), SCORES),
        ("before,after", range(1, 8), SCORES),
        ("age,dose", range(9, 16), [3.5, 2.25, 4.5, 6.5, 1.5, 2.5, 7.5]),
        ("control,treated", range(10, 80, 10), SCORES),
        ("Age,Weight", range(20, 55, 5), [55, 62, 60, 72, 70, 85, 80]),
        ("1st try,2nd try", SCORES, SCORES),
        ("5mg,10mg", SCORES, SCORES),
        ("#x,y", SCORES, SCORES),
        ("X0.5,X1.5", SCORES, SCORES),
    ],
)
def test_two_samples(read, headings, first, second):
    assert samples(read(table(headings, first, second))) == [list(first), second]


@pytest.mark.parametrize(("heading", "start"), [("#", 1), ("Mouse", 1), ("id", 101), ("t", 2001)])
def test_numbered_rows(read, heading, start):
    assert samples(read(table(f"{heading},weight", range(start, start + 7), SCORES))) == [SCORES]


def test_a_lone_run_is_a_sample(read):
    assert samples(read(table("", range(1, 101)))) == [list(range(1, 101))]


@pytest.mark.parametrize(
    "text",
    ["63,59/ 70,66/ 81,75/ 58,60/ 77,71", "0,12/ 1,30/ 2,8/ 3,1", "10,3/ 20,8/ 30,12/ 40,6"],
)
def test_commas_that_may_part_two_columns_get_a_warning(read, text):
    assert "--delimiter none" in read_cells(lines(text)).origin.warnings[0]
    decimals = [[float(line.replace(",", ".")) for line in text.split("/ ")]]
    assert samples(read(lines(text), delimiter="none")) == decimals
    assert samples(read(lines(text), decimal_mark="comma")) == decimals
    second = [int(line.split(",")[1]) for line in text.split("/ ")]
    assert samples(read(lines(text), delimiter="comma", layout="sample"))[-1] == second


@pytest.mark.parametrize(
    "text",
    [
        "63,59/ 70,06/ 81,55",
        "63,59/ 70,16/ 81,95/ 55,41",
        "1,72/ 1,75/ 1,71/ 1,78",
        "1,5/ 2,5/ 3,5/ 4,5",
    ],
)
def test_evident_decimal_commas_get_none(read, text):
    assert samples(read(lines(text))) == [[float(x.replace(",", ".")) for x in text.split("/ ")]]


@pytest.mark.parametrize("headings", ["# value,count", "# of children,Families"])
def test_headings_that_start_like_a_comment(read, headings):
    (group,) = read(table(headings, range(5), [3, 8, 12, 6, 2])).groups
    assert isinstance(group.data, Frequencies)
    assert group.data.counts.tolist() == [3, 8, 12, 6, 2]


@pytest.mark.parametrize(
    "text",
    [
        "X0.4,X5.9,X10.14,X15./ 3,8,12,6",
        ",X.5,X5.9,X10.14,X15.and.over/ A,3,8,12,6",
        "<5,5-9,10-14,15 and over/ 3,8,12,6",
        "Marks,Pupils/ Less than 5,3/ Less than 10,11/ Less than 15,23/ Less than 20,29",
        "Marks,Pupils/ 0 and above,29/ 5 and above,26/ 10 and above,18/ 15 and above,6",
        "Class,Tally,f/ 0-4,|||,3/ 5-9,|||| |||,8/ 10-14,|||| |||| ||,12/ 15-19,|||| |,6",
        "|Age|n|/ |---|---|/ |0-4|3|/ |5-9|8|/ |10-14|**12**|/ |15-19|6|",
    ],
)
def test_histograms(read, text):
    (group,) = read(lines(text)).groups
    assert group.data.edges[1:-1].tolist() == [5, 10, 15]
    assert group.data.counts.tolist() == [3, 8, 12, 6]


def test_cumulative_counts_whose_differences_grow(read):
    (group,) = read(lines("x,cumulative/ <5,1/ <10,3/ <15,6")).groups
    assert group.data.counts.tolist() == [1, 2, 3]


def test_named_rows_that_are_lined_up_with_spaces(read):
    (group,) = read(lines("Score: 2   3   4   5/ Freq : 1   2   4   3")).groups
    assert group.data.counts.tolist() == [1, 2, 4, 3]


@pytest.mark.parametrize(
    ("text", "index", "cell"),
    [
        ("Age;Men;Women/ 20;3;4/ 21;3.5;9/ 22;12;7/ 23;6;5/ 24;2;2", (2, 1), "3.5"),
        ("Age;Men;Women/ 0-4;3;4/ 5-9;3.5;9/ 10+;12;7", (2, 1), "3.5"),
        ("Age;Men;Women/ 0-4;3;4/ 5-9;3,5;9/ 10-14;2,2;7/ 15+;6;5", (2, 1), "3,5"),
        ("name,weight/ a,about 12.5/ b,9.25/ c,11", (1, 1), "about 12.5"),
    ],
)
def test_a_bad_cell_is_not_set_aside(read, text, index, cell):
    with pytest.raises(InputError, match=f'"{cell}"') as caught:
        read(lines(text))
    assert caught.value.index == index


def test_a_record_that_may_be_headings_is_mentioned(read):
    assert (
        "Row 2 was read as more headings" in read(lines("name,w/ a,ten/ b,9.5/ c,11")).warnings[0]
    )


def test_fractions_percentages_and_decimal_commas_mix(read):
    cells = ["1/3", "20%", "0,2"]
    assert parse_column(cells).values.tolist() == [1 / 3, 0.2, 0.2]
    assert samples(read("\n".join(["x", *cells]))) == [[1 / 3, 0.2, 0.2]]


def test_pairs_beside_their_differences():
    first, second = read_pairs(
        read_cells(lines("pre,post,change/ 12,9.5,-2.5/ 7,8,1/ 9,4,-5"))
    ).groups
    assert (first.data.tolist(), second.data.tolist()) == ([12, 7, 9], [9.5, 8, 4])


@pytest.mark.parametrize(
    "text",
    [
        "yes,no/ 5,5/ 3,17",
        "positive,negative/ 5,5/ 3,17",
        "died,survived/ 5,5/ 3,17",
        "visitors,conversions/ 10,5/ 20,3",
        "patients,survived/ 10,5/ 20,3",
        "cured,No. tested/ 5,10/ 3,20",
    ],
)
def test_successes_and_trials(text):
    values = read_counts(read_cells(lines(text)), {"x": ("x",), "n": ("n",)}).values
    assert (values["x"].tolist(), values["n"].tolist()) == ([5, 3], [10, 20])


@pytest.mark.parametrize(
    "text",
    [
        "events1,n1,events2,n2/ 1,10,8,10",
        "n.e,event.e,n.c,event.c/ 10,1,10,8",
        "n11,n12,n21,n22/ 1,9,8,2",
        "Drug Y,Drug N,Placebo Y,Placebo N/ 1,9,8,2",
    ],
)
def test_two_by_two_tables_with_totals(text):
    values = read_counts(read_cells(lines(text)), {field: (field,) for field in "abcd"}).values
    assert [values[field][0] for field in "abcd"] == [1, 9, 8, 2]
