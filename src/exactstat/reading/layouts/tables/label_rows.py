"""The rows that a column of bin labels applies to."""

import re
from collections.abc import Iterator
from decimal import Decimal
from statistics import median_high

import numpy as np

from exactstat.reading.cells import Indices
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import are_years
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.remarks import Remark, doubt
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric
from exactstat.reading.syntax.labels import INFINITY, Bin, find_bin, label_mark
from exactstat.reading.syntax.numerals import depends_on_mark, marks_of
from exactstat.reading.syntax.typography import folded
from exactstat.text import Flag

PROBE_LABELS = 300
_ROUND_ENDINGS = ("000", "500", "999", "499", "001")
_SMALL_LIMITS = 1000  # beside these, 45421 is a spreadsheet's number for a date

_Bins = dict[int, Bin]  # by row


def with_counts(frame: Frame, column: int, rows: Indices) -> Indices:
    """The rows that have a number outside this column."""
    return np.extract(frame.numbers_per_row(rows) > is_numeric(frame.kinds(column, rows)), rows)


def label_axis(frame: Frame, column: int, span: range) -> Axis | None:
    rows = np.flatnonzero(frame.open)
    rows = rows[frame.kinds(column, rows) >= Kind.NUMBER]
    texts = dict(zip(rows.tolist(), frame.texts(column, rows), strict=True))
    counted = {row: texts[row] for row in with_counts(frame, column, rows).tolist()}
    mark = frame.options.decimal_mark or label_mark(set(counted.values()))
    bins = _bins_by_row(texts, mark)
    sure = _trimmed(frame, column, [row for row in bins if row in counted], bins)
    if not sure:
        return None
    kept = {row: bins[row] for row in sure}
    kept |= _without_counts(frame, bins, kept)
    kept |= _worded_ends(frame, column, kept)
    return Axis.of_bins((column,), kept, span, *_mark_doubts(frame, column, counted, mark))


def _bins_by_row(texts: dict[int, str], mark: str | None) -> _Bins:
    labels = {text for text in {*texts.values()} if not words.FIGURES.within(text)}
    found = {text: each for text in labels if (each := find_bin(text, mark))}
    limits = [abs(each.low) for each in found.values() if not each.is_point]
    if limits and median_high(limits) < _SMALL_LIMITS:
        found = {text: b for text, b in found.items() if not words.DATE_NUMBER.fills(text)}
    return {row: found[text] for row, text in texts.items() if text in found}


def _trimmed(frame: Frame, column: int, rows: list[int], bins: _Bins) -> list[int]:
    """Without first and last labels that are really titles, headings or footnotes."""

    def is_title(row: int, below: int) -> bool:
        found = bins[row]
        return _heads_years(frame, column, row, below, found) or _is_apart(frame, row, below, found)

    while len(rows) > 1 and not frame.start_given and is_title(*rows[:2]):
        rows = rows[1:]
    while len(rows) > 1 and _is_apart(frame, rows[-2], rows[-1], bins[rows[-1]]):
        rows = rows[:-1]
    return rows


def _heads_years(frame: Frame, column: int, row: int, below: int, found: Bin) -> bool:
    """Whether a label such as "Age (5-year groups)" stands in a row of years."""
    right = range(column + 1, min(frame.width, column + PROBE_LABELS))
    years = frame.numbers_in_row(row, right)
    worded = re.match(r"[^\W\d_]{2}|q\d", folded(found.label)) is not None
    heads = are_years(years) and not are_years(frame.numbers_in_row(below, right))
    return heads and worded and (found.is_point or len(years) > 1)


def _is_apart(frame: Frame, above: int, below: int, found: Bin) -> bool:
    between = slice(above + 1, below)
    return found.is_point and bool(np.any(frame.filled[between] & ~frame.numeric[between]))


def _without_counts(frame: Frame, bins: _Bins, counted: _Bins) -> _Bins:
    """The labels with no count that are bins all the same: among the others, or next in line."""
    first, last = min(counted), max(counted)
    low, high = min(b.low for b in counted.values()), max(b.high for b in counted.values())
    known = list(dict.fromkeys(counted.values()))[:PROBE_LABELS]

    def carries_on(row: int) -> bool:
        found = bins.get(row)
        if found is None or found.is_point or words.FOOTNOTE.starts(found.label):
            return False
        return found.high <= low or found.low >= high

    while carries_on(first - 1):
        first -= 1
    while carries_on(last + 1):
        last += 1
    rest = (row for row in bins.keys() - counted.keys() if first <= row <= last)
    return {row: bins[row] for row in rest if not _is_caption(frame, row, bins[row], known)}


def _is_caption(frame: Frame, row: int, found: Bin, others: list[Bin]) -> bool:
    """Whether a label with no count, such as "Table 2" or "Ages 15-64", only heads other rows."""
    if found.is_point:
        return not frame.numeric[row] and not any(each.is_point for each in others)
    return found not in others and any(map(found.overlaps, others))


def _worded_ends(frame: Frame, column: int, bins: _Bins) -> _Bins:
    """Read "None" above 1-4 as the bin of 0, and "Older" below 5-9 as an open bin."""
    lowest, top = min(b.low for b in bins.values()), max(bins.values(), key=lambda b: b.high)
    found = {}
    for row in sorted({*np.flatnonzero(frame.numeric).tolist()} - bins.keys()):
        label = frame.cell(row, column) if row + 1 in bins or row - 1 in bins else ""
        if 0 < lowest <= 1 and means_zero(label):
            found[row] = Bin(Decimal(0), Decimal(0), label=label)
        elif top.high.is_finite() and words.REST.fills(label):
            found[row] = Bin(top.high, INFINITY, not top.includes_high, step=top.step, label=label)
    return found


def means_zero(label: str) -> bool:
    return words.ZERO.fills(label) and not words.UNKNOWN.within(label)


def _mark_doubts(
    frame: Frame, column: int, texts: dict[int, str], mark: str | None
) -> Iterator[Remark]:
    """A warning, or a question, where limits such as 1.500 or 1,750 could be read either way."""
    rows = {n: row for row, text in texts.items() for n in re.findall(r"\d[\d.,]*\d", text)}
    marked = list(filter(depends_on_mark, rows))
    if frame.options.decimal_mark or not marked or any(len(marks_of(n)) != 2 for n in marked):
        return
    if mark == "comma":
        template = "The limit {limit} was read as thousands; {flag} reads it as decimals."
        unsure = doubt(template, Flag("decimal_mark", "point"), limit=marked[0])
        yield unsure.message if frame.cells.delimiter == "semicolon" else unsure
    odd = [number for number in marked if "," in number and not number.endswith(_ROUND_ENDINGS)]
    if odd and frame.cells.delimiter == "semicolon":
        raise frame.mark_question(odd[0], rows[odd[0]], column)
