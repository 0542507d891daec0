"""A table as samples, frequencies or histograms."""

from typing import Any

import numpy as np

from exactstat.analyses.importing import Import, Imported
from exactstat.analyses.quantile.request import QuantileRequest, request_for
from exactstat.analyses.request import Request
from exactstat.analyses.shared.group_imports import described, noted
from exactstat.analyses.shared.groups import arrays
from exactstat.formatting import counted
from exactstat.progress import Progress
from exactstat.quantiles.data import Group
from exactstat.reading.cells import Cells
from exactstat.reading.interface import read_groups
from exactstat.reading.options import ReadOptions
from exactstat.sheets.sheet import Column, Sheet


def from_file(
    cells: Cells, options: ReadOptions, settings: dict[str, Any], progress: Progress
) -> Request:
    reading = read_groups(cells, options, progress=progress)
    groups = noted(reading)
    return request_for(groups)(groups, **settings, warnings=reading.warnings)


def _groups(cells: Cells, options: ReadOptions, progress: Progress) -> Imported:
    """One request for each set of groups that can share a grid's bins or values."""
    reading = read_groups(cells, options, progress=progress)
    sharing: dict[tuple[type, bytes], list[Group]] = {}
    for group in noted(reading):
        kind = request_for((group,))
        rows = [each for name, each in arrays(group).items() if name != "counts"]
        shared = b"" if kind is QuantileRequest else np.concatenate(rows).tobytes()
        sharing.setdefault((kind, shared), []).append(group)
    requests = [request_for(groups)(groups) for groups in map(tuple, sharing.values())]
    return Imported(requests, described(reading), reading)


def _as_they_are(cells: Cells, options: ReadOptions, progress: Progress) -> Imported:
    headed = 1 if options.header_rows is None else options.header_rows
    first = (options.first_row or headed + 1) - 1
    rows = range(first, min(options.last_row or cells.n_rows, cells.n_rows))
    rows_kept = [row for row in rows if row + 1 not in options.skip_rows]
    columns = []
    for j in range(cells.n_columns):
        progress(j / cells.n_columns)
        name = cells.cell(first - 1, j) if headed and 0 < first <= cells.n_rows else ""
        texts = [cells.cell(row, j) for row in rows_kept]
        columns.append(Column(name or f"Group {j + 1}").with_cells(0, texts))
    lines = [
        f"{counted(len(rows_kept), 'row')} go into the grid unchanged, below "
        f"{counted(headed, 'row')} of headings.",
        "Use this for a yes/no column, which Data ▸ Count a yes/no column turns into a proportion.",
    ]
    return Imported([QuantileRequest()], lines, sheet=Sheet(tuple(columns)))


IMPORTS = (
    Import("groups", "Samples, frequencies or histograms", _groups),
    Import("cells", "The cells as they are", _as_they_are),
)
