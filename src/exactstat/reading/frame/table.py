"""A table's cells as numbers, under the flags and what its other cells show."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from exactstat.checks import Floats
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.frame.survey import FIRST_CELLS, PROBE_ROWS, Survey, marked
from exactstat.reading.messages import AmbiguousInput
from exactstat.reading.syntax.columns import ParsedColumn, parse_column
from exactstat.reading.syntax.marks import Clues, proven_mark
from exactstat.reading.syntax.numerals import core_of, mark_question
from exactstat.reading.syntax.texts import Indices, Mask, Texts

FAR = 1e100  # a glance sees nothing larger, so that its sums and products are finite


@dataclass(frozen=True, eq=False)
class Table(Survey):
    def parse(
        self,
        texts: Texts,
        *,
        whole: bool = False,
        ranked: bool = False,
        progress: Progress = ignore_progress,
    ) -> ParsedColumn:
        """`whole` cells are counts, and `ranked` ones are observations, which may be censored."""
        try:
            return self._parse(texts, self.options.decimal_mark, whole, ranked, progress)
        except AmbiguousInput as question:
            row, column = self.cells.position(texts.numbers[question.index[0]])
            text = core_of(self.cell(row, column), whole, ranked)[1]
            raise self.mark_question(text, row, column) from None

    def mark_question(self, text: str, row: int, column: int) -> AmbiguousInput:
        place, index = self.cells.place(row, column), self.cells.index(row, column)
        return mark_question(text, place=f" in {place}", index=index)

    def _parse(
        self, texts: Texts, mark: str | None, whole: bool, ranked: bool, progress: Progress
    ) -> ParsedColumn:
        cells = self.cells
        comma_country = cells.delimiter == "semicolon" or (whole and cells.sheet is not None)
        clues = Clues(whole, comma_country, lambda: self._proven_mark)
        missing = marked(texts, self.options.missing)
        below = marked(texts, self.options.below_limit * ranked)
        stored = self.stored(texts.numbers) & ~missing & ~below
        apart = missing | below | stored
        written = cells.at(np.where(apart, -1, texts.numbers)) if apart.any() else texts
        parsed = parse_column(written, mark, clues, ranked=ranked, progress=progress)
        parsed.values[stored] = np.fromiter(map(float, texts.only(stored)), float)
        parsed.values[below], parsed.sides[below] = -np.inf, -1
        return replace(parsed, missing=parsed.missing & ~stored & ~below)

    def stored(self, numbers: Indices) -> Mask:
        """Which cells a workbook held as numbers, which then have a decimal point."""
        stored = self.cells.stored_numbers
        return np.zeros(numbers.size, bool) if stored is None else stored[numbers]

    def glance(self, column: int, rows: Indices, *, whole: bool = False) -> Floats:
        """A column's values for judging the layout. It never asks a question."""
        if (key := (column, rows.tobytes(), whole)) not in self._glances:
            self._glances[key] = self._glance(self.cells.column(column, rows), whole)
        return self._glances[key]

    @cached_property
    def _glances(self) -> dict[tuple[int, bytes, bool], Floats]:
        return {}

    def _glance(self, texts: Texts, whole: bool) -> Floats:
        try:
            parsed = self.parse(texts, whole=whole, ranked=not whole)
        except AmbiguousInput:
            parsed = self._parse(texts, "point", whole, not whole, ignore_progress)
        values = parsed.values.clip(-FAR, FAR)
        np.nextafter(values, values + parsed.sides, out=values)  # <10 comes just before 10
        values.flags.writeable = False
        return values

    @cached_property
    def _proven_mark(self) -> str | None:
        numbers = self.numbers_of(self.numeric_rows[:PROBE_ROWS])[:FIRST_CELLS]
        return proven_mark(set(self.cells.at(numbers[~self.stored(numbers)])))
