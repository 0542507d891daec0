"""Figure data for the UMPU test of one null value."""

import math

import numpy as np

from exactstat.analyses.shared.count_findings import CountFindings
from exactstat.analyses.shared.guides import alpha_rule
from exactstat.discrete.methods import UMPU
from exactstat.discrete.search import likely_range
from exactstat.formatting import capitalized, format_number
from exactstat.method import Method
from exactstat.report.charts import Band, Bars, Chart, Layer, Line, Panel, Rule
from exactstat.report.palette import Colour

_MOST_BARS = 250


def shaded_masses(found: CountFindings) -> Chart:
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


def fuzzy_cdf(found: CountFindings) -> Chart:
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


def filled_alpha(found: CountFindings) -> Chart:
    """Each test's type I error as a bar, with the UMPU test's in its sure and its chance parts."""
    test, dist, name = found.umpu, found.test.distribution, found.wording.count
    gammas = {test.lower: test.gamma_lower, test.upper: test.gamma_upper}
    shares = {end: g * float(dist.pmf(end)) for end, g in gammas.items() if 0 < g < 1}
    sizes = {method: each.region.size for method, each in found.by_method.items()}
    sizes[UMPU] = max(found.alpha - sum(shares.values()), 0.0)
    rows = {method: len(sizes) - row for row, method in enumerate(sizes)}

    def bar(method: Method, start: float, stop: float, colour: Colour, label: str = "") -> Band:
        x, y = np.array([start, stop]), np.full(2, rows[method])
        return Band(x, y - 0.3, y + 0.3, colour, label, is_solid=True)

    layers: list[Layer] = [bar(method, 0, size, method) for method, size in sizes.items()]
    start, colours = sizes[UMPU], list[Colour](["guide", "data"])
    for colour, (end, share) in zip(colours, shares.items(), strict=False):
        label = f"γ = {format_number(gammas[end], 3)} of {name} = {end}"
        layers.append(bar(UMPU, start, start + share, colour, label))
        start += share
    layers.append(alpha_rule(found.alpha, "x"))
    limits = (0, 1.3 * max(found.alpha, *sizes.values())), (0.4, len(sizes) + 0.6)
    names = tuple((row, method.label) for method, row in rows.items())
    return Chart((Panel("Type I error", "", tuple(layers), "", *limits, y_names=names),))
