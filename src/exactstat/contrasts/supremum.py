"""The greatest probability of a region of tables, along a null line.

A point of the line is an angle, with s = sin²(angle). On that scale no peak of the probability is
narrower than a normal curve with an SD of 1/(2√N), and the two ends are points like any other.
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy.special import gammaln

from exactstat.checks import Floats
from exactstat.contrasts.curves import Line
from exactstat.progress import Progress

_SPACING = 0.7  # of the first grid, in those SDs
_ZOOM = np.arange(-3, 4)  # a cell splits into seven
_BLOCK = 40_000  # points of the line times counts, at a time
_LOG_ZERO = -1e200  # stands for log 0, so that 0·log 0 is 0
_DEEPEST_PLAIN = 600.0  # a sum whose smallest terms are below exp(−this) is done in logs


class Group:
    def __init__(self, size: int) -> None:
        self.size = size
        self.counts = np.arange(size + 1.0)
        self._powers = np.array([self.counts, size - self.counts])
        factorials = gammaln(self.counts + 1)
        self._log_choices = factorials[-1] - factorials - factorials[::-1]

    def likely(self, p: Floats, depth: float) -> slice:
        """Counts outside which each tail is below exp(−depth) at every p, by Bernstein's bound."""
        if self.size < 4 * depth:
            return slice(0, None)
        mean = self.size * p
        reach = np.sqrt(2 * depth * mean * (1 - p)) + depth * 2 / 3
        return slice(max(int((mean - reach).min()), 0), int((mean + reach).max()) + 2)

    def log_masses(self, p: Floats, q: Floats, span: slice) -> Floats:
        logs = np.fmax(np.log([p, q]), _LOG_ZERO)
        masses: Floats = logs.T @ self._powers[:, span]
        masses += self._log_choices[span]
        return masses


@dataclass(frozen=True)
class Region:
    """The tables in which the second group's count is below `bounds[the first group's count]`."""

    first: Group
    second: Group
    bounds: Any

    def log_probability(self, line: Line, angles: Floats, depth: float, progress: Progress) -> Any:
        """At each angle, to within about exp(−depth)."""
        x, y = line.at(np.sin(angles) ** 2, np.cos(angles) ** 2)
        logs = np.empty(angles.size)
        block = max(_BLOCK // max(self.first.size, self.second.size), 8)
        for start in range(0, angles.size, block):
            progress(start / angles.size)
            part = slice(start, start + block)
            rows, columns = (
                self.first.likely(x.p[part], depth),
                self.second.likely(y.q[part], depth),
            )
            first = self.first.log_masses(x.p[part], x.q[part], rows)
            second = self.second.log_masses(y.q[part], y.p[part], columns)
            taken = np.minimum(self.bounds[rows] - columns.start, second.shape[1])
            add = _add_plainly if depth < _DEEPEST_PLAIN else _add_in_logs
            some = taken > 0
            logs[part] = add(first[:, some], second, taken[some] - 1)
        return np.where(logs > _LOG_ZERO / 2, logs, -np.inf)


def _add_plainly(first: Floats, second: Floats, last: Any) -> Any:
    tails = np.exp(second).cumsum(axis=1)[:, last]
    return np.log(np.einsum("ij,ij->i", np.exp(first), tails))


def _add_in_logs(first: Floats, second: Floats, last: Any) -> Any:
    terms = first + np.logaddexp.accumulate(second, axis=1)[:, last]
    peak = terms.max(axis=1, initial=-np.inf)
    return peak + np.log(np.exp(terms - peak[:, None]).sum(axis=1))


@dataclass(frozen=True)
class Grid:
    """The cells of the line that are still in question. Cell i is centred at i·`spacing`."""

    cells: Any
    spacing: float

    @classmethod
    def whole(cls, total: int) -> Self:
        count = int(np.pi * np.sqrt(total) / _SPACING) + 4
        return cls(np.arange(count + 1), np.pi / 2 / count)

    def survey(
        self, region: Region, line: Line, depth: float, progress: Progress
    ) -> tuple[float, Floats]:
        """The greatest log probability seen, and a ceiling on it in each cell."""
        points = np.unique(self.cells + np.array([[-1], [0], [1]]))
        logs = region.log_probability(line, points * self.spacing, depth, progress)
        best = logs.max()
        if best == -np.inf:
            return best, np.full(self.cells.size, best)
        heights, centres = np.exp(logs - best), points.searchsorted(self.cells)
        left, middle, right = heights[centres - 1], heights[centres], heights[centres + 1]
        # A parabola would rise by this slope term and a quarter of this curvature term.
        rise = abs(right - left) / 4 + abs(left + right - 2 * middle) / 2
        return best, best + np.log(middle + rise)

    def keeping(self, kept: Any) -> Self:
        return type(self)(self.cells[kept], self.spacing)

    def zoomed(self) -> Self:
        cells = (self.cells[:, None] * _ZOOM.size + _ZOOM).ravel()
        return type(self)(cells, self.spacing / _ZOOM.size)
