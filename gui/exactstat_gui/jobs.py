"""Work off the UI thread."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

from PySide6.QtCore import QObject, Qt, QThreadPool, QTimer, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from exactstat.progress import Cancelled, Progress

T = TypeVar("T")

PATIENCE_MS = 300  # work that takes longer shows its progress
_POLL_MS = 50


class Job:
    def __init__(self, work: Callable[[Progress], Any]) -> None:
        self._work = work
        self.fraction = 0.0
        self.cancelled = False
        self.result: Any = None
        self.error: Exception | None = None
        self.done = threading.Event()

    def run(self) -> None:
        try:
            self._progress(0)
            self.result = self._work(self._progress)
        except Exception as error:
            self.error = error
        self.done.set()

    def _progress(self, fraction: float) -> None:
        if self.cancelled:
            raise Cancelled
        self.fraction = fraction


class Runner(QObject):
    """Runs the latest of the jobs that it is given. Earlier ones are stopped and never heard of."""

    succeeded = Signal(object)
    failed = Signal(object)
    slow = Signal(float)  # again and again, with the fraction done
    _ended = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: Job | None = None
        self._pool = QThreadPool(self, maxThreadCount=1)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._report_progress)
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._job is not None

    def start(self, work: Callable[[Progress], Any]) -> None:
        if self._job:
            self._job.cancelled = True
        else:
            self._timer.start(PATIENCE_MS)
        self._job = job = Job(work)

        def run() -> None:
            job.run()
            self._ended.emit(job)

        self._pool.start(run)

    def cancel(self) -> None:
        if self._job:
            self._job.cancelled = True
        self._job = None
        self._timer.stop()

    def shut_down(self) -> None:
        self.cancel()
        self._pool.waitForDone()

    def _report_progress(self) -> None:
        self._timer.setInterval(_POLL_MS)
        if self._job:
            self.slow.emit(self._job.fraction)

    def _deliver(self, job: Job) -> None:
        if job is self._job:
            self.cancel()
            if job.error:
                self.failed.emit(job.error)
            else:
                self.succeeded.emit(job.result)


def wait_for(parent: QWidget, label: str, work: Callable[[Progress], T]) -> T:
    """The result of `work`, behind a progress dialog if it is slow. Raises Cancelled if stopped."""
    job = Job(work)
    threading.Thread(target=job.run).start()
    if not job.done.wait(PATIENCE_MS / 1000):
        dialog = QProgressDialog(label, "Cancel", 0, 0, parent, autoClose=False, autoReset=False)
        dialog.setWindowTitle("exactstat")

        def poll() -> None:
            if job.done.is_set():
                dialog.accept()
            elif job.fraction:
                dialog.setMaximum(100)
                dialog.setValue(int(100 * job.fraction))

        timer = QTimer(dialog)
        timer.timeout.connect(poll)
        timer.start(_POLL_MS)
        dialog.exec()
        timer.stop()
        dialog.deleteLater()
        job.cancelled = True
        job.done.wait()
    if job.error:
        raise job.error
    return cast(T, job.result)
