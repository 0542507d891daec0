"""Setting text, tables and plots on A4 pages."""

import io
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from exactstat.export.outline import versions
from exactstat.export.terminal import printable
from exactstat.plots.drawing import Drawing, panels_height
from exactstat.plots.fonts import families_for
from exactstat.plots.text import literal
from exactstat.progress import Progress
from exactstat.report.model import Plot, Table
from exactstat.report.palette import LIGHT
from exactstat.report.style import Style

# In points.
_WIDTH, _HEIGHT, _MARGIN = 595, 842, 42
_PLOT_SCALE = 60  # points for each inch of a figure that stands alone
_ROOM = _WIDTH - 2 * _MARGIN
_GUTTER = 10
_LEADING = 1.4
_BOLD = 1.14  # how much wider bold type runs


class Pages:
    """Sets lines from the top of a page down, and starts the next when one is full."""

    def __init__(self) -> None:
        self._pages: list[Figure] = []
        self.turn()

    @property
    def number(self) -> int:
        return len(self._pages)

    def turn(self) -> None:
        self._pages.append(Figure(figsize=(_WIDTH / 72, _HEIGHT / 72), dpi=150))
        self._y: float = _HEIGHT - _MARGIN
        self._put(f"{versions()}  ·  page {self.number}", _MARGIN, 24, 7, LIGHT.guide)

    def make_room(self, height: float) -> None:
        if self._y - height < _MARGIN:
            self.turn()

    def saved(self, title: str, progress: Progress) -> bytes:
        buffer = io.BytesIO()
        with PdfPages(buffer, metadata={"Creator": versions(), "Title": printable(title)}) as pdf:
            for index, page in enumerate(self._pages):
                progress(index / self.number)
                pdf.savefig(page)
        return buffer.getvalue()

    def heading(self, text: str, size: float = 9.5) -> None:
        self.make_room(50)
        self._y -= 5
        self._row([text], [_ROOM], size, bold=True)

    def paragraph(self, text: str, size: float = 8, *, bold: bool = False) -> None:
        self._row([text], [_ROOM], size, bold=bold)
        self._y -= 0.35 * size

    def contents_line(self, title: str) -> Text:
        """Gives the place for its page number."""
        self._y -= 4
        self._row([title], [_ROOM - 60], 11)
        return self._put("", _WIDTH - _MARGIN - 30, self._y, 11)

    def columns(self, entries: Sequence[tuple[str, str]]) -> None:
        for entry in entries:
            self._y -= 2
            self._row(entry, [110, _ROOM - 110 - _GUTTER], 8)

    def cards(self, cards: Sequence[Sequence[str]], size: float) -> None:
        """Each is a heading, a value and a detail."""
        self.make_room(90)
        top, pitch = self._y, (_ROOM + 5) / len(cards)
        self._y -= 3
        widths = [pitch - 2 * _GUTTER] * len(cards)
        headings, values, details = zip(*cards, strict=True)
        place: dict[str, Any] = {"start": _MARGIN + 8, "gutter": 2 * _GUTTER}
        self._row(headings, widths, 8, LIGHT.guide, bold=False, **place)
        self._row(values, widths, size, bold=True, **place)
        self._row(details, widths, 8, bold=False, **place)
        self._y -= 8
        page = self._pages[-1]
        for index in range(len(cards)):
            corner = (_MARGIN + index * pitch) / 72, self._y / 72
            box = (pitch - 5) / 72, (top - self._y) / 72
            look = {"fc": "#f0f2f4", "lw": 0, "zorder": 0, "transform": page.dpi_scale_trans}
            page.add_artist(FancyBboxPatch(corner, *box, "round,pad=0,rounding_size=0.06", **look))  # type: ignore[arg-type]
        self._y -= 5

    def table(self, table: Table, style: Style) -> None:
        if not table.rows:
            return
        self.heading(table.title)
        head, *rows = [[style.text(cell) for cell in row] for row in (table.headings, *table.rows)]
        # A heading may take two lines, and a long cell several.
        widths = [
            max(*map(_width, name.split(" ")), 0.6 * _width(name), min(max(map(_width, texts)), 30))
            for name, *texts in zip(head, *rows, strict=True)
        ]
        gutters = _GUTTER * (len(widths) - 1)
        full = [max(width, _width(name)) for width, name in zip(widths, head, strict=True)]
        widths = full if 7.5 * sum(full) + gutters <= _ROOM else widths
        size = max(3.0, min(8.0, (_ROOM - gutters) / (sum(widths) or 1)))
        widths = [width * size + 0.01 for width in widths]
        self._row(head, widths, size, LIGHT.guide)
        ends = [_MARGIN / _WIDTH, (_MARGIN + sum(widths) + gutters) / _WIDTH]
        rule = Line2D(ends, [(self._y - 3) / _HEIGHT] * 2, color=LIGHT.guide, lw=0.5)
        self._pages[-1].add_artist(rule)
        self._y -= 2
        for row in rows:
            self._row(row, widths, size)
        self._y -= 2

    def plot(self, plot: Plot) -> None:
        chart = plot.chart()
        height = min(_PLOT_SCALE * panels_height(chart), _HEIGHT - 200)
        self.make_room(height + 45)
        self._y -= 6
        margins = (_MARGIN - 10, self._y - height, _MARGIN - 10, _HEIGHT - self._y)
        Drawing(self._pages[-1], tuple(each / 72 for each in margins)).show(chart, LIGHT)
        self._y -= height
        self._row([f"{plot.title}. {plot.caption}"], [_ROOM], 7.5, LIGHT.guide)

    def _row(
        self,
        texts: Sequence[str],
        widths: Sequence[float],
        size: float,
        colour: str = LIGHT.ink,
        *,
        bold: bool = False,
        start: float = _MARGIN,
        gutter: float = _GUTTER,
    ) -> None:
        em = size * (_BOLD if bold else 1)
        cells = [list(_wrap(text, width / em)) for text, width in zip(texts, widths, strict=True)]
        for line in range(max(map(len, cells))):
            self.make_room(_LEADING * size)
            self._y -= _LEADING * size
            x = start
            for lines, width in zip(cells, widths, strict=True):
                if line < len(lines):
                    self._put(lines[line], x, self._y, size, colour, bold)
                x += width + gutter

    def _put(
        self,
        text: str,
        x: float,
        y: float,
        size: float,
        colour: str = LIGHT.ink,
        bold: bool = False,
    ) -> Text:
        look = literal(text, colour, size)
        # A font for another script may have no bold face.
        weight = "bold" if bold and len(look["fontfamily"]) == 1 else "normal"
        return self._pages[-1].text(x / _WIDTH, y / _HEIGHT, text, weight=weight, **look)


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
