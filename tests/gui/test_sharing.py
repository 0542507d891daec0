from pathlib import Path

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel

from exactstat_gui.results.findings import Findings
from tests.gui.user import CONTROL, Button, Key, accept
from tests.oracles import HOSTILE_NAMES


def copied(user, form):
    user.table()
    next(a for a in user.results.findings.tables[0].actions() if form in a.text()).trigger()
    return QApplication.clipboard().text()


def test_tables_copy_as_plain_numbers_in_the_users_decimal_mark(user):
    user.menu("Comma (0,5)")
    lines = [line.split("\t") for line in copied(user, "Excel").splitlines()]
    assert lines[0][2:4] == ["95% interval low", "95% interval high"]
    assert lines[1][:4] == ["Sterne", "0,03279", "0,2224", "0,7776"]
    assert "<td>0,2224</td>" in QApplication.clipboard().mimeData().html()
    user.menu("Point (0.5)")
    assert "| Sterne | 0.03279 | 0.2224 to 0.7776 |" in copied(user, "Markdown")
    latex = copied(user, "LaTeX").replace("\\raggedright ", "")
    assert r"Sterne & 0.03279 & 0.2224 to 0.7776 & reject & x $\ge$ 5" in latex
    table = user.results.findings.tables[0]
    table.setFocus()
    table.setCurrentIndex(table.model().index(1, 1))
    user.press(Key.Key_C, CONTROL)
    assert QApplication.clipboard().text().strip() == "0.06559"


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_plots_are_saved(user, suffix, start):
    user.settle()
    with user.answering(f"plot.{suffix}"):
        user.results.plots.save_action.trigger()
    assert Path(f"plot.{suffix}").read_bytes().startswith(start)


def test_a_plot_is_copied_unless_it_is_out_of_date(user):
    user.settle()
    user.menu("Copy plot")
    assert QApplication.clipboard().image().width() == 1500
    user.fill(x="99")
    user.settle()
    with user.answering(Button.Ok):
        user.menu("Copy plot")
    assert "up-to-date" in user.said[0]


@pytest.mark.parametrize("suffix", ["html", "pdf"])
def test_the_whole_document_is_exported(user, suffix):
    user.open_page("Plan")
    user.fill(method="umpu")
    user.open_page("Batch")
    user.fill(adjust="bh")
    user.open_page("Rate")
    user.fill(x="many")
    with user.answering(accept, f"all.{suffix}", Button.Ok):
        user.menu("Export…")
    assert "no results for “Rate”" in user.said[0]
    content = Path(f"all.{suffix}").read_bytes()
    if suffix == "pdf":
        pages = [page.extract_text() for page in PdfReader(f"all.{suffix}").pages]
        titles = "\n".join(pages[1:]).splitlines()
        assert [each for each in titles if each in ("Plan", "Batch", "Rate")] == [
            "Plan",
            "Batch",
            "Rate",
        ]
        assert "at 47" in pages[1]
    else:
        assert (content.count(b"<h2>"), content.count(b"<img"), b"at 47" in content) == (4, 2, True)


def test_names_stay_literal_in_the_window_and_in_code(user, capsys):
    user.open_page("2×2 table")
    labels = dict(zip(("row1", "row2", "column1", "column2"), HOSTILE_NAMES, strict=False))
    user.fill(**labels)
    assert all(name in user.summary() for name in labels.values())
    showing = [each for each in user.window.findChildren(QLabel) if "<b>x</b>" in each.text()]
    assert {each.textFormat() for each in showing} == {Qt.TextFormat.PlainText}
    user.show_plot("UMPU test")
    assert "<b>x</b>" in next(iter(user.results.plots.drawing.panels)).get_xlabel()
    user.menu("Copy as Python")
    exec(QApplication.clipboard().text(), {})
    assert "0.0217" in capsys.readouterr().out
    user.menu("Copy as R")
    assert r'c("$5-$10", "a\"); q(\"")' in QApplication.clipboard().text()


def test_check_in_r_says_how_to_get_r_where_there_is_none(user, monkeypatch):
    monkeypatch.setattr("shutil.which", lambda *_, **__: None)

    def read(dialog):
        findings = dialog.findChild(Findings)
        assert "R was not found" in findings.summary.text()
        assert "To install R" in findings.notes.text()
        dialog.reject()

    with user.answering(read):
        user.press(Key.Key_R, CONTROL)
