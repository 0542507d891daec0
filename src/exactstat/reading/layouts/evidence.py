"""Whether numeric columns are values with their frequencies, rather than samples."""

import re
from collections.abc import Callable
from functools import cached_property

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.frame.ends import like_years
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.survey import PROBE_ROWS
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import Column, columns_of
from exactstat.reading.layouts.plan import Support
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric
from exactstat.reading.syntax.words import folded

COMPARED_COLUMNS = 40
_MOST_KEYS = 10
_MOSTLY = 0.7
_FLAWS = 0.4  # the share of fractions from which a column is no counts
_REPEATS = 1.4  # of each value, on average, where groups share their values
_THINNED = 10  # times fewer of the oldest than at the commonest age
_LONG_GRID = 15  # so many even values are a grid in any order


class Candidate(Column):
    """A column that may hold the values, and the signs that the others count them."""

    @classmethod
    def at(cls, frame: Frame, index: int) -> "Candidate":
        rows = frame.body.rows[:PROBE_ROWS]
        return cls(frame, frame.body.headings, index, rows[is_numeric(frame.kinds(index, rows))])

    def support(self) -> Support:
        return next((support for sign, support in _SIGNS if sign(self)), Support.ON_REQUEST)

    @cached_property
    def others(self) -> list[Column]:
        """The other columns, but for codes: those before the values, and those headed as groups."""
        return [
            each
            for each in columns_of(self.frame, self.frame.body, self.rows)[:COMPARED_COLUMNS]
            if (
                each.index > self.index
                and not (each.is_just(words.GROUPING) or each.is_stray or self._is_divided_by(each))
            )
            or (each.index < self.index and not _is_code(each))
        ]

    def _is_divided_by(self, other: Column) -> bool:
        return other.index > self.index + 1 and series.cross(self.values, other.values)

    @cached_property
    def counts(self) -> list[Floats]:
        """Each column of counts, with one count for each value in rising order."""
        firsts = np.unique(self.values, return_index=True)[1]
        return [np.nan_to_num(each.values[firsts]) for each in self.others]

    def is_wrapped(self) -> bool:
        lines = columns_of(self.frame, self.frame.body, self.frame.body.rows)
        unnamed = self.frame.across and not any(each.name for each in lines)
        return unnamed and series.are_values_over_counts([each.known for each in lines])

    def has_one_frequency(self) -> bool:
        first, *more = self.others
        return not more and _counts(words.FREQUENCY, first) and first.is_whole

    def repeats_freely(self) -> bool:
        """Whether values come again, other than once in each group or under each title."""
        frame, size = self.frame, self.values.size
        if series.are_distinct(self.values):
            return False
        counts = {each.index for each in self.others}
        keys = [j for j in range(frame.width) if j < self.index or j not in {self.index, *counts}]
        texts = (frame.texts(j, self.rows) for j in keys[:_MOST_KEYS])
        sections = list(map(str, np.cumsum(np.diff(self.rows, prepend=0) > 2)))
        names = [each for each in (*texts, sections) if len(set(each)) * 2 <= size]
        seldom = np.unique(self.values).size * _REPEATS > size
        return seldom or len(set(zip(self.values, *names, strict=True))) < size

    def headed(self, concept: words.Words) -> list[Floats]:
        return [c.values for c in self.others if _counts(concept, c) and self._can_count(c)]

    def _can_count(self, other: Column) -> bool:
        """A few cells that are not whole are mistakes to report, not a sign of a sample."""
        plain = len(self.others) == 1 and other.is_just(words.JUST_COUNT)
        in_order = series.is_monotone(self.values) or not series.are_distinct(self.values)
        flawed = in_order and other.fractions < _FLAWS
        return flawed or (other.is_whole and (plain or series.are_ranked(other.values)))

    def has_count_heading(self) -> bool:
        """Beside row numbers, a "count" that jumps about is more likely a measurement."""
        headed = self.headed(words.COUNT)
        if self._are_row_names():
            return any(series.never_fall(-counts) for counts in headed)
        return any(not self.may_number_rows() or _is_steady(counts) for counts in headed)

    def has_record_names(self) -> bool:
        """Whether each row has a name of its own, as records do."""
        texts = self.frame.kinds_in(range(self.index), self.rows) == Kind.TEXT
        worded = np.flatnonzero(texts.mean(axis=1) > _MOSTLY).tolist()
        return any(len(set(self.frame.texts(j, self.rows))) == self.rows.size for j in worded)

    def has_derived_column(self) -> bool:
        """Whether one column is the shares, the running totals or the products of another."""
        varied = [each.values for each in self.others if each.is_whole and np.ptp(each.values)]
        for other in self.others if self.values.size > 2 else ():
            values, counts = other.values, series.others(other.values, varied)
            product = np.any(np.all(values == self.values * counts, axis=1))
            if product or series.are_shares_of(values, counts) or series.accumulate(values, counts):
                return True
        return False

    def has_total(self) -> bool:
        """Whether a last row has no value, and the sums of the counts."""
        last = self.frame.body.rows[-1:]
        sums = (self.frame.glance(c.index, last, whole=True) == c.known.sum() for c in self.others)
        ordered = (
            self._is_in_order()
            and self.frame.kind(last[0], self.index) <= Kind.MISSING
            and not self.may_number_rows()
        )
        return ordered and all(each.is_whole for each in self.others) and all(sums)

    def counts_a_measure(self) -> bool:
        return all(c.is_just(words.COUNT_OF) and not _is_tally(c) for c in self.others)

    def faces_a_side(self) -> bool:
        """Whether the only other column is headed like "placebo" or "after"."""
        first, *more = self.others
        return not more and first.is_just(words.SIDE) and not self.says(words.TALLIED_BY)

    def has_only_shares(self) -> bool:
        in_order = self._is_in_order() and not self._are_row_names()
        return in_order and all(map(_holds_shares, self.others))

    def _are_row_names(self) -> bool:
        return self.lacks_name and series.number_rows(self.values) and not self.frame.across

    def numbers_a_cross_table(self) -> bool:
        """Whether these are R's row names, with columns of names before the counts."""
        return self._are_row_names() and self.others[0].index > self.index + 1

    def are_only_row_names(self) -> bool:
        tabled = series.are_bell_shaped(self.counts) and (self.values[0] == 0 or self.counts[1:])
        return self._are_row_names() and not tabled

    def may_number_rows(self) -> bool:
        return series.number_rows(self.values) and self.values[0] == 1

    def _is_in_order(self) -> bool:
        return self.values.size > 2 and series.is_monotone(self.values)

    def _is_grid(self) -> bool:
        grid = np.unique(self.values)
        steps = np.diff(grid)
        even = grid.size > 2 and np.mean(np.isclose(steps, steps.min())) >= _MOSTLY
        return bool(even and (grid.size > _LONG_GRID or series.is_monotone(self.values[:3])))

    def is_tallied(self) -> bool:
        """Whether values on a grid have a total, or counts of things such as people."""
        totalled = words.TOTAL.within(self.frame.cell(self.frame.body.rows[-1], self.index))
        things = all(each.says(words.TALLIED) for each in self.others)
        return (self._is_grid() or series.are_doses(self.values)) and (
            totalled or things or self.frame.across
        )

    def is_surely_tallied(self) -> bool:
        return self.is_tallied() and (not self.may_number_rows() or self.says(words.TALLIED_BY))

    def _is_peaked(self) -> bool:
        return all(counts.min() <= counts.max() / 2 for counts in self.counts)

    def is_age_profile(self) -> bool:
        ages = self.is_just(words.OF_AGES) and series.go_up_by_one(self.values)
        return ages and all(_is_steady(c) and c[-1] * _THINNED < c.max() for c in self.counts)

    def is_shaped(self) -> bool:
        """Whether counts on a grid rise and fall like a distribution."""
        if not self._is_grid() or self.says(words.TALLIED_BY):
            return self._is_grid()
        steady, size = all(map(_is_steady, self.counts)), self.counts[0].size
        if not self.may_number_rows():
            return steady and (self._is_peaked() or len(self.counts) == 1 or self.values.min() == 0)
        smooth = max(map(series.wander, self.counts)) <= 1 + size / 50 and self._is_peaked()
        tailed = steady and all(series.tail_off(counts, 3) for counts in self.counts)
        return (size > 3 or not self.headings.rows) and (smooth or tailed)

    def could_be_counted(self) -> bool:
        """Values in order, or counts in order, and counts that differ as a distribution's do."""
        by_count = self.values.size > 3 and all(series.never_fall(-c.values) for c in self.others)
        steady = not self.may_number_rows() or all(map(_is_steady, self.counts))
        ordered = self._is_in_order() or by_count
        return ordered and self._is_peaked() and steady and not self.lacks_name


def runs_through_ages(column: Column) -> bool:
    ages = column.is_just(words.OF_AGES) and series.run_through(column.values)
    return ages and np.unique(column.values).size > _LONG_GRID


def _is_code(column: Column) -> bool:
    values = column.values
    return column.lacks_name or series.number_rows(values) or series.come_in_runs(values)


def _counts(concept: words.Words, column: Column) -> bool:
    """Beside "M" an "F" is a sex, and a frequency in hertz counts nothing."""
    letter = column.name in ("f", "n") and {*map(folded, column.headings.names)} & {"m", "e"}
    return column.says(concept) and not (letter or column.says(words.HERTZ))


def _is_tally(column: Column) -> bool:
    """Such as "patient count"."""
    noun = re.split("[ _]", column.name)[0]
    return any(words.TALLIED.fills(noun + ending) for ending in ("", "s", "es"))


def _holds_shares(column: Column) -> bool:
    whole = column.says(words.PERCENT) and series.add_up_to_100(column.values)
    running = column.says(words.CUMULATIVE) and column.values[-1] in (1, 100)
    return whole or running or (column.fractions > 0 and series.add_up_to_a_whole(column.values))


def _is_steady(counts: Floats) -> bool:
    return series.wander(counts) <= 1.5 + counts.size / 20


_NO, _YES = Support.ON_REQUEST, Support.SURE
# The first sign that holds decides.
_SIGNS: tuple[tuple[Callable[[Candidate], object], Support], ...] = (
    (lambda c: not (c.rows.size and c.others), _NO),
    (lambda c: c.is_just(words.IDENTIFIER) and not c.says(words.CENTRE, words.BIN), _NO),
    (lambda c: c.is_just(words.SITE) and c.may_number_rows(), Support.POSSIBLE),
    (Candidate.numbers_a_cross_table, _NO),
    (Candidate.is_wrapped, _YES),
    (Candidate.has_one_frequency, _YES),
    (Candidate.repeats_freely, _NO),
    (lambda c: c.says(words.CENTRE, words.BIN) or c.headed(words.FREQUENCY), _YES),
    (Candidate.has_record_names, _NO),
    (lambda c: c.has_derived_column() or c.has_total(), _YES),
    (lambda c: c.has_count_heading() and not c.counts_a_measure(), _YES),
    (lambda c: c.has_count_heading() and c.is_shaped(), Support.LIKELY),
    (Candidate.has_count_heading, Support.POSSIBLE),
    (lambda c: c.is_just(words.CALENDAR) or like_years(c.values) == 1, _NO),
    (Candidate.has_only_shares, _YES),
    (lambda c: not all(other.is_whole or other.is_flawed_counts() for other in c.others), _NO),
    (lambda c: c.has_peer(c.frame.body) and c.name not in ("x", "k"), _NO),
    (Candidate.are_only_row_names, _NO),
    (Candidate.is_surely_tallied, _YES),
    (Candidate.is_tallied, Support.LIKELY),
    (lambda c: any(other.says(words.MEASURED) for other in c.others), _NO),
    (Candidate.faces_a_side, _NO),
    (runs_through_ages, Support.LIKELY),
    (lambda c: any(map(series.never_fall, c.counts)), _NO),  # as a response grows with a dose
    (Candidate.is_age_profile, _YES),
    (Candidate.is_shaped, Support.LIKELY),
    (Candidate.could_be_counted, Support.POSSIBLE),
)
