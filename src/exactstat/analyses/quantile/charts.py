"""Figure data for quantiles and fitted curves: one panel for each group."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from exactstat.analyses.quantile.findings import GroupFinding
from exactstat.analyses.quantile.fit_tables import MARKED_QUANTILES
from exactstat.analyses.shared.guides import PROBABILITY_TICKS, alpha_rule, set_bar
from exactstat.formatting import format_level, format_number
from exactstat.quantiles import TEST_METHODS, quantile_interval, quantile_test
from exactstat.quantiles.data import Frequencies
from exactstat.quantiles.methods import FIT_FAMILIES, QUANTILE_METHODS
from exactstat.quantiles.wording import quantile_name
from exactstat.report.charts import Bars, Chart, Layer, Line, Marker, Panel, Rule, Span
from exactstat.report.model import Plot
from exactstat.report.palette import Colour

_MOST_PANELS = 6


def quantile_plots(findings: Sequence[GroupFinding]) -> tuple[Plot, ...]:
    shown = findings[:_MOST_PANELS]
    if any(abs(end) > 1e300 for found in shown for end in found.data.bounds):
        return ()  # the axes' margins would overflow
    more = f" The first {_MOST_PANELS} groups are shown." if findings[_MOST_PANELS:] else ""

    def plot(key: str, title: str, caption: str, panel: Callable[[GroupFinding], Panel]) -> Plot:
        return Plot(key, title, caption + more, partial(_chart, panel, shown))

    plots = [
        plot(
            "histogram",
            "Histogram",
            "The data, with the estimate and its binomial interval.",
            _with_interval,
        ),
        plot(
            "pvalue-function",
            "P-value function",
            "The p-value of each null value, cut at α. The bars below are the intervals.",
            _pvalue_functions,
        ),
    ]
    if any(fit.found for found in shown for fit in found.fits):
        caption = "The fitted curves. The best one's median, 95% and 99% points are marked."
        plots.insert(0, plot("fits", "Fitted curves", caption, _with_fits))
    return tuple(plots)


def _chart(panel: Callable[[GroupFinding], Panel], findings: Sequence[GroupFinding]) -> Chart:
    return Chart(tuple(map(panel, findings)), columns={1: 1, 2: 2, 4: 2}.get(len(findings), 3))


class _Drawn:
    """A group's bars. Heights are counts if the bins are of one width, and else densities."""

    def __init__(self, found: GroupFinding) -> None:
        data = found.group.data
        histogram = found.data.histogram()
        edges, counts = histogram.edges.copy(), histogram.counts
        if isinstance(data, Frequencies) and 1 < (values := np.unique(data.values)).size <= 60:
            # Each value has its own bar, if that is not too thin to see.
            step = np.diff(values).min()
            if (slots := round((values[-1] - values[0]) / step) + 1) <= 200:
                edges = values[0] + step * (np.arange(slots + 1) - 0.5)
                counts = np.histogram(data.values, edges, weights=data.counts)[0]
        is_open = ~np.isfinite(edges[:-1] + edges[1:])
        closed = np.diff(edges)[~is_open]
        first, last = (closed[0], closed[-1]) if closed.size else (1, 1)
        edges[0] = edges[0] if edges[0] > -math.inf else edges[1] - first
        edges[-1] = edges[-1] if edges[-1] < math.inf else edges[-2] + last
        widths = np.diff(edges)
        even = np.allclose(widths, widths[0], rtol=1e-6, atol=0)
        self.unit = float(widths[0]) if even else 1.0
        self.y_label = "Count" if even else "Count per unit"
        heights = counts * self.unit / widths
        kinds: list[tuple[Any, Colour, str]] = [
            (~is_open, "data", ""),
            (is_open, "guide", "Open bin"),
        ]
        self.layers: list[Layer] = [
            Bars(edges[:-1][chosen], edges[1:][chosen], heights[chosen], colour, name)
            for chosen, colour, name in kinds
            if chosen.any()
        ]
        self.low, self.high, self.top = float(edges[0]), float(edges[-1]), float(heights.max())

    def panel(self, found: GroupFinding) -> Panel:
        margin = 0.02 * (self.high - self.low)
        limits = (self.low - margin, self.high + margin), (0, 1.12 * self.top)
        return Panel(
            "Value",
            self.y_label,
            tuple(self.layers),
            found.group.name,
            *limits,
            whole_y=self.y_label == "Count",
        )


def _with_interval(found: GroupFinding) -> Panel:
    drawn, main = _Drawn(found), found.main
    drawn.layers.append(
        Span(
            main.low,
            main.high,
            QUANTILE_METHODS[main.method],
            f"{format_level(main.level)} interval",
        )
    )
    if not math.isnan(main.estimate):
        name = quantile_name(main.q).capitalize()
        drawn.layers.append(Rule("x", main.estimate, QUANTILE_METHODS[main.method], name, "solid"))
    drawn.layers += _null_value(found)
    return drawn.panel(found)


def _null_value(found: GroupFinding) -> list[Layer]:
    tests = list(found.tests.values())[:1]
    return [Rule("x", test.value, "accent", "Null value", "dotted") for test in tests]


def _with_fits(found: GroupFinding) -> Panel:
    drawn = _Drawn(found)
    fits = [fit for fit in found.fits if fit.found]
    scale, bars_top = found.data.n * drawn.unit, drawn.top
    for fit in fits[:1]:
        for q in MARKED_QUANTILES:
            point = fit.quantile(q)
            text = f"{format_level(q)}: {format_number(point, 3)}"
            drawn.layers.append(
                Marker(point, scale * fit.pdf(point), text, FIT_FAMILIES[fit.family])
            )
            drawn.high = max(drawn.high, point + 0.12 * (point - drawn.low))
    x = np.linspace(max(drawn.low, 0), drawn.high, 401)[1:]
    for fit in fits:
        curve = scale * fit.pdf(x)
        drawn.layers.append(
            Line(x, curve, FIT_FAMILIES[fit.family], FIT_FAMILIES[fit.family].label)
        )
        drawn.top = max(drawn.top, min(curve.max(), 1.5 * bars_top))
    return drawn.panel(found)


def _pvalue_functions(found: GroupFinding) -> Panel:
    main, (least, most) = found.main, found.data.bounds
    wide = quantile_interval(found.data, main.q, level=1 - max(min(found.alpha / 5, 0.002), 1e-15))
    low, high = max(wide.low, least), min(wide.high, most)
    margin = 0.15 * ((high - low) or (most - least) or abs(low) or 1)
    for test in found.tests.values():
        if low - 10 * margin < test.value < high + 10 * margin:
            low, high = min(low, test.value), max(high, test.value)
    # With many ties the whole peak can sit on one value.
    marks = [each for each in (main.low, main.high, main.estimate) if low <= each <= high]
    values = np.unique(np.r_[np.linspace(low - margin, high + margin, 500), marks])
    layers: list[Layer] = [alpha_rule(found.alpha)]
    for method in TEST_METHODS:
        test = quantile_test(
            found.data, values, main.q, method=method, alternative=main.alternative
        )
        layers.append(
            Line(values, test.pvalue, QUANTILE_METHODS[method], QUANTILE_METHODS[method].label)
        )
    for row, (method, each) in enumerate(found.intervals.items()):
        bar = set_bar([each.interval], values, -0.06 - 0.06 * row, QUANTILE_METHODS[method])
        layers.append(
            Line(bar.x, bar.y, QUANTILE_METHODS[method], QUANTILE_METHODS[method].label, "thick")
        )
    return Panel(
        f"Null value of the {quantile_name(main.q)}",
        "p-value",
        (*layers, *_null_value(found)),
        found.group.name,
        (values[0], values[-1]),
        (-0.24, 1.04),
        y_ticks=PROBABILITY_TICKS,
    )
