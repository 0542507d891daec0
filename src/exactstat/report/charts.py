"""Figure data: what to draw, with no word of how.

A layer with a `label` is listed in the legend. All text is literal.
"""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, TypeGuard

from exactstat.checks import Floats
from exactstat.method import Method
from exactstat.report.look import Look
from exactstat.report.palette import Colour
from exactstat.text import with_decimal_mark


@dataclass(frozen=True, eq=False)
class Line:
    x: Floats
    y: Floats  # NaN breaks the line
    colour: Colour = "data"
    label: str = ""
    style: Literal["solid", "dashed", "dotted", "thick"] = "solid"


@dataclass(frozen=True, eq=False)
class Band:
    """The area between two curves."""

    x: Floats
    low: Floats
    high: Floats
    colour: Colour = "data"
    label: str = ""
    is_solid: bool = False  # even without a label, which otherwise makes it a wash


@dataclass(frozen=True, eq=False)
class Bars:
    left: Floats
    right: Floats
    height: Floats
    colour: Colour = "data"
    label: str = ""
    base: float = 0.0


@dataclass(frozen=True, eq=False)
class Points:
    x: Floats
    y: Floats
    colour: Colour = "data"
    label: str = ""
    shape: Literal["dot", "diamond", "left", "right"] = "dot"


@dataclass(frozen=True)
class Rule:
    """A line across the panel, at a value of x or of y."""

    axis: Literal["x", "y"]
    at: float
    colour: Colour = "guide"
    label: str = ""
    style: Literal["solid", "dashed", "dotted"] = "dashed"


@dataclass(frozen=True)
class Span:
    """A shaded stretch of the x axis. Its limits may be infinite."""

    low: float
    high: float
    colour: Colour = "accent"
    label: str = ""


@dataclass(frozen=True)
class Marker:
    """A point with text beside it."""

    x: float
    y: float
    text: str = ""
    colour: Colour = "accent"


@dataclass(frozen=True, eq=False)
class Intervals:
    """Rows at the heights y. Their numbers may be infinite or NaN."""

    y: Floats
    estimate: Floats
    low: Floats
    high: Floats
    colour: Colour = "data"
    weight: Floats | None = None  # sets the points' areas; rows without it are summaries


@dataclass(frozen=True, eq=False)
class Surface:
    """z[j, i] at (x[i], y[j]), with a colour bar: filled contours at `levels`, else a heat map."""

    x: Floats
    y: Floats
    z: Floats
    label: str
    limits: tuple[float, float]
    diverging: bool = False
    levels: tuple[float, ...] = ()


Layer: TypeAlias = Line | Band | Bars | Points | Rule | Span | Marker | Intervals | Surface


@dataclass(frozen=True)
class Panel:
    x_label: str
    y_label: str
    layers: tuple[Layer, ...]
    title: str = ""
    x_limits: tuple[float, float] | None = None
    y_limits: tuple[float, float] | None = None
    log_x: bool = False
    y_ticks: tuple[float, ...] = ()
    whole_x: bool = False  # ticks at whole numbers only
    whole_y: bool = False
    y_names: tuple[tuple[float, str], ...] = ()  # named rows, in place of a scale


@dataclass(frozen=True)
class Chart:
    panels: tuple[Panel, ...]
    columns: int = 1
    look: Look = field(default_factory=Look)
    footer: str = ""  # what a figure needs in order to stand alone
    decimal_mark: str = field(default_factory=lambda: with_decimal_mark("."))

    def curves(self) -> dict[str, str]:
        """What can be hidden: the entries of the legend, by key."""
        layers = (layer for panel in self.panels for layer in panel.layers)
        return {curve_key(each): each.label for each in layers if is_in_legend(each)}


def is_in_legend(layer: Layer) -> TypeGuard[Any]:
    return not isinstance(layer, Surface | Marker | Intervals) and bool(layer.label)


def curve_key(layer: Layer) -> str:
    """A method's curve shares its key with the bars and bands that go with it."""
    colour, label = getattr(layer, "colour", None), getattr(layer, "label", "")
    return colour.key if isinstance(colour, Method) and label in ("", colour.label) else label
