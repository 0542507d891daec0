"""The sign test, for one sample or for pairs."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_finite, require, show, single
from exactstat.counts.proportion import Proportion
from exactstat.counts.result import CountTest, run_test
from exactstat.discrete.methods import checked_method
from exactstat.discrete.umpu import FuzzyPValue, UmpuTest
from exactstat.elementwise import scalar
from exactstat.errors import InputError
from exactstat.formatting import (
    format_interval,
    format_log_probability,
    format_number,
    printed,
)
from exactstat.interval import Interval
from exactstat.quantiles import wording
from exactstat.quantiles.data import Frequencies, Histogram, as_sample
from exactstat.quantiles.intervals import ranked_limits
from exactstat.quantiles.positions import EPSILON
from exactstat.quantiles.prepared import AnyData, Prepared, SortedSample, prepare_argument
from exactstat.quantiles.ranks import as_alpha, limit_ranks

# Room for a subtraction that the caller did. Numbers of up to 13 digits are never confused.
_TIE_TOLERANCE = 5e-14
# Whole numbers carry no rounding, so a gap of one is real however large they are.
_MOST_TIE_SLACK = 0.25


@dataclass(frozen=True, repr=False, eq=False)
class SignTest:
    """A test of a median from how many values, or differences, lie above and below it.

    `signs` is the test that `above` of the untied values fit a probability of one half.
    """

    median: float
    above: int
    below: int
    ties: int
    signs: CountTest
    paired: bool
    _sample: SortedSample

    @property
    def n(self) -> int:
        """The number of values or pairs, ties included."""
        return self._sample.n

    @property
    def method(self) -> str:
        return self.signs.method

    @property
    def alternative(self) -> str:
        return self.signs.alternative

    @property
    def pvalue(self) -> float:
        return float(self.signs.pvalue)

    @property
    def log_pvalue(self) -> float:
        return float(self.signs.log_pvalue)

    @property
    def estimate(self) -> float:
        """The median of the values or differences, ties included."""
        return float(self._sample.quantile(0.5))

    @property
    def notes(self) -> tuple[str, ...]:
        noun, null = "difference" if self.paired else "value", show(self.median)
        if self.ties == self.n:
            return (f"Every {noun} is tied with {null}, so there is no evidence against it.",)
        if not self.ties:
            return self.signs.notes
        return (
            f"The test drops {wording.counted(self.ties, noun)} tied with {null} and compares "
            f"the other {self.n - self.ties:,}. The estimate and the interval use all "
            f"{self.n:,}, so the interval can hold {null} even when the p-value is small.",
            *self.signs.notes,
        )

    def confidence_interval(self, level: float = 0.95) -> Interval:
        """The medians that the test does not reject, with ties kept. NaN if there are none."""
        ranks = limit_ranks(self.n, 0.5, as_alpha(level), self.alternative, self.method)
        if ranks.lower >= ranks.upper:
            return Interval(math.nan, math.nan)
        return ranked_limits(self._sample, ranks)

    def interval_notes(self, level: float = 0.95) -> tuple[str, ...]:
        """Why a limit of `confidence_interval(level)` is infinite or missing, if one is."""
        alpha, alternative = as_alpha(level), self.alternative
        ranks = limit_ranks(self.n, 0.5, alpha, alternative, self.method)
        if ranks.lower >= ranks.upper:
            return ("The interval is empty: at so low a level every median is rejected.",)
        return tuple(wording.unbounded_notes(self.n, 0.5, alpha, alternative, ranks, self.method))

    def umpu(self, alpha: ArrayLike = 0.05) -> UmpuTest:
        """The UMPU test, as a function of the number above the null median."""
        return self.signs.umpu(alpha)

    def rejection_probability(self, alpha: ArrayLike = 0.05) -> Any:
        """The probability that the UMPU test rejects at the data, whatever `method` is."""
        return self.signs.rejection_probability(alpha)

    def fuzzy_pvalue(self) -> FuzzyPValue:
        return self.signs.fuzzy_pvalue()

    def __repr__(self) -> str:
        return (
            f"SignTest(method={self.method!r}, alternative={self.alternative!r}, "
            f"above={self.above}, below={self.below}, ties={self.ties}, "
            f"estimate={self.estimate!r}, pvalue={format_log_probability(self.log_pvalue, 7)})"
        )

    def __str__(self) -> str:
        rows = [
            f"null median{' difference' if self.paired else ''}: {show(self.median)}",
            f"above, below, tied: {self.above}, {self.below}, {self.ties}",
            f"estimate: {format_number(self.estimate)}",
            f"p-value: {format_log_probability(self.log_pvalue)}",
            f"95% confidence interval: {format_interval(self.confidence_interval())}",
        ]
        title = f"Sign test ({self.method}, {self.alternative})"
        return printed(title, rows, self.notes + self.interval_notes())


def sign_test(
    x: AnyData,
    y: ArrayLike | None = None,
    *,
    median: float = 0.0,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> SignTest:
    """Test whether the median of x, or of the paired differences x − y, is `median`.

    x is a sample or `Frequencies`. Values equal to `median` are dropped, and a difference such as
    0.825 − 0.775 equals 0.05. The alternative "greater" is that the true median is higher.

    Eight of nine readings fell after treatment, which chance would seldom give:

    >>> before = [142, 138, 151, 147, 160, 133, 145, 149, 155]
    >>> after = [135, 139, 140, 141, 148, 130, 137, 144, 146]
    >>> print(sign_test(before, after))
    Sign test (sterne, two-sided)
      null median difference: 0
      above, below, tied: 8, 1, 0
      estimate: 7
      p-value: 0.03906
      95% confidence interval: (3, 11)
    """
    checked_method(method, alternative)
    median = single(as_finite(median, "median"), "median")
    sample = _one_sample(x, median) if y is None else _differences(x, y, median)
    below, through = (
        int(sample.count_below(median)),
        int(sample.count_below(median, inclusive=True)),
    )
    above = sample.n - through
    design = Proportion(scalar(above + below))
    signs = run_test(design, scalar(above), scalar(0.5), method, alternative)
    if not above + below:  # one-sided mid-p and normal p-values would be a half
        signs = replace(signs, pvalue=1.0, log_pvalue=0.0)
    return SignTest(median, above, below, through - below, signs, y is not None, sample)


def _one_sample(x: AnyData, median: float) -> SortedSample:
    sample = prepare_argument(x, "x")
    if not isinstance(sample, SortedSample):
        raise InputError(
            "x must be a sample or Frequencies; for a histogram use quantile_test", argument="x"
        )
    values = _with_exact_ties(sample.values, median, 0.0)
    return replace(sample, values=values)


def _differences(x: AnyData, y: ArrayLike, median: float) -> SortedSample:
    if isinstance(x, Frequencies | Histogram | Prepared):
        raise InputError("x must be a plain list of values to be paired with y", argument="x")
    first, second = as_sample(x, "x"), as_sample(y, "y")
    if first.size != second.size:
        raise InputError(
            f"x and y are pairs and must be of one length, got {first.size} and {second.size}",
            argument="y",
        )
    with np.errstate(all="ignore"):
        differences = first - second
        rounding = EPSILON * abs(first) + EPSILON * abs(second)
    require(np.isfinite(differences), second, "y", "must be within 1.8e308 of x")
    differences = _with_exact_ties(differences, median, rounding)
    differences.sort()
    return SortedSample(differences.size, differences)


def _with_exact_ties(values: Floats, median: float, rounding: Floats | float) -> Floats:
    """The values, with those that miss the median only by rounding set equal to it."""
    with np.errstate(all="ignore"):
        slack = np.minimum(rounding + _TIE_TOLERANCE * abs(median), _MOST_TIE_SLACK)
        tied = abs(values - median) <= slack
    return np.where(tied, median, values)
