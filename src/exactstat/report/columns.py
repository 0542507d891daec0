"""A long table that is kept by columns, so that it can be written without making each cell."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from exactstat.checks import Floats
from exactstat.interval import Interval
from exactstat.report.cells import Cell, Near, PValue
from exactstat.report.model import LazyRows


@dataclass(frozen=True)
class Numbers:
    """A column of cells of one kind. `arguments` has a row for each argument of that kind."""

    kind: type[float] | type[PValue] | type[Interval]
    arguments: Floats
    is_blank: Any  # where the cell is None
    landmarks: Floats | None = None  # each row's own, if its cell is `Near` one

    def cells(self, where: Any = slice(None)) -> list[Cell]:
        made: Iterable[Cell] = map(self.kind, *self.arguments[:, where].tolist())
        if self.landmarks is not None:
            made = map(Near, made, zip(self.landmarks[where].tolist()))
        blanks = self.is_blank[where].tolist()
        return [None if is_blank else cell for cell, is_blank in zip(made, blanks, strict=True)]


Column = Numbers | Sequence[Cell]


class ColumnRows(LazyRows[tuple[Cell, ...]]):
    """`columns` gives the columns of a slice of the rows. Intervals must come as Numbers."""

    def __init__(self, count: int, columns: Callable[[slice], list[Column]]) -> None:
        super().__init__(count, lambda part: list(zip(*map(cells_of, columns(part)), strict=True)))
        self.columns = columns


def cells_of(column: Column) -> Sequence[Cell]:
    return column.cells() if isinstance(column, Numbers) else column


def columns_of(rows: Sequence[tuple[Cell, ...]], part: slice) -> list[Column]:
    return rows.columns(part) if isinstance(rows, ColumnRows) else [*zip(*rows[part], strict=True)]
