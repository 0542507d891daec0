"""Which columns of a table are bin labels."""

import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from exactstat.reading.cells import Indices
from exactstat.reading.cells.limits import MAX_COLUMNS, check_limit
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.levels import levels_of
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.layouts.tables.label_rows import PROBE_LABELS, label_axis, with_counts
from exactstat.reading.remarks import doubt
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric
from exactstat.reading.syntax.labels import Bin, find_bin, label_mark, label_problem, looks_like_bin
from exactstat.reading.syntax.numerals import bound
from exactstat.reading.syntax.typography import folded
from exactstat.text import Flag, Message

# A range of times or of feet and inches, whose limits are not plain numbers.
_COMPOUND_RANGE = re.compile(r"\d+[:'万]\d+\D{0,3} ?(?:[-~]|to) ?\d+[:'万]\d*\D{0,3}")
_CODE = re.compile(r"[^\W\d_]+\d")  # such as W1-2
_LAST_ROWS = 20
_MOSTLY = 0.7
_FEW = 4


def label_axes(frame: Frame) -> list[Axis]:
    """An axis for each panel of the table."""
    rows = np.flatnonzero(frame.numeric)
    # "85 and over" looks like a number with a unit, but a row of such labels holds no counts.
    if rows.size > 1 and _has_run([*map(find_bin, frame.filled_texts(rows[0]))]):
        rows = rows[1:]
    rows = np.union1d(rows[:PROBE_LABELS], rows[-_LAST_ROWS:])
    worded = worded_columns(frame, rows)
    columns = [j for j in worded if _holds_labels(frame, j, rows)]
    if not columns:
        return []
    columns += [j for j in worded if j > columns[-1] + 1 and _is_last_panel(frame, j, rows)][:1]
    panels = _by_panel(frame, columns, rows)
    spans = pairwise([0, *(panel[0] for panel in panels[1:]), frame.width])
    axes = (_best_axis(frame, p, range(*span), rows) for p, span in zip(panels, spans, strict=True))
    return list(filter(None, axes))


def worded_columns(frame: Frame, rows: Indices) -> list[int]:
    worded = np.flatnonzero((frame.kinds_in(range(frame.width), rows) >= Kind.BOUND).any(axis=1))
    check_limit(worded.size, MAX_COLUMNS, "the table", f"{frame.column_word}s with text")
    return [*worded.tolist()]


def _by_panel(frame: Frame, columns: list[int], rows: Indices) -> list[list[int]]:
    """Labels start a panel if counts lie before them, unless they cross the labels before."""
    panels = [columns[:1]]
    for left, column in pairwise(columns):
        between = is_numeric(frame.kinds_in(range(left + 1, column), rows))
        if np.any(between.mean(axis=1) > 0.2) and not _cross(frame, left, column, rows):
            panels.append([])
        panels[-1].append(column)
    return panels


def _cross(frame: Frame, one: int, other: int, rows: Indices) -> bool:
    """Whether each label of one column comes with several of the other."""
    sizes = [len(levels_of(frame, each, rows).names) for each in ([one], [other], [one, other])]
    return sizes[2] > 1.5 * max(sizes[:2])


def _best_axis(frame: Frame, columns: list[int], span: range, rows: Indices) -> Axis | None:
    """Bins are taken before codes such as W1-2, and those before years of birth or periods."""

    def rank(column: int) -> tuple[bool, bool]:
        texts = frame.texts(column, rows)
        years = sum(words.YEAR.fills(text[:4]) for text in texts)
        return years * 2 > len(texts), are_codes(texts)

    best, *others = sorted(columns, key=rank)
    if (axis := label_axis(frame, best, span)) is None:
        return None
    remarks = axis.remarks
    for other in others[:1]:
        template = "Bins were taken from {place}; {flag} takes the other labels."
        place = f"{frame.column_word} {best + 1}"
        unsure = doubt(template, Flag("label_column", str(other + 1)), place=place)
        rival = rank(other) == rank(best) and _cross(frame, best, other, rows)
        remarks += (unsure if rival else unsure.message,)
    return replace(axis, others=tuple(others), remarks=remarks)


def are_codes(labels: list[str]) -> bool:
    return sum(bool(_CODE.match(label)) for label in labels) * 2 > len(labels)


def _is_last_panel(frame: Frame, column: int, rows: Indices) -> bool:
    """Whether the column has the one bin that did not fit in the panels before it."""
    rows = rows[frame.kinds(column, rows) >= Kind.BOUND]
    rows = rows[frame.kinds(column + 1, rows) == Kind.NUMBER]
    return 0 < rows.size < _FEW and looks_like_bin(frame.cell(rows[0], column))


def _holds_labels(frame: Frame, column: int, rows: Indices) -> bool:
    kinds = frame.kinds(column, rows)
    rows = with_counts(frame, column, rows[(kinds >= Kind.NUMBER) & (kinds != Kind.SUMMARY)])
    texts = dict(zip(frame.texts(column, rows[::-1]), rows[::-1].tolist(), strict=True))
    texts = dict(sorted(texts.items(), key=lambda item: item[1]))
    _refuse_compound_ranges(frame, column, texts, rows.size)
    mark = frame.options.decimal_mark or label_mark(texts)
    found = [find_bin(text, mark) for text in texts]
    bins = list(filter(None, found))
    if _has_run(found):
        return True
    has_range = not all(each.is_point for each in bins)
    dates = sum(map(words.DATE.fills, texts)) * has_range  # which a spreadsheet made from bins
    return bool(bins) and (len(bins) + dates) * 2 >= len(texts) and _line_up(bins, dates)


def _refuse_compound_ranges(frame: Frame, column: int, texts: dict[str, int], size: int) -> None:
    compound = [text for text in texts if _COMPOUND_RANGE.fullmatch(folded(text))]
    if len(compound) * 2 > len(texts) > size * _MOSTLY:
        template = "{problem}; write its limits as plain numbers, or give {flag}"
        problem, flag = label_problem(compound[0]), Flag("layout", "sample")
        message = Message(template, problem=problem, flag=flag)
        raise frame.cells.error(texts[compound[0]], column, message)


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
    steps = Counter(b - a for a, b in pairwise(points)).most_common(1) or [(Decimal(1), 0)]
    if steps[0][1] < _MOSTLY * (len(points) - 1):
        return False
    if not ranges:
        return _are_worded_points(bins)
    at_an_end = len(points) >= _FEW or not (bins[0].is_point and bins[-1].is_point)
    return at_an_end and _close_a_run(ranges, points, steps[0][0])


def _are_names(bins: list[Bin], ranges: list[Bin]) -> bool:
    """A name such as "Plot 1 rep 2" has the form of a bin, but such names do not line up."""
    overlaps = sum(a.overlaps(b) for a, b in pairwise(r for r in ranges if r.is_closed))
    return all(each.label[0].isalpha() for each in bins) and overlaps * 2 >= len(ranges) > 2


def _close_a_run(ranges: list[Bin], points: list[Decimal], step: Decimal) -> bool:
    """Whether ranges lie at the ends of evenly spaced single values, as 3+ does after 0, 1, 2."""
    first, last = points[0], points[-1]
    near = all(first - step <= b.high and b.low <= last + step for b in ranges)
    beyond = all(b.is_closed or {first - step, first} & {b.high} or b.low >= last for b in ranges)
    return near and beyond and (len(points) + len(ranges) > 2 or not bound(ranges[0].label))


def _are_worded_points(bins: list[Bin]) -> bool:
    """Ages in completed years, or values of which the last has words of its own: "85 ja yli"."""
    ages = [each.low for each in bins if words.AGE.within(each.label)]
    if len(ages) >= _FEW and all(b - a == 1 for a, b in pairwise(ages)):
        return True
    *usual, last = (re.sub(r"[\d\s]", "", each.label) for each in bins)
    alike = len(usual) >= _FEW and len(set(usual[2:])) < _FEW
    return alike and len(last) > len(usual[-1]) + 2 and bins[-1].label[0].isdigit()
