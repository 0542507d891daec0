import pytest
from PySide6.QtWidgets import QApplication

from exactstat import InputError
from exactstat.sheets.sheet import Column, Sheet
from exactstat_gui.importing.cross_table import cross_table
from tests.gui.user import CONTROL, SHIFT, Button, Key

WHOLE = "\tIll\tWell\tTotal\nAte salad\t29\t10\t39\nNone\t8\t30\t38\nTotal\t37\t40\t77\n"
NAMED = ("Ill", "Well", "Ate salad", "None")
UNNAMED = ("", "", "", "")


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (WHOLE, NAMED),
        (WHOLE.replace("\t", ","), NAMED),
        (WHOLE.replace("\t", " "), NAMED),
        (WHOLE.lstrip(), NAMED),
        (f"Table 2\nFood{WHOLE}\nSource: a survey", NAMED),
        (WHOLE.replace("29", "29 (74.4%)").replace("\n", "\t\n"), NAMED),
        (
            "| | Ill | Well |\n|-|-|-|\n| Ate salad | 29 | 10 |\n| None | 8 | 30 |".replace(
                "-", "---"
            ),
            NAMED,
        ),
        ("\tAll\tIll\tWell\nAte salad\t39\t29\t10\nNone\t38\t8\t30", NAMED),
        ("\tIll\tTotal\nAte salad\t29\t39\nNone\t8\t38", ("Ill", "Others", "Ate salad", "None")),
        ("\tIll\tN\nAte salad\t29\t39\nNone\t8\t38", ("Ill", "Others", "Ate salad", "None")),
        ("Cases\tParticipants\n29\t39\n8\t38", ("Cases", "Others", "", "")),
        ("P\tN\n29\t10\n8\t30", ("P", "N", "", "")),
        ("Ate salad\t29\t10\nNone\t8\t30", ("", "", "Ate salad", "None")),
        ("Ill\tWell\n29\t10\n8\t30", ("Ill", "Well", "", "")),
        ("   ill\nate  0  1\n  0 29 10\n  1  8 30", ("0", "1", "0", "1")),
        ("29\t10\t39\n8\t30\t38\n37\t40\t77", UNNAMED),
        ("29\t10\n8\t30\n37\t40", UNNAMED),
        ("29 10\n8 30", UNNAMED),
    ],
)
def test_a_table_is_found_among_its_labels_and_totals(text, labels):
    ill, well, ate, none = labels
    assert cross_table(text) == [["", ill, well], [ate, "29", "10"], [none, "8", "30"]]


@pytest.mark.parametrize("headings", ["Y\tN", "Controls\tPatients"])
def test_a_larger_second_column_need_not_be_a_total(headings):
    assert cross_table(headings + "\n7\t50\n15\t40")[1:] == [["", "7", "50"], ["", "15", "40"]]


def test_counts_in_a_table_have_thousands():
    assert cross_table("1,200\t1.300\n1 400\t5")[1:] == [["", "1200", "1300"], ["", "1400", "5"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WHOLE.replace("39", "40"), r"in row 1, 29 \+ 10 does not fit a total of 40"),
        ("29\t10\n8\t30\n37\t41", r"in column 2, 10 \+ 30 does not fit a total of 41"),
        ("5\t6\t7\n8\t9\t3\n4\t4\t4", "in row 1"),
        ("\tIll\tTotal\na\t9\t3\nb\t1\t5", "9 does not fit a total of 3"),
        ("1\t2\t3\t4\n5\t6\t7\t8", "not a 2×2 table;"),
        ("a\t29%\t10%\nb\t8%\t30%", "not a 2×2 table;"),
        ("2.5\t1\n3\t4", "not a 2×2 table;"),
        ("a\nb\nc", "not a 2×2 table;"),
    ],
)
def test_what_is_no_such_table_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        cross_table(text)


def test_a_table_pastes_into_any_of_its_fields_and_a_wrong_one_changes_nothing(user):
    def paste(text):
        QApplication.clipboard().setText(text)
        user.field("d").setFocus()
        user.field("d").deselect()
        user.press(Key.Key_V, CONTROL)
        return [user.field(name).text() for name in ("column1", "row1", *"abcd")]

    user.open_page("2×2 table")
    assert paste(WHOLE) == ["Ill", "Ate salad", "29", "10", "8", "30"]
    assert paste("1\t2\n3\t4") == ["Ill", "Ate salad", "1", "2", "3", "4"]
    with user.answering(Button.Ok):
        assert paste(WHOLE.replace("39", "40")) == ["Ill", "Ate salad", "1", "2", "3", "4"]
    assert "a total of 40" in user.said[0]


@pytest.mark.parametrize("repeats", [1, 100])
def test_cutting_and_pasting_changes_no_cell(user, repeats):
    cells = ["Name", "-", "=A1", "'-", '"5', "a\tb", " 1.50", "20%", 1.234, None, "2,5"] * repeats
    user.open_page("Sample")
    user.window.editor.set_sheet(Sheet((Column.of("x", cells),)), "typing")
    with user.answering():
        for start, end in ((0, 1), (1, 0)):
            user.click_cell(0, start)
            user.click_cell(len(cells) - 1, start, SHIFT)
            user.press(Key.Key_X, CONTROL)
            assert "'=A1" in QApplication.clipboard().text()
            user.click_cell(0, end)
            user.press(Key.Key_V, CONTROL)
            assert user.grid.sheet.columns[end].cells() == cells


def test_a_cell_that_starts_with_a_quotation_mark_keeps_to_its_row(user):
    user.open_page("Sample")
    user.paste('"5\t1\n6\t2\n7"\t3\n"a ""b"""\t4', 1, 0)
    assert user.column(0, 5)[1:] == ['"5', "6", '7"', 'a "b"']
    assert user.column(1, 5)[1:] == ["1", "2", "3", "4"]
