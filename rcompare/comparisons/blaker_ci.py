"""Blaker's limits, against the `BlakerCI` package."""

from rcompare import cases, definitions
from rcompare.cases import with_random
from rcompare.comparisons import engine
from rcompare.comparisons.exactci import JUMPING, NARROW_PIECE
from rcompare.model import Comparison, KnownFault
from rcompare.tolerances import relative

BLAKER = JUMPING | {"method": ["blaker"]}
NO_TIE_RULE = relative(
    1e-7,
    "BlakerCI compares tails without the factor 1 + 1e-7 that R's other functions use, which "
    "moves a jump by less than that share. Its bisection stops at an absolute width.",
    floor=1e-7,
)
BAD_QUANTILE = KnownFault(
    "It starts from qbinom, which in R 4.2.2 can be wrong for a large n with p near 1.",
    definitions.OUTERMOST_LIMITS,
)

COMPARISONS = (
    Comparison(
        function="BlakerCI::binom.blaker.limits",
        quantity="limits",
        cases=lambda rng: (
            NARROW_PIECE + with_random(rng, cases.proportions(rng, 1000, 1e6), **BLAKER)
        ),
        ours=engine.limits(engine.proportion),
        r_code="BlakerCI::binom.blaker.limits(x, n, level, tol = 1e-15)",
        tolerance=NO_TIE_RULE,
        r_fault=BAD_QUANTILE,
    ),
    Comparison(
        function="BlakerCI::poisson.blaker.limits",
        quantity="limits",
        cases=lambda rng: with_random(rng, cases.rates(rng, 1000, 1e5), **BLAKER),
        ours=engine.limits(engine.rate),
        r_code="BlakerCI::poisson.blaker.limits(x, level, tol = 1e-15 * (x + 10)) / T",
        tolerance=NO_TIE_RULE,
    ),
)
