"""Every exact method for proportions and rates, against the `exactci` package."""

from exactstat.rcheck.tolerances import EXACTCI_GRID, UNIROOT_TOL
from rcompare import cases, definitions
from rcompare.cases import ALTERNATIVES, LEVELS, with_random
from rcompare.comparisons import engine
from rcompare.comparisons.stats import LOST_TIE
from rcompare.model import Comparison, KnownFault, Tolerance
from rcompare.tolerances import ROUNDING, absolute, on_scale

# exactci and exact2x2 name the methods alike.
R_METHOD = """
    alternative = alternative, midp = method == "midp",
    tsmethod = switch(method, sterne = "minlike", midp = "central", method)
"""
EVERY_METHOD = {
    "method": ("sterne", "central", "blaker", "midp"),
    "alternative": ("two.sided", *ALTERNATIVES),
}
JUMPING = {"method": ("sterne", "blaker"), "alternative": ["two.sided"], "level": LEVELS[1:]}
MIDP = {"method": ["midp"], "alternative": ALTERNATIVES, "level": LEVELS[1:]}
GRID = absolute(EXACTCI_GRID, "R refines a grid to its `tol`, 1e-5, and then rounds to 4 decimals.")
NARROW_PIECE = [
    {"x": 59, "n": 355, "p": 0.5, "method": "blaker", "alternative": "two.sided", "level": 0.95}
]


def _in_events(limit: float, reason: str) -> Tolerance:
    scale = "absolute in the expected count"
    return on_scale(limit, scale, lambda rates, case: rates * case["T"], reason)


COMPARISONS = (
    Comparison(
        function="exactci::binom.exact",
        quantity="p-value of every method",
        cases=lambda rng: with_random(rng, cases.proportions(rng, 600, 300), **EVERY_METHOD),
        ours=engine.pvalues(engine.proportion),
        r_code=f"exactci::binom.exact(x, n, p, {R_METHOD})$p.value",
        tolerance=ROUNDING,
    ),
    Comparison(
        function="exactci::binom.exact",
        quantity="Sterne's and Blaker's limits",
        cases=lambda rng: (
            NARROW_PIECE + with_random(rng, cases.proportions(rng, 300, 300), **JUMPING)
        ),
        ours=engine.limits(engine.proportion),
        r_code=f"exactci::binom.exact(x, n, conf.level = level, {R_METHOD})$conf.int",
        tolerance=GRID,
        definition=definitions.LIMITS,
    ),
    Comparison(
        function="exactci::binom.exact",
        quantity="mid-p limits",
        cases=lambda rng: with_random(rng, cases.proportions(rng, 200, 300), **MIDP),
        ours=engine.limits(engine.proportion),
        r_code=f"exactci::binom.exact(x, n, conf.level = level, {R_METHOD})$conf.int",
        tolerance=absolute(UNIROOT_TOL, "R calls uniroot with its default tol."),
        definition=definitions.LIMITS,
    ),
    Comparison(
        function="exactci::poisson.exact",
        quantity="p-value of every method",
        cases=lambda rng: with_random(rng, cases.rates(rng, 600, 300), **EVERY_METHOD),
        ours=engine.pvalues(engine.rate),
        r_code=f"exactci::poisson.exact(x, T, r, {R_METHOD})$p.value",
        tolerance=ROUNDING,
        r_fault=LOST_TIE,
    ),
    Comparison(
        function="exactci::poisson.exact",
        quantity="Sterne's and Blaker's limits",
        cases=lambda rng: with_random(rng, cases.rates(rng, 200, 300), **JUMPING),
        ours=engine.limits(engine.rate),
        r_code=f"exactci::poisson.exact(x, T, conf.level = level, {R_METHOD})$conf.int",
        tolerance=_in_events(1e-5, "R calls uniroot with tol = 1e-5."),
        definition=definitions.LIMITS,
        r_fault=KnownFault(
            "It takes the first crossing of α that it meets, or that of one tail alone, and so "
            "misses a piece of the set that lies further out.",
            definitions.OUTERMOST_LIMITS,
        ),
    ),
    Comparison(
        function="exactci::poisson.exact",
        quantity="mid-p limits",
        cases=lambda rng: with_random(rng, cases.rates(rng, 200, 300), **MIDP),
        ours=engine.limits(engine.rate),
        r_code=f"exactci::poisson.exact(x, T, conf.level = level, {R_METHOD})$conf.int",
        tolerance=_in_events(UNIROOT_TOL, "R calls uniroot with its default tol."),
        definition=definitions.LIMITS,
    ),
    Comparison(
        function="exactci::poisson.exact",
        quantity="p-value of two rates",
        cases=lambda rng: with_random(rng, cases.rate_pairs(rng, 300, 300), **EVERY_METHOD),
        ours=engine.pvalues(engine.rate_ratio),
        r_code=f"exactci::poisson.exact(c(x, y), c(T, U), r, {R_METHOD})$p.value",
        tolerance=ROUNDING,
    ),
)
