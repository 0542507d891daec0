"""Figure data that compares the tests of a proportion."""

from collections.abc import Sequence

import numpy as np
from scipy.special import ndtri

from exactstat.analyses.shared.guides import alpha_rule
from exactstat.checks import (
    Floats,
    as_counts,
    as_fraction,
    check_test,
    require,
    show,
    significance,
    single,
)
from exactstat.discrete.coverage import coverage, expected_width
from exactstat.discrete.methods import METHODS, TESTS, UMPU
from exactstat.discrete.power import power, size
from exactstat.discrete.pvalues import pvalue
from exactstat.discrete.regions import rejection_region
from exactstat.discrete.search import tail_cutoff
from exactstat.discrete.umpu import umpu
from exactstat.elementwise import log_complement
from exactstat.families.binomial import Binomial
from exactstat.families.law import UP
from exactstat.formatting import format_level
from exactstat.report.charts import Chart, Layer, Line, Panel, Rule, Surface

MOST_TRIALS = 10_000
FOUR_SIZES = (10, 50, 100, 1000)
_THETA = np.arange(1, 1000) / 1000
_PERCENTS = np.arange(1, 100) / 100
_TENTHS = tuple(np.arange(11) / 10)


def as_trials(n: int) -> int:
    count = single(as_counts(n, "n"), "n")
    require(1 <= count <= MOST_TRIALS, count, "n", f"must be from 1 to {MOST_TRIALS:,}")
    return int(count)


def power_levels(alpha: float) -> tuple[float, ...]:
    """Every 0.02 up to 2α, or closer for a small α, so that a dip below α shows; then tenths."""
    step = 0.02 / np.ceil(0.02 / alpha + 1e-9)
    close = step * np.arange(min(2 * alpha, 1) / step + 1e-9)
    return tuple(np.unique(np.round([*close, *(t for t in _TENTHS if t > 2 * alpha), 1], 15)))


def power_maps(n: int, first: str, second: str, alpha: float, alternative: str) -> Chart:
    n, alpha, p = as_trials(n), as_fraction(alpha, "alpha"), _PERCENTS
    null, true = Binomial(n, p), Binomial(n, p[:, None])
    powers = [
        power(null, true, alpha=alpha, method=method, alternative=alternative)
        for method in (first, second)
    ]
    levels = power_levels(alpha)
    panels = [
        Panel("Null p", "True p", (Surface(p, p, each, "Power", (0, 1), levels=levels),), name)
        for each, name in zip(powers, (TESTS[first].label, TESTS[second].label), strict=True)
    ]
    ratio = np.log2(np.maximum(powers[0], 1e-300) / np.maximum(powers[1], 1e-300))
    surface = Surface(p, p, ratio, "log₂ of the ratio", _symmetric(ratio, 3), diverging=True)
    panels.append(
        Panel("Null p", "True p", (surface,), f"{TESTS[first].label} over {TESTS[second].label}")
    )
    sizes = {
        method: size(Binomial(n, _THETA), alpha=alpha, method=method, alternative=alternative)
        for method in (first, second)
    }
    lines = [
        Line(_THETA, curve, TESTS[method], TESTS[method].label) for method, curve in sizes.items()
    ]
    top = min(1.15 * max(alpha, *(curve.max() for curve in sizes.values())), 3 * alpha)
    panels.append(
        Panel(
            "Null p", "Type I error", (*lines, alpha_rule(alpha)), "Type I error", (0, 1), (0, top)
        )
    )
    return Chart(tuple(panels), columns=2)


def rejection_maps(n: int, methods: Sequence[str], alpha: float, alternative: str) -> Chart:
    n, alpha = as_trials(n), as_fraction(alpha, "alpha")
    x = np.rint(np.linspace(0, n, min(n, 1000) + 1))
    dist = Binomial(n, _THETA[:, None])
    panels = []
    for method in methods:
        check_test(method, alternative, TESTS)
        if TESTS[method] is UMPU:
            phi = umpu(dist, alpha, alternative=alternative)(x)
            companion, name = 1 - phi, "1 − φ"
        else:
            phi = rejection_region(dist, alpha, method=method, alternative=alternative)(x) * 1.0
            companion, name = pvalue(dist, x, method=method, alternative=alternative), "p-value"
        for values, quantity in ((phi, "P(reject), φ"), (companion, name)):
            surface = Surface(x, _THETA, values, quantity, (0, 1))
            title = f"{TESTS[method].label}: {quantity}"
            panels.append(Panel("Successes x", "Null p", (surface,), title, whole_x=True))
    return Chart(tuple(panels), columns=2)


def power_curves(n: int, p: float, alpha: float, alternative: str) -> Chart:
    n, p, alpha = as_trials(n), as_fraction(p, "p"), as_fraction(alpha, "alpha")
    sd = (p * (1 - p) / n) ** 0.5
    panels = []
    for reach, top, title in (
        (6 * sd + 5 / n, 1.03, f"n = {n}, null p = {show(p)}"),
        (0.8 * sd, min(2 * alpha, 1.03), "Near the null: a biased test dips below α"),
    ):
        true = np.linspace(max(0, p - reach), min(1, p + reach), 301)
        layers: list[Layer] = [alpha_rule(alpha), Rule("x", p, "data", "Null value", "dotted")]
        for method in TESTS:
            options = {"method": method, "alternative": alternative}
            curve = power(Binomial(n, p), Binomial(n, true), alpha=alpha, **options)
            layers.append(Line(true, curve, TESTS[method], TESTS[method].label))
        panels.append(Panel("True p", "Power", tuple(layers), title, (true[0], true[-1]), (0, top)))
    return Chart(tuple(panels), columns=2)


def coverage_curves(n: int, level: float, alternative: str) -> Chart:
    n, alpha = as_trials(n), significance(level)
    dist, rule = Binomial(n, _THETA), Rule("y", level, "guide", f"Level {format_level(level)}")
    limits = (max(0, 1 - 2.2 * alpha), 1 + 0.05 * alpha)
    panels, widths = [], []
    for method in METHODS:
        curve = coverage(dist, level=level, method=method, alternative=alternative)
        line = Line(_THETA, curve, TESTS[method], TESTS[method].label)
        shown = (min(limits[0], curve.min() - 0.05 * alpha), limits[1])
        panels.append(Panel("True p", "Coverage", (line, rule), TESTS[method].label, (0, 1), shown))
        width = expected_width(
            Binomial(n, _PERCENTS), level=level, method=method, alternative=alternative
        )
        widths.append(Line(_PERCENTS, width, TESTS[method], TESTS[method].label))
    panels.append(Panel("True p", "Mean width", tuple(widths), "Expected width", (0, 1)))
    return Chart(tuple(panels), columns=3)


def normal_error(n: int) -> Floats:
    """The binomial α-quantile in standard units less the normal one, by α (rows) and p."""
    p, alpha = _PERCENTS, _PERCENTS[:, None]
    quantile = Binomial(as_trials(n), p)._map(
        lambda law, a: tail_cutoff(law, UP, log_complement(np.log(a)) + 1e-13)[0] - 1, alpha=alpha
    )
    error: Floats = (quantile - n * p) / np.sqrt(n * p * (1 - p)) - ndtri(alpha)
    return error


def normal_error_maps(sizes: Sequence[int]) -> Chart:
    errors = [normal_error(n) for n in sizes]
    limits = _symmetric(np.array(errors), 3)
    panels = tuple(
        Panel(
            "p",
            "α",
            (Surface(_PERCENTS, _PERCENTS, error, "Error (SDs)", limits, True),),
            f"n = {n}",
        )
        for n, error in zip(sizes, errors, strict=True)
    )
    return Chart(panels, columns=min(len(panels), 2))


def _symmetric(values: Floats, most: float) -> tuple[float, float]:
    """A scale about 0 that a few extreme values do not flatten."""
    reach = float(f"{np.clip(np.quantile(abs(values), 0.99), 0.01, most):.1g}")
    return -reach, reach
