"""The result that every test of a difference or a ratio returns."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import ALTERNATIVES, Floats, common_shape, one_of, show, significance
from exactstat.elementwise import plain, probability
from exactstat.intake.call import accepts
from exactstat.intake.durations import in_own_unit
from exactstat.interval import Interval
from exactstat.progress import Progress, ignore_progress, portion
from exactstat.results import Inference, Summary

# `greater` rejects low values and so gives the lower limit; `less` gives the upper one.
GREATER, LESS = 1, -1
_SIDES = {"two-sided": (GREATER, LESS), "greater": (GREATER,), "less": (LESS,)}


class Contrast(ABC):
    """Two groups' data and a method, which give one-sided tests of a difference or a ratio θ.

    Values are floats, or arrays for arrays of data.
    """

    parameter: str  # such as "risk difference"
    bounds: Interval  # the values that θ can take
    estimate: Any

    @abstractmethod
    def check(self, theta: ArrayLike, name: str) -> Floats:
        """Values of θ ready for use, or InputError about the argument `name`."""

    @abstractmethod
    def log_tail(self, theta: Floats, side: int, progress: Progress) -> Any:
        """The log of the one-sided p-value. The two sides' p-values add to at least 1."""

    @abstractmethod
    def limit(self, alpha: float, side: int, progress: Progress) -> Any:
        """The outermost θ that this side's test does not reject; NaN if it rejects them all."""

    def notes(self, test: ContrastTest, level: float) -> tuple[str, ...]:
        return ()

    def facts(self) -> dict[str, Any]:
        """Further columns of `to_dict`."""
        return {}


@dataclass(frozen=True, repr=False, eq=False)
class ContrastTest(Inference):
    """A test of group 1 minus, or over, group 2, with the interval that matches it.

    The two-sided p-value is twice the smaller one-sided one. Arrays in give arrays out. A
    `progress` callback that is left out is the one that the test was given.
    """

    null: Any
    method: str
    alternative: str
    pvalue: Any
    log_pvalue: Any
    _contrast: Contrast
    _progress: Progress
    _intervals: dict[float, Interval] = field(default_factory=dict)

    @property
    def estimate(self) -> Any:
        return self._shaped(self._contrast.estimate)

    @property
    def notes(self) -> tuple[str, ...]:
        return self.notes_at(0.95)

    def notes_at(self, level: float) -> tuple[str, ...]:
        """The notes that go with the interval at this level."""
        significance(level)
        notes = self._origin.notes + self._contrast.notes(self, level)
        if level <= 0.5 and np.any(np.isnan(self.confidence_interval(level).low)):
            notes += ("The interval is empty: at so low a level every value is rejected.",)
        return notes + self._underflow_notes()

    @accepts(in_own_unit("theta"))
    def pvalue_function(
        self, theta: ArrayLike, *, log: bool = False, progress: Progress | None = None
    ) -> Any:
        """The p-value with `theta` as the null value."""
        theta = self._contrast.check(theta, "theta")
        common_shape(theta=theta, data=self._contrast.estimate)
        logs = _log_pvalue(self._contrast, theta, self.alternative, progress or self._progress)
        return plain(logs if log else probability(logs))

    def confidence_interval(
        self, level: float = 0.95, *, progress: Progress | None = None
    ) -> Interval:
        """From the least to the greatest value that is not rejected. NaN if there is none."""
        alpha = significance(level)
        if alpha not in self._intervals:
            self._intervals[alpha] = self._invert(alpha, progress or self._progress)
        return Interval(*map(self._shaped, self._intervals[alpha]))

    def _facts(self) -> dict[str, Any]:
        return {"null": self.null} | self._contrast.facts()

    def _notes_at(self, level: float) -> tuple[str, ...]:
        return self.notes_at(level)

    def _invert(self, alpha: float, progress: Progress) -> Interval:
        limits = dict(zip((GREATER, LESS), self._contrast.bounds, strict=True))
        sides = _SIDES[self.alternative]
        for index, side in enumerate(sides):
            step = portion(progress, index, len(sides))
            limits[side] = self._contrast.limit(alpha / len(sides), side, step)
        empty = np.isnan(limits[GREATER]) | np.isnan(limits[LESS])
        return Interval(*(plain(np.where(empty, np.nan, limit)) for limit in limits.values()))

    def _shaped(self, values: Any) -> Any:
        return plain(np.broadcast_to(values, np.shape(self.pvalue)).copy())

    def _summary(self) -> Summary | None:
        if np.ndim(self.pvalue):
            return None
        parameter = self._contrast.parameter
        null = f"null {parameter}", show(self.null)
        return self._summary_of(f"Test of the {parameter}", null, interval="interval")


def run_contrast(
    contrast: Contrast,
    null: ArrayLike,
    name: str,
    method: str,
    alternative: str,
    progress: Progress = ignore_progress,
) -> ContrastTest:
    """Test the value `null`, which the caller's signature calls `name`."""
    one_of(alternative, "alternative", ALTERNATIVES)
    null = contrast.check(null, name)
    common_shape(data=contrast.estimate, **{name: null})
    log = _log_pvalue(contrast, null, alternative, progress)
    pvalue = plain(probability(log))
    return ContrastTest(plain(null), method, alternative, pvalue, plain(log), contrast, progress)


def _log_pvalue(contrast: Contrast, theta: Floats, alternative: str, progress: Progress) -> Any:
    sides = _SIDES[alternative]
    if np.all(contrast.estimate < theta):
        sides = sides[::-1]
    log: Any = 0.0
    for index, side in enumerate(sides):
        tail = contrast.log_tail(theta, side, portion(progress, index, len(sides)))
        log = np.minimum(log, tail + np.log(len(sides)))
        if np.all(log < 0):  # the other side's p-value is above 1/2
            break
    progress(1.0)
    return log
