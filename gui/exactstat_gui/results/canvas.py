"""The widget that shows a Figure."""

from collections.abc import Iterator
from typing import Any

from matplotlib.backend_bases import DrawEvent
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QWheelEvent


class Canvas(FigureCanvasQTAgg):
    def __init__(self, figure: Figure) -> None:
        self._steps: Iterator[bool] = iter(())
        super().__init__(figure)  # type: ignore[no-untyped-call]
        self._timer = QTimer(self, singleShot=True, interval=1)
        self._timer.timeout.connect(self._step)

    def draw_in_steps(self) -> None:
        """Draw a panel at a time, out of sight, so that the window answers in between."""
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
        if next(self._steps, False):
            self._timer.start()

    def _drawn_parts(self) -> Iterator[bool]:
        figure = self.figure
        hidden: Any = RendererAgg(*self.get_width_height(physical=True), figure.dpi)  # type: ignore[no-untyped-call]
        for part in (figure.patch, *figure.axes, *figure.texts, *figure.legends):
            part.draw(hidden)
            yield True
        self.restore_region(hidden.copy_from_bbox(figure.bbox))  # type: ignore[no-untyped-call]
        self.callbacks.process("draw_event", DrawEvent("draw_event", self, hidden))
        self.update()
