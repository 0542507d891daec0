import pickle
from collections import Counter
from fractions import Fraction
from functools import cache
from math import comb, inf, isnan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import gammaln, logsumexp

import exactstat as es
from tests.oracles import (
    ALTERNATIVES,
    METHODS,
    alternatives,
    brute_pvalue,
    brute_umpu,
    methods,
    reference,
)

RABBITS = np.reshape([0, 6, 0, 5, 3, 3, 0, 6, 6, 0, 2, 4, 5, 1, 6, 0, 2, 0, 5, 0], (5, 2, 2))
pairs = st.tuples(st.integers(0, 5), st.integers(0, 5))
small_tables = st.lists(st.tuples(pairs, pairs), min_size=1, max_size=4)
ratios = st.sampled_from([1.0, 0.01, 0.5, 3.0])


def convolved(strata, ratio):
    """The pmf of the sum, in fractions, from each stratum's weights."""
    sums = {0: 1}
    for weights in strata:
        earlier, sums = sums, Counter()
        for k, weight in weights.items():
            sums.update({total + k: each * weight for total, each in earlier.items() if weight})
    terms = {k: sums[k] * Fraction(repr(ratio)) ** k for k in sorted(sums)}
    return {k: term / sum(terms.values()) for k, term in terms.items()}


def table_masses(tables, ratio):
    strata = [
        {k: comb(a + b, k) * comb(c + d, a + c - k) for k in range(a + c + 1)}
        for (a, b), (c, d) in tables
    ]
    return convolved(strata, ratio)


def results(test):
    numbers = test.log_pvalue, *np.ravel(test.confidence_set())
    if test.method != "sterne":  # the rest is the same for every method
        return numbers
    fuzzy = test.fuzzy_pvalue()
    return *numbers, test.estimate, fuzzy.log_low, fuzzy.log_high, *test.fuzzy_interval().support


@pytest.mark.parametrize("line", reference("strata"), ids=range(len(reference("strata"))))
def test_reference_values(line):
    data = [line[name] for name in ("tables", "counts", "exposures") if name in line]

    @cache
    def run(method="sterne", alternative="two-sided"):
        test = getattr(es, line["test"] + "_test")
        return test(*data, line["null"], method=method, alternative=alternative)

    for name, expected in line["log_pvalue"].items():
        option = "alternative" if name in ALTERNATIVES else "method"
        assert run(**{option: name}).log_pvalue == pytest.approx(expected, rel=0, abs=1e-8)
    assert run(method="sterne").rejection_probability() == pytest.approx(
        line["phi"], rel=0, abs=1e-7
    )
    for method, pieces in line["pieces"].items():
        found = np.array(run(method=method).confidence_set())
        assert found == pytest.approx(np.array(pieces), rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("tables", "expected", "precision"),
    [
        (RABBITS, (10.36105, 1.077388, 531.5128), 1e-6),
        ([[[450, 50], [50, 450]]] * 2, (80.28, 59.62007, 109.157), 1e-4),
        ([[[1350, 1650], [900, 2100]]] * 10, (1.909, 1.846, 1.974), 3e-4),
    ],
)
def test_estimates_and_limits_where_r_underflows(tables, expected, precision):
    test = es.stratified_odds_ratio_test(tables, method="central")
    assert (test.estimate, *test.confidence_interval()) == pytest.approx(expected, rel=precision)


@given(small_tables, ratios, methods, alternatives)
def test_tables_match_the_definition(tables, ratio, method, alternative):
    test = es.stratified_odds_ratio_test(tables, ratio, method=method, alternative=alternative)
    f = table_masses(tables, ratio)
    assert test.distribution.support == (min(f), max(f))
    assert test.distribution.pmf(list(f)) == pytest.approx(list(map(float, f.values())), rel=1e-12)
    assert test.pvalue == pytest.approx(brute_pvalue(f, test.x, method, alternative), rel=1e-11)


@given(st.lists(st.tuples(pairs, st.integers(1, 40)), min_size=1, max_size=4), ratios, methods)
def test_rates_match_the_definition(strata, ratio, method):
    counts, exposures = [pair for pair, _ in strata], [(time, 7) for _, time in strata]
    weights = [
        {k: comb(sum(pair), k) * Fraction(time, 7) ** k for k in range(sum(pair) + 1)}
        for pair, time in strata
    ]
    test = es.stratified_rate_ratio_test(counts, exposures, ratio, method=method)
    expected = brute_pvalue(convolved(weights, ratio), test.x, method, "two-sided")
    assert test.pvalue == pytest.approx(expected, rel=1e-11)


@given(small_tables, ratios, st.sampled_from([0.001, 0.05, 0.5, 0.9]))
def test_the_umpu_test_matches_the_definition(tables, ratio, alpha):
    f = table_masses(tables, ratio)
    expected = [float(phi) for phi in brute_umpu(f, Fraction(repr(alpha))).values()]
    found = es.stratified_odds_ratio_test(tables, ratio).umpu(alpha)(list(f))
    assert found == pytest.approx(expected, abs=1e-9)


@settings(max_examples=10)
@given(small_tables, ratios, methods)
def test_swapping_the_groups_mirrors_the_result(tables, ratio, method):
    test = es.stratified_odds_ratio_test(tables, ratio, method=method)
    mirror = es.stratified_odds_ratio_test(np.flip(tables, (0, 1)), 1 / ratio, method=method)
    assert mirror.pvalue == pytest.approx(test.pvalue, rel=1e-11)
    with np.errstate(divide="ignore"):
        flipped = 1 / np.flip(mirror.confidence_set())
    assert flipped == pytest.approx(np.array(test.confidence_set()), rel=1e-8)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("table", "null"),
    [
        ([[7, 255], [30, 464]], 1),
        ([[34, 76], [12, 0]], 0),
        ([[5, 0], [5, 0]], 2),
        ([[781, 23171], [4963, 2455001]], 1e-150),
        ([[4e11, 6e11], [3e11, 7e11]], 1.55556),
    ],
)
def test_one_stratum_is_fishers_test(table, null, method):
    found = results(es.stratified_odds_ratio_test([table], null, method=method))
    expected = results(es.fisher_test(table, null, method=method))
    assert found == pytest.approx(expected, rel=1e-8, nan_ok=True)


@pytest.mark.parametrize("null", [1e-100, 1, 2.9999, 3.001])
def test_strata_with_one_ratio_of_exposures_pool_exactly(null):
    """Their sizes run from 1 to 1e12, so that every way of adding two laws is used."""
    counts = np.array([[3 * size, 2 * size] for size in (1, 1, 1, 70, 900, 2e3, 1e5, 1e6, 1e12)])
    found = results(es.stratified_rate_ratio_test(counts, [[1, 2]] * len(counts), null))
    assert found == pytest.approx(
        results(es.rate_ratio_test(counts.sum(0), [1, 2], null)), rel=1e-8
    )


def test_many_strata_pool_exactly():
    counts = np.random.default_rng(1).poisson([30, 20], (10_000, 2))
    found = results(es.stratified_rate_ratio_test(counts, np.ones_like(counts)))
    assert found == pytest.approx(results(es.rate_ratio_test(counts.sum(0), [1, 1])), rel=1e-9)


def test_every_mass_and_tail_keeps_its_digits():
    tables = [[[5000, 4400], [4600, 5100]], [[90, 700], [200, 30]], [[3, 40], [900, 8000]]]
    logs = np.zeros(1)
    for (a, b), (c, d) in tables[::-1]:
        k = np.arange(a - min(a, d), a + min(b, c) + 1)
        weights = k / 3 - sum(gammaln(n + 1) for n in (k, a + b - k, a + c - k, d - a + k))
        sums = np.full(logs.size + k.size - 1, -inf)
        for shift, log in enumerate(logs):
            part = sums[shift : shift + k.size]
            np.logaddexp(part, weights + log, out=part)
        logs = sums - logsumexp(sums)
    dist = es.stratified_odds_ratio_test(tables, np.exp(1 / 3)).distribution
    k = dist.support[0] + np.arange(logs.size)
    assert logs.min() < -10_000
    assert dist.logpmf(k) == pytest.approx(logs, rel=0, abs=1e-9)
    below = es.pvalue(dist, k[::7], alternative="less", log=True)
    assert below == pytest.approx(np.logaddexp.accumulate(logs)[::7], rel=0, abs=1e-9)


@pytest.mark.parametrize("method", ["sterne", "central", "blaker"])
def test_exact_intervals_keep_their_level(method):
    dist = es.stratified_odds_ratio_test(RABBITS).distribution_at(np.geomspace(0.01, 100, 41))
    assert es.coverage(dist, method=method).min() >= 0.95


def test_an_array_of_null_values_shares_the_strata():
    nulls = [[0, 0.5, 1], [2, 40, 1e150]]
    test = es.stratified_odds_ratio_test(RABBITS, nulls)
    singles = [es.stratified_odds_ratio_test(RABBITS, null) for null in np.ravel(nulls)]
    assert test.log_pvalue.ravel() == pytest.approx([each.log_pvalue for each in singles])
    means = [each.fuzzy_pvalue().mean for each in singles]
    assert test.fuzzy_pvalue().mean.ravel() == pytest.approx(means)
    assert test.confidence_interval().low == pytest.approx(np.full((2, 3), 1.2862351))


def test_a_result_does_not_depend_on_what_was_computed_before():
    tables = [[[5000, 4400], [4600, 5100]], [[90, 700], [200, 30]]]
    fresh, used = (es.stratified_odds_ratio_test(tables, 3) for _ in range(2))
    used.pvalue_function(np.geomspace(0.01, 100, 30))
    assert results(used) == results(fresh)


def test_the_distribution_is_a_value_that_goes_into_power():
    first, second = (es.stratified_odds_ratio_test(each) for each in (RABBITS, RABBITS[::-1]))
    dist = first.distribution
    assert len({dist, second.distribution, pickle.loads(pickle.dumps(dist))}) == 1
    f, phi = table_masses(RABBITS.tolist(), 5.0), first.umpu()
    expected = sum(phi(k) * mass for k, mass in f.items())
    assert es.power(dist, second.distribution_at(5), method="umpu") == pytest.approx(expected)
    with pytest.raises(es.InputError, match="same weights"):
        es.power(dist, es.stratified_odds_ratio_test(RABBITS[:3]).distribution)


def test_strata_with_fixed_counts_change_nothing_and_are_counted():
    whole, part = (es.stratified_odds_ratio_test(each) for each in (RABBITS, RABBITS[1:4]))
    assert results(whole) == pytest.approx(results(part))
    assert ("2 of these 5" in whole.notes[0], part.notes) == (True, ())
    rates = es.stratified_rate_ratio_test([[4, 1], [3, 0], [0, 0]], [[2, 3], [5, 0], [1, 1]])
    assert results(rates) == pytest.approx(results(es.rate_ratio_test([4, 1], [2, 3])))
    assert (rates.x, "2 of these 3" in rates.notes[0]) == (7, True)


def test_with_no_information_the_ratio_is_undefined():
    test = es.stratified_odds_ratio_test([[[5, 0], [5, 0]], [[0, 0], [0, 0]]])
    assert (test.pvalue, test.confidence_interval()) == (1, (0, inf))
    assert isnan(test.estimate)
    assert "undefined" in test.notes[0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (([[1, 2], [3, 4]],), "first axis, got shape"),
        ((np.ones((2, 2, 3)),), "first axis, got shape"),
        ((np.ones((0, 2, 2)),), "one or more"),
        (([[[1, 2], [3, -4]]],), r"cannot be negative, got -4 at index \(0, 1, 1\)"),
        ((np.full((2, 2, 2), 1e15),), "add up over the strata to at most 1e15"),
        (([1, 2], [1, 1]), "counts must be pairs"),
        (([[1, 2]], [1, 1]), "exposures must have the shape of counts"),
        (([[1, 2]], [[1, 0]]), "above 0 where there are events"),
        (([[1, 2]], [[1, inf]]), "must be finite"),
        (([[1, 2]], [[1, 1e-31]]), "within 1e30 times"),
    ],
)
def test_bad_input(data, message):
    run = es.stratified_rate_ratio_test if data[1:] else es.stratified_odds_ratio_test
    with pytest.raises(es.InputError, match=message):
        run(*data)
