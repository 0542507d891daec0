"""Cells as the user's flags show them: which rows are in play, and what each cell holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from exactstat.checks import Floats
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells import Cells, Indices, Mask, Texts
from exactstat.reading.cells.limits import CHUNK, MAX_COLUMNS
from exactstat.reading.messages import AmbiguousInput
from exactstat.reading.options import ReadOptions
from exactstat.reading.syntax.columns import ParsedColumn, core_of, parse_joined
from exactstat.reading.syntax.kinds import Kind, Kinds, is_numeric
from exactstat.reading.syntax.marks import Clues, proven_mark
from exactstat.reading.syntax.numerals import mark_question

PROBE_ROWS = 1000
FAR = 1e100  # a glance sees nothing larger, so that its sums and products are finite
_UNSEEN = 255
_FIRST_CELLS = 20_000  # examined at once, which is all of most tables


def probe(rows: Indices) -> Indices:
    """Enough of the rows to judge a column by: the first ones, and some from all over."""
    return np.concatenate([rows[:PROBE_ROWS], rows[PROBE_ROWS :: 1 + rows.size // PROBE_ROWS]])


@dataclass(frozen=True, eq=False)
class Table:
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
        starts = self.cells.row_starts
        seen = np.full(starts[-1] + 1, _UNSEEN, np.uint8)
        first = np.arange(min(starts[-1], _FIRST_CELLS))
        seen[first], seen[-1] = self._examine(first), Kind.EMPTY
        if self.across:
            seen[:-1][np.tile(self.skipped, self.cells.n_rows)] = Kind.EMPTY
        else:
            seen[self.numbers_of(np.flatnonzero(self.skipped))] = Kind.EMPTY
        return seen

    def _examine(self, numbers: Indices) -> Kinds:
        kinds = self.cells.kinds_at(numbers)
        kinds[self._marked(numbers, self.options.missing)] = Kind.MISSING
        kinds[self._marked(numbers, self.options.below_limit)] = Kind.BOUND
        return kinds

    def _marked(self, numbers: Indices, marks: Iterable[str]) -> Mask:
        if wanted := set(map(str.strip, marks)) - {""}:
            return np.fromiter(map(wanted.__contains__, Texts(self.cells, numbers)), bool)
        return np.zeros(numbers.size, bool)

    def kinds_at(self, numbers: Indices) -> Kinds:
        kinds = self._seen[numbers]
        if (unseen := np.flatnonzero(kinds == _UNSEEN)).size:
            kinds[unseen] = self._seen[numbers[unseen]] = self._examine(numbers[unseen])
        return kinds

    def numbers_of(self, rows: Indices) -> Indices:
        """The cell numbers of whole rows."""
        starts, stops = self.cells.row_starts[rows], self.cells.row_starts[rows + 1]
        lengths = stops - starts
        return np.repeat(stops - np.cumsum(lengths), lengths) + np.arange(lengths.sum())

    def kinds(self, column: int, rows: Indices) -> Kinds:
        return self.kinds_at(self.cells.numbers_in(column, rows))

    def kinds_in(self, columns: range, rows: Indices) -> Kinds:
        """A block of kinds, with a line for each of the columns."""
        starts = self.cells.row_starts
        numbers = starts[rows] + np.array(columns, np.intp)[:, None]
        numbers[numbers >= starts[rows + 1]] = -1
        return self.kinds_at(numbers.ravel()).reshape(numbers.shape)

    def row_kinds(self, row: int) -> Kinds:
        return self.kinds_at(np.arange(*self.cells.row_starts[row : row + 2]))

    def kind(self, row: int, column: int) -> int:
        if column >= self.cells.row_length(row):
            return Kind.EMPTY
        return int(self.kinds_at(self.cells.row_starts[row : row + 1] + column)[0])

    def cell(self, row: int, column: int) -> str:
        return self.cells.cell(row, column) if self.kind(row, column) else ""

    def texts(self, column: int, rows: Indices) -> list[str]:
        return list(Texts(self.cells, self.cells.numbers_in(column, rows)))

    def filled_columns(self, row: int) -> list[int]:
        return [*np.flatnonzero(self.row_kinds(row))[:MAX_COLUMNS].tolist()]

    def filled_texts(self, row: int) -> list[str]:
        return self.cells.texts(
            self.cells.row_starts[row] + np.array(self.filled_columns(row), int)
        )

    def first_text(self, row: int) -> str:
        return self.cell(row, int(np.argmax(self.row_kinds(row) != Kind.EMPTY)))

    def row_above(self, row: int) -> int | None:
        """The nearest one that is not blank."""
        return next(iter(np.flatnonzero(self.filled[:row])[-1:].tolist()), None)

    def numbers_per_row(self, rows: Indices) -> Indices:
        return self._per_row(is_numeric(self.kinds_at(self.numbers_of(rows))), rows)

    def _per_row(self, marked: Mask, rows: Indices) -> Indices:
        lengths = self.cells.row_starts[rows + 1] - self.cells.row_starts[rows]
        counts: Indices = np.add.reduceat(marked, np.cumsum(lengths) - lengths, dtype=np.intp)
        return counts

    @cached_property
    def _has_number(self) -> Mask:
        """One column of numbers settles nearly every row, and only the others are searched."""
        rows = np.arange(self.cells.n_rows)
        found = is_numeric(self.kinds(0, rows))
        likeliest = np.argmax(is_numeric(self.row_kinds(rows.size // 2)))
        found[~found] = is_numeric(self.kinds(int(likeliest), rows[~found]))
        found[~found] = self.numbers_per_row(rows[~found]) > 0
        return found

    @cached_property
    def filled(self) -> Mask:
        filled, rows = self._has_number.copy(), np.flatnonzero(~self._has_number)
        filled[rows] = self._per_row(self.kinds_at(self.numbers_of(rows)) != Kind.EMPTY, rows) > 0
        return filled

    @cached_property
    def blank(self) -> Mask:
        return ~self.filled if self.across else ~self.filled & ~self.skipped

    @cached_property
    def comments(self) -> Mask:
        comments: Mask = self.kinds(0, np.arange(self.cells.n_rows)) == Kind.COMMENT
        return comments

    @cached_property
    def open(self) -> Mask:
        """The rows that may hold data."""
        rows = self.filled & ~self.comments
        start = self.first_row - 1 if self.first_row else self._after_headings(rows)
        rows[:start] = rows[self.last_row or rows.size :] = False
        return rows

    def _after_headings(self, rows: Mask) -> int:
        if not (wanted := self.options.header_rows):
            return 0
        filled = {row: self.filled_columns(row) for row in np.flatnonzero(rows)[:PROBE_ROWS]}
        wide = sum(len(columns) > 1 for columns in filled.values()) * 2 > len(filled)
        counted = [row for row, columns in filled.items() if not (wide and columns == [0])]
        return int(counted[wanted - 1]) + 1 if wanted <= len(counted) else rows.size

    @cached_property
    def numeric(self) -> Mask:
        """The open rows that have a number."""
        return self._has_number & self.open

    def parse(
        self,
        numbers: Indices,
        *,
        whole: bool = False,
        ranked: bool = False,
        progress: Progress = ignore_progress,
    ) -> ParsedColumn:
        """The numbers in some cells, which share one format.

        `whole` cells are counts, and `ranked` ones are observations, which may be censored.
        """
        cells = self.cells
        comma_country = cells.delimiter == "semicolon" or (whole and cells.sheet is not None)
        clues = Clues(whole, comma_country, lambda: self._proven_mark)
        try:
            return self._parse(numbers, self.options.decimal_mark, clues, ranked, progress)
        except AmbiguousInput as question:
            row, column = self.position(numbers[question.index[0]])
            text = core_of(self.cell(row, column), whole, ranked)[1]
            raise self.mark_question(text, row, column) from None

    def mark_question(self, text: str, row: int, column: int) -> AmbiguousInput:
        index = (column, row) if self.across else (row, column)
        return mark_question(text, place=f" in {self.cells.place(row, column)}", index=index)

    def _parse(
        self, numbers: Indices, mark: str | None, clues: Clues, ranked: bool, progress: Progress
    ) -> ParsedColumn:
        missing = self._marked(numbers, self.options.missing)
        below = self._marked(numbers, self.options.below_limit) & ranked
        stored = self._stored(numbers) & ~missing & ~below
        written = np.where(missing | below | stored, -1, numbers)
        chunks = [self.cells.joined(written[i : i + CHUNK]) for i in range(0, written.size, CHUNK)]
        texts = Texts(self.cells, written)
        parsed = parse_joined(texts, chunks, mark, clues, ranked=ranked, progress=progress)
        parsed.values[stored] = np.fromiter(map(float, Texts(self.cells, numbers[stored])), float)
        parsed.values[below], parsed.sides[below] = -np.inf, -1
        return replace(parsed, missing=parsed.missing & ~stored & ~below)

    def is_stored(self, row: int, column: int) -> bool:
        """Whether a workbook held the cell as a number, which then has a decimal point."""
        return bool(self._stored(self.cells.row_starts[row : row + 1] + column)[0])

    def _stored(self, numbers: Indices) -> Mask:
        stored = self.cells.stored_numbers
        return np.zeros(numbers.size, bool) if stored is None else stored[numbers]

    def glance(self, column: int, rows: Indices, *, whole: bool = False) -> Floats:
        """A column's values for judging the layout. It never asks a question."""
        numbers = self.cells.numbers_in(column, rows)
        try:
            parsed = self.parse(numbers, whole=whole, ranked=not whole)
        except AmbiguousInput:
            parsed = self._parse(numbers, "point", Clues(whole), not whole, ignore_progress)
        values = parsed.values.clip(-FAR, FAR)
        np.nextafter(values, values + parsed.sides, out=values)  # <10 comes just before 10
        return values

    @cached_property
    def _proven_mark(self) -> str | None:
        numbers = self.numbers_of(np.flatnonzero(self.numeric)[:PROBE_ROWS])[:_FIRST_CELLS]
        return proven_mark(set(Texts(self.cells, numbers[~self._stored(numbers)])))

    def position(self, number: int) -> tuple[int, int]:
        row = int(np.searchsorted(self.cells.row_starts, number, side="right")) - 1
        return row, int(number - self.cells.row_starts[row])

    def numbers_in_row(self, row: int, columns: Sequence[int]) -> list[str]:
        """The texts of those of the columns that hold a number."""
        wanted = [j for j in columns if j < self.cells.row_length(row)]
        numbers = self.cells.row_starts[row] + np.array(wanted, np.intp)
        return self.cells.texts(numbers[is_numeric(self.kinds_at(numbers))])
