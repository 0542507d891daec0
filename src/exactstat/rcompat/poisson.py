"""R's `poisson.test`."""

from __future__ import annotations

from numpy.typing import ArrayLike

from exactstat.checks import as_finite, as_nonnegative, as_positive
from exactstat.counts import rates
from exactstat.counts.result import CountTest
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

_ONE_RATE = Names("event rate", "number of events", "time base")
_TWO_RATES = Names("rate ratio", "count1", "expected count1")


def poisson_test(
    x: ArrayLike,
    T: ArrayLike = 1,
    r: float = 1,
    alternative: str = "two.sided",
    conf_level: float = 0.95,
) -> HTest:
    """R's `poisson.test`: x events in time T against the rate r.

    With two counts, r is the ratio of the first rate to the second. As in R, Sterne's p-value
    stands beside the central interval.

    Eleven events in 800 years are too few to prove a higher rate than 23 in 3011:

    >>> result = poisson_test([11, 23], [800, 3011])
    >>> round(result.estimate, 2), round(result.p_value, 4)
    (1.8, 0.1366)
    """
    given_counts, given_times = rounded_counts(x, "x"), as_positive(T, "T")
    counts, times = one_or_two(given_counts, "x"), one_or_two(given_times, "T")
    if times.size > counts.size:
        raise InputError("T must be one number when x is one count, got two", argument="T")
    r = float(as_nonnegative(as_finite(one_number(r, "r"), "r"), "r"))
    alternative, level = match_alternative(alternative), confidence_level(conf_level)
    one_rate = counts.size == 1

    def run(method: str) -> CountTest:
        side = ALTERNATIVES[alternative]
        if one_rate:
            return rates.poisson_test(counts[0], times[0], r, method=method, alternative=side)
        return rates.rate_ratio_test(counts, times[[0, -1]], r, method=method, alternative=side)

    test = run("sterne")
    return HTest(
        statistic=int(counts[0]),
        # R's expected count has r on the wrong time base. This is the mean that its test uses.
        parameter=float(times[0]) if one_rate else test.distribution.mean,
        p_value=test.pvalue,
        conf_int=run("central").confidence_interval(level),
        conf_level=level,
        estimate=test.estimate,
        null_value=r,
        alternative=alternative,
        method="Exact Poisson test" if one_rate else "Comparison of Poisson rates",
        data_name=f"{deparse(given_counts)} time base: {deparse(given_times)}",
        notes=test.notes,
        _names=_ONE_RATE if one_rate else _TWO_RATES,
    )
