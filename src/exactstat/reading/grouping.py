"""The groups that one or more columns of names divide rows into."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from exactstat.reading.body import Body
from exactstat.reading.cells import Indices
from exactstat.reading.cells.limits import MAX_GROUPS, check_limit
from exactstat.reading.roles import HEADING
from exactstat.reading.table import Table, is_text
from exactstat.reading.words import folded

UNNAMED = "(no group)"


@dataclass(frozen=True, eq=False)
class Levels:
    """Row i is in the group `names[codes[i]]`. Names are in order of first appearance."""

    names: tuple[str, ...]
    codes: Indices
    wanted: tuple[int, ...]

    def members(self) -> Iterator[tuple[str, Indices]]:
        order = np.argsort(self.codes, kind="stable")
        starts = np.append(0, np.cumsum(np.bincount(self.codes, minlength=len(self.names))))
        for code in self.wanted:
            yield self.names[code], order[starts[code] : starts[code + 1]]

    def only(self, names: Sequence[str]) -> "Levels | None":
        """Just the named groups, or None if one of them does not exist."""
        known = {folded(name): code for code, name in enumerate(self.names)}
        known |= {name: code for code, name in enumerate(self.names)}
        codes = [known.get(name, known.get(folded(name), -1)) for name in names]
        return None if -1 in codes else replace(self, wanted=tuple(dict.fromkeys(codes)))


def levels_of(table: Table, columns: Sequence[int], rows: Indices) -> Levels:
    known: dict[tuple[str, ...], int] = {}

    def code(key: tuple[str, ...]) -> int:
        if key not in known:
            check_limit(len(known) + 1, MAX_GROUPS, "the grouping column", "groups")
            known[key] = len(known)
        return known[key]

    keys = zip(*(names_in(table, column, rows) for column in columns), strict=True)
    codes = np.fromiter(map(code, keys), np.intp, rows.size)
    names = tuple(" ".join(key).strip() or UNNAMED for key in known)
    return Levels(names, codes, tuple(range(len(names))))


def names_in(table: Table, column: int, rows: Indices) -> Iterator[str]:
    """A column's names. Where most cells are empty, a name stands for the rows below it too."""
    merged = np.mean(table.kinds(column, rows) == 0) > 0.4
    last = ""
    if merged and not table.cell(int(rows[0]), column):
        last = table.cell(int(rows[0]) - 1, column) if rows[0] else ""
    for text in table.texts(column, rows):
        last = text or last if merged else text
        yield last


def stacked_samples(table: Table, body: Body) -> tuple[Body, Levels | None]:
    """Samples one under another in one column, each with its name after an empty line."""
    rows, column = body.rows, body.columns[0]
    if len(body.columns) > 1 or not body.headings.names[column]:
        return body, None
    worded = np.flatnonzero(is_text(table.kinds(column, rows)))
    if not 0 < worded.size < MAX_GROUPS or worded[0] == 0 or worded[-1] == rows.size - 1:
        return body, None
    if not np.all(table.blank[rows[worded] - 1] & ~table.blank[rows[worded] + 1]):
        return body, None
    names = (body.headings.names[column], *table.texts(column, rows[worded]))
    codes = np.delete(np.searchsorted(worded, np.arange(rows.size)), worded)
    table.row_roles.set(rows[worded], HEADING)
    return replace(body, rows=np.delete(rows, worded)), Levels(names, codes, (*range(len(names)),))
