"""The numbers in a sheet's columns, with every bad cell named."""

from dataclasses import replace
from itertools import islice
from typing import Any, TypeVar

import numpy as np

from exactstat.checks import MAX_COUNT, Floats
from exactstat.sheets.observations import Observations
from exactstat.sheets.problems import InvalidInput, Problem
from exactstat.sheets.sheet import Sheet, fitted

_MOST_MARKED = 500
_EMPTY = Problem("Type or paste some data into the grid.")
T = TypeVar("T")


class SheetReader:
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
        self._mark_cells(column, problems)
        return fitted(values, self.length)

    def observations(self, column: int) -> Observations:
        found, problems = self.sheet.columns[column].observed
        self._mark_cells(column, problems)
        return replace(
            found, low=fitted(found.low, self.length), high=fitted(found.high, self.length)
        )

    def _mark_cells(self, column: int, problems: dict[int, str]) -> None:
        for row, problem in islice(problems.items(), _MOST_MARKED):
            self.mark(row, column, problem)

    def used_rows(self) -> Any:
        """The rows that hold anything."""
        filled = [column.filled(self.length) for column in self.sheet.columns]
        if not np.any(filled):
            raise InvalidInput([_EMPTY])
        return np.flatnonzero(np.any(filled, axis=0))

    def measured(self) -> dict[int, Observations]:
        """The columns that hold a measurement."""
        columns = {j: self.observations(j) for j in range(len(self.sheet.columns))}
        return self._some({j: each for j, each in columns.items() if not np.isnan(each.low).all()})

    def _some(self, filled: dict[int, T]) -> dict[int, T]:
        if not filled and not self.problems:
            raise InvalidInput([_EMPTY])
        return filled

    def counts(self, first: int) -> dict[int, Floats]:
        """The columns from `first` on that hold a number."""
        read = {j: self.numbers(j) for j in range(first, len(self.sheet.columns))}
        columns = self._some({j: each for j, each in read.items() if not np.isnan(each).all()})
        for j, counts in columns.items():
            self.mark_all(counts < 0, j, "a count cannot be negative")
            self.mark_all(counts % 1 > 0, j, "a count must be a whole number")
            self.mark_all(counts > MAX_COUNT, j, "a count must be at most 1e15")
            if not np.nan_to_num(counts).any():
                self.mark(int(np.argmax(counts == 0)), j, "the counts are all 0")
        return columns
