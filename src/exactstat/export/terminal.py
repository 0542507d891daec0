"""A Report as plain text."""

import textwrap
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from exactstat.report.cells import Cell
from exactstat.report.model import Report, Table
from exactstat.report.style import LEFT_TO_RIGHT_MARK, Style


def to_text(report: Report, style: Style, width: int = 100) -> Iterator[str]:
    """Lines. Prose wraps at `width`; a table's row never does, so no number is cut."""
    style = style.of(report)

    def wrapped(cell: Cell, bullet: str = "") -> list[str]:
        return textwrap.wrap(
            printable(style.text(cell)), width, initial_indent=bullet,
            subsequent_indent=" " * len(bullet), break_on_hyphens=False, break_long_words=False,
        )  # fmt: skip

    yield from (printable(report.title), "")
    for warning in report.warnings:
        yield from (*wrapped(warning, "Warning: "), "")
    for cards in report.answer.rows():
        yield from _aligned([_texts((c.heading, c.value, c.detail), style) for c in cards])
        yield ""
    yield from wrapped(report.summary)
    for table in report.tables:
        yield from ("", printable(table.title))
        yield from _table_lines(table, style, width)
    if report.notes:
        yield from ("", "Notes")
    for note in report.notes:
        yield from wrapped(note, "- ")


def _table_lines(table: Table, style: Style, width: int) -> Iterator[str]:
    header = [printable(name) for name in table.headings]
    rows = [_texts(row, style) for row in table.rows]
    widths = [max(map(cell_len, column)) for column in zip(header, *rows, strict=True)]
    if len(rows) == 1 and sum(widths) + 2 * len(widths) > width:
        for name, text in zip(header, rows[0], strict=True):
            yield f"{name:{max(map(len, header))}}  {text}"
        return
    yield from _aligned([header, ["-" * each for each in widths], *rows], widths)


def _texts(cells: Sequence[Cell], style: Style) -> list[str]:
    return [printable(style.text(cell)) for cell in cells]


def _aligned(rows: Sequence[Sequence[str]], widths: Sequence[int] = ()) -> Iterator[str]:
    widths = widths or [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        padded = (
            text + " " * (each - cell_len(text)) for text, each in zip(row, widths, strict=True)
        )
        yield "  ".join(padded).rstrip()


def printable(text: str) -> str:
    """One line, with no control codes by which a label could drive the terminal."""
    if text.isprintable():
        return text
    return "".join(
        each if each.isprintable() or each == LEFT_TO_RIGHT_MARK else " " for each in text
    )
