"""The first stage: a file, its bytes or pasted text -> Cells."""

from exactstat.reading.cells.grid import Cells, Indices, Mask, Origin, Texts, pack
from exactstat.reading.cells.source import read_cells, with_two_columns
from exactstat.reading.cells.splitting import split_block

__all__ = [
    "Cells",
    "Indices",
    "Mask",
    "Origin",
    "Texts",
    "pack",
    "read_cells",
    "split_block",
    "with_two_columns",
]
