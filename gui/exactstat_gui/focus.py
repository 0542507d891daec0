"""The keyboard's way around the window, and what it is told on the way."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLayout, QScrollArea, QSplitter, QToolTip, QWidget

from exactstat_gui.dialogs import tooltip


def tab_stops(item: QWidget | QLayout | None) -> Iterator[QWidget]:
    """What Tab visits, in the order of the layouts. Qt's own order is that of creation."""
    if isinstance(item, QLayout):
        for each in filter(None, map(item.itemAt, range(item.count()))):
            yield from tab_stops(each.widget() or each.layout())
    elif item is None or not (item.isVisible() and item.isEnabled()):
        return
    elif isinstance(item, QSplitter):
        for index in range(item.count()):
            yield from tab_stops(item.widget(index))
    elif isinstance(item, QScrollArea):
        yield from tab_stops(item.widget())
    elif item.focusPolicy() & Qt.FocusPolicy.TabFocus and not item.focusProxy():
        yield item
    else:
        yield from tab_stops(item.layout())


def step_focus(root: QWidget, forwards: bool) -> None:
    stops, current = list(tab_stops(root)), QApplication.focusWidget()
    here = next((i for i, each in enumerate(stops) if each.isAncestorOf(current or root)), None)
    place = (0 if forwards else -1) if here is None else here + (1 if forwards else -1)
    reasons = Qt.FocusReason.BacktabFocusReason, Qt.FocusReason.TabFocusReason
    stops[place % len(stops)].setFocus(reasons[forwards])


def explain_focused() -> None:
    """The focused widget's meaning in full, where the pointer would have shown it."""
    if widget := QApplication.focusWidget():
        place = widget.mapToGlobal(widget.rect().bottomLeft())
        QToolTip.showText(place, tooltip(widget.accessibleDescription()), widget)
