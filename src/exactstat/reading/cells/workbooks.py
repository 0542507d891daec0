"""An xlsx, xls or ods workbook -> the Cells of one sheet."""

import datetime
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from exactstat.errors import InputError
from exactstat.progress import Cancelled, Progress
from exactstat.reading.cells import ods, xlsx
from exactstat.reading.cells.formats import ZIP, refuse_archive
from exactstat.reading.cells.grid import RESERVED, ROW_END, Cells, Origin, pack
from exactstat.reading.cells.sheet import Row, Sheet, open_archive
from exactstat.reading.messages import Doubt, listing, quote
from exactstat.reading.syntax.kinds import Kind, kinds_of
from exactstat.reading.syntax.texts import CELL_END
from exactstat.text import Flag, Message

_MOST_SHEETS_TRIED = 20
_TOP_ROWS = 100  # the rows by which a sheet is judged
_FEWEST_NUMBERS = 3  # a cover may have a year and an edition
_SHARE_OF_NUMBERS = 0.4  # of the filled cells, in a table that has labels and headings


def read_workbook(raw: bytes, wanted: str | None, progress: Progress) -> Cells:
    with _blaming():
        sheets = _sheets(raw, progress)
    if not sheets:
        raise InputError("the workbook has no sheet of cells")
    if wanted is None:
        cells, said = _main_sheet([sheet for sheet in sheets if sheet.visible] or sheets, progress)
    else:
        cells, said = _cells(_named(sheets, wanted), progress), []
    # #N/A is an error, and also a spreadsheet's only mark of a missing value.
    if (at := cells.packed.find(b"#N/A")) >= 0:
        number = cells.packed.count(CELL_END, 0, at) + cells.packed.count(ROW_END, 0, at)
        template = "The error #N/A, first at {place}, counts as a missing value."
        said.append(Doubt(template, place=cells.place(*cells.position(number))))
    return replace(cells, origin=cells.origin.saying(*said))


@contextmanager
def _blaming(prefix: str = "") -> Iterator[None]:
    """Make an InputError of any failure. A panic in Rust is not even an Exception."""
    try:
        yield
    except (Cancelled, KeyboardInterrupt, SystemExit):
        raise
    except InputError as error:
        raise InputError(prefix + str(error)) from None
    except BaseException as error:
        reason = quote(str(error) or type(error).__name__, 80)
        raise InputError(f"{prefix}the workbook is damaged or of another kind: {reason}") from None


def _sheets(raw: bytes, progress: Progress) -> list[Sheet]:
    if not raw.startswith(ZIP):
        from exactstat.reading.cells.xls import xls_sheets  # slow to import

        return xls_sheets(raw)
    archive = open_archive(raw)
    if xlsx.WORKBOOK in archive.namelist():
        return xlsx.xlsx_sheets(raw, archive, progress)
    refuse_archive(archive)
    return ods.ods_sheets(archive, progress)


def _named(sheets: list[Sheet], wanted: str) -> Sheet:
    for sheet in sorted(sheets, key=lambda sheet: sheet.name != wanted):
        if sheet.name.strip().casefold() == wanted.strip().casefold():
            return sheet
    for number, sheet in enumerate(sheets, 1):
        if wanted == str(number):
            return sheet
    message = f"there is no sheet {quote(wanted)}; the sheets are {_listed(sheets)}"
    raise InputError(message, argument="sheet")


def _main_sheet(sheets: list[Sheet], progress: Progress) -> tuple[Cells, list[Message]]:
    """The first sheet that holds a table, with a warning if it is not the only one."""
    (chosen, *rivals), failures = _tables(sheets, progress)
    name = quote(str(chosen.sheet))
    said: list[Message] = [
        Doubt("A sheet was passed over: {why}.", why=e.message) for e in failures
    ]
    if rivals:
        template = "Sheet {name} was read, but it is not the only table; {flag} reads the next."
        said.append(Doubt(template, name=name, flag=Flag("sheet", str(rivals[0].sheet))))
    if others := _listed(sheet for sheet in sheets if sheet.name != chosen.sheet):
        template = "Sheet {name} was read; {flag} picks another: {others}."
        said.append(Message(template, name=name, flag=Flag("sheet"), others=others))
    return chosen, said


def _tables(sheets: list[Sheet], progress: Progress) -> tuple[list[Cells], list[InputError]]:
    """Those up to the second that is plainly a table, and why any sheet could not be read."""
    numbers, plain_tables, failures = {}, [], []
    for sheet in sheets[:_MOST_SHEETS_TRIED]:
        try:
            cells = _cells(sheet, progress)
        except InputError as error:
            failures.append(error)
            continue
        kinds = kinds_of(cells.at(np.arange(cells.row_starts[min(cells.n_rows, _TOP_ROWS)])))
        numbers[cells] = np.sum(kinds == Kind.NUMBER)
        # A cover or a list of contents has few numbers, both for its size and beside the others.
        if numbers[cells] >= max(_FEWEST_NUMBERS, np.count_nonzero(kinds) * _SHARE_OF_NUMBERS):
            plain_tables.append(cells)
        if len(plain_tables) > 1:
            break
    most = max(numbers.values(), default=0)
    if failures and not most:
        raise failures[0]
    tables = [each for each in numbers if each in plain_tables or numbers[each] > most / 2]
    return tables or [*numbers][:1], failures


def _listed(sheets: Iterable[Sheet]) -> str:
    return listing((quote(sheet.name) for sheet in sheets), _MOST_SHEETS_TRIED)


def _cells(sheet: Sheet, progress: Progress) -> Cells:
    stored = bytearray()

    def texts(row: Row) -> list[str]:
        progress(0.0)
        stored.extend([type(value) in (int, float) for value in row or [""]])
        return list(map(_text, row))

    with _blaming(f"sheet {quote(sheet.name)}: "):
        packed = pack(map(texts, sheet.rows()))
    return Cells(packed, Origin(sheet=sheet.name), np.frombuffer(bytes(stored) + b"\0", bool))


def _text(value: object) -> str:
    if type(value) is float and abs(value) < 1e15:
        return f"{value:.15g}"  # as spreadsheets show it, so a sum that looks whole is whole
    match value:
        case str():
            return value.translate(RESERVED)
        case bool():
            return str(value).upper()
        case datetime.datetime() if value.time() == datetime.time():
            return value.date().isoformat()
        case datetime.timedelta():
            seconds = round(value.total_seconds(), 3)
            minutes, rest = divmod(abs(seconds), 60)
            clock = f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{rest:06.3f}".removesuffix(".000")
            return "-" * (seconds < 0) + clock
    return str(value)
