"""A Report as one scrolling page: the answer, the plots, and then details that open on request."""

import html

from PySide6.QtCore import QEvent, QSettings, Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QLabel, QMenu, QScrollArea, QToolButton, QWidget

from exactstat.method import Method
from exactstat.report.glossary import meaning
from exactstat.report.model import Report, Table
from exactstat.report.style import Style
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.results.cards import Cards
from exactstat_gui.results.table import ResultTable
from exactstat_gui.widgets import Fold, Plate, Text, first_of


class _TableFold(Fold):
    """Its table is filled in only while it is open."""

    def __init__(self, settings: QSettings) -> None:
        view = ResultTable()
        button = QToolButton(autoRaise=True, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setText("Copy  ")
        button.setAccessibleName("Copy table")
        button.setAccessibleDescription("Copies this table for Excel, Word, Markdown or LaTeX.")
        button.setMenu(QMenu(button))
        button.menu().addActions(view.actions())
        super().__init__(settings, view, button)
        self.view = view
        self._waiting: tuple[Table, Report, Style] | None = None
        self.opened.connect(self._fill)

    def show_table(self, table: Table, report: Report, style: Style) -> None:
        self._waiting = table, report, style
        is_main = report.is_main(table)
        key = f"{'main' if is_main else 'table'}-{table.key}"
        self.name(key, table.title, meaning(report, table.key), starts_open=is_main)
        self._fill()

    def _fill(self) -> None:
        if self._waiting and self.is_open:
            table, report, style = self._waiting
            self._waiting = None
            self.view.show_table(
                table, style, [meaning(report, k, table.key) for k in table.columns]
            )


class Findings(QScrollArea):
    help_requested = Signal(object)  # a Method
    explained = Signal(str)  # the meaning of the column that the keyboard has reached

    def __init__(self, settings: QSettings, plots: QWidget | None = None) -> None:
        super().__init__(widgetResizable=True)
        self.preferences = settings
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Results")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A bar that came and went would resize the plot, and so draw it twice.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.title, self.seen, self.cards = Text(1.5, bold=True), Text(1.1), Cards()
        self.header = row_of(self.title)
        self.warnings, self._warning = Text(), Plate("caution", 0.24)
        column_in(self._warning, 0, (12, 7, 10, 7)).addWidget(self.warnings)
        self.caveats, self._caution = Text(), Plate("caution", 0.14)
        column_in(self._caution, 0, (12, 7, 10, 7)).addWidget(self.caveats)
        self.summary, self.notes = Text(), Text()
        self.methods = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.methods.setMinimumWidth(100)
        self._linked: list[Method] = []
        self.methods.linkActivated.connect(lambda i: self.help_requested.emit(self._linked[int(i)]))
        self._blocks: list[_TableFold] = []
        self._prose = {
            key: Fold(settings, label)
            for key, label in {
                "summary": self.summary,
                "notes": self.notes,
                "about": self.methods,
            }.items()
        }
        self.setWidget(page := QWidget())
        page.setBackgroundRole(QPalette.ColorRole.Base)
        column = column_in(page, 8, (18, 12, 14, 12))
        column.addLayout(self.header)
        for widget in filter(None, (self._warning, self.seen, self.cards, self._caution, plots)):
            column.addWidget(widget)
        column.addWidget(details := QWidget())
        column.addStretch(1)
        self._details = column_in(details, 2)
        for fold in self._prose.values():
            self._details.addWidget(fold)
            fold.hide()
        for label in (self.summary, self.notes, self.methods):
            label.setContentsMargins(18, 0, 0, 8)
        self._caution.hide()
        self._warning.hide()

    @property
    def tables(self) -> list[ResultTable]:
        return [block.view for block in self._blocks if not block.isHidden()]

    def show_report(self, report: Report, style: Style) -> None:
        if report.title != self.title.text():
            self.verticalScrollBar().setValue(0)
        style = style.of(report)
        answer, has_answer = report.answer, bool(report.answer.rows())
        self.title.show_text(report.title)
        self.warnings.show_text("\n".join(f"Warning: {style.text(w)}" for w in report.warnings))
        self._warning.setVisible(bool(report.warnings))
        self.seen.show_text(style.text(answer.seen if has_answer else report.summary))
        self.cards.show_answer(report, style)
        self.caveats.show_text("\n".join(map(style.text, answer.caveats)))
        self._caution.setVisible(bool(answer.caveats))
        blocks = first_of(self._blocks, len(report.tables), self._add_block)
        for block, table in zip(blocks, report.tables, strict=True):
            block.show_table(table, report, style)

        self.summary.setText(style.text(report.summary))
        self.notes.setText("\n".join(f"•  {style.text(note)}" for note in report.notes))
        self._linked = report.methods
        self.methods.setText("".join(map(_about, range(len(self._linked)), self._linked)))
        for key, title, is_wanted in (
            ("summary", "In words", has_answer),
            ("notes", f"Notes ({len(report.notes)})", bool(report.notes)),
            ("about", "About the methods", bool(self._linked)),
        ):
            self._prose[key].name(key, title, meaning(report, key))
            self._prose[key].setVisible(is_wanted)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and (text := self.methods.text()):
            # A label colours its links only when it is given its text.
            self.methods.clear()
            self.methods.setText(text)
        super().changeEvent(event)

    def _add_block(self) -> _TableFold:
        block = _TableFold(self.preferences)
        block.view.help_requested.connect(self.help_requested)
        block.view.explained.connect(self.explained)
        self._details.insertWidget(len(self._blocks), block)
        return block


def _about(index: int, method: Method) -> str:
    link = f'<a href="{index}">{html.escape(method.label)}</a>'
    return f'<p style="margin: 3px 0">{link}: {html.escape(method.description)}</p>'
