"""The size of the quantile tests on histograms, by simulation.

A test of the true quantile sees only four numbers of a histogram: the counts below that quantile's
bin, in it and in its two neighbours. They are drawn directly, so a replicate costs the same for
any n.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import (
    ALTERNATIVES,
    Floats,
    as_positive,
    as_probabilities,
    as_size,
    one_of,
    show,
    significance,
    single,
)
from exactstat.discrete.tails import rejection_bound
from exactstat.elementwise import cores, plain
from exactstat.errors import InputError
from exactstat.formatting import counted, format_number
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles import wording
from exactstat.quantiles.edges import as_written, to_float
from exactstat.quantiles.methods import TESTS
from exactstat.quantiles.populations import POPULATIONS, Population
from exactstat.quantiles.positions import Split
from exactstat.quantiles.pvalues import Neighbourhood
from exactstat.quantiles.ranks import as_quantile
from exactstat.quantiles.ties import floats_of
from exactstat.results import Result, Summary

MOST_REPLICATES = 10_000_000
# Each chunk has its own random stream, so changing this would change what a saved seed gives.
_CHUNK = 1 << 14
_MOST_WORKERS = 1024


@dataclass(frozen=True)
class QuantileBin:
    """The bin, between two multiples of the bin width, that holds the true quantile."""

    value: float
    low: float
    high: float
    share_below: float
    share_inside: float
    share_previous: float
    share_following: float

    @classmethod
    def of(cls, population: Population, bin_width: float, q: float) -> Self:
        value, width = population.quantile(q), as_written(bin_width)
        start = as_written(value) // width * width
        edges = [to_float(start + step * width) for step in (-1, 0, 1, 2)]
        cumulative = [population.cdf(edge) for edge in edges]
        previous, inside, following = np.maximum(np.diff(cumulative), 0.0).tolist()
        return cls(value, edges[1], edges[2], cumulative[1], inside, previous, following)

    def draw(self, n: int, replicates: int, rng: np.random.Generator) -> Neighbourhood:
        """The counts around this bin, for each of that many samples of n."""

        def part(count: Any, share: float, whole: float) -> Any:
            return rng.binomial(count, share and share / max(whole, share), replicates)

        below = part(n, self.share_below, 1.0)
        inside = part(n - below, self.share_inside, 1 - self.share_below)
        previous = part(below, self.share_previous, self.share_below)
        share_above = 1 - self.share_below - self.share_inside
        following = part(n - below - inside, self.share_following, share_above)
        return self.around(below, previous, inside, following)

    def around(self, *counts: Any) -> Neighbourhood:
        # A bin that is finer than floats are is empty, and any width will do for it.
        high = self.high if self.low < self.high else math.nextafter(self.high, math.inf)
        return Neighbourhood(self.value, self.low, high, *map(floats_of, counts))


def log_pvalues(n: int, q: float, near: Neighbourhood, method: str, alternative: str) -> Floats:
    """What `quantile_test` gives for histograms with these counts."""
    test = TESTS[method]
    fewest, most = test.counts_near(near)
    distinct, index = np.unique(fewest + 1j * most, return_inverse=True)
    split = Split(distinct.real, distinct.imag, n - distinct.real)
    logs: Floats = test.pvalues(n, q, split, alternative)[1]
    return logs[index]


@dataclass(frozen=True, eq=False)
class SimulatedSize(Result):
    """How often each test rejected the true quantile of a binned population."""

    population: str
    n: int
    bin_width: float
    q: float
    alternative: str
    replicates: int
    seed: int
    notes: tuple[str, ...]
    _sorted_logs: dict[str, Floats] = field(repr=False)

    def size(self, method: str, alpha: ArrayLike = 0.05) -> Any:
        """The share of replicates in which the p-value was at most `alpha`."""
        logs = self._sorted_logs[one_of(method, "method", TESTS)]
        with np.errstate(all="ignore"):
            bound = rejection_bound(as_probabilities(alpha, "alpha"))
        return plain(np.searchsorted(logs, bound, side="right") / self.replicates)

    def standard_error(self, method: str, alpha: ArrayLike = 0.05) -> Any:
        """The Monte Carlo error of `size`."""
        size = self.size(method, alpha)
        return plain(np.sqrt(size * (1 - size) / self.replicates))

    def _columns(self, level: float) -> dict[str, Any]:
        alpha = significance(level)
        sizes = {f"{method}_size": self.size(method, alpha) for method in TESTS}
        return super()._columns(level) | {"alpha": alpha} | sizes

    def _summary(self) -> Summary:
        rows = [
            ("population", POPULATIONS[self.population].label),
            ("data", f"{counted(self.n, 'value')} in bins of width {show(self.bin_width)}"),
        ]
        for method in TESTS:
            size, error = self.size(method), format_number(self.standard_error(method), 2)
            rows += [(f"{method} size at 0.05", f"{format_number(size)} (standard error {error})")]
        title = (
            f"Tests of the {wording.quantile_name(self.q)} ({self.alternative}) "
            f"on {counted(self.replicates, 'simulated histogram')}"
        )
        return Summary(title, rows, self.notes)


def simulate_quantile_size(
    population: str,
    n: int,
    bin_width: float,
    q: float = 0.5,
    *,
    replicates: int = 100_000,
    seed: int = 0,
    alternative: str = "two-sided",
    workers: int | None = None,
    progress: Progress = ignore_progress,
) -> SimulatedSize:
    """How often `quantile_test` rejects the true q-quantile, on histograms of n values.

    `population` is a key of `POPULATIONS`, and bin edges are the multiples of `bin_width`. The
    result depends on `seed` and not on `workers`. `progress` may raise to stop the work.

    Wide bins bias the median of a skewed population, so a large study rejects far too often:

    >>> simulated = simulate_quantile_size("exponential", 400, bin_width=1.0)
    >>> round(simulated.size("binomial", 0.05), 1)
    0.7
    """
    source = POPULATIONS[one_of(population, "population", POPULATIONS)]
    n = as_size(n, "n")
    bin_width, q = single(as_positive(bin_width, "bin_width"), "bin_width"), as_quantile(q)
    replicates = as_size(replicates, "replicates", MOST_REPLICATES)
    workers = cores() if workers is None else as_size(workers, "workers", _MOST_WORKERS)
    one_of(alternative, "alternative", ALTERNATIVES)
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError.about(
            "seed", "{name} must be a whole number from 0, got {got!r}", got=seed
        )

    target = QuantileBin.of(source, bin_width, q)
    logs = {method: np.empty(replicates) for method in TESTS}

    def run(start: int) -> int:
        stop = min(start + _CHUNK, replicates)
        # A stream for each chunk, whichever thread runs it.
        rng = np.random.default_rng(np.random.SeedSequence(int(seed), spawn_key=(start,)))
        near = target.draw(n, stop - start, rng)
        for method, output in logs.items():
            output[start:stop] = log_pvalues(n, q, near, method, alternative)
        return stop

    progress(0.0)
    with ThreadPoolExecutor(workers) as pool:
        for done in _few_ahead(pool, run, range(0, replicates, _CHUNK), workers):
            progress(done / replicates)
    for output in logs.values():
        output.sort()
    notes = _notes(target, q)
    return SimulatedSize(
        population, n, bin_width, q, alternative, replicates, int(seed), notes, logs
    )


def _few_ahead(
    pool: ThreadPoolExecutor, run: Callable[[int], int], tasks: range, ahead: int
) -> Iterator[int]:
    """Results in order, with so few tasks queued that a cancelled run ends at once."""
    queued: deque[Future[int]] = deque()
    for task in tasks:
        queued.append(pool.submit(run, task))
        if len(queued) > ahead:
            yield queued.popleft().result()
    yield from (future.result() for future in queued)


def _notes(target: QuantileBin, q: float) -> tuple[str, ...]:
    subject = f"The true {wording.quantile_name(q)}, {format_number(target.value)},"
    if target.value in (target.low, target.high):
        return (f"{subject} is on a bin edge, so binning does not change these tests.",)
    if target.share_inside == 1:
        return (f"{subject} shares one bin with every value, so all the histograms are the same.",)
    return ()
