"""Our answers to the cases of each design, from the public, vectorized interface."""

from collections.abc import Callable

import numpy as np

import exactstat as es
from rcompare.model import Ours, vectorized

# R code for the table [[a, b], [c, d]]. The name `c` still finds R's function when it is called.
R_TABLE = "rbind(c(a, b), c(c, d))"


def _options(method: str, alternative: str) -> dict[str, str]:
    return {"method": method, "alternative": alternative.replace(".", "-")}


def _table(a, b, c, d):
    return np.stack([a, b, c, d], axis=-1).reshape(-1, 2, 2)


def proportion(x, n, p, **options) -> es.CountTest:
    return es.binom_test(x, n, p, **_options(**options))


def rate(x, T, r, **options) -> es.CountTest:
    return es.poisson_test(x, T, r, **_options(**options))


def rate_ratio(x, y, T, U, r, **options) -> es.CountTest:
    return es.rate_ratio_test(np.c_[x, y], np.c_[T, U], r, **_options(**options))


def odds_ratio(a, b, c, d, odds, **options) -> es.CountTest:
    return es.fisher_test(_table(a, b, c, d), odds, **_options(**options))


def paired_odds_ratio(x, y, T, U, r, **options) -> es.CountTest:
    """x and y are the discordant pairs. The concordant ones must make no difference."""
    return es.mcnemar_test(_table(0 * x + 7, x, y, 0 * x + 11), r, **_options(**options))


def pvalues(test: Callable[..., es.CountTest]) -> Ours:
    return vectorized(lambda **case: test(**case).pvalue)


def limits(test: Callable[..., es.CountTest]) -> Ours:
    return vectorized(lambda level, **case: test(**case).confidence_interval(level))
