"""Samples or frequencies, counted in bins that all the groups share."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from exactstat.quantiles import bin_sample, prepare
from exactstat.quantiles.data import Frequencies, Group, Histogram


def binned(groups: Sequence[Group], width: float | None, start: float | None) -> tuple[Group, ...]:
    data = [prepare(group.data) for group in groups]
    if width is None:
        width = float(f"{max(np.diff(each.histogram().edges)[0] for each in data):.3g}")
    ends = [end for each in data for end in each.bounds]
    edges = bin_sample(Frequencies(ends, [1] * len(ends)), width, start).edges
    histograms = []
    for group, each in zip(groups, data, strict=True):
        counts = bin_sample(each, width, float(edges[0])).counts.tolist()
        padded = counts + [0] * (edges.size - 1 - len(counts))
        histograms.append(replace(group, data=Histogram(edges, padded)))
    return tuple(histograms)
