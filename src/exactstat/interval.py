"""The interval type that every result shares."""

from typing import Any, NamedTuple

import numpy as np

from exactstat.errors import InputError


class Interval(NamedTuple):
    """Limits of a closed interval, infinite where unbounded. They are arrays for array data.

    >>> low, high = interval = Interval(0.2, 0.8)
    >>> 0.5 in interval, 0.9 in interval
    (True, False)
    """

    low: float
    high: float

    def __contains__(self, value: Any) -> bool:
        inside = value is not None and (self.low <= value) & (value <= self.high)
        if np.size(inside) != 1:
            raise InputError(
                "`in` takes one value and one interval; "
                "for arrays write (low <= value) & (value <= high)"
            )
        return bool(inside)


class ConfidenceSet(tuple[Interval, ...]):
    """Intervals in rising order. A number is in the set if it is in one of them."""

    def __contains__(self, value: Any) -> bool:
        if isinstance(value, tuple):
            return super().__contains__(value)
        return any(value in piece for piece in self)
