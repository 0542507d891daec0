"""Which columns of a table are bin labels."""

import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from exactstat.reading.cells.limits import MAX_COLUMNS, check_limit
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.levels import levels_of
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.layouts.tables.label_rows import (
    PROBE_LABELS,
    is_scale,
    label_axis,
    with_counts,
)
from exactstat.reading.messages import Doubt
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric
from exactstat.reading.syntax.labels import Bin, find_bin, label_mark, label_problem, looks_like_bin
from exactstat.reading.syntax.numerals import bound
from exactstat.text import Flag, Message

# A range of times or of feet and inches, whose limits are not plain numbers.
_COMPOUND_RANGE = words.Words(r"\d+[:'万]\d+\D{0,3}\s?(?:[-~]|to)\s?\d+[:'万]\d*\D{0,3}")
_CODE = re.compile(r"[^\W\d_]+\d")  # such as W1-2
_LAST_ROWS = 20
_MOSTLY = 0.7
_FEW = 4
_SOME_COUNTS = 0.2  # of a column's cells
_CROSSED = 1.5  # pairs of labels for each label


class LabelColumns:
    """It judges by the first and the last rows that have numbers."""

    def __init__(self, frame: Frame) -> None:
        rows = frame.numeric_rows
        # "85 and over" looks like a number with a unit, but a row of such labels holds no counts.
        if rows.size > 1 and _has_run([*map(find_bin, frame.filled_texts(rows[0]))]):
            rows = rows[1:]
        self.frame, self.rows = frame, np.union1d(rows[:PROBE_LABELS], rows[-_LAST_ROWS:])
        self.kinds = frame.kinds_in(range(frame.width), self.rows)
        self.worded: list[int] = np.flatnonzero((self.kinds >= Kind.BOUND).any(axis=1)).tolist()
        check_limit(len(self.worded), MAX_COLUMNS, "the table", f"{frame.column_word}s with text")

    def axes(self) -> list[Axis]:
        """An axis for each panel of the table."""
        if not (columns := list(filter(self._holds_labels, self.worded))):
            return []
        columns += [j for j in self.worded if j > columns[-1] + 1 and self._is_last_panel(j)][:1]
        # Labels start a panel if counts lie before them, unless they cross the labels before.
        panels = [columns[:1]]
        for left, column in pairwise(columns):
            shares = is_numeric(self.kinds[left + 1 : column]).mean(axis=1)
            panels += (
                [[]] if np.any(shares > _SOME_COUNTS) and not self._cross(left, column) else []
            )
            panels[-1].append(column)
        starts = [0, *(panel[0] for panel in panels[1:]), self.frame.width]
        return list(filter(None, map(self._best_axis, panels, map(range, starts, starts[1:]))))

    def _cross(self, one: int, other: int) -> bool:
        """Whether each label of one column comes with several of the other."""
        found = (levels_of(self.frame, each, self.rows) for each in ([one], [other], [one, other]))
        *singly, together = (len(levels.names) for levels in found)
        return together > _CROSSED * max(singly)

    def _rank(self, column: int) -> tuple[bool, ...]:
        """Boundaries such as 9.5-19.5 come first, and percentiles, codes and years come last."""
        texts = self.frame.texts(column, self.rows)
        years = sum(words.YEAR.fills(text[:4]) for text in texts) * 2 > len(texts)
        return years, are_codes(texts), "%" in texts[-1], not all(".5" in text for text in texts)

    def _best_axis(self, columns: list[int], span: range) -> Axis | None:
        best, *others = sorted(columns, key=self._rank)
        if not (axis := label_axis(self.frame, best, span)) or not others:
            return axis
        rival = self._rank(others[0]) == self._rank(best) and not self._agree(axis, others[0])
        said = "Bins were taken from {word} {number}; {flag} takes the other labels."
        flag, word = Flag("label_column", str(others[0] + 1)), self.frame.column_word
        remark = (Doubt if rival else Message)(said, word=word, number=best + 1, flag=flag)
        return replace(axis, others=tuple(others), remarks=(*axis.remarks, remark))

    def _agree(self, axis: Axis, column: int) -> bool:
        """Whether a column has the same bins in other words."""
        other = label_axis(self.frame, column, axis.span)
        if not other or other.limits.shape != axis.limits.shape:
            return not self._cross(axis.column, column)
        return bool(np.isclose(other.limits, axis.limits, atol=1).mean() > _MOSTLY)

    def _is_last_panel(self, column: int) -> bool:
        """Whether the column has the one bin that did not fit in the panels before it."""
        rows = self.frame.rows_with(
            Kind.NUMBER, column + 1, self.rows[self.kinds[column] >= Kind.BOUND]
        )
        return 0 < rows.size < _FEW and looks_like_bin(self.frame.cell(rows[0], column))

    def _holds_labels(self, column: int) -> bool:
        frame, kinds = self.frame, self.kinds[column]
        rows = with_counts(
            frame, column, self.rows[(kinds >= Kind.NUMBER) & (kinds != Kind.SUMMARY)]
        )
        texts = [*dict.fromkeys(every := frame.texts(column, rows))]
        compound = list(filter(_COMPOUND_RANGE.fills, texts))
        if len(compound) * 2 > len(texts) > rows.size * _MOSTLY:
            template = "{problem}; write its limits as plain numbers, or give {flag}"
            said = Message(
                template, problem=label_problem(compound[0]), flag=Flag("layout", "sample")
            )
            raise frame.cells.error(rows[every.index(compound[0])], column, said)
        mark = frame.options.decimal_mark or label_mark(texts)
        bins = list(filter(None, found := [find_bin(text, mark) for text in texts]))
        dates = sum(map(words.DATE.fills, texts))  # which a spreadsheet made from bins
        mostly = bool(bins) and (len(bins) + dates) * 2 >= len(texts)
        return _has_run(found) or (mostly and (is_scale(bins) or _line_up(bins, dates)))


def are_codes(labels: list[str]) -> bool:
    return sum(bool(_CODE.match(label)) for label in labels) * 2 > len(labels)


def _has_run(found: list[Bin | None]) -> bool:
    """Whether three labels in a row follow on from one another, whatever else the column has."""
    ranges = [each if each and not each.is_point else None for each in found]
    meets = [bool(a and b and 0 <= b.low - a.high <= 1) for a, b in pairwise(ranges)]
    return any(map(all, pairwise(meets)))


def _line_up(bins: list[Bin], dates: int) -> bool:
    ranges = sorted({each for each in bins if not each.is_point}, key=lambda each: each.limits)
    points = sorted({each.low for each in bins if each.is_point})
    spans = [each for each in ranges if not points or not bound(each.label)]  # not <0.5 beside 3
    if len(spans) > len(points) or sum(each.is_closed for each in ranges) > (len(ranges) < 2):
        return len(ranges) + dates > 1 and not _are_names(bins, ranges)
    return _are_stepped(bins, ranges, points)


def _are_stepped(bins: list[Bin], ranges: list[Bin], points: list[Decimal]) -> bool:
    steps = Counter(b - a for a, b in pairwise(points))
    step, times = (steps.most_common(1) or [(Decimal(1), 0)])[0]
    if times < _MOSTLY * (len(points) - 1):
        return False
    return _close_a_run(bins, ranges, points, step) if ranges else _are_worded_points(bins)


def _are_names(bins: list[Bin], ranges: list[Bin]) -> bool:
    """A name such as "Plot 1 rep 2" has the form of a bin, but such names do not line up."""
    overlaps = sum(a.overlaps(b) for a, b in pairwise(r for r in ranges if r.is_closed))
    return all(each.label[0].isalpha() for each in bins) and overlaps * 2 >= len(ranges) > 2


def _close_a_run(bins: list[Bin], ranges: list[Bin], points: list[Decimal], step: Decimal) -> bool:
    """Whether ranges lie at the ends of evenly spaced single values, as 3+ does after 0, 1, 2."""
    first, last = points[0], points[-1]
    at_an_end = len(points) >= _FEW or not (bins[0].is_point and bins[-1].is_point)
    near = at_an_end and all(first - step <= b.high and b.low <= last + step for b in ranges)
    beyond = all(b.is_closed or {first - step, first} & {b.high} or b.low >= last for b in ranges)
    return near and beyond and (len(points) + len(ranges) > 2 or not bound(ranges[0].label))


def _are_worded_points(bins: list[Bin]) -> bool:
    """Ages in completed years, or values of which the last has words of its own: "85 ja yli"."""
    ages = [each.low for each in bins if words.AGE.within(each.label)]
    if len(ages) >= _FEW and all(b - a == 1 for a, b in pairwise(ages)):
        return True
    *usual, last = (re.sub(r"[\d\s]", "", each.label) for each in bins)
    return len(usual) >= _FEW and len(last) > len(usual[-1]) + 2 and bins[-1].label[0].isdigit()
