"""The controls that choose a picked column's levels, or the threshold to cut it at."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QMenu, QPushButton, QSizePolicy, QWidget

from exactstat.analyses.roles import Role
from exactstat.checks import show
from exactstat.errors import InputError
from exactstat.reading.syntax.numerals import parse_number
from exactstat.records.picks import RELATIONS, Pick, side_names, sides_of
from exactstat.records.variables import Categories
from exactstat_gui.appearance import field_palette
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.forms.fields import LineEdit
from exactstat_gui.widgets import Box, explain


def _sides(role: Role, pick: Pick, column: Categories) -> list[list[str]]:
    """The levels that are on each of the role's sides, whether chosen or by default."""
    codes: tuple[list[int], ...] = ([], [])
    if pick.cut is None and (pick.levels or pick.against or not role.takes_all):
        with suppress(InputError):  # a level that has gone; the results say which
            codes = sides_of(column, pick)
    return [[column.labels[code] for code in side] for side in codes[: len(role.sides)]]


class LevelsButton(QPushButton):
    chosen = Signal(object)  # a Pick

    def __init__(self, role: Role) -> None:
        super().__init__()
        self._role, self._title = role, ""
        self._shown: tuple[Pick, Categories] | None = None
        self.setAccessibleName(f"{role.label}: levels")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.levels = QMenu(self)
        self.levels.aboutToShow.connect(self._fill)
        self.setMenu(self.levels)

    def show_pick(self, pick: Pick, column: Categories | None) -> None:
        self._shown = (pick, column) if column else None
        self.setVisible(column is not None)
        if column:
            sides = _sides(self._role, pick, column)
            if not any(sides):
                takes_all = self._role.takes_all and pick.cut is None
                self._title = "All levels" if takes_all else "Levels…"
            else:
                self._title = " vs ".join(side_names(*sides)) if sides[1:] else " or ".join(*sides)
            explain(self, f"{self._title}. Choose the levels of “{column.name}”.")
            self._fit_title()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_title()

    def _fit_title(self) -> None:
        room = self.width() - 2 * self.fontMetrics().height()
        text = self.fontMetrics().elidedText(self._title, Qt.TextElideMode.ElideRight, room)
        self.setText(text.replace("&", "&&"))

    def _fill(self) -> None:
        self.levels.clear()
        assert self._shown
        pick, column = self._shown
        sides = _sides(self._role, pick, column)
        # Of two levels, the other is on the other side.
        for side in range(len(sides) if len(column.labels) > 2 else 1):
            self.levels.addAction(self._role.sides[side]).setEnabled(False)
            for label, count in zip(column.labels, column.counts, strict=True):
                text = " ".join(label[:60].replace("&", "&&").split())
                action = self.levels.addAction(f"{text}\t{count:,}")
                action.setCheckable(True)
                action.setChecked(label in sides[side])
                action.triggered.connect(partial(self._toggle, side, label))
            self.levels.addSeparator()
        reset = self.levels.addAction("Reset")
        reset.triggered.connect(lambda: self.chosen.emit(Pick(pick.column)))

    def _toggle(self, side: int, label: str, _checked: bool = False) -> None:
        assert self._shown
        pick, column = self._shown
        sides = [*_sides(self._role, pick, column), []]
        if len(column.labels) <= 2:
            self.chosen.emit(Pick(pick.column, (label,)))
            return
        was_there = label in sides[side]
        first, second = ([each for each in levels if each != label] for levels in sides[:2])
        if not was_there:
            (first, second)[side].append(label)
        against = second if side or (pick.against and first) else []
        self.chosen.emit(Pick(pick.column, tuple(first), tuple(against)))


class Threshold(QWidget):
    typed = Signal(object)  # a Pick
    finished = Signal()

    def __init__(self, role: Role) -> None:
        super().__init__()
        self._pick = Pick("")
        self.relation, self.edit = Box(f"{role.label}: relation", 1), LineEdit()
        self.edit.setPlaceholderText("threshold")
        self.edit.setAccessibleName(f"{role.label}: threshold")
        self.edit.setAcceptDrops(False)
        explain(self.relation, "The side of the threshold that comes first.")
        row = row_of(self.edit)
        row.insertWidget(0, self.relation)
        column_in(self, 0).addLayout(row)
        self.relation.activated.connect(self._edited)
        self.edit.textEdited.connect(self._edited)
        self.edit.editingFinished.connect(self.finished)

    def show_pick(self, pick: Pick) -> None:
        if pick.cut != self._number()[0] or pick.column != self._pick.column:
            self.edit.setText("" if pick.cut is None else show(pick.cut))
        self._pick = pick
        self.relation.show_entries([(r, r) for r in RELATIONS], [*RELATIONS].index(pick.relation))
        problem = self._number()[1]
        self.edit.setPalette(field_palette(is_error=bool(problem)))
        explain(self.edit, problem or "Cut the numbers in two at this value.")

    def _number(self) -> tuple[float | None, str]:
        try:
            return (parse_number(text) if (text := self.edit.text().strip()) else None), ""
        except InputError as error:
            return None, str(error)

    def _edited(self) -> None:
        cut = self._number()[0]
        pick = self._pick if cut is None else Pick(self._pick.column)
        self.typed.emit(replace(pick, cut=cut, relation=self.relation.currentText()))
