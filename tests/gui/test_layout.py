import os
import subprocess
import sys
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from exactstat.analyses.catalog import ANALYSES
from tests.gui.user import CONTROL, Key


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
        "PYTHONPATH": os.pathsep.join([str(Path(__file__).parents[2]), *sys.path]),
    }
    printed = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True
    )
    assert printed.split() == ["1280", "720", "2.0", "False"]
