from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from tests.gui.user import LEFT, NO_MODIFIER, Key, accept

AGES = "People by age\n\nAge;Men;Women\n0-4;12;9\n5-9;30;14\n10-14;8;40\nTotal;50;63\n"


def can_import(preview):
    return preview.buttons.button(QDialogButtonBox.StandardButton.Ok).isEnabled()


def test_a_dropped_file_is_previewed_imported_and_undone(user):
    Path("ages.csv").write_text(AGES, "utf-16")
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(Path("ages.csv").absolute())])

    def look(preview):
        roles = [preview.cells.headerData(row, Qt.Orientation.Vertical) for row in (0, 2, 3, 6)]
        assert roles == ["1  set aside: title", "3  heading", "4  bin", "7  total"]
        assert "Men: a histogram of 50 values in 3 bins." in preview.account.toPlainText()
        assert preview.form.controls["delimiter"].currentText() == "auto: Semicolon"
        preview.accept()

    how = Qt.DropAction.CopyAction, content, LEFT, NO_MODIFIER
    with user.answering(look):
        QApplication.sendEvent(user.window, QDragEnterEvent(QPoint(9, 9), *how))
        QApplication.sendEvent(user.window, QDropEvent(QPointF(9, 9), *how))
    assert user.table("intervals")[0]["Median"] == "7.167"
    notes = user.results.findings.notes.text()
    assert "[0, 5)" in notes
    assert "--" not in notes
    user.menu("Undo")
    assert user.summary().startswith("5 of 10")


def test_guesses_can_be_overridden(user):
    def override(preview):
        QTest.keyClicks(preview.form.controls["columns"], "Women")
        QTest.keyClick(preview.form.controls["bin_reading"], Key.Key_End)

    user.open_page("Histogram")
    user.fill(q="0.25")
    with user.answering(override, accept):
        user.paste(AGES.replace(";", "\t"))
    assert [(row["Group"], row["0.25 quantile"]) for row in user.table()] == [
        ("Women", "6.911")
    ] * 4


@pytest.mark.parametrize("page", ["Sample", "Sign test"])
def test_an_ambiguous_column_gets_a_question(user, page):
    user.open_page(page)
    Path("unclear.txt").write_text("1,234\n5,678\n2,500\n")

    def answer(preview):
        assert "1234 or 1.234" in preview.account.toPlainText()
        assert not can_import(preview)
        buttons = [preview.answers.itemAt(i).widget() for i in range(preview.answers.count())]
        next(button for button in buttons if "1.234" in button.text()).click()

    with user.answering("unclear.txt", answer, accept):
        user.menu("Import data…")
    assert user.table()[0]["Median"] == "2.5"


def test_a_bad_cell_is_shown_with_its_row_and_nothing_changes(user):
    Path("bad.csv").write_text(AGES.replace("30", "thirty"))

    def look(preview):
        assert "row 5" in preview.account.toPlainText().lower()
        assert preview.cells.index(4, 1).data(Qt.ItemDataRole.BackgroundRole)
        assert not can_import(preview)
        preview.reject()

    with user.answering("bad.csv", look):
        user.menu("Open…")
    assert not user.window.isWindowModified()


def test_a_batch_file_keeps_its_bad_rows(user):
    Path("rows.csv").write_text("site,cases,total\nA,5,10\nB,oops,4\nC,12,10\n")
    user.open_page("Batch")
    with user.answering("rows.csv", accept):
        user.window.inputs.import_button.click()
    user.fill(null="0.2")
    first, second, third = user.table()
    assert (first["site"], first["p-value"], first["UMPU P(reject)"]) == ("A", "0.03279", "0.4605")
    assert "oops" in second["Problem"]
    assert "at most n" in third["Problem"]


def test_pairs_are_imported_on_the_sign_page(user):
    user.open_page("Sign test")
    with user.answering(accept):
        user.paste("pre,post\n5,3\n6,\n7,1\n2,4\n")
    assert list(user.table()[0].values())[:4] == ["2", "1", "0", "2"]
