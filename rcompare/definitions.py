"""Checks of limits, estimates and p-values against the equations in `exact`."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice

from exactstat.rcheck.tolerances import SMALLEST_COMPARED
from rcompare import exact
from rcompare.exact import Masses, mpf
from rcompare.model import Answer, Case, Definition

PRECISION = 1e-9
_TINY = mpf("1e-25")


def law(case: Case, theta: float) -> tuple[Masses, int]:
    """The distribution of a case's count at the parameter θ, and the count itself."""
    theta = mpf(theta)
    if "cells" in case:
        return exact.stratified(case["cells"], theta), sum(case["cells"][::4])
    if "a" in case:
        return exact.hypergeometric(*(case[cell] for cell in "abcd"), theta), case["a"]
    x = case["x"]
    if "n" in case:
        return exact.binomial(case["n"], exact.odds_of(theta), x), x
    if "y" in case:
        return exact.binomial(x + case["y"], theta * case["T"] / case["U"], x), x
    return exact.poisson(theta * case["T"], x), x


def beside(theta: float, side: int, case: Case, distance: float = PRECISION) -> mpf:
    """θ moved up or down by a relative distance. A probability moves by its odds."""
    factor = exact.context.exp(side * distance)
    if "n" not in case:
        return theta * factor
    odds = exact.odds_of(theta) * factor
    # Near 1 the spacing of floats can be more than that distance.
    return odds / (1 + odds) + side * math.ulp(theta)


def crosses(accepts: Callable[[mpf], bool], limit: float, outwards: int, case: Case) -> bool:
    """Whether values are accepted just inside `limit` and rejected just outside it."""
    top = 1 if "n" in case else math.inf
    if 0 < limit < top:
        inside, outside = (beside(limit, side, case) for side in (-outwards, outwards))
        return accepts(inside) and not accepts(outside)
    if outwards < 0:
        return limit == 0 and accepts(_TINY)
    if "T" in case and "y" not in case:
        # A Poisson law at a huge rate is too long to sum, and only one test accepts that rate.
        return limit == top and case["alternative"] == "greater"
    return limit == top and accepts(1 - _TINY if top == 1 else 1 / _TINY)


def _accepts(case: Case, theta: mpf) -> bool:
    return _pvalue(case, theta) > 1 - mpf(repr(case["level"]))


def _pvalue(case: Case, theta: mpf) -> mpf:
    return exact.pvalue(*law(case, theta), case["method"], case["alternative"])


def _are_limits(answer: Answer, case: Case) -> bool:
    accepts = partial(_accepts, case)
    return crosses(accepts, answer[0], -1, case) and crosses(accepts, answer[1], 1, case)


def _are_outermost_limits(answer: Answer, case: Case) -> bool:
    return _are_limits(answer, case) and not any(
        _accepts(case, peak)
        for limit, outwards in zip(answer, (-1, 1), strict=True)
        if 0 < limit < (1 if "n" in case else math.inf)
        for peak in islice(_peaks_beyond(limit, outwards, case), 3)
    )


def _peaks_beyond(limit: float, outwards: int, case: Case) -> Iterator[mpf]:
    """Where a further piece of the set would be: just short of each jump of the p-value."""

    def far_end(distance: float) -> int | None:
        """The last count before the opposite tail, or None once that tail is empty."""
        f, x = law(case, beside(limit, outwards, case, distance))
        last = max if outwards > 0 else min
        end = last(exact.less_extreme(f, x, case["method"]), default=x)
        return None if end == last(f) else end

    near = PRECISION
    while (end := far_end(near)) is not None:
        far = near + 1e-3
        while far_end(far) == end:
            far *= 2
        while far - near > 1e-13:
            middle = (near + far) / 2
            near, far = (middle, far) if far_end(middle) == end else (near, middle)
        yield beside(limit, outwards, case, near)
        near = far


def _is_conditional_mle(answer: Answer, case: Case) -> bool:
    (estimate,) = answer
    f, x = law(case, 1)
    least, greatest = x == min(f), x == max(f)
    if least or greatest or not 0 < estimate < math.inf:
        return estimate == (0 if least else math.inf if greatest else None)
    below, above = (exact.mean(law(case, beside(estimate, side, case))[0]) for side in (-1, 1))
    return below < x < above


def equals(what: str, values: Callable[[Case], Sequence[mpf]]) -> Definition:
    def holds(answer: Answer, case: Case) -> bool:
        return all(
            abs(found - wanted) <= 1e-11 * max(wanted, SMALLEST_COMPARED)
            for found, wanted in zip(answer, values(case), strict=True)
        )

    return Definition(f"{what} equals its defining sum, to a relative 1e-11.", holds)


PVALUE_OF_RATE = equals("The p-value", lambda case: [_pvalue(case, case["r"])])
LIMITS = Definition(
    f"The p-value crosses α within a relative {PRECISION:g} of each limit.", _are_limits
)
OUTERMOST_LIMITS = Definition(
    f"{LIMITS.statement} It stays at most α up to its next three jumps.", _are_outermost_limits
)
CONDITIONAL_MLE = Definition(
    f"The conditional mean crosses the count within a relative {PRECISION:g} of the estimate.",
    _is_conditional_mle,
)
