"""Critical values and attained sizes of the tests that reject when p ≤ α."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_probabilities, common_shape
from exactstat.discrete.methods import CountMethod, checked_method
from exactstat.discrete.pvalues import log_pvalue
from exactstat.discrete.search import innermost, opposite_end, tail_cutoff, tail_start
from exactstat.discrete.tails import EXACT_TAIL, LOG_TWO, SIDES, region_mass, rejection_bound
from exactstat.elementwise import evaluate, patch, scalar, where, whole
from exactstat.families.distribution import Distribution, as_distribution, as_points
from exactstat.families.law import DOWN, UP, Law
from exactstat.intake.call import accepts
from exactstat.results import Result


@dataclass(frozen=True)
class RejectionRegion(Result):
    """A test that rejects x ≤ `lower` and x ≥ `upper`, with probability `size` under the null.

    A critical value that does not exist is infinite. Calling the region says whether x is in it.
    """

    lower: Any
    upper: Any
    size: Any
    notes: tuple[str, ...] = ()

    @accepts()
    def __call__(self, x: ArrayLike) -> Any:
        points = as_points(x)
        shape = common_shape(x=points, region=self.lower)
        inside = evaluate(
            lambda k, lower, upper: (k <= lower) | (k >= upper),
            [points, self.lower, self.upper],
            shape,
        )
        return inside > 0


@accepts()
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
    record = checked_method(method, alternative)

    def compute(law: Law, alpha: Floats) -> tuple[Floats, Floats, Floats]:
        lower, upper = critical_values(law, alpha, record, alternative)
        return (
            where(lower < law.low, -np.inf, lower),
            where(upper > law.high, np.inf, upper),
            region_mass(law, lower, upper),
        )

    lower, upper, size = as_distribution(dist)._map(compute, alpha=as_probabilities(alpha, "alpha"))
    return RejectionRegion(whole(lower), whole(upper), size)


def critical_values(
    law: Law, alpha: Floats, method: CountMethod, alternative: str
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


def _critical_value(
    law: Law, side: Floats, bound: Floats, method: CountMethod, alternative: str
) -> Floats:
    tail_bound = bound - LOG_TWO if alternative == "two-sided" else bound
    start = tail_start(law, side, tail_bound)
    if alternative == "two-sided" and method.jumps:

        def log_p(law: Law, k: Floats, side: Floats) -> Floats:
            return log_pvalue(law, k, method, alternative)

        inner = method.jumps.peak(law) + side
        return innermost(_two_point_score, law, side, bound, start, inner, log_p)[0]
    if method.tail is EXACT_TAIL:  # one sum gives both this tail and its neighbour's
        return tail_cutoff(law, side, tail_bound)[0]
    inner = opposite_end(law, side)
    return innermost(_two_point_score, law, side, tail_bound, start, inner, method.tail.log)[0]


def _two_point_score(law: Law, k: Floats, side: Floats, log_p: Any) -> tuple[Floats, Floats]:
    value = log_p(law, k, side)
    return value, log_p(law, k - side, side) - value
