"""The p-value of a count, by any method."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from exactstat.checks import Floats
from exactstat.discrete.methods import CountMethod, checked_method
from exactstat.discrete.tails import LOG_TWO, SIDES, smaller_tail
from exactstat.elementwise import at_most, probability
from exactstat.families.distribution import Distribution, as_distribution, as_points
from exactstat.families.law import Law
from exactstat.intake.call import accepts


@accepts()
def pvalue(
    dist: Distribution,
    x: ArrayLike,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
    log: bool = False,
) -> Any:
    """The p-value of the count x under `dist`, or with `log` its natural logarithm.

    `method` is "sterne", "central", "blaker", "midp" or "normal"; `alternative` is "two-sided",
    "less" or "greater". A p-value below 1e-308 needs `log`.

    Five successes in ten are evidence against p = 0.2:

    >>> from exactstat import Binomial
    >>> pvalue(Binomial(10, 0.2), 5)
    0.0327934976
    """
    record = checked_method(method, alternative)

    def compute(law: Law, k: Floats) -> Floats:
        result = log_pvalue(law, k, record, alternative)
        return result if log else probability(result)

    return as_distribution(dist)._map(compute, x=as_points(x))


def log_pvalue(law: Law, x: Floats, method: CountMethod, alternative: str) -> Floats:
    if alternative != "two-sided":
        result = method.tail.log(law, x, SIDES[alternative])
    elif method.jumps:
        result = method.jumps.log_pvalue(law, x)
    else:
        result = LOG_TWO + smaller_tail(method.tail.log, law, x)[0]
    return at_most(result, 0.0)
