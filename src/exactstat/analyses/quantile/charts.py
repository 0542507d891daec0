"""The plots of the quantile pages, and the figure data of their p-value functions."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from exactstat.analyses.quantile.comparisons import Comparison
from exactstat.analyses.quantile.data_charts import are_points, data_chart, fit_panels
from exactstat.analyses.quantile.findings import GroupFinding, QuantileFinding
from exactstat.analyses.shared.guides import PROBABILITY_TICKS, alpha_rule, set_bar, wide_level
from exactstat.analyses.shared.quantile_parts import (
    FUZZY_CAPTION,
    LARGEST_DRAWN,
    axis_around,
    fuzzy_ends,
    fuzzy_panel,
    null_rule,
    padded,
)
from exactstat.checks import Floats
from exactstat.contrasts.result import ContrastTest
from exactstat.interval import Interval
from exactstat.quantiles import quantile_interval, quantile_test
from exactstat.quantiles.methods import QUANTILE_METHODS, TESTS
from exactstat.report.charts import Chart, Layer, Line, Panel
from exactstat.report.model import Plot

_MOST_PANELS, _MOST_ROWS = 6, 12
_CUT_AT_ALPHA = "The p-value of each null value, cut at α. The bars below are the intervals."


def quantile_plots(
    findings: Sequence[GroupFinding], comparisons: Sequence[Comparison]
) -> tuple[Plot, ...]:
    if any(abs(end) > LARGEST_DRAWN for found in findings for end in found.data.bounds):
        return ()
    quantiles = [each for found in findings for each in found.quantiles]
    fitted = findings if any(fit.found for found in findings for fit in found.fits) else []
    rows, title = findings[:_MOST_ROWS], "Values" if are_points(findings) else "Histogram"
    caption = "The data, with each estimate and its interval." + _first(_MOST_ROWS, findings)
    plots = [Plot("histogram", title, caption, lambda: data_chart(rows))]

    def add(
        key: str, title: str, caption: str, panels: Callable[..., list[Panel]], of: Sequence[object]
    ) -> None:
        if shown := of[:_MOST_PANELS]:
            caption += _first(_MOST_PANELS, of)
            plots.append(Plot(key, title, caption, lambda: arranged(panels(shown))))

    marked = "The fitted curves. The best one's median, 95% and 99% points are marked."
    add("fits", "Fitted curves", marked, fit_panels, fitted)
    plots.reverse()
    unadjusted = _CUT_AT_ALPHA + (" Neither is adjusted." if comparisons[1:] else "")
    add("comparison", "Comparison", unadjusted, _comparison_panels, comparisons)
    add("pvalue-function", "P-value function", _CUT_AT_ALPHA, pvalue_panels, quantiles)
    add("fuzzy", "Fuzzy interval", FUZZY_CAPTION, _fuzzy_panels, [q for q in quantiles if q.fuzzy])
    return tuple(plots)


def _first(most: int, things: Sequence[object]) -> str:
    return f" The first {most} of {len(things):,} are shown." if things[most:] else ""


def arranged(panels: Sequence[Panel]) -> Chart:
    return Chart(tuple(panels), columns={1: 1, 2: 1, 4: 2}.get(len(panels), 3))


def _pvalue_panel(
    values: Floats,
    curves: Mapping[str, Floats],
    intervals: Mapping[str, Interval],
    guides: Sequence[Layer],
    x_label: str,
    title: str,
) -> Panel:
    layers = list(guides)
    for key, curve in curves.items():
        layers.append(Line(values, curve, QUANTILE_METHODS[key], QUANTILE_METHODS[key].label))
    for row, (key, interval) in enumerate(intervals.items(), 1):
        method = QUANTILE_METHODS[key]
        layers.append(set_bar([interval], values, -0.06 * row, method, method.label))
    limits = (values[0], values[-1]), (-0.06 * (len(intervals) + 1), 1.04)
    return Panel(x_label, "p-value", tuple(layers), title, *limits, y_ticks=PROBABILITY_TICKS)


def _grid(axis: Interval, own: Sequence[float], marks: Sequence[float], count: int) -> Floats:
    """Points that are dense over a curve's own stretch. With ties its peak can be one mark."""
    points = np.r_[np.linspace(*axis, count // 4), np.linspace(*padded(own, 0.15), count), marks]
    return np.unique(points[(points >= axis.low) & (points <= axis.high)])


def pvalue_panels(quantiles: Sequence[QuantileFinding]) -> list[Panel]:
    asked = quantiles[0].asked

    def stretch(found: QuantileFinding) -> list[float]:
        level, key = wide_level(asked.alpha), found.method.key
        wide = quantile_interval(found.data, found.main.q, level=level, method=key).interval
        ends = [end for each in found.intervals.values() for end in each.interval]
        return [*np.clip(wide, *found.data.bounds), *ends]

    stretches = list(map(stretch, quantiles))
    axis, panels = axis_around([end for each in stretches for end in each], asked.value), []
    for found, own in zip(quantiles, stretches, strict=True):
        main = found.main
        values = _grid(axis, own, [*own, main.estimate], 500)
        curves = {
            key: quantile_test(
                found.data, values, main.q, method=key, alternative=asked.alternative
            ).pvalue
            for key in found.intervals
            if key in TESTS
        }
        intervals = {key: each.interval for key, each in found.intervals.items()}
        guides = [alpha_rule(asked.alpha), *null_rule(asked.value)]
        x_label = f"Null value of the {asked.noun}"
        panels.append(_pvalue_panel(values, curves, intervals, guides, x_label, found.subject))
    return panels


def _comparison_panels(comparisons: Sequence[Comparison]) -> list[Panel]:
    asked, scale = comparisons[0].asked, comparisons[0].scale
    stretches = [
        [*each.main.confidence_interval(wide_level(asked.alpha)), each.main.estimate,
         *(end for interval in each.intervals.values() for end in interval)]
        for each in comparisons
    ]  # fmt: skip
    low, high = axis_around([end for each in stretches for end in each], scale.neutral)
    axis, panels = Interval(max(low, scale.bounds.low), high), []
    for each, own in zip(comparisons, stretches, strict=True):
        values = _grid(axis, own, own, 160)
        curves = {key: _visible_pvalues(test, values) for key, test in each.tests.items()}
        guides = [alpha_rule(asked.alpha), *null_rule(scale.neutral)]
        x_label = f"Null {scale.noun} of {asked.noun}s"
        panels.append(_pvalue_panel(values, curves, each.intervals, guides, x_label, each.subject))
    return panels


def _visible_pvalues(test: ContrastTest, values: Floats) -> Floats:
    """Those too small to see are left at 0, since they take far the longest."""
    low, high = test.confidence_interval(1 - 1e-6)
    pvalues, is_seen = np.zeros(values.size), (low <= values) & (values <= high)
    pvalues[is_seen] = test.pvalue_function(values[is_seen])
    return pvalues


def _fuzzy_panels(quantiles: Sequence[QuantileFinding]) -> list[Panel]:
    asked, shown = quantiles[0].asked, [(each, each.fuzzy) for each in quantiles if each.fuzzy]
    ends = [end for each, fuzzy in shown for end in np.clip(fuzzy_ends(fuzzy), *each.data.bounds)]
    axis, x_label = axis_around(ends, asked.value), asked.noun.capitalize()
    return [fuzzy_panel(fuzzy, axis, x_label, each.subject, asked.value) for each, fuzzy in shown]
