"""A control for every guess of the reader. An empty one shows what was guessed."""

import csv
from collections.abc import Collection
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from exactstat.analyses.settings import Setting
from exactstat.analyses.typed import parse_setting
from exactstat.checks import show
from exactstat.reading.options import OPTIONS, Option, ReadOptions
from exactstat_gui.dialogs import tooltip
from exactstat_gui.widgets import Box


class OptionsForm(QWidget):
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.controls: dict[str, QComboBox | QLineEdit] = {}
        self._rows = QFormLayout(self, verticalSpacing=3)
        self._rows.setContentsMargins(0, 0, 4, 0)
        # Which columns to read is what people change most.
        for option in sorted(OPTIONS, key=lambda option: option.name != "columns"):
            self.controls[option.name] = control = self._control(option)
            control.setAccessibleName(option.label)
            several = " Put commas between several." * option.kind.endswith("s")
            control.setToolTip(tooltip(option.help + several))
            self._rows.addRow(option.label, control)

    def options(self, names: Collection[str]) -> ReadOptions:
        values = {each.name: self._value(each) for each in OPTIONS if each.name in names}
        return ReadOptions(**{name: value for name, value in values.items() if value is not None})

    def limit_to(self, applicable: Collection[str], allowed: Collection[str]) -> None:
        """Show the controls that apply, and any other that is allowed and is in use."""
        for name, control in self.controls.items():
            is_set = control.text() if isinstance(control, QLineEdit) else control.currentIndex()
            applies = name in applicable or bool(is_set) or control.hasFocus()
            self._rows.setRowVisible(control, applies and name in allowed)

    def show_options(self, options: ReadOptions) -> None:
        for name, control in self.controls.items():
            value = getattr(options, name)
            if isinstance(control, QComboBox):
                control.setCurrentIndex(max(control.findData(value), 0))
            else:
                control.setText(_typed(value))

    def show_guesses(self, taken: ReadOptions) -> None:
        for option in OPTIONS:
            control, value = self.controls[option.name], getattr(taken, option.name)
            guess = option.choices.get(value) or _typed(value)
            text = f"auto: {guess}" if guess else "auto"
            if isinstance(control, QLineEdit):
                control.setPlaceholderText(text)
            else:
                control.setItemText(0, "auto" if control.currentIndex() else text)

    def _control(self, option: Option) -> QComboBox | QLineEdit:
        if not option.choices:
            edit = QLineEdit(placeholderText="auto")
            edit.textEdited.connect(self.edited)
            return edit
        box = Box(option.label, 24)
        box.addItem("auto", None)
        for value, label in option.choices.items():
            box.addItem(label, value)
        box.activated.connect(self.edited)
        return box

    def _value(self, option: Option) -> Any:
        control = self.controls[option.name]
        if isinstance(control, QComboBox):
            return control.currentData()
        if not (text := control.text().strip()):
            return None
        if option.kind == "text":
            return text
        if option.kind in ("integer", "number"):
            return _number(option, text)
        parts = [
            part.strip() for part in next(csv.reader([text], skipinitialspace=True)) if part.strip()
        ]
        return tuple(parts if option.kind == "texts" else (_number(option, part) for part in parts))


def _typed(value: Any) -> str:
    """An option's value as `_value` reads it back."""
    if not isinstance(value, tuple):
        return "" if value is None else show(value) if isinstance(value, float) else str(value)
    parts = (str(part).replace('"', '""') for part in value)
    return ", ".join(f'"{part}"' if "," in part or '"' in part else part for part in parts)


def _number(option: Option, text: str) -> Any:
    described = Setting(option.label, "number" if option.kind == "number" else "count")
    return parse_setting(option.label, described, text)
