"""A set of bins -> a histogram's edges."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_counts, show
from exactstat.errors import InputError
from exactstat.quantiles.data import Histogram
from exactstat.reading import words
from exactstat.reading.labels import INFINITY, Bin, find_bin, label_mark, label_problem
from exactstat.reading.messages import listing, quote
from exactstat.reading.options import AUTOMATIC, ReadOptions

_UNITS = re.compile(
    r"(?<![a-z])(?:(years?|yrs?|jahre?|ans?|años?|歳|岁)|(months?|monate?|mois|meses|[かヶ个]月)"
    r"|(weeks?|wochen?)|(days?|tage?|jours?|días?)|(hours?|hrs?)|(min(?:ute)?s?)|(sec(?:ond)?s?)"
    r"|(kg)|(g)|(km)|(cm)|(mm))(?![a-z])"
)


@dataclass(frozen=True, eq=False)
class Binning:
    """Label i is bin `positions[i]` of `edges`. A gap between labels is a bin with no label."""

    edges: Floats
    positions: tuple[int, ...]
    notes: tuple[str, ...]
    reading: str | None  # "truncated" or "rounded", where the labels left that open

    def histogram(self, counts: ArrayLike) -> Histogram:
        """The histogram with one count for each label, in the labels' order."""
        given = as_counts(counts, "counts")
        if given.shape != (len(self.positions),):
            raise InputError("there must be one count for each bin", argument="counts")
        filled = np.zeros(self.edges.size - 1)
        filled[list(self.positions)] = given
        return Histogram(self.edges, filled)


def edges_from_labels(labels: Sequence[str], options: ReadOptions = AUTOMATIC) -> Binning:
    """Edges for labels in any order. An error's `index` is the position of the label at fault.

    >>> edges_from_labels(["0-4", "5-9", "10+"]).edges.tolist()
    [0.0, 5.0, 10.0, inf]
    """
    mark = options.decimal_mark or label_mark(labels)
    bins = []
    for i, label in enumerate(labels):
        found = find_bin(label, mark)
        if found is None:
            raise InputError(label_problem(label), index=(i,))
        bins.append(found)
    if not bins:
        raise InputError("there are no bins")
    return edges_from_bins(bins, labels, options)


def edges_from_bins(bins: Sequence[Bin], labels: Sequence[str], options: ReadOptions) -> Binning:
    _check_units(labels)
    bins, notes = _with_open_ends(list(bins), labels)
    bins = _from_lower_limits(bins, notes)
    order = sorted(range(len(bins)), key=lambda i: (bins[i].low, bins[i].high))
    step = _step_between([bins[i] for i in order])
    rounded = options.bin_reading == "rounded"
    shift = step / 2 if rounded else 0
    edges: list[Decimal] = []
    positions = [0] * len(bins)
    gaps = []
    for rank, i in enumerate(order):
        this, last = bins[i], bins[order[rank - 1]]
        low = this.low
        if rank:
            gap = low - last.high
            shared = this.includes_low and last.includes_high and (this.is_point or last.is_point)
            if gap < 0 or (gap == 0 and (shared or (last.is_point and not step))):
                first, second = sorted((order[rank - 1], i))
                message = f"bin {quote(labels[second])} overlaps {quote(labels[first])}"
                raise InputError(message, index=(second,))
            if gap == 0 and last.includes_high and not this.includes_low:
                low += step
            if gap <= step or _is_last_digit(gap, last, this):
                edges[-1] = low
            else:
                gaps.append(f"{show(float(edges[-1] - shift))} to {show(float(low - shift))}")
        if not edges or edges[-1] != low:
            edges.append(low)
        positions[i] = len(edges) - 1
        edges.append(this.high + step * this.includes_high)
    floats = np.array([float(edge - shift) for edge in edges])
    _close_ends(floats, options)
    if (flat := np.flatnonzero(floats[1:] <= floats[:-1])).size:
        i = min(range(len(bins)), key=lambda i: abs(positions[i] - flat[0]))
        raise InputError(f"bin {quote(labels[i])} has no width", index=(i,))
    reading = ("rounded" if rounded else "truncated") if step else None
    if reading:
        i = next((i for i in order if bins[i].low.is_finite()), order[0])
        low_edge, high_edge = map(show, floats[positions[i] : positions[i] + 2])
        notes.append(
            f"Bins were read as holding {reading} values: {quote(labels[i])} is "
            f"[{low_edge}, {high_edge}); --bin-reading {'truncated' if rounded else 'rounded'} "
            "takes the other reading."
        )
    if gaps:
        notes.append(f"No bin covers {listing(gaps, 4)}, which was taken to hold no values.")
    return Binning(floats, tuple(positions), tuple(notes), reading)


def _check_units(labels: Sequence[str]) -> None:
    units = set()
    for i, label in enumerate(labels):
        units |= {match.lastindex for match in _UNITS.finditer(words.folded(label))}
        if len(units) > 1:
            raise InputError(
                f"bin {quote(label)} brings in a second unit; write all bins in one", index=(i,)
            )


def _step_between(bins: list[Bin]) -> Decimal:
    """The 1 between 0-4 and 5-9, or 0 where bins share their limits."""
    pairs = [(a, b) for a, b in pairwise(bins) if a.includes_high and b.includes_low]
    finest = min(
        min(b.step for b in bins), Decimal(1) if any(b.is_point for b in bins) else INFINITY
    )
    gaps = Counter(b.low - a.high for a, b in pairs)
    for step in (finest, Decimal(1)):
        if gaps[step] and gaps[step] >= gaps[Decimal(0)]:
            return step
    if any(b.is_point for b in bins):
        return finest
    if not pairs or gaps[Decimal(0)]:
        return Decimal(0)
    # 100-190, 200-290 are in tens, and 0-9, 20-29 have lost an empty bin.
    gap = min(gaps)
    widths = [b.high - b.low for b in bins]
    if (
        gap > 0
        and len(gaps) == 1
        and gap.normalize().as_tuple().digits == (1,)
        and gap < min(widths)
    ):
        return gap
    closed = [(a, b) for a, b in pairs if a.low.is_finite() and gap > 0]
    periods = [(b.low - a.low) / (a.high + finest - a.low) for a, b in closed]
    return finest if periods and all(p == p.to_integral_value() for p in periods) else Decimal(0)


def _is_last_digit(gap: Decimal, below: Bin, above: Bin) -> bool:
    """Whether a gap is only the 1 between 19 and 20 in a table that mostly shares its limits."""
    narrowest = min(below.high - below.low, above.high - above.low)
    written = below.includes_high and above.includes_low
    return (
        gap == min(below.step, above.step) and gap < narrowest and (written or narrowest > 3 * gap)
    )


def _wording(label: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", words.folded(label)))


def _with_open_ends(bins: list[Bin], labels: Sequence[str]) -> tuple[list[Bin], list[str]]:
    """Open a first or last bin that has one number and words of its own, in any language."""
    notes: list[str] = []
    if len(bins) < 3:
        return bins, notes
    order = sorted(range(len(bins)), key=lambda i: (bins[i].low, bins[i].high))
    usual = set().union(*(_wording(labels[i]) for i in order[1:-1]))
    alike = len({frozenset(_wording(labels[i])) for i in order[2:-1]}) <= 3
    first, second, last = bins[order[0]], bins[order[1]], bins[order[-1]]
    if last.is_point and alike and _wording(labels[order[-1]]) - usual:
        bins[order[-1]] = replace(last, high=INFINITY)
        notes.append(f"{quote(labels[order[-1]])} was read as {last.low:f} and over.")
    if first.is_point and _wording(labels[order[0]]) - usual and first.low == second.low:
        bins[order[0]] = replace(first, low=-INFINITY, includes_high=False)
        notes.append(f"{quote(labels[order[0]])} was read as under {first.low:f}.")
    elif first.is_point and not second.is_point and abs(first.low) > 1:
        worded = first.low < 0 or _wording(labels[order[0]]) - usual
        if worded and 0 <= second.low - abs(first.low) <= second.step:
            bins[order[0]] = replace(first, low=-INFINITY, high=abs(first.low))
            notes.append(f"{quote(labels[order[0]])} was read as up to {abs(first.low):f}.")
    return bins, notes


def _from_lower_limits(bins: list[Bin], notes: list[str]) -> list[Bin]:
    """Read 0, 1, 5, 10, 15+ as a life table does: each number starts a bin."""
    starts = sorted({b.low for b in bins if b.low.is_finite()})
    if len(starts) < 3 or not all(b.is_point or (b.high - b.low).is_infinite() for b in bins):
        return bins
    usual = Counter(b - a for a, b in pairwise(starts)).most_common(1)[0][0]
    if usual <= min(Decimal(1), *(b.step for b in bins)):
        return bins
    notes.append("Each single number was read as the lower limit of a bin.")
    ends = dict(pairwise([*starts, starts[-1] + usual]))
    return [replace(b, high=ends[b.low], includes_high=False) if b.is_point else b for b in bins]


def _close_ends(edges: Floats, options: ReadOptions) -> None:
    if options.lowest_edge is not None and np.isinf(edges[0]):
        if options.lowest_edge >= edges[1]:
            raise InputError(
                f"--lowest-edge must be below {show(edges[1])}", argument="lowest_edge"
            )
        edges[0] = options.lowest_edge
    if options.highest_edge is not None and np.isinf(edges[-1]):
        if options.highest_edge <= edges[-2]:
            raise InputError(
                f"--highest-edge must be above {show(edges[-2])}", argument="highest_edge"
            )
        edges[-1] = options.highest_edge


def chained(bins: Sequence[Bin]) -> list[Bin]:
    """Read ≤10, ≤20, ≤30 or 0-, 5-, 10- as bins that each run to the next limit."""
    highs = sorted(b.high for b in bins if b.low.is_infinite())
    lows = sorted(b.low for b in bins if b.high.is_infinite())
    previous = {b: a for a, b in pairwise(highs) if a < b}
    following = {a: b for a, b in pairwise(lows) if a < b}
    result = []
    for b in bins:
        if b.low.is_infinite() and b.high in previous:
            b = replace(b, low=previous[b.high], includes_low=not b.includes_high)
        elif b.high.is_infinite() and b.low in following:
            b = replace(b, high=following[b.low], includes_high=not b.includes_low)
        result.append(b)
    return result
