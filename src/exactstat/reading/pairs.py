"""Two samples whose values belong together in pairs."""

from dataclasses import replace

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles.data import Group
from exactstat.reading import words
from exactstat.reading.body import Body, find_body
from exactstat.reading.cells import Cells, Indices, with_two_columns
from exactstat.reading.groups import oriented
from exactstat.reading.messages import listing, plural, quote
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.reading.records import take_records
from exactstat.reading.samples import choose_columns, read_values
from exactstat.reading.table import Table, probe


def read_pairs(
    cells: Cells, options: ReadOptions = AUTOMATIC, *, progress: Progress = ignore_progress
) -> tuple[Group, Group]:
    """Two aligned samples: two columns, or the two groups of a table in long format.

    A pair with a missing value is dropped, and the first group's notes say so.
    """
    cells = with_two_columns(cells, options)
    table, _ = oriented(cells, replace(options, layout="sample"), progress)
    body = take_records(table, find_body(table))
    columns, grouping, levels = choose_columns(table, body)
    unnumbered = not body.headings.is_just(words.IDENTIFIER, body.columns[0])
    named = body.headings.names[body.columns[0]] or not body.headings.rows
    if len(body.columns) == 2 and not (levels or options.columns) and unnumbered and named:
        # Pairs need both columns, even if the first happens to go 1, 2, 3.
        columns = body.columns
        table.notes[:] = [note for note in table.notes if "--column" not in note]
    members = dict(levels.members()) if levels else {}
    if (
        len(columns) == 3
        and not (members or options.columns)
        and _is_difference(table, body, columns)
    ):
        table.notes.append(
            f"{quote(body.headings.name(columns[2]))} is the difference of the pairs."
        )
        columns = columns[:2]
    names = [*members] or [body.headings.name(column) for column in columns]
    if len(names) != 2 or (members and len(columns) > 1):
        raise InputError(
            f"pairs need two samples, but there {'is' if len(names) == 1 else 'are'} {len(names)} "
            f"({listing(map(quote, names))}); name two with --column",
            argument="columns",
        )
    read = [read_values(table, j, body.rows, i, len(columns)) for i, j in enumerate(columns)]
    notes = [note for _, column_notes in read for note in column_notes]
    if members:
        left, right = members.values()
        left, right = _matched(table, body, left, right, {grouping, *columns}, notes)
        values: Floats = read[0][0].values
        x, y, rows = values[left], values[right], body.rows[left]
    else:
        x, y, rows = read[0][0].values, read[1][0].values, body.rows
    broken = np.isnan(x) | np.isnan(y)
    if broken.all():
        raise InputError("there is no pair with both of its values")
    if broken.any():
        notes.append(
            f"Dropped {plural(int(broken.sum()), 'pair')} with a missing value: "
            f"{table.row_word} {listing(rows[broken] + 1)}."
        )
    first = Group(names[0], x[~broken], tuple(dict.fromkeys(table.notes + notes)))
    return first, Group(names[1], y[~broken])


def _is_difference(table: Table, body: Body, columns: list[int]) -> bool:
    first, second, third = (table.glance(j, probe(body.rows)) for j in columns)
    with np.errstate(over="ignore", invalid="ignore"):
        return bool(np.allclose(np.abs(first - second), np.abs(third), atol=0, equal_nan=True))


def _matched(
    table: Table, body: Body, left: Indices, right: Indices, used: set[int | None], notes: list[str]
) -> tuple[Indices, Indices]:
    """Pair two groups' rows by the column that identifies them, or else by their order."""
    others = [j for j in range(table.cells.n_columns) if j not in used]
    for column in sorted(others, key=lambda j: not body.headings.is_just(words.IDENTIFIER, j)):
        first, second = (
            dict(zip(table.texts(column, body.rows[side]), side.tolist(), strict=True))
            for side in (left, right)
        )
        shared = [key for key in first if key in second]
        if len(first) == left.size and len(second) == right.size and shared:
            notes.append(f"Values were paired by {quote(body.headings.name(column))}.")
            if alone := left.size + right.size - 2 * len(shared):
                notes.append(f"Dropped {plural(alone, 'value')} with no partner.")
            return np.array([first[k] for k in shared]), np.array([second[k] for k in shared])
    if left.size != right.size:
        raise InputError(
            f"the groups have {left.size} and {right.size} rows, and no column says which belong "
            "together"
        )
    notes.append("Values were paired in the order of their rows.")
    return left, right
