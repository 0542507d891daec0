"""The walk over sizes that every search for a target power makes."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from exactstat.checks import (
    Floats,
    as_finite,
    as_fraction,
    as_nonnegative,
    as_positive,
    as_probabilities,
    require,
    show,
    single,
)
from exactstat.discrete.methods import MID_P, UMPU, AnyTest, checked_test
from exactstat.errors import InputError
from exactstat.progress import Progress
from exactstat.results import Result
from exactstat.text import Field

_WRONG_WAY = {
    "greater": "{name} {got!r} looks the wrong way, so the power cannot be reached: "
    "{first} = {value} is greater than {other} = {other_value}",
    "less": "{name} {got!r} looks the wrong way, so the power cannot be reached: "
    "{first} = {value} is less than {other} = {other_value}",
}


@dataclass(frozen=True)
class SampleSize(Result):
    """Power saw-tooths, so a study's size is two numbers.

    `first` is the least size that reaches the target, and from `stable` on every size does, as
    far as `horizon`, where the search stopped. `sizes` and `powers` are the curve it walked.
    With two groups these are group 1's sizes.
    """

    first: Any
    stable: Any
    horizon: Any
    sizes: Floats = field(repr=False, compare=False)
    powers: Floats = field(repr=False, compare=False)
    notes: tuple[str, ...] = ()


class Goal(NamedTuple):
    power: float
    alpha: float
    test: AnyTest
    alternative: str
    side: str  # on which the truth lies


def checked_goal(
    power: float, alpha: float, method: str, alternative: str, **compared: float
) -> Goal:
    """The side is that on which the first of the `compared` is from the second."""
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
    return Goal(power, alpha, test, alternative, side)


@dataclass(frozen=True)
class Study:
    """Its sizes are 1, 2, … or multiples of `step`; `power_of(sizes, alpha=, method=, …)`."""

    power_of: Callable[..., Any]
    most: int  # in steps, like the rest
    limit: str  # `most`, in words
    least_horizon: float = 0
    block: int = 100_000
    reach: float = 2.0  # the horizon is this multiple of the stable size, and `margin` more
    margin: int = 20
    step: float | None = None

    def search(self, goal: Goal, progress: Progress) -> SampleSize:
        target = goal.power - 1e-12  # an exact tie must not be lost to rounding
        test = {"alpha": goal.alpha, "method": goal.test.key, "alternative": goal.alternative}
        bound = start = self._least_possible(target, goal.alpha, goal.side)
        if not goal.test.exact:
            start = self._least_possible(target, _most_size(goal), goal.side)
        start = start if start > 200 else 1
        blocks: list[Floats] = []
        done, stable = start - 1, start
        least = math.ceil(min(self.least_horizon, self.reach * self.most))
        while done < (horizon := max(math.ceil(self.reach * stable) + self.margin, least)):
            progress((done - start + 1) / (max(1.3 * self.reach * bound, horizon) + 1 - start))
            steps = np.arange(done + 1.0, min(done + self.block, max(horizon, bound)) + 1)
            blocks.append(self.power_of(steps * (self.step or 1), **test))
            short = steps[blocks[-1] < target]
            done, stable = int(steps[-1]), int(short[-1]) + 1 if short.size else stable
            self._check_reach(stable)
        powers = np.concatenate(blocks)
        first = start + int(np.argmax(powers >= target))
        found = [stepped(steps, self.step) for steps in (first, stable, done)]
        stopped = f"The search stopped at {show(found[2])}; larger studies were not checked."
        sizes = np.arange(start, done + 1.0) * (self.step or 1)
        return SampleSize(
            found[0], found[1], found[2], sizes, powers, (*step_note(self.step), stopped)
        )

    def _least_possible(self, target: float, alpha: float, side: str) -> int:
        """No test of level α beats the one-sided randomized one, whose power never falls with n."""

        def best(steps: int) -> Any:
            size = steps * (self.step or 1.0)
            return self.power_of(size, alpha=alpha, method=UMPU.key, alternative=side)

        if alpha >= 1:
            return 1
        bound = bisect_left(range(self.most + 1), target - 1e-9, lo=1, key=best)
        self._check_reach(bound)
        return bound

    def _check_reach(self, steps: int) -> None:
        if steps > self.most:
            raise InputError(
                f"that power cannot be reached within the limit of {self.limit}; lower it or "
                "widen the effect",
                argument="power",
            )


def _most_size(goal: Goal) -> float:
    """Of a test that is not exact. A mid-p value is at least half of the exact one."""
    return 2 * goal.alpha if goal.test is MID_P else 1.0


def stepped(steps: int, step: float | None) -> Any:
    """A size in decimal arithmetic, so that 3 steps of 0.1 are 0.3."""
    return steps if step is None else float(steps * Decimal(repr(step)))


def step_note(step: float | None) -> tuple[str, ...]:
    return () if step is None else (f"Exposures were tried in steps of {show(step)}.",)


def checked_step(step: float | None, log10_answer: float) -> float:
    """By default a power of ten that gives about four digits of a rough answer."""
    if step is None:
        step = 10.0 ** min(300, math.floor(log10_answer) - 3)
    return single(as_positive(step, "step"), "step")


def checked_proportion(value: float, name: str) -> float:
    return single(as_probabilities(value, name), name)


def checked_rate(value: float, name: str) -> float:
    return single(as_nonnegative(as_finite(value, name), name), name)


def checked_ratio(ratio: float) -> Fraction:
    """The number that was written: 1.1 is 11/10 and 5 / 3 is 5/3, whose floats are more."""
    ratio = single(as_finite(ratio, "ratio"), "ratio")
    require(0.01 <= ratio <= 100, ratio, "ratio", "must be from 0.01 to 100")
    simple = Fraction(ratio).limit_denominator(1000)
    return simple if float(simple) == ratio else Fraction(repr(ratio))
