"""Bins that are given as a column of lower limits and a column of upper limits."""

from decimal import Decimal
from itertools import permutations

import numpy as np

from exactstat.checks import Floats, show
from exactstat.errors import InputError
from exactstat.reading import words
from exactstat.reading.axes import Axis
from exactstat.reading.body import Body
from exactstat.reading.cells.limits import MAX_BINS, check_limit
from exactstat.reading.labels import INFINITY, Bin, step_of
from exactstat.reading.messages import quote
from exactstat.reading.table import Table, is_numeric

_FAR = 1e100  # stands for an open end


def as_decimal(value: float) -> Decimal:
    return Decimal(show(float(f"{value:.15g}")))


def find_limit_columns(table: Table, body: Body, lower: int | None) -> tuple[int, int] | None:
    """Two columns in which each row's upper limit meets another row's lower limit."""
    headings, rows = body.headings, body.rows[:500]
    if len(body.columns) < 3 or body.rows.size > MAX_BINS:
        return None
    values = {j: table.glance(j, rows).clip(-_FAR, _FAR) for j in body.columns[:10]}
    ranked = []
    for low, high in permutations(values, 2):
        if lower not in (None, low) or np.isnan(values[low] + values[high]).all():
            continue
        limits = np.column_stack([values[low], values[high]])
        limits = limits[~np.isnan(limits).all(axis=1)]
        limits = np.where(np.isnan(limits), [-_FAR, _FAR], limits)
        bins = np.unique(limits, axis=0)
        if np.mean(bins[:, 0] < bins[:, 1]) < 0.6:
            continue
        gaps = bins[1:, 0] - bins[:-1, 1]
        touching = np.abs(gaps) <= 1e-9 * np.abs(bins[1:, 0])
        meeting = touching | np.isclose(gaps, float(step_of(*map(as_decimal, bins.ravel()))))
        named = headings.says(words.LOWER, low) and headings.says(words.UPPER, high)
        sure = headings.says(words.LIMIT, low) and headings.says(words.LIMIT, high)
        beside = high - low == 1 or (high - low == 2 and (low + 1 not in values or touching.all()))
        lined_up = beside and gaps.size > 1 and meeting.mean() >= 0.75 and _is_orderly(limits, bins)
        numbered = headings.is_just(words.IDENTIFIER, low) or headings.says(words.CUMULATIVE, high)
        if (lined_up and not numbered) or (named and (meeting.any() or sure)):
            ranked.append((not named, -touching.sum(), low, high))
    return min(ranked)[2:] if ranked else None


def _is_orderly(limits: Floats, bins: Floats) -> bool:
    """Whether rows are in order and have widths, which small whole samples seldom manage."""
    steps = np.sign(np.diff(limits[:, 0]))
    ordered = abs(steps.sum()) > steps.size * 0.6 or len(bins) <= len(limits) / 2
    distinct = np.unique(bins[:, 0]).size == len(bins)
    return bool(ordered and distinct and np.all(bins[1:, 0] < bins[1:, 1]))


def limits_axis(table: Table, body: Body, lower: int, upper: int) -> Axis:
    rows = body.rows
    rows = rows[is_numeric(table.kinds(lower, rows)) | is_numeric(table.kinds(upper, rows))]
    if lower < 0 or lower == upper or not rows.size:
        raise InputError("bins need a column of lower and one of upper limits", argument="layout")
    check_limit(rows.size, MAX_BINS, "the table", "bins")
    sides = []
    for column, open_end in ((lower, -INFINITY), (upper, INFINITY)):
        parsed = table.parse(column, rows, every_problem=True)
        table.notes += table.adopt(parsed)
        for i, problem in parsed.problems.items():
            if not words.says(words.UNBOUNDED, table.cell(rows[i], column)):
                raise table.error(rows[i], column, problem)
        sides.append([open_end if np.isnan(v) else as_decimal(v) for v in parsed.values])
    bins, labels = [], []
    for row, low, high in zip(rows.tolist(), *sides, strict=True):
        labels.append(f"{table.cell(row, lower)} to {table.cell(row, upper)}".strip())
        if low > high:
            raise table.error(row, upper, f"bin {quote(labels[-1])} ends before it starts")
        bins.append(Bin(low, high, step=step_of(low, high)))
    return Axis((lower, upper), rows, range(table.cells.n_columns), labels, bins)
