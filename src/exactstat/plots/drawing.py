"""A Chart on a Figure.

Building axes, ticks and legends costs more than drawing them, so a Drawing keeps them while the
charts that it is given keep their form. For the same reason margins are fixed, not measured.
"""

import math
import textwrap
from itertools import chain
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.ticker import LogLocator, NullLocator

from exactstat.plots.grid import Grid
from exactstat.plots.layers import draw_layers, legend_handle, surface_colours
from exactstat.plots.limits import as_shown, surface_of
from exactstat.plots.own_style import OwnFigure, own_style
from exactstat.plots.rows import name_rows
from exactstat.plots.text import literal, shortened
from exactstat.plots.ticks import Numbers, OwnTicks, even_ticks, plain_numbers
from exactstat.report.charts import Chart, Panel, Surface, is_in_legend
from exactstat.report.look import USUAL_FONT_SIZE
from exactstat.report.palette import LIGHT, Theme


def draw(chart: Chart, theme: Theme = LIGHT) -> Figure:
    """A new Figure, of a size that suits the number of panels."""
    width = 7.5 if chart.columns == 1 else 10
    extra = 1.0 + sum(_text_room(chart, _footer_lines(chart, width)))
    with own_style():
        drawing = Drawing(OwnFigure(figsize=(width, extra + panels_height(chart)), dpi=110))
    drawing.show(chart, theme)
    return drawing.figure


def panels_height(chart: Chart) -> float:
    """In inches. A forest plot grows with its rows."""
    each = min(max(2.7, *(0.17 * len(panel.y_names) for panel in chart.panels)), 7.5)
    return each * math.ceil(len(chart.panels) / chart.columns)


def _footer_lines(chart: Chart, width: float) -> list[str]:
    return textwrap.wrap(chart.footer, int(130 * width / chart.look.font_size), max_lines=4)


def _text_room(chart: Chart, footer: list[str]) -> tuple[float, float]:
    """The inches that the title and the footer take."""
    line = chart.look.font_size / 72
    return 2.6 * line if chart.look.title else 0, 1.25 * line * len(footer) + bool(footer) * line


class Drawing:
    def __init__(self, figure: Figure, margins: tuple[float, ...] = (0, 0, 0, 0)) -> None:
        """`margins` are left free at the left, bottom, right and top, in inches."""
        self.figure, self._margins = figure, margins
        self.panels: dict[Axes, Panel] = {}
        self._layout = Grid([], 1, margins)
        self._artists: list[Artist] = []
        self._bars: dict[Axes, tuple[Axes, object]] = {}
        self._size, self._mark = USUAL_FONT_SIZE, "."
        self._form: object = None
        self._legend_form: object = None

    def show(self, chart: Chart, theme: Theme) -> None:
        with own_style():
            self._show(chart, theme)

    def _show(self, chart: Chart, theme: Theme) -> None:
        for artist in self._artists:
            artist.remove()
        self._artists, self._size = [], chart.look.font_size
        shapes = [
            (each.log_x, each.whole_x, bool(each.y_names), bool(surface_of(each)))
            for each in chart.panels
        ]
        if (form := (theme, chart.columns, self._size, chart.decimal_mark, *shapes)) != self._form:
            self._form = form
            self._build(chart, theme)
        shown = (as_shown(panel, chart.look, chart.panels[0]) for panel in chart.panels)
        self.panels = dict(zip(self.panels, shown, strict=True))
        self._layout.name_letters = 0
        self._layout.has_titles = any(panel.title for panel in chart.panels)
        for axes, panel in self.panels.items():
            self._fill(axes, panel, theme, 110 * USUAL_FONT_SIZE // self._size // chart.columns)
        self._set_legend(theme)
        self._set_texts(chart, theme)
        self._layout.execute(self.figure)

    def _set_texts(self, chart: Chart, theme: Theme) -> None:
        footer = _footer_lines(chart, self.figure.get_figwidth())
        self._layout.head, self._layout.foot = _text_room(chart, footer)
        title = shortened(chart.look.title, int(95 * self.figure.get_figwidth() / self._size))
        self._layout.title = self._text(title, theme.ink, self._size + 2.5, "top")
        self._layout.footer = self._text("\n".join(footer), theme.guide, self._size - 1, "bottom")

    def _text(self, text: str, colour: str, size: float, side: str) -> Text | None:
        if not text:
            return None
        self._artists.append(
            made := self.figure.text(0, 0, text, va=side, **literal(text, colour, size))
        )
        return made

    def _build(self, chart: Chart, theme: Theme) -> None:
        for axes in filter(None, chain(*self._layout.cells)):
            axes.remove()
        self._drop_legend()
        self._mark = chart.decimal_mark
        self.figure.set_facecolor(theme.background)
        self.panels, self._bars, self._legend_form = {}, {}, None
        for panel in chart.panels:
            axes = self._add_axes(theme)
            axes.spines[["top", "right"]].set_visible(False)
            axes.set_autoscale_on(False)
            if panel.log_x:
                axes.set_xscale("log")
                axes.xaxis.set_major_formatter(plain_numbers(self._mark))
                axes.xaxis.set_minor_locator(NullLocator())
            else:
                axes.xaxis.set_major_locator(even_ticks(panel.whole_x))
                axes.xaxis.set_major_formatter(Numbers(-4, 7, self._mark))
            axes.yaxis.set_major_formatter(Numbers(-3, 5, self._mark))
            self.panels[axes] = panel
            if surface_of(panel):
                self._bars[axes] = (self._add_axes(theme), None)
        cells = [(axes, self._bars.get(axes, (None,))[0]) for axes in self.panels]
        self._layout = Grid(cells, chart.columns, self._margins, self._size / USUAL_FONT_SIZE)
        self.figure.set_layout_engine(self._layout)

    def _add_axes(self, theme: Theme) -> Axes:
        axes = self.figure.add_axes((0, 0, 1, 1), facecolor=theme.background)
        axes.tick_params(colors=theme.ink, labelsize=self._size - 0.5, length=3, pad=2)
        axes.spines[:].set_color(theme.guide)
        for axis in (axes.xaxis, axes.yaxis):
            axis.get_offset_text().set_fontsize(self._size - 1)
        return axes

    def _fill(self, axes: Axes, panel: Panel, theme: Theme, letters: int) -> None:
        assert panel.x_limits
        assert panel.y_limits
        x_limits, y_limits = panel.x_limits, panel.y_limits
        axes.set_xlim(x_limits)
        self._artists += draw_layers(axes, panel.layers, theme)
        axes.set(xlim=x_limits, ylim=y_limits)
        if panel.log_x:
            few_decades = x_limits[1] < 3000 * x_limits[0]
            axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if few_decades else (1,)))
        if panel.y_names:
            longest = name_rows(axes, panel.y_names, self._size)
            self._layout.name_letters = max(self._layout.name_letters, longest)
        else:
            axes.yaxis.set_major_locator(OwnTicks(panel.y_ticks, y_limits, panel.whole_y))
        x_label, title = shortened(panel.x_label, letters), shortened(panel.title, letters)
        axes.set_xlabel(x_label, **literal(x_label, theme.ink, self._size))
        axes.set_ylabel(panel.y_label, **literal(panel.y_label, theme.ink, self._size))
        axes.set_title(title, y=1.0, pad=4, **literal(title, theme.ink, self._size + 0.5))
        if surface := surface_of(panel):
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
            ticks=surface.levels[::2] or [low, (low + high) / 2, high],
            extend="both" if surface.diverging else "neither",
            format=plain_numbers(self._mark),
        )
        colour_bar.minorticks_off()
        colour_bar.set_label(surface.label, **literal(surface.label, theme.ink, self._size))
        bar.set_navigate(False)

    def _drop_legend(self) -> None:
        if self._layout.legend:
            self.figure.legends.remove(self._layout.legend)
            self._layout.legend = None

    def _set_legend(self, theme: Theme) -> None:
        entries: dict[str, Any] = {}
        for panel in self.panels.values():
            for layer in panel.layers:
                if is_in_legend(layer):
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
                fontsize=self._size, handlelength=1.8, labelspacing=0.45,
            )  # fmt: skip
            self.figure.legends.append(legend)
            self._layout.legend = legend
            for text, name in zip(legend.get_texts(), entries, strict=True):
                text.set(text=name, **literal(name, theme.ink, self._size))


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
