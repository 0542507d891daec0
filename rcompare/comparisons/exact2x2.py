"""Every exact method for 2×2 tables, against the `exact2x2` package."""

from numpy.random import Generator

from rcompare import cases, definitions
from rcompare.cases import with_every, with_random
from rcompare.comparisons import engine
from rcompare.comparisons.engine import R_TABLE
from rcompare.comparisons.exactci import EVERY_METHOD, GRID, JUMPING, MIDP, R_METHOD
from rcompare.comparisons.stats import CENTRAL
from rcompare.model import Case, Comparison
from rcompare.tolerances import ODDS_RATIO_SEARCH, ROUNDING

R_PAIRS = "rbind(c(7, x), c(y, 11)), paired = TRUE"


def _jumping(rng: Generator) -> list[Case]:
    hard = with_every(cases.tables(rng, 0, 1), **JUMPING | {"level": [0.95]})
    return hard + with_random(rng, cases.tables(rng, 150, 100), **JUMPING)


def _pairs(rng: Generator, options: dict) -> list[Case]:
    return with_random(rng, cases.rate_pairs(rng, 300, 300), T=[1.0], U=[1.0], **options)


COMPARISONS = (
    Comparison(
        function="exact2x2::exact2x2",
        quantity="p-value of every method",
        cases=lambda rng: with_random(rng, cases.tables(rng, 800, 2000), **EVERY_METHOD),
        ours=engine.pvalues(engine.odds_ratio),
        r_code=f"exact2x2::exact2x2({R_TABLE}, or = odds, conf.int = FALSE, {R_METHOD})$p.value",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="exact2x2::exact2x2",
        quantity="Sterne's and Blaker's limits",
        cases=_jumping,
        ours=engine.limits(engine.odds_ratio),
        r_code=f"exact2x2::exact2x2({R_TABLE}, conf.level = level, {R_METHOD})$conf.int",
        tolerance=GRID,
        definition=definitions.LIMITS,
    ),
    Comparison(
        function="exact2x2::exact2x2",
        quantity="mid-p limits",
        cases=lambda rng: with_random(rng, cases.tables(rng, 200, 200), **MIDP),
        ours=engine.limits(engine.odds_ratio),
        r_code=f"exact2x2::exact2x2({R_TABLE}, conf.level = level, {R_METHOD})$conf.int",
        tolerance=ODDS_RATIO_SEARCH,
        definition=definitions.LIMITS,
    ),
    Comparison(
        function="exact2x2::exact2x2",
        quantity="McNemar's p-value of every method",
        cases=lambda rng: _pairs(rng, EVERY_METHOD),
        ours=engine.pvalues(engine.paired_odds_ratio),
        r_code=f"exact2x2::exact2x2({R_PAIRS}, or = r, {R_METHOD})$p.value",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="exact2x2::exact2x2",
        quantity="McNemar's central limits",
        cases=lambda rng: _pairs(rng, CENTRAL),
        ours=engine.limits(engine.paired_odds_ratio),
        r_code=f"exact2x2::exact2x2({R_PAIRS}, conf.level = level, {R_METHOD})$conf.int",
        tolerance=ROUNDING,
    ),
)
