import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactstat as es
from exactstat.analyses.crosstab import rows as script_rows
from exactstat.analyses.crosstab.example import CREDIT, FOODS
from exactstat.analyses.crosstab.request import CrosstabRequest
from exactstat.analyses.roles import Source
from exactstat.documents.analysis import Analysis
from exactstat.records.picks import Pick
from exactstat.records.variables import Categories, Numbers
from exactstat.report.style import Style
from exactstat.scripts.python import python_code
from tests.analyses.checks import check_whole, json_or_error

LINE_LIST = """id,age,arm,a>b,ill,salad,n
1,70,A,x,yes,Y,3
2,34,"B,C",x,YES,y,1
3,65,A,y=z,no,N,2
4,,placebo,y=z,No,,1
5,12,placebo,x,yes,n,0
6,80,"B,C",y=z,,Y,5
7,41,A,x,no,y,1
"""


@pytest.fixture
def command(tmp_path, capsys):
    def run(*arguments, text=LINE_LIST):
        (path := tmp_path / "people.csv").write_text(text)
        return json_or_error(capsys, "crosstab", path, *arguments)

    return run


def counted(*tables, **settings):
    """A request with a stratum for each table, from a row for each cell."""
    site, ate, ill = np.indices((len(tables), 2, 2)).reshape(3, -1)
    variables = [
        Categories.of("site", site, [f"S{i}" for i in range(len(tables))]),
        Categories.of("ate", ate, ("yes", "no")),
        Categories.of("ill", ill, ("yes", "no")),
        Numbers("n", np.ravel(tables).astype(float)),
    ]
    picks = {"outcome": "ill", "exposure": "ate", "count": "n"}
    picks |= {"strata": "site"} if len(tables) > 1 else {}
    source = Source("t", {v.name: v for v in variables}, {k: (Pick(v),) for k, v in picks.items()})
    return CrosstabRequest.from_data(source, **settings)


def test_the_example_has_the_published_counts_and_says_what_it_is():
    report = Analysis.of(CrosstabRequest()).run()
    results = report.values["results"]
    assert {r["exposure"]: tuple(np.ravel(r["table"])) for r in results} == FOODS
    assert Counter(r["left_out"] for r in results) == {0: 12, 1: 2}
    ratios = [r["risk_ratio"]["estimate"] for r in results]
    assert ratios == sorted(ratios, reverse=True)
    assert ratios[0] == pytest.approx((43 / 54) / (3 / 21))
    assert CREDIT in report.notes
    summary = Style().text(report.summary)
    assert "Every other yes/no column is taken" in summary
    assert "making 14 tests, a risk ratio of 1 is rejected for “vanilla ice cream”." in summary
    assert report.plots[0].chart().panels[0].y_names[0][1] == "vanilla ice cream"


def test_one_exposure_leads_with_its_risk_ratio():
    answer = counted([29, 10, 8, 30]).run().answer
    assert Style(3).text(answer.seen) == (
        "The outcome is “ill”, yes against no. Cases: 29 of 39 (74.4%) with “ate: yes”, and 8 of "
        "38 (21.1%) with “ate: no”."
    )
    (result,) = answer.results
    assert result.measure == "Risk ratio"
    assert [result.estimate, *result.pieces[0]] == pytest.approx([3.53, 1.85, 7.97], abs=0.005)
    assert (result.verdict.rejects, result.verdict.umpu) == (True, 1)


def test_strata_give_the_published_common_odds_ratio():
    tables = [0, 6, 0, 5], [3, 3, 0, 6], [0] * 4, [6, 0, 2, 4], [5, 1, 6, 0], [2, 0, 5, 0]
    report = counted(*tables).run()
    (found,) = report.values["results"]
    common = found["common_odds_ratio"]
    assert common["estimate"] == pytest.approx(10.36105, rel=1e-6)
    assert math.exp(common["log_pvalue"]) == pytest.approx(0.0399449, rel=1e-5)
    assert [each["name"] for each in found["strata"]] == ["S0", "S1", "S3", "S4", "S5"]
    ratios = [each["risk_ratio"]["estimate"] for each in found["strata"]]
    assert ratios == pytest.approx([math.nan, math.inf, 3, 5 / 6, 1], nan_ok=True)
    assert found["risk_ratio"]["estimate"] == pytest.approx((16 / 26) / (13 / 28))
    assert [r.measure for r in report.answer.results] == ["Common odds ratio", "Crude risk ratio"]


def test_a_few_strata_have_their_risk_ratios_in_the_answer():
    cards = counted([15, 5, 4, 16], [14, 6, 7, 13]).run().answer.figures
    assert [(card.heading, Style().text(card.value)) for card in cards] == [
        ("Risk ratio in “site: S0”", "3.75"),
        ("Risk ratio in “site: S1”", "2"),
    ]


def test_a_reversal_and_unlike_strata_stand_beside_the_answer():
    reversal = counted([81, 6, 234, 36], [192, 71, 55, 25]).run().answer.caveats
    assert ["opposite sides of 1" in each for each in reversal] == [True]
    unlike = counted([20, 10, 10, 20], [12, 18, 18, 12]).run().answer.caveats
    assert ["may describe some of them badly" in each for each in unlike] == [True]


@settings(max_examples=25)
@given(
    st.lists(st.tuples(*[st.sampled_from([0, 1, -1])] * 4), max_size=8),
    st.booleans(),
    st.sampled_from(["two-sided", "less", "greater"]),
)
def test_any_rows_give_true_sentences_and_a_plot(rows, is_stratified, alternative):
    codes = np.array([(0, 0, 0, -1), (-1, 1, 0, 0), *rows]).T
    columns = {n: Categories.of(n, c, ("yes", "no")) for n, c in zip("osxy", codes, strict=True)}
    picks = {"outcome": (Pick("o"),), "exposure": (Pick("x"), Pick("y"))}
    picks["strata"] = (Pick("s"),) * is_stratified
    request = CrosstabRequest.from_data(Source("t", columns, picks), alternative=alternative)
    report = request.run()
    results, summary = report.values["results"], Style().text(report.summary)
    assert all(np.sum(each["table"]) + each["left_out"] == len(rows) + 2 for each in results)
    first, second = (each["risk_ratio"]["estimate"] for each in results)
    assert first >= second or math.isnan(second)
    assert ("None of the 2 exposures has a defined" in summary) == math.isnan(first)
    measure = "common_odds_ratio" if is_stratified else "risk_ratio"
    is_rejected = any(each[measure]["log_pvalue"] <= math.log(0.05) + 1e-12 for each in results)
    assert ("for no exposure" in summary) != is_rejected
    check_whole(report)


def test_the_command_gives_each_measure(command):
    printed = command("--outcome", "ill", "--level", "90%")
    (found,) = printed["results"]
    assert (found["exposure"], found["table"], found["left_out"]) == ("salad", [[2, 1], [1, 1]], 2)
    tests = {
        "risk_ratio": es.risk_ratio_test,
        "risk_difference": es.risk_difference_test,
        "odds_ratio": es.fisher_test,
    }
    for key, run in tests.items():
        test, measure = run(found["table"]), found[key]
        expected = [test.estimate, *test.confidence_interval(0.9), test.pvalue]
        assert [measure["estimate"], *measure["interval"], measure["pvalue"]] == expected
    assert "Left out 1 row where “salad” is missing." in printed["summary"]


@pytest.mark.parametrize(
    ("arguments", "table"),
    [
        (["--exposure", "arm=a"], [[1, 2], [2, 1]]),
        (["--exposure", "arm=B,C"], [[1, 0], [2, 3]]),
        (["--exposure", "arm=A,placebo"], [[2, 3], [1, 0]]),
        (["--exposure", "arm!=placebo"], [[2, 2], [1, 1]]),
        (["--exposure", "age>=65"], [[1, 1], [2, 1]]),
        (["--exposure", "Age > 65"], [[1, 0], [2, 2]]),
        (["--exposure", "a>b=y=z"], [[0, 2], [3, 1]]),
        (["--exposure", "6=no"], [[1, 1], [2, 1]]),
        (["--count", "n"], [[4, 1], [0, 2]]),
        (["--filter", "age<70", "--filter", "arm!=placebo"], [[1, 1], [0, 1]]),
        (["--strata", "arm=A,placebo"], [[1, 1], [1, 1]]),
        (["--exposure", "age<50", "--missing", "12"], [[1, 1], [1, 1]]),
    ],
)
def test_the_command_picks_levels_cuts_and_rows(command, arguments, table):
    assert command("--outcome", "ill", *arguments)["results"][0]["table"] == table


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "--outcome"),
        (["--outcome", "sick"], "--outcome: there is no column “sick”; there are “id”"),
        (["--outcome", "arm"], "“arm” is not a yes/no column, so name a level"),
        (["--outcome", "age"], "or cut it, as in “age>=65”"),
        (["--outcome", "arm=D"], "--outcome: “arm” has no level “D”"),
        (["--outcome", "age>old"], "not a number"),
        (["--outcome", "arm>3"], "“arm” holds no numbers"),
        (["--outcome", "ill", "--outcome", "salad"], "it takes one column"),
        (["--outcome", "ill", "--exposure", "ill"], "is the outcome"),
        (["--outcome", "ill", "--count", "n=1"], "--count: it cannot take “=1”"),
        (["--outcome", "ill", "--strata", "salad"], "--exposure: Choose a column"),
        (["--outcome", "ill", "--filter", "age>99"], "No subjects are left"),
    ],
)
def test_the_command_names_what_is_wrong(command, arguments, message):
    assert message in command(*arguments)


def test_the_readers_warnings_reach_the_result(command):
    printed = command("--outcome", "ill", text="ill,ate\ny,y\nn,#REF!\nn,n\nTotal,3")
    assert ["#REF!" in each for each in printed["warnings"]] == [True]
    assert any("totals or footnotes" in each for each in printed["notes"])


def test_a_script_lists_many_rows_by_their_kinds(monkeypatch):
    request, variables = CrosstabRequest(), {}
    few = {"outcome": (Pick("ill"),), "exposure": (Pick("vanilla ice cream"),)}
    request = CrosstabRequest.from_data(Source("t", request.picked.source.variables, few))
    monkeypatch.setattr(script_rows, "_MOST_LISTED", 10)
    exec(python_code(request), variables)
    assert (len(variables["outcome"]), variables["table"]) == (4, [[43, 11], [3, 18]])
    monkeypatch.setattr(script_rows, "MOST_VALUES", 7)
    with pytest.raises(es.InputError, match="a script can hold at most 7"):
        python_code(request)
