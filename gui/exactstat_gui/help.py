"""The help pages, which ship with the program."""

from importlib.resources import files

from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QTextBrowser, QWidget

from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.request import Request
from exactstat.method import Method

# The package and the file of a Markdown page, or a method, whose record holds its page.
Topic = tuple[str, str] | Method
GENERAL = {
    key: ("exactstat_gui", f"help_pages/{key}.md")
    for key in ("start", "data", "data_sets", "results", "randomized", "fuzzy")
}


def topic_of(kind: type[Request]) -> Topic:
    return kind.folder(), "help.md"


def topics() -> list[Topic]:
    kinds = ANALYSES.values()
    methods = (method for kind in kinds for method in kind.methods)
    return list(dict.fromkeys([*GENERAL.values(), *map(topic_of, kinds), *methods]))


def page_of(topic: Topic) -> str:
    """Markdown whose first line is its title."""
    if isinstance(topic, Method):
        return f"# {topic.label}\n\n{topic.description}\n\n{topic.details}"
    package, name = topic
    return files(package).joinpath(name).read_text("utf-8")


def title_of(topic: Topic) -> str:
    return page_of(topic).partition("\n")[0].removeprefix("# ")


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("exactstat help")
        self._topics = topics()
        self.topics, self.page = QListWidget(), QTextBrowser()
        self.topics.addItems(list(map(title_of, self._topics)))
        self.topics.setAccessibleName("Topics")
        self.topics.setFixedWidth(self.topics.sizeHintForColumn(0) + 30)
        self.topics.currentRowChanged.connect(
            lambda row: self.page.setMarkdown(page_of(self._topics[row]))
        )
        self.page.setAccessibleName("Help page")
        self.page.document().setDocumentMargin(12)
        row = QHBoxLayout(self)
        row.addWidget(self.topics)
        row.addWidget(self.page, 1)
        self.resize(820, 540)

    def show_topic(self, topic: Topic) -> None:
        self.topics.setCurrentRow(self._topics.index(topic))
        self.show()
        self.raise_()
