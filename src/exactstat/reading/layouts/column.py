"""A column as a recogniser sees it: its heading, and enough of its numbers to judge it by."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.frame.body import Body
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings, are_years
from exactstat.reading.frame.survey import PROBE_ROWS
from exactstat.reading.layouts import series
from exactstat.reading.syntax import words
from exactstat.reading.syntax.numerals import DURATION, scan
from exactstat.reading.syntax.texts import Indices
from exactstat.reading.syntax.words import folded

_SHORT_RUN = 4  # any heading may stand over 1, 2, 3, 4
_CHANCE_RUN = 20  # measurements may go 9, 10, 11 for so many rows, but hardly for more


@dataclass(frozen=True, eq=False)
class Column:
    frame: Frame
    headings: Headings
    index: int
    rows: Indices
    whole: bool = False  # read as counts

    @property
    def name(self) -> str:
        return folded(self.headings.names[self.index])

    @property
    def lacks_name(self) -> bool:
        """Whether it has no heading where others do, as R's row names have none."""
        return bool(self.headings.rows) and not self.name

    def says(self, *concepts: words.Words) -> bool:
        return any(self.headings.says(concept, self.index) for concept in concepts)

    def is_just(self, *concepts: words.Words) -> bool:
        return any(self.headings.is_just(concept, self.index) for concept in concepts)

    @cached_property
    def values(self) -> Floats:
        return self.frame.glance(self.index, self.rows, whole=self.whole)

    @cached_property
    def known(self) -> Floats:
        return series.known(self.values)

    @cached_property
    def is_whole(self) -> bool:
        return series.are_counts(self.values)

    @cached_property
    def fractions(self) -> float:
        return series.share_of_fractions(self.values)

    def texts(self, size: int) -> list[str]:
        return self.frame.texts(self.index, self.rows[:size])

    def is_flawed_counts(self) -> bool:
        """Whether it is headed as counts and mostly whole, so that a fraction is a mistake."""
        return self.says(words.COUNTED) and self.fractions <= 0.5

    @property
    def is_stray(self) -> bool:
        return not self.name and self.known.size == 1 < self.rows.size - 1

    def holds_times(self) -> bool:
        return any(each.unit == DURATION for each in map(scan, self.texts(_CHANCE_RUN)) if each)

    def has_peer(self, body: Body) -> bool:
        """Whether headings such as "before" and "after", or "Run 1" and "Run 2", name samples."""
        others = filter(None, (self.headings.names[j] for j in body.columns if j != self.index))
        alike = any(folded(name)[:-1] == self.name[:-1] for name in others)
        return not re.fullmatch("[#in]?", self.name) and (alike or words.SIDE.within(self.name))

    def bookkeeping(self, body: Body) -> str | None:
        """Why the column is no measurement, if it is not."""
        if self.has_peer(body):
            return None
        if self.holds_times():
            return "times"
        if self.is_stray and self.lacks_name:
            return "a stray number"
        return None if self.fractions else self._role_of_wholes(body)

    def _role_of_wholes(self, body: Body) -> str | None:
        first, run = self.index == body.columns[0], self.known[:PROBE_ROWS]
        if first and self.lacks_name and series.are_distinct(self.known):
            return "row numbers"
        coded = any(re.fullmatch(r"0\d{3,}", text) for text in self.texts(_CHANCE_RUN))
        if coded or (self.is_just(words.IDENTIFIER) and self._identifies(first)):
            return "identifiers"
        rising = series.go_up_by_one(run)
        if self.is_just(words.CALENDAR) and (rising or self.index != body.columns[-1]):
            return "dates"
        return self._role_of_run(run) if rising and (first or self.name) else None

    def _identifies(self, first: bool) -> bool:
        """Measurements may be headed "Case" or "Sample" too, but are seldom in order."""
        in_order = first and series.never_fall(self.known)
        return in_order or self.says(words.ID) or series.number_rows(np.unique(self.known))

    def _role_of_run(self, run: Floats) -> str | None:
        if run.size > _SHORT_RUN and are_years(self.texts(_SHORT_RUN)):
            return "dates"
        from_one = series.number_rows(run) and not words.TALLIED_BY.within(self.name)
        by_chance = (
            (_SHORT_RUN if self.name and not self.is_just(words.INDEX) else 0)
            if from_one
            else _CHANCE_RUN
        )
        return "row numbers" if run.size > by_chance else None


def columns_of(frame: Frame, body: Body, rows: Indices, *, whole: bool = False) -> list[Column]:
    return [Column(frame, body.headings, j, rows, whole) for j in body.columns]
