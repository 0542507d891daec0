from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from exactstat.quantiles.data import Censored, Group
from exactstat.reading.messages import joined
from exactstat.text import Flag, Message
from exactstat_gui.importing.wording import first_values, in_window_words
from tests.gui.user import Key, accept

AGES = "People by age\n\nAge;Men;Women\n0-4;12;9\n5-9;30;14\n10-14;8;40\nTotal;50;63\n"


def can_import(preview):
    return preview.import_button.isEnabled()


def account(user):
    return user.window.inputs.account.text.text()


def offers(preview):
    buttons = preview.question.buttons.buttons()
    return {each.text(): each.accessibleDescription().splitlines() for each in buttons}


def shown_controls(preview):
    return {name for name, control in preview.form.controls.items() if control.isVisible()}


def test_a_dropped_file_is_imported_explained_and_undone(user):
    Path("ages.csv").write_text(AGES, "utf-16")

    def look(preview):
        roles = [preview.cells.headerData(row, Qt.Orientation.Vertical) for row in (0, 2, 3, 6)]
        assert roles == ["1  set aside: title", "3  heading", "4  bin", "7  total"]
        assert "Men: a histogram of 50 values in 3 bins." in preview.account.toPlainText()
        assert preview.form.controls["delimiter"].currentText() == "auto: Semicolon"
        preview.reject()

    user.drop("ages.csv")
    assert account(user) == "Read as 2 histograms (n = 50, 63)."
    with user.answering(look):
        user.window.inputs.account.change.click()
    assert user.table("intervals")[0]["Median"] == "7.167"
    notes = user.results.findings.notes.text()
    assert "[0, 5)" in notes
    assert "--" not in notes
    user.menu("Undo")
    assert user.summary().startswith("5 of 10")
    assert not account(user)


def test_guesses_can_be_overridden(user):
    def override(preview):
        QTest.keyClicks(preview.form.controls["columns"], "Women")
        QTest.keyClick(preview.form.controls["bin_reading"], Key.Key_End)

    user.open_page("Histogram")
    user.fill(q="0.25")
    user.paste(AGES.replace(";", "\t"))
    with user.answering(override, accept):
        user.window.inputs.account.change.click()
    assert [(row["Group"], row["0.25 quantile"]) for row in user.table()] == [
        ("Women", "6.911")
    ] * 4


@pytest.mark.parametrize("page", ["Sample", "Sign test"])
def test_an_ambiguous_column_gets_a_question(user, page):
    user.open_page(page)
    Path("unclear.txt").write_text("1,234\n5,678\n2,500\n")

    def answer(preview):
        assert "1234 or 1.234" in preview.question.text.text()
        assert not can_import(preview)
        next(each for each in preview.question.buttons.buttons() if "1.234" in each.text()).click()

    with user.answering("unclear.txt", answer, accept):
        user.menu("Import data…")
    assert user.table()[0]["Median"] == "2.5"


def test_a_bad_cell_is_shown_with_its_row_and_nothing_changes(user):
    Path("bad.csv").write_text(AGES.replace("30", "thirty"))

    def look(preview):
        assert "row 5" in preview.question.text.text().lower()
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


def test_a_batchs_preview_names_a_sum_of_columns(user):
    def look(preview):
        assert offers(preview)["As it was read"][2] == 'n from "white": 30, 41'
        assert list(offers(preview).values())[1][2] == 'n from "white" plus "red": 42, 48'
        preview.reject()

    Path("rows.csv").write_text("group,red,white\nA,12,30\nB,7,41\n")
    user.open_page("Batch")
    with user.answering(look):
        user.window.open_file(Path("rows.csv"))


@pytest.mark.parametrize(("page", "third"), [("Batch", "labels"), ("Strata", "not used")])
def test_the_columns_that_name_rows_of_counts_are_marked(user, page, third):
    def look(preview):
        roles = [preview.cells.headerData(j, Qt.Orientation.Horizontal) for j in range(3)]
        assert roles == ["1\nlabels", "2\nlabels", f"3\n{third}"]
        assert preview.cells.index(1, 0).data(Qt.ItemDataRole.ForegroundRole) is None
        preview.reject()

    counts = {"Batch": ("x,n", "1,5", "2,7"), "Strata": ("a,b,c,d", "1,5,3,4", "2,7,6,9")}[page]
    Path("rows.csv").write_text("site,sex,by,{}\nA,f,me,{}\nB,m,you,{}\n".format(*counts))
    user.open_page(page)
    with user.answering(look):
        user.window.open_file(Path("rows.csv"), previews=True)


def test_pairs_are_imported_on_the_sign_page(user):
    user.open_page("Sign test")
    with user.answering():
        user.paste("pre,post\n5,3\n6,\n7,1\n2,4\n")
    assert list(user.table()[0].values())[:4] == ["2", "1", "0", "2"]


def test_a_file_for_another_page_is_offered_as_what_it_is(user):
    Path("ages.csv").write_text(AGES)
    user.open_page("Strata")
    with user.answering(accept):
        user.window.open_file(Path("ages.csv"))
    assert account(user) == "Read as 2 histograms (n = 50, 63)."

    def refuses(preview):
        assert not can_import(preview)
        preview.reject()

    Path("bad.csv").write_text("study,a,b,c,d\nA,1,2,3,4\nB,1,-2,3,4\nC,2,3,4,5\n")
    user.open_page("Strata")
    with user.answering(refuses):
        user.window.open_file(Path("bad.csv"))


@pytest.mark.parametrize("previews", [True, False])
@pytest.mark.parametrize(
    ("text", "mode"),
    [
        ("Site,Lead\nUp,1.2\nUp,ND\nUp,0.8\nDown,3.4\nDown,5.1\n", "groups"),  # with a warning
        ("group,red,white\nA,12,30\nB,7,41\n", "proportions"),
    ],
)
def test_the_preview_opens_on_a_reading_that_works(user, text, mode, previews):
    def look(preview):
        assert (preview.mode.currentData(), can_import(preview)) == (mode, True)
        preview.reject()

    Path("file.csv").write_text(text)
    user.open_page("Batch")
    with user.answering(look):
        user.window.open_file(Path("file.csv"), previews=previews)


def test_two_headed_columns_paste_with_no_dialog(user):
    user.open_page("Sample")
    with user.answering():
        user.paste("before\tafter\n5.5\t7\n6\t9.25\n4\t8\n")
    assert account(user) == "Read as 2 samples (n = 3, 3)."
    assert user.column(1, 4) == ["7", "9.25", "8", ""]
    place = user.window.inputs.grid.pos()
    user.paste("1", 1, 1)
    assert (account(user), user.window.inputs.grid.pos()) == ("Edited since it was read.", place)
    with user.answering(lambda preview: preview.reject()):
        user.paste("alone\n1.5\n2.5\n")
    assert user.column(1, 2) == ["7", "1"]


@pytest.mark.parametrize("edits", [{}, {"q": "0.25"}])
def test_a_changed_reading_takes_the_place_of_the_first(user, edits):
    def only_women(preview):
        QTest.keyClicks(preview.form.controls["columns"], "Women")

    def look(preview):
        assert preview.form.controls["columns"].text() == "Women"
        preview.reject()

    Path("ages.csv").write_text(AGES)
    user.window.open_file(Path("ages.csv"))
    user.fill(**edits)
    for answers in ((only_women, accept), (look,)):
        with user.answering(*answers):
            user.window.inputs.account.change.click()
    (analysis,) = user.window.editor.document.analyses
    assert (analysis.name, analysis.settings["q"]) == ("ages", edits.get("q", "0.5"))
    assert account(user) == "Read as 1 histogram (n = 63)."


@pytest.mark.parametrize(("choices", "first"), [((), "63"), ((1,), "63.59"), ((1, 0), "63")])
def test_a_choice_shows_each_readings_size_and_first_values(user, choices, first):
    def look(preview):
        assert "“Delimiter: None: one cell a line” reads one" in preview.question.text.text()
        assert offers(preview) == {
            "As it was read": [
                "2 samples (n = 5, 5).",
                '"Column 1": 63, 70, 81, 58, …',
                '"Column 2": 59, 66, 75, 60, …',
            ],
            "Delimiter: None: one cell a line": [
                "1 sample (n = 5).",
                '"Column 1": 63.59, 70.66, 81.75, 58.6, …',
            ],
        }

    Path("unclear.txt").write_text("63,59\n70,66\n81,75\n58,60\n77,71\n")
    clicks = [lambda preview, i=i: preview.question.buttons.buttons()[i].click() for i in choices]
    with user.answering(look, *clicks, accept):
        user.window.open_file(Path("unclear.txt"))
    assert user.column(0, 1) == [first]


def test_censored_first_values_are_as_the_grid_shows_them():
    data = Censored([-np.inf, -np.inf, 2, 50], [np.inf, 0.5, 2, np.inf])
    account = SimpleNamespace(groups=[Group("Lead", data)])
    assert first_values(account) == ['"Lead": <LOD, <0.5, 2, >50']


def test_an_error_offers_each_way_out_by_itself(user):
    book = openpyxl.Workbook()
    for sheet, count in ((book.active, -7), (book.create_sheet("People"), 40)):
        for row in (["Age", "Number"], ["0-19", 30], ["20-39", count], ["40-59", 20]):
            sheet.append(row)
    book.save("two.xlsx")

    def choose(preview):
        assert not can_import(preview)
        assert list(offers(preview)) == ["Layout: A sample in each column", "Sheet: People"]
        assert offers(preview)["Sheet: People"][1].startswith('"Number": 30 in 0 to 20, 40 in')
        preview.question.buttons.buttons()[1].click()

    with user.answering(choose, accept):
        user.window.open_file(Path("two.xlsx"))
    assert account(user) == "Read as 1 histogram (n = 90)."


def test_a_warning_with_no_other_reading_is_shown_before_the_import(user):
    def look(preview):
        assert "another with the import option “Encoding”" in preview.question.text.text()
        assert can_import(preview)
        assert not offers(preview)
        preview.reject()

    Path("polish.csv").write_text("Łódź\n1.5\n2.5\n", "cp1250")
    with user.answering(look):
        user.window.open_file(Path("polish.csv"))


@pytest.mark.parametrize(
    ("text", "present", "absent"),
    [
        ("a\tb\n5.5\t7\n6\t9.25\n", {"columns", "delimiter"}, {"bin_reading", "lowest_edge"}),
        (AGES, {"bin_reading", "label_column"}, {"below_limit", "bin_width"}),
    ],
)
def test_the_preview_shows_only_the_controls_that_apply(user, text, present, absent):
    def look(preview):
        assert present <= shown_controls(preview)
        assert not shown_controls(preview) & {*absent, "encoding", "sheet", "failures"}
        preview.reject()

    user.open_page("Sample")
    user.paste(text)
    with user.answering(look):
        user.window.inputs.account.change.click()


@pytest.mark.parametrize(
    ("text", "present", "absent"),
    [
        ("x\n1.5\n#REF!\n2\n", {"missing", "last_row"}, {"bin_width", "lowest_edge"}),
        ('{"x": [1, 2]}', set(), {"sheet", "columns", "layout"}),
    ],
)
def test_after_an_error_the_preview_shows_the_controls_that_might_help(user, text, present, absent):
    def look(preview):
        assert present <= shown_controls(preview)
        assert not shown_controls(preview) & absent
        preview.reject()

    Path("bad.csv").write_text(text)
    with user.answering(look):
        user.window.open_file(Path("bad.csv"))


def test_pasted_years_above_numbers_are_headings(user):
    user.open_page("Sample")
    with user.answering(accept):
        user.paste("2023\t2024\n12.5\t14.1\n13.1\t15.2\n11.8\t16.3\n")
    assert account(user) == "Read as 2 samples (n = 3, 3)."


def test_several_flags_are_one_phrase():
    said = Message("Give {flags}.", flags=joined([Flag("columns", "n"), Flag("columns", "x")]))
    assert in_window_words(said) == "Give the import option “Columns: n” and “Columns: x”."
