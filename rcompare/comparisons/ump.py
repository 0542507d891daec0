"""The UMPU test, the fuzzy p-value and the fuzzy interval, against the `ump` package."""

import math

import numpy as np
from numpy.random import Generator

from exactstat import rcompat
from rcompare import cases, definitions, exact
from rcompare.cases import pick, with_random
from rcompare.model import Answer, Case, Comparison, Definition, KnownFault, Tolerance, one_by_one
from rcompare.tolerances import absolute, largest_gap

GRID_STEP = 1e-4


def phi_cases(rng: Generator, count: int = 4000) -> list[Case]:
    extremes = [
        (n, p, alpha)
        for n in (1, 2, 10, 10**6)
        for p in (0.0, 0.3, 0.5, 1.0)
        for alpha in (0.0, 0.05, 0.9, 1.0)
    ]
    drawn = [
        (cases.size(rng, 1e6), cases.probability(rng), _alpha(rng))
        for _ in range(count - len(extremes))
    ]
    tests = extremes + drawn
    return [
        {"x": _telling_counts(n, p, ends), "n": n, "p": p, "alpha": alpha}
        for (n, p, alpha), ends in zip(tests, _equal_tailed_ends(*np.transpose(tests)), strict=True)
    ]


def _alpha(rng: Generator) -> float:
    return pick(rng, (0.05, 0.01, 0.1, rng.random(), cases.log_uniform(rng, 1e-6, 0.1)))


def _equal_tailed_ends(n: np.ndarray, p: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    """These lie beside the UMPU test's ends, and are found without exactstat."""
    from scipy.stats import binom  # slow to import, and not needed when ump is missing

    return binom.ppf([alpha / 2, 1 - alpha / 2], n, p).T


def _telling_counts(n: int, p: float, ends: np.ndarray) -> list[int]:
    """The ends of the support, the mean, and the counts about each end of the test."""
    near = [int(end) + step for end in ends for step in range(-2, 3)]
    return sorted({x for x in (0, 1, round(n * p), n - 1, n, *near) if 0 <= x <= n})


def _exact_phi(x: int, n: int, p: float, alpha: float) -> float:
    return exact.umpu(exact.binomial(n, exact.odds_of(p), x), alpha)[x]


def _is_umpu(answer: Answer, case: Case) -> bool:
    wanted = exact.binomial_umpu(case["n"], case["p"], case["alpha"], case["x"])
    return largest_gap(answer, np.array(wanted, float)) <= 1e-12 + 5e-16 * case["n"]


def fuzzy_pvalue_cases(rng: Generator, count: int = 500) -> list[Case]:
    chosen = [{"x": 5, "n": 10, "p": 0.2}, {"x": 3, "n": 10, "p": 0.4}, {"x": 5, "n": 10, "p": 0.5}]
    return chosen + cases.proportions(rng, count - len(chosen), 1000)


def _knots(x, n, p) -> Answer:
    result = rcompat.arpv_binom(x, n, p, plot=False)
    return np.r_[result.alpha, result.phi]


def _cdf_gap(ours: Answer, theirs: Answer, _: Case) -> float:
    """The largest gap between two cdfs, each given as knots and then values, is at some knot."""
    curves = np.split(ours, 2), np.split(theirs, 2)
    if not theirs.size or not np.isfinite(theirs).all():
        return math.inf
    knots = np.concatenate([alpha for alpha, _ in curves])
    return largest_gap(*(np.interp(knots, alpha, phi) for alpha, phi in curves))


def fuzzy_interval_cases(rng: Generator, count: int = 60) -> list[Case]:
    chosen = [{"x": x, "n": 10, "alpha": 0.05} for x in (0, 1, 4, 9, 10)]
    sizes = [cases.size(rng, 300) for _ in range(count - len(chosen))]
    drawn = [{"x": int(rng.integers(n + 1)), "n": n} for n in sizes]
    return chosen + with_random(rng, drawn, alpha=(0.01, 0.05, 0.1, 0.5))


def _fuzzy_limits(x, n, alpha) -> Answer:
    result = rcompat.fci_binom(x, n, alpha, p=[], plot=False)
    return [*(result.core or (math.nan, math.nan)), *result.support]


def _limits_gap(ours: Answer, theirs: Answer, _: Case) -> float:
    """An empty core differs from another by that one's width."""
    cores = ours[:2], theirs[:2]
    if np.isnan(cores).any():
        core_gap = np.nansum([high - low for low, high in cores])
    else:
        core_gap = largest_gap(*cores)
    # A limit on a grid point is a whole step away, give or take the last bit.
    return round(float(max(core_gap, largest_gap(ours[2:], theirs[2:]))), 14)


def _are_fuzzy_limits(answer: Answer, case: Case) -> bool:
    def phi(p: float) -> float:
        return _exact_phi(case["x"], case["n"], p, case["alpha"])

    def bound(inside, low: float, high: float) -> bool:
        return all(definitions.crosses(inside, *end, case) for end in ((low, -1), (high, 1)))

    core, support = answer[:2], answer[2:]
    if np.isnan(core).all():
        # A core would hold the p at which the mean is x.
        centre = min(max(case["x"] / case["n"], 1e-9), 1 - 1e-9)
        right_core = all(phi(definitions.beside(centre, side, case)) > 0 for side in (-1, 1))
    elif core[0] == core[1]:
        beside = (phi(definitions.beside(core[0], side, case)) for side in (-1, 1))
        right_core = phi(core[0]) < 1e-12 and all(each > 0 for each in beside)
    else:
        right_core = bound(lambda p: phi(p) == 0, *core)
    return right_core and bound(lambda p: phi(p) < 1 - exact.mpf(1e-30), *support)


PHI = Comparison(
    function="ump::umpu.binom",
    quantity="phi about both ends of the test",
    cases=phi_cases,
    ours=one_by_one(rcompat.umpu_binom),
    r_code="ump::umpu.binom(x, n, p, alpha)",
    tolerance=absolute(1e-9, "ump accepts a γ that is outside [0, 1] by its `tol`, 1e-9."),
    r_fault=KnownFault(
        "It finds γ as a difference of terms up to n times as large, and loses digits. It also "
        "starts from qbinom, which in R 4.2.2 can be wrong for a large n with p near 1, and then "
        "stops at its iteration limit.",
        Definition(
            "φ is that of the test of size α whose tails have equal moments, to 1e-12 + 5e-16 n: "
            "the last digit of p moves the mean by 1e-16 n.",
            _is_umpu,
        ),
    ),
)
FUZZY_PVALUE = Comparison(
    function="ump::arpv.binom",
    quantity="cdf of the fuzzy p-value",
    cases=fuzzy_pvalue_cases,
    ours=one_by_one(_knots),
    r_code="unlist(ump::arpv.binom(x, n, p, plot = FALSE))",
    tolerance=Tolerance(
        1e-9,
        "absolute, at the knots of both",
        _cdf_gap,
        "That of umpu.binom. The cdfs are compared because ump can append a flat piece.",
    ),
)
FUZZY_INTERVAL = Comparison(
    function="ump::fci.binom",
    quantity="core and support",
    cases=fuzzy_interval_cases,
    ours=one_by_one(_fuzzy_limits),
    # It only prints its limits. An empty core is "empty" or "[Inf, -Inf]".
    r_code="""
        lines <- capture.output(invisible(ump::fci.binom(x, n, alpha)))[2:3]
        limits <- regmatches(lines, gregexpr("[0-9][-+.0-9e]*", lines))
        unlist(lapply(limits, function(found) as.numeric(found)[1:2]))
    """,
    tolerance=Tolerance(
        GRID_STEP,
        "absolute",
        _limits_gap,
        "ump reads the limits off a grid with this step, so it cannot tell a narrower core from "
        "an empty one.",
    ),
    definition=Definition(
        "φ leaves 0 or reaches 1 within a relative 1e-09 of each limit.",
        _are_fuzzy_limits,
    ),
)
COMPARISONS = (PHI, FUZZY_PVALUE, FUZZY_INTERVAL)
