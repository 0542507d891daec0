"""The left of the window: the document's analyses, and the kinds that can be added."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QListWidget, QListWidgetItem, QWidget

from exactstat.analyses.catalog import ANALYSES
from exactstat_gui.boxes import column_in
from exactstat_gui.dialogs import tooltip
from exactstat_gui.editor import Editor


class Sidebar(QWidget):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.analyses, self.kinds = QListWidget(), QListWidget()
        column = column_in(self, 3, (6, 8, 0, 6))
        for title, view in (("New analysis", self.kinds), ("In this document", self.analyses)):
            view.setAccessibleName(title)
            view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            column.addWidget(QLabel(f"<b>{title}</b>"))
            column.addWidget(view)
        for key, kind in ANALYSES.items():
            item = QListWidgetItem(kind.title, self.kinds)
            item.setData(Qt.ItemDataRole.UserRole, key)
            item.setToolTip(tooltip(kind.purpose))
        self.kinds.setSpacing(2)
        self.kinds.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.kinds.setMaximumHeight(len(ANALYSES) * (self.kinds.sizeHintForRow(0) + 4) + 8)
        self.kinds.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        column.setStretchFactor(self.kinds, 1000)
        column.setStretchFactor(self.analyses, 1)
        self.analyses.setSpacing(2)
        self.analyses.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.analyses.currentRowChanged.connect(self._select)
        self.analyses.itemChanged.connect(self._renamed)
        # A second signal for one click is harmless: it replaces the untouched example just added.
        self.kinds.itemClicked.connect(self._add)
        self.kinds.itemActivated.connect(self._add)

    def refresh(self) -> None:
        view, analyses = self.analyses, self._editor.document.analyses
        view.blockSignals(True)
        while view.count() > len(analyses):
            view.takeItem(view.count() - 1)
        while view.count() < len(analyses):
            item = QListWidgetItem(view)
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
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

    def _add(self, item: QListWidgetItem) -> None:
        self._editor.add_kind(item.data(Qt.ItemDataRole.UserRole))
