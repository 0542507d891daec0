import io

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyreadstat
import pytest

import exactstat as es
from exactstat.reading.cells import read_cells, readstat_process, statistical
from exactstat.reading.line_lists import is_line_list, is_statistical

BODY = "1,31,no\n2,7.5,Yes\n3,,YES\n"
PEOPLE = {"id": [1, 2, 3], "age": [31, 7.5, None], "ill": ["no", "Yes", "Yes"]}


@pytest.mark.parametrize(
    ("text", "aside"),
    [
        (f"id,age,ill\n{BODY}", None),
        (f"id,age,ill,\n{BODY}".replace(",", ";").replace(".", ","), None),
        (f"id,age,ill\n\n{BODY},,\n".replace(",", "\t"), None),
        (f"Supper of 18 April,,\n\nid,age,ill\n{BODY}", "above the table: row 1"),
        (f",About them,Outcome\nid,age,ill\n{BODY}", "row 1"),
        (f"# one, two, three, four\nid,age,ill\n{BODY}", "above the table: row 1"),
        (f"id,age,ill\n{BODY}Total,38.5,\n\nSource: the health officer,,\n", "footnotes: row 5"),
    ],
)
def test_the_subjects_are_found(text, aside):
    found = es.read_records(text)
    assert (found.to_dict(), found.warnings) == (PEOPLE, ())
    assert not aside or any(aside in note for note in found.notes)


def test_every_kind_of_source_gives_the_same_columns(tmp_path):
    text, book = f"id,age,ill\n{BODY}", openpyxl.Workbook()
    (path := tmp_path / "people.csv").write_text(text)
    for row in [list(PEOPLE), *zip(*PEOPLE.values(), strict=True)]:
        book.active.append(row)
    book.save(tmp_path / "people.xlsx")
    sources = path, str(path), text.encode("utf-16"), io.StringIO(text), tmp_path / "people.xlsx"
    assert [es.read_records(source).to_dict() for source in sources] == [PEOPLE] * 5


def test_no_subject_is_lost_for_having_few_values_or_an_odd_name():
    found = es.read_records("name,ill,ate\nMax,y,n\n#4,n,n\nAnn,,\n,,y\nMean Joe,n,y\nBo,,")
    assert found.size == 6
    assert not found.notes
    surgery = es.read_records("# of cuts,died\ntotal,y\npartial,n\ntotal,n")
    assert surgery["# of cuts"].tolist() == ["total", "partial", "total"]


def test_columns_are_typed_without_losing_anything():
    found = es.read_records(
        "zip,lead,day,drug,big\n"
        "02139,<0.5,4/18,none,12345678901234567\n"
        "10001,3,4/19,A,12345678901234568\n"
        "94110,4,4/19,NA,\n"
        "94110,NA,,A,\n"
    )
    assert found.to_dict() == {
        "zip": ["02139", "10001", "94110", "94110"],
        "lead": ["<0.5", 3, 4, None],
        "day": ["4/18", "4/19", "4/19", None],
        "drug": ["none", "A", None, "A"],
        "big": ["12345678901234567", "12345678901234568", None, None],
    }
    with pytest.raises(es.InputError, match=r"“lead” has cells that are not numbers: “<0.5”"):
        np.asarray(found["lead"])
    names = es.read_records("name,age\n" + "".join(f"P{i},{i}\n" for i in range(300)))
    assert [each.kind for each in names.values()] == ["text", "number"]
    assert es.quantile_interval(names["age"]).estimate == 149.5


def test_marks_of_limits_get_a_warning_but_a_test_result_does_not():
    (warning,) = es.read_records("id,lead,qualifier\na,0.5,U\nb,1.2,").warnings
    assert warning.startswith('"qualifier" marks detection limits')
    assert not es.read_records("id,age,PCR\na,31,Not detected\nb,7,Detected").warnings


def test_units_are_read_and_named_but_doses_and_times_are_levels():
    rows = (f"{60 + i} kg,{i}%,{5 + i % 2} mg,8:{10 + i}\n" for i in range(12))
    found = es.read_records("weight,fat,dose,onset\n" + "".join(rows))
    assert [each.tolist()[1] for each in found.values()] == [61, 0.01, "6 mg", "8:11"]
    assert ["kg" in found.notes[0], "20% is 0.2" in found.notes[1]] == [True, True]


def test_every_column_gets_a_name_of_its_own():
    found = es.read_records(",x,x,x (2)\n1,2,3,4\n2,6,7,8")
    assert list(found) == ["Column 1", "x", "x (3)", "x (2)"]
    from_r = es.read_records('"age"\t"ill"\n"1"\t31\t"no"\n"2"\t7\t"yes"\n')
    assert from_r.to_dict() == {"Column 1": [1, 2], "age": [31, 7], "ill": ["no", "yes"]}
    with pytest.raises(es.InputError, match="no column “y”; there are “Column 1”"):
        found["y"]
    assert "y" not in found


def test_headings_that_come_again_are_no_subjects():
    found = es.read_records("id,age,ill,ate\n1,3,y,n\nid,age,ill,ate\n2,4,n,y")
    assert found["age"].tolist() == [3, 4]
    levels = es.read_records("exposed,case\n" + "exposed,case\nunexposed,control\n" * 3)
    assert levels.size == 6


@pytest.mark.parametrize(
    ("text", "flags", "warning", "column", "first", "other"),
    [
        ("1,y,n\n2,n,n\n3,y,y", {"header_rows": 1}, "--header-rows 1", 0, 1, 2),
        (
            'id,w\n1,"1,234"\n2,"2,345"',
            {"decimal_mark": "comma"},
            "--decimal-mark comma",
            1,
            1234,
            1.234,
        ),
        ("id,ill\n1,#REF!\n2,n\n3,y", {"missing": "#REF!"}, "#REF!", 1, None, None),
    ],
)
def test_a_close_call_is_a_warning_that_a_flag_settles(text, flags, warning, column, first, other):
    guessed, settled = es.read_records(text), es.read_records(text, **flags)
    assert [warning in each for each in guessed.warnings] == [True]
    assert not settled.warnings
    assert [each.variables[column].tolist()[0] for each in (guessed, settled)] == [first, other]


def test_flags_choose_the_rows():
    text = "ate,ate\nham,egg\ny,n\nn,-9\ny,y\nn,n"
    found = es.read_records(text, header_rows=2, skip_rows=3, last_row=5, missing=-9)
    assert found.to_dict() == {"ate ham": ["n", "y"], "ate egg": [None, "y"]}
    assert es.read_records(text, first_row=3, last_row=3).to_dict() == {"ham": ["y"], "egg": ["n"]}


@pytest.mark.parametrize(
    ("source", "flags", "message"),
    [
        ("id,name,ill\n1,Ann,y\n2,Lee, Bo,n\n3,Cy,n", {}, "row 3, column 4: the row has more"),
        ("id,ill\n", {}, "no rows of data"),
        (b"", {}, "no rows|empty"),
        ("no such file.csv", {}, "cannot read"),
        (5, {}, "source must be a path"),
        ("a\n1", {"shet": 1}, "did you mean 'sheet'"),
        ("a\n1", {"bin_width": 1}, "--bin-width does not apply"),
    ],
)
def test_bad_input_is_named(source, flags, message):
    with pytest.raises(es.InputError, match=message):
        es.read_records(source, **flags)


def test_read_gives_groups():
    found = es.read("diet;gain\nA;3,5\nA;2\nB;5\nB;4", group_by="diet", column="gain")
    assert [(g.name, g.data.tolist()) for g in found.groups] == [("A", [3.5, 2]), ("B", [5, 4])]


SURVEY = pl.DataFrame(
    {"ill": [2.0, 1, 9, None], "site": ["b", "", "x", "a"], "age": [3.5, -99, 40, 999]}
)
LABELS = {"ill": {1: "Case", 2: "Alive", 9: "Refused"}, "age": {999: "Not asked"}}


@pytest.fixture
def spss(tmp_path):
    missing = {"ill": [9], "site": ["x"], "age": [{"lo": -100, "hi": -1}]}
    path = tmp_path / "survey.dat"
    pyreadstat.write_sav(SURVEY, path, variable_value_labels=LABELS, missing_ranges=missing)
    return path


@pytest.fixture
def in_this_process(monkeypatch):
    monkeypatch.setattr(statistical, "_parts", lambda request: readstat_process.parts(*request))


def test_spss_labels_and_missing_codes_are_applied(spss):
    found = es.read_records(spss)
    assert found.to_dict() == {
        "ill": ["Alive", "Case", None, None],
        "site": ["b", None, None, "a"],
        "age": [3.5, None, 40, 999],
    }
    assert found["ill"].labels == ("Case", "Alive")
    assert '"ill" (9), "site" ("x"), "age" (-100 to -1)' in found.notes[0]
    assert ['999 has the label "Not asked"' in each for each in found.warnings] == [True]
    assert is_statistical(spss)


@pytest.mark.usefixtures("in_this_process")
def test_stata_and_sas_are_read_a_few_columns_at_a_time(tmp_path, monkeypatch, spss):
    monkeypatch.setattr(readstat_process, "_CELLS_AT_ONCE", 8)
    tagged = pd.DataFrame(SURVEY.to_dict(as_series=False) | {"age": [3.5, "a", 40.0, 999.0]})
    options = {
        "variable_value_labels": {"ill": LABELS["ill"]},
        "missing_user_values": {"age": ["a"]},
    }
    pyreadstat.write_dta(tagged, tmp_path / "a.dta", **options)
    stata = es.read_records(tmp_path / "a.dta", missing=["Refused", 999])
    assert stata["ill"].tolist() == ["Alive", "Case", None, None]
    assert (stata["age"].tolist(), stata.warnings) == ([3.5, None, 40, None], ())
    pyreadstat.write_xport(SURVEY, tmp_path / "a.xpt")
    assert es.read_records(tmp_path / "a.xpt", missing=9)["ill"].tolist() == [2, 1, None, None]
    assert es.read(spss, column="age").groups[0].data.tolist() == [3.5, 40, 999]


def test_a_damaged_file_or_a_crash_is_an_input_error(spss, tmp_path, monkeypatch):
    with pytest.raises(es.InputError, match="the SPSS file cannot be read"):
        es.read_records(spss.read_bytes()[:300])
    (program := tmp_path / "crash.py").write_text("import os; os._exit(139)")
    monkeypatch.setattr(readstat_process, "__file__", str(program))
    with pytest.raises(es.InputError, match="could not be read to its end"):
        es.read_records(spss)


def table(heading, row, count=24):
    return "\n".join([heading, *(",".join(map(str, row(i))) for i in range(count))])


def noise(i):
    return i * i * 7919 % 101


@pytest.mark.parametrize(
    "text",
    [
        table("id,age,sex,ill,salad", lambda i: (i, noise(i), "MF"[i % 2], "YN"[i % 3 > 0], i % 2)),
        table("ill,salad", lambda i: ("YN"[i % 2], "YN"[i % 3 > 0])),
        table("arm,outcome", lambda i: ("AB"[i % 2], ["died", "lived"][i % 3 > 0])),
        table("id,sex,ill", lambda i: (f"P{i}", 1 + i % 2, 1 + (i % 3 > 0))),
        table("id,arm,age,weight", lambda i: (i, "AB"[i % 2], noise(i), noise(i + 5))),
        table("name,ill", lambda i: (f"P{i}", "YN"[i % 2])),
        "salad,ill,n\nyes,yes,29\nyes,no,10\nno,yes,8\nno,no,30",
    ],
)
def test_line_lists_are_recognised(text):
    assert is_line_list(read_cells(text))


@pytest.mark.parametrize(
    "text",
    [
        table("x", lambda i: (noise(i),)),
        table("a,b,c", lambda i: (noise(i), noise(i + 1) / 10, noise(i + 2))),
        table("id,before,after", lambda i: (i, noise(i), noise(i + 1))),
        table("id,diet,gain", lambda i: (i, "AB"[i % 2], noise(i))),
        table("smoker,weight", lambda i: ("YN"[i % 2], noise(i))),
        table("age,men,women", lambda i: (f"{5 * i}-{5 * i + 4}", noise(i), noise(i + 1))),
        table("sex,place,age,n", lambda i: ("MF"[i % 2], "AB"[i // 2 % 2], i // 4, noise(i))),
        table("site,x,n", lambda i: (f"site {i}", i % 5, 10 + noise(i))),
        ",ill,well\nsalad,29,10\nnone,8,30",
        "id,ill\n",
    ],
)
def test_other_layouts_are_not(text):
    assert not is_line_list(read_cells(text))
