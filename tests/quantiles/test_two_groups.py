import math
import pickle
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

import exactstat as es
from tests.oracles import reference
from tests.quantiles.cases import (
    ALPHA,
    OMICRON,
    alternatives,
    censored_samples,
    exact,
    histograms,
    levels,
    mass,
    quantiles,
)

INF = math.inf
tenths = st.lists(st.sampled_from([*(k / 10 for k in range(1, 13)), INF]), min_size=1, max_size=9)


@pytest.mark.parametrize("line", reference("quantile_differences"))
def test_reference_values(line):
    x, y = (es.Histogram(**g) if isinstance(g, dict) else g for g in (line["x"], line["y"]))
    test = es.quantile_difference_test(
        x, y, line["q"], difference=line["null"], method=line["method"]
    )
    found = [test.pvalue, *test.confidence_interval(line["level"])]
    assert found == pytest.approx([line["pvalue"], *line["interval"]], rel=1e-9, abs=1e-10)


def ranked(values, bottom):
    return [bottom, *(exact(v) if math.isfinite(v) else v for v in sorted(values)), INF]


def melded(first, second, q, is_ratio, is_upper):
    """The law of L1 against U2, or of U1 against L2, in fractions."""
    law = Counter()
    one, other = (ranked(each, 0 if is_ratio else -INF) for each in (first, second))
    for i in range(len(first) + 1):
        for j in range(len(second) + 1):
            a, b = one[i + is_upper], other[j + (not is_upper)]
            value = (a / b if b else INF) if is_ratio else a - b
            if value != value:
                value = INF if is_upper else 0 if is_ratio else -INF
            law[value] += mass(len(first), q, [i]) * mass(len(second), q, [j])
    return sorted(law.items(), reverse=is_upper)


def by_definition(x, y, q, null, level, alternative, is_ratio):
    """Each group is its lower and its upper readings."""
    tail = (1 - exact(level)) / (2 if alternative == "two-sided" else 1)
    lower, upper = melded(x[0], y[1], q, is_ratio, False), melded(x[1], y[0], q, is_ratio, True)
    greater = sum(chance for value, chance in lower if value <= exact(null))
    less = sum(chance for value, chance in upper if value >= exact(null))
    low, high = (
        law[np.argmax(np.cumsum([chance for _, chance in law]) > tail)][0] for law in (lower, upper)
    )
    return [
        float({"greater": greater, "less": less}.get(alternative, min(1, 2 * greater, 2 * less))),
        float((0 if is_ratio else -INF) if alternative == "less" else low),
        float(INF if alternative == "greater" else high),
    ]


@given(
    tenths,
    tenths,
    quantiles,
    st.sampled_from([0.1, 0.3, 1, 1.5]),
    levels,
    alternatives,
    st.booleans(),
)
def test_samples_against_the_definition(x, y, q, null, level, alternative, is_ratio):
    expected = by_definition((x, x), (y, y), q, null, level, alternative, is_ratio)
    table = es.Frequencies(*np.unique(y, return_counts=True))
    for second in (y, table):
        if is_ratio:
            test = es.quantile_ratio_test(x, second, q, ratio=null, alternative=alternative)
        else:
            test = es.quantile_difference_test(
                x, second, q, difference=null, alternative=alternative
            )
        assert [test.pvalue, *test.confidence_interval(level)] == pytest.approx(
            expected, rel=1e-11, abs=0
        )


@given(censored_samples(), histograms(open_ends=True), st.integers(-6, 6), levels, alternatives)
def test_censored_values_against_whole_bins(sample, histogram, null, level, alternative):
    x, counts = sample[0], histogram.counts.astype(int)
    edges = np.repeat(histogram.edges[:-1], counts), np.repeat(histogram.edges[1:], counts)
    expected = by_definition((x.low, x.high), edges, 0.5, null, level, alternative, False)
    test = es.quantile_difference_test(
        x, histogram, difference=null, method="bin-edges", alternative=alternative
    )
    assert [test.pvalue, *test.confidence_interval(level)] == pytest.approx(
        expected, rel=1e-11, abs=0
    )


@given(histograms(open_ends=True), histograms(), quantiles, levels)
def test_histogram_methods_nest_and_invert_their_tests(x, y, q, level):
    lows, highs = [], []
    for method in ("binomial", "bin-adjusted", "bin-edges"):
        test = es.quantile_difference_test(x, y, q, method=method)
        low, high = test.confidence_interval(level)
        lows.append(low - 1e-12 * len(lows))
        highs.append(high + 1e-12 * len(highs))
        alpha = float(1 - exact(level))
        for limit, outward in ((low, -1e-9), (high, 1e-9)):
            if math.isfinite(limit):
                assert test.pvalue_function(limit) > alpha >= test.pvalue_function(limit + outward)
    assert lows == sorted(lows, reverse=True)
    assert highs == sorted(highs)


@pytest.mark.parametrize("shift", [0.35, 0.6, 1.5, 20])
@pytest.mark.parametrize("q", [0.5, 0.9])
def test_tiny_pvalues_keep_their_logs(shift, q):
    rng = np.random.default_rng(2)
    x, y = np.sort(rng.normal(shift, 1, 2500)), np.sort(rng.normal(0, 1, 3000))
    masses = stats.binom.logpmf(np.arange(x.size + 1), x.size, q)
    given_rank = np.logaddexp.accumulate(masses)[np.searchsorted(x, np.append(y, INF), "right")]
    expected = special.logsumexp(stats.binom.logpmf(np.arange(y.size + 1), y.size, q) + given_rank)
    test = es.quantile_difference_test(x, y, q, alternative="greater")
    assert test.log_pvalue == pytest.approx(expected, abs=1e-8)
    mirrored = es.quantile_difference_test(y, x, q, alternative="less")
    assert mirrored.log_pvalue == test.log_pvalue


@pytest.mark.parametrize("n", [1e9, 1e15])
def test_huge_histograms_follow_the_normal_law(n):
    x, y = es.Histogram([0, 1], [n]), es.Histogram([0.25, 1.25], [n])
    error = math.sqrt(0.5 / n)
    test = es.quantile_difference_test(x, y, difference=-0.25 + 3 * error, method="binomial")
    low, high = (np.array(test.confidence_interval()) + 0.25) / error
    assert (low, high) == pytest.approx((-1.96, 1.96), abs=2e-3)
    assert test.pvalue == pytest.approx(2 * stats.norm.sf(3), rel=1e-3)
    far = test.pvalue_function(-0.25 + 30 * error, log=True)
    assert far == pytest.approx(math.log(2) + stats.norm.logsf(30), abs=0.01)


def test_huge_frequencies_are_summed_by_their_values():
    x = es.Frequencies([1, 2], [5e14 - 3e7, 5e14 + 3e7])
    test = es.quantile_difference_test(x, es.Frequencies([1], [1e15]), alternative="greater")
    assert test.pvalue == pytest.approx(es.Binomial(1e15, 0.5).cdf(5e14 - 3e7), rel=1e-9)
    assert test.confidence_interval() == (1, INF)


def test_a_finding_that_rests_on_the_bins_says_so():
    test = es.quantile_difference_test(ALPHA, OMICRON)
    assert (test.method, round(test.estimate, 6)) == ("bin-adjusted", 0.550691)
    assert test.pvalue < 0.05
    assert "rests on the shape within bins" in test.notes[-1]
    for unaffected in ({"method": "bin-edges"}, {"difference": 5}, {"difference": 0.5}):
        assert "rests on" not in str(es.quantile_difference_test(ALPHA, OMICRON, **unaffected))


def test_several_quantiles_equal_each_alone():
    shares = [0.25, 0.5, 0.75]
    test = es.quantile_ratio_test(ALPHA, range(1, 30), shares)
    singles = [es.quantile_ratio_test(ALPHA, range(1, 30), q) for q in shares]
    assert test.pvalue.tolist() == [each.pvalue for each in singles]
    assert test.estimate.tolist() == [each.estimate for each in singles]
    assert list(zip(*test.confidence_interval(), strict=True)) == [
        each.confidence_interval() for each in singles
    ]


def test_a_ratio_takes_a_range_with_no_lower_end_from_zero():
    high = [0.5] * 9 + [1, 2, 3]
    open_ended, from_zero = (es.Censored([start] * 9 + [1, 2, 3], high) for start in (-INF, 0))
    tests = [es.quantile_ratio_test(x, range(1, 13)) for x in (open_ended, from_zero)]
    assert tests[0].confidence_interval() == tests[1].confidence_interval()
    assert tests[0].confidence_interval().low == 0
    assert math.isnan(tests[0].estimate)
    assert "Censored values in the two groups: 9." in str(tests[0])


def test_unbounded_limits_name_their_cause():
    assert "too few values" in str(es.quantile_difference_test([1, 2, 3], range(20)))
    notes = es.quantile_difference_test([1] + [INF] * 20, range(20)).notes
    assert "too few values" not in " ".join(notes)
    assert notes[-1].startswith("The upper limit is unbounded")


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_differences_equal_but_for_rounding_are_ties(dtype):
    test = es.quantile_difference_test(
        np.full(9, 5.3, dtype), np.full(9, 5.2, dtype), difference=0.1
    )
    assert (test.pvalue, test.estimate, *test.confidence_interval()) == (1, 0.1, 0.1, 0.1)


@pytest.mark.parametrize("digits", [0, 1, 12])
def test_limits_of_larger_samples_against_all_pairs(digits):
    rng = np.random.default_rng(digits)
    x, y = (np.sort(rng.lognormal(2, 1, n).round(digits)) for n in (700, 450))
    masses = np.outer(
        *(stats.binom.pmf(np.arange(g.size + 1), g.size, 0.3) for g in (x, y))
    ).ravel()
    limits = []
    for first, second, share in (
        (np.r_[-INF, x], np.r_[y, INF], 0.025),
        (np.r_[x, INF], np.r_[-INF, y], 0.975),
    ):
        order = np.argsort(differences := np.subtract.outer(first, second).ravel())
        limits.append(differences[order[np.argmax(masses[order].cumsum() > share)]])
    test = pickle.loads(pickle.dumps(es.quantile_difference_test(x, y, 0.3)))
    assert test.confidence_interval() == pytest.approx(limits, abs=1e-13)


def test_large_integers_keep_their_differences():
    test = es.quantile_difference_test([2**60 + 1] * 9, [2**60] * 9)
    assert (test.estimate, *test.confidence_interval()) == (1, 1, 1)
    assert test.pvalue == pytest.approx(2 * (1 - (1 - Fraction(1, 512)) ** 2))


def outcome(test):
    return np.array([test.estimate, *test.confidence_interval(), test.pvalue]).tolist()


def test_large_integers_keep_their_differences_when_censored():
    x = es.Censored([2**60 + 1] * 11 + [-math.inf], [2**60 + 1] * 12)
    small = es.Censored([1] * 11 + [-math.inf], [1] * 12)
    expected = outcome(es.quantile_difference_test(small, [0] * 9))
    assert outcome(es.quantile_difference_test(x, [2**60] * 9)) == expected
    assert expected[:3] == [1, 1, 1]


@pytest.mark.parametrize("huge", [10**20, int(1.7e308)])
@pytest.mark.parametrize("many", [1, 70])
def test_huge_integers_leave_the_digits_of_the_other_values(huge, many):
    x, y = [-huge, *[1000.1] * 60, *[huge] * many], [1000.0] * 60
    test = es.quantile_difference_test(x, y, 0.2, difference=0.1)
    assert outcome(test) == [0.1, 0.1, 0.1, 1]


def test_each_quantile_keeps_its_own_digits():
    x, y = [0.7] * 50 + [2**60 + 3] * 50, [0.2] * 50 + [2**60] * 50
    test = es.quantile_difference_test(x, y, [0.2, 0.8], difference=[0.5, 3])
    assert outcome(test) == [[0.5, 3], [0.5, 3], [0.5, 3], [1, 1]]


def test_a_difference_too_large_for_a_float_is_not_rejected_for_its_rounding():
    assert es.quantile_difference_test([2**60 + 1] * 9, [0] * 9, difference=2**60 + 1).pvalue == 1


def test_a_narrow_null_value_ties_as_it_does_for_one_group():
    x, y, null = [1.1] * 9, [1] * 9, np.float32(1.1)
    assert es.quantile_ratio_test(x, y, ratio=null).pvalue == 1
    test = es.quantile_difference_test(x, y, difference=np.float32(0.1))
    assert test.pvalue == 1
    assert test.pvalue_function(np.float32([0.1, 0.10001])).round(3).tolist() == [1, 0.008]


@pytest.mark.parametrize("kind", [np.float32, np.float64])
@pytest.mark.parametrize("size", [1e9, 1e17, 1e23])
@pytest.mark.parametrize("ratio", [0.3, 0.7, 1.1, 2.3])
def test_a_ratio_of_large_values_is_not_rejected_for_its_rounding(kind, size, ratio):
    x, y = np.full(9, float(f"{ratio * size:.9g}"), kind), np.full(9, size, kind)
    assert outcome(es.quantile_ratio_test(x, y, ratio=ratio)) == [ratio, ratio, ratio, 1]


def test_a_ratio_of_minus_zero_is_zero():
    test = es.quantile_ratio_test(range(1, 10), range(1, 10), alternative="less")
    assert test.pvalue_function([-0.0, 0.0]).tolist() == [1, 1]


def test_a_bin_that_starts_at_zero_is_named_as_what_leaves_a_ratio_unbounded():
    bins = es.Histogram([0, 1, 2], [90, 10])
    test = es.quantile_ratio_test(bins, bins, method="bin-edges")
    assert tuple(test.confidence_interval()) == (0, math.inf)
    assert ["reach down to 0" in note for note in test.notes] == [True, True]
