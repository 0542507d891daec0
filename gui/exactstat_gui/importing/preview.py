"""The import preview: what was read as what, what was set aside, and how to change it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QPlainTextEdit,
    QProgressBar,
    QScrollArea,
    QTableView,
    QWidget,
)

from exactstat.analyses.importing import imports
from exactstat.errors import InputError
from exactstat.progress import Progress, portion
from exactstat.reading.options import ReadOptions
from exactstat_gui.dialogs import ok_or_cancel, show_unexpected
from exactstat_gui.grid.view import compact
from exactstat_gui.importing.cells_model import CellsModel
from exactstat_gui.importing.options_form import OptionsForm
from exactstat_gui.importing.question import Question
from exactstat_gui.importing.readings import DATA_SET, Attempt, Choice, Source, options_of
from exactstat_gui.importing.wording import in_window_words
from exactstat_gui.jobs import Runner


class ImportPreview(QDialog):
    def __init__(self, parent: QWidget, source: Source, mode: str, options: ReadOptions) -> None:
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
        self.account.setFixedHeight(6 * self.fontMetrics().lineSpacing())
        self.question = Question()
        self.form.show_options(options)
        self._progress = QProgressBar(textVisible=False)
        self._progress.hide()
        self._buttons, self.import_button = ok_or_cancel(self, "Import")
        self._lay_out()

        self.finished.connect(self.runner.shut_down)
        self.mode.activated.connect(lambda: self._read())
        self.form.edited.connect(self._read)
        self.question.chosen.connect(self._choose)
        self.runner.succeeded.connect(lambda found: self._show(*found))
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
        grid.addWidget(self.question, 0, 0, 1, 2)
        grid.addLayout(top, 1, 0)
        grid.addWidget(self.table, 2, 0)
        grid.addWidget(self.account, 3, 0)
        grid.addWidget(options, 1, 1, 3, 1)
        grid.addWidget(self._progress, 4, 0)
        grid.addWidget(self._buttons, 4, 1)
        grid.setRowStretch(2, 1)
        grid.setColumnStretch(0, 1)
        self.resize(1100, 620)

    def _choose(self, options: ReadOptions) -> None:
        self.form.show_options(options)
        self._read(is_answer=True)

    def _read(self, *, is_answer: bool = False) -> None:
        mode, source = self.mode.currentData(), self._source
        self.import_button.setEnabled(False)
        try:
            options = self.form.options(options_of(mode))
        except InputError as error:
            self.runner.cancel()
            self._show(Attempt(mode, cells=self.attempt.cells, error=error), [])
            return

        def read(progress: Progress) -> tuple[Attempt, list[Choice] | None]:
            attempt = source.attempt(mode, options, portion(progress, 0, 2))
            # A question stays after an answer, so that the other can still be given.
            stays = is_answer and not attempt.error
            return attempt, None if stays else source.choices(attempt, portion(progress, 1, 2))

        self.runner.start(read)

    def _show_progress(self, fraction: float) -> None:
        self._progress.show()
        self._progress.setValue(int(100 * fraction))

    def _show(self, attempt: Attempt, choices: list[Choice] | None) -> None:
        self.attempt, error = attempt, attempt.error
        self._progress.hide()
        self.cells.show_attempt(attempt)
        self.form.show_guesses(attempt.account.taken if attempt.account else ReadOptions())
        self.form.limit_to(attempt.applicable, options_of(attempt.mode))
        self.table.horizontalHeader().setResizeContentsPrecision(0)
        for column in range(min(self.cells.columnCount(), 100)):
            self.table.resizeColumnToContents(column)
            self.table.setColumnWidth(column, min(self.table.columnWidth(column), 220))
        if choices is not None:
            self.question.ask(attempt, choices)
        if error and len(error.index) == 2:
            self.table.scrollTo(self.cells.index(*error.index))
        unasked = map(in_window_words, attempt.warnings if choices is None else ())
        self.account.setPlainText("\n".join([*unasked, *attempt.lines]))
        self.account.setVisible(not error)
        self.import_button.setEnabled(not error)
        self.import_button.setDefault(True)
