"""A family's likelihood for exact values and ranges together: its peak, and its profiles.

For a given spread the likelihood is concave in the location, which is then the root of a falling
score. That leaves a search over the spread alone, which needs no good start and no derivatives.
For ranges alone, whose likelihood is slow to compute, Newton's method is tried first.
NumPy's warnings are the caller's to turn off.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.quantiles.curves import Curve
from exactstat.quantiles.methods import Family
from exactstat.quantiles.newton import lowest_point, profile_limits
from exactstat.quantiles.numerics import falling_root, valley
from exactstat.quantiles.point_likelihood import Logs
from exactstat.quantiles.range_likelihood import Ranges

_FARTHEST_LOG = 1500.0  # no float is this far from another on the log scale


@dataclass(frozen=True)
class Likelihood:
    """The two kinds of data measure their logs from one `reference`."""

    family: Family
    reference: float
    points: Logs | None = None
    ranges: Ranges | None = None

    @property
    def n(self) -> float:
        return sum(part.n for part in (self.points, self.ranges) if part)

    def log(self, curve: Curve) -> float:
        total = float(self.ranges.log_likelihood(curve)) if self.ranges else 0.0
        if points := self.points:
            density = self.family.mean_log_density(points, curve)
            total += points.n * float(density - np.log(self.reference) - points.centre)
        return total

    def shortfall(self, curve: Curve) -> float:
        """Minus the log-likelihood, less a constant that would cost it digits."""
        total = float(self.ranges.shortfall(curve)) if self.ranges else 0.0
        if points := self.points:
            total -= points.n * self.family.mean_log_density(points, curve)
        return total

    def peak(self) -> Curve:
        """The best curve, for data that have one; NaN if it is not found."""
        if not self.ranges:
            assert self.points
            return self.family.fit_points(self.points)
        location, scale = self._start(self.ranges)
        if not self.points:
            u, v = lowest_point(lambda u, v: self._surface(location + scale * u, scale * np.exp(v)))
            if np.isfinite(u):
                return self._curve(location + scale * u, scale * float(np.exp(v)))

        def best_at(log_spread: float) -> Curve:
            spread = scale * float(np.exp(log_spread))
            best = falling_root(
                lambda at: self._score(self._curve(at, spread)), location, spread / 2
            )
            return self._curve(best, spread)

        return best_at(valley(lambda log_spread: self.shortfall(best_at(log_spread)), 0.5, 1e-9)[0])

    def quantile_limits(self, peak: Curve, q: Floats, z: Floats) -> Floats:
        """For each pair, the q-quantile at which the signed root of the profile's deviance is z."""
        estimate = peak.location + peak.spread * peak.point(q)

        def surface(u: Floats, v: Floats) -> Floats:
            spread = peak.spread * np.exp(v)
            offset = spread * self._curve(0.0, spread).point(np.broadcast_to(q, v.shape))
            return self._surface(estimate + peak.spread * u - offset, spread)

        shift = np.full(q.size, np.nan) if self.points else profile_limits(surface, z)
        limits = peak.from_log(estimate + peak.spread * shift)
        for i in np.flatnonzero(np.isnan(shift)):
            limits[i] = self._searched_limit(peak, q[i], z[i])
        return limits

    def _surface(self, location: Floats, spread: Floats) -> Floats:
        assert self.ranges
        found: Floats = self.ranges.shortfall(self._curve(location.ravel(), spread.ravel()))
        return found.reshape(spread.shape)

    def _searched_limit(self, peak: Curve, q: float, z: float) -> float:
        def offset(spread: float) -> float:
            return spread * float(self._curve(0.0, spread).point(np.array([q]))[0])

        least, estimate = self.shortfall(peak), peak.location + offset(peak.spread)
        step = min(self.n**-0.5, 0.5)

        @cache
        def excess(shift: float) -> float:
            if abs(shift) > _FARTHEST_LOG:
                return np.nan

            def shortfall(log_spread: float) -> float:
                # A far quantile needs a wide curve, and a narrow start would overflow.
                spread = float(np.hypot(peak.spread, shift / 10) * np.exp(log_spread))
                return self.shortfall(self._curve(estimate + shift - offset(spread), spread))

            rise = valley(shortfall, step, 1e-4 * step)[1] - least if shift else 0.0
            return z - float(np.sign(shift) * np.sqrt(2 * np.clip(rise, 0.0, 1e300)))

        reach = peak.spread * step * max(abs(z), 0.1)
        shift = falling_root(excess, 0.0, 2 * reach, tolerance=1e-7)
        return float(peak.from_log(np.copysign(np.inf, z) if np.isnan(shift) else estimate + shift))

    def _curve(self, location: Any, spread: Any) -> Curve:
        return self.family.curve(self.reference, location, spread)

    def _score(self, curve: Curve) -> float:
        total = sum(part.total_slope(curve) for part in (self.points, self.ranges) if part)
        return float(np.arcsinh(-total / self.n))

    def _start(self, ranges: Ranges) -> tuple[float, float]:
        """A rough location and spread."""
        logs, weights = ranges.middles, ranges.counts
        if points := self.points:
            logs = np.append(logs, points.centre + points.deviations)
            ones = np.ones(points.deviations.size)
            weights = np.append(weights, ones if points.weights is None else points.weights)
        location = float(np.average(logs, weights=weights))
        scale = float(np.sqrt(np.average((logs - location) ** 2, weights=weights)))
        # Counts that crowd into one range say little about the spread, so its width has a say.
        is_closed = np.isfinite(ranges.widths)
        crowded = np.argmax(np.where(is_closed, ranges.counts, -1))
        return location, max(scale, float(ranges.widths[crowded]) / 8 if is_closed.any() else 0.0)
