"""Figure data for a test of one count."""

import math
from collections.abc import Iterable
from functools import partial
from itertools import pairwise

import numpy as np

from exactstat.analyses.shared.count_findings import CountFindings
from exactstat.analyses.shared.guides import PROBABILITY_TICKS, alpha_rule, set_bar, wide_level
from exactstat.analyses.shared.umpu_charts import filled_alpha, fuzzy_cdf, shaded_masses
from exactstat.checks import Floats
from exactstat.discrete.methods import TESTS, UMPU
from exactstat.discrete.power import power
from exactstat.formatting import capitalized, format_level
from exactstat.interval import Interval
from exactstat.report.charts import Band, Chart, Layer, Line, Panel, Rule
from exactstat.report.model import Plot


def count_plots(found: CountFindings) -> tuple[Plot, ...]:
    described = (
        (
            "estimate",
            "Estimate",
            "How well each value fits the data, as its p-value. The confidence interval is "
            "where the curve is above α.",
            _estimate,
            False,
        ),
        (
            "pvalue-function",
            "P-value function",
            "The p-value of each null value. Where a curve is above α the value is in that "
            "method's confidence set, drawn as a bar below.",
            _pvalue_functions,
            False,
        ),
        (
            "test",
            "UMPU test",
            "The null distribution of the count. The coloured share of each bar is φ, the "
            "probability that the UMPU test rejects there; it adds up to α.",
            shaded_masses,
            True,
        ),
        (
            "gamma",
            "How γ fills α",
            "Counts come whole, so a test that rejects them outright falls short of α or passes "
            "it. The UMPU test takes just the share γ of each borderline count.",
            filled_alpha,
            True,
        ),
        (
            "fuzzy-pvalue",
            "Fuzzy p-value",
            "The cdf of the fuzzy p-value: the probability that the UMPU test rejects these data "
            "at each α.",
            fuzzy_cdf,
            True,
        ),
        (
            "fuzzy-interval",
            "Fuzzy interval",
            "How far each value belongs to the fuzzy interval: the probability that the UMPU test "
            "does not reject it.",
            _membership,
            False,
        ),
        (
            "power",
            "Power",
            "Each test's chance of rejecting the null value; for two groups or pairs, given the "
            "totals seen. Tests with the same rejection region share one curve.",
            _power,
            True,
        ),
    )
    return tuple(
        Plot(key, title, text, partial(build, found))
        for key, title, text, build, needs_null in described
        if found.is_tested or not needs_null
    )


class Axis:
    """A stretch of the parameter's axis that shows `interval`, and the null value if it is near."""

    def __init__(
        self, label: str, is_ratio: bool, tested: float | None, interval: Interval
    ) -> None:
        low, high = interval
        self.label = label
        # Without a null value the axis is anchored within the interval, where it changes nothing.
        null = min(max(low, 1.0), high) if tested is None else tested
        if is_ratio:
            high = high if high < math.inf else 100 * max(low, 1e-2 if low else 1, min(null, 1e100))
            low = low or min(high, null or 1) / 100
            reach = (high / low) ** 2
            if low / reach < null < high * reach:
                low, high = min(low, null / reach**0.02), max(high, null * reach**0.02)
            low, high = max(low, 1e-150), min(high, 1e150)
        elif abs(null - (low + high) / 2) < 2.5 * (high - low):
            low, high = min(low, null), max(high, null)
        self.low, self.high = low, high
        self.log = is_ratio and high > 4 * low
        self.null: tuple[Layer, ...] = ()
        if tested is not None and low <= null <= high:
            self.null = (Rule("x", null, "data", "Null value", "dotted"),)

    def grid(self, intervals: Iterable[Iterable[float]], count: int = 300) -> Floats:
        """Evenly spaced values, and a pair close around each limit so that jumps are sharp."""
        limits = np.array([end for each in intervals for end in each if math.isfinite(end)])
        even = (np.geomspace if self.log else np.linspace)(self.low, self.high, count)
        nudge = 1e-7 * np.minimum(np.abs(limits), self.high - self.low)
        points = np.concatenate([even, limits - nudge, limits + nudge])
        return np.unique(points[(points >= self.low) & (points <= self.high)])

    def panel(self, y_label: str, layers: list[Layer], bottom: float = -0.03) -> Panel:
        return Panel(
            self.label,
            y_label,
            (*layers, *self.null),
            x_limits=(self.low, self.high),
            y_limits=(bottom, 1.04),
            y_ticks=PROBABILITY_TICKS,
            log_x=self.log,
        )


def _axis(found: CountFindings, interval: Interval) -> Axis:
    wording, null = found.wording, found.test.null if found.is_tested else None
    return Axis(capitalized(wording.parameter_axis), wording.is_ratio, null, interval)


def _data_axis(found: CountFindings) -> Axis:
    wide = found.test._rerun(found.test.x, "central", "two-sided").confidence_interval
    return _axis(found, wide(wide_level(found.alpha)))


def _estimate(found: CountFindings) -> Chart:
    axis, headline, method = _data_axis(found), found.headline, found.method
    theta = axis.grid(headline.pieces)
    curve = headline.test.pvalue_function(theta)
    layers: list[Layer] = [
        Band(theta, 0 * theta, np.where(curve > found.alpha, curve, 0), method),
        Line(theta, curve, method),
        alpha_rule(found.alpha),
        set_bar(
            headline.pieces, theta, found.alpha, method, f"{format_level(found.level)} interval"
        ),
    ]
    if axis.low <= found.test.estimate <= axis.high:
        layers.append(Rule("x", found.test.estimate, "accent", "Estimate", "solid"))
    return Chart((axis.panel("p-value", layers),))


def _pvalue_functions(found: CountFindings) -> Chart:
    axis = _data_axis(found)
    limits = [piece for each in found.by_method.values() for piece in each.pieces]

    def layers(theta: Floats, bar_top: float, bar_step: float) -> list[Layer]:
        drawn: list[Layer] = [alpha_rule(found.alpha)]
        for row, (method, each) in enumerate(found.by_method.items()):
            drawn.append(Line(theta, each.test.pvalue_function(theta), method, method.label))
            drawn.append(set_bar(each.pieces, theta, bar_top - row * bar_step, method))
        return drawn

    panels = [axis.panel("p-value", layers(axis.grid(limits), -0.05, 0.04), -0.25)]
    gaps = [pair for each in found.by_method.values() for pair in pairwise(each.pieces)]
    if gaps:
        # A gap is often too narrow to see on the whole axis.
        start, stop = gaps[0][0].high, gaps[0][1].low
        axis.low, axis.high = max(axis.low, 2 * start - stop), min(axis.high, 2 * stop - start)
        axis.log, alpha = False, found.alpha
        close = (*layers(axis.grid(limits), 0.42 * alpha, 0.035 * alpha), *axis.null)
        panels.append(
            Panel(
                axis.label, "p-value", close, "The gap, enlarged",
                (axis.low, axis.high), (0.24 * alpha, 1.3 * alpha),
            )
        )  # fmt: skip
    return Chart(tuple(panels), columns=len(panels))


def _membership(found: CountFindings) -> Chart:
    axis, fuzzy = _data_axis(found), found.fuzzy_interval
    theta = axis.grid([fuzzy.support, fuzzy.core or ()])
    membership = fuzzy.membership(theta)
    layers: list[Layer] = [
        Band(theta, 0 * theta, membership, UMPU),
        Line(theta, membership, UMPU, "Membership"),
    ]
    return Chart((axis.panel("Membership (1 − φ)", layers),))


def _power(found: CountFindings) -> Chart:
    test = found.test
    typical = test.distribution._map(lambda law: law.mode)
    around_null = test._rerun(typical, "central", "two-sided").confidence_interval(1 - 1e-4)
    axis = _axis(found, around_null)
    theta = axis.grid([[test.null]], 200)
    true = test.distribution_at(theta)
    layers: list[Layer] = [alpha_rule(found.alpha)]
    for method in TESTS.values():
        options = {"method": method.key, "alternative": test.alternative}
        curve = power(test.distribution, true, alpha=found.alpha, **options)
        layers.append(Line(theta, curve, method, method.label))
    axis.label = f"True {found.wording.parameter_axis}"
    return Chart((axis.panel("Power", layers),))
