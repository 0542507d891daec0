"""The weights of a sum of independent counts that share a ratio, tabulated a page at a time.

The whole table can have 1e15 entries whose logs differ by as much, so it is never formed. A page is
the sum's law at one η, near its mode, where nothing underflows. A count's page is the first to hold
it in a bisection of η, so no result depends on which pages happen to have been made.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.families.distribution import Distribution
from exactstat.families.law import Law
from exactstat.families.windows import DEPTH, Window, add_all, interpolate, windows_of
from exactstat.formatting import counted

Stretch = tuple[float, float]
# Given a page's η and a value, the stretch of values that the page is for.
Reach = Callable[[float, float], Stretch]

# Log masses above this, and their neighbours, owe nothing to those that a window drops.
_TRUSTED = 70 - DEPTH
_WIDTH = 14  # a page is for at most this many standard deviations on each side
_MOST_PAGES = 200  # each holds about 100 bytes for each different part


class _Page:
    """The log masses of the sum at one η. They are trusted over `counts`."""

    def __init__(self, natural: float, parts: Law, repeats: Any) -> None:
        self.natural, self.parts, self.repeats = natural, parts, repeats
        total = _sum_of(list(windows_of(parts)), repeats)
        self.start, self.stride, self.logs = total.start, total.stride, np.log(total.masses)
        trusted = np.flatnonzero(self.logs > _TRUSTED)
        points = self.start + self.stride * trusted
        self.counts: Stretch = float(points[0]), float(points[-1])
        self.centre = np.sum(parts.mode * repeats)
        # Each of `middles` is the peak at one of `tilts`, and beyond the support's ends it stays.
        self.middles = points[1:] - self.stride / 2
        self.tilts = natural - np.diff(self.logs[trusted]) / self.stride
        self.curvatures = np.gradient(self.tilts, self.stride) if trusted.size > 2 else None
        at_low, at_high = points[[0, -1]] == (np.sum(parts.low * repeats), parts.high @ repeats)
        self.naturals: Stretch = (
            -math.inf if at_low else self.tilts.min(initial=natural),
            math.inf if at_high else self.tilts.max(initial=natural),
        )
        self._levels: dict[float, float] = {}

    def log_mass(self, k: Floats, shift: Any = 0.0) -> Floats:
        return interpolate(self.logs, (k - self.start + shift) / self.stride)

    def peak(self, natural: Floats) -> Any:
        if not self.tilts.size:
            return self.counts[0]
        return np.interp(natural, self.tilts, self.middles, *self.counts)

    def level_in(self, other: "_Page") -> float:
        """How much likelier, in logs, the parts' modes are at the other page's η than at this."""
        if other.natural not in self._levels:
            here, there = (page.parts.log_mass(self.parts.mode) for page in (self, other))
            self._levels[other.natural] = np.sum((there - here) * self.repeats)
        return self._levels[other.natural]


def _sum_of(windows: list[Window], repeats: Any) -> Window:
    """Doubling adds a part that is repeated n times in about log n steps."""
    higher = [_sum_of(windows, repeats // 2)] * 2 if repeats.max() > 1 else []
    return add_all([*higher, *(windows[i] for i in np.flatnonzero(repeats % 2))])


class Convolution:
    """The `Weights` of a constant plus each of `parts`, a flat array of distributions.

    The parts are binomial or hypergeometric, and the ratio multiplies their odds.
    """

    def __init__(self, parts: Distribution, constant: float = 0) -> None:
        fields = np.column_stack(np.broadcast_arrays(*parts._arrays.values()))
        self._fields, self._repeats = np.unique(fields, axis=0, return_counts=True)
        self._law, self._constant = parts._law, constant
        self._pages: dict[float, _Page] = {}
        self._moments: dict[float, tuple[float, float]] = {}
        with np.errstate(all="ignore"):
            laws = self._parts(0.0)
        self.low, self.high = self._total(laws.low) + constant, self._total(laws.high) + constant

    def log_ratio(self, k: Floats, shift: Floats, natural: Floats) -> Floats:
        k, shift, natural = np.broadcast_arrays(k, shift, natural)
        arrives = (shift >= self.low - k) & (shift <= self.high - k)
        ratios = np.where(arrives, np.where(shift == 0, 0.0, np.inf), -np.inf)
        wanted = arrives & (shift != 0) & (k >= self.low) & (k <= self.high)
        k = k - self._constant
        for home, here in self._cover(k, wanted, self._counts):
            for page, there in self._cover(k + shift, here, self._counts):
                base, by = k[there], shift[there]
                ratio = page.log_mass(base, by) - home.log_mass(base)
                if page.natural != home.natural:
                    tilt = (home.natural - page.natural) * (base - page.centre + by)
                    ratio += tilt + page.level_in(home)
                ratios[there] = ratio + (natural[there] - home.natural) * by
        return ratios[()]

    def curvature(self, k: Floats) -> Floats:
        found, wanted = np.full(k.shape, np.inf), (k >= self.low) & (k <= self.high)
        k = np.asarray(k - self._constant)
        for page, here in self._cover(k, wanted, self._counts):
            if page.curvatures is not None:
                found[here] = np.interp(k[here], page.middles, page.curvatures)
        return found[()]

    def peak(self, natural: Floats) -> Floats:
        natural, found = np.asarray(natural), np.empty(natural.shape)
        for page, here in self._cover(natural, np.ones(natural.shape, bool), self._naturals):
            found[here] = page.peak(natural[here])
        return found[()] + self._constant

    def _cover(self, values: Floats, left: Any, reach: Reach) -> Iterator[tuple[_Page, Any]]:
        """The pages of the values where `left` holds, each with a mask of its own values."""
        while left.any():
            natural, (first, last) = _bisect(reach, float(values.flat[left.argmax()]))
            mask = left & (values >= first) & (values <= last)
            yield self._page(natural), mask
            left = left & ~mask

    def _counts(self, natural: float, k: float) -> Stretch:
        mean, sd = self._mean_and_sd(natural)
        rough = mean - _WIDTH * sd - 1, mean + _WIDTH * sd + 1
        return _overlap(rough, self._page(natural).counts) if rough[0] <= k <= rough[1] else rough

    def _naturals(self, natural: float, wanted: float) -> Stretch:
        width = _WIDTH / (self._mean_and_sd(natural)[1] + 1)
        rough = natural - width, natural + width
        near = rough[0] <= wanted <= rough[1]
        return _overlap(rough, self._page(natural).naturals) if near else rough

    def _mean_and_sd(self, natural: float) -> tuple[float, float]:
        """These cost far less than the page."""
        if natural not in self._moments:
            parts = self._parts(natural)
            mean, variance = self._total(parts.mean), self._total(parts.variance)
            self._moments[natural] = float(mean), math.sqrt(variance)
        return self._moments[natural]

    def _page(self, natural: float) -> _Page:
        if (page := self._pages.get(natural)) is None:
            if len(self._pages) >= _MOST_PAGES:
                self._pages = {}
            page = self._pages[natural] = _Page(natural, self._parts(natural), self._repeats)
        return page

    def _parts(self, natural: float) -> Law:
        *sizes, odds = self._fields.T
        return self._law(*sizes, odds * np.exp(natural))

    def _total(self, values: Floats) -> Any:
        return np.sum(values * self._repeats)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Convolution) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[Any, ...]:
        return self._law, self._fields.tobytes(), self._repeats.tobytes(), self._constant

    def __repr__(self) -> str:
        return f"<the convolution of {counted(self._repeats.sum(), 'count')}>"


def _bisect(reach: Reach, value: float) -> tuple[float, Stretch]:
    """The η of the value's page, and a stretch of values that have the same page."""
    # Halving asinh(η) comes to the usual values sooner than halving η.
    place, step = 0.0, math.asinh(Law.NATURAL_RANGE[1]) / 2
    least, most = -math.inf, math.inf
    while step:
        first, last = reach(math.sinh(place), value)
        if value > last:
            place, least = place + step, max(least, math.nextafter(last, math.inf))
        elif value < first:
            place, most = place - step, min(most, math.nextafter(first, -math.inf))
        else:
            return math.sinh(place), _overlap((first, last), (least, most))
        step /= 2
    raise AssertionError(f"no page holds {value}")


def _overlap(one: Stretch, other: Stretch) -> Stretch:
    return max(one[0], other[0]), min(one[1], other[1])
