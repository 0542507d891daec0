"""What the reader is unsure of or cannot read, and the readings to choose from."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QHBoxLayout, QRadioButton, QWidget

from exactstat.formatting import capitalized
from exactstat.reading.messages import AmbiguousInput
from exactstat_gui.boxes import column_in
from exactstat_gui.importing.readings import Attempt, Choice
from exactstat_gui.importing.wording import in_window_words
from exactstat_gui.widgets import Plate, Text, explain


class Question(Plate):
    chosen = Signal(object)  # the ReadOptions of a reading

    def __init__(self) -> None:
        super().__init__("caution", 0.12)
        self.text, self.buttons, self._choices = Text(bold=True), QButtonGroup(self), QWidget()
        self._column = column_in(self, 6, (10, 8, 10, 8))
        self._column.addWidget(self.text)
        self._column.addWidget(self._choices)
        self.hide()

    def ask(self, attempt: Attempt, choices: Sequence[Choice]) -> None:
        self.text.show_text("\n".join(_sentences(attempt)))
        self.setVisible(bool(self.text.text()))
        for button in self.buttons.buttons():
            self.buttons.removeButton(button)
        self._choices.hide()
        self._choices.deleteLater()
        self._choices = QWidget()
        row = QHBoxLayout(self._choices)
        row.setContentsMargins(0, 0, 0, 0)
        for choice in choices:
            row.addWidget(self._offer(choice, choice.options == attempt.options), 1)
        self._column.addWidget(self._choices)

    def _offer(self, choice: Choice, is_taken: bool) -> QWidget:
        button, details = QRadioButton(choice.title.replace("&", "&&")), Text()
        button.setChecked(is_taken)
        button.clicked.connect(lambda: self.chosen.emit(choice.options))
        self.buttons.addButton(button)
        details.show_text("\n".join(choice.lines))
        details.setIndent(20)
        explain(button, details.text())
        column = column_in(offer := QWidget(), 2)
        column.addWidget(button)
        column.addWidget(details)
        column.addStretch(1)
        return offer


def _sentences(attempt: Attempt) -> list[str]:
    if isinstance(error := attempt.error, AmbiguousInput):
        return [error.question]
    if error:
        return [f"This cannot be imported yet. {capitalized(in_window_words(error.message))}"]
    return list(map(in_window_words, attempt.warnings))
