"""A Report's plots: tabs over one canvas, so that a hidden plot costs nothing."""

from collections.abc import Sequence
from typing import Any

from matplotlib.backends.backend_qt import NavigationToolbar2QT
from matplotlib.figure import Figure
from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QAction, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QTabBar, QWidget

from exactstat.plots.drawing import Drawing, panels_height
from exactstat.plots.own_style import adopt_own_style
from exactstat.plots.readout import read_out
from exactstat.report.charts import Chart
from exactstat.report.model import Plot
from exactstat.report.style import Style
from exactstat_gui.appearance import current_theme
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.dialogs import tooltip
from exactstat_gui.results.canvas import Canvas
from exactstat_gui.widgets import Text, tone_colour, wash

_WHEEL_ZOOM = 0.85
_HEIGHT_SHARE, _PIXELS_AN_INCH = 0.42, 80


class _Tabs(QTabBar):
    """Plain titles, with a line under the current one."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(0, self.height() - 1, self.width(), 1, wash("quiet", 0.25))
            for index in range(self.count()):
                place, is_current = self.tabRect(index), index == self.currentIndex()
                painter.setPen(tone_colour("accent" if is_current else "quiet"))
                painter.drawText(place, Qt.AlignmentFlag.AlignCenter, self.tabText(index))
                if is_current:
                    line = place.adjusted(4, place.height() - 2, -4, 0)
                    painter.fillRect(line, tone_colour("accent"))
                    painter.fillRect(place, wash("accent", 0.15 if self.hasFocus() else 0))

    def minimumTabSizeHint(self, index: int) -> QSize:
        """Tabs move closer together before they need arrows."""
        width = self.fontMetrics().horizontalAdvance(self.tabText(index)) + 10
        return QSize(width, self.tabSizeHint(index).height())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class _Navigation(NavigationToolbar2QT):
    toolitems: Any = [  # noqa: RUF012
        ("Zoom", "Drag a box to zoom into it; Ctrl and the wheel zoom too", "zoom_to_rect", "zoom"),
        ("Pan", "Drag the plot", "move", "pan"),
        ("Reset", "Show the whole plot again", "home", "home"),
    ]


class Plots(QWidget):
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        adopt_own_style()
        self.chart: Chart | None = None
        self.number_style = Style()
        self._plots: Sequence[Plot] = ()
        self._owner = ""
        self._on_canvas = ("", 0)  # the analysis's name, and the tab
        self._preferred: dict[str, str] = {}
        self.tabs = _Tabs(expanding=False, drawBase=False)
        self.tabs.setAccessibleName("Plots")
        self.tabs.currentChanged.connect(self._tab_changed)
        self.drawing = Drawing(Figure(dpi=96))
        self.canvas: Any = Canvas(self.drawing.figure)
        self._room = 0
        self.canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas.mpl_connect("motion_notify_event", self._read_out)
        self.canvas.mpl_connect("figure_leave_event", self._read_out)
        self.canvas.mpl_connect("scroll_event", self._zoom)
        self.toolbar: Any = _Navigation(self.canvas, self, coordinates=False)  # type: ignore[no-untyped-call]
        self.toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.copy_action, self.save_action = QAction("Copy", self), QAction("Save…", self)
        self.edit_action = QAction("Edit…", self, toolTip="Title, axes, font size and curves")
        self.toolbar.addActions([self.edit_action, self.copy_action, self.save_action])
        for action in self.toolbar.actions():
            self.toolbar.widgetForAction(action).setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.caption = Text(tone="quiet")
        self.caption.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)
        column = column_in(self, 2)
        column.addWidget(self.tabs)
        column.addWidget(self.canvas, 1)
        column.addLayout(row_of(self.caption, self.toolbar))

    @property
    def current(self) -> Plot | None:
        return self._plots[self.tabs.currentIndex()] if self._plots else None

    def preferred(self, owner: str) -> str:
        """The key of the plot that the user last chose for the analysis of that name."""
        return self._preferred.get(owner, "")

    def show_plots(self, plots: Sequence[Plot], owner: str) -> None:
        self.tabs.blockSignals(True)
        if [plot.title for plot in plots] != [plot.title for plot in self._plots]:
            while self.tabs.count():
                self.tabs.removeTab(0)
            for plot in plots:
                self.tabs.addTab(plot.title)
        for index, plot in enumerate(plots):
            self.tabs.setTabToolTip(index, tooltip(plot.caption))
        self.tabs.setCurrentIndex(tab_of(plots, self.preferred(owner)))
        self.tabs.blockSignals(False)
        if owner != self._owner:
            for action in self.toolbar.actions():
                if action.isChecked():
                    action.trigger()  # leaves Zoom or Pan
        self._plots, self._owner = plots, owner
        self.setVisible(bool(plots))

    def show_chart(self, chart: Chart) -> None:
        self.canvas.finish()
        self.chart = chart
        self.fit_to(self._room)
        self.drawing.show(chart, current_theme())
        self.toolbar.update()
        before, self._on_canvas = self._on_canvas, (self._owner, self.tabs.currentIndex())
        if chart.panels[1:]:
            if before != self._on_canvas:  # only the same plot may stay until the new one is ready
                self.canvas.wipe()
            self.canvas.draw_in_steps()
        else:
            self.canvas.draw_idle()
        self._show_caption()
        if self.current:
            self.canvas.setAccessibleName(f"{self.current.title} plot")
            for widget in (self.canvas, self.tabs):
                widget.setAccessibleDescription(self.current.caption)

    def fit_to(self, room: int) -> None:
        """Take a share of the page's height, which leaves the answer above in view."""
        self._room = room
        inches = panels_height(self.chart) if self.chart else 0
        self.canvas.setFixedHeight(int(max(_HEIGHT_SHARE * room, _PIXELS_AN_INCH * inches)))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.chart:
            self.show_chart(self.chart)
        super().changeEvent(event)

    def _show_caption(self) -> None:
        self.caption.show_text(self.current.caption if self.current else "")

    def _tab_changed(self, index: int) -> None:
        self._preferred[self._owner] = self._plots[index].key
        self.chosen.emit()

    def _read_out(self, event: Any) -> None:
        if event.name == "motion_notify_event" and (panel := self.drawing.panels.get(event.inaxes)):
            self.caption.show_text(read_out(panel, event.xdata, event.ydata, self.number_style))
        else:
            self._show_caption()

    def _zoom(self, event: Any) -> None:
        if (axes := event.inaxes) not in self.drawing.panels:
            return
        self.toolbar.push_current()
        # In pixels, so that a log axis zooms evenly too.
        pointer = (event.x, event.y)
        corners = (axes.bbox.get_points() - pointer) * _WHEEL_ZOOM**event.step + pointer
        x_limits, y_limits = axes.transData.inverted().transform(corners).T
        axes.set(xlim=x_limits, ylim=y_limits)
        self.canvas.draw_idle()


def tab_of(plots: Sequence[Plot], key: str) -> int:
    return next((index for index, plot in enumerate(plots) if plot.key == key), 0)
