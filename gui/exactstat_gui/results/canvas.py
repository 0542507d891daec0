"""The widget that shows a Figure."""

import time
from collections.abc import Iterator
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import DrawEvent
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QWheelEvent

_STEP_SECONDS = 0.004


class Canvas(FigureCanvasQTAgg):
    def __init__(self, figure: Figure) -> None:
        self._steps: Iterator[None] = iter(())
        super().__init__(figure)  # type: ignore[no-untyped-call]
        self._timer = QTimer(self, singleShot=True, interval=1)
        self._timer.timeout.connect(self._step)

    def wipe(self) -> None:
        self.figure.patch.draw(self.get_renderer())  # type: ignore[no-untyped-call]
        self.update()

    def draw_in_steps(self) -> None:
        """Draw a little at a time, out of sight, so that the window answers in between."""
        self._steps = self._drawn_parts()
        self._timer.start()

    def finish(self) -> None:
        """Take the steps that are left, before the Figure changes."""
        list(self._steps)

    def draw(self) -> None:
        self._steps = iter(())
        super().draw()  # type: ignore[no-untyped-call]

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The plain wheel is for the page."""
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)  # type: ignore[no-untyped-call]
        else:
            event.ignore()

    def _step(self) -> None:
        end = time.perf_counter() + _STEP_SECONDS
        for _ in self._steps:
            if time.perf_counter() > end:
                self._timer.start()
                return

    def _drawn_parts(self) -> Iterator[None]:
        figure = self.figure
        hidden: Any = RendererAgg(*self.get_width_height(physical=True), figure.dpi)  # type: ignore[no-untyped-call]
        inside = (part for axes in figure.axes for part in _parts_of(axes, hidden))
        for part in (figure.patch, *inside, *figure.texts, *figure.legends):
            part.draw(hidden)
            yield
        self.restore_region(hidden.copy_from_bbox(figure.bbox))  # type: ignore[no-untyped-call]
        self.callbacks.process("draw_event", DrawEvent("draw_event", self, hidden))
        self.update()


def _parts_of(axes: Axes, renderer: Any) -> list[Artist]:
    """What `Axes.draw` draws, in its order."""
    locator: Any = axes.get_axes_locator()
    if locator:  # a colour bar makes room for its pointed ends
        axes.apply_aspect(locator(axes, renderer))
    others = (each for each in axes.get_children() if each is not axes.patch)
    return [axes.patch, *sorted(others, key=Artist.get_zorder)]
