import threading

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.proportion.request import ProportionRequest
from tests.gui.user import LEFT, Key


def test_it_opens_on_the_worked_example(user):
    assert "Sterne's exact test rejects p = 0.2 (p-value 0.03279)" in user.summary()
    assert list(user.table()[0].values()) == [
        "Sterne", "0.03279", "0.2224 to 0.7776", "reject", "x ≥ 5", "0.03279"
    ]  # fmt: skip
    assert user.table(1)[0]["Fuzzy p-value"] == "0.01958 to 0.08564"


def test_results_follow_typing(user):
    user.fill(x="4", p="0.1")
    (umpu,) = user.table(1)
    assert list(umpu.values())[:5] == ["0", "0.1088", "4", "0.9334", "0.9334"]
    assert (umpu["Fuzzy core"], umpu["Fuzzy support"]) == ("0.1688 to 0.6605", "0.09775 to 0.7486")
    user.fill(alternative="greater", level="90%")
    assert user.table()[0]["90% interval"] == "0.1876 to 1"


@pytest.mark.parametrize(
    ("text", "pvalue"), [("0,2", "0.03279"), ("20%", "0.03279"), ("1/3", "0.3172")]
)
def test_fields_take_numbers_as_people_write_them(user, text, pvalue):
    user.fill(p=text)
    assert user.table()[0]["p-value"] == pvalue


def test_an_invalid_field_is_marked_and_keeps_its_text(user):
    user.settle()
    user.fill(x="12")
    user.settle()
    problem = user.window.inputs.form.fields["x"].problem
    assert problem.isVisible()
    assert problem.text() == "Successes x must be at most Trials n = 10, got 12"
    assert user.field("x").text() == "12"
    assert user.results.is_greyed
    user.fill(n="20")
    assert user.summary().startswith("12 of 20")
    assert not problem.isVisible()
    assert not user.results.is_greyed


def test_work_is_off_the_ui_thread_and_stale_results_are_dropped(user, monkeypatch):
    user.settle()
    started, release, run = threading.Event(), threading.Event(), ProportionRequest.run

    def held(request, progress):
        assert threading.current_thread() is not threading.main_thread()
        started.set()
        release.wait(30)
        return run(request, progress)

    monkeypatch.setattr(ProportionRequest, "run", held)
    shown = []
    user.results.runner.succeeded.connect(
        lambda outcome: shown.append(outcome.analysis.settings["x"])
    )
    user.fill(x="1")
    assert started.wait(30)
    user.fill(x="7")
    release.set()
    assert user.summary().startswith("7 of 10")
    assert shown == ["7"]


def test_the_niid_example(user):
    user.menu("NIID Alpha and Omicron")
    user.menu("7")
    assert user.table("comparisons")[2]["95% interval"] == "0.167714 to 0.9384164"
    rows = user.table("intervals")
    assert [
        (rows[i]["Median"], rows[i]["95% interval"], rows[i]["p-value"]) for i in (2, 3, 1, 6)
    ] == [
        ("3.357143", "3.212121 to 3.502732", "1.043529e-6"),
        ("3.357143", "3.21551 to 3.498776", "6.861306e-7"),
        ("3.357143", "2.5 to 4.5", "–"),
        ("2.806452", "2.446429 to 3.16129", "0.258862"),
    ]
    assert "Gen Kuroki" in user.results.findings.notes.text()


def test_two_pasted_columns_are_compared_and_a_typed_limit_is_censored(user):
    user.open_page("Sample")
    user.paste("".join(f"{i + 1}\t{i + 11}\n" for i in range(20)))
    assert "is 10, with 95% interval 3 to 17" in user.summary()
    user.click_cell(0, 0)
    user.type("<0.5\n")
    user.fill(q="0.25; 0.5")
    assert "n = 20, 1 censored" in user.summary()
    assert [row["q"] for row in user.table("comparisons")] == ["0.25", "0.5"]


def test_fits_in_the_window(user):
    user.menu("NIID Alpha and Omicron")
    QTest.keyClick(user.field("fit"), Key.Key_Space)
    assert [row["AIC"] for row in user.table("fits")[:3]] == ["4754.432", "4781.923", "4784.424"]
    user.fill(likelihood="midpoint")
    assert user.table("fits")[0]["Shape or meanlog"] == "2.692"
    assert user.table("cumulative")[0]["Observed"] == "8.229%"


def test_a_bad_cell_is_marked_where_it_stands(user):
    user.open_page("Histogram")
    user.click_cell(1, 1)
    user.type("3\t-3")
    user.settle()  # the first mark arrives in mid-typing
    user.type("8\n")
    user.settle()
    assert "edges must rise" in user.grid.cells.problems[1, 1]
    assert "cannot be negative" in user.window.inputs.grid_problem.text()
    assert (user.column(1)[1], user.column(2)[1]) == ("3", "-38")


def test_the_table_page_swaps_and_speaks_in_its_labels(user):
    user.open_page("2×2 table")
    user.fill(a="34", b="76", c="12", d="1", row1="Vaccine", column1="Sick")
    assert "“Sick” is less common in “Vaccine”" in user.summary()
    pvalue = user.table()[0]["p-value"]
    buttons = {b.text(): b for b in user.window.inputs.form.findChildren(QPushButton)}
    QTest.mouseClick(buttons["Swap rows"], LEFT)
    assert [user.field(name).text() for name in ("a", "d", "row2")] == ["12", "76", "Vaccine"]
    assert "“Sick” is more common in “Unexposed”" in user.summary()
    QTest.mouseClick(buttons["Swap columns"], LEFT)
    QTest.mouseClick(buttons["Transpose"], LEFT)
    assert [user.field(name).text() for name in "abcd"] == ["1", "76", "12", "34"]
    assert user.table()[0]["p-value"] == pvalue


@pytest.mark.parametrize(
    ("page", "typed", "column", "expected"),
    [
        (
            "Rate",
            {"x": "0", "exposure": "1", "rate": "3", "alternative": "less"},
            "p-value",
            "0.04979",
        ),
        ("Two rates", {"x1": "1", "exposure1": "1", "x2": "0", "exposure2": "4"}, "p-value", "0.2"),
        (
            "2×2 table",
            {"a": "781", "b": "23171", "c": "4963", "d": "2455001"},
            "p-value",
            "8.08e-611",
        ),
        ("Paired 2×2 table", {"b": "2", "c": "8"}, "p-value", "0.1094"),
        ("Frequencies", {"q": "0.9"}, "0.9 quantile", "4"),
        ("Sign test", {"median": "8"}, "Tied", "1"),
        ("Batch", {"null": "0.3", "adjust": "bh"}, "p-value", "1"),
        ("Compare", {"true_p": "0.2"}, "Power", "0.05"),
        ("Plan", {"method": "umpu"}, "Keeps it from", "47"),
        ("Median error rates", {"n": "21"}, "Samples (exact)", "0.0266"),
    ],
)
def test_each_page_shows_its_numbers(user, page, typed, column, expected):
    user.open_page(page)
    user.fill(**typed)
    assert user.table()[0][column] == expected


@pytest.mark.parametrize("kind", ANALYSES.values())
def test_every_plot_of_every_page_draws(user, kind):
    user.open_page(kind.title)
    user.settle()
    for plot in user.results.report.plots:
        assert len(user.show_plot(plot.title).panels) == len(user.results.plots.drawing.panels)
        assert user.results.plots.caption.text() == plot.caption


def test_the_sliders_redraw_the_maps(user):
    user.open_page("Compare")
    user.show_plot("Rejection maps")
    fields = user.window.inputs.form.fields
    QTest.keyClick(fields["n"].slider, Key.Key_End)
    QTest.keyClick(fields["alpha"].slider, Key.Key_Home)
    assert user.summary().startswith("With n = 1000")
    assert user.table()[0]["Type I error"] == "0.001"
    assert user.results.plots.chart.panels[0].layers[0].z.shape == (999, 1001)


def test_the_reference_group_is_picked_from_a_list(user):
    user.open_page("Sample")
    menu = user.window.inputs.form.fields["reference"].menu
    menu.aboutToShow.emit()
    assert [action.text() for action in menu.actions()] == ["Site A", "Site B"]
    menu.actions()[1].trigger()
    assert user.cards()[0][0] == "Difference of medians: Site A − Site B"
