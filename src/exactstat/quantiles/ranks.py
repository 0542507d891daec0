"""The ranks whose values bound a quantile, from the binomial count of values below it."""

import math
from dataclasses import dataclass
from decimal import Decimal

from exactstat.checks import as_fraction, require, significance
from exactstat.discrete.pvalues import rejection_bound
from exactstat.discrete.regions import rejection_region
from exactstat.families.binomial import Binomial

# A quantile that is greater leaves fewer values below the null value.
COUNT_ALTERNATIVE = {"two-sided": "two-sided", "less": "greater", "greater": "less"}
_LEAST_LEVEL = 1e-9


@dataclass(frozen=True)
class Ranks:
    """[X(lower), X(upper)] holds the quantile with probability `coverage`.

    Rank 0 and rank n + 1 stand for unbounded limits.
    """

    lower: int
    upper: int
    coverage: float


def as_alpha(level: float) -> float:
    """1 − level, for a level that survives the subtraction."""
    level = as_fraction(level, "level")
    require(level >= _LEAST_LEVEL, level, "level", "must be at least 1e-9")
    return significance(level)


def tail_share(alpha: float, alternative: str) -> float:
    """The error rate allowed to each limit."""
    return alpha / 2 if alternative == "two-sided" else alpha


def limit_ranks(n: int, q: float, alpha: float, alternative: str, method: str = "central") -> Ranks:
    region = rejection_region(
        Binomial(n, q), alpha, method=method, alternative=COUNT_ALTERNATIVE[alternative]
    )
    coverage = float(1 - Decimal(repr(region.size)))
    return Ranks(int(max(region.lower + 1, 0)), int(min(region.upper, n + 1)), coverage)


def size_that_bounds(log_miss: float, tail: float) -> float:
    """The least n with exp(log_miss)^n ≤ tail: from there on the extreme value is a limit."""
    size = float(rejection_bound(tail)) / log_miss
    return size if math.isinf(size) else float(max(math.ceil(size), 1))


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
