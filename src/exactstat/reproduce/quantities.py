"""exactstat's numbers, under the names by which the R scripts print theirs."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from exactstat.analyses.batch import BatchRequest
from exactstat.analyses.methods import label
from exactstat.analyses.quantile import QuantileRequest
from exactstat.analyses.request import Request
from exactstat.analyses.sign import SignRequest
from exactstat.interval import Interval
from exactstat.report.cells import PValue
from exactstat.report.model import Report


@dataclass(frozen=True)
class Quantity:
    """`value` is None if there is nothing to compare, as when no curve fits."""

    value: float | PValue | None
    # The size of the terms that the value is a difference of, on which its rounding error depends.
    magnitude: float = 0.0
    # For a confidence limit, where the set's inner pieces end on that side.
    inner_limits: tuple[float, ...] = ()
    group: str = ""  # the user's name for the group that it belongs to

    @property
    def number(self) -> float:
        if isinstance(self.value, PValue):
            return math.exp(self.value.log)
        return math.nan if self.value is None else float(self.value)


_Named = Iterator[tuple[str, Quantity]]
# R's gamma is the share of a point's mass that is left of alpha, which is known to about 1e-12.
_GAMMA_MAGNITUDE = 1e3


def quantities(request: Request, report: Report) -> dict[str, Quantity]:
    values = report.values
    if isinstance(request, BatchRequest):
        return dict(_batch(values, label(request.method)))
    if isinstance(request, QuantileRequest):
        return {
            f"Group {number}: {name}": Quantity(each.value, each.magnitude, group=group["name"])
            for number, group in enumerate(values["results"], 1)
            for name, each in _group(group)
        }
    if isinstance(request, SignRequest):
        return dict([*_count(values), *_sign(values)])
    if "umpu" in values:
        return dict(_count(values))
    return dict(_by_method(values))


def _limits(name: str, *pieces: Interval, magnitude: float = 0.0) -> _Named:
    """The limits of a confidence set, which has none if it is empty."""
    lows, highs = [piece.low for piece in pieces], [piece.high for piece in reversed(pieces)]
    for side, ends in (("lower", lows), ("upper", highs)):
        limit = ends[0] if ends and not math.isnan(ends[0]) else None
        yield f"{name} {side} limit", Quantity(limit, magnitude, tuple(ends[1:]))


def _count(values: Mapping[str, Any]) -> _Named:
    yield "Estimate", Quantity(values["estimate"])
    for method, found in values["methods"].items():
        name = label(method)
        yield f"{name} p-value", Quantity(found["pvalue"])
        yield from _limits(name, *found["set"])
        for side, critical in zip(("lower", "upper"), found["critical_values"], strict=True):
            yield f"{name} {side} critical value", Quantity(critical)
        yield f"{name} size", Quantity(found["size"])
    umpu = values["umpu"]
    # With huge counts the last digit of the null value moves the mean, and gamma with it.
    magnitude = _GAMMA_MAGNITUDE + 1e-3 * _magnitude(Interval(umpu["lower"], umpu["upper"]))
    yield "UMPU P(reject)", Quantity(umpu["rejection_probability"], magnitude)
    for side in ("lower", "upper"):
        # An end that is always rejected is the same test as the next one in with a gamma of 0.
        end, gamma = umpu[side], umpu[f"gamma_{side}"]
        unique = gamma < 1 - 1e-8
        yield f"UMPU {side} end", Quantity(end if unique else None)
        yield f"UMPU {side} gamma", Quantity(gamma if unique else None, magnitude)
    for end in ("low", "high"):
        yield f"Fuzzy p-value {end}", Quantity(umpu["fuzzy_pvalue"][end])


def _sign(values: Mapping[str, Any]) -> _Named:
    for name, key in (("Above", "above"), ("Below", "below"), ("Tied", "ties")):
        yield name, Quantity(values[key])
    yield "Median", Quantity(values["estimate"], _magnitude(values["interval"]))
    yield from _limits("Median", values["interval"])


def _magnitude(*intervals: Interval) -> float:
    return max((abs(end) for each in intervals for end in each if math.isfinite(end)), default=0.0)


def _group(found: Mapping[str, Any]) -> _Named:
    magnitude = _magnitude(*found["intervals"].values())
    yield "n", Quantity(found["n"])
    yield "Estimate", Quantity(found["estimate"], magnitude)
    for method, interval in found["intervals"].items():
        yield from _limits(label(method), interval, magnitude=magnitude)
        if found["coverage"][method] is not None:
            yield f"{label(method)} coverage", Quantity(found["coverage"][method], 1.0)
    for method, pvalue in found["pvalues"].items():
        yield f"{label(method)} p-value", Quantity(pvalue)
    for fit in found["fits"]:
        numbers = {**fit["params"], "AIC": fit["aic"], "quantile": fit["quantile"]}
        for name, number in numbers.items():
            value = None if math.isnan(fit["aic"]) else number
            # A meanlog near 0 is known no better than one near 1.
            yield f"{label(fit['family'])} {name}", Quantity(value, float(name == "meanlog"))


def _batch(values: Mapping[str, Any], method: str) -> _Named:
    for record in values["results"]:
        if record["problem"]:
            continue
        row = f"Row {record['row']}:"
        yield f"{row} Estimate", Quantity(record["estimate"])
        yield f"{row} {method} p-value", Quantity(record["pvalue"])
        yield from _limits(f"{row} {method}", record["interval"])
        yield f"{row} UMPU P(reject)", Quantity(record["rejection_probability"], _GAMMA_MAGNITUDE)
        yield f"{row} Adjusted p-value", Quantity(record["adjusted_pvalue"])


def _by_method(values: Mapping[str, Any]) -> _Named:
    names = {"exact_size": "size on samples", "simulated_size": "size on histograms"}
    if "stable" in values:
        yield "First size that reaches the target", Quantity(values["first"])
        yield "Size from which it stays", Quantity(values["stable"])
    for method, found in values["methods"].items():
        for key, number in found.items():
            # These sums leave out terms that add up to as much as 1e-13.
            yield f"{label(method)} {names.get(key, key.replace('_', ' '))}", Quantity(number, 1.0)
