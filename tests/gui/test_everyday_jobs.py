"""Jobs that must take few actions, with the answer in view on a small screen.

The line list's is in test_data_sets.py, and the manuscript's in test_paper.py.
"""

import pytest

from exactstat.analyses.catalog import ANALYSES
from exactstat_gui.chooser import entries
from tests.gui.user import CONTROL, Key


@pytest.fixture
def user(launch):
    user = launch()
    user.window.resize(1366, 768)
    return user


def answer_in_view(user):
    cards = user.cards()
    assert all(map(user.sees, user.results.findings.cards.views[:3]))
    return cards


def test_an_interval_takes_one_choice_and_the_two_counts(user):
    user.choose("proportion")
    user.type("19\t20")
    estimate, method = answer_in_view(user)
    assert estimate == ("Proportion", "0.95", "95% CI 0.7557 to 0.9974")
    assert method == ("Method", "Sterne", "exact")
    assert "p-value" not in user.summary()


def test_an_upper_bound_takes_one_choice_and_the_two_counts(user):
    user.choose("upper bound")
    user.type("0\t30")
    bound = 1 - 0.05 ** (1 / 30)
    assert answer_in_view(user)[0][2] == f"one-sided 95% CI 0 to {bound:.4g}"
    assert "p-value" not in user.summary()


def test_typing_replaces_the_example_where_the_field_had_the_focus_already(user):
    user.field("x").setFocus()
    user.field("x").deselect()
    user.window.chooser.chosen.emit(next(entries("proportion")))
    user.type("19\t20")
    assert answer_in_view(user)[0][1] == "0.95"


def test_a_search_lists_another_name_once_and_under_its_own_question(user):
    chooser = user.window.chooser
    chooser.search.setText("median")
    rows = [chooser.list.topLevelItem(i) for i in range(chooser.list.topLevelItemCount())]
    titles = [row.text(0).strip() for row in rows]
    assert titles.count("Difference of medians") == 1
    assert titles[titles.index("Difference of medians") - 1] == "Two groups"
    names = [name for kind in ANALYSES.values() for name in kind.other_names]
    assert len(names) == len(set(names))


def test_tab_runs_through_the_four_counts_of_a_table(user):
    user.choose("number needed")
    user.type("45\t55\t30\t70")
    assert answer_in_view(user)[0][:2] == ("Risk difference", "0.15")
    needed = next(row for row in user.table("measures") if row["Estimate"] == "6.667")
    assert needed["Measure"] == "Number needed to harm, if “Ill” is bad"


def test_two_columns_are_compared_by_a_paste(user, qapp):
    rows = [f"{10 + k}\t{16 + k}" for k in range(12)]
    qapp.clipboard().setText("\n".join(["Placebo\tDrug", *rows]))
    user.field("x").setFocus()
    user.press(Key.Key_V, CONTROL)
    (heading, value, _), (tested, *_) = answer_in_view(user)[:2]
    assert (heading, value) == ("Difference of medians: Drug − Placebo", "6")
    assert tested == "p-value against 0"
