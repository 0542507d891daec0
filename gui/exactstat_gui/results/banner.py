"""The line that says why results are missing, with the progress of their calculation."""

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from exactstat_gui.appearance import label_palette
from exactstat_gui.dialogs import plain_label


class Banner(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.message, self.button = plain_label(), QPushButton()
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName("Progress")
        row = QHBoxLayout(self)
        for widget, stretch in ((self.message, 2), (self.progress, 1), (self.button, 0)):
            row.addWidget(widget, stretch)
        self.hide()

    def say(self, message: str, button: str = "", *, is_error: bool = False) -> None:
        self.message.setPalette(label_palette(is_error=is_error))
        self.message.setText(message)
        self.progress.hide()
        self.button.setText(button)
        self.button.setVisible(bool(button))
        self.show()

    @property
    def is_counting(self) -> bool:
        return not (self.isHidden() or self.progress.isHidden())

    def count(self, fraction: float) -> None:
        self.progress.setMaximum(100 if fraction else 0)
        self.progress.setValue(int(100 * fraction))
        self.progress.show()
