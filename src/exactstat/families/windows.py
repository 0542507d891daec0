"""The masses near the mode of a sum of independent yes-or-no trials, and the sum of two such.

Binomial and hypergeometric counts are such sums. Every term that is added here is positive, so the
smallest masses keep their digits, as they would not in a Fourier transform. A wide law is so smooth
that a few points to a standard deviation stand for it, and the work does not grow with the counts.
"""

import heapq
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import comb, exp, floor, log2, sqrt
from typing import cast

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import at_least, at_most, ragged_range
from exactstat.families.law import Law, tail_reach

# Masses below exp(-DEPTH) are dropped, so a sum's masses lose digits only as they near that.
DEPTH = 200.0
_SMALLEST = exp(-DEPTH)
# From this variance on, thinning and interpolating leave a relative error below 1e-12.
_SMOOTH = 1024.0
_POINTS = 8
_BARYCENTRIC = [(-1) ** i * comb(_POINTS - 1, i) for i in range(_POINTS)]
_LAWS_AT_ONCE = 128


@dataclass(frozen=True, eq=False)
class Window:
    """The masses at the counts start, start + stride, …"""

    start: float
    stride: float
    masses: Floats
    variance: float

    def __lt__(self, other: "Window") -> bool:
        return self.variance < other.variance


def stride_for(variance: float) -> float:
    """1, or for a smooth law a power of 2 that gives 4 to 8 points to a standard deviation."""
    return 1.0 if variance < _SMOOTH else 2.0 ** floor(log2(sqrt(variance) / 4))


def windows_of(laws: Law) -> Iterator[Window]:
    """A window for each of a flat array of laws."""
    variances = np.broadcast_to(laws.variance, laws.mean.shape).tolist()
    reach = tail_reach(laws.variance, DEPTH)
    first = at_least(np.floor(laws.mean - reach), laws.low)
    stride = np.array(list(map(stride_for, variances)))
    lengths = (at_most(laws.mean + reach, laws.high) - first) // stride + 1
    for begin in range(0, first.size, _LAWS_AT_ONCE):
        owner, place = ragged_range(lengths[begin : begin + _LAWS_AT_ONCE])
        owner += begin
        masses = np.exp(laws.select(owner).log_mass_inside(first[owner] + place * stride[owner]))
        pieces = np.split(masses, np.flatnonzero(place == 0)[1:])
        for i, piece in enumerate(pieces, begin):
            yield _trimmed(first[i], stride[i], piece, variances[i])


def add_all(windows: Iterable[Window]) -> Window:
    """The window of the sum. The narrowest are added first, which keeps the work least."""
    heap = sorted(windows)
    while len(heap) > 1:
        narrow = heapq.heappop(heap)
        heapq.heapreplace(heap, _add(narrow, heap[0]))
    return heap[0]


def _add(narrow: Window, wide: Window) -> Window:
    variance = narrow.variance + wide.variance
    stride = stride_for(variance)
    if narrow.stride == wide.stride:
        masses = np.convolve(narrow.masses, wide.masses)[:: int(stride / wide.stride)]
    else:
        shifts = np.arange(narrow.masses.size) * narrow.stride
        sums = np.arange(0, wide.masses.size * wide.stride + shifts[-1], stride)
        places = np.subtract.outer(sums, shifts) / wide.stride
        inside = (places >= 0) & (places <= wide.masses.size - 1)
        terms = np.zeros_like(places)
        terms[inside] = np.exp(interpolate(np.log(wide.masses), places[inside]))
        masses = terms @ narrow.masses
    return _trimmed(narrow.start + wide.start, stride, masses * narrow.stride, variance)


def _trimmed(start: float, stride: float, masses: Floats, variance: float) -> Window:
    (kept,) = (masses > _SMALLEST).nonzero()
    first, last = int(kept[0]), int(kept[-1])
    return Window(start + first * stride, stride, masses[first : last + 1].copy(), variance)


def interpolate(values: Floats, places: Floats) -> Floats:
    """`values` at places that may lie between its indices, by a polynomial through 8 of them."""
    index = places.astype(np.intp)
    if (index == places).all():
        return values[index]
    steps = np.arange(_POINTS).reshape(-1, *(1,) * places.ndim)
    nodes = np.clip(index - (_POINTS // 2 - 1), 0, values.size - _POINTS) + steps
    # The tiny term makes a place that is a node take that node's value.
    shares = np.reshape(_BARYCENTRIC, steps.shape) / (places - nodes + 1e-200)
    base = values[index]
    return cast(Floats, base + (shares * (values[nodes] - base)).sum(axis=0) / shares.sum(axis=0))
