"""Which rows of a line list are its headings and which are its subjects.

The other layouts find their body by its numbers. A line list may have none, and a row that is
nearly empty is still a subject, so far less is set aside here.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import starmap

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import Cells
from exactstat.reading.cells.limits import MAX_COLUMNS, check_limit
from exactstat.reading.frame.body import NO_ROWS
from exactstat.reading.frame.survey import without
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import Doubt, listing, quote
from exactstat.reading.syntax.kinds import Kind, kind_of
from exactstat.reading.syntax.texts import Indices
from exactstat.reading.syntax.words import SURE_SUMMARY
from exactstat.records import words
from exactstat.text import Flag, Message

_TOP_ROWS = 200  # by which headings are judged
_MOST_CLOSING_ROWS = 20
_SELDOM = 1 / 20  # of the rows


@dataclass(frozen=True, eq=False)
class Outline:
    headings: tuple[str, ...]  # one for each column, and empty where it has none
    rows: Indices
    remarks: tuple[Message, ...]


def outline_of(table: Table) -> Outline:
    check_limit(table.width, MAX_COLUMNS, "the table", "columns")
    if not table.cells.n_rows or not (rows := np.flatnonzero(table.filled[: table.last_row])).size:
        raise InputError(NO_ROWS)
    titles, rows = np.split(rows, [_title_count(table, rows)])
    wanted, doubts = table.options.header_rows, list[Doubt]()
    if table.first_row:
        above, rows = np.split(rows, [np.searchsorted(rows, table.first_row - 1)])
        head = above[::-1][: 1 if wanted is None else wanted][::-1]
    else:
        count, doubts = _heading_count(table, rows) if wanted is None else (wanted, [])
        head, rows = np.split(rows, [count])
    rows = without(rows, again := _repeats(table, head, rows))
    rows, closing = np.split(
        rows, [rows.size - (0 if table.last_row else _closing_count(table, rows))]
    )
    if not rows.size:
        raise InputError(NO_ROWS)
    notes = (
        *_aside(table.cells, titles, "Set aside above the table: row {rows}."),
        *_aside(table.cells, again, "Set aside as repeated headings: row {rows}."),
        *_aside(table.cells, closing, "Set aside as totals or footnotes: row {rows}."),
    )
    return Outline(_headings(table, head, rows), rows, (*notes, *doubts))


def _widths(table: Table, rows: Indices) -> Indices:
    return table.count(rows[:_TOP_ROWS], Kind.MISSING, Kind.COMMENT)


def _title_count(table: Table, rows: Indices) -> int:
    """Titles and comments are narrower than the table, or than the headings below them."""
    usual = np.median(widths := _widths(table, rows))
    for count, width in enumerate(widths[:-1]):
        first = table.cells.cell(rows[count], 0)
        is_comment = first.startswith(("#", "//")) and width != usual
        # Above two columns, one cell is a title if it stands first, and a heading otherwise.
        is_narrow = 2 * width < usual or (width == 1 and usual == 2 and bool(first))
        is_above = width < widths[count + 1] and _signs(table, rows[count + 1 :]) - {0} == {1}
        if not (is_comment or is_narrow or is_above):
            return count
    return 0


def _heading_count(table: Table, rows: Indices) -> tuple[int, list[Doubt]]:
    signs, row = _signs(table, rows), rows[0] + 1
    if 1 not in signs and -1 in signs:
        said = "Row {row} was read as data, since it is like the rest; {flag} makes it headings."
        return 0, [Doubt(said, row=row, flag=Flag("header_rows", "1"))]
    if all(text in column for text, column in _first_and_rest(table, rows)):
        said = "Row {row} was read as headings, but is like the rest; {flag} makes it data."
        return 1, [Doubt(said, row=row, flag=Flag("header_rows", "0"))]
    return 1, []


def _first_and_rest(table: Table, rows: Indices) -> Iterator[tuple[str, list[str]]]:
    for column, text in enumerate(table.cells.row(rows[0])):
        yield text, table.texts(column, rows[1:_TOP_ROWS])


def _signs(table: Table, rows: Indices) -> set[int]:
    return set(starmap(_sign, _first_and_rest(table, rows)))


def _sign(text: str, column: list[str]) -> int:
    """1 if this first cell must be a heading, −1 if it is like the values below it, or else 0."""
    values = [each for each in column if not words.is_missing(each)]
    if words.is_missing(text) or not values:
        return 0
    if 2 * sum(kind_of(each) == Kind.NUMBER for each in values) > len(values):
        return -1 if kind_of(text) == Kind.NUMBER else 1
    if words.are_answers(values):
        return -1 if words.folded(text) in map(words.folded, values) else 1
    return 0


def _repeats(table: Table, head: Indices, rows: Indices) -> Indices:
    """Headings that come again, as where files were joined."""
    headings, again = table.cells.row(head[-1]) if head.size else [""], rows
    if not head.size or table.cells.packed.count(max(headings, key=len).encode()) < 2:
        return head[:0]
    for column in np.argsort([-len(text) for text in headings]).tolist():
        again = again[np.fromiter(map(headings[column].__eq__, table.texts(column, again)), bool)]
    # Columns called "exposed" and "case" may well have those words as levels.
    return again if again.size < _SELDOM * rows.size or len(headings) > 3 else head[:0]


def _closing_count(table: Table, rows: Indices) -> int:
    """Last rows that are labelled as totals, or that hold only a remark."""
    is_wide = rows.size and np.median(_widths(table, rows)) > 1
    labels = table.texts(0, np.union1d(rows[:_TOP_ROWS], rows[-_TOP_ROWS:]))
    for count, row in enumerate(rows[::-1][:_MOST_CLOSING_ROWS].tolist()):
        first = table.cells.cell(row, 0)
        is_remark = is_wide and table.filled_columns(row) == [0] and len(first.split()) > 2
        if not (is_remark or (SURE_SUMMARY.fills(first) and labels.count(first) == 1)):
            return count
    return 0


def _headings(table: Table, head: Indices, rows: Indices) -> tuple[str, ...]:
    cells, top = table.cells, rows[:_TOP_ROWS]
    named = int(cells.lengths[head].max(initial=0))
    # R's write.table gives its row names no heading. A final comma is no further column.
    longer = head.size == 1 and np.all(cells.lengths[rows] == named + 1)
    shift = int(longer and any(table.texts(named, top)) and len({*table.texts(0, top)}) == top.size)
    if head.size and not shift and cells.delimiter not in (None, "tab"):
        _refuse_spilled(table, named, rows[cells.lengths[rows] > named])
    stacks = ([cells.cell(row, column - shift) for row in head] for column in range(table.width))
    return tuple(" ".join(" ".join(stack).split()) for stack in stacks)


def _refuse_spilled(table: Table, named: int, rows: Indices) -> None:
    template = (
        "the row has more cells than there are headings; put a cell that holds the delimiter in "
        "quotation marks, or leave the row out with {flag}"
    )
    for column in range(named, table.width):
        for row in rows[table.kinds(column, rows) != Kind.EMPTY][:1].tolist():
            problem = Message(template, flag=Flag("skip_rows", str(row + 1)))
            raise table.cells.error(row, column, problem)


def _aside(cells: Cells, rows: Indices, template: str) -> Iterator[Message]:
    if rows.size:
        named = (f"{row + 1} ({quote(max(cells.row(row)[:2], key=len), 20)})" for row in rows)
        yield Message(template, rows=listing(named, 4))
