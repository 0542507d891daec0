"""Which rows of a body are records, rather than summaries or headings that come again."""

from collections.abc import Iterator

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.cells import Indices
from exactstat.reading.frame.body import Body, numeric_columns
from exactstat.reading.frame.headings import Headings
from exactstat.reading.frame.table import Table, probe
from exactstat.reading.messages import listing, quote
from exactstat.reading.remarks import (
    BLANK,
    DATA,
    HEADING,
    SKIPPED,
    SUMMARY,
    Doubt,
    Remark,
    Rows,
    Taken,
    aside,
)
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_text
from exactstat.text import Flag, Message

_LABEL_COLUMNS = 10  # the first ones, where a summary has its label
_MOST_TAIL_ROWS = 30
_MOST_NAMED = 200
_MANY_LEFT_OUT = 3  # rows of numbers below a table, which are then more than a footnote
_CHANCE_SUM = 6  # among so few values, one may well be the sum of the others


def records_of(table: Table, body: Body) -> Body:
    """The body without summaries and repeated headings, and with remarks on all of the rows."""
    if not body.columns:
        return body
    repeated = _repeated_headings(table, body)
    rows = np.setdiff1d(body.rows, repeated, assume_unique=True)
    summaries = _labelled_summaries(table, rows, body.columns)
    rows = np.setdiff1d(rows, summaries, assume_unique=True)
    totals, doubts = _unlabelled_sum(table, rows, body.columns)
    rows, summaries = np.setdiff1d(rows, totals, assume_unique=True), sorted(summaries + totals)
    remarks = (
        *surroundings(table, body.headings, body.rows[0], body.rows[-1]),
        *(Rows(rows, DATA), Rows(repeated, HEADING), Rows(summaries, SUMMARY)),
        *body.remarks,
        *_second_heading_doubt(table, body),
        *_summary_note(table, summaries),
        *doubts,
    )
    columns = numeric_columns(table, rows)
    return Body(rows, columns, body.headings, remarks)


def surroundings(table: Table, headings: Headings, first: int, last: int) -> Iterator[Remark]:
    """Roles for all but the data, and a word on the rows around them that had numbers."""
    outside = np.setdiff1d(np.flatnonzero(table.numeric[:first]), headings.rows).tolist()
    outside += (last + 1 + np.flatnonzero(table.numeric[last + 1 :])).tolist()
    outside = [row for row in outside[:_MOST_NAMED] if not _is_numbered_sentence(table, row)]
    summaries = [row for row in outside if row > last and Kind.SUMMARY in table.row_kinds(row)]
    yield Rows(slice(first), aside("title"))
    yield Rows(slice(first, last), aside("caption"))
    yield Rows(slice(last + 1, None), aside("footnote"))
    yield from (Rows(summaries, SUMMARY), Rows(table.blank, BLANK))
    yield Rows(table.comments, aside("comment"))
    yield from () if table.across else [Rows(table.skipped, SKIPPED)]
    yield from headings.remarks()
    if not table.across:
        yield from (Taken("first_row", int(first) + 1), Taken("last_row", int(last) + 1))
    yield from _left_out(table, outside, sum(row > last for row in outside) - len(summaries))


def _left_out(table: Table, rows: list[int], below: int) -> Iterator[Remark]:
    named = listing((f"{row + 1} ({quote(table.first_text(row), 20)})" for row in rows), 4)
    if below >= _MANY_LEFT_OUT:
        template = "Numbers outside the table were not read: {word} {rows}; see {first} and {last}."
        flags = {"first": Flag("first_row"), "last": Flag("last_row")}
        yield Doubt(Message(template, word=table.row_word, rows=named, **flags), "last_row")
    elif rows:
        yield f"Set aside, outside the table: {table.row_word} {named}."


def _is_numbered_sentence(table: Table, row: int) -> bool:
    number, *rest = table.filled_texts(row)
    return len(number) < 3 and any(text.count(" ") > 2 for text in rest[:1])


def _summary_note(table: Table, rows: list[int]) -> Iterator[str]:
    if rows:
        named = listing((f"{row + 1} ({quote(_label(table, row), 20)})" for row in rows), 6)
        yield f"Set aside as totals or summaries: {table.row_word} {named}."


def _second_heading_doubt(table: Table, body: Body) -> Iterator[Doubt]:
    """A first record with a word for its value looks like a second row of headings."""
    rows, filled = body.headings.rows, table.filled_columns(body.rows[0])
    if len(rows) != 2 or table.across or filled == body.columns:
        return
    units = all(words.UNIT.fills(table.cell(rows[1], j)) for j in body.columns)
    if not units and all(table.filled_columns(row) == filled for row in rows):
        template = "Row {row} was read as more headings; {flag} reads it as data."
        flag = Flag("first_row", str(rows[1] + 1))
        yield Doubt(Message(template, row=rows[1] + 1, flag=flag), "header_rows")


def _label(table: Table, row: int) -> str:
    kinds = table.row_kinds(row)
    return table.cell(row, int(np.argmax(kinds))) if is_text(kinds).any() else ""


def _repeated_headings(table: Table, body: Body) -> list[int]:
    suspects = body.rows[~table.numeric[body.rows]]
    suspects = suspects[is_text(table.kinds(body.columns[-1], suspects))]
    headers = list(map(table.cells.row, body.headings.rows))
    return [row for row in suspects.tolist() if table.cells.row(row) in headers]


def _labelled_summaries(table: Table, rows: Indices, columns: list[int]) -> list[int]:
    """Sure words such as Total count anywhere, and others such as Max only at the end."""
    reach = min(max(columns[-1], 2), _LABEL_COLUMNS, table.width)
    labels = [j for j in range(reach) if j not in columns or j == columns[0] != columns[-1]]
    found: set[int] = set()
    for column in labels:
        marked = rows[table.kinds(column, rows) == Kind.SUMMARY]
        texts = table.texts(column, marked) if marked.size * 2 < rows.size else []
        found.update(marked[np.flatnonzero([*map(words.SURE_SUMMARY.fills, texts)])].tolist())
    return sorted(found | set(_closing_summaries(table, rows, found)))


def _closing_summaries(table: Table, rows: Indices, sure: set[int]) -> list[int]:
    tail: dict[int, str] = {}
    for row in rows[:0:-1][:_MOST_TAIL_ROWS].tolist():
        if row not in sure and not _may_be_summary(table, row):
            break
        tail[row] = _label(table, row)
    if not tail:
        return []
    names = {_label(table, row) for row in probe(rows[: -len(tail)])}
    new = [row for row, label in tail.items() if label not in names]
    # Among names, a last row "Max" is one more name.
    lone_name = len(new) == 1 and words.WEAK_SUMMARY.fills(tail[new[0]]) and names != {""}
    return [] if lone_name else new


def _may_be_summary(table: Table, row: int) -> bool:
    label = _label(table, row)
    named = Kind.SUMMARY in table.row_kinds(row)[:_LABEL_COLUMNS]
    return words.WEAK_SUMMARY.fills(label) or (named and not words.NAME_LIKE_SUMMARY.within(label))


def _unlabelled_sum(
    table: Table, rows: Indices, columns: list[int]
) -> tuple[list[int], list[Doubt]]:
    """A first or last row that adds up the others, and has a label or a place of its own."""
    for row, others in ((rows[-1], rows[:-1]), (rows[0], rows[1:])) if rows.size > 3 else ():
        summed = [j for j in columns if table.kind(row, j) == Kind.NUMBER][-5:]
        if not summed or not all(_is_sum(table, j, row, others) for j in summed):
            continue
        if len(summed) > 1 or _stands_out(table, row, rows):
            return [int(row)], []
        if rows.size > _CHANCE_SUM and not table.across:
            template = "Row {row} equals the sum of the others and was kept; {flag} leaves it out."
            message = Message(template, row=row + 1, flag=Flag("skip_rows", str(row + 1)))
            return [], [Doubt(message, "last_row" if row == rows[-1] else "first_row")]
    return [], []


def _stands_out(table: Table, row: int, rows: Indices) -> bool:
    apart = row - rows[-2] > rows[-2] - rows[-3]
    return bool(apart or table.filled_columns(row) != table.filled_columns(rows[1]))


def _is_sum(table: Table, column: int, row: int, others: Indices) -> bool:
    def parts(rows: Indices) -> tuple[float, Floats]:
        values = table.glance(column, np.append(rows, row))
        return values[-1], values[:-1]

    # Some rows of a long column are enough to show that it is no total.
    total, values = parts(probe(others))
    if values.size < others.size and total >= np.nansum(np.abs(values)):
        total, values = parts(others)
    return bool(np.sum(values > 0) > 2 and np.isclose(total, np.nansum(values), 1e-9, 0))
