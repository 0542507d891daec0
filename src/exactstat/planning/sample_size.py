"""The size of study that reaches a target power."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

import numpy as np

from exactstat.checks import (
    Floats,
    as_finite,
    as_fraction,
    as_nonnegative,
    as_positive,
    as_probabilities,
    show,
    single,
)
from exactstat.discrete.methods import UMPU, AnyTest, checked_test
from exactstat.discrete.power import power as exact_power
from exactstat.errors import InputError
from exactstat.families.binomial import Binomial
from exactstat.families.poisson import Poisson
from exactstat.planning.two_groups import two_group_power
from exactstat.progress import Progress, ignore_progress
from exactstat.text import Field

MOST_TRIALS = 5_000_000
MOST_PER_GROUP = 20_000
MOST_EVENTS = 1e12
_WRONG_WAY = {
    "greater": "{name} {got!r} looks the wrong way, so the power cannot be reached: "
    "{first} = {value} is greater than {other} = {other_value}",
    "less": "{name} {got!r} looks the wrong way, so the power cannot be reached: "
    "{first} = {value} is less than {other} = {other_value}",
}


@dataclass(frozen=True)
class SampleSize:
    """Power saw-tooths, so a study's size is two numbers.

    `first` is the least size that reaches the target, and from `stable` on every size does, as
    far as `horizon`, where the search stopped. `sizes` and `powers` are the curve it walked.
    """

    first: Any
    stable: Any
    horizon: Any
    sizes: Floats = field(repr=False, compare=False)
    powers: Floats = field(repr=False, compare=False)
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Plan:
    """A search over the sizes 1, 2, …; `power_of(sizes, alpha=, method=, alternative=)`."""

    power_of: Callable[..., Any]
    most: int
    too_large: str
    least_horizon: float = 0
    block: int = 100_000
    reach: float = 2.0  # the horizon, as a multiple of the stable size

    def search(
        self,
        target: float,
        alpha: float,
        test: AnyTest,
        alternative: str,
        side: str,
        progress: Progress,
    ) -> SampleSize:
        target -= 1e-12  # an exact tie must not be lost to rounding

        def best(n: int) -> Any:
            return self.power_of(n, alpha=alpha, method=UMPU.key, alternative=side)

        # No test of level α beats the one-sided randomized one, whose power never falls with n.
        bound = bisect_left(range(self.most + 1), target - 1e-9, lo=1, key=best)
        if bound > self.most:
            raise InputError(self.too_large, argument="power")
        start = bound if bound > 200 and test.exact else 1
        blocks: list[Floats] = []
        done, stable = start - 1, start
        least = math.ceil(min(self.least_horizon, self.reach * self.most))
        while done < (horizon := max(math.ceil(self.reach * stable) + 20, least)):
            progress((done - start + 1) / (max(1.3 * self.reach * bound, horizon) + 1 - start))
            sizes = np.arange(done + 1, min(done + self.block, max(horizon, bound)) + 1)
            blocks.append(
                self.power_of(sizes, alpha=alpha, method=test.key, alternative=alternative)
            )
            short = sizes[blocks[-1] < target]
            done, stable = int(sizes[-1]), int(short[-1]) + 1 if short.size else stable
            if stable > self.most:
                raise InputError(self.too_large, argument="power")
        powers = np.concatenate(blocks)
        first = start + int(np.argmax(powers >= target))
        return SampleSize(first, stable, done, np.arange(start, done + 1.0), powers)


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
    p0, p1 = _proportion(p0, "p0"), _proportion(p1, "p1")
    goal = _goal(power, alpha, method, alternative, p1=p1, p0=p0)
    plan = _Plan(
        lambda n, **test: exact_power(Binomial(n, p0), Binomial(n, p1), **test),
        MOST_TRIALS,
        _beyond(f"{MOST_TRIALS:,} trials"),
        max(_past_first_teeth(p0, p1), _past_first_teeth(1 - p0, 1 - p1)),
    )
    return _with_horizon(plan.search(*goal, progress))


def group_size(
    p1: float,
    p2: float,
    *,
    power: float = 0.8,
    alpha: float = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
    progress: Progress = ignore_progress,
) -> SampleSize:
    """The size of each of two equal groups with which `fisher_test` tells p1 from p2.

    >>> group_size(0.7, 0.3).stable
    29
    """
    p1, p2 = _proportion(p1, "p1"), _proportion(p2, "p2")
    goal = _goal(power, alpha, method, alternative, p1=p1, p2=p2)
    plan = _Plan(
        lambda n, **test: two_group_power(n, n, p1, p2, **test),
        MOST_PER_GROUP,
        _beyond(f"{MOST_PER_GROUP:,} a group"),
        block=100,
        # The sum over totals smooths the teeth, and each size costs far more.
        reach=1.25,
    )
    return _with_horizon(plan.search(*goal, progress))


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
    rate0, rate1 = _rate(rate0, "rate0"), _rate(rate1, "rate1")
    goal = _goal(power, alpha, method, alternative, rate1=rate1, rate0=rate0)
    if step is None:
        # 2 over the squared gap between the roots is the usual answer at 80% power and α = 0.05.
        gap = abs(rate1 - rate0) / (math.sqrt(rate1) + math.sqrt(rate0))
        step = 10.0 ** min(300, math.floor(math.log10(2) - 2 * math.log10(gap)) - 3)
    unit = single(as_positive(step, "step"), "step")
    most = int(min(MOST_TRIALS, MOST_EVENTS / unit / max(rate0, rate1)))
    plan = _Plan(
        lambda n, **test: exact_power(Poisson(n * unit * rate0), Poisson(n * unit * rate1), **test),
        most,
        _beyond(f"1e12 expected events or {MOST_TRIALS:,} steps of {show(unit)}"),
        _past_first_teeth(rate0 * unit, rate1 * unit),
    )
    found = plan.search(*goal, progress)
    first, stable, horizon = (
        float(steps * Decimal(repr(unit))) for steps in (found.first, found.stable, found.horizon)
    )
    note = f"Exposures were tried in steps of {show(unit)}."
    return _with_horizon(
        SampleSize(first, stable, horizon, found.sizes * unit, found.powers, (note,))
    )


def _past_first_teeth(null: float, true: float) -> float:
    """A size by which, for rare events, the critical value has moved or can no longer matter.

    The first teeth are the deepest, and can lie far beyond twice the first size that is enough.
    """
    return 1 / max(null / 5, true / 25, 1e-300)


def _proportion(value: float, name: str) -> float:
    return single(as_probabilities(value, name), name)


def _rate(value: float, name: str) -> float:
    return single(as_nonnegative(as_finite(value, name), name), name)


def _goal(
    power: float, alpha: float, method: str, alternative: str, **compared: float
) -> tuple[float, float, AnyTest, str, str]:
    """The checked target and test, and the side on which the first value is from the second."""
    test = checked_test(method, alternative)
    power, alpha = as_fraction(power, "power"), as_fraction(alpha, "alpha")
    (name, value), (other_name, other) = compared.items()
    pair = {"other": Field(other_name), "value": show(value), "other_value": show(other)}
    if value == other:
        template = "{name} must differ from {other}: no study can tell {value} from itself"
        raise InputError.about(name, template, **pair)
    side = "greater" if value > other else "less"
    if alternative not in ("two-sided", side):
        raise InputError.about(
            "alternative", _WRONG_WAY[side], got=alternative, first=Field(name), **pair
        )
    return power, alpha, test, alternative, side


def _beyond(limit: str) -> str:
    return f"that power cannot be reached within the limit of {limit}; lower it or widen the effect"


def _with_horizon(found: SampleSize) -> SampleSize:
    note = f"The search stopped at {show(found.horizon)}; larger studies were not checked."
    return replace(found, notes=(*found.notes, note))
