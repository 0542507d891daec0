"""Which of the numeric columns beside a table's bins are counts."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings, are_years
from exactstat.reading.frame.table import FAR
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import Column
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.syntax import words
from exactstat.reading.syntax.texts import Indices

NEIGHBOURS = 11  # the columns that one may have been worked out from
_MANY_FRACTIONS = 0.3

_COMPARISON = words.Words(words.BELOW, words.ABOVE)


class Holds(StrEnum):
    COUNTS = "counts"
    CUMULATIVE = "cumulative counts"
    FRACTIONS = "numbers that are not whole"
    PERCENTAGES = "percentages"
    RATES = "rates or averages"
    PRODUCTS = "counts times values"
    LIMITS = "bin limits"
    CONSTANT = "one number throughout"
    CODES = "codes or row numbers"


_BOOKKEEPING = (Holds.LIMITS, Holds.CONSTANT, Holds.CODES)


def column_roles(
    frame: Frame, axis: Axis, headings: Headings, columns: list[int], entries: Indices
) -> dict[int, Holds]:
    """What each column holds, judged by one block of bins."""
    rows = axis.rows[entries]
    seen = [_Beside(frame, headings, j, rows, True, axis=axis, entries=entries) for j in columns]
    roles = {each.index: each.own_role for each in seen}
    for i, each in enumerate(seen):
        near = seen[max(i - NEIGHBOURS, 0) : i] + seen[i + 1 : i + NEIGHBOURS]
        sources = [c.values for c in near if roles[c.index] == Holds.COUNTS]
        if each.own_role in (Holds.COUNTS, Holds.FRACTIONS) and entries.size > 2:
            roles[each.index] = each.derived_role(sources, leads=i == 0) or each.own_role
    # With no other column to fall back on, what looked like bookkeeping is the counts.
    spare = [j for j in columns if roles[j] in _BOOKKEEPING]
    if spare and {*roles.values()} <= {*_BOOKKEEPING, Holds.RATES}:
        roles[spare[-1]] = Holds.COUNTS
    return roles


@dataclass(frozen=True, eq=False, kw_only=True)
class _Beside(Column):
    """A column beside the bins `entries` of an axis."""

    axis: Axis
    entries: Indices

    @cached_property
    def own_role(self) -> Holds:
        roles = (role for role, fits in _OWN_ROLES if self.known.size and fits(self))
        return next(roles, Holds.COUNTS)

    def is_percentages(self) -> bool:
        """A heading "n (%)" stands over counts, unless they add up to 100."""
        counted = self.says(words.COUNT)
        if self.says(words.PERCENT):
            return not (counted and self.is_whole) or series.add_up_to_100(self.known)
        fractional = self.fractions > _MANY_FRACTIONS
        return fractional and series.add_up_to_a_whole(self.known) and not counted

    def is_headed_cumulative(self) -> bool:
        return self.says(words.CUMULATIVE) and series.are_ranked(self.known)

    def is_cumulative_share(self) -> bool:
        return self.is_headed_cumulative() and (self.says(words.PERCENT) or not self.is_whole)

    def describes_bins(self) -> bool:
        if self.says(words.CENTRE, words.EDGES) or self.is_just(words.WIDTH):
            return True
        lows, highs = self._closed_limits
        if self.says(words.COUNT) or (self.axis.bins and lows[0] == highs[0]):
            return False
        ends = (lows, highs, highs + 1, lows - 0.5, highs + 0.5) if self.axis.bins else ()
        return series.are_equal(self.values, np.array([*self._centres, *ends]))

    def is_constant(self) -> bool:
        if self.known.size < 2 or np.ptp(self.known) or self.says(words.COUNT):
            return False
        ones = self.known[0] == 1 and self.known.size > 3
        return self.index < self.axis.column or are_years(self.texts(1)) or ones

    def is_codes(self) -> bool:
        coded = self.is_just(words.IDENTIFIER)
        if self.index > self.axis.column or self.says(words.COUNT):
            return coded and series.is_monotone(self.known)
        unnamed = coded or not self.name
        years = are_years(self.texts(NEIGHBOURS)) and series.are_ranked(self.known)
        numbering = series.go_up_by_one(self.known) or (unnamed and series.are_distinct(self.known))
        return years or numbering

    def is_measured(self) -> bool:
        several = self.fractions > _MANY_FRACTIONS and np.count_nonzero(self.known % 1) > 1
        return bool(several) and not self.is_flawed_counts()

    def is_running_total(self) -> bool:
        """Whether each bin takes in the last, as "under 10" does "under 5", and counts agree."""
        lows, highs = self.axis.limits[self.entries].T
        if not (np.isinf(lows).all() or np.isinf(highs).all()) or not self.axis.bins:
            return False
        # <5, <10 and 0-, 5- are also short for bins that lie side by side.
        worded = all(_COMPARISON.within(self.axis.bins[i].label.strip("<>")) for i in self.entries)
        return worded and series.never_fall(self.values[np.lexsort((-lows, highs))])

    @cached_property
    def _closed_limits(self) -> Floats:
        limits = self.axis.limits[self.entries]
        return np.where((np.abs(limits) < FAR).all(axis=1), limits.T, np.nan)

    @cached_property
    def _centres(self) -> list[Floats]:
        centres = self._closed_limits.mean(axis=0)
        return [centres, centres + 0.5]

    def derived_role(self, counts: list[Floats], leads: bool) -> Holds | None:
        """What the column is, if it was worked out from one of the columns of counts."""
        values, sources = self.values, series.others(self.values, counts)
        # Two groups can have the same shape, if one of them happens to number 100.
        if not leads and series.are_shares_of(values, sources):
            return Holds.PERCENTAGES
        if series.are_equal(values, sources.sum(axis=1, keepdims=True)):
            return Holds.CONSTANT
        if series.accumulate(values, sources):
            return Holds.CUMULATIVE
        # Textbooks add columns of f·x and f·x² on the way to a mean.
        powers = [x**power for x in self._centres for power in (1, 2)]
        products = np.vstack([sources * x for x in powers])
        return Holds.PRODUCTS if series.are_equal(values, products) else None


_OWN_ROLES: tuple[tuple[Holds, Callable[[_Beside], bool]], ...] = (
    (Holds.PERCENTAGES, _Beside.is_cumulative_share),
    (Holds.CUMULATIVE, _Beside.is_headed_cumulative),
    (Holds.PERCENTAGES, _Beside.is_percentages),
    (Holds.RATES, lambda column: column.says(words.RATE)),
    (Holds.LIMITS, _Beside.describes_bins),
    (Holds.CONSTANT, _Beside.is_constant),
    (Holds.CODES, _Beside.is_codes),
    (Holds.FRACTIONS, _Beside.is_measured),
    (Holds.CUMULATIVE, _Beside.is_running_total),
)
