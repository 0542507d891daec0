"""Labelled tables of counts: their margins, their order, and which cells a test compares."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from exactstat.checks import as_counts, as_floats
from exactstat.errors import InputError
from exactstat.intake.call import Call, Step
from exactstat.intake.labels import Labelled, described, has_labels, is_default, labelled, meaning
from exactstat.origin import Axis
from exactstat.records import words
from exactstat.records.crosstab import CrossTab
from exactstat.records.series import label_of

ODDS = "It compares the odds of {event} against {other} in {first} with those in {second}."
RISKS = "It compares the risk of {event} in {first} with that in {second}."
_PAIRS = "It compares the pairs with {first} and {other} with those with {second} and {event}."
_MARGINS = "The margins are left out."
_NO_FIRST = "The table has “no” before “yes”; exactstat.crosstab puts “yes” first."
_TOTALS = ("total", "totals", "grandtotal", "sum")

Sides: TypeAlias = list[Axis | None]  # the labels of the two rows, and of the two columns


def two_by_two(name: str, sentence: str, *, strata: bool = False) -> Step:
    """Rows and columns stay in their order. Further tables are put in the order of the first."""

    def step(call: Call) -> None:
        sides = _take(call, name, strata, lambda sides: sides)
        _say(call, sentence, sides)
        if any(axis and [*map(meaning, axis.labels)] == [False, True] for axis in sides):
            call.notes.append(_NO_FIRST)

    return step


def matched_pairs(name: str) -> Step:
    """The columns are put in the order of the rows, so that the diagonal holds the agreements."""

    def in_one_order(sides: Sides) -> Sides:
        rows, columns = sides
        if not (rows and columns):
            return sides
        both = _shared([rows, columns])
        return [_completed(axis, both, name) for axis in (rows, columns)] if both else sides

    def step(call: Call) -> None:
        _say(call, _PAIRS, _take(call, name, False, in_one_order))

    return step


def two_rates(*, strata: bool = False) -> Step:
    """`counts` and `exposures` have the two groups on their last axis."""

    def step(call: Call) -> None:
        for name in ("counts", "exposures"):
            array = call.values[name]
            if isinstance(array, Labelled) and (strata or array.values.shape[-1] > 2):
                array = replace(array, values=as_floats(array.values, name))
                call.values[name] = _without_margins(call, array)
        *rows, groups = call.pair(["counts", "exposures"]) or [None]
        call.settled["counts"] = () if strata else tuple(rows)
        if groups and len(groups.labels) == 2 and not is_default(groups):
            first, second = described(groups, 0), described(groups, 1)
            call.notes.append(f"It compares the rate in {first} with that in {second}.")

    return step


def _take(call: Call, name: str, strata: bool, arrange: Callable[[Sides], Sides]) -> Sides:
    """Replace the argument by its counts. A side has labels if they are true of every table."""
    tables, stack = _tables(call, name)
    sides = arrange([_shared([table.axes[side] for table in tables]) for side in (0, 1)])
    if not tables:
        return sides
    cells = np.zeros((len(tables), 2, 2))
    for cell, table in zip(cells, tables, strict=True):
        places = [
            _places(axis, side, size, name)
            for axis, side, size in zip(table.axes, sides, table.values.shape, strict=True)
        ]
        if None in places:
            raise InputError.about(name, "{name} must be 2×2, got shape {got}", got=np.shape(table))
        cell[np.ix_(*places)] = table.values
    call.values[name] = cells if stack else cells[0]
    call.settled[name] = (stack,) if stack and not strata and not is_default(stack) else ()
    return [
        side if side and all(_is_within(table.axes[i], side) for table in tables) else None
        for i, side in enumerate(sides)
    ]


def _tables(call: Call, name: str) -> tuple[list[Labelled], Axis | None]:
    """Each labelled table, and their own labels if there can be several."""
    given, value, stack = call.given[name], call.values[name], None
    if isinstance(given, CrossTab):
        call.notes += map(str, given.omitted)
        levels = given.exposure, given.outcome, given.strata or ()
        axes = [
            Axis((each,), list(level)) for each, level in zip(given.names, levels, strict=False)
        ]
        tables = [Labelled(each, tuple(axes[:2])) for each in given.table.reshape(-1, 2, 2)]
        return tables, axes[2] if given.strata else None
    is_series = isinstance(value, Labelled) and not value.is_frame
    if is_series and len(value.axes[0].names) > 1:
        value = _widened(given, name)
    if isinstance(value, list | tuple) and any(map(has_labels, value)):
        value = dict(enumerate(value))
    if isinstance(value, Mapping) and any(map(has_labels, value.values())):
        stack, found = Axis(("",), list(value)), [labelled(each, name) for each in value.values()]
    elif isinstance(value, Labelled):
        found = [value]
    else:
        return [], None
    tables = [_without_margins(call, _counts(each, name)) for each in found]
    rows = tables[0].axes[0]
    if not stack and rows and rows.names[1:] and len(rows.labels) > 2:
        return _split(tables[0], rows)
    return tables, stack


def _widened(tally: Any, name: str) -> Any:
    """From a count for each cell, as `value_counts` and `group_by` give, with its levels sorted."""
    if hasattr(tally, "iloc"):
        return labelled(tally.unstack(fill_value=0), name)
    *rows, column, count = tally.columns
    wide = tally.sort(column).pivot(column, index=rows, values=count).sort(rows)
    labels = wide[rows].rows() if rows[1:] else wide[rows[0]].to_list()
    counts = wide.drop(rows).fill_null(0)
    return Labelled(counts.to_numpy(), (Axis(tuple(rows), labels), Axis((column,), counts.columns)))


def _counts(table: Any, name: str) -> Labelled:
    counts = as_counts(table.values if isinstance(table, Labelled) else table, name)
    if counts.ndim != 2:
        raise InputError.about(name, "{name} must be 2×2, got shape {got}", got=counts.shape)
    axes = table.axes if isinstance(table, Labelled) else (None, None)
    return Labelled(counts, tuple(axis if axis and not is_default(axis) else None for axis in axes))


def _split(table: Labelled, rows: Axis) -> tuple[list[Labelled], Axis]:
    """A table for each stratum, where the last part of a row's label is its level."""
    labels, members = list(rows.labels), dict[Any, list[int]]()
    for place, label in enumerate(labels):
        members.setdefault(label[:-1] if label[2:] else label[0], []).append(place)
    tables = [
        Labelled(
            table.values[places],
            (Axis(rows.names[-1:], [labels[i][-1] for i in places]), table.axes[1]),
        )
        for places in members.values()
    ]
    return tables, Axis(rows.names[:-1], list(members))


def _without_margins(call: Call, table: Labelled) -> Labelled:
    """A margin holds the sums, and is either named as one or has another across it."""
    values, axes = table.values, list(table.axes)
    lines = [np.moveaxis(values, place, 0) for place in range(values.ndim)]
    sums = [len(each) > 1 and np.allclose(each[:-1].sum(0), each[-1], 1e-12, 0) for each in lines]
    are_both = sums == [True, True] and min(values.shape) > 2
    for place, axis in enumerate(table.axes):
        labels = list(axis.labels) if axis else []
        last = label_of(labels[-1][0] if axis and axis.names[1:] else labels[-1]) if labels else ""
        is_total = words.folded(last) in _TOTALS
        if are_both or (sums[place] and (is_total or last == "All")):
            values = np.delete(values, -1, place)
            axes[place] = axis and Axis(axis.names, labels[:-1])
            call.notes.append(_MARGINS)
        elif is_total:
            raise InputError(
                f"“{last}” is not the sum of the counts before it; give each count once, such as "
                "events and non-events, with no totals"
            )
    return replace(table, values=values, axes=tuple(axes))


def _shared(axes: list[Axis | None]) -> Axis | None:
    """The first axis that has two labels, or else the labels of them all."""
    known = [axis for axis in axes if axis]
    union = {meaning(label): label for axis in known for label in axis.labels}
    whole = (axis for axis in known if len(axis.labels) == 2)
    return next(whole, Axis(known[0].names, [*union.values()])) if known else None


def _is_within(axis: Axis | None, side: Axis) -> bool:
    return bool(axis and set(map(meaning, axis.labels)) <= set(map(meaning, side.labels)))


def _places(axis: Axis | None, side: Axis | None, size: int, name: str) -> Any:
    """Where a table's lines go: by label, or as they stand if their labels are others."""
    if axis and side:
        own, wanted = (list(map(meaning, each.labels)) for each in (axis, side))
        if _is_within(axis, side) and len(set(own)) == size and len(set(wanted)) == 2:
            return list(map(wanted.index, own))
        if size == 2 and own != wanted and (own[0] == wanted[1] or own[1] == wanted[0]):
            one, other = (words.named([*map(label_of, each.labels)]) for each in (side, axis))
            template = "{name} has labels that do not match: {one} against {other}"
            raise InputError.about(name, template, one=one, other=other)
    return [0, 1] if size == 2 else None


def _completed(axis: Axis, both: Axis, name: str) -> Axis:
    """The axis's own labels in the order of `both`, which supplies one that it lacks."""
    places = _places(axis, both, len(axis.labels), name)
    if places is None:
        return axis
    own = dict(zip(places, axis.labels, strict=True))
    return Axis(axis.names, [own.get(place, both.labels[place]) for place in (0, 1)])


def _say(call: Call, sentence: str, sides: Sides) -> None:
    if any(sides):
        first, second, event, other = (
            described(axis, place) if axis else f"{line} {place + 1}"
            for axis, line in zip(sides, ("row", "column"), strict=True)
            for place in (0, 1)
        )
        call.notes.insert(0, sentence.format(first=first, second=second, event=event, other=other))
