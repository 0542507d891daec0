"""The line above the grid that says how its cells were read."""

from PySide6.QtWidgets import QToolButton

from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.widgets import Plate, Text


class AccountBar(Plate):
    def __init__(self) -> None:
        super().__init__("accent", 0.1)
        self.text, self.change = Text(), QToolButton()
        self.change.setText("Change…")
        self.change.setAccessibleDescription("Change how the data were read.")
        column_in(self, 0, (8, 4, 4, 4)).addLayout(row_of(self.text, self.change))
        self.hide()

    def show_text(self, text: str) -> None:
        self.text.show_text(text)
        self.change.setEnabled(True)
        self.setMinimumHeight(0)
        self.setVisible(bool(text))

    def show_edited(self) -> None:
        self.setMinimumHeight(self.height())
        self.text.show_text("Edited since it was read.")
        self.change.setEnabled(False)
