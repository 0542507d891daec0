"""A forest plot: estimates with their intervals, a row each, over any that sum them up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exactstat.checks import Floats
from exactstat.interval import Interval
from exactstat.report.charts import Chart, Intervals, Layer, Panel, Rule
from exactstat.report.palette import Colour

_MOST_UNSORTED = 40


@dataclass(frozen=True)
class Estimate:
    name: str
    value: float
    interval: Interval
    colour: Colour = "guide"


@dataclass(frozen=True, eq=False)
class Estimates:
    """Any number may be infinite, or NaN where it is undefined. Weights set the points' areas."""

    names: Sequence[str]
    values: Floats
    intervals: Interval  # of arrays
    weights: Floats | None = None


def forest_chart(
    axis: str,
    rows: Estimates,
    summaries: Sequence[Estimate] = (),
    *,
    is_ratio: bool = False,
    null: float | None = None,
) -> Chart:
    """A line marks no difference, and others the `null` value and the first of `summaries`."""
    count, neutral = len(rows.names), float(is_ratio)
    # Too many rows to name are easier to take in by size than in their own order.
    order = np.argsort(rows.values, kind="stable") if count > _MOST_UNSORTED else np.arange(count)
    low, high = (np.asarray(ends)[order] for ends in rows.intervals)
    weights = np.ones(count) if rows.weights is None else rows.weights[order]
    names = [(-float(place), rows.names[i]) for place, i in enumerate(order)]
    layers: list[Layer] = [
        Rule("x", neutral, "guide", style="solid"),
        Intervals(-np.arange(float(count)), rows.values[order], low, high, "accent", weights),
    ]
    # A summary keeps a readable share of the height, however many rows there are.
    spacing = max(1, count / 10)
    bottom = 1 - count - (0.3 * spacing if summaries else 0)
    for each in summaries:
        bottom -= spacing
        y, value, *ends = np.array([[bottom, each.value, *each.interval]]).T
        layers.append(Intervals(y, value, ends[0], ends[1], each.colour))
        names.append((bottom, each.name))
    if summaries and math.isfinite(summaries[0].value):
        layers.insert(0, Rule("x", summaries[0].value, summaries[0].colour))
    essential = [neutral, *(x for each in summaries for x in (each.value, *each.interval))]
    if null is not None and null != neutral:
        essential.append(null)
        layers.insert(0, Rule("x", null, "guide", "Null value", "dotted"))
    left, right = _limits(np.array(essential), np.r_[rows.values, low, high], count, is_ratio)
    panel = Panel(
        axis,
        "",
        tuple(layers),
        f"{count:,} rows, sorted by their estimates" if count > _MOST_UNSORTED else "",
        (left, right),
        (bottom - 0.7 * spacing, 0.7 * max(1, count / 30)),
        log_x=is_ratio and right > 4 * left,
        y_names=tuple(names),
    )
    return Chart((panel,))


def _limits(essential: Floats, others: Floats, count: int, is_ratio: bool) -> tuple[float, float]:
    """They hold what is essential, and the rest but for the outliers of many rows."""
    scaled = (np.log(each) if is_ratio else each for each in (essential, others))
    essential, others = (each[np.isfinite(each)] for each in scaled)
    if others.size and count > _MOST_UNSORTED:
        others = np.quantile(others, [0.005, 0.995])
    shown = np.r_[essential, others]
    margin = 0.06 * np.ptp(shown) or 1.0
    ends = np.array([shown.min() - margin, shown.max() + margin])
    left, right = (np.exp(ends) if is_ratio else ends).tolist()
    return left, right
