"""The import preview: what was read as what, what was set aside, and how to change it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QTableView,
    QWidget,
)

from exactstat.analyses.importing import imports
from exactstat.errors import InputError
from exactstat.formatting import capitalized
from exactstat.reading.line_lists.loading import RECORD_OPTIONS
from exactstat.reading.messages import AmbiguousInput
from exactstat.reading.options import ReadOptions
from exactstat_gui.dialogs import show_unexpected
from exactstat_gui.grid.view import compact
from exactstat_gui.importing.cells_model import CellsModel
from exactstat_gui.importing.options_form import OptionsForm
from exactstat_gui.importing.readings import DATA_SET, Attempt, Source, in_window_words
from exactstat_gui.jobs import Runner

_Button = QDialogButtonBox.StandardButton


class ImportPreview(QDialog):
    def __init__(self, parent: QWidget, source: Source, mode: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import: {source.name}")
        self._source, self.attempt = source, Attempt()
        self.runner, self.cells, self.form = Runner(self), CellsModel(), OptionsForm()
        self.mode, self.table = QComboBox(), QTableView()
        for key, each in imports().items():
            self.mode.addItem(each.label, key)
        self.mode.addItem("A data set, with a row for each subject", DATA_SET)
        self.mode.setCurrentIndex(self.mode.findData(mode))
        self.mode.setAccessibleName("Read as")
        self.table.setModel(self.cells)
        self.table.setAccessibleName("Cells of the file")
        self.table.setTabKeyNavigation(False)
        compact(self.table)
        self.account = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.account.setAccessibleName("What was read")
        self.account.setFixedHeight(8 * self.fontMetrics().lineSpacing())
        self.answers = QHBoxLayout()
        self._progress = QProgressBar(textVisible=False)
        self._progress.hide()
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.button(_Button.Ok).setText("Import")
        self._lay_out()

        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.runner.shut_down)
        self.mode.activated.connect(self._read)
        self.form.edited.connect(self._read)
        self.runner.succeeded.connect(self._show)
        self.runner.failed.connect(partial(show_unexpected, self))
        self.runner.slow.connect(self._show_progress)
        self._read()

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        for widget in (QLabel("Read as"), self.mode, QLabel("Grey cells are set aside.")):
            top.addWidget(widget)
        top.addStretch(1)
        options = QScrollArea(widgetResizable=True)
        options.setFrameShape(QFrame.Shape.NoFrame)
        options.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        options.setWidget(self.form)
        options.setFixedWidth(self.form.sizeHint().width() + 20)
        grid = QGridLayout(self)
        grid.addLayout(top, 0, 0)
        grid.addWidget(self.table, 1, 0)
        grid.addWidget(self.account, 2, 0)
        grid.addWidget(options, 0, 1, 3, 1)
        grid.addLayout(self.answers, 3, 0)
        grid.addWidget(self._progress, 4, 0)
        grid.addWidget(self.buttons, 3, 1)
        grid.setColumnStretch(0, 1)
        self.resize(1100, 620)

    def _read(self) -> None:
        mode = self.mode.currentData()
        if mode == DATA_SET:
            self.form.limit_to(RECORD_OPTIONS)
        else:
            self.form.limit_to_batches(imports()[mode].rows_of_counts)
        self.buttons.button(_Button.Ok).setEnabled(False)
        try:
            self.runner.start(partial(self._source.attempt, mode, self.form.options()))
        except InputError as error:
            self.runner.cancel()
            self._show(Attempt(self.attempt.cells, error=error))

    def _show_progress(self, fraction: float) -> None:
        self._progress.show()
        self._progress.setValue(int(100 * fraction))

    def _show(self, attempt: Attempt) -> None:
        self.attempt, error = attempt, attempt.error
        self._progress.hide()
        self.cells.show_attempt(attempt)
        self.form.show_guesses(attempt.account.taken if attempt.account else ReadOptions())
        self.table.horizontalHeader().setResizeContentsPrecision(0)
        for column in range(min(self.cells.columnCount(), 100)):
            self.table.resizeColumnToContents(column)
            self.table.setColumnWidth(column, min(self.table.columnWidth(column), 220))
        while item := self.answers.takeAt(0):
            if button := item.widget():
                button.hide()
                button.deleteLater()
        lines = attempt.lines
        if isinstance(error, AmbiguousInput):
            lines = [error.question]
            for value, label in error.answers.items():
                button = QPushButton(label.replace("&", "&&"), autoDefault=False)
                button.clicked.connect(lambda _=False, v=value: self.form.choose(error.option, v))
                self.answers.addWidget(button)
        elif error:
            lines = [f"This cannot be imported yet. {capitalized(in_window_words(str(error)))}"]
        if error and len(error.index) == 2:
            self.table.scrollTo(self.cells.index(*error.index))
        self.account.setPlainText("\n".join(lines))
        self.buttons.button(_Button.Ok).setEnabled(not error)
        self.buttons.button(_Button.Ok).setDefault(True)
