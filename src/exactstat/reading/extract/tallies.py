"""One group's counts -> a Histogram, Frequencies or Censored values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, starmap

import numpy as np

from exactstat.checks import Floats
from exactstat.quantiles.data import Censored, Frequencies
from exactstat.reading.extract.samples import Part, noted, placing
from exactstat.reading.extract.totals import SUBTOTAL, Margin, Totals
from exactstat.reading.layouts.tables.axis import sums_of_others
from exactstat.reading.layouts.tables.plans import Counts
from exactstat.reading.messages import listing, quote
from exactstat.reading.remarks import Remark, Rows, Taken
from exactstat.reading.syntax.edges import chained, edges_from_bins
from exactstat.reading.syntax.labels import Bin
from exactstat.reading.syntax.texts import Indices, Mask
from exactstat.reading.syntax.words import plain
from exactstat.text import Flag, Message

_CLASH = Message("title each table, or for records give {flag}", flag=Flag("layout", "sample"))
_BY_ENTRY = ("cells", "limits", "bins", "counts", "margins", "remarks")
_SHORTEST_RUN = 5  # of bins, before others that cut the same people another way


@dataclass(frozen=True, eq=False)
class Tally:
    """Entry i has its label in `cells[i]`, a row and a column."""

    name: str
    cells: Indices
    limits: Floats
    bins: list[Bin]  # none where values are counted
    counts: Floats
    margins: list[Margin]
    remarks: list[Remark]
    stem: str = ""  # the name without what tells it from the next panel's

    def goes_on_in(self, other: "Tally") -> bool:
        """Whether `other` is the next panel of the same table, with further bins or values."""
        if self.bins:
            lows, highs = other.limits.T
            return bool(np.all((lows >= self.limits.max()) | (highs <= self.limits.min())))
        return not np.isin(other.limits, self.limits).any()

    def joined(self, other: "Tally") -> "Tally":
        both = {name: (vars(self)[name], vars(other)[name]) for name in _BY_ENTRY}
        more = {k: a + b if isinstance(a, list) else np.r_[a, b] for k, (a, b) in both.items()}
        return replace(self, name=self.stem or self.name, **more)

    def only(self, kept: Indices, *remarks: Remark) -> "Tally":
        arrays = {name: vars(self)[name][kept] for name in ("cells", "limits", "counts")}
        bins = [self.bins[i] for i in kept]
        return replace(self, bins=bins, remarks=[*self.remarks, *remarks], **arrays)


def group_of(plan: Counts, tally: Tally) -> Iterator[Part]:
    pooled = _pooled(tally) if plan.group_by and tally.bins else tally
    tally = _without_wider_bins(pooled) if pooled.bins else pooled
    rows = tally.cells[:, 0]
    totals = Totals(plan.frame, tally.name, rows, tally.counts, tally.bins, tally.margins)
    remarks = [*tally.remarks, *totals.remarks()]
    lows, highs = tally.limits.T
    if not tally.bins:
        exact = np.array_equal(lows, highs)
        data = Frequencies(lows, tally.counts) if exact else Censored(lows, highs, tally.counts)
        return noted(tally.name, data, remarks)
    bins = _side_by_side(tally)
    if bins != tally.bins:
        remarks.append("Each one-sided bin was read as running to the next one's limit.")
    clashes = len(bins) - len({*bins}) + sum(starmap(Bin.overlaps, pairwise(dict.fromkeys(bins))))
    with placing(plan.frame, lambda i: tally.cells[i].tolist(), *[_CLASH] * (clashes > 1)):
        binning = edges_from_bins(bins, plan.edges)
    remarks += [*binning.notes, Taken("bin_reading", binning.reading)]
    return noted(tally.name, binning.histogram(tally.counts), remarks)


def _pooled(tally: Tally) -> Tally:
    """Where the user's groups are wider than the table's, a bin comes several times."""
    _, firsts, codes = np.unique(tally.limits, axis=0, return_index=True, return_inverse=True)
    if firsts.size == codes.size:
        return tally
    counts = np.bincount(codes.ravel(), tally.counts).astype(float)[codes.ravel()]
    note = "Counts in the same bin were added up, and the table's totals were not checked."
    return replace(tally, counts=counts, margins=[]).only(np.sort(firsts), note)


def _side_by_side(tally: Tally) -> list[Bin]:
    """Chain one-sided bins, unless counts only grow under "<10", "<20" as running totals do."""
    bins = tally.bins
    counts = tally.counts[np.lexsort((-tally.limits[:, 0], tally.limits[:, 1]))]
    dashed = all(re.search(r"^[-~]|[-~]\D*$", plain(each.label)) for each in bins[1:-1])
    both_ends = len({each.low.is_finite() for each in bins}) > 1
    return chained(bins) if dashed or both_ends or np.any(np.diff(counts) < 0) else bins


def _without_wider_bins(tally: Tally) -> Tally:
    wider = sums_of_others(tally.bins, tally.counts)
    wider |= _other_cuts(tally, wider)
    if not wider.any():
        return tally
    named = listing((quote(tally.bins[i].label) for i in np.flatnonzero(wider)), 5)
    note = f"Set aside as sub-totals of other bins: {named}."
    return tally.only(np.flatnonzero(~wider), note, Rows(tally.cells[wider, 0], SUBTOTAL))


def _other_cuts(tally: Tally, wider: Mask) -> Mask:
    """After a full run of bins, rows such as "18 and over" cut the same people another way."""
    (lows, highs), rows = tally.limits.T, tally.cells[:, 0]
    stop = int(np.argmax(np.isinf(highs) & ~wider)) + 1
    later = np.arange(rows.size) >= stop
    if not _SHORTEST_RUN < stop < rows.size or not np.all(lows[1:stop] > lows[: stop - 1]):
        return wider
    apart = rows[stop] - rows[stop - 1] > 1 or wider[later].any()
    return later & apart & np.all(highs[later] > max(lows[0], 0))
