"""Differences and ratios of two groups, against `exact2x2` and `ratesci`."""

from collections.abc import Callable
from functools import partial

import mpmath as mp
import numpy as np
from numpy.random import Generator

import exactstat as es
from rcompare import cases
from rcompare import contrast_definitions as defined
from rcompare.cases import ALTERNATIVES, pick, with_random
from rcompare.model import Answer, Case, Comparison, Definition, KnownFault, Tolerance, one_by_one
from rcompare.tolerances import absolute, largest_gap, relative

LEVELS = (0.8, 0.9, 0.95, 0.99)
Tail = Callable[[Case, float, bool], float]  # the p-value of a null value: `greater` if true


def _risks(count: int, largest: float, *hard: tuple[int, ...]) -> Callable[[Generator], list[Case]]:
    def draw(rng: Generator) -> list[Case]:
        tables = cases.tables(rng, count + len(cases.HARD_TABLES), largest)[-count:]
        drawn = with_random(
            rng, tables, ratio=(False, True), alternative=ALTERNATIVES, level=LEVELS
        )
        for case in drawn:
            odds = case.pop("odds")
            case["null"] = odds if case["ratio"] else round((odds - 1) / (odds + 1) / 2, 2)
        usual = {"ratio": False, "alternative": "two.sided", "level": 0.95, "null": 0.0}
        return [dict(zip("abcd", cells, strict=True)) | usual for cells in hard] + drawn

    return draw


def _pairs(rng: Generator) -> list[Case]:
    def draw() -> Case:
        n = cases.size(rng, 500)
        b, c, _ = rng.multinomial(n, rng.dirichlet([1, 1, 2])).tolist()
        return {"b": b, "c": c, "n": n, "null": pick(rng, (0.0, round(rng.uniform(-0.4, 0.4), 2)))}

    return with_random(rng, [draw() for _ in range(120)], alternative=ALTERNATIVES, level=LEVELS)


def _risk_test(method, a, b, c, d, null, ratio, alternative, **_) -> es.ContrastTest:
    test = es.risk_ratio_test if ratio else es.risk_difference_test
    return test([[a, b], [c, d]], null, method=method, alternative=alternative.replace(".", "-"))


def _pair_test(b, c, n, null, alternative, **_) -> es.ContrastTest:
    table = [[n - b - c, b], [c, 0]]
    return es.paired_difference_test(table, null, alternative=alternative.replace(".", "-"))


def _risk_tail(greater: Callable[..., float]) -> Tail:
    def tail(case: Case, null: float, upwards: bool) -> float:
        a, b, c, d, ratio = (case[name] for name in (*"abcd", "ratio"))
        if upwards:
            return greater(a, b, c, d, null, ratio)
        return greater(c, d, a, b, 1 / null if ratio else -null, ratio)

    return tail


def _pair_tail(case: Case, null: float, upwards: bool) -> float:
    b, c, n = case["b"], case["c"], case["n"]
    return defined.melded_pairs(b, c, n, null) if upwards else defined.melded_pairs(c, b, n, -null)


def _sides(case: Case) -> list[bool]:
    return {"two.sided": [True, False], "greater": [True], "less": [False]}[case["alternative"]]


def _is_pvalue(tail: Tail, answer: Answer, case: Case) -> bool:
    with mp.workdps(25):
        tails = [float(tail(case, case["null"], side)) for side in _sides(case)]
    return bool(np.isclose(answer[0], min(1, len(tails) * min(tails)), rtol=1e-7, atol=0))


def _are_limits(tail: Tail, beyond: tuple[float, ...], answer: Answer, case: Case) -> bool:
    """Each limit is not rejected just inside, and is rejected at each distance beyond."""
    alpha, ratio = (1 - case["level"]) / len(_sides(case)), case.get("ratio")
    for side in _sides(case):
        limit, outwards = (answer[0], -1) if side else (answer[1], 1)
        limit = np.clip(limit, *((1e-30, 1e30) if ratio else (-1, 1)))
        for distance in (-1e-6, *beyond):
            null = limit + outwards * distance * (limit if ratio else 1 - abs(limit) + 1e-3)
            if not (1e-30 < null < 1e30 if ratio else abs(null) < 1):
                continue
            with mp.workdps(25):
                if (tail(case, float(null), side) > alpha) != (distance < 0):
                    return False
    return True


def _pvalues(function: str, test: Callable[..., es.ContrastTest], tail: Tail, fault: str, **rest):
    definition = Definition("The p-value is the one defined.", partial(_is_pvalue, tail))
    return Comparison(
        function=function,
        quantity="p-value",
        ours=one_by_one(lambda **case: test(**case).pvalue),
        r_fault=KnownFault(fault, definition),
        **rest,
    )


def _limits(function: str, test: Callable[..., es.ContrastTest], tail: Tail, fault: str, **rest):
    definition = Definition(
        "Values just inside a limit are not rejected, and those beyond it are.",
        partial(_are_limits, tail, rest.pop("beyond", (1e-6,))),
    )
    return Comparison(
        function=function,
        quantity="limits",
        ours=one_by_one(lambda **case: test(**case).confidence_interval(case["level"])),
        r_fault=KnownFault(fault, definition),
        **rest,
    )


def _searched(limit: float, reason: str) -> Tolerance:
    def measure(ours: Answer, theirs: Answer, case: Case) -> float:
        if case.get("ratio"):
            ours, theirs = 1 - 1 / (1 + ours), 1 - 1 / (1 + theirs)
        return largest_gap(ours, theirs) / (ours[1] - ours[0])

    scale = "share of the interval's width, with a ratio taken as ratio/(1 + ratio)"
    return Tolerance(limit, scale, measure, reason)


# exact2x2 compares its second group with its first.
_GROUPS = (
    'c, c + d, a, a + b, parmtype = if (ratio) "ratio" else "difference", nullparm = null, '
    "alternative = alternative, conf.level = level"
)
_MELD = f"exact2x2::binomMeld.test({_GROUPS})"
_UNCONDITIONAL = f'exact2x2::uncondExact2x2({_GROUPS}, method = "score"'
_PAIRS = "exact2x2::mcnemarExactDP(b, b + c, n, null, alternative, level)"
_SCORE = """side <- match(alternative, c("two.sided", "less", "greater"))
found <- ratesci::scoreci(a, a + b, c, c + d, contrast = if (ratio) "RR" else "RD", skew = FALSE,
  theta0 = null, level = if (side == 1) level else 2 * level - 1, precis = 10, warn = FALSE)
"""
_SCORE_PVALUE = """z <- found$pval[, "scorenull"]
c(2 * pnorm(-abs(z)), pnorm(z), pnorm(-z))[side]"""
_SCORE_LIMITS = """c(if (side == 2) ifelse(ratio, 0, -1) else found$estimates[, "lower"],
  if (side == 3) ifelse(ratio, Inf, 1) else found$estimates[, "upper"])"""

_MELDED_RISKS = (
    "exact2x2::binomMeld.test",
    partial(_risk_test, "melded"),
    _risk_tail(defined.melded),
)
_MELDED_PAIRS = "exact2x2::mcnemarExactDP", _pair_test, _pair_tail
_SCORES = "ratesci::scoreci", partial(_risk_test, "normal"), _risk_tail(defined.normal)
_SUPREMA = (
    "exact2x2::uncondExact2x2",
    partial(_risk_test, "unconditional"),
    _risk_tail(defined.unconditional),
)
_RARE = (30, 999_970, 10, 999_990)
_INTEGRATE = absolute(2.0**-13, "R calls integrate with its default tolerance.")
_UNIROOT = _searched(2e-3, "R calls uniroot with its default tol, on such an integral.")
_MISSED_PEAK = "Its integral misses part of a narrow peak, or its root search stops early."
_CUBIC = "Its closed form for the likeliest risks loses digits where two roots meet."

COMPARISONS = (
    _pvalues(
        *_MELDED_RISKS,
        _MISSED_PEAK,
        cases=_risks(300, 300, _RARE),
        r_code=f"{_MELD}$p.value",
        tolerance=_INTEGRATE,
    ),
    _limits(
        *_MELDED_RISKS,
        _MISSED_PEAK,
        cases=_risks(150, 300, _RARE),
        r_code=f"{_MELD}$conf.int",
        tolerance=_UNIROOT,
    ),
    _pvalues(
        *_MELDED_PAIRS, _MISSED_PEAK, cases=_pairs, r_code=f"{_PAIRS}$p.value", tolerance=_INTEGRATE
    ),
    _limits(
        *_MELDED_PAIRS, _MISSED_PEAK, cases=_pairs, r_code=f"{_PAIRS}$conf.int", tolerance=_UNIROOT
    ),
    _pvalues(
        *_SCORES,
        _CUBIC,
        cases=_risks(100, 1e5),
        r_code=_SCORE + _SCORE_PVALUE,
        tolerance=relative(1e-6, "ratesci rounds the likeliest risks to ten decimals."),
    ),
    _limits(
        *_SCORES,
        _CUBIC,
        cases=_risks(60, 1e5),
        r_code=_SCORE + _SCORE_LIMITS,
        tolerance=_searched(1e-6, "ratesci bisects to ten decimals, with rounded risks."),
    ),
    _pvalues(
        *_SUPREMA,
        "It loses a tie between scores, or its grid of 100 points misses the highest peak.",
        cases=_risks(120, 40, (20, 26, 31, 93)),
        r_code=f"{_UNCONDITIONAL})$p.value",
        tolerance=relative(1e-3, "R takes the greatest of 100 points of the null line."),
    ),
    _limits(
        *_SUPREMA,
        "Its grid misses the outermost stretch that is not rejected, or the highest peak.",
        cases=_risks(14, 12, (0, 16, 15, 57)),
        r_code=f"{_UNCONDITIONAL}, conf.int = TRUE)$conf.int",
        tolerance=_searched(1e-3, "R takes the greatest of 100 points of each null line."),
        beyond=(1e-6, *np.geomspace(1e-4, 0.5, 40)),
    ),
)
