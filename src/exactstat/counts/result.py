"""The result that every test for counts returns."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_ratios, common_shape, show, significance
from exactstat.discrete.limits import gap_ends, natural_limits
from exactstat.discrete.methods import METHODS, checked_method
from exactstat.discrete.pvalues import log_pvalue, pvalue
from exactstat.discrete.regions import RejectionRegion, rejection_region
from exactstat.discrete.roots import natural_estimate
from exactstat.discrete.umpu import FuzzyPValue, UmpuTest, fuzzy_limits, fuzzy_pvalue, umpu
from exactstat.elementwise import plain, probability, scalar
from exactstat.errors import InputError
from exactstat.families.distribution import Distribution
from exactstat.families.law import Law
from exactstat.formatting import format_interval
from exactstat.intake.call import accepts
from exactstat.interval import ConfidenceSet, Interval
from exactstat.results import Inference, Result, Summary

EMPTY_CORE_NOTE = "The fuzzy core is empty: every value is rejected with some probability."


class Design(ABC):
    """How a study's parameter θ sets the distribution of its count."""

    title: ClassVar[str]
    parameter: ClassVar[str]

    @abstractmethod
    def distribution(self, theta: Floats) -> Distribution: ...

    def estimate(self, x: Floats) -> Any:
        """By default θ is exp(η), and the estimate is searched for."""
        dist = self.distribution(scalar(1))
        return dist._map(lambda law, k: np.exp(natural_estimate(law, k)), x=x)

    def check(self, theta: ArrayLike, name: str) -> Floats:
        return as_ratios(theta, name)

    def theta(self, parameter: Any) -> Any:
        """θ from the distribution's own parameter, with which it rises."""
        return parameter

    def notes(self) -> tuple[str, ...]:
        return ()


@dataclass(frozen=True)
class FuzzyInterval(Result):
    """The confidence interval of the UMPU test, to which θ belongs by degrees.

    Membership is 1 in the `core`, which is None where it is empty (NaN limits in an array), and
    above 0 in the `support`.
    """

    core: Interval | None
    support: Interval
    level: float
    membership: Callable[[ArrayLike], Any] = field(repr=False, compare=False)
    notes: tuple[str, ...] = ()

    def _columns(self, level: float) -> dict[str, Any]:
        self._require_own_level(level)
        low, high = self.core or (np.nan, np.nan)
        return self.support._asdict() | {"core_low": low, "core_high": high, "level": level}


@dataclass(frozen=True, repr=False, eq=False)
class CountTest(Inference):
    """A test of one parameter, with the intervals that match it. Arrays in give arrays out.

    `x` is the count on which the test is built, and `distribution` its null distribution.
    """

    x: Any
    null: Any
    method: str
    alternative: str
    pvalue: Any
    log_pvalue: Any
    distribution: Distribution
    _design: Design

    @cached_property
    def estimate(self) -> Any:
        """The maximum likelihood estimate; for a 2×2 table, conditional on the margins."""
        with np.errstate(all="ignore"):
            estimate = self._design.estimate(np.asarray(self.x, dtype=float))
        shape = np.shape(self.pvalue)
        return np.broadcast_to(estimate, shape).copy() if shape else float(estimate)

    @property
    def notes(self) -> tuple[str, ...]:
        return self._origin.notes + self._design.notes() + self._underflow_notes()

    @accepts()
    def distribution_at(self, theta: ArrayLike) -> Distribution:
        """The distribution of the count if the parameter is `theta`."""
        theta = self._design.check(theta, "theta")
        common_shape(theta=theta, data=self.x)
        return self._design.distribution(theta)

    @accepts()
    def pvalue_function(self, theta: ArrayLike, *, log: bool = False) -> Any:
        """The p-value with `theta` as the null value."""
        dist = self.distribution_at(theta)
        return pvalue(dist, self.x, method=self.method, alternative=self.alternative, log=log)

    def confidence_interval(self, level: float = 0.95) -> Interval:
        """The shortest interval that holds the confidence set. NaN if that is empty."""
        test = significance(level), METHODS[self.method], self.alternative
        return Interval(*self._thetas(natural_limits, *test))

    def confidence_set(self, level: float = 0.95) -> ConfidenceSet:
        """The values that the test does not reject, as intervals in rising order.

        Sterne's and Blaker's sets can have gaps.
        """
        if np.ndim(self.pvalue):
            raise InputError(
                "confidence_set takes one test at a time; for arrays use confidence_interval"
            )
        hull = self.confidence_interval(level)
        if np.isnan(hull.low):
            return ConfidenceSet()
        gaps = self._thetas(gap_ends, significance(level), METHODS[self.method], self.alternative)
        ends = [hull.low, *gaps, hull.high]
        return ConfidenceSet(map(Interval, ends[::2], ends[1::2]))

    @accepts()
    def rejection_region(self, alpha: ArrayLike = 0.05) -> RejectionRegion:
        return rejection_region(
            self.distribution, alpha, method=self.method, alternative=self.alternative
        )

    def critical_values(self, alpha: ArrayLike = 0.05) -> tuple[Any, Any]:
        """The test rejects counts up to the first and from the second; infinite if none."""
        region = self.rejection_region(alpha)
        return region.lower, region.upper

    def attained_size(self, alpha: ArrayLike = 0.05) -> Any:
        """The probability that the test rejects a true null value."""
        return self.rejection_region(alpha).size

    @accepts()
    def umpu(self, alpha: ArrayLike = 0.05) -> UmpuTest:
        return umpu(self.distribution, alpha, alternative=self.alternative)

    @accepts()
    def rejection_probability(self, alpha: ArrayLike = 0.05) -> Any:
        """The probability that the UMPU test rejects at the data, whatever `method` is."""
        return self.umpu(alpha)(self.x)

    @accepts()
    def fuzzy_pvalue(self) -> FuzzyPValue:
        return fuzzy_pvalue(self.distribution, self.x, alternative=self.alternative)

    @accepts()
    def fuzzy_interval(self, level: float = 0.95) -> FuzzyInterval:
        alpha = significance(level)
        low, high, *support = self._thetas(fuzzy_limits, alpha, self.alternative)
        membership = partial(self._membership, alpha)
        if not np.ndim(low) and np.isnan(low):
            return FuzzyInterval(None, Interval(*support), level, membership, (EMPTY_CORE_NOTE,))
        return FuzzyInterval(Interval(low, high), Interval(*support), level, membership)

    def _facts(self) -> dict[str, Any]:
        return {"null": self.null}

    def _rerun(self, x: float, method: str, alternative: str) -> CountTest:
        """Another test of the same study and null value."""
        return run_test(self._design, scalar(x), scalar(self.null), method, alternative)

    def _membership(self, alpha: float, theta: ArrayLike) -> Any:
        """The probability that the UMPU test does not reject `theta`."""
        return 1 - umpu(self.distribution_at(theta), alpha, alternative=self.alternative)(self.x)

    def _thetas(self, naturals: Callable[..., Any], *arguments: Any) -> list[Any]:
        """The values of θ for the values of η that `naturals(law, x, *arguments)` gives."""
        dist = self.distribution
        parameters = dist._map(
            lambda law, x: tuple(map(dist._parameter, naturals(law, x, *arguments))), x=self.x
        )
        theta = self._design.theta
        with np.errstate(all="ignore"):
            return [plain(theta(each)) for each in parameters]

    def _summary(self) -> Summary | None:
        if np.ndim(self.pvalue):
            return None
        null = f"null {self._design.parameter}", show(self.null)
        return self._summary_of(self._design.title, null, interval="confidence set")

    def _interval_text(self) -> str:
        return " and ".join(map(format_interval, self.confidence_set()))


def run_test(design: Design, x: Floats, null: Floats, method: str, alternative: str) -> CountTest:
    record = checked_method(method, alternative)
    dist = design.distribution(null)

    def compute(law: Law, k: Floats) -> tuple[Floats, Floats]:
        log = log_pvalue(law, k, record, alternative)
        return probability(log), log

    p, log_p = dist._map(compute, x=x)
    count, theta = (x if x.ndim else int(x)), plain(null)
    return CountTest(count, theta, method, alternative, p, log_p, dist, design)
