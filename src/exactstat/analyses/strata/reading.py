"""A table as a row for each stratum."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from exactstat.analyses.importing import Import, Imported
from exactstat.analyses.request import Request
from exactstat.analyses.strata.designs import RATES, TABLES, StrataDesign
from exactstat.analyses.strata.request import RateStrataRequest, StrataRequest
from exactstat.analyses.strata.sheet import Strata
from exactstat.checks import one_of
from exactstat.errors import InputError
from exactstat.formatting import counted
from exactstat.progress import Progress
from exactstat.reading.cells import Cells
from exactstat.reading.interface import CountRows, read_counts
from exactstat.reading.messages import listing, quote
from exactstat.reading.options import ReadOptions

_KINDS = {kind.design.key: kind for kind in (StrataRequest, RateStrataRequest)}
_MOST_IN_A_NAME = 2  # cells


def from_file(
    cells: Cells,
    options: ReadOptions,
    settings: dict[str, Any],
    progress: Progress,
    design: tuple[str, ...],
    column: tuple[str, ...],
) -> Request:
    options = replace(options, columns=column)
    kind = _KINDS[one_of(design[-1], "design", _KINDS) if design else _design_of(cells)]
    rows = _read(kind.design, cells, options, progress)
    return kind(_strata(kind.design, rows), **settings, warnings=rows.warnings)


def _design_of(cells: Cells) -> str:
    """Rates, if two headings speak of time at risk."""
    rows = (cells.row(row) for row in range(min(cells.n_rows, 20)))
    has_times = any(len(_sizes(RATES, row)) in (2, 3) for row in rows)
    return RATES.key if has_times else TABLES.key


def _sizes(design: StrataDesign, headings: Sequence[str]) -> list[int]:
    return [j for j, text in enumerate(headings) if design.size_heading.search(text.strip())]


def _read(
    design: StrataDesign, cells: Cells, options: ReadOptions, progress: Progress
) -> CountRows:
    if len(options.columns) not in (0, len(design.fields)):
        template = "{name} must name {fields} in that order; got {got}"
        got = counted(len(options.columns), "column")
        raise InputError.about("columns", template, fields=listing(design.headings), got=got)
    chosen = dict(zip(design.fields, options.columns, strict=False))
    rows = read_counts(
        cells, design.fields, chosen, replace(options, columns=()), progress=progress
    )
    used = [rows.columns[field] for field in design.fields]
    sizes = [j for j in _sizes(design, rows.headings) if j in used]
    if chosen or len(sizes) != 2 or sizes == sorted(used[1::2]):
        return rows
    # Taken in order, the columns were not each group's events and then its size.
    pairs = zip((j for j in used if j not in sizes), sizes, strict=True)
    columns = tuple(str(j + 1) for pair in pairs for j in pair)
    return _read(design, cells, replace(options, columns=columns), progress)


def _strata(design: StrataDesign, rows: CountRows) -> Strata:
    """A bad row is an error, since leaving it out would change the common ratio."""
    for i, text in rows.problems.items():
        raise InputError(f"row {rows.row_numbers[i]}: {text}")
    numbers = np.column_stack([rows.values[field] for field in design.fields])
    used = [rows.columns[field] for field in design.fields]
    if problem := design.problem(numbers):
        message, place = problem
        where = f"row {rows.row_numbers[place[0]]}: " if place else ""
        columns = listing(quote(rows.headings[j]) for j in used)
        raise InputError(f"{where}{message} (reading {columns} as {design.key})")
    others = _labels(rows)
    names = tuple(
        ", ".join(filter(None, (texts[j].strip() for j in others))) or f"Row {number}"
        for texts, number in zip(rows.rows, rows.row_numbers, strict=True)
    )
    return Strata(names, numbers, rows.notes)


def _labels(rows: CountRows) -> list[int]:
    used = rows.columns.values()
    return [j for j in range(len(rows.headings)) if j not in used][:_MOST_IN_A_NAME]


def _import(
    kind: type[StrataRequest], cells: Cells, options: ReadOptions, progress: Progress
) -> Imported:
    rows = _read(kind.design, cells, options, progress)
    strata = _strata(kind.design, rows)
    lines = [f"{counted(len(strata.names), 'stratum', 'strata')}.", *strata.notes]
    return Imported([kind(strata)], lines, rows, labels=_labels(rows))


IMPORTS = tuple(
    Import(kind.key, f"Strata: {key}", partial(_import, kind), rows_of_counts=True)
    for key, kind in _KINDS.items()
)
