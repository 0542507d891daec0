"""What a panel shows at a point, in words."""

import numpy as np

from exactstat.interval import Interval
from exactstat.report.cells import Pieces
from exactstat.report.charts import Band, Bars, Intervals, Line, Panel, Surface
from exactstat.report.style import Style


def read_out(panel: Panel, x: float, y: float, style: Style) -> str:
    if rows := [layer for layer in panel.layers if isinstance(layer, Intervals)]:
        return _nearest_row(rows, dict(panel.y_names), y, style)
    x = round(x) if panel.whole_x else x
    values = {panel.x_label: x}
    for layer in panel.layers:
        if isinstance(layer, Surface):
            column, row = abs(layer.x - x).argmin(), abs(layer.y - y).argmin()
            values = {panel.x_label: layer.x[column], panel.y_label: layer.y[row]}
            values[layer.label] = layer.z[row, column]
        elif isinstance(layer, Line) and layer.style == "solid" and layer.x[0] <= x <= layer.x[-1]:
            values[layer.label or panel.y_label] = float(np.interp(x, layer.x, layer.y))
        elif isinstance(layer, Band) and layer.label:
            name = layer.label if len(values) > 1 else panel.y_label
            values[name] = float(np.interp(x, layer.x, layer.high))
        elif isinstance(layer, Bars) and not panel.y_names:
            for index in np.flatnonzero((layer.left <= x) & (x < layer.right)):
                # Bars drawn over one another share a base, and the first is their whole.
                values[layer.label if len(values) > 1 else panel.y_label] = layer.height[index]
    return "   ".join(f"{name}: {style.text(float(value))}" for name, value in values.items())


def _nearest_row(layers: list[Intervals], names: dict[float, str], y: float, style: Style) -> str:
    layer = min(layers, key=lambda each: abs(each.y - y).min())
    row = abs(layer.y - y).argmin()
    interval = Pieces(
        () if np.isnan(layer.low[row]) else (Interval(layer.low[row], layer.high[row]),)
    )
    return (
        f"{names[layer.y[row]]}: {style.text(float(layer.estimate[row]))}   {style.text(interval)}"
    )
