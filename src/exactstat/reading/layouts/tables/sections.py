"""Tables of counts one under another, each with a name on a row above its bins."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from exactstat.reading.cells import Indices
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings
from exactstat.reading.layouts.tables.axis import Axis, sums_of_others
from exactstat.reading.layouts.tables.blocks import Block
from exactstat.reading.remarks import Doubt, doubt
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind
from exactstat.text import Flag

_TITLE_REACH = 4  # rows above the first bin


@dataclass(frozen=True, eq=False)
class Sections:
    """A section starts after a break in the rows. Positions are those of the axis's entries."""

    frame: Frame
    axis: Axis
    headings: Headings
    margins: Indices
    numeric: list[int]

    def blocks(self) -> list[Block]:
        """One for each section, if there are several."""
        starts = [0]
        for start, stop in pairwise([*self._breaks(), self.axis.rows.size]):
            if start - starts[-1] > 1 and self._starts_anew(starts[-1], start, stop):
                starts.append(start)
        if len(starts) == 1 or self.axis.rows.size - starts[-1] < 2:
            return []
        names, heads, tops = zip(*map(self._opening, starts), strict=True)
        if len(set(names)) < len(names) and None in heads[1:]:
            names = tuple(name or f"Part {i + 1}" for i, name in enumerate(names))
        cuts = np.split(self.margins, np.searchsorted(self.margins, tops))[1:]
        entries = np.split(np.arange(self.axis.rows.size), starts[1:])
        return list(map(Block, names, entries, (each.tolist() for each in cuts), heads))

    def doubts(self) -> Iterator[Doubt]:
        """For a table that was not split, though its parts have titles."""
        rows, limits = self.axis.rows, self.axis.limits
        titled = filter(self._is_titled, self._breaks())
        starts = [i for i in titled if limits[i, 0] >= limits[i - 1, 1]]
        if starts and not self.frame.across:
            template = "The parts were joined, since their bins follow on; {flag} reads the first."
            yield doubt(template, Flag("last_row", str(rows[starts[0] - 1] + 1)))

    def _breaks(self) -> list[int]:
        return [*(np.flatnonzero(np.diff(self.axis.rows) > 1) + 1).tolist()]

    def _above(self, start: int) -> list[int]:
        """The filled rows between an entry and the one before it, from the nearest up."""
        first = int(self.axis.rows[start])
        after = self.axis.rows[start - 1] + 1 if start else max(first - _TITLE_REACH, 0)
        return [row for row in range(first - 1, after - 1, -1) if self.frame.filled[row]]

    def _starts_anew(self, first: int, start: int, stop: int) -> bool:
        """Whether the entries from `start` do not belong with those from `first`."""
        axis = self.axis
        if self._new_heading(start) or np.isin(axis.keys[start:stop], axis.keys[first:start]).any():
            return True
        if not axis.bins or stop - start < 2:
            return False
        earlier, later = axis.limits[first:start], axis.limits[start:stop]
        gap = max(later.min() - earlier.max(), earlier.min() - later.max())
        if gap >= 0:
            return self._is_titled(start) and gap > axis.bins[start].step
        counts = self.frame.glance(self.numeric[-1], axis.rows[first:stop], whole=True)
        in_line = bool(np.all(later[1:, 0] >= later[:-1, 1]) and self._titles(start))
        return in_line and not sums_of_others(axis.bins[first:stop], np.nan_to_num(counts)).any()

    def _is_titled(self, start: int) -> bool:
        """Whether a title follows an empty line here, and the first section has one too."""
        gap = self.frame.blank[self.axis.rows[start - 1] : self.axis.rows[start]].any()
        return bool(gap and self._titles(start) and self._titles(0))

    def _new_heading(self, start: int) -> str:
        """The heading for bins of another kind, if one comes before this entry."""
        frame, column = self.frame, self.axis.column
        for row in self._above(start):
            worded = min(frame.kind(row, column), frame.kind(row, self.numeric[-1])) >= Kind.TEXT
            if worded and frame.cell(row, column) not in self.headings.parts[column]:
                return frame.cell(row, column)
        return ""

    def _titles(self, start: int) -> list[int]:
        return [row for row in self._above(start) if self._is_title(row)]

    @property
    def _totals_lead(self) -> bool:
        return bool(np.any(self.margins < self.axis.rows[0]))

    def _is_title(self, row: int) -> bool:
        """A row of one cell, or a section's total under the section's name."""
        filled = self.frame.filled_columns(row)
        if row not in self.margins:
            return len(filled) == 1
        worded = self.frame.kind(row, filled[0]) >= Kind.TEXT
        return self._totals_lead and worded and not words.UNKNOWN.within(self.frame.first_text(row))

    def _opening(self, start: int) -> tuple[str, int | None, int]:
        """A section's name, the row of its own headings, and its first row."""
        frame, above, titles = self.frame, self._above(start), self._titles(start)[:1]
        worded = (row for row in above if frame.kind(row, self.numeric[0]) > Kind.MISSING)
        heads = [row for row in worded if row not in self.margins][:1]
        top = min([*titles, *heads] or above[: self._totals_lead], default=self.axis.rows[start])
        name = frame.first_text(titles[0]).rstrip(":") if titles else self._variable(start)
        return name, heads[0] if heads and start else None, top

    def _variable(self, start: int) -> str:
        if start or not any(map(self._new_heading, self._breaks())):
            return self._new_heading(start) if start else ""
        return self.headings.names[self.axis.column]
