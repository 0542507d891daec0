"""The words that quantile results share: names and notes."""

import math
from collections.abc import Iterable

from exactstat.checks import show
from exactstat.formatting import MOST_DIGITS, counted, format_number
from exactstat.quantiles.ranks import Ranks, size_that_bounds


def quantile_name(q: float) -> str:
    return "median" if q == 0.5 else f"{show(q)} quantile"


def percent(share: float) -> str:
    """A probability, with the digits that keep one below 1 from reading as 100%."""
    digits = 4
    while digits < 16 and format_number(100 * share, digits) == "100":
        digits += 1
    return f"{format_number(100 * share, digits)}%"


def bin_name(low: float, high: float) -> str:
    if math.isinf(high):
        return f"the open bin from {show(low)} up"
    if math.isinf(low):
        return f"the open bin below {show(high)}"
    return f"the bin from {show(low)} to {show(high)}"


def bounds_phrase(low: float, high: float) -> str:
    """What is known of a number that lies from `low` to `high`."""
    if math.isinf(low) and math.isinf(high):
        return "unknown"
    least, most = (format_number(end, MOST_DIGITS) for end in (low, high))
    if math.isinf(low) or math.isinf(high):
        return f"at least {least}" if math.isinf(high) else f"at most {most}"
    return f"between {least} and {most}"


def labelled_notes(sources: Iterable[tuple[str, Iterable[str]]]) -> list[str]:
    """Each note once, headed by the names of its sources unless it holds for them all."""
    listed = list(sources)
    owners: dict[str, list[str]] = {}
    for name, notes in listed:
        for note in dict.fromkeys(notes):
            owners.setdefault(note, []).append(name)
    return [
        note if len(names) == len(listed) else f"{', '.join(names)}: {note}"
        for note, names in owners.items()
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
