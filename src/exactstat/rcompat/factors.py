"""Vectors of labels as a table, as R's `table` would order it."""

from collections import Counter
from collections.abc import Collection, Hashable, Mapping
from math import prod
from typing import Any

import numpy as np

from exactstat.checks import MAX_ELEMENTS, Floats
from exactstat.errors import InputError
from exactstat.intake.missing import is_missing


def cross_table(
    factors: Mapping[str, object], *, binary: Collection[str] = (), keep_unused: bool = False
) -> Floats:
    """Counts with an axis for each factor's levels. Incomplete cases are left out.

    The factors named in `binary` must have 2 levels. A pandas categorical can have unused ones.
    """
    labels = {name: _labels(factor, name) for name, factor in factors.items()}
    first, *others = labels
    for name in others:
        if len(labels[name]) != len(labels[first]):
            raise InputError(
                f"{first} and {name} must have the same length, "
                f"got {len(labels[first])} and {len(labels[name])}",
                argument=name,
            )
    counts = Counter(zip(*labels.values(), strict=True))
    complete = [case for case in counts if not any(map(is_missing, case))]
    places = []
    for axis, (name, factor) in enumerate(factors.items()):
        present = {case[axis] for case in complete}
        if name in binary and len(present) != 2:
            raise InputError(f"{name} must have 2 levels, got {len(present)}", argument=name)
        levels = _levels(factor, present, name, keep_unused)
        places.append({level: place for place, level in enumerate(levels)})
    if prod(map(len, places)) > MAX_ELEMENTS:
        raise InputError(f"the labels make a table of more than {MAX_ELEMENTS:,} cells")
    table = np.zeros([len(each) for each in places])
    for case in complete:
        table[tuple(map(dict.get, places, case))] = counts[case]
    return table


def _labels(factor: object, name: str) -> list[Any]:
    # A masked array keeps its mask here, and a masked label comes out as None.
    array: Any = np.ma.asarray(factor, dtype=object)
    labels: list[Any] = array.tolist()
    if array.ndim != 1 or not all(isinstance(label, Hashable) for label in labels):
        raise InputError(f"{name} must be a flat sequence of labels", argument=name)
    return labels


def _levels(factor: object, present: set[Any], name: str, keep_unused: bool) -> list[Any]:
    # A pandas categorical, like an R factor, has an order of its own.
    categories = getattr(getattr(factor, "dtype", None), "categories", None)
    if categories is not None:
        return [level for level in categories if keep_unused or level in present]
    try:
        return sorted(present, key=_dictionary_order)
    except TypeError:
        shown = " and ".join(sorted(map(repr, {type(each): each for each in present}.values())))
        raise InputError(f"{name} has levels with no order: {shown}", argument=name) from None


def _dictionary_order(label: Any) -> Any:
    """R in an English locale puts "a" before "A", and both before "B"."""
    return (label.casefold(), label.swapcase()) if isinstance(label, str) else label
