"""The Plan page, whose fields follow the design."""

import threading

import pytest

from exactstat.analyses.plan.request import PlanRequest
from tests.gui.user import wait_until


def labels(user):
    form = user.window.inputs.form
    shown = {name: field for name, field in form.fields.items() if field.isVisible()}
    return {name: form.rows.labelForField(field).text() for name, field in shown.items()}


def test_the_fields_and_their_errors_are_named_for_the_design(user):
    user.open_page("Plan")
    assert labels(user)["null"] == "Null proportion"
    user.fill(design="groups", null="2")
    user.settle()
    assert labels(user)["null"] == user.field("null").accessibleName() == "Proportion in group 2"
    assert list(labels(user).values())[1:3] == ["Proportion in group 1", "Proportion in group 2"]
    assert user.field("null").accessibleDescription().startswith("Proportion in group 2 must")


@pytest.mark.parametrize("design", PlanRequest.settings()["design"].choices)
def test_the_example_suits_every_design(user, design):
    user.open_page("Plan")
    user.fill(power="60%", design=design)
    assert "needed" in user.cards()[0][0]


def test_typed_values_outlast_a_change_of_design(user):
    user.open_page("Plan")
    user.fill(true="0.8", design="pairs")
    assert (user.field("true").text(), user.field("null").text()) == ("0.8", "0.5")
    user.fill(true="0.7")
    assert (user.field("true").text(), user.field("null").text()) == ("0.7", "0.5")


def test_only_two_groups_have_a_ratio(user):
    user.open_page("Plan")
    user.fill(design="groups", null="0.2", true="0.1", ratio="2")
    assert user.cards()[0][1] == "157 and 314"
    user.fill(ratio="nonsense", design="pairs")
    assert "ratio" not in labels(user)
    assert user.cards()[0][0] == "Pairs needed"


def test_the_power_at_a_planned_size_does_not_wait_for_the_search(user, monkeypatch):
    user.open_page("Plan")
    user.settle()
    may_end, search = threading.Event(), PlanRequest.search
    monkeypatch.setattr(PlanRequest, "search", lambda *given: may_end.wait(60) and search(*given))
    user.fill(n="49")
    try:
        wait_until(lambda: "With 49 trials" in user.results.findings.summary.text())
    finally:
        may_end.set()
    wait_until(lambda: "is met with 54 trials" in user.summary())
