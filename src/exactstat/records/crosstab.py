"""Subjects counted into a 2×2 table, or one for each stratum."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactstat.errors import InputError
from exactstat.formatting import printed
from exactstat.records.picks import Pick, Taken, as_groups, as_sides, sides_of
from exactstat.records.selection import LeftOut, Rows
from exactstat.records.series import as_categories, label_of, paired_by_label
from exactstat.records.variables import Categories
from exactstat.records.words import named
from exactstat.results import Result, html_table

_MOST_SHOWN = 20  # strata


@dataclass(frozen=True, eq=False, repr=False)
class CrossTab(Result):
    """Counts that go into any test of tables.

    `table` is [[a, b], [c, d]], with the exposed in the first row and the events in the first
    column, and with strata on an axis before those. `exposure`, `outcome` and `strata` hold the
    levels in that order, and `names` the columns' names.
    """

    table: NDArray[np.int64]
    names: tuple[str, ...]
    exposure: tuple[str, ...]
    outcome: tuple[str, ...]
    strata: tuple[str, ...] | None
    omitted: tuple[LeftOut, ...]  # each has .column, .reason and .rows

    @property
    def left_out(self) -> int:
        """How many rows are in no cell."""
        return sum(each.rows for each in self.omitted)

    @property
    def notes(self) -> tuple[str, ...]:
        compared = (
            f"The rows are “{self.names[0]}”, {self.exposure[0]} against {self.exposure[1]}. "
            f"The columns are “{self.names[1]}”, {self.outcome[0]} against {self.outcome[1]}."
        )
        return (compared, *map(str, self.omitted))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.array(self.table, dtype, copy=copy)

    def _grid(self) -> list[list[str]]:
        strata = [[level] for level in self.strata] if self.strata else [list[str]()]
        outcomes = [f"{self.names[1]}: {level}" for level in self.outcome]
        grid = [[*self.names[2:], self.names[0], *outcomes]]
        for stratum, table in zip(strata[:_MOST_SHOWN], self.table.reshape(-1, 2, 2), strict=False):
            for level, counts in zip(self.exposure, table, strict=True):
                grid.append([*stratum, level, *map(str, counts)])
        return grid + [["…"] * len(grid[0])] * (len(strata) > _MOST_SHOWN)

    def __repr__(self) -> str:
        grid = self._grid()
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)) for row in grid]
        return printed(f"Counts of {self.table.sum():,} rows", lines, self.notes)

    def _repr_html_(self) -> str:
        heading, *rows = self._grid()
        return html_table(f"Counts of {self.table.sum():,} rows", heading, rows, self.notes)

    def _columns(self, level: float) -> dict[str, Any]:
        """A row for each cell."""
        strata = {"stratum": np.array(self.strata)[:, None, None]} if self.strata else {}
        levels = {"exposure": np.array(self.exposure)[:, None], "outcome": np.array(self.outcome)}
        return strata | levels | {"count": self.table}


def crosstab(
    exposure: Any, outcome: Any, *, strata: Any = None, exposed: Any = None, event: Any = None
) -> CrossTab:
    """Count subjects by exposure and outcome, from lists, arrays, or pandas or polars Series.

    Yes and no are recognised in their usual spellings. For other levels, `exposed` and `event`
    name the one that comes first, or a list of them, which are compared with all the rest. pandas
    Series are paired by their labels.

    >>> crosstab(["B", "A", "A", "B", "A"], ["no", "Yes", "yes", "yes", None], exposed="A")
    Counts of 4 rows
      exposure  outcome: yes  outcome: no
             A             2            0
             B             1            1
      note: The rows are “exposure”, A against B. The columns are “outcome”, yes against no.
      note: Left out 1 row where “outcome” is missing.
    """
    given = {"exposure": exposure, "outcome": outcome}
    given |= {} if strata is None else {"strata": strata}
    columns = paired_by_label({k: as_categories(v, k) for k, v in given.items()}, given)
    for argument, column in zip(given, columns, strict=True):
        if not column.labels:
            raise InputError.about(argument, "{name} has no values that are not missing")
    sides = _sides(columns[0], exposed, "exposed"), _sides(columns[1], event, "event")
    groups = [as_groups(column, Pick(column.name)) for column in columns[2:]]
    rows = Rows.all(columns[0].size).usable_in(*sides, *groups)
    if not rows.size:
        raise InputError(" ".join(["No rows are left.", *map(str, rows.left_out)]))
    table, levels = rows.tally(*groups, *sides).astype(np.int64), None
    if groups:
        filled = np.flatnonzero(table.any(axis=(1, 2)))
        table, levels = table[filled], tuple(groups[0].labels[i] for i in filled)
    table.flags.writeable = False
    names = tuple(column.name for column in columns)
    return CrossTab(table, names, sides[0].labels, sides[1].labels, levels, rows.left_out)


def _sides(column: Categories, chosen: Any, argument: str) -> Taken:
    several = isinstance(chosen, list | tuple | set | frozenset | range) or np.ndim(chosen)
    levels = () if chosen is None else tuple(map(label_of, chosen if several else [chosen]))
    if not levels and (several or not any(sides_of(column, Pick(column.name)))):
        template = "{name} must say which level of “{column}” comes first; it has {levels}"
        raise InputError.about(argument, template, column=column.name, levels=named(column.labels))
    try:
        return as_sides(column, Pick(column.name, levels))
    except InputError as error:
        raise InputError.about(argument, "{name}: {problem}", problem=error.message) from None
