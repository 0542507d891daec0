"""The likelihood of values known only to lie in ranges: bins, or the bounds of censored values."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import patch, where
from exactstat.families.beta_integral import gauss_legendre
from exactstat.quantiles.curves import Curve
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.numerics import exp_remainder, log_one_minus_exp, log_ratio

_NODES, _WEIGHTS = gauss_legendre(3)


@dataclass(frozen=True)
class Ranges:
    """Ranges of x > 0, whose ends are indices into 0, the `cuts` and ∞."""

    reference: float
    cuts: Floats  # log(x / reference)
    first: Any
    last: Any
    widths: Floats  # on the log scale
    counts: Floats

    @classmethod
    def of(cls, low: Floats, high: Floats, counts: Floats, reference: float) -> Self:
        """Each range has low < high, and an end that is neither 0 nor ∞."""
        ends, index = np.unique(np.concatenate([low, high, [0, np.inf]]), return_inverse=True)
        first, last = index[:-2].reshape(2, -1)
        cuts = log_ratio(ends[1:-1], reference)
        return cls(reference, cuts, first, last, log_ratio(high, low), counts)

    @property
    def n(self) -> float:
        return float(self.counts.sum())

    @property
    def middles(self) -> Floats:
        """The log of each range's middle, or of the one end that it has."""
        ends = _padded(self.cuts[0], self.cuts, self.cuts[-1])
        low = ends[self.first]
        middles = np.where(np.isinf(self.widths), low, low + self.widths / 2)
        return where(self.first == 0, ends[self.last], middles)

    def terms(self, curve: Curve) -> tuple[Floats, Floats]:
        """Each range's log probability, and the mean slope of the log density within it.

        Several curves give a column each.
        """
        first, last = self.first, self.last
        z = (_down(self.cuts, curve) - curve.location) / curve.spread
        lower, upper = curve.log_tails(z)
        lower, upper = _padded(-np.inf, lower, 0.0), _padded(0.0, upper, -np.inf)
        from_below = lower[last] < upper[first]
        outer = where(from_below, lower[last], upper[first])
        fall = np.fmin(where(from_below, lower[first], upper[last]) - outer, 0.0)
        log_mass = outer + log_one_minus_exp(fall)

        density = _padded(-np.inf, curve.log_density(z), -np.inf)
        slope = np.exp(density[last] - log_mass) - np.exp(density[first] - log_mass)
        # Far out, those ratios have no digits left, and all the mass is at the inner edge.
        at_cuts = _padded(0.0, curve.slope(z), 0.0)
        slope = where(outer > -1e8, slope, where(from_below, at_cuts[last], at_cuts[first]))

        def by_quadrature(start: Floats, width: Floats, spread: float) -> tuple[Floats, Floats]:
            points, chosen = start + np.multiply.outer(_NODES, width), replace(curve, spread=spread)
            logs = chosen.log_density(points)
            heights = (_WEIGHTS * np.exp(logs - logs[1]).T).T
            total = heights.sum(axis=0)
            mean_slope = (heights * chosen.slope(points)).sum(axis=0) / total
            return logs[1] + np.log(width * total), mean_slope

        # The two tails of a narrow range nearly cancel, but its density is nearly a polynomial.
        logged = _down(self.widths, curve)
        widths = logged / curve.spread
        narrow = (fall > -0.01) & (np.maximum(widths, logged) < 0.02) & (outer > -1e8)
        starts = _padded(-np.inf, z, np.inf)[first]
        return patch((log_mass, slope), narrow, by_quadrature, starts, widths, curve.spread)

    def total_slope(self, curve: Curve) -> float:
        seen = self.counts > 0
        return float((self.counts[seen] * np.clip(self.terms(curve)[1][seen], -1e250, 1e250)).sum())

    def log_likelihood(self, curve: Curve) -> Any:
        seen = self.counts > 0
        return (_down(self.counts[seen], curve) * self.terms(curve)[0][seen]).sum(axis=0)

    def shortfall(self, curve: Curve) -> Any:
        return -self.log_likelihood(curve)


class Bins(Ranges):
    """Ranges that cover all x > 0 once."""

    @classmethod
    def of_histogram(cls, histogram: CumulatedHistogram) -> Self:
        edges, counts = histogram.edges, np.diff(histogram.cumulative)
        if edges[0] > 0:
            edges, counts = np.append(0.0, edges), np.append(0.0, counts)
        if edges[-1] < np.inf:
            edges, counts = np.append(edges, np.inf), np.append(counts, 0.0)
        # A run of empty bins is one range.
        kept = np.flatnonzero((counts[:-1] > 0) | (counts[1:] > 0))
        cuts, counts = edges[1:-1][kept], counts[np.append(kept, -1)]
        reference = float(cuts[np.argmin(abs(np.cumsum(counts[:-1]) - histogram.n / 2))])
        return cls.of(np.append(0.0, cuts), np.append(cuts, np.inf), counts, reference)

    def shortfall(self, curve: Curve) -> Any:
        """How far the log-likelihood is below that of the observed shares.

        As a sum of positive terms it still feels one count among a billion.
        """
        log_mass, seen, n = self.terms(curve)[0], self.counts > 0, self.counts.sum()
        counts = _down(self.counts[seen], curve)
        excess = exp_remainder(log_mass[seen] - np.log(counts / n))
        return (counts * excess).sum(axis=0) + n * np.exp(log_mass[~seen]).sum(axis=0)


def _down(values: Floats, curve: Curve) -> Floats:
    return values[:, None] if np.ndim(curve.spread) else values


def _padded(first: float, middle: Floats, last: float) -> Floats:
    padded = np.empty((len(middle) + 2, *middle.shape[1:]))
    padded[0], padded[1:-1], padded[-1] = first, middle, last
    return padded
