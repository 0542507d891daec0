"""The grid's behaviour, which is a spreadsheet's."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QHeaderView,
    QInputDialog,
    QLineEdit,
    QTableView,
    QWidget,
)

from exactstat.sheets.sheet import Sheet
from exactstat_gui.editor import Editor
from exactstat_gui.grid.copied import Copied
from exactstat_gui.grid.model import Index, SheetModel

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_TABS = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
_CONTROLS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier
_ERASE = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)


def compact(view: QTableView) -> None:
    """Close-set rows of one height, and headers that stay quick at a million of them."""
    view.setWordWrap(False)
    view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
    rows = view.verticalHeader()
    rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    rows.setMinimumSectionSize(8)
    rows.setDefaultSectionSize(view.fontMetrics().height() + 6)
    rows.setResizeContentsPrecision(0)
    for header in (rows, view.horizontalHeader()):
        # To draw a heading Qt would otherwise ask whether each cell under it is selected.
        header.setSelectionModel(QItemSelectionModel(view.model(), header))


def selected_block(view: QTableView) -> tuple[range, range]:
    """The rows and columns of the selection, or of the current cell."""
    selection, current = view.selectionModel().selection(), view.currentIndex()
    if selection.isEmpty():
        row, column = max(current.row(), 0), max(current.column(), 0)
        return range(row, row + 1), range(column, column + 1)
    block = selection.last()
    return range(block.top(), block.bottom() + 1), range(block.left(), block.right() + 1)


class Grid(QTableView):
    paste_requested = Signal()

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor, self.fixed = editor, 0
        self._tabbed = (-1, 0, 0)  # a row, and the columns that Tab went from and to in it
        self.copied: Copied | None = None
        self.cells = SheetModel(editor)
        self.setModel(self.cells)
        compact(self)
        self.setAccessibleName("Data")
        self.setAccessibleDescription("Control-Tab leaves the grid.")
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setMinimumHeight(150)
        header = self.horizontalHeader()
        header.setDefaultSectionSize(self.fontMetrics().horizontalAdvance("0") * 8 + 8)
        header.sectionDoubleClicked.connect(self.rename)
        self.commands = [
            self._command("Insert rows", self.insert_rows, "Ctrl++"),
            self._command("Remove rows", self.remove_rows, "Ctrl+-"),
            self._command("Insert column", self.insert_column),
            self._command("Remove columns", self.remove_columns),
            self._command("Rename column…", lambda: self.rename(selected_block(self)[1].start)),
        ]
        clipboard = {"Cut": self.cut, "Copy": self.copy, "Paste": self.paste}
        menu = [*(self._command(*pair) for pair in clipboard.items()), *self.commands]
        for widget in (self, header, self.verticalHeader()):
            widget.addActions(menu)
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    @property
    def sheet(self) -> Sheet:
        return self.cells.sheet

    def show_sheet(self, sheet: Sheet, fixed: int) -> None:
        self.fixed = fixed
        if sheet is self.sheet:
            return
        old_names = [column.name for column in self.sheet.columns]
        self.cells.show_sheet(sheet)
        if old_names != [column.name for column in sheet.columns]:
            self._fit_columns()

    def mark(self, problems: Mapping[tuple[int, int], str]) -> None:
        # Only a repaint: news of changed data would wipe what is being typed into a cell.
        self.cells.problems = problems
        self.viewport().update()

    def commit(self) -> None:
        """Take what is being typed into a cell, before something that would lose it."""
        if isinstance(typing := self.indexWidget(self.currentIndex()), QLineEdit):
            self.commitData(typing)
            self.closeEditor(typing, QAbstractItemDelegate.EndEditHint.NoHint)

    def copy(self) -> None:
        rows, columns = selected_block(self)
        rows = rows[: max(self.sheet.length - rows.start, 1)]
        columns = columns[: max(len(self.sheet.columns) - columns.start, 1)]
        self.copied = Copied(self.sheet, rows, columns)
        QApplication.clipboard().setText(self.copied.text)

    def cut(self) -> None:
        self.copy()
        self._editor.set_sheet(self.sheet.cleared(*selected_block(self)), "cut")

    def paste(self) -> None:
        self.paste_requested.emit()

    def clear_all(self) -> None:
        self._editor.set_sheet(self.emptied(), "clear", new_data=True)
        self.setCurrentIndex(self.cells.index(0, 0))
        self.setFocus()

    def emptied(self) -> Sheet:
        if self._editor.data_set:
            return self.sheet.cleared(range(self.sheet.length), range(len(self.sheet.columns)))
        shape = self._editor.analysis.shape
        return shape.emptied(self.sheet) if shape else self.sheet

    def insert_rows(self) -> None:
        rows = selected_block(self)[0]
        self._editor.set_sheet(self.sheet.spliced(rows[:0], len(rows)), "insert rows")

    def remove_rows(self) -> None:
        self._editor.set_sheet(self.sheet.spliced(selected_block(self)[0]), "remove rows")

    def insert_column(self) -> None:
        index = max(selected_block(self)[1].start, self.fixed)
        self._editor.set_sheet(self.sheet.inserted_column(index), "insert column")

    def remove_columns(self) -> None:
        columns = selected_block(self)[1]
        if removable := range(
            max(columns.start, self.fixed), min(columns.stop, len(self.sheet.columns))
        ):
            self._editor.set_sheet(self.sheet.without_columns(removable), "remove columns")

    def rename(self, index: int) -> None:
        if index < self.fixed:
            return
        old = self.sheet.widened(index + 1).columns[index].name
        name, accepted = QInputDialog.getText(self, "Rename", "Name of the column:", text=old)
        if accepted and name.strip():
            self._editor.set_sheet(self.sheet.renamed(index, name), "rename")

    def event(self, event: QEvent) -> bool:
        """Control-Tab leaves the grid. On macOS Qt calls that key Meta, and ⌘ Control."""
        is_press = event.type() == QEvent.Type.KeyPress
        if (
            is_press
            and isinstance(event, QKeyEvent)
            and event.key() in _TABS
            and event.modifiers() & _CONTROLS
        ):
            self.window().focusNextPrevChild(event.key() == Qt.Key.Key_Tab)
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() in _ERASE:
            self._editor.set_sheet(self.sheet.cleared(*selected_block(self)), "delete")
        elif event.key() in _ENTER:
            # A cell's editor passes Enter on, but closes by itself.
            if self.state() != QTableView.State.EditingState:
                self._step_down()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self._step_down()

    def _step_down(self) -> None:
        step = -1 if QApplication.keyboardModifiers() & Qt.KeyboardModifier.ShiftModifier else 1
        current = self.currentIndex()
        row, start, end = self._tabbed
        # After a run of Tabs, Enter goes back to the column where it began.
        column = start if (row, end) == (current.row(), current.column()) else current.column()
        self._tabbed = (-1, 0, 0)
        self.setCurrentIndex(self.cells.index(max(current.row() + step, 0), column))

    def moveCursor(
        self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        """With Control, the arrows and End go to the edges of the data."""
        row, column = self.currentIndex().row(), self.currentIndex().column()
        last_row, last_column = max(self.sheet.length - 1, 0), max(len(self.sheet.columns) - 1, 0)
        moves = QTableView.CursorAction
        if action == moves.MoveNext:
            tabbed_row, start, end = self._tabbed
            self._tabbed = (
                row,
                start if (tabbed_row, end) == (row, column) else column,
                column + 1,
            )
        edge = {
            moves.MoveUp: (0, column),
            moves.MoveDown: (last_row, column),
            moves.MoveLeft: (row, 0),
            moves.MoveRight: (row, last_column),
            moves.MoveEnd: (last_row, last_column),
        }.get(action)
        if edge and modifiers & Qt.KeyboardModifier.ControlModifier:
            return self.cells.index(*edge)
        return super().moveCursor(action, modifiers)

    def selectionCommand(
        self, index: Index, event: QEvent | None = None
    ) -> QItemSelectionModel.SelectionFlag:
        """Shift extends the selection even when Control is held too."""
        both = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
        if isinstance(event, QKeyEvent) and event.modifiers() & both == both:
            return QItemSelectionModel.SelectionFlag.SelectCurrent
        return super().selectionCommand(index, event)

    def _fit_columns(self) -> None:
        width, least = (
            self.fontMetrics().horizontalAdvance,
            self.fontMetrics().horizontalAdvance("00000"),
        )
        # Qt elides a heading of two lines as if it were one.
        modes, is_wide = Qt.TextElideMode, self._editor.data_set is not None
        self.horizontalHeader().setTextElideMode(modes.ElideNone if is_wide else modes.ElideRight)
        most = (7 if is_wide else 3) * least
        for index, column in enumerate(self.sheet.columns):
            texts = [column.name, self.cells.kind(index), *(column.text(row) for row in range(20))]
            self.setColumnWidth(index, min(max(least, *map(width, texts)), most) + 12)
        self.setColumnWidth(len(self.sheet.columns), least + 12)

    def _command(self, title: str, run: Callable[[], None], keys: str = "") -> QAction:
        action = QAction(title, self, shortcut=QKeySequence(keys))
        action.triggered.connect(self.commit)
        action.triggered.connect(lambda: run())
        return action
