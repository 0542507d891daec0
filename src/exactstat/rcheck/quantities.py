"""exactstat's numbers, which an analysis lists under the keys that its R script prints."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

from exactstat.interval import Interval
from exactstat.rcheck.answers import Answer
from exactstat.report.cells import PValue

# Given our number, R's answer and its value: why R is only this close, or "" if it has no excuse.
Excuse: TypeAlias = Callable[["Quantity", Answer, float], str]
Quantities: TypeAlias = Iterator[tuple[str, "Quantity"]]


@dataclass(frozen=True)
class Quantity:
    """`value` is None if there is nothing to compare, as when no curve fits."""

    label: str
    value: float | PValue | None
    # The size of the terms that the value is a difference of, on which its rounding error depends.
    magnitude: float = 0.0
    excuse: Excuse | None = None
    # For a confidence limit, where the set's inner pieces end on that side.
    inner_limits: tuple[float, ...] = ()

    @property
    def number(self) -> float:
        if isinstance(self.value, PValue):
            return math.exp(self.value.log)
        return math.nan if self.value is None else float(self.value)


def limits(
    key: str, name: str, *pieces: Interval, magnitude: float = 0.0, excuse: Excuse | None = None
) -> Quantities:
    """The limits of a confidence set, which has none if it is empty."""
    lows, highs = [piece.low for piece in pieces], [piece.high for piece in reversed(pieces)]
    for side, ends in (("lower", lows), ("upper", highs)):
        limit = ends[0] if ends and not math.isnan(ends[0]) else None
        label = f"{name} {side} limit"
        yield f"{key}.{side}", Quantity(label, limit, magnitude, excuse, tuple(ends[1:]))


def within(key: str, name: str, quantities: Quantities) -> Quantities:
    """The quantities of one group or row of several."""
    for inner, each in quantities:
        yield f"{key}.{inner}", replace(each, label=f"{name}: {each.label}")


def sums(key: str, name: str, found: Mapping[str, float], names: Mapping[str, str]) -> Quantities:
    """Sums of probabilities, which leave out terms that add up to as much as 1e-13."""
    for each, label in names.items():
        yield f"{key}.{each}", Quantity(f"{name} {label}", found[each], 1.0)


def magnitude_of(*intervals: Interval) -> float:
    return max((abs(end) for each in intervals for end in each if math.isfinite(end)), default=0.0)
