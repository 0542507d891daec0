"""A Chart on a Figure.

Building axes, ticks and legends costs more than drawing them, so a Drawing keeps them while the
charts that it is given keep their form. For the same reason margins are fixed, not measured.
"""

import math
from itertools import chain
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.ticker import (
    FuncFormatter,
    LogLocator,
    NullLocator,
)

from exactstat.plots.grid import Grid
from exactstat.plots.layers import draw_layers, legend_handle, surface_colours, surface_extent
from exactstat.plots.rows import name_rows
from exactstat.plots.text import FONT_SIZE, literal, shortened
from exactstat.plots.ticks import OwnTicks, even_ticks, numbers
from exactstat.report.charts import Chart, Intervals, Line, Marker, Panel, Surface
from exactstat.report.palette import LIGHT, Theme


def draw(chart: Chart, theme: Theme = LIGHT) -> Figure:
    """A new Figure, of a size that suits the number of panels."""
    rows = math.ceil(len(chart.panels) / chart.columns)
    height = min(max(2.7, *(0.17 * len(panel.y_names) for panel in chart.panels)), 7.5)
    size = (7.5 if chart.columns == 1 else 10, 1.0 + height * rows)
    drawing = Drawing(Figure(figsize=size, dpi=110))
    drawing.show(chart, theme)
    return drawing.figure


class Drawing:
    def __init__(self, figure: Figure, margins: tuple[float, ...] = (0, 0, 0, 0)) -> None:
        """`margins` are left free at the left, bottom, right and top, in inches."""
        self.figure, self._margins = figure, margins
        self.panels: dict[Axes, Panel] = {}
        self._layout = Grid([], 1, margins)
        self._artists: list[Artist] = []
        self._bars: dict[Axes, tuple[Axes, object]] = {}
        self._form: object = None
        self._legend_form: object = None

    def show(self, chart: Chart, theme: Theme) -> None:
        for artist in self._artists:
            artist.remove()
        self._artists = []
        shapes = [
            (each.log_x, each.whole_x, bool(each.y_names), bool(_surface_of(each)))
            for each in chart.panels
        ]
        if (form := (theme, chart.columns, *shapes)) != self._form:
            self._form = form
            self._build(chart, theme)
        self.panels = dict(zip(self.panels, chart.panels, strict=True))
        self._layout.name_letters = 0
        self._layout.has_titles = any(panel.title for panel in chart.panels)
        for axes, panel in self.panels.items():
            self._fill(axes, panel, theme, 110 // chart.columns)
        self._set_legend(chart, theme)
        self._layout.execute(self.figure)

    def _build(self, chart: Chart, theme: Theme) -> None:
        for axes in filter(None, chain(*self._layout.cells)):
            axes.remove()
        self._drop_legend()
        self.figure.set_facecolor(theme.background)
        self.panels, self._bars, self._legend_form = {}, {}, None
        for panel in chart.panels:
            axes = self._add_axes(theme)
            axes.spines[["top", "right"]].set_visible(False)
            axes.set_autoscale_on(False)
            if panel.log_x:
                axes.set_xscale("log")
                axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
                axes.xaxis.set_minor_locator(NullLocator())
            else:
                axes.xaxis.set_major_locator(even_ticks(panel.whole_x))
                axes.xaxis.set_major_formatter(numbers(-4, 7))
            axes.yaxis.set_major_formatter(numbers(-3, 5))
            self.panels[axes] = panel
            if _surface_of(panel):
                self._bars[axes] = (self._add_axes(theme), None)
        cells = [(axes, self._bars.get(axes, (None,))[0]) for axes in self.panels]
        self._layout = Grid(cells, chart.columns, self._margins)
        self.figure.set_layout_engine(self._layout)

    def _add_axes(self, theme: Theme) -> Axes:
        axes = self.figure.add_axes((0, 0, 1, 1), facecolor=theme.background)
        axes.tick_params(colors=theme.ink, labelsize=FONT_SIZE - 0.5, length=3, pad=2)
        axes.spines[:].set_color(theme.guide)
        for axis in (axes.xaxis, axes.yaxis):
            axis.get_offset_text().set_fontsize(FONT_SIZE - 1)
        return axes

    def _fill(self, axes: Axes, panel: Panel, theme: Theme, letters: int) -> None:
        x_limits, y_limits = _limits(panel)
        axes.set_xlim(x_limits)
        self._artists += draw_layers(axes, panel.layers, theme)
        axes.set(xlim=x_limits, ylim=y_limits)
        if panel.log_x:
            few_decades = x_limits[1] < 3000 * x_limits[0]
            axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if few_decades else (1,)))
        if panel.y_names:
            longest = name_rows(axes, panel.y_names)
            self._layout.name_letters = max(self._layout.name_letters, longest)
        else:
            axes.yaxis.set_major_locator(OwnTicks(panel.y_ticks, y_limits, panel.whole_y))
        x_label, title = shortened(panel.x_label, letters), shortened(panel.title, letters)
        axes.set_xlabel(x_label, **literal(x_label, theme.ink))
        axes.set_ylabel(panel.y_label, **literal(panel.y_label, theme.ink))
        axes.set_title(title, y=1.0, pad=4, **literal(title, theme.ink, FONT_SIZE + 0.5))
        if surface := _surface_of(panel):
            self._set_colour_bar(axes, surface, theme)

    def _set_colour_bar(self, axes: Axes, surface: Surface, theme: Theme) -> None:
        bar, shown = self._bars[axes]
        form = (surface.label, surface.limits, surface.diverging, surface.levels)
        if form == shown:
            return
        if shown:
            bar.remove()
            bar = self._add_axes(theme)
            self._layout.cells = [(a, bar if a is axes else b) for a, b in self._layout.cells]
        self._bars[axes] = (bar, form)
        colours, norm = surface_colours(surface)
        low, high = surface.limits
        colour_bar = self.figure.colorbar(
            ScalarMappable(norm, colours),
            cax=bar,
            ticks=[low, (low + high) / 2, high],
            extend="both" if surface.diverging else "neither",
            format="{x:g}",
        )
        colour_bar.minorticks_off()
        colour_bar.set_label(surface.label, **literal(surface.label, theme.ink))
        bar.set_navigate(False)

    def _drop_legend(self) -> None:
        if self._layout.legend:
            self.figure.legends.remove(self._layout.legend)
            self._layout.legend = None

    def _set_legend(self, chart: Chart, theme: Theme) -> None:
        entries: dict[str, Any] = {}
        for panel in chart.panels:
            for layer in panel.layers:
                if not isinstance(layer, Surface | Marker | Intervals) and layer.label:
                    entries.setdefault(shortened(layer.label, 28), layer)
        form = tuple((name, type(layer), layer.colour) for name, layer in entries.items())
        if form == self._legend_form:
            return
        self._legend_form = form
        self._drop_legend()
        self._layout.legend_letters = max(map(len, entries), default=0)
        if entries:
            handles = [legend_handle(layer, theme) for layer in entries.values()]
            legend = _StillLegend(
                self.figure, handles, ["-"] * len(entries), loc="center right", frameon=False,
                fontsize=FONT_SIZE, handlelength=1.8, labelspacing=0.45,
            )  # fmt: skip
            self.figure.legends.append(legend)
            self._layout.legend = legend
            for text, name in zip(legend.get_texts(), entries, strict=True):
                text.set(text=name, **literal(name, theme.ink))


class _StillLegend(Legend):
    """Repaints itself from its own pixels, since setting its text is a third of a redraw."""

    _pixels: tuple[Any, Any] = (None, None)

    def draw(self, renderer: Any) -> None:
        if self.figure.canvas.is_saving() or not hasattr(renderer, "restore_region"):
            super().draw(renderer)
        elif self._pixels[0] is not renderer:  # a new size or resolution gets a new renderer
            super().draw(renderer)
            self._pixels = renderer, renderer.copy_from_bbox(self.get_window_extent(renderer))
        else:
            renderer.restore_region(self._pixels[1])


def _surface_of(panel: Panel) -> Surface | None:
    return next((layer for layer in panel.layers if isinstance(layer, Surface)), None)


def _limits(panel: Panel) -> tuple[tuple[float, float], tuple[float, float]]:
    if surface := _surface_of(panel):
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
