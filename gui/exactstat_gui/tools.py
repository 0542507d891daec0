"""A tool that an analysis declares: its questions in a dialog, and then the new analysis."""

from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from exactstat.analyses.request import Offer, Selection, Tool
from exactstat.analyses.typed import parse_setting
from exactstat.documents.analysis import Analysis
from exactstat_gui.dialogs import ok_or_cancel, plain_label
from exactstat_gui.editor import Editor
from exactstat_gui.files import reporting
from exactstat_gui.forms.fields import field_for
from exactstat_gui.grid.view import Grid, selected_block
from exactstat_gui.jobs import wait_for


def run_tool(parent: QWidget, editor: Editor, grid: Grid, tool: Tool) -> None:
    current, index = editor.analysis, selected_block(grid)[1].start
    column = grid.sheet.widened(index + 1).columns[index]
    with reporting(parent):
        offer = tool.offer(Selection(current.name, current.data, column))
        dialog = _Questions(parent, tool.title.rstrip("…"), offer)
        try:
            while dialog.exec():
                if made := _make(parent, offer, dialog.typed):
                    kept = made.with_settings_of(current) if offer.keeps_settings else made
                    editor.add([kept], "conversion", keep_current=True)
                    break
        finally:
            dialog.deleteLater()


def _make(parent: QWidget, offer: Offer, typed: dict[str, str]) -> Analysis | None:
    with reporting(parent):
        answers = {
            name: parse_setting(each.label, each, typed[name])
            for name, each in offer.settings.items()
        }
        return wait_for(parent, "Working…", lambda _: Analysis.of(*offer.make(**answers)))
    return None


class _Questions(QDialog):
    def __init__(self, parent: QWidget, title: str, offer: Offer) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(340)
        self.typed = {name: next(iter(each.choices), "") for name, each in offer.settings.items()}
        form = QFormLayout(self)
        form.addRow(plain_label(offer.remark))
        for name, described in offer.settings.items():
            field = field_for(name, described)
            field.edited.connect(lambda text, name=name: self.typed.update({name: text}))
            form.addRow(described.label, field)
        form.addRow(ok_or_cancel(self)[0])
