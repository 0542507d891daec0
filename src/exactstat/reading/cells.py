"""A file's cells as text, held in one buffer so that millions of them stay small."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import NDArray

from exactstat.progress import Progress, ignore_progress
from exactstat.reading.kinds import CELL_END, Kinds, kinds_of
from exactstat.reading.limits import CHUNK, MAX_CELLS, check_limit

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
ROW_END = b"\x1e"
_SCAN_BYTES = 1 << 22


@dataclass(frozen=True)
class Origin:
    """How the cells were got from the source."""

    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


class Cells:
    """Rows of text cells. Row i is line i + 1 of a text file, or row i + 1 of a sheet.

    Rows may be of unequal length. Cells are numbered in reading order, and the number -1 stands
    for any cell beyond the end of its row.
    """

    def __init__(
        self,
        packed: bytes,
        origin: Origin,
        stored_numbers: Mask | None = None,
        progress: Progress = ignore_progress,
    ) -> None:
        """`packed` is UTF-8 with CELL_END between cells and ROW_END after each row."""
        count = packed.count(CELL_END) + packed.count(ROW_END)
        check_limit(count, MAX_CELLS, "the table", "cells")
        self.origin = origin
        # Which cells a workbook held as numbers: they have a decimal point in any country.
        self.stored_numbers = stored_numbers
        self._packed = packed
        self._bytes = np.frombuffer(packed, np.uint8)
        self._offsets = np.zeros(count + 1, np.int32)
        ends_row = np.ones(count + 1, bool)
        done = 1
        for start in range(0, len(packed), _SCAN_BYTES):
            piece = self._bytes[start : start + _SCAN_BYTES]
            ends = np.flatnonzero((piece == CELL_END[0]) | (piece == ROW_END[0]))
            self._offsets[done : done + ends.size] = ends + start + 1
            ends_row[done : done + ends.size] = piece[ends] == ROW_END[0]
            done += ends.size
        self.row_starts: Indices = np.flatnonzero(ends_row)
        self.n_rows: int = self.row_starts.size - 1
        self.n_columns: int = int(np.diff(self.row_starts).max(initial=0))
        self.kinds: Kinds = np.zeros(count + 1, np.uint8)  # the extra one is cell -1
        for start in range(0, count, CHUNK):
            stop = min(start + CHUNK, count)
            self.kinds[start:stop] = kinds_of(self._run(start, stop))
            progress(stop / count)

    @property
    def encoding(self) -> str | None:
        return self.origin.encoding

    @property
    def delimiter(self) -> str | None:
        return self.origin.delimiter

    @property
    def sheet(self) -> str | None:
        return self.origin.sheet

    @property
    def sheets(self) -> tuple[str, ...]:
        return self.origin.sheets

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
        return self.kinds[self.row_starts[row] : self.row_starts[row + 1]]

    def numbers_in(self, column: int, rows: Indices) -> Indices:
        """The cell numbers of part of a column."""
        numbers = self.row_starts[rows] + column
        numbers[numbers >= self.row_starts[1:][rows]] = -1
        return numbers

    def texts(self, numbers: Indices) -> list[str]:
        if not numbers.size:
            return []
        if numbers[0] >= 0 and np.all(np.diff(numbers) == 1):
            return _split(self._run(numbers[0], numbers[-1] + 1))
        # Cell -1 is read as the last byte of the buffer, which ends a row.
        starts = np.where(numbers < 0, len(self._packed) - 1, self._offsets[numbers])
        lengths = np.where(numbers < 0, 1, self._offsets[numbers + 1] - starts)
        shifts = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
        gathered = self._bytes[shifts + np.arange(shifts.size)][:-1].tobytes()
        return _split(gathered.replace(ROW_END, CELL_END))

    def transposed(self) -> "Cells":
        check_limit(self.n_rows * self.n_columns, MAX_CELLS, "the table", "cells")
        rows = np.arange(self.n_rows)
        columns = np.arange(self.n_columns)[:, None]
        numbers = np.where(columns < np.diff(self.row_starts), self.row_starts[rows] + columns, -1)
        texts = iter(Texts(self, numbers.ravel()))
        packed = pack([next(texts) for _ in range(self.n_rows)] for _ in range(self.n_columns))
        stored = self.stored_numbers
        return Cells(
            packed, self.origin, None if stored is None else stored[np.append(numbers, -1)]
        )

    def _run(self, start: int, stop: int) -> bytes:
        run = self._packed[self._offsets[start] : self._offsets[stop] - 1]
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
    """Rows in the form that Cells takes. No cell may hold CELL_END or ROW_END."""
    packed = bytearray()
    join = CELL_END.decode().join
    for row in rows:
        packed += join(row).encode()
        packed += ROW_END
    return bytes(packed)


def _split(joined: bytes) -> list[str]:
    return list(map(str.strip, joined.decode().split(CELL_END.decode())))
