from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactstat as es
from tests.oracles import METHODS, alternatives, methods

counts = st.integers(0, 12) | st.integers(0, 400)
tables = st.tuples(st.tuples(counts, counts), st.tuples(counts, counts))
exposures = st.sampled_from([0.01, 1, 2.5, 3000])
studies = st.one_of(
    st.builds(lambda x, rest: partial(es.binom_test, x, max(x + rest, 1)), counts, counts),
    st.builds(partial, st.just(es.poisson_test), counts, exposures),
    st.builds(
        partial,
        st.just(es.rate_ratio_test),
        st.tuples(counts, counts),
        st.tuples(exposures, exposures),
    ),
    st.builds(partial, st.sampled_from([es.fisher_test, es.mcnemar_test]), tables),
)
levels = st.sampled_from([0.2, 0.5, 0.8, 0.95, 0.99, 0.999999])


def probes(study, limits):
    """Values of θ just beside each limit, and spread widely."""
    limits = np.array([each for each in np.ravel(limits) if 0 < each < np.inf])
    steps = np.geomspace(1e-8, 0.3, 60)
    beside = np.outer(limits, np.concatenate([1 - steps, 1 + steps]))
    theta = np.concatenate([beside.ravel(), np.geomspace(1e-5, 1e5, 101) * 1.00123])
    return theta[theta < 1] if study.func is es.binom_test else theta


@pytest.mark.parametrize("method", METHODS)
@given(study=studies, alternative=alternatives | st.just("two-sided"), level=levels)
def test_theta_is_in_the_set_exactly_when_it_is_not_rejected(method, study, alternative, level):
    result = study(method=method, alternative=alternative)
    pieces = result.confidence_set(level)
    theta = probes(study, pieces)
    inside = sum(((low <= theta) & (theta <= high) for low, high in pieces), 0 * theta) > 0
    assert list(inside) == list(result.pvalue_function(theta) > round(1 - level, 9))


@given(studies, alternatives, levels)
def test_the_fuzzy_core_and_support_are_where_membership_says(study, alternative, level):
    fuzzy = study(alternative=alternative).fuzzy_interval(level)
    core = fuzzy.core or (np.nan, np.nan)
    theta = probes(study, [core, fuzzy.support])
    membership = fuzzy.membership(theta)
    inside = (fuzzy.support.low < theta) & (theta < fuzzy.support.high)
    assert list(membership > 0) == list(inside)
    in_core = (core[0] < theta) & (theta < core[1])
    rejection = study(theta, alternative=alternative).rejection_probability(round(1 - level, 9))
    assert list(rejection == 0) == list(in_core)


@given(counts, counts, st.integers(1, 99), methods)
def test_exchanging_successes_and_failures_mirrors_everything(x, rest, percent, method):
    n = max(x + rest, 1)
    one = es.binom_test(x, n, percent / 100, method=method)
    other = es.binom_test(n - x, n, (100 - percent) / 100, method=method)
    assert one.log_pvalue == pytest.approx(other.log_pvalue, rel=1e-11, abs=1e-11)
    assert one.rejection_probability() == pytest.approx(other.rejection_probability(), abs=1e-10)
    mirrored = 1 - np.ravel(other.confidence_set())[::-1]
    assert np.ravel(one.confidence_set()) == pytest.approx(mirrored, abs=1e-11)


@given(tables, st.sampled_from([0.25, 1, 2]), methods)
def test_a_table_can_be_transposed_or_have_its_rows_exchanged(table, odds, method):
    table = np.array(table)
    result = es.fisher_test(table, odds, method=method)
    transposed = es.fisher_test(table.T, odds, method=method)
    exchanged = es.fisher_test(table[::-1], 1 / odds, method=method)
    assert transposed.log_pvalue == result.log_pvalue
    assert transposed.confidence_interval() == result.confidence_interval()
    assert exchanged.log_pvalue == pytest.approx(result.log_pvalue, rel=1e-11, abs=1e-11)
    with np.errstate(divide="ignore"):
        inverted = 1 / np.array([*exchanged.confidence_interval()[::-1], exchanged.estimate])
    expected = [*result.confidence_interval(), result.estimate]
    assert inverted == pytest.approx(expected, rel=1e-9, nan_ok=True)


@given(tables)
def test_the_odds_ratio_estimate_makes_the_count_its_own_mean(table):
    result = es.fisher_test(table)
    odds = 1 if np.isnan(result.estimate) else result.estimate
    assert result.distribution_at(odds).mean == pytest.approx(table[0][0], abs=1e-10)


@settings(max_examples=15)
@given(st.lists(tables, min_size=1, max_size=4), methods, alternatives)
def test_arrays_equal_scalars(stack, method, alternative):
    def numbers(result):
        return [
            result.pvalue,
            result.estimate,
            *result.confidence_interval(),
            *result.critical_values(),
            result.attained_size(),
            result.rejection_probability(),
            *result.fuzzy_interval().support,
        ]

    for test in (es.fisher_test, es.mcnemar_test):
        run = partial(test, method=method, alternative=alternative)
        expected = [numbers(run(table)) for table in stack]
        assert {type(number) for number in expected[0]} <= {int, float}
        np.testing.assert_allclose(np.transpose(numbers(run(stack))), expected, 1e-10, 1e-12)
