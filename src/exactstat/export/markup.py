"""Tables and reports as Markdown, and tables as LaTeX."""

import re
from collections.abc import Iterator, Sequence

from exactstat.export.outline import versions
from exactstat.report.cells import Cell
from exactstat.report.model import Report, Table
from exactstat.report.style import Style

_MARKDOWN_SPECIAL = re.compile(r"[\\`*_\[\]<>|$&~#]")
_LATEX = str.maketrans(
    {letter: "\\" + letter for letter in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"[": "{[}", "*": "{*}", "–": "--", "“": "``", "”": "''"}
    | {
        letter: f"${command}$"
        for letter, command in {
            "<": "<", ">": ">", "|": "|", "−": "-", "≤": r"\le", "≥": r"\ge", "≠": r"\ne",
            "∞": r"\infty", "×": r"\times", "α": r"\alpha", "γ": r"\gamma", "φ": r"\varphi",
        }.items()
    }
)  # fmt: skip


def _markdown(cell: Cell, style: Style) -> str:
    return _MARKDOWN_SPECIAL.sub(r"\\\g<0>", " ".join(style.text(cell).split()))


def markdown_table(table: Table, style: Style) -> Iterator[str]:
    def line(cells: Sequence[Cell]) -> str:
        return "| " + " | ".join(_markdown(cell, style) for cell in cells) + " |\n"

    yield line(table.headings) + "|---" * len(table.headings) + "|\n"
    yield from map(line, table.rows)


def latex_table(table: Table, style: Style) -> Iterator[str]:
    def line(cells: Sequence[Cell]) -> str:
        texts = (" ".join(style.text(cell).split()).translate(_LATEX) for cell in cells)
        return " & ".join(texts) + " \\\\\n"

    yield f"\\begin{{tabular}}{{{'l' * len(table.headings)}}}\n\\hline\n"
    yield line(table.headings) + "\\hline\n"
    yield from map(line, table.rows)
    yield "\\hline\n\\end{tabular}\n"


def to_markdown(reports: Sequence[Report], style: Style) -> Iterator[str]:
    def items(title: str, entries: Sequence[tuple[str, Cell]]) -> str:
        lines = (f"- {name}{': ' * bool(name)}{_markdown(cell, style)}\n" for name, cell in entries)
        return f"## {title}\n\n{''.join(lines)}\n" if entries else ""

    plain = style
    for report in reports:
        style = plain.of(report)
        yield f"# {_markdown(report.title, style)}\n\n{_markdown(report.summary, style)}\n\n"
        yield items("Inputs", report.inputs)
        for table in (*report.tables, *report.data):
            yield f"## {_markdown(table.title, style)}\n\n"
            yield from markdown_table(table, style)
            yield "\n"
        yield items("Notes", [("", note) for note in report.notes])
        yield items("About the methods", [(m.label, m.description) for m in report.methods])
    yield versions() + "\n"
