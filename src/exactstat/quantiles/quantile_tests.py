"""The test that a quantile equals a given value."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import ALTERNATIVES, as_finite, common_shape, one_of, show
from exactstat.elementwise import plain
from exactstat.intake.call import accepts
from exactstat.intake.durations import in_own_unit
from exactstat.interval import Interval
from exactstat.quantiles import wording
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.intake import samples
from exactstat.quantiles.intervals import QuantileInterval, quantile_interval
from exactstat.quantiles.methods import QUANTILE_METHODS, TESTS, choose_method
from exactstat.quantiles.prepared import AnyData, AnyForm, prepare
from exactstat.quantiles.ranks import as_quantiles
from exactstat.quantiles.ties import Given, as_given
from exactstat.results import Inference, Summary


@dataclass(frozen=True, repr=False, eq=False)
class QuantileTest(Inference):
    """A test that the q-quantile is `value`. Arrays of values or q give arrays of p-values."""

    value: Any
    q: Any
    method: str
    alternative: str
    pvalue: Any
    log_pvalue: Any
    _data: AnyForm
    _given: Given

    @property
    def n(self) -> int:
        return self._data.n

    @property
    def n_censored(self) -> int:
        return self._data.n_censored

    @property
    def estimate(self) -> Any:
        return self._data.quantile(self.q)

    @property
    def notes(self) -> tuple[str, ...]:
        notes = [note for q in np.ravel(self.q) for note in self._data.estimate_notes(q)]
        notes += [*self._value_notes(), *QUANTILE_METHODS[self.method].notes]
        if (note := TESTS[self.method].zero_note) and np.any(self.log_pvalue == -np.inf):
            notes.append(note)
        return tuple(dict.fromkeys([*self._origin.notes, *notes, *self._underflow_notes()]))

    @accepts(in_own_unit("values"))
    def pvalue_function(self, values: ArrayLike, *, log: bool = False) -> Any:
        """The p-value with each of `values` as the null value."""
        nulls = as_given(values, "values")
        pvalue, log_pvalue = _pvalues(self._data, nulls, self.q, self.method, self.alternative)
        return log_pvalue if log else pvalue

    def confidence_interval(self, level: float = 0.95) -> Interval:
        """The same method's interval. `quantile_interval` adds its coverage and notes."""
        return self._interval(level).interval

    def _interval(self, level: float) -> QuantileInterval:
        return quantile_interval(
            self._data, self.q, level=level, method=self.method, alternative=self.alternative
        )

    def _facts(self) -> dict[str, Any]:
        return {"null": self.value, "q": self.q, "n": self.n}

    def _notes_at(self, level: float) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.notes + self._interval(level).notes))

    def _value_notes(self) -> list[str]:
        data, given = self._data, self._given
        subject = "A tested value" if given.ndim else f"The tested value {show(self.value)}"
        notes = data.value_notes(given, subject, TESTS[self.method].tie_note)
        is_even = QUANTILE_METHODS[self.method].fills_bins_evenly
        if is_even and isinstance(data, CumulatedHistogram) and data.is_inside_bin(given):
            notes.append(
                f"{subject} lies inside a bin, so its p-value rests on values being spread "
                "evenly within that bin."
            )
        return notes

    def __repr__(self) -> str:
        return self._repr(
            q=self.q, value=self.value, method=self.method, alternative=self.alternative
        )

    def _summary(self) -> Summary | None:
        if np.ndim(self.pvalue):
            return None
        name = wording.quantile_name(self.q)
        return self._summary_of(f"Test of the {name}", (f"null {name}", show(self.value)))


@accepts(samples("data", null=("value",)))
def quantile_test(
    data: AnyData,
    value: ArrayLike,
    q: ArrayLike = 0.5,
    *,
    method: str = "binomial",
    alternative: str = "two-sided",
    nan_policy: str = "raise",
    unit: str | None = None,
) -> QuantileTest:
    """Test whether the population's q-quantile is `value`.

    `data` is a sample, `Frequencies`, `Censored` or a `Histogram`. `method` is "binomial",
    "bootstrap" or, for a histogram, "bin-adjusted". The alternative "greater" is that the true
    quantile is above `value`.

    Only 7 of these 15 scores are at most 193, too few for an upper quartile:

    >>> scores = [189, 233, 195, 160, 212, 176, 231, 185, 199, 213, 202, 193, 174, 166, 248]
    >>> round(quantile_test(scores, 193, q=0.75).pvalue, 4)
    0.0346
    """
    one_of(alternative, "alternative", ALTERNATIVES)
    nulls, given, shares = as_finite(value, "value"), as_given(value, "value"), as_quantiles(q)
    prepared = prepare(data)
    choose_method(method, TESTS, prepared)
    pvalues = _pvalues(prepared, given, shares, method, alternative)
    return QuantileTest(plain(nulls), shares, method, alternative, *pvalues, prepared, given)


def _pvalues(data: AnyForm, nulls: Given, q: Any, method: str, alternative: str) -> tuple[Any, Any]:
    common_shape(value=nulls, q=q)
    test = TESTS[method]
    return test.pvalues(data.n, q, test.split(data, nulls), alternative)
