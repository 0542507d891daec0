"""Time a search for the size of two groups against one power at its answer."""

import time
from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np

import exactstat as es

MOST_POWERS = 100
# p1, p2, ratio and method.
SEARCHES = (
    (0.1, 0.15, 1, "sterne"),
    (0.1, 0.11, 1, "sterne"),
    (0.5, 0.5141, 1, "sterne"),
    (0.001, 0.0022, 1, "sterne"),
    (0.1, 0.11, 2, "sterne"),
    (0.1, 0.11, 1, "umpu"),
    (0.1, 0.11, 1, "midp"),
    (0.1, 0.11, 1, "normal"),
)


def _seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def measure(
    p1: float, p2: float, ratio: float, method: str, turns: int
) -> tuple[int, float, float]:
    """The answer, and the median seconds of the search and of one power, taken in turns."""
    search = partial(es.group_size, p1, p2, ratio, method=method)
    plan = search()
    other = es.second_group_size(plan.stable, ratio)
    power = partial(es.two_group_power, plan.stable, other, p1, p2, method=method)
    np.testing.assert_allclose(plan.powers[plan.sizes == plan.stable], power(), rtol=1e-11)
    timings = [(_seconds(search), median(map(_seconds, [power] * 9))) for _ in range(turns)]
    searches, powers = zip(*timings, strict=True)
    return plan.stable, median(searches), median(powers)
