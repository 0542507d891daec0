"""Keeping a user's matplotlibrc away from our figures."""

from contextlib import AbstractContextManager, nullcontext
from typing import Any

import matplotlib
from matplotlib.figure import Figure

_DEFAULTS: dict[Any, Any] = {
    key: value
    for key, value in dict.items(matplotlib.rcParamsDefault)
    if key not in ("backend", "backend_fallback", "interactive")
}


def own_style() -> AbstractContextManager[None]:
    """Matplotlib's defaults for a block. Its settings are global, so see `adopt_own_style`."""
    if _DEFAULTS.items() <= dict.items(matplotlib.rcParams):
        return nullcontext()
    return matplotlib.rc_context(_DEFAULTS)


def adopt_own_style() -> None:
    """For good. A program that draws on several threads must call this first."""
    matplotlib.rcParams.update(_DEFAULTS)


class OwnFigure(Figure):
    """Ticks and text read the settings again whenever they are drawn or saved."""

    def draw(self, renderer: Any) -> None:
        with own_style():
            super().draw(renderer)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with own_style():
            super().savefig(*arguments, **options)
