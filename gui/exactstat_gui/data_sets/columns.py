"""A box that chooses among a data set's columns."""

from collections.abc import Sequence

from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox

from exactstat.analyses.roles import Role
from exactstat.sheets.data_set import DataSet

Entry = tuple[str, object]  # what is shown, and what it stands for


def columns_for(role: Role, data_set: DataSet | None) -> list[str]:
    """The names of those that a role can take."""
    if not data_set:
        return []
    return [
        name for name in data_set.variables if not role.kinds or data_set.kind(name) in role.kinds
    ]


class Box(QComboBox):
    def __init__(self, label: str) -> None:
        super().__init__(minimumContentsLength=6, maxVisibleItems=25)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setAccessibleName(label)
        self._texts: list[str] = []
        self._values: list[object] = []

    @property
    def value(self) -> object:
        return self._values[self.currentIndex()]

    def show_entries(self, entries: Sequence[Entry], current: int) -> None:
        texts, self._values = [text for text, _ in entries], [value for _, value in entries]
        if texts != self._texts:
            self._texts = texts
            self.clear()
            self.addItems(texts)
        self.setCurrentIndex(current)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 500))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the page must not change a pick
