"""The forms that measurements come in: a sample, frequencies, censored values or a histogram."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import MAX_COUNT, Floats, as_counts, as_floats, require, require_one_length
from exactstat.errors import InputError
from exactstat.intake.call import accepts
from exactstat.intake.columns import counts_by_bin, counts_by_value, rows_of
from exactstat.intake.durations import durations
from exactstat.origin import Traced
from exactstat.quantiles.positions import between, read_only
from exactstat.quantiles.ties import Given, as_given, floats_of
from exactstat.text import Field


@dataclass(frozen=True, eq=False, init=False)
class Histogram(Traced):
    """Counts in bins: `counts[i]` values lie from `edges[i]` up to `edges[i + 1]`.

    Bins may differ in width, and the outer edges may be infinite for open bins.

    >>> Histogram([0, 5, 10, float("inf")], [12, 30, 8]).n
    50
    >>> Histogram([0, 5, 10], [10, 30]).mean
    6.25
    """

    edges: Floats
    counts: Floats

    @accepts(counts_by_bin, durations("edges"))
    def __init__(self, edges: ArrayLike, counts: ArrayLike, *, unit: str | None = None) -> None:
        checked = read_only(as_sample(edges, "edges"))
        if _are_swapped(checked, as_floats(counts, "counts")):
            template = "{name} and {counts} seem swapped: np.histogram gives the counts first, "
            advice = "so write Histogram(*np.histogram(x)[::-1])"
            raise InputError.about("edges", template + advice, counts=Field("counts"))
        object.__setattr__(self, "edges", checked)
        object.__setattr__(self, "counts", _checked_counts(counts))
        if checked.size != self.counts.size + 1:
            raise InputError.about(
                "edges",
                "{name} must be one longer than {counts}, got {got} edges for {bins} counts",
                counts=Field("counts"),
                got=checked.size,
                bins=self.counts.size,
            )
        rises = np.concatenate([[True], checked[1:] > checked[:-1]])
        require(rises, checked, "edges", "must each be above the one before")
        if not np.isfinite(checked).any():
            raise InputError.about("edges", "{name} must include a finite number")

    @property
    def n(self) -> int:
        return int(self.counts.sum())

    @property
    def mean(self) -> float:
        """The mean, with each bin evenly filled; NaN if an open bin holds data."""
        shares, centres, _ = self._filled()
        return float(shares @ centres)

    @property
    def sd(self) -> float:
        """The standard deviation, with each bin evenly filled; NaN if an open bin holds data."""
        shares, centres, half_widths = self._filled()
        halves = np.hypot(centres / 2 - self.mean / 2, half_widths / np.sqrt(12))
        return 2 * float(np.hypot.reduce(np.sqrt(shares) * halves))

    def _filled(self) -> tuple[Floats, Floats, Floats]:
        """The share, the centre and half the width of each bin that holds data."""
        edges, seen = np.where(np.isfinite(self.edges), self.edges, np.nan), self.counts > 0
        low, high = edges[:-1][seen], edges[1:][seen]
        return self.counts[seen] / self.n, between(low, high, 0.5), high / 2 - low / 2

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Histogram)
            and np.array_equal(self.edges, other.edges)
            and np.array_equal(self.counts, other.counts)
        )


@dataclass(frozen=True, eq=False, init=False)
class Frequencies(Traced):
    """A sample in which `values[i]` was seen `counts[i]` times. It is never expanded.

    >>> Frequencies([0, 1, 2], [300_000_000, 150_000_000, 50_000_000]).n
    500000000
    """

    values: Floats
    counts: Floats
    given: Given = field(init=False, repr=False)

    @accepts(counts_by_value, durations("values"), rows_of("values", "counts"))
    def __init__(
        self,
        values: ArrayLike,
        counts: ArrayLike,
        *,
        nan_policy: str = "raise",
        unit: str | None = None,
    ) -> None:
        object.__setattr__(self, "given", read_only(given_sample(values, "values")))
        object.__setattr__(self, "values", read_only(floats_of(self.given)))
        object.__setattr__(self, "counts", _checked_counts(counts))
        require_one_length(values=self.values, counts=self.counts)

    @property
    def n(self) -> int:
        return int(self.counts.sum())

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Frequencies)
            and np.array_equal(self.values, other.values)
            and np.array_equal(self.counts, other.counts)
        )


@dataclass(frozen=True, eq=False, init=False)
class Censored(Traced):
    """A sample in which value i is known only to lie from `low[i]` to `high[i]`, both included.

    An exact value has low == high. "<0.5" is [−inf, 0.5] and ">50" is [50, inf]. With `counts`,
    value i was seen `counts[i]` times.

    >>> inf = float("inf")
    >>> lead = Censored([-inf, 0.7, 3.1, 50], [0.5, 0.7, 3.1, inf])
    >>> lead.n, lead.n_censored
    (4, 2)
    """

    low: Floats
    high: Floats
    counts: Floats | None
    given: tuple[Given, Given] = field(init=False, repr=False)

    @accepts(durations("low", "high"), rows_of("low", "high", "counts"))
    def __init__(
        self,
        low: ArrayLike,
        high: ArrayLike,
        counts: ArrayLike | None = None,
        *,
        nan_policy: str = "raise",
        unit: str | None = None,
    ) -> None:
        given = read_only(given_sample(low, "low")), read_only(given_sample(high, "high"))
        object.__setattr__(self, "given", given)
        object.__setattr__(self, "low", read_only(floats_of(given[0])))
        object.__setattr__(self, "high", read_only(floats_of(given[1])))
        object.__setattr__(self, "counts", None if counts is None else _checked_counts(counts))
        require_one_length(low=self.low, high=self.high)
        if self.counts is not None:
            require_one_length(low=self.low, counts=self.counts)
        require(self.low <= self.high, self.high, "high", "cannot be below its lower bound")

    @property
    def weights(self) -> Floats:
        """How often each value was seen."""
        return np.ones(self.low.size) if self.counts is None else self.counts

    @property
    def n(self) -> int:
        return int(self.weights.sum())

    @property
    def n_censored(self) -> int:
        """How many of the n values are not exact."""
        return int(self.weights[self.low < self.high].sum())

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Censored)
            and np.array_equal(self.low, other.low)
            and np.array_equal(self.high, other.high)
            and np.array_equal(self.weights, other.weights)
        )


Data: TypeAlias = ArrayLike | Frequencies | Censored | Histogram


@dataclass(frozen=True, eq=False)
class Group:
    """One named set of measurements, with notes on how it was read."""

    name: str
    data: Floats | Frequencies | Censored | Histogram
    notes: tuple[str, ...] = ()


def as_group_data(data: Data) -> Floats | Frequencies | Censored | Histogram:
    return data if isinstance(data, Frequencies | Censored | Histogram) else as_sample(data, "data")


def as_censored(data: Floats | Frequencies | Censored | Histogram) -> Censored:
    """Any of the forms as ranges: exact values have no width, and a histogram's are its bins."""
    if isinstance(data, Histogram):
        return Censored(data.edges[:-1], data.edges[1:], data.counts)
    if isinstance(data, Frequencies):
        return Censored(data.given, data.given, data.counts)
    return data if isinstance(data, Censored) else Censored(data, data)


def as_sample(values: ArrayLike, name: str) -> Floats:
    return _vector(as_floats(values, name), name)


def given_sample(values: ArrayLike, name: str) -> Given:
    return _vector(as_given(values, name), name)


def _vector(array: Floats, name: str) -> Floats:
    if array.ndim != 1:
        raise InputError.about(name, "{name} must be a flat list, got shape {got}", got=array.shape)
    if not array.size:
        raise InputError.about(name, "{name} is empty: there is nothing to analyse")
    return array


def _are_swapped(edges: Floats, counts: Floats) -> bool:
    return counts.shape == (edges.size + 1,) and all(counts[1:] > counts[:-1]) and all(edges >= 0)


def _checked_counts(counts: ArrayLike) -> Floats:
    checked = read_only(_vector(as_counts(counts, "counts"), "counts"))
    if not checked.any():
        raise InputError.about("counts", "{name} are all 0: there is nothing to analyse")
    require(checked.sum() <= MAX_COUNT, checked.sum(), "counts", "must total at most 1e15")
    return checked
