"""Whether a table's bins or values run across its rows."""

import re
from itertools import pairwise

import numpy as np

from exactstat.reading import words
from exactstat.reading.cells import Cells, pack
from exactstat.reading.cells.limits import MAX_COLUMNS
from exactstat.reading.columns import parse_column
from exactstat.reading.evidence import is_values_over_counts
from exactstat.reading.headings import are_years
from exactstat.reading.kinds import Kind
from exactstat.reading.labels import looks_like_bin
from exactstat.reading.table import Table, is_numeric, is_text

_TOP_ROWS = 40
_R_RANGE = re.compile(r"X(\d{1,15})\.+(?:to\.)?(\d{1,15})")
_R_SPELLINGS = (
    (_R_RANGE.pattern, r"\1-\2"),
    (r"^X(\d+)\.$", r"\1+"),
    (r"^X\.+(?=\d)", "<"),
    (r"^X(?=\d)|\.", " "),
)


def with_r_names_undone(cells: Cells) -> Cells | None:
    """The table with bins again, if R has made its headings 0-4, 5-9, 10+ into X0.4, X5.9, X10."""
    if cells.n_rows > MAX_COLUMNS or cells.n_columns > MAX_COLUMNS:
        return None
    limits = [(int(m[1]), int(m[2])) for m in map(_R_RANGE.match, cells.row(0)) if m]
    # X0.5, X1.5 are numbers: as bins they would not follow on from one another.
    if len(limits) < 2 or not all(a < b <= c <= b + 1 for (a, b), (c, _) in pairwise(limits)):
        return None
    names = cells.row(0)
    for pattern, text in _R_SPELLINGS:
        names = [re.sub(pattern, text, name) for name in names]
    rows = [names, *map(cells.row, range(1, cells.n_rows))]
    return Cells(pack(rows), cells.origin, cells.stored_numbers)


def has_bins_across(table: Table) -> bool:
    """Whether one of the top rows is bin labels, above what could be counts."""
    if table.cells.n_rows > MAX_COLUMNS:
        return False
    for row in np.flatnonzero(table.filled)[:_TOP_ROWS].tolist():
        columns = table.filled_columns(row)[:400]
        binned = [j for j in columns if table.kind(row, j) > Kind.NUMBER]
        binned = [j for j in binned if looks_like_bin(table.cell(row, j))]
        below = row + 1 + np.flatnonzero(table.numeric[row + 1 :])
        numbers = sum(table.kind(row, j) in (Kind.NUMBER, Kind.QUANTITY) for j in columns)
        if not below.size or not (len(binned) > 1 or (binned and numbers > 2)):
            continue
        # Many unnamed rows under the labels are measurements, one sample to an age group.
        named = is_text(table.kinds(0, below)).any() or binned[0] > 0
        wrapped = any(looks_like_bin(table.cell(r, 0)) for r in range(row + 1, int(below[-1])))
        return bool(named or wrapped or below.size <= 3)
    return False


def has_values_across(table: Table) -> bool:
    """Whether there are a few long rows, each a named sample or a line of values or of counts."""
    rows = np.flatnonzero(table.numeric)
    if not 1 < rows.size <= MAX_COLUMNS:
        return False
    lengths = table.numbers_per_row[rows]
    rows = rows[lengths > 1] if np.sum(lengths > 2) > 1 and rows.size <= 4 else rows
    if table.numbers_per_row[rows].max() < 3:
        return False
    first = int(rows[0])
    above = np.flatnonzero(table.filled[:first])[-1:].tolist()
    if above and is_text(table.row_kinds(above[0])).sum() * 2 > table.numbers_per_row[first]:
        return False
    left = min(table.filled_columns(row)[0] for row in rows[:_TOP_ROWS].tolist())
    labels = table.kinds(left, rows)
    if is_text(labels)[1:].all() and not is_numeric(labels)[0] and table.cell(first, left) != "[1]":
        patterns = (words.FREQUENCY, words.COUNT)
        names = table.texts(left, rows[1:3])
        if any(words.says(pattern, name) for pattern in patterns for name in names):
            return True
        headed = are_years(table.cells.row(first)[left + 1 : left + 3]) or labels[0] == Kind.EMPTY
        return bool(
            table.numbers_per_row[rows].max() > rows.size and not (headed and rows.size > 3)
        )
    if rows.size == 2 and labels[0] == Kind.EMPTY and table.cell(first, left + 1) == "0":
        return True  # R's one row of counts, under its values
    if rows.size > _TOP_ROWS or table.cells.n_columns > MAX_COLUMNS:
        return False
    lines = [[table.cell(row, j) for j in table.filled_columns(row)] for row in rows.tolist()]
    if words.says(words.TOTAL, lines[-2][-1]):
        lines[-2:] = [line[:-1] for line in lines[-2:]]
    values = [parse_column(line, table.options.decimal_mark or "point").values for line in lines]
    return not are_years(lines[0]) and is_values_over_counts(values)
