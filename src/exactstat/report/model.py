"""The Report and its parts."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from exactstat.method import Method
from exactstat.report.answer import Answer
from exactstat.report.cells import Cell, joined, say
from exactstat.report.charts import Chart
from exactstat.report.look import Look

Row = TypeVar("Row")


@dataclass(frozen=True)
class Table:
    """Code knows a table and its columns by their keys. The titles are for people."""

    key: str
    title: str
    columns: Mapping[str, str]  # key -> heading
    rows: Sequence[tuple[Cell, ...]]
    methods: tuple[Method | None, ...] = ()  # each row's, for its colour and help; or empty
    is_main: bool = False  # it is part of the answer, so it shows without being asked for

    @classmethod
    def of(
        cls,
        key: str,
        title: str,
        columns: Mapping[str, str],
        rows: Sequence[Mapping[str, Cell]],
        methods: Iterable[Method | None] = (),
        is_main: bool = False,
    ) -> "Table":
        """From cells by key, without the columns in which no row has one."""
        used = {k: name for k, name in columns.items() if any(k in row for row in rows)}
        return cls(
            key, title, used, [tuple(map(r.get, used)) for r in rows], tuple(methods), is_main
        )

    @property
    def headings(self) -> tuple[str, ...]:
        return tuple(self.columns.values())


@dataclass(frozen=True)
class Plot:
    """A figure that is computed only if somebody looks at it."""

    key: str
    title: str  # short enough for a tab
    caption: str
    build: Callable[[], Chart]
    look: Look = field(default_factory=Look)

    def chart(self) -> Chart:
        with np.errstate(all="ignore"):
            return replace(self.build(), look=self.look)


@dataclass(frozen=True)
class Report:
    title: str
    inputs: tuple[tuple[str, Cell], ...]  # (label, value), for a report that is filed
    summary: Cell  # the finding, in plain sentences
    tables: tuple[Table, ...]
    notes: tuple[Cell, ...] = ()
    plots: tuple[Plot, ...] = ()
    # The results under stable keys, for JSON: dicts, lists, strings, numbers and PValues.
    values: Mapping[str, Any] = field(default_factory=dict)
    data: tuple[Table, ...] = ()  # what went in, for a report that is filed
    answer: Answer = field(default_factory=Answer)
    csv_tables: tuple[Table, ...] = ()  # where a CSV file holds the results in fewer tables
    terms: Mapping[str, str] = field(default_factory=dict)  # what it adds to the glossary
    # Cells of the grid that were of no use, by (row, column), each with the reason.
    bad_cells: Mapping[tuple[int, int], str] = field(default_factory=dict)
    awaited: str = ""  # the slow part that it still lacks, such as "the unconditional test"
    warnings: tuple[str, ...] = ()  # where the data might have been meant otherwise

    def is_main(self, table: Table) -> bool:
        """Whether a table is part of the answer. With no other answer, the first one is."""
        return table.is_main or (table is self.tables[0] and not self.answer.rows())

    def with_looks(self, looks: Mapping[str, Look]) -> "Report":
        plots = (replace(plot, look=looks.get(plot.key, Look())) for plot in self.plots)
        return replace(self, plots=tuple(plots))

    @property
    def input_line(self) -> Cell:
        return joined((say("{name}: {cell}", name=n, cell=c) for n, c in self.inputs), "; ")

    @property
    def methods(self) -> list[Method]:
        """Those in its tables, each once."""
        return list(dict.fromkeys(m for table in self.tables for m in table.methods if m))


class LazyRows(Sequence[Row]):
    """Rows that are made when they are read, for a table that may have a million."""

    def __init__(self, count: int, make: Callable[[slice], list[Row]]) -> None:
        self._count, self._make = count, make

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self._make(index)
        start = range(self._count)[index]
        return self._make(slice(start, start + 1))[0]

    def __iter__(self) -> Iterator[Row]:
        for start in range(0, self._count, 5000):
            yield from self._make(slice(start, start + 5000))
