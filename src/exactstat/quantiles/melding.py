"""The law of the contrast of L1 = X(B1) and U2 = Y(B2 + 1), with each B binomial.

It is the melded confidence distribution of Fay, Proschan and Brittain (2015). Only the ranks that
carry mass are visited, and the pairs are never formed. The caller turns NumPy's warnings off.
"""

from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.tails import rejection_bound
from exactstat.elementwise import patch, scalar, where
from exactstat.families.binomial import BinomialLaw
from exactstat.families.law import DOWN, UP, Law, tail_reach
from exactstat.quantiles.forms import Ranking
from exactstat.quantiles.numerics import log_one_minus_exp
from exactstat.quantiles.scales import Scale

_DEPTH = 60.0  # the counts that are left out have a mass below exp(−_DEPTH) on each side
_LOG_FAR = 24.0 - _DEPTH  # a smaller p-value may come from those counts
_LOG_NEGLIGIBLE = -28.0
_PIVOT_SAMPLE = 100
_PIECES, _MOST_BLOCKS = 32, 1 << 17


class Melding:
    def __init__(self, first: Ranking, second: Ranking, q: float, scale: Scale) -> None:
        self.first, self.second, self.scale = first, second, scale
        self.precisions = first.precision, second.precision
        self.laws = [BinomialLaw(scalar(g.n), scalar(q), scalar(1 - q)) for g in (first, second)]
        lows, masses = _kept_variable(first, self.laws[0], DOWN)
        self.lows = np.maximum(lows, scale.bounds.low)
        self.cumulative = np.append(0, masses.cumsum())
        self.highs, self.masses = _kept_variable(second, self.laws[1], UP)

    def log_cdf(self, theta: Floats) -> float:
        """The log of the probability that the contrast is at most θ."""
        log = self._log_mass(self._counts(theta))
        return min(log, 0.0) if log > _LOG_FAR else self._log_far_cdf(theta)

    def pair_at(self, tail: float) -> tuple[float, float]:
        """The two values with the least contrast at which the cdf is above `tail`.

        Each high has a range of lows still in question, and a round rules out about half of them.
        """
        bound, bottom = rejection_bound(scalar(tail)), self.scale.bounds.low
        start = self._counts(scalar(bottom))
        if self._log_mass(start) > bound:
            return bottom, np.inf
        live, best = start < self.lows.size, (np.nan, np.nan)
        highs, masses, start = self.highs[live], self.masses[live], start[live]
        stop, settled = np.full(start.size, self.lows.size), self.masses[~live].sum()
        while highs.size:
            middle = (start + stop) // 2
            contrasts = self.scale.combine(self.lows[middle], highs)
            sample = np.arange(0, highs.size, 1 + highs.size // _PIVOT_SAMPLE)
            chosen = sample[np.argsort(contrasts[sample])[sample.size // 2]]
            pivot = contrasts[chosen]
            # The middles move the ends too, so that rounding cannot stall the search.
            least = np.where(contrasts <= pivot, middle + 1, start)
            counts = self.lows.searchsorted(self.scale.first_at(highs, pivot), "right")
            counts = np.minimum(np.maximum(counts, least), stop)
            if np.log(settled + masses @ self.cumulative[counts]) <= bound:
                start = counts
            else:
                best = float(self.lows[middle[chosen]]), float(highs[chosen])
                stop = np.where(contrasts >= pivot, np.minimum(counts, middle), counts)
            if not (live := start < stop).all():
                settled += masses[~live] @ self.cumulative[start[~live]]
                highs, masses, start, stop = highs[live], masses[live], start[live], stop[live]
        return best

    def _edge(self, highs: Floats, theta: Floats) -> Floats:
        """The greatest low that gives at most θ, ties included. Between infinities, any does."""
        first = self.scale.first_at(highs, theta)
        slack = self.scale.slack(first, highs, theta, self.precisions)
        return np.where(np.isnan(first), np.inf, first + slack)

    def _counts(self, theta: Floats) -> Any:
        """For each high, how many lows give at most θ."""
        return self.lows.searchsorted(self._edge(self.highs, theta), "right")

    def _log_mass(self, counts: Any) -> float:
        return float(np.log(self.masses @ self.cumulative[counts]))

    def _log_far_cdf(self, theta: Floats) -> float:
        """The sum over all of B2, in blocks that are split until they are level or negligible."""

        def log_given(count: Floats) -> Floats:
            edge = self._edge(self.second.read(count + 1, UP), theta)
            return self.laws[0].log_tail(self.first.count(edge, DOWN), DOWN)

        start, stop, total = np.zeros(1), np.array([self.second.n + 1.0]), -np.inf
        while start.size:
            cuts = start[:, None] + np.floor(np.outer(stop - start, np.linspace(0, 1, _PIECES + 1)))
            is_block = cuts[:, 1:] > cuts[:, :-1]
            start, stop = cuts[:, :-1][is_block], cuts[:, 1:][is_block]
            mass, least = _log_block_masses(self.laws[1], start, stop), log_given(start)
            most = patch(least, stop - start > 1, log_given, stop - 1)
            floor = np.logaddexp.reduce(mass + least, initial=total)
            doubtful = (most > least) & (mass + most > floor + _LOG_NEGLIGIBLE)
            if doubtful.sum() * min(_PIECES, (stop - start).max()) > _MOST_BLOCKS:
                doubtful[:] = False  # so many blocks are each close to level on the log scale
            total = np.logaddexp.reduce((mass + (least + most) / 2)[~doubtful], initial=total)
            start, stop = start[doubtful], stop[doubtful]
        return float(total)


def _kept_variable(ranking: Ranking, law: BinomialLaw, side: Floats) -> tuple[Floats, Floats]:
    if (key := (float(law.p), side)) not in ranking.variables:
        ranking.variables[key] = _variable(ranking, law, side)
    return ranking.variables[key]


def _variable(ranking: Ranking, law: Law, side: Floats) -> tuple[Floats, Floats]:
    """The rising values of X(B) for DOWN or of X(B + 1) for UP, and their masses."""
    reach = tail_reach(law.variance, _DEPTH)
    shift = int(side == UP)
    first = max(float(np.floor(law.mean - reach)), 0) + shift
    last = min(float(np.ceil(law.mean + reach)), ranking.n) + shift
    ends = [first, last + 1, 1, ranking.n + 1]
    cuts = np.sort(
        np.clip(np.append(ranking.steps(first, last), ends), first, last + 1), kind="stable"
    )
    cuts = cuts[np.append(True, cuts[1:] > cuts[:-1])]
    masses = np.exp(_log_block_masses(law, cuts[:-1] - shift, cuts[1:] - shift))
    return ranking.read((cuts[:-1] + cuts[1:] - 1) // 2, side), masses / masses.sum()


def _log_block_masses(law: Law, start: Floats, stop: Floats) -> Floats:
    """log P(start ≤ B < stop)."""

    def from_tails(start: Floats, stop: Floats) -> Floats:
        up = start > law.mean
        side = where(up, UP, DOWN)
        whole = law.log_tail(where(up, start, stop - 1), side)
        rest = law.log_tail(where(up, stop, start - 1), side)
        return whole + log_one_minus_exp(np.minimum(rest - whole, 0.0))

    return patch(law.log_mass(start), stop - start > 1, from_tails, start, stop)
