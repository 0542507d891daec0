"""Tables for spreadsheets: one plain number a cell, and text that is never a formula."""

import csv
import html
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

import numpy as np

from exactstat.interval import Interval
from exactstat.report.cells import Cell, Label, Near, Percent, Pieces, PValue
from exactstat.report.columns import Column, ColumnRows, Numbers, cells_of, columns_of
from exactstat.report.model import Report, Table
from exactstat.report.style import FULL_DIGITS, Style

_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?%?", re.IGNORECASE)
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_MAY_HOLD_FORMULA = re.compile(rf"\0\s*[{re.escape(''.join(_FORMULA_STARTS))}]")
_BLOCK = 5000  # rows that are written at a time


def plain_rows(
    table: Table, style: Style, *, header: bool = True, in_csv: bool = False
) -> Iterator[Sequence[str]]:
    """The table with each interval as two columns, and its gaps, if any has one, as a third."""
    style = replace(style, is_for_eyes=False)
    parts = [slice(start, start + _BLOCK) for start in range(0, len(table.rows), _BLOCK)]
    widths = [1] * len(table.headings)
    for part in parts:
        columns = columns_of(table.rows, part)
        widths = list(map(max, widths, map(_width, columns)))
        if isinstance(table.rows, ColumnRows) and not any(map(_is_blank, columns)):
            break  # each column has shown its one kind of cell
    if header:
        ends = (" low", " high", " pieces")
        yield [
            _words(name, in_csv) + end
            for name, width in zip(table.headings, widths, strict=True)
            for end in (ends[:width] if width > 1 else [""])
        ]
    for part in parts:
        pairs = zip(columns_of(table.rows, part), widths, strict=True)
        texts = [each for pair in pairs for each in _plain_columns(*pair, style, in_csv)]
        yield from zip(*texts, strict=True)


def _is_blank(column: Column) -> bool:
    return isinstance(column, Numbers) and bool(column.is_blank.all())


def _width(column: Column) -> int:
    if isinstance(column, Numbers):
        return 1 if _is_blank(column) else len(column.arguments)
    if _is_literal(column):
        return 1
    sets = [cell for cell in map(_bare, column) if isinstance(cell, Interval | Pieces)]
    return 1 + bool(sets) + any(isinstance(each, Pieces) and each.intervals[1:] for each in sets)


def _is_literal(cells: Sequence[Cell]) -> bool:
    return set(map(type, cells)) <= {str, int}


def _plain_columns(column: Column, width: int, style: Style, in_csv: bool) -> list[list[str]]:
    def one_by_one(cells: Sequence[Cell]) -> list[list[str]]:
        rows = [[*_texts(cell, style), "", ""] for cell in cells]
        return [[_words(row[j], in_csv) for row in rows] for j in range(width)]

    if isinstance(column, Numbers) and style.digits == FULL_DIGITS:
        texts, is_usual = _usual_texts(column, style)
        others = np.flatnonzero(~is_usual).tolist()
        for whole, mended in zip(texts, one_by_one(column.cells(others)), strict=False):
            for i, text in zip(others, mended, strict=True):
                whole[i] = text
        return texts[:width]
    cells = cells_of(column)
    return [list(map(str, cells))] if width == 1 and _is_literal(cells) else one_by_one(cells)


def _usual_texts(column: Numbers, style: Style) -> tuple[list[list[str]], Any]:
    """Columns of text in full digits, and the rows in which they are right."""
    values = column.arguments
    if column.kind is PValue:
        return [style.probabilities_in_full(values[0])], ~column.is_blank & ~np.isnan(values[0])
    is_usual = ~column.is_blank & np.all(abs(values) < 1e14, axis=0)
    if column.kind is Interval:  # a very narrow one gets another digit
        is_usual &= ~np.isclose(values[0], values[1], rtol=1e-11, atol=0)
    return list(map(style.in_full, values)), is_usual


def _bare(cell: Cell) -> Cell:
    return cell.cell if isinstance(cell, Near) else cell


def _words(text: str, in_csv: bool) -> str:
    return text.in_csv if in_csv and isinstance(text, Label) else text


def _texts(cell: Cell, style: Style) -> Sequence[str]:
    if isinstance(cell, Near):
        return _texts(cell.cell, replace(style, landmarks=(*style.landmarks, *cell.landmarks)))
    if isinstance(cell, Pieces) and cell.intervals:
        pieces = cell.intervals
        hull = Interval(pieces[0].low, pieces[-1].high)
        comma = "; " if style.decimal_mark == "," else ", "
        listed = " and ".join(f"({comma.join(style.limits(each))})" for each in pieces)
        return [*style.limits(hull), listed if pieces[1:] else ""]
    if isinstance(cell, Interval):
        return style.limits(cell)
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return [""]
    return [style.text(cell.fraction if isinstance(cell, Percent) else cell)]


def _is_formula(text: str) -> bool:
    return text.lstrip().startswith(_FORMULA_STARTS) and not _NUMBER.fullmatch(text)


def delimited(rows: Iterable[Sequence[str]], delimiter: str) -> Iterator[str]:
    """Lines in which a leading apostrophe keeps a spreadsheet from running users' text."""
    remaining = iter(rows)
    while block := list(islice(remaining, _BLOCK)):
        cells = "\0" + "\0".join(chain.from_iterable(block))
        if _MAY_HOLD_FORMULA.search(cells):
            block = [["'" * _is_formula(text) + text for text in row] for row in block]
        if min(map(len, block)) > 1 and not any(mark in cells for mark in f'{delimiter}"\r\n'):
            yield "\r\n".join(map(delimiter.join, block)) + "\r\n"  # as csv would, but sooner
        else:
            csv.writer(buffer := io.StringIO(), delimiter=delimiter).writerows(block)
            yield buffer.getvalue()


def clipboard_html(rows: Iterable[Sequence[str]]) -> str:
    """A table that Word pastes as a table, and whose text cells Excel leaves as text."""
    as_text = " style=\"mso-number-format:'\\@'\""
    lines = (
        "".join(
            f"<td{'' if _NUMBER.fullmatch(text) else as_text}>{html.escape(text)}</td>"
            for text in row
        )
        for row in rows
    )
    return (
        '<meta charset="utf-8"><table>' + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"
    )


def _no_results(reason: str) -> Table:
    return Table("none", "No results", {"reason": reason}, ())


def to_csv(reports: Sequence[Report], style: Style) -> Iterator[str]:
    """Every table at full precision. One table stands alone; several each get a title line."""
    tables = [
        (report, table)
        for report in reports
        for table in report.csv_tables or report.tables or [_no_results(style.text(report.summary))]
    ]
    full = Style(FULL_DIGITS, style.decimal_mark)
    delimiter = ";" if style.decimal_mark == "," else ","
    yield "\ufeff"  # without it Excel does not read UTF-8
    for index, (report, table) in enumerate(tables):
        if tables[1:]:
            yield from delimited(
                [[]] * bool(index) + [[f"{report.title}: {_words(table.title, True)}"]], delimiter
            )
        yield from delimited(plain_rows(table, full, in_csv=True), delimiter)
