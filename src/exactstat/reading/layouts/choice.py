"""The one place where the recognisers' guesses and the user's flags meet."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import Cells
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.records import SKIPPED
from exactstat.reading.frame.table import probe
from exactstat.reading.layouts.frequencies import as_bins, counted_at, says_bins
from exactstat.reading.layouts.plan import Plan, Support
from exactstat.reading.layouts.recognisers import COUNTING, plans
from exactstat.reading.layouts.tables.label_columns import worded_columns
from exactstat.reading.layouts.tables.label_rows import label_axis
from exactstat.reading.layouts.tables.panels import Panel
from exactstat.reading.layouts.tables.plans import (
    CountedValues,
    LabelledBins,
    LimitColumns,
    no_counts,
)
from exactstat.reading.messages import joined
from exactstat.reading.options import OF_COUNTS, ReadOptions
from exactstat.reading.remarks import Columns, Doubt, Remark, Taken, guesses_in
from exactstat.reading.syntax.edges import EdgeRules
from exactstat.reading.syntax.numerals import is_number
from exactstat.text import Flag, Message

_LAYOUTS = (*COUNTING, "sample", "list")

_GUESSED = ("layout", "direction", "header_rows", "first_row", "last_row", *OF_COUNTS)


def settle(cells: Cells, options: ReadOptions) -> Plan:
    """The Plan for the cells under the flags. Flags that agree with the guess change nothing."""
    if given := {name: value for name, value in options.given().items() if name in _GUESSED}:
        with suppress(InputError):
            guess = _planned(cells, options.only(vars(options).keys() - given.keys()))
            if given.items() <= guesses_in(remarks_of(guess)).items():
                return replace(guess, insisted=True) if options.layout else guess
    return _planned(cells, options)


def remarks_of(plan: Plan) -> Iterator[Remark]:
    yield from (Taken("layout", plan.layout), Taken("direction", plan.direction))
    yield from plan.why
    yield from plan.remarks()
    yield from [Columns(plan.frame.skipped, SKIPPED)] if plan.frame.across else ()


def _planned(cells: Cells, options: ReadOptions) -> Plan:
    frame = Frame.of(cells, options)
    if options.label_column or options.upper_column:
        plan = _at_columns(frame, options)
    else:
        plan = _likeliest(frame, options)
    if isinstance(plan, CountedValues):
        plan = _with_position(plan, options)
    edges = EdgeRules(options.bin_reading, options.lowest_edge, options.highest_edge)
    changes: dict[str, Any] = {
        "columns": options.columns,
        "group_by": options.group_by,
        "edges": edges,
        "insisted": bool(options.layout),
    }
    # An unchanged Plan keeps what it has worked out.
    return (
        plan if all(getattr(plan, k) == v for k, v in changes.items()) else replace(plan, **changes)
    )


def _likeliest(frame: Frame, options: ReadOptions) -> Plan:
    by_one_number = options.bin_position or options.bin_width
    layouts = (options.layout,) if options.layout else COUNTING if by_one_number else _LAYOUTS
    found = (
        plan
        for plan in plans(frame, layouts, options.direction)
        if not (by_one_number and isinstance(plan, LimitColumns))
        if not plan.support or plan.admits(options.columns, options.group_by)
    )
    passed: list[Plan] = []
    for plan in found:
        if plan.support >= Support.LIKELY:
            close = [each for each in passed if each.support == Support.POSSIBLE][:1]
            close += _next_best(found) if plan.support == Support.LIKELY else []
            return (
                replace(plan, why=(*plan.why, *(_between(plan, each) for each in close)))
                if close
                else plan
            )
        passed.append(plan)
    if not passed:
        raise no_counts()
    return max(passed, key=lambda plan: plan.support)


def _next_best(found: Iterator[Plan]) -> list[Plan]:
    with suppress(InputError, StopIteration):
        return [next(plan for plan in found if plan.support >= Support.LIKELY)]
    return []


def _between(plan: Plan, other: Plan) -> Doubt:
    names = [
        name for name in ("direction", "layout") if getattr(plan, name) != getattr(other, name)
    ]
    message = Message(
        "The table was read as {this}; with {flags} it is read as {other}.",
        this=plan.summary,
        flags=joined(Flag(name, getattr(other, name)) for name in names),
        other=other.summary,
    )
    return Doubt(message, next(iter(names), None))


def _at_columns(frame: Frame, options: ReadOptions) -> Plan:
    """The Plan for the columns of bins or values that the user has named."""
    if options.layout not in (None, *COUNTING):
        return _likeliest(frame, options)
    if options.direction is None:
        with suppress(InputError):
            frame = _likeliest(frame, options).frame
    elif options.direction == "across":
        frame = frame.turned
    label, upper = options.label_column, options.upper_column
    if upper:
        find = frame.body.headings.find
        column = find(upper, "upper_column")
        return LimitColumns(frame, find(label, "label_column") if label else column - 1, column)
    by_number = options.layout == "frequencies" or options.bin_position or options.bin_width
    labelled = None if by_number else _labelled(frame, str(label))
    return labelled or counted_at(frame, frame.body.headings.find(str(label), "label_column"))


def _labelled(frame: Frame, name: str) -> LabelledBins | None:
    for column in worded_columns(frame, probe(np.flatnonzero(frame.numeric))):
        axis = label_axis(frame, column, range(frame.width))
        panel = (
            Panel(frame, axis) if axis and not all(is_number(b.label) for b in axis.bins) else None
        )
        if panel and panel.numeric and column in panel.headings.matches(name):
            return LabelledBins(frame, (panel.axis,))
    return None


def _with_position(plan: CountedValues, options: ReadOptions) -> CountedValues:
    if options.layout == "frequencies":
        return plan
    if options.bin_position:
        plan = replace(plan, position=options.bin_position)
    elif (
        options.layout == "histogram" or options.bin_width or says_bins(plan.frame, plan.values[0])
    ):
        plan = as_bins(plan)
    return replace(plan, width=options.bin_width)
