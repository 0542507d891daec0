"""Every layout that the reader knows, and the one place where its guesses meet the user's flags."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import Cells
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.table import probe
from exactstat.reading.layouts.across import bins_across, values_across
from exactstat.reading.layouts.bins import labelled_bins, limit_columns
from exactstat.reading.layouts.confirming import confirmed
from exactstat.reading.layouts.frequencies import counted_at, counted_values, with_position
from exactstat.reading.layouts.lists import bare_labels, long_line, one_list
from exactstat.reading.layouts.plan import Plan, Support
from exactstat.reading.layouts.samples import Samples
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
from exactstat.reading.options import ReadOptions
from exactstat.reading.remarks import SKIPPED, Columns, Doubt, Remark, Taken
from exactstat.reading.syntax.edges import EdgeRules
from exactstat.reading.syntax.numerals import is_number
from exactstat.text import Flag, Message

COUNTING = ("histogram", "frequencies")


class Recogniser(NamedTuple):
    """With a test `across`, it looks at the turned frame of a table that passes the test."""

    plan: Callable[[Frame], Plan | None]
    layouts: tuple[str, ...]
    across: Callable[[Frame], Support | None] | None = None

    def is_allowed(self, options: ReadOptions) -> bool:
        by_one_number = options.bin_position or options.bin_width
        if (self.across and options.direction) or (by_one_number and self.plan is limit_columns):
            return False
        if options.layout:
            return options.layout in self.layouts
        return not by_one_number or self.layouts[0] in COUNTING


# Strictest first.
RECOGNISERS = (
    Recogniser(labelled_bins, ("histogram",)),
    Recogniser(labelled_bins, ("histogram",), bins_across),
    Recogniser(limit_columns, ("histogram",), values_across),
    Recogniser(counted_values, COUNTING, values_across),
    Recogniser(Samples, ("sample",), values_across),
    Recogniser(long_line, ("list",)),
    Recogniser(bare_labels, ("histogram",)),
    Recogniser(limit_columns, ("histogram",)),
    Recogniser(counted_values, COUNTING),
    Recogniser(one_list, ("list",)),
    Recogniser(Samples, ("sample",)),
)


def settle(cells: Cells, options: ReadOptions) -> Plan:
    """The Plan for the cells under the flags."""
    if guess := confirmed(partial(_planned, cells), remarks_of, options):
        return replace(guess, insisted=True) if options.layout else guess
    return _planned(cells, options)


def remarks_of(plan: Plan) -> Iterator[Remark]:
    yield from (Taken("layout", plan.layout), Taken("direction", plan.direction), *plan.why)
    yield from plan.remarks()
    yield from [Columns(plan.frame.skipped, SKIPPED)] if plan.frame.across else ()


def _planned(cells: Cells, options: ReadOptions) -> Plan:
    frame = Frame.of(cells, options)
    named = (options.label_column or options.upper_column) and options.layout in (None, *COUNTING)
    plan = _at_columns(frame, options) if named else _likeliest(frame, options)
    if isinstance(plan, CountedValues) and options.layout != "frequencies":
        plan = replace(plan, position=options.bin_position, width=options.bin_width)
        if not plan.position:
            plan = with_position(plan, binned=bool(options.layout or plan.width))
    changes: dict[str, Any] = {
        "columns": options.columns,
        "group_by": options.group_by,
        "edges": EdgeRules(options.bin_reading, options.lowest_edge, options.highest_edge),
        "insisted": bool(options.layout),
    }
    # An unchanged Plan keeps what it has worked out.
    return plan if changes.items() <= vars(plan).items() else replace(plan, **changes)


def _plans(frame: Frame, options: ReadOptions) -> Iterator[Plan]:
    """The Plans that the flags allow, in order. Each is made only when it is asked for."""
    for make, _, across in filter(lambda each: each.is_allowed(options), RECOGNISERS):
        support = across(frame) if across else Support.SURE
        if support is None:
            continue
        plan = make(frame.turned if across or options.direction == "across" else frame)
        if plan and (not plan.support or plan.admits(options)):
            yield plan if plan.support <= support else replace(plan, support=support)


def _likeliest(frame: Frame, options: ReadOptions) -> Plan:
    found, passed = _plans(frame, options), list[Plan]()
    for plan in found:
        if plan.support >= Support.LIKELY:
            close = [each for each in passed if each.support == Support.POSSIBLE][:1]
            if plan.support == Support.LIKELY:
                with suppress(InputError, StopIteration):
                    close.append(next(each for each in found if each.support >= Support.LIKELY))
            why = (*plan.why, *(_between(plan, each) for each in close))
            return replace(plan, why=why) if close else plan
        passed.append(plan)
    if not passed:
        raise no_counts()
    return max(passed, key=lambda plan: plan.support)


def _between(plan: Plan, other: Plan) -> Doubt:
    names = [n for n in ("direction", "layout") if getattr(plan, n) != getattr(other, n)]
    template = "The table was read as {this}; with {flags} it is read as {other}."
    flags = joined(Flag(name, getattr(other, name)) for name in names)
    message = Message(template, this=plan.summary, flags=flags, other=other.summary)
    return Doubt(message, next(iter(names), None))


def _at_columns(frame: Frame, options: ReadOptions) -> Plan:
    """The Plan for the columns of bins or values that the user has named."""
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
    labelled = None if options.layout == "frequencies" else _labelled(frame, options)
    return labelled or counted_at(frame, frame.body.headings.find(str(label), "label_column"))


def _labelled(frame: Frame, options: ReadOptions) -> LabelledBins | None:
    by_number, name = options.bin_position or options.bin_width, str(options.label_column)
    for column in worded_columns(frame, probe(np.flatnonzero(frame.numeric))):
        axis = label_axis(frame, column, range(frame.width))
        if axis and not all(b.is_point if by_number else is_number(b.label) for b in axis.bins):
            panel = Panel(frame, axis)
            if panel.numeric and column in panel.headings.matches(name):
                return LabelledBins(frame, (axis,))
    return None
