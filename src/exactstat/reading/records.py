"""Which rows of a body are records, and which of its numeric columns are measurements."""

import re
from dataclasses import replace

import numpy as np

from exactstat.checks import Floats
from exactstat.reading import words
from exactstat.reading.body import Body, no_numbers, numeric_columns
from exactstat.reading.cells import Indices
from exactstat.reading.headings import adopt_headings, are_years
from exactstat.reading.kinds import Kind
from exactstat.reading.messages import listing, quote
from exactstat.reading.roles import HEADING, Role, aside
from exactstat.reading.table import Table, is_text, probe

# These are never the name of a record or a group, as "All", "Average" and "Max" can be.
_SURE_SUMMARY = re.compile(
    r"(?:.+ |sub-?)?totals?:?|(?:mean|median|sd|summe|insgesamt|mittelwert|итого):?"
    r"|.*(?:[合小総][計计]|平均値?)"
)
_ALSO_A_NAME = re.compile(r"^(?:all|alle|tous|todos|media|mode) | (?:media|mode)$")
_TAIL_ROWS = 30
_CHANCE_RUN = 20  # measurements may go 9, 10, 11 for so many rows, but hardly for more


def take_records(table: Table, body: Body) -> Body:
    """The body without summary rows and repeated headings, with its roles and notes recorded."""
    adopt_headings(table, body.headings)
    table.notes += [*body.notes, *_doubts_about_headings(table, body)]
    rows = body.rows
    repeated = _repeated_headings(table, body)
    summaries = sorted(_summary_rows(table, body) - set(repeated))
    table.row_roles.set(repeated, HEADING)
    table.row_roles.set(summaries, aside("summary"))
    if summaries:
        named = listing((f"{row + 1} ({quote(_label(table, row), 20)})" for row in summaries), 6)
        table.notes.append(f"Set aside as totals or summaries: {table.row_word} {named}.")
    table.finish(int(rows[0]), int(rows[-1]))
    if repeated or summaries:
        rows = rows[~np.isin(rows, repeated + summaries)]
        body = replace(body, columns=numeric_columns(table, rows[table.numeric[rows]]))
        if not body.columns:
            raise no_numbers(table)
    table.row_roles.set(rows, Role("data", True))
    return replace(body, rows=rows)


def _doubts_about_headings(table: Table, body: Body) -> list[str]:
    """A first record with a word for its value looks like a second row of headings."""
    rows, filled = body.headings.rows, table.filled_columns(int(body.rows[0]))
    if len(rows) != 2 or table.start_given or filled == body.columns:
        return []
    if any(table.filled_columns(row) != filled for row in rows):
        return []
    return [
        f"{table.row_word.capitalize()} {rows[1] + 1} was read as more headings; "
        "--header-rows 1 reads it as data."
    ]


def _label(table: Table, row: int) -> str:
    texts = (
        table.cell(row, j) for j in table.filled_columns(row) if table.kind(row, j) >= Kind.TEXT
    )
    return next(texts, "")


def _repeated_headings(table: Table, body: Body) -> list[int]:
    headers = [table.cells.row(row) for row in body.headings.rows]
    suspects = body.rows[is_text(table.kinds(body.columns[-1], body.rows))][:10_000].tolist()
    return [row for row in suspects if table.cells.row(row) in headers]


def _summary_rows(table: Table, body: Body) -> set[int]:
    rows, found = body.rows, set[int]()
    label_columns = range(min(body.columns[-1] + (len(body.columns) > 1), 10) or 2)
    for j in label_columns:
        marked = rows[table.kinds(j, rows) == Kind.SUMMARY]
        if marked.size * 2 < rows.size and (j != body.columns[0] or len(body.columns) > 1):
            labels = dict(zip(marked.tolist(), table.texts(j, marked), strict=True))
            sure = {text for text in set(labels.values()) if words.is_just(_SURE_SUMMARY, text)}
            found |= {row for row, text in labels.items() if text in sure}
    tail: list[int] = []
    for row in rows[:0:-1][:_TAIL_ROWS].tolist():
        label = _label(table, row)
        weak = words.is_just(words.WEAK_SUMMARY, label)
        strong = any(table.kind(row, j) == Kind.SUMMARY for j in label_columns)
        strong &= not words.says(_ALSO_A_NAME, label)
        if row not in found and not (table.numeric[row] and (weak or strong)):
            break
        tail.append(row)
    if tail:
        earlier = [row for row in probe(rows[: -len(tail)]).tolist() if row not in found]
        names = {_label(table, row) for row in earlier}
        tail = [row for row in tail if row in found or _label(table, row) not in names]
        weak = all(words.is_just(words.WEAK_SUMMARY, _label(table, row)) for row in tail)
        if not weak or len(tail) > 1 or names == {""}:
            found.update(tail)
    return found | _unlabelled_sum(table, body, found)


def _unlabelled_sum(table: Table, body: Body, known: set[int]) -> set[int]:
    """A first or last row that adds up the others, and has a label or a place of its own."""
    rows = body.rows[~np.isin(body.rows, list(known))] if known else body.rows
    if not 4 <= rows.size <= 100_000:
        return set()
    for i in (-1, 0):
        row, others = int(rows[i]), np.delete(np.arange(rows.size), i)
        columns = [j for j in body.columns if table.kind(row, j) == Kind.NUMBER][-5:]
        values = [table.glance(j, rows) for j in columns]
        if not values or not all(_is_sum(v[i], v[others]) for v in values):
            continue
        apart = i == -1 and row - rows[-2] > rows[-2] - rows[-3]
        reshaped = table.filled_columns(row) != table.filled_columns(int(rows[1]))
        if apart or reshaped or len(columns) > 1 or Kind.SUMMARY in table.row_kinds(row):
            return {row}
        if rows.size > 6 and np.median(values[0][others]) > 0:
            table.notes.append(
                f"{table.row_word.capitalize()} {row + 1} equals the sum of the others and was "
                f"kept; if it is a total, give --skip-rows {row + 1}."
            )
    return set()


def _is_sum(total: float, parts: Floats) -> bool:
    with np.errstate(over="ignore", invalid="ignore"):
        return bool(np.sum(parts > 0) > 2 and np.isclose(total, np.nansum(parts), 1e-9, 0))


def counts_rows(table: Table, column: int, rows: Indices) -> bool:
    """Whether the column goes 1, 2, 3 or 0, 1, 2."""
    values = table.glance(column, rows[:1000])
    return bool(values.size > 2 and values[0] in (0, 1) and np.all(values[1:] == values[:-1] + 1))


def has_peer(body: Body, column: int) -> bool:
    """Whether headings such as "before" and "after", or "Run 1" and "Run 2", name like samples."""
    name = words.folded(body.headings.names[column])
    others = [words.folded(body.headings.names[j]) for j in body.columns if j != column]
    alike = any(other and other[:-1] == name[:-1] for other in others)
    sided = words.says(words.SIDE, name) and not words.is_just(words.IDENTIFIER, name)
    return name not in ("", "#", "i", "n") and (alike or sided)


def bookkeeping_role(table: Table, body: Body, column: int) -> str | None:
    """Why a numeric column is no measurement, if it is not."""
    headings = body.headings
    if len(body.columns) == 1:
        return None
    first = column == body.columns[0]
    if has_peer(body, column):
        return None
    name = headings.names[column]
    long = body.rows.size > (_CHANCE_RUN if words.says(words.TALLIED_BY, name) else 4)
    known = not name or headings.is_just(words.IDENTIFIER, column) or long
    if first and known and counts_rows(table, column, body.rows):
        return "row numbers"
    values = table.glance(column, probe(body.rows))
    values = values[np.isfinite(values)]
    if not np.all(values == np.floor(values)):
        return None
    distinct = np.unique(values).size == values.size
    if column == 0 and headings.rows and not headings.names[0] and distinct:
        return "row numbers"
    # "Case" and "Sample" also head measurements, which are seldom in order.
    in_order = first and np.all(values[1:] >= values[:-1])
    if headings.is_just(words.IDENTIFIER, column) and (in_order or headings.says(words.ID, column)):
        return "identifiers"
    if headings.is_just(words.CALENDAR, column) and column != body.columns[-1]:
        return "dates"
    if first and values.size > 4 and np.all(np.diff(values) == 1):
        if are_years(table.texts(column, body.rows[:5])):
            return "dates"
        return "row numbers" if values.size > _CHANCE_RUN else None
    return None
