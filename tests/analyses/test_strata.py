from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactstat as es
from exactstat.analyses.roles import Source
from exactstat.analyses.shared.forest import Estimate, Estimates, forest_chart
from exactstat.analyses.strata.request import RateStrataRequest, StrataRequest
from exactstat.analyses.strata.sheet import Strata
from exactstat.documents.analysis import Analysis, Document
from exactstat.documents.storage import load, save
from exactstat.plots.drawing import draw
from exactstat.plots.readout import read_out
from exactstat.records.picks import Pick
from exactstat.records.variables import Categories, Numbers
from exactstat.report.style import Style
from exactstat.scripts.r import r_code, r_lines
from exactstat.sheets.problems import InvalidInput
from tests.analyses.checks import check_whole, json_or_error, text
from tests.oracles import ALTERNATIVES, HOSTILE_NAMES, METHODS
from tests.scripts.cases import strata


def caveats(request):
    return " ".join(map(text, request.run().answer.caveats))


def test_berkeley_reverses_and_is_credited():
    """The numbers are those of R's mantelhaen.test and fisher.test."""
    report = StrataRequest.example().run()
    values = report.values
    assert (values["estimate"], values["crude"]["estimate"]) == pytest.approx(
        (0.90507, 1.8409), 1e-4
    )
    assert np.exp(values["log_pvalue"]) == pytest.approx(0.2278, abs=1e-4)
    assert values["strata"][0]["estimate"] == pytest.approx(0.34956, 1e-4)
    assert "reverses the direction" in text(report.summary)
    assert "Bickel" in text(report.notes[0])


def test_caveats_appear_only_where_they_hold():
    assert caveats(StrataRequest(strata((30, 20, 20, 30), (28, 22, 21, 29)))) == ""
    opposed = caveats(StrataRequest(strata((30, 10, 10, 30), (10, 30, 30, 10))))
    assert ("describe some of them badly" in opposed, "reverses" in opposed) == (True, False)
    assert "unreliable" in caveats(StrataRequest(strata((4, 0, 0, 4), (0, 4, 4, 0))))


def test_without_a_null_value_only_homogeneity_is_tested():
    data = strata((30, 20, 20, 30), (8, 2, 1, 9))
    report = StrataRequest(data, ratio=None).run()
    assert [table.key for table in report.tables if "pvalue" in table.columns] == ["homogeneity"]
    assert report.values["interval"] == StrataRequest(data).run().values["interval"]


counts = st.sampled_from([0, 0, 1, 2, 17, 4000, 10**12])
times = st.sampled_from([1e-9, 1, 1e6])
groups = st.tuples(counts, times) | st.just((0, 0))
tables = st.lists(st.tuples(counts, counts, counts, counts), min_size=1, max_size=3)
rates = st.lists(st.builds(tuple.__add__, groups, groups), min_size=1, max_size=3)
requests = tables.map(lambda rows: StrataRequest(strata(*rows))) | rates.map(
    lambda rows: RateStrataRequest(strata(*rows))
)


@settings(max_examples=6)
@given(
    requests,
    st.sampled_from([None, 0, 1e-100, 1, 3]),
    st.sampled_from(ALTERNATIVES),
    st.sampled_from([0.01, 0.95, 1 - 1e-12]),
    st.sampled_from(METHODS),
)
def test_extreme_strata_give_whole_reports(request_, ratio, alternative, level, method):
    options = {"ratio": ratio, "alternative": alternative, "level": level, "method": method}
    check_whole(replace(request_, **options).run())


@pytest.fixture
def command(tmp_path, capsys):
    def run(content, *flags):
        (tmp_path / "strata.csv").write_text(content)
        return json_or_error(capsys, "strata", tmp_path / "strata.csv", *flags)

    return run


@pytest.mark.parametrize(
    "content",
    [
        "site,a,b,c,d\nA,5,15,3,18\nB,7,23,2,31\nC,1,4,1,6\nTotal,13,42,6,55\n",
        "site,events1,n1,events2,n2\nA,5,20,3,21\nB,7,30,2,33\nC,1,5,1,7\n",
        "site,events_t,events_c,total_t,total_c\nA,5,3,20,21\nB,7,2,30,33\nC,1,1,5,7\n",
        "site,n.e,event.e,n.c,event.c\nA,20,5,21,3\nB,30,7,33,2\nC,5,1,7,1\n",
    ],
)
def test_files_of_tables(command, content):
    found = command(content)
    test = es.stratified_odds_ratio_test([[[5, 15], [3, 18]], [[7, 23], [2, 31]], [[1, 4], [1, 6]]])
    assert (found["design"], found["estimate"]) == ("tables", test.estimate)
    assert [row["name"] for row in found["strata"]] == ["A", "B", "C"]


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        ("age,x1,exposure1,x2,exposure2\nyoung,5,20,3,21\nold,7,30,2,33\n", []),
        ("age,deaths A,deaths B,pyears A,pyears B\nyoung,5,3,20,21\nold,7,2,30,33\n", []),
        ("age,p,q,r,s\nyoung,5,20,3,21\nold,7,30,2,33\n", ["--design", "rates"]),
        ("p,q,r,s\n3,21,5,20\n2,33,7,30\n", ["--design=rates", *(f"--column={c}" for c in "rspq")]),
    ],
)
def test_files_of_rates(command, content, flags):
    test = es.stratified_rate_ratio_test([[5, 3], [7, 2]], [[20, 21], [30, 33]])
    assert command(content, *flags)["estimate"] == test.estimate


@pytest.mark.parametrize(
    ("last", "flags", "message"),
    [
        ("7,,2,33", [], "ow 3: "),
        ("7,2.5,2,33", [], "row 3: Others 1 must be a whole number"),
        ("7,3,2,0", ["--design", "rates"], "row 3: Exposure 2 must be above 0"),
        ("7,3,2,9", ["--design", "rate"], "did you mean 'rates'"),
        ("7,3,2,9", ["--column", "p"], "in that order; got 1 column"),
    ],
)
def test_a_bad_row_or_flag_is_an_error(command, last, flags, message):
    assert message in command(f"site,p,q,r,s\nA,5,20,3,21\nB,{last}\n", *flags)


@pytest.mark.parametrize(
    ("cell", "typed"), [((2, 3), "-1"), ((4, 2), ""), ((0, 1), "many"), ((1, 5), "7")]
)
def test_a_bad_cell_of_the_grid_is_marked(cell, typed):
    analysis = Analysis.of(StrataRequest())
    with pytest.raises(InvalidInput) as caught:
        replace(analysis, sheet=analysis.sheet.with_cells(*cell, [[typed]])).request()
    assert [problem.place for problem in caught.value.problems] == [cell]


def test_a_document_keeps_the_strata(tmp_path):
    request = RateStrataRequest(strata(*[(3, 2.5, 1, 4)] * 6, names=HOSTILE_NAMES), "Smokers")
    save(Document((Analysis.of(request),)), tmp_path / "kept.exactstat")
    loaded = load(tmp_path / "kept.exactstat").analyses[0].request()
    assert (type(loaded), loaded.group1, loaded.data.names) == (
        type(request),
        "Smokers",
        HOSTILE_NAMES,
    )
    assert np.array_equal(loaded.data.numbers, request.data.numbers)


def test_strata_are_counted_from_a_data_set():
    columns = {
        "ill": ["yes", "no", "yes", "no", "no", "yes", ""],
        "ate": ["yes", "yes", "no", "yes", "no", "yes", "no"],
        "site": ["A", "A", "A", "B", "B", "B", "C"],
    }
    variables = {name: Categories.from_texts(name, texts) for name, texts in columns.items()}
    variables["days"] = Numbers("days", np.arange(1.0, 8))
    roles = {"outcome": "ill", "exposure": "ate", "strata": "site", "time": "days"}
    source = Source("Outbreak", variables, {role: (Pick(name),) for role, name in roles.items()})
    tables, rates = (kind.from_data(source) for kind in (StrataRequest, RateStrataRequest))
    assert tables.data.names == ("A", "B")
    assert (tables.group1, tables.group2, tables.event) == ("ate: yes", "ate: no", "ill: yes")
    assert tables.data.numbers.tolist() == [[1, 1, 1, 0], [1, 1, 0, 1]]
    assert rates.data.numbers.tolist() == [[1, 3, 1, 3], [1, 10, 0, 5]]


def shown_names(chart):
    figure = draw(chart)
    figure.draw_without_rendering()
    labels = figure.axes[0].get_yticklabels()
    boxes = [label.get_window_extent() for label in labels]
    assert min(box.x0 for box in boxes) >= 0
    return [label.get_text().replace(r"\$", "$") for label in labels]


def test_a_forest_has_a_row_for_zero_cells_and_infinite_limits():
    rows = (0, 6, 0, 5), (3, 3, 0, 6), (0, 4, 2, 1), (5, 1, 6, 2)
    chart = StrataRequest(strata(*rows, names=HOSTILE_NAMES[:4])).run().plots[0].chart()
    assert shown_names(chart)[::-1] == [*HOSTILE_NAMES[:4], "Common", "Crude"]
    assert read_out(chart.panels[0], 1, -1.2, Style()).startswith(f"{HOSTILE_NAMES[1]}: ∞")


def test_a_forest_of_many_rows_is_sorted_and_keeps_its_summary_readable():
    values = np.random.default_rng(1).permutation(10_000) - 5000.0
    rows = Estimates(
        [f"{value:.0f}" for value in values], values, es.Interval(values - 9, values + 9)
    )
    summary, *names = shown_names(
        forest_chart("Gap", rows, [Estimate("All", 0, es.Interval(-1, 1))])
    )
    assert summary == "All"
    assert 20 < len(names) < 80
    assert names == sorted(names, key=int, reverse=True)


def test_one_stratum_is_copied_as_the_whole_script_since_mantelhaen_test_refuses_it():
    request = StrataRequest(Strata(("only",), np.array([[3.0, 1, 2, 5]])))
    assert r_lines(request) == r_code(request)
