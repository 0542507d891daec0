"""A grid of typed or imported cells. An edit makes a new sheet, so undo only keeps the old."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, repeat
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import Floats, show
from exactstat.errors import InputError
from exactstat.reading.syntax.columns import parse_column
from exactstat.records.variables import coded
from exactstat.sheets.observations import Observations

# From this many cells on, plain numbers are kept in the array and not as text.
_BULK = 500


def fitted(values: Floats, size: int) -> Floats:
    """Cut, or filled out with blanks, to this size."""
    missing = size - values.size
    return np.concatenate([values, np.full(missing, np.nan)]) if missing > 0 else values[:size]


class Parsed(NamedTuple):
    values: Floats  # NaN where a cell is blank, missing or has a problem
    problems: dict[int, str]


@dataclass(frozen=True, eq=False)
class Column:
    """Imported `numbers` (NaN is blank), overlaid with whatever was `typed`, as it was typed."""

    name: str
    numbers: Floats = field(default_factory=lambda: np.empty(0))
    typed: Mapping[int, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    identity: object = field(default_factory=object, repr=False)  # it outlasts every edit

    @classmethod
    def of(cls, name: str, cells: Sequence[str | float | None]) -> "Column":
        typed = {row: cell for row, cell in enumerate(cells) if isinstance(cell, str)}
        numbers = [None if isinstance(cell, str) else cell for cell in cells] if typed else cells
        return cls(name, np.array(numbers, dtype=float), typed)

    @cached_property
    def length(self) -> int:
        return max(self.numbers.size, max(self.typed, default=-1) + 1)

    @cached_property
    def filled_length(self) -> int:
        """Without the blank cells at the end."""
        filled = self.filled(self.length)
        return filled.size - int(filled[::-1].argmax()) if filled.any() else 0

    def filled(self, length: int) -> NDArray[np.bool_]:
        """Whether each cell holds anything, in a sheet of this length."""
        filled = ~np.isnan(fitted(self.numbers, length))
        filled[list(self.typed)] = [bool(text.strip()) for text in self.typed.values()]
        return filled

    def text(self, row: int) -> str:
        if row in self.typed:
            return self.typed[row]
        number = self.numbers[row] if row < self.numbers.size else math.nan
        return "" if math.isnan(number) else self._shown(number)

    def _shown(self, number: float) -> str:
        return show(number)

    def cells(self, start: int = 0, stop: int | None = None) -> list[str | float | None]:
        """The inverse of `of`."""
        rows = range(self.length)[start:stop]
        numbers = chain(self.numbers[start:stop].tolist(), repeat(math.nan))
        return [
            (self.typed[row] or None) if row in self.typed else None if math.isnan(each) else each
            for row, each in zip(rows, numbers, strict=False)
        ]

    @cached_property
    def parsed(self) -> Parsed:
        """The numbers, with one number format settled for all that was typed."""
        found, problems = self._read(ranked=False)
        return Parsed(found.low, problems)

    @cached_property
    def observed(self) -> tuple[Observations, dict[int, str]]:
        """The same for measurements, which may be written as <0.5, >50 or inf."""
        return self._read(ranked=True)

    def _read(self, *, ranked: bool) -> tuple[Observations, dict[int, str]]:
        if not self.typed:
            return Observations(self.numbers, self.numbers), {}
        rows, values = sorted(self.typed), self._padded(self.length)
        try:
            found = parse_column([self.typed[row] for row in rows], ranked=ranked)
        except InputError as error:
            row = rows[error.index[0] if error.index else 0]
            values[rows] = np.nan
            message = f"“{self.typed[row]}” is ambiguous; write it like 1234 or like 1.234"
            return Observations(values, values), {row: message}
        values[rows] = found.values
        problems = {rows[i]: problem for i, problem in found.problems.items()}
        return Observations.of(found, values, rows), problems

    def with_cells(self, top: int, texts: Sequence[str]) -> "Column":
        if len(texts) < _BULK:
            return replace(self, typed={**self.typed, **dict(enumerate(texts, top))})
        return self._with_many(top, texts)

    def _with_many(self, top: int, texts: Sequence[str]) -> "Column":
        try:
            numbers = parse_column(texts).values
        except InputError:
            numbers = np.full(len(texts), np.nan)
        unread = np.flatnonzero(~np.isfinite(numbers)).tolist()
        return self._with_block(top, numbers, {i: texts[i] for i in unread if texts[i]})

    def with_copied(self, top: int, cells: Sequence[str | float | None]) -> "Column":
        """With cells from `cells` put in as they were: text as text, and numbers as numbers."""
        copied = Column.of(self.name, cells)
        return self._with_block(top, copied.numbers, copied.typed)

    def _with_block(self, top: int, block: Floats, texts: Mapping[int, str]) -> Self:
        rows = range(top, top + block.size)
        numbers = self._padded(rows.stop)
        numbers[top : rows.stop] = block
        typed = {row: text for row, text in self.typed.items() if row not in rows}
        typed |= {top + row: text for row, text in texts.items()}
        return replace(self, numbers=numbers, typed=typed)

    def cleared(self, rows: range) -> "Column":
        numbers = self.numbers.copy()
        numbers[rows.start : rows.stop] = np.nan
        typed = {row: text for row, text in self.typed.items() if row not in rows}
        if not typed and np.isnan(numbers).all():
            return Column(self.name, identity=self.identity)
        return replace(self, numbers=numbers, typed=typed)

    def spliced(self, rows: range, blanks: int) -> "Column":
        """With `rows` replaced by that many blank cells."""
        before, after = self.numbers[: rows.start], self.numbers[rows.stop :]
        numbers = np.concatenate([before, np.full(blanks if after.size else 0, np.nan), after])
        shift = blanks - len(rows)
        typed = {
            row + shift if row >= rows.start else row: text
            for row, text in self.typed.items()
            if row not in rows
        }
        return replace(self, numbers=numbers, typed=typed)

    def _padded(self, length: int) -> Floats:
        return fitted(self.numbers, max(length, self.numbers.size)).copy()


@dataclass(frozen=True, eq=False)
class WordColumn(Column):
    """Imported text, whose `numbers` are places in `words`, so that a million rows stay small."""

    words: tuple[str, ...] = ()

    def _shown(self, number: float) -> str:
        return self.words[int(number)]

    def cells(self, start: int = 0, stop: int | None = None) -> list[str | float | None]:
        return [self.text(row) or None for row in range(self.length)[start:stop]]

    def with_copied(self, top: int, cells: Sequence[str | float | None]) -> Column:
        texts = [
            cell if isinstance(cell, str) else "" if cell is None else show(cell) for cell in cells
        ]
        return self.with_cells(top, texts)

    def _with_many(self, top: int, texts: Sequence[str]) -> Column:
        words = tuple(dict.fromkeys([*self.words, *filter(None, coded(texts)[1])]))
        place = {word: code for code, word in enumerate(words)}
        codes = np.array([place.get(text, math.nan) for text in texts], dtype=float)
        return replace(self._with_block(top, codes, {}), words=words)


@dataclass(frozen=True, eq=False)
class Sheet:
    columns: tuple[Column, ...]
    warnings: tuple[str, ...] = ()  # of the import that filled it, until it is edited
    new_name: str = "Group"  # of a new column, before its number

    @property
    def length(self) -> int:
        return max((column.length for column in self.columns), default=0)

    def text(self, row: int, column: int) -> str:
        return self.columns[column].text(row) if column < len(self.columns) else ""

    def with_column(self, index: int, column: Column) -> "Sheet":
        columns = self.widened(index + 1).columns
        return self._with((*columns[:index], column, *columns[index + 1 :]))

    def with_cells(self, top: int, left: int, columns: Sequence[Sequence[str]]) -> "Sheet":
        sheet = self.widened(left + len(columns))
        for index, texts in enumerate(columns, left):
            sheet = sheet.with_column(index, sheet.columns[index].with_cells(top, texts))
        return sheet

    def renamed(self, index: int, name: str) -> "Sheet":
        return self.with_column(index, replace(self.widened(index + 1).columns[index], name=name))

    def cleared(self, rows: range, columns: range) -> "Sheet":
        return self._with(
            each.cleared(rows) if i in columns else each for i, each in enumerate(self.columns)
        )

    def spliced(self, rows: range, blanks: int = 0) -> "Sheet":
        return self._with(column.spliced(rows, blanks) for column in self.columns)

    def inserted_column(self, index: int) -> "Sheet":
        return self._with((*self.columns[:index], Column(self.next_name()), *self.columns[index:]))

    def without_columns(self, indices: range) -> "Sheet":
        return self._with(each for i, each in enumerate(self.columns) if i not in indices)

    def widened(self, width: int) -> "Sheet":
        sheet = self
        while len(sheet.columns) < width:
            sheet = sheet.inserted_column(len(sheet.columns))
        return sheet

    def next_name(self) -> str:
        taken = {column.name for column in self.columns}
        names = (f"{self.new_name} {number}" for number in range(1, len(taken) + 2))
        return next(name for name in names if name not in taken)

    def _with(self, columns: Iterable[Column]) -> "Sheet":
        return replace(self, columns=tuple(columns), warnings=())
