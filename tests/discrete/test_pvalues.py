from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactstat as es
from tests.oracles import (
    METHODS,
    TIE,
    alphas,
    alternatives,
    brute_pvalue,
    distributions,
    masses,
    methods,
)


@pytest.mark.parametrize("method", METHODS)
@given(dist=distributions, alternative=alternatives, place=st.integers(0, 30))
def test_pvalues_match_their_definitions(method, dist, alternative, place):
    f = masses(dist)
    x = list(f)[place % min(len(f), 31)]
    found = es.pvalue(dist, x, method=method, alternative=alternative)
    assert type(found) is float
    expected = brute_pvalue(f, x, method, alternative)
    assert found == pytest.approx(expected, rel=1e-10, abs=1e-38)


def test_sterne_is_right_for_every_small_binomial():
    for n in range(1, 31):
        for p in np.arange(1, 20) / 20:
            dist = es.Binomial(n, p)
            f = [mass * Fraction(20) ** n for mass in masses(dist).values()]
            f = [int(mass) for mass in f]
            limits = [own * TIE.numerator // TIE.denominator for own in f]
            expected = [sum(mass for mass in f if mass <= limit) / 20**n for limit in limits]
            np.testing.assert_allclose(es.pvalue(dist, range(n + 1)), expected, rtol=1e-12)


@given(distributions, methods, alternatives)
def test_arrays_equal_scalars(dist, method, alternative):
    x = np.arange(-1, 32, 3)
    options = {"method": method, "alternative": alternative, "log": True}
    copies = type(dist)(*(np.full((2, 1), value) for value in vars(dist).values()))
    expected = [es.pvalue(dist, int(k), **options) for k in x]
    np.testing.assert_allclose(es.pvalue(dist, x, **options), expected, rtol=1e-13, atol=1e-14)
    np.testing.assert_allclose(es.pvalue(copies, x, **options)[1], expected, rtol=1e-13, atol=1e-14)


def test_a_batch_of_many_chunks_equals_its_parts():
    rng = np.random.default_rng(1)
    n, p = rng.integers(1, 5000, 140_001), rng.random(140_001)
    x = rng.binomial(n, p)
    found = es.pvalue(es.Binomial(n, p), x)[::997]
    np.testing.assert_allclose(found, es.pvalue(es.Binomial(n[::997], p[::997]), x[::997]), 1e-13)


def test_an_empty_array_gives_an_empty_array():
    assert es.pvalue(es.Binomial(10, 0.5), []).shape == (0,)
    assert es.binom_test([], []).confidence_interval().low.shape == (0,)


@given(distributions, methods, alternatives, alphas | st.sampled_from([0, 1]))
def test_the_rejection_region_is_where_p_is_at_most_alpha(dist, method, alternative, alpha):
    f = masses(dist)
    x = np.array(list(f))
    options = {"method": method, "alternative": alternative}
    region = es.rejection_region(dist, alpha, **options)
    rejected = (es.pvalue(dist, x, **options) <= alpha) & (alpha > 0)
    assert list(region(x)) == list(rejected)
    assert region.size == pytest.approx(float(sum(f[k] for k in x[rejected])), abs=1e-12)
    if method in ("sterne", "central", "blaker"):
        assert region.size <= alpha


@pytest.mark.parametrize("method", METHODS[:4])
def test_impossible_counts_have_pvalue_zero(method):
    assert list(es.pvalue(es.Binomial(5, 0.3), [-3, -1, 6, 1e15], method=method)) == [0] * 4
    assert list(es.pvalue(es.Binomial(5, [0, 1]), 3, method=method)) == [0, 0]
    assert list(es.pvalue(es.Poisson(0), [0, 1], method=method)) == [1, 0]
    assert list(es.pvalue(es.Hypergeometric(3, 3, 3, [0, np.inf]), 3, method=method)) == [0, 1]


def test_a_pvalue_that_ties_with_alpha_rejects():
    assert es.binom_test(1, 1, 0.05).pvalue == 0.05
    assert es.binom_test(1, 1, 0.05).critical_values(0.05) == (-np.inf, 1)
    assert es.binom_test(0, 5, method="central").critical_values(0.0625) == (0, 5)


def test_counts_tied_with_x_on_its_own_side_are_included():
    # At this size the masses within 1e-7 of x's reach thousands of counts towards the mode.
    n, distance = 10**15, 15_000
    sd = n**0.5 / 2
    z = ((distance / sd) ** 2 - 2e-7) ** 0.5
    found = es.pvalue(es.Binomial(n, 0.5), n // 2 + distance)
    assert 1 - found == pytest.approx(z * (2 / np.pi) ** 0.5, abs=1e-7)
