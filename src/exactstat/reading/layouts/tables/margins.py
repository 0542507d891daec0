"""The rows of a table of counts that are not bins: totals, unknowns and summaries."""

from itertools import takewhile

import numpy as np

from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import are_years
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.labels import is_date
from exactstat.reading.syntax.texts import Indices

_MOST_OUTSIDE = 60  # rows above or below the bins
_MOST_COLUMNS = 50
_HEADER_REACH = 5
_COUNTS = words.Words(words.TOTAL, words.UNKNOWN)


def margin_label(frame: Frame, axis: Axis, row: int) -> str:
    """A row's label, which a total may have in a column further left."""
    own = next(filter(None, (frame.cell(row, j) for j in axis.columns)), "")
    left = [j for j in range(axis.span.start, axis.column) if frame.kind(row, j) == Kind.SUMMARY]
    return frame.cell(row, left[-1]) if left and (not own or words.NIL.fills(own)) else own


class Margins:
    def __init__(self, frame: Frame, axis: Axis, columns: list[int]) -> None:
        self.frame, self.axis, self.all = frame, axis, columns[:_MOST_COLUMNS]
        # A year in a column of years heads nothing.
        others = [j for j in self.all if not are_years(frame.texts(j, axis.rows[:3]))]
        self.columns = others or self.all

    def rows(self) -> Indices:
        """The rows above, among and below the bins that have numbers in the columns of counts."""
        frame, rows, (first, last) = self.frame, self.frame.open, self.axis.rows[[0, -1]]
        among = np.setdiff1d(first + np.flatnonzero(frame.numeric[first:last]), self.axis.rows)
        found = [
            *takewhile(self._is_below_headings, rows[rows < first][::-1][:_MOST_OUTSIDE]),
            *(row for row in among if not (self._is_worded(row) or self._has_years(row))),
            *takewhile(self._is_above_notes, rows[rows > last][:_MOST_OUTSIDE]),
        ]
        return np.array(
            sorted(row for row in found if frame.numbers_in_row(row, self.all)), np.intp
        )

    def _is_above_notes(self, row: int) -> bool:
        return not (words.FOOTNOTE.starts(self.frame.first_text(row)) or self._is_worded(row))

    def _is_below_headings(self, row: int) -> bool:
        heads = not self.frame.start_given and (self._has_years(row) or self._tops_table(row))
        return not (heads or self._is_worded(row))

    def _is_worded(self, row: int) -> bool:
        with_units = self.frame.kind(self.axis.rows[0], self.columns[0]) == Kind.QUANTITY
        least = Kind.TEXT if with_units else Kind.QUANTITY
        worded = sum(self.frame.kind(row, j) >= least for j in self.columns)
        return worded >= max(len(self.frame.numbers_in_row(row, self.columns)), 1)

    def _has_years(self, row: int) -> bool:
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
        if _COUNTS.within(label) or is_date(label):
            return False
        above = np.flatnonzero(frame.filled[:row])[-_HEADER_REACH:]
        bare = frame.across or not np.any(frame.kinds(self.all[-1], above) > Kind.MISSING)
        return bare and not self._adds_up(row)
