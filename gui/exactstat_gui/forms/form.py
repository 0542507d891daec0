"""A form built from a request's settings."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QSlider,
    QWidget,
)

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.settings import CrossTable
from exactstat_gui.editor import Editor
from exactstat_gui.forms.fields import field_for


class Form(QWidget):
    def __init__(self, editor: Editor, kind: str) -> None:
        super().__init__()
        self.editor, self.kind = editor, kind
        self.fields = {
            name: field_for(name, each) for name, each in ANALYSES[kind].settings().items()
        }
        self.rows = QFormLayout(self, verticalSpacing=4)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._lay_out()
        for name, field in self.fields.items():
            field.edited.connect(partial(self._edited, name))
            field.finished.connect(editor.end_stroke)
            if not field.parent():
                self.rows.addRow(field.described.label, field)
                self.rows.addRow(field.problem)
            self.rows.setRowVisible(field.problem, False)

    def show_settings(self, settings: Mapping[str, str]) -> None:
        in_use = ANALYSES[self.kind].settings_in_use(settings)
        for name, field in self.fields.items():
            field.show_text(settings[name])
            if field.described.only_if:
                self.rows.setRowVisible(field, name in in_use)
            if field.described.wording and name in in_use:
                field.describe(in_use[name])
                if isinstance(label := self.rows.labelForField(field), QLabel):
                    label.setText(field.described.label)

    def mark(self, messages: Mapping[str, str]) -> None:
        for name, field in self.fields.items():
            if messages.get(name) or field.problem.text():
                field.mark(messages.get(name, ""))
                self.rows.setRowVisible(field.problem, name in messages)

    def tab_stops(self) -> list[QWidget]:
        kinds = (QLineEdit, QComboBox, QAbstractButton, QSlider)
        return [widget for widget in self.findChildren(QWidget) if isinstance(widget, kinds)]

    def _lay_out(self) -> None:
        """Place the fields that do not go one to a row."""

    def _edited(self, name: str, text: str) -> None:
        rows = [line.split("\t") for line in text.strip("\r\n").splitlines()]
        if sum(map(len, rows)) > 1 and (spread := self._spread(name, rows)):
            self.editor.set_settings(spread, "paste")
            self.show_settings(self.editor.analysis.settings)
        else:
            action = f"edit of {self.fields[name].described.label}"
            self.editor.set_settings({name: text.strip("\r\n")}, action, typing=True)

    def _spread(self, name: str, rows: list[list[str]]) -> dict[str, str]:
        """Pasted cells by field, from `name` on; nothing if they do not fit."""
        names = list(ANALYSES[self.kind].settings_in_use(self.editor.analysis.settings))
        cells = [cell for row in rows for cell in row]
        targets = names[names.index(name) :][: len(cells)]
        numeric = [
            each for each in targets if self.fields[each].described.kind in ("count", "number")
        ]
        return dict(zip(targets, cells, strict=True)) if len(numeric) == len(cells) else {}


class TableForm(Form):
    """A table's cells and labels where they belong, with buttons that rearrange them."""

    def __init__(self, editor: Editor, kind: str, table: CrossTable) -> None:
        self._table = table
        super().__init__(editor, kind)

    def _lay_out(self) -> None:
        table = QGridLayout()
        table.setSpacing(3)
        self.rows.addRow(table)
        for row, names in enumerate(self._table.fields):
            for column, name in enumerate(names):
                if name:
                    table.addWidget(self.fields[name], row, column)
                    self.rows.addRow(self.fields[name].problem)
                    if row and column:
                        self.fields[name].row.insertWidget(0, QLabel(name))
        buttons = QHBoxLayout()
        self.rows.addRow(buttons)
        for title, pairs in self._table.swaps.items():
            button = QPushButton(title)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(partial(self._swap, title.lower(), pairs))
            buttons.addWidget(button)

    def _spread(self, name: str, rows: list[list[str]]) -> dict[str, str]:
        table = self._table.fields
        places = {each: (i, j) for i, names in enumerate(table) for j, each in enumerate(names)}
        if name not in places:
            return {}
        has_labels = list(map(len, rows)) == list(map(len, table))
        top, left = (0, 0) if has_labels else places[name]
        if top + len(rows) > len(table) or left + max(map(len, rows)) > len(table[0]):
            return {}
        pairs = (zip(table[i][left:], row, strict=False) for i, row in enumerate(rows, top))
        return {field: cell for row in pairs for field, cell in row if field}

    def _swap(
        self, action: str, pairs: tuple[tuple[str, str], ...], _checked: bool = False
    ) -> None:
        settings = dict(self.editor.analysis.settings)
        for first, second in pairs:
            settings[first], settings[second] = settings[second], settings[first]
        self.editor.set_settings({name: settings[name] for pair in pairs for name in pair}, action)


def form_for(editor: Editor, kind: str) -> Form:
    table = ANALYSES[kind].cross_table
    return TableForm(editor, kind, table) if table else Form(editor, kind)
