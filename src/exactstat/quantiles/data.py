"""The forms that measurements come in: a sample, values with frequencies, or a histogram."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import MAX_COUNT, Floats, as_counts, as_finite, as_floats, require
from exactstat.errors import InputError


@dataclass(frozen=True, eq=False, init=False)
class Histogram:
    """Counts in bins: `counts[i]` values lie from `edges[i]` up to `edges[i + 1]`.

    Bins may differ in width, and the outer edges may be infinite for open bins.

    >>> Histogram([0, 5, 10, float("inf")], [12, 30, 8]).n
    50
    """

    edges: Floats
    counts: Floats

    def __init__(self, edges: ArrayLike, counts: ArrayLike) -> None:
        checked = _frozen_vector(as_floats(edges, "edges"), "edges")
        object.__setattr__(self, "edges", checked)
        object.__setattr__(self, "counts", _checked_counts(counts))
        if checked.size != self.counts.size + 1:
            raise InputError(
                f"edges must be one longer than counts, got {checked.size} edges "
                f"for {self.counts.size} counts",
                argument="edges",
            )
        rises = np.concatenate([[True], checked[1:] > checked[:-1]])
        require(rises, checked, "edges", "must each be above the one before")
        if not np.isfinite(checked).any():
            raise InputError("edges must include a finite number", argument="edges")

    @property
    def n(self) -> int:
        return int(self.counts.sum())

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Histogram)
            and np.array_equal(self.edges, other.edges)
            and np.array_equal(self.counts, other.counts)
        )


@dataclass(frozen=True, eq=False, init=False)
class Frequencies:
    """A sample in which `values[i]` was seen `counts[i]` times. It is never expanded.

    >>> Frequencies([0, 1, 2], [300_000_000, 150_000_000, 50_000_000]).n
    500000000
    """

    values: Floats
    counts: Floats

    def __init__(self, values: ArrayLike, counts: ArrayLike) -> None:
        object.__setattr__(self, "values", _frozen_vector(as_finite(values, "values"), "values"))
        object.__setattr__(self, "counts", _checked_counts(counts))
        if self.values.size != self.counts.size:
            raise InputError(
                f"values and counts must be of one length, got {self.values.size} "
                f"and {self.counts.size}",
                argument="counts",
            )

    @property
    def n(self) -> int:
        return int(self.counts.sum())

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Frequencies)
            and np.array_equal(self.values, other.values)
            and np.array_equal(self.counts, other.counts)
        )


Data: TypeAlias = ArrayLike | Frequencies | Histogram


@dataclass(frozen=True, eq=False)
class Group:
    """One named set of measurements, with notes on how it was read."""

    name: str
    data: Floats | Frequencies | Histogram
    notes: tuple[str, ...] = ()


def as_sample(values: ArrayLike, name: str) -> Floats:
    return _vector(as_finite(values, name), name)


def _vector(array: Floats, name: str) -> Floats:
    if array.ndim != 1:
        raise InputError(f"{name} must be a flat list, got shape {array.shape}", argument=name)
    if not array.size:
        raise InputError(f"{name} is empty: there is nothing to analyse", argument=name)
    return array


def _frozen_vector(array: Floats, name: str) -> Floats:
    _vector(array, name).setflags(write=False)
    return array


def _checked_counts(counts: ArrayLike) -> Floats:
    checked = _frozen_vector(as_counts(counts, "counts"), "counts")
    if not checked.any():
        raise InputError("counts are all 0: there is nothing to analyse", argument="counts")
    require(checked.sum() <= MAX_COUNT, checked.sum(), "counts", "must total at most 1e15")
    return checked
