"""How often the 95% intervals from a histogram hold the true quantile, and how wide they are."""

from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from scipy import stats
from scipy.optimize import brentq

import exactstat as es

METHODS = ("binomial", "bin-adjusted", "bin-edges")
# For each n, the bin-adjusted interval's greatest mean width, in bins.
WIDTH_TARGETS = {1_000: 0.8, 10_000: 0.4, 1_000_000: 0.25}
COVERAGE_TARGET, AGES_TARGETS = 0.93, (0.85, 0.25)
DRAWS = 60  # for each population, width of bin and q
BINS_IN_SD = (0.25, 0.5, 1.0)

Case = tuple[es.Histogram, float, float, float]  # with q, the true quantile and the bins' width


class TwoPeaks:
    """Three parts of Normal(0, 1) to two of Normal(3, 0.7)."""

    def cdf(self, x: Any) -> Any:
        return 0.6 * stats.norm.cdf(x) + 0.4 * stats.norm.cdf(x, 3, 0.7)

    def ppf(self, q: float) -> float:
        return brentq(lambda x: self.cdf(x) - q, -10, 10)

    def std(self) -> float:
        return (0.6 + 0.4 * 0.7**2 + 0.6 * 0.4 * 3**2) ** 0.5


# The rule's constants were chosen on the first set alone.
TUNING = (
    (stats.expon(), stats.gamma(2), stats.lognorm(0.75), stats.norm(), stats.weibull_min(1.5)),
    (0.5, 0.9),
)
HELD_OUT = (
    (
        stats.logistic(),
        stats.t(4),
        stats.beta(2, 5),
        stats.gumbel_l(),
        stats.invgauss(0.5),
        stats.fisk(4),
        stats.lomax(5),
        stats.halfnorm(),
        TwoPeaks(),
    ),
    (0.1, 0.25, 0.5, 0.75, 0.95),
)


def simulated(laws: Iterable[Any], shares: Iterable[float], n: int, draws: int) -> Iterator[Case]:
    """Half of the histograms have an edge at 0, and the others have their edges anywhere."""
    rng = np.random.default_rng(n)
    for law, size, q in product(laws, BINS_IN_SD, shares):
        width, truth = size * law.std(), law.ppf(q)
        steps = np.arange(law.ppf(1e-7) // width - 1, law.ppf(1 - 1e-4) // width + 2)
        for draw in range(draws):
            edges = np.r_[-np.inf, width * (steps + draw % 2 * rng.random()), np.inf]
            yield es.Histogram(edges, rng.multinomial(n, np.diff(law.cdf(edges)))), q, truth, width


def regrouped(table: Path, years: int) -> Iterator[Case]:
    """Each column of a table of people by single years of age, in bins of that many years."""
    for group in es.read(table).groups:
        single = group.data
        ages = np.maximum(single.edges, 0)
        kept = np.flatnonzero(ages[:-1] % years == 0)
        coarse = es.Histogram(ages[[*kept, -1]], np.add.reduceat(single.counts, kept))
        for q in (0.1, 0.25, 0.5, 0.75):
            yield coarse, q, es.prepare(single).quantile(q), years


def studies(ages: Path | None) -> Iterator[tuple[str, Iterator[Case], tuple[float, float]]]:
    """Each row's name and cases, with its least coverage and greatest width."""
    for name, chosen in (("tuning", TUNING), ("held out", HELD_OUT)):
        for n, widest in WIDTH_TARGETS.items():
            yield f"{name}, n = {n:,}", simulated(*chosen, n, DRAWS), (COVERAGE_TARGET, widest)
    for years in (5, 10) if ages else ():
        yield f"ages in {years}-year bins", regrouped(ages, years), AGES_TARGETS


def measure(cases: Iterable[Case], methods: Iterable[str] = METHODS) -> np.ndarray:
    """For each method, the coverage and the mean width in bins."""
    rows = []
    for histogram, q, truth, width in cases:
        found = [es.quantile_interval(histogram, q, method=method) for method in methods]
        rows.append(
            [(each.low <= truth <= each.high, (each.high - each.low) / width) for each in found]
        )
    return np.mean(rows, axis=0)
