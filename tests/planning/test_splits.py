"""Pairs and two rates, against the sums over every outcome of the tests themselves."""

import numpy as np
import pytest
from scipy import stats

import exactstat as es
from tests.oracles import ALTERNATIVES, TESTS
from tests.planning.test_planning import first_and_stable, rejections


@pytest.mark.parametrize("method", TESTS)
@pytest.mark.parametrize("alternative", ALTERNATIVES)
def test_paired_power_is_the_sum_over_all_tables(method, alternative):
    n, test = 17, {"method": method, "alternative": alternative}
    cells = np.array([(b, c, n - b - c) for b in range(n + 1) for c in range(n + 1 - b)])
    phi = rejections(es.mcnemar_test, [[[rest, b], [c, 0]] for b, c, rest in cells], **test)
    p10, p01 = [0.5, 0.125, 0.25, 0, 0, 0.75, 1], [0.125, 0.5, 0.25, 0.5, 0, 0.25, 0]
    expected = [
        phi @ stats.multinomial.pmf(cells, n, [b, c, 1 - b - c])
        for b, c in zip(p10, p01, strict=True)
    ]
    assert es.paired_power(n, p10, p01, **test) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("method", TESTS)
@pytest.mark.parametrize("alternative", ALTERNATIVES)
def test_two_rate_power_is_the_sum_over_all_counts(method, alternative):
    k, test = np.arange(50), {"method": method, "alternative": alternative}
    counts = np.stack(np.meshgrid(k, k, indexing="ij"), axis=-1)
    phi = rejections(es.rate_ratio_test, counts, [2, 5], **test)
    rate1, rate2 = [4, 1, 2, 0, 3, 0], [1, 2, 2, 2, 0, 0]
    expected = [
        stats.poisson.pmf(k, 2 * first) @ phi @ stats.poisson.pmf(k, 5 * second)
        for first, second in zip(rate1, rate2, strict=True)
    ]
    assert es.two_rate_power(2, 5, rate1, rate2, **test) == pytest.approx(expected, abs=1e-12)


def test_an_array_of_studies_is_each_study():
    n, p10 = np.array([[5], [90_000], [400]]), np.array([0.105, 0.2])
    expected = [[es.paired_power(size, p, 0.1) for p in p10] for size in n[:, 0]]
    assert es.paired_power(n, p10, 0.1) == pytest.approx(np.array(expected), abs=1e-14)


@pytest.mark.parametrize("method", TESTS)
@pytest.mark.parametrize(("p10", "p01"), [(0.3, 0.1), (0.42, 0.58), (0.02, 0)])
def test_pairs_equal_those_of_a_longer_scan(method, p10, p01):
    n = np.arange(1, 1000)
    plan = es.pairs_needed(p10, p01, method=method)
    powers = es.paired_power(n, p10, p01, method=method)
    assert (plan.first, plan.stable) == first_and_stable(n, powers)


@pytest.mark.parametrize("ratio", [1, 0.25, 8])
def test_the_exposure_of_two_groups_equals_that_of_a_longer_scan(ratio):
    t = np.arange(1, 300)
    plan = es.group_exposure(2, 1, ratio, step=1)
    assert (plan.first, plan.stable) == first_and_stable(t, es.two_rate_power(t, ratio * t, 2, 1))
