"""UTF-8 text -> Cells."""

import re
from dataclasses import replace

import numpy as np

from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells.delimiters import INTERVAL, guess_delimiter, sample_lines
from exactstat.reading.cells.formats import refuse_text
from exactstat.reading.cells.grid import ROW_END, Cells, Origin
from exactstat.reading.cells.quotes import split_quoted
from exactstat.reading.cells.single_numbers import settle_single_numbers
from exactstat.reading.cells.spaces import split_at_spaces
from exactstat.reading.messages import Doubt
from exactstat.reading.options import DELIMITERS, ReadOptions
from exactstat.reading.syntax.numerals import is_number
from exactstat.reading.syntax.texts import CELL_END
from exactstat.text import Flag, Message

_TIDYING = {
    "\ufeff": "",
    **dict.fromkeys("\u2028\x85", "\n"),
    **dict.fromkeys("\0" + CELL_END.decode() + ROW_END.decode(), "?"),
}
_WRAPPED_LIST = re.compile(
    rb"\s*(?:[\w.]+ *(?:<-|=) *)?(?:c\(|(?:[\w.]*array\()?\[|\{)([-+\w.,\s]*)[)\]}]\)?\s*"
)
_BARE_INTERVAL = re.compile(rf"(?m)(?:^|(?<=,))({INTERVAL})(?=,|\r?$)".encode())
_BOLD = re.compile(rb"\*\*([^*|\n]+)\*\*")
# "Group A: 12, 15, 9" has no delimiter after its name.
_NAMED_LIST = re.compile(
    rb'(?m)^([^\d\s"#][^"\n,;\t:=]{0,40}?(?:\(n ?= ?\d+\))?) ?[:=] *(?=-?[\d.]+([,; ] *)-?[\d.])'
)
_TOP_ROWS = 20
_CACHED_BYTES = 1 << 18
_RETURN, _NEWLINE = b"\r\n"


def split_text(
    text: bytes, options: ReadOptions, origin: Origin, progress: Progress = ignore_progress
) -> Cells:
    text = text.rstrip(b"\0\x1a").removeprefix("\ufeff".encode())
    refuse_text(text)
    text = _with_plain_lists(_tidied(text))
    lines = sample_lines(text)
    origin = replace(origin, delimiter=options.delimiter or guess_delimiter(lines))
    if options.delimiter is None and origin.delimiter == "none":
        origin = settle_single_numbers(lines, options.decimal_mark, origin)
    cells = _split(_with_cells_marked(text, lines, str(origin.delimiter)), origin, progress)
    rows = [row for row in range(min(cells.n_rows, _TOP_ROWS)) if _is_filled(cells.row(row))]
    if len(rows) < 2 or not _lacks_corner_cell(cells, rows, lines):
        return cells
    above = cells.top(rows[0]).packed
    return replace(cells, packed=above + cells.ends[:1] + cells.packed[len(above) :])


def split_block(text: str) -> Cells:
    """The cells that a spreadsheet copied, between tabs, with nothing guessed."""
    return _split(_tidied(text.encode(errors="replace")), Origin(delimiter="tab"), ignore_progress)


def with_two_columns(cells: Cells, options: ReadOptions) -> Cells:
    """Split lines such as 5,10 after all, for a caller to whom one column is of no use."""
    *earlier, last = cells.origin.remarks or [Message("")]
    offer = last.values.get("flag")
    if not offer or offer.option != "delimiter":
        return cells
    template = "Each line was split into columns; {flag} reads it as one number."
    note = Message(template, flag=Flag("delimiter", "none"))
    origin = replace(cells.origin, remarks=(*earlier, note))
    if cells.delimiter != "none":
        return replace(cells, origin=origin)
    text = cells.packed.replace(ROW_END, b"\n")
    return split_text(text, replace(options, delimiter=offer.value), origin)


def _split(text: bytes, origin: Origin, progress: Progress) -> Cells:
    """Without an encoding the text was pasted, and a cell of several lines is in one row."""
    progress(0.0)
    mark = DELIMITERS.get(str(origin.delimiter), "").encode() or CELL_END
    if origin.delimiter == "space":
        return Cells(split_at_spaces(text, sample_lines(text)), origin)
    if len(mark) > 1:
        return Cells(text.replace(mark, CELL_END), origin, ends=CELL_END + b"\n")
    if b'"' not in text:
        return Cells(text, origin, ends=mark + b"\n")
    text = text.replace(b"\r", b"")
    packed, stray = split_quoted(text, mark, origin.encoding is not None, progress)
    unclosed = "In row {row}, an unclosed quotation mark was kept in its cell."
    return Cells(packed, origin.saying(Doubt(unclosed, row=stray)) if stray else origin)


def _tidied(text: bytes) -> bytes:
    """A return before a new line stays, like a space at the end of the last cell."""
    starts = {old.encode()[0] for old in ("\r", *_TIDYING)}
    # A block is looked through several times while it is in the processor's cache.
    blocks = range(0, len(text), _CACHED_BYTES)
    found = {b for at in blocks for b in starts if text.find(b, at, at + _CACHED_BYTES) >= 0}
    if _RETURN in found and any(_has_lone_return(text, at) for at in blocks):
        text = text.replace(b"\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    for old, new in _TIDYING.items():
        text = text.replace(old.encode(), new.encode()) if old.encode()[0] in found else text
    return text if not text or text.endswith(b"\n") else text + b"\n"


def _has_lone_return(text: bytes, start: int) -> bool:
    block = np.frombuffer(text, np.uint8)[start : start + _CACHED_BYTES + 1]
    return bool(np.any((block[:-1] == _RETURN) & (block[1:] != _NEWLINE)))


def _with_plain_lists(text: bytes) -> bytes:
    if (wrapped := _WRAPPED_LIST.fullmatch(text)) and re.search(rb",|\d\s+-?\d", wrapped[1]):
        return wrapped[1].replace(b"\n", b" ") + b"\n"
    return text if b"," in text else text.replace("、".encode(), b", ").replace("，".encode(), b",")


def _with_cells_marked(text: bytes, lines: list[str], delimiter: str) -> bytes:
    """Put in the quotation marks that people leave out, and take out Markdown's bold."""
    if sum(bool(_NAMED_LIST.match(line.encode())) for line in lines) * 2 > len(lines):
        after_name = rb"\2" if delimiter == "space" else DELIMITERS.get(delimiter, " ").encode()
        text = _NAMED_LIST.sub((rb"\1" if after_name == b", " else rb'"\1"') + after_name, text)
    if delimiter == "comma" and any(_BARE_INTERVAL.search(line.encode()) for line in lines):
        return _BARE_INTERVAL.sub(rb'"\1"', text)
    return _BOLD.sub(rb"\1", text) if delimiter == "pipe" else text


def _is_filled(row: list[str]) -> bool:
    return any(row) and not row[0].startswith("#")


def _lacks_corner_cell(cells: Cells, rows: list[int], lines: list[str]) -> bool:
    """Whether the first column is row names, above which R and pandas write no heading."""
    headings, *body = map(cells.row, rows)
    longer = all(len(row) == len(headings) + 1 and row[-1] for row in body)
    if not longer or any(map(is_number, headings)):
        return False
    names = [row[0] for row in body]
    if cells.delimiter == "space" and lines[0].startswith("  ") and _are_printed(names, headings):
        return True
    # One cell may be a title, or the name of a table.
    headed = len(headings) > 1 or (rows[0] == 0 and " " not in headings[0])
    quoted = all(line.startswith('"') for line in lines[:_TOP_ROWS])
    return headed and len(body) > 1 and (quoted or _are_row_numbers(names))


def _are_row_numbers(names: list[str]) -> bool:
    return any(names == [str(i + base) for i in range(len(names))] for base in (0, 1))


def _are_printed(names: list[str], headings: list[str]) -> bool:
    """Whether these are words, or some of the rows' numbers."""
    if all(map(str.isdecimal, names)):
        return len(headings) > 1 and names == sorted({*names}, key=lambda name: (len(name), name))
    return len(names) + len(headings) > 2 and not any(map(is_number, names))
