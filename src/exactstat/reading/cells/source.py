"""A file, bytes or pasted text -> Cells."""

from dataclasses import replace
from pathlib import Path

from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells.decoding import to_utf8
from exactstat.reading.cells.formats import OLE, ZIP, refuse_binary
from exactstat.reading.cells.grid import ROW_END, Cells, Origin
from exactstat.reading.cells.limits import MAX_BYTES, check_limit
from exactstat.reading.cells.splitting import split_text
from exactstat.reading.cells.statistical import as_cells, read_variables, statistical_format
from exactstat.reading.cells.workbooks import read_workbook
from exactstat.reading.messages import quote
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.text import Flag, Message


def read_cells(
    source: Path | bytes | str,
    options: ReadOptions = AUTOMATIC,
    *,
    progress: Progress = ignore_progress,
) -> Cells:
    """Split a file, its bytes or pasted text (a str) into cells.

    >>> read_cells("age;count\\n0-4;12").cell(1, 0)
    '0-4'
    """
    if isinstance(source, str):
        raw = source.encode(errors="replace")
    else:
        raw = source if isinstance(source, bytes) else contents(source)
    check_limit(len(raw), MAX_BYTES, "the input", "bytes")
    origin = Origin()
    if not isinstance(source, str):
        if statistical_format(raw):
            path = source if isinstance(source, Path) else None
            return as_cells(*read_variables(raw, path, options, progress))
        refuse_binary(raw)
        if raw.startswith((ZIP, OLE)):
            return read_workbook(raw, options.sheet, progress)
        raw, origin = to_utf8(raw, options.encoding)
    return split_text(raw, options, origin, progress)


def contents(path: Path) -> bytes:
    try:
        check_limit(path.stat().st_size, MAX_BYTES, "the file", "bytes")
        with path.open("rb") as file:
            # A pipe reports no size, so the read has its own bound.
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {quote(str(path), 200)}: {error.strerror}") from None


def with_two_columns(cells: Cells, options: ReadOptions) -> Cells:
    """Split lines such as 5,10 after all, for a caller to whom one column is of no use."""
    origin = cells.origin
    offers = {
        message: name.value
        for message in origin.notes + origin.warnings
        for name in message.names()
        if isinstance(name, Flag) and name.option == "delimiter"
    }
    if not offers:
        return cells
    note = Message(
        "Each line was split into columns; {flag} reads it as one number.",
        flag=Flag("delimiter", "none"),
    )
    warnings = tuple(warning for warning in origin.warnings if warning not in offers)
    origin = replace(origin, notes=(note,), warnings=warnings)
    if cells.delimiter != "none":
        return replace(cells, origin=origin)
    (delimiter,) = offers.values()
    text = cells.packed.replace(ROW_END, b"\n")
    return split_text(text, replace(options, delimiter=delimiter), origin)
