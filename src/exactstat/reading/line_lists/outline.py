"""Which rows of a line list are its headings and which are its subjects.

The other layouts find their body by its numbers. A line list may have none, and a row that is
nearly empty is still a subject, so far less is set aside here.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import starmap

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import Cells, Indices, Mask
from exactstat.reading.cells.limits import MAX_COLUMNS, check_limit
from exactstat.reading.messages import listing, quote
from exactstat.reading.options import ReadOptions
from exactstat.reading.syntax.kinds import Kind, kind_of
from exactstat.reading.syntax.words import SURE_SUMMARY
from exactstat.records import words
from exactstat.text import Flag, Message

NO_ROWS = "there are no rows of data to read"
_TOP_ROWS = 200  # by which headings are judged
_MOST_CLOSING_ROWS = 20


@dataclass(frozen=True, eq=False)
class Outline:
    headings: tuple[str, ...]  # one for each column, and empty where it has none
    rows: Indices
    notes: tuple[Message, ...]
    warnings: tuple[Message, ...]


def outline_of(cells: Cells, options: ReadOptions) -> Outline:
    check_limit(cells.n_columns, MAX_COLUMNS, "the table", "columns")
    rows = _filled_rows(cells, options)
    if not rows.size:
        raise InputError(NO_ROWS)
    titles = rows[: _title_count(cells, rows)]
    rows = rows[titles.size :]
    wanted = options.header_rows
    if options.first_row:
        above, rows = rows[rows < options.first_row - 1], rows[rows >= options.first_row - 1]
        head, warnings = above[::-1][: 1 if wanted is None else wanted][::-1], list[Message]()
    else:
        count, warnings = _heading_count(cells, rows, wanted)
        head, rows = rows[:count], rows[count:]
    again = _repeats(cells, head, rows)
    rows = np.setdiff1d(rows, again, assume_unique=True)
    closing = rows[rows.size - (0 if options.last_row else _closing_count(cells, rows)) :]
    rows = rows[: rows.size - closing.size]
    if not rows.size:
        raise InputError(NO_ROWS)
    notes = (
        *_aside(cells, titles, "Set aside above the table: row {rows}."),
        *_aside(cells, again, "Set aside as repeated headings: row {rows}."),
        *_aside(cells, closing, "Set aside as totals or footnotes: row {rows}."),
    )
    return Outline(_headings(cells, head, rows), rows, notes, tuple(warnings))


def _filled_rows(cells: Cells, options: ReadOptions) -> Indices:
    """Nearly every row is settled by its first cell."""
    rows = np.arange(min(cells.n_rows, options.last_row or cells.n_rows))
    rows = empty = np.setdiff1d(rows, np.array(options.skip_rows, int) - 1, assume_unique=True)
    for column in range(cells.n_columns):
        empty = empty[cells.kinds_at(cells.numbers_in(column, empty)) == Kind.EMPTY]
    return np.setdiff1d(rows, empty, assume_unique=True)


def _widths(cells: Cells, rows: Indices) -> Indices:
    return np.array([np.count_nonzero(cells.row_kinds(row)) for row in rows], int)


def _title_count(cells: Cells, rows: Indices) -> int:
    """Titles and comments are narrower than the table, or than the headings below them."""
    top = rows[:_TOP_ROWS]
    widths = _widths(cells, top)
    usual = np.median(widths)
    for count, (row, width) in enumerate(zip(top[:-1], widths, strict=False)):
        first = cells.cell(row, 0)
        is_comment = first.startswith(("#", "//")) and width != usual
        # Above two columns, one cell is a title if it stands first, and a heading otherwise.
        is_narrow = 2 * width < usual or (width == 1 and usual == 2 and bool(first))
        is_above = width < widths[count + 1] and _signs(cells, top[count + 1 :]) - {0} == {1}
        if not (is_comment or is_narrow or is_above):
            return count
    return 0


def _heading_count(cells: Cells, rows: Indices, given: int | None) -> tuple[int, list[Message]]:
    if given is not None or rows.size < 2:
        return 1 if given is None else given, []
    signs, row = _signs(cells, rows), rows[0] + 1
    if 1 not in signs and -1 in signs:
        template = (
            "Row {row} was read as data, since it is like the rest; {flag} makes it headings."
        )
        return 0, [Message(template, row=row, flag=Flag("header_rows", "1"))]
    if all(text in column for text, column in _first_and_rest(cells, rows)):
        template = "Row {row} was read as headings, but is like the rest; {flag} makes it data."
        return 1, [Message(template, row=row, flag=Flag("header_rows", "0"))]
    return 1, []


def _first_and_rest(cells: Cells, rows: Indices) -> Iterator[tuple[str, list[str]]]:
    for column, text in enumerate(cells.row(rows[0])):
        yield text, cells.texts(cells.numbers_in(column, rows[1:_TOP_ROWS]))


def _signs(cells: Cells, rows: Indices) -> set[int]:
    return set(starmap(_sign, _first_and_rest(cells, rows)))


def _sign(text: str, column: Sequence[str]) -> int:
    """1 if this first cell must be a heading, −1 if it is like the values below it, or else 0."""
    values = [each for each in column if not words.is_missing(each)]
    if words.is_missing(text) or not values:
        return 0
    if 2 * sum(kind_of(each) == Kind.NUMBER for each in values) > len(values):
        return -1 if kind_of(text) == Kind.NUMBER else 1
    if words.are_answers(values):
        spellings = set(map(words.folded, values))
        return -1 if words.folded(text) in spellings else 1
    return 0


def _repeats(cells: Cells, head: Indices, rows: Indices) -> Indices:
    """Headings that come again, as where files were joined."""
    if not head.size:
        return head
    headings = cells.row(head[-1])
    if cells.packed.count(max(headings, key=len).encode()) < 2:
        return head[:0]
    again = rows
    for column in np.argsort([-len(text) for text in headings]).tolist():
        again = again[_equal(cells, column, again, headings[column])]
    # Columns called "exposed" and "case" may well have those words as levels.
    return again if 20 * again.size < rows.size or len(headings) > 3 else head[:0]


def _equal(cells: Cells, column: int, rows: Indices, text: str) -> Mask:
    return np.fromiter(map(text.__eq__, cells.texts(cells.numbers_in(column, rows))), bool)


def _closing_count(cells: Cells, rows: Indices) -> int:
    """Last rows that are labelled as totals, or that hold only a remark."""
    is_wide = np.median(_widths(cells, rows[:_TOP_ROWS])) > 1 if rows.size else False
    ends = np.union1d(rows[:_TOP_ROWS], rows[-_TOP_ROWS:])
    labels = cells.texts(cells.numbers_in(0, ends))
    for count, row in enumerate(rows[::-1][:_MOST_CLOSING_ROWS].tolist()):
        kinds, first = cells.row_kinds(row), cells.cell(row, 0)
        is_remark = is_wide and not kinds[1:].any() and len(first.split()) > 2
        is_total = SURE_SUMMARY.fills(first) and labels.count(first) == 1
        if not (is_remark or is_total):
            return count
    return 0


def _headings(cells: Cells, head: Indices, rows: Indices) -> tuple[str, ...]:
    lengths = np.diff(cells.row_starts)
    named = int(lengths[head].max(initial=0))
    # R's write.table gives its row names no heading.
    shift = int(
        head.size == 1 and bool(np.all(lengths[rows] == named + 1)) and _is_key(cells, rows)
    )
    if head.size and not shift and cells.delimiter not in (None, "tab"):
        _refuse_spilled(cells, named, rows[lengths[rows] > named])
    return tuple(
        " ".join(" ".join(cells.cell(row, column - shift) for row in head).split())
        for column in range(cells.n_columns)
    )


def _is_key(cells: Cells, rows: Indices) -> bool:
    """Whether the first column tells the rows apart, and the last is more than a final comma."""
    top = rows[:_TOP_ROWS]
    last = cells.texts(cells.numbers_in(cells.row_length(top[0]) - 1, top))
    return any(last) and len(set(cells.texts(cells.numbers_in(0, top)))) == top.size


def _refuse_spilled(cells: Cells, named: int, rows: Indices) -> None:
    for column in range(named, cells.n_columns):
        for row in rows[cells.kinds_at(cells.numbers_in(column, rows)) != Kind.EMPTY][:1].tolist():
            problem = Message(
                "the row has more cells than there are headings; put a cell that holds the "
                "delimiter in quotation marks, or leave the row out with {flag}",
                flag=Flag("skip_rows", str(row + 1)),
            )
            raise cells.error(row, column, problem)


def _aside(cells: Cells, rows: Indices, template: str) -> Iterator[Message]:
    if rows.size:
        named = (f"{row + 1} ({quote(max(cells.row(row)[:2], key=len), 20)})" for row in rows)
        yield Message(template, rows=listing(named, 4))
