"""The words that quantile results share: names, printed form and notes."""

import math
from collections.abc import Iterable

from exactstat.checks import show
from exactstat.formatting import format_number
from exactstat.quantiles.edges import as_written
from exactstat.quantiles.positions import snap
from exactstat.quantiles.prepared import CumulatedHistogram, Prepared
from exactstat.quantiles.ranks import size_that_bounds, tail_share

BOOTSTRAP_NOTE = (
    "The bootstrap method is approximate: it can be wrong more often than its level says, and its "
    "interval and p-value can disagree near a limit."
)
UNDERFLOW_NOTE = "The p-value is positive but too small for a float; use log_pvalue."


def quantile_name(q: float) -> str:
    return "median" if q == 0.5 else f"{show(q)} quantile"


def level_name(level: float) -> str:
    return f"{show(float(100 * as_written(level)))}%"


def percent(share: float) -> str:
    """A probability below 1, with the digits that keep it from reading as 100%."""
    digits = 4
    while digits < 16 and format_number(100 * share, digits) == "100":
        digits += 1
    return f"{format_number(100 * share, digits)}%"


def counted(count: float, noun: str) -> str:
    number = f"{count:,.0f}" if count < 1e16 else format_number(count)
    return f"{number} {noun}{'' if count == 1 else 's'}"


def printed(title: str, rows: Iterable[str], notes: Iterable[str]) -> str:
    return "\n  ".join([title, *rows, *(f"note: {note}" for note in notes)])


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
    n: int, q: float, alpha: float, alternative: str, missing: tuple[bool, bool]
) -> list[str]:
    """Why the lower limit, the upper limit or both are `missing`, and what the data do give."""
    log_misses = (math.log1p(-q), math.log(q))
    tail = tail_share(alpha, alternative)
    needed = [
        size_that_bounds(log, tail) for log, lacks in zip(log_misses, missing, strict=True) if lacks
    ]
    if not needed:
        return []
    limits = "both limits" if all(missing) else f"the {'lower' if missing[0] else 'upper'} limit"
    all_above, all_below = (n * log for log in log_misses)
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
        f"level; {counted(max(needed), 'value')} are needed. "
        f"{fallback} the {quantile_name(q)} with probability {percent(share)}."
    ]
