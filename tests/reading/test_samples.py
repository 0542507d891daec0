import pytest

from exactstat import InputError
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_groups
from exactstat.reading.messages import AmbiguousInput

# The text of a file, and the samples in it. "|" stands for the end of a line.
SAMPLES = {
    "bare column": ("1.5|2.5|4", {"Column 1": [1.5, 2.5, 4]}),
    "one value": ("7", {"Column 1": [7]}),
    "heading": ("height|170|165|181", {"height": [170, 165, 181]}),
    "title and heading": ("Survey of 2020||height|170|165", {"height": [170, 165]}),
    "unit row": ("height,weight|cm,kg|170,60|165,72", {"height": [170, 165], "weight": [60, 72]}),
    "one unit row": ("height|(cm)|170|165", {"height": [170, 165]}),
    "decimal commas": ("h|1,72|1,75|1,6", {"h": [1.72, 1.75, 1.6]}),
    "bare decimal commas": ("0,435|1,286|2,87", {"Column 1": [0.435, 1.286, 2.87]}),
    "comma in the heading": ("Height, m|1,72|1,75|1,6", {"Height, m": [1.72, 1.75, 1.6]}),
    "empty trailing columns": ("Altura;;;|1,72;;;|1,75;;;", {"Altura": [1.72, 1.75]}),
    "quoted decimal commas": ('a,b|"1,5","2,25"|"3,5",4', {"a": [1.5, 3.5], "b": [2.25, 4]}),
    "thousands": ("pay|1,200|950|12,500", {"pay": [1200, 950, 12500]}),
    "dollars": ('pay|"$1,200"|"$3,450"', {"pay": [1200, 3450]}),
    "millions": ("pop|1,234,567|45,120|987", {"pop": [1234567, 45120, 987]}),
    "spaced thousands": ("prix|1 200,5|950|12 500", {"prix": [1200.5, 950, 12500]}),
    "german thousands": ("a;b|1.200,5;3|950;4|2.500;9", {"a": [1200.5, 950, 2500], "b": [3, 4, 9]}),
    "three decimals": ("x|1.234|2.345|3.456", {"x": [1.234, 2.345, 3.456]}),
    "neighbour settles": ("a;b|1,234;0,5|2,345;1,25", {"a": [1.234, 2.345], "b": [0.5, 1.25]}),
    "full width": ("値|１２．５|−３|４", {"値": [12.5, -3, 4]}),
    "exponents": ("1.0e+00|2.5E-3|-1e2", {"Column 1": [1, 0.0025, -100]}),
    "units in cells": ("mass|12.5 kg|13 kg|9.1kg", {"mass": [12.5, 13, 9.1]}),
    "percentages": ("yield|12%|7.5%", {"yield": [0.12, 0.075]}),
    "write.csv": ('"","x"|"1",4.5|"2",NA|"3",2', {"x": [4.5, 2]}),
    "write.csv of counts": ('"","x"|"1",4|"2",9|"3",7|"4",2', {"x": [4, 9, 7, 2]}),
    "write.csv of a subset": ('"","x"|"3",4|"8",9|"11",7|"12",2', {"x": [4, 9, 7, 2]}),
    "write.csv2": ('"";"x"|"1";4,5|"2";3|"3";2', {"x": [4.5, 3, 2]}),
    "write.table": ('"a" "b"|"1" 4.5 1|"2" 3 7|"3" 2 2', {"a": [4.5, 3, 2], "b": [1, 7, 2]}),
    "write.table vector": ('"x"|"1" 4.5|"2" 3|"3" 2', {"x": [4.5, 3, 2]}),
    "printed frame": ("    a  b|1 4.5 10|2 3.0  7|3 2.0 12", {"a": [4.5, 3, 2], "b": [10, 7, 12]}),
    "printed vector": (" [1] 4.5 3.0 2.2| [4] 1.0 9.0", {"Values": [4.5, 3, 2.2, 1, 9]}),
    "R call": ("x <- c(4.5, 3, 2)", {"Values": [4.5, 3, 2]}),
    "JSON list": ("[4.5, 3, 2]", {"Values": [4.5, 3, 2]}),
    "pandas": (",w|0,4.5|1,|2,2.0", {"w": [4.5, 2]}),
    "pandas series": (",0|0,4.5|1,3.5|2,2.0", {"0": [4.5, 3.5, 2]}),
    "pandas array": ("0,1|4.5,1.5|3.5,2.5|2.1,7.7", {"0": [4.5, 3.5, 2.1], "1": [1.5, 2.5, 7.7]}),
    "printed series": ("0    4.5|1    3.5|2    2.0|dtype: float64", {"Column 2": [4.5, 3.5, 2]}),
    "savetxt": ("# a b|1.5 2.5|3.5 0.5", {"a": [1.5, 3.5], "b": [2.5, 0.5]}),
    "comments": ("# run 7, 2020|# by hand|x|1.5|# pause|2.5", {"x": [1.5, 2.5]}),
    "sep line": ("sep=;|a;b|1,5;2|3;4,5", {"a": [1.5, 3], "b": [2, 4.5]}),
    "markdown": ("¦ a ¦ b ¦|¦---¦---¦|¦ 1.5 ¦ 2 ¦|¦ 3 ¦ 4.5 ¦", {"a": [1.5, 3], "b": [2, 4.5]}),
    "one row": ("12,15,9,22", {"Values": [12, 15, 9, 22]}),
    "one row of hundreds": ("120,135,128,141", {"Values": [120, 135, 128, 141]}),
    "one spaced row": ("120 135 128 141", {"Values": [120, 135, 128, 141]}),
    "comma and space": ("1.5, 2, 3.25, 4,", {"Values": [1.5, 2, 3.25, 4]}),
    "spaced decimal commas": ("1,5 2,25 3", {"Values": [1.5, 2.25, 3]}),
    "listed decimal commas": ("1,5, 2,25, 3,5", {"Values": [1.5, 2.25, 3.5]}),
    "semicolon row": ("1,5; 2,25; 3", {"Values": [1.5, 2.25, 3]}),
    "named row": ("height,170,165,181", {"height": [170, 165, 181]}),
    "row under a name": ("Heights in cm|170, 165, 181", {"Heights in cm": [170, 165, 181]}),
    "wrapped": ("5 3 8 1|9 2 7 4|6 5", {"Values": [5, 3, 8, 1, 9, 2, 7, 4, 6, 5]}),
    "wrapped commas": ("5, 3, 8,|9, 2, 7,|6", {"Values": [5, 3, 8, 9, 2, 7, 6]}),
    "uneven lines": ("5 3|9 2 7|6", {"Values": [5, 3, 9, 2, 7, 6]}),
    "block": ("Data:|5 3 8 1 4|9 2 7 4 6", {"Data:": [5, 3, 8, 1, 4, 9, 2, 7, 4, 6]}),
    "named rows": ("A,5,3,8,1|B,9,2,7", {"A": [5, 3, 8, 1], "B": [9, 2, 7]}),
    "two bare columns": (
        "1.5,9|2.5,7.5|0.5,8",
        {"Column 1": [1.5, 2.5, 0.5], "Column 2": [9, 7.5, 8]},
    ),
    "whole numbers": ("a,b|12,15|14,11|9,30", {"a": [12, 14, 9], "b": [15, 11, 30]}),
    "years as headings": ("2020,2021|5.5,6|7,8.5", {"2020": [5.5, 7], "2021": [6, 8.5]}),
    "a year as heading": ("2020|5.5|7|6", {"2020": [5.5, 7, 6]}),
    "no year": ("2000|3500|1800", {"Column 1": [2000, 3500, 1800]}),
    "names and years": ("site,2020,2021|A,5,6|B,7,8|C,1,3", {"2020": [5, 7, 1], "2021": [6, 8, 3]}),
    "doses as headings": ("5 mg,10 mg|5.5,6|7,8.5", {"5 mg": [5.5, 7], "10 mg": [6, 8.5]}),
    "ids": ("id,w|101,5|205,7|150,6", {"w": [5, 7, 6]}),
    "patients": ("patient,pre,post|1,5,6|2,9,8|3,4,3", {"pre": [5, 9, 4], "post": [6, 8, 3]}),
    "foreign ids": ("Henkilö,paino|1,70|2,82|3,64|4,77|5,69", {"paino": [70, 82, 64, 77, 69]}),
    "names": ("name,h|Ann,160|Bo,171|Max,180", {"h": [160, 171, 180]}),
    "names with numbers": ("name,h|Plot 1,160|Plot 2,171|Plot 3,180", {"h": [160, 171, 180]}),
    "dates": ("day,t|2020-01-01,5|2020-01-02,7|2020-01-03,4", {"t": [5, 7, 4]}),
    "time series": ("year,cases|2001,5|2002,9|2003,7|2004,2", {"cases": [5, 9, 7, 2]}),
    "flags": ('"","v","drop"|"1",0,FALSE|"2",3,FALSE|"3",3,TRUE|"4",9,TRUE', {"v": [0, 3, 3, 9]}),
    "long": ("g,v|a,1.5|b,2|a,3|b,4", {"a": [1.5, 3], "b": [2, 4]}),
    "long, value first": ("v\tg|1.5\ta|2\tb|3\ta|4\tb", {"a": [1.5, 3], "b": [2, 4]}),
    "long with codes": ("group,v|1,1.5|1,2|2,3|2,4", {"1": [1.5, 2], "2": [3, 4]}),
    "long, merged": ("g,v|a,1.5|,2|,5|b,3|,4", {"a": [1.5, 2, 5], "b": [3, 4]}),
    "long by age": (
        "age,bp|20-29,120|30-39,131|20-29,118|30-39,127|20-29,122",
        {"20-29": [120, 118, 122], "30-39": [131, 127]},
    ),
    "ratings": ("r,v|Poor,1|Average,2|Poor,3|Average,4", {"Poor": [1, 3], "Average": [2, 4]}),
    "wide by age": (
        "20-29,30-39|120,131|118,127|122,140|119,125",
        {"20-29": [120, 118, 122, 119], "30-39": [131, 127, 140, 125]},
    ),
    "ragged": ("a,b|1.5,2|3,|4,", {"a": [1.5, 3, 4], "b": [2]}),
    "ragged tabs": ("a\tb|1.5\t2|\t3|\t4", {"a": [1.5], "b": [2, 3, 4]}),
    "trimmed tabs": ("a\tb|1.5\t2|3|4|5", {"a": [1.5, 3, 4, 5], "b": [2]}),
    "missing marks": ("x|NA|1|n/a|.|2|#N/A|NaN|-|3|NULL", {"x": [1, 2, 3]}),
    "summaries": ("id,w|1,5|2,7|3,6|Mean,6|SD,1|n,3", {"w": [5, 7, 6]}),
    "total": ("name,w|A,5|B,7|C,6|Total,18", {"w": [5, 7, 6]}),
    "foreign total": ("nimi,w|A,5|B,7|C,6|D,2||Kaikki,20", {"w": [5, 7, 6, 2]}),
    "bare total": ("a,b|5,1.5|7,2|6,9|18,12.5", {"a": [5, 7, 6], "b": [1.5, 2, 9]}),
    "side sums": ("w,,,|5,,Mean,6|7,,SD,1|6,,,|8,,,", {"w": [5, 7, 6, 8]}),
    "footnotes": ("w|5|7||Source: survey of 2020|1 Weighed twice a day", {"w": [5, 7]}),
    "numbered notes": ('w,|5,|7,||Notes:,|1,"Weighed twice a day"', {"w": [5, 7]}),
    "preamble": ("Station,12|Year,2020||day,t|Mon,5|Tue,7|Wed,4", {"t": [5, 7, 4]}),
    "repeated heading": ("a,b|1.5,2|a,b|3,4.5", {"a": [1.5, 3], "b": [2, 4.5]}),
    "merged headings": (
        "Men,,Women,|h,w,h,w|180,80,165,60|175,70,170,65",
        {"Men h": [180, 175], "Men w": [80, 70], "Women h": [165, 170], "Women w": [60, 65]},
    ),
    "stacked": ("A|1.5|2|3||B|4|5.5", {"A": [1.5, 2, 3], "B": [4, 5.5]}),
    "sexes": ("M,F|160,170|165,158|181,166", {"M": [160, 165, 181], "F": [170, 158, 166]}),
    "a count as a measure": (
        "age,number of pets|34,2|28,0|45,3",
        {"age": [34, 28, 45], "number of pets": [2, 0, 3]},
    ),
    "cases and controls": (
        "case,control|34,20|28,31|45,30",
        {"case": [34, 28, 45], "control": [20, 31, 30]},
    ),
    "dose and response": (
        "dose,effect|10,3|20,7|30,12",
        {"dose": [10, 20, 30], "effect": [3, 7, 12]},
    ),
    "records with age groups": (
        "who,age,v|Al,20-29,61|Bo,30-39,70|Cy,20-29,55|Di,40-49,80",
        {"v": [61, 70, 55, 80]},
    ),
    "named lists": (
        "Group A: 12, 15, 9|Group B: 14, 11",
        {"Group A": [12, 15, 9], "Group B": [14, 11]},
    ),
    "named spaced lists": (
        "Group A: 12 15 9|Group B: 14 11 2",
        {"Group A": [12, 15, 9], "Group B": [14, 11, 2]},
    ),
    "assignment": ("x = 12, 15, 9", {"x": [12, 15, 9]}),
    "trailing commas": ("1.5,|2.5,|9", {"Column 1": [1.5, 2.5, 9]}),
    "a sample of 1, 2, 3": (
        "a,b|1,5.5|2,6|3,4|4,1|5,2",
        {"a": [1, 2, 3, 4, 5], "b": [5.5, 6, 4, 1, 2]},
    ),
    "counting block": ("1,2,3|4,5,6|7,8,9", {"Values": list(range(1, 10))}),
    "a name like a total": ("school,v|Elm,200|Oak,180|All Saints,220", {"v": [200, 180, 220]}),
    "thousands as k": ("pay|1.2k|900|3k", {"pay": [1200, 900, 3000]}),
    "printed row names": (
        "            mpg  hp|Mazda RX4  21.0 110|Hornet 4 Drive 21.4 93|Valiant    18.1 105",
        {"mpg": [21, 21.4, 18.1], "hp": [110, 93, 105]},
    ),
    "bare pairs": ("11,10|11,9|10,12", {"Column 1": [11, 11, 10], "Column 2": [10, 9, 12]}),
    "small whole numbers": (
        "a,b,c|3,2,1|1,2,2|2,3,2",
        {"a": [3, 1, 2], "b": [2, 2, 3], "c": [1, 2, 2]},
    ),
    "evenly spaced beside row names": (",age|1,2.1|2,2.0|3,1.9", {"age": [2.1, 2, 1.9]}),
    "spaced words": ("Height in cm|170|165", {"Height in cm": [170, 165]}),
    "aligned names": ("name       h|Ann Lee    160|Bo         171", {"h": [160, 171]}),
}


def lines(text):
    return text.replace("|", "\n").replace("¦", "|") + "\n"


def samples(reading):
    return {group.name: group.data.tolist() for group in reading.groups}


@pytest.mark.parametrize(("text", "expected"), SAMPLES.values(), ids=SAMPLES)
def test_saved_samples(read, text, expected):
    reading = read(lines(text))
    assert samples(reading) == expected
    assert (
        samples(read_groups(read_cells(lines(text).encode(), reading.taken), reading.taken))
        == expected
    )


@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n", "\n\n"])
def test_line_ends(read, ending):
    (group,) = read(ending.join(["x", "1.5", "2", "7"])).groups
    assert (group.name, group.data.tolist(), group.notes) == ("x", [1.5, 2, 7], ())


@pytest.mark.parametrize(
    ("text", "index", "cell"),
    [
        ("x|1.5|abc|2|3", (2, 0), "abc"),
        ("x|1.5|2|3|abc", (4, 0), "abc"),
        ("x|1.5|2O|3", (2, 0), "2O"),
        ("x|1.5|2,5|3.5", (2, 0), "2,5"),
        ("x|5 kg|500 g|3 kg", (2, 0), "500 g"),
        ("x|1|1e999|3", (2, 0), "1e999"),
        ("x|1|12¹|3", (2, 0), "12¹"),
        ("a,b|oops,2.5|3,4|5,6.5", (1, 0), "oops"),
        ("Title||a,b|1,2.5|3,x y z|5,6.5", (4, 1), "x y z"),
        ('"Two|lines",b|1,2.5|3,oops|5,6.5', (3, 1), "oops"),
        ("a,b|1.5,200|2.5,1,200|3.5,300", (2, 2), "200"),
        ("name,v|A,1.5|B,oops|C,2", (2, 1), "oops"),
    ],
)
def test_a_bad_cell_is_named(read, text, index, cell):
    with pytest.raises(InputError) as caught:
        read(lines(text))
    assert caught.value.index == index
    assert f'row {index[0] + 1}, column {index[1] + 1}: "{cell}"' in str(caught.value)


def test_a_lone_column_of_1_234_is_a_question(read):
    text = lines("x|1,234|2,345|3,456")
    with pytest.raises(AmbiguousInput, match="--decimal-mark") as caught:
        read(text)
    assert (caught.value.option, caught.value.index) == ("decimal_mark", (1, 0))
    answered = {
        mark: read(text, decimal_mark=mark).groups[0].data[0] for mark in caught.value.answers
    }
    assert answered == {"point": 1234, "comma": 1.234}


def test_missing_cells_are_counted(read):
    assert read(lines("x|1|NA||2|3")).groups[0].notes == ("2 missing cells were left out.",)
    (group,) = read(lines("x|1|-999|2|oops"), missing=("-999", "oops")).groups
    assert (group.data.tolist(), group.notes) == ([1, 2], ("2 missing cells were left out.",))


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("a,b|1.5,2|3,4", {"columns": ("B",)}, {"b": [2, 4]}),
        ("a,b|1.5,2|3,4", {"columns": ("2", "a")}, {"b": [2, 4], "a": [1.5, 3]}),
        ("w (kg),b|1.5,2|3,4", {"columns": ("w",)}, {"w (kg)": [1.5, 3]}),
        ("2,1|1.5,2|3,4", {"columns": ("1",), "header_rows": 1}, {"1": [2, 4]}),
        ("a,b|1.5,oops|3,4|5,6", {"columns": ("a",)}, {"a": [1.5, 3, 5]}),
        ("2020|5|7", {"header_rows": 0}, {"Column 1": [2020, 5, 7]}),
        ("x|1|2|3|4|5", {"first_row": 3, "last_row": 5, "skip_rows": (4,)}, {"x": [2, 4]}),
        ("g,v|a,1|b,2|a,3|b,4", {"group_by": "none"}, {"v": [1, 2, 3, 4]}),
        ("g,v|a,1|b,2|a,3|b,4", {"columns": ("v",)}, {"v": [1, 2, 3, 4]}),
        ("g,v|a,1|b,2|a,3|b,4", {"columns": ("b",)}, {"b": [2, 4]}),
        ("k,v,w|1,1,0|2,2,0|1,3,0", {"group_by": "k", "columns": ("v",)}, {"1": [1, 3], "2": [2]}),
        ("5,10|3,20", {"delimiter": ","}, {"Column 1": [5, 3], "Column 2": [10, 20]}),
        ("5.5 1|3 2", {"layout": "list"}, {"Values": [5.5, 1, 3, 2]}),
        ("5 1 4|3 2 9", {"direction": "across"}, {"Row 1": [5, 1, 4], "Row 2": [3, 2, 9]}),
        ("x,count|0,5|1,9", {"layout": "sample"}, {"x": [0, 1], "count": [5, 9]}),
    ],
)
def test_overrides(read, text, options, expected):
    assert samples(read(lines(text), **options)) == expected


def test_an_unknown_column_lists_the_headings(read):
    with pytest.raises(InputError, match='no column "c"; the headings are "a", "b"'):
        read(lines("a,b|1.5,2|3,4"), columns=("c",))


def test_two_whole_columns_name_the_other_reading(read):
    assert any(
        "--layout frequencies" in text for text in read(lines("day,seen|9,15|12,4|14,30")).warnings
    )


def test_roles(read):
    reading = read(lines("Weights||,w,who|1,5.5,Al|2,7,Bo|3,6,Cy|Mean,6.2,|Source: a survey"))
    assert [reading.row_role(i).text for i in range(8)] == [
        *("set aside: title", "blank", "heading", "data", "data", "data"),
        *("set aside: summary", "set aside: footnote"),
    ]
    assert [reading.column_role(j) for j in range(3)] == [
        ("row numbers", False),
        ("values", True),
        ("set aside: text", False),
    ]


@pytest.mark.parametrize("text", ["", "\n\n", "a,b\n", "x\nNA\nNA\n", "some words\nmore words\n"])
def test_no_numbers(read, text):
    with pytest.raises(InputError, match=r"no rows of data|no numbers"):
        read(text)
