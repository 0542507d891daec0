"""A named sheet with a row for each subject, and its columns as variables."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import count
from weakref import WeakKeyDictionary

import numpy as np

from exactstat.checks import Floats, show
from exactstat.errors import InputError
from exactstat.reading.syntax.numerals import bound, parse_number
from exactstat.records.variables import MOST_LEVELS, Categories, Kind, Numbers, Variable, coded
from exactstat.records.words import is_missing
from exactstat.sheets.sheet import Column, Sheet, WordColumn, fitted

_KINDS = WeakKeyDictionary[Column, Kind]()
_MOST_OFFERED = 2000
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?")


@dataclass(frozen=True, eq=False)
class DataSet:
    """No two columns have one name."""

    name: str
    sheet: Sheet
    notes: tuple[str, ...] = ()  # what the import said

    @classmethod
    def of(cls, name: str, variables: Iterable[Variable]) -> "DataSet":
        return cls.with_columns(name, tuple(map(_column, variables)))

    @classmethod
    def with_columns(cls, name: str, columns: Sequence[Column]) -> "DataSet":
        return cls(name, Sheet((), new_name="Column")).with_sheet(Sheet(tuple(columns)))

    @cached_property
    def size(self) -> int:
        return max((column.filled_length for column in self.sheet.columns), default=0)

    @cached_property
    def variables(self) -> Mapping[str, Variable]:
        return _Variables(self._columns, self.size)

    @cached_property
    def _columns(self) -> dict[str, Column]:
        return {column.name: column for column in self.sheet.columns}

    def kind(self, name: str) -> Kind:
        """Quick, even for a million names."""
        column = self._columns[name]
        if column not in _KINDS:
            _KINDS[column] = (
                "text" if _is_long_list(column, MOST_LEVELS) else self.variables[name].kind
            )
        return _KINDS[column]

    def levels(self, name: str) -> Categories | None:
        """A column as categories, unless they are too many to choose from."""
        column = self._columns[name]
        if _is_long_list(column, _MOST_OFFERED):
            return None
        for numbers in (column.numbers[: 5 * _MOST_OFFERED], column.numbers):
            if np.unique(numbers).size > _MOST_OFFERED:
                return None
        return self.variables[name].categories

    def with_sheet(self, sheet: Sheet) -> "DataSet":
        """A column that takes the name of another gets a number after it."""
        owners = {column.name: column.identity for column in self.sheet.columns}
        taken = {each.name for each in sheet.columns if owners.get(each.name) is each.identity}
        columns = []
        for column in sheet.columns:
            is_new = owners.get(column.name) is not column.identity
            name = unused_name(column.name, taken) if is_new else column.name
            columns.append(column if name == column.name else replace(column, name=name))
            taken.add(name)
        return replace(self, sheet=replace(self.sheet, columns=tuple(columns)))

    def renamed_since(self, earlier: "DataSet") -> dict[str, str]:
        """The present name of each column that `earlier` had, by its name there."""
        names = {column.identity: column.name for column in self.sheet.columns}
        return {c.name: names[c.identity] for c in earlier.sheet.columns if c.identity in names}


def unused_name(name: str, taken: Iterable[str]) -> str:
    taken = set(taken)
    numbered = (f"{name} {number}" for number in count(2))
    return name if name not in taken else next(each for each in numbered if each not in taken)


class _Variables(Mapping[str, Variable]):
    """Each is made when it is asked for."""

    def __init__(self, columns: Mapping[str, Column], size: int) -> None:
        self._columns, self._size = columns, size

    def __getitem__(self, name: str) -> Variable:
        return _variable(self._columns[name], self._size)

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)


def _is_long_list(column: Column, most: int) -> bool:
    words = column.words if isinstance(column, WordColumn) else ()
    return len(words) > most and not all(map(_PLAIN_NUMBER.fullmatch, words[-most:]))


def _column(variable: Variable) -> Column:
    if isinstance(variable, Categories):
        codes = np.where(variable.codes < 0, np.nan, variable.codes)
        return WordColumn(variable.name, codes, words=variable.labels)
    values = variable.values
    infinite = {row: show(values[row]) for row in np.flatnonzero(np.isinf(values)).tolist()}
    finite = np.where(np.isinf(values), np.nan, values) if infinite else values
    return Column(variable.name, finite, {**variable.texts, **infinite})


# Not kept on each column, where every step of the undo history would hold a copy.
@lru_cache(maxsize=24)
def _variable(column: Column, size: int) -> Variable:
    if isinstance(column, WordColumn):
        found = _categories(column, column.numbers, column.words, size)
        if not (found.labels and all(map(_PLAIN_NUMBER.fullmatch, found.labels))):
            return found
        return Numbers(column.name, np.array([*map(float, found.labels), np.nan])[found.codes])
    typed = {row: text.strip() for row, text in column.typed.items() if row < size}
    read = {text: _number(text) for text in set(typed.values())}
    values = fitted(column.numbers, size)
    if typed:
        values = values.copy()
        values[list(typed)] = [read[text] for text in typed.values()]
    unread = {text for text, number in read.items() if math.isnan(number) and not is_missing(text)}
    texts = {row: text for row, text in typed.items() if text in unread}
    limits = set(filter(bound, unread))
    if sum(text not in limits for text in texts.values()) <= np.count_nonzero(~np.isnan(values)):
        return Numbers(column.name, values, texts)
    imported = Numbers("", column.numbers).categories
    codes = np.where(imported.codes < 0, np.nan, imported.codes)
    return _categories(column, codes, imported.labels, size)


def _number(text: str) -> float:
    """NaN for what is none. In a data set 1/3 is more likely a date than a fraction."""
    try:
        return math.nan if "/" in text else parse_number(text)
    except InputError:
        return math.nan


def _categories(column: Column, codes: Floats, words: Sequence[str], size: int) -> Categories:
    """With what was typed laid over the imported codes."""
    merged = np.fmax(fitted(codes, size), -1).astype(np.int32)
    typed = {row: text for row, text in column.typed.items() if row < size}
    typed_codes, typed_words = coded(list(typed.values()))
    merged[list(typed)] = len(words) + typed_codes
    return Categories.of(column.name, merged, (*words, *typed_words))
