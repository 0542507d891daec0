"""The rows that a column of bin labels applies to."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from statistics import median_high

import numpy as np

from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import are_years
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.messages import Doubt
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric
from exactstat.reading.syntax.labels import INFINITY, Bin, find_bin, label_mark
from exactstat.reading.syntax.numerals import depends_on_mark, marks_of
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag, Message

PROBE_LABELS = 300
_ROUND_ENDINGS = ("000", "500", "999", "499", "001")
_SMALL_LIMITS = 1000  # beside these, 45421 is a spreadsheet's number for a date


def with_counts(frame: Frame, column: int, rows: Indices) -> Indices:
    """The rows that have a number outside this column."""
    return np.extract(frame.count(rows) > is_numeric(frame.kinds(column, rows)), rows)


def means_zero(label: str) -> bool:
    return words.ZERO.fills(label) and not words.UNKNOWN.within(label)


def label_axis(frame: Frame, column: int, span: range) -> Axis | None:
    labels = _Labels(frame, column)
    if not (kept := labels.sure()):
        return None
    kept |= labels.without_counts(kept)
    axis = Axis.of_bins((column,), kept | labels.worded_ends(kept), span, *labels.mark_doubts())
    return replace(axis, bins=()) if is_scale([*dict.fromkeys(axis.bins)]) else axis


def is_scale(bins: list[Bin]) -> bool:
    """Whether these are values with glosses, such as "1 (poor)", 2, 3, 4, "5 (good)"."""
    if not all(b.is_point and re.match(r"\d+\b", b.label) for b in bins):
        return False
    glossed = all(words.GLOSS.within(each.label) for each in (bins[0], bins[-1]))
    return glossed and len(bins) > 2 and {abs(b.low - a.low) for a, b in pairwise(bins)} == {1}


class _Labels:
    """By row: the labels that have a count beside them, and the bins that any label could be."""

    def __init__(self, frame: Frame, column: int) -> None:
        self.frame, self.column = frame, column
        rows = frame.open[frame.kinds(column, frame.open) >= Kind.NUMBER]
        texts = dict(zip(rows.tolist(), frame.texts(column, rows), strict=True))
        self.counted = {row: texts[row] for row in with_counts(frame, column, rows).tolist()}
        self.mark = frame.options.decimal_mark or label_mark(set(self.counted.values()))
        labels = (text for text in {*texts.values()} if not words.FIGURES.within(text))
        found = {text: each for text in labels if (each := find_bin(text, self.mark))}
        limits = [abs(each.low) for each in found.values() if not each.is_point]
        if limits and median_high(limits) < _SMALL_LIMITS:
            found = {text: b for text, b in found.items() if not words.DATE_NUMBER.fills(text)}
        self.bins = {row: found[text] for row, text in texts.items() if text in found}

    def sure(self) -> dict[int, Bin]:
        """The bins with counts, but for first and last ones that are headings or footnotes."""
        rows = [row for row in self.bins if row in self.counted]
        while rows[1:] and not self.frame.start_given and self._is_heading(*rows[:2]):
            rows = rows[1:]
        while rows[1:] and self._is_apart(rows[-1], rows[-2]):
            rows = rows[:-1]
        return {row: self.bins[row] for row in rows}

    def _is_heading(self, row: int, below: int) -> bool:
        """A label such as "Age (5-year groups)" may stand in a row of years."""
        frame, found = self.frame, self.bins[row]
        years = frame.numbers_in_row(
            row, right := range(self.column + 1, frame.width)[:PROBE_LABELS]
        )
        worded = re.match(r"[^\W\d_]{2}|q\d", words.folded(found.label)) is not None
        heads = are_years(years) and not are_years(frame.numbers_in_row(below, right))
        return (heads and worded and (found.is_point or len(years) > 1)) or self._is_apart(
            row, below
        )

    def _is_apart(self, row: int, other: int) -> bool:
        between = slice(min(row, other) + 1, max(row, other))
        worded = self.frame.filled[between] & ~self.frame.numeric[between]
        return self.bins[row].is_point and bool(worded.any())

    def without_counts(self, sure: dict[int, Bin]) -> dict[int, Bin]:
        """Labels with no count that are bins all the same: among the others, or next in line."""
        first, last, known = min(sure), max(sure), [*dict.fromkeys(sure.values())][:PROBE_LABELS]
        low, high = min(b.low for b in sure.values()), max(b.high for b in sure.values())

        def carries_on(found: Bin | None) -> bool:
            if found is None or found.is_point or words.FOOTNOTE.starts(found.label):
                return False
            return found.high <= low or found.low >= high

        def is_caption(row: int, found: Bin) -> bool:  # such as "Table 2" or "Ages 15-64"
            if found.is_point:
                worded = not self.frame.numeric[row] or words.YEAR.fills(found.label)
                return worded and not any(each.is_point for each in known)
            return found not in known and any(map(found.overlaps, known))

        while carries_on(self.bins.get(first - 1)):
            first -= 1
        while carries_on(self.bins.get(last + 1)):
            last += 1
        rest = (row for row in self.bins.keys() - sure.keys() if first <= row <= last)
        return {row: self.bins[row] for row in rest if not is_caption(row, self.bins[row])}

    def worded_ends(self, bins: dict[int, Bin]) -> dict[int, Bin]:
        """Read "None" above 1-4 as the bin of 0, and "Older" below 5-9 as an open bin."""
        lowest, top = min(b.low for b in bins.values()), max(bins.values(), key=lambda b: b.high)
        found = {}
        for row in {*self.frame.numeric_rows.tolist()} - bins.keys():
            label = self.frame.cell(row, self.column) if row + 1 in bins or row - 1 in bins else ""
            if 0 < lowest <= 1 and means_zero(label):
                found[row] = Bin(Decimal(0), Decimal(0), label=label)
            elif top.high.is_finite() and words.REST.fills(label):
                found[row] = Bin(top.high, INFINITY, not top.includes_high, True, top.step, label)
        return found

    def mark_doubts(self) -> Iterator[Message]:
        """A warning, or a question, where limits such as 1.500 or 1,750 can be read either way."""
        frame, labels = self.frame, self.counted.items()
        rows = {n: row for row, text in labels for n in re.findall(r"\d[\d.,]*\d", text)}
        marked = list(filter(depends_on_mark, rows))
        semicolons = frame.cells.delimiter == "semicolon"
        if frame.options.decimal_mark or {len(marks_of(number)) for number in marked} != {2}:
            return
        if self.mark == "comma":
            said = "The limit {limit} was read as thousands; {flag} reads it as decimals."
            flag = Flag("decimal_mark", "point")
            yield (Message if semicolons else Doubt)(said, limit=marked[0], flag=flag)
        for number in marked if semicolons else ():
            if "," in number and not number.endswith(_ROUND_ENDINGS):
                raise frame.mark_question(number, rows[number], self.column)
