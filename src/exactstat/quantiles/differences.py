"""The differences within pairs, for the sign test."""

from typing import Any

import numpy as np

from exactstat.checks import require, require_one_length
from exactstat.errors import InputError
from exactstat.quantiles import ties
from exactstat.quantiles.censored import CensoredSample
from exactstat.quantiles.data import Censored, Frequencies, Histogram, given_sample
from exactstat.quantiles.forms import Prepared
from exactstat.quantiles.prepared import AnyData
from exactstat.quantiles.samples import Sample, SortedSample
from exactstat.quantiles.ties import Given
from exactstat.text import Field


def paired_differences(x: AnyData, y: AnyData, median: Given) -> Sample:
    """The differences, with those that miss the median only by rounding set equal to it."""
    (x_low, x_high), (y_low, y_high) = _pair_bounds(x, "x"), _pair_bounds(y, "y")
    require_one_length(x=x_low, y=y_low)
    low = _subtract(x_low, y_high, median)
    is_censored = isinstance(x, Censored) or isinstance(y, Censored)
    high = _subtract(x_high, y_low, median) if is_censored else low
    rule = "cannot be the same infinity as its pair, since they have no difference"
    require((low == low) | (high == high), ties.floats_of(y_low), "y", rule)
    if not is_censored:
        return SortedSample.of(low)
    bounds = np.where(low == low, low, -np.inf), np.where(high == high, high, np.inf)
    return CensoredSample.of(Censored(*bounds))


def _pair_bounds(data: Any, name: str) -> tuple[Given, Given]:
    if isinstance(data, Censored) and data.counts is None:
        return data.given
    if isinstance(data, Censored | Frequencies | Histogram | Prepared):
        other = Field("y" if name == "x" else "x")
        template = "{name} must be a plain list of values to be paired with {other}"
        raise InputError.about(name, template, other=other)
    values = given_sample(data, name)
    return values, values


def _subtract(first: Given, second: Given, median: Given) -> Given:
    rounding = sum(ties.rounding(each, ties.precision(each)) for each in (first, second))
    widen = ties.exactly if object in (first.dtype, second.dtype) else ties.floats_of
    with np.errstate(all="ignore"):
        differences = widen(first) - widen(second)
        tied = abs(differences - median) <= ties.slack(median, rounding)
    minuend, subtrahend, result = map(ties.floats_of, (first, second, differences))
    fits = np.isfinite(result) | np.isinf(minuend) | np.isinf(subtrahend)
    require(fits, subtrahend, "y", "must be within 1.8e308 of its pair")
    return np.where(tied, median, differences)
