"""Figure data on the error rates of the quantile tests."""

from collections.abc import Callable, Collection

import numpy as np

from exactstat.checks import Floats, show
from exactstat.quantiles import (
    TEST_METHODS,
    SimulatedSize,
    even_median_densities,
    quantile_test_size,
)
from exactstat.quantiles.methods import QUANTILE_METHODS, TESTS
from exactstat.report.charts import Band, Chart, Layer, Line, Panel

Rates = Callable[[str, Floats], Floats]


def exact_errors(n: int, q: float, alternative: str) -> Chart:
    def rates(method: str, alpha: Floats) -> Floats:
        return np.asarray(quantile_test_size(n, alpha, q, method=method, alternative=alternative))

    return _actual_against_nominal(TEST_METHODS, rates, None, f"Samples of {n}")


def simulated_errors(simulated: SimulatedSize) -> Chart:
    title = f"Histograms of {simulated.n}"
    return _actual_against_nominal(TESTS, simulated.size, simulated.standard_error, title)


def _actual_against_nominal(
    methods: Collection[str], rates: Rates, errors: Rates | None, title: str
) -> Chart:
    panels = []
    for top in (1.0, 0.1):
        alpha = np.linspace(0, top, 1001)[1:]
        layers: list[Layer] = [Line(alpha, alpha, "guide", "Actual = nominal", "dashed")]
        for method in methods:
            actual = rates(method, alpha)
            if errors:
                margin = 2 * errors(method, alpha)
                layers.append(
                    Band(alpha, actual - margin, actual + margin, QUANTILE_METHODS[method])
                )
            layers.append(
                Line(alpha, actual, QUANTILE_METHODS[method], QUANTILE_METHODS[method].label)
            )
        name = f"{title}, α up to {show(top)}"
        panels.append(Panel("Nominal α", "Actual type I error", tuple(layers), name, (0, top)))
    return Chart(tuple(panels), columns=2)


def even_median(n: int) -> Chart:
    x = np.linspace(0, 1, 501)
    exact, plain, corrected = even_median_densities(n, x)
    layers = (
        Line(x, exact, "accent", "Exact"),
        Line(x, plain, "guide", "Beta, m = n", "dashed"),
        Line(x, corrected, QUANTILE_METHODS["bootstrap"], "Beta, m = n + 1", "dashed"),
    )
    return Chart((Panel(f"Median of {n} uniform values", "Density", layers, x_limits=(0, 1)),))
