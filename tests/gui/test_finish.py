import os
import subprocess
import sys
import time
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.methods import DESCRIPTIONS
from exactstat.analyses.proportion import ProportionRequest
from exactstat.report.model import Plot
from exactstat_gui import system_check
from exactstat_gui.help import pages
from tests.gui.user import CONTROL, LEFT, Key, wait_until


def test_digits_are_adjustable_and_a_pvalue_never_rounds_to_zero(user):
    user.fill(x="5000", n="5000")
    user.menu("1")
    assert user.table()[0]["p-value"] == "1e-3495"
    user.menu("5")
    assert user.table()[0]["p-value"] == "1.4125e-3495"


def test_every_method_has_a_line_and_a_help_page(user):
    assert {each.label for each in DESCRIPTIONS.values()} <= pages().keys()
    user.settle()
    assert "no likelier than the one seen" in user.results.findings.methods.text()
    table = user.results.findings.tables[0]
    place = table.visualRect(table.model().index(5, 0)).center()
    QTest.mouseClick(table.viewport(), LEFT, pos=place)
    QTest.mouseDClick(table.viewport(), LEFT, pos=place)
    assert "most powerful unbiased" in user.window.help.page.toPlainText()
    user.menu("Fuzzy p-values and intervals")
    assert "membership" in user.window.help.page.toPlainText()


def test_plots_zoom_pan_and_read_out(user):
    user.show_plot("P-value function")
    plots = user.results.plots
    axes, middle = next(iter(plots.drawing.panels)), plots.canvas.rect().center()
    whole = axes.get_xlim()
    QTest.mouseMove(plots.canvas, middle)
    assert "Sterne: " in plots.caption.text()
    tools = {action.text(): action for action in plots.toolbar.actions()}

    def drag(tool):
        tools[tool].trigger()
        QTest.mousePress(plots.canvas, LEFT, pos=middle - QPoint(90, 40))
        QTest.mouseMove(plots.canvas, middle)
        QTest.mouseRelease(plots.canvas, LEFT, pos=middle)
        return axes.get_xlim()

    zoomed = drag("Zoom")
    assert whole[0] < zoomed[0] < zoomed[1] < whole[1]
    assert drag("Pan")[0] < zoomed[0]
    tools["Reset"].trigger()
    assert axes.get_xlim() == whole


def test_hidden_plots_are_not_computed(user, monkeypatch):
    user.settle()
    built, chart = set(), Plot.chart
    monkeypatch.setattr(Plot, "chart", lambda plot: built.add(plot.key) or chart(plot))
    user.fill(x="3")
    user.show_plot("Power")
    assert built == {"pvalue-function", "power"}


def test_tab_goes_through_the_form_and_on_to_the_results(user):
    user.open_page("Rate")
    user.settle()
    user.field("x").setFocus()
    visited = []
    for _ in range(8):
        user.press(Key.Key_Tab)
        visited.append(QApplication.focusWidget().objectName())
    assert visited[:6] == ["exposure", "rate", "alternative", "level", "method", "seed"]
    assert user.results.isAncestorOf(QApplication.focusWidget())
    user.open_page("Sample")
    user.click_cell(0, 0)
    user.press(Key.Key_Tab, CONTROL)
    assert QApplication.focusWidget() is user.field("q")


def test_every_page_fits_1280_by_720_and_names_its_controls(user):
    for kind in ANALYSES.values():
        user.open_page(kind.title)
        QApplication.processEvents()
        assert (
            user.window.minimumSizeHint().boundedTo(user.window.size())
            == user.window.minimumSizeHint()
        )
        assert user.window.inputs.horizontalScrollBar().maximum() == 0, kind.title
        for widget in user.window.centralWidget().findChildren(QWidget):
            if widget.isVisible() and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
                assert widget.accessibleName() or (
                    isinstance(widget, QAbstractButton) and widget.text()
                )
    assert user.window.size().toTuple() == (1280, 720)


def test_the_theme_reaches_the_plot_and_the_layout_is_remembered(user, launch):
    user.settle()
    user.menu("Dark")
    user.settle()
    assert sum(user.results.plots.drawing.figure.get_facecolor()[:3]) < 1
    user.window.splitter.moveSplitter(230, 1)
    assert user.window.close()
    again = launch()
    assert again.window.sidebar.width() == user.window.sidebar.width() == 230
    assert again.window.palette().window().color().lightness() < 100


def test_at_200_percent_the_layout_is_the_same_and_the_plot_twice_as_fine(tmp_path):
    code = """
from pathlib import Path
from PySide6.QtCore import QSettings
from exactstat_gui.application import create_application
from exactstat_gui.window import MainWindow
from tests.gui.user import User

application = create_application()
user = User(MainWindow(QSettings("a.ini", QSettings.Format.IniFormat), Path("drafts")))
user.show_plot("Power")
canvas, table = user.results.plots.canvas, user.results.findings.tables[0]
print(*user.window.size().toTuple(), canvas.figure.bbox.width / canvas.width())
print(table.horizontalScrollBar().isVisible())
"""
    environment = os.environ | {
        "QT_SCALE_FACTOR": "2",
        "PYTHONPATH": str(Path(__file__).parents[2]),
    }
    printed = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True
    )
    assert printed.split() == ["1280", "720", "2.0", "False"]


@pytest.fixture
def endless(monkeypatch):
    def run(request, progress):
        while True:
            progress(0.5)
            time.sleep(0.005)

    monkeypatch.setattr(ProportionRequest, "run", run)


def test_long_work_shows_progress_and_can_be_cancelled(endless, user):
    wait_until(user.results.progress.isVisible)
    assert user.results.progress.value() == 50
    QTest.mouseClick(user.results.button, LEFT)
    assert not user.results.runner.busy
    assert "cancelled" in user.results.message.text()
    with user.answering("never.html", lambda dialog: dialog.close(), progress=True):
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
    QTest.mouseClick(user.results.button, LEFT)
    assert user.summary().startswith("7 of 10")


CLOSE_DURING_A_JOB = """
from PySide6.QtCore import QTimer
from exactstat_gui.launch import main
from exactstat_gui.window import MainWindow

def start(window, file):
    window.editor.add_kind("plan")
    window.editor.set_settings({"design": "groups", "true": "0.518"}, "edit")
    window.files.may_drop = lambda: True
    window.results.runner.slow.connect(lambda: QTimer.singleShot(0, window.close))

MainWindow.start = start
raise SystemExit(main([]))
"""


def test_closing_during_a_job_exits_cleanly(tmp_path):
    homes = {name: str(tmp_path) for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME")}
    command = [sys.executable, "-c", CLOSE_DURING_A_JOB]
    ended = subprocess.run(
        command, env=os.environ | homes, capture_output=True, text=True, timeout=120
    )
    assert (ended.returncode, "Traceback" in ended.stderr) == (0, False)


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
