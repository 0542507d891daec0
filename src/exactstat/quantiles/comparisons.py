"""The difference and the ratio of two groups' quantiles."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_finite, significance
from exactstat.contrasts.result import GREATER, LESS, Contrast, ContrastTest, run_contrast
from exactstat.discrete.tails import rejection_bound
from exactstat.elementwise import plain, scalar
from exactstat.formatting import format_level
from exactstat.intake.call import accepts
from exactstat.progress import Progress
from exactstat.quantiles import wording
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.intake import samples
from exactstat.quantiles.melding import Melding
from exactstat.quantiles.methods import (
    BIN_EDGES,
    MELDING_METHODS,
    QuantileMethod,
    choose_method,
    recommended,
)
from exactstat.quantiles.prepared import AnyData, AnyForm, prepare_argument
from exactstat.quantiles.ranks import as_quantiles, tail_share
from exactstat.quantiles.scales import DIFFERENCE, RATIO, Scale
from exactstat.quantiles.ties import as_given


@accepts(samples("x", "y", null=("difference",)))
def quantile_difference_test(
    x: AnyData,
    y: AnyData,
    q: ArrayLike = 0.5,
    *,
    difference: ArrayLike = 0.0,
    method: str | None = None,
    alternative: str = "two-sided",
    nan_policy: str = "raise",
    unit: str | None = None,
) -> ContrastTest:
    """Test whether the q-quantile of x minus that of y is `difference`, for independent groups.

    Each group is a sample, `Frequencies`, `Censored` or a `Histogram`. `method` says how a
    histogram is read: "bin-adjusted" (the default), "binomial" or "bin-edges". Two samples have
    only "binomial". Nothing is assumed of the populations' shapes, not even that they are alike.

    >>> print(quantile_difference_test(range(11, 31), range(1, 21)))
    Test of the difference of medians (binomial, two-sided)
      null difference of medians: 0
      estimate: 10
      p-value: 0.006428
      95% interval: 3 to 17
    """
    as_finite(difference, "difference")
    return compare_quantiles(x, y, q, DIFFERENCE, difference, method, alternative)


@accepts(samples("x", "y"))
def quantile_ratio_test(
    x: AnyData,
    y: AnyData,
    q: ArrayLike = 0.5,
    *,
    ratio: ArrayLike = 1.0,
    method: str | None = None,
    alternative: str = "two-sided",
    nan_policy: str = "raise",
    unit: str | None = None,
) -> ContrastTest:
    """Test whether the q-quantile of x over that of y is `ratio`, for data above 0.

    The arguments are those of `quantile_difference_test`.

    >>> low, high = quantile_ratio_test(range(11, 31), range(1, 21)).confidence_interval()
    >>> low, round(high, 3)
    (1.2, 3.833)
    """
    return compare_quantiles(x, y, q, RATIO, ratio, method, alternative)


def compare_quantiles(
    x: AnyData,
    y: AnyData,
    q: ArrayLike,
    scale: Scale,
    null: ArrayLike,
    method: str | None,
    alternative: str,
) -> ContrastTest:
    shares, groups = as_quantiles(q), (prepare_argument(x, "x"), prepare_argument(y, "y"))
    scale.admit(*groups)
    key = recommended(*groups).key if method is None else method
    contrast = QuantileContrast(groups, shares, scale, choose_method(key, MELDING_METHODS, *groups))
    return run_contrast(contrast, null, scale.noun, key, alternative)


class QuantileContrast(Contrast):
    def __init__(
        self, groups: tuple[AnyForm, AnyForm], q: Any, scale: Scale, method: QuantileMethod
    ) -> None:
        self.groups, self.q, self.scale, self.method = groups, q, scale, method
        self._centred = {each: scale.centred(*groups, each) for each in np.ravel(q).tolist()}
        first, second = (method.ranking(each).precision for each in groups)
        self.precisions = first, second
        self._meldings: dict[tuple[float, int], Melding] = {}
        self.bounds = scale.bounds
        self.parameter = (
            f"{scale.noun} of {'quantile' if np.ndim(q) else wording.quantile_name(q)}s"
        )
        self.estimate = _each(self._estimate, q)

    def melding(self, q: float, side: int) -> Melding:
        if (q, side) not in self._meldings:
            first, second = map(self.method.ranking, self._centred[q][::side])
            self._meldings[q, side] = Melding(first, second, q, self.scale)
        return self._meldings[q, side]

    def check(self, theta: ArrayLike, name: str) -> Floats:
        """A narrower float stays one, since it ties with more."""
        checked, given = self.scale.check(theta, name), as_given(theta, name)
        return checked if given.dtype == object else given + 0  # adding 0 turns −0 into 0

    def log_tail(self, theta: Floats, side: int, progress: Progress) -> Any:
        def log_cdf(q: float, theta: Floats) -> float:
            null = theta if side == GREATER else self.scale.mirror(theta)
            return self.melding(q, side).log_cdf(null)

        return _each(log_cdf, self.q, theta)

    def limit(self, alpha: float, side: int, progress: Progress) -> Any:
        def limit(q: float) -> float:
            pair = self.melding(q, side).pair_at(alpha)
            first, second = pair[::side]
            return self.scale.tidy(first, second, self.precisions)

        return _each(limit, self.q)

    def notes(self, test: ContrastTest, level: float) -> tuple[str, ...]:
        notes = list(self.method.notes)
        if censored := sum(each.n_censored for each in self.groups):
            notes.append(
                f"Censored values in the two groups: {censored:,}. "
                "Limits and p-values allow for each to lie anywhere within its bounds."
            )
        if np.any(np.isnan(self.estimate)):
            notes.append(
                f"The {self.parameter} has no estimate where a group's own is only a bound, or "
                "where both are infinite."
            )
        return (*notes, *self._unbounded_notes(test, level), *self._shape_notes(test, level))

    def facts(self) -> dict[str, Any]:
        return {"q": self.q}

    def _estimate(self, q: float) -> float:
        first, second = (each.quantile(q) for each in self._centred[q])
        return self.scale.tidy(first, second, self.precisions)

    def _unbounded_notes(self, test: ContrastTest, level: float) -> list[str]:
        limits, notes = test.confidence_interval(level), []
        tail = tail_share(significance(level), test.alternative)
        for index, (side, unasked) in enumerate([(GREATER, "less"), (LESS, "greater")]):
            is_open = np.equal(limits[index], self.bounds[index])
            if test.alternative == unasked or not is_open.any():
                continue
            first, second = (each.n for each in self.groups[::side])
            past_the_data = 1 - (1 - (1 - self.q) ** first) * (1 - self.q**second)
            cause = (
                "a group has too few values for this level"
                if np.all((past_the_data > tail) | ~is_open)
                else self.scale.open_cause
            )
            notes.append(f"The {('lower', 'upper')[index]} limit is unbounded: {cause}.")
        return notes

    def _shape_notes(self, test: ContrastTest, level: float) -> list[str]:
        is_binned = any(isinstance(each, CumulatedHistogram) for each in self.groups)
        if not is_binned or CumulatedHistogram in self.method.keeps_level_on:
            return []
        contrast = QuantileContrast(self.groups, self.q, self.scale, BIN_EDGES)
        safe = run_contrast(contrast, test.null, self.scale.noun, BIN_EDGES.key, test.alternative)
        bound = rejection_bound(scalar(significance(level)))
        if not np.any((test.log_pvalue <= bound) & (safe.log_pvalue > bound)):
            return []
        return [
            f"The finding rests on the shape within bins: the {format_level(level)} bin-edges "
            f"interval, which allows for any shape, holds the null value."
        ]


def _each(function: Any, *arrays: Any) -> Any:
    with np.errstate(all="ignore"):
        results = [function(*row) for row in np.broadcast(*arrays)]
    return plain(np.reshape(results, np.broadcast(*arrays).shape))
