"""Arrays with labels, and pairing them by those labels."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from exactstat.errors import InputError
from exactstat.origin import Axes, Axis
from exactstat.records import words
from exactstat.records.series import label_of
from exactstat.text import Field

COUNT_NAMES = ("count", "len", "proportion")  # as pandas and polars name a tally
_BY_POSITION = "to pair by position, pass {name}.to_numpy()"


@dataclass(frozen=True, eq=False)
class Labelled:
    values: Any
    axes: Axes
    name: str = ""  # of a Series, or of a frame's only column of numbers
    is_frame: bool = False

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.array(self.values, dtype, copy=copy)


def has_labels(value: Any) -> bool:
    return hasattr(value, "iloc") or hasattr(value, "get_columns")


def labelled(value: Any, argument: str) -> Any:
    """A Series, a data frame or a list of Series as a Labelled. Anything else stays as it is."""
    if hasattr(value, "iloc"):
        indexes = [each.get_level_values(0) if each.nlevels == 1 else each for each in value.axes]
        axes: Axes = tuple(Axis(tuple(map(label_of, each.names)), each) for each in indexes)
        name = label_of(value.name) if value.ndim == 1 else ""
        return Labelled(np.asarray(value), axes, name, is_frame=value.ndim == 2)
    if hasattr(value, "get_columns") and value.width:
        return _from_polars(value)
    if isinstance(value, list | tuple) and value and all(map(has_labels, value)):
        rows = {f"{argument}[{i}]": labelled(each, argument) for i, each in enumerate(value)}
        if all(np.ndim(each) == 1 for each in rows.values()):
            arrays, axes = aligned({k: replace(v, is_frame=True) for k, v in rows.items()})
            if len(set(map(len, arrays.values()))) == 1:
                return Labelled(np.stack([*arrays.values()]), (None, *axes), is_frame=True)
    return value


def _from_polars(frame: Any) -> Labelled:
    """With no index, the rows are labelled by the columns that lead the numbers."""
    columns, names = frame.get_columns(), frame.columns
    is_amount = [each.dtype.is_numeric() or each.dtype.base_type().__name__ == "Duration"
                 for each in columns]  # fmt: skip
    depth = is_amount.index(True) if any(is_amount) else 0
    if names[-1] in COUNT_NAMES:
        depth = len(names) - 1
    elif len(names) == 3 and set(map(meaning, columns[0].head(3))) == set(map(meaning, names[1:])):
        depth = 1  # a pivot of numeric codes
    rows = None
    if depth:
        labels = frame[:, :depth].rows() if depth > 1 else columns[0].to_list()
        rows = Axis(tuple(names[:depth]), labels)
    if rows and len(names) == depth + 1:
        return Labelled(np.asarray(columns[-1]), (rows,), names[-1])
    return Labelled(frame[:, depth:].to_numpy(), (rows, Axis(("",), names[depth:])), is_frame=True)


def meaning(label: Any) -> Any:
    """Equal for labels such as True, "Yes" and 1, or 2 and "2.0"."""
    text = label_of(label).removesuffix(".0")
    answer = words.answer(text)
    return text if answer is None else answer


def is_default(axis: Axis) -> bool:
    """Whether these are the numbers or the names that pandas and polars give for want of labels."""
    labels = axis.labels
    if any(axis.names):
        return False
    if isinstance(labels, list):
        return labels == [f"column_{i}" for i in range(len(labels))]
    return (getattr(labels, "start", None), getattr(labels, "step", None)) == (0, 1)


def described(axis: Axis, place: int) -> str:
    """One label with its axis's name, as in “ill” = “yes”."""
    label = axis.labels[place]
    parts = zip(axis.names, label if axis.names[1:] else [label], strict=True)
    return ", ".join(
        f"“{name}” = " * bool(name) + f"“{label_of(each) or 'missing'}”" for name, each in parts
    )


def aligned(
    arrays: Mapping[str, Labelled], settled: Mapping[str, Axes] | None = None
) -> tuple[dict[str, Any], Axes]:
    """The arrays in the order of the first, and its labels. What is `settled` cannot be moved."""
    firsts: dict[int, tuple[str, Axis]] = {}
    for name, axes in (settled or {}).items():
        for place, axis in _places(axes):
            if _order(name, axis, *firsts.setdefault(place, (name, axis))) is not None:
                template = "{name} has the labels of {other} in another order; give both one order"
                raise InputError.about(name, template, other=Field(firsts[place][0]))
    plain = {}
    for name, array in arrays.items():
        plain[name] = array.values
        for place, axis in _places(array.axes):
            other, first = firsts.setdefault(place, (name, axis))
            # Columns such as events_a and events_b go with years_a and years_b as they stand.
            are_columns = place == -1 and array.is_frame
            if are_columns and set(_texts(axis)).isdisjoint(_texts(first)):
                continue
            if (order := _order(name, axis, other, first)) is not None:
                plain[name] = plain[name].take(order, axis=place)
    places = range(min(firsts, default=0), 0)
    return plain, tuple(firsts[place][1] if place in firsts else None for place in places)


def _places(axes: Axes) -> Iterator[tuple[int, Axis]]:
    return ((place, axis) for place, axis in enumerate(axes, -len(axes)) if axis)


def _texts(axis: Axis) -> list[str]:
    if axis.names[1:]:
        return [", ".join(map(label_of, label)) for label in axis.labels]
    return list(map(label_of, axis.labels))


def _order(name: str, axis: Axis, other: str, first: Axis) -> Any:
    """Where each of the first's labels is on this axis; None if they are in place already."""
    if axis is first:
        return None
    if hasattr(axis.labels, "equals") and hasattr(first.labels, "equals"):
        if axis.names != first.names and sorted(axis.names) == sorted(first.names):
            levels = [axis.names.index(each) for each in first.names]
            axis = Axis(first.names, axis.labels.reorder_levels(levels))
        if axis.labels.equals(first.labels):
            return None
        is_alike = axis.names == first.names and axis.labels.dtype == first.labels.dtype
        if is_alike and axis.labels.is_unique and first.labels.is_unique:
            order = axis.labels.get_indexer_for(first.labels)  # far quicker than by their texts
            if len(order) == len(axis.labels) and order.min() >= 0:
                return order
    own, wanted = _texts(axis), _texts(first)
    if own == wanted:
        return None
    for argument, texts in (name, own), (other, wanted):
        if len(set(texts)) < len(texts):
            template = "{name} repeats the label {label}, so it cannot be paired by label; "
            label = words.named([Counter(texts).most_common(1)[0][0]])
            raise InputError.about(argument, template + _BY_POSITION, label=label)
    places = {text: place for place, text in enumerate(own)}
    if unpaired := places.keys() ^ set(wanted):
        labels = words.named([text for text in (*wanted, *own) if text in unpaired])
        template = "{other} and {name} are paired by label, but only one of them has {labels}; "
        raise InputError.about(name, template + _BY_POSITION, other=Field(other), labels=labels)
    return [places[text] for text in wanted]
