"""The score statistic, and Miettinen and Nurminen's test of it."""

from typing import Any

import numpy as np
from scipy.special import log_ndtr

from exactstat.checks import Floats
from exactstat.contrasts.curves import Line
from exactstat.contrasts.inversion import SmoothTest
from exactstat.contrasts.scales import Cells, Scale
from exactstat.elementwise import at_least, at_most, nowhere, where
from exactstat.progress import Progress

_TINY, _HUGE = 1e-150, 1e150
_MOST_STEPS = 100


class ScoreTest(SmoothTest):
    def log_greater(self, scale: Scale, cells: Cells, theta: Floats) -> Floats:
        total = sum(cells)
        return np.asarray(log_ndtr(-score(scale, cells, theta) * np.sqrt(1 - 1 / total)))[()]

    def limit(self, scale: Scale, cells: Cells, alpha: float, progress: Progress) -> Any:
        if alpha <= 0.5:
            return super().limit(scale, cells, alpha, progress)
        # The two tails add to 1, so this is the upper limit at 1 − α, where a search starts well.
        a, b, c, d = cells
        opposite = np.asarray(super().limit(scale, (c, d, a, b), 1 - alpha + 1e-300, progress))
        with np.errstate(divide="ignore"):
            limit = np.where(opposite > scale.bounds.low, scale.mirror(opposite), np.nan)
        return np.where(self.informative(cells), limit, scale.bounds.low)


def score(scale: Scale, cells: Cells, theta: Floats) -> Floats:
    """Z, with its variance taken at the likeliest point of the null line. 0/0 is 0."""
    a, b, c, d = cells
    line, (u, v) = scale.line(theta), scale.weights(theta)
    x, y = line.at(*likeliest(line, cells))
    u, v = u / (a + b), v / (c + d)
    distance = u * (a * x.q - b * x.p) - v * (c * y.p - d * y.q)
    variance = u * u * (a + b) * x.p * x.q + v * v * (c + d) * y.p * y.q
    return where(distance == 0, 0.0, distance / np.sqrt(variance))


def likeliest(line: Line, cells: Cells) -> tuple[Floats, Floats]:
    """s and r = 1 − s at the maximum of the likelihood along the line.

    There the pull of the events, Σ count/(s + gap), equals that of the non-events in r. Each step
    replaces each pull by one such term with the same value and slope, and solves that exactly.
    The cubic's closed form would lose half its digits at a double root, and all of them at 1e15.
    """
    a, b, c, d = cells
    events = _Pull(a, line.left / line.width, c, line.top / line.height)
    others = _Pull(b, line.right / line.width, d, line.bottom / line.height)
    # The start is where the line expects as many events as there are.
    s = at_least(a + c - (a + b) * line.left - (c + d) * line.top, 0.0) + 0.5
    r = at_least(b + d - (a + b) * line.right - (c + d) * line.bottom, 0.0) + 0.5
    s, r = s / (s + r), r / (s + r)
    for _ in range(_MOST_STEPS):
        (up, up_gap), (down, down_gap) = events.near(s), others.near(r)
        lean, weight = up * down_gap - down * up_gap, up + down
        before = s / r
        s = at_most(at_least((up + lean) / weight, _TINY), 1.0)
        r = at_most(at_least((down - lean) / weight, _TINY), 1.0)
        if nowhere(abs(s / r / before - 1) > 1e-6):
            break
    return s, r


class _Pull:
    """Two terms count/(s + gap), of which one has no gap."""

    def __init__(self, first: Floats, first_gap: Floats, second: Floats, second_gap: Floats):
        touches = first_gap <= second_gap
        self.close, self.far = where(touches, first, second), where(touches, second, first)
        self.gap = at_most(at_least(first_gap, second_gap), _HUGE)
        self.odds = at_least(self.close / self.far, 0.0)

    def near(self, s: Floats) -> tuple[Floats, Floats]:
        """The count and the gap of the single term that matches them at s."""
        reach = s + self.gap
        stretch = reach / s
        gap = self.gap / (1 + self.odds * stretch * stretch)
        return (s + gap) * (self.close / s + self.far / reach), gap
