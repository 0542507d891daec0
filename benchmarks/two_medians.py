"""The difference of two medians, with its p-value and interval."""

from functools import partial

import numpy as np

import exactstat as es
from benchmarks.timing import Race, Row, timed_in_r, uncompared


def _groups(n: int) -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(1)
    return rng.lognormal(0.1, 1, n), rng.lognormal(0, 1, n)


def _compare(x: np.ndarray, y: np.ndarray) -> list[float]:
    test = es.quantile_difference_test(x, y)
    return [test.pvalue, *test.confidence_interval()]


def against_bpcp() -> Race:
    x, y = _groups(3000)
    code = 'unlist(mdiffmedian.test(y, x)[c("p.value", "conf.int")])'
    return Race(partial(_compare, x, y), partial(timed_in_r, code, "bpcp", x=x, y=y))


def against_sorting() -> Race:
    x, y = _groups(10_000_000)
    return Race(partial(_compare, x, y), uncompared(lambda: (np.sort(x), np.sort(y))))


ROWS = (
    Row("two medians, 3,000 a group", "mdiffmedian.test", 500, against_bpcp),
    Row("two medians, ten million a group", "sorting both", 0.5, against_sorting),
)
