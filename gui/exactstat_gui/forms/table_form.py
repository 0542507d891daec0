"""The form of a cross table."""

import re
from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QPushButton

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.settings import CrossTable
from exactstat.analyses.typed import parse_setting
from exactstat.errors import InputError
from exactstat_gui.editor import Editor
from exactstat_gui.forms.form import Form
from exactstat_gui.widgets import Text, explain


class TableForm(Form):
    """A table's cells and labels where they belong, with buttons that rearrange them."""

    def __init__(
        self, editor: Editor, kind: str, preferences: QSettings, table: CrossTable
    ) -> None:
        self._table = table
        rows = enumerate(table.fields)
        self._places = {name: (i, j) for i, row in rows for j, name in enumerate(row) if name}
        self.totals: dict[tuple[str, ...], Text] = {}  # by the fields that each adds up
        super().__init__(editor, kind, preferences)

    def show_settings(self, settings: Mapping[str, str]) -> None:
        super().show_settings(settings)
        for part in self._parts:
            self.rows.setRowVisible(part, not self.editor.analysis.is_bound)
        for names, label in self.totals.items():
            try:
                counts = [parse_setting(n, self.fields[n].described, settings[n]) for n in names]
            except InputError:
                label.show_text("–")
            else:
                label.show_text(str(sum(counts)))

    def _add_totals(self, table: QGridLayout) -> None:
        cells = [names[1:] for names in self._table.fields[1:]]
        below, beside = len(cells) + 1, len(cells[0]) + 1
        places = {
            **{(row, beside): names for row, names in enumerate(cells, 1)},
            **{(below, j): names for j, names in enumerate(zip(*cells, strict=True), 1)},
            (below, beside): tuple(name for names in cells for name in names),
            (0, beside): (),
            (below, 0): (),
        }
        for (row, column), names in places.items():
            label = Text(tone="quiet")
            label.setWordWrap(False)
            label.setMinimumWidth(0)
            label.setIndent(4)
            table.addWidget(label, row, column)
            label.show_text("All")
            if names:
                self.totals[names] = label

    def _lay_out(self) -> None:
        table = QGridLayout()
        table.setSpacing(3)
        self.rows.addRow(table)
        # The labels go in first, so that Tab runs through the counts with no label between them.
        for name in sorted(self._places, key=lambda each: all(self._places[each])):
            table.addWidget(self.fields[name], *self._places[name])
            self.rows.addRow(self.fields[name].problem)
            if all(self._places[name]):
                self.fields[name].row.insertWidget(0, QLabel(name))
        self._add_totals(table)
        buttons = QHBoxLayout()
        buttons.setContentsMargins(0, 0, 0, 8)
        self.rows.addRow(buttons)
        self._parts = (table, buttons)
        for title, pairs in self._table.swaps.items():
            button = QPushButton(title)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(partial(self._swap, title.lower(), pairs))
            explain(button, "Rearranges the counts together with their labels.")
            buttons.addWidget(button)

    def _spread(self, name: str, rows: list[list[str]]) -> dict[str, str]:
        table = self._table.fields
        if name not in self._places:
            return {}
        top, left = self._places[name]
        is_one_line = len(rows) == 1 or (len(rows) == 2 and all(map(_is_one_cell, rows)))
        if not is_one_line:
            # Loading the reader would slow the window's start.
            from exactstat_gui.importing.cross_table import cross_table

            top, left, rows = 0, 0, cross_table("\n".join(map("\t".join, rows)))
        if top + len(rows) > len(table) or left + max(map(len, rows)) > len(table[0]):
            return {}
        pairs = (zip(table[i][left:], row, strict=False) for i, row in enumerate(rows, top))
        return {field: cell for row in pairs for field, cell in row if field and cell}

    def _swap(
        self, action: str, pairs: tuple[tuple[str, str], ...], _checked: bool = False
    ) -> None:
        settings = dict(self.editor.analysis.settings)
        for first, second in pairs:
            settings[first], settings[second] = settings[second], settings[first]
        self.editor.set_settings({name: settings[name] for pair in pairs for name in pair}, action)


def _is_one_cell(row: list[str]) -> bool:
    """Whether a pasted row is a count or a label, and not counts between spaces or commas."""
    return len(row) == 1 and len(re.findall(r"\d+", row[0])) < 2


def form_for(editor: Editor, kind: str, preferences: QSettings) -> Form:
    table = ANALYSES[kind].cross_table
    return TableForm(editor, kind, preferences, table) if table else Form(editor, kind, preferences)
