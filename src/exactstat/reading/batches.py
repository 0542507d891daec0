"""Cells -> rows of counts, for one test on every row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any, overload

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.reading import words
from exactstat.reading.body import Body, find_body
from exactstat.reading.cells import Cells, Indices
from exactstat.reading.headings import Headings, find_headings
from exactstat.reading.kinds import Kind
from exactstat.reading.messages import listing, quote
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.reading.records import bookkeeping_role, take_records
from exactstat.reading.roles import Role, Roles
from exactstat.reading.source import with_two_columns
from exactstat.reading.table import Table

_NOTHING: Mapping[str, Any] = MappingProxyType({})
# Fields whose 1.234 may well be a fraction. In all others it is a count with a separator.
_MEASURED = re.compile(r"exposure.*|time.*|p0?|rate|ratio|odds.*")


class RowTexts(Sequence[tuple[str, ...]]):
    """Rows of text of one width, made only when they are asked for."""

    def __init__(self, cells: Cells, rows: Indices, width: int) -> None:
        self._cells, self._rows, self._width = cells, rows, width

    def __len__(self) -> int:
        return self._rows.size

    @overload
    def __getitem__(self, index: int) -> tuple[str, ...]: ...
    @overload
    def __getitem__(self, index: slice) -> list[tuple[str, ...]]: ...
    def __getitem__(self, index: int | slice) -> tuple[str, ...] | list[tuple[str, ...]]:
        rows = self._rows[index if isinstance(index, slice) else [index]]
        columns = [self._cells.texts(self._cells.numbers_in(j, rows)) for j in range(self._width)]
        texts = list(zip(*columns, strict=True))
        return texts if isinstance(index, slice) else texts[0]

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        for start in range(0, len(self), 10_000):
            yield from self[start : start + 10_000]


@dataclass(frozen=True, eq=False)
class CountRows:
    """Position i of `rows`, `row_numbers` and each array in `values` is one row of data.

    `problems` maps the position of each bad row to a message that names the column and the cell.
    `columns` maps each field that was found to its position in `headings`.
    """

    headings: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    row_numbers: Indices
    values: dict[str, Floats]
    problems: dict[int, str]
    columns: dict[str, int]
    notes: tuple[str, ...]
    taken: ReadOptions
    _row_roles: Roles
    _column_roles: Roles

    def row_role(self, row: int) -> Role:
        return self._row_roles[row]

    def column_role(self, column: int) -> Role:
        return self._column_roles[column]


def read_counts(
    cells: Cells,
    fields: Mapping[str, tuple[str, ...]],
    chosen: Mapping[str, str] = _NOTHING,
    options: ReadOptions = AUTOMATIC,
    *,
    optional: Mapping[str, tuple[str, ...]] = _NOTHING,
    progress: Progress = ignore_progress,
) -> CountRows:
    """Read a column for each of `fields`, which maps a field to the headings that usually mean it.

    `chosen` maps a field to a heading or number. `optional` fields are read only if they are
    chosen or have one of their headings. Whether the numbers are valid counts is not checked.
    """
    if not cells.n_rows:
        raise InputError("there are no rows of data to read")
    table = Table(with_two_columns(cells, options), options, progress=progress)
    body = take_records(table, _with_every_row(table, find_body(table)))
    headings, rows = body.headings, body.rows
    columns = _assign(table, body, fields, optional, chosen)
    values: dict[str, Floats] = {}
    problems: dict[int, str] = {}
    if table.cells.delimiter == "comma" and headings.rows:
        width = max(map(table.cells.row_length, headings.rows))
        spilled = np.flatnonzero(table.kinds(width, rows) == Kind.NUMBER).tolist()
        problems = dict.fromkeys(spilled, "the row has more cells than there are headings")
    for step, (field, column) in enumerate(columns.items()):
        whole = field in fields and not _MEASURED.fullmatch(field)
        with table.step(step, len(columns)):
            parsed = table.parse(column, rows, whole=whole, every_problem=True)
        table.notes += table.adopt(parsed)
        table.use_column(column, field)
        name = headings.name(column)
        for i, problem in parsed.problems.items():
            problems.setdefault(i, f"{name}: {problem}")
        for i in np.flatnonzero(parsed.missing).tolist():
            problems.setdefault(i, f"{name} is missing")
        values[field] = parsed.values
    if table.cells.delimiter == "comma" and headings.rows:
        for array in values.values():
            array[spilled] = np.nan
    used = [
        j for j in range(len(headings.names)) if headings.names[j] or table.kinds(j, rows).any()
    ]
    width = max(*used, *columns.values()) + 1
    progress(1.0)
    return CountRows(
        headings=tuple(headings.name(j) for j in range(width)),
        rows=RowTexts(table.cells, rows, width),
        row_numbers=rows + 1,
        values=values,
        problems=dict(sorted(problems.items())),
        columns=columns,
        notes=tuple(table.notes),
        taken=replace(table.settled(), direction=None),
        _row_roles=table.row_roles,
        _column_roles=table.column_roles,
    )


def _with_every_row(table: Table, body: Body) -> Body:
    """A first row with words for all its counts is a bad row, not a second row of headings."""
    rows = body.headings.rows
    if len(rows) < 2 or table.start_given:
        return body
    upper = [table.cell(rows[-2], j) for j in table.filled_columns(int(body.rows[0]))]
    labelled = table.kind(rows[-1], 0) == Kind.TEXT and 0 not in body.columns
    lower = {words.folded(table.cell(rows[-1], j)) for j in body.columns}
    repeated = len(lower) < len(body.columns) or "" in lower
    if labelled and repeated and all(upper) and len(set(upper)) == len(upper):
        headings = find_headings(table, rows[-1], body.columns)
        return replace(body, rows=np.append(rows[-1], body.rows), headings=headings)
    return body


def _key(heading: str) -> str:
    return re.sub(
        r"[\W_]+", " ", re.sub(r"(?<=\w) ?[(\[].*[)\]]$", "", words.folded(heading))
    ).strip()


def _assign(
    table: Table,
    body: Body,
    fields: Mapping[str, tuple[str, ...]],
    optional: Mapping[str, tuple[str, ...]],
    chosen: Mapping[str, str],
) -> dict[str, int]:
    headings = body.headings
    every = {**fields, **optional}
    columns = {field: _chosen_column(headings, field, wanted) for field, wanted in chosen.items()}
    for field in set(columns) - set(every):
        raise InputError(f"{field} is not one of {listing(every)}", argument=field)
    for field, usual in every.items():
        found = [
            j
            for heading in usual
            for j, name in enumerate(headings.names)
            if _key(name) == _key(heading) and j not in columns.values()
        ]
        numeric = [j for j in dict.fromkeys(found) if j in body.columns]
        if field not in columns and numeric:
            columns[field] = numeric[0]
            if len(numeric) > 1:
                others = listing(quote(headings.name(j)) for j in numeric[1:])
                taken = quote(headings.name(numeric[0]))
                table.notes.append(f"{field} was taken from {taken}, and not from {others}.")
    missing = [field for field in fields if field not in columns]
    free = [j for j in body.columns if j not in columns.values()]
    if len(free) != len(missing) or headings.rows:
        labels = [j for j in free if bookkeeping_role(table, body, j)]
        named = [
            j for j in labels if headings.is_just(words.IDENTIFIER, j) or not headings.names[j]
        ]
        free = [j for j in free if j not in (named if len(free) == len(missing) else labels)]
    if missing and len(free) != len(missing):
        raise InputError(
            f"cannot tell which column holds {listing(missing)}; {headings.choices()}",
            argument=missing[0],
        )
    if missing:
        columns |= dict(zip(missing, free, strict=True))
        taken = listing(f"{field} from {quote(headings.name(columns[field]))}" for field in missing)
        table.notes.append(f"Columns were taken in order: {taken}.")
    return {field: columns[field] for field in every if field in columns}


def _chosen_column(headings: Headings, field: str, wanted: str) -> int:
    found = headings.matches(wanted)
    if len(found) > 1:
        places = listing(j + 1 for j in found)
        raise InputError(f"{quote(wanted)} heads columns {places}; give a number", argument=field)
    if not found:
        raise headings.unknown(wanted, field)
    return found[0]
