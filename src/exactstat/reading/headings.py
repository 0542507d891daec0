"""The headings above a table's data, and the columns that a user means by a name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exactstat.errors import InputError
from exactstat.reading import words
from exactstat.reading.cells import Indices
from exactstat.reading.kinds import Kind
from exactstat.reading.messages import listing, quote
from exactstat.reading.options import flag
from exactstat.reading.roles import HEADING
from exactstat.reading.table import Table

_MOST_HEADER_ROWS = 6
_UNIT = re.compile(
    r"[(\[].*[)\]]|[kmcµμ]?[gmls](?:/\w+)?|°?[cf]|ppm|ppb|mmhg|min|years?|days?|[-%$€£]"
)


@dataclass(frozen=True)
class Headings:
    """`names[j]` is column j's heading or "". `parts[j]` are all of the header cells above it."""

    rows: tuple[int, ...]
    names: tuple[str, ...]
    parts: tuple[tuple[str, ...], ...]
    units: tuple[str, ...]
    word: str = "column"

    def name(self, column: int) -> str:
        """A name for the column's results, which no other column has."""
        name = self.names[column]
        if name and self.names.count(name) == 1:
            return name
        place = f"{self.word} {column + 1}"
        return f"{name} ({place})" if name else place.capitalize()

    def says(self, pattern: re.Pattern[str], column: int) -> bool:
        return words.says(pattern, f"{self.names[column]} {self.units[column]}")

    def is_just(self, pattern: re.Pattern[str], column: int) -> bool:
        return words.is_just(pattern, self.names[column])

    def handle(self, column: int) -> str:
        """What to give as an option to mean this column."""
        name = self.name(column)
        number = str(column + 1)
        return number if self.names[column] != name and self.matches(number) == [column] else name

    def matches(self, wanted: str) -> list[int]:
        columns = range(len(self.names))
        key = words.folded(wanted)
        for found in (
            [j for j in columns if wanted == self.names[j] != ""],
            [j for j in columns if key == words.folded(self.name(j))],
            [j for j in columns if key and key in _spellings(self.parts[j])],
            [j for j in columns if key and key == _without_unit(self.names[j])],
            [j for j in columns if key == str(j + 1)],
        ):
            if found:
                return found
        return []

    def find(self, wanted: str, option: str) -> int:
        found = self.matches(wanted)
        if len(found) == 1:
            return found[0]
        if not found:
            raise self.unknown(wanted, option)
        places = listing(j + 1 for j in found)
        raise InputError(
            f"{quote(wanted)} heads {self.word}s {places}; give {flag(option)} one of the numbers",
            argument=option,
        )

    def unknown(self, wanted: str, option: str) -> InputError:
        message = f"there is no {self.word} {quote(wanted)}; {self.choices()}"
        return InputError(message, argument=option)

    def choices(self) -> str:
        if any(self.names):
            return f"the headings are {listing((quote(n) for n in self.names if n), 30)}"
        return f"the table has no headings, and its {self.word}s are 1 to {len(self.names)}"


def _spellings(parts: Sequence[str]) -> set[str]:
    return {words.folded(text) for text in (*parts, " ".join(parts))}


def _without_unit(name: str) -> str:
    return re.sub(r" ?[(\[].*[)\]]$", "", words.folded(name))


def are_years(texts: Sequence[str]) -> bool:
    return bool(texts) and all(re.fullmatch(r"(?:19|20)\d\d年?", words.plain(t)) for t in texts)


def find_headings(table: Table, first: int, data_columns: Sequence[int]) -> Headings:
    """The headings above row `first`, with merged cells spread over their columns."""
    width = table.cells.n_columns
    rows = _header_rows(table, first, data_columns)
    grid = [[_heading_text(table.cell(row, j)) for j in range(width)] for row in rows]
    if rows and _lacks_corner(table, rows[-1], first):
        grid[-1] = ["", *grid[-1][:-1]]
    if rows:
        _spread_merged_cells(grid, min(data_columns, default=0), max(data_columns, default=0))
    unit_rows = [i for i in range(1, len(grid)) if _is_unit_row(grid[i], data_columns)]
    chosen = _naming_rows(grid, unit_rows, data_columns)
    names, parts = [], []
    for j in range(width):
        cells = tuple(line[j] for line in grid if line[j])
        name = " ".join(dict.fromkeys(grid[i][j] for i in chosen if grid[i][j]))
        names.append(name or (cells[-1] if cells else ""))
        parts.append(cells)
    units = [
        " ".join(grid[i][j] for i in {*unit_rows, len(grid) - 1} if grid) for j in range(width)
    ]
    return Headings(tuple(rows), tuple(names), tuple(parts), tuple(units), table.column_word)


def adopt_headings(table: Table, headings: Headings) -> None:
    table.row_roles.set(list(headings.rows), HEADING)
    table.taken["header_rows"] = len(headings.rows)


def spilled_rows(table: Table, headings: Headings, rows: Indices) -> Indices:
    """Positions of the rows that an unquoted 1,234 or 1,5 has made longer than the headings."""
    width = max(map(table.cells.row_length, headings.rows), default=0)
    if table.cells.delimiter != "comma" or table.across or width < 2:
        return rows[:0]
    return np.flatnonzero(table.kinds(width, rows) == Kind.NUMBER)


def refuse_spilled_rows(table: Table, headings: Headings, rows: Indices) -> None:
    for row in rows[spilled_rows(table, headings, rows)[:1]].tolist():
        column = max(map(table.cells.row_length, headings.rows))
        raise table.error(
            row,
            column,
            f"{quote(table.cell(row, column))} has no heading; if a comma in a number made an "
            "extra cell, put the number in quotation marks",
        )


def _heading_text(cell: str) -> str:
    return re.sub(r"^# ?(?!of\b)(?=[^\W\d])", "", " ".join(cell.split()))


def _header_rows(table: Table, first: int, data_columns: Sequence[int]) -> list[int]:
    above = np.flatnonzero(table.filled[:first])[::-1][:50].tolist()
    if table.options.first_row and table.options.header_rows is None:
        # The user may be passing over rows of data, which head nothing.
        worded = np.flatnonzero(table.filled[:first])
        worded = worded[table.kinds(max(data_columns, default=0), worded) >= Kind.QUANTITY]
        if worded.size and not are_years([table.cell(above[0], j) for j in data_columns]):
            above = np.flatnonzero(table.filled[: worded[-1] + 1])[::-1][:50].tolist()
    above = [row for row in above if not table.first_text(row).lower().startswith("sep=")]
    used = table.filled_columns(first) if first < table.cells.n_rows else []
    used = [j for j in used if j <= max(data_columns, default=0)]
    left = min([*used, *data_columns], default=0)
    wide = len({*used, *data_columns}) > 1
    wanted = table.options.header_rows
    rows: list[int] = []
    sections: list[int] = []
    for row in above:
        filled = table.filled_columns(row)
        lone = wide and filled == [left]
        if wanted is not None:
            if len(rows) < wanted and not (lone and not rows and row != above[-1]):
                rows.append(row)
            continue
        spaced = table.cells.delimiter == "space"
        length = table.cells.row_length(row)
        if _lacks_corner(table, row, first) and not rows:
            return [row]
        if spaced and length != max(
            table.cells.row_length(first), max(data_columns, default=0) + 1
        ):
            break
        if table.kind(row, 0) == Kind.COMMENT and (rows or len(filled) < len(used)):
            break
        if rows and (lone or spaced or any(not table.filled[r] for r in range(row, rows[-1]))):
            break
        if lone or not any(j >= left for j in filled):
            sections.append(row)
            if len(sections) > 2:
                break
        elif len(rows) < _MOST_HEADER_ROWS:
            rows.append(row)
    return rows[::-1]


def _lacks_corner(table: Table, row: int, first: int) -> bool:
    """Spaces cannot show the empty heading above a column of labels."""
    if table.cells.delimiter != "space" or table.across or table.kind(first, 0) < Kind.TEXT:
        return False
    return 1 < table.cells.row_length(row) == table.cells.row_length(first) - 1


def _spread_merged_cells(grid: list[list[str]], left: int, right: int) -> None:
    starts: set[int] = set()
    for line in grid[:-1]:
        own = {j for j, text in enumerate(line) if text}
        for j in range(left + 1, right + 1):
            if not line[j] and j not in starts:
                line[j] = line[j - 1]
        starts |= own


def _is_unit_row(line: list[str], columns: Sequence[int]) -> bool:
    cells = [words.folded(line[j]) for j in columns if line[j]]
    return all(map(_UNIT.fullmatch, cells)) and not {"m", "f"} <= set(cells)


def _naming_rows(grid: list[list[str]], unit_rows: list[int], columns: Sequence[int]) -> list[int]:
    """The fewest rows, from the lowest up, that tell the data columns apart."""
    order = [i for i in reversed(range(len(grid))) if i not in unit_rows] + unit_rows
    varied = [i for i in order if len({grid[i][j] for j in columns} - {""}) > 1]
    if not varied:
        return sorted(order, key=lambda i: -sum(map(bool, grid[i])))[:1]
    chosen: list[int] = []
    for i in varied:
        chosen.append(i)
        names = {tuple(grid[k][j] for k in chosen) for j in columns}
        if len(names) == len(columns):
            break
    return sorted(chosen)
