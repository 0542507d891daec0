"""UTF-8 text -> Cells."""

import csv
import io
import re
from collections.abc import Iterator

from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells.delimiters import INTERVAL, fields_of, guess_delimiter, sample_lines
from exactstat.reading.cells.grid import ROW_END, Cells, Origin, pack
from exactstat.reading.cells.limits import CHUNK, MAX_CELLS, check_limit
from exactstat.reading.cells.spaces import split_at_spaces
from exactstat.reading.kinds import CELL_END, Kind, kind_of
from exactstat.reading.numerals import is_number
from exactstat.reading.options import DELIMITERS
from exactstat.text import as_message

_CONTROLS = bytes([*range(9), *range(14, 32)])
_WRAPPED_LIST = re.compile(rb"\s*(?:[\w.]+ *(?:<-|=) *)?(?:c\(|\[|\{)([-+\w.,\s]*)[)\]}]\s*")
_BARE_INTERVAL = re.compile(rf"(?m)(?:^|(?<=,))({INTERVAL})(?=,|$)".encode())
_BOLD = re.compile(rb"\*\*([^*|\n]+)\*\*")
# "Group A: 12, 15, 9" has no delimiter after its name.
_NAMED_LIST = re.compile(
    rb'(?m)^([^\d\s"#][^"\n,;\t:=]{0,40}?) ?[:=] *(?=-?[\d.]+([,; ] *)-?[\d.])'
)


def split_text(
    text: bytes,
    delimiter: str | None,
    encoding: str | None = None,
    progress: Progress = ignore_progress,
) -> Cells:
    """Without an encoding the text was pasted, and a cell of several lines is in one row."""
    text = _tidied(text)
    check_limit(text.count(b"\n"), MAX_CELLS, "the table", "cells")
    lines = sample_lines(text)
    note = ""
    if delimiter is None:
        delimiter, note = guess_delimiter(lines)
    if sum(bool(_NAMED_LIST.match(line.encode())) for line in lines) * 2 > len(lines):
        after_name = rb"\2" if delimiter == "space" else DELIMITERS.get(delimiter, " ")[0].encode()
        text = _NAMED_LIST.sub(rb'"\1"' + after_name, text)
        lines = sample_lines(text)
    if delimiter == "pipe":
        text = _BOLD.sub(rb"\1", text)
    if delimiter == "space":
        text = split_at_spaces(text, lines)
    else:
        mark = DELIMITERS.get(delimiter, CELL_END.decode())
        check_limit(text.count(mark.encode()), MAX_CELLS, "the table", "cells")
        if mark == "," and any(_BARE_INTERVAL.search(line.encode()) for line in lines):
            text = _BARE_INTERVAL.sub(rb'"\1"', text)
        if b'"' in text and len(mark) == 1:
            text = pack(_records(text, mark, encoding is not None, progress))
        else:
            text = text.replace(mark.encode(), CELL_END).replace(b"\n", ROW_END)
    text = _with_corner_cell(text, lines, delimiter)
    origin = Origin(encoding, delimiter, notes=(as_message(note),) if note else ())
    progress(1.0)
    return Cells(text, origin)


def _tidied(text: bytes) -> bytes:
    head = text[:4000].rstrip(b"\0\x1a")
    if len(head) - len(head.translate(None, _CONTROLS)) > 1 + len(head) / 50 or b"%PDF" in head[:4]:
        raise InputError("the file is not text or a workbook; save it as CSV, xlsx, xls or ods")
    if re.match(rb"(?i)\W*<(?:!doctype|html|table|\?xml)", head):
        raise InputError("the file is a web page or XML; copy its table, or save it as CSV or xlsx")
    text = text.replace("\ufeff".encode(), b"").rstrip(b"\0\x1a")
    for line_end in ("\r\r\n", "\r\n", "\r", "\u2028", "\u0085"):
        if (mark := line_end.encode())[:1] in text:  # one byte is far quicker to look for
            text = text.replace(mark, b"\n")
    for reserved in (b"\0", CELL_END, ROW_END):
        text = text.replace(reserved, b"?")
    if (wrapped := _WRAPPED_LIST.fullmatch(text)) and b"," in wrapped[1]:
        text = wrapped[1]
    if not text.isascii() and b"," not in text:
        text = text.replace("、".encode(), b", ").replace("，".encode(), b",")
    return text if not text or text.endswith(b"\n") else text + b"\n"


def _records(text: bytes, mark: str, keep_lines: bool, progress: Progress) -> Iterator[list[str]]:
    source = io.BytesIO(text)
    reader = csv.reader(map(bytes.decode, source), delimiter=mark, skipinitialspace=mark != "\t")
    line = 0
    try:
        for record in reader:
            extra = reader.line_num - line - 1
            if extra and _swallowed_rows(record, mark):
                raise csv.Error
            yield record
            if extra and keep_lines:
                yield from [[]] * extra
            line = reader.line_num
            if line % CHUNK == 0:
                progress(source.tell() / len(text) / 2)
    except csv.Error:
        raise InputError(
            f"row {line + 1}: a quotation mark opens a cell and none closes it", index=(line, 0)
        ) from None


def _swallowed_rows(record: list[str], mark: str) -> bool:
    """Whether a cell of several lines is really rows of data after a stray quotation mark."""
    lines = max(record, key=lambda cell: cell.count("\n")).split("\n")[1:]
    data = sum(any(map(is_number, line.split(mark))) for line in lines)
    return data * 2 >= len(lines) > 1


def _with_corner_cell(packed: bytes, lines: list[str], delimiter: str) -> bytes:
    """R and pandas write no heading above row names. Give that column an empty one."""
    head = [row.decode(errors="ignore") for row in packed[:20_000].split(ROW_END)[:-1]]
    rows = [row.split(CELL_END.decode()) for row in head[:20] if row]
    if len(rows) < 3 or len(lines) < 3 or not head[0] or any(map(is_number, rows[0])):
        return packed
    if any(len(row) != len(rows[0]) + 1 or not row[-1].strip() for row in rows[1:]):
        return packed
    names = [row[0] for row in rows[1:]]
    numbered = any(names == [str(i + base) for i in range(len(names))] for base in (0, 1))
    quoted = all(line.startswith('"') for line in lines[:20])
    indented = delimiter == "space" and lines[0].startswith("  ")
    named = indented and all(kind_of(name) != Kind.NUMBER for name in names)
    one_word = len(fields_of(lines[0].strip(), " ")) == 1
    if (numbered and (len(rows[0]) > 1 or one_word)) or (quoted and one_word) or named:
        return CELL_END + packed
    return CELL_END + packed if quoted and len(rows[0]) > 1 else packed
