"""Tallies, missing values and durations."""

from datetime import timedelta

import numpy as np
import pandas as pd
import polars as pl
import pytest

import exactstat as es
from exactstat import figures

VALUES = [12, 3, 7, 12, 3, 12, 8, 25, 12, 7, 14, 3]
EDGES, COUNTS = [0, 5, 10, 15, 20, 30], [3, 3, 5, 0, 1]
OF_DATA = {
    "interval": es.quantile_interval,
    "test": lambda data, **more: es.quantile_test(data, 0, **more),
    "fit": lambda data, **more: es.fit(data, "gamma", **more),
    "fits": lambda data, **more: es.rank_fits(data, **more)[0],
    "prepared": lambda data, **more: es.quantile_interval(es.prepare(data, **more)),
    "difference": lambda data, **more: es.quantile_difference_test(data, data, **more),
    "ratio": lambda data, **more: es.quantile_ratio_test(data, data, **more),
}
OF_SAMPLES = OF_DATA | {
    "sign": es.sign_test,
    "fuzzy": es.fuzzy_quantile_interval,
    "binned": lambda data, **more: es.quantile_interval(es.bin_sample(data, **more)),
}


def numbers(result):
    return {k: v for k, v in result.to_dict().items() if k not in ("notes", "unit")}


@pytest.mark.parametrize("function", OF_DATA.values(), ids=OF_DATA)
def test_counted_bins_are_a_histogram(function):
    cut = pd.cut(pd.Series(VALUES), EDGES)
    polars = pl.Series("x", VALUES).hist(EDGES)
    for data in (
        cut.value_counts(),
        cut.value_counts().reset_index(),
        cut.value_counts()[lambda counts: counts > 0],
        pd.Series(VALUES).groupby(cut).size(),
        cut,
        polars,
        polars[::-1, 1:],
    ):
        assert numbers(function(data)) == numbers(function(es.Histogram(EDGES, COUNTS)))


@pytest.mark.parametrize("labels", [None, False, list("zyxwv")])
def test_counts_are_put_in_the_order_of_the_edges(labels):
    counts = pd.cut(pd.Series(VALUES), [0, 5, 10, 15, 20, 30], labels=labels).value_counts()
    counts = counts.reindex([*counts.index, 3], fill_value=0) if labels is False else counts
    assert es.Histogram(EDGES, counts) == es.Histogram(EDGES, COUNTS)


@pytest.mark.parametrize("function", OF_SAMPLES.values(), ids=OF_SAMPLES)
def test_counted_values_are_frequencies(function):
    counts = pd.Series(VALUES).value_counts()
    for data in (
        counts,
        pd.Series(VALUES, dtype=float).value_counts(),
        pl.Series("x", VALUES).value_counts(),
        pd.DataFrame({"x": VALUES}).value_counts(),
        es.Frequencies(sorted(set(VALUES)), counts),
        es.Frequencies(pd.Series(counts.index), counts),
    ):
        assert numbers(function(data)) == pytest.approx(numbers(function(VALUES)))


@pytest.mark.filterwarnings("error")
def test_a_column_called_count_is_a_sample():
    column = pd.Series(VALUES, name="count")
    means = pd.Series([0.5, 2, 7], pd.interval_range(0, 3))
    for data in column, column[column > 3], column.set_axis(list("abcdefghijkl")), means:
        assert es.quantile_interval(data).n == len(data)


@pytest.mark.parametrize("counts", [VALUES, sorted(VALUES, reverse=True)])
@pytest.mark.parametrize("key", ["year", "dose", "month", "row"])
def test_what_may_be_a_column_or_a_sorted_tally_is_a_sample_with_a_warning(counts, key):
    steps = np.arange(12)
    keys = {"year": 2020 - steps, "dose": steps / 2, "month": pd.Categorical(steps, ordered=True)}
    frame = pd.DataFrame(keys | {"count": counts}, steps[::-1])
    frame = frame.set_index(key) if key in keys else frame.sort_values("count", ascending=False)
    with pytest.warns(UserWarning, match=r"Frequencies\(data.index, data\)") as caught:
        result = es.quantile_interval(frame["count"])
    assert numbers(result) == numbers(es.quantile_interval(counts))
    assert [(str(each.message), each.filename) for each in caught] == [(result.notes[0], __file__)]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (pd.Series(VALUES).value_counts(normalize=True), "whole number"),
        (pd.cut(pd.Series(VALUES), EDGES, labels=list("abcde")).value_counts(), "no edges"),
        (pd.Series([1, 2], pd.IntervalIndex.from_tuples([(0, 2), (1, 3)])), "overlap"),
        (pd.cut(pd.Series(VALUES), [0, 5, 10]).value_counts(dropna=False), "nan_policy"),
    ],
)
def test_a_tally_that_cannot_be_used_is_refused(data, message):
    with pytest.raises(es.InputError, match=message):
        es.quantile_interval(data)


def test_polars_bins_go_by_their_numbers_and_never_by_chance():
    tally = pl.DataFrame({"bin": [1, 2, 0], "count": [5, 9, 7]})
    assert es.Histogram([0, 1, 2, 3], tally).counts.tolist() == [7, 5, 9]
    with pytest.raises(es.InputError, match="no known order"):
        es.Histogram([0, 1, 2, 3], tally.with_columns(bin=pl.Series(["mid", "high", "low"])))


def test_swapped_histogram():
    with pytest.raises(es.InputError, match="swapped"):
        es.Histogram(*np.histogram(VALUES))
    assert es.Histogram(*np.histogram(VALUES)[::-1]).n == 12


@pytest.mark.parametrize("function", OF_SAMPLES.values(), ids=OF_SAMPLES)
def test_missing_values(function):
    gap = [*VALUES, None]
    for data in gap, np.array(gap, float), pd.Series(gap, dtype="Int64"), pl.Series(gap):
        result = function(data, nan_policy="omit")
        assert numbers(result) == numbers(function(VALUES))
        assert result.notes[0].startswith("Dropped 1 of 13 values")
        with pytest.raises(es.InputError, match='at index 12; nan_policy="omit"'):
            function(data)
    with pytest.raises(es.InputError, match="nan_policy must be one of"):
        function(VALUES, nan_policy="propagate")
    with pytest.raises(es.InputError, match="nothing left"):
        function([np.nan], nan_policy="omit")


def test_pairs_and_rows_are_dropped_whole():
    x, y = pd.Series([1, None, 5, 9]), pd.Series([0, 2, pd.NA, 3])[::-1]
    result = es.sign_test(x, y, nan_policy="omit")
    assert numbers(result) == numbers(es.sign_test([1, 9], [0, 3]))
    assert result.notes == ("Dropped 2 of 4 pairs for a missing value.",)
    assert es.Frequencies([1, None], [2, 3], nan_policy="omit") == es.Frequencies([1], [2])
    assert es.prepare(np.ma.array([1, 2, 99], mask=[0, 0, 1]), nan_policy="omit").bounds == (1, 2)
    assert es.sign_test([2**60 + 1, None], [2**60, 1], nan_policy="omit").above == 1
    with pytest.raises(es.InputError, match="of one length"):
        es.sign_test([1, 2, None], [1, 2], nan_policy="omit")


def test_a_missing_pvalue_is_not_counted():
    adjusted = es.adjust_pvalues([0.01, None, 0.04], nan_policy="omit")
    np.testing.assert_equal(adjusted, [0.02, np.nan, 0.04])
    with pytest.raises(es.InputError, match="nan_policy"):
        es.adjust_pvalues(pd.Series([0.01, None]))
    with pytest.raises(es.InputError, match="masked"):
        es.adjust_pvalues(np.ma.array([0.01, 0.2], mask=[0, 1]))


@pytest.mark.parametrize("function", OF_SAMPLES.values(), ids=OF_SAMPLES)
def test_durations(function):
    days = [timedelta(each) for each in VALUES]
    for data in days, np.array(VALUES, "m8[D]"), pd.Series(days), pl.Series(days):
        result = function(data)
        assert numbers(result) == numbers(function(VALUES))
        assert (result.unit, result.notes[0]) == ("days", "Durations are in days.")
    hours = function(pd.Series([*days, pd.NaT]), unit="hours", nan_policy="omit")
    assert numbers(hours) == numbers(function([24 * each for each in VALUES]))


def test_everything_on_the_scale_takes_one_unit():
    minutes = pd.to_timedelta(VALUES, unit="min")
    test = es.quantile_test(minutes, timedelta(seconds=390))
    assert (test.unit, test.value) == ("minutes", 6.5)
    assert test.pvalue_function(np.timedelta64(390, "s")) == test.pvalue
    assert es.sign_test(np.array([2], "m8[h]"), np.array([30], "m8[m]")).estimate == 1.5
    binned = pd.cut(minutes, pd.to_timedelta(EDGES, unit="min")).value_counts()
    assert es.quantile_interval(binned).unit == "minutes"
    with pytest.raises(es.InputError, match="value must be a duration"):
        es.quantile_test(minutes, 6.5)
    with pytest.raises(es.InputError, match="y is in days, not minutes"):
        es.quantile_difference_test(es.prepare(minutes), es.prepare(minutes, unit="days"))
    with pytest.raises(es.InputError, match="no fixed length"):
        es.prepare(np.array([1], "m8[M]"))
    with pytest.raises(es.InputError, match="datetime64"):
        es.prepare(np.array([1], "M8[ns]"))


def test_person_time():
    test = es.poisson_test(10, timedelta(days=730.5), 2, unit="years")
    assert numbers(test) == numbers(es.poisson_test(10, 2, 2))
    assert test.notes == ("Exposure is in years, so rates are per year.",)
    times = pd.Series(np.array([2e6, 1e6], int).astype("m8[D]"), ["b", "a"])
    found = es.rate_difference_test(pd.Series({"a": 30, "b": 10}), times)
    assert numbers(found) == numbers(es.rate_difference_test([30, 10], [1e6, 2e6]))


def test_figures_take_the_same_data():
    def bars(data):
        return [each.get_path().vertices.tolist() for each in figures.histogram(data).axes[0].lines]

    assert bars(pd.cut(VALUES, EDGES).value_counts()) == bars(es.Histogram(EDGES, COUNTS)) != []
