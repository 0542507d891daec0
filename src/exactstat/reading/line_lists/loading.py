"""A file or its cells -> Records."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from exactstat.errors import InputError
from exactstat.formatting import counted, printed
from exactstat.progress import Progress, ignore_progress, portion
from exactstat.reading.cells import Cells, read_cells, with_two_columns
from exactstat.reading.cells.source import contents
from exactstat.reading.cells.statistical import read_variables, statistical_format
from exactstat.reading.frame.body import NO_ROWS
from exactstat.reading.frame.table import Table
from exactstat.reading.line_lists.outline import outline_of
from exactstat.reading.line_lists.typed import typed
from exactstat.reading.messages import Doubt, listing, quote, refusal
from exactstat.reading.options import AUTOMATIC, FRAMING, SPLITTING, ReadOptions
from exactstat.reading.remarks import notes_in
from exactstat.records.variables import Variable
from exactstat.records.words import named
from exactstat.text import Flag, Message

RECORD_OPTIONS = (*SPLITTING, *FRAMING)


class NoSuchColumn(InputError, KeyError):
    __str__ = InputError.__str__


@dataclass(frozen=True, eq=False, repr=False)
class Records(Mapping[str, Variable]):
    """Columns by name, with an account of how they were read."""

    variables: tuple[Variable, ...]
    notes: tuple[str, ...] = ()
    warnings: tuple[Message, ...] = ()

    @property
    def size(self) -> int:
        """The number of rows."""
        return self.variables[0].size

    @cached_property
    def _by_name(self) -> dict[str, Variable]:
        return {variable.name: variable for variable in self.variables}

    def __getitem__(self, name: str) -> Variable:
        if name not in self._by_name:
            raise NoSuchColumn(f"there is no column “{name}”; there are {named(list(self))}")
        return self._by_name[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self.variables)

    def to_dict(self) -> dict[str, list[float | str | None]]:
        """Plain lists, for pandas or polars. None is a missing value."""
        return {name: variable.tolist() for name, variable in self.items()}

    def __repr__(self) -> str:
        title = f"{counted(self.size, 'row')} in {counted(len(self), 'column')}"
        rows = [*map(repr, self.variables), *(f"warning: {each}" for each in self.warnings)]
        return printed(title, rows, self.notes)


def load_records(
    source: Path | bytes | str,
    options: ReadOptions = AUTOMATIC,
    *,
    progress: Progress = ignore_progress,
) -> Records:
    """The columns of a file, its bytes or pasted text (a str)."""
    raw = contents(source) if isinstance(source, Path) else source
    if isinstance(raw, bytes) and statistical_format(raw):
        _refuse_others(options, ("encoding", "missing"), "an SPSS, Stata or SAS file")
        path = source if isinstance(source, Path) else None
        variables, origin = read_variables(raw, path, options, progress)
        if not (variables and variables[0].size):
            raise InputError(NO_ROWS)
        return Records(tuple(variables), origin.notes, origin.warnings)
    cells = read_cells(raw, options, progress=portion(progress, 0, 4))
    del raw
    return records_in(cells, options, progress=lambda done: progress((1 + 3 * done) / 4))


def records_in(
    cells: Cells, options: ReadOptions = AUTOMATIC, *, progress: Progress = ignore_progress
) -> Records:
    """Every column that has a heading or a value.

    >>> records_in(read_cells("age,ill\\n31,no\\n7,Yes\\n,yes"))
    3 rows in 2 columns
      age: numbers from 7 to 31; 1 missing
      ill: categories “yes” and “no”
    """
    _refuse_others(options, RECORD_OPTIONS, "a table with a row for each subject")
    cells = with_two_columns(cells, options)
    outline = outline_of(table := Table(cells, options))
    names, variables = _names(outline.headings), []
    said: list[str] = [*cells.origin.remarks, *outline.remarks]
    for column, name in enumerate(names):
        progress(column / len(names))
        variable, remarks = typed(name, table, cells.column(column, outline.rows))
        if outline.headings[column] or variable.missing < variable.size:
            variables.append(variable)
            said += remarks
    if not variables:
        raise InputError(NO_ROWS)
    pairs = zip(outline.headings, names, strict=True)
    renamed = listing(quote(name) for heading, name in pairs if heading not in ("", name))
    said += [f"Columns with a repeated heading were numbered: {renamed}."] if renamed else []
    warnings = tuple(each for each in said if isinstance(each, Doubt))
    return Records(tuple(variables), notes_in(said), warnings)


def _names(headings: Iterable[str]) -> list[str]:
    wanted = [heading or f"Column {number}" for number, heading in enumerate(headings, 1)]
    names: dict[str, None] = {}
    for first in wanted:
        name, copy = first, 1
        while name in names or (copy > 1 and name in wanted):
            name = f"{first} ({(copy := copy + 1)})"
        names[name] = None
    return list(names)


def _refuse_others(options: ReadOptions, applicable: Iterable[str], subject: str) -> None:
    for name in options.given():
        if name not in applicable:
            raise refusal("{flag} does not apply to {what}", Flag(name), what=subject)
