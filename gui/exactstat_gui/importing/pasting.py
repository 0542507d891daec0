"""What the clipboard's text is to the grid: a block of cells, or a table for the reader."""

from dataclasses import dataclass

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import split_block
from exactstat.reading.frame.headings import are_years
from exactstat.reading.syntax.numerals import parse_number
from exactstat.sheets.sheet import Sheet

_CELLS_SAMPLED = 2000


@dataclass(frozen=True)
class Block:
    columns: list[list[str]]

    @classmethod
    def of(cls, text: str) -> "Block":
        """Tab-separated lines, as spreadsheets copy them."""
        cells = split_block(text.rstrip("\r\n"))
        rows = np.arange(cells.n_rows)
        return cls([[*cells.column(j, rows)] for j in range(cells.n_columns)])

    @property
    def size(self) -> int:
        return sum(map(len, self.columns))

    @property
    def has_words(self) -> bool:
        """Whether it holds more than numbers, going by its first and last rows."""
        ends = (c[:_CELLS_SAMPLED] + c[_CELLS_SAMPLED:][-20:] for c in self.columns)
        return not all(_is_number(cell) for cells in ends for cell in cells if cell.strip())

    @property
    def is_headed_by_years(self) -> bool:
        first, *rest = zip(*(column[:3] for column in self.columns), strict=True)
        return are_years(first) and len(first) > 1 and bool(rest) and not are_years(rest[0])

    @property
    def has_headings(self) -> bool:
        first = [column[0] for column in self.columns]
        below = Block([column[1:] for column in self.columns])
        has_rows = bool(below.columns and below.columns[0])
        return has_rows and all(first) and not any(map(_is_number, first)) and not below.has_words

    def pasted(self, sheet: Sheet, top: int, left: int, fixed: int) -> Sheet:
        if top or not self.has_headings:
            return sheet.with_cells(top, left, self.columns)
        return self.pasted_with_headings(sheet, left, fixed)

    def pasted_with_headings(self, sheet: Sheet, left: int, fixed: int) -> Sheet:
        sheet = sheet.with_cells(0, left, [column[1:] for column in self.columns])
        for index, column in enumerate(self.columns, left):
            if index >= fixed:
                sheet = sheet.renamed(index, column[0])
        return sheet


def _is_number(text: str) -> bool:
    try:
        parse_number(text)
    except InputError:
        return False
    return True
