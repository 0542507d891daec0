"""A file, bytes or pasted text -> Cells."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells.decoding import to_utf8
from exactstat.reading.cells.delimiters import could_be_two_columns
from exactstat.reading.cells.grid import Cells, Texts
from exactstat.reading.cells.limits import MAX_BYTES, check_limit
from exactstat.reading.cells.splitting import split_text
from exactstat.reading.cells.workbooks import is_workbook, read_workbook
from exactstat.reading.messages import AmbiguousInput, quote
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.text import Flag, Message

_PROBE_ROWS = 1000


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
        raw = source if isinstance(source, bytes) else _contents(source)
    check_limit(len(raw), MAX_BYTES, "the input", "bytes")
    if isinstance(source, str):
        return split_text(raw, options.delimiter, None, progress)
    if is_workbook(raw):
        return read_workbook(raw, options.sheet, progress)
    raw, encoding = to_utf8(raw, options.encoding)
    return split_text(raw, options.delimiter, encoding, progress)


def _contents(path: Path) -> bytes:
    try:
        check_limit(path.stat().st_size, MAX_BYTES, "the file", "bytes")
        with path.open("rb") as file:
            # A pipe reports no size, so the read has its own bound.
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {quote(str(path), 200)}: {error.strerror}") from None


def _could_be_split(cells: Cells, options: ReadOptions) -> bool:
    return options.delimiter is None and cells.delimiter == "none" and bool(cells.origin.notes)


def ask_about_commas(cells: Cells, options: ReadOptions) -> None:
    """Raise a question if lines such as 63,59 may well be two columns."""
    if not _could_be_split(cells, options) or options.decimal_mark == "comma":
        return
    lines = list(filter(None, Texts(cells, np.arange(min(cells.n_rows, _PROBE_ROWS)))))
    if could_be_two_columns(lines):
        answers = {"none": "One number with a decimal comma", "comma": "Two columns"}
        raise AmbiguousInput(f"Is {quote(lines[0])} one number or two?", "delimiter", answers)


def with_two_columns(cells: Cells, options: ReadOptions) -> Cells:
    """Split lines such as 5,10 after all, for a caller to whom one column is of no use."""
    if not _could_be_split(cells, options):
        return cells
    text = "\n".join(Texts(cells, np.arange(cells.n_rows)))
    split = split_text(text.encode(), "comma" if "," in text else "space", cells.encoding)
    note = Message(
        "Each line was split into two columns; {flag} reads it as one number.",
        flag=Flag("delimiter", "none"),
    )
    return replace(split, origin=replace(split.origin, notes=(note,)))
