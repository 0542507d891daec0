"""The help pages, which ship with the program."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QTextBrowser, QWidget


def pages() -> dict[str, str]:
    """Each top-level section of help.md, by its title."""
    text = "\n" + Path(__file__).with_name("help.md").read_text("utf-8")
    return {part.partition("\n")[0]: f"# {part}" for part in text.split("\n# ")[1:]}


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("exactstat help")
        self._pages = pages()
        self.topics, self.page = QListWidget(), QTextBrowser()
        self.topics.addItems(list(self._pages))
        self.topics.setAccessibleName("Topics")
        self.topics.setFixedWidth(self.topics.sizeHintForColumn(0) + 30)
        self.topics.currentTextChanged.connect(
            lambda title: self.page.setMarkdown(self._pages[title])
        )
        self.page.setAccessibleName("Help page")
        self.page.document().setDocumentMargin(12)
        row = QHBoxLayout(self)
        row.addWidget(self.topics)
        row.addWidget(self.page, 1)
        self.resize(820, 540)

    def show_topic(self, title: str) -> None:
        self.topics.setCurrentItem(self.topics.findItems(title, Qt.MatchFlag.MatchExactly)[0])
        self.show()
        self.raise_()
