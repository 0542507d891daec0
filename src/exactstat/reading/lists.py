"""One sample that is written with several numbers on a line."""

import numpy as np

from exactstat.quantiles.data import Group
from exactstat.reading.body import Body, is_footnote, no_numbers
from exactstat.reading.cells import Indices
from exactstat.reading.cells.limits import MAX_COLUMNS
from exactstat.reading.headings import Headings
from exactstat.reading.kinds import Kind
from exactstat.reading.records import counts_rows
from exactstat.reading.roles import HEADING, Role
from exactstat.reading.samples import checked_notes, missing_note, sample
from exactstat.reading.table import Table, is_numeric, probe


def is_list(table: Table, body: Body) -> bool:
    """Whether a block of numbers with no headings is one sample rather than one to a column."""
    rows, columns = probe(body.rows), body.columns
    named = sum(bool(body.headings.names[j]) for j in columns)
    if len(columns) < 2 or named > 1 or (named and body.rows.size > 1 and len(columns) < 3):
        return False
    if rows.size == 1 or _has_positions(table, rows):
        return True
    if min(min(table.filled_columns(row)) for row in rows.tolist()) < columns[0]:
        return False
    if counts_rows(table, columns[0], rows) or table.options.columns or table.options.group_by:
        return False
    filled = np.array([is_numeric(table.kinds(j, rows)) for j in columns])
    lengths = filled.sum(axis=0)
    packed = all(filled[:length, i].all() for i, length in enumerate(lengths))
    if packed and table.cells.delimiter != "tab" and np.any(np.diff(lengths) > 0):
        return table.cells.sheet is None
    grid = np.array([table.glance(j, rows) for j in columns])
    reading_order = grid.T[~np.isnan(grid.T)]
    if np.all(reading_order[1:] >= reading_order[:-1]) and len(columns) > 2:
        return True
    lows, highs = np.fmin.reduce(grid, axis=1), np.fmax.reduce(grid, axis=1)
    if rows.size > 4 and lows.max() > highs.min() and not np.all(lows[1:] >= highs[:-1]):
        return False
    wrapped = packed and len(set(lengths[:-1])) == 1 and lengths[-1] < lengths[0]
    return len(columns) >= 5 or (len(columns) > 2 and (wrapped or rows.size < len(columns)))


def is_long_line(table: Table) -> bool:
    """Whether a line has more numbers than a table has columns, and there are no headings."""
    if table.cells.n_columns <= MAX_COLUMNS:
        return False
    return bool(np.sum(table.row_kinds(int(np.argmax(table.filled))) >= Kind.TEXT) < 100)


def _has_positions(table: Table, rows: Indices) -> bool:
    """R starts each line of a printed vector with [1], [8] and so on."""
    return table.cell(int(rows[0]), 0) == "[1]"


def read_list(table: Table) -> Group:
    rows = np.flatnonzero(table.numeric)
    if not table.start_given:
        while rows.size > 1 and _is_prose(table, int(rows[0])):
            rows = rows[1:]
    while rows.size > 1 and not table.options.last_row and _is_prose(table, int(rows[-1])):
        rows = rows[:-1]
    if not rows.size:
        raise no_numbers(table)
    first, last = int(rows[0]), int(rows[-1])
    starts = table.cells.row_starts
    wanted = np.repeat(table.open[first : last + 1], np.diff(starts[first : last + 2]))
    name = ""
    if _has_positions(table, rows):
        wanted[starts[first : last + 1] - starts[first]] = False
    elif table.kind(first, 0) >= Kind.TEXT and rows.size == 1:
        name, wanted[0] = table.cell(first, 0).rstrip(":= "), False
    numbers = np.flatnonzero(wanted) + starts[first]
    numbers = numbers[table.kinds_at(numbers) != Kind.EMPTY]
    with table.step(0, 1):
        parsed = table.parse_cells(numbers)
    notes = checked_notes(table, parsed, numbers) + missing_note(int(parsed.missing.sum()))

    above = np.flatnonzero(table.filled[:first])[-1:].tolist()
    if above and not name:
        name = " ".join(filter(None, table.cells.row(above[0])[:20]))
        table.row_roles.set(above, HEADING)
    headings = Headings((), (name,), ((name,),), ("",))
    for column in table.options.columns:
        if not headings.matches(column):
            raise headings.unknown(column, "columns")
    if rows.size > 1 and table.options.layout is None:
        table.notes.append(
            "All of the numbers were read as one sample; --layout sample reads one from each "
            "column, and --direction across one from each row."
        )
    table.row_roles.set(first + np.flatnonzero(table.open[first : last + 1]), Role("data", True))
    table.column_roles.set(slice(None), Role("values", True))
    table.finish(first, last)
    table.taken["layout"] = "list"
    return sample(name or "Values", parsed.values, notes)


def _is_prose(table: Table, row: int) -> bool:
    kinds = table.row_kinds(row)[:1000]
    mostly_words = np.sum(kinds >= Kind.TEXT) >= np.sum(is_numeric(kinds))
    labelled = kinds[0] >= Kind.TEXT and not table.cell(row, 0).startswith("[")
    return bool(mostly_words and (labelled or is_footnote(table, row)))
