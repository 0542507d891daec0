"""A file's cells as text, held in one buffer so that millions of them stay small."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import overload

import numpy as np
from numpy.typing import NDArray

from exactstat.errors import InputError
from exactstat.reading.cells.limits import BLOCK_BYTES, CHUNK, MAX_CELLS, check_limit
from exactstat.reading.messages import quote
from exactstat.reading.syntax.kinds import UNCALCULATED, Kinds, kinds_of
from exactstat.reading.syntax.shapes import CELL_END
from exactstat.text import Flag, Message

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
ROW_END = b"\x1e"
RESERVED = dict.fromkeys(CELL_END + ROW_END, " ")  # for str.translate
_SPREADSHEET_ERROR = "the cell holds the error {text}; mend it, or leave it out with {flag}"
_NO_VALUE = "the formula has no stored value; open the workbook in a spreadsheet and save it again"


@dataclass(frozen=True)
class Origin:
    """How the cells were got from the source. A warning's Flags give the other readings."""

    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    notes: tuple[Message, ...] = ()
    warnings: tuple[Message, ...] = ()


@dataclass(frozen=True, eq=False)
class Cells:
    """Rows of text cells. Row i is line i + 1 of a text file, or row i + 1 of a sheet.

    Rows may be of unequal length. Cells are numbered in reading order, and the number -1 stands
    for any cell beyond the end of its row. Nothing is done to a cell until it is asked for.
    """

    packed: bytes = field(repr=False)  # UTF-8, with CELL_END between cells and ROW_END after a row
    origin: Origin = Origin()
    # Which cells a workbook held as numbers: they have a decimal point in any country.
    stored_numbers: Mask | None = field(default=None, repr=False)
    turned: bool = False  # whether rows and columns are the source's columns and rows

    # The number of each row's first cell, and then the number of cells.
    row_starts: Indices = field(init=False, repr=False)
    _offsets: NDArray[np.int32] = field(init=False, repr=False)  # likewise, each cell's first byte

    def __post_init__(self) -> None:
        # Room that is never written to takes no memory.
        offsets = np.zeros(min(len(self.packed), MAX_CELLS) + 1, np.int32)
        row_starts, count = [np.zeros(1, np.intp)], 1
        for start in range(0, len(self.packed), BLOCK_BYTES):
            block = self._bytes[start : start + BLOCK_BYTES]
            ends = np.flatnonzero(is_end(block))
            check_limit(count + ends.size - 1, MAX_CELLS, "the table", "cells")
            row_starts.append(np.flatnonzero(block.take(ends) == ROW_END[0]) + count)
            np.add(ends, start + 1, out=offsets[count : (count := count + ends.size)])
        object.__setattr__(self, "row_starts", np.concatenate(row_starts))
        object.__setattr__(self, "_offsets", offsets[:count])
        self.row_starts.flags.writeable = False

    @cached_property
    def _bytes(self) -> NDArray[np.uint8]:
        return np.frombuffer(self.packed, np.uint8)

    @property
    def n_rows(self) -> int:
        return self.row_starts.size - 1

    @cached_property
    def n_columns(self) -> int:
        return int(np.diff(self.row_starts).max(initial=0))

    @property
    def delimiter(self) -> str | None:
        return self.origin.delimiter

    @property
    def sheet(self) -> str | None:
        return self.origin.sheet

    def cell(self, row: int, column: int) -> str:
        if not (0 <= row < self.n_rows and 0 <= column < self.row_length(row)):
            return ""
        number = int(self.row_starts[row]) + column
        return self._run(number, number + 1).decode().strip()

    def row_length(self, row: int) -> int:
        return int(self.row_starts[row + 1] - self.row_starts[row])

    def row(self, row: int) -> list[str]:
        return _split(self._run(self.row_starts[row], self.row_starts[row + 1]))

    def row_kinds(self, row: int) -> Kinds:
        return kinds_of(self._run(self.row_starts[row], self.row_starts[row + 1]))

    def kinds_at(self, numbers: Indices) -> Kinds:
        kinds = np.empty(numbers.size, np.uint8)
        for start in range(0, numbers.size, CHUNK):
            kinds[start : start + CHUNK] = kinds_of(self.joined(numbers[start : start + CHUNK]))
        return kinds

    def numbers_in(self, column: int, rows: Indices) -> Indices:
        """The cell numbers of part of a column."""
        numbers = self.row_starts.take(rows) + column
        numbers[numbers >= self.row_starts[1:].take(rows)] = -1
        return numbers

    def texts(self, numbers: Indices) -> list[str]:
        return _split(self.joined(numbers)) if numbers.size else []

    def joined(self, numbers: Indices) -> bytes:
        """One or more cells as they were written, with CELL_END between them."""
        if numbers[0] >= 0 and np.all(np.diff(numbers) == 1):
            return self._run(numbers[0], numbers[-1] + 1)
        # Cell -1 is read as the last byte of the buffer, which ends a row.
        starts, stops = self._offsets.take(numbers), self._offsets.take(numbers + 1)
        starts[numbers < 0], stops[numbers < 0] = len(self.packed) - 1, len(self.packed)
        places = np.repeat(stops - np.cumsum(stops - starts), stops - starts)
        places += np.arange(places.size)
        gathered: bytes = self._bytes.take(places[:-1]).tobytes()
        return gathered.replace(ROW_END, CELL_END)

    def place(self, row: int, column: int | None = None) -> str:
        """Where the source has a row or a cell, such as 'sheet "May", row 4, column 2'."""
        down, across = (column, row) if self.turned else (row, column)
        parts = [] if self.sheet is None else [f"sheet {quote(self.sheet)}"]
        parts += [] if down is None else [f"row {down + 1}"]
        parts += [] if across is None else [f"column {across + 1}"]
        return ", ".join(parts)

    def error(self, row: int, column: int, problem: str, argument: str | None = None) -> InputError:
        """An error that starts with a cell's place, and has its index in the source."""
        message = Message("{place}: {problem}", place=self.place(row, column), problem=problem)
        index = (column, row) if self.turned else (row, column)
        return InputError(message, argument=argument, index=index)

    def fault(self, row: int, column: int) -> InputError:
        """The error for a cell whose kind is FAULT."""
        text = self.cell(row, column)
        problem = _NO_VALUE if text == UNCALCULATED else _SPREADSHEET_ERROR
        return self.error(row, column, Message(problem, text=text, flag=Flag("missing", text)))

    def top(self, size: int) -> "Cells":
        """The first rows."""
        end = self._offsets[self.row_starts[min(size, self.n_rows)]]
        return replace(self, packed=self.packed[:end])

    def transposed(self) -> "Cells":
        check_limit(self.n_rows * self.n_columns, MAX_CELLS, "the table", "cells")
        rows = np.arange(self.n_rows)
        columns = np.arange(self.n_columns)[:, None]
        numbers = np.where(columns < np.diff(self.row_starts), self.row_starts[rows] + columns, -1)
        texts = iter(Texts(self, numbers.ravel()))
        packed = pack([next(texts) for _ in range(self.n_rows)] for _ in range(self.n_columns))
        stored = self.stored_numbers
        stored = None if stored is None else stored[np.append(numbers, -1)]
        return Cells(packed, self.origin, stored, not self.turned)

    def _run(self, start: int, stop: int) -> bytes:
        run = self.packed[self._offsets[start] : self._offsets[stop] - 1]
        return run.replace(ROW_END, CELL_END)


class Texts(Sequence[str]):
    """Some cells of a table, made into strings only a slice at a time."""

    def __init__(self, cells: Cells, numbers: Indices) -> None:
        self._cells = cells
        self._numbers = numbers

    def __len__(self) -> int:
        return self._numbers.size

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        if isinstance(index, slice):
            return self._cells.texts(self._numbers[index])
        return self._cells.texts(self._numbers[[index]])[0]

    def __iter__(self) -> Iterator[str]:
        for start in range(0, len(self), CHUNK):
            yield from self[start : start + CHUNK]


def pack(rows: Iterable[Sequence[str]]) -> bytes:
    """Rows in the form that Cells takes. No cell may hold a RESERVED mark."""
    packed = bytearray()
    join = CELL_END.decode().join
    for row in rows:
        packed += join(row).encode()
        packed += ROW_END
    return bytes(packed)


def is_end(packed: NDArray[np.uint8]) -> Mask:
    """Which bytes are CELL_END or ROW_END, which differ only in their last bit."""
    ends: Mask = packed | 1 == CELL_END[0]
    return ends


def _split(joined: bytes) -> list[str]:
    return list(map(str.strip, joined.decode().split(CELL_END.decode())))
