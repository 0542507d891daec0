"""The Plans for tables of counts, which differ only in where their axes come from."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.frame.records import surroundings
from exactstat.reading.layouts.plan import Layout, Plan
from exactstat.reading.layouts.tables import number_axes
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.layouts.tables.count_columns import Holds
from exactstat.reading.layouts.tables.panels import Panel
from exactstat.reading.messages import Doubt, listing, quote, refusal
from exactstat.reading.options import OF_EDGES, ReadOptions
from exactstat.reading.remarks import SUMMARY, Remark, Rows, Taken
from exactstat.reading.syntax import words
from exactstat.text import Flag

_CAPTION_ROWS = 12
_MANY_HUNDREDS = 3  # groups, which are then unlikely all to number 100
_OF_VALUES = ("group_by", "label_column")
_OF_BINS = (*_OF_VALUES, *OF_EDGES)
_SCALED = (
    "The table mentions {scale}. Counts were read as written; if they are in larger units, the "
    "true intervals are narrower."
)


@dataclass(frozen=True, eq=False)
class Counts(Plan):
    @abstractmethod
    def axes(self) -> list[Axis]: ...

    @cached_property
    def panels(self) -> list[Panel]:
        panels = (Panel(self.frame, axis, self.group_by) for axis in self.axes())
        if found := [panel for panel in panels if panel.numeric]:
            return found
        raise no_counts()

    def admits(self, flags: ReadOptions) -> bool:
        """Bins that the user groups by are the names of samples."""
        names = flags.group_by
        return not any(p.axis.column in p.headings.matches(n) for n in names for p in self.panels)

    def remarks(self) -> Iterator[Remark]:
        frame, main, headings = self.frame, self.panels[0], self.panels[0].headings
        rows = np.concatenate([panel.rows for panel in self.panels])
        first, last = rows.min(), max(rows.max(), main.axis.closing_row)
        yield from surroundings(frame, headings, first, last)
        yield from (Rows(panel.margins, SUMMARY) for panel in self.panels)
        yield from (remark for panel in self.panels for remark in panel.remarks())
        if len(self.panels) == 1:
            handles = map(headings.handle, main.axis.columns)
            yield from map(Taken, ("label_column", "upper_column"), handles)
            yield Taken("group_by", tuple(map(headings.handle, main.keys)))
        unread = (j for j in main.roles if j not in main.counts and not self.columns)
        if named := listing(f"{headings.quoted(j)} ({main.roles[j]})" for j in unread):
            yield f"Not read as counts: {named}."
        yield from self._unit_doubts(first)

    def _unit_doubts(self, first: int) -> Iterator[Doubt]:
        """The numbers may be thousands or percentages."""
        frame, main, headings = self.frame, self.panels[0], self.panels[0].headings
        above = map(frame.filled_texts, range(max(first - _CAPTION_ROWS, 0), first))
        # The heading of the bins is no caption: it may give their own unit.
        captions = set[str]().union(*above).difference(headings.parts[main.axis.column])
        if scale := min(filter(None, map(words.SCALED.found, captions)), default=""):
            yield Doubt(_SCALED, scale=quote(scale))
        shares = [*main.roles.values()].count(Holds.PERCENTAGES)
        alike = shares > len(main.counts) or len(main.counts) >= _MANY_HUNDREDS
        captioned = any(map(words.PERCENT.within, captions - {*headings.names}))
        if (captioned or alike) and main.counts and main.add_up_to_100():
            yield Doubt(
                "The counts add up to about 100. If they are percentages, the true n is needed."
            )


def no_counts() -> InputError:
    template = "{flag} needs a column of values or bins, and a column of counts beside it"
    return refusal(template, Flag("layout"))


@dataclass(frozen=True, eq=False)
class LabelledBins(Counts):
    labels: tuple[Axis, ...]

    @property
    def layout(self) -> Layout:
        if self.labels[0].bins:
            return Layout("histogram", "counts in bins", _OF_BINS)
        return Layout("frequencies", "counts on a scale", _OF_VALUES)

    def axes(self) -> list[Axis]:
        return list(self.labels)


@dataclass(frozen=True, eq=False)
class LimitColumns(Counts):
    lower: int
    upper: int
    layout = Layout("histogram", "counts in bins", (*_OF_BINS, "upper_column"))

    def axes(self) -> list[Axis]:
        return [number_axes.limits_axis(self.frame, self.lower, self.upper)]


@dataclass(frozen=True, eq=False)
class CountedValues(Counts):
    """With a `position`, each of the values stands for a bin."""

    values: tuple[int, ...]  # the column of each panel
    position: str | None = None
    width: float | None = None

    @property
    def layout(self) -> Layout:
        said = f"counts of the values in {self.frame.body.headings.quoted(self.values[0])}"
        if self.position:
            return Layout(
                "histogram", said, (*_OF_BINS, "bin_position", "bin_width", "upper_column")
            )
        return Layout("frequencies", said, (*_OF_VALUES, "below_limit"))

    def axes(self) -> list[Axis]:
        spans = (range(*span) for span in pairwise([0, *self.values[1:], self.frame.width]))
        return [
            number_axes.binned_axis(self.frame, j, span, self.position, self.width)
            if self.position
            else number_axes.values_axis(self.frame, j, span)
            for j, span in zip(self.values, spans, strict=True)
        ]
