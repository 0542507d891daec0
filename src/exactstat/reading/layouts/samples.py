"""Samples: one in each column, or in long format with a column of group names."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from exactstat.reading.frame.body import no_numbers
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings
from exactstat.reading.frame.levels import Levels, levels_of, loosely
from exactstat.reading.frame.survey import PROBE_ROWS, probe, without
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import columns_of
from exactstat.reading.layouts.lookalikes import count_doubts, sample_doubts
from exactstat.reading.layouts.plan import Layout, Plan
from exactstat.reading.layouts.qualifiers import Marks, limit_doubts, marked_columns, sides_in
from exactstat.reading.messages import Doubt, quote
from exactstat.reading.options import NONE
from exactstat.reading.remarks import BLANK, HEADING, Columns, Remark, Role, Rows, Taken, aside
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_text
from exactstat.reading.syntax.numerals import is_number
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag, Message

_MOST_GUESSED_GROUPS = 30
_NEARLY_ALL = 0.9
_UNDETECTED = words.Words(words.MAYBE_UNDETECTED, words.BELOW_MARK)


@dataclass(frozen=True, eq=False)
class Samples(Plan):
    @property
    def layout(self) -> Layout:
        summary = f"a sample in each {self.frame.column_word}"
        return Layout("sample", summary, ("below_limit", "group_by"))

    @property
    def headings(self) -> Headings:
        return self.frame.records.headings

    @cached_property
    def reasons(self) -> dict[int, str | None]:
        """Why each numeric column is no measurement, or None."""
        body = self.frame.records
        if not body.columns:
            raise no_numbers(self.frame)
        columns = columns_of(self.frame, body, probe(body.rows))
        return {each.index: each.bookkeeping(body) for each in columns}

    @property
    def measured(self) -> list[int]:
        return [j for j, reason in self.reasons.items() if not reason] or [*self.reasons][-1:]

    @cached_property
    def section_heads(self) -> Indices:
        """Where one column has samples one under another, each named after an empty line."""
        frame, body = self.frame, self.frame.records
        heads = body.rows[~frame.numeric[body.rows]]
        heads = heads[is_text(frame.kinds(self.measured[0], heads))]
        titled = body.headings.rows and frame.filled_columns(body.rows[0]) == self.measured[:1]
        inside = np.all((heads > body.rows[0]) & (heads < body.rows[-1]))
        parted = titled and inside and np.all(frame.blank[heads - 1] > frame.blank[heads + 1])
        return heads if parted else heads[:0]

    @cached_property
    def rows(self) -> Indices:
        return without(self.frame.records.rows, self.section_heads)

    @cached_property
    def _matches(self) -> dict[str, list[int]]:
        """The columns that each name means. A name that means none is a group's."""
        return {
            n: [] if self.section_heads.size else self.headings.matches(n) for n in self.columns
        }

    @property
    def _named_groups(self) -> list[str]:
        return [name for name, found in self._matches.items() if not found]

    @cached_property
    def values(self) -> list[int]:
        """The columns to read."""
        named = dict.fromkeys(j for found in self._matches.values() for j in found)
        if columns := [*named] or [j for j in self.measured if j not in self.keys]:
            return columns
        raise no_numbers(self.frame)

    @cached_property
    def keys(self) -> list[int]:
        """The columns that name each row's group."""
        if self.group_by:
            return [self.headings.find(name, "group_by") for name in self.group_by if name != NONE]
        if names := self._named_groups:
            worded = (j for j in range(self.frame.width) if j not in self.reasons)
            found = (
                (j, levels_of(self.frame, [j], self.rows)) for j in (*self._groupings, *worded)
            )
            return [j for j, levels in found if levels.find(names[0]) is not None][:1]
        few = len(self._groupings) == 1 and max(self._groupings.values()) <= _MOST_GUESSED_GROUPS
        return [*self._groupings] if self._has_one_value and few and not self.columns else []

    @cached_property
    def _groupings(self) -> dict[int, int]:
        """The columns of repeated names, and how many names each has."""
        headings, rows = self.headings, probe(self.rows)
        found = {
            j: size
            for j in range(self.frame.width)
            if j not in self.reasons or headings.is_just(words.GROUPING, j)
            if (size := _count_groups(self.frame, j, rows))
        }
        named = {j: size for j, size in found.items() if not headings.is_just(words.IDENTIFIER, j)}
        return named or found

    @property
    def twofold(self) -> list[int]:
        """The columns that name two groups."""
        return [j for j, size in self._groupings.items() if size == 2]

    @property
    def _has_one_value(self) -> bool:
        return len({*self.measured} - {*self._groupings}) == 1

    @cached_property
    def levels(self) -> Levels | None:
        if self.keys:
            return levels_of(self.frame, self.keys, self.rows)
        if self.group_by or not self.section_heads.size:
            return None
        column, heads = self.measured[0], self.section_heads
        names = (self.headings.names[column], *self.frame.texts(column, heads))
        return Levels(names, np.searchsorted(heads, self.rows))

    @cached_property
    def chosen_levels(self) -> list[int]:
        codes = [self.levels.find(name) if self.levels else None for name in self._named_groups]
        if None in codes:
            raise self.headings.unknown(self._named_groups[codes.index(None)], "columns")
        every = range(len(self.levels.names) if self.levels else 0)
        return list(dict.fromkeys(code for code in codes if code is not None) or every)

    @cached_property
    def marks(self) -> dict[int, Marks]:
        """The column of marks, such as <, of each column that has one."""
        return dict(marked_columns(self.frame, self.rows, self.measured, self.values))

    def remarks(self) -> Iterator[Remark]:
        frame, body = self.frame, self.frame.records
        frame.refuse_flaws(body.headings, self.rows, self.keys)
        filled = frame.kinds_in(range(frame.width), probe(self.rows)).max(axis=1) > 0
        yield from (Columns(filled, aside("text")), Columns(~filled, BLANK))
        yield from body.remarks
        yield Rows(self.section_heads, HEADING)
        yield from (Columns([j], Role(why or "not chosen")) for j, why in self.reasons.items())
        yield Columns(self.keys, Role("groups", True))
        yield Columns(self.values, Role("values", True))
        if not self.section_heads.size:
            yield Taken("group_by", tuple(map(body.headings.handle, self.keys)) or (NONE,))
        yield from self.levels.doubts() if self.levels else ()
        yield from () if self.group_by else self._grouping_remarks()
        yield from () if self.columns else self._unread_columns()
        if not (any(self._matches.values()) or self.why):
            yield from sample_doubts(frame, self.values)
        yield from count_doubts(frame, self.values)
        yield from limit_doubts(frame, self.marks, self.values, self.keys)

    def _grouping_remarks(self) -> Iterator[Remark]:
        headings, others = self.headings, [j for j in self._groupings if j not in self.values]
        if self.keys:
            template = "Values were grouped by {name}; {flag} reads them as one sample."
            yield Message(template, name=headings.quoted(self.keys[0]), flag=Flag("group_by", NONE))
            return
        unlike = list(filter(self._parts_the_values, others)) if self.columns else []
        for column in (unlike or others or self._codes())[:1]:
            template = "The groups in {name} were pooled; {flag} keeps them apart."
            kind = Doubt if unlike or self._has_one_value or not others else Message
            flag = Flag("group_by", headings.handle(column))
            yield kind(template, flag=flag, name=headings.quoted(column))

    def _parts_the_values(self, column: int) -> bool:
        rows = probe(self.rows)
        codes = levels_of(self.frame, [column], rows).codes
        return series.differ_by_group(self.frame.glance(self.values[0], rows), codes)

    def _codes(self) -> list[int]:
        """Columns of doses or of yes and no beside one of values, which may well name groups."""
        rows, found = self.rows[:PROBE_ROWS], []
        for j in range(self.frame.width if len(self.measured) < 3 else 0):
            rest = [k for k in self.measured if k != j]
            if len(rest) == 1 and not self.headings.says(words.CENSORED, j):
                names, values = self.frame.texts(j, rows), self.frame.texts(rest[0], rows)
                runs = [len([*run]) for _, run in groupby(names)]
                coded = j in self.reasons and min(runs) > 2 and len(runs) < len({*values}) / 2
                sizes = Counter(names)
                answers = all(map(words.BOOLEAN.fills, sizes)) and min(sizes.values()) > 2
                found += [j] if len(runs) > 1 and all(names) and (coded or answers) else []
        return found

    def _unread_columns(self) -> Iterator[Remark]:
        rows, marks = probe(self.rows), (each.column for each in self.marks.values())
        for column in sorted({*range(self.frame.width)} - {*self.values, *self.keys, *marks}):
            texts = sorted({*self.frame.texts(column, rows)} - {""})
            rival = bool(texts) and self._may_hold_the_values(column, texts)
            if rival or column in self.reasons or Kind.NUMBER in self.frame.kinds(column, rows):
                reason = (
                    f"text, such as {quote(max(texts, key=len))}" if rival else "text or summaries"
                )
                yield (Doubt if rival else Message)(
                    "{name} was set aside as {reason}; {flag} reads it.",
                    name=self.headings.quoted(column),
                    reason=self.reasons.get(column) or reason,
                    flag=Flag("columns", str(column + 1)),
                )

    def _may_hold_the_values(self, column: int, texts: list[str]) -> bool:
        """Whether it is all undetected, or all that was read may only number its rows."""
        if all(map(_UNDETECTED.fills, texts)):
            return True
        if (
            self.values != [*self.reasons][:1]
            or column < self.values[0]
            or not _hold_numbers(texts)
        ):
            return False
        read = self.frame.glance(self.values[0], probe(self.rows))
        numbering = series.are_counts(read) and series.are_distinct(read)
        return numbering and (column in self.reasons or series.never_fall(read))


def _hold_numbers(texts: list[str]) -> bool:
    """Whether most of them start with a digit, yet they are neither dates nor plain numbers."""
    digits = sum(text[0].isdigit() and not words.DATE.fills(text) for text in texts)
    return digits * 2 > len(texts) and not all(map(is_number, texts))


def _count_groups(frame: Frame, column: int, rows: Indices) -> int:
    """How many groups a column names, or 0. The first column may name each of them once."""
    texts = frame.texts(column, rows[frame.kinds(column, rows) != Kind.FAULT])
    filled = list(filter(None, texts))
    names = set(map(loosely, set(filled)))
    complete = len(filled) > _NEARLY_ALL * len(texts) or (not column and len(filled) == len(names))
    if not (complete and 2 <= len(names) <= rows.size / 2):
        return 0
    marks = all(map(words.BOOLEAN.fills, names)) or sides_in(frame, column, rows).any()
    return 0 if marks or any(map(words.DATE.fills, names)) else len(names)
