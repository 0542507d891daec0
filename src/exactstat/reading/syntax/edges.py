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
from exactstat.reading.messages import listing, quote, refusal
from exactstat.reading.syntax import words
from exactstat.reading.syntax.labels import INFINITY, Bin, find_bin, label_mark, label_problem
from exactstat.reading.syntax.words import folded
from exactstat.text import Flag, Message

_ZERO, _ONE = Decimal(0), Decimal(1)
_MOST_WORDINGS = 3  # "1 year", "2 years" and a third form are still one way of labelling


@dataclass(frozen=True)
class EdgeRules:
    """What labels leave open: how values were put in bins, and where open bins end."""

    reading: str | None = None
    lowest: float | None = None
    highest: float | None = None


AS_WRITTEN = EdgeRules()


@dataclass(frozen=True, eq=False)
class Binning:
    """Label i is bin `positions[i]` of `edges`. A gap between labels is a bin with no label."""

    edges: Floats
    positions: tuple[int, ...]
    notes: tuple[str, ...]
    reading: str | None  # "truncated" or "rounded", where the labels left that open

    def histogram(self, counts: ArrayLike) -> Histogram:
        """The histogram with one count for each label, in the labels' order."""
        filled = np.zeros(self.edges.size - 1)
        filled[list(self.positions)] = as_counts(counts, "counts")
        return Histogram(self.edges, filled)


def edges_from_labels(
    labels: Sequence[str], rules: EdgeRules = AS_WRITTEN, decimal_mark: str | None = None
) -> Binning:
    """Edges for labels in any order. An error's `index` is the position of the label at fault.

    >>> edges_from_labels(["0-4", "5-9", "10+"]).edges.tolist()
    [0.0, 5.0, 10.0, inf]
    """
    mark = decimal_mark or label_mark(labels)
    bins = [find_bin(label, mark) for label in labels]
    if None in bins:
        raise InputError(label_problem(labels[bins.index(None)]), index=(bins.index(None),))
    if not bins:
        raise InputError("there are no bins")
    return edges_from_bins(list(filter(None, bins)), rules)


def edges_from_bins(given: Sequence[Bin], rules: EdgeRules) -> Binning:
    _check_units(given)
    order = sorted(range(len(given)), key=lambda i: given[i].limits)
    bins, notes = _with_open_ends([given[i] for i in order])
    if (started := _from_lower_limits(bins)) != bins:
        bins, notes = started, [*notes, "Each single number was read as the lower limit of a bin."]
    step = _step_between(bins)
    limits, places = _laid_out(bins, step, order)
    reading = rules.reading or "truncated"
    shift = step / 2 if reading == "rounded" else 0
    edges = _closed(np.array([float(limit - shift) for limit in limits]), rules)
    for flat in np.flatnonzero(edges[1:] <= edges[:-1])[:1]:
        rank = int(np.argmin(np.abs(np.array(places) - flat)))
        raise InputError(f"bin {quote(bins[rank].label)} has no width", index=(order[rank],))
    notes += _reading_note(bins, edges, places, reading) if step else []
    notes += _gap_note(edges, places)
    positions = tuple(np.array(places)[np.argsort(order)].tolist())
    return Binning(edges, positions, tuple(notes), reading if step else None)


def _laid_out(bins: list[Bin], step: Decimal, order: list[int]) -> tuple[list[Decimal], list[int]]:
    """The edges of sorted bins, and the place of each bin among them."""
    edges, places = [bins[0].low, bins[0].high + step * bins[0].includes_high], [0]
    for rank, (below, above) in enumerate(pairwise(bins)):
        if _clash(below, above):
            first, second = (above, below) if order[rank] > order[rank + 1] else (below, above)
            message = f"bin {quote(second.label)} overlaps {quote(first.label)}"
            raise InputError(message, index=(max(order[rank : rank + 2]),))
        gap = above.low - below.high
        follows = gap == 0 and below.includes_high and not above.includes_low
        if gap <= step or _is_last_digit(gap, below, above):
            edges.pop()
        edges += [above.low + step * follows, above.high + step * above.includes_high]
        places.append(len(edges) - 2)
    return edges, places


def _clash(below: Bin, above: Bin) -> bool:
    shared = below.includes_high and above.includes_low and (below.is_point or above.is_point)
    return above.low < below.high or (above.low == below.high and shared)


def _reading_note(bins: list[Bin], edges: Floats, places: list[int], reading: str) -> list[str]:
    rank = next((i for i, each in enumerate(bins) if each.low.is_finite()), 0)
    low, high = map(show, edges[places[rank] : places[rank] + 2])
    template = (
        "Bins were read as holding {reading} values: {label} is [{low}, {high}); {flag} takes the "
        "other reading."
    )
    flag = Flag("bin_reading", "truncated" if reading == "rounded" else "rounded")
    label = quote(bins[rank].label)
    return [Message(template, reading=reading, label=label, low=low, high=high, flag=flag)]


def _gap_note(edges: Floats, places: list[int]) -> list[str]:
    empty = sorted(set(range(edges.size - 1)) - set(places))
    gaps = listing((f"{show(edges[i])} to {show(edges[i + 1])}" for i in empty), 4)
    return [f"No bin covers {gaps}, which was taken to hold no values."] if empty else []


def _check_units(bins: Sequence[Bin]) -> None:
    wordings = {re.sub(r"\d+", "1", each.label): i for i, each in reversed([*enumerate(bins)])}
    units: set[words.Words] = set()
    for wording, i in sorted(wordings.items(), key=lambda item: item[1]):
        units |= {unit for unit in words.BIN_UNITS if unit.within(wording)}
        if len(units) > 1:
            message = f"bin {quote(bins[i].label)} brings in a second unit; write all bins in one"
            raise InputError(message, index=(i,))


def _step_between(bins: list[Bin]) -> Decimal:
    """The 1 between 0-4 and 5-9, or 0 where bins share their limits."""
    pairs = [(a, b) for a, b in pairwise(bins) if a.includes_high and b.includes_low]
    has_points = any(each.is_point for each in bins)
    finest = min(*(each.step for each in bins), _ONE if has_points else INFINITY)
    gaps = Counter(b.low - a.high for a, b in pairs)
    for step in (finest, _ONE):
        if gaps[step] >= max(gaps[_ZERO], 1):
            return step
    if has_points:
        return finest
    return _wide_step(bins, pairs, finest) if gaps and min(gaps) > 0 else _ZERO


def _wide_step(bins: list[Bin], pairs: list[tuple[Bin, Bin]], finest: Decimal) -> Decimal:
    """100-190, 200-290 are in tens, and 0-9, 20-29 have lost an empty bin."""
    gap, *others = {b.low - a.high for a, b in pairs}
    narrowest = min(each.high - each.low for each in bins)
    if not others and gap.normalize().as_tuple().digits == (1,) and gap < narrowest:
        return gap
    periods = [(b.low - a.low) / (a.high + finest - a.low) for a, b in pairs if a.low.is_finite()]
    return finest if periods and all(p == p.to_integral_value() for p in periods) else _ZERO


def _is_last_digit(gap: Decimal, below: Bin, above: Bin) -> bool:
    """Whether a gap is only the 1 between 19 and 20 in a table that mostly shares its limits."""
    narrowest = min(below.high - below.low, above.high - above.low)
    written = below.includes_high and above.includes_low
    return gap == min(below.step, above.step) and narrowest > (gap if written else 3 * gap)


def _wording(found: Bin) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W\d_]+", folded(found.label)))


def _with_open_ends(bins: list[Bin]) -> tuple[list[Bin], list[str]]:
    """Open a first or last bin that has one number and words of its own, in any language."""
    if len(bins) < 3 or not (bins[0].is_point or bins[-1].is_point):
        return bins, []
    first, *inner, last = bins
    usual = frozenset[str]().union(*map(_wording, inner))
    first, notes = _opened_below(first, inner[0], bool(_wording(first) - usual))
    alike = len(set(map(_wording, inner[1:]))) <= _MOST_WORDINGS
    if last.is_point and alike and _wording(last) - usual:
        last = replace(last, high=INFINITY)
        notes.append(f"{quote(last.label)} was read as {last.low:f} and over.")
    return [first, *inner, last], notes


def _opened_below(first: Bin, second: Bin, worded: bool) -> tuple[Bin, list[str]]:
    """A label "Alle 5" before 5-9 is under 5, and -4 before 5-9 is up to 4."""
    label, limit = quote(first.label), abs(first.low)
    if worded and first.low == second.low:
        opened = replace(first, low=-INFINITY, includes_high=False)
        return opened, [f"{label} was read as under {first.low:f}."]
    before_range = first.is_point and not second.is_point and 0 <= second.low - limit <= second.step
    if before_range and limit > 1 and (worded or first.low < 0):
        return replace(first, low=-INFINITY, high=limit), [f"{label} was read as up to {limit:f}."]
    return first, []


def _from_lower_limits(bins: list[Bin]) -> list[Bin]:
    """Read 0, 1, 5, 10, 15+ as a life table does: each number starts a bin."""
    starts = sorted({each.low for each in bins if each.low.is_finite()})
    if len(starts) < 3 or any(each.is_closed and not each.is_point for each in bins):
        return bins
    usual = Counter(b - a for a, b in pairwise(starts)).most_common(1)[0][0]
    if usual <= min(_ONE, *(each.step for each in bins)):
        return bins
    ends = dict(pairwise([*starts, starts[-1] + usual]))
    return [replace(b, high=ends[b.low], includes_high=False) if b.is_point else b for b in bins]


def _closed(edges: Floats, rules: EdgeRules) -> Floats:
    for option, given, end, inner, rule in (
        ("lowest_edge", rules.lowest, 0, 1, "{flag} must be below {edge}"),
        ("highest_edge", rules.highest, -1, -2, "{flag} must be above {edge}"),
    ):
        if given is not None and np.isinf(edges[end]):
            if (edges[inner] - given) * (inner - end) <= 0:
                raise refusal(rule, Flag(option), edge=show(edges[inner]))
            edges[end] = given
    return edges


def chained(bins: Sequence[Bin]) -> list[Bin]:
    """Read ≤10, ≤20, ≤30 or 0-, 5-, 10- as bins that each run to the next limit."""
    previous = {b: a for a, b in pairwise(sorted({b.high for b in bins if b.low.is_infinite()}))}
    following = dict(pairwise(sorted({b.low for b in bins if b.high.is_infinite()})))

    def linked(b: Bin) -> Bin:
        if b.high in previous:
            return replace(b, low=previous[b.high], includes_low=not b.includes_high)
        if b.low in following:
            return replace(b, high=following[b.low], includes_high=not b.includes_low)
        return b

    return list(map(linked, bins))
