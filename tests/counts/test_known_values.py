"""Worked cases, and inputs that have broken other tools."""

import pickle
import tracemalloc

import numpy as np
import pytest

import exactstat as es
from tests.oracles import METHODS


def near(expected, rel=1e-6):
    return pytest.approx(expected, rel=rel, abs=0)


def test_five_of_ten():
    found = [es.binom_test(5, 10, 0.2, method=method).pvalue for method in METHODS]
    assert found == pytest.approx([0.0327935, 0.0655870, 0.0327935, 0.0391629, 0.0177061], abs=5e-8)
    result = es.binom_test(5, 10, 0.2)
    assert result.confidence_interval() == near((0.2224411, 0.7775589))
    assert result.critical_values() == (-np.inf, 5)
    assert result.attained_size() == near(0.032793498)


def test_the_fuzzy_interval():
    fuzzy = es.binom_test(4, 10).fuzzy_interval()
    assert fuzzy.core == near((0.1687505, 0.6604525))
    assert fuzzy.support == near((0.0977468, 0.7486324))
    at_zero = es.binom_test(0, 10).fuzzy_interval()
    assert at_zero.core is None
    assert pickle.loads(pickle.dumps(at_zero)).membership(0) == 0.95
    assert "core is empty" in at_zero.notes[0]


def test_a_fuzzy_core_can_be_one_point():
    assert es.binom_test(1, 2).fuzzy_interval(0.5).core == near((0.5, 0.5))
    assert es.binom_test(1, 2).fuzzy_interval(0.49).core is None


def test_a_fuzzy_limit_at_a_jump_that_lands_just_below_alpha():
    result = es.fisher_test([[0, 91140], [2, 55935]])
    limit = result.fuzzy_interval(0.5).support.high
    assert result.distribution_at(limit).mean == near(1, rel=1e-10)


def test_a_very_narrow_piece_of_a_blaker_set_is_found():
    pieces = es.binom_test(59, 355, method="blaker").confidence_set()
    assert len(pieces) == 2
    assert min(piece.high - piece.low for piece in pieces) == near(7e-7, rel=0.1)


@pytest.mark.parametrize("p", [0, 1])
def test_a_count_that_the_null_rules_out(p):
    found = es.binom_test(3, 5, p).pvalue
    assert (type(found), found) == (float, 0)


def test_an_empty_column():
    result = es.fisher_test([[5, 0], [5, 0]])
    assert result.pvalue == 1
    assert np.isnan(result.estimate)
    assert "undefined" in result.notes[0]
    assert result.confidence_interval() == (0, np.inf)


def test_central_intervals_for_odds_ratios():
    result = es.fisher_test([[34, 76], [12, 0]], method="central")
    assert result.estimate == 0
    assert result.confidence_interval() == near((0, 0.1755940))
    result = es.fisher_test([[75, 285], [1, 1140]], method="central")
    assert result.confidence_interval() == near((51.556769, 12015.234))


def test_sterne_sets_for_odds_ratios():
    result = es.fisher_test([[3200, 6], [885, 6]])
    assert result.pvalue == pytest.approx(0.0286487, abs=5e-8)
    assert result.confidence_interval() == near((1.153122, 11.32894))
    result = es.fisher_test([[7, 255], [30, 464]])
    assert result.pvalue == pytest.approx(0.04996, abs=5e-6)
    expected = [0.177257, 0.993352, 1.006210, 1.013828]
    assert np.ravel(result.confidence_set()) == pytest.approx(expected, abs=5e-7)


def test_every_order_of_a_table_gives_one_pvalue():
    table = np.array([[18, 16], [12, 14]])
    for order in (table, table.T, table[::-1], table[:, ::-1], table[::-1, ::-1].T):
        assert es.fisher_test(order).pvalue == near(0.794774525639, rel=1e-11)


def test_large_counts_do_not_overflow():
    table = np.array([[1, 78], [1406551982, 2642326796]], dtype=np.uint32)
    assert es.fisher_test(table).pvalue == near(1.87518e-13, rel=3e-6)


def test_a_tiny_pvalue_is_never_shown_as_zero():
    result = es.fisher_test([[781, 23171], [4963, 2455001]])
    assert result.log_pvalue / np.log(10) == pytest.approx(np.log10(8.08) - 611, abs=3e-4)
    assert "e-611" in str(result)
    assert "e-611" in repr(result)
    assert "log_pvalue" in result.notes[0]


def test_rate_ratios():
    result = es.rate_ratio_test([1, 0], [1, 4])
    assert (result.pvalue, result.estimate) == (0.2, np.inf)
    assert es.rate_ratio_test([2, 8], [1, 1], method="midp").pvalue == 0.0654296875
    none = es.rate_ratio_test([0, 0], [1, 2])
    assert (none.pvalue, none.confidence_interval()) == (1, (0, np.inf))
    assert "undefined" in none.notes[0]


def test_a_lopsided_rate_ratio_keeps_its_digits():
    one_way = es.rate_ratio_test([1e15, 1], [1, 1], 1e17, method="central")
    other_way = es.rate_ratio_test([1, 1e15], [1, 1], 1e-17, method="central")
    assert one_way.pvalue == near(-2 * np.expm1(-0.01), rel=1e-12)
    assert one_way.confidence_interval().high == near(
        1 / other_way.confidence_interval().low, 1e-12
    )


def test_one_in_a_trillion():
    found = es.binom_test(1, 1e12, method="central").confidence_interval()
    assert found == near((2.531781e-14, 5.571643e-12))


def test_mcnemar_is_the_binomial_test_of_the_discordant_pairs():
    result, signs = es.mcnemar_test([[20, 9], [2, 15]]), es.binom_test(9, 11)
    assert (result.pvalue, result.estimate) == (signs.pvalue, 4.5)
    assert result.confidence_interval() == near([p / (1 - p) for p in signs.confidence_interval()])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "test",
    [
        lambda **options: es.binom_test(3e14, 1e15, 0.3 + 2e-8, **options),
        lambda **options: es.poisson_test(1e15, 1, 1e15 + 5e7, **options),
        lambda **options: es.fisher_test([[1e15, 1e15], [1e15 - 1e8, 1e15]], **options),
    ],
    ids=["proportion", "rate", "table"],
)
def test_the_largest_counts_need_little_memory_and_agree_with_the_normal_limit(test, method):
    tracemalloc.start()
    result, limit = test(method=method), test(method="normal")
    (found,), expected = result.confidence_set(), limit.confidence_interval()
    assert result.pvalue == near(limit.pvalue)
    assert result.fuzzy_pvalue().mean == near(limit.pvalue)
    assert found == pytest.approx(expected, abs=1e-6 * (expected.high - expected.low), rel=0)
    assert result.attained_size() == near(0.05)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5e6
