"""The groups of a table of counts in which bins come several times."""

import re
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from exactstat.reading.cells import Indices
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.levels import Levels, levels_of
from exactstat.reading.layouts.tables.axis import Axis

_MOST_KEYS = 4
_MOST_CANDIDATES = 8
_SEARCHED_COLUMNS = 50


@dataclass(frozen=True, eq=False)
class Block:
    name: str
    entries: Indices  # positions in the axis
    margins: list[int]  # rows
    heading_row: int | None = None  # where the block has headings of its own


def key_columns(frame: Frame, axis: Axis, numeric: list[int]) -> list[int]:
    """The fewest columns within whose groups no bin repeats."""
    named = _naming_columns(frame, axis, numeric)

    def distinct(*codes: Indices) -> int:
        return len(np.unique(np.column_stack(codes), axis=0))

    if distinct(axis.keys, *named.values()) < axis.rows.size:
        return []
    for columns in (c for size in range(_MOST_KEYS) for c in combinations(named, size + 1)):
        codes = [named[j] for j in columns]
        if distinct(axis.keys, *codes) == axis.rows.size >= 2 * distinct(*codes):
            return sorted(columns)
    return []


def _naming_columns(frame: Frame, axis: Axis, numeric: list[int]) -> dict[int, Indices]:
    """Each row's group by each of them. Words name a group better than the codes beside them."""
    beside = [j for j in numeric if j > axis.column]
    counts = only if len(only := beside or numeric) == 1 else []
    candidates = [j for j in axis.span[:_SEARCHED_COLUMNS] if j not in (*axis.columns, *counts)]
    levels = {j: levels_of(frame, [j], axis.rows) for j in candidates}
    named = [j for j in candidates if _names_groups(levels[j], j in beside)]
    named.sort(key=lambda j: (j in numeric, -len(levels[j].names[0])))
    return {j: levels[j].codes for j in named[:_MOST_CANDIDATES]}


def _names_groups(levels: Levels, among_counts: bool) -> bool:
    """Among counts, each number must come equally often, as years and codes for groups do."""
    sizes = np.bincount(levels.codes)
    return 1 < sizes.size <= levels.codes.size / 2 and not (among_counts and np.ptp(sizes))


def blocks_by_levels(axis: Axis, rows: Indices, levels: Levels) -> list[Block]:
    """`rows` are the axis's rows and the margins."""
    binned, entries = np.isin(rows, axis.rows), np.searchsorted(axis.rows, rows)
    return [
        Block(name, entries[members[binned[members]]], rows[members[~binned[members]]].tolist())
        for name, members in zip(levels.names, levels.members, strict=True)
        if binned[members].any()
    ]


def blocks_by_wording(frame: Frame, axis: Axis, margins: Indices) -> list[Block]:
    """Labels that name their group too, as "Male 0-4" and "0-4 F" do."""

    def wording(text: str) -> list[str]:
        return re.findall(r"[^\W\d_]+", text) or [""]

    others = {row: wording(frame.cell(row, axis.column)) for row in margins.tolist()}
    for end in (0, -1) if axis.bins else ():
        names = np.array([wording(each.label)[end] for each in axis.bins])
        groups = {name: np.flatnonzero(names == name) for name in dict.fromkeys(names.tolist())}
        if all(name and 1 < own.size == len({*axis.keys[own]}) for name, own in groups.items()):
            return [
                Block(name, own, [row for row, label in others.items() if name in label])
                for name, own in groups.items()
            ]
    return []
