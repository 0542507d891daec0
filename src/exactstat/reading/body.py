"""The block of data in a table whose rows are records, apart from titles and footnotes."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from exactstat.errors import InputError
from exactstat.reading import words
from exactstat.reading.cells import Indices, Mask
from exactstat.reading.cells.limits import MAX_CELLS, MAX_COLUMNS, check_limit
from exactstat.reading.headings import Headings, are_years, find_headings
from exactstat.reading.kinds import Kind
from exactstat.reading.labels import looks_like_bin
from exactstat.reading.messages import listing, quote
from exactstat.reading.numerals import scan
from exactstat.reading.table import Table, is_numeric, is_text, probe

_PREAMBLE_ROWS = 60
_BROKEN_NUMBER = re.compile(
    r"(?i:[<>~≈≤≥]|about|approx\.?|ca\.?|circa)? ?-?\d[\d.,]*[\w/?]?[\d.,]*|#\S+[!?]"
)


@dataclass(frozen=True, eq=False)
class Body:
    rows: Indices
    columns: list[int]  # those that hold numbers
    headings: Headings
    notes: tuple[str, ...] = ()


def find_body(table: Table) -> Body:
    if not table.numeric.any():
        raise no_numbers(table)
    check_limit(table.cells.n_columns, MAX_COLUMNS, "the table", "columns")
    columns = numeric_columns(table, np.flatnonzero(table.numeric))
    check_limit(len(columns) * table.cells.n_rows, 4 * MAX_CELLS, "the table", "cells")
    rows = np.flatnonzero(table.open)
    has_number, has_text = np.zeros(rows.size, bool), np.zeros(rows.size, bool)
    for column in _main_columns(table, columns):
        has_text |= is_text(table.kinds(column, rows))
    for column in columns:
        has_number |= is_numeric(table.kinds(column, rows))
    if not has_number.any():
        raise no_numbers(table)
    fits = has_number & ~has_text
    if not fits.any():
        fits = has_number
    notes: list[str] = []
    if table.options.first_row and not table.across:
        start = 0
    else:
        start = _start(table, rows, fits, columns, notes)
    if table.options.last_row and not table.across:
        stop = rows.size
    else:
        stop = _stop(table, rows, fits, has_number, start, columns)
    rows = rows[start:stop]
    columns = numeric_columns(table, rows[table.numeric[rows]]) or columns
    headings = find_headings(table, int(rows[0]), columns)
    return Body(rows, columns, headings, tuple(notes))


def no_numbers(table: Table) -> InputError:
    rows = np.flatnonzero(table.open)[:3].tolist()
    if not rows:
        return InputError("there are no rows of data to read")
    advice = "; check --delimiter" if len(rows) > 1 else ", and there is only one"
    shown = listing(quote(table.first_text(row), 25) for row in rows)
    return InputError(f"no numbers were found; the rows begin {shown}{advice}")


def numeric_columns(table: Table, rows: Indices) -> list[int]:
    rows = probe(rows)
    columns: list[int] = []
    for column in range(table.cells.n_columns):
        kinds = table.kinds(column, rows)
        numbers = int(np.sum(kinds == Kind.NUMBER))
        if _are_measures(table.texts(column, rows[kinds == Kind.QUANTITY])[:200]):
            numbers += int(np.sum(kinds == Kind.QUANTITY))
        others = np.sum((kinds >= Kind.NUMBER) & (kinds != Kind.SUMMARY)) - numbers
        if numbers and numbers >= others and not _is_side_calculation(table, column, rows, columns):
            columns.append(column)
    return columns


def _are_measures(texts: list[str]) -> bool:
    """Whether texts such as "5 kg" are measurements, and not codes such as "1 Male" or bins."""
    units = Counter(numeral.unit[:3] for numeral in map(scan, texts) if numeral)
    if len(set(texts)) <= len(units) or all(map(looks_like_bin, texts)):
        return False
    return max(units.values(), default=0) > 0.6 * len(texts)


def _is_side_calculation(table: Table, column: int, rows: Indices, earlier: list[int]) -> bool:
    """Whether the column holds a "Mean", "SD" and so on, worked out beside the data."""
    if not earlier or column - 1 in earlier:
        return False
    filled = rows[is_numeric(table.kinds(column, rows))]
    labels = [table.cell(row, column - 1) for row in filled[:20].tolist()]
    patterns = (words.SUMMARY, words.TOTAL)
    named = sum(any(words.says(pattern, label) for pattern in patterns) for label in labels)
    return filled.size < min(rows.size, 20) and named * 3 >= len(set(labels)) == len(labels)


def _main_columns(table: Table, columns: list[int]) -> list[int]:
    """Numeric columns that are not just a stray number or two."""
    rows = probe(np.flatnonzero(table.numeric))
    sizes = [int(is_numeric(table.kinds(column, rows)).sum()) for column in columns]
    return [j for j, size in zip(columns, sizes, strict=True) if size > 1 or max(sizes) < 3]


def _start(table: Table, rows: Indices, fits: Mask, columns: list[int], notes: list[str]) -> int:
    start = _after_preamble(table, rows, fits, columns)
    if not table.start_given and _has_numeric_headings(table, rows[start:], fits[start:], columns):
        notes.append(
            f"{table.row_word.capitalize()} {rows[start] + 1} was read as headings; "
            "--header-rows 0 reads it as data."
        )
        return start + 1
    while start and _is_faulty_data(table, rows, start - 1, columns):
        start -= 1
    return start


def _after_preamble(table: Table, rows: Indices, fits: Mask, columns: list[int]) -> int:
    """Pass over lines such as "Year: 2020" that come before the real headings."""
    first = int(np.argmax(fits))
    for i in range(first, min(first + _PREAMBLE_ROWS, rows.size - 2)):
        row = int(rows[i])
        filled = table.filled_columns(row)
        if fits[i] and table.kind(row, filled[0]) < Kind.TEXT:
            break
        if not fits[i] and len(filled) > 1 and is_text(table.row_kinds(row)[filled]).all():
            earlier = [int(r) for r in rows[first:i][fits[first:i]]]
            apart = (
                not table.filled[earlier[-1] : row].all()
                or all(table.first_text(r).endswith((":", "=", "：")) for r in earlier)
                or all(len(table.filled_columns(r)) < len(filled) for r in earlier)
            )
            headed = first > 0 and len(table.filled_columns(int(rows[first - 1]))) >= len(filled)
            if apart and not headed and fits[i:].sum() > len(earlier):
                return i + int(np.argmax(fits[i:]))
    return first


def _has_numeric_headings(table: Table, rows: Indices, fits: Mask, columns: list[int]) -> bool:
    """Whether a row of numbers is years, or a count of the columns, unlike the rows below."""
    row, below = int(rows[0]), probe(rows[1:][fits[1:]])
    headed = [j for j in columns if table.kind(row, j) >= Kind.NUMBER]
    texts = [table.cell(row, j) for j in headed]
    if not below.size:
        return False
    if all(table.kind(row, j) == Kind.QUANTITY for j in headed):
        units = {
            numeral.unit for j in headed for r in below[:5] if (numeral := scan(table.cell(r, j)))
        }
        return units <= {"", "%"}
    if not all(re.fullmatch(r"\d{1,4}", text) for text in texts):
        return False
    above = np.flatnonzero(table.filled[:row])[-1:].tolist()
    complete = bool(above) and all(table.kind(above[0], j) >= Kind.TEXT for j in columns)
    if complete and len({table.cell(above[0], j) for j in columns}) == len(columns) > 1:
        return False
    values = np.concatenate([table.glance(j, below) for j in headed])
    values = values[np.isfinite(values)]
    numbers = np.array(texts, int)
    steps = set(np.diff(numbers).tolist())
    if are_years(texts):
        unlike = np.all((values < 1000) | (values > 10_000)) and not (complete and len(texts) < 2)
        regular = len(texts) > 1 and all(0 < abs(step) <= 10 for step in steps)
        return bool(unlike or (regular and np.mean((values > 1800) & (values < 2200)) < 0.5))
    if numbers[0] > 1 or steps - {1} or complete or not values.size:
        return False
    if table.kind(row, 0) == Kind.EMPTY and table.kind(int(below[0]), 0) != Kind.EMPTY:
        return True
    unlike = np.mean(values != np.round(values)) > 0.7 or values.min() > 5 * numbers[-1] + 5
    return len(texts) > 1 and bool(unlike) and len(texts) == len(columns)


def _is_faulty_data(table: Table, rows: Indices, i: int, columns: list[int]) -> bool:
    """Whether the row above the first sound one is a row of data too, with gaps or mistakes."""
    row = int(rows[i])
    if rows[i + 1] - row > 1 and table.filled[row + 1 : rows[i + 1]].sum() == 0 and i == 0:
        return False
    kinds = [table.kind(row, j) for j in columns]
    numbers = [table.cell(row, j) for j in columns if table.kind(row, j) == Kind.NUMBER]
    if max(kinds) == Kind.MISSING:
        # Dashes with no label, where the rows have labels, stand in a row of units.
        dashes = all(table.cell(row, j) == "-" for j in columns)
        return not (dashes and table.kind(row, 0) == Kind.EMPTY != table.kind(int(rows[i + 1]), 0))
    under_headings = i > 0 and all(table.kind(int(rows[i - 1]), j) > Kind.EMPTY for j in columns)
    if numbers:
        whole = all(text.isdecimal() for text in numbers)
        if len(columns) == 1 or (are_years(numbers) and not (under_headings and len(numbers) < 2)):
            return False
        return under_headings or not whole or table.options.header_rows == 0
    if max(kinds) == Kind.EMPTY:
        return under_headings and len(table.filled_columns(row)) < len(columns) + 1
    texts = [table.cell(row, j) for j in columns if table.kind(row, j) >= Kind.TEXT]
    broken = all(map(_BROKEN_NUMBER.fullmatch, texts))
    dated = any(words.is_just(words.DATE, text) for text in texts)
    return bool(texts) and broken and not dated and (under_headings or len(columns) == 1)


def is_footnote(table: Table, row: int) -> bool:
    texts = [table.cell(row, j) for j in table.filled_columns(row)[:50]]
    first = words.folded(texts[0])
    if words.FOOTNOTE.match(first) and table.kind(row, table.filled_columns(row)[0]) >= Kind.TEXT:
        return True
    if table.cells.delimiter == "space" and not table.numeric[row]:
        texts = [" ".join(texts)]
    marked = len(texts) == 2 and re.fullmatch(r"[(\[]?\w{1,2}[.)\]]?", first)
    text = words.folded(texts[-1] if marked else texts[0])
    phrase = text.count(" ") >= 2 or ": " in text or (len(text) > 8 and not text.isascii())
    return phrase and (len(texts) == 1 or bool(marked) or not table.numeric[row])


def _stop(
    table: Table, rows: Indices, fits: Mask, has_number: Mask, start: int, columns: list[int]
) -> int:
    stop = rows.size - int(np.argmax(fits[::-1]))
    # Numbered footnotes look like data, but they follow a break and come in sentences.
    for i in range(max(start + 1, stop - _PREAMBLE_ROWS), stop):
        if rows[i] - rows[i - 1] > 1 or not has_number[i]:
            later = [int(row) for row in rows[i:stop][fits[i:stop]]]
            named = words.FOOTNOTE.match(words.folded(table.first_text(int(rows[i]))))
            sentences = all(is_footnote(table, row) for row in later)
            if (sentences and not is_footnote(table, int(rows[start]))) or (
                named and not has_number[i] and rows[i] - rows[i - 1] > 1
            ):
                return i
    while stop < rows.size and not is_footnote(table, int(rows[stop])):
        row = int(rows[stop])
        spacing = rows[stop - 1] - rows[stop - 2] if stop > 1 else 1
        lone_phrase = len(table.filled_columns(row)) == 1 and " " in table.first_text(row)
        in_data = any(table.kind(row, j) >= Kind.QUANTITY for j in columns)
        if row - rows[stop - 1] > spacing or (lone_phrase and in_data):
            break
        stop += 1
    return max(stop, start + 1)
