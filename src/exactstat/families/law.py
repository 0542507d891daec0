"""The protocol that the generic algorithms are written against."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, Self

import numpy as np

from exactstat.checks import Floats
from exactstat.elementwise import log_complement, nowhere, patch, scalar, select_attributes, where

# The two sides. The tail on a side of k is X ≥ k for UP and X ≤ k for DOWN.
UP = scalar(1.0)
DOWN = scalar(-1.0)


class Law(ABC):
    """A log-concave pmf f(k) ∝ h(k)·exp(ηk) on the integers, with no argument checks.

    Every attribute and argument is a NumPy scalar or a flat array; counts are floats. The caller
    turns NumPy's warnings off.
    """

    # No limit is searched for outside this range of η.
    NATURAL_RANGE: ClassVar[tuple[float, float]] = (-200.0, 200.0)

    low: Floats  # the ends of the support of h, whatever η is; `high` may be infinite
    high: Floats
    mean: Floats
    variance: Floats  # 0 where one point has all the mass
    mode: Floats
    skew: Floats  # third cumulant over variance; it only starts searches, so it may be rough

    @abstractmethod
    def at(self, natural: Floats) -> Self:
        """The member of the same family with this η."""

    @abstractmethod
    def deviation(self, k: Floats) -> Floats:
        """k − mean, accurate even where the mean is within rounding of a large k."""

    @abstractmethod
    def log_mass_inside(self, k: Floats) -> Floats:
        """log f(k), for k from `low` to `high`."""

    @abstractmethod
    def step(self, k: Floats) -> Floats:
        """f(k + 1)/f(k)."""

    @abstractmethod
    def tail_ratio(self, k: Floats, side: Floats) -> Floats:
        """The tail's mass over f(k), for k beyond the mean on that side."""

    @abstractmethod
    def moment_ratio(self, k: Floats, side: Floats) -> Floats:
        """The tail's sum of |y − mean|·f(y) over f(k), for k beyond the mean on that side."""

    def end(self, side: Floats) -> Floats:
        return where(side > 0, self.high, self.low)

    def log_mass(self, k: Floats) -> Floats:
        return where((k < self.low) | (k > self.high), -np.inf, self.log_mass_inside(k))

    def log_drop(self, k: Floats, side: Floats) -> Floats:
        """log f(k − side) − log f(k): how much the mass fell on the step out to k."""
        return -side * np.log(self.step(k - (side + 1) / 2))

    def log_tail(self, k: Floats, side: Floats, log_mass: Floats | None = None) -> Floats:
        """The log of the tail's mass. Pass `log_mass` if log f(k) is at hand."""
        # Only a tail that lies beyond the mean is summed, and only a large one is a complement.
        inner = side * self.deviation(k) <= 0
        if nowhere(inner):
            log_mass = self.log_mass(k) if log_mass is None else log_mass
            return scale_mass(log_mass, self.tail_ratio(k, side))
        k, side = where(inner, k - side, k), where(inner, -side, side)
        if log_mass is None:
            log_mass = self.log_mass(k)
        else:
            log_mass = patch(log_mass, inner, Law.log_mass, self, k)
        outer = scale_mass(log_mass, self.tail_ratio(k, side))
        return patch(outer, inner, log_complement, outer)

    def select(self, index: Any) -> Self:
        return select_attributes(self, index)


def tail_reach(variance: Floats, depth: float) -> Floats:
    """How far from its mean a sum of yes-or-no trials has a tail below exp(−depth) (Bernstein)."""
    return depth / 3 + np.sqrt(depth**2 / 9 + 2 * depth * variance)


def scale_mass(log_mass: Floats, ratio: Floats) -> Floats:
    """log(mass·ratio), where the ratio means nothing at a point of no mass."""
    return where(log_mass > -np.inf, log_mass + np.log(ratio), -np.inf)
