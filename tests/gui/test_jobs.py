import os
import subprocess
import sys
import threading
import time

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from exactstat.analyses.fisher.request import FisherRequest
from exactstat.analyses.proportion.request import ProportionRequest
from tests.gui.user import LEFT, accept, wait_until


@pytest.fixture
def endless(monkeypatch):
    def run(request, progress):
        while True:
            progress(0.5)
            time.sleep(0.005)

    monkeypatch.setattr(ProportionRequest, "run", run)


def test_long_work_shows_progress_and_can_be_cancelled(endless, user):
    wait_until(user.results.banner.progress.isVisible)
    assert user.results.banner.progress.value() == 50
    QTest.mouseClick(user.results.banner.button, LEFT)
    assert not user.results.runner.busy
    assert "cancelled" in user.results.banner.message.text()
    with user.answering(accept, "never.html", lambda dialog: dialog.close(), progress=True):
        user.menu("Export…")
    assert not os.path.exists("never.html")


def test_an_unexpected_error_shows_its_details_and_the_document_survives(user, monkeypatch):
    def copy_details(box):
        next(button for button in box.buttons() if button.text() == "Copy details").click()

    user.settle()
    with monkeypatch.context() as patched, user.answering(copy_details):
        patched.setattr(ProportionRequest, "run", lambda request, progress: 1 / 0)
        user.fill(x="7")
    assert "ZeroDivisionError" in QApplication.clipboard().text()
    QTest.mouseClick(user.results.banner.button, LEFT)
    assert user.summary().startswith("7 of 10")


CLOSE_DURING_A_JOB = """
from PySide6.QtCore import QTimer
from exactstat_gui.launch import main
from exactstat_gui.window import MainWindow

def start(window, files):
    window.editor.add_kind("plan")
    window.editor.set_settings({"design": "groups", "true": "0.518"}, "edit")
    window.files.may_drop = lambda: True
    window.results.runner.slow.connect(lambda: QTimer.singleShot(0, window.close))

MainWindow.start = start
raise SystemExit(main([]))
"""


def test_closing_during_a_job_exits_cleanly(tmp_path, monkeypatch):
    monkeypatch.setenv("EXACTSTAT_SETTINGS", str(tmp_path))
    command = [sys.executable, "-c", CLOSE_DURING_A_JOB]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (ended.returncode, "Traceback" in ended.stderr) == (0, False)
    assert (tmp_path / "settings.ini").read_text("utf-8")


def test_the_page_never_waits_for_the_unconditional_test(user, monkeypatch):
    may_finish, run = threading.Event(), FisherRequest.run

    def held(request, progress):
        while not may_finish.wait(0.005):
            progress(0.25)
        return run(request, progress)

    monkeypatch.setattr(FisherRequest, "run", held)
    user.open_page("2×2 table")
    user.window.editor.set_settings({"measure": "risk-ratio"}, "edit")
    awaited = user.results.awaited
    wait_until(awaited.isVisible)
    assert (awaited.progress.value(), user.results.is_greyed) == (25, False)
    assert user.results.report.answer.results[0].measure == "Risk ratio"
    QTest.mouseClick(awaited.button, LEFT)
    user.show_plot("P-value function")
    assert awaited.message.text() == "The unconditional exact test was cancelled."
    assert not awaited.runner.busy
    may_finish.set()
    QTest.mouseClick(awaited.button, LEFT)
    user.settle()
    assert "unconditional" in user.results.report.values["methods"]
    assert not awaited.isVisible()
