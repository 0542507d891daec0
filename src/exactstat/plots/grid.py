"""Panels on a grid with fixed margins, which takes no time to lay out."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import LayoutEngine
from matplotlib.legend import Legend
from matplotlib.text import Text

# In inches.
_LEFT, _RIGHT, _BELOW, _TOP, _TITLE = 0.66, 0.16, 0.46, 0.16, 0.27
_COLOUR_BAR, _LEGEND_KEY, _LETTER = 0.8, 0.55, 0.074


class Grid(LayoutEngine):
    _adjust_compatible = False
    _colorbar_gridspec = False

    def __init__(
        self,
        cells: list[tuple[Axes, Axes | None]],
        columns: int,
        margins: tuple[float, ...],
        scale: float = 1.0,
    ) -> None:
        """Each cell is a panel and its colour bar. The room for text grows with `scale`."""
        super().__init__()
        self.cells, self.columns, self.margins = cells, columns, margins
        self.has_titles, self.legend_letters, self.name_letters = False, 0, 0
        self.legend: Legend | None = None
        self.title: Text | None = None
        self.footer: Text | None = None
        self.scale, self.head, self.foot = scale, 0.0, 0.0  # the inches of those two

    def execute(self, fig: Figure) -> None:
        width, height = fig.get_size_inches() / self.scale
        scale = np.array([width, height, width, height])
        start, foot, stop, head = (
            np.array([0, 0, width, height]) + np.multiply(self.margins, [1, 1, -1, -1]) / self.scale
        )
        for text, y in ((self.title, head - 0.1), (self.footer, foot + 0.08)):
            if text:
                text.set_position(((start + 0.15) / width, y / height))
        head, foot = head - self.head / self.scale, foot + self.foot / self.scale
        if self.legend:
            self.legend.set_bbox_to_anchor(tuple((start, foot, stop - start, head - foot) / scale))
            stop -= _LEGEND_KEY + _LETTER * self.legend_letters
        inset = max(_LEFT, 0.25 + _LETTER * self.name_letters)
        cell_width = (stop - start) / self.columns
        cell_height = (head - foot) / max(math.ceil(len(self.cells) / self.columns), 1)
        for index, (axes, bar) in enumerate(self.cells):
            row, column = divmod(index, self.columns)
            left = start + column * cell_width + inset
            bottom = head - (row + 1) * cell_height + _BELOW
            wide = max(cell_width - inset - (_COLOUR_BAR if bar else _RIGHT), 0.2)
            tall = max(cell_height - _BELOW - (_TITLE if self.has_titles else _TOP), 0.2)
            axes.set_position(tuple((left, bottom, wide, tall) / scale))
            axes.xaxis.set_label_coords(0.5, -0.25 / tall)
            axes.yaxis.set_label_coords(-(inset - 0.18) / wide, 0.5)
            if bar:
                bar.set_position(tuple((left + wide + 0.07, bottom, 0.11, tall) / scale))
