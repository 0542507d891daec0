"""The words that quantile results share: names and notes."""

import math

from exactstat.checks import show
from exactstat.formatting import format_number
from exactstat.interval import Interval
from exactstat.quantiles.edges import as_written
from exactstat.quantiles.positions import snap
from exactstat.quantiles.prepared import CumulatedHistogram, Prepared
from exactstat.quantiles.ranks import Ranks, size_that_bounds

BOOTSTRAP_NOTE = (
    "The bootstrap method is approximate: it can be wrong more often than its level says, and its "
    "interval and p-value can disagree near a limit."
)
INTERPOLATED_NOTE = (
    "The interpolated interval is approximate: it assumes a smooth population, with few ties."
)


def quantile_name(q: float) -> str:
    return "median" if q == 0.5 else f"{show(q)} quantile"


def level_name(level: float) -> str:
    return f"{show(float(100 * as_written(level)))}%"


def percent(share: float) -> str:
    """A probability, with the digits that keep one below 1 from reading as 100%."""
    digits = 4
    while digits < 16 and format_number(100 * share, digits) == "100":
        digits += 1
    return f"{format_number(100 * share, digits)}%"


def counted(count: float, noun: str) -> str:
    number = f"{count:,.0f}" if count < 1e16 else format_number(count)
    return f"{number} {noun}{'' if count == 1 else 's'}"


def bin_name(low: float, high: float) -> str:
    if math.isinf(high):
        return f"the open bin from {show(low)} up"
    if math.isinf(low):
        return f"the open bin below {show(high)}"
    return f"the bin from {show(low)} to {show(high)}"


def estimate_notes(data: Prepared, q: float, estimate: float) -> list[str]:
    if not (isinstance(data, CumulatedHistogram) and math.isnan(estimate)):
        return []
    low, high = map(float, data.bin_at(snap(data.n * q)))  # type: ignore[arg-type]
    bound = f"at least {show(low)}" if math.isinf(high) else f"below {show(high)}"
    return [
        f"The {quantile_name(q)} falls in {bin_name(low, high)}, so it has no estimate: "
        f"in these data it is {bound}."
    ]


def unbounded_notes(
    n: int, q: float, alpha: float, alternative: str, ranks: Ranks, method: str = "central"
) -> list[str]:
    """Why a limit that was asked for is infinite, and what the data do give."""
    missing = ranks.missing(n, alternative)
    if not any(missing):
        return []
    needed = size_that_bounds(q, alpha, alternative, method)
    limits = "both limits" if all(missing) else f"the {'lower' if missing[0] else 'upper'} limit"
    all_above, all_below = n * math.log1p(-q), n * math.log(q)
    if alternative == "two-sided":
        nearer, farther = max(all_above, all_below), min(all_above, all_below)
        share = -math.expm1(nearer) - math.exp(farther) if n > 1 else 0.0
        fallback = "The range from the least to the greatest value covers"
    elif alternative == "greater":
        share, fallback = -math.expm1(all_above), "The least value is at or below"
    else:
        share, fallback = -math.expm1(all_below), "The greatest value is at or above"
    return [
        f"With {counted(n, 'value')}, {limits} {'are' if all(missing) else 'is'} unbounded at this "
        f"level; {counted(needed, 'value')} are needed. "
        f"{fallback} the {quantile_name(q)} with probability {percent(share)}."
    ]


def narrowness_notes(
    histogram: CumulatedHistogram, q: float, estimate: float, limits: Interval
) -> list[str]:
    low, high = map(float, histogram.bin_at(histogram.n * q))
    if math.isfinite(limits.low) and math.isfinite(limits.high):
        width, subject = limits.high - limits.low, "The interval is narrower than"
    else:
        width = 2 * min(abs(limit - estimate) for limit in limits)
        subject = "The limit's distance from the estimate is under half of"
    if not width < high - low < math.inf:
        return []
    return [
        f"{subject} {bin_name(low, high)}, so it rests on values being spread evenly "
        "within bins. Only the bin-edges interval keeps its level whatever their spread."
    ]


def bootstrap_notes(n: int, exact_is_unbounded: bool) -> list[str]:
    # The bootstrap never leaves the data's range, even where the quantile may well lie outside.
    too_short = (
        f"With {counted(n, 'value')} this interval is too short: "
        "the exact one is unbounded at this level."
    )
    return [BOOTSTRAP_NOTE, too_short] if exact_is_unbounded else [BOOTSTRAP_NOTE]
