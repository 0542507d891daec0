"""Two medians and the fuzzy interval of one, against `bpcp` and `fuzzyRankTests`."""

import numpy as np
from numpy.random import Generator

import exactstat as es
from rcompare import cases
from rcompare.cases import pick
from rcompare.model import Case, Comparison, one_by_one
from rcompare.tolerances import relative

ALTERNATIVES = ("two-sided", "less", "greater")
R_SIDE = 'sub("-", ".", alternative)'


def _untied(rng: Generator) -> list[float]:
    """With ties, mdiffmedian.test merges ranks in a way that widens its interval."""
    n = cases.size(rng, 150)
    return pick(rng, (rng.normal(size=n), rng.lognormal(0, 1, n))).tolist()


def _two_groups(rng: Generator) -> list[Case]:
    def draw() -> Case:
        null, level = pick(rng, (0.0, rng.normal())), pick(rng, (0.8, 0.95, 0.99))
        return {"x": _untied(rng), "y": _untied(rng), "null": null, "level": level}

    return [draw() for _ in range(150)]


def _difference(x: list[float], y: list[float], null: float, level: float) -> list[float]:
    test = es.quantile_difference_test(x, y, difference=null)
    sides = (
        es.quantile_difference_test(x, y, difference=null, alternative=side)
        for side in ALTERNATIVES[1:]
    )
    return [test.estimate, *test.confidence_interval(level), *(t.pvalue for t in (test, *sides))]


def _one_group(rng: Generator) -> list[Case]:
    """Each has two values or more: on one, fuzzy.sign.ci fails at a low one-sided level."""
    levels = (0.3, 0.8, 0.95, 0.99)
    draws = [{"x": [0.5, *_untied(rng)], "level": pick(rng, levels)} for _ in range(60)]
    return cases.with_every(draws, alternative=ALTERNATIVES)


def _memberships(x: list[float], level: float, alternative: str) -> np.ndarray:
    ends = np.r_[min(x) - 1, np.sort(x), max(x) + 1]
    fuzzy = es.fuzzy_quantile_interval(x, level=level, alternative=alternative)
    return fuzzy.membership((ends[:-1] + ends[1:]) / 2)


COMPARISONS = (
    Comparison(
        function="bpcp::mdiffmedian.test",
        quantity="estimate, interval and p-values",
        cases=_two_groups,
        ours=one_by_one(_difference),
        r_code="""
            test <- function(side) bpcp::mdiffmedian.test(y, x, null, side, level)
            both <- test("two.sided")
            c(both$estimate, both$conf.int, both$p.value,
              test("less")$p.value, test("greater")$p.value)
        """,
        tolerance=relative(
            1e-12, "R takes each mass as a difference of two cumulative sums.", floor=1
        ),
    ),
    Comparison(
        function="fuzzyRankTests::fuzzy.sign.ci",
        quantity="membership between the values",
        cases=_one_group,
        ours=one_by_one(_memberships),
        r_code=f"""
            fuzzy <- fuzzyRankTests::fuzzy.sign.ci(x, {R_SIDE}, tol = 0, conf.level = level)
            ends <- c(min(x) - 1, sort(x), max(x) + 1)
            middles <- (ends[-1] + ends[-length(ends)]) / 2
            c(0, fuzzy$interval.values, 0)[findInterval(middles, fuzzy$knots) + 1]
        """,
        tolerance=relative(1e-10, "Both sides divide a binomial tail by a mass.", floor=1),
    ),
)
