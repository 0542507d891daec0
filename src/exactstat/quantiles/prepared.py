"""From data as they are given to the forms that answer questions."""

from __future__ import annotations

from typing import Any, TypeAlias

from exactstat.checks import as_finite, as_positive, single
from exactstat.errors import InputError
from exactstat.intake.call import accepts
from exactstat.quantiles.censored import CensoredSample
from exactstat.quantiles.data import Censored, Data, Frequencies, Histogram, given_sample
from exactstat.quantiles.edges import as_written
from exactstat.quantiles.forms import Prepared
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.intake import samples
from exactstat.quantiles.samples import Sample, SortedSample
from exactstat.quantiles.ties import as_given

AnyData: TypeAlias = Data | Prepared
AnyForm: TypeAlias = SortedSample | CensoredSample | CumulatedHistogram


@accepts(samples("data"))
def prepare(
    data: AnyData,
    *,
    nan_policy: str = "raise",
    unit: str | None = None,
) -> AnyForm:
    """Sort or cumulate the data once, for use in any number of calls.

    Three of these five values are at most 4, which is their median:

    >>> prepared = prepare([9, 1, 4, 7, 2])
    >>> prepared.n, prepared.quantile(0.5), prepared.cdf(4), prepared.bounds
    (5, 4.0, 0.6, (1.0, 9.0))
    """
    return prepare_argument(data, "data")


def prepare_argument(data: Any, name: str) -> AnyForm:
    if isinstance(data, AnyForm):
        return data
    if isinstance(data, Histogram):
        return CumulatedHistogram.of(data)
    if isinstance(data, Frequencies):
        return SortedSample.of(data.given, data.counts)
    if isinstance(data, Censored):
        return CensoredSample.of(data)
    return SortedSample.of(given_sample(data, name))


@accepts(samples("data", null=("width", "start")))
def bin_sample(
    data: AnyData,
    width: float | None = None,
    start: float | None = None,
    *,
    nan_policy: str = "raise",
    unit: str | None = None,
) -> Histogram:
    """Count a sample, values with frequencies or censored values in bins of one width.

    `start` is the first edge; without it the edges are multiples of the width. Without `width` a
    round one is chosen. Bins that a censored value spans are joined, and an infinite value opens
    an outer bin. A value on an edge goes to the bin above, so 0.3 is counted from 0.3:

    >>> histogram = bin_sample([0.12, 0.25, 0.3, 0.38], width=0.1)
    >>> histogram.edges.tolist(), histogram.counts.tolist()
    ([0.1, 0.2, 0.3, 0.4], [1.0, 1.0, 2.0])
    """
    sample = prepare(data)
    if not isinstance(sample, Sample):
        raise InputError.about("data", "{name} must be a sample: a histogram is binned already")
    if start is not None:
        single(as_finite(start, "start"), "start")
        start = float(str(as_given(start, "start")))
    if width is None:
        return sample.binned(sample.round_width(None), start)
    single(as_positive(width, "width"), "width")
    return sample.binned(as_written(float(str(as_given(width, "width")))), start)
