"""The recogniser for a column of numbers that the other columns count."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.survey import PROBE_ROWS
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import Column, columns_of
from exactstat.reading.layouts.evidence import COMPARED_COLUMNS, Candidate, runs_through_ages
from exactstat.reading.layouts.plan import Support
from exactstat.reading.layouts.tables.number_axes import has_closing_edge, rest_row, width_column
from exactstat.reading.layouts.tables.plans import CountedValues
from exactstat.reading.messages import Doubt
from exactstat.reading.syntax import words
from exactstat.text import Flag


def counted_values(frame: Frame) -> CountedValues | None:
    columns = columns_of(frame, frame.body, frame.body.rows[:PROBE_ROWS])[:COMPARED_COLUMNS]
    if len(columns) < 2:
        return None
    first, *rest = columns
    if first.holds_times():
        return replace(counted_at(frame, first.index), support=Support.ON_REQUEST)
    outranked = len(rest) > 1 and not frame.across and _only_numbers_rows(first, rest)
    plan = _judged(_value_column(rest if outranked else columns))
    if not plan.support and series.number_rows(first.known):
        second = _judged(rest[0])
        return replace(second, support=Support.POSSIBLE) if second.support else plan
    if not outranked or _is_index(first):
        return plan
    template = "{name} was taken for row numbers; {flag} takes it for the values."
    flag = Flag("label_column", first.headings.handle(first.index))
    return replace(plan, why=(Doubt(template, flag=flag, name=first.headings.quoted(first.index)),))


def _judged(values: Column) -> CountedValues:
    support = Candidate.at(values.frame, values.index).support()
    return replace(counted_at(values.frame, values.index), support=support)


def counted_at(frame: Frame, column: int) -> CountedValues:
    """The Plan with these values, which columns under the same heading carry on."""
    body = frame.body
    name = body.headings.names[column]
    panels = [j for j in body.columns if name and body.headings.names[j] == name]
    panels = body.columns[::2] if Candidate.at(frame, column).is_wrapped() else panels
    return CountedValues(frame, tuple(panels if column in panels else [column]))


def with_position(plan: CountedValues, *, binned: bool) -> CountedValues:
    """The Plan with the likeliest meaning of its numbers, if each is known to stand for a bin."""
    frame, column = plan.frame, plan.values[0]
    values = Candidate.at(frame, column)
    says, has_rest = values.says, rest_row(frame, column) is not None
    headed = says(words.CENTRE, words.LIMIT, words.BIN)
    if not (binned or headed or has_rest or width_column(frame) is not None):
        return _with_age_groups(plan, values)
    for position, stated in (
        ("upper", has_rest),
        ("centre", says(words.CENTRE)),
        ("upper", says(words.UPPER)),
        ("lower", says(words.LOWER, words.EDGES) or has_closing_edge(frame, column)),
    ):
        if stated:
            return replace(plan, position=position)
    template = "The numbers were taken for the bins' centres; {flag} takes them for lower limits."
    unsure = Doubt(template, flag=Flag("bin_position", "lower"))
    return replace(plan, position="centre", why=(*plan.why, unsure))


def _with_age_groups(plan: CountedValues, values: Column) -> CountedValues:
    """Nobody counts only those who are exactly 0, 5, 10 and 15 years old."""
    ages = np.unique(values.known)
    in_fives = ages.size > 3 and np.median(np.diff(ages)) in (5, 10) and not np.any(ages % 5)
    if not (values.says(words.OF_AGES) and in_fives):
        return plan
    template = "The ages were taken for the starts of age groups; {flag} takes them as exact."
    unsure = Doubt(template, flag=Flag("layout", "frequencies"))
    return replace(plan, position="lower", why=(*plan.why, unsure))


def _value_column(columns: list[Column]) -> Column:
    centres = (each for each in columns if each.says(words.CENTRE))
    if evident := [*centres, *filter(runs_through_ages, columns[:-1])]:
        return evident[0]
    first, last = columns[0].values, columns[-1].values
    if len(columns) == 2 and not columns[0].headings.rows and first.size > 3:
        # `uniq -c` puts the counts first.
        return columns[series.is_monotone(last) and not series.is_monotone(first)]
    # In "children" and "number of families", or "number of children" and "count", the last counts.
    counted = [each for each in columns if each.says(words.COUNT)][-1:]
    candidates = [each for each in columns if each not in counted]
    values = (a for a, b in pairwise(candidates) if not _names_groups(a, b, columns[-1]))
    return next(values, candidates[-1 if counted else -2])


def _names_groups(column: Column, following: Column, last: Column) -> bool:
    fewer = np.unique(column.values).size < np.unique(following.values).size
    coarser = fewer and not series.cross(column.values, last.values)
    headed = column.is_just(words.GROUPING, words.CALENDAR)
    return series.repeat(column.values) and (headed or coarser)


def _only_numbers_rows(first: Column, later: list[Column]) -> bool:
    if first.lacks_name:
        # R's table() writes the counted values where row numbers would be.
        tallies = all(each.says(words.FREQUENCY, words.PERCENT) for each in later)
        return not (tallies or series.are_bell_shaped([each.values for each in later]))
    second = Candidate.at(first.frame, later[0].index)
    in_order = series.is_monotone(second.values) and not second.says(words.COUNTED)
    counted = in_order and (
        second.has_count_heading() or second.has_derived_column() or second.has_total()
    )
    return series.number_rows(first.known) and (_is_index(first) or counted)


def _is_index(column: Column) -> bool:
    return column.lacks_name or column.is_just(words.IDENTIFIER, words.INDEX)
