"""An axis with the rows and columns around it, and the groups in it that the user wants."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import Indices
from exactstat.reading.cells.limits import MAX_GROUPS
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings, find_headings
from exactstat.reading.frame.levels import Levels, levels_of
from exactstat.reading.frame.table import PROBE_ROWS
from exactstat.reading.layouts.tables.axis import Axis
from exactstat.reading.layouts.tables.blocks import (
    Block,
    blocks_by_levels,
    blocks_by_wording,
    key_columns,
)
from exactstat.reading.layouts.tables.count_columns import NEIGHBOURS, Holds, column_roles
from exactstat.reading.layouts.tables.margins import margin_rows
from exactstat.reading.layouts.tables.sections import Sections
from exactstat.reading.messages import listing
from exactstat.reading.options import NONE
from exactstat.reading.remarks import BLANK, Columns, Doubt, Remark, Role, Rows, aside
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric, is_text
from exactstat.reading.syntax.typography import folded
from exactstat.text import Flag, Message

Tallied = tuple[int, Block]  # a column of counts, and the rows of one group


@dataclass(frozen=True, eq=False)
class Panel:
    frame: Frame
    axis: Axis
    group_by: tuple[str, ...] = ()

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that have numbers beside the bins."""
        axis, columns = self.axis, np.array(self.axis.span)
        kinds = self.frame.kinds_in(axis.span, axis.rows[:PROBE_ROWS])
        left, numbers = columns < axis.column, is_numeric(kinds).sum(axis=1)
        codes = np.sum(kinds == Kind.QUANTITY, axis=1) * left  # such as "00 All"
        counting = (numbers > codes) & (numbers >= is_text(kinds).sum(axis=1))
        titles = left & self.frame.across & bool(axis.bins)
        return [*np.setdiff1d(columns[counting & ~titles], axis.columns + axis.others).tolist()]

    @cached_property
    def _beside(self) -> list[int]:
        return [j for j in self.numeric if j > self.axis.column] or self.numeric

    @cached_property
    def margins(self) -> Indices:
        return margin_rows(self.frame, self.axis, self._beside)

    @cached_property
    def rows(self) -> Indices:
        return np.union1d(self.axis.rows, self.margins)

    @cached_property
    def headings(self) -> Headings:
        return find_headings(self.frame, self.rows[0], self._beside)

    @cached_property
    def _bins_repeat(self) -> bool:
        return bool(self.axis.keys.max() + 1 < self.axis.rows.size)

    @cached_property
    def own_keys(self) -> list[int]:
        return key_columns(self.frame, self.axis, self.numeric) if self._bins_repeat else []

    @cached_property
    def keys(self) -> list[int]:
        """The columns that name each row's group."""
        named = [self.headings.find(name, "group_by") for name in self.group_by if name != NONE]
        return named if self.group_by else self.own_keys

    @cached_property
    def levels(self) -> Levels | None:
        return levels_of(self.frame, self.keys, self.rows) if self.keys else None

    @cached_property
    def sections(self) -> Sections:
        return Sections(self.frame, self.axis, self.headings, self.margins, self.numeric)

    @cached_property
    def blocks(self) -> list[Block]:
        if self.levels:
            return blocks_by_levels(self.axis, self.rows, self.levels)
        whole = [Block("", np.arange(self.axis.rows.size), self.margins.tolist())]
        if self.group_by:
            return whole
        worded = blocks_by_wording(self.frame, self.axis, self.margins) if self._bins_repeat else []
        return worded or self.sections.blocks() or whole

    @cached_property
    def _columns(self) -> list[int]:
        return [j for j in self.numeric if j not in (*self.keys, *self.own_keys)]

    @cached_property
    def roles(self) -> dict[int, Holds]:
        """Where there are too many columns to read, only the first of them."""
        columns = self._columns
        return self._judged(columns[:NEIGHBOURS] if len(columns) > MAX_GROUPS else columns)

    def _judged(self, columns: list[int]) -> dict[int, Holds]:
        return column_roles(self.frame, self.axis, self.headings, columns, self.blocks[0].entries)

    def role(self, column: int) -> Holds | None:
        if column in self.roles or column not in self._columns:
            return self.roles.get(column)
        i = self._columns.index(column)
        return self._judged(self._columns[i - NEIGHBOURS : i + NEIGHBOURS])[column]

    @cached_property
    def counts(self) -> list[int]:
        """Reading a column of fractions fails, with a message about the first of them."""
        for wanted in (Holds.COUNTS, Holds.CUMULATIVE, Holds.FRACTIONS):
            if wanted in self.roles.values():
                return [j for j in self._columns if self.roles.get(j, wanted) == wanted]
        return []

    def name(self, column: int, block: Block) -> str:
        own = "" if block.heading_row is None else self.frame.cell(block.heading_row, column)
        name = own or self.headings.name(column)
        if not block.name:
            return name
        return f"{block.name}: {name}" if len(self.counts) > 1 else block.name

    def meaning(self, wanted: str) -> tuple[list[int], list[Block], list[Tallied]]:
        """The columns, or else the blocks, or else the single groups that a name means."""
        key = folded(wanted)
        blocks = [block for block in self.blocks if folded(block.name) == key]
        columns = [j for j in self.headings.matches(wanted) if j in self.axis.span]
        if columns and not (blocks and key == str(columns[0] + 1)):
            return [j for j in columns if j in self.counts] or columns[:1], [], []
        pairs = () if blocks else product(self.counts, self.blocks)
        return [], blocks, [pair for pair in pairs if folded(self.name(*pair)) == key]

    def chosen(self, names: tuple[str, ...]) -> list[Tallied]:
        columns, blocks, single = list[int](), list[Block](), list[Tallied]()
        for meant in map(self.meaning, names):
            columns, blocks, single = columns + meant[0], blocks + meant[1], single + meant[2]
        if names and not (columns or blocks):
            return single
        if not (columns or self.counts):
            raise self._no_counts()
        crossed = product(columns or self.counts, blocks or self.blocks)
        return list(dict.fromkeys([*crossed, *single]))

    def _no_counts(self) -> InputError:
        template = "the table has only {kinds}, and counts are needed; for samples, give {flag}"
        kinds = listing(dict.fromkeys(self.roles.values())) or "names of groups"
        return InputError(Message(template, kinds=kinds, flag=Flag("layout", "sample")))

    def remarks(self) -> Iterator[Remark]:
        axis, noun = self.axis, "bin" if self.axis.bins else "value"
        self.frame.refuse_spilled(self.headings, axis.rows)
        self.frame.refuse_faults([axis.column, *self.keys], self.rows)
        filled = self.frame.kinds_in(axis.span, axis.rows[:PROBE_ROWS]).any(axis=1)
        yield Columns(axis.span, BLANK)
        yield Columns(np.array(axis.span)[filled], aside("text"))
        yield from (Columns([j], Role(role.value)) for j, role in self.roles.items())
        yield Columns(self.counts, Role("not chosen"))
        yield Columns(self.keys, Role("groups", True))
        names = ("lower limits", "upper limits") if len(axis.columns) == 2 else (f"{noun}s",)
        yield from (
            Columns([j], Role(name, True)) for j, name in zip(axis.columns, names, strict=True)
        )
        yield Rows(axis.rows, Role(noun, True))
        yield from axis.remarks
        for column in {*self.own_keys} - {*self.keys}:
            if any(map(words.TOTAL.within, set(self.frame.texts(column, axis.rows)))):
                template = (
                    "The totals in {name} were added to their parts; {flag} keeps them apart."
                )
                flag = Flag("group_by", self.headings.handle(column))
                yield Doubt(Message(template, name=self.headings.quoted(column), flag=flag))
        if self.levels:
            yield from self.levels.doubts()
        elif len(self.blocks) == 1 and not self.group_by:
            yield from self.sections.doubts()
