"""The groups of a frequency table in which the same bins come several times."""

import re
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from exactstat.reading import words
from exactstat.reading.axes import Axis
from exactstat.reading.cells import Indices
from exactstat.reading.cells.limits import MAX_GROUPS
from exactstat.reading.grouping import levels_of, names_in
from exactstat.reading.headings import Headings
from exactstat.reading.kinds import Kind
from exactstat.reading.options import NO_GROUPS
from exactstat.reading.table import Table


@dataclass(frozen=True, eq=False)
class Block:
    name: str
    entries: Indices  # positions in the axis
    margins: list[int]  # rows
    heading_row: int | None = None  # where the block has headings of its own


def find_blocks(
    table: Table, axis: Axis, headings: Headings, margins: Indices, numeric: list[int]
) -> tuple[list[Block], list[int]]:
    """The blocks, and the columns that name them. Bins that repeat for no reason stay together."""
    whole = [Block("", np.arange(axis.rows.size), margins.tolist())]
    keys = axis.keys()
    if table.options.group_by not in (None, NO_GROUPS):
        columns = [headings.find(str(table.options.group_by), "group_by")]
        return _by_columns(table, axis, margins, columns), columns
    new_tables = _new_tables(table, axis, headings, numeric)
    distinct = np.unique(keys).size == keys.size
    if (distinct and not new_tables) or table.options.group_by == NO_GROUPS:
        return whole, []
    if not distinct and (columns := _key_columns(table, axis, numeric)):
        return _by_columns(table, axis, margins, columns), columns
    blocks = _by_sections(table, axis, margins, numeric, new_tables)
    return blocks or _by_wording(table, axis, margins) or whole, []


def _new_tables(table: Table, axis: Axis, headings: Headings, numeric: list[int]) -> dict[int, str]:
    """The entries that follow a heading for bins of another kind, with that heading."""
    column, found = axis.columns[0], {}
    for i in (np.flatnonzero(np.diff(axis.rows) > 1)[:MAX_GROUPS] + 1).tolist():
        for row in range(axis.rows[i - 1] + 1, axis.rows[i]):
            worded = min(table.kind(row, column), table.kind(row, numeric[-1])) >= Kind.TEXT
            if worded and table.cell(row, column) not in headings.parts[column]:
                found[i] = table.cell(row, column)
    return {0: headings.names[column]} | found if found else {}


def _key_columns(table: Table, axis: Axis, numeric: list[int]) -> list[int]:
    """The fewest columns within whose groups no bin repeats."""
    keys = axis.keys().tolist()
    rows = axis.rows
    names = {}
    for column in axis.span:
        counts = column in numeric and (column > axis.columns[0] and column == numeric[-1])
        if column in axis.columns or counts:
            continue
        texts = list(names_in(table, column, rows))
        if 1 < len(set(texts)) <= min(rows.size / 2, MAX_GROUPS) and (
            column not in numeric or column < axis.columns[0] or _are_codes(texts)
        ):
            names[column] = texts
    # Words name a group better than the codes beside them.
    order = sorted(names, key=lambda j: (j in numeric, -len(names[j][0])))[:8]
    for size in range(1, 5):
        for columns in combinations(order, size):
            groups = list(zip(*(names[j] for j in columns), strict=True))
            unique = len(set(zip(keys, groups, strict=True))) == len(keys)
            if unique and len(set(groups)) <= len(keys) / 2:
                return sorted(columns)
    return []


def _are_codes(texts: list[str]) -> bool:
    """Whether each number comes equally often, as years and codes for groups do."""
    return len(set(np.unique(texts, return_counts=True)[1].tolist())) == 1


def _by_columns(table: Table, axis: Axis, margins: Indices, columns: list[int]) -> list[Block]:
    rows = np.union1d(axis.rows, margins)
    blocks = []
    for name, members in levels_of(table, columns, rows).members():
        binned = np.isin(rows[members], axis.rows)
        if binned.any():
            entries = np.searchsorted(axis.rows, rows[members][binned])
            blocks.append(Block(name, entries, rows[members][~binned].tolist()))
    return blocks


def _by_wording(table: Table, axis: Axis, margins: Indices) -> list[Block]:
    """Labels that name their group too, as "Male 0-4" and "0-4 F" do."""
    if axis.bins is None:
        return []
    rows = np.union1d(axis.rows, margins)
    labels = [re.findall(r"[^\W\d_]+", text) or [""] for text in table.texts(axis.columns[0], rows)]
    binned = np.isin(rows, axis.rows)
    for end in (0, -1):
        names = np.array([label[end] for label in labels])
        groups = list(dict.fromkeys(names[binned].tolist()))
        unique = len(set(zip(axis.keys(), names[binned], strict=True))) == axis.rows.size
        if unique and all(groups) and all(np.sum(names[binned] == name) > 1 for name in groups):
            return [
                Block(
                    name,
                    np.flatnonzero(names[binned] == name),
                    [int(rows[i]) for i in np.flatnonzero(~binned) if name in labels[i]],
                )
                for name in groups
            ]
    return []


def _by_sections(
    table: Table, axis: Axis, margins: Indices, numeric: list[int], new_tables: dict[int, str]
) -> list[Block]:
    """Tables one under another, each with a name on a row above its bins."""
    starts, seen = [0], set[float]()
    for i, key in enumerate(axis.keys().tolist()):
        if i and i in new_tables:
            starts.append(i)
            seen.clear()
        elif key in seen:
            # The block began at the last break, if its first bins were absent before.
            breaks = [
                k for k in range(starts[-1] + 2, i + 1) if axis.rows[k] - axis.rows[k - 1] > 1
            ]
            if not breaks:
                return []
            starts.append(breaks[-1])
            seen = set(axis.keys()[breaks[-1] : i].tolist())
        seen.add(key)
    bounds = [*starts, axis.rows.size]
    if len(starts) > MAX_GROUPS or min(np.diff(bounds)) < 2:
        return []
    tops, names, heading_rows = [], [], []
    totals_lead = bool(margins.size and margins[0] < axis.rows[0] and margins[-1] < axis.rows[-1])
    for start in starts:
        first = int(axis.rows[start])
        after = int(axis.rows[start - 1]) + 1 if start else max(first - 4, 0)
        above = [row for row in range(first - 1, after - 1, -1) if table.filled[row]]
        named = [row for row in above if _names_a_section(table, row, margins, totals_lead)]
        headed = [r for r in above if r not in margins and table.kind(r, numeric[0]) > Kind.MISSING]
        names.append(table.first_text(named[0]).rstrip(":") if named else new_tables.get(start, ""))
        heading_rows.append(headed[0] if headed and start else None)
        opening = [*named[:1], *headed[:1]] or (above[:1] if totals_lead else [])
        tops.append(min(opening, default=first))
    limits = [*tops, table.cells.n_rows]
    if len(set(names)) < len(names) and None in heading_rows[1:]:
        names = [name or f"Part {i + 1}" for i, name in enumerate(names)]
    return [
        Block(name, np.arange(*entries), [r for r in margins.tolist() if top <= r < end], heading)
        for name, entries, (top, end), heading in zip(
            names, pairwise(bounds), pairwise(limits), heading_rows, strict=True
        )
    ]


def _names_a_section(table: Table, row: int, margins: Indices, totals_lead: bool) -> bool:
    if row not in margins:
        return len(table.filled_columns(row)) == 1
    text = table.first_text(row)
    worded = table.kind(row, table.filled_columns(row)[0]) >= Kind.TEXT
    return totals_lead and worded and not words.says(words.UNKNOWN, text)
