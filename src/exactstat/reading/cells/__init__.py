"""The first stage: a file, its bytes or pasted text -> Cells."""

from exactstat.reading.cells.grid import Cells, Indices, Mask, Origin, Texts, pack
from exactstat.reading.cells.source import ask_about_commas, read_cells, with_two_columns

__all__ = [
    "Cells",
    "Indices",
    "Mask",
    "Origin",
    "Texts",
    "ask_about_commas",
    "pack",
    "read_cells",
    "with_two_columns",
]
