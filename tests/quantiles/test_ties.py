"""The sign test, `quantile_test` and `bin_sample` agree on what a tie is."""

import numpy as np
import pytest

import exactstat as es

TIED = [
    (np.float32([0.1] * 8 + [0.2, 0]), 0.1),
    (np.float32([0.7] * 8 + [0.8, 0.6]), 0.7),
    (list(np.float16([0.3] * 8 + [0.4, 0.2])), 0.3),
    ([0.1 + 0.2] * 8 + [0.2, 0.4], 0.3),
    ([0.7 + 0.1] * 8 + [0.7, 0.9], 0.8),
    ([0.825 - 0.775] * 8 + [0, 0.1], 0.05),
    ([0.1] * 8 + [0.2, 0], np.float32(0.1)),
    ([2**60 + 1] * 8 + [2**60, 2**60 + 2], 2**60 + 1),
]
ABOVE = [
    ([2**53 + 1] * 10, 2**53),
    (np.full(10, 2**63 + 1, dtype=np.uint64), 2**63),
    (np.full(10, 2**53 + 4), 2**53 + 3),
    ([2.0**53 + 4] * 10, 2**53 + 3),
    ([10**30 + 1] * 10, 10**30),
    ([2**53 + 1] * 9 + [1e20], 2.0**53),
    (np.float32([0.100001] * 10), 0.1),
    (np.float32([2**24] * 10), 2**24 - 1),
    ([1.000000000001] * 10, 1),
]


def forms(values):
    return values, es.prepare(values), es.Frequencies(values, [1] * 10), es.Censored(values, values)


@pytest.mark.parametrize(("values", "null"), TIED)
def test_rounding_makes_no_difference(values, null):
    for data in forms(values):
        signs = es.sign_test(data, median=null)
        assert (signs.pvalue, signs.ties, es.quantile_test(data, null).pvalue) == (1, 8, 1)
        assert es.fuzzy_quantile_interval(data).membership(null) == 1


@pytest.mark.parametrize(("values", "null"), ABOVE)
def test_real_differences_count(values, null):
    for data in forms(values):
        assert es.sign_test(data, median=null).pvalue == 2 / 1024
        assert es.quantile_test(data, null).pvalue == 2 / 1024
    assert es.sign_test(values, [null] * 10).above == 10


@pytest.mark.parametrize(("values", "edge"), TIED[:6])
def test_a_value_that_ties_with_an_edge_goes_above_it(values, edge):
    histogram = es.bin_sample(values, 0.05)
    assert histogram.counts[histogram.edges.tolist().index(edge)] == 8
    alone = es.bin_sample(values[:8], 0.05)
    assert (alone.edges[0], alone.counts.tolist()) == (edge, [8])


def test_a_large_integer_below_an_edge_stays_below_it():
    assert es.bin_sample([10**18 - 1, 10**18], 1e17).counts.tolist() == [1, 1]


def test_pairs_tie_by_their_own_precision():
    assert es.sign_test(np.float32([0.825]), np.float32([0.775]), median=0.05).ties == 1
    assert es.sign_test(np.uint8([3]), np.uint8([5])).estimate == -2
