"""What a panel shows, and between which limits."""

from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.plots.layers import surface_extent
from exactstat.report.charts import Line, Panel, Surface, curve_key
from exactstat.report.look import Look


def as_shown(panel: Panel, look: Look, first: Panel) -> Panel:
    """With its limits settled, and the user's changes to axes that are like the first panel's."""
    x_limits, y_limits = _limits(panel)
    return replace(
        panel,
        x_label=(panel.x_label == first.x_label and look.x_label) or panel.x_label,
        y_label=(panel.y_label == first.y_label and look.y_label) or panel.y_label,
        layers=tuple(each for each in panel.layers if curve_key(each) not in look.hidden),
        x_limits=x_limits,
        y_limits=y_limits,
    )


def surface_of(panel: Panel) -> Surface | None:
    return next((layer for layer in panel.layers if isinstance(layer, Surface)), None)


def _limits(panel: Panel) -> tuple[tuple[float, float], tuple[float, float]]:
    if surface := surface_of(panel):
        left, right, bottom, top = surface_extent(surface)
        return (left, right), (bottom, top)
    lines = [layer for layer in panel.layers if isinstance(layer, Line)]
    x_limits = panel.x_limits or _span([line.x for line in lines])
    y_limits = panel.y_limits or _span([line.y for line in lines])
    return _apart(*x_limits), _apart(*y_limits)


def _span(arrays: list[Any]) -> tuple[float, float]:
    values = np.concatenate(arrays)
    low, high = np.nanmin(values), np.nanmax(values)
    return low - 0.03 * (high - low), high + 0.05 * (high - low)


def _apart(low: float, high: float) -> tuple[float, float]:
    """Limits that matplotlib can tell apart."""
    least = 1e-12 * max(abs(low), abs(high)) or 1.0
    return (low, high) if high - low >= least else (low - least, high + least)
