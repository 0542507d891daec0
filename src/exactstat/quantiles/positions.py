"""Arithmetic on positions among sorted values that rounding and overflow must not upset."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import Floats

EPSILON = float(np.finfo(float).eps)
# However large the counts are, no more of a rank than this is put down to rounding.
_MOST_SLACK = 0.01


class Split(NamedTuple):
    """The fewest and the most values that may be counted below a point, and the most above it.

    The first two differ for ties and open bins. The last is n − fewest, with the digits that the
    subtraction would lose at the top of a histogram.
    """

    fewest: Floats
    most: Floats
    above: Floats


def snap(position: Floats) -> Floats:
    """A product within rounding of a whole number, such as 100 × 0.29, as that number."""
    nearest = np.rint(position)
    close = abs(position - nearest) <= np.minimum(EPSILON * nearest, _MOST_SLACK)
    return np.where(close, nearest, position)


def between(low: Any, high: Any, fraction: Any) -> Floats:
    """The point `fraction` of the way from `low` to `high`, even if their distance overflows."""
    with np.errstate(all="ignore"):
        gap = high - low
        from_nearer = np.where(fraction <= 0.5, low + fraction * gap, high - (1 - fraction) * gap)
        weighted = (1 - fraction) * low + fraction * high
        far = np.where(fraction == 0, low, np.where(fraction == 1, high, weighted))
        point: Floats = np.where(np.isfinite(gap), from_nearer, far)
    return point


def share_of_bin(value: Any, low: Any, high: Any) -> Floats:
    """How far across a bin `value` is, from 0 to 1, even if the bin's width overflows."""
    shrink = np.where(np.isfinite(high - low), 1.0, 0.5)
    low, high = low * shrink, high * shrink
    share: Floats = np.clip((value * shrink - low) / (high - low), 0, 1)
    return share


def count_in_bin(value: Any, low: Any, high: Any, count: Any) -> tuple[Floats, Floats]:
    """How many of a bin's evenly spread values lie below `value`: unrounded, and rounded.

    Halves round up, also where floats put 0.15 a hair short of the middle of 0.1 and 0.2.
    """
    with np.errstate(all="ignore"):
        part = count * share_of_bin(value, low, high)
        rounding = 2 * EPSILON * count * (np.maximum(abs(low), abs(high)) / (high / 2 - low / 2))
        whole = np.floor(part)
        return part, whole + (part - whole >= 0.5 - np.minimum(rounding, _MOST_SLACK))


def cumulate(counts: Floats) -> Floats:
    return read_only(np.concatenate([[0.0], np.cumsum(counts)]))


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    array.setflags(write=False)
    return array
