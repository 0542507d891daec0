import pytest
from PySide6.QtCore import QSettings
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFileDialog, QInputDialog

from exactstat_gui.window import MainWindow
from tests.gui.user import User


def ask_for_file(parent, title, folder, filters):
    """Qt's own file dialog writes its history to the user's registry or settings file."""
    name, accepted = QInputDialog.getText(parent, title, "File")
    return (name, filters.split(";;")[0]) if accepted else ("", "")


@pytest.fixture
def launch(qapp, qtbot, tmp_path, monkeypatch):
    """Opens windows that share their settings and autosaves, as one person's would.

    `qtbot` fails a test on any exception in the event loop.
    """
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(QFileDialog, "getOpenFileName", ask_for_file)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", ask_for_file)
    users = []

    def launch():
        settings = QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat)
        window = MainWindow(settings, tmp_path / "drafts")
        # Matplotlib hides the errors of an idle drawing, so only `show_plot` spends time on one.
        window.results.plots.canvas.draw_idle = lambda: None
        users.append(User(window))
        return users[-1]

    yield launch
    for user in users:
        user.leave()
    qapp.clipboard().clear()
    qapp.setPalette(QPalette())


@pytest.fixture
def user(launch):
    return launch()
