"""The bins, or the counted values, of a table of counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.cells.limits import MAX_BINS, check_limit
from exactstat.reading.remarks import Remark
from exactstat.reading.syntax.labels import Bin
from exactstat.reading.syntax.texts import Indices, Mask

_MOST_WIDER_BINS = 2000
_ROUNDED_FROM = 1000  # a smaller total is exact


@dataclass(frozen=True, eq=False)
class Axis:
    """Entry i is in `rows[i]` and has `limits[i]`. Its counts are among the columns `span`.

    A table that is printed in panels side by side has one axis for each.
    """

    columns: tuple[int, ...]
    rows: Indices
    span: range
    limits: Floats  # the least and the most that each entry can be
    bins: Sequence[Bin] = ()  # none where values are counted
    remarks: tuple[Remark, ...] = ()
    others: tuple[int, ...] = ()  # columns of labels that were not taken
    closing_row: int = 0  # one that has only the last edge

    @classmethod
    def of_bins(
        cls, columns: tuple[int, ...], bins: dict[int, Bin], span: range, *remarks: Remark
    ) -> "Axis":
        """`bins` are by row."""
        check_limit(len(bins), MAX_BINS, "the table", "bins")
        ordered = [bins[row] for row in sorted(bins)]
        limits = np.array([each.limits for each in ordered], float)
        return cls(columns, np.array(sorted(bins)), span, limits, ordered, remarks)

    @property
    def column(self) -> int:
        return self.columns[0]

    @cached_property
    def keys(self) -> Indices:
        """Equal numbers for entries with the same limits."""
        return np.unique(self.limits, axis=0, return_inverse=True)[1].ravel()

    @property
    def repeats(self) -> bool:
        return bool(self.keys.max() + 1 < self.rows.size)

    @property
    def clashes(self) -> bool:
        return self.repeats or overlap(self.limits)


def overlap(limits: Floats) -> bool:
    lows, highs = np.unique(limits, axis=0).T
    return bool(np.any(lows[1:] < highs[:-1]))


def is_total(total: float, counted: float, terms: int) -> bool:
    """Whether a published total is as near to the sum of its parts as their rounding allows."""
    slack = min(counted / 500, 50 * terms) if counted >= _ROUNDED_FROM else 0
    return abs(total - counted) <= slack


def sums_of_others(bins: Sequence[Bin], counts: Floats) -> Mask:
    """Which bins, such as 15-64, only add up finer ones, or stand over them with no count."""
    lows, highs = np.array([each.limits for each in bins], float).T
    order, found = np.lexsort((highs, lows)), np.zeros(len(bins), bool)
    if np.all(lows[order][1:] >= highs[order][:-1]) and np.all(lows[order][1:] > lows[order][:-1]):
        return found
    if np.all(lows[np.isfinite(lows)] >= 0):
        lows = lows.clip(0)  # "Under 1" lies within 0-4
    narrowest_first = np.lexsort((-lows, highs, highs - lows))
    for i in narrowest_first[-_MOST_WIDER_BINS:]:
        within = ~found & (lows >= lows[i]) & (highs <= highs[i])
        within &= bins[i].includes_high | (lows < highs[i])
        within[i] = False
        summed = not counts[i] or is_total(counts[i], counts[within].sum(), within.sum())
        found[i] = within.sum() > 1 and summed
    return found
