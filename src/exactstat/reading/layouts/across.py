"""Whether a table's bins or values run across its rows."""

from itertools import compress, islice

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.cells.limits import MAX_COLUMNS
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import are_years
from exactstat.reading.frame.survey import probe
from exactstat.reading.frame.table import FAR
from exactstat.reading.layouts.plan import Support
from exactstat.reading.layouts.series import (
    are_counts,
    are_ranked,
    are_values_over_counts,
    number_rows,
)
from exactstat.reading.syntax import words
from exactstat.reading.syntax.columns import parse_column
from exactstat.reading.syntax.kinds import Kind, is_numeric, is_text
from exactstat.reading.syntax.labels import looks_like_bin
from exactstat.reading.syntax.numerals import is_number
from exactstat.reading.syntax.texts import Indices

_TOP_ROWS = 40
_FEW_ROWS = 3
_MANY_VALUES = 30
_MANY_BINS = 8  # more age groups than a study of measurements is likely to have


def bins_across(frame: Frame) -> Support | None:
    """Whether one of the top rows is bin labels, above what could be counts."""
    numeric = frame.numeric_rows
    for row in islice(compress(range(numeric.max(initial=0)), frame.filled), _TOP_ROWS):
        texts = (row == 0 and frame.r_bins) or frame.cells.row(row)[:MAX_COLUMNS]
        binned = [j for j, text in enumerate(texts) if not is_number(text) and looks_like_bin(text)]
        if binned and _is_row_of_bins(frame, row, binned):
            return Support.SURE if binned[0] else _unnamed_rows(frame, row, binned)
    return None


def _unnamed_rows(frame: Frame, row: int, binned: list[int]) -> Support | None:
    """Many of them under a few labels are more likely measurements, one sample to an age group."""
    below = frame.numeric_rows[frame.numeric_rows > row]
    wrapped = any(map(looks_like_bin, frame.texts(0, np.arange(row + 1, below[-1])[:_TOP_ROWS])))
    if wrapped or below.size == 1:
        return Support.SURE
    if below.size <= _FEW_ROWS:
        return Support.LIKELY
    values = np.concatenate([frame.glance(j, probe(below)) for j in binned[:_TOP_ROWS]])
    varied = are_counts(values) and 2 * np.nanmin(values) < np.nanmax(values)
    return (Support.LIKELY if len(binned) >= _MANY_BINS else Support.POSSIBLE) if varied else None


def _is_row_of_bins(frame: Frame, row: int, binned: list[int]) -> bool:
    """Single values may lead up to an open bin. Under a full row, <1 is a censored value."""
    kinds, above = frame.row_kinds(row), frame.row_above(row)
    headed = above is not None and len(frame.filled_columns(above)) * 2 > np.count_nonzero(kinds)
    censored = headed and np.all(kinds[binned] == Kind.BOUND)
    singles = _values(list(compress(frame.cells.row(row), kinds == Kind.NUMBER)))
    return (
        not censored
        and are_ranked(singles)
        and bool(len(binned) > 1 or is_numeric(kinds).sum() > 2)
    )


def _values(texts: list[str]) -> Floats:
    return parse_column(texts, "point").values.clip(-FAR, FAR)


def values_across(frame: Frame) -> Support | None:
    """Whether there are a few long rows, each a named sample or a line of values or of counts."""
    rows = frame.numeric_rows
    if not 1 < rows.size <= MAX_COLUMNS:
        return None
    lengths = frame.count(rows)
    if np.sum(lengths > 2) > 1:
        rows, lengths = rows[lengths > 1], lengths[lengths > 1]  # without a title's number
    above = frame.row_above(rows[0])
    headed = above is not None and is_text(frame.row_kinds(above)).sum() * 2 > lengths[0]
    if headed or lengths.max() < 3:
        return None
    left = min(frame.filled_columns(row)[0] for row in rows[:_TOP_ROWS])
    labels = frame.kinds(left, rows)
    if is_text(labels)[1:].all() and frame.cell(rows[0], left) != "[1]":
        return _named_rows(frame, rows, lengths, left)
    return Support.SURE if _is_printed_table(frame, rows, left) else None


def _named_rows(frame: Frame, rows: Indices, lengths: Indices, left: int) -> Support | None:
    if any(map(words.COUNT.within, frame.texts(left, rows[1:_FEW_ROWS]))):
        return Support.SURE
    values = _values(frame.numbers_in_row(rows[0], range(frame.width)))
    if values.size > _MANY_VALUES and values[0] == 0 and number_rows(values):
        return Support.LIKELY  # such as single years of age
    corner, *top = frame.cells.row(rows[0])[left : left + 3]
    headed = are_years(top) or not corner
    if lengths.max() <= rows.size or (headed and rows.size > _FEW_ROWS):
        return None
    return Support.SURE if np.ptp(lengths) or lengths.max() > 2 * rows.size else Support.LIKELY


def _is_printed_table(frame: Frame, rows: Indices, left: int) -> bool:
    """R's table: a row of counts under a row of values, perhaps several times."""
    if rows.size == 2 and not frame.kind(rows[0], left) and frame.cell(rows[0], left + 1) == "0":
        return True
    lines = list(map(frame.filled_texts, rows[:_TOP_ROWS]))
    if words.TOTAL.within(lines[-2][-1]):
        lines[-2:] = [line[:-1] for line in lines[-2:]]
    values = list(map(_values, lines))
    return not are_years(lines[0]) and are_values_over_counts(values)
