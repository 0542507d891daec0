"""The size of study at which a confidence interval has a chosen expected width."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.special import ndtri

from exactstat.checks import Floats, as_fraction, as_positive, show, significance, single
from exactstat.discrete.coverage import expected_width
from exactstat.discrete.methods import CountMethod, checked_test
from exactstat.errors import InputError
from exactstat.families.binomial import Binomial
from exactstat.families.poisson import Poisson
from exactstat.planning.search import (
    checked_proportion,
    checked_rate,
    checked_step,
    step_note,
    stepped,
)
from exactstat.progress import Progress, ignore_progress
from exactstat.results import Result

MOST_STEPS = 5_000_000
MOST_VARIANCE = 250_000  # of the count; each size takes an interval for every likely count
_RUN = 20


@dataclass(frozen=True)
class WidthPlan(Result):
    """The `first` size whose expected width is at most the target, and that from which it stays.

    `sizes` are those around the answer, each of which was checked, up to `horizon`, and `widths`
    are their expected widths.
    """

    first: Any
    stable: Any
    horizon: Any
    sizes: Floats = field(repr=False, compare=False)
    widths: Floats = field(repr=False, compare=False)
    notes: tuple[str, ...] = ()


def size_for_width(
    p: float,
    width: float,
    *,
    level: float = 0.95,
    method: str = "sterne",
    progress: Progress = ignore_progress,
) -> WidthPlan:
    """The trials with which `binom_test`'s interval is on average at most `width` wide.

    The width is from limit to limit, so 30% give or take 5 points is:

    >>> size_for_width(0.3, 0.1, method="central").stable
    340
    """
    p, width = checked_proportion(p, "p"), as_fraction(width, "width")
    most = int(min(MOST_STEPS, MOST_VARIANCE / max(p * (1 - p), 1e-300)))
    test, z = checked_test(method, "two-sided"), max(-ndtri(significance(level) / 2), 1e-9)

    def run(n: int) -> int:
        # Near p = 1/2, limits that jump do so in step, each time z·sd grows by half a count.
        jumps = isinstance(test, CountMethod) and test.jumps
        return _RUN + (int(min(4 * math.sqrt(n * p * (1 - p)) / z, n)) if jumps else 0)

    return _search(
        lambda n: expected_width(Binomial(n, p), level=level, method=method),
        width,
        most,
        f"{most:,} trials",
        progress,
        run=run,
    )


def exposure_for_width(
    rate: float,
    width: float,
    *,
    level: float = 0.95,
    method: str = "sterne",
    step: float | None = None,
    progress: Progress = ignore_progress,
) -> WidthPlan:
    """The exposure with which `poisson_test`'s interval is on average at most `width` wide.

    `step` is as in `exposure_needed`.

    >>> exposure_for_width(2, 1, step=1).stable
    32.0
    """
    rate, width = checked_rate(rate, "rate"), single(as_positive(width, "width"), "width")
    step = checked_step(step, math.log10(min(16 * rate / width + 4, 1e300)) - math.log10(width))
    return _search(
        lambda t: expected_width(Poisson(t * rate), level=level, method=method) / t,
        width,
        int(min(MOST_STEPS, MOST_VARIANCE / max(rate * step, 1e-300))),
        f"{MOST_VARIANCE:,} expected events or {MOST_STEPS:,} steps of {show(step)}",
        progress,
        step=step,
    )


def _search(
    width_of: Callable[[Any], Any],
    target: float,
    most: int,
    limit: str,
    progress: Progress,
    *,
    step: float | None = None,
    run: Callable[[int], int] = lambda steps: _RUN,
) -> WidthPlan:
    """The mean width falls steadily but for ripples, so bisect and then look around.

    `run` sizes in a row, more than a ripple, must fail below the answer and succeed above it.
    """
    widths: dict[int, float] = {}

    def measure(*steps: int) -> None:
        progress(len(widths) / (len(widths) + run(steps[0])))
        widths.update(zip(steps, width_of(np.array(steps) * (step or 1.0)), strict=True))

    def suffices(steps: int) -> bool:
        if steps not in widths:
            measure(steps)
        return widths[steps] <= target

    low, high = 0, min(1, most)
    while high == low or not suffices(high):
        if high == most:
            message = f"that width cannot be reached within the limit of {limit}; widen it"
            raise InputError(message, argument="width")
        low, high = high, min(4 * high, most)
    first = stable = bisect_left(range(high), True, lo=low + 1, key=suffices)
    while True:
        around = range(max(1, first - run(first)), stable + run(stable) + 1)
        missing = [steps for steps in around if steps not in widths]
        for start in range(0, len(missing), 10):
            measure(*missing[start : start + 10])
        before = first, stable
        first = min(filter(suffices, around))
        stable = max((steps + 1 for steps in around if not suffices(steps)), default=first)
        if (first, stable) == before:
            break
    first, stable, start, end = (stepped(n, step) for n in (first, stable, around[0], around[-1]))
    note = f"Each size from {show(start)} to {show(end)} was checked, and only a few others."
    sizes, curve = np.array(around) * (step or 1.0), np.array([widths[n] for n in around])
    return WidthPlan(first, stable, end, sizes, curve, (*step_note(step), note))
