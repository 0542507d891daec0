"""The recogniser for a column of numbers that the other columns count."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.table import PROBE_ROWS
from exactstat.reading.layouts import series
from exactstat.reading.layouts.bookkeeping import holds_times
from exactstat.reading.layouts.evidence import COMPARED_COLUMNS, Candidate
from exactstat.reading.layouts.plan import Support
from exactstat.reading.layouts.tables.number_axes import has_closing_edge, rest_row, width_column
from exactstat.reading.layouts.tables.plans import CountedValues
from exactstat.reading.remarks import Remark, doubt
from exactstat.reading.syntax import words
from exactstat.text import Flag


def counted_values(frame: Frame) -> CountedValues | None:
    body = frame.body
    if len(body.columns) < 2:
        return None
    values = {j: frame.glance(j, body.rows[:PROBE_ROWS]) for j in body.columns[:COMPARED_COLUMNS]}
    first, *rest = values
    if holds_times(frame, body, first):
        return replace(counted_at(frame, first), support=Support.ON_REQUEST)
    outranked = _is_outranked(frame, values, first)
    column = _value_column(frame, values, rest if outranked else [first, *rest])
    why = (*_index_doubt(frame, first),) if outranked else ()
    return replace(counted_at(frame, column), support=Candidate(frame, column).support(), why=why)


def counted_at(frame: Frame, column: int) -> CountedValues:
    """The Plan with these values, which columns under the same heading carry on."""
    body = frame.body
    name = body.headings.names[column]
    panels = [j for j in body.columns if name and body.headings.names[j] == name]
    panels = body.columns[::2] if Candidate(frame, column).is_wrapped() else panels
    return CountedValues(frame, tuple(panels if column in panels else [column]))


def says_bins(frame: Frame, column: int) -> bool:
    """Whether the table shows that each of the numbers stands for a bin."""
    headed = any(
        frame.body.headings.says(c, column) for c in (words.CENTRE, words.LIMIT, words.BIN)
    )
    return headed or width_column(frame) is not None or rest_row(frame, column) is not None


def as_bins(plan: CountedValues) -> CountedValues:
    """The Plan with the likeliest meaning of a bin's one number."""
    frame, column = plan.frame, plan.values[0]
    says = frame.body.headings.says
    for position, stated in (
        ("upper", rest_row(frame, column) is not None),
        ("centre", says(words.CENTRE, column)),
        ("upper", says(words.UPPER, column)),
        ("lower", says(words.LOWER, column) or says(words.EDGES, column)),
        ("lower", has_closing_edge(frame, column)),
    ):
        if stated:
            return replace(plan, position=position)
    template = "The numbers were taken for the bins' centres; {flag} takes them for lower limits."
    return replace(
        plan, position="centre", why=(*plan.why, doubt(template, Flag("bin_position", "lower")))
    )


def _value_column(frame: Frame, values: dict[int, Floats], columns: list[int]) -> int:
    headings = frame.body.headings
    if centres := [j for j in columns if headings.says(words.CENTRE, j)]:
        return centres[0]
    first, last = values[columns[0]], values[columns[-1]]
    if len(columns) == 2 and not headings.rows and first.size > 3:
        # `uniq -c` puts the counts first.
        return columns[series.is_monotone(last) and not series.is_monotone(first)]
    # In "children" and "number of families", or "number of children" and "count", the last counts.
    counted = [j for j in columns if headings.says(words.COUNT, j)][-1:]
    candidates = [j for j in columns if j not in counted]
    keys = set(_keys(frame, values, candidates))
    return next(j for j in candidates if j not in keys)


def _keys(frame: Frame, values: dict[int, Floats], columns: list[int]) -> Iterator[int]:
    """The columns before the last that name groups."""
    for column, following in pairwise(columns):
        own, others = (np.unique(values[j]).size for j in (column, following))
        headed = any(
            frame.body.headings.is_just(w, column) for w in (words.GROUPING, words.CALENDAR)
        )
        coarser = len(values) > 2 and own < others
        if series.repeat(values[column]) and (headed or coarser):
            yield column


def _is_outranked(frame: Frame, values: dict[int, Floats], column: int) -> bool:
    """Whether a first column only numbers the rows of a table that has values of its own."""
    headings, later = frame.body.headings, {j: v for j, v in values.items() if j > column}
    if len(later) < 2:
        return False
    if headings.lacks(column):
        # R's table() writes the counted values where row numbers would be.
        return not series.are_bell_shaped([*later.values()])
    if not series.number_rows(series.known(values[column])):
        return False
    following = min(later)
    counted = series.is_monotone(series.known(later[following])) and not headings.says(
        words.COUNTED, following
    )
    return _is_index(frame, column) or (
        counted and Candidate(frame, following).is_counted_by_later()
    )


def _is_index(frame: Frame, column: int) -> bool:
    headings = frame.body.headings
    return (
        headings.lacks(column)
        or headings.is_just(words.IDENTIFIER, column)
        or headings.is_just(words.INDEX, column)
    )


def _index_doubt(frame: Frame, column: int) -> Iterator[Remark]:
    if not _is_index(frame, column):
        template = "{name} was taken for row numbers; {flag} takes it for the values."
        headings = frame.body.headings
        yield doubt(
            template, Flag("label_column", headings.handle(column)), name=headings.quoted(column)
        )
