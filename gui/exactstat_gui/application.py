"""Starting Qt and the window."""

import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from exactstat_gui.dialogs import show_unexpected
from exactstat_gui.window import MainWindow


def create_application() -> QApplication:
    application = QApplication(sys.argv[:1])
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


def run(file: Path | None) -> int:
    application = create_application()
    window = MainWindow(*storage())
    sys.excepthook = lambda kind, error, trace: show_unexpected(window, error)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    QTimer.singleShot(0, lambda: window.start(file))
    return application.exec()
