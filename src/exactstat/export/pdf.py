"""Reports as a PDF.

Matplotlib writes it, so plots stay vector drawings and labels get the fonts that they have there.
"""

import io
import math
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.textpath import text_to_path

from exactstat.errors import InputError
from exactstat.export.outline import versions
from exactstat.export.terminal import printable
from exactstat.plots.drawing import Drawing
from exactstat.plots.fonts import families_for
from exactstat.plots.text import literal
from exactstat.progress import Progress, portion
from exactstat.report.model import Plot, Report, Table
from exactstat.report.palette import LIGHT
from exactstat.report.style import Style

MOST_ROWS = 2000
# An A4 page, in points.
_WIDTH, _HEIGHT, _MARGIN = 595, 842, 42
_PLOT_ROW = 175
_ROOM = _WIDTH - 2 * _MARGIN
_GUTTER = 12


def to_pdf(reports: Sequence[Report], style: Style, progress: Progress) -> bytes:
    rows = sum(len(table.rows) for report in reports for table in report.tables)
    if rows > MOST_ROWS:
        raise InputError(f"a PDF holds at most {MOST_ROWS:,} rows, not {rows:,}; use .csv or .html")
    buffer = io.BytesIO()
    with PdfPages(buffer, metadata={"Creator": versions()}) as pdf:
        pages = _Pages(pdf)
        for index, report in enumerate(reports):
            _write(
                pages,
                report,
                style.of(report, is_for_eyes=False),
                portion(progress, index, len(reports)),
            )
    return buffer.getvalue()


def _write(pages: "_Pages", report: Report, style: Style, progress: Progress) -> None:
    pages.paragraph(report.title, 16)
    pages.paragraph(style.text(report.summary), 10.5)
    if report.inputs:
        pages.heading("Inputs")
        pages.paragraph(";  ".join(f"{name}: {style.text(cell)}" for name, cell in report.inputs))
    for table in (*report.tables, *report.data):
        progress(0)
        pages.table(table, style)
    methods = [f"{method.label}. {method.description}" for method in report.methods]
    for title, entries in (("Notes", report.notes), ("About the methods", methods)):
        if entries:
            pages.heading(title)
        for entry in entries:
            pages.paragraph(style.text(entry))
    for index, plot in enumerate(report.plots):
        progress(index / len(report.plots))
        pages.plot(plot)
    pages.turn()


class _Pages:
    """Sets lines from the top of a page down, and starts the next when one is full."""

    def __init__(self, pdf: PdfPages) -> None:
        self._pdf: Any = pdf
        self._start()

    def turn(self) -> None:
        self._put(f"{versions()}  ·  page {self._pdf.get_pagecount() + 1}", _MARGIN, 24, 7)
        self._pdf.savefig(self._page)
        self._start()

    def heading(self, text: str) -> None:
        self._make_room(60)
        self._y -= 6
        self.paragraph(text, 12)

    def paragraph(self, text: str, size: float = 9) -> None:
        self._row([text], [_ROOM], size)
        self._y -= 3

    def table(self, table: Table, style: Style) -> None:
        self.heading(table.title)
        rows = [[style.text(cell) for cell in row] for row in (table.headings, *table.rows)]
        widths = [min(max(map(_width, column)), 30) for column in zip(*rows, strict=True)]
        gutters = _GUTTER * (len(widths) - 1)
        size = max(3.0, min(8.5, (_ROOM - gutters) / (sum(widths) or 1)))
        widths = [width * size + 0.01 for width in widths]
        for index, row in enumerate(rows):
            self._row(row, widths, size)
            if index == 0:
                ends = [_MARGIN / _WIDTH, (_MARGIN + sum(widths) + gutters) / _WIDTH]
                rule = Line2D(ends, [(self._y - 3) / _HEIGHT] * 2, color=LIGHT.guide, lw=0.5)
                self._page.add_artist(rule)
                self._y -= 2

    def plot(self, plot: Plot) -> None:
        chart = plot.chart()
        height = _PLOT_ROW * math.ceil(len(chart.panels) / chart.columns)
        self._make_room(height + 70)
        self.heading(plot.title)
        self.paragraph(plot.caption)
        margins = (_MARGIN - 10, self._y - height, _MARGIN - 10, _HEIGHT - self._y)
        Drawing(self._page, tuple(each / 72 for each in margins)).show(chart, LIGHT)
        self._y -= height

    def _start(self) -> None:
        self._page = Figure(figsize=(_WIDTH / 72, _HEIGHT / 72), dpi=150)
        self._y: float = _HEIGHT - _MARGIN

    def _make_room(self, height: float) -> None:
        if self._y - height < _MARGIN:
            self.turn()

    def _row(self, texts: Sequence[str], widths: Sequence[float], size: float) -> None:
        cells = [list(_wrap(text, width / size)) for text, width in zip(texts, widths, strict=True)]
        for line in range(max(map(len, cells))):
            self._make_room(1.45 * size)
            self._y -= 1.45 * size
            x: float = _MARGIN
            for lines, width in zip(cells, widths, strict=True):
                if line < len(lines):
                    self._put(lines[line], x, self._y, size)
                x += width + _GUTTER

    def _put(self, text: str, x: float, y: float, size: float) -> None:
        self._page.text(x / _WIDTH, y / _HEIGHT, text, **literal(text, LIGHT.ink, size))


def _wrap(text: str, room: float) -> Iterator[str]:
    """Lines of at most `room` ems, broken at a space where there is one."""
    line, used = "", 0.0
    for letter in printable(text):
        line, used = line + letter, used + _advance(letter)
        if used > room and line[1:]:
            cut = line.rfind(" ") + 1 or len(line) - 1
            yield line[:cut]
            line = line[cut:]
            used = _width(line)
    yield line


def _width(text: str) -> float:
    return sum(map(_advance, printable(text)))


@cache
def _advance(letter: str) -> float:
    font = FontProperties(family=families_for(letter), size=1)
    alone, between = (
        text_to_path.get_text_width_height_descent(text, font, False)[0]
        for text in ("||", f"|{letter}|")
    )
    return between - alone
