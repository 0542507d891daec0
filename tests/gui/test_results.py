import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest

from exactstat.analyses.catalog import ANALYSES
from exactstat.report.model import Plot
from exactstat_gui.help import page_of, topics
from tests.gui.user import CONTROL, LEFT, NO_MODIFIER, wait_until


def test_digits_are_adjustable_and_a_pvalue_never_rounds_to_zero(user):
    user.fill(x="5000", n="5000")
    user.menu("1")
    assert user.table()[0]["p-value"] == "1e-3495"
    user.menu("5")
    assert user.table()[0]["p-value"] == "1.4125e-3495"


def test_every_method_has_a_line_and_a_help_page(user):
    assert all(page_of(topic).startswith("# ") for topic in topics())
    assert {method for kind in ANALYSES.values() for method in kind.methods} <= set(topics())
    user.table()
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
    for modifier, zooms in ((NO_MODIFIER, False), (CONTROL, True)):
        where, how = (middle, middle), (Qt.MouseButton.NoButton, modifier, Qt.NoScrollPhase, False)
        plots.canvas.wheelEvent(QWheelEvent(*where, QPoint(), QPoint(0, 120), *how))
        assert (axes.get_xlim()[0] > whole[0]) == zooms


def test_the_plot_follows_an_edit(user):
    user.show_plot("Estimate")
    canvas = user.results.plots.canvas
    before = bytes(canvas.buffer_rgba())
    del canvas.draw_idle
    user.fill(x="3")
    wait_until(lambda: bytes(canvas.buffer_rgba()) != before)
    assert user.summary().startswith("3 of 10")


def test_hidden_plots_are_not_computed(user, monkeypatch):
    user.settle()
    built, chart = set(), Plot.chart
    monkeypatch.setattr(Plot, "chart", lambda plot: built.add(plot.key) or chart(plot))
    user.fill(x="3")
    user.show_plot("Power")
    assert built == {"estimate", "power"}


@pytest.mark.parametrize("title", ["Power maps", "Rejection maps", "Power curves"])
def test_panels_drawn_in_steps_give_the_picture_of_one_drawing(user, title):
    user.open_page("Compare")
    user.show_plot(title)
    canvas = user.results.plots.canvas
    before = bytes(canvas.buffer_rgba())
    user.window.inputs.form.fields["n"].slider.setValue(90)
    wait_until(lambda: bytes(canvas.buffer_rgba()) != before)
    stepped = bytes(canvas.buffer_rgba())
    canvas.draw()
    assert stepped == bytes(canvas.buffer_rgba())


def test_another_pages_plot_does_not_stay_while_the_steps_are_drawn(user, monkeypatch):
    user.show_plot("Estimate")
    canvas = user.results.plots.canvas
    monkeypatch.setattr(canvas, "draw_in_steps", lambda: None)
    user.open_page("2×2 table")
    user.settle()
    assert len(set(bytes(canvas.buffer_rgba()))) == 1
    canvas.draw()
    user.fill(a="13")
    user.settle()
    assert len(set(bytes(canvas.buffer_rgba()))) > 1  # an edit does not make the plot blink
