"""Figure data for a test of one count."""

import math
from functools import partial
from itertools import pairwise

import numpy as np

from exactstat.analyses.shared.count_findings import CountFindings
from exactstat.analyses.shared.guides import PROBABILITY_TICKS, alpha_rule, set_bar
from exactstat.checks import Floats
from exactstat.discrete.methods import TESTS, UMPU
from exactstat.discrete.power import power
from exactstat.discrete.search import likely_range
from exactstat.formatting import capitalized
from exactstat.interval import Interval
from exactstat.report.charts import Band, Bars, Chart, Layer, Line, Panel, Rule
from exactstat.report.model import Plot

_MOST_BARS = 250


def count_plots(found: CountFindings) -> tuple[Plot, ...]:
    described = (
        (
            "pvalue-function",
            "P-value function",
            "The p-value of each null value. Where a curve is above α the value is in that "
            "method's confidence set, drawn as a bar below.",
            _pvalue_functions,
        ),
        (
            "test",
            "UMPU test",
            "The null distribution of the count. The coloured share of each bar is φ, the "
            "probability that the UMPU test rejects there; it adds up to α.",
            _shaded_masses,
        ),
        (
            "fuzzy-pvalue",
            "Fuzzy p-value",
            "The cdf of the fuzzy p-value: the probability that the UMPU test rejects these data "
            "at each α.",
            _fuzzy_pvalue,
        ),
        (
            "fuzzy-interval",
            "Fuzzy interval",
            "How far each value belongs to the fuzzy interval: the probability that the UMPU test "
            "does not reject it.",
            _membership,
        ),
        (
            "power",
            "Power",
            "Each test's chance of rejecting the null value; for two groups or pairs, given the "
            "totals seen. Tests with the same rejection region share one curve.",
            _power,
        ),
    )
    return tuple(
        Plot(key, title, text, partial(build, found)) for key, title, text, build in described
    )


class _Axis:
    """A stretch of the parameter's axis that shows `interval`, and the null value if it is near."""

    def __init__(self, found: CountFindings, interval: Interval) -> None:
        low, high = interval
        null, self.label = found.test.null, capitalized(found.wording.parameter_axis)
        if found.wording.is_ratio:
            high = high if high < math.inf else 100 * max(low, 1e-2 if low else 1, min(null, 1e100))
            low = low or min(high, null or 1) / 100
            reach = (high / low) ** 2
            if low / reach < null < high * reach:
                low, high = min(low, null / reach**0.02), max(high, null * reach**0.02)
            low, high = max(low, 1e-150), min(high, 1e150)
        elif abs(null - (low + high) / 2) < 2.5 * (high - low):
            low, high = min(low, null), max(high, null)
        self.low, self.high = low, high
        self.log = found.wording.is_ratio and high > 4 * low
        self.null: tuple[Layer, ...] = ()
        if low <= null <= high:
            self.null = (Rule("x", null, "data", "Null value", "dotted"),)

    def grid(self, limits: tuple[float, ...] = (), count: int = 300) -> Floats:
        """Evenly spaced values, and a pair close around each limit so that jumps are sharp."""
        even = (np.geomspace if self.log else np.linspace)(self.low, self.high, count)
        nudge = 1e-7 * np.minimum(limits, self.high - self.low)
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


def _data_axis(found: CountFindings) -> _Axis:
    wide = found.test._rerun(found.test.x, "central", "two-sided").confidence_interval
    return _Axis(found, wide(1 - max(min(found.alpha / 5, 0.002), 1e-15)))


def _pvalue_functions(found: CountFindings) -> Chart:
    axis = _data_axis(found)
    limits = tuple(
        end for each in found.by_method.values() for piece in each.pieces for end in piece
    )
    limits = tuple(filter(math.isfinite, limits))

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


def _shaded_masses(found: CountFindings) -> Chart:
    dist, x = found.test.distribution, found.test.x
    low, high = dist._map(lambda law: likely_range(law, max(found.alpha / 500, 1e-18)))
    in_view = abs(x - (low + high) / 2) <= 1.5 * (high - low) + 10
    if in_view:
        low, high = min(low, x), max(high, x)
    names = ("Not rejected", "Rejected (φ)")
    layers: list[Layer]
    if high - low < _MOST_BARS:
        k = np.arange(low, high + 1)
        mass = dist.pmf(k)
        layers = [
            Bars(k - 0.42, k + 0.42, mass, "data", names[0]),
            Bars(k - 0.42, k + 0.42, mass * found.umpu(k), UMPU, names[1]),
        ]
    else:
        ends = np.add.outer([found.umpu.lower, found.umpu.upper], [-1.0, 0, 1]).ravel()
        k = np.unique(np.concatenate([np.rint(np.linspace(low, high, 400)), ends.clip(low, high)]))
        mass = dist.pmf(k)
        layers = [
            Band(k, 0 * k, mass, "data", names[0]),
            Band(k, 0 * k, mass * found.umpu(k), UMPU, names[1]),
        ]
    if in_view:
        layers.append(Rule("x", x, "accent", f"Observed: {x}"))
    panel = Panel(
        f"{capitalized(found.wording.count_meaning)} ({found.wording.count})",
        "Probability under the null",
        tuple(layers),
        title="" if in_view else f"The observed count, {x}, lies far outside this range",
        x_limits=(low - 0.7, high + 0.7),
        y_limits=(0, 1.08 * mass.max()),
        whole_x=True,
    )
    return Chart((panel,))


def _fuzzy_pvalue(found: CountFindings) -> Chart:
    _, log_alpha, cdf = found.fuzzy_pvalue._curve()
    tiny = -math.inf < log_alpha[-1] < math.log(1e-4)
    exponent = math.floor(log_alpha[-1] / math.log(10)) if tiny else 0
    knots = np.exp(log_alpha - exponent * math.log(10))
    margin = max(0.25 * (knots[-1] - knots[0]), 1e-9 * knots[-1]) or 0.1
    low, high = max(0, knots[0] - margin), min(knots[-1] + margin, 12.5 if tiny else 1)
    layers: list[Layer] = [
        Line(np.r_[low, knots, high], np.r_[0, cdf, 1], UMPU, "Fuzzy p-value's cdf")
    ]
    if not tiny and low <= found.alpha <= high:
        layers.append(alpha_rule(found.alpha, "x"))
    name = "Significance level α" + (f", in units of 1e{exponent}" if tiny else "")
    panel = Panel(name, "Probability of rejecting", tuple(layers), "", (low, high), (-0.03, 1.04))
    return Chart((panel,))


def _membership(found: CountFindings) -> Chart:
    axis, fuzzy = _data_axis(found), found.fuzzy_interval
    theta = axis.grid(tuple(filter(math.isfinite, (*fuzzy.support, *(fuzzy.core or ())))))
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
    axis = _Axis(found, around_null)
    theta = axis.grid((test.null,), 200)
    true = test.distribution_at(theta)
    layers: list[Layer] = [alpha_rule(found.alpha)]
    for method in TESTS.values():
        options = {"method": method.key, "alternative": test.alternative}
        curve = power(test.distribution, true, alpha=found.alpha, **options)
        layers.append(Line(theta, curve, method, method.label))
    axis.label = f"True {found.wording.parameter_axis}"
    return Chart((axis.panel("Power", layers),))
