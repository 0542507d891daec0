"""The ways in which a table can be read, each ending in analyses. No widgets here."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from exactstat.analyses.batch import BatchRequest, BatchRows
from exactstat.analyses.parts.batch_designs import DESIGNS, NULL_FIELD
from exactstat.analyses.quantile import QuantileRequest
from exactstat.analyses.sign import SignRequest
from exactstat.documents.analysis import Analysis
from exactstat.documents.conversions import analyses_for
from exactstat.documents.sheet import Column, Sheet
from exactstat.errors import InputError
from exactstat.progress import Progress, portion
from exactstat.quantiles.data import Frequencies, Group, Histogram
from exactstat.reading.batches import CountRows, read_counts
from exactstat.reading.cells import Cells, read_cells
from exactstat.reading.groups import Reading, read_groups
from exactstat.reading.messages import plural
from exactstat.reading.options import OPTIONS, ReadOptions
from exactstat.reading.pairs import read_pairs

MODES = {
    "groups": "Samples, frequencies or histograms",
    "pairs": "Pairs or one sample, for the sign test",
    **{
        key: f"A batch: {design.label[0].lower()}{design.label[1:]}"
        for key, design in DESIGNS.items()
    },
    "cells": "The cells as they are",
}
_LABELS = {option.flag: option for option in OPTIONS}


@dataclass(frozen=True)
class Attempt:
    """How far a reading got. `account` knows each row's and column's role."""

    cells: Cells | None = None
    analyses: Sequence[Analysis] = ()
    lines: Sequence[str] = ()
    account: Reading | CountRows | None = None
    error: InputError | None = None


class Source:
    """A file or pasted text, which is split into cells again only when that could change them."""

    def __init__(self, content: Path | str) -> None:
        self.content = content
        self.name = content.stem if isinstance(content, Path) else "Pasted data"
        self._split: tuple[list[object], Cells] | None = None

    def attempt(self, mode: str, options: ReadOptions, progress: Progress) -> Attempt:
        cells = None
        try:
            key = [getattr(options, option.name) for option in OPTIONS if option.splits]
            if not self._split or self._split[0] != key:
                self._split = (
                    key,
                    read_cells(self.content, options, progress=portion(progress, 0, 2)),
                )
            cells = self._split[1]
            readers: dict[str, Callable[..., Attempt]] = {
                "groups": _groups,
                "pairs": _pairs,
                "cells": _cells,
            }
            found = readers.get(mode, _batch)(cells, options, mode, portion(progress, 1, 2))
        except InputError as error:
            return Attempt(cells, error=error)
        named = [replace(analysis, name=self.name) for analysis in found.analyses]
        return replace(found, analyses=named, lines=[in_window_words(each) for each in found.lines])


def in_window_words(text: str) -> str:
    """A reader's message, with its flags called what the import preview calls them."""

    def label(match: re.Match[str]) -> str:
        option, value = _LABELS.get(match[1]), match[3] or ""
        if option is None:
            return match[0]
        if value in option.choices or value[:1].isdigit():
            return f"the import option “{option.label}: {value}”"
        return f"the import option “{option.label}”{match[2] or ''}"

    return re.sub(r"(--[a-z-]*[a-z])( ([\w-]+))?", label, text)


def _noted(groups: Sequence[Group], shared: Sequence[str] = ()) -> tuple[Group, ...]:
    """The notes stay with the grid, whose rows are not the file's, so they are marked."""
    return tuple(
        replace(
            group, notes=tuple(f"On import: {in_window_words(n)}" for n in (*shared, *group.notes))
        )
        for group in groups
    )


def _described(groups: Sequence[Group], shared: Sequence[str] = ()) -> list[str]:
    lines = []
    for group in groups:
        data = group.data
        if isinstance(data, Histogram):
            what = f"a histogram of {plural(data.n, 'value')} in {plural(data.counts.size, 'bin')}"
        elif isinstance(data, Frequencies):
            what = f"{plural(data.n, 'value')}, given as frequencies"
        else:
            what = f"a sample of {plural(data.size, 'value')}"
        lines.append(f"{group.name}: {what}.")
    return [*lines, *shared, *dict.fromkeys(note for group in groups for note in group.notes)]


def _groups(cells: Cells, options: ReadOptions, mode: str, progress: Progress) -> Attempt:
    reading = read_groups(cells, options, progress=progress)
    analyses = analyses_for(_noted(reading.groups, reading.notes))
    return Attempt(cells, analyses, _described(reading.groups, reading.notes), reading)


def _pairs(cells: Cells, options: ReadOptions, mode: str, progress: Progress) -> Attempt:
    if cells.n_columns == 1:
        reading = read_groups(cells, options, progress=progress)
        if len(reading.groups) == 1 and isinstance(reading.groups[0].data, np.ndarray):
            request = SignRequest(_noted(reading.groups, reading.notes))
            lines = _described(reading.groups, reading.notes)
            return Attempt(cells, [Analysis.of(request)], lines, reading)
    groups = read_pairs(cells, options, progress=progress)
    account = None
    with suppress(InputError):
        account = read_groups(cells, replace(options, layout="sample"))
    return Attempt(cells, [Analysis.of(SignRequest(_noted(groups)))], _described(groups), account)


def _batch(cells: Cells, options: ReadOptions, mode: str, progress: Progress) -> Attempt:
    design = DESIGNS[mode]
    chosen, options = design.chosen(options.columns), replace(options, columns=())
    rows = read_counts(
        cells, design.fields, chosen, options, optional=NULL_FIELD, progress=progress
    )
    used = [rows.columns[field] for field in (*design.fields, *NULL_FIELD) if field in rows.columns]
    names = [rows.headings[j] for j in used]
    clear = all(rows.headings.count(name) == 1 and "," not in name for name in names)
    columns = ", ".join(names if clear else (str(j + 1) for j in used))
    lines = [f"{plural(len(rows.rows), 'row')} of counts.", *rows.notes]
    lines += [f"Row {rows.row_numbers[i]}: {text}" for i, text in list(rows.problems.items())[:20]]
    request = BatchRequest(BatchRows.of(rows), mode, columns)
    return Attempt(cells, [Analysis.of(request)], lines, rows)


def _cells(cells: Cells, options: ReadOptions, mode: str, progress: Progress) -> Attempt:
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
    analysis = replace(Analysis.of(QuantileRequest()), sheet=Sheet(tuple(columns)))
    lines = [
        f"{plural(len(rows_kept), 'row')} go into the grid unchanged, below "
        f"{plural(headed, 'row')} of headings.",
        "Use this for a yes/no column, which Data ▸ Count a yes/no column turns into a proportion.",
    ]
    return Attempt(cells, [analysis], lines)
