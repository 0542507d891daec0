"""The top of the inputs: typed data or a data set, and then a picker for each role."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QLabel, QRadioButton, QWidget

from exactstat.analyses.roles import Roles
from exactstat.documents.analysis import DATA_SET
from exactstat.sheets.data_set import DataSet
from exactstat_gui.appearance import label_palette
from exactstat_gui.boxes import column_in
from exactstat_gui.data_sets.picker import Picker
from exactstat_gui.dialogs import tooltip
from exactstat_gui.editor import Editor
from exactstat_gui.forms.form import form_in
from exactstat_gui.widgets import Box, Entry, explain

_OPEN = "Open a file…"


class _Page(QWidget):
    """The pickers of one kind of analysis."""

    def __init__(self, editor: Editor, roles: Roles) -> None:
        super().__init__()
        self.pickers = {role.key: Picker(editor, role) for role in roles}
        self.data_set, self._rows = Box("Data set"), form_in(self)
        explain(self.data_set, "The table with a row for each subject.")
        self._labels = {DATA_SET: QLabel("Data set")}
        self._rows.addRow(self._labels[DATA_SET], self.data_set)
        for picker in self.pickers.values():
            self._labels[picker.role.place] = label = QLabel(picker.role.label)
            label.setToolTip(tooltip(picker.role.help))
            self._rows.addRow(label, picker)

    def mark(self, messages: Mapping[str, str]) -> None:
        """The results give the message, so the label alone shows where it belongs."""
        for place, label in self._labels.items():
            label.setPalette(label_palette(is_error=place in messages))


class Pickers(QWidget):
    file_wanted = Signal()

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor, self._pages = editor, dict[str, _Page]()
        self.typed, self.picked, self._switch = QRadioButton(), QRadioButton("Data"), QWidget()
        explain(self.typed, "Type or paste the numbers on this page.")
        explain(
            self.picked, "Take them from the columns of a data set with a row for each subject."
        )
        self.typed.clicked.connect(self._switched)
        self.picked.clicked.connect(self._switched)
        row = QHBoxLayout(self._switch)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.typed)
        row.addWidget(self.picked, 1)
        self._column = column_in(self, 6, (0, 0, 0, 4))
        self._column.addWidget(self._switch)

    @property
    def page(self) -> _Page:
        kind = self._editor.analysis.declared
        if kind.key not in self._pages:
            assert kind.roles
            self._pages[kind.key] = page = _Page(self._editor, kind.roles)
            page.data_set.activated.connect(self._data_set_chosen)
            self._column.addWidget(page)
        return self._pages[kind.key]

    def refresh(self) -> None:
        analysis, roles = self._editor.analysis, self._editor.analysis.declared.roles
        self.setVisible(bool(roles and not self._editor.data_set))
        if self._editor.data_set or not roles:
            return
        self._switch.setVisible(not roles.required)
        self.typed.setText("Grid" if analysis.shape else "Counts")
        (self.picked if analysis.is_bound else self.typed).setChecked(True)
        current = self.page if analysis.is_bound else None
        for page in self._pages.values():
            page.setVisible(page is current)
        if current:
            data_sets = self._editor.document.data_sets
            entries: list[Entry] = [(each.name, each) for each in data_sets]
            place = data_sets.index(analysis.data_set) if analysis.data_set else -1
            current.data_set.setPlaceholderText("Choose…")
            current.data_set.show_entries([*entries, (_OPEN, None)], place)
            for picker in current.pickers.values():
                picker.refresh()

    def mark(self, messages: Mapping[str, str]) -> None:
        if self._editor.analysis.is_bound:
            self.page.mark(messages)

    def first_empty(self) -> QWidget:
        """The first box that needs a choice."""
        page = self.page
        boxes = (p.lines[0].box for p in page.pickers.values() if not (p.picks or p.role.optional))
        return next(boxes, page.data_set) if self._editor.analysis.data_set else page.data_set

    def _switched(self) -> None:
        analysis, data_sets = self._editor.analysis, self._editor.document.data_sets
        if self.typed.isChecked() and analysis.is_bound:
            self._editor.unbind()
        elif self.picked.isChecked() and not analysis.is_bound:
            data_set = analysis.data_set or (data_sets[-1] if data_sets else None)
            self._editor.bind(data_set, analysis.picks, "use of a data set")

    def _data_set_chosen(self) -> None:
        analysis, chosen = self._editor.analysis, self.page.data_set.value
        if not isinstance(chosen, DataSet):
            self.refresh()
            self.file_wanted.emit()
        elif chosen is not analysis.data_set:
            self._editor.bind(chosen, analysis.picks, "choice of data set")
