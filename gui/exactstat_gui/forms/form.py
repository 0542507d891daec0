"""A form built from a request's settings."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSettings, Signal
from PySide6.QtWidgets import QApplication, QFormLayout, QWidget

from exactstat.analyses.catalog import ANALYSES
from exactstat.errors import InputError
from exactstat_gui.boxes import column_in
from exactstat_gui.editor import Editor
from exactstat_gui.files import reporting
from exactstat_gui.forms.fields import Field, OfferingField, field_for
from exactstat_gui.widgets import Fold

_MOST_PASTED_ROWS = 9


def form_in(parent: QWidget) -> QFormLayout:
    rows = QFormLayout(parent, verticalSpacing=6, horizontalSpacing=10)
    rows.setContentsMargins(0, 0, 0, 0)
    rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return rows


def _cells(text: str) -> list[list[str]]:
    return [line.split("\t") for line in text.strip("\r\n").splitlines()]


class Form(QWidget):
    table_pasted = Signal()  # the clipboard holds more than any fields could

    def __init__(self, editor: Editor, kind: str, preferences: QSettings) -> None:
        super().__init__()
        self.editor, self.kind = editor, kind
        self.fields = {
            name: field_for(name, each) for name, each in ANALYSES[kind].settings().items()
        }
        usual, extra = QWidget(), QWidget()
        self.rows, self._extra_rows = form_in(usual), form_in(extra)
        self.more = Fold(preferences, extra)
        self.more.name("options", "More options", "Settings that few analyses need.")
        column = column_in(self, 4)
        column.addWidget(usual)
        column.addWidget(self.more)
        self._lay_out()
        for name, field in self.fields.items():
            field.edited.connect(partial(self._edited, name))
            field.finished.connect(editor.end_stroke)
            if isinstance(field, OfferingField):
                field.menu.aboutToShow.connect(partial(self._offer, field))
            rows = self._rows_of(field)
            if not field.parent():
                rows.addRow(field.label, field)
                rows.addRow(field.problem)
            rows.setRowVisible(field.problem, False)
        self.more.setVisible(bool(self._extra_rows.rowCount()))

    def show_settings(self, settings: Mapping[str, str]) -> None:
        in_use, roles = self.editor.analysis.settings_in_use(), ANALYSES[self.kind].roles
        for name, field in self.fields.items():
            field.show_text(settings[name])
            may_go = field.described.only_if or (roles and name in roles.fills)
            if may_go and self._rows_of(field).indexOf(field) >= 0:
                self._rows_of(field).setRowVisible(field, name in in_use)
            if field.described.wording and name in in_use:
                field.describe(in_use[name])

    def mark(self, messages: Mapping[str, str]) -> None:
        for name, field in self.fields.items():
            if messages.get(name) or field.problem.text():
                field.mark(messages.get(name, ""))
                self._rows_of(field).setRowVisible(field.problem, name in messages)
            if name in messages and field.described.is_extra:
                self.more.button.setChecked(True)

    def first_number(self) -> QWidget:
        """Where typing starts."""
        numbers = (f for f in self.fields.values() if f.described.kind in ("count", "number"))
        return next(numbers, self)

    def _rows_of(self, field: Field) -> QFormLayout:
        return self._extra_rows if field.described.is_extra else self.rows

    def _lay_out(self) -> None:
        """Place the fields that do not go one to a row."""

    def _offer(self, field: OfferingField) -> None:
        assert field.described.offers
        try:
            field.offer(field.described.offers(self.editor.analysis.request()))
        except InputError:  # the page says what is wrong with the data
            field.offer(())

    def _edited(self, name: str, text: str) -> None:
        if len(_cells(text)) > _MOST_PASTED_ROWS:
            self.show_settings(self.editor.analysis.settings)
            self.table_pasted.emit()
        elif sum(map(len, _cells(text))) < 2 or not self._took_pasted(name, text):
            action = f"edit of {self.fields[name].described.label}"
            example = ANALYSES[self.kind].example_after(name, text, self.editor.analysis.settings)
            self.editor.set_settings({name: text.strip("\r\n"), **example}, action, typing=True)

    def _took_pasted(self, name: str, text: str) -> bool:
        # What the field held before must not run into the first or last cell.
        copied = _cells(QApplication.clipboard().text())
        with reporting(self):
            spread = self._spread(name, copied if sum(map(len, copied)) > 1 else _cells(text))
            if not spread:
                return False
            self.editor.set_settings(spread, "paste")
        self.show_settings(self.editor.analysis.settings)
        return True

    def _spread(self, name: str, rows: list[list[str]]) -> dict[str, str]:
        """Pasted cells by field, from `name` on; nothing if they do not fit."""
        names = list(self.editor.analysis.settings_in_use())
        cells = [cell for row in rows for cell in row]
        targets = names[names.index(name) :][: len(cells)]
        numeric = [
            each for each in targets if self.fields[each].described.kind in ("count", "number")
        ]
        return dict(zip(targets, cells, strict=True)) if len(numeric) == len(cells) else {}
