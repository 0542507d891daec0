"""Axes from columns of numbers: counted values, one number for each bin, or pairs of limits."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from exactstat.checks import show
from exactstat.errors import InputError
from exactstat.reading.frame.frame import Frame
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.layouts.tables.label_rows import means_zero
from exactstat.reading.messages import joined, quote, refusal
from exactstat.reading.remarks import Remark, Role, Rows, Taken, code_doubts, format_remarks
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric
from exactstat.reading.syntax.labels import INFINITY, Bin, step_of
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag, Message

_POSITIONS = {"centre": "centres", "lower": "lower limits", "upper": "upper limits"}
_SHARE_BELOW = {"centre": Decimal("0.5"), "lower": Decimal(0), "upper": Decimal(1)}
_ROUNDING = Decimal("0.04")  # of a bin's width, in centres that were rounded for printing
_Limits = list[tuple[Decimal, Decimal]]


def as_decimal(value: float) -> Decimal:
    return Decimal(show(float(f"{value:.15g}")))


def numeric_rows(frame: Frame, column: int) -> Indices:
    rows = frame.body.rows
    rows = rows[is_numeric(frame.kinds(column, rows))]
    # A last row that is labelled as a total may have a number here too.
    summed = frame.kinds_in(range(column), rows[-2:]) == Kind.SUMMARY
    return rows[:-1] if [False, True] in summed.tolist() else rows


def values_axis(frame: Frame, column: int, span: range, *, ranked: bool = True) -> Axis:
    rows = numeric_rows(frame, column)
    if not rows.size:
        raise frame.wrong(frame.body.rows[0], column, "is not a number or a bin")
    parsed = frame.sound(frame.cells.column(column, rows), ranked=ranked)
    limits = np.column_stack(parsed.bounds)
    above = frame.row_above(rows[0])
    if parsed.values[0] == 1 and above is not None and means_zero(frame.cell(above, column)):
        rows, limits = np.append(above, rows), np.vstack([[0, 0], limits])
    return Axis(
        (column,), rows, span, limits, remarks=(*format_remarks(parsed), *code_doubts(limits[:, 0]))
    )


def rest_row(frame: Frame, column: int) -> int | None:
    """The row "More" that ends the table from Excel's Histogram tool."""
    after = numeric_rows(frame, column)[-1:] + 1
    rows = np.intersect1d(after, frame.open).tolist()
    return next((row for row in rows if words.REST.fills(frame.cell(row, column))), None)


def has_closing_edge(frame: Frame, column: int) -> bool:
    """Whether there is one more number than there are counts, as from numpy.histogram."""
    rows, others = numeric_rows(frame, column)[-2:], {*frame.body.columns} - {column}
    return [any(frame.kind(row, j) == Kind.NUMBER for j in others) for row in rows] == [True, False]


def binned_axis(frame: Frame, column: int, span: range, position: str, width: float | None) -> Axis:
    """Bins that are each given by their centre or by one of their limits."""
    axis = values_axis(frame, column, span, ranked=False)
    rows, numbers = axis.rows.tolist(), [as_decimal(value) for value in axis.limits[:, 0]]
    rest = rest_row(frame, column) if position == "upper" else None
    widths = [as_decimal(width)] * len(rows) if width else _widths(frame, axis.rows)
    limits = _around(numbers, widths, position) if widths else _between(numbers, position, rest)
    remarks = [*axis.remarks, *_bin_remarks(frame, column, rows[0], limits, position)]
    closing = 0
    if rest is not None:
        rows, limits = [*rows, rest], [*limits, (max(numbers), INFINITY)]
    elif position == "lower" and has_closing_edge(frame, column):
        remarks.append(Rows([closing := rows.pop()], Role("last edge", True)))
    bins = {
        row: Bin(low, high, includes_high=False, label=frame.cell(row, column))
        for row, (low, high) in zip(rows, limits, strict=False)
    }
    return replace(Axis.of_bins((column,), bins, span, *remarks), closing_row=closing)


def _bin_remarks(
    frame: Frame, column: int, row: int, limits: _Limits, position: str
) -> Iterator[Remark]:
    yield Taken("bin_position", position)
    yield Message(
        "{name} was read as the bins' {what}: {label} is {low} to {high}; {position} and {width} "
        "change that.",
        name=frame.body.headings.quoted(column),
        what=_POSITIONS[position],
        label=quote(frame.cell(row, column)),
        low=show(float(limits[0][0])),
        high=show(float(limits[0][1])),
        position=Flag("bin_position"),
        width=Flag("bin_width"),
    )


def width_column(frame: Frame) -> int | None:
    body = frame.body
    return next((j for j in body.columns if body.headings.is_just(words.WIDTH, j)), None)


def _widths(frame: Frame, rows: Indices) -> list[Decimal]:
    if (column := width_column(frame)) is None:
        return []
    widths = frame.glance(column, rows)
    for row in rows[~(widths > 0)][:1]:
        raise frame.wrong(row, column, "is not a width")
    return list(map(as_decimal, widths))


def _around(numbers: list[Decimal], widths: list[Decimal], position: str) -> _Limits:
    below = _SHARE_BELOW[position]
    limits = [(x - w * below, x + w * (1 - below)) for x, w in zip(numbers, widths, strict=True)]
    meets = {
        high: start
        for (low, high), (start, _) in pairwise(sorted(set(limits)))
        if abs(start - high) <= (high - low) * _ROUNDING
    }
    return [(low, meets.get(high, high)) for low, high in limits]


def _between(numbers: list[Decimal], position: str, rest: int | None) -> _Limits:
    """Each number's bin, from the distances between the numbers."""
    grid = sorted(set(numbers))
    gaps = [b - a for a, b in pairwise(grid)]
    if not gaps:
        raise refusal("one bin does not show its width; give {flag}", Flag("bin_width"))
    if position == "centre":
        return _around(numbers, [_even_width(gaps)] * len(numbers), position)
    start = grid[0] - gaps[0] if rest is None else -INFINITY
    edges = [*grid, grid[-1] + gaps[-1]] if position == "lower" else [start, *grid]
    return list(map(dict(zip(grid, pairwise(edges), strict=True)).__getitem__, numbers))


def _even_width(gaps: list[Decimal]) -> Decimal:
    width = min(gaps)
    if any(abs(gap / width - round(gap / width)) > _ROUNDING for gap in gaps):
        template = (
            "the bin centres are unevenly spaced; give each bin's limits, or use {flag}, {more}"
        )
        more = joined([Flag("bin_position"), Flag("layout", "frequencies")], " or ")
        raise refusal(template, Flag("bin_width"), more=more)
    return width


def limits_axis(frame: Frame, lower: int, upper: int) -> Axis:
    rows = np.union1d(numeric_rows(frame, max(lower, 0)), numeric_rows(frame, upper))
    if lower < 0 or lower == upper or not rows.size:
        raise InputError("bins need a column of lower and one of upper limits", argument="layout")
    lows, on_lows = _limits(frame, lower, rows, -1)
    highs, on_highs = _limits(frame, upper, rows, 1)
    bins = {}
    for row, low, high in zip(rows.tolist(), lows, highs, strict=True):
        label = f"{frame.cell(row, lower)} to {frame.cell(row, upper)}".strip()
        if low > high:
            raise frame.cells.error(row, upper, f"bin {quote(label)} ends before it starts")
        bins[row] = Bin(low, high, step=step_of(low, high), label=label)
    return Axis.of_bins((lower, upper), bins, range(frame.width), *on_lows, *on_highs)


def _limits(
    frame: Frame, column: int, rows: Indices, side: int
) -> tuple[list[Decimal], list[Remark]]:
    """An empty cell, or a word such as Inf or "over", is an open end."""
    parsed = frame.parse(frame.cells.column(column, rows))
    for i in parsed.faulty:
        if not words.UNBOUNDED.within(frame.cell(rows[i], column)):
            raise frame.bad_cell(rows[i], column, parsed.problem(i))
    values = np.where(np.isnan(parsed.values), side * np.inf, parsed.values)
    return list(map(as_decimal, values)), [*format_remarks(parsed)]
