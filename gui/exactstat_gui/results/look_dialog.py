"""A plot's title, axis labels, font size and curves."""

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QLineEdit, QSpinBox, QWidget

from exactstat.report.charts import Chart
from exactstat.report.look import FONT_SIZES, Look
from exactstat_gui.boxes import column_in
from exactstat_gui.dialogs import ok_or_cancel


class LookDialog(QDialog):
    def __init__(self, parent: QWidget, chart: Chart) -> None:
        super().__init__(parent)
        self.setWindowTitle("Edit the plot")
        self.setMinimumWidth(460)
        look, panel, form = chart.look, chart.panels[0], QFormLayout(self)
        self.title = QLineEdit(look.title, placeholderText="none")
        self.x_label = QLineEdit(look.x_label, placeholderText=panel.x_label)
        self.y_label = QLineEdit(look.y_label, placeholderText=panel.y_label)
        self.font_size = QSpinBox(minimum=FONT_SIZES[0], maximum=FONT_SIZES[-1], suffix=" pt")
        self.font_size.setValue(look.font_size)
        self.curves = {key: QCheckBox(n.replace("&", "&&")) for key, n in chart.curves().items()}
        form.addRow("Title", self.title)
        form.addRow("x axis, with its unit", self.x_label)
        form.addRow("y axis, with its unit", self.y_label)
        form.addRow("Font size", self.font_size)
        if self.curves:
            form.addRow("Show", boxes := QWidget())
            column = column_in(boxes, 3)
            for key, box in self.curves.items():
                box.setChecked(key not in look.hidden)
                column.addWidget(box)
        form.addRow(ok_or_cancel(self)[0])

    def look(self) -> Look:
        title, x, y = (edit.text().strip() for edit in (self.title, self.x_label, self.y_label))
        hidden = tuple(key for key, box in self.curves.items() if not box.isChecked())
        return Look(title, x, y, self.font_size.value(), hidden)
