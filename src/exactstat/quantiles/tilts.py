"""Where a rank may lie within its bin.

Across a bin, from t = 0 to 1, the density is taken as proportional to exp(tilt·t). A tilt of 0
fills the bin evenly, and an infinite tilt puts every value at one edge.
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import where
from exactstat.families.law import DOWN
from exactstat.quantiles.forms import Ranking
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.positions import EPSILON, between, share_of_bin
from exactstat.quantiles.ties import Given, floats_of

# Chosen on the tuning populations of benchmarks/histogram_coverage.py.
_MARGIN, _STEEPEST = 0.5, 4.0
# Ranks are taken one by one up to about 500 million values, and beyond that in short runs.
_MOST_RANKS, _RUNS = 1 << 18, 1 << 15


def allowed_tilts(counts: tuple[Any, Any, Any], widths: tuple[Any, Any, Any]) -> tuple[Any, Any]:
    """The least and the greatest tilt of the middle one of three adjacent bins.

    Each neighbour gives a slope of the log density. Half a count keeps an empty bin's finite.
    """
    with np.errstate(all="ignore"):
        logs = [np.log(count + 0.5) - np.log(w) for count, w in zip(counts, widths, strict=True)]
        rise = (logs[1] - logs[0]) * 2 / (1 + widths[0] / widths[1])
        onward = (logs[2] - logs[1]) * 2 / (1 + widths[2] / widths[1])
    least = np.minimum(np.minimum(rise, onward), 0.0) - _MARGIN
    greatest = np.maximum(np.maximum(rise, onward), 0.0) + _MARGIN
    return np.fmax(least, -_STEEPEST), np.fmin(greatest, _STEEPEST)


def place(share: Any, tilt: Any) -> Floats:
    """How far across a bin that share of its values is reached."""
    with np.errstate(all="ignore"):
        tilted = np.log1p(share * np.expm1(tilt)) / tilt
    return where(tilt == 0, share, np.where(np.isinf(tilt), tilt > 0, tilted))


def ranks_within(a: Any, low: Any, high: Any, count: Any, tilt: Any, side: Floats) -> Floats:
    """How many of a bin's ranks are read at or below `a` for DOWN, and below it for UP."""
    with np.errstate(all="ignore"):
        across = share_of_bin(a, low, high)
        passed = count * np.where(tilt == 0, across, np.expm1(tilt * across) / np.expm1(tilt))
    edge = np.where(tilt > 0, high, low)
    if side == DOWN:
        return where(np.isinf(tilt), count * (edge <= a), np.floor(passed + 0.5))
    return where(np.isinf(tilt), count * (edge < a), np.ceil(passed - 0.5))


@dataclass(frozen=True, eq=False)
class TiltedBins(Ranking):
    """A histogram whose rank k is where the running count reaches k − ½, at two tilts a bin."""

    n: int
    data: CumulatedHistogram
    least: Floats
    greatest: Floats

    @classmethod
    def between(cls, data: CumulatedHistogram, least: Any, greatest: Any) -> Self:
        """Nothing is known of the shape within an open bin."""
        is_open = np.isinf(data.edges[:-1]) | np.isinf(data.edges[1:])
        least, greatest = np.where(is_open, -np.inf, least), np.where(is_open, np.inf, greatest)
        return cls(data.n, data, least, greatest)

    @classmethod
    def even(cls, data: CumulatedHistogram) -> Self:
        return cls.between(data, 0.0, 0.0)

    @classmethod
    def at_edges(cls, data: CumulatedHistogram) -> Self:
        return cls.between(data, -np.inf, np.inf)

    @classmethod
    def adjusted(cls, data: CumulatedHistogram) -> Self:
        """A neighbour that is open, missing or empty counts as an empty bin of the same width."""
        counts, widths = np.diff(data.cumulative), np.diff(data.edges / 2)
        known = np.pad(np.where(np.isinf(widths), 0.0, counts), 1)
        before, after, spans = known[:-2], known[2:], np.pad(widths, 1)
        beside = np.where(before > 0, spans[:-2], widths), np.where(after > 0, spans[2:], widths)
        tilts = allowed_tilts((before, counts, after), (beside[0], widths, beside[1]))
        return cls.between(data, *tilts)

    @property
    def precision(self) -> float:
        return 2 * EPSILON

    def steps(self, first: float, last: float) -> Floats:
        ends, size = self.data.cumulative + 1, last - first + 1
        if np.isinf(self.least).all():
            return ends
        stride = 1 if size <= _MOST_RANKS else np.ceil(size / _RUNS)
        return np.append(np.arange(first, last + 1, stride), ends)

    def read(self, rank: Any, side: Floats) -> Floats:
        position = np.clip(rank, 1, self.n) - 0.5
        low, high, before, count, tilt = self._bin(self.data.bin_reaching(position), side)
        value = between(low, high, place((position - before) / count, tilt))
        return np.where(rank < 1, -np.inf, np.where(rank > self.n, np.inf, value))

    def count(self, a: Given, side: Floats) -> Floats:
        a = floats_of(a)
        # A rank that is read at a bin's lower edge is at or below that edge.
        index = self.data.bin_holding(np.nextafter(a, np.inf) if side == DOWN else a)
        low, high, before, count, tilt = self._bin(index, side)
        counted: Floats = before + ranks_within(a, low, high, count, tilt, side)
        return counted

    def _bin(self, index: Any, side: Floats) -> tuple[Floats, ...]:
        edges, cumulative = self.data.edges, self.data.cumulative
        before, tilts = cumulative[index], self.least if side == DOWN else self.greatest
        return edges[index], edges[index + 1], before, cumulative[index + 1] - before, tilts[index]
