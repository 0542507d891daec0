"""The size of study that reaches a target power, for each design."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.checks import Floats, as_counts, show, single
from exactstat.discrete.power import power as exact_power
from exactstat.families.binomial import Binomial
from exactstat.families.poisson import Poisson
from exactstat.planning.search import (
    SampleSize,
    Study,
    checked_goal,
    checked_proportion,
    checked_rate,
    checked_ratio,
    checked_step,
)
from exactstat.planning.splits import paired_power, power_of_rates
from exactstat.planning.staircase import power_curve
from exactstat.progress import Progress, ignore_progress

MOST_TRIALS = 5_000_000
MOST_PER_GROUP = 20_000
MOST_PAIRS = 100_000
MOST_EVENTS = 1e12
MOST_SHARED_EVENTS = 1e6  # of two rates together
MOST_STEPS = 100_000  # of their exposure
# A sum over totals smooths the teeth, and each size costs far more, so these searches stop sooner.
_SHORT_REACH = 1.25


def sample_size(
    p0: float,
    p1: float,
    *,
    power: float = 0.8,
    alpha: float = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
    progress: Progress = ignore_progress,
) -> SampleSize:
    """The number of trials with which the test of p0 has this power when the truth is p1.

    49 trials are enough to tell 0.7 from 0.5, but some numbers up to 53 are not:

    >>> plan = sample_size(0.5, 0.7)
    >>> plan.first, plan.stable
    (49, 54)
    """
    p0, p1 = checked_proportion(p0, "p0"), checked_proportion(p1, "p1")
    goal = checked_goal(power, alpha, method, alternative, p1=p1, p0=p0)
    return Study(
        lambda n, **test: exact_power(Binomial(n, p0), Binomial(n, p1), **test),
        MOST_TRIALS,
        f"{MOST_TRIALS:,} trials",
        max(_past_first_teeth(p0, p1), _past_first_teeth(1 - p0, 1 - p1)),
    ).search(goal, progress)


def group_size(
    p1: float,
    p2: float,
    ratio: float = 1.0,
    *,
    power: float = 0.8,
    alpha: float = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
    progress: Progress = ignore_progress,
) -> SampleSize:
    """The size of group 1 with which `fisher_test` tells p1 from p2.

    Group 2 is `ratio` times as large, rounded up, as `second_group_size` gives it.

    >>> group_size(0.7, 0.3).stable
    29
    >>> group_size(0.1, 0.2, ratio=2).first
    157
    """
    p1, p2 = checked_proportion(p1, "p1"), checked_proportion(p2, "p2")
    goal, exact = (
        checked_goal(power, alpha, method, alternative, p1=p1, p2=p2),
        checked_ratio(ratio),
    )

    def power_of(n: Floats, **test: Any) -> Floats:
        n = np.atleast_1d(n)
        others = -(-n.astype(int).astype(object) * exact.numerator // exact.denominator)
        return power_curve(n, others.astype(float), p1, p2, **test)

    found = Study(
        power_of,
        MOST_PER_GROUP,
        f"{MOST_PER_GROUP:,} a group" if exact == 1 else f"{MOST_PER_GROUP:,} in group 1",
        block=1000,
        reach=_SHORT_REACH,
        margin=max(20, math.ceil(20 / exact)),  # in which both groups grow by 20 or more
    ).search(goal, progress)
    if exact == 1:
        return found
    note = f"Sizes are those of group 1. Group 2 is {show(ratio)} times as large, rounded up."
    return replace(found, notes=(note, *found.notes))


def second_group_size(n: int, ratio: float) -> int:
    """`ratio` times n, rounded up. The ratio is the number that was written, not its float.

    >>> second_group_size(50, 1.1), math.ceil(50 * 1.1)
    (55, 56)
    """
    return math.ceil(int(single(as_counts(n, "n"), "n")) * checked_ratio(ratio))


def pairs_needed(
    p10: float,
    p01: float,
    *,
    power: float = 0.8,
    alpha: float = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
    progress: Progress = ignore_progress,
) -> SampleSize:
    """The number of pairs with which `mcnemar_test` tells p10 from p01, as in `paired_power`.

    >>> pairs_needed(0.3, 0.1).stable
    84
    """
    p10, p01 = checked_proportion(p10, "p10"), checked_proportion(p01, "p01")
    goal = checked_goal(power, alpha, method, alternative, p10=p10, p01=p01)
    return Study(
        lambda n, **test: paired_power(n, p10, p01, **test),
        MOST_PAIRS,
        f"{MOST_PAIRS:,} pairs",
        block=500,
        reach=_SHORT_REACH,
    ).search(goal, progress)


def exposure_needed(
    rate0: float,
    rate1: float,
    *,
    power: float = 0.8,
    alpha: float = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
    step: float | None = None,
    progress: Progress = ignore_progress,
) -> SampleSize:
    """The exposure with which the test of rate0 has this power when the truth is rate1.

    Exposures are tried in multiples of `step`, by default a power of ten that gives the answer
    about four digits.

    >>> exposure_needed(1, 2, step=1).stable
    11.0
    """
    rate0, rate1 = checked_rate(rate0, "rate0"), checked_rate(rate1, "rate1")
    goal = checked_goal(power, alpha, method, alternative, rate1=rate1, rate0=rate0)
    step = checked_step(step, _log10_usual_exposure(rate0, rate1))
    return Study(
        lambda t, **test: exact_power(Poisson(t * rate0), Poisson(t * rate1), **test),
        int(min(MOST_TRIALS, MOST_EVENTS / step / max(rate0, rate1))),
        f"1e12 expected events or {MOST_TRIALS:,} steps of {show(step)}",
        _past_first_teeth(rate0 * step, rate1 * step),
        step=step,
    ).search(goal, progress)


def group_exposure(
    rate1: float,
    rate2: float,
    ratio: float = 1.0,
    *,
    power: float = 0.8,
    alpha: float = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
    step: float | None = None,
    progress: Progress = ignore_progress,
) -> SampleSize:
    """The exposure of group 1 with which `rate_ratio_test` tells rate1 from rate2.

    Group 2 has `ratio` times as much. `step` is as in `exposure_needed`.

    >>> group_exposure(2, 1, step=1).stable
    25.0
    """
    rate1, rate2 = checked_rate(rate1, "rate1"), checked_rate(rate2, "rate2")
    goal = checked_goal(power, alpha, method, alternative, rate1=rate1, rate2=rate2)
    ratio = float(checked_ratio(ratio))
    step = checked_step(step, _log10_usual_exposure(rate1, rate2) + math.log10(1 + 1 / ratio))
    found = Study(
        lambda t, **test: power_of_rates(t, ratio, rate1, rate2, **test),
        int(min(MOST_STEPS, MOST_SHARED_EVENTS / step / (rate1 + ratio * rate2))),
        f"{MOST_SHARED_EVENTS:,.0f} expected events or {MOST_STEPS:,} steps of {show(step)}",
        block=200,
        reach=_SHORT_REACH,
        step=step,
    ).search(goal, progress)
    if ratio == 1:
        return found
    note = f"Exposures are those of group 1. Group 2 has {show(ratio)} times as much."
    return replace(found, notes=(note, *found.notes))


def _log10_usual_exposure(first: float, second: float) -> float:
    """2 over the squared gap between the roots is the usual answer at 80% power and α = 0.05."""
    gap = abs(second - first) / (math.sqrt(second) + math.sqrt(first))
    return math.log10(2) - 2 * math.log10(gap)


def _past_first_teeth(null: float, true: float) -> float:
    """A size by which, for rare events, the critical value has moved or can no longer matter.

    The first teeth are the deepest, and can lie far beyond twice the first size that is enough.
    """
    return 1 / max(null / 5, true / 25, 1e-300)
