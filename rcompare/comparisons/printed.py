"""The printed form of `exactstat.rcompat`, against R's own."""

import math

from numpy.random import Generator

from exactstat import rcompat
from exactstat.rcompat.number_format import format_vector
from rcompare import cases
from rcompare.cases import LEVELS, pick, with_random
from rcompare.model import Case, Comparison, one_by_one
from rcompare.tolerances import same_text

OPTIONS = {"alternative": ("two.sided", "t", "less", "l", "gr"), "level": (*LEVELS, 0.975)}
# R's data line quotes the call, so each call is built with its values written out.
PRINT = """
    # R's p-value is TRUE or FALSE at the ends of the range, and its last bit would decide how a
    # tie such as 0.015625 is rounded.
    result$p.value <- signif(as.numeric(result$p.value), 12)
    capture.output(print(result))
"""
PRECISE = """
    precise <- function(test) {
        exact <- list(uniroot = function(...) stats::uniroot(..., tol = 1e-300))
        environment(test) <- list2env(exact, parent = environment(test))
        test
    }
"""
SAME_PRINT = same_text("R's p-value is made a number of 12 digits before it is printed.")
SAME_PRECISE_PRINT = same_text("R's own code is run with uniroot held to full precision.")


def _proportions(rng: Generator) -> list[Case]:
    drawn = cases.extreme_proportions((1, 10**5)) + cases.proportions(rng, 200, 1e6)
    return with_random(rng, drawn, as_pair=(0, 0, 1), **OPTIONS)


def _binom_text(x, n, p, as_pair, alternative, level) -> str:
    counts = ([x, n - x], None) if as_pair else (x, n)
    return str(rcompat.binom_test(*counts, p, alternative, level))


def _rates(rng: Generator) -> list[Case]:
    """Times are powers of 2, so that r T is exact and R's lost tie (see `stats`) does not arise."""

    def draw() -> Case:
        time, mean = 2.0 ** int(rng.integers(-12, 22)), cases.log_uniform(rng, 0.01, 1e6)
        return {
            "x": cases.count_near(rng, mean, mean),
            "T": time,
            "r": cases.rounded(mean / time, 4),
        }

    return with_random(rng, [draw() for _ in range(150)], **OPTIONS)


def _rate_pairs(rng: Generator) -> list[Case]:
    empty = [{"x": x, "y": 0, "T": 1.0, "U": 4.0, "r": 1.0} for x in (0, 1)]
    return with_random(rng, empty + cases.rate_pairs(rng, 150, 1e5), **OPTIONS)


def _tables(rng: Generator) -> list[Case]:
    tables = cases.tables(rng, 100, 1000)
    tables += [table | {"odds": odds} for table in tables[:3] for odds in (0.0, math.inf)]
    options = {"as_factors": (0, 0, 1), "conf_int": (1, 1, 0)}
    return [
        # With an empty margin a factor would have one level, which both sides refuse.
        case | {"as_factors": case["as_factors"] * _has_four_margins(**case)}
        for case in with_random(rng, tables, **options, **OPTIONS)
    ]


def _has_four_margins(a, b, c, d, **_) -> bool:
    return min(a + b, c + d, a + c, b + d) > 0


def _fisher_text(a, b, c, d, odds, as_factors, conf_int, alternative, level) -> str:
    data = ([[a, b], [c, d]],)
    if as_factors:
        data = (
            ["placebo"] * (c + d) + ["drug"] * (a + b) + [None],
            [1] * d + [0] * c + [1] * b + [0] * a + [1],
        )
    options = {"alternative": alternative, "conf_int": conf_int, "conf_level": level}
    return str(rcompat.fisher_test(*data, or_=odds, **options))


def _number_pairs(rng: Generator) -> list[Case]:
    def number() -> float:
        value = cases.log_uniform(rng, *pick(rng, ((1e-8, 1e8), (1e-8, 1e8), (1e-120, 1e120))))
        almost = 10.0 ** int(rng.integers(-6, 16)) * (1 - 10.0 ** -int(rng.integers(3, 12)))
        short = cases.rounded(value, int(rng.integers(1, 4)))
        return pick(rng, (value, value, short, short, almost, 0.0, math.inf))

    return [{"values": [number(), number()], "digits": pick(rng, (4, 5, 7))} for _ in range(3000)]


COMPARISONS = (
    Comparison(
        function="binom.test",
        quantity="printed text",
        cases=_proportions,
        ours=one_by_one(_binom_text),
        r_code="""
            counts <- if (as_pair) list(call("c", x, n - x)) else list(x, n)
            options <- list(p = p, alternative = alternative, conf.level = level)
            result <- do.call(binom.test, c(counts, options))
        """
        + PRINT,
        tolerance=SAME_PRINT,
    ),
    Comparison(
        function="poisson.test",
        quantity="printed text of one rate",
        cases=_rates,
        ours=one_by_one(lambda level, **case: str(rcompat.poisson_test(**case, conf_level=level))),
        r_code="result <- do.call(poisson.test, list(x, T, r, alternative, level))" + PRINT,
        tolerance=SAME_PRINT,
    ),
    Comparison(
        function="poisson.test",
        quantity="printed text of two rates",
        cases=_rate_pairs,
        ours=one_by_one(
            lambda x, y, T, U, r, alternative, level: str(
                rcompat.poisson_test([x, y], [T, U], r, alternative, level)
            )
        ),
        r_code="""
            data <- list(call("c", x, y), call("c", T, U))
            result <- do.call(poisson.test, c(data, r, alternative, level))
            if (r != 1) result$parameter[] <- (x + y) * r * T / (r * T + U)
        """
        + PRINT,
        tolerance=same_text(
            "R's expected count is wrong unless r is 1, and is put right before it is printed."
        ),
    ),
    Comparison(
        function="fisher.test",
        quantity="printed text",
        cases=_tables,
        ours=one_by_one(_fisher_text),
        r_code=PRECISE
        + """
            x <- c(rep(c("placebo", "drug"), c(c + d, a + b)), NA)
            y <- c(rep(c(1, 0, 1, 0), c(d, c, b, a)), 1)
            table <- call("rbind", call("c", a, b), call("c", c, d))
            data <- if (as_factors) alist(x, y) else list(table)
            result <- do.call(precise(fisher.test), c(data, list(
                or = odds, alternative = alternative, conf.int = conf_int, conf.level = level
            )))
        """
        + PRINT,
        tolerance=SAME_PRECISE_PRINT,
    ),
    Comparison(
        function="format",
        quantity="pairs of numbers",
        cases=_number_pairs,
        ours=one_by_one(lambda values, digits: "\n".join(format_vector(values, digits))),
        r_code="format(values, digits = digits)",
        tolerance=same_text("Every number in a printed test is laid out by this rule."),
    ),
)
