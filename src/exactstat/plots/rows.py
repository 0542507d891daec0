"""Rows of estimates and intervals, and the names of rows on the y axis."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.markers import CARETLEFT, CARETRIGHT
from matplotlib.ticker import FuncFormatter, Locator

from exactstat.plots.fonts import families_for
from exactstat.plots.text import shortened
from exactstat.report.charts import Intervals

_MOST_LETTERS = 30
_MANY = 100  # rows, from which lines are faint and points small


def draw_intervals(axes: Axes, layer: Intervals, colour: str) -> list[Artist]:
    """Nothing is drawn for a row with no estimate."""
    left, right = axes.get_xlim()
    known, count = ~np.isnan(layer.estimate), layer.y.size
    low, high = np.clip([layer.low, layer.high], left, right)
    many, is_summary = count > _MANY, layer.weight is None
    x = np.column_stack([low, high, low * np.nan])[known].ravel()
    line = Line2D(x, layer.y[known].repeat(3), color=colour, solid_capstyle="butt")
    line.set(linewidth=2.6 if is_summary else 0.6 if many else 1.1, alpha=0.25 if many else 1)
    artists: list[Artist] = [axes.add_artist(line)]
    for beyond, edge, marker in (
        (layer.low < left, left, CARETLEFT),
        (layer.high > right, right, CARETRIGHT),
    ):
        y = layer.y[known & beyond]
        heads = Line2D(np.full(y.size, edge), y, ls="", color=colour)
        heads.set(marker=marker, markersize=3 if many else 6, markeredgewidth=0)
        artists.append(axes.add_artist(heads))
    if layer.weight is None:
        areas: Any = 55
    else:
        largest = np.clip(2000 / max(count, 1), 4, 110)
        areas = largest * (0.1 + 0.9 * layer.weight / (layer.weight.max(initial=0) or 1))
    inside = (layer.estimate >= left) & (layer.estimate <= right)
    points = np.where(inside, layer.estimate, np.nan)
    shape = "D" if is_summary else "s"
    return [*artists, axes.scatter(points, layer.y, areas, colour, marker=shape, lw=0, zorder=3)]


def name_rows(axes: Axes, rows: Sequence[tuple[float, str]], font_size: float) -> int:
    """Put the names on the y axis, and give the length of the longest."""
    names = {y: shortened(name, _MOST_LETTERS) for y, name in rows}
    axes.yaxis.set_major_locator(_RoomyTicks(np.sort(list(names)), font_size))
    # Ticks are made as they are drawn, so only an escape keeps a name from being mathematics.
    axes.yaxis.set_major_formatter(FuncFormatter(lambda y, _: names.get(y, "").replace("$", r"\$")))
    axes.tick_params("y", labelfontfamily=families_for("".join(names.values())))
    return max(map(len, names.values()))


class _RoomyTicks(Locator):
    """As many of the rows in view as have room for their names, from the bottom up."""

    def __init__(self, rows: Any, font_size: float) -> None:
        self._rows, self._font_size = rows, font_size

    def __call__(self) -> Sequence[float]:
        axes: Any = self.axis.axes  # type: ignore[union-attr]
        low, high = sorted(axes.get_ylim())
        line = (high - low) * self._font_size * axes.figure.dpi / 72 / axes.bbox.height
        ticks: list[float] = []
        index = np.searchsorted(self._rows, low)
        while index < self._rows.size and self._rows[index] <= high:
            ticks.append(self._rows[index])
            index = np.searchsorted(self._rows, ticks[-1] + line, side="right")
        return ticks
