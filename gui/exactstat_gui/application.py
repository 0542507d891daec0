"""Starting Qt and the window."""

import atexit
import os
import signal
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSettings, QStandardPaths, QTimer
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from exactstat_gui.dialogs import show_unexpected
from exactstat_gui.window import MainWindow


class _FileOpener(QObject):
    """macOS does not put a double-clicked file on the command line, but sends an event."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QFileOpenEvent):
            return False
        QTimer.singleShot(0, self, partial(self._window.open_file, Path(event.file())))
        return True


def listen_for_files(window: MainWindow, platform: str = sys.platform) -> None:
    # Only there, since a filter on the application is asked about every event of every widget.
    if platform == "darwin" and (application := QApplication.instance()):
        application.installEventFilter(_FileOpener(window))


def _release_clipboard() -> None:
    """With no real clipboard Qt frees what was copied after Python has ended, which crashes."""
    if QApplication.platformName() in ("offscreen", "minimal", "vnc"):
        QApplication.clipboard().clear()


def create_application() -> QApplication:
    application = QApplication(sys.argv[:1])
    atexit.register(_release_clipboard)
    application.setOrganizationName("exactstat")
    application.setApplicationName("exactstat")
    application.setWindowIcon(QIcon(str(Path(__file__).with_name("icon.svg"))))
    # Painting asks Python for every cell, and must not wait 5 ms for a calculation each time.
    sys.setswitchinterval(0.0005)
    return application


def storage() -> tuple[QSettings, Path]:
    """The settings, and the folder for autosaves."""
    if folder := os.environ.get("EXACTSTAT_SETTINGS"):
        settings = QSettings(str(Path(folder, "settings.ini")), QSettings.Format.IniFormat)
        return settings, Path(folder, "recovery")
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    return QSettings(), Path(data, "recovery")


def run(files: Sequence[Path]) -> int:
    application = create_application()
    window = MainWindow(*storage())
    sys.excepthook = lambda kind, error, trace: show_unexpected(window, error)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    listen_for_files(window)
    window.show()
    QTimer.singleShot(0, lambda: window.start(files))
    return application.exec()
