"""Data sorted or cumulated once, so that each later question is a binary search."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import (
    Floats,
    as_counts,
    as_finite,
    as_floats,
    as_positive,
    as_probabilities,
    require,
    single,
)
from exactstat.errors import InputError
from exactstat.quantiles.data import Data, Frequencies, Histogram, as_sample
from exactstat.quantiles.edges import MOST_BINS, as_written, regular_edges, round_width
from exactstat.quantiles.positions import Split, between, count_in_bin, plain, snap


class Prepared(ABC):
    """What `prepare` returns. Every function that takes data takes this too."""

    n: int

    @property
    @abstractmethod
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest finite value or edge that holds data."""

    @abstractmethod
    def quantile(self, q: ArrayLike) -> Any:
        """The estimate of the q-quantile; NaN inside an open bin."""

    @abstractmethod
    def cdf(self, a: ArrayLike) -> Any:
        """The share of the data at or below `a`; NaN inside an open bin."""

    @abstractmethod
    def histogram(self, bins: int | None = None) -> Histogram:
        """The data in about `bins` bins with round edges. A histogram stays as it is."""

    @abstractmethod
    def split(self, a: Floats, *, whole: bool) -> Split:
        """The counts about `a`: `whole` ranks for the binomial test, else n times the cdf."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}(n={self.n}, bounds={self.bounds})"


@dataclass(frozen=True, eq=False, repr=False)
class SortedSample(Prepared):
    """Rising values, of which `cumulative[i]` come before `values[i]`; None if each counts once."""

    n: int
    values: Floats
    cumulative: Floats | None = None

    @property
    def bounds(self) -> tuple[float, float]:
        return float(self.values[0]), float(self.values[-1])

    @property
    def counts(self) -> Floats | None:
        return None if self.cumulative is None else np.diff(self.cumulative)

    def ranked(self, rank: Any) -> Floats:
        """X(rank), with X(0) = −∞ and X(n + 1) = ∞."""
        inside = np.clip(rank, 1, self.n)
        if self.cumulative is not None:
            inside = np.searchsorted(self.cumulative, inside)
        values = self.values[np.asarray(inside, dtype=np.intp) - 1]
        return np.where(rank < 1, -np.inf, np.where(rank > self.n, np.inf, values))

    def count_below(self, a: Any, *, inclusive: bool = False) -> Floats:
        index = np.searchsorted(self.values, a, side="right" if inclusive else "left")
        return np.asarray(index if self.cumulative is None else self.cumulative[index], dtype=float)

    def quantile(self, q: ArrayLike) -> Any:
        position = snap((self.n - 1) * as_probabilities(q, "q"))
        before = np.floor(position)
        low, high = self.ranked(before + 1), self.ranked(np.ceil(position) + 1)
        return plain(between(low, high, position - before))

    def cdf(self, a: ArrayLike) -> Any:
        return plain(self.count_below(as_floats(a, "a"), inclusive=True) / self.n)

    def split(self, a: Floats, *, whole: bool) -> Split:
        below, through = self.count_below(a), self.count_below(a, inclusive=True)
        # Broken in any order, ties at `a` put n times the ecdf from below + 1 to `through`.
        fewest = below if whole else np.minimum(below + 1, through)
        return Split(fewest, through, self.n - fewest)

    def histogram(self, bins: int | None = None) -> Histogram:
        if bins is not None:
            bins = int(single(as_counts(bins, "bins", limit=MOST_BINS), "bins"))
            require(bins > 0, bins, "bins", "must be at least 1")
        return self.binned(self.round_width(bins), None)

    def round_width(self, bins: int | None) -> Fraction:
        width = round_width(self.bounds, (self.quantile(0.25), self.quantile(0.75)), self.n, bins)
        # Finer bins would give whole numbers a comb of empty ones.
        if width < 1 and np.array_equal(self.values, np.floor(self.values)):
            return Fraction(1)
        return width

    def binned(self, width: Fraction, start: float | None) -> Histogram:
        edges = regular_edges(self.bounds, width, start)
        return Histogram(edges, np.diff(self.count_below(edges)))


@dataclass(frozen=True, eq=False, repr=False)
class CumulatedHistogram(Prepared):
    """A histogram less its empty outer bins, with `cumulative[i]` values below `edges[i]`."""

    n: int
    edges: Floats
    cumulative: Floats
    source: Histogram

    @property
    def bounds(self) -> tuple[float, float]:
        finite = self.edges[np.isfinite(self.edges)]
        return float(finite[0]), float(finite[-1])

    def bin_at(self, position: Any) -> tuple[Floats, Floats]:
        """The edges of the bin in which the running count reaches `position`."""
        index = np.maximum(np.searchsorted(self.cumulative, position), 1)
        return self.edges[index - 1], self.edges[index]

    def value_at(self, position: Any) -> Floats:
        """Q(position / n); NaN inside an open bin."""
        first = np.searchsorted(self.cumulative, position)
        last = np.searchsorted(self.cumulative, position, side="right") - 1
        before, after = self.cumulative[last], self.cumulative[first]
        # Where F is flat at this height, `first` and `last` are the ends of the flat stretch.
        with np.errstate(all="ignore"):
            fraction = np.where(first <= last, 0.5, (position - before) / (after - before))
        value = between(self.edges[last], self.edges[first], fraction)
        return np.where(np.isfinite(value), value, np.nan)

    def quantile(self, q: ArrayLike) -> Any:
        return plain(self.value_at(snap(self.n * as_probabilities(q, "q"))))

    def cdf(self, a: ArrayLike) -> Any:
        fewest, most, _ = self.split(as_floats(a, "a"), whole=False)
        return plain(np.where(fewest == most, most / self.n, np.nan))

    def split(self, a: Floats, *, whole: bool) -> Split:
        index = np.clip(np.searchsorted(self.edges, a), 1, self.edges.size - 1)
        low, high = self.edges[index - 1], self.edges[index]
        before, after = self.cumulative[index - 1], self.cumulative[index]
        count = before + count_in_bin(a, low, high, after - before)[whole]
        is_open = np.isinf(low) | np.isinf(high)
        fewest, most = np.where(a >= high, after, before), np.where(a <= low, before, after)
        fewest, most = np.where(is_open, fewest, count), np.where(is_open, most, count)
        if whole:
            return Split(fewest, most, self.n - fewest)
        above = self.n - after + count_in_bin(-a, -high, -low, after - before)[0]
        return Split(fewest, most, np.where(is_open, self.n - fewest, above))

    def histogram(self, bins: int | None = None) -> Histogram:
        return self.source


AnyData: TypeAlias = Data | Prepared


def prepare(data: AnyData) -> SortedSample | CumulatedHistogram:
    """Sort or cumulate the data once, for use in any number of calls.

    Three of these five values are at most 4, which is their median:

    >>> prepared = prepare([9, 1, 4, 7, 2])
    >>> prepared.n, prepared.quantile(0.5), prepared.cdf(4), prepared.bounds
    (5, 4.0, 0.6, (1.0, 9.0))
    """
    return prepare_argument(data, "data")


def prepare_argument(data: Any, name: str) -> SortedSample | CumulatedHistogram:
    if isinstance(data, SortedSample | CumulatedHistogram):
        return data
    if isinstance(data, Histogram):
        first, last = np.flatnonzero(data.counts)[[0, -1]]
        cumulative = _cumulate(data.counts[first : last + 1])
        return CumulatedHistogram(data.n, data.edges[first : last + 2], cumulative, data)
    if isinstance(data, Frequencies):
        seen = np.flatnonzero(data.counts)
        order = seen[np.argsort(data.values[seen])]
        return SortedSample(data.n, _read_only(data.values[order]), _cumulate(data.counts[order]))
    values = as_sample(data, name)
    values.sort()
    return SortedSample(values.size, _read_only(values))


def bin_sample(data: AnyData, width: float | None = None, start: float | None = None) -> Histogram:
    """Count a sample, or values with frequencies, in bins of one width.

    `start` is the first edge; without it the edges are multiples of the width. Without `width` a
    round one is chosen. A value on an edge goes to the bin above, so 0.3 is counted from 0.3:

    >>> histogram = bin_sample([0.12, 0.25, 0.3, 0.38], width=0.1)
    >>> histogram.edges.tolist(), histogram.counts.tolist()
    ([0.1, 0.2, 0.3, 0.4], [1.0, 1.0, 2.0])
    """
    sample = prepare(data)
    if not isinstance(sample, SortedSample):
        raise InputError("data must be a sample: a histogram is binned already", argument="data")
    if start is not None:
        start = single(as_finite(start, "start"), "start")
    if width is None:
        return sample.binned(sample.round_width(None), start)
    return sample.binned(as_written(single(as_positive(width, "width"), "width")), start)


def _cumulate(counts: Floats) -> Floats:
    return _read_only(np.concatenate([[0.0], np.cumsum(counts)]))


def _read_only(array: Floats) -> Floats:
    array.setflags(write=False)
    return array
