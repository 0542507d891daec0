"""Where a table's data start and stop: below its titles and headings, and above its footnotes."""

import re

import numpy as np

from exactstat.checks import Floats
from exactstat.reading.frame.headings import are_years
from exactstat.reading.frame.survey import PROBE_ROWS, probe
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import Doubt
from exactstat.reading.remarks import Remark
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric, is_text
from exactstat.reading.syntax.texts import Indices
from exactstat.text import Flag, Message

_MOST_PROSE_ROWS = 60  # of a preamble or of footnotes
_MOST_YEARS_APART = 10
_MOSTLY_FRACTIONS = 0.7
_FAR_ABOVE = 5  # times the last column's number
_BROKEN_NUMBER = words.Words(rf"(?:{words.ROUGHLY.source})?\s?-?\d[\d.,]*[\w/?]?[\d.,]*")


def like_years(values: Floats) -> float:
    """The share of the values that could be years."""
    return float(np.mean((values > 1800) & (values < 2200)))


class Ends:
    """Where the data start and stop, as positions among the open rows.

    A row is `counted` if it has a number in the columns, and `sound` if it has no text there.
    """

    def __init__(self, table: Table, columns: list[int]) -> None:
        self.table, self.rows, self.columns = table, table.open, columns
        self.counted = table.numeric[self.rows]
        numeric = np.flatnonzero(self.counted)
        ends = np.union1d(numeric[:PROBE_ROWS], numeric[-PROBE_ROWS:])  # the others decide nothing
        kinds = table.kinds_in(columns, self.rows[ends])
        sizes = is_numeric(kinds).sum(axis=1)
        main = (sizes > 1) | (sizes.max() < 3)  # not just a stray number
        self.counted[ends] = is_numeric(kinds).any(axis=0)
        sound = self.counted.copy()
        sound[ends] &= ~is_text(kinds[main]).any(axis=0)
        self.sound = sound if sound.any() else self.counted

    def _width(self, row: int) -> int:
        return len(self.table.filled_columns(row))

    def start(self) -> tuple[int, tuple[Remark, ...]]:
        table, start = self.table, self._after_preamble()
        row, below = int(self.rows[start]), probe(self.rows[start:][self.sound[start:]][1:])
        if not table.start_given and self._heads(row, below):
            template = "{word} {row} was read as headings; {flag} reads it as data."
            doses = table.kind(row, 0) == Kind.QUANTITY and len(self.columns) > 1
            unsure = 0 in self.columns and table.kind(row, 0) and not doses
            word, flag = table.row_word.capitalize(), Flag("header_rows", "0")
            return start + 1, (
                (Doubt if unsure else Message)(template, word=word, row=row + 1, flag=flag),
            )
        while start and self._is_faulty_data(start - 1):
            start -= 1
        return start, ()

    def _after_preamble(self) -> int:
        """Pass over lines such as "Year: 2020" that come before the real headings."""
        first = int(np.argmax(self.sound))
        for i in range(first, min(first + _MOST_PROSE_ROWS, self.rows.size - 2)):
            kinds = self.table.row_kinds(self.rows[i])
            worded = is_text(kinds[kinds != Kind.EMPTY])
            if self.sound[i] and not worded[0]:
                break
            if worded.all() and self._ends_preamble(first, i):
                return i + int(np.argmax(self.sound[i:]))
        return first

    def _ends_preamble(self, first: int, i: int) -> bool:
        table, rows = self.table, self.rows
        earlier, width = rows[first:i][self.sound[first:i]], self._width(rows[i])
        apart = (
            table.blank[earlier[-1] : rows[i]].any()
            or all(words.folded(table.first_text(row)).endswith((":", "=")) for row in earlier)
            or max(map(self._width, earlier)) < width
        )
        headed = first > 0 and self._width(rows[first - 1]) >= width and self.sound[first:i].all()
        return bool(apart and not headed and self.sound[i:].sum() > earlier.size)

    def _heads(self, row: int, below: Indices) -> bool:
        """Whether a first row of numbers is headings: classes, years, or a count of the columns."""
        table, names = self.table, self._names_above(row)
        kinds = {j: kind for j in self.columns if (kind := table.kind(row, j)) >= Kind.FAULT}
        coded = len(kinds) > 1 and {*kinds.values()} == {Kind.QUANTITY}  # such as 5s and 14n
        if len(names) == len(self.columns) and not coded:
            return False
        values = np.concatenate([table.glance(j, below) for j in kinds])
        if not (values := values[~np.isnan(values)]).size:
            return False
        if min(kinds.values()) >= Kind.BOUND:
            return self._names_classes(row, kinds, below)
        cornerless = not table.kind(row, 0) and table.kind(below[0], 0) > Kind.EMPTY
        if cornerless and is_text(table.kinds(0, below)).all():
            return True
        return _number_columns([table.cell(row, j) for j in kinds], values, cornerless)

    def _names_classes(self, row: int, kinds: dict[int, int], below: Indices) -> bool:
        """As "5 mg, 10 mg" or "<50, ≥50" do over plain numbers."""
        unlike = all(kind not in self.table.kinds(j, below) for j, kind in kinds.items())
        worded = self.table.cell(row, min(kinds)).isalpha()  # "BLD" may be blood
        return unlike and (worded or [*kinds.values()] != [Kind.BOUND])

    def _names_above(self, row: int) -> set[str]:
        """The words over the columns, if every one of them has a word."""
        above = self.table.row_above(row)
        if above is None or any(self.table.kind(above, j) < Kind.TEXT for j in self.columns):
            return set()
        return {self.table.cell(above, j) for j in self.columns}

    def _is_faulty_data(self, i: int) -> bool:
        """Whether the row above the first sound one is data too, with gaps or mistakes."""
        table, (row, following) = self.table, self.rows[i : i + 2]
        cells = {j: table.cell(row, j) for j in self.columns}
        headed = i > 0 and all(table.kind(self.rows[i - 1], j) for j in cells)
        if max(table.kind(row, j) for j in cells) == Kind.MISSING:
            # Dashes with no label, where the rows have labels, stand in a row of units.
            return bool(table.kind(row, 0)) or not table.kind(following, 0)
        is_title = self._width(row) > 2 * self._width(following)
        return not is_title and self._has_faulty_numbers(row, cells, headed)

    def _has_faulty_numbers(self, row: int, cells: dict[int, str], headed: bool) -> bool:
        """Beside words, years and whole numbers may be headings. "2O" or "ca. 5" is a mistake."""
        table = self.table
        if not (numbers := [cells[j] for j in cells if table.kind(row, j) == Kind.NUMBER]):
            return headed and all(map(_BROKEN_NUMBER.fills, filter(None, cells.values())))
        if are_years(numbers) and len(numbers) > headed:
            return False
        return headed or not "".join(numbers).isdecimal() or table.options.header_rows == 0

    def stop(self, start: int) -> int:
        table, rows = self.table, self.rows
        stop = rows.size - int(np.argmax(self.sound[::-1]))
        for i in range(max(start + 1, stop - _MOST_PROSE_ROWS), stop):
            after_gap = rows[i] - rows[i - 1] > 1
            if after_gap and words.FOOTNOTE.starts(table.first_text(rows[i])):
                return i
            # Numbered footnotes look like data, but they follow a break and come in sentences.
            notes, broken = rows[i:stop][self.sound[i:stop]], after_gap or not self.counted[i]
            if broken and all(map(self._is_note, notes)) and not self._is_note(rows[start]):
                return i
        rest = np.arange(stop, rows.size)
        ends = np.union1d(rest[:_MOST_PROSE_ROWS], rest[-_MOST_PROSE_ROWS:]).tolist()
        return int(next(filter(self._is_outside, ends), rows.size))

    def _is_outside(self, i: int) -> bool:
        """Whether a row after the last sound one is outside the table, rather than faulty data."""
        rows, (first, *others) = self.rows, self.table.filled_columns(self.rows[i])
        apart = rows[i] - rows[i - 1] > (rows[i - 1] - rows[i - 2] if i > 1 else 1)
        phrase = not others and first in self.columns and " " in self.table.first_text(rows[i])
        return bool(apart or phrase or self._is_note(rows[i]))

    def _is_note(self, row: int) -> bool:
        texts, numeric = self.table.filled_texts(row), self.table.numeric[row]
        if words.FOOTNOTE.starts(texts[0]):
            return True
        if self.table.cells.delimiter == "space" and not numeric:
            texts = [" ".join(texts)]
        if len(texts) == 2 and re.fullmatch(r"[(\[]?\w{1,2}[.)\]]?", words.folded(texts[0])):
            texts = texts[1:]  # a footnote's number or letter
        text = words.folded(texts[0])
        phrase = text.count(" ") >= 2 or ": " in text or (len(text) > 8 and not text.isascii())
        return phrase and (len(texts) == 1 or not numeric)


def _number_columns(texts: list[str], below: Floats, cornerless: bool) -> bool:
    """Whether these are years or doses over others, or 0, 1, 2 as pandas heads unnamed columns."""
    if not all(text.isdecimal() and len(text) < 5 for text in texts):
        return False
    first, last, steps = int(texts[0]), int(texts[-1]), np.diff(list(map(int, texts)))
    if are_years(texts):
        regular = steps.size and np.all(np.abs(steps) <= _MOST_YEARS_APART)
        unlike = np.all((below < 1000) | (below > 10_000))
        return bool(unlike or (regular and like_years(below) < 1 / 2))
    fractions = np.mean(below % 1 != 0) > _MOSTLY_FRACTIONS
    if steps.size > 1 and all([fractions, steps.min() > 0, last > below.max()]):
        return True  # doses
    unlike = fractions or below.min() > _FAR_ABOVE * (last + 1)
    return bool(first < 2 and np.all(steps == 1) and (cornerless or (steps.size and unlike)))
