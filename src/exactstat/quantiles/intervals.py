"""Confidence intervals for a quantile of a sample or a histogram."""

import math
from dataclasses import dataclass

from exactstat.checks import ALTERNATIVES, one_of
from exactstat.errors import InputError
from exactstat.families.law import DOWN, UP
from exactstat.formatting import (
    format_interval,
    format_number,
    interval_digits,
    printed,
)
from exactstat.interval import Interval
from exactstat.quantiles import wording
from exactstat.quantiles.bootstrap import bootstrap_point
from exactstat.quantiles.data import Histogram
from exactstat.quantiles.positions import between
from exactstat.quantiles.prepared import AnyData, CumulatedHistogram, SortedSample, prepare
from exactstat.quantiles.ranks import (
    Ranks,
    as_alpha,
    as_quantile,
    limit_ranks,
    nyblom_weight,
    tail_share,
)

SAMPLE_METHODS = ("binomial", "bootstrap", "interpolated")
HISTOGRAM_METHODS = ("binomial", "bootstrap", "bin-edges")


@dataclass(frozen=True)
class QuantileInterval:
    """An estimate of the q-quantile and its confidence limits, infinite where unbounded.

    `coverage` is the least probability, over all populations, that such an interval holds the
    quantile. It is None for a method that guarantees none.
    """

    estimate: float
    low: float
    high: float
    coverage: float | None
    n: int
    q: float
    level: float
    method: str
    alternative: str
    notes: tuple[str, ...] = ()

    @property
    def interval(self) -> Interval:
        return Interval(self.low, self.high)

    def __str__(self) -> str:
        name = wording.quantile_name(self.q).capitalize()
        rows = [
            f"estimate: {format_number(self.estimate, interval_digits(self.interval))}",
            f"{wording.level_name(self.level)} confidence interval: "
            f"{format_interval(self.interval)}",
        ]
        if self.coverage is not None:
            least = "at least " if self.coverage < 1 else ""
            rows.append(f"coverage: {least}{wording.percent(self.coverage)}")
        title = f"{name} of {wording.counted(self.n, 'value')} ({self.method}, {self.alternative})"
        return printed(title, rows, self.notes)


def methods_for(data: AnyData) -> tuple[str, ...]:
    """The interval methods that suit this form of data.

    A histogram has no neighbouring values to interpolate, but it has edges:

    >>> methods_for(Histogram([0, 5, 10], [12, 30]))
    ('binomial', 'bootstrap', 'bin-edges')
    """
    return HISTOGRAM_METHODS if isinstance(data, Histogram | CumulatedHistogram) else SAMPLE_METHODS


def quantile_interval(
    data: AnyData,
    q: float = 0.5,
    *,
    level: float = 0.95,
    method: str = "binomial",
    alternative: str = "two-sided",
) -> QuantileInterval:
    """A confidence interval for the q-quantile that assumes no shape for the population.

    `data` is a sample, `Frequencies` or a `Histogram`. `method` is "binomial", "bootstrap",
    "interpolated" (not for histograms) or "bin-edges" (only for them). The alternative "greater"
    gives a lower bound, and "less" an upper bound.

    Ranks come in steps, so this interval covers a little more often than was asked:

    >>> print(quantile_interval(range(1, 101)))
    Median of 100 values (binomial, two-sided)
      estimate: 50.5
      95% confidence interval: (40, 61)
      coverage: at least 96.48%
    """
    q, alpha = as_quantile(q), as_alpha(level)
    one_of(alternative, "alternative", ALTERNATIVES)
    _check_method(data, method)
    prepared = prepare(data)
    n, estimate, tail = prepared.n, prepared.quantile(q), tail_share(alpha, alternative)
    notes = wording.estimate_notes(prepared, q, estimate)
    ranks = limit_ranks(n, q, alpha, alternative)
    if method == "bootstrap":
        notes += wording.bootstrap_notes(n, any(ranks.missing(n, alternative)))
        limits, limit_notes = _bootstrap_limits(prepared, q, tail, alternative)
    else:
        notes += wording.unbounded_notes(n, q, alpha, alternative, ranks)
        limits, limit_notes = _rank_limits(prepared, q, tail, ranks, method)
    notes += limit_notes

    is_binned = isinstance(prepared, CumulatedHistogram)
    is_exact = method == ("bin-edges" if is_binned else "binomial")
    if isinstance(prepared, CumulatedHistogram) and not is_exact:
        notes += wording.narrowness_notes(prepared, q, estimate, limits)
    coverage = ranks.coverage if is_exact else None
    return QuantileInterval(
        estimate, *limits, coverage, n, q, float(level), method, alternative, tuple(notes)
    )


def ranked_limits(sample: SortedSample, ranks: Ranks) -> Interval:
    return Interval(float(sample.ranked(ranks.lower)), float(sample.ranked(ranks.upper)))


def _check_method(data: AnyData, method: str) -> None:
    allowed = methods_for(data)
    if isinstance(method, str) and method in {*SAMPLE_METHODS, *HISTOGRAM_METHODS} - {*allowed}:
        form = "a histogram" if allowed == HISTOGRAM_METHODS else "a sample"
        raise InputError(
            f"method must be one of {', '.join(map(repr, allowed))} for {form}, got {method!r}",
            argument="method",
        )
    one_of(method, "method", allowed)


def _bootstrap_limits(
    data: SortedSample | CumulatedHistogram, q: float, tail: float, alternative: str
) -> tuple[Interval, list[str]]:
    low = None if alternative == "less" else bootstrap_point(data.n, q, tail, DOWN)
    high = None if alternative == "greater" else bootstrap_point(data.n, q, tail, UP)
    if isinstance(data, CumulatedHistogram):
        positions = [None if point is None else data.n * point for point in (low, high)]
        return _histogram_limits(data, positions, at_edges=False)
    limits = Interval(
        -math.inf if low is None else data.quantile(low),
        math.inf if high is None else data.quantile(high),
    )
    return limits, []


def _rank_limits(
    data: SortedSample | CumulatedHistogram, q: float, tail: float, ranks: Ranks, method: str
) -> tuple[Interval, list[str]]:
    if isinstance(data, CumulatedHistogram):
        positions = [r - 0.5 if 1 <= r <= data.n else None for r in (ranks.lower, ranks.upper)]
        return _histogram_limits(data, positions, at_edges=method == "bin-edges")
    if method == "interpolated":
        return _interpolated_limits(data, q, tail, ranks), [wording.INTERPOLATED_NOTE]
    return ranked_limits(data, ranks), []


def _interpolated_limits(sample: SortedSample, q: float, tail: float, ranks: Ranks) -> Interval:
    def limit(rank: int, inner: int) -> float:
        if not (1 <= rank <= sample.n and 1 <= inner <= sample.n):
            return float(sample.ranked(rank))
        weight = nyblom_weight(sample.n, q, rank, tail, upper=inner < rank)
        return float(between(sample.ranked(rank), sample.ranked(inner), weight))

    return Interval(limit(ranks.lower, ranks.lower + 1), limit(ranks.upper, ranks.upper - 1))


def _histogram_limits(
    histogram: CumulatedHistogram, positions: list[float | None], *, at_edges: bool
) -> tuple[Interval, list[str]]:
    """The limits at these running counts, and notes on those that fall in open bins."""
    limits, notes = [-math.inf, math.inf], []
    for side, position in enumerate(positions):
        if position is None:
            continue
        edges = tuple(map(float, histogram.bin_at(position)))
        value = float(histogram.value_at(position))
        limits[side] = edges[side] if at_edges or math.isnan(value) else value
        if math.isnan(value):
            outcome = "unbounded" if math.isinf(edges[side]) else "put at that bin's edge"
            notes.append(
                f"The {('lower', 'upper')[side]} limit falls in {wording.bin_name(*edges)}, "
                f"so it is {outcome}."
            )
    return Interval(*limits), notes
