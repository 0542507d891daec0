"""A table with its body found, which is all that a recogniser sees."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import Cells, Indices, pack
from exactstat.reading.frame.body import Body, find_body
from exactstat.reading.frame.headings import Headings
from exactstat.reading.frame.records import records_of
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import quote
from exactstat.reading.options import FRAMING, ReadOptions
from exactstat.reading.syntax.columns import ParsedColumn
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.typography import plain
from exactstat.text import Flag, Message

_SIGN = re.compile("[<>≤≥]")
_R_RANGE = re.compile(r"X(\d{1,15})\.+(?:to\.)?(\d{1,15})")
_R_SPELLINGS = (
    (_R_RANGE.pattern, r"\1-\2"),
    (r"^X(\d+)\.$", r"\1+"),
    (r"^X\.+(?=\d)", "<"),
    (r"^X(?=\d)|\.", " "),
)


@dataclass(frozen=True, eq=False)
class Frame(Table):
    """It knows the flags that frame a table, and none of those that choose a reading.

    A line list is `records`: its rows, its headings and which columns hold numbers. `parse` types
    a column of numbers, and `levels.levels_of` one of names.
    """

    @classmethod
    def of(cls, cells: Cells, options: ReadOptions) -> "Frame":
        if not cells.n_rows:
            raise InputError("there are no rows of data to read")
        return cls(cells, options.only((*FRAMING, "below_limit")))

    @cached_property
    def body(self) -> Body:
        return find_body(self)

    @cached_property
    def records(self) -> Body:
        return records_of(self, self.body)

    def top(self, size: int) -> "Frame":
        """The frame of the first rows."""
        return Frame(self.cells.top(size), self.options)

    @cached_property
    def turned(self) -> "Frame":
        """The frame for data that run across."""
        cells, names = self.cells, self.r_bins
        if names:
            old = len(cells.joined(np.arange(len(names)))) + 1
            cells = replace(cells, packed=pack([names]) + cells.packed[old:])
        return Frame(cells.transposed(), self.options)

    @cached_property
    def r_bins(self) -> list[str]:
        """The first row with bins again, if R has made 0-4, 5-9, 10+ into X0.4, X5.9, X10."""
        names = self.cells.row(0)
        limits = [(int(m[1]), int(m[2])) for m in map(_R_RANGE.match, names) if m]
        # X0.5, X1.5 are numbers: as bins they would not follow on from one another.
        if len(limits) < 2 or not all(a < b <= c <= b + 1 for (a, b), (c, _) in pairwise(limits)):
            return []
        for pattern, text in _R_SPELLINGS:
            names = [re.sub(pattern, text, name) for name in names]
        return names

    def spilled(self, headings: Headings, rows: Indices) -> Indices:
        """Positions of the rows that an unquoted 1,234 or 1,5 has made longer than the headings."""
        width = max(map(self.cells.row_length, headings.rows), default=0)
        if self.cells.delimiter != "comma" or width < 2:
            return rows[:0]
        return np.flatnonzero(self.kinds(width, rows) == Kind.NUMBER)

    def refuse_spilled(self, headings: Headings, rows: Indices) -> None:
        for row in rows[self.spilled(headings, rows)[:1]].tolist():
            column = max(map(self.cells.row_length, headings.rows))
            advice = "if a comma in a number made an extra cell, put the number in quotation marks"
            raise self.wrong(row, column, f"has no heading; {advice}")

    def wrong(self, row: int, column: int, finding: str) -> InputError:
        return self.cells.error(row, column, f"{quote(self.cell(row, column))} {finding}")

    def sound(self, numbers: Indices, **how: Any) -> ParsedColumn:
        """`parse`, where a bad cell is an error."""
        parsed = self.parse(numbers, **how)
        for i in parsed.faulty[:1]:
            raise self.bad_cell(*self.position(numbers[i]), parsed.problem(i))
        return parsed

    def refuse_faults(self, columns: Iterable[int], rows: Indices) -> None:
        """A spreadsheet's error names no group and no bin."""
        for column in columns:
            for row in rows[self.kinds(column, rows) == Kind.FAULT][:1]:
                raise self.cells.fault(row, column)

    def bad_cell(self, row: int, column: int, problem: str) -> InputError:
        """The error for a cell that should be a number. Leaving out a limit is never advised."""
        if self.kind(row, column) == Kind.FAULT:
            return self.cells.fault(row, column)
        if _SIGN.search(plain(self.cell(row, column))):
            template = "{problem}; write a count in full, and a censored value like <0.5"
        else:
            template = "{problem}; correct it, or name it with {missing}"
        message = Message(template, problem=problem, missing=Flag("missing"))
        return self.cells.error(row, column, message)
