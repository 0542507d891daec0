"""UTF-8 text -> Cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator

from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells import ROW_END, Cells, Origin, pack
from exactstat.reading.delimiters import INTERVAL, fields_of, guess_delimiter, sample_lines
from exactstat.reading.kinds import CELL_END, Kind, kind_of
from exactstat.reading.labels import looks_like_bin
from exactstat.reading.limits import CHUNK, MAX_CELLS, check_limit
from exactstat.reading.numerals import is_number
from exactstat.reading.options import DELIMITERS

_CONTROLS = bytes([*range(9), *range(14, 32)])
_WRAPPED_LIST = re.compile(rb"\s*(?:[\w.]+ *(?:<-|=) *)?(?:c\(|\[|\{)([-+\w.,\s]*)[)\]}]\s*")
_BARE_INTERVAL = re.compile(rf"(?m)(?:^|(?<=,))({INTERVAL})(?=,|$)".encode())
# "Group A: 12, 15, 9" has no delimiter after its name.
_NAMED_LIST = re.compile(rb'(?m)^([^\d\s"#][^"\n,;\t:=]{0,40}?) ?[:=] *(?=-?[\d.]+[,; ] *-?[\d.])')
_WORD = re.compile(rf'"([^"]*)"|({INTERVAL}|\S+)')
_SPACED_RANGE = re.compile(r"(\d) (?:[-–~]|to) (\d)")
_GAP = re.compile(r"\s{2,}|\t")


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
        after_name = DELIMITERS.get(delimiter, " ")[0].encode()
        text = _NAMED_LIST.sub(lambda match: b'"' + match[1] + b'"' + after_name, text)
        lines = sample_lines(text)
    if delimiter == "space":
        text = _split_at_spaces(text, lines)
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
    origin = Origin(encoding, delimiter, notes=(note,) if note else ())
    return Cells(text, origin, progress=lambda done: progress(0.5 + done / 2))


def _tidied(text: bytes) -> bytes:
    head = text[:4000].rstrip(b"\0\x1a")
    if len(head) - len(head.translate(None, _CONTROLS)) > 1 + len(head) / 50 or b"%PDF" in head[:4]:
        raise InputError("the file is not text or a workbook; save it as CSV, xlsx, xls or ods")
    if re.match(rb"(?i)\W*<(?:!doctype|html|table|\?xml)", head):
        raise InputError("the file is a web page or XML; copy its table, or save it as CSV or xlsx")
    text = text.replace("\ufeff".encode(), b"").rstrip(b"\0\x1a")
    for line_end in ("\r\r\n", "\r\n", "\r", "\u2028", "\u0085"):
        text = text.replace(line_end.encode(), b"\n")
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


def _split_at_spaces(text: bytes, lines: list[str]) -> bytes:
    split = _space_splitter(lines)
    text = text.replace(b"# ", b"#")
    if split is None and b'"' not in text and text.isascii() and b"," not in text:
        text = text.replace(b"\t", b" ")
        while b"  " in text:
            text = text.replace(b"  ", b" ")
        text = text.replace(b" \n", b"\n").replace(b"\n ", b"\n").lstrip(b" ")
        return text.replace(b" ", CELL_END).replace(b"\n", ROW_END)
    return pack((split or _words)(line.decode().strip()) for line in io.BytesIO(text))


def _words(line: str) -> list[str]:
    if not any(mark in line for mark in '"(['):
        return line.split()
    return [quoted or bare for quoted, bare in _WORD.findall(line)]


def _space_splitter(lines: list[str]) -> Callable[[str], list[str]] | None:
    """A way to split lines whose labels have spaces in them, if they have."""
    data = [line.strip() for line in lines if is_number(line.split()[-1])]
    if any(len(_SPACED_RANGE.findall(line)) > 1 for line in lines[:5]):
        return _label_and_ranges
    if sum(bool(re.fullmatch(r"[-\d.]+: +\d+", line)) for line in data) * 2 > len(data):
        return lambda line: line.replace(": ", " ").split()
    zero_led = any(re.search(r"\d 0\d\d\b", line) for line in data)
    if zero_led and sum(len(_bin_and_count(line)) == 2 for line in data) > 0.7 * len(data):
        return _bin_and_count
    gapped = [cells for cells in map(_GAP.split, data) if len(cells) > 1]
    if len(gapped) > 0.7 * len(data) and len({len(cells) for cells in gapped}) == 1:
        # Aligned columns, unless a wide number has left only one space before it.
        pieces = [cell for line in data for cell in _GAP.split(line) if " " in cell]
        if pieces and not any(_is_two_numbers(cell) for cell in pieces):
            return lambda line: _heading_or_gaps(line, len(gapped[0]))
    if len({len(_words(line)) for line in data}) > 1 or any(len(_words(d)) > 2 for d in data):
        for count in range(1, 40):
            labels = [line.rsplit(None, count)[0] for line in data]
            bins = [label for label in labels if looks_like_bin(label)]
            if len(bins) * 2 > len(data) and any(" " in label for label in bins):
                return lambda line: line.rsplit(None, count)
    return None


def _bin_and_count(line: str) -> list[str]:
    """Split "0 to 4 years 1 902 083", whose one count has spaces in it."""
    for gap in re.finditer(" ", line):
        label, count = line[: gap.start()], line[gap.end() :]
        if is_number(count) and (looks_like_bin(label) or not re.search(r"\d", label)):
            return [label, count]
    return [line]


def _label_and_ranges(line: str) -> list[str]:
    """Split "Class interval 0 - 10 10 - 20", or the line of counts under it."""
    cells = _SPACED_RANGE.sub(r"\1–\2", line).split()
    start = next((i for i, cell in enumerate(cells) if re.search(r"\d", cell)), len(cells))
    return [" ".join(cells[:start]), *cells[start:]] if start else cells


def _is_two_numbers(cell: str) -> bool:
    return not is_number(cell) and all(map(is_number, cell.split()))


def _heading_or_gaps(line: str, width: int) -> list[str]:
    cells = _GAP.split(line)
    return line.split() if len(cells) < width == len(line.split()) else cells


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
