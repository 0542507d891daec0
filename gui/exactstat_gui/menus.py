"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from exactstat.analyses.catalog import ANALYSES, EXAMPLES
from exactstat.export.outline import versions
from exactstat.formatting import MOST_DIGITS
from exactstat_gui.appearance import CHOICES
from exactstat_gui.dialogs import inform

if TYPE_CHECKING:
    from exactstat_gui.window import MainWindow

Keys = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        self._needs_grid: list[QAction] = []
        for title, fill in (
            ("&File", self._file),
            ("&Edit", self._edit),
            ("&Data", self._data),
            ("&Analysis", self._analysis),
            ("&View", self._view),
            ("E&xamples", self._examples),
            ("&Help", self._help),
        ):
            fill(window.menuBar().addMenu(title))

    def refresh(self) -> None:
        editor = self._window.editor
        for action in self._needs_grid:
            action.setEnabled(editor.analysis.sheet is not None)
        self._bin.setEnabled(editor.analysis.kind in ("sample", "frequencies"))
        self._digits[editor.document.digits].setChecked(True)

    def _add(
        self, menu: QMenu, title: str, run: Callable[[], object], *keys: Keys | str
    ) -> QAction:
        action = menu.addAction(title)
        action.setShortcuts(_shortcuts(*keys))
        action.triggered.connect(lambda: self._run(run))
        self.actions[title.replace("&", "")] = action
        return action

    def _run(self, command: Callable[[], object]) -> None:
        self._window.inputs.grid.commit()
        command()

    def _file(self, menu: QMenu) -> None:
        window, files = self._window, self._window.files
        self._add(menu, "&New", files.new, Keys.New)
        self._add(menu, "&Open…", window.choose_file, Keys.Open)
        self.recent = menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        self._add(menu, "&Import data…", window.choose_data, "Ctrl+I")
        menu.addSeparator()
        self._add(menu, "&Save", files.save, Keys.Save)
        self._add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
        self._add(menu, "&Export…", window.sharing.export, "Ctrl+E")
        self._add(menu, "Save &plot…", window.sharing.save_plot)
        menu.addSeparator()
        self._add(menu, "&Quit", window.close, "Ctrl+Q")

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._window.files.recent:
            action = self.recent.addAction(str(path).replace("&", "&&"))
            action.triggered.connect(lambda _=False, path=path: self._window.open_file(path))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        window, history = self._window, self._window.editor.history
        menu.aboutToShow.connect(window.inputs.grid.commit)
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
        self._add(menu, "Copy p&lot", window.sharing.copy_plot, "Ctrl+Shift+C")
        self._add(menu, "Copy as P&ython", window.sharing.copy_python)
        self._add(menu, "Copy as &R", window.sharing.copy_r)

    def _tell_focused(self, verb: str) -> None:
        if command := getattr(QApplication.focusWidget(), verb, None):
            command()
        elif verb == "paste" and self._window.editor.analysis.sheet:
            self._window.inputs.grid.paste()

    def _data(self, menu: QMenu) -> None:
        window, grid = self._window, self._window.inputs.grid
        menu.addActions(grid.commands)
        clear = self._add(menu, "C&lear", grid.clear_all)
        menu.addSeparator()
        self._bin = self._add(menu, "&Bin into a histogram…", lambda: window.importer.bin_sample())
        self._add(menu, "&Count a yes/no column…", lambda: window.importer.count_answers())
        self._needs_grid = [*grid.commands, clear]

    def _analysis(self, menu: QMenu) -> None:
        window, editor = self._window, self._window.editor
        kinds = menu.addMenu("&New")
        for key, kind in ANALYSES.items():
            self._add(kinds, kind.title, partial(editor.add_kind, key))
        window.sidebar.analyses.addActions(
            [
                self._add(menu, "&Duplicate", editor.duplicate, "Ctrl+D"),
                self._add(menu, "&Rename", window.sidebar.rename),
                self._add(menu, "Re&move", editor.remove),
            ]
        )
        menu.addSeparator()
        self._add(menu, "&Check in R…", window.sharing.check_in_r, "Ctrl+R")

    def _view(self, menu: QMenu) -> None:
        window, appearance = self._window, self._window.appearance
        self._digits = {}
        digits, group = menu.addMenu("Significant &digits"), QActionGroup(menu)
        for count in range(1, MOST_DIGITS + 1):
            action = self._add(digits, str(count), partial(window.editor.set_digits, count))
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
            self._add(menu, title, partial(self._window.editor.add_example, title))

    def _help(self, menu: QMenu) -> None:
        window = self._window
        self._add(menu, "&Help", partial(window.show_help, "Getting started"), Keys.HelpContents)
        for title in ("Entering data", "Randomized tests", "Fuzzy p-values and intervals"):
            self._add(menu, title, partial(window.show_help, title))
        about = f"Exact tests, and the confidence intervals that match them.\n\n{versions()}"
        self._add(menu, "&About exactstat", partial(inform, window, about))


def _shortcuts(*keys: Keys | str) -> list[QKeySequence]:
    """Each once: Qt ignores a shortcut that is bound twice."""
    bound = (
        QKeySequence.keyBindings(key) if isinstance(key, Keys) else [QKeySequence(key)]
        for key in keys
    )
    return list({each.toString(): each for several in bound for each in several}.values())
