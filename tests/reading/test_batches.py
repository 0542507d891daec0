import numpy as np
import pytest

from exactstat import InputError
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_counts

FIELDS = {"x": ("x", "successes", "events", "cases"), "n": ("n", "trials", "total")}


def counts(text, fields=FIELDS, chosen=None, **more):
    return read_counts(read_cells(text.replace("|", "\n").encode()), fields, chosen or {}, **more)


@pytest.mark.parametrize(
    "text",
    [
        "x,n|5,10|3,20",
        "Trials;Successes|10;5|20;3",
        "site,year,Events,Total (people)|A,2020,5,10|B,2021,3,20",
        "n_trials\tNumber of events|10\t5|20\t3",
        '"","x","n"|"1",5,10|"2",3,20',
        ",hits,shots|0,5,10|1,3,20",
        "id,hits,shots,%|1,5,10,50|2,3,20,15",
        "successes,failures|5,5|3,17",
        "5,10|3,20",
        "5 10|3 20",
        "A,5,10|B,3,20",
        "age,cases,n|0-4,5,10|5-9,3,20",
        "Trial results||arm,x,n|A,5,10||B,3,20|Total,8,30||Source: our records",
        "site,x,n|,-,-|A,5,10|B,3,20",
        "```csv|x,n|5,10|3,20|```",
        "x,n|5.0,10.0|3.0,20.0",
        "site,responders|A,5/10|B,3 / 20",
    ],
)
def test_saved_batches(text):
    found = counts(text)
    assert {field: values.tolist() for field, values in found.values.items()} == {
        "x": [5, 3],
        "n": [10, 20],
    }
    assert not found.problems


def test_bad_rows_do_not_stop_the_others():
    found = counts("site,x,n|A,?x,?x|B,5,10|C,,20|D,two,9|E,1,1,000|F,3,20|G,NA,NA|H,4|I,a,b")
    assert found.row_numbers.tolist() == list(range(2, 11))
    assert list(found.problems) == [0, 2, 3, 4, 6, 7, 8]
    assert found.problems[2] == "x is missing"
    assert found.problems[3] == 'x: "two" is not a number'
    assert found.values["x"][[1, 5]].tolist() == [5, 3]
    assert np.isnan(found.values["x"][[0, 2, 3, 4]]).all()
    assert (found.headings, found.rows[1]) == (("site", "x", "n"), ("B", "5", "10"))


def test_order_is_used_only_for_exactly_enough_columns():
    assert counts("a,b|5,10|3,20").notes == ('Took x from "a", n from "b".',)
    with pytest.raises(InputError, match='holds x, n; the headings are "a", "b", "c"'):
        counts("a,b,c|5,10,7|3,20,9")
    assert counts("a,b,c|5,10,7|3,20,9", chosen={"x": "c", "n": "2"}).columns == {"x": 2, "n": 1}


def test_optional_fields_need_a_heading_or_a_choice():
    optional = {"p": ("p", "p0")}
    assert counts("x,n,p0|5,10,20%", optional=optional).values["p"].tolist() == [0.2]
    assert "p" not in counts("x,n,q|5,10,0.2", optional=optional).values
    assert counts("x,n,q|5,10,0.2", chosen={"p": "q"}, optional=optional).columns["p"] == 2


def test_counts_have_thousands_where_exposures_have_decimals():
    fields = {"x": ("x",), "exposure": ("exposure",)}
    values = counts('x,exposure|"1,200",1.125|"2,450",2.375', fields).values
    assert (values["x"].tolist(), values["exposure"].tolist()) == ([1200, 2450], [1.125, 2.375])


def test_tables_of_four_under_merged_headings():
    found = counts(
        ",Drug,,Placebo,|study,yes,no,yes,no|A,1,2,3,4|B,9,7,5,8", dict.fromkeys("abcd", ())
    )
    assert [found.values[field][1] for field in "abcd"] == [9, 7, 5, 8]


def test_many_rows():
    found = counts("x,n|" + "5,10|" * 120_000 + "oops,3|7,9")
    assert (list(found.problems), found.row_numbers[120_000]) == ([120_000], 120_002)
    assert list(found.rows)[-1] == ("7", "9")
