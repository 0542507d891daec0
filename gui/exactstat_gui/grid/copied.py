"""Cells that were copied in the grid, and so go back into it exactly as they were."""

from dataclasses import dataclass
from functools import cached_property

from exactstat.export.spreadsheet import delimited
from exactstat.sheets.sheet import Sheet


@dataclass(frozen=True)
class Copied:
    sheet: Sheet
    rows: range
    columns: range

    @cached_property
    def text(self) -> str:
        """What other programs get, with no cell that a spreadsheet would run."""
        block = ([self.sheet.text(row, column) for column in self.columns] for row in self.rows)
        return "".join(delimited(block, "\t"))

    def is_in(self, clipboard: str) -> bool:
        return clipboard.splitlines() == self.text.splitlines()  # systems change the line ends

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.columns)

    def pasted(self, sheet: Sheet, top: int, left: int, fixed: int) -> Sheet:
        source, sheet = (
            self.sheet.widened(self.columns.stop),
            sheet.widened(left + len(self.columns)),
        )
        for index, column in enumerate(self.columns, left):
            cells = source.columns[column].cells(self.rows.start, self.rows.stop)
            cells += [None] * (len(self.rows) - len(cells))
            sheet = sheet.with_column(index, sheet.columns[index].with_copied(top, cells))
        return sheet
