"""The rows of a frequency table that are not bins: totals, unknowns and summaries."""

import numpy as np

from exactstat.reading import words
from exactstat.reading.axes import Axis
from exactstat.reading.cells import Indices
from exactstat.reading.headings import are_years
from exactstat.reading.kinds import Kind
from exactstat.reading.table import Table, is_numeric

_MOST_OUTSIDE = 60


def margin_label(table: Table, axis: Axis, row: int) -> str:
    """A row's label, which a total may have in a column further left."""
    for column in (*axis.columns, *range(axis.columns[0] - 1, axis.span.start - 1, -1)):
        own = column in axis.columns
        if table.kind(row, column) >= (Kind.MISSING if own else Kind.SUMMARY):
            return table.cell(row, column)
    return ""


def margin_rows(table: Table, axis: Axis, columns: list[int]) -> Indices:
    """The rows above, among and below the bins that have numbers in the count columns."""
    first, last = int(axis.rows[0]), int(axis.rows[-1])
    inside = first + np.flatnonzero(table.numeric[first:last])
    inside = inside[~np.isin(inside, axis.rows)].tolist()
    rows = [row for row in inside if _numbers(table, row, columns)]
    rows = [row for row in rows if not _is_heading(table, axis, row, columns)]
    for row in np.flatnonzero(table.open[:first])[::-1][:_MOST_OUTSIDE].tolist():
        if _is_heading(table, axis, row, columns) or _tops_table(table, axis, row, columns):
            break
        rows += [row] * bool(_numbers(table, row, columns))
    for row in (last + 1 + np.flatnonzero(table.open[last + 1 :])[:_MOST_OUTSIDE]).tolist():
        note = words.FOOTNOTE.match(words.folded(table.first_text(row)))
        if note or _is_heading(table, axis, row, columns):
            break
        rows += [row] * bool(_numbers(table, row, columns))
    return np.array(sorted(rows), np.intp)


def _numbers(table: Table, row: int, columns: list[int]) -> list[str]:
    return [
        table.cell(row, j) for j in columns if Kind.NUMBER <= table.kind(row, j) <= Kind.QUANTITY
    ]


def _is_heading(table: Table, axis: Axis, row: int, columns: list[int]) -> bool:
    # A year in a column of years heads nothing.
    columns = [j for j in columns if not are_years(table.texts(j, axis.rows[:3]))] or columns
    numbers = _numbers(table, row, columns)
    with_units = table.kind(int(axis.rows[0]), columns[0]) == Kind.QUANTITY
    worded = sum(
        table.kind(row, j) >= (Kind.TEXT if with_units else Kind.QUANTITY) for j in columns
    )
    if worded and worded >= len(numbers):
        return True
    if table.start_given and row < axis.rows[0]:
        return False
    years = [text for text in numbers if are_years([text])]
    if not years or len(years) * 2 < len(numbers) or row > axis.rows[-1]:
        return False
    label = margin_label(table, axis, row)
    counted = words.says(words.TOTAL, label) or words.says(words.UNKNOWN, label)
    above = np.flatnonzero(table.filled[:row])[-1:].tolist()
    under_heading = any(table.kind(r, axis.columns[0]) >= Kind.TEXT for r in above)
    if len(numbers) == 1:
        return not counted and not (under_heading and _adds_up(table, axis, row, columns))
    return not _adds_up(table, axis, row, columns)


def _adds_up(table: Table, axis: Axis, row: int, columns: list[int]) -> bool:
    values = table.glance(columns[0], np.append(axis.rows, row))
    return bool(np.nansum(values[:-1].clip(0, 1e100)) == values[-1])


def _tops_table(table: Table, axis: Axis, row: int, columns: list[int]) -> bool:
    """Whether a row of numbers above the bins has nothing over it, and so is their heading."""
    label = margin_label(table, axis, row)
    if (
        table.start_given
        or not _numbers(table, row, columns)
        or _adds_up(table, axis, row, columns)
    ):
        return False
    if words.says(words.TOTAL, label) or words.says(words.UNKNOWN, label):
        return False
    if words.is_just(words.DATE, label) or words.is_just(words.DATE_NUMBER, label):
        return False
    above = np.flatnonzero(table.filled[:row])[-5:]
    return table.across or not any(table.kinds(columns[-1], above) > Kind.MISSING)


def numeric_columns_of(table: Table, axis: Axis) -> list[int]:
    """The columns of the axis's panel that have numbers beside its bins."""
    columns = []
    for column in axis.span:
        if (
            column in axis.columns
            or column in axis.other_labels
            or (table.across and column < axis.columns[0])
        ):
            continue
        kinds = table.kinds(column, axis.rows[:2000])
        numbers = int(is_numeric(kinds).sum())
        measures = int(np.sum(kinds == Kind.QUANTITY)) * (column < axis.columns[0])
        if numbers > measures and numbers >= np.sum(kinds >= Kind.TEXT):
            columns.append(column)
    return columns
