"""Critical values and attained sizes of the tests that reject when p ≤ α."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_probabilities, common_shape
from exactstat.discrete.pvalues import (
    LOG_TWO,
    SIDES,
    check_test,
    log_pvalue,
    one_sided,
    rejection_bound,
)
from exactstat.discrete.search import innermost, opposite_end, tail_cutoff, tail_start
from exactstat.elementwise import (
    at_most,
    evaluate,
    log_add,
    patch,
    probability,
    scalar,
    where,
    whole,
)
from exactstat.families.distribution import Distribution, as_distribution, as_points
from exactstat.families.law import DOWN, UP, Law


@dataclass(frozen=True)
class RejectionRegion:
    """A test that rejects x ≤ `lower` and x ≥ `upper`, with probability `size` under the null.

    A critical value that does not exist is infinite. Calling the region says whether x is in it.
    """

    lower: Any
    upper: Any
    size: Any
    notes: tuple[str, ...] = ()

    def __call__(self, x: ArrayLike) -> Any:
        points = as_points(x)
        shape = common_shape(x=points, region=self.lower)
        inside = evaluate(
            lambda k, lower, upper: (k <= lower) | (k >= upper),
            [points, self.lower, self.upper],
            shape,
        )
        return inside > 0


def rejection_region(
    dist: Distribution,
    alpha: ArrayLike = 0.05,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> RejectionRegion:
    """The counts whose p-value is at most `alpha`.

    >>> from exactstat import Binomial
    >>> rejection_region(Binomial(10, 0.2))
    RejectionRegion(lower=-inf, upper=5, size=0.0327934976, notes=())
    """
    check_test(method, alternative)

    def compute(law: Law, alpha: Floats) -> tuple[Floats, Floats, Floats]:
        lower, upper = critical_values(law, alpha, method, alternative)
        return (
            where(lower < law.low, -np.inf, lower),
            where(upper > law.high, np.inf, upper),
            region_mass(law, lower, upper),
        )

    lower, upper, size = as_distribution(dist)._map(compute, alpha=as_probabilities(alpha, "alpha"))
    return RejectionRegion(whole(lower), whole(upper), size)


def region_mass(law: Law, lower: Floats, upper: Floats) -> Floats:
    """P(X ≤ lower or X ≥ upper)."""
    tails = log_add(_log_tail(law, lower, DOWN), _log_tail(law, upper, UP))
    return where(upper - lower <= 1, 1.0, at_most(probability(tails), 1.0))


def _log_tail(law: Law, k: Floats, side: Floats) -> Floats:
    return patch(where(side * k > 0, -np.inf, 0.0), abs(k) < np.inf, Law.log_tail, law, k, side)


def critical_values(
    law: Law, alpha: Floats, method: str, alternative: str
) -> tuple[Floats, Floats]:
    """The last count rejected below and the first above; past the support where there is none."""
    lower, upper = (
        patch(
            # At α = 0 only the impossible counts are rejected.
            where(law.variance > 0, law.end(side), law.mode) + side,
            (alpha > 0) | (law.variance == 0),
            _critical_value, law, side, rejection_bound(alpha), method, alternative,
        )
        if SIDES.get(alternative, side) == side
        else side * scalar(np.inf)
        for side in (DOWN, UP)
    )  # fmt: skip
    everything = alpha == 1
    return where(everything, law.high, lower), where(everything, law.low, upper)


def _critical_value(law: Law, side: Floats, bound: Floats, method: str, alternative: str) -> Floats:
    tail_bound = bound - LOG_TWO if alternative == "two-sided" else bound
    start = tail_start(law, side, tail_bound)
    if alternative == "two-sided" and method in ("sterne", "blaker"):
        # These p-values are 1 at a peak and fall away on both sides of it.
        peak = law.mode if method == "sterne" else tail_cutoff(law, UP, -LOG_TWO * UP)[0] - 1

        def log_p(law: Law, k: Floats, side: Floats) -> Floats:
            return log_pvalue(law, k, method, alternative)

        return innermost(_two_point_score, law, side, bound, start, peak + side, log_p)[0]
    if method in ("midp", "normal"):
        inner, tail = opposite_end(law, side), one_sided(method)
        return innermost(_two_point_score, law, side, tail_bound, start, inner, tail)[0]
    return tail_cutoff(law, side, tail_bound)[0]


def _two_point_score(law: Law, k: Floats, side: Floats, log_p: Any) -> tuple[Floats, Floats]:
    value = log_p(law, k, side)
    return value, log_p(law, k - side, side) - value
