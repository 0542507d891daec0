"""R's `binom.test`."""

from __future__ import annotations

from numpy.typing import ArrayLike

from exactstat.counts import proportion
from exactstat.errors import InputError
from exactstat.rcompat.arguments import (
    ALTERNATIVES,
    confidence_level,
    match_alternative,
    one_number,
    one_or_two,
    rounded_counts,
)
from exactstat.rcompat.htest import HTest, Names
from exactstat.rcompat.number_format import deparse

_NAMES = Names("probability of success", "number of successes", "number of trials")


def binom_test(
    x: ArrayLike,
    n: ArrayLike | None = None,
    p: float = 0.5,
    alternative: str = "two.sided",
    conf_level: float = 0.95,
) -> HTest:
    """R's `binom.test`: x successes in n trials, or x as (successes, failures) with n ignored.

    As in R, Sterne's p-value stands beside the Clopper-Pearson interval, and the two can disagree.
    Here 0.2 is rejected at 5% and lies in the 95% interval:

    >>> result = binom_test(5, 10, 0.2)
    >>> round(result.p_value, 4), round(result.conf_int.low, 4)
    (0.0328, 0.1871)
    """
    successes, trials, data_name = _read_counts(x, n)
    p = one_number(p, "p")
    alternative, level = match_alternative(alternative), confidence_level(conf_level)
    test, central = (
        proportion.binom_test(
            successes, trials, p, method=method, alternative=ALTERNATIVES[alternative]
        )
        for method in ("sterne", "central")
    )
    return HTest(
        statistic=successes,
        parameter=trials,
        p_value=test.pvalue,
        conf_int=central.confidence_interval(level),
        conf_level=level,
        estimate=test.estimate,
        null_value=p,
        alternative=alternative,
        method="Exact binomial test",
        data_name=data_name,
        notes=test.notes,
        _names=_NAMES,
    )


def _read_counts(x: ArrayLike, n: ArrayLike | None) -> tuple[int, int, str]:
    """The successes, the trials and the text of the data line."""
    given = rounded_counts(x, "x")
    counts = one_or_two(given, "x")
    if counts.size == 2:
        return int(counts[0]), int(counts.sum()), deparse(given)
    if n is None:
        raise InputError("n must be given unless x is (successes, failures)", argument="n")
    trials = rounded_counts(one_number(n, "n"), "n")
    return int(counts[0]), int(trials), f"{deparse(given)} and {deparse(trials)}"
