"""Maximum likelihood for counts in bins.

For a given spread the likelihood is concave in the location, which is then the root of a falling
score. That leaves a search over the spread alone, which needs no good start and no derivatives.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import patch, where
from exactstat.families.beta_integral import gauss_legendre
from exactstat.quantiles.curves import Curve
from exactstat.quantiles.numerics import exp_remainder, log_one_minus_exp, log_ratio
from exactstat.quantiles.point_likelihood import falling_root
from exactstat.quantiles.prepared import CumulatedHistogram

_NODES, _WEIGHTS = gauss_legendre(3)
_FARTHEST_LOG_SPREAD = 50.0


@dataclass(frozen=True)
class _Cells:
    """Bins that cover all x > 0, so that the first and the last are open on the log scale."""

    reference: float
    cuts: Floats  # log(edge / reference) of the edges between them
    widths: Floats  # on the log scale
    counts: Floats

    def terms(self, curve: Curve) -> tuple[Floats, Floats]:
        """Each cell's log probability, and the mean slope of the log density within it."""
        z = (self.cuts - curve.location) / curve.spread
        lower, upper = curve.log_tails(z)
        lower, upper = _padded(-np.inf, lower, 0.0), _padded(0.0, upper, -np.inf)
        from_below = lower[1:] < upper[:-1]
        outer = where(from_below, lower[1:], upper[:-1])
        fall = np.fmin(where(from_below, lower[:-1], upper[1:]) - outer, 0.0)
        log_mass = outer + log_one_minus_exp(fall)

        density = _padded(-np.inf, curve.log_density(z), -np.inf)
        slope = np.exp(density[1:] - log_mass) - np.exp(density[:-1] - log_mass)
        # Far out, those ratios have no digits left, and all the mass is at the inner edge.
        at_cuts = _padded(0.0, curve.slope(z), 0.0)
        slope = where(outer > -1e8, slope, where(from_below, at_cuts[1:], at_cuts[:-1]))

        def by_quadrature(start: Floats, width: Floats) -> tuple[Floats, Floats]:
            points = start + np.multiply.outer(_NODES, width)
            logs = curve.log_density(points)
            heights = _WEIGHTS[:, None] * np.exp(logs - logs[1])
            total = heights.sum(axis=0)
            mean_slope = (heights * curve.slope(points)).sum(axis=0) / total
            return logs[1] + np.log(width * total), mean_slope

        # The two tails of a narrow cell nearly cancel, but its density is nearly a polynomial.
        widths = self.widths / curve.spread
        narrow = (fall > -0.01) & (np.maximum(widths, self.widths) < 0.02) & (outer > -1e8)
        starts = np.concatenate([[-np.inf], z])
        return patch((log_mass, slope), narrow, by_quadrature, starts, widths)

    def location_score(self, curve: Curve) -> float:
        seen = self.counts > 0
        slopes = np.clip(self.terms(curve)[1][seen], -1e250, 1e250)
        return float(np.arcsinh(-np.average(slopes, weights=self.counts[seen])))

    def shortfall(self, curve: Curve) -> float:
        """How far the log-likelihood is below that of the observed shares.

        As a sum of positive terms it still feels one count among a billion.
        """
        log_mass, seen, n = self.terms(curve)[0], self.counts > 0, self.counts.sum()
        excess = exp_remainder(log_mass[seen] - np.log(self.counts[seen] / n))
        return float((self.counts[seen] * excess).sum() + n * np.exp(log_mass[~seen]).sum())

    def log_likelihood(self, curve: Curve) -> float:
        seen = self.counts > 0
        return float((self.counts[seen] * self.terms(curve)[0][seen]).sum())


def fit_bins(histogram: CumulatedHistogram, family: type[Curve]) -> tuple[Curve, float]:
    """The best curve and its log-likelihood, for a histogram that has one; NaN if not found."""
    cells = _cells(histogram)
    middles = np.concatenate(
        [cells.cuts[:1], cells.cuts[:-1] + cells.widths[1:-1] / 2, cells.cuts[-1:]]
    )
    location = float(np.average(middles, weights=cells.counts))
    scale = float(np.sqrt(np.average((middles - location) ** 2, weights=cells.counts)))
    # Counts that crowd into one bin say little about the spread, so the bin's width has a say.
    crowded = int(np.argmax(cells.counts[1:-1])) + 1
    scale = max(scale, float(cells.widths[crowded]) / 8)

    def best_at(log_spread: float) -> Curve:
        spread = scale * float(np.exp(log_spread))
        best = falling_root(
            lambda trial: cells.location_score(family(cells.reference, trial, spread)),
            location,
            spread / 2,
        )
        return family(cells.reference, best, spread)

    curve = best_at(_minimum(lambda log_spread: cells.shortfall(best_at(log_spread))))
    return curve, cells.log_likelihood(curve)


def _cells(histogram: CumulatedHistogram) -> _Cells:
    edges, counts = histogram.edges, np.diff(histogram.cumulative)
    if edges[0] > 0:
        edges, counts = np.append(0.0, edges), np.append(0.0, counts)
    if edges[-1] < np.inf:
        edges, counts = np.append(edges, np.inf), np.append(counts, 0.0)
    # A run of empty bins is one cell.
    kept = np.flatnonzero((counts[:-1] > 0) | (counts[1:] > 0))
    cuts, counts = edges[1:-1][kept], counts[np.append(kept, -1)]
    reference = float(cuts[np.argmin(abs(np.cumsum(counts[:-1]) - histogram.n / 2))])
    widths = _padded(np.inf, log_ratio(cuts[1:], cuts[:-1]), np.inf)
    return _Cells(reference, log_ratio(cuts, reference), widths, counts)


def _padded(first: float, middle: Floats, last: float) -> Floats:
    return np.concatenate([[first], middle, [last]])


def _minimum(function: Callable[[float], float]) -> float:
    """Where a function with one valley is least, by walking downhill from 0; NaN if nowhere."""
    from scipy.optimize import minimize_scalar

    step = 0.5
    here, ahead = function(0.0), function(step)
    position = 0.0
    if not ahead < here:
        step = -step
        ahead = function(step)
    while not ahead >= here:
        position += step
        if abs(position) > _FARTHEST_LOG_SPREAD:
            return np.nan
        here, ahead = ahead, function(position + step)
    found = minimize_scalar(
        lambda offset: function(position + offset),
        bounds=(-abs(step), abs(step)),
        method="bounded",
        options={"xatol": 1e-9},
    )
    return position + float(found.x) if found.success else np.nan
