"""The ways in which a table can be read, each ending in analyses or a data set. No widgets here."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, islice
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
from exactstat.reading.line_lists.loading import RECORD_OPTIONS
from exactstat.reading.messages import AmbiguousInput, joined, listing, quote
from exactstat.reading.options import AUTOMATIC, OF_EDGES, OPTIONS, SPLITTING, ReadOptions
from exactstat.sheets.data_set import DataSet
from exactstat.sheets.sheet import Sheet
from exactstat.text import Flag, as_message
from exactstat_gui.importing.wording import control_of, first_values, in_window_words, summary_of

DATA_SET = "data set"  # a way of reading, beside those that the analyses declare
_MOST_OTHERS = 3
_OF_BINS = (*OF_EDGES, "upper_column", "bin_position", "bin_width")


@dataclass(frozen=True)
class Attempt:
    """How far a reading got. `account` knows each row's and column's role."""

    mode: str = DATA_SET
    options: ReadOptions = AUTOMATIC
    cells: Cells | None = None
    analyses: Sequence[Analysis] = ()
    data_set: DataSet | None = None
    summary: str = ""  # one line
    first_values: Sequence[str] = ()
    lines: Sequence[str] = ()
    warnings: Sequence[str] = ()
    account: Reading | CountRows | None = None
    labels: Sequence[int] = ()  # the columns that name rows of counts
    error: InputError | None = None

    @property
    def is_sure(self) -> bool:
        return bool(self.summary) and not self.warnings

    @property
    def is_question(self) -> bool:
        return isinstance(self.error, AmbiguousInput)

    @property
    def applicable(self) -> set[str]:
        """The options that bear on this reading, or that might mend its error."""
        names = set(self.account.applicable if self.account else options_of(self.mode))
        if self.cells:
            names -= {name for name in SPLITTING if getattr(self.cells.origin, name) is None}
        if self.error:
            said = as_message(self.error.message).names()
            named = {self.error.argument, *(f.option for f in said if isinstance(f, Flag))}
            idle = _OF_BINS if self.options.layout != "histogram" else ()
            names -= {*(idle if self.cells else names)} - named
        return names


@dataclass(frozen=True)
class Choice:
    """One of the readings between which the user is asked to choose."""

    title: str
    options: ReadOptions
    lines: Sequence[str]


def options_of(mode: str) -> Collection[str]:
    if mode == DATA_SET:
        return RECORD_OPTIONS
    if imports()[mode].rows_of_counts:
        return {"columns", *(option.name for option in OPTIONS if option.batches)}
    return {option.name for option in OPTIONS if option.groups}


class Source:
    """A file or pasted text, which is split into cells again only when that could change them."""

    def __init__(self, content: Path | str) -> None:
        self.content = content
        self.name = content.stem if isinstance(content, Path) else "Pasted data"
        self._split: tuple[ReadOptions, Cells] | None = None

    def attempt(self, mode: str, options: ReadOptions, progress: Progress) -> Attempt:
        begun = Attempt(mode, options)
        try:
            if mode == DATA_SET and self._is_statistical():
                records = load_records(self.content, options, progress=progress)
                return self._with_data_set(begun, records)
            cells = self._cells(options, portion(progress, 0, 2))
            begun, progress = replace(begun, cells=cells), portion(progress, 1, 2)
            if mode == DATA_SET:
                return self._with_data_set(begun, records_in(cells, options, progress=progress))
            return self._with_analyses(begun, imports()[mode].read(cells, options, progress))
        except InputError as error:
            return replace(begun, error=error)

    def choices(self, attempt: Attempt, progress: Progress) -> list[Choice]:
        """The attempt's own reading and the others that work, if its messages name any."""
        others = list(islice(_others(attempt), _MOST_OTHERS))
        tried = [
            (title, self.attempt(attempt.mode, options, portion(progress, i, len(others))))
            for i, (title, options) in enumerate(others)
        ]
        # An answer to a question is worth giving, even where another question follows it.
        kept = [pair for pair in tried if pair[1].summary or attempt.is_question]
        own = [("As it was read", attempt)] if kept and attempt.summary else []
        return [
            Choice(title, each.options, [each.summary, *each.first_values])
            for title, each in own + kept
        ]

    def is_line_list(self, progress: Progress) -> bool:
        try:
            return self._is_statistical() or is_line_list(self._cells(AUTOMATIC, progress))
        except InputError:
            return False

    def _is_statistical(self) -> bool:
        return isinstance(self.content, Path) and is_statistical(self.content)

    def _cells(self, options: ReadOptions, progress: Progress) -> Cells:
        key = options.only((*SPLITTING, "decimal_mark"))
        if not self._split or self._split[0] != key:
            self._split = (key, read_cells(self.content, key, progress=progress))
        return self._split[1]

    def _with_analyses(self, begun: Attempt, found: Imported) -> Attempt:
        account = found.account
        return replace(
            begun,
            analyses=[_analysis(request, found, self.name) for request in found.requests],
            summary=summary_of(account) if isinstance(account, Reading) else found.lines[0],
            first_values=first_values(account) if account else (),
            lines=list(map(in_window_words, found.lines)),
            warnings=account.warnings if account else (),
            account=account,
            labels=found.labels,
        )

    def _with_data_set(self, begun: Attempt, records: Records) -> Attempt:
        notes = tuple(map(in_window_words, (*records.warnings, *records.notes)))
        data_set = replace(DataSet.of(self.name, records.variables), notes=notes)
        summary = f"{counted(data_set.size, 'row')} in {counted(len(records), 'column')}."
        kinds = [f"{name}: {data_set.kind(name)}" for name in data_set.variables]
        return replace(
            begun,
            data_set=data_set,
            summary=summary,
            first_values=[listing(map(quote, records))],
            lines=[*notes[len(records.warnings) :], summary, *kinds],
            warnings=records.warnings,
        )


def _others(attempt: Attempt) -> Iterator[tuple[str, ReadOptions]]:
    """A title and the options of each reading that the warnings or the error name."""
    error, options = attempt.error, attempt.options
    if isinstance(error, AmbiguousInput):
        for value, label in error.answers.items():
            yield label, replace(options, **{error.option: value})  # type: ignore[arg-type]
        return
    offers = list(map(_flags, attempt.warnings))
    if error:  # each option that it names is a way of its own
        offers = [list(flags) for _, flags in groupby(_flags(error.message), lambda f: f.option)]
    for flags in offers:
        other = options.following(joined(flags))
        if other and other != options and set(other.given()) <= set(options_of(attempt.mode)):
            yield "; ".join(map(control_of, flags)), other


def _flags(message: str) -> list[Flag]:
    return [name for name in as_message(message).names() if isinstance(name, Flag) and name.value]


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
    return replace(analysis, sheet=Sheet(tuple(columns), warnings=tuple(warnings)))
