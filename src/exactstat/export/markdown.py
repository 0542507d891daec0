"""Tables and reports as Markdown."""

import re
from collections.abc import Iterator, Sequence

from exactstat.export.outline import Outline, versions
from exactstat.report.cells import Cell
from exactstat.report.model import Report, Table
from exactstat.report.style import Style

_SPECIAL = re.compile(r"[\\`*_\[\]<>|$&~#]")


def _literal(cell: Cell, style: Style) -> str:
    return _SPECIAL.sub(r"\\\g<0>", " ".join(style.text(cell).split()))


def markdown_table(table: Table, style: Style) -> Iterator[str]:
    def line(cells: Sequence[Cell]) -> str:
        return "| " + " | ".join(_literal(cell, style) for cell in cells) + " |\n"

    yield line(table.headings) + "|---" * len(table.headings) + "|\n"
    yield from map(line, table.rows)


def to_markdown(outline: Outline, style: Style) -> Iterator[str]:
    if outline.title:
        yield f"# {_literal(outline.title, style)}\n\n"
    if outline.contents:
        yield "".join(f"1. {_literal(title, style)}\n" for title in outline.contents) + "\n"
    for report in outline.reports:
        yield from _chapter(report, style.of(report), outline)
    if outline.glossary:
        yield "## Glossary\n\n"
    for name, text in outline.glossary:
        yield f"**{_literal(name, style)}.** {_literal(text, style)}\n\n"
    yield versions() + "\n"


def _chapter(report: Report, style: Style, outline: Outline) -> Iterator[str]:
    level = "##" if outline.title else "#"
    yield f"{level} {_literal(report.title, style)}\n\n"
    for warning in report.warnings:
        yield f"> **Warning:** {_literal(warning, style)}\n\n"
    for cards in report.answer.rows():
        for card in cards:
            parts = [_literal(cell, style) for cell in (card.heading, card.value, card.detail)]
            yield f"- {parts[0]}: **{parts[1]}**{f' ({parts[2]})' if parts[2] else ''}\n"
        yield "\n"
    yield f"{_literal(report.summary, style)}\n\n"
    if outline.has_inputs and report.inputs:
        yield f"{level}# Inputs\n\n{_literal(report.input_line, style)}\n\n"
    for table in (*report.data, *report.tables):
        yield f"{level}# {_literal(table.title, style)}\n\n"
        yield from markdown_table(table, style)
        yield "\n"
    if report.notes:
        yield f"{level}# Notes\n\n"
        yield "".join(f"- {_literal(note, style)}\n" for note in report.notes) + "\n"
