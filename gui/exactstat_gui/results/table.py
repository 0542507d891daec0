"""One table of a Report, and copying from it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QMimeData, QRect, QSize, Qt, Signal
from PySide6.QtGui import QAction, QColor, QKeyEvent, QKeySequence, QPainter, QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QHeaderView, QTableView

from exactstat.export.markup import latex_table, markdown_table
from exactstat.export.spreadsheet import clipboard_html, delimited, plain_rows
from exactstat.method import Method
from exactstat.report.model import Table
from exactstat.report.style import Style
from exactstat_gui.dialogs import tooltip
from exactstat_gui.grid.model import ROOT, Index, Role
from exactstat_gui.grid.view import compact, selected_block
from exactstat_gui.widgets import tone_colour, wash

_MOST_ROWS_SHOWN = 15
_ROWS_MEASURED = 60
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


class _Headings(QHeaderView):
    def paintSection(self, painter: QPainter, place: QRect, index: int) -> None:
        painter.fillRect(place, self.palette().base())
        painter.fillRect(place.adjusted(0, place.height() - 1, 0, 0), wash("quiet", 0.5))
        painter.setPen(tone_colour("quiet"))
        text = self.model().headerData(index, self.orientation())
        painter.drawText(place.adjusted(3, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, text)


class ResultTable(QTableView):
    help_requested = Signal(object)  # a Method
    explained = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.cells = ResultModel()
        self.setHorizontalHeader(_Headings(Qt.Orientation.Horizontal, self))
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
        self._natural_width = 0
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
        advance = self.fontMetrics().horizontalAdvance
        sample = [self.cells.texts(row) for row in range(min(len(table.rows), _ROWS_MEASURED))]
        self._natural_width = 0
        for index, texts in enumerate(zip(table.headings, *sample, strict=True)):
            swatch = 20 if table.methods and not index else 0
            width = min(max(map(advance, texts)), 60 * advance("0")) + 12 + swatch
            self.setColumnWidth(index, width)
            self._natural_width += width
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
        self._fit_height()

    def _copy_plain(self, table: Table, header: bool) -> None:
        rows = list(plain_rows(table, self.cells.style, header=header))
        content = QMimeData()
        content.setText("".join(delimited(rows, "\t")))
        if len(rows) <= _MOST_HTML_ROWS:
            content.setHtml(clipboard_html(rows))
        QApplication.clipboard().setMimeData(content)

    def _fit_height(self) -> None:
        count = len(self.cells.table.rows)
        bar = self.horizontalScrollBar().sizeHint().height()
        long = count > _MOST_ROWS_SHOWN
        wide = self._natural_width > self.width() - bar * long
        policies = Qt.ScrollBarPolicy.ScrollBarAlwaysOff, Qt.ScrollBarPolicy.ScrollBarAlwaysOn
        self.setVerticalScrollBarPolicy(policies[long])
        self.setHorizontalScrollBarPolicy(policies[wide])
        rows = min(count, _MOST_ROWS_SHOWN) * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows + bar * wide)

    def _ask_for_help(self, index: Index) -> None:
        if method := self.cells.method(index.row()):
            self.help_requested.emit(method)
