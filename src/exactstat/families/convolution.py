"""The weights of a sum of independent counts that share a ratio, tabulated a page at a time.

The whole table can have 1e15 entries whose logs differ by as much, so it is never formed. A page is
the sum's law at one η, near its mode, where nothing underflows. Pages are made as they are needed.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.families.distribution import Distribution
from exactstat.families.law import Law
from exactstat.families.windows import DEPTH, add_all, interpolate, windows_of
from exactstat.formatting import counted

# Log masses above this, and their neighbours, owe nothing to those that a window drops.
_TRUSTED = 70 - DEPTH
_NEWTON_STEPS = 8
_MOST_PAGES = 200  # each holds about 100 bytes for each part


class _Page:
    """The log masses of the sum at one η, which are trusted from `first` to `last`."""

    def __init__(self, natural: float, parts: Law, repeats: Any) -> None:
        windows = list(windows_of(parts))
        # Doubling adds a part that is repeated n times in about log n steps.
        doubled: list[Any] = []
        for bit in reversed(range(int(repeats.max()).bit_length())):
            total = add_all([*doubled, *(windows[i] for i in np.flatnonzero(repeats >> bit & 1))])
            doubled = [total, total]
        self.natural, self.parts, self.repeats = natural, parts, repeats
        self.start, self.stride, self.logs = total.start, total.stride, np.log(total.masses)
        trusted = np.flatnonzero(self.logs > _TRUSTED)
        counts = self.start + self.stride * trusted
        self.first, self.last, self.centre = counts[0], counts[-1], parts.mode @ repeats
        # Each of `middles` is the peak at one of `tilts`.
        self.middles = counts[1:] - self.stride / 2
        self.tilts = natural - np.diff(self.logs[trusted]) / self.stride
        self.curvatures = np.gradient(self.tilts, self.stride) if trusted.size > 2 else None
        self.least = (
            -np.inf
            if self.first == np.sum(parts.low * repeats)
            else self.tilts.min(initial=natural)
        )
        self.most = (
            np.inf if self.last == np.sum(parts.high * repeats) else self.tilts.max(initial=natural)
        )
        self._levels: dict[float, float] = {}

    def has_count(self, k: Any) -> Any:
        return (self.first <= k) & (k <= self.last)

    def has_peak(self, natural: Any) -> Any:
        return (self.least <= natural) & (natural <= self.most)

    def log_mass(self, k: Floats, shift: Any = 0.0) -> Floats:
        return interpolate(self.logs, (k - self.start + shift) / self.stride)

    def level_in(self, other: "_Page") -> float:
        """How much likelier, in logs, the parts' modes are at the other page's η than at this."""
        if other.natural not in self._levels:
            here, there = (page.parts.log_mass(self.parts.mode) for page in (self, other))
            self._levels[other.natural] = (there - here) @ self.repeats
        return self._levels[other.natural]


class Convolution:
    """The `Weights` of a constant plus each of `parts`, a flat array of distributions.

    The parts are binomial or hypergeometric, and the ratio multiplies their odds.
    """

    def __init__(self, parts: Distribution, constant: float = 0) -> None:
        fields = np.column_stack(np.broadcast_arrays(*parts._arrays.values()))
        self._fields, self._repeats = np.unique(fields, axis=0, return_counts=True)
        self._law, self._constant = parts._law, constant
        self._pages: list[_Page] = []
        with np.errstate(all="ignore"):
            laws = self._parts(0.0)
        self.low, self.high = self._total(laws.low) + constant, self._total(laws.high) + constant

    def log_ratio(self, k: Floats, shift: Floats, natural: Floats) -> Floats:
        k, shift, natural = np.broadcast_arrays(k, shift, natural)
        arrives = (shift >= self.low - k) & (shift <= self.high - k)
        ratios = np.where(arrives, np.where(shift == 0, 0.0, np.inf), -np.inf)
        k = k - self._constant
        for home, here in self._pages_at(k, arrives & (shift != 0)):
            for page, there in self._pages_at(k + shift, here):
                base, by = k[there], shift[there]
                ratio = page.log_mass(base, by) - home.log_mass(base)
                if page is not home:
                    tilt = (home.natural - page.natural) * (base - page.centre + by)
                    ratio += tilt + page.level_in(home)
                ratios[there] = ratio + (natural[there] - home.natural) * by
        return ratios[()]

    def curvature(self, k: Floats) -> Floats:
        k = np.asarray(k - self._constant)
        found = np.full(k.shape, np.inf)
        for page, here in self._pages_at(k, np.True_):
            if page.curvatures is not None:
                found[here] = np.interp(k[here], page.middles, page.curvatures)
        return found[()]

    def peak(self, natural: Floats) -> Floats:
        natural = np.asarray(natural)
        found = np.empty(natural.shape)
        everywhere = np.ones(natural.shape, bool)
        for page, here in self._cover(natural, everywhere, _Page.has_peak, self._new_page):
            found[here] = page.first
            if page.tilts.size:
                found[here] = np.interp(
                    natural[here], page.tilts, page.middles, page.first, page.last
                )
        return found[()] + self._constant

    def _total(self, values: Floats) -> Any:
        return np.sum(values * self._repeats)

    def _parts(self, natural: float) -> Law:
        *sizes, odds = self._fields.T
        return self._law(*sizes, odds * np.exp(natural))

    def _pages_at(self, k: Floats, wanted: Any) -> Iterator[tuple[_Page, Any]]:
        wanted = wanted & (k >= self.low - self._constant) & (k <= self.high - self._constant)
        return self._cover(k, wanted, _Page.has_count, self._page_around)

    def _cover(
        self, values: Floats, left: Any, has: Callable[..., Any], make: Callable[[float], _Page]
    ) -> Iterator[tuple[_Page, Any]]:
        """Pages that have the values where `left` holds, each with a mask of those that it has."""
        while left.any():
            value = float(values.flat[left.argmax()])
            page = next((page for page in self._pages if has(page, value)), None) or make(value)
            assert has(page, value)
            mask = left & has(page, values)
            yield page, mask
            left = left & ~mask

    def _new_page(self, natural: float, parts: Law | None = None) -> _Page:
        page = _Page(natural, parts or self._parts(natural), self._repeats)
        self._pages = [*self._pages[1 - _MOST_PAGES :], page]
        return page

    def _page_around(self, k: float) -> _Page:
        """A new page, at an η whose mean is near k: Newton's method on the logit of the mean."""
        low, high = Law.NATURAL_RANGE
        nearest = min(self._pages, key=lambda page: abs(page.centre - k), default=None)
        natural, steps = nearest.natural if nearest else 0.0, 0
        while True:
            parts = self._parts(natural)
            below = -self._total(parts.deviation(parts.low))
            above = self._total(parts.deviation(parts.high))
            variance = self._total(parts.variance)
            short = (k - self._total(parts.mode)) + self._total(parts.deviation(parts.mode))
            if abs(short) <= 0.5 + 3 * np.sqrt(variance):
                return self._new_page(natural, parts)
            low, high = (natural, high) if short > 0 else (low, natural)
            gain = np.log(max(below + short, 0.25) / below * above / max(above - short, 0.25))
            natural, steps = natural + gain / (variance / below + variance / above), steps + 1
            if not low < natural < high or (steps > _NEWTON_STEPS and steps % 2):
                natural = (low + high) / 2

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Convolution) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[Any, ...]:
        return self._law, self._fields.tobytes(), self._repeats.tobytes(), self._constant

    def __repr__(self) -> str:
        return f"<the convolution of {counted(self._repeats.sum(), 'count')}>"
