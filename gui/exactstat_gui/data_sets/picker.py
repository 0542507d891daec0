"""The picks of one role: a line for each, and one more if it can take another."""

from functools import partial

from PySide6.QtWidgets import QWidget

from exactstat.analyses.roles import FILTER, Role
from exactstat.records.picks import Pick
from exactstat.sheets.data_set import DataSet
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.data_sets.levels import LevelsButton, Threshold
from exactstat_gui.editor import Editor
from exactstat_gui.widgets import Box, Entry, explain, first_of


def columns_for(role: Role, data_set: DataSet | None) -> list[str]:
    """The names of those that a role can take."""
    if not data_set:
        return []
    return [
        name for name in data_set.variables if not role.kinds or data_set.kind(name) in role.kinds
    ]


class Line(QWidget):
    """A column, with its levels or its threshold."""

    def __init__(self, role: Role) -> None:
        super().__init__()
        self._role = role
        self.box, self.levels, self.threshold = Box(role.label), LevelsButton(role), Threshold(role)
        explain(self.box, role.help)
        row = row_of(self.box)
        row.addWidget(self.levels, 1)
        column = column_in(self, 3)
        column.addLayout(row)
        column.addWidget(self.threshold)

    def show_pick(self, pick: Pick | None, data_set: DataSet | None) -> None:
        role, is_there = self._role, bool(pick and data_set and pick.column in data_set.variables)
        if pick and data_set and is_there and role.sides:
            self.levels.show_pick(pick, data_set.levels(pick.column))
            is_number = data_set.kind(pick.column) == "number"
            self.threshold.setVisible(role.cuts and (is_number or pick.cut is not None))
            self.threshold.show_pick(pick)
        else:
            self.levels.hide()
            self.threshold.hide()


class Picker(QWidget):
    def __init__(self, editor: Editor, role: Role) -> None:
        super().__init__()
        self._editor, self.role = editor, role
        self.lines: list[Line] = []
        self._column = column_in(self, 3)

    @property
    def picks(self) -> tuple[Pick, ...]:
        return self._editor.analysis.picks.get(self.role.key, ())

    def refresh(self) -> None:
        data_set = self._editor.analysis.data_set
        shown: list[Pick | None] = [*self.picks]
        if self.role.several or not shown:
            shown.append(None)
        for line, pick in zip(first_of(self.lines, len(shown), self._add_line), shown, strict=True):
            line.box.show_entries(*self._entries(pick, data_set))
            line.show_pick(pick, data_set)

    def _entries(self, pick: Pick | None, data_set: DataSet | None) -> tuple[list[Entry], int]:
        """Each entry stands for the columns that take the line's place."""
        role, current = self.role, pick.column if pick else None
        others = {each.column for each in self.picks if role is not FILTER} - {current}
        names = [name for name in columns_for(role, data_set) if name not in others]
        if role.several and self.picks:
            blank = "Remove" if pick else "Add another…"
        elif role.otherwise:
            blank = "Every yes/no column"
        else:
            blank = "None" if role.optional else "Choose…"
        entries: list[Entry] = [(blank, ()), *((name, (name,)) for name in names)]
        if current is not None and current not in names:
            is_there = data_set and current in data_set.variables
            entries.append((current if is_there else f"{current} (gone)", (current,)))
        if data_set and role.several and len(role.sides) == 2 and not pick:
            used = {each.column for picks in self._editor.analysis.picks.values() for each in picks}
            answers = [n for n in names if n not in used and data_set.kind(n) == "yes/no"]
            entries += [("List every yes/no column", tuple(answers))] if answers[1:] else []
        return entries, [value for _, value in entries].index((current,)) if pick else 0

    def _add_line(self) -> Line:
        line, place = Line(self.role), len(self.lines)
        line.box.activated.connect(partial(self._column_chosen, place))
        line.levels.chosen.connect(lambda pick: self._put(place, (pick,)))
        line.threshold.typed.connect(lambda pick: self._put(place, (pick,), typing=True))
        line.threshold.finished.connect(self._editor.end_stroke)
        self._column.addWidget(line)
        return line

    def _column_chosen(self, place: int, _index: int) -> None:
        names = self.lines[place].box.value
        assert isinstance(names, tuple)
        if names != tuple(pick.column for pick in self.picks[place : place + 1]):
            self._put(place, tuple(map(Pick, names)))

    def _put(self, place: int, new: tuple[Pick, ...], *, typing: bool = False) -> None:
        analysis, picks = (
            self._editor.analysis,
            (*self.picks[:place], *new, *self.picks[place + 1 :]),
        )
        changed = {**analysis.picks, self.role.key: picks}
        self._editor.bind(analysis.data_set, changed, f"choice of {self.role.label}", typing=typing)
