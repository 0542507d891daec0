"""A file's cells, headed by what each row and column was read as."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from exactstat.reading import remarks
from exactstat_gui.appearance import current_theme, error_wash
from exactstat_gui.grid.model import ROOT, Index, Role
from exactstat_gui.importing.readings import Attempt

_LABELS = remarks.Role("labels", used=True)


class CellsModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self._attempt = Attempt()

    def show_attempt(self, attempt: Attempt) -> None:
        self.beginResetModel()
        self._attempt = attempt
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        cells = self._attempt.cells
        return cells.n_rows if cells and not parent.isValid() else 0

    def columnCount(self, parent: Index = ROOT) -> int:
        cells = self._attempt.cells
        return cells.n_columns if cells and not parent.isValid() else 0

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        attempt, row, column = self._attempt, index.row(), index.column()
        if role == Role.DisplayRole and attempt.cells:
            return attempt.cells.cell(row, column)[:200]
        if role == Role.ForegroundRole and (account := attempt.account):
            used = account.row_role(row).used and self._column_role(column).used
            return None if used else QColor(current_theme().data)
        if role == Role.BackgroundRole and attempt.error and attempt.error.index == (row, column):
            return error_wash()
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if role != Role.DisplayRole:
            return None
        if not (account := self._attempt.account):
            return str(section + 1)
        if orientation == Qt.Orientation.Vertical:
            return f"{section + 1}  {account.row_role(section).text}"
        return f"{section + 1}\n{self._column_role(section).text}"

    def _column_role(self, column: int) -> remarks.Role:
        account, is_label = self._attempt.account, column in self._attempt.labels
        assert account
        role = account.column_role(column)
        return _LABELS if is_label and role == remarks.UNUSED else role
