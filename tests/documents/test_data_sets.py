"""Each page that takes a data set gives what it gives for the same data counted by hand."""

import json
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import exactstat as es
from exactstat.analyses.catalog import ANALYSES
from exactstat.cli.main import main
from exactstat.documents import storage
from exactstat.documents.analysis import Analysis, Document
from exactstat.records.picks import Pick
from exactstat.records.variables import Categories, Numbers
from exactstat.report.style import Style
from exactstat.scripts.python import python_code
from exactstat.scripts.r import r_code
from exactstat.sheets.data_set import DataSet
from exactstat.sheets.problems import InvalidInput
from exactstat.sheets.sheet import Column

RANDOM = np.random.default_rng(3)
CELLS = {
    "ill": [*RANDOM.choice(["yes", "No", "YES "], 58), "", "maybe"],
    "salad": list(RANDOM.choice(["Y", "N"], 60)),
    "sex": list(RANDOM.choice(["F", "M"], 60)),
    "age": [None, *RANDOM.integers(1, 80, 59).tolist()],
    "years": (RANDOM.integers(1, 20, 60) / 4).tolist(),
    "visits": RANDOM.integers(0, 4, 60).tolist(),
    "band": list(RANDOM.choice(["0-4", "5-9", "10-14"], 60)),
}
ROWS = [dict(zip(CELLS, row, strict=True)) for row in zip(*CELLS.values(), strict=True)]
KNOWN = [row | {"ill": row["ill"] != "No"} for row in ROWS[:58]]
DATA = DataSet.with_columns("outbreak", [Column.of(*pair) for pair in CELLS.items()])


def bound(kind, data=DATA, **picks):
    def as_picks(given):
        several = given if isinstance(given, list) else [given]
        return tuple(Pick(each) if isinstance(each, str) else each for each in several)

    return Analysis.of(ANALYSES[kind]()).bound_to(data, {k: as_picks(v) for k, v in picks.items()})


def table(rows, weight=lambda row: 1):
    return [
        sum(weight(row) for row in rows if (row["salad"], row["ill"]) == (salad, ill))
        for salad in "YN"
        for ill in (True, False)
    ]


def cells(request):
    return [request.a, request.b, request.c, request.d]


def problem(analysis):
    with pytest.raises(InvalidInput) as caught:
        analysis.run()
    return caught.value.problems[0]


def test_a_table_with_a_filter_and_a_count():
    plain = bound("fisher", outcome="ill", exposure="salad")
    assert cells(plain.request()) == table(KNOWN)
    assert (plain.request().row1, plain.request().column1) == ("salad: Y", "ill: yes")
    filters = [Pick("sex", ("F",)), Pick("age", cut=18)]
    some = bound("fisher", outcome="ill", exposure="salad", count="visits", filter=filters)
    women = [row for row in KNOWN if row["sex"] == "F" and (row["age"] or 0) >= 18]
    assert cells(some.request()) == table(women, lambda row: row["visits"])


def test_a_proportion_and_pairs():
    request = bound("proportion", outcome=Pick("age", cut=40, relation="<")).request()
    assert (request.x, request.n) == (sum(age < 40 for age in CELLS["age"][1:]), 59)
    assert cells(bound("mcnemar", first="salad", second="ill").request()) == table(KNOWN)
    crossed = bound("mcnemar", first="salad", second=Pick("ill", ("no",)))
    assert "Choose the same in both" in problem(crossed).message


def test_rates_count_answers_or_add_up_counts():
    request = bound("rate", outcome="visits", time="years").request()
    assert (request.x, request.exposure) == (sum(CELLS["visits"]), sum(CELLS["years"]))
    request = bound(
        "rate-ratio", outcome="ill", exposure=Pick("sex", ("M",)), time="years"
    ).request()
    men, women = ([row for row in KNOWN if row["sex"] == sex] for sex in "MF")
    assert [request.x1, request.exposure1, request.x2, request.exposure2] == [
        sum(row[name] for row in rows) for rows in (men, women) for name in ("ill", "years")
    ]


def test_samples_by_group_keep_the_rows_that_only_another_column_lacks():
    groups = bound("sample", value=["age", "years"], group="sex").request().groups
    assert {group.name: group.data.tolist() for group in groups} == {
        f"{name}, sex: {sex}": [row[name] for row in ROWS if row["sex"] == sex and row[name]]
        for name in ("age", "years")
        for sex in "FM"
    }


def test_frequencies_histograms_and_differences():
    (group,) = bound("frequencies", value="years", count="visits").request().groups
    expanded = np.repeat(CELLS["years"], CELLS["visits"])
    assert es.quantile_interval(group.data).estimate == np.median(expanded)
    (group,) = bound("histogram", bin="band").request().groups
    counts = Counter(CELLS["band"])
    assert group.data == es.Histogram([0, 5, 10, 15], [counts[b] for b in ("0-4", "5-9", "10-14")])
    first, second = bound("sign", first="age", second="years").request().groups
    assert (first.data.tolist(), second.data.tolist()) == (CELLS["age"][1:], CELLS["years"][1:])


def test_values_beyond_a_limit_are_kept_as_censored():
    lead = ["<0,5", 0.7, "<LOD", 3.1, ">50", "spilt", "<0,5"]
    data = DataSet.with_columns("d", [Column.of("lead", lead), Column.of("site", [*"aaaaaab"])])
    request = bound("sample", data, value="lead", group="site").request()
    inf = np.inf
    assert request.groups[0].data == es.Censored(
        [-inf, 0.7, -inf, 3.1, 50], [0.5, 0.7, 0.7, 3.1, inf]
    )
    assert list(map(str, request.picked.left_out())) == [
        "Left out 1 row where “lead” is not a number: “spilt”."
    ]


def test_a_histogram_from_edges_and_counts():
    edges = {"from": [0, 2.5, -5], "to": [2.5, 10, 0], "n": [4, 5, 6]}
    data = DataSet.with_columns("bins", [Column.of(*pair) for pair in edges.items()])
    (group,) = bound("histogram", data, bin="from", upper="to", count="n").request().groups
    assert group.data == es.Histogram([-5, 0, 2.5, 10], [6, 4, 5])
    (group,) = bound("histogram", data, bin="from", count="n").request().groups
    assert (list(group.data.edges[:3]), list(group.data.counts)) == ([-5, 0, 2.5], [6, 4, 5])


def test_a_batch_has_a_row_for_each_level():
    request = bound("batch", outcome="ill", group="sex", exposure="salad").request()
    expected = [table([row for row in KNOWN if row["sex"] == sex]) for sex in "FM"]
    cells = [request.data.values[name] for name in "abcd"]
    assert (request.design, np.transpose(cells).tolist()) == ("tables", expected)
    assert "measure" in bound("batch", outcome="ill", exposure="salad").settings_in_use()
    assert bound("batch", outcome="ill", group="sex", time="years").request().design == "rates"
    assert len(bound("batch", outcome="ill", group="band").run().tables[0].rows) == 3


def test_reports_scripts_and_the_command_say_what_was_compared_and_left_out(tmp_path, capsys):
    analysis = bound("proportion", outcome="ill")
    storage.save(Document((analysis,)), path := tmp_path / "a.exactstat")
    main(["run", str(path), "--output", str(tmp_path / "a.csv")])
    texts = [capsys.readouterr().out, (tmp_path / "a.csv").read_text("utf-8")]
    texts += [Style().text(analysis.run().summary), python_code(analysis.request())]
    for text in texts:
        assert "“ill”, yes against No" in text
        assert "Left out 1 row where “ill” is missing." in text
        assert "not compared: “maybe”" in text
    assert '"ill", yes against No' in r_code(analysis.request())
    main(["run", str(path), "--json"])
    assert json.loads(capsys.readouterr().out)["analyses"][0]["data_set"]["left_out"] == [
        {"column": "ill", "reason": "missing", "rows": 1},
        {"column": "ill", "reason": "other_level", "rows": 1},
    ]


def edited(analysis, sheet):
    data = analysis.data_set
    return Document((analysis,)).with_data_set(data, data.with_sheet(sheet)).analyses[0]


def test_results_follow_edits_and_renames():
    analysis = bound("proportion", outcome="ill")
    x = analysis.request().x
    analysis = edited(
        analysis, DATA.sheet.with_cells(58, 0, [["y", "n", "Yes"]]).renamed(0, "sick")
    )
    assert (analysis.request().x, analysis.request().n) == (x + 2, 61)
    assert analysis.picks["outcome"] == (Pick("sick"),)
    taken = edited(analysis, analysis.data_set.sheet.renamed(0, "sex"))
    assert taken.picks["outcome"] == (Pick("sex 2"),)
    assert (taken.data_set.sheet.next_name(), taken.run().warnings) == ("Column 1", ())


@pytest.mark.parametrize(
    ("name", "renamed", "repicked"),
    [
        ("Risk of ill", "Risk of sick", "Risk of salad"),
        ("Risk of ill 2", "Risk of sick 2", "Risk of salad 2"),
        ("Risk of illness", "Risk of illness", "Risk of illness"),
    ],
)
def test_a_name_that_was_made_from_a_column_follows_it(name, renamed, repicked):
    analysis = replace(bound("crosstab", outcome="ill"), name=name)
    assert edited(analysis, DATA.sheet.renamed(0, "sick")).name == renamed
    assert analysis.bound_to(DATA, {"outcome": (Pick("salad"),)}).name == repicked


@pytest.mark.parametrize(
    ("cell", "levels", "said"),
    [
        ("no", (), "yes against no"),
        ("no", ("no",), "no against yes"),
        ("Y", (), "Y against no"),
        ("A", ("A",), "A against anything else"),
    ],
)
def test_a_side_with_no_rows_has_a_plain_name(cell, levels, said):
    data = DataSet.with_columns("d", [Column.of("ill", [cell] * 3)])
    report = bound("proportion", data, outcome=Pick("ill", levels)).run()
    assert f"“ill”, {said}." in Style().text(report.summary)


def test_a_deleted_column_or_data_set_marks_the_analysis_and_keeps_its_picks():
    analysis = bound("fisher", outcome="ill", exposure="salad")
    cut = edited(analysis, DATA.sheet.without_columns(range(1, 2)))
    assert (cut.is_cut_off, analysis.is_cut_off) == (True, False)
    assert problem(cut).place == "role exposure"
    assert "has no column “salad”" in problem(cut).message
    (orphan,) = Document((analysis,)).with_data_set(DATA, None).analyses
    assert orphan.is_cut_off
    assert "Choose a data set" in problem(orphan).message
    assert cells(replace(orphan, data_set=DATA).request()) == table(KNOWN)


def test_a_column_is_numbers_while_most_of_its_cells_are():
    data = DataSet.with_columns("d", [Column.of("a", [1, "2,5", "abc", "NA", "1,234", 3, ""])])
    found = data.variables["a"]
    assert (data.size, found.texts) == (6, {2: "abc", 4: "1,234"})
    np.testing.assert_equal(found.values, [1, 2.5, np.nan, np.nan, np.nan, 3])
    words = DataSet.of("d", [Categories.from_texts("a", ["x", "y"] * 300)])
    pasted = words.with_sheet(words.sheet.with_cells(0, 0, [["1.5", "2"] * 300]))
    assert pasted.variables["a"].values.tolist() == [1.5, 2] * 300


@pytest.mark.parametrize("size", [50, 100_001])
def test_a_data_set_is_saved_whole(tmp_path, size):
    values = [
        RANDOM.integers(-top, top + 1, size).astype(float)
        for top in (127, 128, 2**15, 2**31, 2**52)
    ]
    values += [RANDOM.normal(size=size)]
    for each in values:
        each[7] = np.nan
    names = Categories.of("name", np.arange(size) - 1, [f"試😀{i}" for i in range(size)])
    data = DataSet.of("d", [*(Numbers(f"n{j}", each) for j, each in enumerate(values)), names])
    data = data.with_sheet(data.sheet.with_cells(size - 1, 5, [["oops", "5,6"], ["new"]]))
    analysis = bound("proportion", data, outcome=Pick("n0", cut=0.5, relation="<"))
    storage.save(Document((analysis,)), tmp_path / "a")
    loaded = storage.load(tmp_path / "a")
    assert loaded.analyses[0].data_set is loaded.data_sets[0]
    assert loaded.analyses[0].picks == analysis.picks
    for before, after in zip(data.sheet.columns, loaded.data_sets[0].sheet.columns, strict=True):
        assert after.cells() == before.cells()
        assert (after.name, after.typed) == (before.name, before.typed)
        assert getattr(after, "words", ()) == getattr(before, "words", ())
