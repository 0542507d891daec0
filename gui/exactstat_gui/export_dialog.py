"""Which analyses and sections go into a report, and its title."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from exactstat.export.outline import SECTIONS, Wishes
from exactstat_gui.boxes import column_in
from exactstat_gui.dialogs import ok_or_cancel


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, ticks: Iterable[tuple[str, bool]], wishes: Wishes) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export a report")
        self.title = QLineEdit(wishes.title, placeholderText="none")
        self.analyses = QListWidget()
        for name, is_ticked in ticks:
            state = Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked
            QListWidgetItem(name, self.analyses).setCheckState(state)
        self.sections = {key: QCheckBox(label) for key, label in SECTIONS.items()}
        column = column_in(boxes := QWidget(), 4)
        for key, box in self.sections.items():
            box.setChecked(key in wishes.sections)
            column.addWidget(box)
        buttons, export = ok_or_cancel(self, "Export…")
        export.setEnabled(bool(self.chosen()))
        self.analyses.itemChanged.connect(lambda: export.setEnabled(bool(self.chosen())))
        form = QFormLayout(self)
        form.addRow("Title", self.title)
        form.addRow("Analyses", self.analyses)
        form.addRow("With each answer", boxes)
        form.addRow(buttons)
        self.resize(460, 420)

    def chosen(self) -> Sequence[int]:
        rows = range(self.analyses.count())
        return [i for i in rows if self.analyses.item(i).checkState() == Qt.CheckState.Checked]

    def wishes(self) -> Wishes:
        sections = [key for key, box in self.sections.items() if box.isChecked()]
        return Wishes(self.title.text().strip(), sections)
