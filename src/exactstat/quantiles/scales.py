"""The two ways to set one quantile against another: their difference and their ratio."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_floats, as_ratios, show
from exactstat.errors import InputError
from exactstat.families.law import DOWN, UP
from exactstat.interval import Interval
from exactstat.quantiles import ties
from exactstat.quantiles.methods import BINOMIAL
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.samples import Sample

Precisions = tuple[float, float]  # of the first group's values and the second's

_WHOLE = 2.0**52  # from here on, every float is a whole number
_FARTHEST_ORIGIN = 1e290  # taking this off any float leaves a float


class Scale(ABC):
    """NumPy's warnings are the caller's to turn off."""

    noun: ClassVar[str]
    verb: ClassVar[str]
    sign: ClassVar[str]
    bounds: ClassVar[Interval]  # of the contrast, and of each quantile too
    neutral: ClassVar[float]  # the contrast of equal quantiles
    open_cause: ClassVar[str]  # what in the data leaves a limit at one of the bounds

    @abstractmethod
    def check(self, theta: ArrayLike, name: str) -> Floats: ...

    @abstractmethod
    def admit(self, x: AnyForm, y: AnyForm) -> None:
        """Raise InputError unless the groups have such a contrast."""

    def centred(self, x: AnyForm, y: AnyForm, q: float) -> tuple[AnyForm, AnyForm]:
        """Groups with the same contrast, whose floats keep the most digits near the q-quantile."""
        return x, y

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
    open_cause = "it falls among values or bins with no finite end"

    def check(self, theta: ArrayLike, name: str) -> Floats:
        return as_floats(theta, name)

    def admit(self, x: AnyForm, y: AnyForm) -> None:
        """Any two have a difference."""

    def centred(self, x: AnyForm, y: AnyForm, q: float) -> tuple[AnyForm, AnyForm]:
        """Integers too large for a float keep their digits once a common origin is taken off.

        An origin far from either quantile would round that group's digits away instead.
        """
        if not (isinstance(x, Sample) and isinstance(y, Sample)):
            return x, y
        orders = [each.order(side) for each in (x, y) for side in (DOWN, UP)]
        if all(each.given.dtype != object for each in orders):
            return x, y
        near = np.array([each.ranked(np.ceil(each.n * q)) for each in orders])
        near = near[abs(near) < _FARTHEST_ORIGIN]
        if not (near.size and np.ptp(near) < _WHOLE <= abs(near[0])):
            return x, y
        return x.less(int(near[0])), y.less(int(near[0]))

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
    open_cause = "it falls among values or bins that reach down to 0 or have no finite end"

    def check(self, theta: ArrayLike, name: str) -> Floats:
        return as_ratios(theta, name)

    def admit(self, x: AnyForm, y: AnyForm) -> None:
        for name, data in (("x", x), ("y", y)):
            if not is_positive(data):
                least = min(data.bounds[0], float(BINOMIAL.ranking(data).read(1, UP)))
                template = "{name} must be above 0 for a ratio, but it reaches down to {got}"
                raise InputError.about(name, template, got=show(least))

    def combine(self, first: Any, second: Any) -> Floats:
        return ties.floats_of(np.divide(first, second))

    def mirror(self, theta: Floats) -> Floats:
        return 1 / theta

    def first_at(self, second: Floats, theta: Floats) -> Floats:
        return second * theta

    def slack(self, first: Floats, second: Floats, theta: Floats, precisions: Precisions) -> Floats:
        slack = ties.slack(first, ties.rounding(first, sum(precisions)))
        # Large whole numbers are exact, but their products with any other ratio than 1 are not.
        of_product = ties.rounding(first, sum(precisions) + ties.precision(theta))
        return slack if theta == 1 else np.maximum(slack, of_product)

    def rounding(self, first: float, second: float, precisions: Precisions) -> Floats:
        return ties.rounding(self.combine(first, second), sum(precisions))


def is_positive(data: AnyForm) -> bool:
    """Whether no value is known to be 0 or less. A range with no lower end starts at 0."""
    return bool(data.bounds[0] >= 0 and BINOMIAL.ranking(data).read(1, UP) > 0)


DIFFERENCE, RATIO = Difference(), Ratio()
