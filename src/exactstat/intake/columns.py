"""The columns from which a histogram, frequencies or censored values are made."""

import re
from typing import Any

import numpy as np

from exactstat.errors import InputError
from exactstat.intake.call import Call, Step
from exactstat.intake.labels import COUNT_NAMES, Labelled, is_default
from exactstat.intake.missing import drop_missing, is_missing
from exactstat.records.words import named

_NUMBER = r"-?(?:inf|[0-9]+(?:\.[0-9]*)?(?:e[-+]?[0-9]+)?)"
_BIN = re.compile(rf"[(\[]({_NUMBER}), ?({_NUMBER})[)\]]")


def rows_of(*names: str) -> Step:
    """These arguments have an element for each row, so they are paired and dropped together."""

    def step(call: Call) -> None:
        given = [name for name in names if call.values[name] is not None]
        call.pair(given)
        drop_missing(call, given)

    return step


def counts_by_value(call: Call) -> None:
    """`counts` may be labelled by the values that it counts, and not by their rows."""
    values, counts = call.values["values"], call.values["counts"]
    if not isinstance(counts, Labelled) or not counts.axes[0] or counts.is_frame:
        return
    labels, wanted = list(counts.axes[0].labels), np.ravel(np.asarray(values, object)).tolist()
    if not any(map(is_missing, wanted)) and labels == wanted:
        call.values["counts"] = counts.values
    elif is_value_counts(counts) and not isinstance(values, Labelled) and {*labels} == {*wanted}:
        places = {label: place for place, label in enumerate(labels)}
        call.values["counts"] = counts.values[[places[each] for each in wanted]]


def counts_by_bin(call: Call) -> None:
    """`value_counts` lists bins by their counts, and `edges` lists them from the lowest."""
    edges, counts = call.values["edges"], call.values["counts"]
    if isinstance(edges, Labelled):
        call.values["edges"] = edges.values
    if not isinstance(counts, Labelled):
        return
    labels: Any = counts.axes[0].labels if counts.axes[0] else []
    keys = None
    if bins := bins_of(labels):
        keys = bins
    elif getattr(labels, "ordered", False):
        keys = [code for code in labels.codes if code >= 0]
    elif is_value_counts(counts) and set(labels) == set(range(len(labels))):
        keys = list(labels)
    elif is_value_counts(counts) and isinstance(labels, list):
        template = "{name} lists its bins in no known order; sort it, and pass its column of counts"
        raise InputError.about("counts", template)
    elif is_value_counts(counts):
        call.notes.append(f"The counts go to the bins in this order: {named([*map(str, labels)])}.")
    if keys and len(keys) == len(labels):
        call.values["counts"] = counts.values[sorted(range(len(keys)), key=keys.__getitem__)]
    else:
        call.values["counts"] = counts.values


def bins_of(labels: Any) -> list[tuple[Any, Any]] | None:
    """The ends of each of pandas' intervals or polars' "(0, 5]", if that is what these are."""
    bins = []
    for label in labels:
        if hasattr(label, "left"):
            bins.append((label.left, label.right))
        elif match := isinstance(label, str) and _BIN.fullmatch(label):
            bins.append((float(match[1]), float(match[2])))
        elif not is_missing(label):
            return None
    return bins or None


def is_value_counts(series: Labelled) -> bool:
    """Whether it has the name and the order that `value_counts` gives."""
    axis, counts = series.axes[0], series.values
    if series.name not in COUNT_NAMES or not axis or counts.dtype.kind not in "iuf":
        return False
    is_polars = isinstance(axis.labels, list)  # whose order is by chance
    return is_polars or (not is_default(axis) and all(counts[1:] <= counts[:-1]))
