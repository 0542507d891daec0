"""An xlsx, xls or ods workbook -> the Cells of one sheet."""

import datetime
import io
import zipfile
import zlib
from collections.abc import Iterator
from xml.parsers.expat import ExpatError

import numpy as np
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from exactstat.errors import InputError
from exactstat.progress import Progress
from exactstat.reading.cells.extents import check_extent, check_workbook
from exactstat.reading.cells.grid import Cells, Origin, pack
from exactstat.reading.messages import listing, quote
from exactstat.reading.numerals import is_number
from exactstat.text import Flag, Message

_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_RESERVED = dict.fromkeys((0x1E, 0x1F), " ")
_DAMAGE = (CalamineError, zipfile.BadZipFile, zlib.error, ExpatError, EOFError, OSError)


def is_workbook(raw: bytes) -> bool:
    return raw.startswith(_SIGNATURES)


def read_workbook(raw: bytes, wanted: str | None, progress: Progress) -> Cells:
    try:
        check_workbook(raw)
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        listed = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        names = tuple(sheet.name for sheet in listed)
        visible = [sheet.name for sheet in listed if sheet.visible == SheetVisibleEnum.Visible]
        if not names:
            raise InputError("the workbook has no sheet of cells")
        name = _main_sheet(book, visible or [*names]) if wanted is None else _named(names, wanted)
        sheet = book.get_sheet_by_name(name)
    except InputError:
        raise
    except PasswordError:
        raise InputError("the workbook has a password; save a copy without one") from None
    except (*_DAMAGE, ValueError, RuntimeError) as error:
        reason = quote(str(error), 80)
        raise InputError(f"the workbook is damaged or of another kind: {reason}") from None
    except BaseException as error:
        # The library's Rust code reports some damage as a panic, which is not an Exception.
        if type(error).__name__ != "PanicException":
            raise
        raise InputError("the workbook is damaged") from None
    notes: tuple[Message, ...] = ()
    if wanted is None and len(visible) > 1:
        others = listing(quote(other) for other in visible if other != name)
        notes = (
            Message(
                "Sheet {name} was read; {flag} picks another: {others}.",
                name=quote(name),
                flag=Flag("sheet"),
                others=others,
            ),
        )
    stored = bytearray()
    packed = pack(_rows(sheet, stored, progress))
    origin = Origin(sheet=name, sheets=names, notes=notes)
    return Cells(packed, origin, np.frombuffer(stored + b"\0", bool))


def _named(names: tuple[str, ...], wanted: str) -> str:
    for name in sorted(names, key=lambda name: name != wanted):
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    if wanted in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise InputError(
        f"there is no sheet {quote(wanted)}; the sheets are {listing(map(quote, names), 20)}",
        argument="sheet",
    )


def _main_sheet(book: CalamineWorkbook, names: list[str]) -> str:
    """The first sheet with a fair share of numbers, which passes over covers and contents."""
    if len(names) == 1:
        return names[0]
    numbers = {}
    for name in names[:20]:
        rows = book.get_sheet_by_name(name).to_python(nrows=100)
        values = [value for row in rows for value in row[:50] if value != ""]
        numbers[name] = sum(is_number(str(value)) for value in values)
        if numbers[name] >= 3 and numbers[name] * 2 > len(values):
            return name
    return next(name for name in numbers if numbers[name] * 2 > max(numbers.values()) - 1)


def _rows(sheet: CalamineSheet, stored: bytearray, progress: Progress) -> Iterator[list[str]]:
    """Rows of text from A1 on. Appends to `stored` whether each cell was held as a number."""
    if sheet.end is None:
        return
    height, width = sheet.end[0] + 1, sheet.end[1] + 1
    check_extent(height, width)
    for number, row in enumerate(sheet.iter_rows()):
        row = [""] * (width - len(row)) + row
        stored.extend(type(value) in (int, float) for value in row)
        yield [_text(value) for value in row]
        if number % 5000 == 0:
            progress(number / height)


def _text(value: object) -> str:
    if isinstance(value, float):
        # Spreadsheets show 15 digits, so a sum that looks whole is read as whole.
        return f"{value:.15g}" if abs(value) < 1e15 else repr(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value).translate(_RESERVED)
