"""The ranks whose values bound a quantile, from the binomial count of values below it."""

import itertools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import as_floats, as_fraction, complement, require, significance
from exactstat.discrete.methods import METHODS
from exactstat.discrete.regions import rejection_region
from exactstat.discrete.tails import EXACT_TAIL, rejection_bound
from exactstat.families.binomial import Binomial
from exactstat.quantiles.data import as_sample

# A quantile that is greater leaves fewer values below the null value.
COUNT_ALTERNATIVE = {"two-sided": "two-sided", "less": "greater", "greater": "less"}
_LEAST_LEVEL = 1e-9
_LEAST_QUANTILE = 1e-300


@dataclass(frozen=True)
class Ranks:
    """[X(lower), X(upper)] holds the quantile with probability `coverage`.

    Rank 0 and rank n + 1 stand for unbounded limits.
    """

    lower: int
    upper: int
    coverage: float

    def missing(self, n: int, alternative: str) -> tuple[bool, bool]:
        """Whether the lower and the upper limit are asked for but unbounded."""
        return alternative != "less" and self.lower < 1, alternative != "greater" and self.upper > n


def as_alpha(level: float) -> float:
    """1 − level, for a level that survives the subtraction."""
    level = as_fraction(level, "level")
    require(level >= _LEAST_LEVEL, level, "level", "must be at least 1e-9")
    return significance(level)


def as_quantile(q: float) -> float:
    """A q that is clear of the subnormal floats, whose few digits would spoil the tails."""
    q = as_fraction(q, "q")
    require(q >= _LEAST_QUANTILE, q, "q", "must be at least 1e-300")
    return q


def as_quantiles(q: ArrayLike) -> Any:
    """One q as a float, or a list of them as an array."""
    checked = as_floats(q, "q")
    if not checked.ndim:
        return as_quantile(float(checked))
    return np.array([as_quantile(each) for each in as_sample(checked, "q")])


def distinct_quantiles(q: ArrayLike) -> tuple[float, ...]:
    return tuple(dict.fromkeys(np.ravel(as_quantiles(q)).tolist()))


def tail_share(alpha: float, alternative: str) -> float:
    """The error rate allowed to each limit."""
    return alpha / 2 if alternative == "two-sided" else alpha


def limit_ranks(n: int, q: float, alpha: float, alternative: str, method: str = "central") -> Ranks:
    region = rejection_region(
        Binomial(n, q), alpha, method=method, alternative=COUNT_ALTERNATIVE[alternative]
    )
    coverage = complement(region.size)
    return Ranks(int(max(region.lower + 1, 0)), int(min(region.upper, n + 1)), coverage)


def size_that_bounds(q: float, alpha: float, alternative: str, method: str) -> float:
    """The least n for which no limit is missing."""
    if METHODS[method].tail is not EXACT_TAIL:  # only in the sign test, where the answer is small
        return next(
            n
            for n in itertools.count(1)
            if not any(limit_ranks(n, q, alpha, alternative, method).missing(n, alternative))
        )
    # An extreme value is a limit once all n values are unlikely enough to fall on one side.
    logs = {"greater": math.log1p(-q), "less": math.log(q)}
    log_side = logs.get(alternative, max(logs.values()))
    return math.ceil(float(rejection_bound(tail_share(alpha, alternative))) / log_side)


def nyblom_weight(n: int, q: float, rank: int, tail: float, *, upper: bool) -> float:
    """How far the limit at `rank` moves towards its inner neighbour to use up all of `tail`."""
    count = Binomial(n, q)
    if upper:
        used, with_next = count.sf(rank - 1), count.sf(rank - 2)
        outward, inward = (n + 1 - rank) * q, (rank - 1) * (1 - q)
    else:
        used, with_next = count.cdf(rank - 1), count.cdf(rank)
        outward, inward = rank * (1 - q), (n - rank) * q
    spare = inward * max(tail - used, 0.0)
    return float(spare / (spare + outward * (with_next - tail))) if spare else 0.0
