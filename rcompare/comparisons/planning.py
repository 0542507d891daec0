"""Powers and sample sizes, against `exact2x2`, `exactci` and sums over `poisson.test`."""

from numpy.random import Generator

import exactstat as es
from rcompare.cases import pick
from rcompare.model import Answer, Case, Comparison, one_by_one
from rcompare.tolerances import absolute

_TSMETHOD = 'tsmethod = switch(method, sterne = "minlike", method)'
# These functions take a one-sided alternative to point to the truth.
_STRICT = (
    'sig.level = alpha, alternative = if (sides == 2) "two.sided" else "one.sided", strict = TRUE'
)
_SUMS = absolute(1e-10, "Both sides leave out outcomes whose probability is below about 1e-12.")


def _studies(rng: Generator, count: int, **choices: tuple) -> list[Case]:
    """`first` and `second` are a pair of true values, in either order."""
    choices = {
        "method": ("sterne", "central", "blaker"),
        "alpha": (0.01, 0.05, 0.1),
        "sides": (2, 2, 1),
        **choices,
    }
    studies = [{name: pick(rng, each) for name, each in choices.items()} for _ in range(count)]
    for study in studies:
        study["first"], study["second"] = rng.permutation(study.pop("truth")).tolist()
    return studies


def _test(first: float, second: float, method: str, alpha: float, sides: int) -> dict:
    side = "greater" if first > second else "less"
    return {"method": method, "alpha": alpha, "alternative": "two-sided" if sides == 2 else side}


def _power_in_the_search(n: int, ratio: float, **case) -> Answer:
    plan = es.group_size(case["first"], case["second"], ratio, **_test(**case))
    return plan.powers[plan.sizes == n]


def _precision(rng: Generator) -> Case:
    p, width = round(rng.uniform(0.02, 0.98), 2), round(rng.uniform(0.1, 0.4), 2)
    level = pick(rng, (0.9, 0.95, 0.99))
    n = es.size_for_width(p, width, level=level, method="central").first
    return {"p": p, "width": width, "level": level, "n": n}


def _widths_in_the_search(p: float, width: float, level: float, n: int) -> Answer:
    plan = es.size_for_width(p, width, level=level, method="central")
    return plan.widths[(plan.sizes == n - 1) | (plan.sizes == n)]


COMPARISONS = (
    Comparison(
        function="exact2x2::power2x2",
        quantity="the power of unequal groups, on the curve that the search walks",
        cases=lambda rng: _studies(
            rng,
            24,
            n=(7, 12, 17),
            ratio=(0.5, 1, 1.5, 2),
            truth=((0.1, 0.7), (0.35, 0.8), (0, 0.4)),
        ),
        ours=one_by_one(_power_in_the_search),
        r_code=f"""exact2x2::power2x2(second, first, ceiling(ratio * n), n, {_STRICT},
            {_TSMETHOD}, errbound = 1e-13)$power""",
        tolerance=_SUMS,
    ),
    Comparison(
        function="exact2x2::powerPaired2x2",
        quantity="the power of pairs",
        cases=lambda rng: _studies(
            rng, 24, n=(9, 16, 25), truth=((0.1, 0.4), (0.25, 0.75), (0.02, 0.3))
        ),
        ours=one_by_one(
            lambda n, **case: es.paired_power(n, case["first"], case["second"], **_test(**case))
        ),
        r_code=f"""exact2x2::powerPaired2x2(first, second, n, {_STRICT},
            {_TSMETHOD}, errbound = 1e-13)$power""",
        tolerance=_SUMS,
    ),
    Comparison(
        function="poisson.test",
        quantity="the power of two rates, summed over the counts",
        cases=lambda rng: _studies(
            rng, 16, method=("sterne",), t=(0.5, 1, 2), u=(1, 2), truth=((1, 4), (0, 3), (0.5, 2))
        ),
        ours=one_by_one(
            lambda t, u, **case: es.two_rate_power(
                t, u, case["first"], case["second"], **_test(**case)
            )
        ),
        r_code="""{
            side <- if (sides == 2) "two.sided" else if (first > second) "greater" else "less"
            likely <- function(mean) 0:qpois(1e-13, mean, lower.tail = FALSE)
            both <- expand.grid(x = likely(t * first), y = likely(u * second))[-1, ]
            p <- apply(both, 1, function(counts) poisson.test(counts, c(t, u), 1, side)$p.value)
            sum((p <= alpha) * dpois(both$x, t * first) * dpois(both$y, u * second))
        }""",
        tolerance=_SUMS,
    ),
    Comparison(
        function="exactci::powerBinom",
        quantity="the central interval's expected width, at the size found and at one less",
        cases=lambda rng: [_precision(rng) for _ in range(20)],
        ours=one_by_one(_widths_in_the_search),
        # Its own search stops one short, at the last n whose width is above the target.
        r_code="""sapply(n - 1:0, function(size) {
            exactci::powerBinom(size, type = "cilength", p1 = p, conf.level = level)$cilength
        })""",
        tolerance=absolute(1e-9, "R leaves out counts whose probability is below 1e-10."),
    ),
)
