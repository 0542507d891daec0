"""The middle of the window: an analysis's pickers, grid and form, or a data set's page."""

from collections.abc import Sequence

from PySide6.QtCore import QSettings, Qt, Signal
from PySide6.QtWidgets import QFrame, QScrollArea, QToolButton, QWidget

from exactstat.sheets.problems import Problem
from exactstat_gui.appearance import label_palette
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.data_sets.pickers import Pickers
from exactstat_gui.data_sets.starts import Starts, account_of
from exactstat_gui.dialogs import plain_label
from exactstat_gui.editor import Editor
from exactstat_gui.forms.form import Form
from exactstat_gui.forms.table_form import form_for
from exactstat_gui.grid.view import Grid
from exactstat_gui.importing.account_bar import AccountBar
from exactstat_gui.widgets import Text


class InputPanel(QScrollArea):
    table_pasted = Signal()

    def __init__(self, editor: Editor, preferences: QSettings) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._editor, self._preferences, self._page = editor, preferences, (False, "")
        self.title, self.purpose = Text(1.2, bold=True), Text(tone="quiet")
        self._forms: dict[str, Form] = {}
        self.grid, self.grid_problem, self._hint = Grid(editor), plain_label(), Text(tone="quiet")
        self.import_button, self.clear_button = QToolButton(), QToolButton()
        self.import_button.setText("Import…")
        self.clear_button.setText("Clear")
        self.clear_button.clicked.connect(self.grid.clear_all)
        self.pickers, self.starts = Pickers(editor), Starts(editor)
        self._data, self._grid_tools = QWidget(), QWidget()
        tools = row_of(self._hint, self.import_button, self.clear_button)
        column_in(self._grid_tools, 0).addLayout(tools)
        data = column_in(self._data, 4)
        data.addWidget(self._grid_tools)
        self.account = AccountBar()
        data.addWidget(self.account)
        data.addWidget(self.grid, 1)
        data.addWidget(self.grid_problem)
        self.setWidget(page := QWidget())
        self._column = column_in(page, 8, (8, 14, 12, 6))
        for part in (self.title, self.purpose, self.starts, self.pickers):
            self._column.addWidget(part)
        self._column.addWidget(self._data, 1000)
        self._column.addStretch(1)
        self.form = self._form()

    def refresh(self) -> None:
        analysis, data_set, form = self._editor.analysis, self._editor.data_set, self._form()
        if form is not self.form:
            self.form.hide()
            self.form = form
        form.setVisible(not data_set)
        self.title.show_text(data_set.name if data_set else analysis.declared.title)
        self.purpose.show_text(account_of(data_set) if data_set else analysis.declared.purpose)
        form.show_settings(analysis.settings)
        self.starts.refresh()
        self.pickers.refresh()
        sheet, shape = self._editor.sheet, None if data_set else analysis.shape
        self._data.setVisible(sheet is not None)
        self._grid_tools.setVisible(shape is not None)
        if sheet:
            self._hint.show_text(shape.hint if shape else "")
            self.grid.show_sheet(sheet, shape.fixed if shape else 0)
        if (page := self._editor.page) != self._page:
            self._page = page
            self.verticalScrollBar().setValue(0)
            self.grid.setCurrentIndex(self.grid.cells.index(0, 0))
        if data_set:
            self.mark(())

    def first_input(self) -> QWidget:
        """Where work on the page starts."""
        if self._editor.sheet:
            return self.grid
        return (
            self.pickers.first_empty()
            if self._editor.analysis.is_bound
            else self.form.first_number()
        )

    def mark(self, problems: Sequence[Problem]) -> None:
        named = {p.place: p.message for p in problems if isinstance(p.place, str)}
        self.form.mark(named)
        self.pickers.mark(named)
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
            form.table_pasted.connect(self.table_pasted)
            self._column.insertWidget(self._column.count() - 1, form)
        return self._forms[kind]
