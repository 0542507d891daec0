"""Samples or frequencies, counted in bins that all the groups share."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from exactstat.errors import InputError
from exactstat.quantiles import bin_sample, prepare
from exactstat.quantiles.data import Group, Histogram
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.samples import Sample


def common_width(data: Sequence[AnyForm]) -> Fraction | None:
    """The widest of the round widths that suit the samples among the data."""
    return max((each.round_width(None) for each in data if isinstance(each, Sample)), default=None)


def histogram_of(data: AnyForm, width: Fraction | None = None) -> Histogram:
    """Bins to show the data by. If censored values span every edge, there is one for them all."""
    if not isinstance(data, Sample):
        return data.histogram()
    try:
        return data.binned(width or data.round_width(None), None)
    except InputError:
        return Histogram([-np.inf, data.bounds[1], np.inf], [data.n, 0])


def binned(groups: Sequence[Group], width: float | None, start: float | None) -> tuple[Group, ...]:
    """An edge is left out where a censored value of any group spans it."""
    data = [prepare(group.data) for group in groups]
    width = float(common_width(data) or 1) if width is None else width
    edges = bin_sample([end for each in data for end in each.bounds], width, start).edges
    own = [bin_sample(each, width, float(edges[0])) for each in data]
    edges = np.unique(np.concatenate([edges, *(each.edges for each in own)]))
    for each in own:
        edges = edges[
            np.isin(edges, each.edges) | (edges < each.edges[0]) | (edges > each.edges[-1])
        ]
    return tuple(
        replace(group, data=Histogram(edges, np.diff(_counts_below(each, edges))))
        for group, each in zip(groups, own, strict=True)
    )


def _counts_below(histogram: Histogram, edges: np.ndarray) -> np.ndarray:
    running = np.append(0, histogram.counts.cumsum())
    return running[np.minimum(np.searchsorted(histogram.edges, edges), running.size - 1)]
