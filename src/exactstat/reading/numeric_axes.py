"""Frequency tables whose first column is numbers: values, bin centres, or pairs of limits."""

from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from exactstat.checks import Floats, show
from exactstat.errors import InputError
from exactstat.reading import words
from exactstat.reading.axes import Axis
from exactstat.reading.body import Body
from exactstat.reading.cells import Indices
from exactstat.reading.cells.limits import MAX_BINS, check_limit
from exactstat.reading.evidence import (
    are_bell_shaped,
    comes_in_runs,
    frequency_evidence,
    is_monotone,
)
from exactstat.reading.kinds import Kind
from exactstat.reading.labels import INFINITY, Bin
from exactstat.reading.limit_columns import as_decimal, find_limit_columns, limits_axis
from exactstat.reading.messages import quote
from exactstat.reading.records import counts_rows
from exactstat.reading.roles import Role
from exactstat.reading.table import Table, is_numeric

_POSITIONS = {"centre": "centres", "lower": "lower limits", "upper": "upper limits"}


def find_numeric_axes(table: Table, body: Body) -> list[Axis]:
    options, headings = table.options, body.headings
    span = range(table.cells.n_columns)
    given = options.label_column
    column = None if given is None else headings.find(given, "label_column")
    if options.upper_column is not None:
        upper = headings.find(options.upper_column, "upper_column")
        return [limits_axis(table, body, upper - 1 if column is None else column, upper)]
    by_one_number = options.layout == "frequencies" or options.bin_width or options.bin_position
    if not by_one_number and (pair := find_limit_columns(table, body, column)):
        return [limits_axis(table, body, *pair)]

    told = bool(options.layout or given or options.bin_width or options.bin_position)
    if column is None:
        column = _value_column(table, body)
    if not set(body.columns) - {column}:
        if told:
            raise InputError(
                "a frequency table needs a column of values or bins and a column of counts",
                argument="layout",
            )
        return []
    evidence = frequency_evidence(table, body, column)
    if not told and not evidence:
        return []
    name = headings.names[column]
    panels = [j for j in body.columns if j == column or (name and headings.names[j] == name)]
    if evidence == "wrapped":
        panels = body.columns[::2]
    if column not in panels:
        panels = [column]
    spans = pairwise([0, *panels[1:], span.stop])
    axes = [_values_axis(table, body, j, range(*s)) for j, s in zip(panels, spans, strict=True)]
    position = options.bin_position or _position(table, body, axes[0])
    if position and options.layout != "frequencies":
        return [_binned(table, body, axis, position) for axis in axes]
    if not told:
        table.notes.append(
            f"{quote(headings.name(column))} was read as values with their frequencies; "
            "--layout sample reads samples, and --layout histogram reads bin centres."
        )
    return axes


def _value_column(table: Table, body: Body) -> int:
    headings, columns = body.headings, body.columns
    for column in columns:
        if headings.says(words.CENTRE, column):
            return column
    if len(columns) == 2 and not headings.rows:
        # `uniq -c` puts the counts first.
        first, second = (table.glance(j, body.rows[:1000]) for j in columns)
        if not is_monotone(first) and is_monotone(second) and body.rows.size > 3:
            return columns[1]
    counted = [
        j for j in columns if headings.says(words.FREQUENCY, j) or headings.says(words.COUNT, j)
    ]
    # In "children" and "number of families", or "number of children" and "count", the last counts.
    candidates = [j for j in columns if j not in counted[-1:]]
    if len(candidates) > 1 and counts_rows(table, columns[0], body.rows):
        unnamed = not headings.names[columns[0]] and bool(headings.rows)
        # R's table() writes the counted values where row numbers would be.
        others = [table.glance(j, body.rows[:1000]) for j in columns[1:]]
        unnamed &= not (table.across or are_bell_shaped(others))
        if unnamed or headings.is_just(words.IDENTIFIER, columns[0]):
            candidates = [j for j in candidates if j != columns[0]]
    elif counted and len(candidates) > 1 and not headings.names[columns[0]]:
        candidates = candidates[1:]  # the index of a table that has been sorted
    keys = [
        j
        for j in candidates[:-1]
        if headings.is_just(words.GROUPING, j)
        or (table.options.group_by and j in headings.matches(table.options.group_by))
        or (
            len(candidates) + len(counted[-1:]) > 2
            and comes_in_runs(table.glance(j, body.rows[:1000]))
        )
        or (headings.is_just(words.CALENDAR, j) and _repeats(table.glance(j, body.rows[:1000])))
    ]
    return next((j for j in candidates if j not in keys), columns[0])


def _repeats(values: Floats) -> bool:
    return np.unique(values).size * 2 <= values.size


def _values_axis(table: Table, body: Body, column: int, span: range) -> Axis:
    rows = body.rows[is_numeric(table.kinds(column, body.rows))]
    if not rows.size:
        row = int(body.rows[0])
        raise table.error(row, column, f"{quote(table.cell(row, column))} is not a number or a bin")
    parsed = table.parse(column, rows)
    for i, problem in parsed.problems.items():
        raise table.error(rows[i], column, problem)
    notes, values = tuple(table.adopt(parsed)), parsed.values
    if values[0] == 1 and words.is_just(words.ZERO, table.cell(max(rows[0] - 1, 0), column)):
        rows, values = np.append(rows[0] - 1, rows), np.append(0, values)
    return Axis((column,), rows, span, table.texts(column, rows), values=values, notes=notes)


def _rest_row(table: Table, axis: Axis) -> int | None:
    """The row "More" that ends the table from Excel's Histogram tool."""
    row = int(axis.rows[-1]) + 1
    found = row < table.cells.n_rows and words.is_just(words.REST, table.cell(row, axis.columns[0]))
    return row if found and table.open[row] else None


def _has_closing_edge(table: Table, body: Body, axis: Axis) -> bool:
    """Whether there is one more number than there are counts, as from numpy.histogram."""
    others = [j for j in body.columns if j not in axis.columns]
    counted = [any(table.kind(int(r), j) == Kind.NUMBER for j in others) for r in axis.rows[-2:]]
    return counted == [True, False]


def _position(table: Table, body: Body, axis: Axis) -> str | None:
    headings, column = body.headings, axis.columns[0]
    if _rest_row(table, axis) is not None:
        return "upper"
    if headings.says(words.CENTRE, column):
        return "centre"
    binned = table.options.layout == "histogram" or table.options.bin_width is not None
    binned |= any(headings.is_just(words.WIDTH, j) for j in body.columns if j != column)
    if binned or headings.says(words.LIMIT, column) or headings.says(words.BIN, column):
        if headings.says(words.UPPER, column):
            return "upper"
        if headings.says(words.LOWER, column) or _has_closing_edge(table, body, axis):
            return "lower"
        return "lower" if headings.says(words.EDGES, column) else "centre"
    return None


def _binned(table: Table, body: Body, axis: Axis, position: str) -> Axis:
    assert axis.values is not None
    check_limit(axis.rows.size, MAX_BINS, "the table", "bins")
    rows, labels = axis.rows, list(axis.labels)
    numbers = [as_decimal(value) for value in axis.values]
    rest = _rest_row(table, axis) if position == "upper" else None
    widths = _widths(table, body, rows)
    if widths is not None:
        share = {"centre": Decimal("0.5"), "lower": Decimal(0), "upper": Decimal(1)}[position]
        limits = [
            (x - w * share, x + w * (1 - share)) for x, w in zip(numbers, widths, strict=True)
        ]
        limits = _snapped(limits)
    else:
        spans = _spans(table, sorted(set(numbers)), position, rest is not None)
        limits = [spans[number] for number in numbers]
    if rest is not None:
        rows, labels = np.append(rows, rest), [*labels, table.cell(rest, axis.columns[0])]
        limits.append((max(numbers), INFINITY))
    elif position == "lower" and _has_closing_edge(table, body, axis):
        table.row_roles.set(rows[-1:], Role("last edge", True))
        rows, labels, limits = rows[:-1], labels[:-1], limits[:-1]
    table.taken["bin_position"] = position
    low, high = (show(float(limit)) for limit in limits[0])
    note = (
        f"{quote(body.headings.name(axis.columns[0]))} was read as the bins' {_POSITIONS[position]}"
        f": {quote(labels[0])} is {low} to {high}; --bin-position and --bin-width change that."
    )
    bins = [Bin(low, high, includes_high=False) for low, high in limits]
    notes = (*axis.notes, note)
    return replace(axis, rows=rows, labels=labels, bins=bins, values=None, notes=notes)


def _widths(table: Table, body: Body, rows: Indices) -> list[Decimal] | None:
    if table.options.bin_width is not None:
        return [as_decimal(table.options.bin_width)] * rows.size
    for column in body.columns:
        if body.headings.is_just(words.WIDTH, column):
            widths = table.glance(column, rows)
            for row in rows[~(widths > 0)].tolist():
                raise table.error(row, column, f"{quote(table.cell(row, column))} is not a width")
            return [as_decimal(width) for width in widths]
    return None


def _snapped(limits: list[tuple[Decimal, Decimal]]) -> list[tuple[Decimal, Decimal]]:
    """Join limits that differ only because the centres were rounded for printing."""
    joined = {
        high: next_low
        for (low, high), (next_low, _) in pairwise(sorted(set(limits)))
        if abs(next_low - high) < (high - low) / 20
    }
    return [(low, joined.get(high, high)) for low, high in limits]


def _spans(
    table: Table, numbers: list[Decimal], position: str, open_below: bool
) -> dict[Decimal, tuple[Decimal, Decimal]]:
    """Each number's bin, from the distances between the numbers."""
    gaps = [b - a for a, b in pairwise(numbers)]
    if not gaps:
        raise InputError("one bin does not show its width; give --bin-width", argument="bin_width")
    if position == "lower":
        edges = [*numbers, numbers[-1] + gaps[-1]]
    elif position == "upper":
        edges = [-INFINITY if open_below else numbers[0] - gaps[0], *numbers]
    else:
        width = min(gaps)
        if any(abs(gap / width - round(gap / width)) > Decimal("0.04") for gap in gaps):
            raise InputError(
                "the bin centres are unevenly spaced; give each bin's limits, or use --bin-width, "
                "--bin-position or --layout frequencies",
                argument="bin_width",
            )
        if len(set(gaps)) == 1:
            table.taken["bin_width"] = float(width)
        limits = _snapped([(x - width / 2, x + width / 2) for x in numbers])
        return dict(zip(numbers, limits, strict=True))
    return dict(zip(numbers, pairwise(edges), strict=True))
