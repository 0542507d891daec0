"""The one rule for ties: numbers are equal if they differ only by the rounding of their types."""

from numbers import Integral
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from exactstat.checks import Floats, as_floats
from exactstat.elementwise import at_most
from exactstat.quantiles.positions import EPSILON

# Floats of the caller's own width, or Python numbers where a float would merge two integers.
Given: TypeAlias = NDArray[Any]

# Room for a subtraction that the caller did. Numbers of up to 13 digits are never confused.
_TOLERANCE = 5e-14
# Whole numbers carry no rounding, so a gap of one is real however large they are.
_MOST_SLACK = 0.25
_LARGE = 2.0**53


def as_given(values: ArrayLike, name: str) -> Given:
    """A checked copy that keeps what a conversion to float64 would lose."""
    floats = np.asarray(as_floats(values, name))
    is_plain = isinstance(values, list | tuple) and set(map(type, values)) <= {float}
    dtype = floats.dtype if is_plain else np.asarray(values).dtype
    if dtype.kind == "f" and dtype.itemsize < floats.itemsize:
        return floats.astype(dtype)
    if is_plain or (dtype.kind == "f" and hasattr(values, "dtype")):
        return floats
    if not np.any(np.isfinite(floats) & (abs(floats) >= _LARGE)):
        return floats
    return exactly(np.array(values, dtype=object))


def exactly(given: Given) -> Given:
    """Python numbers, of which the whole ones are ints, so that their differences are exact."""

    def convert(x: Any) -> float:
        return int(x) if isinstance(x, Integral) or float(x).is_integer() else float(x)

    return np.asarray(np.frompyfunc(convert, 1, 1)(given), dtype=object)


def floats_of(given: Any) -> Floats:
    return np.asarray(given, dtype=np.float64)


def precision(given: Given) -> float:
    """The relative rounding of the numbers' type."""
    return float(np.finfo(given.dtype).eps) if given.dtype.kind == "f" else EPSILON


def rounding(values: Any, relative: float) -> Floats:
    """How far rounding may have moved each value. An infinite one is exact."""
    sizes = abs(floats_of(values))
    return np.where(sizes < np.inf, relative * sizes, 0.0)


def slack(null: Given, data_rounding: Any) -> Floats:
    """How far a number with that rounding may be from `null` and still tie with it."""
    relative = max(_TOLERANCE, precision(null))
    return at_most(rounding(null, relative) + data_rounding, _MOST_SLACK)


def tied_range(null: Given, relative: float) -> tuple[Given, Given]:
    """The least and the greatest number of that precision that tie with `null`."""
    margin = slack(null, rounding(null, relative))
    low, high = floats_of(null) - margin, floats_of(null) + margin
    if null.dtype != object:
        return low, high
    is_large = abs(floats_of(null)) >= _LARGE
    return np.where(is_large, null, low), np.where(is_large, null, high)


def shortest(value: float, margin: float) -> float:
    """The shortest decimal of up to 13 digits within `margin`, so that 5.3 − 5 is 0.3."""
    if abs(value) <= margin:
        return 0.0
    candidates = (float(f"{value:.{digits}g}") for digits in range(1, 14))
    return next((each for each in candidates if abs(each - value) <= margin), value)
