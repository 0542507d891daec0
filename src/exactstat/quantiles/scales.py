"""The two ways to set one quantile against another: their difference and their ratio."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_floats, as_ratios, show
from exactstat.errors import InputError
from exactstat.families.law import UP
from exactstat.interval import Interval
from exactstat.quantiles import ties
from exactstat.quantiles.methods import BINOMIAL
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.samples import SortedSample

Precisions = tuple[float, float]  # of the first group's values and the second's


class Scale(ABC):
    """NumPy's warnings are the caller's to turn off."""

    noun: ClassVar[str]
    verb: ClassVar[str]
    sign: ClassVar[str]
    bounds: ClassVar[Interval]  # of the contrast, and of each quantile too
    neutral: ClassVar[float]  # the contrast of equal quantiles

    @abstractmethod
    def check(self, theta: ArrayLike, name: str) -> Floats: ...

    @abstractmethod
    def admit(self, x: AnyForm, y: AnyForm) -> tuple[AnyForm, AnyForm]:
        """The groups ready for use, or InputError."""

    @abstractmethod
    def combine(self, first: Any, second: Any) -> Floats: ...

    @abstractmethod
    def mirror(self, theta: Floats) -> Floats:
        """The contrast with the groups exchanged."""

    @abstractmethod
    def first_at(self, second: Floats, theta: Floats) -> Floats:
        """The first value that gives the contrast θ."""

    @abstractmethod
    def slack(self, first: Floats, second: Floats, theta: Floats, precisions: Precisions) -> Floats:
        """How far a value may be from `first` and still give θ but for rounding."""

    @abstractmethod
    def rounding(self, first: float, second: float, precisions: Precisions) -> Floats:
        """How far rounding may have moved the contrast of two values."""

    def tidy(self, first: float, second: float, precisions: Precisions) -> float:
        """The contrast of two values, without the digits that are only rounding."""
        margin = ties.slack(np.zeros(()), self.rounding(first, second, precisions))
        return ties.shortest(float(self.combine(first, second)), float(margin))


class Difference(Scale):
    noun, verb, sign = "difference", "minus", "−"
    bounds, neutral = Interval(-np.inf, np.inf), 0.0

    def check(self, theta: ArrayLike, name: str) -> Floats:
        return as_floats(theta, name)

    def admit(self, x: AnyForm, y: AnyForm) -> tuple[AnyForm, AnyForm]:
        """Integers too large for a float keep their digits once a common origin is taken off."""
        if not (isinstance(x, SortedSample) and isinstance(y, SortedSample)):
            return x, y
        if all(each.given.dtype != object for each in (x, y)):
            return x, y
        origin = int(np.clip(x.ranked((x.n + 1) // 2), *x.bounds))
        return x.less(origin), y.less(origin)

    def combine(self, first: Any, second: Any) -> Floats:
        return ties.floats_of(np.subtract(first, second))

    def mirror(self, theta: Floats) -> Floats:
        return -theta

    def first_at(self, second: Floats, theta: Floats) -> Floats:
        return second + theta

    def slack(self, first: Floats, second: Floats, theta: Floats, precisions: Precisions) -> Floats:
        return ties.slack(theta, self.rounding(first, second, precisions))

    def rounding(self, first: Any, second: Any, precisions: Precisions) -> Floats:
        return ties.rounding(first, precisions[0]) + ties.rounding(second, precisions[1])


class Ratio(Scale):
    noun, verb, sign = "ratio", "over", "/"
    bounds, neutral = Interval(0.0, np.inf), 1.0

    def check(self, theta: ArrayLike, name: str) -> Floats:
        return as_ratios(theta, name)

    def admit(self, x: AnyForm, y: AnyForm) -> tuple[AnyForm, AnyForm]:
        for name, data in (("x", x), ("y", y)):
            if not is_positive(data):
                least = min(data.bounds[0], float(BINOMIAL.ranking(data).read(1, UP)))
                template = "{name} must be above 0 for a ratio, but it reaches down to {got}"
                raise InputError.about(name, template, got=show(least))
        return x, y

    def combine(self, first: Any, second: Any) -> Floats:
        return ties.floats_of(np.divide(first, second))

    def mirror(self, theta: Floats) -> Floats:
        return 1 / theta

    def first_at(self, second: Floats, theta: Floats) -> Floats:
        return second * theta

    def slack(self, first: Floats, second: Floats, theta: Floats, precisions: Precisions) -> Floats:
        return ties.slack(first, ties.rounding(first, sum(precisions)))

    def rounding(self, first: float, second: float, precisions: Precisions) -> Floats:
        return ties.rounding(self.combine(first, second), sum(precisions))


def is_positive(data: AnyForm) -> bool:
    """Whether no value is known to be 0 or less. A range with no lower end starts at 0."""
    return bool(data.bounds[0] >= 0 and BINOMIAL.ranking(data).read(1, UP) > 0)


DIFFERENCE, RATIO = Difference(), Ratio()
