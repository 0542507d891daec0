import dataclasses
import datetime
import io
import zipfile

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text

from exactstat import InputError
from exactstat.progress import Cancelled
from exactstat.quantiles.data import Histogram
from exactstat.reading.cells import extents, read_cells, source
from exactstat.reading.cells import grid as grid_module
from exactstat.reading.groups import read_groups
from exactstat.reading.options import OPTIONS, ReadOptions

ROWS = [["Ages"], [], ["age", "n", "mean"], ["0-4", 12, 1.234], ["5-9", 30, 7.125]]


def grid(found):
    return [[found.cell(i, j) for j in range(found.n_columns)] for i in range(found.n_rows)]


def saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def xls(**sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                sheet.write(i, j, value)
    return saved(book.save)


def ods(repeat=1, **sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow(numberrowsrepeated=repeat)
            for value in row or [""]:
                number = {"valuetype": "float", "value": value}
                typed = {"valuetype": "string"} if isinstance(value, str) else number
                cell = table.TableCell(numbercolumnsrepeated=repeat, **(typed if row else {}))
                cell.addElement(text.P(text=str(value)))
                line.addElement(cell)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    return saved(book.write)


@pytest.mark.parametrize(
    ("heading", "encoding"),
    [
        *[
            ("Größe", e)
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ],
        *[(word, "cp1252") for word in ("Größe", "Âge", "0–4 €", "año", "População")],
        *[(word, "cp932") for word in ("年齢", "身長", "10代", "潜伏期間")],
        *[(word, "gbk") for word in ("年龄", "身高", "10岁", "潜伏期天数")],
        ("Возраст пациентов", "cp1251"),
    ],
)
def test_encodings(heading, encoding):
    found = read_cells(f"{heading}\tn\r\n1\t2\r\n".encode(encoding))
    assert grid(found) == [[heading, "n"], ["1", "2"]]


@pytest.mark.parametrize("encoding", ["ascii", "no-such", "hex"])
def test_a_wrong_encoding_names_the_flag(encoding):
    with pytest.raises(InputError, match="--encoding"):
        read_cells("é\n1".encode(), ReadOptions(encoding=encoding))


@pytest.mark.parametrize(
    ("pasted", "rows"),
    [
        ("a\tb\nc\td", [["a", "b"], ["c", "d"]]),
        ("0-4\n5 to 9\n10+", [["0-4"], ["5 to 9"], ["10+"]]),
        ("1,5\t\n\t2\n", [["1,5", ""], ["", "2"]]),
        ('"a\nb"\tc\n1\t2', [["a\nb", "c"], ["1", "2"]]),
        ("", []),
    ],
)
def test_pasted_blocks(pasted, rows):
    assert grid(read_cells(pasted)) == rows


def test_an_unclosed_quotation_mark_loses_no_rows():
    with pytest.raises(InputError, match="row 3: a quotation mark"):
        read_cells(b'a,b\n1,2\n"3,4\n5,6\n7,8\n')


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_workbooks(write, read, tmp_path):
    path = tmp_path / "misnamed.csv"
    path.write_bytes(write(Cover=[["About these tables"]], Data=ROWS, More=[[1.5], [2.5]]))
    found = read_cells(path)
    assert (found.sheet, found.sheets) == ("Data", ("Cover", "Data", "More"))
    assert grid(found)[2:4] == [["age", "n", "mean"], ["0-4", "12", "1.234"]]
    assert [group.data for group in read_groups(found).groups] == [Histogram([0, 5, 10], [12, 30])]
    assert read(path.read_bytes(), sheet="3").groups[0].data.tolist() == [1.5, 2.5]
    with pytest.raises(InputError, match='the sheets are "Cover", "Data", "More"'):
        read(path.read_bytes(), sheet="Other")


def test_stored_numbers_ignore_the_format_of_text_cells(read):
    book = xlsx(Data=[["x"], [1.234], ["2,5"], [987]])
    assert read(book).groups[0].data.tolist() == [1.234, 2.5, 987]


def test_counts_held_as_text_have_thousands(read):
    book = xlsx(Data=[["age", "n"], ["0-4", "1.200"], ["5-9", 980]])
    assert read(book).groups[0].data.counts.tolist() == [1200, 980]


def test_a_label_that_became_a_date_is_found_where_the_sheet_shows_it(read):
    rows = [[], [None, "age", "n"], [None, "0-4", 1], [None, datetime.date(2024, 5, 9), 2]]
    with pytest.raises(InputError, match='row 4, column 2: "2024-05-09" is a date'):
        read(xlsx(Data=[*rows, [None, "15-19", 3]]))


def test_a_vast_sheet_is_refused_before_it_is_expanded():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    legacy = xlwt.Workbook()
    sheet = legacy.add_sheet("Data")
    sheet.write(0, 0, 1)
    sheet.write(65535, 255, 1)
    for raw in (saved(book.save), saved(legacy.save), ods(repeat=10_000, Data=[[1]])):
        with pytest.raises(InputError, match="more than 12,000,000 cells"):
            read_cells(raw)


@pytest.mark.parametrize(
    ("module", "limit", "raw"),
    [
        (source, "MAX_BYTES", b"1\n" * 100),
        (grid_module, "MAX_CELLS", b"1\n" * 100),
        (extents, "MAX_UNPACKED_BYTES", xlsx(Data=ROWS)),
    ],
    ids=["bytes", "cells", "unpacked"],
)
def test_limits(monkeypatch, module, limit, raw):
    monkeypatch.setattr(module, limit, 50)
    with pytest.raises(InputError, match="more than 50"):
        grid(read_cells(raw))


def test_files_that_are_not_tables(tmp_path):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr("data.csv", "1\n2\n")
    for thing, message in [
        (archive.getvalue(), "an archive"),
        (xlsx(Data=ROWS)[:900], "damaged"),
        (xls(Data=ROWS)[:900], "damaged"),
        (bytes(range(256)) * 9, "not text"),
        (b"<html><table><tr><td>1", "web page"),
        (tmp_path / "absent.csv", "cannot read"),
        (tmp_path, "cannot read"),
    ]:
        with pytest.raises(InputError, match=message):
            read_cells(thing)


def test_a_long_file_reports_progress_and_can_be_stopped():
    raw = b"x\n" + b"1.5\n2.25\n" * 125_000
    seen = []
    found = read_cells(raw)
    assert read_groups(found, progress=seen.append).groups[0].data.sum() == 3.75 * 125_000
    assert len(seen) > 4
    assert seen == sorted(seen)

    def stop(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        read_cells(raw, progress=stop)


def test_every_option_is_described():
    assert [option.name for option in OPTIONS] == [f.name for f in dataclasses.fields(ReadOptions)]
    assert {"--column", "--decimal-mark"} <= {option.flag for option in OPTIONS}


@pytest.mark.parametrize(
    "options",
    [{"layout": "pie"}, {"first_row": 0}, {"bin_width": 0}, {"first_row": 5, "last_row": 2}],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        ReadOptions(**options)


CELLS = st.sampled_from(
    ["", "1", "2", "30", "2.5", "1,234", "2020", "0-4", "5-9", "10+", "NA", "Total", "n", "x", "5%"]
)


def read_rows(rows, mark):
    return read_groups(read_cells("\n".join(map(mark.join, rows)).encode())).groups


@settings(max_examples=300)
@given(st.lists(st.lists(CELLS, max_size=4), max_size=6), st.sampled_from(",;\t "))
def test_any_table_gives_groups_or_one_line_of_error(rows, mark):
    try:
        groups, lines = read_rows(rows, mark), []
    except InputError as error:
        groups, lines = (), str(error).splitlines()
    assert len(lines) == (0 if groups else 1)


MEASUREMENTS = st.sampled_from(["2.5", "0.25", "17.75", "-3.5"])


@given(st.lists(MEASUREMENTS, min_size=3, max_size=6), st.sampled_from(",;\t"))
def test_any_table_of_named_measurements_is_read_whole(values, mark):
    rows = [["left", "right"], *zip(values, reversed(values), strict=True)]
    numbers = list(map(float, values))
    found = {group.name: group.data.tolist() for group in read_rows(rows, mark)}
    assert found == {"left": numbers, "right": numbers[::-1]}
