"""The groups of a table of counts: named in columns, in the labels, or above sections."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings
from exactstat.reading.frame.levels import Levels, levels_of
from exactstat.reading.layouts.tables.axis import Axis, overlap, sums_of_others
from exactstat.reading.messages import Doubt
from exactstat.reading.options import NONE
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag

_MOST_KEYS = 4
_MOST_CANDIDATES = 8
_SEARCHED_COLUMNS = 50
_TITLE_REACH = 4  # rows above the first bin


@dataclass(frozen=True, eq=False)
class Block:
    name: str
    entries: Indices  # positions in the axis
    margins: list[int]  # rows
    heading_row: int | None = None  # where the block has headings of its own


def key_columns(frame: Frame, axis: Axis, headings: Headings, numeric: list[int]) -> list[int]:
    """The fewest columns within whose groups no bin repeats or overlaps."""

    def distinct(*codes: Indices) -> int:
        return len(np.unique(np.column_stack(codes), axis=0))

    named = _naming_columns(frame, axis, headings, numeric)
    if not axis.repeats:  # each group may have bins of its own
        parts = {
            j: (axis.limits[codes == c] for c in np.unique(codes)) for j, codes in named.items()
        }
        counts = np.nan_to_num(frame.glance(numeric[-1], axis.rows, whole=True))
        apart = [j for j in parts if not any(map(overlap, parts[j]))][:1]
        return [] if apart and sums_of_others(axis.bins, counts).any() else apart
    most = _MOST_KEYS * (distinct(axis.keys, *named.values()) == axis.rows.size)
    for columns in (c for size in range(most) for c in combinations(named, size + 1)):
        codes = [named[j] for j in columns]
        if distinct(axis.keys, *codes) == axis.rows.size >= 2 * distinct(*codes):
            return sorted(columns)
    return []


def _naming_columns(
    frame: Frame, axis: Axis, headings: Headings, numeric: list[int]
) -> dict[int, Indices]:
    """Each row's group by each of them. Words name a group better than the codes beside them."""
    beside, named = [j for j in numeric if j > axis.column], {}
    counts = [j for j in beside if not headings.is_just(words.GROUPING, j)]
    for j in axis.span[:_SEARCHED_COLUMNS]:
        if [j] != beside:
            sizes = np.bincount((levels := levels_of(frame, [j], axis.rows)).codes)
            # Among counts, each number must come equally often, as years and codes for groups do.
            if 1 < sizes.size <= axis.rows.size / 2 and not (j in counts and np.ptp(sizes)):
                named[j] = levels
    order = sorted(named, key=lambda j: (j in numeric, -len(named[j].names[0])))
    return {j: named[j].codes for j in order[:_MOST_CANDIDATES]}


def blocks_by_levels(axis: Axis, rows: Indices, levels: Levels) -> list[Block]:
    """`rows` are the axis's rows and the margins."""
    binned, entries = np.isin(rows, axis.rows), np.searchsorted(axis.rows, rows)
    return [
        Block(name, entries[members[binned[members]]], rows[members[~binned[members]]].tolist())
        for name, members in zip(levels.names, levels.members, strict=True)
    ]


@dataclass(frozen=True, eq=False)
class Sections:
    """A section starts after a break in the rows. Positions are those of the axis's entries."""

    frame: Frame
    axis: Axis
    headings: Headings
    margins: Indices
    numeric: list[int]

    def by_wording(self) -> list[Block]:
        """Labels that name their group too, as "Male 0-4" and "0-4 F" do."""
        axis, wording = self.axis, re.compile(r"[^\W\d_]+").findall
        others = {row: wording(self.frame.cell(row, axis.column)) for row in self.margins.tolist()}
        for end in (0, -1) if axis.bins else ():
            names = np.array([(wording(each.label) or [""])[end] for each in axis.bins])
            groups = {name: np.flatnonzero(names == name) for name in dict.fromkeys(names.tolist())}
            if all(name and 1 < own.size == len({*axis.keys[own]}) for name, own in groups.items()):
                margins = ([row for row in others if name in others[row]] for name in groups)
                return list(map(Block, groups, groups.values(), margins))
        return []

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
            names = tuple(f"{name or 'Part'} {i + 1}" for i, name in enumerate(names))
        cuts = np.split(self.margins, np.searchsorted(self.margins, tops))[1:]
        entries = np.split(np.arange(self.axis.rows.size), starts[1:])
        return list(map(Block, names, entries, (each.tolist() for each in cuts), heads))

    def doubts(self, blocks: list[Block]) -> Iterator[Doubt]:
        """Bins that follow on may be one table or several, whatever titles or names they have."""
        rows, limits = self.axis.rows, self.axis.limits
        titled = (i for i in self._breaks() if self._titles(i) and self._titles(0))
        starts = [i for i in titled if limits[i, 0] >= limits[i - 1, 1] and not self.frame.across]
        if len(blocks) > 1:
            if any(map(self._follows_on, starts)) and not self.axis.clashes:
                template = "The parts were kept apart, but their bins meet; {flag} joins them."
                yield Doubt(template, flag=Flag("group_by", NONE))
            return
        for start in starts[:1]:
            template = "The parts were joined, since their bins follow on; {flag} reads the first."
            yield Doubt(template, flag=Flag("last_row", str(rows[start - 1] + 1)))
        yield from self._name_doubts()

    def _name_doubts(self) -> Iterator[Doubt]:
        rows = self.axis.rows
        named = _naming_columns(self.frame, self.axis, self.headings, self.numeric)
        for j, codes in named.items():
            sizes, name = np.bincount(codes), self.headings.quoted(j)
            in_runs = sizes.min() > 1 and np.all(np.diff(codes) >= 0)
            if in_runs and j not in self.numeric and all(self.frame.texts(j, rows)):
                template = "The groups in {name} were joined; {flag} keeps them apart."
                yield Doubt(template, name=name, flag=Flag("group_by", self.headings.handle(j)))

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
        if (
            self._new_heading(start)
            or self._new_heading(start, self.numeric[-1])
            or np.isin(axis.keys[start:stop], axis.keys[first:start]).any()
        ):
            return True
        if not axis.bins or stop - start < 2:
            return stop - start > 1 and self._is_titled(start)
        earlier, later = axis.limits[first:start], axis.limits[start:stop]
        if later.min() >= earlier.max() or earlier.min() >= later.max():
            headed = len(self._above(start)) > 1  # it has headings, or the last part a total
            return self._is_titled(start) and (headed or not self._follows_on(start))
        counts = self.frame.glance(self.numeric[-1], axis.rows[first:stop], whole=True)
        anew = self._titles(start) or later.min() <= earlier.min()
        in_line = bool(np.all(later[1:, 0] >= later[:-1, 1]) and anew)
        return in_line and not sums_of_others(axis.bins[first:stop], np.nan_to_num(counts)).any()

    def _follows_on(self, start: int) -> bool:
        bins = self.axis.bins
        return bool(bins) and 0 <= bins[start].low - bins[start - 1].high <= bins[start].step

    def _is_titled(self, start: int) -> bool:
        """Whether a title follows an empty line here, and the first section has one too."""
        gap = self.frame.blank[self.axis.rows[start - 1] : self.axis.rows[start]].any()
        return bool(gap and self._titles(start) and self._titles(0))

    def _new_heading(self, start: int, column: int | None = None) -> str:
        """Another heading for the bins, or for a column, if one comes before this entry."""
        frame, column = self.frame, self.axis.column if column is None else column
        for row in self._above(start):
            worded = min(frame.kind(row, column), frame.kind(row, self.numeric[-1])) >= Kind.TEXT
            if worded and frame.cell(row, column) not in self.headings.parts[column]:
                return frame.cell(row, column)
        return ""

    def _titles(self, start: int) -> list[int]:
        return list(filter(self._is_title, self._above(start)))

    def _is_title(self, row: int) -> bool:
        """A row of one cell, or a section's total under the section's name."""
        filled = self.frame.filled_columns(row)
        if row not in self.margins:
            return len(filled) == 1
        totals_lead = bool(self.margins[0] < self.axis.rows[0])
        return totals_lead and self.frame.kind(row, filled[0]) >= Kind.TEXT

    def _opening(self, start: int) -> tuple[str, int | None, int]:
        """A section's name, the row of its own headings, and its first row."""
        frame, above, titles = self.frame, self._above(start), self._titles(start)[:1]
        worded = (row for row in above if frame.kind(row, self.numeric[0]) > Kind.MISSING)
        heads = [row for row in worded if row not in self.margins][:1]
        totals_lead = np.any(self.margins < self.axis.rows[0])
        top = min([*titles, *heads] or above[: int(totals_lead)], default=self.axis.rows[start])
        name = frame.first_text(titles[0]).rstrip(":") if titles else self._new_heading(start)
        if not (start or titles):
            several = any(map(self._new_heading, self._breaks()))
            name = self.headings.names[self.axis.column] * several
        return name, heads[0] if heads else None, top
