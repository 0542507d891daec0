"""From each form of data to its likelihood, or to the reason why no curve can be fitted."""

import numpy as np

from exactstat.checks import Floats, show
from exactstat.formatting import counted
from exactstat.quantiles import wording
from exactstat.quantiles.censored import CensoredSample
from exactstat.quantiles.data import Censored
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.likelihood import Likelihood
from exactstat.quantiles.methods import Family
from exactstat.quantiles.point_likelihood import Logs
from exactstat.quantiles.positions import between
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.range_likelihood import Bins, Ranges
from exactstat.quantiles.samples import SortedSample

_ONLY_POSITIVE = "these curves describe only values above zero"


class NoFit(Exception):
    """The likelihood has no peak. The text is the reason, as a clause."""


def likelihood_of(
    data: AnyForm, family: Family, at_midpoints: bool
) -> tuple[Likelihood, tuple[str, ...]]:
    """The likelihood, and notes on how it takes the data."""
    if isinstance(data, SortedSample):
        return _of_points(data, family, "value"), ()
    if isinstance(data, CensoredSample):
        note = f"The fit counts {counted(data.n_censored, 'censored value')} by range, above zero."
        return _of_censored(data.source, family), (note,)
    edges = data.edges
    if edges[1] <= 0:
        raise NoFit(f"{_ONLY_POSITIVE}, and {wording.bin_name(edges[0], edges[1])} holds data")
    if edges.size == 2:
        raise NoFit("all the data are in a single bin, so there is no spread to estimate")
    if at_midpoints:
        return _of_points(_midpoints(data), family, "midpoint"), ()
    note = f"The values in {wording.bin_name(*edges[:2])} are taken to be above zero."
    return _of_bins(data, family), (note,) if -np.inf < edges[0] < 0 else ()


def _of_points(sample: SortedSample, family: Family, noun: str) -> Likelihood:
    _check_ends(sample.values[0], sample.values[-1], noun)
    if sample.values[0] == sample.values[-1]:
        raise NoFit(f"every {noun} is {show(sample.values[0])}, so there is no spread to estimate")
    reference = float(sample.ranked((sample.n + 1) // 2))
    return Likelihood(family, reference, Logs.of(sample, reference))


def _check_ends(least: float, greatest: float, noun: str) -> None:
    if least <= 0:
        raise NoFit(f"{_ONLY_POSITIVE}, and the least {noun} is {show(least)}")
    if greatest == np.inf:
        raise NoFit("a value is infinite; if it is only beyond a limit, give it as censored")


def _midpoints(histogram: CumulatedHistogram) -> SortedSample:
    if np.isinf(histogram.edges).any():
        raise NoFit("an open bin has no midpoint; use the binned likelihood")
    centres = between(histogram.edges[:-1], histogram.edges[1:], 0.5)
    return SortedSample.of(centres, np.diff(histogram.cumulative))


def _of_bins(histogram: CumulatedHistogram, family: Family) -> Likelihood:
    edges, cumulative = histogram.edges, histogram.cumulative
    if edges.size == 3:
        raise NoFit(
            "all the data are in two adjacent bins, which a curve as narrow as you like "
            "matches perfectly; use finer bins"
        )
    if edges[0] <= 0 and edges[-1] == np.inf and cumulative[1] == cumulative[-2]:
        raise NoFit(
            "only the two outer bins hold data, and a wider curve always matches them better"
        )
    bins = Bins.of_histogram(histogram)
    return Likelihood(family, bins.reference, ranges=bins)


def _of_censored(data: Censored, family: Family) -> Likelihood:
    seen = data.weights > 0
    low, high, counts = np.maximum(data.low[seen], 0), data.high[seen], data.weights[seen]
    _check_ends(high.min(), low.max(), "upper bound")
    if low.max() <= high.min():
        raise NoFit("one number is within every value's bounds, so there is no spread to estimate")
    is_exact = low == high
    is_range = ~is_exact & ((low > 0) | (high < np.inf))
    _check_order(low[is_exact | is_range], high[is_exact | is_range], counts[is_exact | is_range])
    ends = np.sort(np.concatenate([low[low > 0], high[high < np.inf]]))
    reference, points, ranges = float(ends[ends.size // 2]), None, None
    if is_exact.any():
        points = Logs.of(SortedSample.of(low[is_exact], counts[is_exact]), reference)
    if is_range.any():
        pairs = np.column_stack([low[is_range], high[is_range]])
        distinct, index = np.unique(pairs, axis=0, return_inverse=True)
        totals = np.bincount(index.ravel(), counts[is_range]).astype(float)
        ranges = Ranges.of(distinct[:, 0], distinct[:, 1], totals, reference)
    return Likelihood(family, reference, points, ranges)


def _check_order(low: Floats, high: Floats, counts: Floats) -> None:
    """With only "<" and ">" values, there is a peak only if the "<" limits tend to be higher."""
    is_below, is_above = low == 0, high == np.inf
    if not np.all(is_below | is_above):
        return
    below = np.average(np.log(high[is_below]), weights=counts[is_below])
    if below <= np.average(np.log(low[is_above]), weights=counts[is_above]):
        raise NoFit("every value is below or above a limit, and a wider curve matches them better")
