"""Figure data that show the groups' values, on an axis that they share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from exactstat.analyses.quantile.binning import common_width, histogram_of
from exactstat.analyses.quantile.findings import MARKED_QUANTILES, GroupFinding
from exactstat.analyses.shared.guides import set_bar
from exactstat.analyses.shared.quantile_parts import MOST_POINTS, null_rule, padded
from exactstat.checks import Floats
from exactstat.formatting import format_level, format_number
from exactstat.interval import Interval
from exactstat.quantiles.data import Censored, Frequencies, Histogram, as_censored
from exactstat.quantiles.methods import FIT_FAMILIES
from exactstat.report.charts import Bars, Chart, Layer, Line, Marker, Panel, Points, Rule, Span

_MOST_VALUES, _MOST_SLOTS = 60, 200  # of frequencies that are drawn with a bar for each value
_STACKS = 70  # across the axis; points that share one are piled up
_ROW_HEIGHT = 0.6
_LABEL_ROOM = 1.6  # the axis's top over the curves', so that their labels fit


@dataclass(frozen=True)
class _Bins:
    """A histogram to draw. An open bin is as wide as its neighbour, but stops at 0."""

    edges: Floats
    counts: Floats
    is_open: NDArray[np.bool_]

    @classmethod
    def of(cls, histogram: Histogram) -> "_Bins":
        edges = histogram.edges.copy()
        is_open = np.isinf(edges[:-1]) | np.isinf(edges[1:])
        closed = np.diff(edges)[~is_open]
        spare = abs(edges[np.isfinite(edges)][0]) or 1
        first, last = (closed[0], closed[-1]) if closed.size else (spare, spare)
        first = min(first, edges[1]) if edges[1] > 0 else first
        edges[0] = edges[0] if edges[0] > -np.inf else edges[1] - first
        edges[-1] = edges[-1] if edges[-1] < np.inf else edges[-2] + last
        return cls(edges, histogram.counts, is_open)

    @property
    def densities(self) -> Floats:
        return self.counts / np.diff(self.edges)

    @property
    def unit(self) -> float | None:
        """The bins' width, if they have but one."""
        widths = np.diff(self.edges)
        return float(widths[0]) if np.allclose(widths, widths[0], rtol=1e-6, atol=0) else None

    def bars(self, scale: float, base: float = 0.0) -> list[Layer]:
        left, right, heights = self.edges[:-1], self.edges[1:], scale * self.densities
        closed, is_open = ~self.is_open, self.is_open
        layers = (
            Bars(left[closed], right[closed], heights[closed], "data", "", base),
            Bars(left[is_open], right[is_open], heights[is_open], "guide", "Open bin", base),
        )
        return [each for each in layers if each.left.size]

    def panel(self, layers: Sequence[Layer], title: str, axis: Interval, top: float = 0) -> Panel:
        """Heights are counts if the bins are of one width, and else densities."""
        unit = self.unit or 1.0
        y_label, tallest = "Count" if self.unit else "Count per unit", unit * self.densities.max()
        limits = (0, max(1.12 * tallest, _LABEL_ROOM * min(top, 1.5 * tallest)))
        layers = (*self.bars(unit), *layers)
        return Panel("Value", y_label, layers, title, axis, limits, whole_y=bool(self.unit))


def _aligned(findings: Sequence[GroupFinding]) -> list[_Bins]:
    """Each group's bins. Samples share a width, and few distinct values get a bar each."""
    tables = [each.group.data for each in findings if isinstance(each.group.data, Frequencies)]
    values = np.unique(np.concatenate([[], *(each.values for each in tables)]))
    if len(tables) == len(findings) and 1 < values.size <= _MOST_VALUES:
        step = np.diff(values).min()
        if (gaps := (values[-1] - values[0]) / step) < _MOST_SLOTS:
            edges = values[0] + step * (np.arange(round(gaps) + 2) - 0.5)
            counts = (np.histogram(each.values, edges, weights=each.counts)[0] for each in tables)
            return [_Bins(edges, each, np.zeros(each.size, bool)) for each in counts]
    width = common_width([each.data for each in findings])
    return [_Bins.of(histogram_of(each.data, width)) for each in findings]


def are_points(findings: Sequence[GroupFinding]) -> bool:
    return all(not each.moments and each.data.n <= MOST_POINTS for each in findings)


def data_chart(findings: Sequence[GroupFinding]) -> Chart:
    """Each group's values in a row, above its estimates and intervals."""
    bases = range(len(findings), 0, -1)
    layers: list[Layer] = []
    if are_points(findings):
        axis = padded([end for each in findings for end in each.data.bounds], 0.05)
        for found, base in zip(findings, bases, strict=True):
            layers += _points(as_censored(found.group.data), axis, base)
    else:
        bins = _aligned(findings)
        axis = padded([end for each in bins for end in each.edges[[0, -1]]], 0.02)
        if not findings[1:]:
            return Chart((bins[0].panel(_spans(findings[0]), findings[0].group.name, axis),))
        tallest = max(each.densities.max() / each.counts.sum() for each in bins)
        for each, base in zip(bins, bases, strict=True):
            layers += each.bars(_ROW_HEIGHT / tallest / each.counts.sum(), base)
    for found, base in zip(findings, bases, strict=True):
        layers += _interval_bars(found, axis, base)
    names = tuple(
        (base + 0.15, found.group.name) for found, base in zip(findings, bases, strict=True)
    )
    layers += null_rule(
        findings[0].asked.value, "Each group's null" if findings[1:] else "Null value"
    )
    tops = (each.y.max() + 0.2 for each in layers if isinstance(each, Points))
    limits = (0.65, max(tops) if are_points(findings) else len(findings) + _ROW_HEIGHT + 0.05)
    return Chart((Panel("Value", "", tuple(layers), "", axis, limits, y_names=names),))


def _points(data: Censored, axis: Interval, base: float) -> list[Layer]:
    """A censored value points away from its limit, and an infinite one is at the axis's end."""
    low, high = (np.repeat(each, data.weights.astype(int)) for each in (data.low, data.high))
    is_exact = (low == high) & np.isfinite(low)
    is_above = ~is_exact & (high == np.inf)
    inset = 0.01 * (axis.high - axis.low)
    x = np.clip(np.where(is_above, low, high), axis.low + inset, axis.high - inset)
    stacks = np.rint(_STACKS * (x - axis.low) / (axis.high - axis.low))
    places = np.tril(stacks[:, None] == stacks, -1).sum(axis=1)
    y = base + 0.06 + places * min(0.08, (_ROW_HEIGHT - 0.06) / max(places.max(), 1))
    is_below = ~is_exact & ~is_above
    layers = (
        Points(x[is_exact], y[is_exact], "guide"),
        Points(x[is_below], y[is_below], "guide", "At most this", "left"),
        Points(x[is_above], y[is_above], "guide", "At least this", "right"),
    )
    return [each for each in layers if each.x.size]


def _interval_bars(found: GroupFinding, axis: Interval, base: float) -> list[Layer]:
    layers: list[Layer] = []
    count, asked = len(found.quantiles), found.asked
    for index, each in enumerate(found.quantiles):
        height = base - 0.26 * (index + 1) / (count + 1)
        label = f"{format_level(asked.level)} interval"
        layers.append(set_bar([each.main.interval], np.array(axis), height, each.method, label))
        if np.isfinite(estimate := each.main.estimate):
            x, y = np.array([[estimate], [height]])
            layers.append(Points(x, y, "accent", asked.noun.capitalize(), "diamond"))
    return layers


def _spans(found: GroupFinding) -> list[Layer]:
    layers: list[Layer] = []
    for each in found.quantiles:
        main, noun = each.main, found.asked.noun.capitalize()
        layers.append(
            Span(main.low, main.high, each.method, f"{format_level(main.level)} interval")
        )
        if np.isfinite(main.estimate):
            layers.append(Rule("x", main.estimate, each.method, noun, "solid"))
    return layers + null_rule(found.asked.value)


def fit_panels(findings: Sequence[GroupFinding]) -> list[Panel]:
    bins = _aligned(findings)
    low, high = min(each.edges[0] for each in bins), max(each.edges[-1] for each in bins)
    fits = [[fit for fit in found.fits if fit.found] for found in findings]
    farthest = [best.quantile(MARKED_QUANTILES[-1]) for each in fits for best in each[:1]]
    axis = padded([low, high, *(point + 0.12 * (point - low) for point in farthest)], 0.02)
    x = np.linspace(max(low, 0), axis.high, 401)[1:]
    panels = []
    for found, drawn, own in zip(findings, bins, fits, strict=True):
        scale = found.data.n * (drawn.unit or 1)
        curves = [
            Line(x, scale * fit.pdf(x), FIT_FAMILIES[fit.family], FIT_FAMILIES[fit.family].label)
            for fit in own
        ]
        marks = [
            Marker(
                at,
                scale * best.pdf(at),
                f"{format_level(q)}: {format_number(at, 3)}",
                curves[0].colour,
            )
            for best in own[:1]
            for q, at in zip(MARKED_QUANTILES, best.quantile(MARKED_QUANTILES), strict=True)
        ]
        top = max((curve.y.max() for curve in curves), default=0)
        panels.append(drawn.panel([*marks, *curves], found.group.name, axis, top))
    return panels
