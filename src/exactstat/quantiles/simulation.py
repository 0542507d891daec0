"""The size of the quantile tests on histograms, by simulation.

A test of the true quantile sees only two numbers of a histogram: the count below that quantile's
bin and the count in it. They are drawn directly, so a replicate costs the same for any n.
"""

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
    MAX_COUNT,
    Floats,
    as_counts,
    as_positive,
    as_probabilities,
    one_of,
    require,
    show,
    single,
)
from exactstat.discrete.tails import rejection_bound
from exactstat.elementwise import cores
from exactstat.errors import InputError
from exactstat.formatting import format_number, printed
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles import wording
from exactstat.quantiles.edges import as_written, to_float
from exactstat.quantiles.populations import POPULATIONS, Population
from exactstat.quantiles.positions import Split, count_in_bin, plain
from exactstat.quantiles.pvalues import TEST_METHODS, pvalues_from_counts
from exactstat.quantiles.ranks import as_quantile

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

    @classmethod
    def of(cls, population: Population, bin_width: float, q: float) -> Self:
        value, width = population.quantile(q), as_written(bin_width)
        start = as_written(value) // width * width
        low, high = to_float(start), to_float(start + width)
        below = population.cdf(low)
        return cls(value, low, high, below, max(population.cdf(high) - below, 0.0))

    def draw(self, n: int, replicates: int, rng: np.random.Generator) -> tuple[Any, Any]:
        """The counts below this bin and in it, for each of that many samples of n."""
        below = rng.binomial(n, self.share_below, replicates)
        chance = self.share_inside and min(self.share_inside / (1 - self.share_below), 1.0)
        return below, rng.binomial(n - below, chance)

    def log_pvalues(
        self, n: int, q: float, below: Any, inside: Any, method: str, alternative: str
    ) -> Floats:
        """What `quantile_test` gives for histograms with these counts."""
        counts = np.asarray(below, dtype=float)
        if self.low < self.high:  # else the bin is finer than floats are, and empty
            whole = method == "binomial"
            counts = counts + count_in_bin(self.value, self.low, self.high, inside)[whole]
        distinct, index = np.unique(counts, return_inverse=True)
        split = Split(distinct, distinct, n - distinct)
        logs: Floats = pvalues_from_counts(n, q, split, method, alternative)[1]
        return logs[index]


@dataclass(frozen=True, eq=False)
class SimulatedSize:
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
        logs = self._sorted_logs[one_of(method, "method", TEST_METHODS)]
        with np.errstate(all="ignore"):
            bound = rejection_bound(as_probabilities(alpha, "alpha"))
        return plain(np.searchsorted(logs, bound, side="right") / self.replicates)

    def standard_error(self, method: str, alpha: ArrayLike = 0.05) -> Any:
        """The Monte Carlo error of `size`."""
        size = self.size(method, alpha)
        return plain(np.sqrt(size * (1 - size) / self.replicates))

    def __str__(self) -> str:
        rows = [
            f"population: {POPULATIONS[self.population].label}",
            f"{wording.counted(self.n, 'value')} in bins of width {show(self.bin_width)}",
            *(
                f"{method} size at 0.05: {format_number(self.size(method))} "
                f"(standard error {format_number(self.standard_error(method), 2)})"
                for method in TEST_METHODS
            ),
        ]
        title = (
            f"Tests of the {wording.quantile_name(self.q)} ({self.alternative}) "
            f"on {wording.counted(self.replicates, 'simulated histogram')}"
        )
        return printed(title, rows, self.notes)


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
    n = _at_least_one(n, "n", MAX_COUNT)
    bin_width, q = single(as_positive(bin_width, "bin_width"), "bin_width"), as_quantile(q)
    replicates = _at_least_one(replicates, "replicates", MOST_REPLICATES)
    workers = cores() if workers is None else _at_least_one(workers, "workers", _MOST_WORKERS)
    one_of(alternative, "alternative", ALTERNATIVES)
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"seed must be a whole number from 0, got {seed!r}", argument="seed")

    target = QuantileBin.of(source, bin_width, q)
    logs = {method: np.empty(replicates) for method in TEST_METHODS}

    def run(start: int) -> int:
        stop = min(start + _CHUNK, replicates)
        # A stream for each chunk, whichever thread runs it.
        rng = np.random.default_rng(np.random.SeedSequence(int(seed), spawn_key=(start,)))
        counts = target.draw(n, stop - start, rng)
        for method, output in logs.items():
            output[start:stop] = target.log_pvalues(n, q, *counts, method, alternative)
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


def _at_least_one(value: int, name: str, limit: float) -> int:
    count = single(as_counts(value, name, limit=limit), name)
    require(count > 0, count, name, "must be at least 1")
    return int(count)


def _notes(target: QuantileBin, q: float) -> tuple[str, ...]:
    subject = f"The true {wording.quantile_name(q)}, {format_number(target.value)},"
    if target.value in (target.low, target.high):
        return (f"{subject} is on a bin edge, so binning does not change these tests.",)
    if target.share_inside == 1:
        return (f"{subject} shares one bin with every value, so all the histograms are the same.",)
    return ()
