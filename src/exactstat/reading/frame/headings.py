"""The headings above a table's data, and the columns that a user means by a name."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import Doubt, listing, quote, refusal
from exactstat.reading.remarks import HEADING, Remark, Rows, Taken
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.words import folded
from exactstat.text import Flag

_MOST_HEADER_ROWS = 6
_MOST_CAPTIONS = 2  # between the headings and the data
_SEARCHED_ROWS = 50
_Grid = list[list[str]]


@dataclass(frozen=True)
class Headings:
    """`names[j]` is column j's heading or "". `parts[j]` are all of the header cells above it."""

    rows: tuple[int, ...]
    names: tuple[str, ...]
    parts: tuple[tuple[str, ...], ...]
    units: tuple[str, ...]
    word: str = "column"
    has_gap: bool = False  # an empty row parts two of the rows
    width: int = 0  # of the longest of the rows

    @cached_property
    def _uses(self) -> Counter[str]:
        return Counter(self.names)

    def name(self, column: int) -> str:
        """A name for the column's results, which no other column has."""
        name, place = self.names[column], f"{self.word} {column + 1}"
        if not name:
            return place.capitalize()
        return name if self._uses[name] == 1 else f"{name} ({place})"

    def quoted(self, column: int) -> str:
        return quote(self.name(column))

    def says(self, concept: words.Words, column: int) -> bool:
        return concept.within(words.spaced(f"{self.names[column]} {self.units[column]}"))

    def is_just(self, concept: words.Words, column: int) -> bool:
        return any(map(concept.fills, (self.names[column], words.spaced(self.names[column]))))

    def handle(self, column: int) -> str:
        """What to give as an option to mean this column."""
        name, number = self.name(column), str(column + 1)
        unclear = self.names[column] != name
        return number if unclear and self.matches(number) == [column] else name

    def matches(self, wanted: str) -> list[int]:
        """The columns that a name means, by the closest way of naming that finds any."""
        key = folded(wanted)
        for fits in (
            lambda j: wanted == self.names[j],
            lambda j: key == folded(self.name(j)),
            lambda j: key in map(folded, (*self.parts[j], " ".join(self.parts[j]))),
            lambda j: key == re.sub(r" ?[(\[].*[)\]]$", "", folded(self.names[j])),
            lambda j: key == str(j + 1),
        ):
            if key and (found := list(filter(fits, range(len(self.names))))):
                return found
        return []

    def find(self, wanted: str, option: str) -> int:
        found = self.matches(wanted)
        if not found:
            raise self.unknown(wanted, option)
        if len(found) > 1:
            template = "{name} heads {places}; give {flag} one of the numbers"
            places = f"{self.word}s {listing(j + 1 for j in found)}"
            raise refusal(template, Flag(option), name=quote(wanted), places=places)
        return found[0]

    def unknown(self, wanted: str, option: str) -> InputError:
        message = f"there is no {self.word} {quote(wanted)}; {self.choices()}"
        return InputError(message, argument=option)

    def choices(self) -> str:
        if any(self.names):
            return f"the headings are {listing((quote(n) for n in self.names if n), 30)}"
        return f"the table has no headings, and its {self.word}s are 1 to {len(self.names)}"

    def remarks(self) -> Iterator[Remark]:
        yield Rows(list(self.rows), HEADING)
        yield Taken("header_rows", len(self.rows))
        if self.has_gap:
            template = "Headings were gathered from both sides of a gap; {flag} takes the nearest."
            yield Doubt(template, flag=Flag("header_rows", "1"))


def are_years(texts: Sequence[str]) -> bool:
    return bool(texts) and all(map(words.YEAR.fills, texts))


def find_headings(table: Table, first: int, columns: Sequence[int]) -> Headings:
    """The headings of `columns` above row `first`, with merged cells spread over their columns."""
    rows = _header_rows(table, first, columns)
    grid = [_line(table, row) for row in rows]
    if rows and _lacks_corner(table, rows[-1], first):
        grid[-1] = ["", *grid[-1][:-1]]
    grid = _spread(grid, min(columns), max(columns))
    unit_rows = [i for i in range(1, len(grid)) if is_unit_row(grid[i], columns)]
    naming = _naming_rows(grid, unit_rows, columns)
    stacks = list(zip(*grid, strict=True)) or [()] * table.width
    return Headings(
        tuple(rows),
        tuple(_name(stack, naming) for stack in stacks),
        tuple(tuple(filter(None, stack)) for stack in stacks),
        tuple(" ".join([*(stack[i] for i in unit_rows), *stack[-1:]]) for stack in stacks),
        table.column_word,
        bool(rows) and bool(table.blank[rows[0] : rows[-1]].any()),
        int(table.cells.lengths[rows].max(initial=0)),
    )


def _name(stack: Sequence[str], naming: list[int]) -> str:
    chosen = " ".join(dict.fromkeys(stack[i] for i in naming if stack[i]))
    return chosen or next(filter(None, reversed(stack)), "")


def _line(table: Table, row: int) -> list[str]:
    cells = zip(table.cells.row(row), table.row_kinds(row).tolist(), strict=True)
    line = [" ".join(text.split()) if kind else "" for text, kind in cells]
    line[0] = re.sub(r"^# ?(?!of\b)(?=[^\W\d])", "", line[0])
    return line + [""] * (table.width - len(line))


def _header_rows(table: Table, first: int, columns: Sequence[int]) -> list[int]:
    above = _rows_above(table, first, columns)
    used = {*columns} | {*table.filled_columns(first)}.intersection(range(max(columns)))

    def is_caption(row: int) -> bool:
        filled = table.filled_columns(row)
        return (len(used) > 1 and filled == [min(used)]) or filled[-1] < min(used)

    captions = len([*takewhile(is_caption, above)])
    if (wanted := table.options.header_rows) is not None:
        return above[min(captions, max(len(above) - 1, 0)) :][:wanted][::-1]
    if captions > _MOST_CAPTIONS or captions == len(above):
        return []
    rows = [above[captions]]
    if not _may_head(table, rows[0], first, used):
        return []
    for row in above[captions + 1 :][: _MOST_HEADER_ROWS - 1]:
        if is_caption(row) or not _carries_on(table, row, rows, columns):
            break
        rows.append(row)
    return rows[::-1]


def _rows_above(table: Table, first: int, columns: Sequence[int]) -> list[int]:
    """The rows that may be headings, from the nearest up."""
    above = np.flatnonzero(table.filled[:first])
    if table.first_row:
        # The user may be passing over rows of data, which head nothing.
        worded = np.flatnonzero(table.kinds(max(columns), above) >= Kind.QUANTITY)
        if worded.size and not are_years(table.numbers_in_row(above[-1], columns)):
            above = above[: worded[-1] + 1]
    nearest = above[::-1][:_SEARCHED_ROWS].tolist()
    return [row for row in nearest if not folded(table.first_text(row)).startswith("sep=")]


def _may_head(table: Table, row: int, first: int, used: set[int]) -> bool:
    """Spaces split a title too, and a comment heads the columns only if it has a word for each."""
    if table.cells.delimiter == "space" and not _lacks_corner(table, row, first):
        return int(table.cells.lengths[row]) == max(int(table.cells.lengths[first]), max(used) + 1)
    return not table.comments[row] or len(table.filled_columns(row)) >= len(used)


def _carries_on(table: Table, row: int, below: list[int], columns: Sequence[int]) -> bool:
    """Whether a row is more headings. Beyond a gap it must name what the lower rows do not."""
    if table.cells.delimiter == "space" or table.comments[row]:
        return False
    if table.filled[row : below[-1]].all():
        return True
    unnamed = set(columns).difference(*map(table.filled_columns, below))
    return bool(unnamed - {columns[0]}) and unnamed <= set(table.filled_columns(row))


def _lacks_corner(table: Table, row: int, first: int) -> bool:
    """Spaces cannot show the empty heading above a column of labels, and R leaves it out."""
    lengths, rows = table.cells.lengths, np.array([first])
    if table.cells.delimiter != "space":
        rows = table.numeric_rows[:_SEARCHED_ROWS]
        if table.kind(first, lengths[row]) != Kind.NUMBER:  # a last delimiter, or a remark
            return False
    longer = np.all(lengths[rows] == lengths[row] + 1)
    return bool(longer and table.kind(first, 0) >= Kind.BOUND)


def _spread(grid: _Grid, left: int, right: int) -> _Grid:
    """A merged cell reaches as far as the next cell of its own row or of a row above."""
    starts: set[int] = set()
    spread = [line.copy() for line in grid]
    for line in spread[:-1]:
        starts |= {j for j, text in enumerate(line) if text}
        for j in range(left + 1, right + 1):
            line[j] = line[j] if j in starts else line[j - 1]
    return spread


def is_unit_row(line: list[str], columns: Sequence[int]) -> bool:
    cells = {folded(line[j]) for j in columns}
    return sum(map(words.UNIT.fills, cells)) * 2 > len(cells) and not {"m", "f"} <= cells


def _naming_rows(grid: _Grid, unit_rows: list[int], columns: Sequence[int]) -> list[int]:
    """The fewest rows, from the lowest up, that tell the data columns apart."""
    order = [i for i in reversed(range(len(grid))) if i not in unit_rows] + unit_rows
    varied = [i for i in order if len({grid[i][j] for j in columns} - {""}) > 1]
    for size in range(1, len(varied)):
        if len({tuple(grid[i][j] for i in varied[:size]) for j in columns}) == len(columns):
            return sorted(varied[:size])
    return sorted(varied) or sorted(order, key=lambda i: -sum(map(bool, grid[i])))[:1]
