"""The melded tests: which two variables, and which curve, each design gives to `log_below`.

With no difference as the null value each is a conditional exact test, whose own tail is used: it
is quicker, and a p-value that ties with α then ties in both.
"""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.contrasts.curves import Coordinate, Curve, Turned
from exactstat.contrasts.inversion import SmoothTest
from exactstat.contrasts.melding import log_below
from exactstat.contrasts.scales import Cells, Scale
from exactstat.contrasts.variables import Lower
from exactstat.elementwise import at_least, patch, scalar
from exactstat.families.binomial import BinomialLaw, shares
from exactstat.families.hypergeometric import Hypergeometric
from exactstat.families.law import UP


class _Melded(SmoothTest):
    def log_greater(self, scale: Scale, cells: Cells, theta: Floats) -> Floats:
        neutral = theta == scale.neutral
        log = patch(scalar(np.nan), neutral, self.log_conditional, cells)
        return patch(log, ~neutral, self.log_melded, scale, cells, theta)

    @abstractmethod
    def log_conditional(self, cells: Cells) -> Floats: ...

    def log_melded(self, scale: Scale, cells: Cells, theta: Floats) -> Floats:
        (a, b, c, d), (u, v) = cells, scale.weights(theta)
        return log_below(Lower(a, b), Lower(d, c), scale.line(theta), u / v)


class MeldedRisks(_Melded):
    def log_conditional(self, cells: Cells) -> Floats:
        a, b, c, d = cells
        return Hypergeometric._law(a + b, c + d, a + c, scalar(1)).log_tail(a, UP)


class MeldedRates(_Melded):
    """Rates as risks in so many trials that the non-events measure the exposure."""

    def log_conditional(self, cells: Cells) -> Floats:
        a, b, c, d = cells
        return BinomialLaw(a + c, *shares(b / d)).log_tail(a, UP)


class MeldedPairs(_Melded):
    """Fay and Lumbard (2021). The difference is T(2S − 1), where T is the share of the pairs that
    are discordant and S is b's share of those."""

    def informative(self, cells: Cells) -> Any:
        return sum(cells) > 0

    def estimate(self, scale: Scale, cells: Cells) -> Floats:
        a, b, c, d = cells
        return (b - c) / (a + b + c + d)

    def moments(self, scale: Scale, cells: Cells) -> tuple[Floats, Floats, Floats]:
        a, b, c, d = cells
        # The means of b's and c's shares are those of a Dirichlet(b, c + 1, a + d).
        total, same = a + b + c + d + 1, a + d
        up, down = (2 * b + same) / total, (2 * (c + 1) + same) / total
        variance = (4 * b * (c + 1) + same * (b + c + 1)) / (total**2 * (total + 1))
        return np.log(up / down) / 2, np.sqrt(variance) / (up * down), scalar(0)

    def log_conditional(self, cells: Cells) -> Floats:
        _, b, c, _ = cells
        return BinomialLaw(b + c, scalar(0.5), scalar(0.5)).log_tail(b, UP)

    def log_melded(self, scale: Scale, cells: Cells, theta: Floats) -> Floats:
        log = patch(scalar(np.nan), theta > 0, self._positive, cells, theta)
        return patch(log, theta < 0, self._negative, cells, -theta)

    def _positive(self, cells: Cells, size: Floats) -> Floats:
        a, b, c, d = cells
        return log_below(Lower(b + c, a + d), Lower(b, c), _Hyperbola(size), _slope(cells, size))

    def _negative(self, cells: Cells, size: Floats) -> Floats:
        a, b, c, d = cells
        curve = Turned(_Hyperbola(size))
        return log_below(Lower(a + d, b + c), Lower(b, c), curve, _slope(cells, size))


def _slope(cells: Cells, size: Floats) -> Floats:
    a, b, c, d = cells
    return size / (2 * at_least((b + c + 0.5) / (a + b + c + d + 1), size) ** 2)


@dataclass
class _Hyperbola(Curve):
    """The points (T, S) at which T(2S − 1) is this positive difference."""

    difference: Floats

    def at(self, s: Floats, r: Floats) -> tuple[Coordinate, Coordinate]:
        width = 1 - self.difference
        t = self.difference + width * s
        lead = self.difference / t
        share = Coordinate((1 + lead) / 2, width * s / (2 * t), width * lead / (2 * t))
        return Coordinate(t, width * r, width), share
