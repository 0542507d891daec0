"""What the stages say about a reading as they go, and the Account that gathers it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.cells import Cells
from exactstat.reading.messages import Doubt, quote
from exactstat.reading.options import OF_COUNTS, SPLITTING, ReadOptions
from exactstat.reading.syntax.columns import ParsedColumn
from exactstat.reading.syntax.marks import OTHER_MARK
from exactstat.reading.syntax.numerals import scan
from exactstat.reading.syntax.texts import Indices, Mask
from exactstat.text import Flag, Message

_FAR_OUT = 4  # times the largest of the other values
Where: TypeAlias = Sequence[int] | Indices | Mask | slice


class Role(NamedTuple):
    """What a row or a column was read as, for the import preview."""

    text: str
    used: bool = False

    def __str__(self) -> str:
        return self.text


UNUSED = Role("not used")
BLANK = Role("blank")
HEADING = Role("heading", True)
DATA = Role("data", True)


def aside(reason: str) -> Role:
    return Role(f"set aside: {reason}")


SUMMARY, SKIPPED = aside("summary"), aside("skipped")


@dataclass(frozen=True, eq=False)
class Rows:
    """A role for some of a frame's rows. A later remark replaces an earlier one."""

    where: Where
    role: Role


@dataclass(frozen=True, eq=False)
class Columns:
    where: Where
    role: Role


@dataclass(frozen=True)
class Taken:
    """A guess, as the value of its option."""

    option: str
    value: Any


Remark: TypeAlias = str | Rows | Columns | Taken  # text is a note, unless it is a Doubt


@dataclass(frozen=True, eq=False)
class Account:
    """How a table was read.

    `taken` is the Plan as flags, and `applicable` names the options that bear on this reading.
    `ReadOptions.following` gives the other reading that one of the `warnings` names.
    """

    notes: tuple[str, ...]
    warnings: tuple[Message, ...]
    taken: ReadOptions
    applicable: frozenset[str]
    _roles: tuple["_Roles", "_Roles"]

    def row_role(self, row: int) -> Role:
        return self._roles[0][row]

    def column_role(self, column: int) -> Role:
        return self._roles[1][column]


def account_of(
    remarks: Sequence[object], cells: Cells, options: ReadOptions, applicable: Iterable[str]
) -> Account:
    origin, given = cells.origin, options.given()
    settled = {*given, *["layout"] * any(name in given for name in OF_COUNTS)}
    doubts = [e for e in remarks if isinstance(e, Doubt) and e.settled_by not in settled]
    source = {name: getattr(origin, name) for name in SPLITTING}
    rows = _Roles(cells.n_rows, [each for each in remarks if isinstance(each, Rows)])
    columns = _Roles(cells.n_columns, [each for each in remarks if isinstance(each, Columns)])
    return Account(
        notes_in([*origin.remarks, *remarks]),
        tuple(dict.fromkeys([*origin.warnings, *doubts])),
        ReadOptions(**source | guesses_in(remarks) | given),
        frozenset([*applicable, *(name for name, value in source.items() if value)]),
        (columns, rows) if cells.turned else (rows, columns),
    )


def notes_in(remarks: Iterable[object]) -> tuple[str, ...]:
    texts = (each for each in remarks if isinstance(each, str) and not isinstance(each, Doubt))
    return tuple(dict.fromkeys(texts))


def guesses_in(remarks: Iterable[object]) -> dict[str, Any]:
    """The value of each option, where every part of the table took the same one."""
    values: dict[str, set[Any]] = {}
    for each in remarks:
        if isinstance(each, Taken):
            values.setdefault(each.option, set()).add(each.value)
    return {option: found.pop() for option, found in values.items() if len(found) == 1}


class _Roles:
    """One role for each of millions of rows, at a byte each."""

    def __init__(self, size: int, remarks: Sequence[Rows | Columns]) -> None:
        self._roles = list(dict.fromkeys([UNUSED, *(each.role for each in remarks)]))
        self._codes = np.zeros(size, np.uint8)
        for each in remarks:
            self._codes[each.where] = self._roles.index(each.role)

    def __getitem__(self, index: int) -> Role:
        return self._roles[self._codes[index]] if 0 <= index < self._codes.size else BLANK


def format_remarks(parsed: ParsedColumn) -> Iterator[Remark]:
    """The decimal mark of a column that is used, with a word on it if its cells leave it open."""
    mark, example, unsure = parsed.mark
    if mark:
        yield Taken("decimal_mark", mark)
    if mark and (numeral := scan(example)):
        yield (Doubt if unsure else Message)(
            "{cell} was read as {value:.15g}; {flag} reads it as {other:.15g}.",
            flag=Flag("decimal_mark", OTHER_MARK[mark]),
            cell=quote(example),
            value=numeral.value(mark),
            other=numeral.value(OTHER_MARK[mark]),
        )


def code_doubts(values: Floats) -> Iterator[Doubt]:
    """Such as −999 or 9999, far beyond the rest."""
    for end in (np.fmin.reduce(values, initial=0), np.fmax.reduce(values, initial=0)):
        if re.fullmatch("-?9{2,}", code := f"{end:.15g}"):
            rest = np.abs(values[values != end])
            if 0 < np.fmax.reduce(rest, initial=0) * _FAR_OUT < abs(end):
                template = "{code} was read as a value; {missing} reads it as a missing one."
                yield Doubt(template, code=code, missing=Flag("missing", code))
