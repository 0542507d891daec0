"""Figure data for a plan."""

import numpy as np

from exactstat.method import Method
from exactstat.planning.search import SampleSize
from exactstat.report.charts import Chart, Layer, Line, Panel, Rule


def saw_tooth(found: SampleSize, target: float, method: Method, unit: str) -> Chart:
    sizes, powers = found.sizes, found.powers
    if (stride := sizes.size // 2000) > 1:
        # Keep each stretch's lowest and highest point, so that no tooth is lost.
        blocks = powers[: sizes.size // stride * stride].reshape(-1, stride)
        starts = stride * np.arange(len(blocks))
        kept = np.unique([starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)])
        sizes, powers = sizes[kept], powers[kept]
    layers: tuple[Layer, ...] = (
        Line(sizes, powers, method, method.label),
        Rule("y", target, "guide", "Target"),
        Rule("x", found.first, "data", f"First: {found.first:.15g}", "dotted"),
        Rule("x", found.stable, "accent", f"Stable: {found.stable:.15g}"),
    )
    return Chart((Panel(unit, "Power", layers, x_limits=(sizes[0], sizes[-1])),))
