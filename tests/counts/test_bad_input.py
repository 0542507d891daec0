import numpy as np
import pytest

import exactstat as es
from exactstat.text import Field

DIST = es.Binomial(10, 0.5)
TABLE = [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: es.binom_test(np.nan, 10), "x must be a number, got NaN"),
        (lambda: es.binom_test(1, np.inf), "n must be finite"),
        (lambda: es.binom_test(-1, 10), "x is a count and cannot be negative, got -1"),
        (lambda: es.binom_test(2.5, 10), "x must be a whole number, got 2.5"),
        (lambda: es.binom_test(11, 10), "x must be at most n = 10, got 11"),
        (lambda: es.binom_test([1, 11], [10, 10]), "x must be at most n, got 11 at index 1"),
        (lambda: es.binom_test(0, 0), "no trials"),
        (lambda: es.binom_test("5", 10), "x must be a number, got '5'"),
        (lambda: es.binom_test(None, 10), "x must be a number, got None"),
        (lambda: es.binom_test(1j, 10), "x must be a number"),
        (lambda: es.binom_test(1, 10**15 + 1), "n must be at most 1e15"),
        (lambda: es.binom_test(1, 10**400), "n is too large"),
        (lambda: es.binom_test(np.ma.array([1, 2], mask=[0, 1]), 10), "masked"),
        (lambda: es.binom_test(5, 10, 20), "p must be from 0 to 1, got 20"),
        (lambda: es.binom_test(5, 10, method="stern"), "did you mean 'sterne'"),
        (lambda: es.binom_test(5, 10, alternative="two.sided"), "did you mean 'two-sided'"),
        (lambda: es.binom_test([1, 2], [5, 6, 7]), r"do not broadcast.*x \(2,\), n \(3,\)"),
        (lambda: es.binom_test(5, 10).confidence_interval(95), "for 95% write 0.95"),
        (lambda: es.binom_test(5, 10).fuzzy_interval(1), "level must be above 0 and below 1"),
        (lambda: es.binom_test(5, 10).pvalue_function(2), "theta must be from 0 to 1"),
        (lambda: es.binom_test([1, 2], 10).pvalue_function([0.1] * 3), "do not broadcast"),
        (lambda: es.binom_test([1, 2], 10).confidence_set(), "one test at a time"),
        (lambda: es.poisson_test(3, 0), "exposure must be above 0"),
        (lambda: es.poisson_test(3, 1, -1), "rate cannot be negative"),
        (lambda: es.poisson_test(3, 1e200, 1e200), "at most 2e15"),
        (lambda: es.rate_ratio_test([1, 2, 3], [1, 1]), "counts must be two numbers"),
        (lambda: es.rate_ratio_test([1, 2], [1, 0]), "exposures must be above 0"),
        (lambda: es.rate_ratio_test([1, 2], [1e300, 1e-300]), "within 1e150"),
        (lambda: es.fisher_test([[1, 2], [3]]), "rows of unequal length"),
        (lambda: es.fisher_test([[1, 2, 3], [4, 5, 6]]), "must be 2×2"),
        (lambda: es.fisher_test(TABLE, np.inf), "odds_ratio must be finite"),
        (lambda: es.mcnemar_test([[1, -2], [3, 4]]), r"got -2 at index \(0, 1\)"),
        (lambda: es.Hypergeometric(3, 3, 7), "draws must be at most"),
        (lambda: es.NegativeBinomial(0, 0.5), "r must be at least 1"),
        (lambda: es.NegativeBinomial(2, 0), "p must be at least 1e-12"),
        (lambda: es.Poisson(np.inf), "mean must be at most 2e15"),
        (lambda: es.pvalue("binomial", 3), "dist must be a Binomial"),
        (lambda: es.pvalue(DIST, 0.5), "x must be a whole number"),
        (lambda: es.binom_test(np.zeros((10**5, 1)), np.ones(10**5)), "limit of 20,000,000"),
        (lambda: es.fuzzy_pvalue(es.NegativeBinomial(1, 1e-9), [0] * 99).mean, "1,000,000 knots"),
        (lambda: es.umpu(DIST, 5), "alpha must be from 0 to 1"),
        (lambda: es.umpu(DIST, [0.1, 0.2])([1, 2, 3]), "do not broadcast"),
        (lambda: es.umpu(DIST).decide(1, rng="seed"), "rng must be"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises(es.InputError, match=message) as refusal:
        call()
    error = refusal.value
    assert error.argument is None or Field(error.argument) in error.message.names()


@pytest.mark.parametrize(
    ("call", "renamed"),
    [
        (lambda: es.binom_test(11, 10), "X must be at most N = 10, got 11"),
        (lambda: es.binom_test([1, 2], [5, 6, 7]), "together: X (2,), N (3,)"),
        (lambda: es.poisson_test(3, 1e9, 1e9), "RATE times EXPOSURE must be"),
        (lambda: es.Hypergeometric(3, 3, 7), "DRAWS must be at most SUCCESSES + FAILURES"),
        (lambda: es.power(DIST, es.Poisson(1)), "TRUE_DIST must be a Binomial like NULL_DIST"),
        (lambda: es.power(DIST, es.Binomial(9, 0.5)), "and TRUE_DIST must have the same N"),
        (lambda: es.sample_size(0.5, 0.5), "P1 must differ from P0"),
        (lambda: es.group_size(0.2, 0.5, alternative="greater"), "P1 = 0.2 is less than P2 = 0.5"),
        (lambda: es.pvalue("{name}", 3), "got '{name}'"),
    ],
)
def test_a_form_can_rename_every_argument_in_a_message(call, renamed):
    with pytest.raises(es.InputError) as refusal:
        call()
    assert renamed in refusal.value.message.renamed(lambda name: str(name).upper())


def test_a_whole_float_is_a_count():
    assert es.binom_test(5.0, np.int8(10), 0.2).pvalue == es.binom_test(5, 10, 0.2).pvalue


def test_a_result_does_not_change_with_the_arrays_it_was_given():
    x = np.array([3.0, 4.0])
    result = es.binom_test(x, 10)
    x[0] = 9
    assert list(result.estimate) == [0.3, 0.4]
