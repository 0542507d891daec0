"""The exact unconditional score test (Chan and Zhang, 1999).

Its p-value is the greatest probability, along the null line, of a score as high as the one seen.
Three facts make it quick:

1. The score rises with the first count and falls with the second, so the region is a staircase.
2. At a fixed s the line's first risk rises with θ and its second falls, and so a staircase's
   probability rises.
3. Every score falls as θ rises. So from θ = a to b the p-value is at most the greatest probability
   at b of the tables whose score at a reaches the observed score at b.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.contrasts.inversion import OneSidedTest
from exactstat.contrasts.scales import Cells, Scale
from exactstat.contrasts.score import likeliest, score
from exactstat.contrasts.supremum import Grid, Group, Region
from exactstat.contrasts.variables import Lower
from exactstat.discrete.search import innermost
from exactstat.elementwise import at_least, at_most, clip, scalar
from exactstat.families.binomial import BinomialLaw
from exactstat.families.law import UP, Law
from exactstat.progress import Progress, portion

_TIE = 1e-11  # scores this close, relatively, are equal
_INFINITE = 1e100  # stands for an infinite score, so that two of them tie
_PRECISION = 1e-9  # of a log p-value
_NEGLIGIBLE = 28.0  # terms this far below the answer, in logs, are left out
_REACH = 64.0  # of η
_LEVELS = 38  # of halving, which leaves a stretch of η 5e-10 long


class UnconditionalTest(OneSidedTest):
    monotone = False

    def log_pvalue(self, scale: Scale, cells: Cells, theta: Floats, progress: Progress) -> Any:
        return self._each(_Table.log_pvalue, 0.0, scale, cells, theta, progress)

    def limit(self, scale: Scale, cells: Cells, alpha: float, progress: Progress) -> Any:
        return self._each(_Table.limit, scale.bounds.low, scale, cells, scalar(alpha), progress)

    def _each(
        self,
        compute: Callable[["_Table", Floats, Progress], float],
        if_empty: float,
        scale: Scale,
        cells: Cells,
        values: Floats,
        progress: Progress,
    ) -> Any:
        elements = np.broadcast(values, *cells)
        results = np.full(elements.size, if_empty)
        for index, (value, a, b, c, d) in enumerate(elements):
            if self.informative((a, b, c, d)):
                step = portion(progress, index, elements.size)
                with np.errstate(all="ignore"):
                    results[index] = compute(_Table(scale, (a, b, c, d)), value, step)
        return results.reshape(elements.shape)[()]


class _Table:
    def __init__(self, scale: Scale, cells: Cells) -> None:
        a, b, c, d = cells
        self.scale, self.cells = scale, cells
        first, second = Group(int(a + b)), Group(int(c + d))
        self.grid = Grid.whole(first.size + second.size)
        self.support = BinomialLaw(c + d, scalar(0.5), scalar(0.5))
        self.guess = Region(first, second, np.rint(c + (first.counts - a) * (c + d) / (a + b)))

    def log_pvalue(self, theta: Floats, progress: Progress) -> float:
        line, region = self.scale.line(theta), self._region(theta, theta, self.guess)
        depth, found, grid = _NEGLIGIBLE - self._log_likelihood(theta), -np.inf, self.grid
        step = portion(progress, 0, 2)  # the first survey is about half of the work
        while grid.cells.size:
            best, ceilings = grid.survey(region, line, depth, step)
            found, step = max(found, best), _waiting(progress, 0.5)
            grid = grid.keeping(ceilings > found + _PRECISION * (1 - found / 100)).zoomed()
        return min(found, 0.0)

    def limit(self, alpha: Floats, progress: Progress) -> float:
        """Halve stretches of η from the left, dropping those that the third fact rules out."""
        lowest, log_alpha = scalar(self.scale.bounds.low), float(np.log(at_most(alpha, 1 - 1e-9)))
        if not self.scale.estimate(self.cells) > lowest:
            return float(lowest)
        pending, deepest = [(-_REACH, 0, self.guess, self.grid)], 0
        while True:
            start, level, region, grid = pending.pop()
            deepest = max(deepest, level)
            length = 2 * _REACH / 2**level
            low, high = self.scale.at(scalar(start)), self.scale.at(scalar(start + length))
            region = self._region(low, high, region)
            grid = self._above(log_alpha, region, high, grid, _waiting(progress, deepest / _LEVELS))
            if not grid.cells.size:
                continue
            if level == _LEVELS:
                return float(low)
            pending += [(at, level + 1, region, grid) for at in (start + length / 2, start)]

    def _above(
        self, log_alpha: float, region: Region, theta: Floats, grid: Grid, progress: Progress
    ) -> Grid:
        """The cells where the region's probability may exceed α: none if it does so nowhere."""
        line = self.scale.line(theta)
        while True:
            best, ceilings = grid.survey(region, line, _NEGLIGIBLE - log_alpha, progress)
            grid = grid.keeping(ceilings > log_alpha + 1e-11)
            if best > log_alpha + 1e-11 or not grid.cells.size:
                return grid
            grid = grid.zoomed()

    def _region(self, theta: Floats, observed_at: Floats, near: Region) -> Region:
        """The tables whose score at `theta` reaches the observed score at `observed_at`."""
        observed = clip(score(self.scale, self.cells, observed_at), -_INFINITE, _INFINITE)
        threshold = observed - _TIE * (1 + abs(observed))
        start, counts = near.bounds.astype(float), near.first.counts
        bounds, _ = innermost(
            self._scores, self.support, UP, threshold, start, scalar(0), counts, theta
        )
        return Region(near.first, near.second, bounds.astype(np.intp))

    def _scores(
        self, _: Law, second: Floats, side: Floats, first: Floats, theta: Floats
    ) -> tuple[Floats, Floats]:
        a, b, c, d = self.cells
        pair = at_least(np.stack([second, second - 1]), 0.0)
        scores = score(self.scale, (first, a + b - first, pair, c + d - pair), theta)
        here, before = clip(scores, -_INFINITE, _INFINITE)
        return here, before - here

    def _log_likelihood(self, theta: Floats) -> float:
        """The observed table's greatest log probability, which the p-value is never below."""
        (a, b, c, d), line = self.cells, self.scale.line(theta)
        x, y = line.at(*likeliest(line, self.cells))
        first, second = Lower(a, b), Lower(d, c)
        return float(
            first.log_mass(x, first.shortfall(x)) + second.log_mass(y, second.shortfall(y))
        )


def _waiting(progress: Progress, fraction: float) -> Progress:
    """A callback that can cancel a step, but keeps to one fraction during it."""
    return lambda _: progress(fraction)
