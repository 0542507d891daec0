"""Layers that many charts draw."""

from collections.abc import Iterable
from typing import Literal

import numpy as np

from exactstat.checks import Floats, show
from exactstat.interval import Interval
from exactstat.method import Method
from exactstat.report.charts import Line, Rule

PROBABILITY_TICKS = (0, 0.25, 0.5, 0.75, 1)


def alpha_rule(alpha: float, axis: Literal["x", "y"] = "y") -> Rule:
    return Rule(axis, alpha, "guide", f"α = {show(alpha)}")


def wide_level(alpha: float) -> float:
    """The level of an interval that is wide enough to frame a p-value function."""
    return 1 - max(min(alpha / 5, 0.002), 1e-15)


def set_bar(
    pieces: Iterable[Interval], grid: Floats, height: float, method: Method, label: str = ""
) -> Line:
    """A confidence set as a level bar, cut to the range of `grid`."""
    x = np.clip([end for low, high in pieces for end in (low, high, np.nan)], grid[0], grid[-1])
    return Line(x, np.full_like(x, height), method, label, "thick")
