"""Which of the numeric columns beside a table's bins are counts."""

import numpy as np

from exactstat.checks import Floats
from exactstat.reading import words
from exactstat.reading.axes import Axis
from exactstat.reading.cells import Indices
from exactstat.reading.evidence import are_counts, are_flawed_counts, derivation, is_monotone
from exactstat.reading.headings import Headings, are_years
from exactstat.reading.labels import compares_in_words
from exactstat.reading.messages import AmbiguousInput
from exactstat.reading.table import Table

COUNTS = "counts"
CUMULATIVE = "cumulative"
FRACTIONS = "not whole numbers"
PERCENTAGES = "percentages"
_COMPARED_COLUMNS = 12


def column_roles(
    table: Table, axis: Axis, headings: Headings, columns: list[int], entries: Indices
) -> dict[int, str]:
    """A role for each column, judged by one block of bins."""
    rows = axis.rows[entries]
    values = {j: _values(table, j, rows) for j in columns}
    roles = {j: _own_role(table, axis, headings, j, values[j], entries) for j in columns}
    for column in columns:
        if roles[column] not in (COUNTS, FRACTIONS) or rows.size < 3:
            continue
        near = sorted(columns, key=lambda j: abs(j - column))[1:_COMPARED_COLUMNS]
        for other in near:
            if roles[other] == COUNTS and are_counts(values[other]):
                same = np.array_equal(values[column], values[other], equal_nan=True)
                found = None if same else derivation(values[column], values[other])
                found = found or _product_role(axis, entries, values[column], values[other])
                # Two groups can have the same shape, if one of them happens to number 100.
                if found and not (found == PERCENTAGES and _is_a_group(headings, column, values)):
                    roles[column] = found
                    break
    # With no other column to fall back on, what looked like bookkeeping is the counts.
    if not {COUNTS, CUMULATIVE} & set(roles.values()):
        for column in columns[::-1]:
            if roles[column] in ("row numbers", "constant", "codes", "bin limits"):
                roles[column] = COUNTS
                break
    return roles


def _values(table: Table, column: int, rows: Indices) -> Floats:
    try:
        return table.parse(column, rows, whole=True).values
    except AmbiguousInput:
        return table.glance(column, rows)


def _is_a_group(headings: Headings, column: int, values: dict[int, Floats]) -> bool:
    return bool(headings.names[column]) and are_counts(values[column]) and column == min(values)


def _own_role(
    table: Table, axis: Axis, headings: Headings, column: int, values: Floats, entries: Indices
) -> str:
    texts = table.texts(column, axis.rows[entries])[:200]
    known = values[~np.isnan(values)].clip(-1e100, 1e100)
    if not known.size:
        return COUNTS
    rising, falling = np.all(known[1:] >= known[:-1]), np.all(known[1:] <= known[:-1])
    signed = sum(words.plain(text).endswith("%") for text in texts) * 2 > len(texts)
    counted = headings.says(words.FREQUENCY, column) or headings.says(words.COUNT, column)
    if headings.says(words.CUMULATIVE, column) and (rising or falling):
        whole = are_counts(known) and not signed and not headings.says(words.PERCENT, column)
        return CUMULATIVE if whole else "cumulative percentages"
    # "n (%)" heads counts, and so does a year under "Population and percentage".
    adds_up = abs(known.sum() - 100) <= known.size / 2
    if signed or (headings.says(words.PERCENT, column) and (not counted or not are_counts(known))):
        return PERCENTAGES
    if headings.says(words.RELATIVE, column) and adds_up:
        return PERCENTAGES
    if headings.says(words.DERIVED, column) or headings.says(words.SUMMARY, column):
        return "rates or averages"
    if not counted and _describes_bins(axis, headings, column, values, entries):
        return "bin limits"
    left = column < axis.columns[0]
    remark = left or are_years(texts) or (known[0] == 1 and known.size > 3)
    if known.size > 1 and np.ptp(known) == 0 and remark and not counted:
        return "constant"
    if left and known.size > 1 and np.all(np.diff(known) == 1) and not counted:
        return "row numbers"
    coded = headings.is_just(words.IDENTIFIER, column) or (left and not headings.names[column])
    if coded and np.unique(known).size == known.size and (left or rising):
        return "codes"
    fractions = int(np.sum(known != np.floor(known)))
    if fractions > 0.3 * known.size:
        if not counted and (abs(known.sum() - 1) < 0.02 or abs(known.sum() - 100) < 1):
            return PERCENTAGES
        if fractions > 1 and not are_flawed_counts(headings, column, known):
            return FRACTIONS
    return CUMULATIVE if _are_running_totals(axis, entries, values) else COUNTS


def _are_running_totals(axis: Axis, entries: Indices, values: Floats) -> bool:
    """Whether each bin takes in the last, as "under 10" does "under 5", and the counts agree."""
    if axis.bins is None or entries.size < 3:
        return False
    if not all(compares_in_words(axis.labels[i]) for i in entries):
        return False  # <5, <10 and 0-, 5- are also short for bins that lie side by side
    lows, highs = np.array([(axis.bins[i].low, axis.bins[i].high) for i in entries], float).T
    if not (np.isinf(lows).all() or np.isinf(highs).all()):
        return False
    reach = highs if np.isinf(lows[0]) else -lows
    return is_monotone(reach) and bool(np.all(np.diff(values[np.argsort(reach)]) >= 0))


def _bin_numbers(axis: Axis, entries: Indices) -> list[Floats]:
    if axis.bins is None:
        assert axis.values is not None
        return [axis.values[entries]]
    lows, highs = np.array([(axis.bins[i].low, axis.bins[i].high) for i in entries], float).T
    closed = np.isfinite(lows) & np.isfinite(highs)
    lows, highs = np.where(closed, lows, np.nan), np.where(closed, highs, np.nan)
    centres = lows / 2 + highs / 2
    return [centres, centres + 0.5, lows, highs, highs + 1, lows - 0.5, highs + 0.5]


def _describes_bins(
    axis: Axis, headings: Headings, column: int, values: Floats, entries: Indices
) -> bool:
    if headings.says(words.CENTRE, column) or headings.is_just(words.WIDTH, column):
        return True
    if headings.says(words.EDGES, column):
        return True
    if axis.bins is not None and axis.bins[entries[0]].is_point:
        return False
    return any(_equal_where_known(values, numbers) for numbers in _bin_numbers(axis, entries))


def _equal_where_known(values: Floats, expected: Floats) -> bool:
    known = np.isfinite(expected) & ~np.isnan(values)
    return bool(known.sum() > 2 and np.allclose(values[known], expected[known], 1e-9, 0))


def _product_role(axis: Axis, entries: Indices, values: Floats, counts: Floats) -> str | None:
    """Textbooks add columns of f·x and f·x² on the way to a mean."""
    with np.errstate(over="ignore", invalid="ignore"):
        products = [counts * x**power for x in _bin_numbers(axis, entries)[:2] for power in (1, 2)]
    found = values.any() and any(_equal_where_known(values, product) for product in products)
    return "count times value" if found else None
