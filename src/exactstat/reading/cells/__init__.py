"""The first stage: a file, its bytes or pasted text -> Cells."""

from exactstat.reading.cells.grid import Cells
from exactstat.reading.cells.source import read_cells
from exactstat.reading.cells.splitting import split_block, with_two_columns

__all__ = ["Cells", "read_cells", "split_block", "with_two_columns"]
