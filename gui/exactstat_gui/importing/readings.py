"""The ways in which a table can be read, each ending in analyses or a data set. No widgets here."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from exactstat.analyses.importing import Imported, imports
from exactstat.analyses.request import Request
from exactstat.documents.analysis import Analysis
from exactstat.errors import InputError
from exactstat.formatting import counted
from exactstat.progress import Progress, portion
from exactstat.reading.cells import Cells, read_cells
from exactstat.reading.interface import CountRows, Reading
from exactstat.reading.line_lists import (
    Records,
    is_line_list,
    is_statistical,
    load_records,
    records_in,
)
from exactstat.reading.options import AUTOMATIC, OPTIONS, ReadOptions
from exactstat.sheets.data_set import DataSet
from exactstat.sheets.sheet import Sheet

DATA_SET = "data set"  # a way of reading, beside those that the analyses declare
_LABELS = {option.flag: option for option in OPTIONS}


@dataclass(frozen=True)
class Attempt:
    """How far a reading got. `account` knows each row's and column's role."""

    cells: Cells | None = None
    analyses: Sequence[Analysis] = ()
    lines: Sequence[str] = ()
    account: Reading | CountRows | None = None
    error: InputError | None = None
    data_set: DataSet | None = None
    is_sure: bool = False  # a data set was read, with no warning


class Source:
    """A file or pasted text, which is split into cells again only when that could change them."""

    def __init__(self, content: Path | str) -> None:
        self.content = content
        self.name = content.stem if isinstance(content, Path) else "Pasted data"
        self._split: tuple[list[object], Cells] | None = None

    def attempt(self, mode: str, options: ReadOptions, progress: Progress) -> Attempt:
        cells = None
        try:
            if mode == DATA_SET and self._is_statistical():
                return self._as_data_set(load_records(self.content, options, progress=progress))
            cells = self._cells(options, portion(progress, 0, 2))
            if mode == DATA_SET:
                records = records_in(cells, options, progress=portion(progress, 1, 2))
                return replace(self._as_data_set(records), cells=cells)
            found = imports()[mode].read(cells, options, portion(progress, 1, 2))
        except InputError as error:
            return Attempt(cells, error=error)
        analyses = [_analysis(request, found, self.name) for request in found.requests]
        return Attempt(cells, analyses, list(map(in_window_words, found.lines)), found.account)

    def is_line_list(self, progress: Progress) -> bool:
        try:
            return self._is_statistical() or is_line_list(self._cells(AUTOMATIC, progress))
        except InputError:
            return False

    def _is_statistical(self) -> bool:
        return isinstance(self.content, Path) and is_statistical(self.content)

    def _cells(self, options: ReadOptions, progress: Progress) -> Cells:
        key = [getattr(options, option.name) for option in OPTIONS if option.splits]
        if not self._split or self._split[0] != key:
            self._split = (key, read_cells(self.content, options, progress=progress))
        return self._split[1]

    def _as_data_set(self, records: Records) -> Attempt:
        notes = tuple(map(in_window_words, (*records.warnings, *records.notes)))
        data_set = replace(DataSet.of(self.name, records.variables), notes=notes)
        kinds = [f"{name}: {data_set.kind(name)}" for name in data_set.variables]
        lines = [*notes, f"{counted(data_set.size, 'row')}.", *kinds]
        return Attempt(lines=lines, data_set=data_set, is_sure=not records.warnings)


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


def _analysis(request: Request, imported: Imported, name: str) -> Analysis:
    """The notes stay with the grid, whose rows are not the file's, so they are marked."""
    analysis = Analysis.of(request, name)
    if not (sheet := imported.sheet or analysis.sheet):
        return analysis
    columns = (
        replace(each, notes=tuple(f"On import: {in_window_words(note)}" for note in each.notes))
        for each in sheet.columns
    )
    warnings = map(in_window_words, imported.account.warnings if imported.account else ())
    return replace(analysis, sheet=Sheet(tuple(columns), tuple(warnings)))
