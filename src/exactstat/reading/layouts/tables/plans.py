"""The Plans for tables of counts, which differ only in where their axes come from."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.frame.records import surroundings
from exactstat.reading.layouts.plan import Plan
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.layouts.tables.number_axes import binned_axis, limits_axis, values_axis
from exactstat.reading.layouts.tables.panels import Panel
from exactstat.reading.messages import listing, quote, refusal
from exactstat.reading.options import ReadOptions
from exactstat.reading.remarks import SUMMARY, Doubt, Remark, Rows, Taken
from exactstat.reading.syntax import words
from exactstat.reading.syntax.typography import folded
from exactstat.text import Flag, Message

_CAPTION_ROWS = 12
_OF_BINS = ("group_by", "label_column", "bin_reading", "lowest_edge", "highest_edge")


@dataclass(frozen=True, eq=False)
class Counts(Plan):
    @property
    def layout(self) -> str:
        return "histogram"

    @property
    def summary(self) -> str:
        return "counts in bins"

    @property
    def options(self) -> tuple[str, ...]:
        return _OF_BINS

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
        frame, main = self.frame, self.panels[0]
        rows = np.concatenate([panel.rows for panel in self.panels])
        last = max(rows.max(), main.axis.closing_row)
        yield from surroundings(frame, main.headings, rows.min(), last)
        yield from (Rows(panel.margins, SUMMARY) for panel in self.panels)
        yield from (remark for panel in self.panels for remark in panel.remarks())
        if len(self.panels) == 1:
            handles = map(main.headings.handle, main.axis.columns)
            yield from map(Taken, ("label_column", "upper_column"), handles)
            yield Taken("group_by", tuple(map(main.headings.handle, main.keys)))
        roles = main.roles.items()
        unread = [
            f"{main.headings.quoted(j)} ({role})" for j, role in roles if j not in main.counts
        ]
        if unread and not self.columns:
            yield f"Not read as counts: {listing(unread)}."
        yield from self._scale_doubt(rows.min())

    def _scale_doubt(self, first: int) -> Iterator[Doubt]:
        """The heading of the bins is no caption: it may give their own unit."""
        main, rows = self.panels[0], range(max(first - _CAPTION_ROWS, 0), first)
        captions = {text for row in rows for text in self.frame.filled_texts(row)}
        captions -= {*main.headings.parts[main.axis.column]}
        matches = map(words.SCALED.pattern.search, map(folded, captions))
        if found := sorted(match[0] for match in matches if match):
            template = (
                "The table mentions {scale}. Counts were read as written; if they are in larger "
                "units, the true intervals are narrower."
            )
            yield Doubt(Message(template, scale=quote(found[0])))


def no_counts() -> InputError:
    template = "{flag} needs a column of values or bins, and a column of counts beside it"
    return refusal(template, Flag("layout"))


@dataclass(frozen=True, eq=False)
class LabelledBins(Counts):
    labels: tuple[Axis, ...]

    def axes(self) -> list[Axis]:
        return list(self.labels)


@dataclass(frozen=True, eq=False)
class LimitColumns(Counts):
    lower: int
    upper: int

    @property
    def options(self) -> tuple[str, ...]:
        return (*_OF_BINS, "upper_column")

    def axes(self) -> list[Axis]:
        return [limits_axis(self.frame, self.lower, self.upper)]


@dataclass(frozen=True, eq=False)
class CountedValues(Counts):
    """With a `position`, each of the values stands for a bin."""

    values: tuple[int, ...]  # the column of each panel
    position: str | None = None
    width: float | None = None

    @property
    def layout(self) -> str:
        return "histogram" if self.position else "frequencies"

    @property
    def summary(self) -> str:
        return f"counts of the values in {self.frame.body.headings.quoted(self.values[0])}"

    @property
    def options(self) -> tuple[str, ...]:
        own = ("bin_position", "bin_width", "upper_column")
        return (*_OF_BINS, *own) if self.position else (*_OF_BINS[:2], "below_limit")

    def axes(self) -> list[Axis]:
        frame = self.frame
        spans = (range(*span) for span in pairwise([0, *self.values[1:], frame.width]))
        return [
            binned_axis(frame, j, span, self.position, self.width)
            if self.position
            else values_axis(frame, j, span)
            for j, span in zip(self.values, spans, strict=True)
        ]
