import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from exactstat.analyses.catalog import ANALYSES
from tests.gui.user import CONTROL, Key


def tabbed_through(user, count):
    visited = []
    for _ in range(count):
        user.press(Key.Key_Tab)
        visited.append(QApplication.focusWidget())
    return visited


def test_tab_goes_through_the_form_and_on_to_the_results(user):
    user.open_page("Rate")
    user.settle()
    user.field("x").setFocus()
    visited = tabbed_through(user, 11)
    names = [each.objectName() for each in visited]
    assert names[:5] == ["exposure", "rate", "alternative", "level", "method"]
    assert visited[-1] is user.results.findings.cards.views[0]
    assert "confidence interval" in user.window.statusBar().currentMessage()
    user.open_page("Sample")
    user.click_cell(0, 0)
    user.press(Key.Key_Tab, CONTROL)
    assert QApplication.focusWidget() is user.field("q")


def test_tab_goes_all_the_way_round_from_the_table_page(user):
    user.open_page("2×2 table")
    user.settle()
    user.field("a").setFocus()
    visited = tabbed_through(user, 60)
    assert {user.window.sidebar.analyses, user.window.sidebar.new_button} <= set(visited)
    assert user.field("a") in visited


def test_details_stay_open_and_a_new_analysis_starts_at_the_top(user, launch):
    user.settle()
    assert not user.results.findings.tables[0].isVisible()
    user.table(), user.table(1)
    user.fill(x="6")
    user.settle()
    bar = user.results.findings.verticalScrollBar()
    bar.setValue(bar.maximum())
    assert bar.value() > 0
    user.open_page("Rate")
    assert user.sees(user.results.findings.title)
    again = launch()
    again.settle()
    assert again.results.findings.tables[0].isVisible()


@pytest.mark.parametrize(
    ("search", "page", "method"),
    [
        ("Fisher", "fisher", "sterne"),
        ("mcnemar", "mcnemar", "central"),
        ("Clopper-Pearson", "proportion", "central"),
        ("wils", "proportion", "normal"),
    ],
)
def test_new_finds_an_analysis_by_the_name_that_people_know(user, search, page, method):
    user.choose(search)
    analysis = user.window.editor.analysis
    assert (analysis.kind, analysis.settings["method"]) == (page, method)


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


def test_at_1366_pixels_no_tab_choice_or_column_is_cut_off(user):
    user.window.resize(1366, 738)
    for page in ("Sign test", "Strata of rates", "2×2 table"):
        user.open_page(page)
        user.settle()
        tabs = user.results.plots.tabs
        assert tabs.tabRect(tabs.count() - 1).right() < tabs.width(), page
        if user.grid.isVisible():
            columns = range(len(user.grid.sheet.columns))
            assert sum(map(user.grid.columnWidth, columns)) <= user.grid.viewport().width()
    user.fill(measure="risk-ratio")
    user.settle()
    box = user.field("risk_method")
    box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToContents)
    assert box.sizeHint().width() <= box.width()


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
user.table()
user.settle()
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
