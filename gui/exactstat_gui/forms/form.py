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
        for name, field in self.fields.items():
            field.show_text(settings[name])
            if field.described.needs:
                self.rows.setRowVisible(field, settings[field.described.needs] == "yes")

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
        names, cells = list(self.fields), [cell for row in rows for cell in row]
        targets = names[names.index(name) :][: len(cells)]
        numeric = [
            each for each in targets if self.fields[each].described.kind in ("count", "number")
        ]
        return dict(zip(targets, cells, strict=True)) if len(numeric) == len(cells) else {}


_TABLE = (("", "column1", "column2"), ("row1", "a", "b"), ("row2", "c", "d"))
_ROWS = (("row1", "row2"), ("a", "c"), ("b", "d"))
_COLUMNS = (("column1", "column2"), ("a", "b"), ("c", "d"))
_TRANSPOSE = (("row1", "column1"), ("row2", "column2"), ("b", "c"))
_SWAPS: dict[str, dict[str, tuple[tuple[str, str], ...]]] = {
    "fisher": {"Swap rows": _ROWS, "Swap columns": _COLUMNS, "Transpose": _TRANSPOSE},
    # Swapping only the rows of a table of pairs would put concordant pairs off the diagonal.
    "mcnemar": {"Swap both": _ROWS + _COLUMNS, "Transpose": _TRANSPOSE},
}


class TableForm(Form):
    """A 2×2 table's cells and labels where they belong, with buttons that rearrange them."""

    def _lay_out(self) -> None:
        table = QGridLayout()
        table.setSpacing(3)
        self.rows.addRow(table)
        for row, names in enumerate(_TABLE):
            for column, name in enumerate(names):
                if name:
                    table.addWidget(self.fields[name], row, column)
                    self.rows.addRow(self.fields[name].problem)
                    if len(name) == 1:
                        self.fields[name].row.insertWidget(0, QLabel(name))
        buttons = QHBoxLayout()
        self.rows.addRow(buttons)
        for title, pairs in _SWAPS[self.kind].items():
            button = QPushButton(title)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(partial(self._swap, title.lower(), pairs))
            buttons.addWidget(button)

    def _spread(self, name: str, rows: list[list[str]]) -> dict[str, str]:
        places = {each: (i, j) for i, names in enumerate(_TABLE) for j, each in enumerate(names)}
        if name not in places:
            return {}
        # Three rows of three are the table with its labels.
        top, left = (0, 0) if list(map(len, rows)) == [3, 3, 3] else places[name]
        if top + len(rows) > 3 or left + max(map(len, rows)) > 3:
            return {}
        pairs = (zip(_TABLE[i][left:], row, strict=False) for i, row in enumerate(rows, top))
        return {field: cell for row in pairs for field, cell in row if field}

    def _swap(
        self, action: str, pairs: tuple[tuple[str, str], ...], _checked: bool = False
    ) -> None:
        settings = dict(self.editor.analysis.settings)
        for first, second in pairs:
            settings[first], settings[second] = settings[second], settings[first]
        del settings["seed"]
        self.editor.set_settings(settings, action)


def form_for(editor: Editor, kind: str) -> Form:
    return (TableForm if kind in _SWAPS else Form)(editor, kind)
