"""The few widgets of our own, which take their colours from whatever the palette is."""

from collections.abc import Callable, Sequence
from typing import Literal, TypeVar

from PySide6.QtCore import QEvent, QRectF, QSettings, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QPalette, QPen, QWheelEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLabel, QSizePolicy, QWidget

from exactstat_gui.appearance import current_theme
from exactstat_gui.boxes import column_in, row_of
from exactstat_gui.dialogs import tooltip

Role = QPalette.ColorRole
Tone = Literal["plain", "quiet", "accent", "caution"]
Entry = tuple[str, object]  # what a Box shows, and what that stands for
Part = TypeVar("Part", bound=QWidget)


def tone_colour(tone: Tone) -> QColor:
    theme = current_theme()
    named = {"quiet": theme.guide, "accent": theme.link, "caution": theme.caution}
    return QColor(named[tone]) if tone in named else QApplication.palette().color(Role.Text)


def wash(tone: Tone, strength: float) -> QColor:
    colour = tone_colour(tone)
    colour.setAlphaF(strength)
    return colour


def scaled(font: QFont, scale: float, *, bold: bool = False) -> QFont:
    font = QFont(font)
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(bold)
    return font


def explain(widget: QWidget, text: str) -> None:
    """What a widget means, for the pointer, the keyboard and a screen reader."""
    if text != widget.accessibleDescription():
        widget.setToolTip(tooltip(text))
        widget.setAccessibleDescription(text)


def first_of(pool: list[Part], count: int, add: Callable[[], Part]) -> list[Part]:
    """Show that many of a pool of widgets. They are kept, since making one is slow."""
    while len(pool) < count:
        pool.append(add())
    for index, widget in enumerate(pool):
        widget.setVisible(index < count)
    return pool[:count]


class Text(QLabel):
    """Plain text that wraps, and that takes no room while it is empty."""

    def __init__(self, scale: float = 1.0, tone: Tone = "plain", *, bold: bool = False) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self._tone = tone
        self.setFont(scaled(self.font(), scale, bold=bold))
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumWidth(40)  # or one long word would widen the page
        self._tint()
        self.hide()

    def show_text(self, text: str) -> None:
        if text != self.text():
            self.setText(text)
            self.setVisible(bool(text))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._tint()
        super().changeEvent(event)

    def _tint(self) -> None:
        if self.palette().color(self.foregroundRole()) != (colour := tone_colour(self._tone)):
            palette = QPalette()
            for role in (Role.WindowText, Role.Text):
                palette.setColor(role, colour)
            self.setPalette(palette)


class Box(QComboBox):
    """A choice that asks only for the room of some letters, though its list is wider."""

    def __init__(self, label: str, letters: int = 6) -> None:
        super().__init__(minimumContentsLength=letters, maxVisibleItems=25)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setAccessibleName(label)
        self._texts: list[str] = []
        self._values: list[object] = []

    @property
    def value(self) -> object:
        return self._values[self.currentIndex()]

    def show_entries(self, entries: Sequence[Entry], current: int) -> None:
        texts, self._values = [text for text, _ in entries], [value for _, value in entries]
        if texts != self._texts:
            self._texts = texts
            self.clear()
            self.addItems(texts)
        self.setCurrentIndex(current)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 500))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the page must not change a choice


class Plate(QWidget):
    """A softly coloured box with round corners."""

    def __init__(self, tone: Tone, strength: float) -> None:
        super().__init__()
        self._tone, self._strength = tone, strength

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(wash(self._tone, self._strength))
            outline = QPen(tone_colour("accent"), 1.5)
            painter.setPen(outline if self.hasFocus() else QPen(Qt.PenStyle.NoPen))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 7, 7)


class _FoldButton(QAbstractButton):
    def __init__(self) -> None:
        super().__init__(checkable=True)
        self.setFont(scaled(self.font(), 1.0, bold=True))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(100, self.fontMetrics().height() + 12)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.hasFocus():
                painter.fillRect(self.rect(), wash("accent", 0.15))
            painter.setPen(tone_colour("plain"))
            place = self.rect().adjusted(18, 0, 0, 0)
            text = self.fontMetrics().elidedText(
                self.text().replace("&&", "&"), Qt.TextElideMode.ElideRight, place.width()
            )
            painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, text)
            painter.setPen(QPen(tone_colour("accent"), 1.6))
            painter.translate(7, self.height() / 2)
            painter.rotate(90 if self.isChecked() else 0)
            for end in (-4, 4):
                painter.drawLine(-2, end, 2, 0)


class Fold(QWidget):
    """Details that open on request. Folds of one key stay as they were left, even on restarting."""

    opened = Signal()

    def __init__(self, settings: QSettings, content: QWidget, *tools: QWidget) -> None:
        super().__init__()
        self._settings, self._key, self._parts = settings, "", (content, *tools)
        self.button = _FoldButton()
        self.button.toggled.connect(self._toggle)
        self.button.clicked.connect(lambda on: settings.setValue(f"folds/{self._key}", int(on)))
        column = column_in(self, 0)
        column.addLayout(row_of(self.button, *tools))
        column.addWidget(content)
        self._toggle(False)

    @property
    def is_open(self) -> bool:
        return self.button.isChecked()

    def name(self, key: str, title: str, meaning: str = "", *, starts_open: bool = False) -> None:
        self.button.setText(title.replace("&", "&&"))
        explain(self.button, meaning)
        if key != self._key:
            self._key = key
            stored = self._settings.value(f"folds/{key}", int(starts_open))
            self.button.setChecked(str(stored) == "1")

    def _toggle(self, is_open: bool) -> None:
        for part in self._parts:
            part.setVisible(is_open)
        if is_open:
            self.opened.emit()
