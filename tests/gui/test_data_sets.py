from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from exactstat_gui import history
from tests.gui.user import CONTROL, Key, wait_until

# sex, salad, ill, and how many such people there are
COUNTS = [
    ("F", "N", "no", 16),
    ("F", "N", "Yes", 4),
    ("F", "Y", "no", 5),
    ("F", "Y", "YES ", 15),
    ("M", "N", "no", 14),
    ("M", "N", "Yes", 4),
    ("M", "Y", "no", 5),
    ("M", "Y", "Yes", 14),
    ("M", "Y", "", 1),
]
PEOPLE = [kind for *kind, count in COUNTS for _ in range(count)]
LINES = ["id,age,sex,ill,ate_salad,ward"] + [
    f"{i + 1},{10 + i},{sex},{ill},{salad},{'ABC'[i % 3]}"
    for i, (sex, salad, ill) in enumerate(PEOPLE)
]
PASTED = "\n".join(LINES).replace(",", "\t")


def drop(user):
    Path("outbreak.csv").write_text("\n".join(LINES))
    user.drop("outbreak.csv")


def select(box, text):
    """Opens the list, and clicks an entry."""
    QApplication.processEvents()
    assert box.isVisible()
    box.showPopup()
    index = box.model().index(box.findText(text), 0)
    assert index.isValid(), text
    box.view().setCurrentIndex(index)
    QTest.keyClick(box.view(), Key.Key_Return)
    QApplication.processEvents()


def line(user, role, place=0):
    return user.window.inputs.pickers.page.pickers[role].lines[place]


def pick(user, **columns):
    for role, column in columns.items():
        select(line(user, role).box, column)


def tick(user, role, level, side=0):
    menu = line(user, role).levels.levels
    menu.aboutToShow.emit()
    [each for each in menu.actions() if each.text().startswith(f"{level}\t")][side].trigger()


def show_data(user):
    view = user.window.sidebar.data_sets
    user.click_item(view, view.item(0))


def cells(user):
    request = user.window.editor.analysis.request()
    return [request.a, request.b, request.c, request.d]


def headings(user):
    model = user.grid.model()
    return [model.headerData(j, Qt.Orientation.Horizontal) for j in range(model.columnCount() - 1)]


@pytest.fixture
def table(user):
    drop(user)
    user.open_page("2×2 table")
    pick(user, outcome="ill", exposure="ate_salad")
    user.activate()
    return user


def test_a_dropped_line_list_is_a_data_set_with_typed_columns(user):
    drop(user)
    assert headings(user) == [
        *("id\nnumber", "age\nnumber", "sex\ncategory"),
        *("ill\nyes/no", "ate_salad\nyes/no", "ward\ncategory"),
    ]
    assert user.window.inputs.purpose.text() == "78 rows in 6 columns."
    assert not user.results.isVisible()
    assert user.window.isWindowModified()
    user.menu("Undo")
    assert user.summary().startswith("5 of 10")
    assert not user.window.sidebar.data_sets.isVisible()


def test_a_drop_and_three_picks_give_the_risk_ratio_and_then_each_sexs(user):
    user.window.resize(1366, 738)  # under a title bar

    def in_view():
        findings = user.results.findings
        return [
            card[1]
            for card, view in zip(user.cards(), findings.cards.views, strict=True)
            if user.sees(view)
        ]

    drop(user)
    select(user.window.inputs.starts.boxes["Risk of"], "ill")
    assert "Every other yes/no column is taken" in user.summary()
    pick(user, exposure="ate_salad")
    assert in_view()[0] == f"{29 / 39 / (8 / 38):.4g}"
    assert user.sees(line(user, "strata").box)
    pick(user, strata="sex")
    assert {f"{15 / 20 / (4 / 20):.4g}", f"{14 / 19 / (4 / 18):.4g}"} <= set(in_view())


def test_a_median_by_group_takes_two_picks(user):
    drop(user)
    select(user.window.inputs.starts.boxes["Median of"], "age")
    pick(user, group="sex")
    user.settle()
    assert [each["estimate"] for each in user.results.report.values["results"]] == [29.5, 68.5]
    assert user.window.sidebar.analyses.item(0).text() == "Median of age"
    pick(user, value="id")
    assert user.window.sidebar.analyses.item(0).text() == "Median of id"


def test_the_example_line_list_keeps_its_credit(user):
    user.menu("Oswego church supper: a line list")
    assert "43 of 54" in user.summary()
    show_data(user)
    assert "These rows are reconstructed" in user.window.inputs.purpose.text()


def test_levels_thresholds_and_filters(table):
    user = table
    assert cells(user) == [29, 10, 8, 30]
    assert "Left out 1 row where “ill” is missing." in user.summary()
    assert not user.field("a").isVisible()
    tick(user, "outcome", "no")
    assert cells(user) == [10, 29, 30, 8]
    user.menu("Undo")
    pick(user, exposure="ward")
    user.settle()
    assert "which levels of “ward”" in user.results.banner.message.text()
    tick(user, "exposure", "A")
    tick(user, "exposure", "C", side=1)
    assert user.window.editor.analysis.request().row2 == "ward: B"
    assert "not compared: “C”" in user.summary()
    pick(user, exposure="ate_salad", filter="age")
    line(user, "filter").threshold.edit.setFocus()
    user.activate()
    user.type("50")
    assert cells(user) == [14, 5, 4, 14]
    select(line(user, "filter").threshold.relation, "<")
    assert cells(user) == [15, 5, 4, 16]
    select(line(user, "filter").box, "Remove")
    assert cells(user) == [29, 10, 8, 30]


def test_results_follow_edits_renames_and_removals(table):
    user, mark = table, table.window.sidebar.analyses.item(0)
    show_data(user)
    user.click_cell(77, 3)
    user.type("y\n")
    user.click_cell(0, 3)
    with user.answering("sick"):
        user.grid_command("Rename column…")
    user.switch_to(0)
    assert (cells(user), line(user, "outcome").box.currentText()) == ([30, 10, 8, 30], "sick")
    assert "Left out" not in user.summary()
    for remove in (lambda: user.grid_command("Remove columns"), lambda: user.menu("Remove")):
        show_data(user)
        user.click_cell(0, 4)
        remove()
        user.switch_to(0)
        user.settle()
        assert user.results.is_greyed
        assert not mark.icon().isNull()
        assert line(user, "exposure").box.currentText() == "ate_salad (gone)"
        user.menu("Undo")
        assert mark.icon().isNull()
    assert cells(user) == [30, 10, 8, 30]


def test_a_copy_of_a_data_set_is_renamed_edited_and_analysed_apart(table):
    user = table
    show_data(user)
    user.menu("Duplicate")
    user.menu("Rename")
    user.type("checked\n")
    user.click_cell(77, 3)
    user.type("y\n")
    user.switch_to(0)
    user.menu("Duplicate")
    select(user.window.inputs.pickers.page.data_set, "checked")
    assert cells(user) == [30, 10, 8, 30]
    user.switch_to(0)
    assert cells(user) == [29, 10, 8, 30]


def test_the_switch_keeps_both_typed_counts_and_picks_through_a_save(launch):
    user = launch()
    user.fill(x="3")
    switch = user.window.inputs.pickers
    switch.picked.click()
    user.settle()
    assert "Choose a data set" in user.results.banner.message.text()
    drop(user)
    pick(user, outcome="ill")
    assert "37 of 77" in user.summary()
    switch.typed.click()
    assert user.summary().startswith("3 of 10")
    with user.answering("study"):
        user.menu("Save")
    other = launch()
    other.window.open_file(Path("study.exactstat"))
    other.window.inputs.pickers.picked.click()
    assert "“ill”, YES against no. 37 of 77".lower() in other.summary().lower()


@pytest.mark.parametrize("page", ["Proportion", "Sample", "New data set"])
def test_a_pasted_line_list_is_a_data_set_on_any_page(user, page):
    user.open_page(page)
    user.window.inputs.first_input().setFocus()
    QApplication.clipboard().setText(PASTED)
    with user.answering():
        user.press(Key.Key_V, CONTROL)
    (data_set,) = user.window.editor.document.data_sets
    assert (data_set.size, list(data_set.variables)) == (78, LINES[0].split(","))
    assert user.window.editor.has_only_examples is False


def test_pasting_into_a_data_set_keeps_its_rows_in_line(user):
    drop(user)
    user.paste("\n".join(["vaccinated", *["yes", "no"] * 39]), 0, 6)
    assert (headings(user)[6], user.column(6, 2)) == ("vaccinated\nyes/no", ["yes", "no"])
    user.paste("M\tYes\nM\tno", 0, 2)
    assert (user.column(2, 3), user.column(3, 3)[1:]) == (["M", "M", "F"], ["no", "no"])
    user.click_cell(0, 5)
    user.press(Key.Key_C, CONTROL)
    user.click_cell(1, 1)
    user.press(Key.Key_V, CONTROL)
    assert user.column(1, 3) == ["10", "A", "12"]
    user.paste(PASTED)
    assert [each.size for each in user.window.editor.document.data_sets] == [78, 78]


def test_the_preview_reads_any_table_as_a_data_set(user):
    Path("gain.csv").write_text("diet,gain\nA,3.1\nA,2.7\nB,5.2\nB,4.4\n")

    def as_data_set(preview):
        select(preview.mode, "A data set, with a row for each subject")
        wait_until(lambda: not preview.runner.busy)
        assert "gain: number" in preview.account.toPlainText()
        preview.accept()

    with user.answering("gain.csv", as_data_set):
        user.menu("Import data…")
    assert headings(user) == ["diet\ncategory", "gain\nnumber"]


def test_undo_lets_go_of_the_oldest_copies_of_the_data(user, monkeypatch):
    drop(user)
    monkeypatch.setattr(history, "MOST_BYTES", 2 * 78 * 6 * 8)
    user.click_cell(0, 0)
    for _ in range(4):
        user.grid_command("Remove rows")
    for _ in range(5):
        user.menu("Undo")
    assert user.window.editor.data_set.size == 76
    for _ in range(2):
        user.menu("Redo")
    assert user.window.editor.data_set.size == 74
