"""An axis with the rows and columns around it, and the groups in it that the user wants."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product, repeat

import numpy as np

from exactstat.reading.cells.limits import MAX_GROUPS
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings, find_headings
from exactstat.reading.frame.levels import Levels, levels_of
from exactstat.reading.frame.survey import PROBE_ROWS
from exactstat.reading.layouts import series
from exactstat.reading.layouts.tables.axis import Axis, is_total
from exactstat.reading.layouts.tables.blocks import Block, Sections, blocks_by_levels, key_columns
from exactstat.reading.layouts.tables.count_columns import NEIGHBOURS, Holds, column_roles
from exactstat.reading.layouts.tables.margins import Margins
from exactstat.reading.messages import Doubt, listing, quote, refusal
from exactstat.reading.options import NONE
from exactstat.reading.remarks import BLANK, Columns, Remark, Role, Rows, aside
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, Kinds, is_numeric, is_text
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag

Tallied = tuple[int, Block]  # a column of counts, and the rows of one group


@dataclass(frozen=True, eq=False)
class Panel:
    frame: Frame
    axis: Axis
    group_by: tuple[str, ...] = ()

    @cached_property
    def _kinds(self) -> Kinds:
        return self.frame.kinds_in(self.axis.span, self.axis.rows[:PROBE_ROWS])

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that have numbers beside the bins."""
        axis, kinds, columns = self.axis, self._kinds, np.array(self.axis.span)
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
        return Margins(self.frame, self.axis, self._beside).rows()

    @cached_property
    def rows(self) -> Indices:
        return np.union1d(self.axis.rows, self.margins)

    @cached_property
    def headings(self) -> Headings:
        return find_headings(self.frame, self.rows[0], self._beside)

    @cached_property
    def _own_keys(self) -> list[int]:
        clash = self.axis.clashes
        return key_columns(self.frame, self.axis, self.headings, self.numeric) if clash else []

    @cached_property
    def keys(self) -> list[int]:
        """The columns that name each row's group."""
        named = [self.headings.find(name, "group_by") for name in self.group_by if name != NONE]
        return named if self.group_by else self._own_keys

    @cached_property
    def _levels(self) -> Levels | None:
        return levels_of(self.frame, self.keys, self.rows) if self.keys else None

    @cached_property
    def _sections(self) -> Sections:
        return Sections(self.frame, self.axis, self.headings, self.margins, self.numeric)

    @cached_property
    def _totals(self) -> dict[int, tuple[str, Indices]]:
        """In each column that the user pools, a group that adds up the others, and its entries."""
        found = {}
        for column in {*self._own_keys} - {*self.keys} if self._columns else ():
            counts = self.frame.glance(self._columns[0], self.axis.rows, whole=True)
            levels = levels_of(self.frame, [column], self.axis.rows)
            sums = np.zeros((len(levels.names), self.axis.keys.max() + 1))
            np.add.at(sums, (levels.codes, self.axis.keys), np.nan_to_num(counts))
            top = int(np.argmax(sums.sum(axis=1)))
            matches = map(is_total, sums[top], sums.sum(axis=0) - sums[top], repeat(len(sums)))
            if len(sums) > 2 and all(matches):
                found[column] = levels.names[top], levels.members[top]
        return found

    @cached_property
    def blocks(self) -> list[Block]:
        whole = [Block("", np.arange(self.axis.rows.size), self.margins.tolist())]
        blocks = blocks_by_levels(self.axis, self.rows, self._levels) if self._levels else whole
        if self.group_by or self._levels:
            totals = [i for _, entries in self._totals.values() for i in entries]
            blocks = [replace(b, entries=np.setdiff1d(b.entries, totals)) for b in blocks]
            return [block for block in blocks if block.entries.size]
        return (
            (self.axis.repeats and self._sections.by_wording()) or self._sections.blocks() or whole
        )

    @cached_property
    def _columns(self) -> list[int]:
        return [j for j in self.numeric if j not in (*self.keys, *self._own_keys)]

    @cached_property
    def roles(self) -> dict[int, Holds]:
        """Where there are too many columns to read, only the first of them."""
        return self._judged(slice(NEIGHBOURS if len(self._columns) > MAX_GROUPS else None))

    def _judged(self, part: slice) -> dict[int, Holds]:
        entries = self.blocks[0].entries
        return column_roles(self.frame, self.axis, self.headings, self._columns[part], entries)

    def role(self, column: int) -> Holds | None:
        if column in self.roles or column not in self._columns:
            return self.roles.get(column)
        i = self._columns.index(column)
        return self._judged(slice(i - NEIGHBOURS, i + NEIGHBOURS))[column]

    @cached_property
    def counts(self) -> list[int]:
        """Reading a column of fractions fails, with a message about the first of them."""
        for wanted in (Holds.COUNTS, Holds.CUMULATIVE, Holds.FRACTIONS):
            if wanted in self.roles.values():
                return [j for j in self._columns if self.roles.get(j, wanted) == wanted]
        return []

    def add_up_to_100(self) -> bool:
        rows = self.axis.rows[self.blocks[0].entries]
        columns = (self.frame.glance(j, rows, whole=True) for j in self.counts[:NEIGHBOURS])
        return all(map(series.add_up_to_100, columns))

    def name(self, column: int, block: Block) -> str:
        own = "" if block.heading_row is None else self.frame.cell(block.heading_row, column)
        name = own or self.headings.name(column)
        return f"{block.name}: {name}" if block.name and self.counts[1:] else block.name or name

    def meaning(self, wanted: str) -> tuple[list[int], list[Block], list[Tallied]]:
        """The columns, or else the blocks, or else the single groups that a name means."""
        key = words.folded(wanted)
        blocks = [block for block in self.blocks if words.folded(block.name) == key]
        columns = [j for j in self.headings.matches(wanted) if j in self.axis.span]
        if columns and not (blocks and key == str(columns[0] + 1)):
            return [j for j in columns if j in self.counts] or columns[:1], [], []
        pairs = () if blocks else product(self.counts, self.blocks)
        return [], blocks, [pair for pair in pairs if words.folded(self.name(*pair)) == key]

    def chosen(self, names: tuple[str, ...]) -> list[Tallied]:
        columns, blocks, single = list[int](), list[Block](), list[Tallied]()
        for meant in map(self.meaning, names):
            columns, blocks, single = columns + meant[0], blocks + meant[1], single + meant[2]
        if names and not (columns or blocks):
            return single
        if not (columns or self.counts):
            template = (
                "the table has only {kinds}, and counts are needed; if each number is one "
                "observation, give {flag}"
            )
            kinds = listing(dict.fromkeys(self.roles.values())) or "names of groups"
            raise refusal(template, Flag("layout", "sample"), kinds=kinds)
        crossed = product(columns or self.counts, blocks or self.blocks)
        return list(dict.fromkeys([*crossed, *single]))

    def remarks(self) -> Iterator[Remark]:
        axis, noun = self.axis, "bin" if self.axis.bins else "value"
        self.frame.refuse_flaws(self.headings, self.rows, [axis.column, *self.keys])
        filled = np.compress(self._kinds.any(axis=1), axis.span)
        yield from (Columns(axis.span, BLANK), Columns(filled, aside("text")))
        yield from (Columns([j], Role(role.value)) for j, role in self.roles.items())
        yield Columns(self.counts, Role("not chosen"))
        yield Columns(self.keys, Role("groups", True))
        names = ("lower limits", "upper limits") if axis.columns[1:] else (f"{noun}s",)
        yield from (Columns([j], Role(names[i], True)) for i, j in enumerate(axis.columns))
        yield from (Rows(axis.rows, Role(noun, True)), *axis.remarks)
        for name, entries in self._totals.values():
            yield Rows(axis.rows[entries], aside("total"))
            yield f"{quote(name)} adds up the other groups, and was left out."
        for column in {*self._own_keys} - {*self.keys, *self._totals}:
            if any(map(words.TOTAL.within, set(self.frame.texts(column, axis.rows)))):
                said = "The totals in {name} were added to their parts; {apart} keeps them apart."
                apart = Flag("group_by", self.headings.handle(column))
                yield Doubt(said, name=self.headings.quoted(column), apart=apart)
        if self._levels:
            yield from self._levels.doubts()
        elif not self.group_by:
            yield from self._sections.doubts(self.blocks)
