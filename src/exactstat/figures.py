"""Figures of data and of methods, as matplotlib Figures. Save one with `figure.savefig(path)`.

For counts, a method is "umpu", "sterne", "central", "blaker", "midp" or "normal".

>>> len(power_curves(10, 0.2).axes)
2
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from exactstat.analyses.compare import charts as comparison_charts
from exactstat.analyses.error_rates import charts as median_charts
from exactstat.analyses.quantile import charts as quantile_charts
from exactstat.analyses.quantile import data_charts
from exactstat.analyses.quantile.findings import Asked, GroupFinding, examine
from exactstat.errors import InputError
from exactstat.intake.call import Call
from exactstat.plots.drawing import draw
from exactstat.quantiles import SimulatedSize
from exactstat.quantiles.data import Data, Group, as_group_data
from exactstat.quantiles.intake import samples
from exactstat.quantiles.ranks import distinct_quantiles

__all__ = [
    "coverage_curves",
    "even_median",
    "fitted_curves",
    "histogram",
    "median_test_errors",
    "normal_error",
    "power_comparison",
    "power_curves",
    "pvalue_functions",
    "rejection_maps",
    "simulated_median_test_errors",
]


Groups = Data | Mapping[str, Data]


def histogram(
    data: Groups, q: ArrayLike = 0.5, *, level: float = 0.95, alternative: str = "two-sided"
) -> Figure:
    """The data with the q-quantile and its interval, which for a histogram is bin-adjusted.

    `data` is one group, or a dict of named groups that then share one axis. Small samples are
    drawn as points.
    """
    return draw(
        data_charts.data_chart(_examined(data, Asked(distinct_quantiles(q), level, alternative)))
    )


def pvalue_functions(
    data: Groups, q: ArrayLike = 0.5, *, level: float = 0.95, alternative: str = "two-sided"
) -> Figure:
    """Each method's p-value for every null value of the q-quantile, above its interval."""
    findings = _examined(data, Asked(distinct_quantiles(q), level, alternative))
    panels = quantile_charts.pvalue_panels([each for found in findings for each in found.quantiles])
    return draw(quantile_charts.arranged(panels))


def fitted_curves(data: Groups, *, likelihood: str = "binned") -> Figure:
    """The gamma, lognormal and Weibull fits over the data's histogram."""
    findings = _examined(data, Asked((0.5,), 0.95, likelihood=likelihood))
    if not any(fit.found for found in findings for fit in found.fits):
        raise InputError.about("data", "{name}: {why}", why=findings[0].fits[0].notes[0])
    return draw(quantile_charts.arranged(data_charts.fit_panels(findings)))


def _examined(data: Groups, asked: Asked) -> list[GroupFinding]:
    named = data if isinstance(data, Mapping) else {"": data}
    if not named:
        raise InputError.about("data", "{name} has no groups")
    arguments = [f"data[{name!r}]" if name != "" else "data" for name in named]
    call = Call(dict(zip(arguments, named.values(), strict=True)))
    samples(*arguments)(call)
    unit = f" ({call.unit})" if call.unit else ""
    return [
        examine(Group(f"{name}{unit}".lstrip(), as_group_data(each)), asked)
        for name, each in zip(named, call.values.values(), strict=True)
    ]


def power_comparison(
    n: int,
    first: str = "umpu",
    second: str = "sterne",
    *,
    alpha: float = 0.05,
    alternative: str = "two-sided",
) -> Figure:
    """Two tests' power over null and true p, the log2 of their ratio, and their sizes."""
    return draw(comparison_charts.power_maps(n, first, second, alpha, alternative))


def rejection_maps(
    n: int,
    methods: str | Sequence[str] = "umpu",
    *,
    alpha: float = 0.05,
    alternative: str = "two-sided",
) -> Figure:
    """For each method, the rejection probability and the p-value over x and 999 null values."""
    chosen = [methods] if isinstance(methods, str) else methods
    return draw(comparison_charts.rejection_maps(n, chosen, alpha, alternative))


def power_curves(
    n: int, p: float, *, alpha: float = 0.05, alternative: str = "two-sided"
) -> Figure:
    """Every test's power against the null value p, whole and close to the null."""
    return draw(comparison_charts.power_curves(n, p, alpha, alternative))


def coverage_curves(n: int, *, level: float = 0.95, alternative: str = "two-sided") -> Figure:
    """Each interval's coverage and expected width against the true p."""
    return draw(comparison_charts.coverage_curves(n, level, alternative))


def normal_error(n: int | None = None) -> Figure:
    """The normal approximation's error over p and α; without n, for 10, 50, 100 and 1,000."""
    sizes = comparison_charts.FOUR_SIZES if n is None else [n]
    return draw(comparison_charts.normal_error_maps(sizes))


def median_test_errors(n: int, q: float = 0.5, *, alternative: str = "two-sided") -> Figure:
    """The exact type I error of the two quantile tests on samples, against the nominal α."""
    return draw(median_charts.exact_errors(n, q, alternative))


def simulated_median_test_errors(simulated: SimulatedSize) -> Figure:
    """The same for histograms, from the result of `exactstat.simulate_quantile_size`."""
    return draw(median_charts.simulated_errors(simulated))


def even_median(n: int = 10) -> Figure:
    """The density of the median of an even uniform sample, and its two beta approximations."""
    return draw(median_charts.even_median(n))
