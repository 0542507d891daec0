from functools import partial

import numpy as np
import pytest
from scipy.stats import binom, multinomial

import exactstat as es
from exactstat.checks import significance


def extreme_tables(count):
    """Groups of 1 to 1e15, with cells that are empty, nearly so, or anything."""
    rng = np.random.default_rng(1)
    n = np.floor(10 ** rng.uniform(0, 15.5, (count, 2))).clip(1, 1e15)
    few = np.minimum(rng.integers(0, 4, n.shape), n)
    x = np.choose(rng.integers(3, size=n.shape), [few, n - few, np.floor(n * rng.random(n.shape))])
    return np.stack([x, n - x], axis=-1)


TABLES = extreme_tables(40)
EXPOSURES = 10 ** np.random.default_rng(2).uniform(-20, 20, (len(TABLES), 2))
# Each test with its data, and the same with the groups exchanged.
TESTS = {
    f"{test.__name__} {method}": [
        partial(test, tables, method=method) for tables in (TABLES, TABLES[:, ::-1])
    ]
    for test in (es.risk_difference_test, es.risk_ratio_test)
    for method in ("melded", "normal")
} | {
    "pairs": [partial(es.paired_difference_test, t) for t in (TABLES, TABLES.swapaxes(1, 2))],
    "rates": [
        partial(es.rate_difference_test, TABLES[:, order, 0], EXPOSURES[:, order])
        for order in ([0, 1], [1, 0])
    ],
}


@pytest.mark.parametrize("name", TESTS)
def test_exchanging_the_groups_mirrors_the_result(name):
    mirror, null = (np.reciprocal, 1.25) if "ratio" in name else (np.negative, 0.125)
    one, other = TESTS[name][0](null), TESTS[name][1](mirror(null))
    np.testing.assert_allclose(one.log_pvalue, other.log_pvalue, rtol=1e-7, atol=1e-7)
    with np.errstate(divide="ignore"):
        mirrored = mirror(np.array([other.estimate, *other.confidence_interval()[::-1]]))
    np.testing.assert_allclose([one.estimate, *one.confidence_interval()], mirrored, rtol=1e-14)


@pytest.mark.parametrize("level", [1e-9, 0.975, 1 - 1e-15])
@pytest.mark.parametrize("name", TESTS)
def test_a_limit_is_where_the_pvalue_crosses_alpha(name, level):
    result, log_alpha = TESTS[name][0](alternative="greater"), np.log(significance(level))
    (low, _), (least, most) = result.confidence_interval(level), result._contrast.bounds
    empty = np.isnan(low)
    assert not empty.any() or ("normal" in name and level < 0.5)
    low = np.where(empty, most, low)
    width = np.fmin(abs(low - result.estimate), np.fmin(low - least, 1e300)) if level > 0.5 else 0
    step = np.where(empty, 0, 1e-5 * width + (4e-15 if level > 0.5 else 1e-6) * abs(low))
    before, after = (
        result.pvalue_function(np.clip(low + s, least, most), log=True) for s in (-step, step)
    )
    assert np.all((before <= log_alpha * (1 - 1e-6)) | (low - step <= least))
    assert np.all((after >= log_alpha * (1 + 1e-6)) | empty)


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_the_melded_pvalue_at_no_difference_is_the_central_one(alternative):
    options = {"method": "central", "alternative": alternative}
    fisher = es.fisher_test(TABLES, **options)
    for name, central in (
        ("risk_difference_test melded", fisher),
        ("risk_ratio_test melded", fisher),
        ("pairs", es.mcnemar_test(TABLES, **options)),
        ("rates", es.rate_ratio_test(TABLES[:, :, 0], EXPOSURES, **options)),
    ):
        result = TESTS[name][0](alternative=alternative)
        np.testing.assert_allclose(result.log_pvalue, central.log_pvalue, rtol=1e-12, atol=1e-12)
        if "ratio" not in name:  # the integral, a hair to each side, says the same
            beside = result.pvalue_function([[-1e-150], [1e-150]], log=True)
            np.testing.assert_allclose(beside, [central.log_pvalue] * 2, rtol=1e-7, atol=1e-7)


def all_tables(n1, n2):
    x1, x2 = np.meshgrid(np.arange(n1 + 1), np.arange(n2 + 1), indexing="ij")
    return x1, x2, np.stack([x1, n1 - x1, x2, n2 - x2], axis=-1).reshape(*x1.shape, 2, 2)


@pytest.mark.parametrize(
    ("method", "n1", "n2"), [("melded", 1, 7), ("melded", 12, 9), ("unconditional", 3, 4)]
)
@pytest.mark.parametrize(
    ("test", "compare"), [(es.risk_difference_test, np.subtract), (es.risk_ratio_test, np.divide)]
)
def test_coverage_of_two_risks_is_at_least_the_level(method, n1, n2, test, compare):
    x1, x2, tables = all_tables(n1, n2)
    low = test(tables, method=method, alternative="greater").confidence_interval(0.95).low
    risks = np.linspace(0.005, 0.995, 67)
    p1, p2 = risks[:, None, None, None], risks[:, None, None]
    mass = binom.pmf(x1, n1, p1) * binom.pmf(x2, n2, p2)
    coverage = (mass * (low <= compare(p1, p2))).sum(axis=(2, 3))
    assert 0.95 <= coverage.min() < 0.97


def test_coverage_of_pairs_is_at_least_the_level():
    n = 12
    counts = np.array([(b, c, n - b - c) for b in range(n + 1) for c in range(n + 1 - b)])
    tables = np.c_[counts[:, [2, 0, 1]], 0 * counts[:, 0]].reshape(-1, 2, 2)
    low, high = es.paired_difference_test(tables).confidence_interval(0.9)
    for shares in np.random.default_rng(1).dirichlet([0.7] * 3, 200):
        truth = shares[0] - shares[1]
        assert multinomial.pmf(counts, n, shares) @ ((low <= truth) & (truth <= high)) >= 0.9


@pytest.mark.parametrize("method", ["melded", "unconditional", "normal"])
def test_arrays_give_what_single_tables_give(method):
    tables, nulls = np.array([[[3, 4], [1, 6]], [[0, 0], [2, 2]], [[0, 5], [4, 0]]]), [[0.5], [1]]
    many = es.risk_ratio_test(tables, nulls, method=method)
    for i, j in np.ndindex(2, 3):
        one = es.risk_ratio_test(tables[j], nulls[i][0], method=method)
        found = [each[i, j] for each in (many.estimate, many.pvalue, *many.confidence_interval())]
        expected = [one.estimate, one.pvalue, *one.confidence_interval()]
        assert found == pytest.approx(expected, rel=1e-9, nan_ok=True)
        assert {type(each) for each in expected} == {float}


def test_an_empty_interval_has_a_note():
    test = es.risk_ratio_test([[0, 100], [2, 1]], method="normal", alternative="less")
    assert np.isnan(test.confidence_interval(0.2)).all()
    assert "The interval is empty" in test.notes_at(0.2)[-1]
    assert test.notes_at(0.8) == test.notes_at(0.2)[:-1]
