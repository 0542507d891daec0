"""One-sided p-values and limits against brute force."""

import mpmath as mp
import numpy as np
import pytest

import exactstat as es
from rcompare import contrast_definitions as defined

HUGE = 10**15


def risk_test(a, b, c, d, null, ratio, method):
    test = es.risk_ratio_test if ratio else es.risk_difference_test
    return test([[a, b], [c, d]], null, method=method, alternative="greater")


def assert_log_equal(found, definition, *arguments):
    with mp.workdps(32):
        assert found == pytest.approx(float(mp.log(definition(*arguments))), rel=1e-9, abs=1e-8)


@pytest.mark.parametrize(
    "case",
    [
        (7, 27, 1, 33, 0.1, False),
        (1, 1, 1, 581, -0.84, False),
        (0, 9, 2, 7, -0.3, False),
        (6, 0, 9, 0, -0.05, False),
        (3, HUGE, 1, 2, -0.99, False),
        (HUGE, 2, HUGE, 7, 1e-15, False),
        (2, 5, 3, HUGE, 1e12, True),
        (5, 0, 4, 1, 0.9, True),
        (4, 4, 0, 20, 1e-100, True),
    ],
    ids=str,
)
def test_melded_risks(case):
    assert_log_equal(risk_test(*case, "melded").log_pvalue, defined.melded, *case)


@pytest.mark.parametrize(
    "case", [(1, 7, 21, -0.5), (1, 0, 50, 1e-5), (9, 2, 11, 0.3), (5, 3, 19757, -0.4)], ids=str
)
def test_melded_pairs(case):
    b, c, n, null = case
    found = es.paired_difference_test([[n - b - c, b], [c, 0]], null, alternative="greater")
    assert_log_equal(found.log_pvalue, defined.melded_pairs, *case)


@pytest.mark.parametrize("case", [(3, 1, 1e-3, 1e4, 20.0), (1, 4, 5, 2, -900.0)], ids=str)
def test_melded_rates(case):
    found = es.rate_difference_test(case[:2], case[2:4], case[4], alternative="greater")
    assert_log_equal(found.log_pvalue, defined.melded_rates, *case)


def drawn(seed, count, largest):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        cells = []
        for n in np.exp(rng.uniform(0, np.log(largest), 2)).astype(int).tolist():
            x = int(rng.choice([0, 1, n - 1, n, *rng.integers(n + 1, size=3)]))
            cells += [x, n - x]
        ratio, null = bool(rng.integers(2)), rng.choice([0, 0.1, rng.uniform(-1, 1)])
        yield *cells, float(np.exp(3 * null) if ratio else null), ratio


def test_the_score_test_at_any_size():
    for case in drawn(1, 40, HUGE):
        assert_log_equal(risk_test(*case, "normal").log_pvalue, defined.normal, *case)


def test_unconditional_pvalues():
    for case in drawn(2, 60, 60):
        expected = defined.unconditional(*case)
        assert risk_test(*case, "unconditional").pvalue == pytest.approx(expected, rel=1e-8), case


def test_no_value_below_an_unconditional_limit_is_accepted():
    for *cells, null, ratio in drawn(3, 10, 25):
        low = risk_test(*cells, null, ratio, "unconditional").confidence_interval(0.975).low
        least = 0 if ratio else -1
        if low > least:
            assert defined.unconditional(*cells, low + 1e-7 * (low - least), ratio) > 0.025
            for value in low - (low - least) * np.geomspace(1e-7, 0.5, 8):
                assert defined.unconditional(*cells, value, ratio) <= 0.025


def test_a_tiny_unconditional_pvalue_keeps_its_log():
    # Only this table is so extreme, and its probability is greatest at risks of 1/2.
    result = risk_test(2000, 0, 0, 2000, 0, False, "unconditional")
    assert result.log_pvalue == pytest.approx(4000 * np.log(0.5), rel=1e-10)


def test_an_unconditional_search_ends_where_the_pvalue_is_flat_near_1():
    steps = []
    result = risk_test(1, 140, 1, 1, 0, False, "unconditional")
    low = result.confidence_interval(1e-9, progress=steps.append).low
    assert len(steps) < 2000
    assert result.pvalue_function(low - 0.01) < 1 - 1e-9 < result.pvalue_function(low + 0.01)
