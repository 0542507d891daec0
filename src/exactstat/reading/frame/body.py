"""The block of data in a table whose rows are records, apart from titles and footnotes."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells.limits import MAX_COLUMNS, check_limit
from exactstat.reading.frame.ends import Ends
from exactstat.reading.frame.headings import Headings, find_headings
from exactstat.reading.frame.survey import among, probe
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import listing, quote
from exactstat.reading.remarks import Remark
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric
from exactstat.reading.syntax.numerals import bound, scan
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag, Message

NO_ROWS = "there are no rows of data to read"
_MOST_SIDE_FIGURES = 20
_SHARED_UNIT = 0.6  # of a column's cells, if they are measurements


@dataclass(frozen=True, eq=False)
class Body:
    rows: Indices
    columns: list[int]  # those that hold numbers
    headings: Headings
    remarks: tuple[Remark, ...] = ()


def find_body(table: Table) -> Body:
    check_limit(table.width, MAX_COLUMNS, "the table", f"{table.column_word}s")
    rows, columns = table.open, numeric_columns(table, table.numeric_rows)
    if not columns:
        rows = rows[1:]
        if not rows.size:
            raise no_numbers(table)
        return Body(rows, [], find_headings(table, int(rows[0]), range(table.width)))
    ends = Ends(table, columns)
    start, remarks = (0, ()) if table.first_row else ends.start()
    rows = rows[start : max(rows.size if table.last_row else ends.stop(start), start + 1)]
    columns = numeric_columns(table, rows) or columns
    return Body(rows, columns, find_headings(table, int(rows[0]), columns), remarks)


def no_numbers(table: Table) -> InputError:
    shown = listing(quote(table.first_text(row), 25) for row in table.open[:3])
    if table.open.size < 2:
        lone = f"no numbers were found; the only row begins {shown}"
        return InputError(lone if shown else NO_ROWS)
    template = "no numbers were found; the rows begin {shown}; check {flag}"
    return InputError(Message(template, shown=shown, flag=Flag("delimiter")))


def numeric_columns(table: Table, rows: Indices) -> list[int]:
    """The columns that are mostly numbers, in the rows that have any."""
    rows = probe(among(rows, table.numeric))
    columns: list[int] = []
    for column, kinds in enumerate(table.kinds_in(range(table.width), rows)):
        numbers = is_numeric(kinds)
        if not _are_measures(table.texts(column, rows[kinds == Kind.QUANTITY])):
            numbers &= kinds != Kind.QUANTITY
        others = (kinds >= Kind.QUANTITY) & (kinds != Kind.SUMMARY) & ~numbers
        if numbers.any() and np.all(kinds[numbers] == Kind.BOUND):
            limits = not others.any() and _are_limits({*table.texts(column, rows[numbers])})
            numbers &= limits or table.width == 1
        few = columns and numbers.sum() < min(rows.size, _MOST_SIDE_FIGURES)
        beside = few and _name_figures(table.texts(column - 1, rows[numbers]))
        columns += [column] if numbers.sum() >= max(others.sum(), 1) and not beside else []
    return columns


def _are_measures(texts: list[str]) -> bool:
    """Whether texts such as "5 kg" are measurements, and not codes such as "1 Male"."""
    units = Counter(numeral.unit[:3] for numeral in filter(None, map(scan, texts)))
    commonest = max(units.values(), default=0)
    return len(set(texts)) > len(units) and commonest > _SHARED_UNIT * len(texts)


def _are_limits(texts: set[str]) -> bool:
    """Alone, "<65" and "≥65" name groups, and "<LOD" is a remark on another column."""
    bounds = [found for text in texts if (found := bound(text)) and found[1]]
    return len({side for side, _ in bounds}) == 1


def _name_figures(labels: list[str]) -> bool:
    """Whether these are "Mean", "SD" and so on, for figures worked out beside the data."""
    return sum(map(words.FIGURES.within, labels)) * 3 >= len(set(labels)) == len(labels)
