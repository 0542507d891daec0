"""The head of a data set's page: its size, and the choices that start an analysis of it."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QMenu, QPushButton, QWidget

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.request import Request
from exactstat.analyses.roles import Role, Start
from exactstat.documents.analysis import Analysis
from exactstat.formatting import counted
from exactstat.records.picks import Pick
from exactstat.sheets.data_set import DataSet
from exactstat_gui.data_sets.picker import columns_for
from exactstat_gui.editor import Editor
from exactstat_gui.widgets import Box, explain, scaled


def account_of(data_set: DataSet) -> str:
    if not data_set.size:
        return "Type or paste a row for each subject. Double-click a heading to name its column."
    rows, columns = counted(data_set.size, "row"), counted(len(data_set.variables), "column")
    return " ".join([f"{rows} in {columns}.", *data_set.notes])


class _StartBox(Box):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A choice leaves the page, so keys open the list and do not step through it."""
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) or event.text().isalnum():
            self.showPopup()
        else:
            super().keyPressEvent(event)


class Starts(QWidget):
    started = Signal()

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor, self.boxes = editor, dict[str, Box]()
        self._roles: dict[str, Role] = {}

    def _build(self) -> None:
        """This loads every analysis, so it waits for the first data set."""
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 2, 0, 4)
        self.others, menu = QPushButton("Other analyses"), QMenu(self)
        self.others.setMenu(menu)
        explain(self.others, "Start any analysis that can take its data from these columns.")
        for kind in ANALYSES.values():
            if kind.roles:
                menu.addAction(kind.title).triggered.connect(partial(self._add, kind))
            if kind.roles and (start := kind.roles.start):
                self._roles[start.label] = next(r for r in kind.roles if r.key == start.role)
                self.boxes[start.label] = box = _StartBox(start.label, 16)
                box.activated.connect(partial(self._start, kind, start))
                explain(box, kind.purpose)
                label = QLabel(start.label)
                label.setFont(scaled(self.font(), 1.0, bold=True))
                row.addWidget(label)
                row.addWidget(box)
                row.addSpacing(14)
        row.addWidget(self.others)
        row.addStretch(1)

    def refresh(self) -> None:
        data_set = self._editor.data_set
        if data_set and not self.layout():
            self._build()
        self.setVisible(data_set is not None)
        for label, box in self.boxes.items():
            names = columns_for(self._roles[label], data_set)
            box.show_entries([("Choose a column…", None), *zip(names, names, strict=True)], 0)

    def _start(self, kind: type[Request], start: Start, _index: int) -> None:
        if isinstance(column := self.boxes[start.label].value, str):
            picks = {start.role: (Pick(column),)}
            self._editor.add_bound(Analysis.of(kind(), start.title(picks)), picks)
            self.started.emit()

    def _add(self, kind: type[Request], _checked: bool = False) -> None:
        self._editor.add_kind(kind.key)
        self.started.emit()
