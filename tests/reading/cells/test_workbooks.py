import datetime
import io
import zipfile

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text

from exactstat import InputError
from exactstat.progress import Cancelled
from exactstat.quantiles.data import Histogram
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_groups
from exactstat.reading.options import ReadOptions
from exactstat.reading.syntax.kinds import Kind, kind_of
from exactstat.text import Flag
from tests.reading.cases import grid

ROWS = [["Ages"], [], ["age", "n", "mean"], ["0-4", 12, 1.234], ["5-9", 30, 7.125]]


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


def edited(raw, part, old, new):
    """An xlsx or ods workbook with some of its XML replaced."""
    source, file = zipfile.ZipFile(io.BytesIO(raw)), io.BytesIO()
    assert old.encode() in source.read(part)
    with zipfile.ZipFile(file, "w") as archive:
        for name in source.namelist():
            content = source.read(name)
            changed = content.replace(old.encode(), new.encode())
            archive.writestr(name, changed if name == part else content)
    return file.getvalue()


def xlsx_with(cells):
    """A sheet of x, 1 and a third row of XML."""
    row = f"<row>{cells}</row></sheetData>"
    return edited(xlsx(Data=[["x"], [1]]), "xl/worksheets/sheet1.xml", "</sheetData>", row)


def ods_with(attributes, content=""):
    cell = f"<table:table-cell {attributes}>{content}</table:table-cell>"
    row = f"<table:table-row>{cell}</table:table-row></table:table>"
    return edited(ods(Data=[["x"], [1]]), "content.xml", "</table:table>", row)


def xls_with(write):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    sheet.write(0, 0, "x")
    sheet.write(1, 0, 1)
    write(sheet.row(2))
    return saved(book.save)


def xls_value(value, shown="General"):
    return xls_with(lambda row: row.write(0, value, xlwt.easyxf(num_format_str=shown)))


def xlsx_value(value):
    return xlsx(Data=[["x"], [1], [value]])


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_workbooks(write, read, tmp_path):
    path = tmp_path / "misnamed.csv"
    path.write_bytes(write(Cover=[["About these tables"]], Data=ROWS, More=[[1.5], [2.5]]))
    found = read_cells(path)
    assert found.origin.notes == ('Sheet "Data" was read; --sheet picks another: "Cover", "More".',)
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


def test_measurements_held_as_text_have_decimals(read):
    assert read(xlsx(Data=[["x"], ["1.234"], ["2.345"]])).groups[0].data.tolist() == [1.234, 2.345]


def test_a_stored_fraction_below_the_bins_is_no_count(read):
    found = read(xlsx(Data=[["age", "n"], ["0-4", 12], ["5-9", 30], ["Skew", 1.234]]))
    assert (found.warnings, str(found.row_role(3))) == ((), "set aside: summary")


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


FORMULA = 'table:formula="of:=1/0"'
THIRD_CELLS = {
    "xlsx error": (xlsx_value("#REF!"), "#REF!"),
    "xlsx N/A": (xlsx_value("#N/A"), "#N/A"),
    "xlsx failed formula": (xlsx_with('<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'), "#DIV/0!"),
    "xlsx error of a later Excel": (xlsx_with('<c t="e"><v>#SPILL!</v></c>'), "#SPILL!"),
    "xlsx empty value": (xlsx_value("=A2*2"), "#FORMULA!"),
    "xlsx no value": (xlsx_with("<c><f>A2</f></c>"), "#FORMULA!"),
    "xlsx stand-in 0": (xlsx_with("<c><f>A2</f><v>0</v></c>"), "#FORMULA!"),
    "xlsx calculated 0": (
        edited(
            xlsx_with("<c><f>A2-1</f><v>0</v></c>"), "xl/workbook.xml", 'OnLoad="1', 'OnLoad="0'
        ),
        "0",
    ),
    "xlsx stored value": (xlsx_with("<c><f>A2*2</f><v>2</v></c>"), "2"),
    "xlsx empty text": (xlsx_with('<c t="str"><f>""</f><v></v></c>'), ""),
    "xlsx far format": (xlsx_with('<c><v>0</v></c><c r="XFD1048576" s="0"/>'), "0"),
    "xlsx sum": (xlsx_value(0.1 * 3 * 10), "3"),
    "xlsx large": (xlsx_value(1234567890123456.0), "1234567890123456.0"),
    "xlsx truth": (xlsx_value(True), "TRUE"),
    "xlsx duration": (xlsx_value(datetime.timedelta(hours=26, seconds=5)), "26:00:05"),
    "xlsx moment": (xlsx_value(datetime.datetime(2024, 5, 9, 8)), "2024-05-09 08:00:00"),
    "xls error": (xls_with(lambda row: row.set_cell_error(0, "#NUM!")), "#NUM!"),
    "xls truth": (xls_value(True), "TRUE"),
    "xls date": (xls_value(datetime.date(2024, 5, 9), "yyyy-mm-dd"), "2024-05-09"),
    "xls duration": (xls_value(245.5 / 86400, "mm:ss"), "00:04:05.500"),
    "xls reserved mark": (xls_value("a\x1fb"), "a b"),
    "ods error": (ods_with(f'{FORMULA} office:value="0"', "<text:p>#DIV/0!</text:p>"), "#DIV/0!"),
    "ods no value": (ods_with(FORMULA), "#FORMULA!"),
    "ods empty text": (ods_with(FORMULA, "<text:p/>"), ""),
    "ods percent": (ods_with('office:value="0.2"', "<text:p>20 %</text:p>"), "0.2"),
    "ods date": (ods_with('office:date-value="2024-05-09"'), "2024-05-09"),
    "ods duration": (ods_with('office:time-value="PT26H00M05S"'), "26:00:05"),
    "ods truth": (ods_with('office:boolean-value="false"'), "FALSE"),
    "ods comment": (
        ods_with("", "<office:annotation>why</office:annotation><text:p>a</text:p>"),
        "a",
    ),
    "ods far format": (ods_with('table:number-columns-repeated="99999999"'), ""),
}


@pytest.mark.parametrize(("raw", "shown"), THIRD_CELLS.values(), ids=THIRD_CELLS)
def test_what_a_cell_holds(raw, shown):
    found = read_cells(raw)
    assert [found.cell(row, 0) for row in range(3)] == ["x", "1", shown]


@pytest.mark.parametrize(
    ("value", "words"), [("#REF!", "the cell holds the error #REF!"), ("=B2", "the formula has no")]
)
def test_a_fault_is_named_with_its_sheet(value, words):
    found = read_cells(xlsx(Data=[[], [None, 1], [None, 2, None, value]]))
    assert [*map(kind_of, found.row(2))] == [Kind.EMPTY, Kind.NUMBER, Kind.EMPTY, Kind.FAULT]
    assert str(found.fault(2, 3)).startswith(f'sheet "Data", row 3, column 4: {words}')


@pytest.mark.parametrize("last", ["#REF!", "=B2", "#N/A"])
def test_a_fault_at_the_end_of_a_column_is_no_blank(read, last):
    try:
        said = read(xlsx(Data=[["x", "y"], [1.5, 4.5], [2.5, 0.5], [7.5, last]])).warnings[0]
    except InputError as error:
        said = str(error)
    assert 'sheet "Data", row 4, column 2' in said


def test_stored_numbers_keep_their_places_after_an_empty_row():
    assert read_cells(ods(Data=[["a"], [], [1]])).stored_numbers.tolist() == [0, 0, 1, 0]


TABLE = [["a", "b"], [1, 2], [3, 4]]
LONG = [[f"name {i}", "a", "b", i] for i in range(9)]


@pytest.mark.parametrize(
    ("sheets", "chosen", "rival"),
    [
        ({"Cover": [[2024], [3]], "Data": TABLE}, "Data", None),
        ({"Data": TABLE, "Notes": [["Source", "a survey", 2024]]}, "Data", None),
        ({"Contents": LONG[:3], "Data": LONG}, "Data", None),
        ({"Data": TABLE, "More": [[1] * 20]}, "Data", "More"),
        ({"Data": LONG, "More": TABLE}, "Data", "More"),
        ({"Words": [["a"]], "Empty": []}, "Words", None),
    ],
)
def test_the_first_table_is_read_with_a_warning_if_there_is_another(sheets, chosen, rival):
    found = read_cells(xlsx(**sheets))
    assert found.sheet == chosen
    offered = [name for warning in found.origin.warnings for name in warning.names()]
    assert offered == ([Flag("sheet", rival)] if rival else [])
    assert f'Sheet "{chosen}" was read' in (found.origin.warnings + found.origin.notes)[0]


def test_a_hidden_sheet_is_read_only_when_named():
    legacy = xlwt.Workbook()
    for name in ("Old", "New"):
        legacy.add_sheet(name).write(0, 0, 1)
    legacy.get_sheet(0).visibility = 1
    style = '<style:style style:name="h"><style:table-properties table:display="false"/>'
    hidden = f'{style}</style:style><table:table table:style-name="h" table:name="Old"'
    for raw in (
        edited(
            xlsx(Old=TABLE, New=TABLE), "xl/workbook.xml", '"1" state="visible', '"1" state="hidden'
        ),
        edited(ods(Old=TABLE, New=TABLE), "content.xml", '<table:table table:name="Old"', hidden),
        saved(legacy.save),
    ):
        assert (read_cells(raw).sheet, read_cells(raw).origin.warnings) == ("New", ())
        assert read_cells(raw, ReadOptions(sheet=" old")).sheet == "Old"


def test_a_stray_cell_on_another_sheet_blocks_nothing():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.create_sheet("Data").append([1, 2, 3])
    legacy = xlwt.Workbook()
    legacy.add_sheet("Sheet").write(65535, 255, 1)
    legacy.add_sheet("Data").write(0, 0, 1)
    stray = 'table:number-columns-repeated="99999999" office:value="99"'
    first = f'<table:table table:name="Sheet"><table:table-row><table:table-cell {stray}/>'
    first += "</table:table-row></table:table><table:table "
    free = edited(ods(Data=TABLE), "content.xml", "<table:table ", first)
    for raw in (saved(book.save), saved(legacy.save), free):
        assert read_cells(raw, ReadOptions(sheet="Data")).origin.warnings == ()
        found = read_cells(raw)
        assert found.sheet == "Data"
        assert 'passed over: sheet "Sheet": the area up to' in found.origin.warnings[0]


class Panic(BaseException):
    pass


@pytest.mark.parametrize("failure", [Panic, MemoryError, KeyError])
def test_any_failure_of_the_library_is_an_error_that_names_the_sheet(monkeypatch, failure):
    def fail(*arguments):
        raise failure

    monkeypatch.setattr("exactstat.reading.cells.xlsx._values", fail)
    with pytest.raises(InputError, match=f'sheet "Data": .* damaged .*{failure.__name__}'):
        read_cells(xlsx(Data=ROWS))


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_workbook_that_is_cut_short_is_damaged_and_a_whole_one_can_be_stopped(write):
    def stop(fraction):
        raise Cancelled

    with pytest.raises(InputError, match="damaged"):
        read_cells(write(Data=ROWS)[:900])
    with pytest.raises(Cancelled):
        read_cells(write(Data=ROWS), progress=stop)


def test_the_unpacked_size_has_a_limit(monkeypatch):
    monkeypatch.setattr("exactstat.reading.cells.sheet.MAX_UNPACKED_BYTES", 50)
    with pytest.raises(InputError, match="more than 50 bytes"):
        read_cells(xlsx(Data=ROWS))


def test_the_only_sheet_is_read_though_hidden():
    raw = edited(xlsx(Data=TABLE), "xl/workbook.xml", '" state="visible', '" state="hidden')
    assert read_cells(raw).sheet == "Data"


def test_a_workbook_without_sheets():
    with pytest.raises(InputError, match="no sheet of cells"):
        read_cells(ods())
