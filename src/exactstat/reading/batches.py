"""Cells -> rows of counts, for one test on every row."""

import re
from collections import Counter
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
from exactstat.reading.cells import Cells, Indices, pack, with_two_columns
from exactstat.reading.fields import assign_fields, reconcile
from exactstat.reading.headings import find_headings, spilled_rows
from exactstat.reading.kinds import Kind
from exactstat.reading.numerals import RATIO, is_number
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.reading.records import take_records
from exactstat.reading.roles import Role, Roles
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
    cells = with_two_columns(cells, options)
    if len(fields) == 2:
        cells = _with_ratios_split(cells)
    table = Table(cells, options, progress=progress)
    body = take_records(table, _with_every_row(table, find_body(table)))
    headings, rows = body.headings, body.rows
    columns = assign_fields(table, body, fields, optional, chosen)
    values: dict[str, Floats] = {}
    spilled = spilled_rows(table, headings, rows)
    problems = dict.fromkeys(spilled.tolist(), "the row has more cells than there are headings")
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
        values[field][spilled] = np.nan
    table.notes += reconcile(headings, columns, values)
    used = [
        j for j in range(len(headings.names)) if headings.names[j] or table.kinds(j, rows).any()
    ]
    used = [j for j in used if not spilled.size or headings.names[j]]
    width = max(0, *used, *columns.values()) + 1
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


def _with_ratios_split(cells: Cells) -> Cells:
    """Make two columns of one that is written 5/10, if no other columns could be the counts."""
    rows = [cells.row(row)[:50] for row in range(min(cells.n_rows, 100))]
    found = Counter(j for row in rows for j, text in enumerate(row) if RATIO.fullmatch(text))
    if len(found) != 1 or found.total() * 2 < sum(map(any, rows)):
        return cells
    if any(sum(map(is_number, row)) > 1 for row in rows) or cells.stored_numbers is not None:
        return cells
    (column,) = found

    def split(row: list[str]) -> list[str]:
        text = row[column] if column < len(row) else ""
        match = RATIO.fullmatch(text)
        parts = match.groups() if match else (text, text and "out of")
        return [*row[:column], *parts, *row[column + 1 :]]

    return Cells(pack(split(cells.row(row)) for row in range(cells.n_rows)), cells.origin)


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
