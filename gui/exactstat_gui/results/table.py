"""One table of a Report, and copying from it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QMimeData, QRect, QSize, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QColor,
    QFontMetrics,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QResizeEvent,
)
from PySide6.QtWidgets import QApplication, QFrame, QHeaderView, QTableView

from exactstat.export.latex import latex_table
from exactstat.export.markdown import markdown_table
from exactstat.export.spreadsheet import clipboard_html, delimited, plain_rows
from exactstat.method import Method
from exactstat.report.model import Table
from exactstat.report.style import Style
from exactstat_gui.dialogs import tooltip
from exactstat_gui.grid.model import ROOT, Index, Role
from exactstat_gui.grid.view import compact, selected_block
from exactstat_gui.widgets import scaled, tone_colour, wash

_MOST_ROWS_SHOWN = 15
_ROWS_MEASURED = 60
_SQUEEZES = ((1.0, 1), (1.0, 2), (0.92, 2), (0.85, 2))  # the type's size, and lines of heading
_MOST_HTML_ROWS = 20_000
_DISPLAY, _DECORATION, _TOOLTIP = map(
    int, (Role.DisplayRole, Role.DecorationRole, Role.ToolTipRole)
)


class ResultModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.table, self.style = Table("", "", {}, ()), Style()
        self._texts: dict[int, list[str]] = {}
        self.meanings: Sequence[str] = ()  # of the columns

    def show_table(self, table: Table, style: Style) -> None:
        self.beginResetModel()
        self.table, self.style, self._texts = table, style, {}
        self.endResetModel()

    def texts(self, row: int) -> list[str]:
        if row not in self._texts:
            self._texts[row] = list(map(self.style.text, self.table.rows[row]))
        return self._texts[row]

    def method(self, row: int) -> Method | None:
        return self.table.methods[row] if self.table.methods else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == _DISPLAY:
            return self.texts(index.row())[index.column()]
        if role == _DECORATION and not index.column() and (method := self.method(index.row())):
            return QColor(method.colour)
        if role == _TOOLTIP:
            method = self.method(index.row())
            if method and not index.column():
                return tooltip(f"{method.description} Double-click for more.")
            return tooltip(self.data(index))
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _TOOLTIP:
            return tooltip(self.meanings[section])
        return self.table.headings[section] if role == _DISPLAY else None


def _wrapped(heading: str, lines: int) -> str:
    """On two lines, broken at the space nearest to the middle."""
    spaces = [i for i, letter in enumerate(heading) if letter == " "]
    if lines == 1 or not spaces:
        return heading or " "
    middle = min(spaces, key=lambda i: abs(2 * i - len(heading)))
    return f"{heading[:middle]}\n{heading[middle + 1 :]}"


class _Headings(QHeaderView):
    _texts: Sequence[str] = ()

    def show_lines(self, texts: Sequence[str], height: int) -> None:
        self._texts = texts
        self.setFixedHeight(height)

    def paintSection(self, painter: QPainter, place: QRect, index: int) -> None:
        painter.fillRect(place, self.palette().base())
        painter.fillRect(place.adjusted(0, place.height() - 1, 0, 0), wash("quiet", 0.5))
        painter.setPen(tone_colour("quiet"))
        painter.setFont(self.font())
        painter.drawText(
            place.adjusted(3, 0, 0, -3), Qt.AlignmentFlag.AlignBottom, self._texts[index]
        )


class ResultTable(QTableView):
    help_requested = Signal(object)  # a Method
    explained = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.cells = ResultModel()
        self._headings = _Headings(Qt.Orientation.Horizontal, self)
        self.setHorizontalHeader(self._headings)
        self.setModel(self.cells)
        compact(self)
        self.verticalHeader().hide()
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setStretchLastSection(True)
        self.setIconSize(QSize(10, 10))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._natural_width, self._sample = 0, list[list[str]]()
        for title, form in (
            ("Copy for Excel or Word", "spreadsheet"),
            ("Copy as Markdown", "markdown"),
            ("Copy as LaTeX", "latex"),
        ):
            action = QAction(title, self)
            action.triggered.connect(lambda _=False, form=form: self.copy_table(form))
            self.addAction(action)
        self.doubleClicked.connect(self._ask_for_help)

    def show_table(self, table: Table, style: Style, meanings: Sequence[str]) -> None:
        self.cells.meanings = meanings
        self.cells.show_table(table, style)
        self.setAccessibleName(table.title)
        self._sample = [
            self.cells.texts(row) for row in range(min(len(table.rows), _ROWS_MEASURED))
        ]
        self._fit_width()
        self._fit_height()

    def copy(self) -> None:
        """The selected cells; with none selected, the table."""
        if not self.selectionModel().hasSelection():
            self.copy_table("spreadsheet")
            return
        table, (rows, columns) = self.cells.table, selected_block(self)
        part = slice(columns.start, columns.stop)
        cells = [row[part] for row in table.rows[rows.start : rows.stop]]
        whole = len(rows) == len(table.rows) and len(columns) == len(table.columns)
        chosen = dict(list(table.columns.items())[part])
        self._copy_plain(replace(table, columns=chosen, rows=cells), header=whole)

    def copy_table(self, form: str) -> None:
        if form == "spreadsheet":
            self._copy_plain(self.cells.table, header=True)
        else:
            lines = markdown_table if form == "markdown" else latex_table
            QApplication.clipboard().setText("".join(lines(self.cells.table, self.cells.style)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if current.isValid():
            method = None if current.column() else self.cells.method(current.row())
            text = method.description if method else self.cells.meanings[current.column()]
            self.setAccessibleDescription(text)
            self.explained.emit(text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_width()
        self._fit_height()

    def _copy_plain(self, table: Table, header: bool) -> None:
        rows = list(plain_rows(table, self.cells.style, header=header))
        content = QMimeData()
        content.setText("".join(delimited(rows, "\t")))
        if len(rows) <= _MOST_HTML_ROWS:
            content.setHtml(clipboard_html(rows))
        QApplication.clipboard().setMimeData(content)

    def _fit_width(self) -> None:
        """Rather than scroll sideways, a table wraps its headings and then takes smaller type."""
        table = self.cells.table
        for scale, lines in _SQUEEZES:
            font = scaled(QApplication.font(), scale)
            advance = QFontMetrics(font).horizontalAdvance
            headings = [_wrapped(heading, lines) for heading in table.headings]
            widths = [
                min(max(map(advance, (*heading.splitlines(), *texts))), 60 * advance("0")) + 14
                for heading, *texts in zip(headings, *self._sample, strict=True)
            ]
            if table.methods:
                widths[0] += 20  # the swatch
            if sum(widths) <= self.width():
                break
        self.setFont(font)
        self._headings.show_lines(headings, QFontMetrics(font).height() * lines + 6)
        self._natural_width = sum(widths)
        for index, width in enumerate(widths):
            self.setColumnWidth(index, width)

    def _fit_height(self) -> None:
        count = len(self.cells.table.rows)
        bar = self.horizontalScrollBar().sizeHint().height()
        long = count > _MOST_ROWS_SHOWN
        wide = self._natural_width > self.width() - bar * long
        policies = Qt.ScrollBarPolicy.ScrollBarAlwaysOff, Qt.ScrollBarPolicy.ScrollBarAlwaysOn
        self.setVerticalScrollBarPolicy(policies[long])
        self.setHorizontalScrollBarPolicy(policies[wide])
        rows = min(count, _MOST_ROWS_SHOWN) * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(self._headings.height() + rows + bar * wide)

    def _ask_for_help(self, index: Index) -> None:
        if method := self.cells.method(index.row()):
            self.help_requested.emit(method)
