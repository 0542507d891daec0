"""The main window, which only puts the parts together."""

from collections.abc import Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QEvent, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QMainWindow, QSplitter

from exactstat.documents import storage
from exactstat_gui.appearance import Appearance
from exactstat_gui.chooser import Chooser, Entry
from exactstat_gui.editor import Editor
from exactstat_gui.files import DATA_FILES, Files
from exactstat_gui.focus import step_focus
from exactstat_gui.forms.fields import TextField
from exactstat_gui.forms.panel import InputPanel
from exactstat_gui.help import HelpWindow, Topic
from exactstat_gui.menus import Menus, Parts
from exactstat_gui.results.panel import ResultsPanel
from exactstat_gui.sharing import Sharing
from exactstat_gui.sidebar import Sidebar

if TYPE_CHECKING:
    from exactstat_gui.importing.importer import Importer

_DEFAULT_SIZE = QSize(1366, 820)
# Of the sidebar and the inputs, in digits. A grid needs more room than counts do.
_WIDTHS = {"sidebar": 20, "counts": 44, "picks": 48, "grid": 55}


class MainWindow(QMainWindow):
    def __init__(self, settings: QSettings, drafts: Path) -> None:
        super().__init__()
        self._settings, self._panes = settings, tuple[str, ...]()
        self.appearance, self.editor = Appearance(settings, self), Editor(self)
        self.files = Files(self, self.editor, settings, drafts)
        self.splitter = QSplitter(childrenCollapsible=False)
        self.setCentralWidget(self.splitter)
        self.sidebar, self.inputs = Sidebar(self.editor), InputPanel(self.editor, settings)
        self.results = ResultsPanel(self.editor, self.appearance, settings)
        for part in (self.sidebar, self.inputs, self.results):
            self.splitter.addWidget(part)
        self.splitter.setStretchFactor(2, 1)
        self.sharing = Sharing(self, self.editor, self.files, self.results)
        self.menus = Menus(
            self,
            Parts(
                self.editor, self.files, self.appearance, self.sharing, self.sidebar,
                self.inputs.grid, self.choose_file, self.choose_data, self.open_file,
                self.show_help, self.choose_analysis,
            ),
        )  # fmt: skip
        self.statusBar().setSizeGripEnabled(False)
        self.setAcceptDrops(True)

        self.editor.changed.connect(self._refresh)
        self.appearance.changed.connect(self.results.refresh)
        self.files.changed.connect(self._show_title)
        self.files.recovery.failed.connect(self.statusBar().showMessage)
        self.results.problems_found.connect(self.inputs.mark)
        self.results.findings.help_requested.connect(self.show_help)
        self.results.plots.edit_action.triggered.connect(self.sharing.edit_plot)
        self.results.plots.copy_action.triggered.connect(self.sharing.copy_plot)
        self.results.plots.save_action.triggered.connect(self.sharing.save_plot)
        self.inputs.import_button.clicked.connect(self.choose_data)
        self.inputs.pickers.file_wanted.connect(self.choose_file)
        self.inputs.starts.started.connect(self._focus_inputs)
        self.inputs.grid.paste_requested.connect(lambda: self.importer.paste())
        self.inputs.table_pasted.connect(lambda: self.importer.paste())
        self.results.findings.explained.connect(self.statusBar().showMessage)
        self.sidebar.new_button.clicked.connect(self.choose_analysis)
        self.splitter.splitterMoved.connect(self._keep_widths)
        self._restore_layout()
        self._refresh()
        self._show_title()
        self._focus_inputs()

    def start(self, files: Sequence[Path]) -> None:
        self.files.offer_recovery()
        for file in files:
            self.open_file(file)

    def open_file(self, path: Path, *, previews: bool = False) -> None:
        self.inputs.grid.commit()
        if storage.is_document(path):
            self.files.open(path)
        else:
            self.importer.import_file(path, previews=previews)

    def choose_file(self) -> None:
        self.files.choose_source("Open", f"*{storage.SUFFIX} {DATA_FILES}", self.open_file)

    def choose_data(self) -> None:
        self.files.choose_source("Import data", DATA_FILES, partial(self.open_file, previews=True))

    @cached_property
    def importer(self) -> "Importer":
        # Loading the reader would add a tenth to the time that the window takes to open.
        from exactstat_gui.importing.importer import Importer

        return Importer(self, self.editor, self.inputs.grid, self.inputs.account)

    @cached_property
    def help(self) -> HelpWindow:
        return HelpWindow(self)

    def show_help(self, topic: Topic) -> None:
        self.help.show_topic(topic)

    @cached_property
    def chooser(self) -> Chooser:
        chooser = Chooser(self)
        chooser.chosen.connect(self._add_chosen)
        return chooser

    def choose_analysis(self) -> None:
        self.inputs.grid.commit()
        self.chooser.open()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        step_focus(self.splitter, forwards)
        return True

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        """What Tab has reached explains itself."""
        if event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab) and (reached := self.focusWidget()):
            self.statusBar().showMessage(reached.accessibleDescription())
        super().keyReleaseEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.files.track()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()

        # Later, so that the program it was dragged from is not kept waiting for a dialog.
        def open_all() -> None:
            for path in paths:
                self.open_file(path)

        QTimer.singleShot(0, self, open_all)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.inputs.grid.commit()
        if not self.files.may_drop():
            event.ignore()
            return
        self._settings.setValue("geometry", self.saveGeometry())
        self.files.recovery.forget()
        self.hide()
        self.results.shut_down()
        event.accept()

    def _restore_layout(self) -> None:
        geometry = self._settings.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize() - QSize(0, 30)  # the title bar
            self.resize(_DEFAULT_SIZE.boundedTo(room))

    def _share_width(self) -> None:
        inputs = "picks" if self.editor.analysis.is_bound else "counts"
        panes: tuple[str, ...] = ("sidebar", "grid" if self.editor.sheet else inputs)
        if self.editor.data_set:
            panes = panes[:1]
        if panes != self._panes:
            self._panes, digit = panes, self.fontMetrics().horizontalAdvance("0")
            kept = {pane: str(self._settings.value(f"widths/{pane}")) for pane in panes}
            widths = [
                int(w) if w.isdecimal() else _WIDTHS[pane] * digit for pane, w in kept.items()
            ]
            rest = self.width() - sum(widths) - 2 * self.splitter.handleWidth()
            self.splitter.setSizes([*widths, max(rest, 100)])

    def _keep_widths(self) -> None:
        for pane, width in zip(self._panes, self.splitter.sizes(), strict=False):
            self._settings.setValue(f"widths/{pane}", width)

    def _add_chosen(self, entry: Entry) -> None:
        self.editor.add_kind(entry.kind.key, entry.settings, entry.title)
        self._focus_inputs()

    def _focus_inputs(self) -> None:
        (first := self.inputs.first_input()).setFocus(Qt.FocusReason.TabFocusReason)
        # Qt selects nothing if the field had the focus, or if a dialog is still the active window.
        if isinstance(first, TextField):
            first.edit.selectAll()

    def _refresh(self) -> None:
        self.results.refresh()
        self.sidebar.refresh()
        self.inputs.refresh()
        self.menus.refresh()
        self._share_width()

    def _show_title(self) -> None:
        name = self.files.path.name if self.files.path else "Untitled"
        self.setWindowTitle(f"{name}[*] – exactstat")
        self.setWindowModified(self.files.is_modified)
