"""Null hypotheses as curves in the unit square.

A curve falls from the left or top edge to the bottom or right edge as s goes from 0 to 1. For two
risks, x is the first group's risk and y is 1 minus the second's. Every coordinate is kept with its
complement, and s with r = 1 − s, as sums of positive terms: no digits are lost near an edge.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from exactstat.checks import Floats
from exactstat.elementwise import at_least, at_most, select_attributes


class Coordinate(NamedTuple):
    p: Floats
    q: Floats  # 1 − p
    speed: Floats  # |dp/ds|

    def complement(self) -> "Coordinate":
        return Coordinate(self.q, self.p, self.speed)


class Curve(ABC):
    @abstractmethod
    def at(self, s: Floats, r: Floats) -> tuple[Coordinate, Coordinate]: ...

    def select(self, index: Any) -> Self:
        return select_attributes(self, index)


@dataclass
class Line(Curve):
    """A straight curve, by the margins that it leaves on each side and its extent between them."""

    left: Floats
    width: Floats
    right: Floats
    bottom: Floats
    height: Floats
    top: Floats

    @classmethod
    def of_difference(cls, difference: Floats) -> Self:
        above, below = at_least(difference, 0.0), at_least(-difference, 0.0)
        extent = 1 - abs(difference)
        return cls(above, extent, below, above, extent, below)

    @classmethod
    def of_ratio(cls, ratio: Floats) -> Self:
        width, height = at_most(ratio, 1.0), at_most(1 / ratio, 1.0)
        bottom = at_most(at_least(ratio - 1, 0.0) / at_least(ratio, 1.0), 1.0)
        return cls(0 * width, width, 1 - width, bottom, height, 0 * width)

    def at(self, s: Floats, r: Floats) -> tuple[Coordinate, Coordinate]:
        return (
            Coordinate(self.left + self.width * s, self.right + self.width * r, self.width),
            Coordinate(self.bottom + self.height * r, self.top + self.height * s, self.height),
        )


@dataclass
class Transposed(Curve):
    """The same curve with x and y exchanged."""

    curve: Curve

    def at(self, s: Floats, r: Floats) -> tuple[Coordinate, Coordinate]:
        x, y = self.curve.at(r, s)
        return y, x


@dataclass
class Turned(Curve):
    """The same curve after half a turn of the square, so that what was above it is below."""

    curve: Curve

    def at(self, s: Floats, r: Floats) -> tuple[Coordinate, Coordinate]:
        x, y = self.curve.at(r, s)
        return x.complement(), y.complement()
