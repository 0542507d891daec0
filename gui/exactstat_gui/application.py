"""Starting Qt and the window."""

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


def run(file: Path | None) -> int:
    application = create_application()
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    window = MainWindow(QSettings(), Path(data, "recovery"))
    sys.excepthook = lambda kind, error, trace: show_unexpected(window, error)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    QTimer.singleShot(0, lambda: window.start(file))
    return application.exec()
