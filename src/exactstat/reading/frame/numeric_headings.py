"""Whether a first row of numbers is headings: years, doses, or a count of the columns."""

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.cells import Indices
from exactstat.reading.frame.headings import are_years
from exactstat.reading.frame.table import Table
from exactstat.reading.syntax.kinds import Kind

_MOST_YEARS_APART = 10
_MOSTLY_FRACTIONS = 0.7
_FAR_ABOVE = 5  # times the last column's number


def like_years(values: Floats) -> float:
    """The share of the values that could be years."""
    return float(np.mean((values > 1800) & (values < 2200)))


def has_numeric_headings(table: Table, row: int, below: Indices, columns: list[int]) -> bool:
    """Whether the row is unlike the sound rows `below` it."""
    if not below.size:
        return False
    headed = [j for j in columns if table.kind(row, j) >= Kind.FAULT]
    texts, above = [table.cell(row, j) for j in headed], _names_above(table, row, columns)
    if min(table.kind(row, j) for j in headed) >= Kind.BOUND:
        return _are_classes(table, row, below, headed, above)
    if (
        not all(text.isdecimal() and len(text) <= 4 for text in texts)
        or len(above) == len(columns) > 1
    ):
        return False
    values = np.concatenate([table.glance(j, below) for j in headed])
    values, numbers = values[~np.isnan(values)], np.array(list(map(int, texts)))
    if not values.size:
        return False
    if are_years(texts):
        return _are_year_headings(numbers, values, bool(above))
    return not above and _count_columns(table, row, below, numbers, values, len(columns))


def _names_above(table: Table, row: int, columns: list[int]) -> set[str]:
    """The words over the columns, if every one of them has a word."""
    above = table.row_above(row)
    if above is None or any(table.kind(above, j) < Kind.TEXT for j in columns):
        return set()
    return {table.cell(above, j) for j in columns}


def _are_classes(
    table: Table, row: int, below: Indices, headed: list[int], above: set[str]
) -> bool:
    """ "5 mg, 10 mg" and "<50, ≥50" head columns of plain numbers."""
    is_censored = table.kind(row, headed[0]) == Kind.BOUND and (bool(above) or len(headed) == 1)
    return not is_censored and all(table.kind(row, j) not in table.kinds(j, below) for j in headed)


def _are_year_headings(years: Indices, values: Floats, under_names: bool) -> bool:
    if years.size == 1 and under_names:
        return False
    steps = np.abs(np.diff(years))
    regular = steps.size > 0 and np.all((steps > 0) & (steps <= _MOST_YEARS_APART))
    unlike = np.all((values < 1000) | (values > 10_000))
    return bool(unlike or (regular and like_years(values) < 0.5))


def _count_columns(
    table: Table, row: int, below: Indices, numbers: Indices, values: Floats, width: int
) -> bool:
    """pandas heads unnamed columns 0, 1, 2."""
    if numbers[0] > 1 or np.any(np.diff(numbers) != 1):
        return False
    if not table.kind(row, 0) and table.kind(below[0], 0):
        return True
    fractions = np.mean(values % 1 != 0) > _MOSTLY_FRACTIONS
    return numbers.size == width > 1 and bool(
        fractions or values.min() > _FAR_ABOVE * (numbers[-1] + 1)
    )
