"""Columns of marks, such as < or U, that make limits of the numbers beside them."""

from bisect import bisect
from collections.abc import Iterator
from functools import partial
from string import digits
from typing import NamedTuple

import numpy as np

from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.survey import probe
from exactstat.reading.layouts import series
from exactstat.reading.messages import Doubt
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.numerals import SIDES
from exactstat.reading.syntax.texts import Indices

NO_MARK = {"", "="}


class Marks(NamedTuple):
    column: int
    sure: bool  # that they do not belong to the column on their other side


def side_of(mark: str, heading: str) -> int:
    """−1, 0 or 1. A letter or a word is a mark only under a heading such as "qualifier"."""
    coded = words.BELOW_CODE.fills(mark) and words.QUALIFIER.within(heading)
    worded = words.BELOW_MARK.fills(mark) and words.REMARKS.within(heading)
    return SIDES.get(words.plain(mark), -(coded or worded))


def sides_in(frame: Frame, column: int, rows: Indices) -> Indices:
    written, codes = frame.cells.column(column, rows).distinct()
    heading = frame.records.headings.names[column]
    return np.take([side_of(mark.decode(), heading) for mark in written], codes)


def marked_columns(
    frame: Frame, rows: Indices, measured: list[int], chosen: list[int]
) -> Iterator[tuple[int, Marks]]:
    """Each of the measured columns that has a column of marks."""
    body, some = frame.records, probe(rows)
    owners = [j for j in measured if not body.headings.says(words.ABOUT_RESULTS, j)]
    for j in sorted({*range(frame.width)} - {*body.columns}):
        possible = {*frame.texts(j, some)} <= NO_MARK or sides_in(frame, j, some).any()
        if possible and sides_in(frame, j, rows).any():
            owner, sure = _owner(j, owners or measured, [*map(words.folded, body.headings.names)])
            sure = sure or (j > measured[-1] == owner and owner in chosen)
            rivals = [] if sure else [k for k in owners if abs(k - j) == 1 or k in chosen]
            fit = partial(_fit, frame, some, sides_in(frame, j, some))
            yield max([owner, *rivals], key=fit), Marks(j, sure)


def _fit(frame: Frame, rows: Indices, sides: Indices, column: int) -> float:
    """Values that are marked < rank low, and those marked > rank high."""
    ranks = series.ranks_of(frame.glance(column, rows))
    return float(np.sum((ranks - ranks.mean()) * sides))


def limit_doubts(
    frame: Frame, marks: dict[int, Marks], values: list[int], keys: list[int]
) -> Iterator[Doubt]:
    headings = frame.records.headings
    for owner, (column, sure) in marks.items():
        said = "The marks in {marks} were given to {name}. If that is wrong, write limits like <5."
        if not sure:
            yield Doubt(said, marks=headings.quoted(column), name=headings.quoted(owner))
    rows, known = probe(frame.records.rows), {*keys, *(each.column for each in marks.values())}
    written = Kind.BOUND in frame.kinds_in(values, rows)
    for column in sorted({*range(frame.width)} - known):
        headed = headings.says(words.CENSORED, column) and frame.kinds(column, rows).any()
        beside = {column - 1, column + 1} & {*values}
        if (headed and not written) or (beside and _holds_codes({*frame.texts(column, rows)})):
            said = "{name} may mark censored values, which were read as exact; write them like <5."
            yield Doubt(said, name=headings.quoted(column))


def _holds_codes(texts: set[str]) -> bool:
    """Such as U or ND, under any heading, where the other cells say nothing or "detected"."""
    marked = [text for text in texts if text and not words.EXACT_CODE.fills(text)]
    return 0 < len(marked) < len(texts) and all(map(words.BELOW_CODE.fills, marked))


def _owner(marks: int, columns: list[int], names: list[str]) -> tuple[int, bool]:
    """Marks come before their numbers, unless the distances or the headings say otherwise."""
    place, name = bisect(columns, marks), names[marks]
    if named := [j for j in columns if names[j] and name.startswith(names[j])]:
        return max(named, key=lambda j: len(names[j])), True
    left, right = columns[max(place - 1, 0)], columns[min(place, len(columns) - 1)]
    if marks - left != right - marks:
        nearest = min(left, right, key=lambda j: abs(marks - j))
        return nearest, len(columns) == 1 or abs(marks - nearest) == 1
    twins = [j for j, each in enumerate(names) if each.rstrip(digits) == name.rstrip(digits)]
    if len(twins) > 1:
        return left if columns[0] < twins[0] and columns[-1] < twins[-1] else right, True
    trails = words.TRAILING.within(name)
    return left if trails else right, trails
