"""The column of bin labels in a frequency table, and the rows that it labels."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from exactstat.checks import Floats
from exactstat.reading import words
from exactstat.reading.cells import Indices
from exactstat.reading.headings import are_years, find_headings
from exactstat.reading.kinds import Kind
from exactstat.reading.labels import Bin, find_bin, label_mark, looks_like_bin
from exactstat.reading.limits import MAX_COLUMNS
from exactstat.reading.table import Table, is_numeric

_PROBE_LABELS = 300


@dataclass(frozen=True, eq=False)
class Axis:
    """The bins, or else the counted values, in `rows`. Their counts are among the columns `span`.

    A table that is printed in panels side by side has one axis for each.
    """

    columns: tuple[int, ...]
    rows: Indices
    span: range
    labels: Sequence[str]
    bins: list[Bin] | None = None
    values: Floats | None = None
    notes: tuple[str, ...] = ()

    def keys(self) -> Floats:
        """Equal numbers for rows with the same bin or value."""
        if self.bins is None:
            assert self.values is not None
            return self.values
        codes: dict[tuple[object, object], int] = {}
        return np.array([codes.setdefault((b.low, b.high), len(codes)) for b in self.bins], float)


def find_label_axes(table: Table) -> list[Axis]:
    rows = np.flatnonzero(table.numeric)
    width = table.cells.n_columns
    if not rows.size or width > MAX_COLUMNS:
        return []
    columns = [j for j in range(width) if _holds_labels(table, j, rows[:_PROBE_LABELS], rows)]
    if columns:
        later = range(columns[-1] + 2, width)
        columns += [j for j in later if _is_last_panel(table, j, rows)][:1]
    if table.options.label_column is not None:
        columns = _chosen(table, columns, rows)
    # Labels in a second language, or codes for them, start no panel of their own.
    panels = columns[:1]
    for left, column in pairwise(columns):
        between = range(left + 1, column)
        if any(np.mean(is_numeric(table.kinds(j, rows))) > 0.2 for j in between):
            panels.append(column)
    edges = [0, *panels[1:], width]
    axes = [_axis(table, j, range(*span)) for j, span in zip(panels, pairwise(edges), strict=False)]
    return [axis for axis in axes if axis is not None]


def _is_last_panel(table: Table, column: int, rows: Indices) -> bool:
    """Whether the column has the one bin that did not fit in the panels before it."""
    rows = rows[table.kinds(column, rows) == Kind.TEXT]
    rows = rows[table.kinds(column + 1, rows) == Kind.NUMBER]
    return 0 < rows.size < 4 and looks_like_bin(table.cell(int(rows[0]), column))


def _chosen(table: Table, columns: list[int], rows: Indices) -> list[int]:
    wanted = str(table.options.label_column)
    for column in range(table.cells.n_columns):
        kinds = table.kinds(column, rows)
        worded = np.mean(kinds >= Kind.QUANTITY) > 0.5 and table.options.layout == "histogram"
        axis = _axis(table, column, range(table.cells.n_columns))
        if axis is not None and (column in columns or worded):
            numeric = [j for j in axis.span if is_numeric(table.kinds(j, axis.rows)).any()]
            top = int(axis.rows[0])
            for first in range(top, max(top - 4, -1), -1):
                if column in find_headings(table, first, numeric).matches(wanted):
                    return [column]
    return []


def _holds_labels(table: Table, column: int, head: Indices, rows: Indices) -> bool:
    rows = np.union1d(head, rows[-20:])
    kinds = table.kinds(column, rows)
    if not np.any((kinds == Kind.TEXT) | (kinds == Kind.QUANTITY)):
        return False
    rows = rows[(kinds >= Kind.NUMBER) & (kinds != Kind.SUMMARY)]
    texts = list(dict.fromkeys(table.texts(column, _with_counts(table, column, rows))))
    mark = table.options.decimal_mark or label_mark(texts)
    found = {text: b for text in texts if (b := find_bin(text, mark))}
    ranges = sorted((b for b in found.values() if not b.is_point), key=lambda b: (b.low, b.high))
    points = sorted({b.low for b in found.values() if b.is_point})
    dates = sum(words.is_just(words.DATE, text) for text in texts)
    if (len(found) + dates * bool(ranges)) * 2 < len(texts) or not found:
        return False
    if len(ranges) > len(points) or (len(ranges) > 1 and any(_is_closed(b) for b in ranges)):
        # "Plot 1 rep 2" has the form of a bin, but such names do not line up.
        named = all(re.match(r"[^\W\d_]", text) for text in found)
        overlaps = sum(b.low < a.high for a, b in pairwise(ranges))
        return len(ranges) + dates > 1 and not (named and overlaps * 2 >= len(ranges) > 2)
    steps = Counter(b - a for a, b in pairwise(points))
    if not points or (steps and steps.most_common(1)[0][1] < 0.7 * (len(points) - 1)):
        return False
    if ranges:
        step = steps.most_common(1)[0][0] if steps else 1
        return all(points[0] - step <= b.high and b.low <= points[-1] + step for b in ranges) and (
            len(found) > 2 or _is_closed(ranges[0]) or ranges[0].low == 1
        )
    # Single values of which only the last has words of its own: "0", "1", … "85 ja yli".
    wordings = [re.sub(r"[\d\s]", "", text) for text in found]
    last = wordings[-1]
    return len(points) > 4 and len(set(wordings[2:-1])) < 4 and len(last) > len(wordings[-2]) + 2


def _is_closed(found: Bin) -> bool:
    return found.low.is_finite() and found.high.is_finite()


def _with_counts(table: Table, column: int, rows: Indices) -> Indices:
    """The rows that have a number outside this column."""
    own = table.kinds(column, rows) == Kind.NUMBER
    return np.extract(table.numbers_per_row[rows] > own, rows)


def _axis(table: Table, column: int, span: range) -> Axis | None:
    rows = np.flatnonzero(table.open)
    kinds = table.kinds(column, rows)
    rows = rows[(kinds >= Kind.NUMBER) & (kinds <= Kind.SUMMARY)]
    texts = dict(zip(rows.tolist(), table.texts(column, rows), strict=True))
    counted = set(_with_counts(table, column, rows).tolist())
    mark = table.options.decimal_mark or label_mark({texts[row] for row in counted})
    known = {text: _bin_or_none(text, mark) for text in set(texts.values())}
    bins = {row: found for row, text in texts.items() if (found := known[text])}
    sure = [row for row in bins if row in counted]
    while len(sure) > 1 and _is_outside(table, column, sure[0], sure[1], bins):
        sure.pop(0)
    while len(sure) > 1 and _is_outside(table, column, sure[-1], sure[-2], bins):
        sure.pop()
    if not sure:
        return None
    lowest, highest = min(bins[r].low for r in sure), max(bins[r].high for r in sure)
    first, last = sure[0], sure[-1]

    def extends(row: int) -> bool:
        """Whether a label with no count carries on from the bins that have one."""
        b = bins.get(row)
        fresh = b is not None and not b.is_point and (b.high <= lowest or b.low >= highest)
        return fresh and not words.FOOTNOTE.match(words.folded(texts[row]))

    while extends(first - 1):
        first -= 1
    while extends(last + 1):
        last += 1
    used = {texts[row] for row in sure}
    kept = [
        row
        for row, b in bins.items()
        if first <= row <= last
        and (row in counted or texts[row] in used or not _is_caption(table, row, b, bins, sure))
    ]
    axis = Axis((column,), np.array(kept), span, [texts[r] for r in kept], [bins[r] for r in kept])
    return _with_zero_bin(table, axis)


def _bin_or_none(text: str, mark: str | None) -> Bin | None:
    found = find_bin(text, mark)
    summary = words.says(words.SUMMARY, text) or words.says(words.TOTAL, text)
    return None if summary or words.is_just(words.DATE_NUMBER, text) else found


def _is_caption(table: Table, row: int, found: Bin, bins: dict[int, Bin], sure: list[int]) -> bool:
    """Whether a label with no count, such as "Table 2" or "Ages 15-64", only heads other rows."""
    others = (bins[r] for r in sure[:_PROBE_LABELS])
    if found.is_point:
        return table.kind(row, table.filled_columns(row)[0]) == Kind.TEXT and not any(
            b.is_point for b in others
        )
    return any(b.low < found.high and found.low < b.high for b in others)


def _is_outside(table: Table, column: int, row: int, inner: int, bins: dict[int, Bin]) -> bool:
    """Whether a first or last label is really a title or a heading, such as "Table 1"."""
    if table.start_given and row < inner:
        return False
    numbers = [table.cell(row, j) for j in table.filled_columns(row) if j > column]
    following = [table.cell(inner, j) for j in table.filled_columns(inner) if j > column]
    worded = re.match(r"[^\W\d_]{2}|q\d", words.folded(table.cell(row, column))) is not None
    if row < inner and are_years(numbers) and not are_years(following):
        return worded and (bins[row].is_point or len(numbers) > 1)
    between = range(min(row, inner) + 1, max(row, inner))
    return bins[row].is_point and any(table.filled[r] and not table.numeric[r] for r in between)


def _with_zero_bin(table: Table, axis: Axis) -> Axis:
    """Read "None" beside 1-4 as the bin of 0."""
    assert axis.bins is not None
    column = axis.columns[0]
    if not 0 < min(b.low for b in axis.bins) <= 1:
        return axis
    rows = np.flatnonzero(table.numeric)
    rows = rows[~np.isin(rows, axis.rows) & np.isin(rows + 1, axis.rows)]
    zeros = [row for row in rows.tolist() if words.is_just(words.ZERO, table.cell(row, column))]
    zero = find_bin("0")
    assert zero is not None
    entries = [*zip(axis.rows.tolist(), axis.labels, axis.bins, strict=True)]
    entries = sorted(entries + [(row, table.cell(row, column), zero) for row in zeros])
    return replace(
        axis,
        rows=np.array([row for row, _, _ in entries]),
        labels=[label for _, label, _ in entries],
        bins=[found for _, _, found in entries],
    )
