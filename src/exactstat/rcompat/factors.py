"""Two vectors of labels as a 2×2 table, as R's `table` would order it."""

from collections import Counter
from collections.abc import Hashable
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError


def cross_table(x: object, y: object) -> Floats:
    """Counts with x's levels as rows and y's as columns. Incomplete pairs are left out."""
    row_labels, column_labels = _labels(x, "x"), _labels(y, "y")
    if len(row_labels) != len(column_labels):
        raise InputError(
            f"x and y must have the same length, got {len(row_labels)} and {len(column_labels)}",
            argument="y",
        )
    counts = Counter(zip(row_labels, column_labels, strict=True))
    complete = [pair for pair in counts if not any(map(_is_missing, pair))]
    rows = _levels(x, {row for row, _ in complete}, "x")
    columns = _levels(y, {column for _, column in complete}, "y")
    return np.array([[counts[row, column] for column in columns] for row in rows], dtype=float)


def _labels(factor: object, name: str) -> list[Any]:
    # A masked array keeps its mask here, and a masked label comes out as None.
    array: Any = np.ma.asarray(factor, dtype=object)
    labels: list[Any] = array.tolist()
    if array.ndim != 1 or not all(isinstance(label, Hashable) for label in labels):
        raise InputError(f"{name} must be a flat sequence of labels", argument=name)
    return labels


def _is_missing(label: Any) -> bool:
    try:
        return label is None or bool(label != label)
    except TypeError:  # pandas.NA has no truth value
        return True


def _levels(factor: object, present: set[Any], name: str) -> list[Any]:
    if len(present) != 2:
        raise InputError(f"{name} must have 2 levels, got {len(present)}", argument=name)
    # A pandas categorical, like an R factor, has an order of its own.
    categories = getattr(getattr(factor, "dtype", None), "categories", None)
    if categories is not None:
        return [level for level in categories if level in present]
    try:
        return sorted(present, key=_dictionary_order)
    except TypeError:
        shown = " and ".join(sorted(map(repr, present)))
        raise InputError(f"{name} has levels with no order: {shown}", argument=name) from None


def _dictionary_order(label: Any) -> Any:
    """R in an English locale puts "a" before "A", and both before "B"."""
    return (label.casefold(), label.swapcase()) if isinstance(label, str) else label
