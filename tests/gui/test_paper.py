"""Getting an answer into a manuscript."""

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from exactstat.documents import storage
from tests.gui.user import LEFT


def copied_by(user, title):
    button = user.window.sharing.buttons[title]
    assert user.sees(button)
    QTest.mouseClick(button, LEFT)
    return QApplication.clipboard().mimeData()


def test_a_sentence_a_table_and_a_figure_take_one_action_each(user):
    user.window.resize(1366, 768)
    user.fill(method="central")
    assert (
        copied_by(user, "Sentence")
        .text()
        .startswith(
            "5 of 10 (50%). The proportion was 0.5 (95% CI 0.1871 to 0.8129; "
            "p = 0.06559 against 0.2)."
        )
    )
    table = copied_by(user, "Table")
    assert table.text().splitlines()[1].split("\t") == [
        "Proportion", "0.5", "0.1871 to 0.8129", "0.2", "0.06559", "Clopper-Pearson (Central)"
    ]  # fmt: skip
    assert "<table" in table.html()
    assert copied_by(user, "Figure").hasImage()
    methods, *_, last = copied_by(user, "Copy for a paper").text().split("\n\n")
    assert "the Clopper-Pearson method" in methods
    assert "Clopper and Pearson, 1934" in methods
    assert last.startswith("Geyer, C. J. and Meeden")


def test_a_negative_interval_has_minus_signs_and_no_apostrophe(user):
    user.open_page("2×2 table")
    text = copied_by(user, "Copy for a paper").text()
    assert "from Fisher's exact test (" in text
    assert "\t−135.3%\t−525.1% to −6.378%\t" in text


def test_names_stay_text_in_what_is_copied(user):
    user.open_page("2×2 table")
    user.fill(row1="<b>x</b>")
    content = copied_by(user, "Copy for a paper")
    assert "&lt;b&gt;x&lt;/b&gt;" in content.html()
    assert "<b>" not in content.html()


def test_a_plot_is_edited_kept_and_saved_so_that_it_stands_alone(user, tmp_path):
    def edit(dialog):
        dialog.title.setText("Cures at $5")
        dialog.x_label.setText("Share cured (%)")
        dialog.font_size.setValue(12)
        dialog.curves["normal"].setChecked(False)
        dialog.accept()

    user.show_plot("P-value function")
    with user.answering(edit):
        user.results.plots.edit_action.trigger()
    user.settle()
    ((axes, panel),) = user.results.plots.drawing.panels.items()
    assert (axes.get_xlabel(), axes.xaxis.label.get_fontsize()) == ("Share cured (%)", 12)
    labels = {layer.label for layer in panel.layers}
    assert "Sterne" in labels
    assert "Normal" not in labels

    with user.answering("plot.svg"):
        user.menu("Save plot…")
    drawing = (tmp_path / "plot.svg").read_text("utf-8")
    assert all(
        each in drawing for each in ("Cures at $5", "5 of 10", "null value 0.2", "95% level")
    )
    with user.answering("study.exactstat"):
        user.menu("Save")
    (reopened,) = storage.load(tmp_path / "study.exactstat").reports()
    assert reopened.plots[1].chart().look == user.results.plots.chart.look


def test_the_decimal_comma_reaches_axes_labels_and_notes(user):
    user.open_page("2×2 table")
    user.fill(level="97.5%", row1="v1.5")
    user.menu("Comma (0,5)")
    chart = user.show_plot("Power")
    axes = next(iter(user.results.plots.drawing.panels))
    assert "0,25" in [label.get_text() for label in axes.get_yticklabels()]
    assert "α = 0,025" in chart.curves().values()
    assert "v1.5" in user.summary()
    assert "97,5% interval" in " ".join(user.table()[0])


def test_a_narrow_axis_has_no_offset_in_its_corner(user):
    user.open_page("2×2 table")
    user.fill(a="180000000", b="10000000", c="100000000", d="100000000", odds_ratio="18")
    user.show_plot("P-value function")
    axes = next(iter(user.results.plots.drawing.panels))
    assert axes.xaxis.get_offset_text().get_text() == ""
    assert all(17 < float(label.get_text()) < 19 for label in axes.get_xticklabels())
