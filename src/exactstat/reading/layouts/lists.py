"""One group in the whole table: numbers with several to a line, or a bin for each observation."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.cells.limits import MAX_COLUMNS
from exactstat.reading.frame.body import no_numbers
from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.headings import Headings, find_headings
from exactstat.reading.frame.records import surroundings
from exactstat.reading.frame.survey import PROBE_ROWS, probe
from exactstat.reading.layouts import series
from exactstat.reading.layouts.plan import Layout, Plan, Support
from exactstat.reading.messages import Doubt
from exactstat.reading.options import OF_EDGES, ReadOptions
from exactstat.reading.remarks import DATA, HEADING, Columns, Remark, Role, Rows
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric, is_text
from exactstat.reading.syntax.labels import looks_like_bin
from exactstat.reading.syntax.texts import Indices

_FIRST_POSITION = "[1]"  # R starts each line of a printed vector with [1], [8] and so on
_WIDE = 5  # columns, of which so many with no headings are more likely one list
_MOST_WORDS = 100  # in a title, as opposed to a row of headings


@dataclass(frozen=True, eq=False)
class Listed(Plan):
    layout = Layout("list", "one sample", ("below_limit",))

    @cached_property
    def rows(self) -> Indices:
        """From the first line of numbers to the last."""
        frame, rows = self.frame, self.frame.numeric_rows
        if not rows.size:
            raise no_numbers(frame)
        while rows.size > 1 and not frame.start_given and _is_prose(frame, rows[0]):
            rows = rows[1:]
        while rows.size > 1 and not frame.last_row and _is_prose(frame, rows[-1]):
            rows = rows[:-1]
        return np.extract((frame.open >= rows[0]) & (frame.open <= rows[-1]), frame.open)

    @property
    def _is_labelled(self) -> bool:
        first = self.rows[0]
        alone = self.rows.size == 1 or _is_printed(self.frame, first)
        return alone and self.frame.kind(first, 0) >= Kind.TEXT

    @cached_property
    def numbers(self) -> Indices:
        """The cells of the values."""
        numbers = self.frame.numbers_of(self.rows)
        labels = np.isin(numbers, self.frame.cells.row_starts[self.rows]) & self._is_labelled
        return np.extract(~labels & (self.frame.kinds_at(numbers) != Kind.EMPTY), numbers)

    @cached_property
    def headings(self) -> Headings:
        frame, first, rows, name = self.frame, self.rows[0], tuple[int, ...](), ""
        if self._is_labelled and not _is_printed(frame, first):
            name = frame.cell(first, 0).rstrip(":= ")
        elif (above := frame.row_above(first)) is not None:
            rows, name = (above,), " ".join(frame.filled_texts(above)[:20])
        return Headings(rows, (name,), ((name,),), ("",))

    def admits(self, flags: ReadOptions) -> bool:
        whole = not flags.group_by and {*flags.columns} <= {*self.headings.names}
        return whole or self.rows.size == 1

    def remarks(self) -> Iterator[Remark]:
        for name in self.columns:
            self.headings.find(name, "columns")
        yield from surroundings(self.frame, self.headings, self.rows[0], self.rows[-1])
        yield from (Rows(list(self.headings.rows), HEADING), Rows(self.rows, DATA))
        yield Columns(slice(None), Role("values", True))
        if len(words.SUMMARY.pattern.findall(words.folded(self.headings.names[0]))) > 1:
            yield Doubt("The numbers look like summaries, but were read as observations.")
        if self.rows.size > 1:
            yield "All of the numbers were read as one sample."


def long_line(frame: Frame) -> Listed | None:
    """A line with more numbers than a table has columns, and no headings."""
    first = int(np.argmax(frame.filled))
    long = frame.width > MAX_COLUMNS and is_text(frame.row_kinds(first)).sum() < _MOST_WORDS
    return Listed(frame) if long else None


def one_list(frame: Frame) -> Listed:
    return Listed(frame, support=_list_support(frame))


def _list_support(frame: Frame) -> Support:
    body = frame.body
    rows, columns = probe(body.rows), body.columns
    named = sum(bool(body.headings.names[j]) for j in columns)
    if len(columns) < 2 or named > (len(columns) > 2):
        return Support.ON_REQUEST
    if rows.size == 1 or _is_printed(frame, rows[0]):
        return Support.SURE
    if frame.kinds_in(range(columns[0]), rows).any():
        return Support.ON_REQUEST
    grid = np.array([frame.glance(j, rows[:PROBE_ROWS]) for j in columns])
    if series.number_rows(grid[0]):
        return Support.ON_REQUEST
    lengths = (~np.isnan(grid)).sum(axis=0)
    typed = frame.cells.delimiter not in ("tab", None) and series.never_fall(np.isnan(grid.T) * 1.0)
    ragged = typed and not series.never_fall(-lengths)
    return Support.SURE if ragged else _block_support(grid, lengths)


def _block_support(grid: Floats, lengths: Indices) -> Support:
    """`grid` has a line for each column, and `lengths` counts the numbers of each row."""
    width, height = grid.shape
    if width == 2:
        return Support.ON_REQUEST
    if series.never_fall(series.known(grid.T)):
        return Support.SURE
    lows, highs = np.fmin.reduce(grid, axis=1), np.fmax.reduce(grid, axis=1)
    if height >= _WIDE and lows.max() > highs.min() and not np.all(lows[1:] >= highs[:-1]):
        return Support.ON_REQUEST  # the columns have ranges of their own
    wrapped = np.all(lengths[:-1] == width) and np.isnan(grid[-1, -1])
    return Support.LIKELY if width >= _WIDE or wrapped or height < width else Support.POSSIBLE


def _is_printed(frame: Frame, row: int) -> bool:
    return frame.cell(row, 0) == _FIRST_POSITION


def _is_prose(frame: Frame, row: int) -> bool:
    kinds, printed = frame.row_kinds(row), frame.cell(row, 0).startswith("[")
    return bool(is_text(kinds).sum() >= is_numeric(kinds).sum()) and not printed


@dataclass(frozen=True, eq=False)
class BareLabels(Plan):
    rows: Indices
    layout = Layout("histogram", "a bin for each observation", OF_EDGES)

    @cached_property
    def headings(self) -> Headings:
        return find_headings(self.frame, self.rows[0], [0])

    def remarks(self) -> Iterator[Remark]:
        for name in self.columns:
            self.headings.find(name, "columns")
        yield from surroundings(self.frame, self.headings, self.rows[0], self.rows[-1])
        yield from (Rows(self.rows, DATA), Columns([0], Role("bins", True)))


def bare_labels(frame: Frame) -> BareLabels | None:
    """A lone column in which bins come again and again."""
    rows = frame.open
    if frame.width > 1:
        return None
    texts = frame.texts(0, rows[:PROBE_ROWS])
    binned = np.flatnonzero([*map(looks_like_bin, texts)])
    if binned.size * 2 <= len(texts) or len({texts[i] for i in binned}) == binned.size:
        return None
    if np.all(frame.kinds(0, rows[binned]) == Kind.BOUND) and Kind.NUMBER in frame.kinds(0, rows):
        return None  # censored values
    return BareLabels(frame, rows[np.argmax((rows >= rows[binned[0]]) | frame.numeric[rows]) :])
