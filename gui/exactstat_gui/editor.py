"""The open document and every edit to it. It needs no widget."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary, WeakSet

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from exactstat.analyses.catalog import ANALYSES, EXAMPLES, opening_example
from exactstat.analyses.roles import Picks
from exactstat.analyses.typed import setting_text
from exactstat.documents.analysis import Analysis, Document
from exactstat.sheets.data_set import DataSet, unused_name
from exactstat.sheets.sheet import Sheet
from exactstat_gui.history import Edit, State, forget_oldest


class Editor(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        # Worked examples as they came, which nobody would miss.
        self._untouched: WeakSet[Analysis | Sheet | DataSet] = WeakSet()
        self._example_values: WeakKeyDictionary[Sheet, Mapping[str, str]] = WeakKeyDictionary()
        self._stroke = 0
        self.state = State(self.new_document(), 0)

    @property
    def document(self) -> Document:
        return self.state.document

    @property
    def analysis(self) -> Analysis:
        return self.document.analyses[self.state.index]

    @property
    def data_set(self) -> DataSet | None:
        """The one whose page is shown in place of the analysis."""
        return None if self.state.shown is None else self.document.data_sets[self.state.shown]

    @property
    def page(self) -> tuple[bool, str]:
        """Tells the page that is shown from the others, and stays the same through edits."""
        return bool(self.data_set), (self.data_set or self.analysis).name

    @property
    def sheet(self) -> Sheet | None:
        """What the grid shows."""
        if self.data_set:
            return self.data_set.sheet
        return None if self.analysis.is_bound else self.analysis.sheet

    @property
    def awaits_data_set(self) -> bool:
        """Whether the page is an empty data set, or an analysis that lacks the one it needs."""
        if self.data_set:
            return not self.data_set.variables
        return self.analysis.is_bound and not self.analysis.data_set

    @property
    def has_only_examples(self) -> bool:
        return self._untouched.issuperset([*self.document.analyses, *self.document.data_sets])

    def is_untouched(self, part: Analysis | Sheet | DataSet) -> bool:
        return part in self._untouched

    def keep_examples(self) -> None:
        """Once an example has been saved, it no longer gives way to the next."""
        self._untouched -= {*self.document.analyses, *self.document.data_sets}

    def new_document(self) -> Document:
        return Document((self._worked(Analysis.of(opening_example())),))

    def load(self, document: Document) -> None:
        self.history.clear()
        self.restore(State(document, 0))

    def restore(self, state: State) -> None:
        self.state = state
        self.changed.emit()

    def select(self, index: int) -> None:
        self._go_to(State(self.document, index))

    def select_data_set(self, place: int) -> None:
        self._go_to(replace(self.state, shown=place))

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
        if self.data_set:
            self._replace_data_set(self.data_set.with_sheet(sheet), action)
            return
        changed = replace(self.analysis, sheet=sheet).undrawn()
        if new_data:
            changed = changed.with_settings(self.example_leftovers())
        self.replace_current([changed], action)

    def bind(
        self, data_set: DataSet | None, picks: Picks, action: str, *, typing: bool = False
    ) -> None:
        """Take the current analysis's data from a data set."""
        changed = self.analysis.undrawn().bound_to(data_set, picks)
        if not self.analysis.is_bound:
            changed = changed.with_settings(self.example_leftovers())
        if self.is_untouched(self.analysis):
            changed = changed.without_example_nulls()
        self.replace_current([changed], action, (self._stroke, action) if typing else None)

    def unbind(self) -> None:
        self.replace_current([replace(self.analysis.undrawn(), is_bound=False)], "typed data")

    def add_data_set(self, data_set: DataSet, action: str) -> None:
        """It goes to the page that awaits one, or else has a page of its own."""
        data_sets = self.document.data_sets
        added = replace(data_set, name=unused_name(data_set.name, (d.name for d in data_sets)))
        if not (self.awaits_data_set and added.variables):
            document = replace(self.document, data_sets=(*data_sets, added))
            self._push(State(document, self.state.index, len(data_sets)), action)
        elif self.data_set:
            self._replace_data_set(replace(added, name=self.data_set.name), action)
        else:
            self.bind(added, self.analysis.picks, action)

    def example_leftovers(self) -> dict[str, str]:
        """Defaults for the settings that speak of the present data, should those be replaced."""
        sheet, settings = self.analysis.sheet, self.analysis.settings
        example = self._example_values.get(sheet, {}) if sheet else {}
        return {
            name: setting_text(each, getattr(self.analysis.declared, name))
            for name, each in self.analysis.declared.settings().items()
            if each.describes_data or (each.optional and settings[name] == example.get(name))
        }

    def rename(self, name: str) -> None:
        if not name.strip() or name == (self.data_set or self.analysis).name:
            return
        if self.data_set:
            self._replace_data_set(replace(self.data_set, name=name), "rename")
        else:
            self.replace_current([replace(self.analysis, name=name)], "rename")

    def set_digits(self, digits: int) -> None:
        if digits != self.document.digits:
            self._push(
                replace(self.state, document=replace(self.document, digits=digits)), "digits"
            )

    def add_kind(self, key: str, settings: Mapping[str, Any] = {}, name: str = "") -> None:
        """From a data set's page it takes that data set, if it can. Otherwise it is an example."""
        kind = ANALYSES[key]
        if kind.roles and self.data_set:
            self.add_bound(Analysis.of(kind(**settings), name), {})
        else:
            self._add_worked(Analysis.of(replace(kind.example(), **settings), name))

    def add_bound(self, analysis: Analysis, picks: Picks) -> None:
        """Start an analysis of the data set that is shown."""
        self.add([analysis.without_example_nulls().bound_to(self.data_set, picks)], "add")

    def add_example(self, title: str) -> None:
        self._add_worked(Analysis.of(EXAMPLES[title], title))

    def add(self, analyses: Sequence[Analysis], action: str, *, keep_current: bool = False) -> None:
        """Add analyses at the end, in place of the current one if that is an untouched example."""
        kept, data_sets = list(self.document.analyses), list(self.document.data_sets)
        if self.is_untouched(self.analysis) and not keep_current:
            brought = kept.pop(self.state.index).data_set
            is_used = any(each.data_set is brought for each in (*kept, *analyses))
            if brought and self.is_untouched(brought) and not is_used:
                data_sets.remove(brought)
        index = len(kept)
        for analysis in analyses:
            name, data_set = unused_name(analysis.name, (a.name for a in kept)), analysis.data_set
            if data_set and data_set not in data_sets:
                names = (each.name for each in data_sets)
                data_sets.append(
                    data_set := replace(data_set, name=unused_name(data_set.name, names))
                )
                self._untouched.add(data_set)  # only an example brings one
            kept.append(replace(analysis, name=name, data_set=data_set))
            if self.is_untouched(analysis):
                self._worked(kept[-1])
        document = replace(self.document, analyses=tuple(kept), data_sets=tuple(data_sets))
        self._push(State(document, index), action)

    def duplicate(self) -> None:
        if self.data_set:
            self.add_data_set(self.data_set, "duplicate")
        else:
            self.add([replace(self.analysis)], "duplicate", keep_current=True)

    def remove(self) -> None:
        if self.data_set:
            self._replace_data_set(None, "remove")
            return
        only = len(self.document.analyses) == 1
        self.replace_current(self.new_document().analyses if only else [], "remove")

    def replace_current(
        self, analyses: Sequence[Analysis], action: str, stroke: object = None
    ) -> None:
        old, index = self.document.analyses, self.state.index
        new = (*old[:index], *analyses, *old[index + 1 :])
        state = State(replace(self.document, analyses=new), min(index, len(new) - 1))
        self._push(state, action, stroke)

    def _replace_data_set(self, new: DataSet | None, action: str) -> None:
        assert self.data_set
        document = self.document.with_data_set(self.data_set, new)
        self._push(State(document, self.state.index, self.state.shown if new else None), action)

    def _go_to(self, state: State) -> None:
        if state != self.state:
            self.end_stroke()
            self.restore(state)

    def _add_worked(self, analysis: Analysis) -> None:
        self.add([self._worked(analysis)], "add")

    def _worked(self, analysis: Analysis) -> Analysis:
        self._untouched.update(filter(None, (analysis, analysis.sheet)))
        if analysis.sheet:
            self._example_values[analysis.sheet] = analysis.settings
        return analysis

    def _push(self, state: State, action: str, stroke: object = None) -> None:
        self.history.push(Edit(self, state, action, stroke))
        forget_oldest(self.history)
