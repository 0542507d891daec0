"""The commands that bring data in."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import (
    QApplication,
    QWidget,
)

from exactstat.analyses.importing import imports
from exactstat.documents.analysis import Analysis
from exactstat.progress import Progress
from exactstat.reading.messages import AmbiguousInput
from exactstat.reading.options import ReadOptions
from exactstat_gui.editor import Editor
from exactstat_gui.files import reporting
from exactstat_gui.grid.view import Grid, selected_block
from exactstat_gui.importing.pasting import Block
from exactstat_gui.importing.preview import ImportPreview
from exactstat_gui.importing.readings import Source
from exactstat_gui.jobs import wait_for


class Importer:
    def __init__(self, parent: QWidget, editor: Editor, grid: Grid) -> None:
        self._parent, self._editor, self._grid = parent, editor, grid

    def import_file(self, path: Path) -> None:
        if analyses := self._previewed(Source(path)):
            self._editor.add(analyses, "import")

    def paste(self) -> None:
        """Numbers go where the cursor is. A whole table, pasted at the top left, is previewed."""
        text, grid = QApplication.clipboard().text(), self._grid
        if not text.strip():
            return
        rows, columns = selected_block(grid)
        at_corner, source = rows.start == columns.start == 0, Source(text)
        with reporting(self._parent):
            block = wait_for(self._parent, "Pasting…", lambda _: Block.of(text))
            if at_corner and block.has_words and self._is_table(block, source):
                if analyses := self._previewed(source):
                    self._replace_data(analyses)
                return
            # What is left of an example must not mix with real data.
            fresh = at_corner and not block.is_one_cell and self._editor.is_untouched(grid.sheet)
            under, place = grid.emptied() if fresh else grid.sheet, (rows.start, columns.start)
            sheet = wait_for(
                self._parent, "Pasting…", lambda _: block.pasted(under, *place, grid.fixed)
            )
            self._editor.set_sheet(sheet, "paste", new_data=fresh)

    def _mode(self) -> str:
        analysis = self._editor.analysis
        return analysis.declared.import_key(analysis.settings) or next(iter(imports()))

    def _is_table(self, block: Block, source: Source) -> bool:
        """One column that the reader makes nothing of, such as labels or answers, is a block."""

        def is_readable(progress: Progress) -> bool:
            attempt = source.attempt(self._mode(), ReadOptions(), progress)
            is_wide = attempt.cells is not None and attempt.cells.n_columns > 1
            return is_wide or not attempt.error or isinstance(attempt.error, AmbiguousInput)

        return len(block.columns) > 1 or wait_for(self._parent, "Reading…", is_readable)

    def _previewed(self, source: Source) -> Sequence[Analysis]:
        preview = ImportPreview(self._parent, source, self._mode())
        analyses = preview.attempt.analyses if preview.exec() else ()
        preview.deleteLater()
        return analyses

    def _replace_data(self, analyses: Sequence[Analysis]) -> None:
        """The pasted table takes the place of the data, and the settings that still apply stay."""
        current = self._editor.analysis
        if self._editor.is_untouched(current):
            self._editor.add(analyses, "paste")
            return
        settings = {**current.undrawn().settings, **self._editor.example_leftovers()}
        read_anew = current.shape.settings if current.shape else ()
        donor = replace(current, settings={k: v for k, v in settings.items() if k not in read_anew})
        updated = [replace(each.with_settings_of(donor), name=current.name) for each in analyses]
        self._editor.replace_current(updated, "paste")
