import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactstat as es
from tests.oracles import ALTERNATIVES, METHODS, TESTS, alphas, alternatives, distributions, masses


def shifted(dist, factor):
    *study, parameter = vars(dist).values()
    if isinstance(dist, es.Binomial | es.NegativeBinomial):
        return type(dist)(*study, parameter**factor)
    return type(dist)(*study, parameter * factor)


@pytest.mark.parametrize(
    ("method", "size", "power"),
    [
        ("umpu", 0.05, 0.490557248),
        ("sterne", 0.032793498, 0.623046875),
        ("central", 0.006369382, 0.376953125),
    ],
)
def test_known_values(method, size, power):
    null = es.Binomial(10, 0.2)
    assert es.size(null, method=method) == pytest.approx(size, abs=1e-9)
    assert es.power(null, es.Binomial(10, 0.5), method=method) == pytest.approx(power, abs=1e-9)


@given(distributions, st.sampled_from(TESTS), alternatives, alphas, st.sampled_from([0.5, 1.25]))
def test_power_is_the_sum_of_phi_times_the_true_mass(dist, method, alternative, alpha, factor):
    true = shifted(dist, factor)
    x = np.arange(400)
    if method == "umpu":
        phi = es.umpu(dist, alpha, alternative=alternative)(x)
    else:
        phi = es.pvalue(dist, x, method=method, alternative=alternative) <= alpha
    found = es.power(dist, true, alpha=alpha, method=method, alternative=alternative)
    assert found == pytest.approx(phi @ true.pmf(x), abs=1e-12)


@given(distributions, alphas)
def test_umpu_power_is_never_below_alpha(dist, alpha):
    true = shifted(dist, np.array([0.3, 0.9, 0.99, 1, 1.01, 1.1, 3]))
    assert es.power(dist, true, alpha=alpha, method="umpu").min() >= alpha - 1e-12


def test_power_broadcasts_over_null_and_true_parameters():
    p = np.linspace(0, 1, 11)
    grid = es.power(es.Binomial(12, p[:, None]), es.Binomial(12, p), method="blaker")
    assert grid.shape == (11, 11)
    assert grid[2, 7] == es.power(es.Binomial(12, p[2]), es.Binomial(12, p[7]), method="blaker")
    assert list(grid[0, [0, 10]]) == [0, 1]


@pytest.mark.parametrize("true", [es.Poisson(3), es.Binomial(11, 0.5), 0.5])
def test_power_needs_two_distributions_of_one_study(true):
    with pytest.raises(es.InputError, match="true_dist"):
        es.power(es.Binomial(10, 0.5), true)


@settings(max_examples=25)
@given(distributions, st.sampled_from(["sterne", "central", "blaker"]), alternatives)
def test_exact_intervals_cover_at_least_their_level(dist, method, alternative):
    options = {"method": method, "alternative": alternative}
    found = es.coverage(dist, level=0.9, **options)
    assert found >= 1 - es.size(dist, alpha=0.1, **options) - 1e-12 >= 0.9 - 2e-12


@pytest.mark.parametrize("method", METHODS)
def test_coverage_and_width_are_sums_over_the_intervals(method):
    p = np.array([0, 0.03, 0.37, 1])
    low, high = es.binom_test(np.arange(16), 15, method=method).confidence_interval()
    dist = es.Binomial(15, p)
    f = np.array([[float(mass) for mass in masses(es.Binomial(15, each)).values()] for each in p])
    covers = (low <= p[:, None]) & (p[:, None] <= high)
    assert es.coverage(dist, method=method) == pytest.approx((f * covers).sum(axis=1))
    assert es.expected_width(dist, method=method) == pytest.approx(f @ (high - low))


@pytest.mark.parametrize("alternative", ALTERNATIVES)
def test_the_fuzzy_width_is_the_integral_of_the_chance_of_keeping_each_value(alternative):
    true, null = es.Binomial(12, 0.3), es.Binomial(12, (np.arange(4000) + 0.5) / 4000)
    options = {"method": "umpu", "alternative": alternative}
    expected = 1 - es.power(null, true, **options).mean()
    assert es.expected_width(true, **options) == pytest.approx(expected, rel=1e-4)
    assert es.coverage(true, **options) == pytest.approx(0.95)


def test_an_odds_ratio_has_an_infinite_expected_width():
    assert es.expected_width(es.Hypergeometric(200, 200, 200)) == np.inf


def test_too_long_a_sum_is_refused():
    with pytest.raises(es.InputError, match="limit is 5,000,000"):
        es.coverage(es.Binomial(1e15, 0.5))
