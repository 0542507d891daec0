"""What a folder's `reading.py` declares: the ways in which a table becomes its requests."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.request import Request
from exactstat.progress import Progress
from exactstat.reading.cells import Cells
from exactstat.reading.interface import CountRows, Reading
from exactstat.reading.options import ReadOptions
from exactstat.sheets.sheet import Sheet


@dataclass(frozen=True)
class Imported:
    requests: Sequence[Request]
    lines: Sequence[str]  # an account of what was read
    account: Reading | CountRows | None = None  # knows each row's and column's role
    sheet: Sheet | None = None  # cells that go into the grid in place of the request's data
    labels: Sequence[int] = ()  # the columns that name rows of counts


@dataclass(frozen=True)
class Import:
    key: str
    label: str
    read: Callable[[Cells, ReadOptions, Progress], Imported]
    rows_of_counts: bool = False  # only the reader's options for such rows apply


def imports() -> dict[str, Import]:
    """Every analysis's. The first is the default, so those for rows of counts come last."""
    declared = (kind.part("reading").IMPORTS for kind in ANALYSES.values() if kind.shape)
    ordered = sorted(chain.from_iterable(declared), key=lambda each: each.rows_of_counts)
    return {each.key: each for each in ordered}
