"""The sheets of an xls workbook."""

import datetime
import io
from collections.abc import Iterator
from functools import partial

import xlrd

from exactstat.reading.cells.sheet import Row, Sheet, check_extent

# Dates count days from 1900 or 1904. Those in the first year are times or durations.
_LONGEST_DURATION = 366


def xls_sheets(raw: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO(), ragged_rows=True)
    return [Sheet(each.name, not each.visibility, partial(_rows, each)) for each in book.sheets()]


def _rows(sheet: xlrd.sheet.Sheet) -> Iterator[Row]:
    check_extent(sheet.nrows, sheet.ncols)
    for row in sheet.get_rows():
        yield [_value(cell, sheet.book.datemode) for cell in row]


def _value(cell: xlrd.sheet.Cell, date_mode: int) -> object:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_DATE if cell.value < _LONGEST_DURATION:
            return datetime.timedelta(days=cell.value)
        case xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, date_mode)
    return cell.value
