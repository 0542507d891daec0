"""Samples as a notebook holds them, or as `value_counts` has tallied them."""

import warnings
from typing import Any

import numpy as np

from exactstat.checks import as_counts
from exactstat.errors import InputError
from exactstat.intake.call import Call, Step
from exactstat.intake.columns import bins_of, is_value_counts
from exactstat.intake.durations import durations
from exactstat.intake.labels import COUNT_NAMES, Labelled, is_default
from exactstat.intake.missing import drop_missing, is_missing, missing_in, note_dropped
from exactstat.origin import Traced
from exactstat.quantiles.data import Frequencies, Histogram

_AS_TALLY = (
    "The index of {name} is taken as values, and {name} as how often each was seen. "
    "For a sample of counts, pass {name}.to_numpy()."
)
_AS_SAMPLE = (
    "The counts in {name} are taken as a sample, as {name}.to_numpy() would be. If they say how "
    "often each value of its index was seen, pass Frequencies({name}.index, {name})."
)


def samples(*names: str, null: tuple[str, ...] = (), paired: bool = False) -> Step:
    """These arguments are data. Those in `null` are on the same scale."""

    def step(call: Call) -> None:
        given = [name for name in names if call.values[name] is not None]
        are_pairs = paired and len(given) > 1
        for name in given:
            if not are_pairs and (tally := _tally_of(call, name)):
                call.values[name], call.unit = tally, call.unit or tally.unit
                call.notes += tally._origin.notes
        durations(*given, *null)(call)
        lists = [name for name in given if not isinstance(call.values[name], Traced)]
        for together in [lists] if are_pairs and lists == given else [[each] for each in lists]:
            call.pair(together)
            if not are_pairs or together == given:
                drop_missing(call, together)

    return step


def _tally_of(call: Call, name: str) -> Frequencies | Histogram | None:
    """The argument as what it counts, or None if it is a sample."""
    found = _labels_and_counts(call, name)
    if found is None:
        return None
    labels, counts = found[0], as_counts(found[1], name)
    absent = np.fromiter(map(is_missing, labels), bool, len(labels))
    if lost := int(counts[absent].sum()):
        call.values[name] = labels
        missing_in(call, name)
        note_dropped(call, [name], lost, int(counts.sum()))
    labels, counts = [labels[i] for i in np.flatnonzero(~absent)], counts[~absent]
    unit = call.values.get("unit") or call.unit
    if bins := bins_of(labels):
        edges, counts = _edges(bins, counts, name)
        return Histogram(edges, counts, unit=unit)
    if any(isinstance(label, str) for label in labels):
        template = "{name} counts levels with no edges; give them as Histogram(edges, {name})"
        raise InputError.about(name, template)
    return Frequencies(labels, counts, unit=unit)


def _labels_and_counts(call: Call, name: str) -> tuple[list[Any], Any] | None:
    given, series = call.given[name], call.values[name]
    if len(columns := list(getattr(given, "columns", ()))) > 1 and columns[-1] in COUNT_NAMES:
        labels = given[columns[-2]].to_list()
        is_tally = len(columns) == 2 or (columns[0] == "breakpoint" and bins_of(labels))
        return (labels, given[columns[-1]]) if is_tally else None
    if hasattr(given, "value_counts") and not columns and bins_of(given):  # a bin for each subject
        return list(given), np.ones(len(given))
    if not isinstance(series, Labelled) or series.is_frame or not series.axes[0]:
        return None
    index = series.axes[0].labels
    if bins_of(index):  # a mean for each bin is a sample
        has_fractions = series.values.dtype.kind == "f" and np.any(np.modf(series.values)[0])
        is_tally = series.name in COUNT_NAMES or not has_fractions
    else:
        is_tally = series.name in COUNT_NAMES and _counts_its_index(call, name)
    return (list(index), series.values) if is_tally else None


def _counts_its_index(call: Call, name: str) -> bool:
    """A column can be called "count" too, so a tally is told by an order that is its own."""
    series = call.values[name]
    axis, values = series.axes[0], series.values
    index = axis.labels
    if not hasattr(index, "is_unique") or not index.is_unique or is_default(axis):
        return False
    if values.dtype.kind not in "iu" and not (values.dtype.kind == "f" and values.sum() < 1.01):
        return False
    kind = np.asarray(index).dtype.kind
    is_numeric = kind in "fm" or (kind in "iu" and values.min(initial=1) > 0)
    if not is_numeric and not getattr(index, "ordered", False):
        return False
    is_falling, may_be_rows = is_value_counts(series), kind in "iu" and not any(axis.names)
    is_sorted = index.is_monotonic_increasing or index.is_monotonic_decreasing
    is_every_row = may_be_rows and set(index) == set(range(len(index)))
    is_tally = is_falling and not is_sorted and not is_every_row
    call.notes.append((_AS_TALLY if is_tally else _AS_SAMPLE).format(name=name))
    if not is_tally and (is_falling or not may_be_rows):
        warnings.warn(call.notes[-1], stacklevel=7)  # the caller of the public function
    return bool(is_tally)


def _edges(bins: list[tuple[Any, Any]], counts: Any, name: str) -> tuple[list[Any], Any]:
    """A bin that is not listed is empty."""
    edges = sorted({end for ends in set(bins) for end in ends})
    places = {edge: place for place, edge in enumerate(edges)}
    for low, high in dict.fromkeys(bins):
        if places[high] != places[low] + 1:
            template = "{name} has bins that overlap, such as that from {low} to {high}"
            raise InputError.about(name, template, low=low, high=high)
    return edges, np.bincount([places[low] for low, _ in bins], counts, len(edges) - 1)
