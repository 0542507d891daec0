"""The plots that `ump` draws. Each replaces the last in one pyplot figure, as on R's device."""

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes

from exactstat.checks import Floats
from exactstat.interval import Interval


def draw_cdf(alpha: Floats, phi: Floats) -> None:
    (axes,) = _panels(1, "significance level", "fuzzy P-value")
    axes.plot(alpha, phi, color="black")
    left, right = axes.get_xlim()
    axes.hlines([0, 1], [left, alpha[-1]], [alpha[0], right], color="black")
    axes.set_xlim(left, right)


def draw_density(alpha: Floats, phi: Floats, verticals: bool) -> None:
    (axes,) = _panels(1, "significance level", "density of randomized P-value")
    # A p-value too small for a float has no width, and so no density to draw.
    with np.errstate(all="ignore"):
        density = np.diff(phi) / np.diff(alpha)
    axes.hlines(density, alpha[:-1], alpha[1:], color="black")
    if verticals:
        axes.vlines(alpha, np.r_[0, density], np.r_[density, 0], color="black", linestyle="--")
    axes.set_ylim(bottom=0)


def draw_membership(
    p: Floats, membership: Floats, core: Interval | None, support: Interval, flat: float
) -> None:
    windows = _edge_windows(core, support, flat)
    panels = _panels(len(windows), "p", "1 − φ(x, α, p)")
    order = np.argsort(p)
    for axes, window in zip(panels, windows, strict=True):
        axes.plot(p[order], membership[order], color="black")
        axes.set(xlim=window, ylim=(-0.04, 1.04))


def _edge_windows(core: Interval | None, support: Interval, flat: float) -> list[Interval]:
    """A range of p about each sloping edge, or one about both where they would overlap."""
    edges = [support] if core is None else [(support.low, core.low), (core.high, support.high)]
    margin = flat * max(high - low for low, high in edges)
    windows = [Interval(max(low - margin, 0), min(high + margin, 1)) for low, high in edges]
    if windows[0].high < windows[-1].low:
        return windows
    return [Interval(windows[0].low, windows[-1].high)]


def _panels(count: int, xlabel: str, ylabel: str) -> list[Axes]:
    figure = pyplot.figure("ump")
    figure.clear()
    figure.set_layout_engine("constrained")
    return [figure.add_subplot(1, count, i + 1, xlabel=xlabel, ylabel=ylabel) for i in range(count)]
