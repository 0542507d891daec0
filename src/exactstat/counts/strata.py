"""A ratio that several strata have in common, given every stratum's margins."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import MAX_COUNT, Floats, as_counts, as_finite, as_nonnegative, require
from exactstat.counts.result import CountTest, Design, run_test
from exactstat.errors import InputError
from exactstat.families.binomial import OddsBinomial
from exactstat.families.convolution import Convolution
from exactstat.families.distribution import Distribution
from exactstat.families.hypergeometric import Hypergeometric
from exactstat.families.tabulated import Tabulated
from exactstat.intake.call import accepts
from exactstat.intake.durations import person_time
from exactstat.intake.tables import ODDS, two_by_two, two_rates
from exactstat.text import Field

# Beyond this, a limit could lie outside the range of η that is searched.
_MOST_UNEQUAL = 1e30


@dataclass(frozen=True, eq=False)
class CommonRatio(Design):
    """The count is the first group's events, summed over the strata."""

    fixed_by: ClassVar[str]  # what leaves a stratum only one possible count

    weights: Convolution
    informative: Any  # a mask of the other strata

    def distribution(self, theta: Floats) -> Distribution:
        return Tabulated(self.weights, theta)

    def notes(self) -> tuple[str, ...]:
        strata, fixed = self.informative.size, np.sum(~self.informative)
        if not fixed:
            return ()
        if fixed == strata:
            return (
                f"There are only strata with {self.fixed_by}, "
                f"so the {self.parameter} is undefined.",
            )
        return (
            f"Strata with {self.fixed_by} say nothing about the {self.parameter}, and that is "
            f"{fixed:,} of these {strata:,}.",
        )


class CommonOddsRatio(CommonRatio):
    title = "Exact test of a common odds ratio"
    parameter = "common odds ratio"
    fixed_by = "a row or a column that is all 0"


class CommonRateRatio(CommonRatio):
    title = "Exact test of a common rate ratio"
    parameter = "common rate ratio"
    fixed_by = "no events or with no exposure in a group"


@accepts(two_by_two("tables", ODDS, strata=True))
def stratified_odds_ratio_test(
    tables: ArrayLike,
    odds_ratio: ArrayLike = 1.0,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> CountTest:
    """Test the odds ratio that the tables [[a, b], [c, d]] share. Strata are on the first axis.

    Neither centre shows a difference by itself, but together they do:

    >>> centres = [[[8, 2], [4, 6]], [[5, 5], [1, 9]]]
    >>> print(stratified_odds_ratio_test(centres))
    Exact test of a common odds ratio (sterne, two-sided)
      null common odds ratio: 1
      estimate: 6.401
      p-value: 0.01965
      95% confidence set: 1.412 to 33.08
    """
    cells = as_tables(tables)
    (a, b), (c, d) = np.moveaxis(cells, 0, -1)
    weights = Convolution(Hypergeometric(a + b, c + d, a + c))
    design = CommonOddsRatio(weights, informative_tables(cells))
    odds_ratio = design.check(as_finite(odds_ratio, "odds_ratio"), "odds_ratio")
    return run_test(design, a.sum(), odds_ratio, method, alternative)


@accepts(person_time("exposures"), two_rates(strata=True))
def stratified_rate_ratio_test(
    counts: ArrayLike,
    exposures: ArrayLike,
    ratio: ArrayLike = 1.0,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
    unit: str | None = None,
) -> CountTest:
    """Test whether the first group's rate is `ratio` times the second's in every stratum.

    `counts` and `exposures` have a row for each stratum, and a column for each group.

    >>> test = stratified_rate_ratio_test([[6, 2], [9, 5]], [[100, 120], [40, 60]])
    >>> round(test.estimate, 3), round(test.pvalue, 4)
    (2.97, 0.0162)
    """
    events, times = as_rates(counts, exposures)
    informative = informative_rates(events, times)
    first, second = np.where(informative, times.T, 1.0)
    parts = OddsBinomial._unchecked(
        n=events.sum(axis=1) * informative,
        odds=first / second,
    )
    design = CommonRateRatio(Convolution(parts, events[~informative, 0].sum()), informative)
    ratio = design.check(as_finite(ratio, "ratio"), "ratio")
    return run_test(design, events[:, 0].sum(), ratio, method, alternative)


def as_tables(tables: ArrayLike) -> Floats:
    cells = as_counts(tables, "tables")
    if cells.shape[1:] != (2, 2) or not cells.size:
        template = "{name} must be 2×2 tables, one or more, along the first axis, got shape {got}"
        raise InputError.about("tables", template, got=cells.shape)
    _check_totals(cells, "tables")
    return cells


def as_rates(counts: ArrayLike, exposures: ArrayLike) -> tuple[Floats, Floats]:
    events = as_counts(counts, "counts")
    times = as_nonnegative(as_finite(exposures, "exposures"), "exposures")
    if events.shape[1:] != (2,) or not events.size:
        template = "{name} must be pairs, one or more, along the first axis, got shape {got}"
        raise InputError.about("counts", template, got=events.shape)
    if times.shape != events.shape:
        template = "{name} must have the shape of {counts}, {wanted}, got shape {got}"
        raise InputError.about(
            "exposures", template, counts=Field("counts"), wanted=events.shape, got=times.shape
        )
    _check_totals(events, "counts")
    require(
        (times > 0) | (events == 0), times, "exposures", "must be above 0 where there are events"
    )
    comparable = (times == 0) | (times >= times[:, ::-1] / _MOST_UNEQUAL)
    require(comparable, times, "exposures", "must be within 1e30 times each other in a stratum")
    return events, times


def _check_totals(counts: Floats, name: str) -> None:
    largest = counts.sum(axis=0).max()
    require(largest <= MAX_COUNT, largest, name, "must add up over the strata to at most 1e15")


def informative_tables(cells: Floats) -> Any:
    return (cells.sum(axis=1) > 0).all(axis=1) & (cells.sum(axis=2) > 0).all(axis=1)


def informative_rates(events: Floats, times: Floats) -> Any:
    return events.any(axis=1) & times.all(axis=1)
