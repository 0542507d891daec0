from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import exactstat as es
from tests.oracles import (
    ALTERNATIVES,
    alphas,
    alternatives,
    brute_umpu,
    distributions,
    finite_distributions,
    masses,
)


@given(finite_distributions, alphas)
def test_phi_is_the_one_found_by_trying_every_pair_of_ends(dist, alpha):
    expected = brute_umpu(masses(dist), Fraction(str(alpha)))
    found = es.umpu(dist, alpha)(list(expected))
    assert found == pytest.approx([float(each) for each in expected.values()], abs=1e-11)


@given(distributions, alphas, alternatives)
def test_size_is_alpha_and_the_two_sided_test_is_unbiased(dist, alpha, alternative):
    x = np.array(list(masses(dist)))
    rejected = es.umpu(dist, alpha, alternative=alternative)(x) * dist.pmf(x)
    assert rejected.sum() == pytest.approx(alpha, rel=1e-11, abs=0)
    if alternative == "two-sided":
        assert rejected @ (x - dist.mean) == pytest.approx(0, abs=1e-11)


@given(distributions, st.sampled_from([1e-6, 1e-10, 1e-14, 1e-25]))
@example(es.Poisson(1.2252780973330495), 1e-10)
def test_a_tiny_alpha_is_met_to_full_relative_precision(dist, alpha):
    assert es.size(dist, alpha=alpha, method="umpu") == pytest.approx(alpha, rel=1e-10, abs=0)


def test_known_values():
    assert es.umpu(es.Binomial(4, 1 / 3), 0.1)([0, 3]) == pytest.approx([29 / 96, 17 / 60])
    test = es.umpu(es.Hypergeometric(11, 12, 15, 0.9))
    assert (test.lower, test.upper) == (5, 9)
    assert (test.gamma_lower, test.gamma_upper) == pytest.approx((0.1733264183, 0.1304286239))


def test_a_mean_within_rounding_of_a_whole_number_is_that_number():
    dist = es.Binomial(100, 0.07)
    test = es.umpu(dist, 0.9)
    assert (test.lower, test.upper) == (7, 7)
    assert test(7) == pytest.approx(1 - 0.1 / dist.pmf(7))


@pytest.mark.parametrize("shift", [1e-15, -1e-15, 1e-12, -1e-12, 1e-9])
def test_phi_is_continuous_through_a_whole_mean(shift):
    alpha = np.linspace(0.5, 0.999, 200)[:, None]
    beside, at = (es.umpu(es.Binomial(10, 0.3 + each), alpha)(range(11)) for each in (shift, 0))
    np.testing.assert_allclose(beside, at, atol=1e-7)


def test_degenerate_cases():
    assert list(es.umpu(es.Binomial(4, 0), 0.1)(range(5))) == [0.1, 0.1, 1, 1, 1]
    assert list(es.umpu(es.Binomial(4, 1), 0.1)(range(5))) == [1, 1, 1, 0.1, 0.1]
    assert es.umpu(es.Binomial(4, [[0], [0.3], [1]]), 0)(range(5)).max() == 0
    assert es.umpu(es.Binomial(4, [[0], [0.3], [1]]), 1)(range(5)).min() == 1
    assert es.umpu(es.Poisson(3), 0)(1000) == 0
    for alternative in ALTERNATIVES:
        one_point = es.umpu(es.Hypergeometric(5, 5, 10), 0.1, alternative=alternative)
        assert list(one_point([4, 5, 6])) == [1, 0.1, 1]


@pytest.mark.parametrize("p", [1e-300, 1e-20, 5e-324])
def test_a_tiny_p_gives_the_limiting_test(p):
    assert es.umpu(es.Binomial(10, p), 0.05)(range(3)) == pytest.approx([0.05, 0.05, 1])
    assert es.umpu(es.Binomial(2, p), 1 - 1e-16, alternative="greater")(0) == pytest.approx(1)


def test_a_huge_symmetric_test_is_symmetric():
    test = es.umpu(es.Binomial(1e15, 0.5))
    assert test.lower + test.upper == 10**15
    assert test.gamma_lower == pytest.approx(test.gamma_upper, abs=1e-6)


def test_decisions_follow_phi_and_the_seed():
    test = es.umpu(es.Binomial(10, 0.1))
    assert test.decide(np.zeros(20_000), rng=1).mean() == pytest.approx(test(0), abs=0.01)
    assert list(test.decide([0] * 50, rng=7)) == list(test.decide([0] * 50, rng=7))
    assert test.decide(9, rng=np.random.default_rng(0)) is True
    assert test.decide(1) is False


@given(distributions, st.integers(0, 25), alternatives)
def test_the_fuzzy_pvalue_is_the_distribution_whose_cdf_is_phi(dist, place, alternative):
    f = list(masses(dist))
    fuzzy = es.fuzzy_pvalue(dist, f[place % min(len(f), 26)], alternative=alternative)
    knots = fuzzy.knots
    assert (knots[0], knots[-1]) == pytest.approx((fuzzy.low, fuzzy.high), rel=1e-12)
    assert fuzzy.low <= fuzzy.mean * (1 + 1e-12) <= fuzzy.high * (1 + 2e-12)
    if fuzzy.high - fuzzy.low > 1e-5 * fuzzy.high:
        cdf = fuzzy.cdf(knots)
        assert (cdf[0], cdf[-1]) == pytest.approx((0, 1), abs=1e-7)
        between = fuzzy.cdf((knots[1:] + knots[:-1]) / 2)
        assert between == pytest.approx((cdf[1:] + cdf[:-1]) / 2, abs=1e-7)
        assert fuzzy.mean == pytest.approx(fuzzy.high - between @ np.diff(knots), rel=1e-7)


@given(distributions, alternatives)
def test_fuzzy_pvalues_are_uniform_on_average_and_arrays_equal_scalars(dist, alternative):
    x = np.array(list(masses(dist)))
    fuzzy = es.fuzzy_pvalue(dist, x, alternative=alternative)
    assert fuzzy.mean @ dist.pmf(x) == pytest.approx(0.5, rel=1e-10)
    one = es.fuzzy_pvalue(dist, x[0], alternative=alternative)
    assert (fuzzy.low[0], fuzzy.high[0], fuzzy.mean[0]) == pytest.approx(
        (one.low, one.high, one.mean)
    )
    assert fuzzy.knots[0] == pytest.approx(one.knots)


def test_a_symmetric_law_gives_uniform_fuzzy_pvalues():
    for dist in (es.Hypergeometric(10, 12, 11), es.Binomial(10, 0.5)):
        assert {knots.size for knots in es.fuzzy_pvalue(dist, range(11)).knots} == {2}


def test_a_fuzzy_pvalue_below_the_range_of_floats_keeps_its_logs():
    fuzzy = es.fuzzy_pvalue(es.Binomial(5000, 0.5), 1)
    assert fuzzy.log_high == pytest.approx(np.log(2 * 5001) - 5000 * np.log(2))
    assert fuzzy.log_mean == pytest.approx(np.log(5002) - 5000 * np.log(2))
    assert "e-1502" in repr(fuzzy)


@pytest.mark.parametrize("size", range(2, 9))
@pytest.mark.parametrize("side", ["less", "greater", "two-sided"])
def test_a_gamma_within_rounding_of_0_or_1_is_0_or_1(size, side):
    dist = es.Hypergeometric(size, size, size)
    # Each of these is the mass of whole counts, so no count is left to chance.
    tails = dist.cdf(np.arange(size // 2)) * (2 if side == "two-sided" else 1)
    chances = es.umpu(dist, tails[:, None], alternative=side)(np.arange(size + 1))
    assert set(chances.flat) == {0, 1}


def test_a_tiny_alpha_keeps_its_tiny_gamma():
    test = es.umpu(es.Binomial(3, 0.5), 1e-20, alternative="greater")
    assert test(3) == pytest.approx(8e-20, rel=1e-12, abs=0)
