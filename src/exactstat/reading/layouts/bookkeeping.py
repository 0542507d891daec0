"""Numeric columns that measure nothing: row numbers, identifiers, dates and times."""

import re

from exactstat.checks import Floats
from exactstat.reading.frame.body import Body
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import are_years
from exactstat.reading.frame.table import PROBE_ROWS, probe
from exactstat.reading.layouts import series
from exactstat.reading.syntax import words
from exactstat.reading.syntax.numerals import DURATION, scan
from exactstat.reading.syntax.typography import folded

_SHORT_RUN = 4  # any heading may stand over 1, 2, 3, 4
_CHANCE_RUN = 20  # measurements may go 9, 10, 11 for so many rows, but hardly for more


def has_peer(body: Body, column: int) -> bool:
    """Whether headings such as "before" and "after", or "Run 1" and "Run 2", name like samples."""
    name = folded(body.headings.names[column])
    stems = [
        folded(body.headings.names[j])[:-1]
        for j in body.columns
        if j != column and body.headings.names[j]
    ]
    sided = words.SIDE.within(name)
    return not re.fullmatch("[#in]?", name) and (name[:-1] in stems or sided)


def holds_times(frame: Frame, body: Body, column: int) -> bool:
    numerals = map(scan, frame.texts(column, body.rows[:_CHANCE_RUN]))
    return any(numeral.unit == DURATION for numeral in numerals if numeral)


def bookkeeping_role(frame: Frame, body: Body, column: int) -> str | None:
    """Why a numeric column is no measurement, if it is not."""
    if has_peer(body, column):
        return None
    if holds_times(frame, body, column):
        return "times"
    values = series.known(frame.glance(column, probe(body.rows)))
    if series.share_of_fractions(values):
        return None
    headings, first = body.headings, column == body.columns[0]
    if first and headings.lacks(column) and series.are_distinct(values):
        return "row numbers"
    # "Case" and "Sample" also head measurements, which are seldom in order.
    in_order = first and series.never_fall(values)
    if headings.is_just(words.IDENTIFIER, column) and (in_order or headings.says(words.ID, column)):
        return "identifiers"
    if headings.is_just(words.CALENDAR, column) and column != body.columns[-1]:
        return "dates"
    return _run_role(frame, body, values[:PROBE_ROWS]) if first else None


def _run_role(frame: Frame, body: Body, values: Floats) -> str | None:
    """What a first column is that goes up by 1."""
    if not series.go_up_by_one(values):
        return None
    column = body.columns[0]
    if values.size > _SHORT_RUN and are_years(frame.texts(column, body.rows[:_SHORT_RUN])):
        return "dates"
    name = body.headings.names[column]
    from_one = series.number_rows(values) and not words.TALLIED_BY.within(name)
    return (
        "row numbers"
        if values.size > ((_SHORT_RUN if name else 0) if from_one else _CHANCE_RUN)
        else None
    )
