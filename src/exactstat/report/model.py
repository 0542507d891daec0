"""The Report and its parts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from exactstat.report.cells import Cell
from exactstat.report.charts import Chart


@dataclass(frozen=True)
class Table:
    title: str
    columns: tuple[str, ...]
    rows: Sequence[tuple[Cell, ...]]
    # For each row, the key of its method (for its colour and help) or None. Empty if none has one.
    methods: tuple[str | None, ...] = ()


@dataclass(frozen=True)
class Plot:
    """A figure that is computed only if somebody looks at it."""

    key: str
    title: str  # short enough for a tab
    caption: str
    build: Callable[[], Chart]

    @cached_property
    def chart(self) -> Chart:
        return self.build()


@dataclass(frozen=True)
class Report:
    title: str
    inputs: tuple[tuple[str, Cell], ...]  # (label, value), for a report that is filed
    summary: Cell  # the finding, in plain sentences
    tables: tuple[Table, ...]
    notes: tuple[Cell, ...] = ()
    plots: tuple[Plot, ...] = ()
    # The results under stable keys, for JSON: dicts, lists, strings and numbers.
    values: Mapping[str, Any] = field(default_factory=dict)
