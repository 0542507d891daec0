"""Fisher's noncentral hypergeometric law, against the `BiasedUrn` package."""

import exactstat as es
from rcompare import cases, definitions, exact
from rcompare.exact import Masses
from rcompare.model import Comparison, KnownFault, vectorized
from rcompare.tolerances import ROUNDING

LAW = "m1 = a + b, m2 = c + d, n = a + c, odds = odds, precision = 1e-30"


def _law(a, b, c, d, odds) -> es.Hypergeometric:
    return es.Hypergeometric(a + b, c + d, a + c, odds)


def _tails(**case):
    return _law(**case).cdf(case["a"]), _law(**case).sf(case["a"])


def _exact_tails(f: Masses, x: int) -> list:
    return [sum(f[k] for k in f if k <= x), sum(f[k] for k in f if k > x)]


def _exact_variance(f: Masses, _: int) -> list:
    mean = exact.mean(f)
    return [sum((k - mean) ** 2 * f[k] for k in f)]


def _comparison(function: str, quantity: str, ours, r_code: str, summed, fault: str) -> Comparison:
    definition = definitions.equals(
        "Each value", lambda case: summed(*definitions.law(case, case["odds"]))
    )
    return Comparison(
        function=f"BiasedUrn::{function}",
        quantity=quantity,
        cases=lambda rng: cases.tables(rng, 1000, 1e4),
        ours=vectorized(ours),
        r_code=f"f <- function(...) BiasedUrn::{function}(..., {LAW})\n{r_code}",
        tolerance=ROUNDING,
        r_fault=KnownFault(fault, definition),
    )


LOST_DIGITS = "With thousands of items it keeps about ten digits."
COMPARISONS = (
    _comparison(
        "dFNCHypergeo",
        "mass",
        lambda **case: _law(**case).pmf(case["a"]),
        "f(a)",
        lambda f, x: [f[x]],
        LOST_DIGITS,
    ),
    _comparison(
        "pFNCHypergeo",
        "both tails",
        _tails,
        "c(f(a), f(a, lower.tail = FALSE))",
        _exact_tails,
        "Its tails are right to an absolute error only, so a small one loses digits or is 0.",
    ),
    _comparison(
        "meanFNCHypergeo",
        "mean",
        lambda **case: _law(**case).mean,
        "f()",
        lambda f, _: [exact.mean(f)],
        LOST_DIGITS,
    ),
    _comparison(
        "varFNCHypergeo",
        "variance",
        lambda **case: _law(**case).variance,
        "f()",
        _exact_variance,
        LOST_DIGITS,
    ),
)
