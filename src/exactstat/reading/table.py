"""The reader's view of a table while it works: what is in play, and what it has decided."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress, portion
from exactstat.reading.cells import Cells, Indices, Mask, Texts
from exactstat.reading.cells.limits import MAX_COLUMNS
from exactstat.reading.columns import Context, ParsedColumn, parse_column, proven_mark
from exactstat.reading.kinds import ANNOTATED, Kind, Kinds
from exactstat.reading.messages import AmbiguousInput, listing, quote
from exactstat.reading.numerals import mark_question, scan
from exactstat.reading.options import ReadOptions
from exactstat.reading.roles import BLANK, Role, Roles, aside
from exactstat.reading.words import plain

PROBE_ROWS = 1000


def is_text(kinds: Kinds) -> Mask:
    return kinds >= Kind.TEXT


def is_numeric(kinds: Kinds) -> Mask:
    return (kinds >= Kind.NUMBER) & (kinds <= Kind.QUANTITY)


def probe(rows: Indices) -> Indices:
    """Enough of the rows to judge a column by: the first ones, and some from all over."""
    if rows.size <= 2 * PROBE_ROWS:
        return rows
    return np.concatenate([rows[:PROBE_ROWS], rows[PROBE_ROWS :: rows.size // PROBE_ROWS]])


class Table:
    """A table whose data run down. If they ran `across`, rows and columns have been swapped."""

    def __init__(
        self,
        cells: Cells,
        options: ReadOptions,
        across: bool = False,
        progress: Progress = ignore_progress,
    ) -> None:
        self.options = options
        self.across = across
        self._progress = progress
        self._reporting: Progress = ignore_progress
        self.cells = cells.transposed() if across else cells
        self.notes: list[str] = [*cells.origin.warnings, *cells.origin.notes]
        self.taken: dict[str, Any] = {"direction": "across" if across else "down"}
        self.marks: set[str] = set()
        self.row_roles = Roles(self.cells.n_rows)
        self.column_roles = Roles(self.cells.n_columns)
        self._kinds = self._visible_kinds(cells)
        starts = self.cells.row_starts[:-1]
        self.filled: Mask = np.logical_or.reduceat(self._kinds != Kind.EMPTY, starts)
        self.numeric: Mask = np.logical_or.reduceat(is_numeric(self._kinds), starts)
        self.blank: Mask = ~self.filled
        self.row_roles.set(self.blank, BLANK)
        skipped = [row - 1 for row in options.skip_rows if row <= cells.n_rows]
        (self.column_roles if across else self.row_roles).set(skipped, aside("skipped"))
        if not across:
            self.blank[skipped] = False
        # The rows that may hold data.
        self.open: Mask = self.filled & (self._kinds[starts] != Kind.COMMENT)
        self.row_roles.set(self.filled & ~self.open, aside("comment"))
        self.start_given = options.header_rows is not None or (
            options.first_row is not None and not across
        )
        self.open[: self._earliest_row()] = False
        if options.last_row and not across:
            self.open[options.last_row :] = False
        self.numeric &= self.open

    def _visible_kinds(self, original: Cells) -> Kinds:
        options, kinds = self.options, self.cells.kinds
        hidden = [row - 1 for row in options.skip_rows if row <= original.n_rows]
        if self.across:
            hidden += range(min((options.first_row or 1) - 1, original.n_rows))
            hidden += range(options.last_row or original.n_rows, original.n_rows)
        if hidden or options.missing:
            kinds = kinds.copy()
        starts = self.cells.row_starts
        for row in hidden:
            where = starts[:-1] + row if self.across else slice(starts[row], starts[row + 1])
            kinds[where] = Kind.EMPTY
        if options.missing:
            marks = {mark.strip() for mark in options.missing}
            texts = Texts(self.cells, np.arange(kinds.size - 1))
            marked = np.fromiter((text in marks for text in texts), bool, len(texts))
            kinds[:-1][marked & (kinds[:-1] != Kind.EMPTY)] = Kind.MISSING
        return kinds

    def _earliest_row(self) -> int:
        if self.options.first_row and not self.across:
            return self.options.first_row - 1
        left = self.options.header_rows or 0
        rows = np.flatnonzero(self.open)[:PROBE_ROWS].tolist() if left else []
        wide = sum(len(self.filled_columns(row)) > 1 for row in rows) * 2 > len(rows)
        for row in rows:
            left -= not wide or self.filled_columns(row) != [0]  # titles are not counted
            if not left:
                return int(row) + 1
        return self.cells.n_rows if left else 0

    @cached_property
    def numbers_per_row(self) -> Indices:
        numeric = is_numeric(self._kinds)
        counts: Indices = np.add.reduceat(numeric, self.cells.row_starts[:-1], dtype=np.intp)
        return counts

    def cell(self, row: int, column: int) -> str:
        return self.cells.cell(row, column) if self.kind(row, column) != Kind.EMPTY else ""

    def kind(self, row: int, column: int) -> int:
        kinds = self.row_kinds(row)
        return int(kinds[column]) if column < kinds.size else Kind.EMPTY

    def is_stored_number(self, row: int, column: int) -> bool:
        stored = self.cells.stored_numbers
        return stored is not None and bool(stored[self.cells.row_starts[row] + column])

    def row_kinds(self, row: int) -> Kinds:
        return self._kinds[self.cells.row_starts[row] : self.cells.row_starts[row + 1]]

    def filled_columns(self, row: int) -> list[int]:
        return [int(column) for column in np.flatnonzero(self.row_kinds(row)[:MAX_COLUMNS])]

    def kinds(self, column: int, rows: Indices) -> Kinds:
        return self._kinds[self.cells.numbers_in(column, rows)]

    def kinds_at(self, numbers: Indices) -> Kinds:
        return self._kinds[numbers]

    def texts(self, column: int, rows: Indices) -> Texts:
        return Texts(self.cells, self.cells.numbers_in(column, rows))

    def parse(
        self, column: int, rows: Indices, *, whole: bool = False, every_problem: bool = False
    ) -> ParsedColumn:
        return self.parse_cells(self.cells.numbers_in(column, rows), whole, every_problem)

    def parse_cells(
        self, numbers: Indices, whole: bool = False, every_problem: bool = False
    ) -> ParsedColumn:
        """The numbers in some cells, which share one format. `whole` cells are counts."""
        stored = self.cells.stored_numbers
        hidden = self._kinds[numbers] != self.cells.kinds[numbers]
        if self.options.missing:
            numbers = np.where(hidden, -1, numbers)
        if stored is None or not stored[numbers].any():
            return self._parse_text(numbers, whole, every_problem)
        exact = stored[numbers]
        parsed = self._parse_text(np.where(exact, -1, numbers), whole, every_problem)
        parsed.values[exact] = np.fromiter(map(float, Texts(self.cells, numbers[exact])), float)
        parsed.missing[exact] = False
        return parsed

    def _parse_text(self, numbers: Indices, whole: bool, every_problem: bool) -> ParsedColumn:
        texts: Texts | list[str] = Texts(self.cells, numbers)
        if whole and any(ANNOTATED.fullmatch(plain(t)) for t in texts[:PROBE_ROWS]):
            texts = [(m[1] if (m := ANNOTATED.fullmatch(plain(t))) else t) for t in texts]
        context = Context(
            whole=whole,
            comma_country=self.cells.delimiter == "semicolon" or (whole and bool(self.cells.sheet)),
            neighbours=lambda: self._proven_mark,
            most_problems=np.inf if every_problem else 1,
        )
        try:
            return parse_column(
                texts, self.options.decimal_mark, context=context, progress=self._reporting
            )
        except AmbiguousInput as question:
            row, column = self.position(int(numbers[question.index[0]]))
            place = f" in {self.place(row, column)}"
            text = texts[question.index[0]]
            raise mark_question(text, place=place, index=self.index(row, column)) from None

    @contextmanager
    def step(self, index: int, count: int) -> Iterator[None]:
        """Report the parsing done inside as one of `count` equal steps."""
        self._reporting = portion(self._progress, index, count)
        try:
            yield
        finally:
            self._reporting = ignore_progress

    def adopt(self, parsed: ParsedColumn) -> list[str]:
        """Record the format of a column that is used, and give its notes."""
        if parsed.decimal_mark:
            self.marks.add(parsed.decimal_mark)
        numeral = scan(parsed.guessed)
        if not numeral or not parsed.decimal_mark:
            return []
        other = "point" if parsed.decimal_mark == "comma" else "comma"
        return [
            f"{quote(parsed.guessed)} was read as {numeral.value(parsed.decimal_mark):.15g}; "
            f"--decimal-mark {other} reads it as {numeral.value(other):.15g}."
        ]

    def glance(self, column: int, rows: Indices) -> Floats:
        """A column's values for judging the layout. It never asks a question."""
        numbers = self.cells.numbers_in(column, rows)
        try:
            return self.parse_cells(numbers).values
        except AmbiguousInput:
            return parse_column(Texts(self.cells, numbers), "point").values

    @cached_property
    def _proven_mark(self) -> str | None:
        rows = np.flatnonzero(self.numeric)[:200].tolist()
        stored, starts = self.cells.stored_numbers, self.cells.row_starts
        numbers = np.array([starts[r] + c for r in rows for c in self.filled_columns(r)[:50]], int)
        if stored is not None:
            numbers = numbers[~stored[numbers]]
        return proven_mark(Texts(self.cells, numbers))

    def position(self, number: int) -> tuple[int, int]:
        row = int(np.searchsorted(self.cells.row_starts, number, side="right")) - 1
        return row, number - int(self.cells.row_starts[row])

    def index(self, row: int, column: int) -> tuple[int, int]:
        """Where a cell is in the user's table."""
        return (int(column), int(row)) if self.across else (int(row), int(column))

    def place(self, row: int, column: int) -> str:
        row, column = self.index(row, column)
        return f"row {row + 1}, column {column + 1}"

    def error(self, row: int, column: int, problem: str) -> InputError:
        return InputError(f"{self.place(row, column)}: {problem}", index=self.index(row, column))

    @property
    def row_word(self) -> str:
        return "column" if self.across else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.across else "column"

    def first_text(self, row: int) -> str:
        return next((self.cell(row, column) for column in self.filled_columns(row)), "")

    def is_numbered_sentence(self, row: int) -> bool:
        texts = [self.cell(row, column) for column in self.filled_columns(row)[:2]]
        return len(texts) == 2 and len(texts[0]) < 3 and texts[1].count(" ") > 2

    def finish(self, first: int, last: int) -> None:
        """Give roles to the rows around the data, and report those that had numbers."""
        unclaimed = self.row_roles.unset()
        unclaimed[first : last + 1] = False
        dropped = np.flatnonzero(unclaimed & self.numeric)
        self.row_roles.set(np.flatnonzero(unclaimed[:first]), aside("title"))
        unclaimed[:first] = False
        self.row_roles.set(unclaimed, aside("footnote"))
        outside = []
        for row in dropped[:200].tolist():
            if row > last and Kind.SUMMARY in self.row_kinds(row)[:3]:
                self.row_roles.set([row], aside("summary"))
            if not self.is_numbered_sentence(row):
                outside.append(f"{row + 1} ({quote(self.first_text(row), 20)})")
        if outside:
            self.notes.append(
                f"Set aside, outside the table: {self.row_word} {listing(outside, 4)}."
            )
        if not self.across:
            self.taken |= {"first_row": int(first) + 1, "last_row": int(last) + 1}

    def settled(self) -> ReadOptions:
        origin = self.cells.origin
        taken = self.taken.copy()
        taken.update(encoding=origin.encoding, delimiter=origin.delimiter)
        if len(self.marks) == 1:
            taken["decimal_mark"] = next(iter(self.marks))
        return replace(self.options, sheet=origin.sheet, **taken)

    def use_column(self, column: int, text: str) -> None:
        self.column_roles.set([column], Role(text, used=True))
