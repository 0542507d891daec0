"""Confidence intervals for a quantile of a sample or a histogram."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import ALTERNATIVES, one_of
from exactstat.formatting import (
    counted,
    format_interval,
    format_level,
    format_number,
    interval_digits,
)
from exactstat.intake.call import accepts
from exactstat.interval import Interval
from exactstat.quantiles import wording
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.intake import samples
from exactstat.quantiles.limits import Question, narrowness_notes
from exactstat.quantiles.methods import QUANTILE_METHODS, QuantileMethod, choose_method, suited
from exactstat.quantiles.prepared import AnyData, prepare
from exactstat.quantiles.ranks import as_alpha, as_quantiles
from exactstat.results import Result, Summary


@dataclass(frozen=True)
class QuantileInterval(Result):
    """An estimate of the q-quantile and its confidence limits, infinite where unbounded.

    `coverage` is the least probability, over all populations, that such an interval holds the
    quantile. It is None for a method that guarantees none. For a list of q, the estimate, the
    limits and the coverage are arrays.
    """

    estimate: Any
    low: Any
    high: Any
    coverage: Any
    n: int
    q: Any
    level: float
    method: str
    alternative: str
    notes: tuple[str, ...] = ()
    n_censored: int = 0

    @property
    def interval(self) -> Interval:
        return Interval(self.low, self.high)

    def __contains__(self, value: Any) -> bool:
        return value in self.interval

    def _columns(self, level: float) -> dict[str, Any]:
        return Result._columns(self._at(level), level)

    def _notes_at(self, level: float) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._origin.notes + self._at(level).notes))

    def _at(self, level: float) -> QuantileInterval:
        if level == self.level or "_data" not in vars(self):
            self._require_own_level(level)
            return self
        asked: dict[str, Any] = {"method": self.method, "alternative": self.alternative}
        return quantile_interval(vars(self)["_data"], self.q, level=level, **asked)

    def _summary(self) -> Summary:
        about = f"of {counted(self.n, 'value')} ({self.method}, {self.alternative})"
        kind = f"{format_level(self.level)} confidence interval"
        if np.ndim(self.q):
            rows = [
                (
                    wording.quantile_name(q),
                    f"{format_number(estimate, interval_digits(limits))}, "
                    f"{kind} {format_interval(limits)}",
                )
                for q, estimate, limits in zip(
                    self.q, self.estimate, map(Interval, self.low, self.high), strict=True
                )
            ]
            return Summary(f"Quantiles {about}", rows, self.notes)
        rows = [
            ("estimate", format_number(self.estimate, interval_digits(self.interval))),
            (kind, format_interval(self.interval)),
        ]
        if self.coverage is not None:
            least = "at least " if self.coverage < 1 else ""
            rows.append(("coverage", f"{least}{wording.percent(self.coverage)}"))
        return Summary(f"{wording.quantile_name(self.q).capitalize()} {about}", rows, self.notes)


def methods_for(data: AnyData) -> tuple[str, ...]:
    """The interval methods that suit this form of data.

    A histogram has no neighbouring values to interpolate, but it has edges:

    >>> from exactstat import Histogram
    >>> methods_for(Histogram([0, 5, 10], [12, 30]))
    ('binomial', 'bootstrap', 'bin-edges', 'bin-adjusted')
    """
    return suited(QUANTILE_METHODS, prepare(data))


@accepts(samples("data"))
def quantile_interval(
    data: AnyData,
    q: ArrayLike = 0.5,
    *,
    level: float = 0.95,
    method: str = "binomial",
    alternative: str = "two-sided",
    nan_policy: str = "raise",
    unit: str | None = None,
) -> QuantileInterval:
    """A confidence interval for the q-quantile that assumes no shape for the population.

    `data` is a sample, `Frequencies`, `Censored` or a `Histogram`, and q one number or a list.
    `method` is "binomial", "bootstrap", "interpolated" (not for histograms), or "bin-adjusted" or
    "bin-edges" (only for them). The alternative "greater" gives a lower bound, and "less" an upper
    bound.

    `nan_policy="omit"` drops missing values. Durations are taken as numbers in `unit`, such as
    "hours", or else in a unit that suits them. The notes say what was done.

    Ranks come in steps, so this interval covers a little more often than was asked:

    >>> print(quantile_interval(range(1, 101)))
    Median of 100 values (binomial, two-sided)
      estimate: 50.5
      95% confidence interval: 40 to 61
      coverage: at least 96.48%
    """
    shares, alpha = as_quantiles(q), as_alpha(level)
    one_of(alternative, "alternative", ALTERNATIVES)
    prepared = prepare(data)
    chosen = choose_method(method, QUANTILE_METHODS, prepared)
    results = [
        _answer(Question(prepared, each, alpha, alternative), chosen, float(level))
        for each in np.ravel(shares).tolist()
    ]
    result = _stacked(results) if np.ndim(shares) else results[0]
    vars(result)["_data"] = prepared  # for another level; as a field it would go into asdict
    return result


def _answer(asked: Question, method: QuantileMethod, level: float) -> QuantileInterval:
    data, q = asked.data, asked.q
    limits, limit_notes = method.find_limits(asked, method.ranking(data))
    notes = [*data.estimate_notes(q), *method.notes, *limit_notes]
    if method.fills_bins_evenly and isinstance(data, CumulatedHistogram):
        notes += narrowness_notes(data, q, limits)
    coverage = asked.ranks.coverage if isinstance(data, method.keeps_level_on) else None
    return QuantileInterval(
        data.quantile(q), *limits, coverage, data.n, q, level, method.key, asked.alternative,
        tuple(notes), data.n_censored,
    )  # fmt: skip


def _stacked(results: list[QuantileInterval]) -> QuantileInterval:
    columns: dict[str, Any] = {
        name: np.array([getattr(each, name) for each in results])
        for name in ("estimate", "low", "high", "coverage", "q")
        if getattr(results[0], name) is not None
    }
    names = [wording.quantile_name(each.q).capitalize() for each in results]
    notes = wording.labelled_notes(zip(names, (each.notes for each in results), strict=True))
    return replace(results[0], **columns, notes=tuple(notes))
