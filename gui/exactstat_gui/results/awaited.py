"""The slow part of a Report, which is calculated while the rest is on show."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from exactstat.documents.analysis import Analysis
from exactstat.formatting import capitalized
from exactstat.progress import Progress
from exactstat.report.model import Report
from exactstat_gui.dialogs import plain_label
from exactstat_gui.jobs import Runner


class AwaitedPart(QWidget):
    """A bar with the part's progress. It shows only once the wait is noticeable."""

    arrived = Signal(object, object)  # the Analysis and its whole Report

    def __init__(self) -> None:
        super().__init__()
        self.analysis: Analysis | None = None
        self._part = ""
        self._whole: Callable[[Progress], Report] | None = None
        self.runner = Runner(self)
        self.message, self.progress = plain_label(), QProgressBar(textVisible=False)
        self.progress.setAccessibleName("Progress")
        self.button = QPushButton()
        row = QHBoxLayout(self)
        for widget, stretch in ((self.message, 2), (self.progress, 1), (self.button, 0)):
            row.addWidget(widget, stretch)
        self.hide()
        self.runner.slow.connect(self._show_progress)
        self.runner.succeeded.connect(self._deliver)
        self.runner.failed.connect(self.drop)
        self.button.clicked.connect(self._cancel_or_retry)

    def follow(self, analysis: Analysis, part: str, whole: Callable[[Progress], Report]) -> None:
        """Start on the part that this analysis lacks, unless it is under way or was cancelled."""
        if part and analysis is not self.analysis:
            self.analysis, self._part, self._whole = analysis, part, whole
            self.runner.start(whole)

    def drop(self) -> None:
        self.runner.cancel()
        self.analysis = None
        self.hide()

    def _deliver(self, report: Report) -> None:
        self.hide()
        self.arrived.emit(self.analysis, report)

    def _show_progress(self, fraction: float) -> None:
        self.message.setText(f"Calculating {self._part}…")
        self.progress.setValue(int(100 * fraction))
        self.button.setText("Cancel")
        self.progress.show()
        self.show()

    def _cancel_or_retry(self) -> None:
        if self.runner.busy:
            self.runner.cancel()
            self.message.setText(f"{capitalized(self._part)} was cancelled.")
            self.button.setText("Calculate")
            self.progress.hide()
        elif self._whole:
            self.runner.start(self._whole)
            self._show_progress(0)
