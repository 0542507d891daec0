"""Bytes or pasted text -> cells -> samples, frequencies, histograms or rows of counts."""

from exactstat.reading.batches import CountRows, read_counts
from exactstat.reading.cells import Cells
from exactstat.reading.columns import ParsedColumn, parse_column
from exactstat.reading.edges import Binning, edges_from_labels
from exactstat.reading.groups import Reading, read_groups
from exactstat.reading.labels import Bin, parse_bin
from exactstat.reading.messages import AmbiguousInput
from exactstat.reading.numerals import parse_number
from exactstat.reading.options import OPTIONS, Option, ReadOptions
from exactstat.reading.pairs import read_pairs
from exactstat.reading.roles import Role
from exactstat.reading.source import read_cells

__all__ = [
    "OPTIONS",
    "AmbiguousInput",
    "Bin",
    "Binning",
    "Cells",
    "CountRows",
    "Option",
    "ParsedColumn",
    "ReadOptions",
    "Reading",
    "Role",
    "edges_from_labels",
    "parse_bin",
    "parse_column",
    "parse_number",
    "read_cells",
    "read_counts",
    "read_groups",
    "read_pairs",
]
