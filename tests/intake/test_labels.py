"""Labelled data give what the same numbers give once they are put in order."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

import exactstat as es
from exactstat import rcompat

PAIRED = [es.mcnemar_test, es.paired_difference_test]
UNPAIRED = [es.fisher_test, es.risk_ratio_test, es.risk_difference_test]
STRATIFIED = [es.stratified_odds_ratio_test, es.odds_ratio_homogeneity_test]
STRATA = [[[8, 2], [4, 6]], [[5, 5], [1, 9]], [[0, 0], [3, 1]]]


def same(first, second):
    one, other = first.to_dict(), second.to_dict()
    np.testing.assert_equal(*({k: each[k] for k in other if k != "notes"} for each in (one, other)))
    return True


def subjects(tables):
    places = np.repeat(np.argwhere(np.ones_like(tables)), np.ravel(tables), axis=0)
    levels = np.array(["no", "yes"])
    return pd.DataFrame(
        {"site": places[:, 0], "a": levels[places[:, 1]], "b": levels[places[:, 2]]}
    )


@pytest.mark.parametrize("test", PAIRED)
def test_pairs_go_by_label(test):
    rows = subjects([[[20, 2], [12, 18]]])
    turned = pd.Categorical(rows.b, ["yes", "no"])
    pivot = pl.DataFrame({"a": [0, 1], "1": [2, 18], "0": [20, 12]})
    for table in (
        pd.crosstab(rows.a, turned),
        pd.crosstab(rows.a, turned, margins=True, margins_name="Σ"),
        pd.crosstab(rows.a, rows.b == "yes").iloc[:, ::-1],
        pivot,
        pivot.with_columns(pl.col("a").cast(pl.String)),
        es.crosstab(rows.a, rows.b, exposed="no"),
        rows.value_counts(["a", "b"]),
        pl.DataFrame(rows.to_dict("list")).group_by("a", "b").len(),
        pd.DataFrame([[20, 2], [12, 18]], ["had", "had not"], ["has", "has not"]),
    ):
        assert same(test(table), test([[20, 2], [12, 18]]))
    assert es.mcnemar_test(pd.crosstab(rows.a, turned)).pvalue == pytest.approx(0.012939, abs=1e-6)
    assert same(test(pd.crosstab(rows.a, np.full(52, "yes"))), test([[0, 22], [0, 30]]))
    assert same(test(pd.crosstab(np.full(52, "yes"), rows.b)), test([[0, 0], [32, 20]]))
    with pytest.raises(es.InputError, match="labels that do not match"):
        test(pd.DataFrame([[1, 2], [3, 4]], ["a", "b"], ["b", "c"]))


def test_rcompat_goes_by_position_as_r_does_and_says_so():
    table = pd.DataFrame([[2, 20], [18, 12]], ["no", "yes"], ["yes", "no"])
    assert rcompat.mcnemar_test(table).p_value == rcompat.mcnemar_test(table.to_numpy()).p_value
    assert "different orders" in rcompat.mcnemar_test(table).notes[0]
    assert not rcompat.mcnemar_test(table[["no", "yes"]]).notes


@pytest.mark.parametrize("test", UNPAIRED)
def test_a_table_keeps_its_order_and_says_what_is_compared(test):
    rows, plain = subjects(STRATA[:1]), test(STRATA[0])
    margins = pd.crosstab(rows.a, rows.b, margins=True)
    for table in margins, margins.iloc[:2], margins.iloc[:, :2], margins.iloc[:2, :2]:
        assert same(test(table), plain)
        note = test(table).notes[0]
        assert note.index("“b” = “no”") < note.index("“a” = “no”") < note.index("“a” = “yes”")
    assert same(test(margins[["yes", "no"]]), test([[2, 8], [6, 4]]))
    assert same(test([rows.b[rows.a == side].value_counts() for side in ("no", "yes")]), plain)
    assert test(pd.DataFrame(STRATA[0])).notes == ()
    assert test(es.crosstab([1, 0, 1, 0], [1, 0, None, 1])).notes[1].startswith("Left out 1 row")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (pd.DataFrame({"ill": [7, 1], "Total": [34, 34]}), "not the sum"),
        (pd.crosstab(np.ones(3), np.ones(3), margins=True), "must be 2×2"),
        (pd.DataFrame([[1, 2], [3, 4], [4, 6]], ["low", "middle", "high"]), "must be 2×2"),
    ],
)
def test_totals_are_never_cells_and_cells_never_totals(table, message):
    with pytest.raises(es.InputError, match=message):
        es.fisher_test(table)


@pytest.mark.parametrize("test", STRATIFIED)
def test_strata_go_by_label(test):
    rows = subjects(STRATA)
    tables = [pd.crosstab(each.a, each.b) for _, each in rows.groupby("site")]
    tables[1] = tables[1].iloc[::-1, ::-1]
    counts = pl.DataFrame(pd.crosstab([rows.site, rows.a], rows.b).reset_index().to_dict("list"))
    for given in (
        tables,
        dict(zip("xyz", tables, strict=True)),
        pd.crosstab([rows.site, rows.a], rows.b, margins=True),
        rows.groupby(["site", "a", "b"]).size(),
        pl.DataFrame(rows.to_dict("list")).group_by("site", "a", "b").len(),
        counts.with_columns(pl.col("site").cast(pl.String)),
        es.crosstab(rows.a, rows.b, strata=rows.site, exposed="no", event="no"),
    ):
        assert same(test(given), test(STRATA))


@pytest.mark.parametrize(
    ("function", "first", "second"),
    [
        (es.binom_test, [2, 5], [10, 30]),
        (es.poisson_test, [2, 5], [10, 30]),
        (es.rate_ratio_test, [2, 5], [10, 30]),
        (es.rate_difference_test, [2, 5], [10, 30]),
        (es.sign_test, [2, 50], [10, 30]),
        (lambda n, p: es.umpu(es.Binomial(n, p)), [10, 30], [0.2, 0.7]),
        (lambda mean, x: es.fuzzy_pvalue(es.Poisson(mean), x), [2, 5], [1, 9]),
        (lambda x, n: es.quantile_interval(es.Frequencies(x, n)), [2, 5], [10, 30]),
        (lambda a, b: es.quantile_interval(es.Censored(a, b)), [2, 5], [3, 30]),
    ],
)
def test_series_are_paired_by_label(function, first, second):
    one, other = pd.Series(first, ["a", "b"]), pd.Series(second, ["a", "b"])
    plain = function(first, second)
    assert same(function(one, other[::-1]), plain)
    assert same(function(one.set_axis([7, 7]), other.set_axis([7, 7])), plain)
    assert same(function(one, pl.DataFrame({"k": ["b", "a"], "v": second[::-1]})), plain)
    assert same(function(pl.Series(first), pl.Series(second)), plain)
    for labels, message in (["a", "c"], "only one of them has “b” and “c”"), (["a"] * 2, "repeats"):
        with pytest.raises(es.InputError, match=message):
            function(one, other.set_axis(labels))


def test_labels_reach_through_distributions_and_results():
    n, p = pd.Series({"a": 10, "b": 30}), pd.Series({"b": 0.7, "a": 0.2})
    plain = es.Binomial([10, 30], [0.2, 0.7])
    assert es.Binomial(n, p) == plain
    assert repr(es.Binomial(n, p)) == repr(plain)
    assert [*es.power(es.Binomial(n, 0.5), es.Binomial(n, p))] == [
        *es.power(es.Binomial([10, 30], 0.5), plain)
    ]
    assert [*es.binom_test(3, n).pvalue_function(p)] == [*es.pvalue(plain, 3)]
    assert [*es.two_group_power(n, 9, p, 0.5)] == [
        *es.two_group_power([10, 30], 9, [0.2, 0.7], 0.5)
    ]
    with pytest.raises(es.InputError, match="in another order"):
        es.power(es.Poisson(n), es.Poisson(p))


def test_a_number_is_not_the_label_of_the_bin_that_holds_it():
    bins = pd.IntervalIndex.from_breaks([0, 5, 10])
    with pytest.raises(es.InputError, match="only one of them"):
        es.binom_test(pd.Series([1, 2], [7, 3]), pd.Series([10, 20], bins))


def test_independent_groups_are_not_paired():
    x, y = pd.Series([1.0, 5, 9]), pd.Series([2.0, 3], [8, 9])
    assert same(es.quantile_difference_test(x, y), es.quantile_difference_test([*x], [*y]))


@pytest.mark.parametrize("test", [es.stratified_rate_ratio_test, es.rate_ratio_homogeneity_test])
def test_rates_in_strata_go_by_label(test):
    counts = pd.DataFrame([[6, 2], [9, 5], [15, 7]], ["x", "y", "All"], ["a", "b"])
    times = pd.DataFrame([[40, 60], [100, 120]], ["y", "x"], ["a", "b"])
    plain = test([[6, 2], [9, 5]], [[100, 120], [40, 60]])
    assert same(test(counts, times[["b", "a"]]), plain)
    assert same(test(counts, times.add_prefix("years_")), plain)
