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
from scipy.special import ndtri_exp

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

_TIE = 1e-11  # scores or probabilities this close, relatively, are equal
_INFINITE = 1e100  # stands for an infinite score, so that two of them tie
_PRECISION = 1e-9  # of a log p-value
_NEGLIGIBLE = 28.0  # terms this far below the answer, in logs, are left out
_SHORTEST = 1e-8  # stretch of η, in SDs
_STRIDE = 0.45  # of the way to the limit; a stretch of half the way would just fail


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
        """Advance η from the left, over stretches that the third fact shows to be rejected."""
        if not self.scale.estimate(self.cells) > self.scale.bounds.low:
            return self.scale.bounds.low
        (a, b, c, d), log_alpha = self.cells, float(np.log(at_most(alpha, 1 - 1e-9))) + _TIE
        pace = _Pace(float(self.scale.moments(Lower(a, b), Lower(d, c))[1]), log_alpha)
        # Up to here, all the tables with an estimate above the lowest have less probability than α.
        start = log_alpha - float(np.log(2 * (a + b + c + d)))
        step, region = -start / 2, self.guess
        grid, end = self.grid, np.inf  # no other cell exceeds α before `end`
        while True:
            low, high = self.scale.at(scalar(start)), self.scale.at(scalar(start + step))
            region = self._region(low, high, region)
            best, live = self._above(log_alpha, region, high, grid, _waiting(progress, pace.done))
            if not live.cells.size:
                start += step
                if start > end - pace.shortest / 2:
                    grid, end = self.grid, np.inf
                step = min(pace.after_clearing(step, best), end - start)
            elif step > pace.shortest:
                grid, end, step = live, start + step, pace.after_failing(step, best)
            else:
                # Many scores tie where the groups are equal, so a limit can be exactly there.
                return float(low) if abs(start) > 2 * step else self.scale.neutral

    def _above(
        self, log_alpha: float, region: Region, theta: Floats, grid: Grid, progress: Progress
    ) -> tuple[float, Grid]:
        """About the region's greatest log probability, and the cells where it may exceed α.

        There are no such cells unless it does exceed α somewhere.
        """
        line = self.scale.line(theta)
        while True:
            best, ceilings = grid.survey(region, line, _NEGLIGIBLE - log_alpha, progress)
            grid = grid.keeping(ceilings > log_alpha)
            if best > log_alpha or not grid.cells.size:
                return best, grid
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
        pair = at_least(second - np.array([[0], [1]]), 0.0)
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


class _Pace:
    """Chooses the length of each stretch of η. A poor choice costs time, but never the answer."""

    def __init__(self, spread: float, log_alpha: float) -> None:
        self.spread, self.target = spread, ndtri_exp(log_alpha)
        self.shortest = max(_SHORTEST * min(spread, 1.0), 1e-13)
        self.slack, self.done = np.inf, 0.0

    def after_clearing(self, step: float, log_bound: float) -> float:
        before, self.slack = self.slack, self._slack(log_bound)
        stalling = self.slack >= 0.8 * before
        return self._taken(min(np.inf if stalling else _STRIDE * (self.slack + step), 1.5 * step))

    def after_failing(self, step: float, log_bound: float) -> float:
        self.slack = np.inf
        wanted = _STRIDE * (self._slack(log_bound) + 2 * step)
        return self._taken(min(max(wanted, step / 3), step / 2))

    def _slack(self, log_bound: float) -> float:
        """How far the bound is from α, in η. It is about the p-value one more stretch along."""
        return float(self.spread * (self.target - ndtri_exp(min(log_bound, 0.0))))

    def _taken(self, step: float) -> float:
        step = max(step, self.shortest)
        self.done = max(self.done, float(np.log(step) / np.log(self.shortest)))
        return step


def _waiting(progress: Progress, fraction: float) -> Progress:
    """A callback that can cancel a step, but keeps to one fraction during it."""
    return lambda _: progress(fraction)
