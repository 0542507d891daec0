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


def set_bar(pieces: Iterable[Interval], grid: Floats, height: float, method: Method) -> Line:
    """A confidence set as a level bar, cut to the range of `grid`."""
    x = np.clip([end for low, high in pieces for end in (low, high, np.nan)], grid[0], grid[-1])
    return Line(x, np.full_like(x, height), method, style="thick")
