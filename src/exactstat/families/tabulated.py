"""A law given by a table of its log weights, with η = log(ratio)."""

from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import SMALL_CHUNK, clip, patch
from exactstat.families import summation
from exactstat.families.distribution import Distribution
from exactstat.families.law import DOWN, UP, Law


class Weights(Protocol):
    """Log-concave weights h on the counts from `low` to `high`, smooth where they vary slowly.

    They are read as ratios, which keep their digits where log h itself is huge.
    """

    low: Floats
    high: Floats

    def log_ratio(self, k: Floats, shift: Floats, natural: Floats) -> Floats:
        """log f(k + shift)/f(k) at this η, where h is 0 outside the support.

        `shift` may be a fraction where h is smooth.
        """

    def curvature(self, k: Floats) -> Floats:
        """About how much the slope of log h falls with each count near k."""

    def peak(self, natural: Floats) -> Floats:
        """Where f would be highest between the counts, to within half a count."""


class TabulatedLaw(summation.SummedLaw):
    def __init__(self, weights: Weights, natural: Floats) -> None:
        self.weights, self.natural = weights, natural
        self.low, self.high = weights.low, weights.high

    def _normalize(self) -> None:
        peak = self.weights.peak(clip(self.natural, *self.NATURAL_RANGE))
        near = np.rint(peak)
        mode = near + (self._log_ratio(near, UP) > 0) - (self._log_ratio(near, DOWN) > 0)
        total, self.offset, self.variance = self._moments_about(mode)
        self.mode, self.log_total = mode, np.log(total)
        self.mean = mode + self.offset
        self.skew = clip(2 * (self.mean - peak), -1.0, 1.0)

    def at(self, natural: Floats) -> Self:
        return type(self)(self.weights, natural)

    def log_mass_inside(self, k: Floats) -> Floats:
        return self._log_ratio(self.mode, k - self.mode) - self.log_total

    def step(self, k: Floats) -> Floats:
        return np.exp(self._log_ratio(k, UP))

    def _log_ratio(self, k: Floats, shift: Floats) -> Floats:
        return self.weights.log_ratio(k, shift, self.natural)

    def _sums(self, k: Floats, side: Floats) -> summation.Sums:
        slope, curvature = -self._log_ratio(k, side), self.weights.curvature(k)
        reach = summation.length(slope - curvature / 2, curvature)
        has_terms = abs(slope) < np.inf
        long = has_terms & (reach > summation.LONG) & (curvature < 1 / summation.LONG)
        sums = patch(
            summation.FIRST_TERM, has_terms & ~long,
            summation.add_terms, _term_ratio, reach.ndim, self, k, side,
        )  # fmt: skip
        return patch(sums, long, summation.integrate_terms, _log_term, reach, self, k, side)


def _term_ratio(t: Floats, law: TabulatedLaw, k: Floats, side: Floats) -> Floats:
    return np.exp(law._log_ratio(k + side * (t - 1), side))


def _log_term(t: Floats, law: TabulatedLaw, k: Floats, side: Floats) -> Floats:
    return law._log_ratio(k, side * t)


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Tabulated(Distribution):
    """Masses in proportion to h(k)·ratio^k. An array of ratios shares the one table of weights."""

    weights: Weights
    ratio: Any

    _chunk = SMALL_CHUNK

    def __init__(self, weights: Weights, ratio: Floats) -> None:
        vars(self)["weights"] = weights
        self._store(ratio=ratio)

    @property
    def _arrays(self) -> dict[str, Any]:
        return {"ratio": self.ratio}

    def _law(self, *parameters: Floats) -> Law:
        return TabulatedLaw(self.weights, np.log(*parameters))
