import pytest
from PySide6.QtCore import QSettings
from PySide6.QtGui import QPalette

from exactstat_gui.window import MainWindow
from tests.gui.user import User


@pytest.fixture
def launch(qapp, qtbot, tmp_path, monkeypatch):
    """Opens windows that share their settings and autosaves, as one person's would.

    `qtbot` fails a test on any exception in the event loop.
    """
    monkeypatch.chdir(tmp_path)
    users = []

    def launch():
        settings = QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat)
        users.append(User(MainWindow(settings, tmp_path / "drafts")))
        return users[-1]

    yield launch
    for user in users:
        user.leave()
    qapp.clipboard().clear()
    qapp.setPalette(QPalette())


@pytest.fixture
def user(launch):
    return launch()
