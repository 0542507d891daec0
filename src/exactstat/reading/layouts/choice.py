"""Every layout that the reader knows, and the one place where its guesses meet the user's flags."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import starmap
from typing import Any, NamedTuple

from exactstat.errors import InputError
from exactstat.reading.cells import Cells
from exactstat.reading.frame.frame import Frame
from exactstat.reading.layouts import across, bins, frequencies, lists
from exactstat.reading.layouts.plan import Plan, Support, confirmed
from exactstat.reading.layouts.samples import Samples
from exactstat.reading.layouts.tables.plans import CountedValues, LimitColumns, no_counts
from exactstat.reading.messages import Doubt, joined
from exactstat.reading.options import ReadOptions
from exactstat.reading.remarks import SKIPPED, Columns, Remark, Taken
from exactstat.reading.syntax.edges import EdgeRules
from exactstat.text import Flag

COUNTING = ("histogram", "frequencies")


class Recogniser(NamedTuple):
    """With a test `across`, it looks at the turned frame of a table that passes the test."""

    plan: Callable[[Frame], Plan | None]
    layouts: tuple[str, ...]
    across: Callable[[Frame], Support | None] | None = None

    def is_allowed(self, options: ReadOptions) -> bool:
        by_number = options.bin_position or options.bin_width
        if (self.across and options.direction) or (by_number and self.plan is bins.limit_columns):
            return False
        if options.layout:
            return options.layout in self.layouts
        return not by_number or self.layouts[0] in COUNTING


# Strictest first.
RECOGNISERS = (
    Recogniser(bins.labelled_bins, ("histogram",)),
    Recogniser(bins.labelled_bins, ("histogram",), across.bins_across),
    Recogniser(bins.limit_columns, ("histogram",), across.values_across),
    Recogniser(frequencies.counted_values, COUNTING, across.values_across),
    Recogniser(Samples, ("sample",), across.values_across),
    Recogniser(lists.long_line, ("list",)),
    Recogniser(lists.bare_labels, ("histogram",)),
    Recogniser(bins.limit_columns, ("histogram",)),
    Recogniser(frequencies.counted_values, COUNTING),
    Recogniser(lists.one_list, ("list",)),
    Recogniser(Samples, ("sample",)),
)


def settle(cells: Cells, options: ReadOptions) -> Plan:
    """The Plan for the cells under the flags."""
    if guess := confirmed(partial(_planned, cells), remarks_of, options):
        return replace(guess, insisted=True) if options.layout else guess
    return _planned(cells, options)


def remarks_of(plan: Plan) -> Iterator[Remark]:
    yield from (*starmap(Taken, plan.flags.items()), *plan.why, *plan.remarks())
    yield from [Columns(plan.frame.skipped, SKIPPED)] if plan.frame.across else ()


def _planned(cells: Cells, options: ReadOptions) -> Plan:
    frame = Frame.of(cells, options)
    named = (options.label_column or options.upper_column) and options.layout in (None, *COUNTING)
    plan = _at_columns(frame, options) if named else _likeliest(frame, options)
    if isinstance(plan, CountedValues) and options.layout != "frequencies":
        plan = replace(plan, position=options.bin_position, width=options.bin_width)
        if not plan.position:
            plan = frequencies.with_position(plan, binned=bool(options.layout or plan.width))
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
    for make, _, test in filter(lambda each: each.is_allowed(options), RECOGNISERS):
        if (support := test(frame) if test else Support.SURE) is not None:
            plan = make(frame.turned if test or options.direction == "across" else frame)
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
    flags = [Flag(name, value) for name, value in other.flags.items() if value != plan.flags[name]]
    template = "The table was read as {this}; with {flags} it is read as {other}."
    texts = {"this": plan.layout.summary, "other": other.layout.summary}
    return Doubt(template, **texts, flags=joined(flags), settled_by=flags and flags[0].option)


def _at_columns(frame: Frame, options: ReadOptions) -> Plan:
    """The Plan for the columns of bins or values that the user has named."""
    if options.direction is None:
        with suppress(InputError):
            frame = _likeliest(frame, options).frame
    elif options.direction == "across":
        frame = frame.turned
    label, upper = options.label_column or "", options.upper_column
    if upper:
        find = frame.body.headings.find
        column = find(upper, "upper_column")
        return LimitColumns(frame, find(label, "label_column") if label else column - 1, column)
    by_number = bool(options.bin_position or options.bin_width)
    if options.layout != "frequencies" and (plan := bins.labels_at(frame, label, by_number)):
        return plan
    return frequencies.counted_at(frame, frame.body.headings.find(label, "label_column"))
