"""One widget for each kind of setting. Each holds its value as text."""

import math
import secrets
from collections.abc import Sequence
from contextlib import suppress

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QLabel, QLineEdit, QMenu, QSlider, QToolButton, QWidget

from exactstat.analyses.settings import Setting
from exactstat.errors import InputError
from exactstat.reading.syntax.numerals import parse_number
from exactstat_gui.appearance import field_palette, label_palette
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.dialogs import plain_label, tooltip
from exactstat_gui.widgets import Box, explain

_SLIDER_STEPS = 200
_MOST_OFFERED = 50


class Field(QWidget):
    edited = Signal(str)
    finished = Signal()

    def __init__(self, name: str, described: Setting, control: QWidget) -> None:
        super().__init__()
        self.control = control
        control.setObjectName(name)
        self.setFocusProxy(control)
        self.label, self.problem = QLabel(), plain_label()
        self.row = row_of(control)
        self.column = column_in(self, 2)
        self.column.addLayout(self.row)
        self.describe(described)

    def show_text(self, text: str) -> None:
        raise NotImplementedError

    def describe(self, described: Setting) -> None:
        self.described = described
        self.label.setText(described.label)
        self.label.setToolTip(tooltip(described.help))
        self.control.setAccessibleName(described.label)
        self.mark(self.problem.text())

    def mark(self, message: str) -> None:
        """Say what is wrong here, or with no message that nothing is."""
        self.problem.setText(message)
        explain(self.control, message or self.described.help)
        self.control.setPalette(field_palette(is_error=bool(message)))
        self.problem.setPalette(label_palette(is_error=bool(message)))


class LineEdit(QLineEdit):
    def event(self, event: QEvent) -> bool:
        # Undo belongs to the document, and on X11 a field would take Ctrl+D and Ctrl+E too.
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            keys = QKeySequence.StandardKey
            control = event.modifiers() == Qt.KeyboardModifier.ControlModifier
            for_menu = control and event.key() in (Qt.Key.Key_D, Qt.Key.Key_E)
            if for_menu or event.matches(keys.Undo) or event.matches(keys.Redo):
                return False
        return super().event(event)


class TextField(Field):
    def __init__(self, name: str, described: Setting) -> None:
        self.edit = LineEdit(placeholderText="none" if described.optional else "")
        super().__init__(name, described, self.edit)
        self.edit.setAcceptDrops(False)  # a dropped file is for the window
        self.edit.textEdited.connect(self.edited)
        self.edit.editingFinished.connect(self.finished)

    def show_text(self, text: str) -> None:
        if self.edit.text() != text:
            self.edit.setText(text)
            self.edit.setCursorPosition(len(text) if self.edit.hasFocus() else 0)


class SliderField(TextField):
    """A number with a slider on a log scale."""

    def __init__(self, name: str, described: Setting, low: float, high: float) -> None:
        super().__init__(name, described)
        self._low, self._growth = low, math.log(high / low) / _SLIDER_STEPS
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(_SLIDER_STEPS)
        self.slider.setAccessibleName(f"{described.label} slider")
        self.column.addWidget(self.slider)
        self.slider.valueChanged.connect(lambda step: self.edited.emit(self._text_at(step)))
        self.slider.sliderReleased.connect(self.finished)

    def show_text(self, text: str) -> None:
        super().show_text(text)
        if text != self._text_at(self.slider.value()):
            self.slider.blockSignals(True)
            with suppress(InputError, ValueError):
                step = math.log(parse_number(text) / self._low) / self._growth
                self.slider.setValue(round(min(max(step, 0), _SLIDER_STEPS)))
            self.slider.blockSignals(False)

    def _text_at(self, step: int) -> str:
        value = self._low * math.exp(step * self._growth)
        return f"{value:.0f}" if self.described.kind == "count" else f"{value:.2g}"


class SeedField(TextField):
    def __init__(self, name: str, described: Setting) -> None:
        super().__init__(name, described)
        self.edit.setPlaceholderText("not drawn")
        self.button = QToolButton()
        self.button.setText("Draw")
        explain(self.button, "Make the UMPU test's random decision, with a new seed.")
        self.button.clicked.connect(self._draw)
        self.row.addWidget(self.button)

    def _draw(self) -> None:
        self.finished.emit()
        self.edited.emit(str(secrets.randbelow(1_000_000)))
        self.finished.emit()


class OfferingField(TextField):
    """Text that can also be picked from a list, which the form fills as it opens."""

    def __init__(self, name: str, described: Setting) -> None:
        super().__init__(name, described)
        self.button, self.menu = QToolButton(), QMenu(self)
        self.button.setText("Choose")
        self.button.setMenu(self.menu)
        self.button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        explain(self.button, "Pick from those in the data.")
        self.menu.triggered.connect(self._picked)
        self.row.addWidget(self.button)

    def offer(self, texts: Sequence[str]) -> None:
        self.menu.clear()
        for text in texts[:_MOST_OFFERED]:
            self.menu.addAction(text.replace("&", "&&")).setData(text)

    def _picked(self, action: QAction) -> None:
        self.edited.emit(action.data())
        self.finished.emit()


class ChoiceField(Field):
    def __init__(self, name: str, described: Setting) -> None:
        self.box = Box(described.label, 10)
        super().__init__(name, described, self.box)
        for value, label in described.choices.items():
            self.box.addItem(label, value)
        self.box.activated.connect(self._chosen)

    def show_text(self, text: str) -> None:
        self.box.setCurrentIndex(self.box.findData(text))

    def _chosen(self) -> None:
        self.edited.emit(self.box.currentData())
        self.finished.emit()


class FlagField(Field):
    def __init__(self, name: str, described: Setting) -> None:
        self.box = QCheckBox()
        super().__init__(name, described, self.box)
        self.box.clicked.connect(self._toggled)

    def show_text(self, text: str) -> None:
        self.box.setChecked(text == "yes")

    def _toggled(self, checked: bool) -> None:
        self.edited.emit("yes" if checked else "no")
        self.finished.emit()


def field_for(name: str, described: Setting) -> Field:
    if described.slider:
        return SliderField(name, described, *described.slider)
    if described.offers:
        return OfferingField(name, described)
    kinds = {"choice": ChoiceField, "flag": FlagField, "seed": SeedField}
    return kinds.get(described.kind, TextField)(name, described)
