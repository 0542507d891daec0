"""Rows and columns of widgets."""

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget


def column_in(
    parent: QWidget, spacing: int, margins: tuple[int, int, int, int] = (0, 0, 0, 0)
) -> QVBoxLayout:
    layout = QVBoxLayout(parent)
    layout.setSpacing(spacing)
    layout.setContentsMargins(*margins)
    return layout


def row_of(stretched: QWidget, *others: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.setSpacing(4)
    layout.addWidget(stretched, 1)
    for widget in others:
        layout.addWidget(widget)
    return layout
