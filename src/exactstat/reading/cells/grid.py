"""A file's cells as text, held in one buffer so that millions of them stay small."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from exactstat.errors import InputError
from exactstat.reading.cells.limits import BLOCK_BYTES, MAX_CELLS, check_limit
from exactstat.reading.messages import Doubt, quote
from exactstat.reading.syntax.kinds import UNCALCULATED
from exactstat.reading.syntax.texts import CELL_END, Indices, Mask, Texts, in_parts
from exactstat.text import Flag, Message

ROW_END = b"\x1e"
RESERVED = dict.fromkeys(CELL_END + ROW_END + b"\0", " ")  # for str.translate
_SPREADSHEET_ERROR = "the cell holds the error {text}; mend {cell}, or leave it out with {flag}"
_NO_VALUE = "the formula has no stored value; open the workbook, check {cell} and save it again"


@dataclass(frozen=True)
class Origin:
    """How the cells were got from the source."""

    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    remarks: tuple[Message, ...] = ()

    @property
    def notes(self) -> tuple[Message, ...]:
        return tuple(each for each in self.remarks if not isinstance(each, Doubt))

    @property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(each for each in self.remarks if isinstance(each, Doubt))

    def saying(self, *remarks: Message) -> "Origin":
        return replace(self, remarks=(*self.remarks, *remarks))


@dataclass(frozen=True, eq=False)
class Cells:
    """Rows of text cells. Row i is line i + 1 of a text file, or row i + 1 of a sheet.

    Rows may be of unequal length. Cells are numbered in reading order, and the number -1 stands
    for any cell beyond the end of its row. Nothing is done to a cell until it is asked for.
    """

    packed: bytes = field(repr=False)  # UTF-8
    origin: Origin = Origin()
    # Which cells a workbook held as numbers: they have a decimal point in any country.
    stored_numbers: Mask | None = field(default=None, repr=False)
    turned: bool = False  # whether rows and columns are the source's columns and rows
    ends: bytes = CELL_END + ROW_END  # the byte between cells, and the byte after a row

    # The number of each row's first cell, and then the number of cells.
    row_starts: Indices = field(init=False, repr=False)
    _offsets: NDArray[np.int32] = field(init=False, repr=False)  # likewise, each cell's first byte

    def __post_init__(self) -> None:
        def ends_in(part: slice) -> tuple[NDArray[np.int32], Indices]:
            block = np.frombuffer(self.packed, np.uint8)[part]
            ends_row = block == self.ends[1]
            ends = np.flatnonzero(ends_row | (block == self.ends[0]))
            return ends.astype(np.int32), np.flatnonzero(ends_row.take(ends, mode="clip"))

        # Room that is never written to takes no memory.
        offsets = np.empty(min(len(self.packed), MAX_CELLS) + 1, np.int32)
        offsets[0], row_starts, count = 0, [np.zeros(1, np.intp)], 1
        for part, (ends, row_ends) in in_parts(ends_in, len(self.packed), BLOCK_BYTES):
            check_limit(count + ends.size - 1, MAX_CELLS, "the table", "cells")
            row_starts.append(row_ends + count)
            np.add(ends, part.start + 1, out=offsets[count : (count := count + ends.size)])
        object.__setattr__(self, "row_starts", np.concatenate(row_starts))
        object.__setattr__(self, "_offsets", offsets[:count])

    @property
    def n_rows(self) -> int:
        return self.row_starts.size - 1

    @cached_property
    def lengths(self) -> Indices:
        """The number of cells in each row."""
        return np.diff(self.row_starts)

    @cached_property
    def n_columns(self) -> int:
        return int(self.lengths.max(initial=0))

    @cached_property
    def shortest(self) -> int:
        return int(self.lengths.min(initial=MAX_CELLS))

    @property
    def delimiter(self) -> str | None:
        return self.origin.delimiter

    @property
    def sheet(self) -> str | None:
        return self.origin.sheet

    def cell(self, row: int, column: int) -> str:
        if not (0 <= row < self.n_rows and 0 <= column < self.lengths[row]):
            return ""
        number = int(self.row_starts[row]) + column
        return self._run(number, number + 1)[0]

    def row(self, row: int) -> list[str]:
        return self._run(*self.row_starts[row : row + 2])

    def at(self, numbers: Indices) -> Texts:
        return Texts(numbers, self.packed, self._offsets)

    def column(self, column: int, rows: Indices) -> Texts:
        numbers = self.row_starts.take(rows)
        numbers += column
        if column >= self.shortest:
            numbers[self.lengths.take(rows) <= column] = -1
        return self.at(numbers)

    def position(self, number: int) -> tuple[int, int]:
        """A cell's row and column."""
        row = int(np.searchsorted(self.row_starts, number, side="right")) - 1
        return row, int(number - self.row_starts[row])

    def index(self, row: int, column: int) -> tuple[int, int]:
        """A cell's row and column in the source."""
        return (column, row) if self.turned else (row, column)

    def place(self, row: int, column: int) -> str:
        """Where the source has a cell, such as 'sheet "May", row 4, column 2'."""
        down, across = self.index(row, column)
        sheet = "" if self.sheet is None else f"sheet {quote(self.sheet)}, "
        return f"{sheet}row {down + 1}, column {across + 1}"

    def error(self, row: int, column: int, problem: str) -> InputError:
        message = Message("{place}: {problem}", place=self.place(row, column), problem=problem)
        return InputError(message, index=self.index(row, column))

    def fault(self, row: int, column: int) -> InputError:
        """The error for a cell whose kind is FAULT."""
        text = self.cell(row, column)
        problem = _NO_VALUE if text == UNCALCULATED else _SPREADSHEET_ERROR
        down, across = self.index(row, column)
        cell, flag = f"{_letters(across)}{down + 1}", Flag("missing", text)
        return self.error(row, column, Message(problem, cell=cell, text=text, flag=flag))

    def top(self, size: int) -> "Cells":
        """The first rows."""
        end = self._offsets[self.row_starts[min(size, self.n_rows)]]
        return replace(self, packed=self.packed[:end])

    def transposed(self, first_row: Sequence[str] = ()) -> "Cells":
        """With `first_row` in place of its own, if that is given."""
        check_limit(self.n_rows * self.n_columns, MAX_CELLS, "the table", "cells")
        columns = np.arange(self.n_columns)[:, None]
        numbers = np.where(columns < self.lengths, self.row_starts[:-1] + columns, -1)
        texts, names = iter(self.at(numbers.ravel())), iter(first_row)
        lines = ([next(texts) for _ in range(self.n_rows)] for _ in range(self.n_columns))
        packed = pack([next(names, first), *rest] for first, *rest in lines)
        stored = self.stored_numbers
        stored = None if stored is None else stored[np.append(numbers, -1)]
        return Cells(packed, self.origin, stored, not self.turned)

    def _run(self, start: int, stop: int) -> list[str]:
        run = self.packed[self._offsets[start] : self._offsets[stop] - 1]
        return [cell.decode().strip() for cell in run.split(self.ends[:1])]


def _letters(column: int) -> str:
    return "" if column < 0 else _letters(column // 26 - 1) + chr(ord("A") + column % 26)


def pack(rows: Iterable[Sequence[str]]) -> bytes:
    """Rows in the form that Cells takes. No cell may hold a RESERVED mark."""
    packed, join = bytearray(), CELL_END.decode().join
    for row in rows:
        packed += join(row).encode() + ROW_END
    return bytes(packed)
