"""The commands that bring data in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from weakref import WeakKeyDictionary, ref

from PySide6.QtWidgets import QApplication, QWidget

from exactstat.analyses.importing import imports
from exactstat.documents.analysis import Analysis, Document
from exactstat.progress import Progress, portion
from exactstat.reading.options import AUTOMATIC, ReadOptions
from exactstat.sheets.data_set import DataSet
from exactstat.sheets.sheet import Sheet
from exactstat.text import as_message
from exactstat_gui.dialogs import is_accepted
from exactstat_gui.editor import Editor
from exactstat_gui.files import reporting
from exactstat_gui.grid.copied import Copied
from exactstat_gui.grid.view import Grid, selected_block
from exactstat_gui.importing.account_bar import AccountBar
from exactstat_gui.importing.into_data_set import is_new_table, pasted_into
from exactstat_gui.importing.pasting import Block
from exactstat_gui.importing.preview import ImportPreview
from exactstat_gui.importing.readings import DATA_SET, Attempt, Source
from exactstat_gui.jobs import wait_for


@dataclass(frozen=True)
class _Import:
    """How a grid's cells were read, so that they can be read again."""

    content: Path | str
    mode: str
    options: ReadOptions
    summary: str
    replaces: bool
    document: "ref[Document]"  # as the import left it


def _general() -> str:
    return next(iter(imports()))


def _has_fallback(source: Source, mode: str) -> bool:
    return isinstance(source.content, Path) and mode not in (_general(), DATA_SET)


class Importer:
    def __init__(self, parent: QWidget, editor: Editor, grid: Grid, bar: AccountBar) -> None:
        self._parent, self._editor, self._grid, self._bar = parent, editor, grid, bar
        self._imports = WeakKeyDictionary[Sheet, _Import]()
        self._page_read: tuple[bool, str] | None = None
        editor.changed.connect(self._show_account)
        bar.change.clicked.connect(self._change)

    def import_file(self, path: Path, *, previews: bool = False) -> None:
        """A file that is clear needs no preview, unless `previews` asks for one."""
        with reporting(self._parent):
            self._read(Source(path), previews=previews)

    def paste(self) -> None:
        """Numbers go where the cursor is. A whole table, pasted at the top left, is read."""
        text, grid = QApplication.clipboard().text(), self._grid
        rows, columns = selected_block(grid)
        with reporting(self._parent):
            if not self._editor.sheet:
                if "\n" in text.strip():
                    self._read(Source(text))
            elif grid.copied and grid.copied.is_in(text):
                self._put(grid.copied, rows.start, columns.start)
            elif text.strip():
                self._paste_text(text, rows.start, columns.start)

    def _paste_text(self, text: str, top: int, left: int) -> None:
        block, source = wait_for(self._parent, "Pasting…", lambda _: Block.of(text)), Source(text)
        is_plain = not (block.has_words or block.is_headed_by_years)
        if data_set := self._editor.data_set:
            self._paste_into(data_set, block, source, top, left)
        elif top or left or is_plain or not self._is_table(block, source):
            self._put(block, top, left)
        else:
            # A narrow table would do away with the user's other columns, so it is shown first.
            sheet = self._grid.sheet
            others = any(column.length for column in sheet.columns[len(block.columns) :])
            loses = others and not self._editor.is_untouched(sheet)
            self._read(source, previews=loses, replaces=True)

    def _paste_into(
        self, data_set: DataSet, block: Block, source: Source, top: int, left: int
    ) -> None:
        """A whole table fills an empty data set, and does not overwrite another."""

        def paste(_: Progress) -> Sheet | None:
            if not (top or left) and is_new_table(block, data_set):
                return None
            return pasted_into(block, data_set, top, left)

        if sheet := wait_for(self._parent, "Pasting…", paste):
            self._editor.set_sheet(sheet, "paste")
        else:
            self._read(source)

    def _put(self, block: Block | Copied, top: int, left: int) -> None:
        grid = self._grid
        # What is left of an example must not mix with real data.
        fresh = top == left == 0 and block.size > 1 and self._editor.is_untouched(grid.sheet)
        under = grid.emptied() if fresh else grid.sheet
        sheet = wait_for(
            self._parent, "Pasting…", lambda _: block.pasted(under, top, left, grid.fixed)
        )
        self._editor.set_sheet(sheet, "paste", new_data=fresh)

    def _mode(self) -> str:
        analysis = self._editor.analysis
        return analysis.declared.import_key(analysis.settings) or _general()

    def _is_table(self, block: Block, source: Source) -> bool:
        """One column that the reader makes nothing of, such as labels or answers, is a block."""

        def is_readable(progress: Progress) -> bool:
            attempt = source.attempt(self._mode(), AUTOMATIC, progress)
            is_wide = attempt.cells is not None and attempt.cells.n_columns > 1
            return is_wide or not attempt.error or attempt.is_question

        return len(block.columns) > 1 or wait_for(self._parent, "Reading…", is_readable)

    def _read(self, source: Source, *, previews: bool = False, replaces: bool = False) -> None:
        wants_data_set = self._editor.awaits_data_set
        usual = self._mode()

        def first_look(progress: Progress) -> Attempt:
            is_line_list = source.is_line_list(portion(progress, 0, 2)) or wants_data_set
            mode = DATA_SET if is_line_list else usual
            if previews and not _has_fallback(source, mode):
                return Attempt(mode)
            return source.attempt(mode, AUTOMATIC, portion(progress, 1, 2))

        first = wait_for(self._parent, "Reading…", first_look)
        attempt = first if first.is_sure and not previews else None
        if attempt := attempt or self._previewed(source, self._offered(source, first), AUTOMATIC):
            self._take(source, attempt, replaces)

    def _offered(self, source: Source, first: Attempt) -> str:
        """A file that is nothing like this page's data may be meant for another page."""
        # The error for a bad row names no flag, and must not be hidden.
        is_unlike = bool(first.error and list(as_message(first.error.message).names()))
        if is_unlike and not first.is_question and _has_fallback(source, first.mode):
            read = partial(source.attempt, _general(), AUTOMATIC)
            other = wait_for(self._parent, "Reading…", read)
            return first.mode if other.error else other.mode
        return first.mode

    def _previewed(self, source: Source, mode: str, options: ReadOptions) -> Attempt | None:
        preview = ImportPreview(self._parent, source, mode, options)
        return preview.attempt if is_accepted(preview) else None

    def _take(self, source: Source, attempt: Attempt, replaces: bool) -> None:
        editor, action = self._editor, "import" if isinstance(source.content, Path) else "paste"
        if attempt.data_set:
            editor.add_data_set(attempt.data_set, action)
        elif replaces and not editor.is_untouched(editor.analysis):
            self._replace_data(attempt.analyses, action)
        else:
            editor.add(attempt.analyses, action)
        how = attempt.mode, attempt.options, attempt.summary, replaces, ref(editor.document)
        for part in (*attempt.analyses, attempt.data_set):
            if part and part.sheet:
                self._imports[part.sheet] = _Import(source.content, *how)
        self._show_account()

    def _shown(self) -> _Import | None:
        return self._imports.get(self._editor.sheet) if self._editor.sheet else None

    def _show_account(self) -> None:
        """An edit leaves the bar in place, or the grid would move under the pointer."""
        page = self._editor.page
        if shown := self._shown():
            self._page_read = page
            self._bar.show_text(f"Read as {shown.summary}")
        elif page == self._page_read and self._editor.sheet:
            self._bar.show_edited()
        else:
            self._page_read = None
            self._bar.show_text("")

    def _change(self) -> None:
        """The new reading takes the import's place, or after other edits that of the data."""
        if not (old := self._shown()):
            return
        source = Source(old.content)
        if attempt := self._previewed(source, old.mode, old.options):
            if old.document() is self._editor.document:
                self._editor.history.undo()
                self._take(source, attempt, old.replaces)
            else:
                self._take(source, attempt, not self._editor.data_set)

    def _replace_data(self, analyses: Sequence[Analysis], action: str) -> None:
        """The table takes the place of the data, and the settings that still apply stay."""
        current = self._editor.analysis
        settings = {**current.undrawn().settings, **self._editor.example_leftovers()}
        read_anew = current.shape.settings if current.shape else ()
        donor = replace(current, settings={k: v for k, v in settings.items() if k not in read_anew})
        updated = [replace(each.with_settings_of(donor), name=current.name) for each in analyses]
        self._editor.replace_current(updated, action)
