"""UTF-8 text -> Cells."""

import re
from dataclasses import replace

from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells.delimiters import INTERVAL, guess_delimiter, sample_lines
from exactstat.reading.cells.formats import refuse_text
from exactstat.reading.cells.grid import ROW_END, Cells, Origin
from exactstat.reading.cells.quotes import split_quoted
from exactstat.reading.cells.single_numbers import settle_single_numbers
from exactstat.reading.cells.spaces import split_at_spaces
from exactstat.reading.options import DELIMITERS, ReadOptions
from exactstat.reading.syntax.numerals import is_number
from exactstat.reading.syntax.shapes import CELL_END
from exactstat.text import Message

_TIDYING = (
    ("\ufeff", ""),
    *((end, "\n") for end in ("\r\n", "\r\n", "\r", "\u2028", "\x85")),  # twice for \r\r\n
    *((reserved, "?") for reserved in ("\0", CELL_END.decode(), ROW_END.decode())),
)
_WRAPPED_LIST = re.compile(rb"\s*(?:[\w.]+ *(?:<-|=) *)?(?:c\(|\[|\{)([-+\w.,\s]*)[)\]}]\s*")
_BARE_INTERVAL = re.compile(rf"(?m)(?:^|(?<=,))({INTERVAL})(?=,|$)".encode())
_BOLD = re.compile(rb"\*\*([^*|\n]+)\*\*")
# "Group A: 12, 15, 9" has no delimiter after its name.
_NAMED_LIST = re.compile(
    rb'(?m)^([^\d\s"#][^"\n,;\t:=]{0,40}?) ?[:=] *(?=-?[\d.]+([,; ] *)-?[\d.])'
)
_TOP_BYTES = 20_000
_TOP_ROWS = 20
_FEWEST_ROWS = 3  # with the headings


def split_text(
    text: bytes, options: ReadOptions, origin: Origin, progress: Progress = ignore_progress
) -> Cells:
    """Without an encoding the text was pasted, and a cell of several lines is in one row."""
    text = text.rstrip(b"\0\x1a").removeprefix("\ufeff".encode())
    refuse_text(text)
    text = _with_plain_lists(_tidied(text))
    lines = sample_lines(text)
    origin = replace(origin, delimiter=options.delimiter or guess_delimiter(lines))
    if options.delimiter is None and origin.delimiter == "none":
        origin = settle_single_numbers(lines, options.decimal_mark, origin)
    delimiter = str(origin.delimiter)
    text = _with_cells_marked(text, lines, delimiter)
    if delimiter == "space":
        packed = split_at_spaces(text, sample_lines(text))
    elif delimiter == "comma-space":
        packed = text.replace(b", ", CELL_END).replace(b"\n", ROW_END)
    else:
        mark = DELIMITERS.get(delimiter, "").encode() or CELL_END
        packed, stray = split_quoted(text, mark, origin.encoding is not None, progress)
        if stray:
            template = "In row {row}, a quotation mark that none closes was kept in its cell."
            origin = replace(origin, warnings=(*origin.warnings, Message(template, row=stray)))
    if _lacks_corner_cell(packed, lines, delimiter):
        packed = CELL_END + packed
    return Cells(packed, origin)


def split_block(text: str) -> Cells:
    """The cells that a spreadsheet copied, between tabs, with nothing guessed."""
    tidy = _tidied(text.encode(errors="replace"))
    return Cells(split_quoted(tidy, b"\t", False, ignore_progress)[0], Origin(delimiter="tab"))


def _tidied(text: bytes) -> bytes:
    for old, new in _TIDYING:
        if old.encode()[0] in text:  # one byte is far quicker to look for
            text = text.replace(old.encode(), new.encode())
    return text if not text or text.endswith(b"\n") else text + b"\n"


def _with_plain_lists(text: bytes) -> bytes:
    if (wrapped := _WRAPPED_LIST.fullmatch(text)) and b"," in wrapped[1]:
        return wrapped[1] + b"\n"
    if b"," not in text:
        return text.replace("、".encode(), b", ").replace("，".encode(), b",")
    return text


def _with_cells_marked(text: bytes, lines: list[str], delimiter: str) -> bytes:
    """Put in the quotation marks that people leave out, and take out Markdown's bold."""
    if sum(bool(_NAMED_LIST.match(line.encode())) for line in lines) * 2 > len(lines):
        after_name = rb"\2" if delimiter == "space" else DELIMITERS.get(delimiter, " ").encode()
        text = _NAMED_LIST.sub((rb"\1" if after_name == b", " else rb'"\1"') + after_name, text)
    if delimiter == "pipe":
        text = _BOLD.sub(rb"\1", text)
    if delimiter == "comma" and any(_BARE_INTERVAL.search(line.encode()) for line in lines):
        text = _BARE_INTERVAL.sub(rb'"\1"', text)
    return text


def _lacks_corner_cell(packed: bytes, lines: list[str], delimiter: str) -> bool:
    """Whether the first column is row names, above which R and pandas write no heading."""
    top = packed[:_TOP_BYTES].decode(errors="ignore").split(ROW_END.decode())[:-1][:_TOP_ROWS]
    rows = [row.split(CELL_END.decode()) for row in top if row]
    if len(rows) < _FEWEST_ROWS or not top[0] or not _is_one_heading_short(*rows):
        return False
    headings, names = rows[0], [row[0] for row in rows[1:]]
    if _are_row_numbers(names) or all(line.startswith('"') for line in lines[:_TOP_ROWS]):
        return len(headings) > 1 or " " not in headings[0]  # several words are a title
    return delimiter == "space" and lines[0].startswith("  ") and not any(map(is_number, names))


def _is_one_heading_short(headings: list[str], *body: list[str]) -> bool:
    longer = all(len(row) == len(headings) + 1 and row[-1].strip() for row in body)
    return longer and not any(map(is_number, headings))


def _are_row_numbers(names: list[str]) -> bool:
    return any(names == [str(i + base) for i in range(len(names))] for base in (0, 1))
