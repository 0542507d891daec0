"""The block of data in a table whose rows are records, apart from titles and footnotes."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from exactstat.errors import InputError
from exactstat.reading.cells import Indices, Mask
from exactstat.reading.cells.limits import MAX_COLUMNS, check_limit
from exactstat.reading.frame.headings import Headings, are_years, find_headings
from exactstat.reading.frame.numeric_headings import has_numeric_headings
from exactstat.reading.frame.table import PROBE_ROWS, Table, probe
from exactstat.reading.messages import listing, quote
from exactstat.reading.remarks import Remark, doubt
from exactstat.reading.syntax import words
from exactstat.reading.syntax.kinds import Kind, is_numeric, is_text
from exactstat.reading.syntax.numerals import scan
from exactstat.reading.syntax.typography import folded
from exactstat.text import Flag, Message

_MOST_PROSE_ROWS = 60  # of a preamble or of footnotes
_MOST_SIDE_FIGURES = 20
_SHARED_UNIT = 0.6  # of a column's cells, if they are measurements
_BROKEN_NUMBER = words.Words(rf"(?:{words.ROUGHLY.source})?\s?-?\d[\d.,]*[\w/?]?[\d.,]*")


@dataclass(frozen=True, eq=False)
class Body:
    rows: Indices
    columns: list[int]  # those that hold numbers
    headings: Headings
    remarks: tuple[Remark, ...] = ()


def find_body(table: Table) -> Body:
    check_limit(table.width, MAX_COLUMNS, "the table", f"{table.column_word}s")
    rows = np.flatnonzero(table.open)
    columns = numeric_columns(table, rows)
    if not columns:
        rows = rows if table.start_given else rows[1:]
        if not rows.size:
            raise no_numbers(table)
        return Body(rows, [], find_headings(table, int(rows[0]), range(table.width)))
    counted, sound = _row_tests(table, rows, columns)
    start, remarks = (0, ()) if table.first_row else _start(table, rows, sound, columns)
    stop = rows.size if table.last_row else _stop(table, rows, sound, counted, start, columns)
    rows = rows[start : max(stop, start + 1)]
    columns = numeric_columns(table, rows) or columns
    return Body(rows, columns, find_headings(table, int(rows[0]), columns), remarks)


def no_numbers(table: Table) -> InputError:
    rows = np.flatnonzero(table.open)[:3].tolist()
    if not rows:
        return InputError("there are no rows of data to read")
    shown = listing(quote(table.first_text(row), 25) for row in rows)
    if len(rows) == 1:
        return InputError(f"no numbers were found; the only row begins {shown}")
    template = "no numbers were found; the rows begin {shown}; check {flag}"
    return InputError(Message(template, shown=shown, flag=Flag("delimiter")))


def numeric_columns(table: Table, rows: Indices) -> list[int]:
    """The columns that are mostly numbers, in the rows that have any."""
    rows = probe(rows[table.numeric[rows]])
    columns: list[int] = []
    for column in range(table.width):
        kinds = table.kinds(column, rows)
        numbers = is_numeric(kinds)
        if not _are_measures(table.texts(column, rows[kinds == Kind.QUANTITY])):
            numbers &= kinds != Kind.QUANTITY
        others = (kinds >= Kind.QUANTITY) & (kinds != Kind.SUMMARY) & ~numbers
        beside = bool(columns) and _are_side_figures(table, column, rows[numbers], rows.size)
        columns += [column] if numbers.sum() >= max(others.sum(), 1) and not beside else []
    return columns


def _are_measures(texts: list[str]) -> bool:
    """Whether texts such as "5 kg" are measurements, and not codes such as "1 Male"."""
    units = Counter(numeral.unit[:3] for numeral in filter(None, map(scan, texts)))
    return len(set(texts)) > len(units) and max(units.values()) > _SHARED_UNIT * len(texts)


def _are_side_figures(table: Table, column: int, rows: Indices, height: int) -> bool:
    """Whether the column holds a "Mean", "SD" and so on, worked out beside the data."""
    if rows.size >= min(height, _MOST_SIDE_FIGURES):
        return False
    labels = table.texts(column - 1, rows)
    return sum(map(words.FIGURES.within, labels)) * 3 >= len(set(labels)) == len(labels)


def _row_tests(table: Table, rows: Indices, columns: list[int]) -> tuple[Mask, Mask]:
    """Which rows have a number in the columns, and which of them have no text there.

    Only the rows near either end decide where the body lies, so the others pass.
    """
    counted = table.numeric[rows]
    numeric = np.flatnonzero(counted)
    ends = np.union1d(numeric[:PROBE_ROWS], numeric[-PROBE_ROWS:])
    kinds = np.array([table.kinds(j, rows[ends]) for j in columns])
    sizes = is_numeric(kinds).sum(axis=1)
    main = (sizes > 1) | (sizes.max() < 3)  # not just a stray number
    counted[ends] = is_numeric(kinds).any(axis=0)
    sound = counted.copy()
    sound[ends] &= ~is_text(kinds[main]).any(axis=0)
    return counted, sound if sound.any() else counted


def _start(
    table: Table, rows: Indices, sound: Mask, columns: list[int]
) -> tuple[int, tuple[Remark, ...]]:
    start = _after_preamble(table, rows, sound)
    row, below = int(rows[start]), probe(rows[start:][sound[start:]][1:])
    if not table.start_given and has_numeric_headings(table, row, below, columns):
        template = "{word} {row} was read as headings; {flag} reads it as data."
        word = table.row_word.capitalize()
        unsure = doubt(template, Flag("header_rows", "0"), word=word, row=row + 1)
        return start + 1, (unsure if 0 in columns and table.kind(row, 0) else unsure.message,)
    while start and _is_faulty_data(table, rows, start - 1, columns):
        start -= 1
    return start, ()


def _after_preamble(table: Table, rows: Indices, sound: Mask) -> int:
    """Pass over lines such as "Year: 2020" that come before the real headings."""
    first = int(np.argmax(sound))
    for i in range(first, min(first + _MOST_PROSE_ROWS, rows.size - 2)):
        kinds = table.row_kinds(rows[i])
        kinds = kinds[kinds != Kind.EMPTY]
        if sound[i] and not is_text(kinds)[0]:
            break
        if is_text(kinds).all() and _ends_preamble(table, rows, sound, first, i):
            return i + int(np.argmax(sound[i:]))
    return first


def _ends_preamble(table: Table, rows: Indices, sound: Mask, first: int, i: int) -> bool:
    earlier, width = rows[first:i][sound[first:i]].tolist(), len(table.filled_columns(rows[i]))
    apart = (
        table.blank[earlier[-1] : rows[i]].any()
        or all(folded(table.first_text(row)).endswith((":", "=")) for row in earlier)
        or all(len(table.filled_columns(row)) < width for row in earlier)
    )
    headed = first > 0 and len(table.filled_columns(rows[first - 1])) >= width
    return bool(apart and not headed and sound[i:].sum() > len(earlier))


def _is_faulty_data(table: Table, rows: Indices, i: int, columns: list[int]) -> bool:
    """Whether the row above the first sound one is a row of data too, with gaps or mistakes."""
    row = int(rows[i])
    kinds = [table.kind(row, j) for j in columns]
    headed = i > 0 and all(table.kind(rows[i - 1], j) for j in columns)
    if max(kinds) == Kind.MISSING:
        # Dashes with no label, where the rows have labels, stand in a row of units.
        return bool(table.kind(row, 0)) or not table.kind(rows[i + 1], 0)
    is_title = len(table.filled_columns(row)) > 2 * len(table.filled_columns(rows[i + 1]))
    return not is_title and _has_faulty_numbers(table, row, columns, headed)


def _has_faulty_numbers(table: Table, row: int, columns: list[int], headed: bool) -> bool:
    """Beside words, years and whole numbers may be headings. "2O" or "ca. 5" is a mistake."""
    numbers = [table.cell(row, j) for j in columns if table.kind(row, j) == Kind.NUMBER]
    if not numbers:
        texts = filter(None, (table.cell(row, j) for j in columns))
        return headed and all(map(_BROKEN_NUMBER.fills, texts))
    if are_years(numbers) and len(numbers) > headed:
        return False
    return headed or not "".join(numbers).isdecimal() or table.options.header_rows == 0


def is_footnote(table: Table, row: int) -> bool:
    texts = table.filled_texts(row)
    if words.FOOTNOTE.starts(texts[0]):
        return True
    if table.cells.delimiter == "space":
        texts = [" ".join(texts)] if not table.numeric[row] else texts
    if len(texts) == 2 and re.fullmatch(r"[(\[]?\w{1,2}[.)\]]?", folded(texts[0])):
        texts = texts[1:]  # a footnote's number or letter
    return _is_phrase(folded(texts[0])) and (len(texts) == 1 or not table.numeric[row])


def _is_phrase(text: str) -> bool:
    return text.count(" ") >= 2 or ": " in text or (len(text) > 8 and not text.isascii())


def _stop(
    table: Table, rows: Indices, sound: Mask, counted: Mask, start: int, columns: list[int]
) -> int:
    stop = rows.size - int(np.argmax(sound[::-1]))
    for i in range(max(start + 1, stop - _MOST_PROSE_ROWS), stop):
        after_gap = rows[i] - rows[i - 1] > 1
        if after_gap and words.FOOTNOTE.starts(table.first_text(rows[i])):
            return i
        # Numbered footnotes look like data, but they follow a break and come in sentences.
        notes = (is_footnote(table, row) for row in rows[i:stop][sound[i:stop]])
        if (after_gap or not counted[i]) and all(notes) and not is_footnote(table, rows[start]):
            return i
    rest = np.arange(stop, rows.size)
    for i in np.union1d(rest[:_MOST_PROSE_ROWS], rest[-_MOST_PROSE_ROWS:]).tolist():
        if _ends_table(table, rows, i, columns):
            return int(i)
    return rows.size


def _ends_table(table: Table, rows: Indices, i: int, columns: list[int]) -> bool:
    """Whether a row after the last sound one is outside the table, rather than faulty data."""
    row, spacing = int(rows[i]), rows[i - 1] - rows[i - 2] if i > 1 else 1
    (first, *others), text = table.filled_columns(row), table.first_text(row)
    lone_phrase = not others and first in columns and " " in text
    return bool(row - rows[i - 1] > spacing or lone_phrase or is_footnote(table, row))
