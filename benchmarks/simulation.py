"""Time `simulate_quantile_size` against a loop that draws, bins and calls `quantile_test`."""

import math
import time
from functools import partial

import numpy as np

from benchmarks.timing import Race, Row, Timed
from exactstat.quantiles import (
    POPULATIONS,
    Histogram,
    SimulatedSize,
    quantile_test,
    simulate_quantile_size,
)
from exactstat.quantiles.methods import TESTS
from exactstat.quantiles.pvalues import Neighbourhood
from exactstat.quantiles.simulation import QuantileBin, log_pvalues

N = 40
BIN_WIDTH = 0.5
LOOP_REPLICATES = 2_000
ALPHAS = np.array([0.05, 0.2, 0.5])


def neighbourhoods(target: QuantileBin, samples: np.ndarray, width: float) -> Neighbourhood:
    """The counts around the target bin in each row of `samples`."""
    edges = (target.low - width, target.low, target.high, target.high + width)
    below = np.array([(samples < edge).sum(axis=1) for edge in edges])
    return target.around(below[1], *np.diff(below, axis=0))


def against_a_loop(replicates: int = 100_000) -> Race:
    """Each replicate has every test."""
    simulate = partial(simulate_quantile_size, "exponential", N, BIN_WIDTH, replicates=replicates)
    return Race(simulate, partial(_looped, simulate(), replicates))


def _looped(simulated: SimulatedSize, replicates: int) -> Timed:
    target = QuantileBin.of(POPULATIONS["exponential"], BIN_WIDTH, 0.5)
    rng, count = np.random.default_rng(1), min(replicates, LOOP_REPLICATES)
    samples, logs = np.empty((count, N)), np.empty((len(TESTS), count))
    start = time.perf_counter()
    for index in range(count):
        samples[index] = rng.exponential(size=N)
        counts = np.bincount((samples[index] // BIN_WIDTH).astype(int))
        histogram = Histogram(BIN_WIDTH * np.arange(counts.size + 1), counts)
        for row, method in enumerate(TESTS):
            logs[row, index] = quantile_test(histogram, target.value, method=method).log_pvalue
    loop = (time.perf_counter() - start) / count

    near = neighbourhoods(target, samples, BIN_WIDTH)
    for method, looped in zip(TESTS, logs, strict=True):
        # The same samples give the same p-values, and different samples the same sizes.
        direct = log_pvalues(N, 0.5, near, method, "two-sided")
        np.testing.assert_allclose(direct, looped, rtol=1e-12, atol=1e-12)
        sizes = (looped[:, None] <= np.log(ALPHAS)).mean(axis=0)
        expected = simulated.size(method, ALPHAS)
        error = np.sqrt(expected * (1 - expected)) * math.sqrt(1 / count + 1 / replicates)
        assert np.all(abs(sizes - expected) <= 4 * error), (method, sizes, expected)
    return Timed(loop * replicates)


ROWS = (
    Row("100,000 simulated histograms, n = 40", "a loop over quantile_test", 100, against_a_loop),
)
