"""Lists, arrays, and pandas and polars Series as columns. Neither library is imported."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from itertools import count
from numbers import Integral, Real
from typing import Any

import numpy as np

from exactstat.checks import show
from exactstat.errors import InputError
from exactstat.records import words
from exactstat.records.variables import Categories, Codes, Numbers
from exactstat.text import Field, Message


def as_categories(values: Any, argument: str) -> Categories:
    """It has the Series' name, or else the argument's."""
    if isinstance(values, Categories | Numbers):
        return values.categories
    is_flat = isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping | Set)
    if not is_flat or len(getattr(values, "shape", (0,))) != 1:
        template = "{name} must be a list, an array or a Series with a value for each subject"
        raise InputError.about(argument, template)
    try:
        codes, levels = _factorized(values)
    except TypeError:
        raise InputError.about(argument, "{name} must hold one value for each subject") from None
    if str(getattr(values, "dtype", "")).lower() == "float32":  # pandas and polars widen the levels
        levels = list(np.array(levels, np.float32))
    labels = list(map(label_of, levels))
    name = getattr(values, "name", None)
    name = argument if name is None or name == "" else str(name)
    if _is_ordered(values):
        return Categories.of(name, codes, labels)
    order = sorted(range(len(levels)), key=lambda i: _rank(levels[i], labels[i]))
    places = np.append(np.argsort(order), -1).astype(np.int32)
    return Categories.of(name, places[codes], [labels[i] for i in order])


def label_of(value: Any) -> str:
    """A value as the text of its level, which is empty if it is missing."""
    if isinstance(value, bool | np.bool_ | str):
        return str(value)
    if isinstance(value, Integral):
        return str(int(value))
    if isinstance(value, Real):
        return show(float(str(value) if isinstance(value, np.floating) else value) + 0.0)
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return "" if value is None or (value != value) is True else str(value)


def paired_by_label(
    columns: Mapping[str, Categories], given: Mapping[str, Any]
) -> list[Categories]:
    """The columns with their rows in one order. A label that a Series lacks is missing there."""
    indexes = {k: v.index for k, v in given.items() if hasattr(getattr(v, "index", 0), "equals")}
    first, *others = list(indexes.values()) or [None]
    if all(index.equals(first) for index in others):
        _require_one_length(columns)
        return list(columns.values())
    for argument in columns:
        if argument not in indexes:
            template = "{name} has no index, and the Series' indexes differ, so it cannot be paired"
            raise InputError.about(argument, template)
        if not indexes[argument].is_unique:
            template = "{name} has repeated labels in its index, so it cannot be paired by label"
            raise InputError.about(argument, template)
    labels = first.append(others).unique()
    return [
        Categories(c.name, np.append(c.codes, np.int32(-1))[index.get_indexer(labels)], c.labels)
        for c, index in zip(columns.values(), indexes.values(), strict=True)
    ]


def _require_one_length(columns: Mapping[str, Categories]) -> None:
    first, *others = columns
    for other in others:
        if columns[other].size != columns[first].size:
            message = Message(
                "{first} and {other} must have the same length, got {m:,} and {n:,}",
                first=Field(first),
                other=Field(other),
                m=columns[first].size,
                n=columns[other].size,
            )
            raise InputError(message, argument=other)


def _is_ordered(values: Any) -> bool:
    """A pandas categorical and a polars Enum list their levels. A polars Categorical does not."""
    return hasattr(getattr(getattr(values, "dtype", None), "categories", None), "dtype")


def _factorized(values: Any) -> tuple[Codes, list[Any]]:
    """Codes, which are -1 or a level's place, and the distinct values."""
    if hasattr(values, "factorize"):
        if _is_ordered(values):
            return np.asarray(getattr(values, "cat", values).codes, np.int32), [
                *values.dtype.categories
            ]
        codes, levels = values.factorize()
        return codes, list(levels)
    if hasattr(values, "replace_strict"):
        if str(values.dtype).startswith("Categorical"):  # polars 1 cannot search one
            values = values.cast(str)
        levels = values.drop_nulls().unique().sort()
        places = levels.search_sorted(values).to_numpy().astype(np.int32)
        return np.where(values.is_null().to_numpy(), -1, places), levels.to_list()
    if type(values) is np.ndarray and values.dtype.kind in "biufSU":
        return _factorized_array(values)
    items = values.tolist() if isinstance(values, np.ndarray) else list(values)
    place: dict[Any, int] = defaultdict(count().__next__)
    return np.fromiter(map(place.__getitem__, items), np.int32, len(items)), list(place)


def _factorized_array(values: Any) -> tuple[Codes, list[Any]]:
    """A sample has nearly every level, and searching is far quicker than sorting all the rows."""
    levels = np.unique(values[:: 1 + values.size // 1000])
    codes = np.searchsorted(levels, values).clip(max=levels.size - 1)
    unseen = np.flatnonzero(levels[codes] != values)
    rare, places = np.unique(values[unseen], return_inverse=True)
    codes[unseen] = levels.size + places
    return codes, [*levels, *rare]


def _rank(level: Any, label: str) -> tuple[int, Any]:
    """Numbers in rising order, and then texts."""
    is_number = isinstance(level, Real) and level == level
    return (0, level) if is_number else (1, words.natural_order(label))
