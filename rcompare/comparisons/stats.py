"""The numbers of `binom.test`, `poisson.test` and `fisher.test`."""

from numpy.random import Generator

from exactstat import rcompat
from rcompare import cases, definitions
from rcompare.cases import ALTERNATIVES, LEVELS, with_every, with_random
from rcompare.comparisons import engine
from rcompare.comparisons.engine import R_TABLE
from rcompare.model import Case, Comparison, KnownFault, one_by_one
from rcompare.tolerances import ODDS_RATIO_SEARCH, ROUNDING, relative

STERNE = {"method": ["sterne"], "alternative": ALTERNATIVES}
CENTRAL = {"method": ["central"], "alternative": ALTERNATIVES, "level": LEVELS}
# The limits do not depend on p, and at 0 R skips its slow p-value.
R_BINOMIAL_LIMITS = "binom.test(x, n, 0, alternative, level)$conf.int"
LOST_TIE = KnownFault(
    "When the mean is just above a whole number, R seeks the opposite tail from the next one on, "
    "and misses a count that is tied with x.",
    definitions.PVALUE_OF_RATE,
)


def _binomial_pvalues(rng: Generator) -> list[Case]:
    extremes = with_every(cases.extreme_proportions((1, 2, 5, 1000, 10**6)), **STERNE)
    # R's time grows with n, so fewer cases go up to a million.
    drawn = cases.proportions(rng, 2500, 1e4) + cases.proportions(rng, 500, 1e6)
    return extremes + with_random(rng, drawn, **STERNE)


def _binomial_limits(rng: Generator, count: int, levels: tuple[float, ...]) -> list[Case]:
    extremes = [case for case in cases.extreme_proportions((1, 2, 10**6)) if case["p"] == 0]
    options = CENTRAL | {"level": levels}
    drawn = with_random(rng, cases.proportions(rng, count, 1e6), **options)
    return with_every(extremes, **options) + drawn


def _poisson_pvalues(rng: Generator) -> list[Case]:
    extremes = with_every([{"T": 2.0}], x=(0, 1, 5), r=(0.0, 0.5), **STERNE)
    extremes += with_every([{"x": 6, "T": 100.0, "r": 0.07}], **STERNE)
    return extremes + with_random(rng, cases.rates(rng, 1500, 1e5), **STERNE)


def _ratio_pvalues(rng: Generator) -> list[Case]:
    extremes = with_every([{"T": 1.0, "U": 4.0}], x=(0, 1), y=(0, 3), r=(0.0, 1.0), **STERNE)
    return extremes + with_random(rng, cases.rate_pairs(rng, 1000, 1e5), **STERNE)


def _fisher_pvalues(rng: Generator) -> list[Case]:
    extremes = with_every(cases.tables(rng, 12, 5), odds=(0.0, 1.0), **STERNE)
    return extremes + with_random(rng, cases.tables(rng, 1500, 1e4), **STERNE)


def _fisher_limits(rng: Generator) -> list[Case]:
    usual = with_every(
        cases.tables(rng, 0, 1), method=["central"], alternative=["two.sided"], level=[0.95]
    )
    return usual + with_random(rng, cases.tables(rng, 200, 200), **CENTRAL)


def _estimate(a, b, c, d, odds) -> float:
    return rcompat.fisher_test([[a, b], [c, d]], conf_int=False).estimate


COMPARISONS = (
    Comparison(
        function="binom.test",
        quantity="p-value",
        cases=_binomial_pvalues,
        ours=engine.pvalues(engine.proportion),
        r_code="binom.test(x, n, p, alternative)$p.value",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="binom.test",
        quantity="Clopper-Pearson limits",
        cases=lambda rng: _binomial_limits(rng, 2000, LEVELS),
        ours=engine.limits(engine.proportion),
        r_code=R_BINOMIAL_LIMITS,
        tolerance=ROUNDING,
    ),
    Comparison(
        function="binom.test",
        quantity="limits at alpha near 0 and 1",
        # At 0 and 1 themselves both sides refuse, which `refusals` compares.
        cases=lambda rng: _binomial_limits(rng, 200, (0.0001, 0.9999)),
        ours=engine.limits(engine.proportion),
        r_code=R_BINOMIAL_LIMITS,
        tolerance=relative(
            1e-9,
            "At a level of 0.0001 a limit solves tail = 0.9999, where exactstat's rounding error "
            "of 2e-14 in the tail counts 10,000 times. Here R is the more precise side.",
        ),
    ),
    Comparison(
        function="poisson.test",
        quantity="p-value of one rate",
        cases=_poisson_pvalues,
        ours=engine.pvalues(engine.rate),
        r_code="poisson.test(x, T, r, alternative)$p.value",
        tolerance=ROUNDING,
        r_fault=LOST_TIE,
    ),
    Comparison(
        function="poisson.test",
        quantity="limits of one rate",
        cases=lambda rng: with_random(rng, cases.rates(rng, 1000, 1e6), **CENTRAL),
        ours=engine.limits(engine.rate),
        r_code="poisson.test(x, T, 0, alternative, level)$conf.int",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="poisson.test",
        quantity="p-value of two rates",
        cases=_ratio_pvalues,
        ours=engine.pvalues(engine.rate_ratio),
        r_code="poisson.test(c(x, y), c(T, U), r, alternative)$p.value",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="poisson.test",
        quantity="limits of two rates",
        cases=lambda rng: with_random(rng, cases.rate_pairs(rng, 1000, 1e5), **CENTRAL),
        ours=engine.limits(engine.rate_ratio),
        r_code="poisson.test(c(x, y), c(T, U), 0, alternative, level)$conf.int",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="fisher.test",
        quantity="p-value",
        cases=_fisher_pvalues,
        ours=engine.pvalues(engine.odds_ratio),
        r_code=f"""
            fisher.test({R_TABLE}, or = odds, alternative = alternative, conf.int = FALSE)$p.value
        """,
        tolerance=ROUNDING,
    ),
    Comparison(
        function="fisher.test",
        quantity="limits",
        cases=_fisher_limits,
        ours=engine.limits(engine.odds_ratio),
        r_code=f"fisher.test({R_TABLE}, alternative = alternative, conf.level = level)$conf.int",
        tolerance=ODDS_RATIO_SEARCH,
        definition=definitions.LIMITS,
    ),
    Comparison(
        function="fisher.test",
        quantity="estimate",
        cases=lambda rng: cases.tables(rng, 200, 200),
        ours=one_by_one(_estimate),
        r_code=f"fisher.test({R_TABLE}, conf.int = FALSE)$estimate",
        tolerance=ODDS_RATIO_SEARCH,
        definition=definitions.CONDITIONAL_MLE,
    ),
)
