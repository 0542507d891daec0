"""A file, bytes or pasted text -> Cells."""

from pathlib import Path

from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells.decoding import to_utf8
from exactstat.reading.cells.formats import OLE, ZIP, refuse_binary
from exactstat.reading.cells.grid import Cells, Origin
from exactstat.reading.cells.limits import MAX_BYTES, check_limit
from exactstat.reading.cells.splitting import split_text
from exactstat.reading.cells.statistical import as_cells, read_variables, statistical_format
from exactstat.reading.cells.workbooks import read_workbook
from exactstat.reading.messages import quote
from exactstat.reading.options import AUTOMATIC, ReadOptions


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
    path = source if isinstance(source, Path) else None
    raw = contents(source) if isinstance(source, Path) else source
    check_limit(len(raw), MAX_BYTES, "the input", "bytes")
    if isinstance(raw, str):
        return split_text(raw.encode(errors="replace"), options, Origin(), progress)
    if statistical_format(raw):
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
