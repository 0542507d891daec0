"""The rows of a table of counts that are not bins: totals, unknowns and summaries."""

from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

import numpy as np

from exactstat.reading.cells import Indices
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import are_years
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.labels import is_date

_MOST_OUTSIDE = 60  # rows above or below the bins
_MOST_COLUMNS = 50
_HEADER_REACH = 5
_COUNTS = words.Words(words.TOTAL, words.UNKNOWN)


def margin_label(frame: Frame, axis: Axis, row: int) -> str:
    """A row's label, which a total may have in a column further left."""
    own = next(filter(None, (frame.cell(row, j) for j in axis.columns)), "")
    left = [j for j in range(axis.span.start, axis.column) if frame.kind(row, j) == Kind.SUMMARY]
    return frame.cell(row, left[-1]) if left and (not own or words.NIL.fills(own)) else own


def margin_rows(frame: Frame, axis: Axis, columns: list[int]) -> Indices:
    """The rows above, among and below the bins that have numbers in the columns of counts."""
    search = _Search(frame, axis, columns[:_MOST_COLUMNS])
    first, last, rows = axis.rows[0], axis.rows[-1], np.flatnonzero(frame.open)
    among = np.setdiff1d(first + np.flatnonzero(frame.numeric[first:last]), axis.rows)
    found = [
        *takewhile(search.is_below_headings, rows[rows < first][::-1][:_MOST_OUTSIDE].tolist()),
        *(row for row in among.tolist() if not search.is_worded(row) and not search.has_years(row)),
        *takewhile(search.is_above_notes, rows[rows > last][:_MOST_OUTSIDE].tolist()),
    ]
    return np.array(sorted(row for row in found if frame.numbers_in_row(row, search.all)), np.intp)


@dataclass(frozen=True, eq=False)
class _Search:
    frame: Frame
    axis: Axis
    all: list[int]

    @cached_property
    def columns(self) -> list[int]:
        """A year in a column of years heads nothing."""
        top = self.axis.rows[:3]
        return [j for j in self.all if not are_years(self.frame.texts(j, top))] or self.all

    def is_above_notes(self, row: int) -> bool:
        return not (words.FOOTNOTE.starts(self.frame.first_text(row)) or self.is_worded(row))

    def is_below_headings(self, row: int) -> bool:
        if self.is_worded(row):
            return False
        return self.frame.start_given or not (self.has_years(row) or self._tops_table(row))

    def is_worded(self, row: int) -> bool:
        with_units = self.frame.kind(self.axis.rows[0], self.columns[0]) == Kind.QUANTITY
        least = Kind.TEXT if with_units else Kind.QUANTITY
        worded = sum(self.frame.kind(row, j) >= least for j in self.columns)
        return worded >= max(len(self.frame.numbers_in_row(row, self.columns)), 1)

    def has_years(self, row: int) -> bool:
        """Whether the row's numbers are years that head the columns, and no total."""
        numbers = self.frame.numbers_in_row(row, self.columns)
        if sum(map(words.YEAR.fills, numbers)) * 2 < max(len(numbers), 1):
            return False
        counted = len(numbers) == 1 and _COUNTS.within(margin_label(self.frame, self.axis, row))
        return not (counted or self._adds_up(row))

    def _adds_up(self, row: int) -> bool:
        values = self.frame.glance(self.columns[0], np.append(self.axis.rows, row), whole=True)
        return bool(np.nansum(values[:-1]) == values[-1])

    def _tops_table(self, row: int) -> bool:
        """Whether a row of numbers above the bins has nothing over it, and so is their heading."""
        frame, label = self.frame, margin_label(self.frame, self.axis, row)
        if not frame.numbers_in_row(row, self.all) or _COUNTS.within(label) or is_date(label):
            return False
        above = np.flatnonzero(frame.filled[:row])[-_HEADER_REACH:]
        bare = frame.across or not np.any(frame.kinds(self.all[-1], above) > Kind.MISSING)
        return bare and not self._adds_up(row)
