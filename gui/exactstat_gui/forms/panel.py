"""The middle of the window: the current analysis's form and grid."""

from collections.abc import Sequence

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QToolButton, QWidget

from exactstat.sheets.problems import Problem
from exactstat_gui.appearance import label_palette
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.dialogs import plain_label
from exactstat_gui.editor import Editor
from exactstat_gui.forms.form import Form
from exactstat_gui.forms.table_form import form_for
from exactstat_gui.grid.view import Grid
from exactstat_gui.widgets import Text


class InputPanel(QScrollArea):
    def __init__(self, editor: Editor, preferences: QSettings) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._editor, self._preferences, self._shown_name = editor, preferences, ""
        self.title, self.purpose = Text(1.2, bold=True), Text(tone="quiet")
        self._forms: dict[str, Form] = {}
        self.grid, self.grid_problem, self._hint = Grid(editor), plain_label(), Text(tone="quiet")
        self.import_button, self.clear_button = QToolButton(), QToolButton()
        self.import_button.setText("Import…")
        self.clear_button.setText("Clear")
        self.clear_button.clicked.connect(self.grid.clear_all)
        self._data = QWidget()
        data = column_in(self._data, 4)
        data.addLayout(row_of(self._hint, self.import_button, self.clear_button))
        data.addWidget(self.grid, 1)
        data.addWidget(self.grid_problem)
        self.setWidget(page := QWidget())
        self._column = column_in(page, 8, (8, 14, 12, 6))
        self._column.addWidget(self.title)
        self._column.addWidget(self.purpose)
        self._column.addWidget(self._data, 1000)
        self._column.addStretch(1)
        self.form = self._form()

    def refresh(self) -> None:
        analysis, form = self._editor.analysis, self._form()
        if form is not self.form:
            self.form.hide()
            self.form = form
        form.show()
        self.title.show_text(analysis.declared.title)
        self.purpose.show_text(analysis.declared.purpose)
        if analysis.name != self._shown_name:
            self.verticalScrollBar().setValue(0)
        form.show_settings(analysis.settings)
        self._data.setVisible(analysis.shape is not None)
        if analysis.shape and analysis.sheet:
            self._hint.show_text(analysis.shape.hint)
            self.grid.show_sheet(analysis.sheet, analysis.shape.fixed)
            if analysis.name != self._shown_name:
                self.grid.setCurrentIndex(self.grid.cells.index(0, 0))
        self._shown_name = analysis.name

    def mark(self, problems: Sequence[Problem]) -> None:
        self.form.mark({p.place: p.message for p in problems if isinstance(p.place, str)})
        cells = {p.place: p.message for p in problems if isinstance(p.place, tuple)}
        self.grid.mark(cells)
        messages = list(cells.values())
        more = f" ({len(messages) - 1} more marked)" if messages[1:] else ""
        shape = self._editor.analysis.shape
        if len(messages) > 3 and shape and shape.advice:
            more += f". {shape.advice}"
        self.grid_problem.setText(messages[0] + more if messages else "")
        self.grid_problem.setVisible(bool(messages))
        if messages:
            self.grid_problem.setPalette(label_palette(is_error=True))

    def _form(self) -> Form:
        kind = self._editor.analysis.kind
        if kind not in self._forms:
            self._forms[kind] = form = form_for(self._editor, kind, self._preferences)
            self._column.insertWidget(self._column.count() - 1, form)
        return self._forms[kind]
