"""Each kind of layer as a matplotlib artist."""

import math
from collections.abc import Sequence
from itertools import chain, repeat

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import BoundaryNorm, Normalize
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from exactstat.method import Method
from exactstat.plots.rows import draw_intervals
from exactstat.plots.text import literal
from exactstat.report.charts import (
    Band,
    Bars,
    Intervals,
    Layer,
    Line,
    Marker,
    Points,
    Rule,
    Span,
    Surface,
)
from exactstat.report.look import USUAL_FONT_SIZE
from exactstat.report.palette import Theme

_BAND_OPACITY = 0.3
_WIDTHS = {"solid": 1.4, "dashed": 1.1, "dotted": 1.4, "thick": 3.0}
_MARKERS = {"dot": "o", "diamond": "D", "left": "<", "right": ">"}
# Methods often agree exactly, so those drawn later are thinner and leave the others in view.
_STACKED_WIDTHS = (2.2, 1.8, 1.5, 1.2, 1.1)


def draw_layers(axes: Axes, layers: Sequence[Layer], theme: Theme) -> list[Artist]:
    artists: list[Artist] = []
    widths = chain(_STACKED_WIDTHS, repeat(_STACKED_WIDTHS[-1]))
    for layer in layers:
        artists += _draw_layer(axes, layer, theme)
        if isinstance(layer, Line) and layer.style == "solid" and isinstance(layer.colour, Method):
            artists[-1].set(linewidth=next(widths))
    return artists


def _draw_layer(axes: Axes, layer: Layer, theme: Theme) -> list[Artist]:
    if isinstance(layer, Surface):
        return [_surface(axes, layer)]
    colour = theme.colour(layer.colour)
    match layer:
        case Line():
            return [axes.add_artist(_line(layer, theme))]
        case Intervals():
            return draw_intervals(axes, layer, colour)
        case Points():
            return [axes.add_artist(_points(layer, theme))]
        case Rule():
            rule = _line(layer, theme)
            across = layer.axis == "y"
            rule.set_transform(axes.get_yaxis_transform() if across else axes.get_xaxis_transform())
            return [axes.add_artist(rule)]
        case Marker():
            point = Line2D([layer.x], [layer.y], marker="o", markersize=5, color=colour, zorder=4)
            text = axes.annotate(
                layer.text, (layer.x, layer.y), (1, 6), textcoords="offset points", rotation=40,
                **literal(layer.text, theme.ink, USUAL_FONT_SIZE - 1),
            )  # fmt: skip
            text.set_clip_on(True)
            return [axes.add_artist(point), text]
        case Bars():
            x = np.column_stack([layer.left, layer.left, layer.right, layer.right])
            y = layer.base + np.outer(layer.height, [0, 1, 1, 0])
            edge = 0.5 if layer.left.size < 120 else 0
            shapes = PolyCollection(
                list(np.stack([x, y], axis=-1)), fc=colour, ec=theme.background, lw=edge
            )
        case Band():
            outline = np.c_[np.r_[layer.x, layer.x[::-1]], np.r_[layer.low, layer.high[::-1]]]
            shapes = PolyCollection([outline], fc=colour, lw=0, alpha=_opacity(layer))
        case Span():
            left, right = axes.get_xlim()
            low = layer.low if math.isfinite(layer.low) else left - 100 * (right - left)
            high = layer.high if math.isfinite(layer.high) else right + 100 * (right - left)
            corners = [(low, 0), (low, 1), (high, 1), (high, 0)]
            shapes = PolyCollection([corners], fc=colour, lw=0, alpha=_BAND_OPACITY)
            shapes.set_transform(axes.get_xaxis_transform())
    return [axes.add_collection(shapes, autolim=False)]


def legend_handle(layer: Line | Band | Bars | Points | Rule | Span, theme: Theme) -> Artist:
    if isinstance(layer, Points):
        return _points(layer, theme)
    if isinstance(layer, Line | Rule):
        return _line(layer, theme)
    return Patch(fc=theme.colour(layer.colour), alpha=_opacity(layer), lw=0)


def _opacity(layer: Band | Bars | Span) -> float:
    """A band with a label stands in for bars; one without is a wash behind a line."""
    if isinstance(layer, Band) and layer.is_solid:
        return 1.0
    return 1.0 if layer.label and not isinstance(layer, Span) else _BAND_OPACITY


def _points(layer: Points, theme: Theme) -> Line2D:
    marker, colour = _MARKERS[layer.shape], theme.colour(layer.colour)
    return Line2D(layer.x, layer.y, ls="", marker=marker, ms=5, mew=0, color=colour, zorder=3)


def _line(layer: Line | Rule, theme: Theme) -> Line2D:
    if isinstance(layer, Line):
        x, y = layer.x, layer.y
    else:
        x, y = np.array([[layer.at, layer.at], [0, 1]])[:: 1 if layer.axis == "x" else -1]
    return Line2D(
        x,
        y,
        color=theme.colour(layer.colour),
        linewidth=_WIDTHS[layer.style],
        linestyle="solid" if layer.style == "thick" else layer.style,
        solid_capstyle="butt",
    )


def surface_colours(surface: Surface) -> tuple[str, Normalize]:
    colours = "RdBu_r" if surface.diverging else "viridis"
    if surface.levels:
        return colours, BoundaryNorm(surface.levels, 256)
    return colours, Normalize(*surface.limits)


def surface_extent(surface: Surface) -> tuple[float, float, float, float]:
    ends = []
    for centres in (surface.x, surface.y):
        half = 0 if surface.levels else (centres[-1] - centres[0]) / (centres.size - 1) / 2
        ends += [float(centres[0] - half), float(centres[-1] + half)]
    return ends[0], ends[1], ends[2], ends[3]


def _surface(axes: Axes, surface: Surface) -> Artist:
    colours, norm = surface_colours(surface)
    if surface.levels:
        # Values exactly at the lowest or highest level would be left blank.
        z = np.clip(surface.z, surface.levels[0] + 1e-9, surface.levels[-1] - 1e-9)
        return axes.contourf(surface.x, surface.y, z, surface.levels, cmap=colours, norm=norm)
    return axes.imshow(
        surface.z.astype(np.float32),
        colours,
        norm,
        origin="lower",
        aspect="auto",
        interpolation="nearest",
        interpolation_stage="data",
        extent=surface_extent(surface),
    )
