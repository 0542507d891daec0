"""Which columns of a table are bin labels."""

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np

from exactstat.reading import words
from exactstat.reading.axes import Axis, label_axis, with_counts
from exactstat.reading.cells import Indices
from exactstat.reading.cells.limits import MAX_COLUMNS
from exactstat.reading.headings import are_years, find_headings
from exactstat.reading.kinds import Kind
from exactstat.reading.labels import Bin, find_bin, label_mark, label_problem, looks_like_bin
from exactstat.reading.table import Table, is_numeric

_PROBE_LABELS = 300
# A range of times or of feet and inches, whose limits are not plain numbers.
_COMPOUND_RANGE = re.compile(r"\d+[:'万]\d+\D{0,3} ?(?:[-~]|to) ?\d+[:'万]\d*\D{0,3}")


def find_label_axes(table: Table) -> list[Axis]:
    rows = np.flatnonzero(table.numeric)
    width = table.cells.n_columns
    if not rows.size or width > MAX_COLUMNS:
        return []
    # "85 and over" looks like a number with a unit, but a row of such labels holds no counts.
    if rows.size > 1 and _has_run_of_bins([*map(find_bin, table.cells.row(int(rows[0])))]):
        rows = rows[1:]
    columns = [j for j in range(width) if _holds_labels(table, j, rows[:_PROBE_LABELS], rows)]
    if columns:
        later = range(columns[-1] + 2, width)
        columns += [j for j in later if _is_last_panel(table, j, rows)][:1]
    candidates = columns
    if table.options.label_column is not None:
        columns = _chosen(table, columns, rows)
    # Labels in a second language, or years of birth beside ages, start no panel of their own.
    runs: list[list[int]] = []
    for left, column in pairwise([-1, *columns]):
        between = range(left + 1, column)
        if not runs or any(np.mean(is_numeric(table.kinds(j, rows))) > 0.2 for j in between):
            runs.append([])
        runs[-1].append(column)
    panels = [min(run, key=lambda j: _is_calendar(table, j, rows)) for run in runs]
    axes = []
    edges = [0, *(run[0] for run in runs[1:]), width]
    for column, span in zip(panels, pairwise(edges), strict=False):
        if axis := label_axis(table, column, range(*span)):
            others = tuple(j for j in candidates if j in axis.span and j != column)
            axes.append(replace(axis, other_labels=others))
    return axes


def _is_calendar(table: Table, column: int, rows: Indices) -> bool:
    starts = [text[:4] for text in table.texts(column, rows[:_PROBE_LABELS])]
    return sum(are_years([start]) for start in starts) * 2 > len(starts)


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
        axis = label_axis(table, column, range(table.cells.n_columns))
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
    texts = list(dict.fromkeys(table.texts(column, with_counts(table, column, rows))))
    compound = [text for text in texts if words.is_just(_COMPOUND_RANGE, text)]
    if len(compound) * 2 > len(texts) > rows.size * 0.7:
        row = int(rows[list(table.texts(column, rows)).index(compound[0])])
        advice = "write its limits as plain numbers, or give --layout sample"
        raise table.error(row, column, f"{label_problem(compound[0])}; {advice}")
    mark = table.options.decimal_mark or label_mark(texts)
    found = {text: b for text in texts if (b := find_bin(text, mark))}
    ranges = sorted({b for b in found.values() if not b.is_point}, key=lambda b: (b.low, b.high))
    points = sorted({b.low for b in found.values() if b.is_point})
    dates = sum(words.is_just(words.DATE, text) for text in texts)
    if _has_run_of_bins([found.get(text) for text in texts]):
        return True
    if (len(found) + dates * bool(ranges)) * 2 < len(texts) or not found:
        return False
    if len(ranges) > len(points) or (len(ranges) > 1 and any(_is_closed(b) for b in ranges)):
        # "Plot 1 rep 2" has the form of a bin, but such names do not line up.
        named = all(re.match(r"[^\W\d_]", text) for text in found)
        overlaps = sum(b.low < a.high for a, b in pairwise(filter(_is_closed, ranges)))
        return len(ranges) + dates > 1 and not (named and overlaps * 2 >= len(ranges) > 2)
    steps = Counter(b - a for a, b in pairwise(points))
    if not points or (steps and steps.most_common(1)[0][1] < 0.7 * (len(points) - 1)):
        return False
    if ranges:
        step = steps.most_common(1)[0][0] if steps else 1
        near = all(points[0] - step <= b.high and b.low <= points[-1] + step for b in ranges)
        beyond = all(_is_closed(b) or b.high <= points[0] or b.low >= points[-1] for b in ranges)
        return near and beyond and (len(found) > 2 or _is_closed(ranges[0]) or ranges[0].low == 1)
    # Ages in completed years are bins even where none is open.
    ages = [b.low for text, b in found.items() if words.says(words.AGE, text)]
    if len(ages) > 3 and all(b - a == 1 for a, b in pairwise(ages)):
        return True
    # Single values of which only the last has words of its own: "0", "1", … "85 ja yli".
    wordings = [re.sub(r"[\d\s]", "", text) for text in found]
    last = wordings[-1]
    return (
        len(points) > 4
        and len(set(wordings[2:-1])) < 4
        and len(last) > len(wordings[-2]) + 2
        and list(found)[-1][0].isdigit()
    )


def _has_run_of_bins(found: list[Bin | None]) -> bool:
    """Whether three labels in a row follow on from one another, whatever else the column has."""
    meets = [
        a is not None
        and b is not None
        and not (a.is_point or b.is_point)
        and 0 <= b.low - a.high <= 1
        for a, b in pairwise(found)
    ]
    return any(map(all, pairwise(meets)))


def _is_closed(found: Bin) -> bool:
    return found.low.is_finite() and found.high.is_finite()
