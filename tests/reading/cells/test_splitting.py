"""In the expected cells, ¦ parts the cells of a row."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactstat.reading.cells import quotes, read_cells, with_two_columns
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.text import Flag


def shown(cells):
    return "\n".join("¦".join(cells.row(row)) for row in range(cells.n_rows))


SPLITS = {
    "line ends": ("1\r\n2\r3\r\r\n4\u20285\x856\x1a", "1\n2\n3\n4\n5\n6"),
    "reserved marks": ("\ufeffa\x1fb\n\ufeff1", "a?b\n1"),
    "declared": ("sep=;\na,1;b", "sep=¦\na,1¦b"),
    "tabs before commas": ("1,5\t\n\t2\n", "1,5¦\n¦2"),
    "semicolons": ("a, b;1,5\nc;2,5\n3,5\n4,5\n5,5\n6,5", "a, b¦1,5\nc¦2,5\n3,5\n4,5\n5,5\n6,5"),
    "a semicolon in a cell": ("a;1,2\nb,3\nc,4\nd,5", "a;1¦2\nb¦3\nc¦4\nd¦5"),
    "semicolons among commas": ("a,1;2\nb,3;4\nc,5;6", "a,1¦2\nb,3¦4\nc,5¦6"),
    "tabs that pad": ("1,\t2\n3,\t4", "1¦2\n3¦4"),
    "a leading tab": ("\t1,5\n\t2,5", "¦1,5\n¦2,5"),
    "a tally": ("1,|||,3\n2,||,2\n3,|,1|2", "1¦|||¦3\n2¦||¦2\n3¦|¦1|2"),
    "markdown": ("**a**|b\n**1**|2", "a¦b\n1¦2"),
    "stars": ("**a**;1", "**a**¦1"),
    "counts with percentages": ("a|5 (10%)", "a¦5 (10%)"),
    "ratios": ("a|5/10", "a¦5/10"),
    "headings above decimals": ("a,b\n1,5\n7,5", "a¦b\n1¦5\n7¦5"),
    "headings that start with digits": ("1st try,2nd try\n1,5\n7,5", "1st try¦2nd try\n1¦5\n7¦5"),
    "headings that are numbers": ("dose,1\n1,5\n7,5", "dose¦1\n1¦5\n7¦5"),
    "spaced headings": ("a, b\n1.5,5\n7,5\n8,5\n3,2\n9,1", "a¦b\n1.5¦5\n7¦5\n8¦5\n3¦2\n9¦1"),
    "a unit": ("Height, m\n1,72\n2,05", "Height, m\n1,72\n2,05"),
    "no unit, by its word": ("goals, count\n1,72\n4,15", "goals¦count\n1¦72\n4¦15"),
    "no unit, by another": ("goals, effectif\n1,72\n4,15", "goals¦effectif\n1¦72\n4¦15"),
    "no unit, by its run": ("a, b\n1,7\n2,1\n3,5", "a¦b\n1¦7\n2¦1\n3¦5"),
    "a remark": ("# run 7, 2020\n1,05\n2,5", "# run 7, 2020\n1,05\n2,5"),
    "NumPy's headings": ("# x,n\n1,5\n7,5", "# x¦n\n1¦5\n7¦5"),
    "a number sign": ("#,weight\n1,5\n7,5", "#¦weight\n1¦5\n7¦5"),
    "commas at line ends": ("5,\n3,\n8", "5¦\n3¦\n8"),
    "pairs with commas at their ends": ("11,10,\n11,9,", "11¦10¦\n11¦9¦"),
    "quoted numbers": ('"1 200"\n"3 450"', "1 200\n3 450"),
    "a number and a word": ("1,a\n2,b", "1¦a\n2¦b"),
    "a footnote": ("5\n7\n1 Weighed twice a day", "5\n7\n1 Weighed twice a day"),
    "a short last line": ("5 3 8\n6", "5¦3¦8\n6"),
    "a year above names": ("2020\na 1\nb 2\nc 3", "2020\na¦1\nb¦2\nc¦3"),
    "decimal commas in a list": ("1,5, 2,25, 3", "1,5¦2,25¦3"),
    "thousands in a list": ("1.5, 2, 3,4", "1.5¦2¦3¦4"),
    "decimal commas and spaces": ("1,5 2,25 3", "1,5¦2,25¦3"),
    "bins and thousands": ("0 to 4 1,234\n5 to 9 2,345", "0 to 4¦1,234\n5 to 9¦2,345"),
    "bins and commas": ("T\n0 to 4,234\n5 to 9,345", "T\n0 to 4¦234\n5 to 9¦345"),
    "names that end in numbers": ("Ward 1, 12\nWard 2, 30", "Ward 1¦12\nWard 2¦30"),
    "bins alone": ("0-4\n5 to 9\n10+", "0-4\n5 to 9\n10+"),
    "words": ("a;b\nc;d", "a¦b\nc¦d"),
    "words under a title": ("Title\nc\td", "Title\nc¦d"),
    "intervals": ("(0, 5],12\n(5, 10],30", "(0, 5]¦12\n(5, 10]¦30"),
    "intervals and spaces": ("(0, 5] 12\n(5, 10] 30", "(0, 5]¦12\n(5, 10]¦30"),
    "an interval in a cell": ("1;a,(0,5]", "1¦a,(0,5]"),
    "intervals across": ("(0, 5] (5, 10]\n12 30", "(0, 5]¦(5, 10]\n12¦30"),
    "R's vector": ("x <- c(4.5, 3, 2)", "4.5¦3¦2"),
    "no vector": ("[1]", "[1]"),
    "ideographic commas": ("1、2、3", "1¦2¦3"),
    "one in a cell": ("a、b,1", "a、b¦1"),
    "named lists": ("Group A: 12, 15\nB = 14, 11", "Group A¦12¦15\nB¦14¦11"),
    "named lists with spaces": ("Group A: 12 15\nB: 14 11", "Group A¦12¦15\nB¦14¦11"),
    "a colon in a title": ("Table: 1 2\na;1\nb;2", "Table: 1 2\na¦1\nb¦2"),
    "R's row names": ('"a","b"\n"x",4,1\n"y",3,7', "¦a¦b\nx¦4¦1\ny¦3¦7"),
    "row numbers": ("a\n1 4.5\n2 3.5", "¦a\n1¦4.5\n2¦3.5"),
    "pandas's row numbers": ("a;b\n0;4;1\n1;3;7", "¦a¦b\n0¦4¦1\n1¦3¦7"),
    "printed row names": ("   a\nx 4.5\ny 3.5", "¦a\nx¦4.5\ny¦3.5"),
    "an indented title": ("   a\n5 4.5\n9 3.5", "a\n5¦4.5\n9¦3.5"),
    "a title": ("a\nx 4.5\ny 3.5", "a\nx¦4.5\ny¦3.5"),
    "a title of several words": ("My data\n1;4\n2;3", "My data\n1¦4\n2¦3"),
    "a title above one row": ("a\n1;4", "a\n1¦4"),
    "marks at line ends": ("a;b\n1;4;\n2;3;", "a¦b\n1¦4¦\n2¦3¦"),
    "a short first row": ("7\n1;4\n2;3", "7\n1¦4\n2¦3"),
    "R's name of a table": ("\nx\n1 4\n2 3", "\nx\n1¦4\n2¦3"),
    "quoted words": ('"a b" 1\n"c" 2', "a b¦1\nc¦2"),
    "NumPy's comment": ("# a b\n1.5 2.5", "#a¦b\n1.5¦2.5"),
    "ranges across": ("Class of age 0 - 5 5 - 10\n12 30", "Class of age¦0–5¦5–10\n12¦30"),
    "values with colons": ("1: 12\n2: 30", "1¦12\n2¦30"),
    "spaces in counts": ("0 to 4 1 902 083\nAll ages 2 433", "0 to 4¦1 902 083\nAll ages¦2 433"),
    "no spaces in counts": ("0-4 1 902\n5-9 2 433", "0-4¦1¦902\n5-9¦2¦433"),
    "codes with zeros": ("1 083 4.5\n2 084 3.5", "1¦083¦4.5\n2¦084¦3.5"),
    "aligned": ("Ward  All men\nNo 1  12\nNo 2  30", "Ward¦All men\nNo 1¦12\nNo 2¦30"),
    "aligned under close headings": ("a b\nNo 1  12\nNo 2  30", "a¦b\nNo 1¦12\nNo 2¦30"),
    "aligned thousands": ("a  1 200\nb  3 450", "a¦1 200\nb¦3 450"),
    "aligned but crowded": ("1  2.5 13.5\n2  3.5 14.5", "1¦2.5¦13.5\n2¦3.5¦14.5"),
    "partly crowded": ("a  1  200\nb  1 300\nc  2  100", "a¦1¦200\nb¦1¦300\nc¦2¦100"),
    "one wide gap": ("a  1 200\nb 1 300\nc 2 100", "a¦1¦200\nb¦1¦300\nc¦2¦100"),
    "spaced bins": ("0 - 4 12 7\n5 - 9 30 9\n10 + 8 20", "0 - 4¦12¦7\n5 - 9¦30¦9\n10 +¦8¦20"),
    "negative limits": ("-10 -6 12\n-5 -1 5", "-10¦-6¦12\n-5¦-1¦5"),
    "names": (
        "Hornet 4 Drive 21.4 93\nValiant 18.1 105",
        "Hornet 4 Drive¦21.4¦93\nValiant¦18.1¦105",
    ),
    "two columns of words": ("a x 1\nb y 2", "a¦x¦1\nb¦y¦2"),
    "rows of unequal length": ("a 1 2 3\nb 1 2\nc 1 2", "a¦1¦2¦3\nb¦1¦2\nc¦1¦2"),
    "R's printed vector": ("[1] 4 3\n[3] 1", "[1]¦4¦3\n[3]¦1"),
    "a decimal comma and a whole number": ("1,5 3\n2,5 4", "1,5¦3\n2,5¦4"),
    "ragged rows": ("T\n1,5\n2,6,7\n3,4", "T\n1¦5\n2¦6¦7\n3¦4"),
    "a unit above no run": ("a, m\n1,7\n5,1\n3,5", "a, m\n1,7\n5,1\n3,5"),
    "a unit above thousands": ("a, m\n1.200,5\n5,1\n3,5", "a, m\n1.200,5\n5,1\n3,5"),
    "aligned named lists": ("A: 2   3   4\nB : 1   2   4", "A¦2¦3¦4\nB¦1¦2¦4"),
    "decimal commas and units": ("1,5 kg\n2,5 kg", "1,5 kg\n2,5 kg"),
    "an open bin and thousands": ("Under 5 1,234\n5 to 9 2,345", "Under 5¦1,234\n5 to 9¦2,345"),
    "bins and counts of three digits": ("40 to 49 677\n50 to 59 123", "40 to 49¦677\n50 to 59¦123"),
    "names with codes": ("Ward 3a\nWard 4b", "Ward 3a\nWard 4b"),
    "thousands before commas": ("1 200,5.5\n3 400,6.5", "1 200¦5.5\n3 400¦6.5"),
    "dates before commas": ("T\n1 Jan 2020,5\n2 Jan 2020,7", "T\n1 Jan 2020¦5\n2 Jan 2020¦7"),
    "a crowded row": ("a  1 200  5\nb  1  300  6", "a¦1¦200¦5\nb¦1¦300¦6"),
    "close headings and row names": ("a b\n1  4  5\n2  6  7", "¦a¦b\n1¦4¦5\n2¦6¦7"),
    "numbers before words": ("1 a x 5.5\n2 ward 6.5 z 7", "1¦a¦x¦5.5\n2¦ward¦6.5¦z¦7"),
    "words and a short row": ("a x 1 2\nb y 1 2\nc z 1", "a¦x¦1¦2\nb¦y¦1¦2\nc¦z¦1"),
    "a title above plain bins": ("Age of men\n0-4 12\n5-9 30", "Age¦of¦men\n0-4¦12\n5-9¦30"),
    "names and quoted words": ('x "a b" 1\ny "c" 2', "x¦a b¦1\ny¦c¦2"),
    "an indented title above marks": ("   a\nx;4\ny;3", "a\nx¦4\ny¦3"),
    "row names and spaced headings": ('"a b","c"\n"x",4,1\n"y",3,7', "¦a b¦c\nx¦4¦1\ny¦3¦7"),
    "numbers on two lines of a cell": ('a,"1\n2",3,4', "a¦1\n2¦3¦4"),
    "commas on two lines of a cell": ('"a,b\nc,d"\nx,1', "a,b\nc,d\nx¦1"),
    "two lines in a middle cell": ('x\t"a\nb"\ty', "x¦a\nb¦y"),
    "stray marks among words": ('"a\tx\nb\ty\nc"\tz', '"a¦x\nb¦y\nc"¦z'),
    "a footnote's marks": ('a,1\n1,"See "b", c', 'a¦1\n1¦"See "b"¦c'),
    "quoted marks": ('"a,b", "c""d" ,1', 'a,b¦c"d¦1'),
    "a cell of two lines": ('"a\nb"\tc\n1\t2', "a\nb¦c\n1¦2"),
    "two lines in one column": ('"Age\nin years"\n1', "Age\nin years\n1"),
    "a mark inside a cell": ('5" nail\t1\n"Big" dog\t2', '5" nail¦1\n"Big" dog¦2'),
}


@pytest.mark.parametrize(("text", "cells"), SPLITS.values(), ids=SPLITS)
def test_splitting(text, cells):
    found = read_cells(text)
    assert (shown(found), found.origin.warnings) == (cells, ())


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ('a,b\n1,2\n"3,4\n5,6\n7,8', 3),
        ('"Big\t1\nSmall\t2\nTall"\t3', 1),
        ('a,1\n",2\n",3', 2),
        ('"5\n6\n7"', 1),
        ('"a\t1\n"b"\t2', 1),
    ],
)
def test_a_stray_quotation_mark_swallows_no_rows(text, row):
    found = read_cells(text)
    assert shown(found) == text.replace(",", "¦").replace("\t", "¦").replace('"b"', "b")
    assert f"In row {row}, an unclosed quotation mark" in found.origin.warnings[0]


def test_nothing_has_no_rows():
    assert read_cells("").n_rows == 0


def test_a_named_list_with_decimal_commas():
    assert shown(read_cells("A: 1,5, 2", ReadOptions(delimiter="comma-space"))) == "A¦1,5¦2"


def test_a_files_rows_stay_its_lines():
    assert shown(read_cells(b'"a\nb","c\nd"\n1,x')) == "a\nb¦c\nd\n\n\n1¦x"


@given(
    st.lists(st.lists(st.text('ab,"\n', max_size=4), min_size=2, max_size=3), max_size=6),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
    st.integers(1, 30),
)
def test_whatever_the_csv_module_writes_is_read_in_blocks_of_any_size(rows, quoting, size):
    file = io.StringIO()
    csv.writer(file, quoting=quoting).writerows(rows)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(quotes, "BLOCK_BYTES", size)
        packed, stray = quotes.split_quoted(
            file.getvalue().replace("\r", "").encode(), b",", False, id
        )
    assert ([row.split("\x1f") for row in packed.decode().split("\x1e")[:-1]], stray) == (
        rows,
        None,
    )


@pytest.mark.parametrize(
    ("text", "delimiter", "other"),
    [
        ("5,10/3,20", "none", "comma"),
        ("63,59/70,16/81,95/55,41", "none", "comma"),
        ("1,5/2,5/3,5/4,5", "none", "comma"),
        ("1,7/2,3/3,9", "none", "comma"),
        ("1,234/5,236/9,235/2,237", "none", "comma"),
        ("1,9/5,11/9,12/2,13", "none", "comma"),
        ("63,59/70,66/81,75/58,60/77,71", "comma", "none"),
        ("10,3/20,8/30,12/40,6", "comma", "none"),
        ("11,10/12,9", "comma", "none"),
        ("1 120/4 135", "none", "space"),
        ("120 135/128 141", "space", "none"),
        ("1 120/2 135/3 128", "space", "none"),
        ("a b/1 120/4 135", "space", "none"),
        ("63,59/70,06/81,55", "none", None),
        ("1,72/1,8/1,70", "none", None),
        ("x/11,10/12,9", "none", None),
        ("x/1 120/4 135", "none", None),
        ("1,234,567/45,120", "none", None),
        ("12,135,128", "comma", None),
        ("120,135,128/141,150,122", "comma", None),
        ("120 135 128", "space", None),
        ("1,5/2", "none", None),
        ("x/120,135,128", "comma", None),
        ("1 120 135/4 135 120", "none", "space"),
        ("1,5/1,7", "none", "comma"),
    ],
)
def test_a_line_that_may_be_one_number_or_several(text, delimiter, other):
    found = read_cells(text.replace("/", "\n"))
    offered = [name for warning in found.origin.warnings for name in warning.names()]
    assert (found.delimiter, offered) == (delimiter, [Flag("delimiter", other)] if other else [])
    for said in found.origin.warnings + found.origin.notes:
        assert ("as one number" in said) == (delimiter == "none")


@pytest.mark.parametrize("options", [{"delimiter": "none"}, {"decimal_mark": "comma"}])
def test_a_flag_settles_it(options):
    found = read_cells("11,10\n12,9", ReadOptions(**options))
    assert (shown(found), found.origin.warnings) == ("11,10\n12,9", ())


@pytest.mark.parametrize(
    ("text", "cells"),
    [("5,10\n3,20", "5¦10\n3¦20"), ("11,10\n12,9", "11¦10\n12¦9"), ("x\n5,10", "x\n5,10")],
)
def test_a_caller_who_needs_two_columns_settles_it(text, cells):
    found = with_two_columns(read_cells(text), AUTOMATIC)
    assert (shown(found), found.origin.warnings) == (cells, ())
