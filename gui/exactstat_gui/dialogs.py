"""Dialogs, message boxes and labels, whose text is never taken for HTML."""

import html
import traceback
from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QMessageBox,
    QPushButton,
    QWidget,
)

from exactstat.export.outline import versions

Button = QMessageBox.StandardButton


def plain_label(text: str = "") -> QLabel:
    return QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True, text=text)


def ok_or_cancel(dialog: QDialog, verb: str = "OK") -> tuple[QDialogButtonBox, QPushButton]:
    """The buttons that end a dialog, and the one of them that accepts."""
    kinds = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    buttons.button(kinds.Ok).setText(verb)
    return buttons, buttons.button(kinds.Ok)


def is_accepted(dialog: QDialog) -> bool:
    """Shows a dialog once. It can be read until the command that opened it ends."""
    answer = dialog.exec()
    dialog.deleteLater()
    return bool(answer)


def tooltip(text: str) -> str:
    return f"<p>{html.escape(text)}</p>" if text else ""


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str, buttons: Button) -> QMessageBox:
    box = QMessageBox(icon, "exactstat", text, buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def warn(parent: QWidget, message: object) -> None:
    _box(parent, QMessageBox.Icon.Warning, str(message), Button.Ok).exec()


def inform(parent: QWidget, text: str) -> None:
    _box(parent, QMessageBox.Icon.Information, text, Button.Ok).exec()


def ask(
    parent: QWidget, question: str, buttons: Button, names: Mapping[Button, str] = {}
) -> Button:
    box = _box(parent, QMessageBox.Icon.Question, question, buttons)
    for button, name in names.items():
        box.button(button).setText(name)
    return Button(box.exec())


def show_unexpected(parent: QWidget, error: BaseException) -> None:
    # An error that recurs on every repaint must not bury the window in boxes.
    if any(box.isVisible() for box in parent.findChildren(QMessageBox, "unexpected")):
        return
    details = f"{versions()}\n\n{''.join(traceback.format_exception(error))}"
    text = f"Something went wrong inside exactstat. Your document is unharmed.\n\n{error!r:.300}"
    box = _box(parent, QMessageBox.Icon.Critical, text, Button.Close)
    box.setObjectName("unexpected")
    box.setDetailedText(details)
    copy = box.addButton("Copy details", QMessageBox.ButtonRole.ActionRole)
    copy.clicked.connect(lambda: QApplication.clipboard().setText(details))
    box.open()
