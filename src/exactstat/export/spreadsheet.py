"""Tables for spreadsheets: one plain number a cell, and text that is never a formula."""

import csv
import html
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from exactstat.interval import Interval
from exactstat.report.cells import Cell, Label, Near, Percent, Pieces
from exactstat.report.model import Report, Table
from exactstat.report.style import FULL_DIGITS, Style

_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?%?", re.IGNORECASE)
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def plain_rows(
    table: Table, style: Style, *, header: bool = True, in_csv: bool = False
) -> Iterator[list[str]]:
    """The table with each interval as two columns, and its gaps, if any has one, as a third."""
    style = replace(style, is_for_eyes=False)
    widths = [1] * len(table.headings)
    for row in table.rows:
        for i, cell in enumerate(map(_bare, row)):
            if isinstance(cell, Interval | Pieces):
                gapped = isinstance(cell, Pieces) and len(cell.intervals) > 1
                widths[i] = max(widths[i], 3 if gapped else 2)
    if header:
        ends = (" low", " high", " pieces")
        yield [
            _words(name, in_csv) + end
            for name, width in zip(table.headings, widths, strict=True)
            for end in (ends[:width] if width > 1 else [""])
        ]
    for row in table.rows:
        yield [
            _words(text, in_csv)
            for cell, width in zip(row, widths, strict=True)
            for text in [*_texts(cell, style), "", ""][:width]
        ]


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
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter)
    for row in rows:
        writer.writerow(["'" * _is_formula(text) + text for text in row])
        yield buffer.getvalue()
        buffer.seek(0)
        buffer.truncate()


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
