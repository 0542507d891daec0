import threading

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from benchmarks.simulation import against_a_loop, neighbourhoods
from exactstat.progress import Cancelled
from exactstat.quantiles import (
    POPULATIONS,
    TEST_METHODS,
    bin_sample,
    even_median_densities,
    quantile_test,
    quantile_test_size,
    simulate_quantile_size,
)
from exactstat.quantiles.methods import TESTS
from exactstat.quantiles.simulation import QuantileBin, log_pvalues
from tests.quantiles.cases import ALTERNATIVES, alternatives, mass, quantiles

LAWS = {
    "uniform": stats.uniform(),
    "normal": stats.norm(),
    "gamma": stats.gamma(2),
    "exponential": stats.expon(),
    "lognormal": stats.lognorm(1),
}
ALPHAS = np.array([0.001, 0.05, 0.125, 0.5, 0.9])


@given(st.integers(1, 40), quantiles, st.sampled_from(TEST_METHODS), alternatives)
def test_size_is_the_mass_of_the_rejected_counts(n, q, method, alternative):
    options = {"method": method, "alternative": alternative}
    test = quantile_test(range(n), np.arange(n + 1) - 0.5, q, **options)
    rejected = [test.log_pvalue == -np.inf, *(test.pvalue <= alpha for alpha in (*ALPHAS, 1))]
    expected = [float(mass(n, q, np.flatnonzero(each).tolist())) for each in rejected]
    np.testing.assert_allclose(
        quantile_test_size(n, [0, *ALPHAS, 1], q, **options), expected, rtol=1e-12
    )


@pytest.mark.parametrize("method", TEST_METHODS)
def test_size_broadcasts_and_tends_to_alpha(method):
    n = np.array([[1], [10], [5001], [1e15]])
    sizes = quantile_test_size(n, ALPHAS, method=method)
    singles = [[quantile_test_size(k, alpha, method=method) for alpha in ALPHAS] for k in n.flat]
    np.testing.assert_allclose(sizes, singles, rtol=1e-13)
    np.testing.assert_allclose(sizes[-1], ALPHAS, rtol=1e-6)
    assert type(singles[0][0]) is float


@pytest.mark.parametrize("alternative", ALTERNATIVES)
@pytest.mark.parametrize("population", POPULATIONS)
def test_simulation_agrees_with_quantile_test_replicate_by_replicate(population, alternative):
    n, q, width, law = 23, 0.35, 0.1 if population == "uniform" else 0.7, LAWS[population]
    target = QuantileBin.of(POPULATIONS[population], width, q)
    assert target.value == pytest.approx(law.ppf(q), rel=1e-14)
    assert (target.share_below, target.share_below + target.share_inside) == pytest.approx(
        law.cdf([target.low, target.high])
    )
    samples = law.rvs((20, n), random_state=np.random.default_rng(0))
    near = neighbourhoods(target, samples, width)
    for method in TESTS:
        options = {"method": method, "alternative": alternative}
        tests = [
            quantile_test(bin_sample(each, width), target.value, q, **options) for each in samples
        ]
        np.testing.assert_allclose(
            log_pvalues(n, q, near, **options),
            [each.log_pvalue for each in tests],
            rtol=1e-12,
            atol=1e-14,
        )


@pytest.mark.parametrize("method", TEST_METHODS)
def test_simulated_size_is_the_trinomial_sum(method):
    n, target = 30, QuantileBin.of(POPULATIONS["lognormal"], 0.8, 0.5)
    counts = np.array([(i, j, n - i - j) for i in range(n + 1) for j in range(n + 1 - i)])
    chances = stats.multinomial(n, np.diff([0, *LAWS["lognormal"].cdf([0.8, 1.6]), 1])).pmf(counts)
    logs = log_pvalues(n, 0.5, target.around(counts[:, 0], 0, counts[:, 1], 0), method, "two-sided")
    expected = np.array([chances[logs <= np.log(alpha)].sum() for alpha in ALPHAS])
    simulated = simulate_quantile_size("lognormal", n, 0.8)
    sizes = simulated.size(method, ALPHAS)
    assert np.all(abs(sizes - expected) < 4 * np.sqrt(expected * (1 - expected) / 100_000))
    errors = simulated.standard_error(method, ALPHAS)
    np.testing.assert_allclose(errors, np.sqrt(sizes * (1 - sizes) / 100_000), rtol=1e-14)


@pytest.mark.parametrize(
    ("population", "n", "width"),
    [("normal", 21, 1.0), ("gamma", 40, 1e-300), ("exponential", 10**15, 1e-9)],
)
def test_harmless_bins_give_the_size_for_samples(population, n, width):
    simulated = simulate_quantile_size(population, n, width, replicates=20_000)
    for method in TEST_METHODS:
        expected = quantile_test_size(n, method=method)
        assert abs(simulated.size(method) - expected) < 4 * simulated.standard_error(method)
    assert ("on a bin edge" in str(simulated)) == (n < 100)


def test_one_bin_for_everything():
    simulated = simulate_quantile_size("gamma", 40, 1e308, replicates=10)
    assert simulated.size("binomial", [0, 0.05, 1]).tolist() == [0, 1, 1]
    assert "all the histograms are the same" in simulated.notes[0]


def test_the_seed_alone_sets_the_result():
    def sizes(**options):
        simulated = simulate_quantile_size("gamma", 40, 0.5, replicates=50_000, **options)
        return simulated.size("bootstrap", np.linspace(0, 1, 99)).tolist()

    assert sizes(workers=1) == sizes(workers=3) != sizes(seed=1)


def test_progress_rises_to_one_and_can_cancel():
    seen = []
    simulate_quantile_size("gamma", 40, 0.5, replicates=50_000, progress=seen.append)
    assert (seen[0], seen[-1]) == (0, 1)
    assert np.all(np.diff(seen) > 0)

    def cancel(fraction):
        if fraction:
            raise Cancelled

    threads = threading.active_count()
    with pytest.raises(Cancelled):
        simulate_quantile_size("gamma", 10**15, 0.5, replicates=10_000_000, progress=cancel)
    assert threading.active_count() <= threads


def test_the_benchmark_agrees_with_its_peer():
    against_a_loop(replicates=500).peer()  # it asserts that the p-values and the sizes agree


@pytest.mark.parametrize("n", [2, 4, 10, 200])
def test_even_median_densities(n):
    k, x = n // 2, np.array([0.01, 0.3, 0.45, 0.5, 0.52, 0.9])

    def density(x):
        # The integral of (w² − s²)^(k − 1) from s to 1/2, term by term.
        s = abs(mpmath.mpf(x) - 0.5)
        terms = (
            mpmath.binomial(k - 1, j)
            * (-s * s) ** (k - 1 - j)
            * (mpmath.mpf(2) ** -(2 * j + 1) - s ** (2 * j + 1))
            / (2 * j + 1)
            for j in range(k)
        )
        return float(2 * mpmath.factorial(n) / mpmath.factorial(k - 1) ** 2 * sum(terms))

    result = even_median_densities(n, x)
    with mpmath.workdps(250):
        np.testing.assert_allclose(result.exact, [density(each) for each in x], rtol=1e-11)
    np.testing.assert_allclose(result.beta_n, stats.beta.pdf(x, k + 0.5, k + 0.5), rtol=1e-11)
    np.testing.assert_allclose(result.beta_n_plus_1, stats.beta.pdf(x, k + 1, k + 1), rtol=1e-11)
    assert not np.any(even_median_densities(n, [-1, 0, 1, np.inf]))


@pytest.mark.parametrize("n", [2, 10, 10_000])
def test_even_median_has_its_known_variance(n):
    x = np.linspace(0, 1, 20_001)
    density = even_median_densities(n, x).exact
    assert np.trapezoid(density, x) == pytest.approx(1, rel=1e-7)
    assert np.trapezoid((x - 0.5) ** 2 * density, x) == pytest.approx(
        n / (4 * (n + 1) * (n + 2)), rel=1e-7
    )
