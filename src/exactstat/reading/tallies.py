"""One group's counts -> a Histogram or Frequencies, checked against the table's totals."""

import re
from dataclasses import dataclass, field

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.quantiles.data import Frequencies, Group, Histogram
from exactstat.reading import words
from exactstat.reading.cells import Indices
from exactstat.reading.edges import chained, edges_from_bins
from exactstat.reading.labels import Bin, label_problem
from exactstat.reading.messages import amount, listing, quote
from exactstat.reading.roles import TOTAL, Role, aside
from exactstat.reading.table import Table

_SUBTOTAL = Role("sub-total", False)
_SUMMARY = aside("summary")
_UNKNOWN = aside("unknown")


@dataclass(frozen=True)
class Margin:
    """A row with a count and no bin."""

    row: int
    column: int  # of its label
    label: str
    count: float
    inside: bool


@dataclass(eq=False)
class Tally:
    """Entry i is labelled in cell (`rows[i]`, `label_columns[i]`)."""

    name: str
    rows: Indices
    label_columns: Indices
    counts: Floats
    bins: list[Bin] | None
    values: Floats | None
    labels: list[str]
    margins: list[Margin]
    notes: list[str] = field(default_factory=list)

    def continues(self, other: "Tally") -> bool:
        """Whether `other` is the next panel of the same table, with further bins."""
        if self.bins is not None and other.bins is not None:
            low, high = min(b.low for b in self.bins), max(b.high for b in self.bins)
            return all(b.low >= high or b.high <= low for b in other.bins)
        assert self.values is not None
        assert other.values is not None
        return not np.isin(other.values, self.values).any()

    def extend(self, other: "Tally") -> None:
        self.rows = np.append(self.rows, other.rows)
        self.label_columns = np.append(self.label_columns, other.label_columns)
        self.counts = np.append(self.counts, other.counts)
        if self.bins is not None and other.bins is not None:
            self.bins = self.bins + other.bins
        elif self.values is not None and other.values is not None:
            self.values = np.append(self.values, other.values)
        self.labels = self.labels + other.labels
        self.margins = self.margins + other.margins
        self.notes = list(dict.fromkeys(self.notes + other.notes))


def group_of(table: Table, tally: Tally) -> Group:
    notes = list(tally.notes)
    data: Frequencies | Histogram
    if tally.bins is None:
        assert tally.values is not None
        kept = np.arange(tally.rows.size)
        notes += _account_for_margins(table, tally, kept)
        data = Frequencies(tally.values, tally.counts)
    else:
        kept = _without_wider_bins(table, tally, notes)
        notes += _account_for_margins(table, tally, kept)
        data = _histogram(table, tally, kept, notes)
    return Group(tally.name, data, tuple(notes))


def _histogram(table: Table, tally: Tally, kept: Indices, notes: list[str]) -> Histogram:
    assert tally.bins is not None
    bins, labels = [tally.bins[i] for i in kept], [tally.labels[i] for i in kept]
    counts = tally.counts[kept]
    linked = chained(bins)
    if linked != bins:
        steps = np.diff(
            counts[sorted(range(len(bins)), key=lambda i: (bins[i].high, -bins[i].low))]
        )
        dashed = all(re.search(r"^[-~]|[-~]\D*$", words.plain(label)) for label in labels[1:-1])
        both_ends = len({b.low.is_finite() for b in bins}) > 1
        # Counts that only grow under "<10", "<20" may well be running totals.
        if dashed or both_ends or np.any(steps < 0):
            bins = linked
            notes.append("Each one-sided bin was read as running to the next one's limit.")
    try:
        binning = edges_from_bins(bins, labels, table.options)
    except InputError as error:
        if not error.index:
            raise
        i = kept[error.index[0]]
        raise table.error(tally.rows[i], tally.label_columns[i], str(error)) from None
    if binning.reading:
        table.taken["bin_reading"] = binning.reading
    notes += binning.notes
    return binning.histogram(counts)


def _without_wider_bins(table: Table, tally: Tally, notes: list[str]) -> Indices:
    """Leave out rows such as 15-64 that only add up finer bins."""
    assert tally.bins is not None
    lows, highs = np.array([(b.low, b.high) for b in tally.bins], float).T
    order = np.lexsort((highs, lows))
    keep = np.ones(lows.size, bool)
    if np.all(lows[order][1:] >= highs[order][:-1]) and np.all(np.diff(lows[order]) > 0):
        return np.flatnonzero(keep)
    if np.all(lows[np.isfinite(lows)] >= 0):
        lows = np.where(highs > 0, lows.clip(0), lows)  # "Under 1" lies within 0-4
    closed = np.array([b.includes_high for b in tally.bins])
    widths = highs.clip(-1e100, 1e100) - lows.clip(-1e100, 1e100)
    for i in np.lexsort((-lows, highs, widths))[-2000:]:
        within = keep & (lows >= lows[i]) & (highs <= highs[i]) & (closed[i] | (lows < highs[i]))
        within[i] = False
        total = tally.counts[within].sum()
        if within.sum() > 1 and abs(total - tally.counts[i]) <= _rounding(total, int(within.sum())):
            keep[i] = False
    # After a run from bottom to top, rows such as "18 and over" cut the same people another way.
    ends = np.flatnonzero(np.isinf(highs) & keep)
    if ends.size and 4 < ends[0] < lows.size - 1 and np.all(np.diff(lows[: ends[0] + 1]) > 0):
        later = np.arange(lows.size) > ends[0]
        apart = tally.rows[ends[0] + 1] - tally.rows[ends[0]] > 1
        if (apart or not keep[later].all()) and np.all(lows[later] >= min(lows[0], 0)):
            keep[later] = False
    if not keep.all():
        table.row_roles.set(tally.rows[~keep], _SUBTOTAL)
        named = listing((quote(tally.labels[i]) for i in np.flatnonzero(~keep)), 5)
        notes.append(f"Set aside as sub-totals of other bins: {named}.")
    return np.flatnonzero(keep)


def _rounding(total: float, terms: int) -> float:
    """How far a published total may be from the sum of its rounded parts."""
    return min(total / 500, 50 * terms) if total >= 1000 else 0


def _account_for_margins(table: Table, tally: Tally, kept: Indices) -> list[str]:
    counted = float(tally.counts[kept].sum())
    roles = {margin: _worded_role(table, margin) for margin in tally.margins}
    doubtful = [m for m, role in roles.items() if role is None]
    for margin in sorted(doubtful, key=lambda m: -m.count):
        rest = [m.count for m in roles if roles[m] in (None, _UNKNOWN) and m is not margin]
        sums = (counted, counted + sum(rest))
        if any(abs(margin.count - s) <= _rounding(s, kept.size) for s in sums):
            roles[margin] = TOTAL
        elif _is_subtotal(tally, kept, margin):
            roles[margin] = _SUBTOTAL
        elif margin.inside or _may_be_a_bin(tally, margin):
            raise table.error(margin.row, margin.column, _label_problem(tally, margin))
        else:
            roles[margin] = _UNKNOWN if margin.count.is_integer() else _SUMMARY
    unknown = [m for m, role in roles.items() if role == _UNKNOWN and m.count > 0]
    unplaced = sum(m.count for m in unknown)
    notes = []
    if unknown:
        named = listing(
            f"{amount(m.count)} ({quote(m.label)}, {table.row_word} {m.row + 1})" for m in unknown
        )
        notes.append(f"Set aside, because they are in no bin: {named}.")
    totals = [m for m, role in roles.items() if role == TOTAL and not np.isnan(m.count)]
    totals.sort(key=lambda m: min(abs(m.count - counted), abs(m.count - counted - unplaced)))
    for rank, margin in enumerate(totals):
        whole = margin.count in (counted, counted + unplaced)
        if not whole and _is_subtotal(tally, kept, margin):
            roles[margin] = _SUBTOTAL
        elif rank == 0:
            notes.append(_total_note(table, margin, counted, unplaced))
    for margin, role in roles.items():
        table.row_roles.set([margin.row], role or _SUMMARY)
    return notes


def _worded_role(table: Table, margin: Margin) -> Role | None:
    label = margin.label
    if words.is_just(words.DATE, label) or words.is_just(words.DATE_NUMBER, label):
        raise table.error(margin.row, margin.column, label_problem(label))
    if words.says(words.SUMMARY, label) or words.is_just(words.WEAK_SUMMARY, label):
        return _SUMMARY
    if words.says(words.UNKNOWN, label) or words.is_just(words.MISSING, label):
        return (
            _SUMMARY
            if words.says(words.TOTAL, label) and "other" not in label.lower()
            else _UNKNOWN
        )
    if words.says(words.TOTAL, label):
        return TOTAL
    return _SUMMARY if np.isnan(margin.count) else None


def _may_be_a_bin(tally: Tally, margin: Margin) -> bool:
    """Whether a label next to the bins has digits, or stands where a lowest bin is lacking."""
    if np.abs(tally.rows - margin.row).min() > 2:
        return False
    lacking = tally.bins is not None and 0 < tally.bins[0].low == min(b.low for b in tally.bins)
    leads = margin.row == tally.rows[0] - 1 and margin.count < tally.counts.sum()
    return bool(re.search(r"\d", margin.label) or (lacking and leads))


def _label_problem(tally: Tally, margin: Margin) -> str:
    if not margin.label:
        return f"the count {amount(margin.count)} has no label"
    if tally.bins is None:
        return f"{quote(margin.label)} is not a number"
    return label_problem(margin.label)


def _is_subtotal(tally: Tally, kept: Indices, margin: Margin) -> bool:
    """Whether the margin adds up two or more of the rows just before it or just after it."""
    rows, counts = tally.rows[kept], tally.counts[kept]
    runs = (counts[rows < margin.row][::-1], counts[rows > margin.row])
    return any(margin.count in np.cumsum(run)[1:] for run in runs)


def _total_note(table: Table, total: Margin, counted: float, unplaced: float) -> str:
    subject = f"The total in {table.row_word} {total.row + 1}, {amount(total.count)},"
    if total.count == counted:
        return f"{subject} matches the sum of the counts."
    if total.count == counted + unplaced:
        return f"{subject} matches the sum of the counts and of what was set aside."
    return (
        f"{subject} does not match the sum of the counts, {amount(counted + unplaced)}: "
        f"they differ by {amount(abs(total.count - counted - unplaced))}."
    )
