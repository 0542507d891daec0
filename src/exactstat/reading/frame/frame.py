"""A table with its body found, which is all that a recogniser sees."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import Cells
from exactstat.reading.frame.body import NO_ROWS, Body, find_body
from exactstat.reading.frame.headings import Headings
from exactstat.reading.frame.records import records_of
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import quote
from exactstat.reading.options import FRAMING, ReadOptions
from exactstat.reading.syntax.columns import ParsedColumn
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.texts import Indices, Texts
from exactstat.reading.syntax.words import NEAR_LIMIT
from exactstat.text import Flag, Message

_R_RANGE = re.compile(r"X(\d{1,15})\.+(?:to\.)?(\d{1,15})")
_R_SPELLINGS = (
    (_R_RANGE.pattern, r"\1-\2"),
    (r"^X(\d+)\.$", r"\1+"),
    (r"^X\.+(?=\d)", "<"),
    (r"^X(?=\d)|\.", " "),
)


@dataclass(frozen=True, eq=False)
class Frame(Table):
    """It knows the flags that frame a table, and none of those that choose a reading."""

    @classmethod
    def of(cls, cells: Cells, options: ReadOptions) -> "Frame":
        if not cells.n_rows:
            raise InputError(NO_ROWS)
        return cls(cells, options.only((*FRAMING, "below_limit")))

    @cached_property
    def body(self) -> Body:
        return find_body(self)

    @cached_property
    def records(self) -> Body:
        return records_of(self, self.body)

    @cached_property
    def turned(self) -> "Frame":
        """The frame for data that run across."""
        return Frame(self.cells.transposed(self.r_bins), self.options)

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
        if self.cells.delimiter != "comma" or not 1 < headings.width < self.width:
            return rows[:0]
        return np.flatnonzero(self.kinds(headings.width, rows) == Kind.NUMBER)

    def refuse_flaws(self, headings: Headings, rows: Indices, labels: Iterable[int]) -> None:
        """A row may not have spilled, and a spreadsheet's error names no group and no bin."""
        for row in rows[self.spilled(headings, rows)[:1]]:
            advice = "if a comma in a number made an extra cell, put the number in quotation marks"
            raise self.wrong(row, headings.width, f"has no heading; {advice}")
        for column in labels:
            for row in self.rows_with(Kind.FAULT, column, rows)[:1]:
                raise self.cells.fault(row, column)

    def wrong(self, row: int, column: int, finding: str) -> InputError:
        return self.cells.error(row, column, f"{quote(self.cell(row, column))} {finding}")

    def sound(self, texts: Texts, **how: Any) -> ParsedColumn:
        """`parse`, where a bad cell is an error."""
        parsed = self.parse(texts, **how)
        for i in parsed.faulty[:1]:
            raise self.bad_cell(*self.cells.position(texts.numbers[i]), parsed.problem(i))
        return parsed

    def bad_cell(self, row: int, column: int, problem: str) -> InputError:
        """The error for a cell that should be a number. Leaving out a limit is never advised."""
        if self.kind(row, column) == Kind.FAULT:
            return self.cells.fault(row, column)
        template = "{problem}; correct it, or name it with {flag}"
        if NEAR_LIMIT.within(self.cell(row, column)):
            template = "{problem}; write a count in full, and a censored value like <0.5"
        message = Message(template, problem=problem, flag=Flag("missing"))
        return self.cells.error(row, column, message)
