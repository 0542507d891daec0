"""Whether a first row of numbers is headings: years, doses, or a count of the columns."""

import re

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.cells import Indices
from exactstat.reading.frame.headings import are_years
from exactstat.reading.frame.table import Table
from exactstat.reading.syntax.kinds import Kind, is_text

_SHORT_WHOLE = re.compile(r"\d{1,4}")
_MOST_YEARS_APART = 10
_MOSTLY_FRACTIONS = 0.7
_FAR_ABOVE = 5  # times the last column's number


def like_years(values: Floats) -> float:
    """The share of the values that could be years."""
    return float(np.mean((values > 1800) & (values < 2200)))


def has_numeric_headings(table: Table, row: int, below: Indices, columns: list[int]) -> bool:
    """Whether the row is unlike the sound rows `below` it."""
    headed = [j for j in columns if table.kind(row, j) >= Kind.FAULT]
    texts, above = [table.cell(row, j) for j in headed], _names_above(table, row, columns)
    values = np.concatenate([table.glance(j, below) for j in headed])
    values = values[~np.isnan(values)]
    if not values.size:
        return False
    if min(table.kind(row, j) for j in headed) >= Kind.BOUND:
        return len(above) < len(columns) and _are_classes(table, row, below, headed)
    if not above and not table.kind(row, 0) and is_text(table.kinds(0, below)).all():
        return True  # an empty corner above the rows' names
    if not all(map(_SHORT_WHOLE.fullmatch, texts)) or len(above) == len(columns):
        return False
    numbers = np.array(list(map(int, texts)))
    if are_years(texts):
        return _are_year_headings(numbers, values)
    return _count_columns(numbers, values, table.kind(below[0], 0) > table.kind(row, 0) == 0)


def _names_above(table: Table, row: int, columns: list[int]) -> set[str]:
    """The words over the columns, if every one of them has a word."""
    above = table.row_above(row)
    if above is None or any(table.kind(above, j) < Kind.TEXT for j in columns):
        return set()
    return {table.cell(above, j) for j in columns}


def _are_classes(table: Table, row: int, below: Indices, headed: list[int]) -> bool:
    """Cells such as "5 mg, 10 mg" and "<50, ≥50" head columns of plain numbers."""
    lone_limit = len(headed) == 1 and table.kind(row, headed[0]) == Kind.BOUND
    return not lone_limit and all(table.kind(row, j) not in table.kinds(j, below) for j in headed)


def _are_year_headings(years: Indices, values: Floats) -> bool:
    unlike = np.all((values < 1000) | (values > 10_000))
    regular = years.size > 1 and np.all(np.abs(np.diff(years)) <= _MOST_YEARS_APART)
    return bool(unlike or (regular and like_years(values) < 1 / 2))


def _count_columns(numbers: Indices, values: Floats, cornerless: bool) -> bool:
    """pandas heads unnamed columns 0, 1, 2."""
    if numbers[0] > 1 or np.any(np.diff(numbers) != 1):
        return False
    fractions = np.mean(values % 1 != 0) > _MOSTLY_FRACTIONS
    unlike = fractions or values.min() > _FAR_ABOVE * (numbers[-1] + 1)
    return cornerless or bool(numbers.size > 1 and unlike)
