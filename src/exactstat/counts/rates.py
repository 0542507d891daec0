"""One Poisson rate, and the ratio of two."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import (
    Floats,
    as_counts,
    as_finite,
    as_nonnegative,
    as_positive,
    common_shape,
    require,
)
from exactstat.counts.result import CountTest, Design, run_test
from exactstat.errors import InputError
from exactstat.families.binomial import OddsBinomial
from exactstat.families.distribution import Distribution
from exactstat.families.poisson import MAX_MEAN, Poisson
from exactstat.intake.call import accepts
from exactstat.intake.durations import person_time
from exactstat.intake.tables import two_rates
from exactstat.text import Field, Message

_TOO_MANY = Message("times {other} must be at most 2e15", other=Field("exposure"))
_TOO_FEW = Message("times {other} is too small for a float", other=Field("exposure"))


@dataclass(frozen=True)
class Rate(Design):
    title = "Exact test of a rate"
    parameter = "rate"

    exposure: Floats

    def distribution(self, theta: Floats) -> Distribution:
        return Poisson._unchecked(mean=theta * self.exposure)

    def estimate(self, x: Floats) -> Any:
        return x / self.exposure

    def check(self, theta: ArrayLike, name: str) -> Floats:
        rate = as_nonnegative(theta, name)
        common_shape(exposure=self.exposure, **{name: rate})
        with np.errstate(over="ignore"):
            mean = rate * self.exposure
        require(mean <= MAX_MEAN, mean, name, _TOO_MANY)
        require((mean > 0) | (rate == 0), rate, name, _TOO_FEW)
        return rate

    def theta(self, parameter: Any) -> Any:
        return parameter / self.exposure


@dataclass(frozen=True)
class RateRatio(Design):
    """Given the total, the first count is binomial with odds ratio × `exposure_ratio`."""

    title = "Exact test of a rate ratio"
    parameter = "ratio"

    total: Floats
    exposure_ratio: Floats

    def distribution(self, theta: Floats) -> Distribution:
        with np.errstate(over="ignore"):
            return OddsBinomial._unchecked(n=self.total, odds=theta * self.exposure_ratio)

    def estimate(self, x: Floats) -> Any:
        return self.theta(x / (self.total - x))

    def theta(self, parameter: Any) -> Any:
        return parameter / self.exposure_ratio

    def notes(self) -> tuple[str, ...]:
        if np.all(self.total > 0):
            return ()
        return ("With no events in either group the rate ratio is undefined.",)


@accepts(person_time("exposure"))
def poisson_test(
    x: ArrayLike,
    exposure: ArrayLike = 1.0,
    rate: ArrayLike = 1.0,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
    unit: str | None = None,
) -> CountTest:
    """Test whether x events in `exposure` units of time or space fit `rate` events a unit.

    An exposure that is a duration is taken in days, or in `unit`, such as "years".

    Ten events in two years are too many for two a year:

    >>> round(poisson_test(10, 2, 2).pvalue, 4)
    0.0081
    """
    x, design = as_counts(x, "x"), Rate(as_positive(exposure, "exposure"))
    rate = design.check(rate, "rate")
    common_shape(x=x, exposure=design.exposure, rate=rate)
    return run_test(design, x, rate, method, alternative)


@accepts(person_time("exposures"), two_rates())
def rate_ratio_test(
    counts: ArrayLike,
    exposures: ArrayLike,
    ratio: ArrayLike = 1.0,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
    unit: str | None = None,
) -> CountTest:
    """Test whether the first group's rate is `ratio` times the second's.

    `counts` and `exposures` are pairs, or arrays with the two groups on their last axis.

    One event against none says little, even in a quarter of the time:

    >>> rate_ratio_test([1, 0], [1, 4]).pvalue
    0.2
    """
    x, other = group_pair(as_counts(counts, "counts"), "counts")
    exposure, other_exposure = group_pair(as_positive(exposures, "exposures"), "exposures")
    with np.errstate(all="ignore"):
        design = RateRatio(x + other, exposure / other_exposure)
    comparable = (design.exposure_ratio > 1e-150) & (design.exposure_ratio < 1e150)
    require(comparable, exposure, "exposures", "must be within 1e150 times each other")
    ratio = design.check(as_finite(ratio, "ratio"), "ratio")
    common_shape(counts=x, exposures=exposure, ratio=ratio)
    return run_test(design, x, ratio, method, alternative)


def group_pair(values: Floats, name: str) -> tuple[Floats, Floats]:
    if values.shape[-1:] != (2,):
        template = "{name} must be two numbers, one for each group, got shape {got}"
        raise InputError.about(name, template, got=values.shape)
    return values[..., 0], values[..., 1]
