"""Figure data for a comparison of two groups of counts."""

import math
from functools import partial

import numpy as np

from exactstat.analyses.shared.comparison import Comparison, Groups
from exactstat.analyses.shared.contrast_findings import ContrastFindings
from exactstat.analyses.shared.count_charts import Axis, count_plots
from exactstat.analyses.shared.count_findings import hull
from exactstat.analyses.shared.forest import Estimate, Estimates, forest_chart
from exactstat.analyses.shared.guides import alpha_rule, set_bar, wide_level
from exactstat.checks import significance
from exactstat.contrasts.methods import MELDED
from exactstat.formatting import capitalized, format_level
from exactstat.interval import Interval
from exactstat.progress import ignore_progress
from exactstat.report.charts import Chart, Layer, Line, Panel
from exactstat.report.model import Plot

# The plots of one count that show its own measure by each method.
_OWN_PLOTS = ("estimate", "pvalue-function")


def comparison_plots(comparison: Comparison) -> tuple[Plot, ...]:
    found, headline = comparison.found, comparison.headline
    caption = (
        f"Each estimate with its {format_level(found.level)} interval. Judge the difference by "
        "the comparison on the right, not by whether the two intervals on the left overlap."
    )
    first = Plot("groups", comparison.groups.title, caption, partial(_overview, comparison))
    if not headline:
        return first, *count_plots(found)
    caption = "The p-value of each null value, with each method's interval as a bar below."
    for method in (each for each in headline.tests if each.is_slow):
        caption += f" {capitalized(method.name)} has only its bar."
    curves = Plot("pvalue-function", "P-value function", caption, partial(_curves, headline))
    umpu = count_plots(found) if comparison.shows_umpu else ()
    return first, curves, *(plot for plot in umpu if plot.key not in _OWN_PLOTS)


def _overview(comparison: Comparison) -> Chart:
    headline, result = comparison.headline, comparison.result
    if headline:
        name, estimate = capitalized(headline.measure.name), headline.melded.estimate
        null, is_ratio = headline.measure.null, headline.measure.scale.is_ratio
    else:
        found = comparison.found
        name, estimate = found.result().measure, found.test.estimate
        null, is_ratio = found.test.null if found.is_tested else None, True
    method = headline.method if headline else comparison.found.method
    answer = Estimate(method.label, estimate, hull(result.pieces if result else ()), method)
    nothing = Estimates((), np.empty(0), Interval(np.empty(0), np.empty(0)))  # type: ignore[arg-type]
    (panel,) = forest_chart(name, nothing, [answer], is_ratio=is_ratio, null=null).panels
    return Chart((_group_panel(comparison.groups), panel), columns=2)


def _group_panel(groups: Groups) -> Panel:
    unit = 100 if groups.is_share else 1
    rows = [(row.estimate, *(row.interval or (math.nan, math.nan))) for row in groups.rows]
    values, low, high = unit * np.array(rows).T
    estimates = Estimates([row.name for row in groups.rows], values, Interval(low, high))
    (panel,) = forest_chart(groups.axis, estimates).panels
    return panel


def _curves(found: ContrastFindings) -> Chart:
    measure, alpha = found.measure, significance(found.level)
    two_sided = measure.test(found.melded.null, MELDED.key, "two-sided", ignore_progress)
    wide = two_sided.confidence_interval(wide_level(alpha))
    axis = Axis(capitalized(measure.name), measure.scale.is_ratio, measure.null, wide)
    theta = axis.grid((piece for each in found.results.values() for piece in each.pieces), 200)
    layers: list[Layer] = [alpha_rule(alpha)]
    for row, (method, test) in enumerate(found.tests.items()):
        if not method.is_slow:
            layers.append(Line(theta, test.pvalue_function(theta), method, method.label))
        pieces, label = found.results[method].pieces, method.label if method.is_slow else ""
        layers.append(set_bar(pieces, theta, -0.05 - row * 0.04, method, label))
    return Chart((axis.panel("p-value", layers, -0.17),))
