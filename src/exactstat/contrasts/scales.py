"""The two ways to compare risks. Limits are searched for in η: artanh(difference) or log(ratio)."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_floats, as_ratios, require
from exactstat.contrasts.curves import Line
from exactstat.contrasts.variables import Lower
from exactstat.elementwise import at_most, scalar, where
from exactstat.interval import Interval

# Events and non-events of the first group, and then of the second.
Cells = tuple[Floats, Floats, Floats, Floats]


class Scale(ABC):
    NATURAL_RANGE: ClassVar[tuple[float, float]] = (-200.0, 200.0)
    name: ClassVar[str]
    bounds: ClassVar[Interval]
    neutral: ClassVar[float]
    is_ratio: ClassVar[bool]

    @abstractmethod
    def check(self, theta: ArrayLike, name: str) -> Floats: ...

    @abstractmethod
    def at(self, natural: Floats) -> Floats:
        """θ from η."""

    @abstractmethod
    def mirror(self, theta: Floats) -> Floats:
        """θ with the groups exchanged."""

    @abstractmethod
    def line(self, theta: Floats) -> Line: ...

    @abstractmethod
    def weights(self, theta: Floats) -> tuple[Floats, Floats]:
        """u and v, the larger of them 1, such that u·p1 − v·p2 is constant along the line."""

    @abstractmethod
    def estimate(self, cells: Cells) -> Floats: ...

    @abstractmethod
    def remarks(self, cells: Cells) -> dict[str, Any]:
        """Notes on zero and full cells, each with whether it applies."""

    @abstractmethod
    def moments(self, x: Lower, y: Lower) -> tuple[Floats, Floats, Floats]:
        """About the mean, SD and skewness of η, if the two risks are X and 1 − Y."""


class Difference(Scale):
    name, bounds, neutral, is_ratio = "difference", Interval(-1.0, 1.0), 0.0, False

    def check(self, theta: ArrayLike, name: str) -> Floats:
        difference = as_floats(theta, name)
        require(abs(difference) <= 1, difference, name, "must be from −1 to 1")
        return difference

    def at(self, natural: Floats) -> Floats:
        return np.tanh(natural)

    def mirror(self, theta: Floats) -> Floats:
        return 0.0 - theta

    def line(self, theta: Floats) -> Line:
        return Line.of_difference(theta)

    def weights(self, theta: Floats) -> tuple[Floats, Floats]:
        return scalar(1), scalar(1)

    def estimate(self, cells: Cells) -> Floats:
        a, b, c, d = cells
        return (a * d - b * c) / ((a + b) * (c + d))

    def remarks(self, cells: Cells) -> dict[str, Any]:
        a, b, c, d = cells
        return {
            "Neither group has an event, so the difference is estimated as 0.": a + c == 0,
            "Everyone has the event, so the difference is estimated as 0.": b + d == 0,
            "One risk is 0 and the other is 1, so the estimate is at an end of its range.": (
                (a + d == 0) | (b + c == 0)
            ),
        }

    def moments(self, x: Lower, y: Lower) -> tuple[Floats, Floats, Floats]:
        sd = np.hypot(x.sd, y.sd)
        skewness = x.skewness * (x.sd / sd) ** 3 + y.skewness * (y.sd / sd) ** 3
        mean = x.mean * y.mean - x.mean_complement * y.mean_complement
        spread = sd / ((x.mean + y.mean) * (x.mean_complement + y.mean_complement))
        centre = np.arctanh(np.clip(mean, -1 + 2e-16, 1 - 2e-16)) + mean * spread**2
        return centre, spread, skewness + 6 * mean * spread


class Ratio(Scale):
    name, bounds, neutral, is_ratio = "ratio", Interval(0.0, np.inf), 1.0, True

    def check(self, theta: ArrayLike, name: str) -> Floats:
        return as_ratios(theta, name) + 0.0

    def at(self, natural: Floats) -> Floats:
        return np.exp(natural)

    def mirror(self, theta: Floats) -> Floats:
        return 1 / theta

    def line(self, theta: Floats) -> Line:
        return Line.of_ratio(theta)

    def weights(self, theta: Floats) -> tuple[Floats, Floats]:
        return at_most(1 / theta, 1.0), at_most(theta, 1.0)

    def estimate(self, cells: Cells) -> Floats:
        a, b, c, d = cells
        return a * (c + d) / (c * (a + b))

    def remarks(self, cells: Cells) -> dict[str, Any]:
        a, b, c, d = cells
        return {
            "Neither group has an event, so the risk ratio is undefined.": a + c == 0,
            "The first group has no events, so the ratio is estimated as 0.": (a == 0) & (c > 0),
            "The second group has no events, so the ratio is estimated as ∞.": (a > 0) & (c == 0),
            "Everyone has the event, so the ratio is estimated as 1.": b + d == 0,
        }

    def moments(self, x: Lower, y: Lower) -> tuple[Floats, Floats, Floats]:
        first = where(x.events > 0, x.mean, 0.5 / (x.others + 1))
        one, two = x.sd / first, y.sd / y.mean_complement
        spread = np.hypot(one, two)
        third = (x.skewness - 3 * one) * one**3 + (y.skewness + 3 * two) * two**3
        centre = np.log(first / y.mean_complement) + (two**2 - one**2) / 2
        return centre, spread, third / spread**3


DIFFERENCE, RATIO = Difference(), Ratio()
