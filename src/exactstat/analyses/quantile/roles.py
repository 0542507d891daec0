"""Samples, frequencies and histograms from the columns of a data set."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.analyses.roles import COUNT, GROUP, Picked, Role, RoleError, Roles, Start
from exactstat.analyses.shared.measurements import VALUE, measurements
from exactstat.checks import show
from exactstat.errors import InputError
from exactstat.quantiles.data import Group
from exactstat.reading.cells.limits import MAX_GROUPS
from exactstat.reading.syntax.edges import edges_from_labels
from exactstat.records.picks import Taken, as_groups, as_numbers
from exactstat.records.selection import Rows

_GROUP = replace(GROUP, optional=True)
_BIN = Role("bin", "Bin", as_groups, "Labels such as 0-4, or each bin's lower edge.")
_UPPER = Role("upper", "Upper edge", as_numbers, "If the bins are lower edges.", optional=True)


def _members(picked: Picked, rows: Rows) -> Iterator[tuple[str, Any]]:
    """The title of each group that has a subject, and the places of its rows."""
    places = np.flatnonzero(rows.kept if rows.weights is None else rows.kept & (rows.weights > 0))
    if not (group := picked.get(_GROUP.key)):
        yield "", places
        return
    codes = group.values[places]
    sizes = np.bincount(codes, minlength=len(group.labels))
    if np.count_nonzero(sizes) > MAX_GROUPS:
        raise RoleError(_GROUP, f"“{group.column}” makes more than {MAX_GROUPS:,} groups.")
    ordered, ends = places[np.argsort(codes, kind="stable")], np.cumsum(sizes)
    for code in np.flatnonzero(sizes).tolist():
        yield group.title(code), ordered[ends[code] - sizes[code] : ends[code]]


def _samples(picked: Picked, counted: bool = False) -> dict[str, tuple[Group, ...]]:
    groups, columns = [], picked.columns[VALUE.key]
    weights = (
        np.ones(picked.total) if counted and picked.rows.weights is None else picked.rows.weights
    )
    for value in columns:
        rows = picked.rows.usable_in(value)
        if not rows.tally():
            raise RoleError(VALUE, f"No row that is left has a number in “{value.column}”.")
        for title, places in _members(picked, rows):
            name = f"{value.column}, {title}" if title and columns[1:] else title or value.column
            counts = None if weights is None else weights[places]
            groups.append(Group(name, measurements(value.values[places], counts)))
    return {"groups": tuple(groups)}


def _histograms(picked: Picked) -> dict[str, tuple[Group, ...]]:
    bins, rows = picked[_BIN.key], picked.rows
    used = np.unique(rows.values(bins))
    try:
        binning = edges_from_labels(_labels(picked, bins, used))
    except InputError as error:
        raise RoleError(_BIN, f"“{bins.column}”: {error}") from None
    groups = []
    for title, places in _members(picked, rows):
        weights = None if rows.weights is None else rows.weights[places]
        counts = np.bincount(bins.values[places], weights, len(bins.labels))[used]
        groups.append(Group(title or bins.column, binning.histogram(counts), binning.notes))
    return {"groups": tuple(groups)}


def _labels(picked: Picked, bins: Taken, used: Any) -> list[str]:
    if not (upper := picked.get(_UPPER.key)):
        return [bins.labels[code] for code in used]
    codes, highs = picked.rows.values(bins), picked.rows.values(upper)
    high_of = np.zeros(len(bins.labels))
    high_of[codes] = highs
    if (differs := high_of[codes] != highs).any():
        raise InputError(f"the bin from {bins.labels[codes[differs][0]]} has two upper edges")
    return [f"[{bins.labels[code]}, {show(high_of[code])})" for code in used]


SAMPLES = Roles(
    (replace(VALUE, several=True), _GROUP, COUNT),
    ("groups",),
    _samples,
    start=Start("Median of", VALUE.key),
)
FREQUENCIES = Roles((VALUE, _GROUP, COUNT), ("groups",), lambda picked: _samples(picked, True))
HISTOGRAMS = Roles((_BIN, _UPPER, _GROUP, COUNT), ("groups",), _histograms)
