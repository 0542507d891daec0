"""A histogram cumulated once, and read as evenly filled within each bin."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_floats, show
from exactstat.elementwise import plain
from exactstat.families.law import DOWN
from exactstat.quantiles import wording
from exactstat.quantiles.data import Histogram
from exactstat.quantiles.forms import Prepared, Ranking
from exactstat.quantiles.positions import Split, between, count_in_bin, cumulate, snap
from exactstat.quantiles.ties import Given, floats_of


@dataclass(frozen=True, eq=False, repr=False)
class CumulatedHistogram(Prepared):
    """A histogram less its empty outer bins, with `cumulative[i]` values below `edges[i]`."""

    form = "a histogram"

    n: int
    edges: Floats
    cumulative: Floats
    source: Histogram

    @classmethod
    def of(cls, data: Histogram) -> Self:
        first, last = np.flatnonzero(data.counts)[[0, -1]]
        cumulative = cumulate(data.counts[first : last + 1])
        return cls(data.n, data.edges[first : last + 2], cumulative, data)

    @property
    def bounds(self) -> tuple[float, float]:
        finite = self.edges[np.isfinite(self.edges)]
        return float(finite[0]), float(finite[-1])

    @cached_property
    def rankings(self) -> dict[str, Ranking]:
        """Where each method keeps its reading of the bins."""
        return {}

    def bin_reaching(self, position: Any) -> Any:
        """The index of the bin in which the running count reaches `position`."""
        return np.clip(np.searchsorted(self.cumulative, position), 1, self.edges.size - 1) - 1

    def bin_holding(self, a: Floats) -> Any:
        """The index of the bin that holds `a` or ends at it, or else of the nearest bin."""
        return np.clip(np.searchsorted(self.edges, a), 1, self.edges.size - 1) - 1

    def bin_at(self, position: Any) -> tuple[Floats, Floats]:
        """The edges of the bin in which the running count reaches `position`."""
        index = self.bin_reaching(position)
        return self.edges[index], self.edges[index + 1]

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

    def quantile_bounds(self, q: Any) -> tuple[Floats, Floats]:
        position = snap(self.n * q)
        value, (low, high) = self.value_at(position), self.bin_at(position)
        return np.where(np.isnan(value), low, value), np.where(np.isnan(value), high, value)

    def cdf(self, a: ArrayLike) -> Any:
        fewest, most, _ = self.split(as_floats(a, "a"), whole=False)
        return plain(np.where(fewest == most, most / self.n, np.nan))

    def split(self, a: Given, *, whole: bool) -> Split:
        a = floats_of(a)
        index = self.bin_holding(a)
        low, high = self.edges[index], self.edges[index + 1]
        before, after = self.cumulative[index], self.cumulative[index + 1]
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

    def is_inside_bin(self, a: Given) -> bool:
        """Whether any of `a` is strictly inside a closed bin that holds data."""
        a = floats_of(a)
        index = self.bin_holding(a)
        low, high = self.edges[index], self.edges[index + 1]
        holds_data = self.cumulative[index + 1] > self.cumulative[index]
        is_closed = np.isfinite(low) & np.isfinite(high)
        return bool(np.any(holds_data & is_closed & (low < a) & (a < high)))

    def estimate_notes(self, q: float) -> list[str]:
        low, high = map(float, self.quantile_bounds(q))
        if low == high:
            return []
        bound = f"at least {show(low)}" if high == np.inf else f"below {show(high)}"
        return [
            f"The {wording.quantile_name(q)} falls in {wording.bin_name(low, high)}, so it has no "
            f"estimate: in these data it is {bound}."
        ]

    def limit_notes(self, share: float, side: Floats) -> list[str]:
        low, high = map(float, self.quantile_bounds(share))
        if low == high:
            return []
        name, limit = ("lower", low) if side == DOWN else ("upper", high)
        outcome = "unbounded" if np.isinf(limit) else "put at that bin's edge"
        return [f"The {name} limit falls in {wording.bin_name(low, high)}, so it is {outcome}."]

    def value_notes(self, a: Given, subject: str, on_ties: str) -> list[str]:
        fewest, most, _ = self.split(a, whole=True)
        if np.all(fewest == most):
            return []
        return [
            f"{subject} lies in an open bin, so its p-value is the largest that any spread "
            "of values in that bin could give."
        ]
