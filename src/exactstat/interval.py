"""The interval type that every result shares."""

from typing import NamedTuple


class Interval(NamedTuple):
    """Limits of a closed interval, infinite where unbounded. They are arrays for array data."""

    low: float
    high: float
