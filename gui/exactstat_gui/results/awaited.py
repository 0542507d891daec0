"""The slow part of a Report, which is calculated while the rest is on show."""

from collections.abc import Callable

from PySide6.QtCore import Signal

from exactstat.documents.analysis import Analysis
from exactstat.formatting import capitalized
from exactstat.progress import Progress
from exactstat.report.model import Report
from exactstat_gui.jobs import Runner
from exactstat_gui.results.banner import Banner


class AwaitedPart(Banner):
    """A bar with the part's progress. It shows only once the wait is noticeable."""

    arrived = Signal(object, object)  # the Analysis and its whole Report

    def __init__(self) -> None:
        super().__init__()
        self.analysis: Analysis | None = None
        self._part = ""
        self._whole: Callable[[Progress], Report] | None = None
        self.runner = Runner(self)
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
        if not self.is_counting:
            self.say(f"Calculating {self._part}…", "Cancel")
        self.count(fraction)

    def _cancel_or_retry(self) -> None:
        if self.runner.busy:
            self.runner.cancel()
            self.say(f"{capitalized(self._part)} was cancelled.", "Calculate")
        elif self._whole:
            self.runner.start(self._whole)
            self._show_progress(0)
