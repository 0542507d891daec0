"""Whether numeric columns are values with their frequencies, rather than samples."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.cells import Indices
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings
from exactstat.reading.frame.numeric_headings import like_years
from exactstat.reading.frame.table import PROBE_ROWS
from exactstat.reading.layouts import series
from exactstat.reading.layouts.bookkeeping import has_peer
from exactstat.reading.layouts.plan import Support
from exactstat.reading.layouts.tables.count_columns import are_flawed_counts
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric
from exactstat.reading.syntax.typography import folded

COMPARED_COLUMNS = 40
_MOST_KEYS = 10
_MOSTLY = 0.7
_FLAWS = 0.4  # the share of fractions from which a column is no counts
_REPEATS = 1.4  # of each value, on average, where groups share their values
_LONG_GRID = 15  # so many values with none left out are a grid in any order
_MOST_SCORES = 120


def is_values_over_counts(lines: list[Floats]) -> bool:
    """R prints a table as lines of values, each above its line of counts."""
    if [line.size for line in lines[::2]] != [line.size for line in lines[1::2]]:
        return False
    values, counts, everything = (np.concatenate(part) for part in (lines[::2], lines[1::2], lines))
    rising = np.all(np.diff(values) > 0) and not series.never_fall(everything)
    regular = values.size > 4 or (values.size > 2 and series.go_up_by_one(values))
    return bool(rising and regular and series.are_counts(counts))


@dataclass(frozen=True, eq=False)
class Candidate:
    """A column that may hold the values, and the signs that the others count them."""

    frame: Frame
    column: int

    def support(self) -> Support:
        return next((support for sign, support in _SIGNS if sign(self)), Support.ON_REQUEST)

    @property
    def headings(self) -> Headings:
        return self.frame.body.headings

    @cached_property
    def rows(self) -> Indices:
        rows = self.frame.body.rows[:PROBE_ROWS]
        return rows[is_numeric(self.frame.kinds(self.column, rows))]

    @cached_property
    def values(self) -> Floats:
        return self.frame.glance(self.column, self.rows)

    @cached_property
    def others(self) -> dict[int, Floats]:
        """The other columns, but for row names and codes that come before the values."""
        columns = [j for j in self.frame.body.columns[:COMPARED_COLUMNS] if j != self.column]
        found = {j: self.frame.glance(j, self.rows) for j in columns}
        return {j: v for j, v in found.items() if j > self.column or not self._is_bookkeeping(j, v)}

    def _is_bookkeeping(self, column: int, values: Floats) -> bool:
        return (
            self.headings.lacks(column) or series.number_rows(values) or series.come_in_runs(values)
        )

    @cached_property
    def counts(self) -> list[Floats]:
        """Each column of counts, with one count for each value in rising order."""
        firsts = np.unique(self.values, return_index=True)[1]
        return [np.nan_to_num(counts[firsts]) for counts in self.others.values()]

    def lacks_others(self) -> bool:
        return not (self.rows.size and self.others)

    def names_records(self) -> bool:
        return self.headings.is_just(words.IDENTIFIER, self.column) and not self.is_headed_as_bins()

    def is_wrapped(self) -> bool:
        frame, body = self.frame, self.frame.body
        if not frame.across or any(body.headings.names[j] for j in body.columns):
            return False
        return is_values_over_counts(
            [series.known(frame.glance(j, body.rows)) for j in body.columns]
        )

    def has_one_frequency(self) -> bool:
        (column, counts), *more = self.others.items()
        return not more and self._says(words.FREQUENCY, column) and series.are_counts(counts)

    def repeats_freely(self) -> bool:
        """Whether values come again, other than once in each group that another column names."""
        if series.are_distinct(self.values):
            return False
        frame, numeric = self.frame, self.frame.body.columns
        keys = [j for j in range(frame.width) if j < self.column or j not in numeric][:_MOST_KEYS]
        names = [
            texts for j in keys if len(set(texts := frame.texts(j, self.rows))) * 2 <= len(texts)
        ]
        seldom = np.unique(self.values).size * _REPEATS > self.values.size
        return seldom or len(set(zip(self.values, *names, strict=True))) < self.values.size

    def is_headed_as_bins(self) -> bool:
        return any(
            self.headings.says(concept, self.column) for concept in (words.CENTRE, words.BIN)
        )

    def _says(self, concept: words.Words, column: int) -> bool:
        """Beside "M" an "F" is a sex, and a frequency in hertz counts nothing."""
        names = set(map(folded, self.headings.names))
        letter = folded(self.headings.names[column]) in ("f", "n") and names & {"m", "e"}
        return self.headings.says(concept, column) and not (
            letter or self.headings.says(words.HERTZ, column)
        )

    def _headed(self, concept: words.Words) -> list[Floats]:
        return [v for j, v in self.others.items() if self._says(concept, j) and self._can_count(j)]

    def _can_count(self, column: int) -> bool:
        """A few cells that are not whole are mistakes to report, not a sign of a sample."""
        counts = self.others[column]
        plain = len(self.others) == 1 and self.headings.is_just(words.JUST_COUNT, column)
        in_order = series.is_monotone(self.values) or not series.are_distinct(self.values)
        flawed = in_order and series.share_of_fractions(counts) < _FLAWS
        return flawed or (series.are_counts(counts) and (plain or series.are_ranked(counts)))

    def has_frequency_heading(self) -> bool:
        return bool(self._headed(words.FREQUENCY))

    def has_count_heading(self) -> bool:
        """Beside row numbers, a "count" that jumps about is more likely a measurement."""
        if self.are_row_names():
            return any(series.never_fall(-counts) for counts in self._headed(words.COUNT))
        return any(
            not self.may_number_rows() or self._is_steady(v) for v in self._headed(words.COUNT)
        )

    def has_record_names(self) -> bool:
        """Whether each row has a name of its own, as records do."""
        frame, rows = self.frame, self.rows
        worded = (
            j for j in range(self.column) if np.mean(frame.kinds(j, rows) == Kind.TEXT) > _MOSTLY
        )
        return any(len(set(frame.texts(j, rows))) == rows.size for j in worded)

    def has_derived_column(self) -> bool:
        """Whether one column is the shares, the running totals or the products of another."""
        for column, values in self.others.items() if self.values.size > 2 else ():
            counts = [
                v
                for j, v in self.others.items()
                if j != column and series.are_counts(v) and np.ptp(v)
            ]
            multiplied = any(np.array_equal(values, self.values * each) for each in counts)
            if (
                multiplied
                or series.are_shares_of(values, counts)
                or series.accumulate(values, counts)
            ):
                return True
        return False

    def is_counted_by_later(self) -> bool:
        return self.has_count_heading() or self.has_derived_column()

    def has_only_shares(self) -> bool:
        def are_shares(column: int, values: Floats) -> bool:
            whole = abs(np.nansum(values) - 100) <= values.size / 2 and self.headings.says(
                words.PERCENT, column
            )
            return whole or (
                series.share_of_fractions(values) > 0 and series.add_up_to_a_whole(values)
            )

        return (
            self.is_in_order()
            and not self.are_row_names()
            and all(map(are_shares, self.others, self.others.values()))
        )

    def has_measurements(self) -> bool:
        return not all(
            series.are_counts(v) or are_flawed_counts(self.headings, j, v)
            for j, v in self.others.items()
        )

    def is_one_of_the_samples(self) -> bool:
        name = folded(self.headings.names[self.column])
        return has_peer(self.frame.body, self.column) and name not in ("x", "k")

    def are_dates(self) -> bool:
        return self.headings.is_just(words.CALENDAR, self.column) or like_years(self.values) == 1

    def are_row_names(self) -> bool:
        return (
            self.headings.lacks(self.column)
            and series.number_rows(self.values)
            and not self.frame.across
        )

    def are_only_row_names(self) -> bool:
        tabled = series.are_bell_shaped(self.counts) and (
            self.values[0] == 0 or len(self.counts) > 1
        )
        return self.are_row_names() and not tabled

    def may_number_rows(self) -> bool:
        return series.number_rows(self.values) and self.values[0] == 1

    def is_in_order(self) -> bool:
        return self.values.size > 2 and series.is_monotone(self.values)

    def is_grid(self) -> bool:
        grid = np.unique(self.values)
        steps = np.diff(grid)
        if grid.size < 3:
            return False
        whole_run = grid.size > _LONG_GRID and series.number_rows(grid)
        return np.mean(np.isclose(steps, steps.min())) >= _MOSTLY and (
            whole_run or series.is_monotone(self.values[:3])
        )

    def is_tallied(self) -> bool:
        """Whether values on a grid have a total, or counts of things such as people."""
        totalled = words.TOTAL.within(self.frame.cell(self.frame.body.rows[-1], self.column))
        things = all(self.headings.says(words.TALLIED, j) for j in self.others)
        return self.is_grid() and (totalled or things or self.frame.across)

    def is_surely_tallied(self) -> bool:
        return self.is_tallied() and (not self.may_number_rows() or self._is_score())

    def _is_score(self) -> bool:
        return (
            self.headings.says(words.TALLIED_BY, self.column)
            and self.counts[0].size <= _MOST_SCORES
        )

    def is_a_response(self) -> bool:
        """Whether a column is headed as a measurement, or grows as with a dose."""
        measured = any(self.headings.says(words.MEASURED, j) for j in self.others)
        return measured or any(map(series.never_fall, self.counts))

    def _is_steady(self, counts: Floats) -> bool:
        return series.wander(counts) <= 1.5 + counts.size / 20

    def _is_peaked(self) -> bool:
        return all(counts.min() <= counts.max() / 2 for counts in self.counts)

    def is_shaped(self) -> bool:
        """Whether counts on a grid rise and fall like a distribution."""
        if not self.is_grid() or self._is_score():
            return self.is_grid()
        steady, size = all(map(self._is_steady, self.counts)), self.counts[0].size
        if not self.may_number_rows():
            return steady and (self._is_peaked() or len(self.counts) == 1 or self.values.min() == 0)
        smooth = max(map(series.wander, self.counts)) <= 1 + size / 50 and self._is_peaked()
        tailed = steady and all(series.tail_off(counts, 3) for counts in self.counts)
        return (size > 3 or not self.headings.rows) and (smooth or tailed)

    def could_be_counted(self) -> bool:
        """Values in order, or counts in order, and counts that differ as a distribution's do."""
        by_count = self.values.size > 3 and all(series.never_fall(-v) for v in self.others.values())
        steady = not self.may_number_rows() or all(map(self._is_steady, self.counts))
        named = not self.headings.lacks(self.column)
        return (self.is_in_order() or by_count) and self._is_peaked() and steady and named


# The first sign that holds decides.
_SIGNS: tuple[tuple[Callable[[Candidate], bool], Support], ...] = (
    (Candidate.lacks_others, Support.ON_REQUEST),
    (Candidate.names_records, Support.ON_REQUEST),
    (Candidate.is_wrapped, Support.SURE),
    (Candidate.has_one_frequency, Support.SURE),
    (Candidate.repeats_freely, Support.ON_REQUEST),
    (Candidate.is_headed_as_bins, Support.SURE),
    (Candidate.has_frequency_heading, Support.SURE),
    (Candidate.has_record_names, Support.ON_REQUEST),
    (Candidate.has_count_heading, Support.SURE),
    (Candidate.has_derived_column, Support.SURE),
    (Candidate.are_dates, Support.ON_REQUEST),
    (Candidate.has_only_shares, Support.SURE),
    (Candidate.has_measurements, Support.ON_REQUEST),
    (Candidate.is_one_of_the_samples, Support.ON_REQUEST),
    (Candidate.are_only_row_names, Support.ON_REQUEST),
    (Candidate.is_surely_tallied, Support.SURE),
    (Candidate.is_tallied, Support.LIKELY),
    (Candidate.is_a_response, Support.ON_REQUEST),
    (Candidate.is_shaped, Support.LIKELY),
    (Candidate.could_be_counted, Support.POSSIBLE),
)
