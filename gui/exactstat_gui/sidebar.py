"""The left of the window: New, and what the document holds."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QItemSelectionModel, QSize, Qt
from PySide6.QtGui import QAction, QIcon, QPalette
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QPushButton, QStyle, QWidget

from exactstat_gui.boxes import column_in
from exactstat_gui.dialogs import tooltip
from exactstat_gui.editor import Editor
from exactstat_gui.widgets import Text, explain

_MOST_DATA_ROWS = 6
_CUT_OFF = "Its data set, or a column that it uses, is gone."


def heading(title: str) -> Text:
    label = Text(0.85, "quiet", bold=True)
    label.show_text(title.upper())
    label.setContentsMargins(4, 10, 0, 0)
    return label


class _Names(QListWidget):
    """The analyses or the data sets of the document."""

    def __init__(self, editor: Editor, select: Callable[[int], None], description: str) -> None:
        super().__init__()
        self._editor, self._select = editor, select
        self.setAccessibleName(description)
        self.setAccessibleDescription(f"{description}. F2 renames one.")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setBackgroundRole(QPalette.ColorRole.Window)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.itemSelectionChanged.connect(self._chosen)
        self.itemChanged.connect(self._renamed)

    @property
    def row_height(self) -> int:
        return self.fontMetrics().height() + 12

    def show_names(self, names: Sequence[tuple[str, str]], current: int | None) -> None:
        """Each name comes with what is wrong with it, if anything is."""
        warning = self.style().standardIcon(QStyle.StandardPixmap.SP_MessageBoxWarning)
        self.blockSignals(True)
        while self.count() > len(names):
            self.takeItem(self.count() - 1)
        while self.count() < len(names):
            item = QListWidgetItem(self)
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            item.setSizeHint(QSize(10, self.row_height))
        for row, (name, trouble) in enumerate(names):
            item = self.item(row)
            item.setText(name)
            item.setIcon(warning if trouble else QIcon())
            item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, trouble)
            item.setToolTip(tooltip(f"{name}. {trouble or 'Double-click to rename.'}"))
        if current is None:
            self.clearSelection()
        else:
            self.setCurrentRow(current, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.blockSignals(False)

    def _chosen(self) -> None:
        for item in self.selectedItems():
            self._select(self.row(item))

    def _renamed(self, item: QListWidgetItem) -> None:
        name = item.text()
        self._select(self.row(item))
        self._editor.rename(name)
        self._editor.changed.emit()  # a name that was refused goes back


class Sidebar(QWidget):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.new_button = QPushButton("+  New")
        self.new_button.setMinimumHeight(self.fontMetrics().height() + 16)
        explain(self.new_button, "Start an analysis, by its question or by the name of a test.")
        self.data_sets = _Names(editor, editor.select_data_set, "Data sets in this document")
        self.analyses = _Names(editor, editor.select, "Analyses in this document")
        self._data = (heading("Data"), self.data_sets)
        column = column_in(self, 4, (10, 12, 6, 8))
        for widget in (self.new_button, *self._data, heading("Analyses"), self.analyses):
            column.addWidget(widget)

    def offer(self, actions: Sequence[QAction]) -> None:
        for view in (self.data_sets, self.analyses):
            view.addActions(actions)

    def refresh(self) -> None:
        document, state = self._editor.document, self._editor.state
        self.data_sets.show_names([(each.name, "") for each in document.data_sets], state.shown)
        rows = min(len(document.data_sets), _MOST_DATA_ROWS)
        self.data_sets.setFixedHeight(rows * self.data_sets.row_height + 2)
        for widget in self._data:
            widget.setVisible(bool(rows))
        self.analyses.show_names(
            [(each.name, _CUT_OFF if each.is_cut_off else "") for each in document.analyses],
            state.index if state.shown is None else None,
        )

    def rename(self) -> None:
        view = self.data_sets if self._editor.data_set else self.analyses
        view.setFocus()
        view.editItem(view.currentItem())
