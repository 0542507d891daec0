from dataclasses import replace

import pytest

import exactstat as es
from exactstat.analyses.plan.request import PlanRequest
from exactstat.analyses.precision.request import PrecisionRequest
from exactstat.export import paper
from exactstat.report.style import Style


def cards(report):
    return {Style().text(card.heading): Style().text(card.value) for card in report.answer.figures}


def test_unequal_groups_are_both_given():
    report = PlanRequest("groups", 0.1, 0.2, ratio=2).run()
    assert cards(report) == {"Group sizes needed": "157 and 314", "Power at 157 and 314": "80.06%"}
    assert report.values["group2"] == {"n": 314, "first": 314, "stable": 314}


def test_a_plan_reads_as_a_protocol():
    report = PlanRequest("groups", 0.1, 0.2, ratio=2).run()
    assert paper.sentence(report, Style()).text() == (
        "The study is to tell a proportion of 0.1 in group 1 from 0.2 in group 2. The test is "
        "two-sided, at α = 0.05. With 157 subjects in group 1 and 314 subjects in group 2, "
        "Fisher's exact test has 80.06% power. This size meets the target of 80% power, as does "
        "every larger one that was checked, up to 217 subjects in group 1 and 434 subjects in "
        "group 2. The search found no smaller size that meets it."
    )
    assert (
        Style()
        .text(PlanRequest(n=49).run().summary)
        .endswith(
            "The target of 80% power is met with 54 trials, and at every larger size that was "
            "checked, up to 128 trials. It is first met with 49 trials, but not at every size "
            "above that."
        )
    )


@pytest.mark.parametrize(
    ("design", "method", "named", "source"),
    [
        ("groups", "sterne", "Fisher's exact test (Sterne's exact test; Fisher", "Fisher, R"),
        ("pairs", "blaker", "McNemar's exact test (Blaker's exact test; McNemar", "McNemar, Q"),
        ("groups", "blaker", "Blaker's exact test (Blaker", "Blaker, H"),
    ],
)
def test_a_paper_names_and_cites_the_test_as_the_card_does(design, method, named, source):
    text = paper.whole(PlanRequest(design, 0.6, 0.1, method=method).run(), Style()).text()
    assert text.startswith(f"The calculations are for {named}")
    assert f"\n\n{source}" in text


def test_the_inputs_are_those_of_the_design():
    assert [label for label, _ in PlanRequest("pairs", 0.3, 0.1).inputs()][:4] == [
        "Study",
        "Yes in first only",
        "Yes in second only",
        "Target power",
    ]
    assert "Exposure ratio, 2 to 1" in dict(PlanRequest("rates").inputs())


@pytest.mark.parametrize(
    "plan",
    [
        PlanRequest("groups", 0.7, 0.3, 1.1, alternative="greater", n=50),
        PlanRequest("pairs", 0.4, 0.1, alternative="greater", n=50),
        PlanRequest("rates", 3, 1, 0.3, alternative="greater", n=20),
    ],
)
def test_the_power_is_in_the_stated_direction_and_the_size_has_no_effect(plan):
    found = plan.run().values["methods"]["umpu"]
    assert found["power"] > 0.8
    assert found["size"] == pytest.approx(0.05, abs=1e-12)


@pytest.mark.parametrize("plan", [PlanRequest("groups", n=40), PrecisionRequest(n=40)])
def test_a_planned_size_is_answered_without_the_search(plan, monkeypatch):
    whole = plan.run()
    monkeypatch.setattr(type(plan), "study", replace(plan.study, search=None))
    quick = plan.run_quickly()
    assert (bool(quick.awaited), whole.awaited) == (True, "")
    assert quick.answer.figures == whole.answer.figures[:1]
    assert quick.tables == whole.tables[1:]


def test_a_power_out_of_reach_is_said_to_be_the_target():
    (caveat,) = PlanRequest("groups", 0.3001, 0.3, n=50).run().answer.caveats
    assert Style().text(caveat).startswith("No size was found for the target power of 80%. That")


@pytest.mark.parametrize(
    "plan",
    [
        PlanRequest("rates", 0.01, 0.02, n=100),
        PlanRequest(n=60),
        PlanRequest(n=900),
        PrecisionRequest(n=5),
    ],
)
def test_the_plot_marks_the_planned_size_within_its_axis(plan):
    (panel,) = plan.run().plots[0].chart().panels
    assert (panel.layers[-1].label, panel.layers[-1].at) == (f"Planned: {plan.n}", plan.n)
    assert panel.x_limits[0] < plan.n < panel.x_limits[1]


def test_a_width_out_of_reach_still_gives_the_width_at_a_size():
    report = PrecisionRequest(value=0, width=1e-9, n=50).run()
    assert "cannot be reached" in Style().text(report.answer.caveats[0])
    assert report.values["widths"]["sterne"] == es.expected_width(es.Binomial(50, 0))


@pytest.mark.parametrize(
    ("plan", "field"),
    [
        (PlanRequest(ratio=2), "ratio"),
        (PlanRequest("groups", ratio=0, n=5), "ratio"),
        (PlanRequest("groups", n=2.5), "n"),
        (PlanRequest("pairs"), "true"),
        (PlanRequest("pairs", 0.2, -1, n=5), "null"),
        (PlanRequest("rates", null=-1), "null"),
        (PlanRequest("rates", 3, 1, n=1e300), "n"),
        (PrecisionRequest(value=2), "value"),
        (PrecisionRequest(width=0, n=5), "width"),
        (PrecisionRequest("rate", -1, n=5), "value"),
        (PrecisionRequest(n=2.5), "n"),
    ],
)
def test_bad_input_is_blamed_on_its_field(plan, field):
    for run in plan.run, plan.run_quickly:
        with pytest.raises(es.InputError) as raised:
            run()
        assert raised.value.argument == field
