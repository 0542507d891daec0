"""A Report's sentence, tables and notes."""

import html

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import (
    QFrame,
    QLabel,
    QMenu,
    QScrollArea,
    QToolButton,
    QWidget,
)

from exactstat.method import Method
from exactstat.report.model import Report, Table
from exactstat.report.style import Style
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.dialogs import plain_label
from exactstat_gui.results.table import ResultTable


class _TitledTable(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.view = plain_label(), ResultTable()
        font = self.title.font()
        font.setBold(True)
        self.title.setFont(font)
        button = QToolButton(autoRaise=True, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setText("Copy  ")
        button.setAccessibleName("Copy table")
        button.setFixedHeight(self.fontMetrics().height() + 4)
        button.setMenu(QMenu(button))
        button.menu().addActions(self.view.actions())
        column = column_in(self, 0)
        column.addLayout(row_of(self.title, button))
        column.addWidget(self.view)
        self.stops: list[QWidget] = [button, self.view]

    def show_table(self, table: Table, style: Style) -> None:
        self.title.setText(table.title)
        self.view.show_table(table, style)


class Findings(QScrollArea):
    help_requested = Signal(object)  # a Method

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Results")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.summary, self.notes = plain_label(selectable=True), plain_label(selectable=True)
        font = self.summary.font()
        font.setPointSizeF(font.pointSizeF() * 1.12)
        self.summary.setFont(font)
        self.methods = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self._linked: list[Method] = []
        self.methods.linkActivated.connect(lambda i: self.help_requested.emit(self._linked[int(i)]))
        self._blocks: list[_TitledTable] = []
        self.setWidget(page := QWidget())
        self._column = column_in(page, 5, (6, 6, 6, 4))
        for label in (self.summary, self.notes, self.methods):
            label.setMinimumWidth(100)  # or one long word would widen the page
            self._column.addWidget(label)
        self._column.addStretch(1)

    @property
    def tables(self) -> list[ResultTable]:
        return [block.view for block in self._blocks if not block.isHidden()]

    def show_report(self, report: Report, style: Style) -> None:
        self.summary.setText(style.text(report.summary))
        while len(self._blocks) < len(report.tables):
            self._add_block()
        for index, block in enumerate(self._blocks):
            block.setVisible(index < len(report.tables))
            if index < len(report.tables):
                block.show_table(report.tables[index], style)
        self.notes.setText("\n".join(f"• {style.text(note)}" for note in report.notes))
        self.notes.setVisible(bool(report.notes))
        self._linked = report.methods
        lines = (
            f'<a href="{i}">{html.escape(method.label)}</a>: {html.escape(method.description)}'
            for i, method in enumerate(self._linked)
        )
        self.methods.setText("<br>".join(lines))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            # A label colours its links only when it is given its text.
            text = self.methods.text()
            self.methods.clear()
            self.methods.setText(text)
        super().changeEvent(event)

    def wanted_height(self) -> int:
        """Enough to show all but the account of the methods."""
        width = self.viewport().width() - 12
        labels = [label for label in (self.summary, self.notes) if not label.isHidden()]
        heights = [label.heightForWidth(width) for label in labels]
        heights += [view.height() + self.fontMetrics().height() + 4 for view in self.tables]
        return sum(heights) + 5 * len(heights) + 6

    def _add_block(self) -> None:
        block, previous = _TitledTable(), self._blocks[-1].view if self._blocks else self
        block.view.help_requested.connect(self.help_requested)
        self._column.insertWidget(1 + len(self._blocks), block)
        self._blocks.append(block)
        for first, second in zip([previous, *block.stops], block.stops, strict=False):
            QWidget.setTabOrder(first, second)
