"""The rows that a frequency table's column of bin labels applies to."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from exactstat.checks import Floats
from exactstat.reading import words
from exactstat.reading.cells import Indices
from exactstat.reading.headings import are_years
from exactstat.reading.kinds import Kind
from exactstat.reading.labels import INFINITY, Bin, find_bin, label_mark
from exactstat.reading.numerals import depends_on_mark, mark_question, marks_of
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
    other_labels: tuple[int, ...] = ()  # columns of labels that were not taken

    def keys(self) -> Floats:
        """Equal numbers for rows with the same bin or value."""
        if self.bins is None:
            assert self.values is not None
            return self.values
        codes: dict[tuple[object, object], int] = {}
        return np.array([codes.setdefault((b.low, b.high), len(codes)) for b in self.bins], float)


def with_counts(table: Table, column: int, rows: Indices) -> Indices:
    """The rows that have a number outside this column."""
    own = is_numeric(table.kinds(column, rows))
    return np.extract(table.numbers_per_row[rows] > own, rows)


def label_axis(table: Table, column: int, span: range) -> Axis | None:
    rows = np.flatnonzero(table.open)
    kinds = table.kinds(column, rows)
    rows = rows[(kinds >= Kind.NUMBER) & (kinds <= Kind.SUMMARY)]
    texts = dict(zip(rows.tolist(), table.texts(column, rows), strict=True))
    counted = set(with_counts(table, column, rows).tolist())
    mark = table.options.decimal_mark or label_mark({texts[row] for row in counted})
    notes = _mark_notes(table, column, {row: texts[row] for row in sorted(counted)}, mark)
    known = {text: _bin_or_none(text, mark) for text in set(texts.values())}
    limits = [abs(b.low) for b in known.values() if b and not b.is_point]
    if limits and sorted(limits)[len(limits) // 2] < 1000:
        known = {t: None if words.is_just(words.DATE_NUMBER, t) else b for t, b in known.items()}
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
    return _with_worded_ends(table, replace(axis, notes=notes))


def _mark_notes(
    table: Table, column: int, texts: dict[int, str], mark: str | None
) -> tuple[str, ...]:
    """A note, or a question, where limits such as 1.500 or 1,750 could be read either way."""
    found = {n: row for row, text in texts.items() for n in re.findall(r"\d[\d.,]*\d", text)}
    marked = [number for number in found if depends_on_mark(number)]
    if table.options.decimal_mark or not marked or any(len(marks_of(n)) != 2 for n in marked):
        return ()
    if mark == "comma":
        return (f"The limit {marked[0]} was read as thousands; --decimal-mark point changes that.",)
    odd = [n for n in marked if "," in n and not n.endswith(("000", "500", "999", "499", "001"))]
    if odd and table.cells.delimiter == "semicolon":
        row = found[odd[0]]
        place = f" in {table.place(row, column)}"
        raise mark_question(odd[0], place=place, index=table.index(row, column))
    return ()


def _bin_or_none(text: str, mark: str | None) -> Bin | None:
    found = find_bin(text, mark)
    summary = words.says(words.SUMMARY, text) or words.says(words.TOTAL, text)
    return None if summary else found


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


def _with_worded_ends(table: Table, axis: Axis) -> Axis:
    """Read "None" above 1-4 as the bin of 0, and "Older" below 5-9 as an open bin."""
    assert axis.bins is not None
    lowest, top = min(b.low for b in axis.bins), max(axis.bins, key=lambda b: b.high)
    entries = [*zip(axis.rows.tolist(), axis.labels, axis.bins, strict=True)]
    rows = np.setdiff1d(np.flatnonzero(table.numeric), axis.rows)
    for row in rows[np.isin(rows + 1, axis.rows) | np.isin(rows - 1, axis.rows)].tolist():
        label = table.cell(row, axis.columns[0])
        if 0 < lowest <= 1 and words.is_just(words.ZERO, label) and row + 1 in axis.rows:
            entries.append((row, label, Bin(Decimal(0), Decimal(0))))
        elif top.high.is_finite() and words.is_just(words.REST, label):
            rest = Bin(top.high, INFINITY, includes_low=not top.includes_high, step=top.step)
            entries.append((row, label, rest))
    entries.sort(key=lambda entry: entry[0])
    return replace(
        axis,
        rows=np.array([row for row, _, _ in entries]),
        labels=[label for _, label, _ in entries],
        bins=[found for _, _, found in entries],
    )
