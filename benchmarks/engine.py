"""The library's workloads. `scale` multiplies each one's size."""

from functools import partial
from typing import Any

import numpy as np

import exactstat as es
from benchmarks.timing import LOOPED, Race, Row, Timed, scaled, timed, timed_in_r
from exactstat import rcompat

THETA = np.arange(1, 1000) / 1000


def mixed(count: int) -> tuple[Any, Any, Any]:
    rng = np.random.default_rng(1)
    n, p = rng.integers(10, 10_001, count), rng.uniform(0.01, 0.99, count)
    return rng.binomial(n, p), n, p


def many_pvalues(scale: int = 1) -> Race:
    x, n, p = mixed(100_000 * scale)

    def peer() -> Timed:
        from scipy.stats import binomtest

        cases = list(zip(*(each[:LOOPED].tolist() for each in (x, n, p)), strict=True))
        return scaled(timed(lambda: [binomtest(*case).pvalue for case in cases]), x.size / LOOPED)

    return Race(lambda: es.pvalue(es.Binomial(n, p), x), peer)


def pvalue_floor() -> Race:
    from scipy.special import betainc

    x, n, p = mixed(100_000)
    dist = es.Binomial(n, p)

    def peer() -> Timed:
        # These are the two tails at x, not Sterne's p-value, so they are checked against ours.
        found = timed(lambda: (betainc(n - x, x + 1, 1 - p), betainc(x + 1, n - x, p)))
        np.testing.assert_allclose(found.answer, (dist.cdf(x), dist.sf(x)), rtol=1e-9)
        return Timed(found.seconds)

    return Race(lambda: es.pvalue(es.Binomial(n, p), x), peer)


def one_pvalue(n: int, scale: int = 1) -> Race:
    n *= scale
    x = round(0.3 * n + 2 * (0.21 * n) ** 0.5)

    def peer() -> Timed:
        from scipy.stats import binomtest

        return timed(lambda: binomtest(x, n, 0.3).pvalue)

    return Race(lambda: es.binom_test(x, n, 0.3).pvalue, peer)


def one_distribution(scale: int = 1) -> Race:
    n = 100_000 * scale
    x = np.arange(-500 * scale, 500 * scale + 1) + n // 2
    code = "vapply(x, function(k) binom.test(k, n, 0.5)$p.value, 0)"
    return Race(lambda: es.pvalue(es.Binomial(n, 0.5), x), partial(timed_in_r, code, x=x, n=n))


def phi_curve(n: int, scale: int = 1) -> Race:
    n *= scale
    x = round(0.3 * n)
    peer = partial(timed_in_r, "umpu.binom(x, n, p, 0.05)", "ump", x=x, n=n, p=THETA)
    return Race(lambda: es.umpu(es.Binomial(n, THETA))(x), peer, absolute=1e-7)


def phi_map(scale: int = 1) -> Race:
    n = 100 * scale
    x, code = np.arange(n + 1), "vapply(p, function(each) umpu.binom(x, n, each, 0.05), x + 0)"
    peer = partial(timed_in_r, code, "ump", x=x, n=n, p=THETA)
    return Race(lambda: es.umpu(es.Binomial(n, THETA[:, None]))(x), peer, absolute=1e-7)


def fuzzy_pvalue(scale: int = 1) -> Race:
    n = 1_000_000 * scale
    x = round(0.3 * n + 2 * (0.21 * n) ** 0.5)
    peer = partial(timed_in_r, "arpv.binom(x, n, 0.3, plot = FALSE)$alpha[1:2]", "ump", x=x, n=n)
    return Race(lambda: es.fuzzy_pvalue(es.Binomial(n, 0.3), x).knots, peer, relative=1e-6)


def one_interval(method: str, scale: int = 1) -> Race:
    x, n = 300 * scale, 1000 * scale
    name = "minlike" if method == "sterne" else method
    peer = partial(
        timed_in_r, f'binom.exact(x, n, tsmethod = "{name}")$conf.int', "exactci", x=x, n=n
    )
    # exactci rounds its limits to four decimals.
    return Race(
        lambda: es.binom_test(x, n, method=method).confidence_interval(), peer, absolute=1e-4
    )


def many_intervals(scale: int = 1) -> Race:
    x, n, _ = mixed(10_000 * scale)

    def peer() -> Timed:
        code = "mapply(binom.blaker.limits, x, n)"
        return scaled(timed_in_r(code, "BlakerCI", x=x[:LOOPED], n=n[:LOOPED]), x.size / LOOPED)

    return Race(
        lambda: es.binom_test(x, n, method="blaker").confidence_interval(),
        peer,
        relative=1e-6,
        compared=lambda limits: np.ravel(limits, "F"),
    )


def large_table(scale: int = 1) -> Race:
    table = np.array([[30_000, 70_000], [29_500, 70_500]]) * scale

    def ours() -> list[float]:
        central = es.fisher_test(table, method="central")
        return [es.fisher_test(table).pvalue, *central.confidence_interval()]

    code = 'unlist(fisher.test(matrix(cells, 2, byrow = TRUE))[c("p.value", "conf.int")])'
    # R's root search stops at about 1e-4.
    return Race(ours, partial(timed_in_r, code, cells=table), relative=2e-4)


def stratified_tables(count: int, size: int, spread: float = 0) -> Any:
    """Groups of about `size`, whose risks differ by about two standard errors in all."""
    rng = np.random.default_rng(1)
    n = np.rint(size * rng.uniform(1 - spread, 1 + spread, (count, 2))).astype(int)
    events = rng.binomial(n, [0.4 + (2 / (count * size)) ** 0.5, 0.4])
    return np.stack([events, n - events], axis=-1)


def strata(count: int, size: int, scale: int = 1) -> Race:
    tables = stratified_tables(count, size * scale)
    array = np.moveaxis(tables, 0, -1)

    def ours() -> list[float]:
        test = rcompat.mantelhaen_test(array, exact=True)
        return [test.p_value, *test.conf_int, test.estimate]

    test = "mantelhaen.test(array(as.numeric(cells), c(2, 2, length(cells) / 4)), exact = TRUE)"
    code = f'unlist({test}[c("p.value", "conf.int", "estimate")])'
    # R's root search stops at about 1e-4.
    return Race(ours, partial(timed_in_r, code, cells=array.ravel("F")), relative=2e-4)


ROWS = (
    Row("100,000 Sterne p-values, mixed n and p", "a loop over binomtest", 1000, many_pvalues),
    Row("100,000 Sterne p-values, mixed n and p", "two betainc calls", 1 / 1.5, pvalue_floor),
    Row("one p-value, n = 100", "binomtest", 5, partial(one_pvalue, 100)),
    Row("one p-value, n = 1e9", "binomtest", 5, partial(one_pvalue, 10**9)),
    Row("1,001 p-values, n = 100,000", "a loop over binom.test", 3000, one_distribution),
    Row("φ at 999 θ, n = 100", "umpu.binom", 2, partial(phi_curve, 100)),
    Row("φ at 999 θ, n = 10,000", "umpu.binom", 2, partial(phi_curve, 10_000)),
    Row("the φ map, 101 × 999", "umpu.binom", 2, phi_map),
    Row("a fuzzy p-value, n = 1e6", "arpv.binom", 100, fuzzy_pvalue),
    Row("a Sterne interval, 300 of 1,000", "binom.exact", 10, partial(one_interval, "sterne")),
    Row("a Blaker interval, 300 of 1,000", "binom.exact", 200, partial(one_interval, "blaker")),
    Row("10,000 Blaker intervals", "a loop over BlakerCI", 5, many_intervals),
    Row("a 2×2 test, 100,000 a group", "fisher.test", 10, large_table),
    Row("two strata, 100,000 a group", "mantelhaen.test", 20, partial(strata, 2, 100_000)),
    Row("1,000 strata, 20 a group", "mantelhaen.test", 1, partial(strata, 1000, 20)),
)
