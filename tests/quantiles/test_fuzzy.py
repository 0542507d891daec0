import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import exactstat as es
from tests.quantiles.cases import CONOVER, alternatives, censored_samples, levels, quantiles


@given(st.integers(1, 200), quantiles, levels, alternatives)
def test_coverage_is_exactly_the_level(n, q, level, alternative):
    fuzzy = es.fuzzy_quantile_interval(range(n), q, level=level, alternative=alternative)
    below = np.arange(n + 1)
    chances, members = stats.binom.pmf(below, n, q), fuzzy.membership(below - 0.5)
    assert chances @ members == pytest.approx(level, abs=1e-12)
    if alternative == "two-sided":  # and it is unbiased
        assert chances @ (members * (below - n * q)) == pytest.approx(0, abs=1e-10)


@given(censored_samples(), quantiles, levels, alternatives)
def test_core_and_support_are_where_membership_is_one_and_positive(sample, q, level, alternative):
    values, members = np.arange(-10, 10.5, 0.5), []
    for data in sample:
        fuzzy = es.fuzzy_quantile_interval(data, q, level=level, alternative=alternative)
        members.append(fuzzy.membership(values))
        for limits, expected in (
            (fuzzy.core, members[-1] > 1 - 1e-12),
            (fuzzy.support, members[-1] > 1e-12),
        ):
            low, high = limits or (1, 0)
            assert ((low <= values) & (values <= high)).tolist() == expected.tolist()
    assert np.all(members[0] >= members[1])


def test_conovers_scores():
    fuzzy = es.fuzzy_quantile_interval(CONOVER)
    assert (fuzzy.core, fuzzy.support) == ((185, 212), (176, 213))
    assert fuzzy.membership([175, 180, 200, 212.5, 214]) == pytest.approx(
        [0, 0.821832, 1, 0.821832, 0], abs=1e-6
    )
    assert es.sign_test(CONOVER, median=180).fuzzy_interval() == fuzzy


def test_a_lower_bound_has_no_upper_end():
    assert es.fuzzy_quantile_interval(CONOVER, alternative="greater").core == (185, np.inf)


def test_an_empty_core_has_a_note():
    fuzzy = es.fuzzy_quantile_interval([3])
    assert (fuzzy.core, fuzzy.membership(0)) == (None, pytest.approx(0.95))
    assert "empty" in fuzzy.notes[0]
