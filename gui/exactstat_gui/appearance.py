"""Light and dark themes, and the user's decimal mark."""

from PySide6.QtCore import QLocale, QObject, QSettings, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from exactstat.report.palette import DARK, LIGHT, Theme

CHOICES = {
    "theme": {"system": "As the system", "light": "Light", "dark": "Dark"},
    "decimal-mark": {"system": "As the system", ".": "Point (0.5)", ",": "Comma (0,5)"},
}
Role = QPalette.ColorRole


class Appearance(QObject):
    changed = Signal()

    def __init__(self, settings: QSettings, parent: QObject) -> None:
        super().__init__(parent)
        self._settings, self._native_style = settings, QApplication.style().name()
        if self.choice("theme") != "system":
            self._apply_theme()

    def choice(self, name: str) -> str:
        value = str(self._settings.value(name, "system"))
        return value if value in CHOICES[name] else "system"

    def choose(self, name: str, value: str) -> None:
        self._settings.setValue(name, value)
        if name == "theme":
            self._apply_theme()
        self.changed.emit()

    @property
    def decimal_mark(self) -> str:
        mark = self.choice("decimal-mark")
        return "," if (QLocale().decimalPoint() if mark == "system" else mark) == "," else "."

    def _apply_theme(self) -> None:
        theme = {"light": LIGHT, "dark": DARK}.get(self.choice("theme"))
        style = "fusion" if theme else self._native_style  # native styles ignore a palette
        if QApplication.style().name() != style:
            QApplication.setStyle(style)
        QApplication.setPalette(_palette(theme) if theme else QPalette())


def current_theme() -> Theme:
    return DARK if QApplication.palette().color(Role.Window).lightness() < 128 else LIGHT


def label_palette(*, is_error: bool) -> QPalette:
    palette = QPalette()
    if is_error:
        palette.setColor(Role.WindowText, "#ff8a80" if current_theme() is DARK else "#b3261e")
    return palette


def field_palette(*, is_error: bool) -> QPalette:
    palette = QPalette()
    if is_error:
        palette.setColor(Role.Base, error_wash())
    return palette


def error_wash() -> QColor:
    return QColor("#6b2622" if current_theme() is DARK else "#fbd9d6")


def _palette(theme: Theme) -> QPalette:
    dark = theme is DARK
    palette = QPalette(
        QColor("#454a52" if dark else "#f4f5f7"), QColor("#2e3136" if dark else "#f1f3f5")
    )
    for role in (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText):
        palette.setColor(role, theme.ink)
        palette.setColor(QPalette.ColorGroup.Disabled, role, theme.data)
    for role, colour in {
        Role.Base: theme.background,
        Role.ToolTipBase: theme.background,
        Role.PlaceholderText: theme.data,
        Role.Highlight: "#0072b2",
        Role.HighlightedText: "#ffffff",
        Role.Link: theme.link,
    }.items():
        palette.setColor(role, colour)
    return palette
