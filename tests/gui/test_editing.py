from operator import itemgetter

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from exactstat_gui.grid.model import SheetModel
from exactstat_gui.grid.view import selected_block
from tests.gui.user import CONTROL, SHIFT, Key, accept


def test_typing_a_sample_from_scratch(user):
    user.open_page("Sample")
    user.window.inputs.clear_button.click()
    user.type(
        "".join(
            f"{value}\n" for value in (20.9, 9.17, 5.96, 41.5, 34.3, 19.7, 38.9, 8.18, 9.13, 28.5)
        )
    )
    assert user.table()[2]["95% interval"] == "8.805 to 35.87"
    user.click_cell(0, 1)
    user.type("1,5\n")
    assert itemgetter("Group", "Median")(user.table("intervals")[3]) == ("Group 2", "1.5")


def test_typing_in_one_field_is_one_step_to_undo(user):
    user.fill(n="250", x="33")
    user.press(Key.Key_Z, CONTROL)
    assert user.summary().startswith("5 of 250")
    user.press(Key.Key_Z, CONTROL)
    assert user.field("n").text() == "10"
    user.press(Key.Key_Y, CONTROL)
    assert user.summary().startswith("5 of 250")


def test_undo_goes_back_to_the_analysis_that_it_changes(user):
    user.fill(x="7")
    user.open_page("Rate")
    user.switch_to(0)
    user.menu("Remove")
    assert user.summary().startswith("10 events")
    user.menu("Undo")
    assert user.summary().startswith("7 of 10")


def test_a_paste_replaces_the_example_and_can_be_undone(user):
    user.open_page("Sample")
    user.paste("1\t10\r\n2\t20\r\n3\t\r\n")
    assert [(row["n"], row["Median"]) for row in user.table("intervals")[::3]] == [
        ("3", "2"),
        ("2", "15"),
    ]
    user.paste("Third\n7\n8", 0, 2)
    assert user.table("intervals")[6]["Group"] == "Third"
    user.paste("9", 1, 0)
    assert user.column(0, 4) == ["1", "9", "3", ""]
    for _ in range(3):
        user.press(Key.Key_Z, CONTROL)
    assert user.table("intervals")[0]["Group"] == "Site A"


def test_pasted_cells_fill_fields_and_are_never_joined(user):
    def paste_into(name, text):
        QApplication.clipboard().setText(text)
        user.field(name).setFocus()
        user.field(name).selectAll()
        user.press(Key.Key_V, CONTROL)

    paste_into("x", "12\r\n150\r\n")
    assert user.summary().startswith("12 of 150")
    paste_into("p", "1\t500")
    user.settle()
    assert "several cells" in user.results.banner.message.text()
    user.open_page("2×2 table")
    paste_into("a", "30\t170\n10\t90\n")
    assert [user.field(name).text() for name in "abcd"] == ["30", "170", "10", "90"]
    paste_into("a", "\tDied\tLived\nDrug\t1\t9\nPlacebo\t6\t4")
    assert "“Died” is less common in “Drug”" in user.summary()


def test_enter_returns_to_the_column_where_the_tabbing_began(user):
    user.open_page("Histogram")
    user.window.inputs.clear_button.click()
    user.type("0-4\t\t3\n5-9\t\t5\n")
    assert user.table()[0]["Median"] == "6"
    assert "p-value" not in user.table()[0]  # the example's null value went with its data


def test_ranges_are_copied_cut_and_deleted(user):
    user.open_page("Sample")
    user.click_cell(0, 0)
    user.press(Key.Key_Down, SHIFT)
    user.press(Key.Key_Right, SHIFT)
    user.press(Key.Key_C, CONTROL)
    assert QApplication.clipboard().text().splitlines() == ["4.1\t7.2", "5.6\t9.5"]
    user.press(Key.Key_Delete)
    assert user.column(1, 3) == ["", "", "6.1"]
    user.click_cell(2, 0)
    user.click_cell(3, 0, SHIFT)
    user.press(Key.Key_X, CONTROL)
    user.click_cell(0, 1)
    user.press(Key.Key_V, CONTROL)
    assert (user.column(0, 5), user.column(1, 3)) == (
        ["", "", "", "", "4.8"],
        ["3.2", "7.9", "6.1"],
    )


def test_rows_and_groups_are_inserted_and_removed(user):
    user.open_page("Histogram")
    user.click_cell(1, 0)
    user.grid_command("Insert rows")
    assert user.column(2, 3) == ["14", "", "38"]
    user.grid_command("Remove rows")
    user.grid_command("Remove columns")  # From and To stay
    user.grid_command("Insert column")
    assert [column.name for column in user.grid.sheet.columns] == [
        "From",
        "To",
        "Group 1",
        "Waiting time",
    ]
    user.click_cell(0, 2)
    user.grid_command("Remove columns")

    def name_it(dialog):
        dialog.setTextValue("<b>x</b>")
        dialog.accept()

    with user.answering(name_it):
        user.grid_command("Rename column…")
    assert user.table("intervals")[0]["Group"] == "<b>x</b>"
    assert user.summary().startswith("<b>x</b> (n = 112)")


def test_a_million_rows_ask_only_for_the_cells_in_view(launch, monkeypatch):
    calls = []
    for name in ("data", "flags", "headerData"):
        original = getattr(SheetModel, name)
        monkeypatch.setattr(SheetModel, name, lambda *a, f=original: calls.append(1) or f(*a))
    user = launch()
    user.open_page("Sample")
    with user.answering():
        user.paste("\n".join(map(str, range(1_000_001))))
    assert user.table()[0]["Median"] == "500000"
    calls.clear()
    user.click_cell(0, 0)
    user.press(Key.Key_Down, CONTROL | SHIFT)
    user.grid.grab()
    assert selected_block(user.grid)[0] == range(1_000_001)
    assert 0 < len(calls) < 10_000


def test_a_sample_is_binned_into_a_histogram(user):
    user.open_page("Sample")

    def five_wide(dialog):
        QTest.keyClicks(dialog.findChild(QLineEdit), "5")
        dialog.accept()

    with user.answering(five_wide):
        user.menu("Bin into a histogram…")
    assert [user.column(j, 3) for j in (0, 2, 3)] == [
        ["0", "5", "10"],
        ["5", "6", "1"],
        ["0", "7", "3"],
    ]
    assert user.table("intervals")[1]["Method"] == "Bin edges"


def test_a_yes_no_column_becomes_a_proportion(user):
    user.open_page("Sample")
    user.paste("Cured\nno\nyes\nYes\n\nno\nyes\n")
    with user.answering(accept):
        user.menu("Count a yes/no column…")
    assert user.summary().startswith("3 of 5")
    assert user.window.editor.analysis.name == "Cured: yes"
