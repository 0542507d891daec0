"""Windows and macOS, by imitation, and the ways in which a start or an end can go wrong."""

import ctypes
import errno
import io
import os
import subprocess
import sys
import threading
import tomllib
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from exactstat.cli.main import main as command
from exactstat.plots import fonts
from exactstat_gui import application, file_type, launch, system_check
from exactstat_gui.appearance import Appearance
from tests.gui.user import Key, wait_until

ROOT = Path(__file__).parents[2]


def test_windows_opens_no_console():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert list(project["gui-scripts"]) == ["exactstat-gui"]


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_with_no_terminal_a_failure_to_start_shows_in_a_dialog(platform, monkeypatch):
    shown = []
    box = SimpleNamespace(user32=SimpleNamespace(MessageBoxW=lambda *given: shown.append(given[1])))
    with monkeypatch.context() as patched:
        patched.setattr(ctypes, "windll", box, raising=False)
        patched.setattr(subprocess, "run", lambda given, check: shown.append(given[-1]))
        patched.setattr(application, "run", lambda files: 1 / 0)
        patched.setattr(launch, "gc", SimpleNamespace(disable=int, freeze=int, enable=int))
        patched.setattr(sys, "platform", platform)
        patched.setattr(sys, "stderr", None)
        assert launch.main([]) == 1
    assert "ZeroDivisionError" in shown[0]


def test_macos_opens_a_double_clicked_document(user, qapp):
    application.listen_for_files(user.window, "darwin")
    document = ROOT / "tests" / "documents" / "version-1.exactstat"
    QApplication.sendEvent(qapp, QFileOpenEvent(str(document)))
    wait_until(lambda: user.window.files.path == document)
    assert len(user.window.editor.document.analyses) > 1


def test_the_control_key_of_macos_leaves_the_grid(user):
    user.open_page("Sample")
    user.click_cell(0, 0)
    user.press(Key.Key_Tab, Qt.KeyboardModifier.MetaModifier)
    assert QApplication.focusWidget() is user.field("q")


def test_as_the_system_restores_the_native_style(qapp, tmp_path):
    usual = qapp.style().name()
    qapp.setStyle("windows")
    appearance = Appearance(QSettings(str(tmp_path / "a.ini"), QSettings.Format.IniFormat), qapp)
    styles = []
    for theme in ("dark", "system"):
        appearance.choose("theme", theme)
        styles.append(qapp.style().name())
    qapp.setStyle(usual)
    assert styles == ["fusion", "windows"]


def test_fonts_are_sought_off_the_ui_thread(user, monkeypatch):
    threads = []
    monkeypatch.setattr(
        fonts, "_system_fonts", lambda: threads.append(threading.current_thread()) or []
    )
    monkeypatch.setattr(fonts, "_fallbacks", {})
    user.open_page("2×2 table")
    user.fill(row1="𐌰")  # a letter that no other test uses
    with pytest.warns(UserWarning, match="Glyph"):
        user.show_plot("UMPU test")
    assert threads
    assert threading.main_thread() not in threads


def test_the_file_type_is_registered_for_one_user(monkeypatch, tmp_path):
    values = {}
    registry = SimpleNamespace(
        HKEY_CURRENT_USER="user",
        REG_SZ=1,
        SetValue=lambda root, key, kind, value: values.update({(root, key): value}),
    )
    monkeypatch.setitem(sys.modules, "winreg", registry)
    monkeypatch.setattr(file_type, "command", lambda: ["/My Apps/$x"])
    monkeypatch.setattr(file_type.QStandardPaths, "writableLocation", lambda _: str(tmp_path))
    monkeypatch.setattr(file_type.shutil, "which", lambda tool: None)
    file_type.register("win32")
    opener = values["user", r"Software\Classes\exactstat.document\shell\open\command"]
    assert opener == '"/My Apps/$x" "%1"'
    file_type.register("linux")
    entry = (tmp_path / "applications" / "exactstat.desktop").read_text("utf-8")
    assert 'Exec="/My Apps/\\\\$x" %F' in entry


def test_a_star_is_not_expanded_as_on_windows(monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    Path("a.csv").write_text("x\n1\n*\n3\n")
    Path("b.csv").touch()
    monkeypatch.setattr(sys, "argv", ["exactstat", "quantile", "a.csv", "--missing", "*"])
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    assert command() == 0
    assert "n = 2" in capsys.readouterr().out


def test_a_full_disk_is_one_line(monkeypatch, capsys):
    class Full(io.StringIO):
        def write(self, text):
            raise OSError(errno.ENOSPC, "No space left on device")

        def fileno(self):
            return spare.fileno()

    with open(os.devnull, "w") as spare, monkeypatch.context() as patched:
        patched.setattr(sys, "stdout", Full())
        assert command(["binom", "5", "10"]) == 1
    assert (
        capsys.readouterr().err == "exactstat: cannot write the output: No space left on device\n"
    )


def test_an_empty_wayland_display_is_no_display(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "platform", "linux")
    for name, value in {"WAYLAND_DISPLAY": "", "DISPLAY": "", "QT_QPA_PLATFORM": ""}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    assert system_check.platform() is None


COPY_AND_QUIT = """
from exactstat_gui.launch import main
from exactstat_gui.window import MainWindow

def start(window, files):
    def copy():
        window.sharing.copy_for_paper()
        window.close()
    window.results.runner.succeeded.connect(copy)
    window.results.refresh()

MainWindow.start = start
raise SystemExit(main([]))
"""


def test_copying_and_quitting_ends_cleanly():
    ended = subprocess.run([sys.executable, "-c", COPY_AND_QUIT], capture_output=True, timeout=120)
    assert (ended.returncode, b"Traceback" in ended.stderr) == (0, False)
