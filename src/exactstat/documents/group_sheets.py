"""A sheet -> groups of measurements, with every bad cell named."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

import numpy as np

from exactstat.checks import MAX_COUNT, Floats, show
from exactstat.documents.problems import InvalidInput, Problem
from exactstat.documents.sheet import Sheet
from exactstat.errors import InputError
from exactstat.quantiles.data import Frequencies, Group, Histogram
from exactstat.reading.edges import edges_from_labels
from exactstat.reading.messages import plural

_MOST_MARKED = 500
_INFINITIES = {"∞": np.inf, "inf": np.inf, "-∞": -np.inf, "-inf": -np.inf}


class _Reader:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.length = sheet, sheet.length
        self.problems: list[Problem] = []

    def mark(self, row: int, column: int, message: str) -> None:
        name = self.sheet.columns[column].name
        if all(problem.place != (row, column) for problem in self.problems[:_MOST_MARKED]):
            self.problems.append(Problem(f"{name}, row {row + 1}: {message}", (row, column)))

    def mark_all(self, bad: Any, column: int, message: str) -> None:
        for row in np.flatnonzero(bad)[:_MOST_MARKED].tolist():
            self.mark(row, column, message)

    def stop_if_marked(self) -> None:
        if self.problems:
            raise InvalidInput(self.problems)

    def numbers(self, column: int) -> Floats:
        values, problems = self.sheet.columns[column].parsed
        for row, problem in islice(problems.items(), _MOST_MARKED):
            self.mark(row, column, problem)
        missing = self.length - values.size
        return np.concatenate([values, np.full(missing, np.nan)]) if missing else values

    def filled(self, first: int) -> dict[int, Floats]:
        """The columns from `first` on that hold a number."""
        columns = {j: self.numbers(j) for j in range(first, len(self.sheet.columns))}
        filled = {j: values for j, values in columns.items() if not np.isnan(values).all()}
        if not filled and not self.problems:
            raise InvalidInput([Problem("Type or paste some data into the grid.")])
        return filled

    def counts(self, first: int) -> dict[int, Floats]:
        columns = self.filled(first)
        for j, counts in columns.items():
            self.mark_all(counts < 0, j, "a count cannot be negative")
            self.mark_all(counts % 1 > 0, j, "a count must be a whole number")
            self.mark_all(counts > MAX_COUNT, j, "a count must be at most 1e15")
            if not np.nan_to_num(counts).any():
                self.mark(int(np.argmax(counts == 0)), j, "the counts are all 0")
        return columns

    def group(self, column: int, data: Any, *notes: str) -> Group:
        source = self.sheet.columns[column]
        return Group(source.name, data, (*source.notes, *filter(None, notes)))

    def counted_group(self, column: int, counts: Floats, build: Any, *notes: str) -> Group:
        blanks = int(np.isnan(counts).sum())
        note = f"{plural(blanks, 'blank count')} taken as 0." if blanks else ""
        return self.group(column, build(np.nan_to_num(counts)), *notes, note)


def samples(sheet: Sheet, settings: Mapping[str, Any]) -> tuple[Group, ...]:
    reader = _Reader(sheet)
    columns = reader.filled(0)
    reader.stop_if_marked()
    groups = []
    for j, values in columns.items():
        present = ~np.isnan(values)
        # Blanks below the last entry are only the end of a shorter column.
        entries = [row for row, text in sheet.columns[j].typed.items() if text.strip()]
        last = max([present.size - 1 - int(present[::-1].argmax()), *entries])
        skipped = last + 1 - int(present.sum())
        note = f"{plural(skipped, 'blank or missing cell')} left out." if skipped else ""
        groups.append(reader.group(j, values if present.all() else values[present], note))
    return tuple(groups)


def pairs(sheet: Sheet, settings: Mapping[str, Any]) -> tuple[Group, ...]:
    reader = _Reader(sheet)
    columns = reader.filled(0)
    for j, values in list(columns.items())[2:]:
        reader.mark_all(~np.isnan(values), j, "the sign test takes one column, or two for pairs")
    reader.stop_if_marked()
    if len(columns) == 1:
        return samples(sheet, settings)
    missing = np.isnan(list(columns.values())).sum(axis=0)
    if missing.all():
        raise InvalidInput([Problem("No row has both values of a pair.")])
    halves = int((missing == 1).sum())
    note = f"{plural(halves, 'pair')} with a missing value left out." if halves else ""
    return tuple(reader.group(j, values[missing == 0], note) for j, values in columns.items())


def frequencies(sheet: Sheet, settings: Mapping[str, Any]) -> tuple[Group, ...]:
    reader = _Reader(sheet)
    values, columns = reader.numbers(0), reader.counts(1)
    used = ~np.isnan(values)
    for counts in columns.values():
        reader.mark_all(~used & ~np.isnan(counts), 0, "this count has no value")
    reader.stop_if_marked()
    return tuple(
        reader.counted_group(j, counts[used], lambda each: Frequencies(values[used], each))
        for j, counts in columns.items()
    )


def histograms(sheet: Sheet, settings: Mapping[str, Any]) -> tuple[Group, ...]:
    reader = _Reader(sheet)
    columns = reader.counts(2)
    counted: Any = ~np.isnan([np.full(reader.length, np.nan), *columns.values()]).all(axis=0)
    rows = [
        row
        for row in range(reader.length)
        if counted[row] or (sheet.text(row, 0) + sheet.text(row, 1)).strip()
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
    return tuple(reader.counted_group(j, each[rows], build, *notes) for j, each in columns.items())


def _infinity(text: str) -> float | None:
    return _INFINITIES.get(text.strip().lower().replace("−", "-").lstrip("+"))


def _limits(reader: _Reader, column: int, rows: list[int]) -> list[float]:
    values, problems = reader.sheet.columns[column].parsed
    limits = []
    for row in rows:
        infinity = _infinity(reader.sheet.text(row, column))
        if infinity is None and row in problems:
            reader.mark(row, column, problems[row])
        limits.append(infinity or (float(values[row]) if row < values.size else np.nan))
    return limits


def _edges(reader: _Reader, rows: list[int]) -> list[float]:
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
