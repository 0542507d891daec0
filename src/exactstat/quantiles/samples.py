"""Samples sorted once, so that each later question is a binary search."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_size
from exactstat.elementwise import plain
from exactstat.errors import InputError
from exactstat.families.law import DOWN, UP
from exactstat.quantiles import ties, wording
from exactstat.quantiles.data import Histogram
from exactstat.quantiles.edges import MOST_BINS, regular_edges, round_width
from exactstat.quantiles.forms import Prepared, Ranking
from exactstat.quantiles.positions import Split, between, cumulate, read_only, snap
from exactstat.quantiles.ties import Given


class Sample(Prepared, Ranking):
    """Values, each with a least and a greatest that it may be."""

    form = "a sample"

    @abstractmethod
    def order(self, side: Floats) -> "SortedSample":
        """The sorted least values for DOWN, and the sorted greatest for UP."""

    @abstractmethod
    def straddled(self, edges: Floats, margin: Floats) -> Any:
        """Whether some value may lie on either side of each edge."""

    @abstractmethod
    def count_between(self, low: Given, high: Given) -> int:
        """How many values are surely from `low` to `high`."""

    @abstractmethod
    def with_ties(self, low: Given, high: Given, value: float) -> Self:
        """The sample with every number from `low` to `high` set to `value`."""

    @abstractmethod
    def less(self, origin: int) -> Self:
        """The sample with `origin` taken off each value before it is rounded to a float."""

    @property
    def precision(self) -> float:
        return max(ties.precision(self.order(side).given) for side in (DOWN, UP))

    @property
    def bounds(self) -> tuple[float, float]:
        ends = [end for side in (DOWN, UP) for end in self.order(side).finite_ends()] or [0.0]
        return min(ends), max(ends)

    def steps(self, first: float, last: float) -> Floats:
        runs = [self.order(side).cumulative for side in (DOWN, UP)]
        known = [run[(run >= first) & (run < last)] for run in runs if run is not None]
        return np.concatenate(known) + 1 if known else np.arange(first, last + 1)

    def read(self, rank: Any, side: Floats) -> Floats:
        return self.order(side).ranked(rank)

    def count(self, a: Given, side: Floats) -> Floats:
        return self.order(side).count_below(a, inclusive=bool(side == DOWN))

    def quantile_bounds(self, q: Any) -> tuple[Floats, Floats]:
        position = snap((self.n - 1) * q)
        before, after = np.floor(position), np.ceil(position)
        low, high = (
            self.interpolate(before + 1, after + 1, position - before, side) for side in (DOWN, UP)
        )
        return low, high

    def interpolate(self, rank: Any, other: Any, fraction: Any, side: Floats) -> Floats:
        """The reading part of the way between two ranks; unbounded between −∞ and ∞."""
        value = between(self.read(rank, side), self.read(other, side), fraction)
        return np.where(np.isnan(value), side * np.inf, value)

    def cdf(self, a: ArrayLike) -> Any:
        top = ties.tied_range(ties.as_given(a, "a"), self.precision)[1]
        most, fewest = (self.order(side).count_below(top, inclusive=True) for side in (DOWN, UP))
        return plain(np.where(most == fewest, most / self.n, np.nan))

    def split(self, a: Given, *, whole: bool) -> Split:
        below, through, _ = self.rank_split(a)
        # Broken in any order, ties at `a` put n times the ecdf from below + 1 to `through`.
        top = ties.tied_range(a, self.precision)[1]
        surely_through = self.order(UP).count_below(top, inclusive=True)
        fewest = below if whole else np.minimum(below + 1, surely_through)
        return Split(fewest, through, self.n - fewest)

    def histogram(self, bins: int | None = None) -> Histogram:
        bins = None if bins is None else as_size(bins, "bins", MOST_BINS)
        return self.binned(self.round_width(bins), None)

    def round_width(self, bins: int | None) -> Fraction:
        lows, highs = self.quantile_bounds(np.array([0.25, 0.75]))
        first, third = np.clip([lows[0], highs[1]], *self.bounds)
        width = round_width(self.bounds, (first, third), self.n, bins)
        # Finer bins would give whole numbers a comb of empty ones.
        orders = (self.order(side).values for side in (DOWN, UP))
        if width < 1 and all(np.array_equal(values, np.floor(values)) for values in orders):
            return Fraction(1)
        return width

    def binned(self, width: Fraction, start: float | None) -> Histogram:
        """Bins of that width, joined where a value may lie in either, and open for infinities."""

        def margin(points: Floats) -> Floats:
            slack = ties.slack(points, ties.rounding(points, self.precision))
            return np.minimum(slack, float(width / 100))

        ends = np.array(self.bounds)
        least, greatest = ends + margin(ends)
        edges = regular_edges((least, greatest), width, start)
        edges = edges[~self.straddled(edges, margin(edges))]
        if not np.isfinite(edges).any():
            raise InputError.about(
                "data", "{name} cannot be binned: censored values span each edge"
            )
        below = self.order(DOWN).count_below(edges - margin(edges))
        if below[0] > 0:
            edges, below = np.append(-np.inf, edges), np.append(0.0, below)
        if below[-1] < self.n:
            finite = edges < np.inf
            edges, below = np.append(edges[finite], np.inf), np.append(below[finite], self.n)
        return Histogram(edges, np.diff(below))

    def value_notes(self, a: Given, subject: str, on_ties: str) -> list[str]:
        fewest, most, _ = self.rank_split(a)
        if np.all(fewest == most):
            return []
        if self.n_censored:
            return [f"{subject} equals a value or is within a censored one's bounds. {on_ties}"]
        return [f"{subject} occurs in the data. {on_ties}"]

    def limit_notes(self, share: float, side: Floats) -> list[str]:
        return []


@dataclass(frozen=True, eq=False, repr=False)
class SortedSample(Sample):
    """Rising values, of which `cumulative[i]` come before `given[i]`; None if each counts once."""

    n: int
    given: Given
    cumulative: Floats | None = None

    @classmethod
    def of(cls, given: Given, counts: Floats | None = None) -> Self:
        """Without counts, the values are sorted in place."""
        if counts is None:
            given.sort()
            return cls(given.size, read_only(given))
        seen = np.flatnonzero(counts)
        order = seen[np.argsort(given[seen])]
        return cls(int(counts.sum()), read_only(given[order]), cumulate(counts[order]))

    @cached_property
    def values(self) -> Floats:
        return read_only(ties.floats_of(self.given))

    @property
    def counts(self) -> Floats | None:
        return None if self.cumulative is None else np.diff(self.cumulative)

    def order(self, side: Floats) -> "SortedSample":
        return self

    def straddled(self, edges: Floats, margin: Floats) -> Any:
        return np.zeros(edges.shape, dtype=bool)

    def count_between(self, low: Given, high: Given) -> int:
        return int(self.count_below(high, inclusive=True) - self.count_below(low))

    def with_ties(self, low: Given, high: Given, value: float) -> Self:
        tied = (self.values >= ties.floats_of(low)) & (self.values <= ties.floats_of(high))
        return replace(self, given=read_only(np.where(tied, value, self.values)))

    def less(self, origin: int) -> Self:
        return replace(self, given=read_only(ties.floats_of(ties.exactly(self.given) - origin)))

    def finite_ends(self) -> list[float]:
        start = np.searchsorted(self.values, -np.inf, side="right")
        finite = self.values[start : np.searchsorted(self.values, np.inf)]
        return [float(finite[0]), float(finite[-1])] if finite.size else []

    def ranked(self, rank: Any) -> Floats:
        """X(rank), with X(0) = −∞ and X(n + 1) = ∞."""
        inside = np.minimum(np.maximum(rank, 1), self.n)
        if self.cumulative is not None:
            inside = np.searchsorted(self.cumulative, inside)
        values = self.values[np.asarray(inside, dtype=np.intp) - 1]
        return np.where(rank < 1, -np.inf, np.where(rank > self.n, np.inf, values))

    def count_below(self, a: Any, *, inclusive: bool = False) -> Floats:
        among = self.given if self.given.dtype == object else self.values
        index = np.searchsorted(among, a, side="right" if inclusive else "left")
        return np.asarray(index if self.cumulative is None else self.cumulative[index], dtype=float)

    def estimate_notes(self, q: float) -> list[str]:
        if not np.isnan(self.quantile(q)):
            return []
        return [f"The {wording.quantile_name(q)} lies between −∞ and ∞, so it has no estimate."]
