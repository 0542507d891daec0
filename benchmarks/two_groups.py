"""Differences of two risks."""

from functools import cache, partial

import numpy as np

import exactstat as es
from benchmarks.timing import LOOPED, Race, Row, Timed, scaled, timed, timed_in_r, uncompared

TABLE = np.array([[45, 55], [30, 70]])


def _unconditional(table: np.ndarray) -> list[float]:
    test = es.risk_difference_test(table, method="unconditional")
    return [test.pvalue, *test.confidence_interval()]


def against_exact2x2() -> Race:
    test = 'uncondExact2x2(x[2], n, x[1], n, method = "score", conf.int = TRUE)'
    code = f'unlist({test}[c("p.value", "conf.int")])'
    # One call is long enough to time. R takes the greatest of 100 points of each null line.
    peer = cache(partial(timed_in_r, code, "exact2x2", x=TABLE[:, 0], n=100))
    return Race(partial(_unconditional, TABLE), peer, relative=1e-3)


def against_barnard() -> Race:
    table = np.array([[345, 655], [300, 700]])

    def peer() -> Timed:
        from scipy.stats import barnard_exact

        # Its groups are the columns, and its two-sided test is not twice a one-sided one.
        return timed(lambda: barnard_exact(table.T, alternative="greater").pvalue)

    options = {"method": "unconditional", "alternative": "greater"}
    return Race(lambda: es.risk_difference_test(table, **options).pvalue, peer, relative=1e-2)


def against_smaller_groups() -> Race:
    return Race(partial(_unconditional, 10 * TABLE), uncompared(partial(_unconditional, TABLE)))


def many_melded() -> Race:
    rng = np.random.default_rng(1)
    n = rng.integers(20, 501, (10_000, 2))
    x = rng.binomial(n, rng.uniform(0.1, 0.5, (len(n), 1)) + np.array([0.05, 0]))

    def ours() -> np.ndarray:
        test = es.risk_difference_test(np.stack([x, n - x], axis=-1))
        return np.c_[(test.pvalue, *test.confidence_interval())]

    def peer() -> Timed:
        one = 'function(...) unlist(binomMeld.test(...)[c("p.value", "conf.int")])'
        columns = dict(zip("abcd", np.c_[x, n][:LOOPED, [1, 3, 0, 2]].T, strict=True))
        found = timed_in_r(f"mapply({one}, a, b, c, d)", "exact2x2", **columns)
        return scaled(found, len(n) / LOOPED)

    # R's integrals and root searches stop at about 1e-4.
    return Race(ours, peer, absolute=2e-4)


ROWS = (
    Row("an unconditional interval, 100 a group", "uncondExact2x2", 200, against_exact2x2),
    Row("an unconditional p-value, 1,000 a group", "barnard_exact", 20, against_barnard),
    Row("an unconditional interval, 1,000 a group", "ours at 100", 1 / 15, against_smaller_groups),
    Row("10,000 melded differences", "a loop over binomMeld.test", 20, many_melded),
)
