import os
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest

from exactstat.analyses.catalog import EXAMPLES
from exactstat_gui import system_check
from exactstat_gui.application import storage


def test_the_tests_keep_away_from_the_users_settings(private_settings):
    settings, autosaves = storage()
    assert Path(settings.fileName()).parent == autosaves.parent == private_settings
    for folder in (matplotlib.get_configdir(), matplotlib.get_cachedir()):
        assert Path(folder).parent == Path(__file__).resolve().parents[2]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_one_line_says_so():
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    command = [sys.executable, "-m", "exactstat_gui"]
    ended = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (ended.returncode, ended.stderr.count("\n")) == (3, 1)
    assert "no display" in ended.stderr


def test_a_missing_library_is_named_with_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "PySide6.QtWidgets", None)
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(system_check, "_loads", lambda name: "cursor" not in name)
    monkeypatch.setattr(system_check.shutil, "which", lambda name: None)
    expected = "Qt needs libxcb-cursor.so.0. Install with: sudo apt-get install libxcb-cursor0"
    assert system_check.missing_libraries(needs_x11=True) == expected


def test_the_first_result_loads_no_other_analysis_nor_any_heavy_part():
    program = """if True:
        import os, sys
        from PySide6.QtWidgets import QApplication
        from exactstat_gui.launch import main

        def until_shown(application):
            window = next(w for w in application.topLevelWidgets() if hasattr(w, "results"))
            while window.results.runner.busy:
                application.processEvents()
            print(window.results.report.title, *sys.modules, flush=True)
            os._exit(0)

        QApplication.exec = until_shown
        main([])
    """
    title, *loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert title == next(iter(EXAMPLES.values())).title
    assert [name for name in loaded if name.endswith(".request") and name.count(".") == 3] == [
        "exactstat.analyses.proportion.request"
    ]
    heavy = {"public", "quantiles", "planning", "scripts", "rcheck", "reading.cells", "export.pdf"}
    assert not {"scipy.optimize", *(f"exactstat.{name}" for name in heavy)} & set(loaded)
