"""A Report's answer, in large type."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QWidget

from exactstat.report.answer import Card
from exactstat.report.glossary import meaning
from exactstat.report.model import Report
from exactstat.report.style import Style
from exactstat_gui.boxes import column_in
from exactstat_gui.widgets import Plate, Text, explain, first_of


class CardView(Plate):
    def __init__(self, is_headline: bool, is_first: bool) -> None:
        leads = is_headline and is_first
        super().__init__("accent" if leads else "quiet", 0.11 if leads else 0.08)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.heading = Text(1.0, "quiet")
        self.value = Text(2.1 if is_headline else 1.4, "accent" if leads else "plain", bold=True)
        self.detail = Text(1.1 if is_first else 1.0)
        column = column_in(self, 1, (14, 9, 10, 9))
        for label in (self.heading, self.value, self.detail):
            column.addWidget(label)
        column.addStretch(1)

    def show_card(self, card: Card, report: Report, style: Style) -> None:
        texts = [style.text(cell) for cell in (card.heading, card.value, card.detail)]
        for label, text in zip((self.heading, self.value, self.detail), texts, strict=True):
            label.show_text(text)
        self.setAccessibleName(", ".join(filter(None, texts)))
        explain(self, meaning(report, card.key))


class _Row(QWidget):
    def __init__(self, is_headline: bool) -> None:
        super().__init__()
        self._is_headline = is_headline
        self.views: list[CardView] = []
        self._layout = QHBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(6)

    def show_cards(self, cards: Sequence[Card], report: Report, style: Style) -> None:
        for view, card in zip(first_of(self.views, len(cards), self._add), cards, strict=True):
            view.show_card(card, report, style)

    def _add(self) -> CardView:
        self._layout.addWidget(view := CardView(self._is_headline, not self.views), 1)
        return view


class Cards(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._rows: list[_Row] = []
        self._column = column_in(self, 6)

    @property
    def views(self) -> list[CardView]:
        return [view for row in self._rows for view in row.views if view.isVisibleTo(self)]

    def show_answer(self, report: Report, style: Style) -> None:
        rows = report.answer.rows()
        for row, cards in zip(first_of(self._rows, len(rows), self._add), rows, strict=True):
            row.show_cards(cards, report, style)
        self.setVisible(bool(rows))

    def _add(self) -> _Row:
        self._column.addWidget(row := _Row(is_headline=not self._rows))
        return row
