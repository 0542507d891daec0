"""The open document and every edit to it. It needs no widget."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from weakref import WeakKeyDictionary, WeakSet

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from exactstat.analyses.catalog import ANALYSES, EXAMPLES
from exactstat.documents.analysis import Analysis, Document
from exactstat.sheets.sheet import Sheet


@dataclass(frozen=True)
class State:
    document: Document
    index: int


class Editor(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        # Worked examples as they came, which nobody would miss.
        self._untouched: WeakSet[Analysis | Sheet] = WeakSet()
        self._example_values: WeakKeyDictionary[Sheet, Mapping[str, str]] = WeakKeyDictionary()
        self._stroke = 0
        self.state = State(self.new_document(), 0)

    @property
    def document(self) -> Document:
        return self.state.document

    @property
    def analysis(self) -> Analysis:
        return self.document.analyses[self.state.index]

    def is_untouched(self, part: Analysis | Sheet) -> bool:
        return part in self._untouched

    def keep_examples(self) -> None:
        """Once an example has been saved, it no longer gives way to the next."""
        self._untouched -= set(self.document.analyses)

    def new_document(self) -> Document:
        return Document((self._worked(Analysis.of(next(iter(EXAMPLES.values())))),))

    def load(self, document: Document) -> None:
        self.history.clear()
        self.restore(State(document, 0))

    def restore(self, state: State) -> None:
        self.state = state
        self.changed.emit()

    def select(self, index: int) -> None:
        if index != self.state.index:
            self.end_stroke()
            self.restore(State(self.document, index))

    def end_stroke(self) -> None:
        """Until this is called, typing in one field is one step to undo."""
        self._stroke += 1

    def set_settings(
        self, changes: Mapping[str, str], action: str, *, typing: bool = False
    ) -> None:
        if any(self.analysis.settings[name] != text for name, text in changes.items()):
            changed = self.analysis.undrawn().with_settings(changes)
            stroke = (self._stroke, *changes) if typing else None
            self.replace_current([changed], action, stroke)

    def set_sheet(self, sheet: Sheet, action: str, *, new_data: bool = False) -> None:
        changed = replace(self.analysis, sheet=sheet).undrawn()
        if new_data:
            changed = changed.with_settings(self.example_leftovers())
        self.replace_current([changed], action)

    def example_leftovers(self) -> dict[str, str]:
        """Blanks for the settings that speak of the present data, should those be replaced."""
        sheet, settings = self.analysis.sheet, self.analysis.settings
        example = self._example_values.get(sheet, {}) if sheet else {}
        return {
            name: ""
            for name, each in self.analysis.declared.settings().items()
            if each.describes_data or (each.optional and settings[name] == example.get(name))
        }

    def rename(self, name: str) -> None:
        if name.strip() and name != self.analysis.name:
            self.replace_current([replace(self.analysis, name=name)], "rename")

    def set_digits(self, digits: int) -> None:
        if digits != self.document.digits:
            self._push(State(replace(self.document, digits=digits), self.state.index), "digits")

    def add_kind(self, key: str, settings: Mapping[str, Any] = {}, name: str = "") -> None:
        self._add_worked(Analysis.of(replace(ANALYSES[key].example(), **settings), name))

    def add_example(self, title: str) -> None:
        self._add_worked(Analysis.of(EXAMPLES[title], title))

    def add(self, analyses: Sequence[Analysis], action: str, *, keep_current: bool = False) -> None:
        """Add analyses at the end, in place of the current one if that is an untouched example."""
        kept = list(self.document.analyses)
        if self.is_untouched(self.analysis) and not keep_current:
            del kept[self.state.index]
        index = len(kept)
        for analysis in analyses:
            taken = {each.name for each in kept}
            names = (f"{analysis.name} {number}" for number in range(2, len(kept) + 3))
            name = next(name for name in (analysis.name, *names) if name not in taken)
            kept.append(replace(analysis, name=name))
            if self.is_untouched(analysis):
                self._worked(kept[-1])
        self._push(State(replace(self.document, analyses=tuple(kept)), index), action)

    def duplicate(self) -> None:
        self.add([replace(self.analysis)], "duplicate", keep_current=True)

    def remove(self) -> None:
        only = len(self.document.analyses) == 1
        self.replace_current(self.new_document().analyses if only else [], "remove")

    def replace_current(
        self, analyses: Sequence[Analysis], action: str, stroke: object = None
    ) -> None:
        old, index = self.document.analyses, self.state.index
        new = (*old[:index], *analyses, *old[index + 1 :])
        state = State(replace(self.document, analyses=new), min(index, len(new) - 1))
        self._push(state, action, stroke)

    def _add_worked(self, analysis: Analysis) -> None:
        self.add([self._worked(analysis)], "add")

    def _worked(self, analysis: Analysis) -> Analysis:
        self._untouched.update(filter(None, (analysis, analysis.sheet)))
        if analysis.sheet:
            self._example_values[analysis.sheet] = analysis.settings
        return analysis

    def _push(self, state: State, action: str, stroke: object = None) -> None:
        self.history.push(_Edit(self, state, action, stroke))


class _Edit(QUndoCommand):
    def __init__(self, editor: Editor, after: State, action: str, stroke: object) -> None:
        super().__init__(action)
        self._editor, self._before, self._after, self._stroke = editor, editor.state, after, stroke

    def redo(self) -> None:
        self._editor.restore(self._after)

    def undo(self) -> None:
        self._editor.end_stroke()
        self._editor.restore(self._before)

    def id(self) -> int:
        return 1 if self._stroke else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._stroke != self._stroke:
            return False
        self._after = other._after
        return True
