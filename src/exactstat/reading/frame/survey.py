"""Cells as the user's flags show them: which rows are in play, and what each cell holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exactstat.reading.cells import Cells
from exactstat.reading.cells.limits import MAX_COLUMNS
from exactstat.reading.options import ReadOptions
from exactstat.reading.syntax.kinds import Kind, Kinds, is_numeric, kinds_of
from exactstat.reading.syntax.texts import CHUNK, Indices, Mask, Texts, ranges

PROBE_ROWS = 1000
_UNSEEN = 255
FIRST_CELLS = 20_000  # examined at once, which is all of most tables


def probe(rows: Indices) -> Indices:
    """Enough of the rows to judge a column by: the first ones, and some from all over."""
    return np.concatenate([rows[:PROBE_ROWS], rows[PROBE_ROWS :: 1 + rows.size // PROBE_ROWS]])


def among(rows: Indices, wanted: Mask) -> Indices:
    """Those of the rows, which are in order, that the mask of all rows has."""
    return rows if rows.size and wanted[rows[0] : rows[-1] + 1].all() else rows[wanted[rows]]


def without(rows: Indices, some: Sequence[int] | Indices) -> Indices:
    """`some` are among the rows, which are in order."""
    return np.delete(rows, np.searchsorted(rows, some)) if len(some) else rows


@dataclass(frozen=True, eq=False)
class Survey:
    """Its data run down. If they ran `across`, rows and columns have been swapped.

    A cell is examined when it is first asked about, so a long table costs only the columns read.
    """

    cells: Cells
    options: ReadOptions

    @property
    def across(self) -> bool:
        return self.cells.turned

    @property
    def width(self) -> int:
        return self.cells.n_columns

    @property
    def row_word(self) -> str:
        return "column" if self.across else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.across else "column"

    @property
    def first_row(self) -> int | None:
        return None if self.across else self.options.first_row

    @property
    def last_row(self) -> int | None:
        return None if self.across else self.options.last_row

    @property
    def start_given(self) -> bool:
        return self.options.header_rows is not None or self.first_row is not None

    @cached_property
    def skipped(self) -> Mask:
        """The source's rows that the flags hide. Across, these are the table's columns."""
        size, options = self.width if self.across else self.cells.n_rows, self.options
        skipped = np.zeros(size, bool)
        skipped[[row - 1 for row in options.skip_rows if row <= size]] = True
        if self.across:
            skipped[: (options.first_row or 1) - 1] = skipped[options.last_row or size :] = True
        return skipped

    @cached_property
    def _seen(self) -> Kinds:
        seen = np.full(self.cells.row_starts[-1] + 1, _UNSEEN, np.uint8)
        first = np.arange(min(seen.size - 1, FIRST_CELLS))
        seen[first], seen[-1] = self._examine(first), Kind.EMPTY
        if self.across:
            seen[:-1][np.tile(self.skipped, self.cells.n_rows)] = Kind.EMPTY
        else:
            seen[self.numbers_of(np.flatnonzero(self.skipped))] = Kind.EMPTY
        return seen

    def _examine(self, numbers: Indices) -> Kinds:
        kinds = kinds_of(texts := self.cells.at(numbers))
        kinds[marked(texts, self.options.missing)] = Kind.MISSING
        kinds[marked(texts, self.options.below_limit)] = Kind.BOUND
        return kinds

    def kinds_at(self, numbers: Indices) -> Kinds:
        if numbers.ndim == 1 and numbers.size > CHUNK and not self.skipped.any():
            return self._examine(numbers)  # too many to be worth keeping
        kinds = self._seen[numbers]
        if (unseen := kinds == _UNSEEN).any():
            numbers = numbers[unseen]
            kinds[unseen] = self._seen[numbers] = self._examine(numbers)
        return kinds

    def numbers_of(self, rows: Indices) -> Indices:
        """The cell numbers of whole rows."""
        return ranges(self.cells.row_starts[rows], self.cells.lengths[rows])

    def kinds(self, column: int, rows: Indices) -> Kinds:
        return self.kinds_at(self.cells.column(column, rows).numbers)

    def rows_with(self, kind: Kind, column: int, rows: Indices) -> Indices:
        kinds = self.kinds(column, rows) if column else self._first_kinds[rows]
        return rows[np.flatnonzero(kinds == kind.value)]

    def kinds_in(self, columns: Iterable[int], rows: Indices) -> Kinds:
        """A block of kinds, with a line for each of the columns."""
        wanted = np.fromiter(columns, np.intp)[:, None]
        numbers = self.cells.row_starts[rows] + wanted
        return self.kinds_at(np.where(wanted < self.cells.lengths[rows], numbers, -1))

    def row_kinds(self, row: int) -> Kinds:
        return self.kinds_at(np.arange(*self.cells.row_starts[row : row + 2]))

    def kind(self, row: int, column: int) -> int:
        if column >= self.cells.lengths[row]:
            return Kind.EMPTY
        return int(self.kinds_at(self.cells.row_starts[row : row + 1] + column)[0])

    def cell(self, row: int, column: int) -> str:
        return self.cells.cell(row, column) if self.kind(row, column) else ""

    def texts(self, column: int, rows: Indices) -> list[str]:
        return list(self.cells.column(column, rows))

    def filled_columns(self, row: int) -> list[int]:
        return [*np.flatnonzero(self.row_kinds(row))[:MAX_COLUMNS].tolist()]

    def filled_texts(self, row: int) -> list[str]:
        return [self.cells.cell(row, j) for j in self.filled_columns(row)]

    def first_text(self, row: int) -> str:
        return self.cell(row, int(np.argmax(self.row_kinds(row) != Kind.EMPTY)))

    def numbers_in_row(self, row: int, columns: Iterable[int]) -> list[str]:
        """The texts of those of the columns that hold a number."""
        numeric = {*np.flatnonzero(is_numeric(self.row_kinds(row))).tolist()}
        return [self.cells.cell(row, j) for j in columns if j in numeric]

    def row_above(self, row: int) -> int | None:
        """The nearest one that is not blank."""
        return next(iter(np.flatnonzero(self.filled[:row])[-1:].tolist()), None)

    def count(self, rows: Indices, least: Kind = Kind.FAULT, most: Kind = Kind.QUANTITY) -> Indices:
        """How many cells of each row have one of these kinds, which by default are numbers."""
        kinds, lengths = self.kinds_at(self.numbers_of(rows)), self.cells.lengths[rows]
        wanted, starts = (kinds >= least) & (kinds <= most), np.cumsum(lengths) - lengths
        return np.asarray(np.add.reduceat(wanted, starts, dtype=np.intp))

    @cached_property
    def _first_kinds(self) -> Kinds:
        return self.kinds_at(self.cells.row_starts[:-1])

    @cached_property
    def _has_number(self) -> Mask:
        """One column of numbers settles nearly every row, and only the others are searched."""
        found = is_numeric(self._first_kinds)
        likeliest = int(np.argmax(is_numeric(self.row_kinds(found.size // 2))))
        found[~found] = is_numeric(self.kinds(likeliest, np.flatnonzero(~found)))
        found[~found] = self.count(np.flatnonzero(~found)) > 0
        return found

    @cached_property
    def filled(self) -> Mask:
        filled = self._has_number.copy()
        filled[~filled] = self.count(np.flatnonzero(~filled), Kind.MISSING, Kind.COMMENT) > 0
        return filled

    @cached_property
    def blank(self) -> Mask:
        return ~self.filled if self.across else ~self.filled & ~self.skipped

    @cached_property
    def comments(self) -> Mask:
        return np.equal(self._first_kinds, Kind.COMMENT)

    @cached_property
    def open(self) -> Indices:
        """The rows that may hold data."""
        rows = np.flatnonzero(self.filled & ~self.comments)
        start = self.first_row - 1 if self.first_row else self._after_headings(rows[:PROBE_ROWS])
        return rows[slice(*np.searchsorted(rows, [start, self.last_row or self.cells.n_rows]))]

    def _after_headings(self, rows: Indices) -> int:
        if not (wanted := self.options.header_rows):
            return 0
        filled = {row: self.filled_columns(row) for row in rows.tolist()}
        wide = sum(len(columns) > 1 for columns in filled.values()) * 2 > len(filled)
        counted = [row for row, columns in filled.items() if not (wide and columns == [0])]
        return int(counted[wanted - 1]) + 1 if wanted <= len(counted) else self.cells.n_rows

    @cached_property
    def numeric(self) -> Mask:
        """Which rows are open and have a number."""
        is_open = np.zeros_like(self.filled)
        is_open[self.open] = True
        return self._has_number & is_open

    @cached_property
    def numeric_rows(self) -> Indices:
        return np.flatnonzero(self.numeric)


def marked(texts: Texts, marks: Iterable[str]) -> Mask:
    if wanted := set(map(str.strip, marks)) - {""}:
        return np.fromiter(map(wanted.__contains__, texts), bool)
    return np.zeros(len(texts), bool)
