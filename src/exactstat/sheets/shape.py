"""How an analysis keeps its data in a sheet, and reads them back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from exactstat.sheets.sheet import Column, Sheet


@dataclass(frozen=True)
class Shape:
    field: str  # of the request
    read: Callable[[Sheet, Mapping[str, str]], Any]  # takes the settings too
    write: Callable[[Any], Sheet]
    size: Callable[[Any], int]  # how many values the data hold
    hint: str
    fixed: int = 0  # leading columns that are not groups, and cannot be removed or renamed
    rows_of_counts: bool = False  # the columns are fields, not groups
    settings: tuple[str, ...] = ()  # those that say how the sheet is read, which an import sets
    advice: str = ""  # what to try when many cells cannot be read

    def emptied(self, sheet: Sheet) -> Sheet:
        """The sheet with no cells, and no groups but a first."""
        blank = tuple(Column(column.name) for column in sheet.columns)
        if self.rows_of_counts:
            return Sheet(blank).widened(1)
        return Sheet(blank[: self.fixed]).widened(self.fixed + 1)
