"""The Sample, Frequencies, Histogram and Sign test pages, their commands and their figures."""

import csv
import io
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactstat as es
from exactstat import figures
from exactstat.analyses.catalog import EXAMPLES
from exactstat.analyses.compare.charts import power_maps
from exactstat.analyses.error_rates.request import ErrorRatesRequest
from exactstat.analyses.quantile.binning import binned
from exactstat.analyses.quantile.request import FrequencyRequest, HistogramRequest, QuantileRequest
from exactstat.analyses.sign.request import SignRequest
from exactstat.analyses.typed import parse_setting, setting_text
from exactstat.export.spreadsheet import to_csv
from exactstat.quantiles.data import Group
from exactstat.report.charts import Bars, Points
from exactstat.report.style import Style
from exactstat.scripts.r import r_code, r_lines
from exactstat.sheets.sheet import Column, Sheet
from tests.analyses.checks import check_whole, json_or_error, text
from tests.quantiles.cases import ALPHA, OMICRON, alternatives, censored_samples, histograms

INF = math.inf
LEAD = es.Censored([-INF] * 7 + [0.7, 1.2, 3, 50], [0.5] * 7 + [0.7, 1.2, 3, INF])
THREE = tuple(
    Group(name, np.arange(20.0) + shift) for name, shift in (("A", 1), ("B", 9), ("C", 4))
)


def table(report, key):
    found = next(each for each in report.tables if each.key == key)
    return [dict(zip(found.columns, row, strict=True)) for row in found.rows]


def test_two_histograms_lead_with_their_difference_and_its_caveat():
    report = EXAMPLES["NIID Alpha and Omicron"].run()
    (result,) = report.answer.results
    expected = es.quantile_difference_test(ALPHA, OMICRON)
    assert (result.subject, result.method.key) == ("Alpha − Omicron", "bin-adjusted")
    assert (result.estimate, *result.pieces) == (expected.estimate, expected.confidence_interval())
    assert text(report.summary).startswith("The median of Alpha minus that of Omicron is 0.5507")
    assert "rests on the shape within bins" in text(report.answer.caveats[0])
    assert "-1 to 2" in text(report.answer.caveats[0])


def test_one_histogram_leads_with_bin_adjusted_beside_the_bin_edges():
    report = HistogramRequest((Group("Omicron", OMICRON),)).run()
    expected = es.quantile_interval(OMICRON, method="bin-adjusted").interval
    assert report.answer.results[0].pieces == (expected,)
    assert "1.5 to 3.5" in text(report.answer.caveats[0])
    assert [row["method"] for row in table(report, "intervals")][:2] == [
        "Bin-adjusted",
        "Bin edges",
    ]
    assert table(report, "moments") == [
        {"group": "Omicron", "mean": OMICRON.mean, "sd": OMICRON.sd}
    ]


@pytest.mark.parametrize("adjust", ["holm", "bh"])
@pytest.mark.parametrize("reference", ["B", "2"])
def test_every_group_and_q_is_compared_with_the_reference_and_adjusted(reference, adjust):
    request = QuantileRequest(
        THREE, (0.4, 0.5), reference=reference, measure="ratio", adjust=adjust
    )
    found = request.run().values["comparisons"]
    assert [(each["group"], each["q"]) for each in found] == [
        (g, q) for g in "AC" for q in (0.4, 0.5)
    ]
    tests = [es.quantile_ratio_test(THREE[i].data, THREE[1].data, [0.4, 0.5]) for i in (0, 2)]
    expected = es.adjust_pvalues(np.concatenate([each.pvalue for each in tests]), adjust)
    assert [math.exp(each["adjusted_pvalue"].log) for each in found] == pytest.approx(expected)


def test_an_interval_that_the_adjustment_overrules_is_explained():
    answer = QuantileRequest(THREE).run().answer
    assert answer.results[0].pieces[0].low > 0
    assert not answer.results[0].verdict.rejects
    assert "after the adjustment that is not rejected" in text(answer.caveats[0])


@pytest.mark.parametrize(
    ("argument", "words", "given_as"),
    [
        ("reference", "did you mean 'Site B'", {"reference": "Site b"}),
        ("reference", "several groups", {"groups": THREE * 2, "reference": "A"}),
        (
            "measure",
            "“Z” has values of 0",
            {"groups": (*THREE, Group("Z", np.zeros(3))), "measure": "ratio"},
        ),
        ("q", "below 1", {"q": (0.5, 75)}),
    ],
)
def test_bad_settings_are_named(argument, words, given_as):
    with pytest.raises(es.InputError, match=words) as caught:
        QuantileRequest(**given_as).run()
    assert caught.value.argument == argument


def test_censored_values_are_counted_and_an_estimate_among_them_is_a_bound():
    report = QuantileRequest((Group("Tap", np.arange(2.0, 13)), Group("Well", LEAD))).run()
    assert text(report.answer.results[0].estimate) == "at most -6.5"
    assert "at most 0.5 in Well (n = 11, 8 censored)" in text(report.answer.seen)


@pytest.mark.parametrize(
    "typed",
    ["0.25; 0.5", "0.25, 0.5", "0.25,0.5", "0,25 0,5", "0,25; 0,5", "25% 1/2", "1 / 4; 50 %"],
)
def test_a_list_of_quantiles_as_people_type_it(typed):
    described = QuantileRequest.settings()["q"]
    assert parse_setting("q", described, typed) == (0.25, 0.5)
    assert setting_text(described, (0.25, 0.5)) == "0.25; 0.5"
    assert parse_setting("q", described, "0,25") == 0.25


def test_the_command_takes_a_reference_and_a_repeated_q(tmp_path, capsys):
    (file := tmp_path / "two.csv").write_text(
        "A,B\n" + "".join(f"{i}.5,{3 * i}.1\n" for i in range(30))
    )
    printed = json_or_error(capsys, "quantile", file, "--reference=B", "--q=0.25", "--q=0.75")
    assert [(each["name"], each["q"]) for each in printed["results"]] == [
        (g, q) for g in "AB" for q in (0.25, 0.75)
    ]
    assert [each["estimate"] for each in printed["comparisons"]] == [-14.1, -43.1]


def test_limits_typed_in_the_grid_are_censored_values():
    cells = ["<0,5", 3.0, None, ">50", "inf", "<LOD"]
    expected = es.Censored([-INF, 3, 50, INF, -INF], [0.5, 3, INF, INF, 3])
    for kind in (QuantileRequest, SignRequest):
        (group,) = kind.shape.read(Sheet((Column.of("A", cells),)), {})
        assert group.data == expected
        assert "No limit is stated for 1 censored value" in group.notes[0]
        assert kind.shape.read(kind.shape.write((group,)), {})[0].data == expected
    (group,) = QuantileRequest.shape.read(Sheet((Column.of("A", ["ND", "2"]),)), {})
    assert "“ND” is taken as missing" in group.notes[0]
    counted = Sheet((Column.of("Value", ["<1", "2"]), Column.of("A", ["4", "5"])))
    groups = FrequencyRequest.shape.read(counted, {})
    assert groups[0].data == es.Censored([-INF, 2], [1, 2], [4, 5])
    assert FrequencyRequest.shape.write(groups).columns[0].cells() == ["<1", 2]


def test_a_csv_file_is_one_table_with_the_comparison_in_more_columns():
    report = QuantileRequest().run()
    rows = list(csv.DictReader(io.StringIO("".join(to_csv([report], Style()))[1:])))
    assert [row["Group"] for row in rows] == ["Site A"] * 3 + ["Site B"] * 3
    assert float(rows[3]["Difference"]) == report.values["comparisons"][0]["estimate"]


def test_the_cumulative_table_is_at_whole_days_or_at_given_points():
    def points(**more):
        report = HistogramRequest((Group("Omicron", OMICRON),), fit=True, **more).run()
        return [row["up_to"].value for row in table(report, "cumulative")]

    assert points() == list(range(1, 15))
    assert points(up_to=(7, 2.5)) == [2.5, 7]


def test_the_fitted_medians_stand_beside_the_published_ones():
    report = EXAMPLES["NIID 95% point and fits"].run()
    assert "For Omicron, the gamma fit has a median of 2.7" in text(report.summary)
    assert "2.9 (2.5 to 3.2)" in report.notes[0]


@pytest.mark.parametrize(("n", "layer"), [(12, Points), (200, Bars)])
def test_groups_share_one_axis(n, layer):
    values = np.linspace(-3, 3, n)
    groups = Group("A", 12 + values), Group("B", 16 + values)
    (panel,) = QuantileRequest(groups).run().plots[0].chart().panels
    assert [name for _, name in panel.y_names] == ["A", "B"]
    assert isinstance(panel.layers[0], layer)
    assert panel.x_limits[0] < 9 < 19 < panel.x_limits[1]
    marks = [each.x[0] for each in panel.layers if getattr(each, "shape", "") == "diamond"]
    assert marks == pytest.approx([12, 16])


def test_censored_groups_are_binned_on_edges_that_suit_them_all():
    first, second = binned((Group("A", LEAD), Group("B", np.array([0.1, 30, 70]))), 20, None)
    assert first.data == es.Histogram([-INF, 20, 40, INF], [10, 0, 1])
    assert second.data == es.Histogram([-INF, 20, 40, INF], [1, 1, 1])


def test_the_sign_test_does_not_reject_the_median_that_it_estimates():
    report = SignRequest((Group("g", np.array([0.0] * 20 + [1] * 8)),)).run()
    assert "rejects a median" not in text(report.summary)
    assert "The median itself may be 0" in text(report.answer.caveats[0])


def test_the_sign_page_without_a_null_tests_nothing():
    report = SignRequest(median=None).run()
    assert report.answer.results[0].verdict is None
    assert "p-value" not in text(report.summary)
    assert report.values["interval"] == SignRequest().run().values["interval"]


def test_the_error_rates_page_has_the_bin_adjusted_test():
    found = ErrorRatesRequest(10_000, replicates=500).run().values["methods"]
    assert found["bin-adjusted"]["simulated_size"] < 0.05 < found["binomial"]["simulated_size"]


def test_power_maps_have_close_contours_up_to_twice_alpha():
    levels = power_maps(3, "umpu", "sterne", 0.05, "two-sided").panels[0].layers[0].levels
    assert levels[:8] == (0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.2, 0.3)


def test_public_figures_of_data():
    both = {"Alpha": ALPHA, "Omicron": OMICRON}
    assert len(figures.histogram(both, [0.5, 0.9]).axes) == 1
    assert [axes.get_title() for axes in figures.pvalue_functions(both).axes] == list(both)
    assert len(figures.fitted_curves(OMICRON).axes[0].lines) >= 3
    with pytest.raises(es.InputError, match="no spread"):
        figures.fitted_curves([2, 2])


values = st.lists(st.sampled_from([-INF, -3, 0, 0.5, 2, 2, 7, INF]), min_size=1, max_size=9).map(
    np.array
)
samples = values | censored_samples().map(lambda pair: pair[0])
forms = (
    samples | histograms(open_ends=True) | values.map(lambda v: es.Frequencies(v, [30] * v.size))
)


def check_plain(report):
    check_whole(report)
    shown = [report.summary, *report.notes, *report.answer.caveats, report.answer.seen]
    assert not any(word in text(cell) for cell in shown for word in ("undefined", "NaN", "{"))


@settings(max_examples=25)
@given(
    st.lists(forms, min_size=1, max_size=3),
    st.sampled_from([0.5, (0.1, 0.75)]),
    alternatives,
    st.booleans(),
)
def test_any_mix_of_groups_gives_a_whole_report(data, q, alternative, fit):
    groups = tuple(Group(f"G{i}", each) for i, each in enumerate(data))
    report = QuantileRequest(groups, q, 2, alternative, 0.8, fit and not data[1:]).run()
    check_plain(report)
    for each in report.values["comparisons"]:
        low, high = each["interval"]
        assert (low <= 0 <= high) == (each["pvalue"].log > math.log(0.2) + 1e-12)


@settings(max_examples=15)
@given(samples, st.sampled_from([None, 2]), alternatives)
def test_any_sample_gives_a_whole_sign_report(data, null, alternative):
    check_plain(SignRequest((Group("g", data),), null, alternative).run())


def test_a_sign_test_with_sides_in_doubt_is_not_copied_as_a_plain_binomial_test():
    censored = es.Censored([-np.inf, 2, 3, 4], [2, 2, 3, 4])
    request = SignRequest((Group("x", censored),), 1.0)
    assert r_lines(request) == r_code(request)
