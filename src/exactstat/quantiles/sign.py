"""The sign test, for one sample or for pairs."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

from numpy.typing import ArrayLike

from exactstat.checks import as_finite, show, single
from exactstat.counts.proportion import Proportion
from exactstat.counts.result import CountTest, FuzzyInterval, run_test
from exactstat.discrete.methods import checked_method
from exactstat.discrete.umpu import FuzzyPValue, UmpuTest
from exactstat.elementwise import scalar
from exactstat.errors import InputError
from exactstat.families.law import DOWN, UP
from exactstat.formatting import counted
from exactstat.intake.call import accepts
from exactstat.interval import Interval
from exactstat.quantiles import ties, wording
from exactstat.quantiles.differences import paired_differences
from exactstat.quantiles.fuzzy import fuzzy_quantile_interval
from exactstat.quantiles.intake import samples
from exactstat.quantiles.limits import read_limits
from exactstat.quantiles.prepared import AnyData, prepare_argument
from exactstat.quantiles.ranks import as_alpha, limit_ranks
from exactstat.quantiles.samples import Sample
from exactstat.results import Inference, Summary


@dataclass(frozen=True, repr=False, eq=False)
class SignTest(Inference):
    """A test of a median from how many values, or differences, lie above and below it.

    `signs` is the test that `above` of the untied values fit a probability of one half. A censored
    value whose side is in doubt is `undecided`, and counts as gives the largest p-value.
    """

    median: float
    above: int
    below: int
    ties: int
    signs: CountTest
    paired: bool
    compared: int  # how many signs the test counts
    sample: Sample  # the values or differences, sorted

    @property
    def n(self) -> int:
        """The number of values or pairs, ties included."""
        return self.sample.n

    @property
    def n_censored(self) -> int:
        return self.sample.n_censored

    @property
    def undecided(self) -> int:
        return self.n - self.above - self.below - self.ties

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
        return float(self.sample.quantile(0.5))

    @property
    def notes(self) -> tuple[str, ...]:
        noun, null = "difference" if self.paired else "value", show(self.median)
        if self.ties == self.n:
            note = f"Every {noun} is tied with {null}, so there is no evidence against it."
            return (*self._origin.notes, note)
        notes = [*self._origin.notes, *self.sample.estimate_notes(0.5)]
        if self.undecided:
            notes.append(
                f"The side of {null} is in doubt for {counted(self.undecided, 'censored ' + noun)}"
                f", so the test takes the split with the largest p-value: {self.signs.x:,} of "
                f"{self.compared:,} above."
            )
        if self.ties:
            notes.append(
                f"The test drops {counted(self.ties, noun)} tied with {null} and compares "
                f"the other {self.n - self.ties:,}. The estimate and the interval use all "
                f"{self.n:,}, so the interval can hold {null} even when the p-value is small."
            )
        return (*notes, *self.signs.notes)

    def confidence_interval(self, level: float = 0.95) -> Interval:
        """The medians that the test does not reject, with ties kept. NaN if there are none."""
        ranks = limit_ranks(self.n, 0.5, as_alpha(level), self.alternative, self.method)
        if ranks.lower >= ranks.upper:
            return Interval(math.nan, math.nan)
        return read_limits(self.sample, ranks)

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

    @accepts()
    def fuzzy_interval(self, level: float = 0.95) -> FuzzyInterval:
        """The UMPU test's interval for the median, with ties kept."""
        return fuzzy_quantile_interval(self.sample, level=level, alternative=self.alternative)

    def _facts(self) -> dict[str, Any]:
        names = "n", "above", "below", "ties"
        return {"null": self.median} | {name: getattr(self, name) for name in names}

    def _notes_at(self, level: float) -> tuple[str, ...]:
        return self.notes + self.interval_notes(level)

    def __repr__(self) -> str:
        counts = {"above": self.above, "below": self.below, "ties": self.ties}
        return self._repr(method=self.method, alternative=self.alternative, **counts)

    def _summary(self) -> Summary:
        return self._summary_of(
            "Sign test",
            (f"null median{' difference' if self.paired else ''}", show(self.median)),
            ("above, below, tied", f"{self.above}, {self.below}, {self.ties}"),
        )


@accepts(samples("x", "y", null=("median",), paired=True))
def sign_test(
    x: AnyData,
    y: AnyData | None = None,
    *,
    median: float = 0.0,
    method: str = "sterne",
    alternative: str = "two-sided",
    nan_policy: str = "raise",
    unit: str | None = None,
) -> SignTest:
    """Test whether the median of x, or of the paired differences x − y, is `median`.

    x is a sample, `Frequencies` or `Censored`. Values equal to `median` are dropped, and a
    difference such as 0.825 − 0.775 equals 0.05. The alternative "greater" is that the true median
    is higher. Two Series are paired by label, and `nan_policy="omit"` drops incomplete pairs.

    Eight of nine readings fell after treatment, which chance would seldom give:

    >>> before = [142, 138, 151, 147, 160, 133, 145, 149, 155]
    >>> after = [135, 139, 140, 141, 148, 130, 137, 144, 146]
    >>> print(sign_test(before, after))
    Sign test (sterne, two-sided)
      null median difference: 0
      above, below, tied: 8, 1, 0
      estimate: 7
      p-value: 0.03906
      95% confidence interval: 3 to 11
    """
    checked_method(method, alternative)
    null, given = single(as_finite(median, "median"), "median"), ties.as_given(median, "median")
    if y is None:
        sample = _one_sample(x)
        low, high = ties.tied_range(given, sample.precision)
    else:
        sample, low, high = paired_differences(x, y, given), given, given
    lows, highs, n = sample.order(DOWN), sample.order(UP), sample.n
    below, may_be_below = (int(each.count_below(low)) for each in (highs, lows))
    above, may_be_above = (
        n - int(each.count_below(high, inclusive=True)) for each in (lows, highs)
    )
    tied = sample.count_between(low, high)
    ups, downs = _weakest_split((above, may_be_above), (below, may_be_below), alternative)
    signs = run_test(Proportion(scalar(ups + downs)), scalar(ups), scalar(0.5), method, alternative)
    if not ups + downs:  # one-sided mid-p and normal p-values would be a half
        signs = replace(signs, pvalue=1.0, log_pvalue=0.0)
    if y is None:
        sample = sample.with_ties(low, high, null)
    return SignTest(null, above, below, tied, signs, y is not None, ups + downs, sample)


def _weakest_split(above: tuple[int, int], below: tuple[int, int], alternative: str) -> list[int]:
    """The counts, each from its least to its greatest, that say least for the alternative."""
    if alternative == "two-sided":
        return [min(most, max(above[0], below[0])) for _, most in (above, below)]
    return [above[0], below[1]] if alternative == "greater" else [above[1], below[0]]


def _one_sample(x: AnyData) -> Sample:
    sample = prepare_argument(x, "x")
    if not isinstance(sample, Sample):
        raise InputError.about("x", "{name} must be a sample; for a histogram use quantile_test")
    return sample
