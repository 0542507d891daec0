"""The left of the window: New, and what the document holds."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QPushButton, QWidget

from exactstat_gui.boxes import column_in
from exactstat_gui.dialogs import tooltip
from exactstat_gui.editor import Editor
from exactstat_gui.widgets import Text, explain


def heading(title: str) -> Text:
    label = Text(0.85, "quiet", bold=True)
    label.show_text(title.upper())
    label.setContentsMargins(4, 10, 0, 0)
    return label


class Sidebar(QWidget):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.new_button = QPushButton("+  New")
        self.new_button.setMinimumHeight(self.fontMetrics().height() + 16)
        explain(self.new_button, "Start an analysis, by its question or by the name of a test.")
        self.analyses = QListWidget()
        self.analyses.setAccessibleName("Analyses in this document")
        self.analyses.setAccessibleDescription("The analyses in this document. F2 renames one.")
        self.analyses.setFrameShape(QFrame.Shape.NoFrame)
        self.analyses.viewport().setBackgroundRole(QPalette.ColorRole.Window)
        self.analyses.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.analyses.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.analyses.currentRowChanged.connect(self._select)
        self.analyses.itemChanged.connect(self._renamed)
        column = column_in(self, 4, (10, 12, 6, 8))
        for widget in (self.new_button, heading("Analyses"), self.analyses):
            column.addWidget(widget)

    def refresh(self) -> None:
        view, analyses = self.analyses, self._editor.document.analyses
        view.blockSignals(True)
        while view.count() > len(analyses):
            view.takeItem(view.count() - 1)
        while view.count() < len(analyses):
            item = QListWidgetItem(view)
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            item.setSizeHint(QSize(10, self.fontMetrics().height() + 12))
        for row, analysis in enumerate(analyses):
            view.item(row).setText(analysis.name)
            view.item(row).setToolTip(tooltip(f"{analysis.name}. Double-click to rename."))
        view.setCurrentRow(self._editor.state.index)
        view.blockSignals(False)

    def rename(self) -> None:
        self.analyses.setFocus()
        self.analyses.editItem(self.analyses.currentItem())

    def _select(self, row: int) -> None:
        if row >= 0:
            self._editor.select(row)

    def _renamed(self, item: QListWidgetItem) -> None:
        name = item.text()
        self._editor.select(self.analyses.row(item))
        self._editor.rename(name)
        self.refresh()
