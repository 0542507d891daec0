"""The test that a quantile equals a given value."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_finite, as_floats, check_test, show
from exactstat.formatting import (
    UNDERFLOW_NOTE,
    format_interval,
    format_log_probability,
    format_number,
    printed,
)
from exactstat.interval import Interval
from exactstat.quantiles import wording
from exactstat.quantiles.intervals import QuantileInterval, quantile_interval
from exactstat.quantiles.positions import plain
from exactstat.quantiles.prepared import AnyData, CumulatedHistogram, Prepared, prepare
from exactstat.quantiles.pvalues import TEST_METHODS, pvalues_from_counts
from exactstat.quantiles.ranks import as_quantile


@dataclass(frozen=True, repr=False, eq=False)
class QuantileTest:
    """A test that the q-quantile is `value`. An array of values gives arrays of p-values."""

    value: Any
    q: float
    method: str
    alternative: str
    pvalue: Any
    log_pvalue: Any
    _data: Prepared

    @property
    def n(self) -> int:
        return self._data.n

    @property
    def estimate(self) -> float:
        return float(self._data.quantile(self.q))

    @property
    def notes(self) -> tuple[str, ...]:
        notes = wording.estimate_notes(self._data, self.q, self.estimate) + self._value_notes()
        if self.method == "bootstrap":
            notes.append(wording.BOOTSTRAP_NOTE)
            if np.any(self.log_pvalue == -np.inf):
                notes.append(
                    "The bootstrap p-value is 0 at and beyond the ends of the data, however few "
                    "they are. Use the binomial p-value there."
                )
        if np.any((self.pvalue == 0) & (self.log_pvalue > -np.inf)):
            notes.append(UNDERFLOW_NOTE)
        return tuple(notes)

    def pvalue_function(self, values: ArrayLike, *, log: bool = False) -> Any:
        """The p-value with each of `values` as the null value."""
        nulls = as_floats(values, "values")
        pvalue, log_pvalue = _pvalues(self._data, nulls, self.q, self.method, self.alternative)
        return log_pvalue if log else pvalue

    def confidence_interval(self, level: float = 0.95) -> Interval:
        """The same method's interval. `quantile_interval` adds its coverage and notes."""
        return self._interval(level).interval

    def _interval(self, level: float) -> QuantileInterval:
        return quantile_interval(
            self._data, self.q, level=level, method=self.method, alternative=self.alternative
        )

    def _value_notes(self) -> list[str]:
        data = self._data
        if np.ndim(self.value):
            subject = "A tested value"
        else:
            subject = f"The tested value {show(self.value)}"
        fewest, most, _ = data.split(self.value, whole=self.method == "binomial")
        if not isinstance(data, CumulatedHistogram):
            if np.all(fewest == most):
                return []
            return [
                f"{subject} occurs in the data. Values equal to it are counted on the side that "
                "gives the larger p-value."
            ]
        if np.any(fewest < most):
            return [
                f"{subject} lies in an open bin, so its p-value is the largest that any spread "
                "of values in that bin could give."
            ]
        inside = (data.edges[0] < self.value) & (self.value < data.edges[-1])
        index = np.searchsorted(data.edges, np.extract(inside, self.value))
        holds_data = data.cumulative[index] > data.cumulative[index - 1]
        if np.any(holds_data & (data.edges[index] != np.extract(inside, self.value))):
            return [
                f"{subject} lies inside a bin, so its p-value rests on values being spread "
                "evenly within that bin."
            ]
        return []

    def __repr__(self) -> str:
        p: Any = self.pvalue if np.ndim(self.pvalue) else format_log_probability(self.log_pvalue, 7)
        return (
            f"QuantileTest(q={self.q!r}, value={self.value!r}, method={self.method!r}, "
            f"alternative={self.alternative!r}, estimate={self.estimate!r}, pvalue={p})"
        )

    def __str__(self) -> str:
        if np.ndim(self.pvalue):
            return repr(self)
        name, matching = wording.quantile_name(self.q), self._interval(0.95)
        rows = [
            f"null {name}: {show(self.value)}",
            f"estimate: {format_number(self.estimate)}",
            f"p-value: {format_log_probability(self.log_pvalue)}",
            f"95% confidence interval: {format_interval(matching.interval)}",
        ]
        title = f"Test of the {name} ({self.method}, {self.alternative})"
        return printed(title, rows, dict.fromkeys(self.notes + matching.notes))


def quantile_test(
    data: AnyData,
    value: ArrayLike,
    q: float = 0.5,
    *,
    method: str = "binomial",
    alternative: str = "two-sided",
) -> QuantileTest:
    """Test whether the population's q-quantile is `value`.

    `data` is a sample, `Frequencies` or a `Histogram`, and `method` is "binomial" or "bootstrap".
    The alternative "greater" is that the true quantile is above `value`.

    Only 7 of these 15 scores are at most 193, too few for an upper quartile:

    >>> scores = [189, 233, 195, 160, 212, 176, 231, 185, 199, 213, 202, 193, 174, 166, 248]
    >>> round(quantile_test(scores, 193, q=0.75).pvalue, 4)
    0.0346
    """
    check_test(method, alternative, TEST_METHODS)
    nulls, q = as_finite(value, "value"), as_quantile(q)
    prepared = prepare(data)
    pvalue, log_pvalue = _pvalues(prepared, nulls, q, method, alternative)
    return QuantileTest(plain(nulls), q, method, alternative, pvalue, log_pvalue, prepared)


def _pvalues(
    data: Prepared, nulls: Floats, q: float, method: str, alternative: str
) -> tuple[Any, Any]:
    split = data.split(nulls, whole=method == "binomial")
    return pvalues_from_counts(data.n, q, split, method, alternative)
