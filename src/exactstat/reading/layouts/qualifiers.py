"""Columns of marks, such as < or U, that make limits of the numbers beside them."""

from bisect import bisect
from collections.abc import Iterator

import numpy as np

from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.table import probe
from exactstat.reading.syntax import words
from exactstat.reading.syntax.numerals import SIDES
from exactstat.reading.syntax.texts import Indices

_NO_MARK = {"", "="}


def sides_in(frame: Frame, column: int, rows: Indices) -> Indices:
    """−1, 0 or 1 for each row. A letter is a mark only under a heading such as "qualifier"."""
    headed = frame.records.headings.says(words.QUALIFIER, column)
    written, codes = frame.cells.column(column, rows).distinct()
    marks = [words.plain(each.decode()) for each in written]
    return np.take([SIDES.get(m, -(headed and words.BELOW_MARK.fills(m))) for m in marks], codes)


def marked_columns(frame: Frame, rows: Indices, measured: list[int]) -> Iterator[tuple[int, int]]:
    """Each of the measured columns that has a column of marks, with that column."""
    body, some = frame.records, probe(rows)
    owners = [j for j in measured if not body.headings.is_just(words.DETECTION_LIMIT, j)]
    for j in sorted({*range(frame.width)} - {*body.columns}):
        possible = {*frame.texts(j, some)} <= _NO_MARK or sides_in(frame, j, some).any()
        if possible and sides_in(frame, j, rows).any():
            yield _owner(j, owners or measured, [*map(words.folded, body.headings.names)]), j


def _owner(marks: int, columns: list[int], names: list[str]) -> int:
    """Marks come before their numbers, unless the distances or the headings say otherwise."""
    place, name = bisect(columns, marks), names[marks]
    left, right = columns[max(place - 1, 0)], columns[min(place, len(columns) - 1)]
    closing = name in names[columns[-1] :] and name not in names[: columns[0]]
    follows = marks - left < right - marks or name.startswith(names[left] or "\n") or closing
    return left if follows else right
