from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import trapezoid

import exactstat as es
from exactstat.analyses.catalog import ANALYSES, EXAMPLES
from exactstat.analyses.compare.charts import normal_error
from exactstat.analyses.fisher.request import FisherRequest
from exactstat.analyses.mcnemar.request import McNemarRequest
from exactstat.analyses.plan.request import PlanRequest
from exactstat.analyses.proportion.request import ProportionRequest
from exactstat.analyses.quantile.request import QuantileRequest
from exactstat.analyses.rate.request import RateRequest
from exactstat.analyses.rate_ratio.request import RateRatioRequest
from exactstat.analyses.sign.request import SignRequest
from exactstat.quantiles.data import Group
from exactstat.report.charts import Line
from tests.analyses.checks import check_whole, text
from tests.oracles import ALTERNATIVES, METHODS


@pytest.mark.parametrize("kind", ANALYSES.values())
def test_every_analysis_runs_on_its_example_and_declares_its_methods(kind):
    check_whole(report := kind.example().run())
    assert set(report.methods) <= set(kind.methods)


counts = st.sampled_from([0, 0, 1, 2, 17, 4000, 10**9, 10**15])
ratios = st.sampled_from([0, 1e-100, 0.3, 1, 1e100])
exposures = st.sampled_from([1e-30, 1, 1e6])
count_requests = st.one_of(
    st.builds(
        lambda x, n, p: ProportionRequest(min(x, max(n, 1)), max(n, 1), p),
        counts,
        counts,
        st.sampled_from([0, 1e-300, 0.3, 1]),
    ),
    st.builds(RateRequest, counts, exposures, st.sampled_from([0, 1e-9, 2, 1e9])),
    st.builds(RateRatioRequest, counts, exposures, counts, exposures, ratios),
    *(
        st.builds(kind, counts, counts, counts, counts, odds_ratio=ratios)
        for kind in (FisherRequest, McNemarRequest)
    ),
)
alternatives, levels = st.sampled_from(ALTERNATIVES), st.sampled_from([0.01, 0.5, 0.95, 1 - 1e-12])


@settings(max_examples=40)
@given(count_requests, alternatives, levels, st.sampled_from(METHODS))
def test_extreme_counts_give_whole_reports(request_, alternative, level, method):
    check_whole(replace(request_, alternative=alternative, level=level, method=method).run())


samples = st.lists(st.sampled_from([-3, 0, 0, 1, 2.5, 1e-9, 1e12]), min_size=1, max_size=9).map(
    lambda values: np.array(values, dtype=float)
)
histograms = st.builds(
    es.Histogram,
    st.sampled_from([(0, 1, 2, 3), (-np.inf, 0, 5, np.inf), (1, 2, 50, np.inf)]),
    st.tuples(counts, counts, counts).filter(lambda each: 0 < sum(each) <= 10**15),
)


@settings(max_examples=40)
@given(
    samples | histograms | samples.map(lambda values: es.Frequencies(values, [3] * values.size)),
    st.sampled_from([0.001, 0.5, 0.9]),
    alternatives,
    levels,
)
def test_awkward_measurements_give_whole_reports(data, q, alternative, level):
    check_whole(QuantileRequest((Group("g", data),), q, 1, alternative, level, fit=True).run())


def test_a_count_with_too_many_bars_is_drawn_as_a_curve():
    test = next(
        each for each in ProportionRequest(20_100, 100_000).run().plots if each.key == "test"
    )
    masses, rejected, _ = test.chart().panels[0].layers
    assert trapezoid(masses.high, masses.x) == pytest.approx(1, abs=1e-3)
    assert trapezoid(rejected.high, rejected.x) == pytest.approx(0.05, abs=1e-3)


def test_a_sign_test_with_every_value_tied():
    report = SignRequest((Group("g", np.array([5.0, 5, 5])),), median=5).run()
    check_whole(report)
    assert report.values["pvalue"].log == 0
    assert any("tied" in note for note in report.notes)


def test_the_sentence_says_when_methods_disagree_and_only_then():
    assert "but not by Central" in text(ProportionRequest(5, 10, 0.2).run().summary)
    assert "disagree" not in text(ProportionRequest(9, 10, 0.2).run().summary)


def test_alpha_typed_as_the_level_gets_a_caution():
    assert "Did you mean 95%?" in text(ProportionRequest(level=0.05).run().summary)


@pytest.mark.parametrize(("q", "bound"), [(0.9, "at least 10"), (0.1, "below 5")])
def test_a_quantile_in_an_open_bin_is_shown_as_a_bound(q, bound):
    data = es.Histogram([-np.inf, 5, 10, np.inf], [30, 30, 30])
    report = QuantileRequest((Group("g", data),), q).run()
    assert text(report.tables[0].rows[0][3]) == bound


def test_curves_that_fit_alike_have_no_winner():
    data = es.Histogram([-np.inf, 10, 20, np.inf], [3, 5, 30])
    assert "equally well" in text(QuantileRequest((Group("g", data),), fit=True).run().summary)


def test_values_near_the_largest_float_are_analysed_but_not_drawn():
    report = QuantileRequest((Group("g", np.array([1e308, 1.7e308])),)).run()
    assert (report.values["results"][0]["estimate"], report.plots) == (1.35e308, ())


def test_a_one_sided_report_says_so_and_has_one_end():
    report = RateRequest(alternative="less").run()
    assert report.tables[1].headings[:3] == ("Lower end", "γ lower", "P(reject)")
    assert any("one-sided" in note for note in report.notes)


def test_only_the_note_on_underflow_is_left_out_of_a_report():
    note = 'The column "log_pvalue" was set aside.'
    report = QuantileRequest((Group("g", np.arange(5000.0), (note,)),), value=0.5).run()
    assert [each for each in report.notes if "log_pvalue" in each] == [note]


def test_a_gap_shows_in_the_sentence_the_table_and_the_plot():
    report = EXAMPLES["A confidence set with a gap"].run()
    pieces = "0.1773 to 0.9934 and 1.0062 to 1.0138"
    assert f"has a gap: it is {pieces}" in text(report.summary)
    assert text(report.tables[0].rows[0][2]) == pieces
    close = report.plots[2].chart().panels[1]
    bar = next(e for e in close.layers if isinstance(e, Line) and e.style == "thick")
    assert bar.x[1:4] == pytest.approx([0.993352, np.nan, 1.006210], abs=1e-6, nan_ok=True)


def test_the_decision_is_drawn_only_with_a_seed_and_is_the_same_everywhere():
    assert ProportionRequest().run().values["umpu"]["drawn_decision"] is None
    decisions = [es.binom_test(5, 10, 0.2).umpu().decide(5, seed) for seed in range(6)]
    assert set(decisions) == {True, False}
    for seed, drawn in enumerate(decisions):
        report, word = ProportionRequest(seed=seed).run(), "reject" if drawn else "do not reject"
        assert report.values["umpu"]["drawn_decision"] == drawn
        assert report.answer.rows()[0][2].value == ("rejects" if drawn else "does not reject")
        assert text(report.summary).endswith(f"is: {word}.")
        assert report.tables[0].rows[-1][3] == f"{word} (drawn)"


def test_the_normal_error_follows_its_definition():
    from scipy import stats

    p = np.arange(1, 100) / 100
    # The tiny shift settles exact ties between α and a cdf value as the definition does.
    quantile = stats.binom.ppf(p[:, None] - 1e-12, 10, p)
    expected = (quantile - 10 * p) / np.sqrt(10 * p * (1 - p)) - stats.norm.ppf(p[:, None])
    np.testing.assert_allclose(normal_error(10), expected, atol=1e-12)


def test_a_plan_out_of_reach_still_gives_the_power_at_a_size():
    report = PlanRequest("groups", 0.3001, 0.3, n=50).run()
    assert "cannot be reached" in text(report.summary)
    assert report.values["methods"]["sterne"]["power"] == es.two_group_power(50, 50, 0.3001, 0.3)
