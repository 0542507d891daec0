"""Samples, frequencies and histograms in a sheet."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from exactstat.analyses.shared.groups import group_of, samples, samples_sheet, size, values_column
from exactstat.checks import Floats, show
from exactstat.errors import InputError
from exactstat.formatting import counted
from exactstat.quantiles.data import Group, Histogram
from exactstat.reading.syntax.edges import edges_from_labels
from exactstat.sheets.reader import SheetReader
from exactstat.sheets.shape import Shape
from exactstat.sheets.sheet import Column, Sheet

_INFINITIES = {"∞": np.inf, "inf": np.inf, "-∞": -np.inf, "-inf": -np.inf}


def _counted_group(sheet: Sheet, column: int, counts: Floats, build: Any, *notes: str) -> Group:
    blanks = int(np.isnan(counts).sum())
    note = f"{counted(blanks, 'blank count')} taken as 0." if blanks else ""
    return group_of(sheet, column, build(np.nan_to_num(counts)), *notes, note)


def _frequencies(sheet: Sheet, settings: Mapping[str, str]) -> tuple[Group, ...]:
    reader = SheetReader(sheet)
    values, columns = reader.observations(0), reader.counts(1)
    used = ~np.isnan(values.low)
    for counts in columns.values():
        reader.mark_all(~used & ~np.isnan(counts), 0, "this count has no value")
    reader.stop_if_marked()
    return tuple(
        _counted_group(sheet, j, counts[used], partial(values.data, used), *values.notes)
        for j, counts in columns.items()
    )


def _histograms(sheet: Sheet, settings: Mapping[str, str]) -> tuple[Group, ...]:
    reader = SheetReader(sheet)
    columns = reader.counts(2)
    has_count: Any = ~np.isnan([np.full(reader.length, np.nan), *columns.values()]).all(axis=0)
    rows = [
        row
        for row in range(reader.length)
        if has_count[row] or (sheet.text(row, 0) + sheet.text(row, 1)).strip()
    ]
    has_labels = any(
        _infinity(sheet.text(row, 0)) is None for row in sheet.columns[0].parsed.problems
    )
    notes: tuple[str, ...] = ()
    if has_labels and not any(sheet.text(row, 1).strip() for row in rows):
        try:
            binning = edges_from_labels([sheet.text(row, 0) for row in rows])
            build, notes = binning.histogram, binning.notes
        except InputError as error:
            reader.mark(rows[error.index[0] if error.index else 0], 0, str(error))
    else:
        edges = _edges(reader, rows)

        def build(counts: Any) -> Histogram:
            return Histogram(edges, counts)

    reader.stop_if_marked()
    return tuple(_counted_group(sheet, j, each[rows], build, *notes) for j, each in columns.items())


def _infinity(text: str) -> float | None:
    return _INFINITIES.get(text.strip().lower().replace("−", "-").lstrip("+"))


def _limits(reader: SheetReader, column: int, rows: list[int]) -> list[float]:
    values, problems = reader.sheet.columns[column].parsed
    limits = []
    for row in rows:
        infinity = _infinity(reader.sheet.text(row, column))
        if infinity is None and row in problems:
            reader.mark(row, column, problems[row])
        limits.append(infinity or (float(values[row]) if row < values.size else np.nan))
    return limits


def _edges(reader: SheetReader, rows: list[int]) -> list[float]:
    """A blank limit is its neighbour's, or open if it is an outer one."""
    starts, stops = _limits(reader, 0, rows), _limits(reader, 1, rows)
    edges = [-np.inf if not rows or np.isnan(starts[0]) else starts[0]]
    for i, row in enumerate(rows):
        following = starts[i + 1] if i + 1 < len(rows) else np.nan
        stop, place = (following, (i + 1, 0)) if np.isnan(stops[i]) else (stops[i], (i, 1))
        if np.isnan(stop) and i + 1 == len(rows):
            stop, place = np.inf, (i, 1)
        if np.isnan(stop):
            reader.mark(row, 1, "this bin needs an upper edge")
        elif stop <= edges[-1]:
            message = f"edges must rise, but {show(stop)} is not above {show(edges[-1])}"
            reader.mark(rows[place[0]], place[1], message)
        elif following < stop or following > stop:
            reader.mark(
                rows[i + 1], 0,
                f"this bin must start where the one before ends, at {show(stop)}; for bins such "
                "as 0-4 and 5-9, type those labels under From and leave To empty",
            )  # fmt: skip
        edges.append(stop)
    return edges


def _counts_sheet(groups: Sequence[Any], *labels: Column) -> Sheet:
    return Sheet((*labels, *(Column(g.name, g.data.counts, notes=g.notes) for g in groups)))


def _frequencies_sheet(groups: Sequence[Any]) -> Sheet:
    return _counts_sheet(groups, values_column("Value", groups[0]))


def _histogram_sheet(groups: Sequence[Any]) -> Sheet:
    edges = [{np.inf: "∞", -np.inf: "−∞"}.get(edge, edge) for edge in groups[0].data.edges.tolist()]
    return _counts_sheet(groups, Column.of("From", edges[:-1]), Column.of("To", edges[1:]))


SAMPLES = Shape(
    "groups",
    samples,
    samples_sheet,
    size,
    "One column of values for each group. Write <0.5 for one below a detection limit.",
    advice="For yes/no answers, use Data ▸ Count a yes/no column.",
)
FREQUENCIES = Shape(
    "groups",
    _frequencies,
    _frequencies_sheet,
    size,
    "Each value, and how often each group had it.",
    fixed=1,
)
HISTOGRAMS = Shape(
    "groups",
    _histograms,
    _histogram_sheet,
    size,
    "Each bin's edges, or a label such as 0-4 under From, and each group's count.",
    fixed=2,
)
