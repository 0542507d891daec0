"""A Sheet as a Qt table, with spare rows and a spare column to type into."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from exactstat.sheets.sheet import Sheet
from exactstat_gui.appearance import error_wash
from exactstat_gui.dialogs import tooltip
from exactstat_gui.editor import Editor

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()

_SPARE_ROWS = 40
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
# Plain numbers compare faster than Qt's enums, and `data` is called for every role of every cell.
_TEXT = {int(Role.DisplayRole), int(Role.EditRole)}
_ALIGNMENT = int(Role.TextAlignmentRole)


class SheetModel(QAbstractTableModel):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.sheet = Sheet(())
        self.problems: Mapping[tuple[int, int], str] = {}
        self._rows = self._columns = 0

    def show_sheet(self, sheet: Sheet) -> None:
        """Take the new sheet without a reset, which would lose the selection."""
        self.sheet = sheet
        rows, columns = sheet.length + _SPARE_ROWS, len(sheet.columns) + 1
        if rows != self._rows:
            grows = rows > self._rows
            begin = self.beginInsertRows if grows else self.beginRemoveRows
            begin(ROOT, min(rows, self._rows), max(rows, self._rows) - 1)
            self._rows = rows
            (self.endInsertRows if grows else self.endRemoveRows)()
        if columns != self._columns:
            grows = columns > self._columns
            begin = self.beginInsertColumns if grows else self.beginRemoveColumns
            begin(ROOT, min(columns, self._columns), max(columns, self._columns) - 1)
            self._columns = columns
            (self.endInsertColumns if grows else self.endRemoveColumns)()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns - 1)
        self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, columns - 1))

    def kind(self, column: int) -> str:
        """What a data set's column holds; nothing for any other column."""
        data_set = self._editor.data_set
        columns = data_set.sheet.columns if data_set else ()
        is_filled = column < len(columns) and columns[column].filled_length
        return data_set.kind(columns[column].name) if data_set and is_filled else ""

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._rows

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._columns

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in _TEXT:
            return self.sheet.text(index.row(), index.column())
        if role == _ALIGNMENT:
            return _RIGHT if self.kind(index.column()) in ("", "number") else _LEFT
        if self.problems and (problem := self.problems.get((index.row(), index.column()))):
            marks: dict[int, Any] = {
                Role.BackgroundRole: error_wash(),
                Role.ToolTipRole: tooltip(problem),
                Role.AccessibleDescriptionRole: problem,
            }
            return marks.get(role)
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.data(index):
            sheet = self.sheet.with_cells(index.row(), index.column(), [[value]])
            self._editor.set_sheet(sheet, "typing")
        return True

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1) if role in _TEXT else None
        is_spare = section >= len(self.sheet.columns)
        if role == Role.ToolTipRole:
            name = "Type here to add a column" if is_spare else self.sheet.columns[section].name
            return tooltip(f"{name}. Double-click to name it.")
        if role in _TEXT:
            name = "+" if is_spare else self.sheet.columns[section].name
            return f"{name}\n{self.kind(section)}" if self._editor.data_set else name
        return None
