"""What a column of numbers looks like. NaN is a cell with no number."""

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.syntax.texts import Indices

_SHORTEST_RUN = 8  # the mean length of the runs of a group's code
_MOST = 0.6
_ROUNDED_SHARE = 0.0051  # of the whole: a share may be printed to the nearest 1%


def known(values: Floats) -> Floats:
    return values[~np.isnan(values)]


def are_counts(values: Floats) -> bool:
    values = known(values)
    return bool(values.size and np.all((values >= 0) & (values % 1 == 0)))


def share_of_fractions(values: Floats) -> float:
    return float(np.sum(values % 1 > 0) / max(known(values).size, 1))


def are_distinct(values: Floats) -> bool:
    return np.unique(values).size == values.size


def repeat(values: Floats) -> bool:
    return np.unique(values).size * 2 <= values.size


def cross(one: Floats, other: Floats) -> bool:
    """Whether each value of one column comes once with each of the other, as with groups' codes."""
    return (
        np.unique(one).size * np.unique(other).size
        == one.size
        == len({*zip(one, other, strict=True)})
    )


def is_monotone(values: Floats) -> bool:
    return bool(np.all(np.diff(values) > 0) or np.all(np.diff(values) < 0))


def never_fall(values: Floats) -> bool:
    return bool(np.all(np.diff(values) >= 0))


def are_ranked(values: Floats) -> bool:
    return never_fall(values) or never_fall(-values)


def go_up_by_one(values: Floats) -> bool:
    return bool(values.size > 1 and np.all(np.diff(values) == 1))


def number_rows(values: Floats) -> bool:
    """Whether a column goes 1, 2, 3 or 0, 1, 2."""
    return values.size > 2 and values[0] in (0, 1) and go_up_by_one(values)


def run_through(values: Floats) -> bool:
    """Whether the values go through an even grid again and again, each about as often."""
    grid, counts = np.unique(values, return_counts=True)
    if grid.size < 3 or np.median(counts) < 2:
        return False
    return all(np.mean(each == np.median(each)) > _MOST for each in (np.diff(grid), counts))


def ranks_of(values: Floats) -> Indices:
    """Twice the mean rank, less one."""
    ordered = np.sort(values)
    return np.searchsorted(ordered, values) + np.searchsorted(ordered, values, "right")


def differ_by_group(values: Floats, codes: Indices) -> bool:
    """Whether the groups explain most of the variance of the ranks, beyond what any would."""
    codes, values = codes[~np.isnan(values)], known(values)
    ranks = ranks_of(values)
    means = np.bincount(codes, ranks) / np.maximum(np.bincount(codes), 1)
    free = values.size - np.unique(codes).size
    return bool(free > 3 and np.sum((ranks - means[codes]) ** 2) / free < ranks.var() / 2)


def are_doses(values: Floats) -> bool:
    """Whether values go up by a constant step, or by a constant factor after a first 0."""
    steps, given = np.diff(values), values[values > 0]
    if steps.size < 3 or not np.all(steps > 0):
        return False
    factors = (steps[1:] / steps[:-1], given[1:] / given[:-1], steps)
    return any(np.unique(each).size == 1 for each in factors)


def come_in_runs(values: Floats) -> bool:
    """Whether a column stays the same for rows on end, as a code for a group does."""
    return bool(np.count_nonzero(np.diff(values)) * _SHORTEST_RUN < values.size)


def wander(counts: Floats) -> float:
    """How much further counts travel than ones that only rise to their peak and fall again."""
    counts = np.nan_to_num(counts)
    return float(np.abs(np.diff(counts, prepend=0, append=0)).sum() / max(2 * counts.max(), 1))


def are_bell_shaped(series: list[Floats]) -> bool:
    """Whether columns are low at both ends, as samples beside row numbers seldom are."""
    return sum(counts.size - 2 for counts in series) > 5 and all(
        tail_off(counts, 2) for counts in series
    )


def tail_off(counts: Floats, times: float) -> bool:
    """Whether the peak is so many times higher than both ends."""
    counts = np.nan_to_num(counts)
    return bool(max(counts[0], counts[-1]) * times < counts.max())


def add_up_to_a_whole(values: Floats) -> bool:
    total = np.nansum(values)
    return bool(abs(total - 1) < 0.02 or abs(total - 100) < 1)


def add_up_to_100(values: Floats) -> bool:
    """As percentages do that were each rounded to a whole number."""
    return bool(abs(np.nansum(values) - 100) <= values.size / 2)


def are_equal(values: Floats, expected: Floats) -> bool:
    """Whether the values equal one of the lines of `expected`, wherever both are known."""
    errors = np.abs(values - expected)
    agree = ~np.any(errors > 1e-9 * np.abs(values), axis=-1)
    return bool(np.any(agree & (np.sum(~np.isnan(errors), axis=-1) > 2)))


def are_rounded(values: Floats, shares: Floats) -> bool:
    """Whether the values are one of the lines of shares, as fractions or as percentages."""
    errors = (np.abs(np.nan_to_num(values) / whole - shares).max(axis=-1) for whole in (1, 100))
    return any(np.any(each <= _ROUNDED_SHARE) for each in errors)


def are_shares_of(values: Floats, sources: Floats) -> bool:
    """Whether the values are the shares of one of the lines of counts."""
    adds_up = any(abs(np.nansum(values) - whole) < whole / 20 for whole in (1, 100))
    return adds_up and are_rounded(values, sources / sources.sum(axis=1, keepdims=True).clip(1))


def accumulate(values: Floats, sources: Floats) -> bool:
    """Whether the values are running totals of counts or of their shares, from either end."""
    totals = sources.sum(axis=1, keepdims=True).clip(1)
    return are_ranked(values) and any(
        np.any(np.all(values == sums, axis=1)) or are_rounded(values, sums / totals)
        for sums in (sources.cumsum(axis=1), sources[:, ::-1].cumsum(axis=1)[:, ::-1])
    )


def others(values: Floats, lines: list[Floats]) -> Floats:
    """The lines that differ from the values, with 0 for what is missing."""
    block = np.nan_to_num(lines).reshape(-1, values.size)
    return block[np.any(block != np.nan_to_num(values), axis=1)]


def are_values_over_counts(lines: list[Floats]) -> bool:
    """R prints a table as lines of values, each above its line of counts."""
    if [line.size for line in lines[::2]] != [line.size for line in lines[1::2]]:
        return False
    values, counts, everything = (np.concatenate(part) for part in (lines[::2], lines[1::2], lines))
    rising = np.all(np.diff(values) > 0) and not never_fall(everything)
    regular = values.size > 4 or go_up_by_one(values)
    return bool(rising and regular and are_counts(counts))
