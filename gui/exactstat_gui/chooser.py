"""New: the analyses by the question that they answer, and by the names that people know."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, get_args

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QFrame,
    QLineEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.request import Question, Request
from exactstat_gui.boxes import column_in
from exactstat_gui.widgets import Text, scaled, tone_colour


class Entry(NamedTuple):
    title: str
    kind: type[Request]
    settings: Mapping[str, Any]
    questions: tuple[Question, ...]


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold().replace("×", "x"))


def entries(search: str) -> Iterator[Entry]:
    """With no search, each analysis. Otherwise its other names too, ahead of it."""
    wanted = _words(search)

    def matches(text: str) -> bool:
        words = _words(text)
        return all(any(word.startswith(each) for word in words) for each in wanted)

    for kind in ANALYSES.values():
        for name, settings in kind.other_names.items():
            if wanted and matches(name):
                yield Entry(name, kind, settings, (kind.listed_under.get(name, kind.questions[0]),))
        if matches(f"{kind.title} {kind.purpose} {kind.questions}"):
            yield Entry(kind.title, kind, {}, kind.questions)


class Chooser(QDialog):
    chosen = Signal(object)  # an Entry

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New analysis")
        self.search = QLineEdit(placeholderText="Search: Fisher, Wilson, relative risk, median…")
        self.search.setAccessibleName("Search")
        self.search.setTextMargins(6, 5, 6, 5)
        self.list = QTreeWidget()
        self.list.setHeaderHidden(True)
        self.list.setRootIsDecorated(False)
        self.list.setAccessibleName("Analyses")
        self.list.setColumnCount(2)
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self._nothing = Text(tone="quiet")
        self._entries: dict[QTreeWidgetItem, Entry] = {}
        column = column_in(self, 8, (12, 12, 12, 12))
        for widget in (self.search, self._nothing, self.list):
            column.addWidget(widget)
        self.search.textChanged.connect(self._fill)
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        self.resize(820, 640)

    def open(self) -> None:
        self.search.clear()
        self._fill("")
        self.search.setFocus()
        super().open()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The arrows and Enter work on the list while the search is being typed."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._choose(self.list.currentItem())
        elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.search.hasFocus():
            QApplication.sendEvent(self.list, event.clone())
        else:
            super().keyPressEvent(event)

    def _fill(self, search: str) -> None:
        self.list.clear()
        self._entries, found = {}, list(entries(search))
        for question in get_args(Question):
            if group := [entry for entry in found if question in entry.questions]:
                heading = QTreeWidgetItem(self.list, [question])
                heading.setSizeHint(0, QSize(0, self.fontMetrics().height() + 14))
                heading.setFlags(Qt.ItemFlag.NoItemFlags)
                heading.setFirstColumnSpanned(True)
                heading.setFont(0, scaled(self.font(), 1.05, bold=True))
                heading.setForeground(0, tone_colour("accent"))
                for entry in group:
                    self._add(entry)
        self.list.setColumnWidth(0, self.list.sizeHintForColumn(0) + 24)
        self._nothing.show_text("" if found else "No analysis goes by that name.")
        if self._entries:
            self.list.setCurrentItem(next(iter(self._entries)))

    def _add(self, entry: Entry) -> None:
        item = QTreeWidgetItem(self.list, [f"    {entry.title}", entry.kind.purpose])
        item.setSizeHint(1, QSize(0, self.fontMetrics().height() + 6))
        item.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable)
        item.setForeground(0, tone_colour("plain"))
        item.setForeground(1, tone_colour("quiet"))
        self._entries[item] = entry

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        # One click can send two signals.
        if self.isVisible() and item in self._entries:
            self.accept()
            self.chosen.emit(self._entries[item])
