"""What the pages that find a study's size have in common."""

from collections.abc import Callable, Mapping
from typing import Any, Protocol, TypeVar

import numpy as np

from exactstat.analyses.request import Request
from exactstat.analyses.settings import Wording
from exactstat.checks import Floats, as_positive, show
from exactstat.errors import InputError
from exactstat.formatting import capitalized
from exactstat.method import Method
from exactstat.report.charts import Chart, Layer, Line, Panel, Rule
from exactstat.text import Field, Name

T = TypeVar("T")
SEARCH = "the size that is needed"  # the part of a Report that the window waits for


class Found(Protocol):
    @property
    def first(self) -> float: ...
    @property
    def stable(self) -> float: ...
    @property
    def sizes(self) -> Floats: ...


def by_design(designs: Mapping[str, Any], name: str) -> Wording:
    """A setting's words in each design that renames it."""
    words = {key: design.words[name] for key, design in designs.items() if name in design.words}
    return Wording("design", words)


def planned(n: float | None) -> float:
    return float(as_positive(n or 0, "n"))


def attempt(request: Request, search: Callable[[], T], *, must: bool) -> tuple[T | None, str]:
    """What the search finds, or else why not, since a planned size still has an answer."""
    try:
        return search(), ""
    except InputError as error:
        if must:
            raise
        settings = request.settings_in_use(request.typed())
        labels: Mapping[Name, str] = {Field(name): each.label for name, each in settings.items()}
        return None, f"{capitalized(error.message.renamed(lambda name: labels.get(name, name)))}."


def curve_chart(
    found: Found, values: Floats, target: float, method: Method, x_label: str, y_label: str
) -> Chart:
    sizes = found.sizes
    if (stride := sizes.size // 2000) > 1:
        # Keep each stretch's lowest and highest point, so that no tooth is lost.
        blocks = values[: sizes.size // stride * stride].reshape(-1, stride)
        starts = stride * np.arange(len(blocks))
        kept = np.unique([starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)])
        sizes, values = sizes[kept], values[kept]
    layers: tuple[Layer, ...] = (
        Line(sizes, values, method, method.label),
        Rule("y", target, "guide", "Target"),
        Rule("x", found.first, "data", f"First: {show(found.first)}", "dotted"),
        Rule("x", found.stable, "accent", f"Stable: {show(found.stable)}"),
    )
    return Chart((Panel(x_label, y_label, layers, x_limits=(sizes[0], sizes[-1])),))
