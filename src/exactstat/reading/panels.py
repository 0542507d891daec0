"""The parts of a frequency table, and the groups in it that the user wants."""

from dataclasses import dataclass

import numpy as np

from exactstat.errors import InputError
from exactstat.reading import words
from exactstat.reading.axes import Axis
from exactstat.reading.blocks import Block, find_blocks
from exactstat.reading.cells import Indices
from exactstat.reading.count_columns import COUNTS, CUMULATIVE, FRACTIONS, column_roles
from exactstat.reading.headings import Headings, find_headings
from exactstat.reading.margins import margin_rows, numeric_columns_of
from exactstat.reading.messages import listing, quote
from exactstat.reading.table import Table


@dataclass(frozen=True, eq=False)
class Panel:
    axis: Axis
    headings: Headings
    margins: Indices
    blocks: list[Block]
    keys: list[int]
    roles: dict[int, str]

    @property
    def is_raw_data(self) -> bool:
        """Whether the labels repeat so often that they name the groups of a sample."""
        keys = self.axis.keys()
        repeats = sum(b.entries.size - np.unique(keys[b.entries]).size for b in self.blocks)
        patterns = (words.FREQUENCY, words.COUNT)
        counted = any(self.headings.says(p, j) for p in patterns for j in self.roles)
        measured = bool(self.keys) and not {COUNTS, CUMULATIVE} & set(self.roles.values())
        assert self.axis.bins is not None
        lows = [found.low for found in self.axis.bins]
        shuffled = repeats and lows not in (sorted(lows), sorted(lows, reverse=True))
        return not counted and bool(repeats > max(1, keys.size / 4) or measured or shuffled)


def survey(table: Table, axis: Axis) -> Panel | None:
    """What the rows and columns around an axis are. It decides nothing for the table."""
    numeric = numeric_columns_of(table, axis)
    if not numeric:
        return None
    right = [j for j in numeric if j > axis.columns[0]] or numeric
    margins = margin_rows(table, axis, right)
    headings = find_headings(table, int(min(axis.rows[0], *margins[:1], axis.rows[0])), right)
    blocks, keys = find_blocks(table, axis, headings, margins, numeric)
    columns = [j for j in numeric if j not in keys]
    return Panel(
        axis,
        headings,
        margins,
        blocks,
        keys,
        column_roles(table, axis, headings, columns, blocks[0].entries),
    )


def chosen_groups(
    table: Table, panel: Panel, unmatched: set[str], main: Panel
) -> list[tuple[int, Block]]:
    """The (column, block) pairs to read. Takes the names that it finds out of `unmatched`."""
    headings, roles = panel.headings, panel.roles
    counts = [j for j, role in roles.items() if role == COUNTS]
    counts = counts or [j for j, role in roles.items() if role == CUMULATIVE]
    # Reading these fails, with a message about the first cell that is not whole.
    counts = counts or [j for j, role in roles.items() if role == FRACTIONS]
    columns, blocks, exact = [], [], []
    for wanted in table.options.columns:
        matches = headings.matches(wanted)
        named = [b for b in panel.blocks if words.folded(b.name) == words.folded(wanted)]
        pairs = [
            (j, b)
            for j in counts
            for b in panel.blocks
            if words.folded(group_name(table, panel, j, b)) == words.folded(wanted)
        ]
        here = [j for j in matches if j in panel.axis.span]
        by_heading = any(
            words.folded(wanted) != str(j + 1) or headings.names[j] == wanted for j in here
        )
        if here and (by_heading or not named):
            columns += [j for j in here if j in counts] or [_as_counts(table, panel, here[0])]
        elif named:
            blocks += named
        elif pairs:
            exact += pairs
        else:
            continue
        unmatched.discard(wanted)
    if table.options.columns and not (columns or blocks):
        return exact
    if not columns and not counts:
        kinds = listing(dict.fromkeys(roles.values()))
        raise InputError(f"the table has only {kinds}; an exact interval needs the counts")
    others = [f"{quote(headings.name(j))} ({r})" for j, r in roles.items() if j not in counts]
    if others and not table.options.columns and panel is main:
        table.notes.append(f"Not read as counts: {listing(others)}.")
    pairs = [(j, b) for j in dict.fromkeys(columns or counts) for b in blocks or panel.blocks]
    return pairs + [pair for pair in exact if pair not in pairs]


def _as_counts(table: Table, panel: Panel, column: int) -> int:
    """A column that the user named, though it did not look like counts."""
    role = panel.roles.get(column, "")
    shares = "percent" in role and table.options.layout is None
    if column in panel.axis.columns or column in panel.keys or shares:
        role = role or table.column_roles[column].text
        counts = [quote(panel.headings.name(j)) for j, r in panel.roles.items() if r == COUNTS]
        advice = f"; choose among {listing(counts)}" if counts else ""
        advice += "; naming the --layout too reads it all the same" * shares
        raise InputError(
            f"{quote(panel.headings.name(column))} holds {role}, not counts{advice}",
            argument="columns",
        )
    if "percent" in role:
        table.notes.append(f"{quote(panel.headings.name(column))} looks like {role}, not counts.")
    return column


def group_name(table: Table, panel: Panel, column: int, block: Block) -> str:
    name = panel.headings.name(column)
    if block.heading_row is not None:
        name = table.cell(block.heading_row, column) or name
    if not block.name:
        return name
    several = sum(role == COUNTS for role in panel.roles.values()) > 1
    return f"{block.name}: {name}" if several else block.name
