"""The menu bar."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu

from exactstat.analyses.catalog import ANALYSES, EXAMPLES
from exactstat.analyses.request import Tool
from exactstat.export.outline import versions
from exactstat.formatting import MOST_DIGITS
from exactstat.sheets.data_set import DataSet
from exactstat_gui.appearance import CHOICES, Appearance
from exactstat_gui.dialogs import inform
from exactstat_gui.editor import Editor
from exactstat_gui.files import Files, reporting
from exactstat_gui.focus import explain_focused
from exactstat_gui.grid.view import Grid
from exactstat_gui.help import GENERAL, Topic, title_of, topic_of
from exactstat_gui.sharing import Sharing
from exactstat_gui.sidebar import Sidebar
from exactstat_gui.tools import run_tool

Keys = QKeySequence.StandardKey

_NEED_RESULTS = ("Save plot…", "Copy plot", "Copy as Python", "Copy as R", "Check in R…")


@dataclass(frozen=True)
class Parts:
    """What the menus act on."""

    editor: Editor
    files: Files
    appearance: Appearance
    sharing: Sharing
    sidebar: Sidebar
    grid: Grid
    choose_file: Callable[[], None]
    choose_data: Callable[[], None]
    open_file: Callable[[Path], None]
    show_help: Callable[[Topic], None]
    choose_analysis: Callable[[], None]


class Menus:
    def __init__(self, window: QMainWindow, parts: Parts) -> None:
        self._window, self._parts = window, parts
        self.actions: dict[str, QAction] = {}
        self._needs_grid: list[QAction] = []
        self._tools: dict[QAction, Tool] = {}
        self._unfilled: list[Callable[[], None]] = []
        for title, fill in (
            ("&File", self._file),
            ("&Edit", self._edit),
            ("&Data", self._data),
            ("&Analysis", self._analysis),
            ("&View", self._view),
            ("E&xamples", partial(self._later, self._examples)),
            ("&Help", self._help),
        ):
            fill(window.menuBar().addMenu(title))

    def refresh(self) -> None:
        editor = self._parts.editor
        for action in self._needs_grid:
            action.setEnabled(editor.sheet is not None)
        for title in _NEED_RESULTS:
            self.actions[title].setEnabled(not editor.data_set)
        has_own_grid = editor.sheet is editor.analysis.sheet
        for action, tool in self._tools.items():
            action.setEnabled(has_own_grid and tool.suits(editor.analysis.declared))
        self._digits[editor.document.digits].setChecked(True)

    def complete(self) -> None:
        """Add the entries that need every analysis to be loaded."""
        while self._unfilled:
            self._unfilled.pop()()
        self.refresh()

    def _later(self, fill: Callable[[QMenu], None], menu: QMenu) -> None:
        stand_in = menu.addAction("…")  # macOS hides an empty menu
        self._unfilled += [partial(fill, menu), partial(menu.removeAction, stand_in)]
        menu.aboutToShow.connect(self.complete)

    def _add(
        self, menu: QMenu, title: str, run: Callable[[], object], *keys: Keys | str
    ) -> QAction:
        action = menu.addAction(title)
        action.setShortcuts(_shortcuts(*keys))
        action.triggered.connect(lambda: self._run(run))
        self.actions[title.replace("&", "")] = action
        return action

    def _run(self, command: Callable[[], object]) -> None:
        self._parts.grid.commit()
        command()

    def _file(self, menu: QMenu) -> None:
        parts, files = self._parts, self._parts.files
        self._add(menu, "&New", files.new, Keys.New)
        self._add(menu, "&Open…", parts.choose_file, Keys.Open)
        self.recent = menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        self._add(menu, "&Import data…", parts.choose_data, "Ctrl+I")
        menu.addSeparator()
        self._add(menu, "&Save", files.save, Keys.Save)
        self._add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
        self._add(menu, "&Export…", parts.sharing.export, "Ctrl+E")
        self._add(menu, "Save &plot…", parts.sharing.save_plot)
        menu.addSeparator()
        if sys.platform != "darwin":
            self._add(menu, "Open documents by double-click", self._register)
        self._add(menu, "&Quit", self._window.close, "Ctrl+Q")

    def _register(self) -> None:
        from exactstat_gui.file_type import register

        with reporting(self._window):
            register()
            inform(self._window, "A double click on an .exactstat file now opens it here.")

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._parts.files.recent:
            action = self.recent.addAction(str(path).replace("&", "&&"))
            action.triggered.connect(lambda _=False, path=path: self._parts.open_file(path))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        parts, history = self._parts, self._parts.editor.history
        menu.aboutToShow.connect(parts.grid.commit)
        undo, redo = (
            history.createUndoAction(menu, "&Undo"),
            history.createRedoAction(menu, "&Redo"),
        )
        undo.setShortcuts(Keys.Undo)
        redo.setShortcuts(_shortcuts(Keys.Redo, "Ctrl+Y"))
        menu.addActions([undo, redo])
        self.actions |= {"Undo": undo, "Redo": redo}
        menu.addSeparator()
        for title, verb, key in (
            ("Cu&t", "cut", Keys.Cut),
            ("&Copy", "copy", Keys.Copy),
            ("&Paste", "paste", Keys.Paste),
            ("Select &all", "selectAll", Keys.SelectAll),
        ):
            self._add(menu, title, partial(self._tell_focused, verb), key)
        menu.addSeparator()
        self._add(menu, "Copy &for a paper", parts.sharing.copy_for_paper, "Ctrl+Shift+P")
        self._add(menu, "Copy p&lot", parts.sharing.copy_plot, "Ctrl+Shift+C")
        self._add(menu, "Copy as P&ython", parts.sharing.copy_python)
        self._add(menu, "Copy as &R", parts.sharing.copy_r)

    def _tell_focused(self, verb: str) -> None:
        if command := getattr(QApplication.focusWidget(), verb, None):
            command()
        elif verb == "paste":
            self._parts.grid.paste()

    def _data(self, menu: QMenu) -> None:
        parts, grid = self._parts, self._parts.grid
        empty = DataSet.with_columns("Data", ())
        self._add(menu, "&New data set", partial(parts.editor.add_data_set, empty, "add"))
        menu.addSeparator()
        menu.addActions(grid.commands)
        clear = self._add(menu, "C&lear", grid.clear_all)
        menu.addSeparator()
        self._needs_grid = [*grid.commands, clear]
        self._later(self._data_tools, menu)

    def _data_tools(self, menu: QMenu) -> None:
        run = partial(run_tool, self._window, self._parts.editor, self._parts.grid)
        self._tools = {
            self._add(menu, tool.title, partial(run, tool)): tool
            for kind in ANALYSES.values()
            for tool in kind.tools
        }

    def _analysis(self, menu: QMenu) -> None:
        parts, editor = self._parts, self._parts.editor
        self._add(menu, "&New analysis…", parts.choose_analysis, "Ctrl+T")
        self._later(self._kinds, menu.addMenu("&Add"))
        parts.sidebar.offer(
            [
                self._add(menu, "&Duplicate", editor.duplicate, "Ctrl+D"),
                self._add(menu, "&Rename", parts.sidebar.rename),
                self._add(menu, "Re&move", editor.remove),
            ]
        )
        menu.addSeparator()
        self._add(menu, "&Check in R…", parts.sharing.check_in_r, "Ctrl+R")

    def _kinds(self, menu: QMenu) -> None:
        for key, kind in ANALYSES.items():
            self._add(menu, kind.title, partial(self._parts.editor.add_kind, key))

    def _view(self, menu: QMenu) -> None:
        parts, appearance = self._parts, self._parts.appearance
        self._digits = {}
        digits, group = menu.addMenu("Significant &digits"), QActionGroup(menu)
        for count in range(1, MOST_DIGITS + 1):
            action = self._add(digits, str(count), partial(parts.editor.set_digits, count))
            action.setCheckable(True)
            self._digits[count] = group.addAction(action)
        for name, title in (("theme", "&Theme"), ("decimal-mark", "Decimal &mark")):
            choices, group = menu.addMenu(title), QActionGroup(menu)
            for value, label in CHOICES[name].items():
                action = self._add(choices, label, partial(appearance.choose, name, value))
                action.setCheckable(True)
                group.addAction(action).setChecked(value == appearance.choice(name))

    def _examples(self, menu: QMenu) -> None:
        for title in EXAMPLES:
            self._add(menu, title, partial(self._parts.editor.add_example, title))

    def _help(self, menu: QMenu) -> None:
        editor, show = self._parts.editor, self._parts.show_help
        start, *others = GENERAL.values()
        self._add(menu, "&Help", partial(show, start), Keys.HelpContents)
        self._add(menu, "&This analysis", lambda: show(topic_of(editor.analysis.declared)))
        self._add(menu, "&What is this?", explain_focused, Keys.WhatsThis)
        for topic in others:
            self._add(menu, title_of(topic), partial(show, topic))
        about = f"Exact tests, and the confidence intervals that match them.\n\n{versions()}"
        self._add(menu, "&About exactstat", partial(inform, self._window, about))


def _shortcuts(*keys: Keys | str) -> list[QKeySequence]:
    """Each once: Qt ignores a shortcut that is bound twice."""
    bound = (
        QKeySequence.keyBindings(key) if isinstance(key, Keys) else [QKeySequence(key)]
        for key in keys
    )
    return list({each.toString(): each for several in bound for each in several}.values())
