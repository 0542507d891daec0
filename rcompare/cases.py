"""Seeded inputs: a few chosen ones that have broken other tools, then random ones."""

import math
from collections.abc import Sequence
from itertools import product
from typing import Any

from numpy.random import Generator

from rcompare.model import Case

ALTERNATIVES = ("two.sided", "less", "greater")
LEVELS = (0.5, 0.8, 0.9, 0.95, 0.99, 0.999)
HARD_TABLES = (
    (3, 1, 1, 3),
    (5, 0, 5, 0),
    (34, 76, 12, 0),
    (75, 285, 1, 1140),
    (3200, 6, 885, 6),
    (7, 255, 30, 464),
    (18, 16, 12, 14),
)


def pick(rng: Generator, choices: Sequence[Any]) -> Any:
    return choices[rng.integers(len(choices))]


def log_uniform(rng: Generator, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def size(rng: Generator, largest: float) -> int:
    """From 1 to `largest`, with each order of magnitude as likely as the next."""
    return int(log_uniform(rng, 1, largest + 1))


def rounded(value: float, digits: int = 3) -> float:
    return float(f"{value:.{digits}g}")


def probability(rng: Generator) -> float:
    """Round values, which give ties and whole means; any value; and values near 0 and 1."""
    tiny = log_uniform(rng, 1e-6, 0.1)
    return pick(
        rng, (0.5, int(rng.integers(1, 20)) / 20, rng.random(), rng.random(), tiny, 1 - tiny)
    )


def count_near(rng: Generator, mean: float, variance: float, high: float = math.inf) -> int:
    """Mostly within a few standard deviations of the mean, and at times far out in a tail."""
    spread = pick(rng, (1, 2, 2, 3, 12)) * (math.sqrt(variance) + 0.5)
    return int(min(max(round(rng.normal(mean, spread)), 0), high))


def proportions(rng: Generator, count: int, largest: float) -> list[Case]:
    def draw() -> Case:
        n, p = size(rng, largest), probability(rng)
        return {"x": count_near(rng, n * p, n * p * (1 - p), n), "n": n, "p": p}

    return [draw() for _ in range(count)]


def extreme_proportions(sizes: Sequence[int]) -> list[Case]:
    return [
        {"x": x, "n": n, "p": p}
        for n, p in product(sizes, (0.0, 0.5, 1.0))
        for x in sorted({0, 1, n // 2, n - 1, n})
    ]


def rates(rng: Generator, count: int, largest: float) -> list[Case]:
    def draw() -> Case:
        time = pick(rng, (1.0, rounded(log_uniform(rng, 0.01, 1e5))))
        mean = pick(rng, (size(rng, largest), log_uniform(rng, 0.01, largest)))
        return {"x": count_near(rng, mean, mean), "T": time, "r": rounded(mean / time, 7)}

    return [draw() for _ in range(count)]


def rate_pairs(rng: Generator, count: int, largest: float) -> list[Case]:
    """x events in time T and y in time U."""

    def draw() -> Case:
        first, second = (pick(rng, (1.0, rounded(log_uniform(rng, 0.1, 100)))) for _ in range(2))
        n, r = size(rng, largest), null_ratio(rng)
        p = r * first / (r * first + second)
        x = count_near(rng, n * p, n * p * (1 - p), n)
        return {"x": x, "y": n - x, "T": first, "U": second, "r": r}

    return [draw() for _ in range(count)]


def null_ratio(rng: Generator) -> float:
    return pick(rng, (1.0, rounded(log_uniform(rng, 0.05, 20))))


def tables(rng: Generator, count: int, largest: float) -> list[Case]:
    """[[a, b], [c, d]] with a null odds ratio. `largest` bounds a row's total."""

    def draw() -> Case:
        first = size(rng, largest)
        second = pick(rng, (first, size(rng, largest)))
        odds, p = null_ratio(rng), rng.uniform(0.05, 0.95)
        shifted = p * odds / (p * odds + 1 - p)
        a = count_near(rng, first * shifted, first * shifted * (1 - shifted), first)
        c = int(rng.binomial(second, p))
        return {"a": a, "b": first - a, "c": c, "d": second - c, "odds": odds}

    hard = [dict(zip("abcd", cells, strict=True), odds=1.0) for cells in HARD_TABLES]
    return hard + [draw() for _ in range(count - len(hard))]


def with_random(rng: Generator, cases: list[Case], **options: Sequence[Any]) -> list[Case]:
    return [case | {name: pick(rng, each) for name, each in options.items()} for case in cases]


def with_every(cases: list[Case], **options: Sequence[Any]) -> list[Case]:
    choices = [dict(zip(options, values, strict=True)) for values in product(*options.values())]
    return [case | choice for case in cases for choice in choices]
