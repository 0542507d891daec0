"""A table as rows of counts."""

from dataclasses import replace
from functools import partial
from typing import Any

from exactstat.analyses.batch.designs import DESIGNS, NULL_FIELD
from exactstat.analyses.batch.request import BatchRequest
from exactstat.analyses.batch.sheet import BatchRows
from exactstat.analyses.importing import Import, Imported
from exactstat.analyses.request import Request
from exactstat.formatting import counted
from exactstat.progress import Progress
from exactstat.reading.cells import Cells
from exactstat.reading.interface import CountRows, read_counts
from exactstat.reading.options import ReadOptions

_MOST_LISTED = 20


def from_file(
    cells: Cells,
    options: ReadOptions,
    settings: dict[str, Any],
    progress: Progress,
    column: tuple[str, ...],
) -> Request:
    rows = _read(settings["design"], cells, replace(options, columns=column), progress)
    if settings.get("null") is None and "p0" not in rows.values:
        settings = settings | {"null": DESIGNS[settings["design"]].null}
    return BatchRequest(BatchRows.of(rows), **settings, warnings=rows.warnings)


def _read(key: str, cells: Cells, options: ReadOptions, progress: Progress) -> CountRows:
    design = DESIGNS[key]
    chosen, options = design.chosen(options.columns), replace(options, columns=())
    return read_counts(
        cells, design.fields, chosen, options, optional=NULL_FIELD, progress=progress
    )


def _rows(key: str, cells: Cells, options: ReadOptions, progress: Progress) -> Imported:
    rows = _read(key, cells, options, progress)
    used = [rows.columns[f] for f in (*DESIGNS[key].fields, *NULL_FIELD) if f in rows.columns]
    data = BatchRows.of(rows)
    headings = data.as_worked_out(rows.headings)
    names = [headings[j] for j in used]
    clear = all(headings.count(name) == 1 and "," not in name for name in names)
    columns = ", ".join(names if clear else (str(j + 1) for j in used))
    problems = list(rows.problems.items())[:_MOST_LISTED]
    lines = [f"{counted(len(rows.rows), 'row')} of counts.", *rows.notes]
    lines += [f"Row {rows.row_numbers[i]}: {text}" for i, text in problems]
    # No difference is worth testing unasked, but no one proportion or rate is.
    null = DESIGNS[key].null if DESIGNS[key].is_ratio and "p0" not in rows.values else None
    labels = [j for j in range(len(headings)) if j not in used]
    return Imported([BatchRequest(data, key, columns, null=null)], lines, rows, labels=labels)


IMPORTS = tuple(
    Import(key, f"A batch: {design.label}", partial(_rows, key), rows_of_counts=True)
    for key, design in DESIGNS.items()
)
