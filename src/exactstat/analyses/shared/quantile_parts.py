"""What the pages on medians share: an estimate that may be a bound, and the fuzzy interval."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from exactstat.analyses.shared.guides import PROBABILITY_TICKS
from exactstat.counts.result import FuzzyInterval
from exactstat.discrete.methods import UMPU
from exactstat.formatting import format_level
from exactstat.interval import Interval
from exactstat.report.cells import Cell, say
from exactstat.report.charts import Band, Layer, Line, Panel, Rule
from exactstat.report.model import Table

FUZZY_CAPTION = (
    "The chance that the UMPU test does not reject each value. For a continuous population, "
    "coverage is exactly the level."
)
FUZZY_TERMS = {
    "fuzzy": "The UMPU test's interval, to which values near its ends belong only in part. For a "
    "continuous population its coverage is exactly the level.",
    "fuzzy.subject": "The values that this row is about.",
}
MOST_POINTS = 60  # in a group that is drawn value by value
LARGEST_DRAWN = 1e300  # beyond it an axis's margins would overflow


def bounded(low: float, high: float) -> Cell:
    """An estimate, or what is known of it where censoring or an open bin hides it."""
    if low == high:
        return low
    if math.isfinite(low) and math.isfinite(high):
        return say("between {low} and {high}", low=low, high=high)
    if math.isfinite(low):
        return say("at least {bound}", bound=low)
    return say("at most {bound}", bound=high) if math.isfinite(high) else "unknown"


def interval_kind(level: float, alternative: str) -> str:
    return f"{'' if alternative == 'two-sided' else 'one-sided '}{format_level(level)} interval"


def fuzzy_values(fuzzy: FuzzyInterval) -> dict[str, Any]:
    return {"core": fuzzy.core, "support": fuzzy.support}


def fuzzy_table(
    rows: Sequence[tuple[str, FuzzyInterval]], subject: str, value: float | None = None
) -> Table:
    """A row for each named interval, with the chance of rejecting `value` if there is one."""
    columns = {
        "method": "Method",
        "subject": "Of",
        "fuzzy_core": "Fuzzy core",
        "fuzzy_support": "Fuzzy support",
    }
    cells: list[tuple[Cell, ...]] = [
        (UMPU.label, name, fuzzy.core or "empty", fuzzy.support) for name, fuzzy in rows
    ]
    if value is not None:
        columns["rejection_probability"] = "P(reject)"
        cells = [
            (*row, 1 - each.membership(value)) for row, (_, each) in zip(cells, rows, strict=True)
        ]
    title = f"Fuzzy {format_level(rows[0][1].level)} interval of the {subject}"
    return Table("fuzzy", title, columns, cells, (UMPU,) * len(cells))


def padded(ends: Sequence[float], share: float) -> Interval:
    """The range of the finite ends, with a margin that is never empty."""
    finite = [end for end in ends if math.isfinite(end)] or [0.0]
    low, high = min(finite), max(finite)
    margin = share * ((high - low) or abs(low) or 1)
    return Interval(low - margin, high + margin)


def axis_around(ends: Sequence[float], null: float | None) -> Interval:
    """The finite ends with a margin, and the null value unless it is far from them."""
    low, high = padded(ends, 2.0)
    return padded([*ends, null] if null is not None and low <= null <= high else ends, 0.15)


def fuzzy_ends(fuzzy: FuzzyInterval) -> list[float]:
    return [*fuzzy.support, *(fuzzy.core or ())]


def null_rule(value: float | None, label: str = "Null value") -> list[Layer]:
    return [] if value is None else [Rule("x", value, "accent", label, "dotted")]


def fuzzy_panel(
    fuzzy: FuzzyInterval, axis: Interval, x_label: str, title: str, value: float | None
) -> Panel:
    steps = np.clip(fuzzy_ends(fuzzy), *axis)
    gap = 1e-6 * (axis.high - axis.low)
    x = np.unique(np.r_[np.linspace(*axis, 500), steps - gap, steps, steps + gap])
    members = fuzzy.membership(x)
    layers = (
        Band(x, 0 * x, members, UMPU),
        Line(x, members, UMPU, "Membership"),
        *null_rule(value),
    )
    return Panel(x_label, "Membership", layers, title, axis, (0, 1.04), y_ticks=PROBABILITY_TICKS)
