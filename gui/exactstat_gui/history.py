"""Steps to undo. Each holds the document before and after it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtGui import QUndoCommand, QUndoStack

from exactstat.documents.analysis import Document

if TYPE_CHECKING:
    from exactstat_gui.editor import Editor

# Removing one row of a large data set copies all of it, so undo cannot keep every such step.
MOST_BYTES = 600_000_000


@dataclass(frozen=True)
class State:
    document: Document
    index: int  # of the current analysis
    shown: int | None = None  # the place of the data set whose page is shown instead


class Edit(QUndoCommand):
    def __init__(self, editor: "Editor", after: State, action: str, stroke: object) -> None:
        super().__init__(action)
        self._editor, self._before, self._after, self._stroke = editor, editor.state, after, stroke
        kept = _arrays(after)
        self.weight = sum(size for key, size in _arrays(self._before).items() if key not in kept)

    def redo(self) -> None:
        self._editor.restore(self._after)

    def undo(self) -> None:
        self._editor.end_stroke()
        self._editor.restore(self._before)

    def id(self) -> int:
        return 1 if self._stroke else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, Edit) or other._stroke != self._stroke:
            return False
        self._after = other._after
        return True

    def forget(self) -> None:
        """Qt drops an obsolete step when it comes to it, without undoing it."""
        if not self.isObsolete():
            self.setObsolete(True)
            self.setText("(too far back)")
            del self._before, self._after


def forget_oldest(history: QUndoStack) -> None:
    """Let go of the steps that are too far back to fit in memory. The last always stays."""
    steps = [step for i in range(history.count()) if isinstance(step := history.command(i), Edit)]
    weight = sum(step.weight for step in steps)
    for step in steps[:-1]:
        if weight <= MOST_BYTES:
            break
        weight -= step.weight
        step.forget()


def _arrays(state: State) -> dict[int, int]:
    columns = (column for each in state.document.data_sets for column in each.sheet.columns)
    return {id(column.numbers): column.numbers.nbytes for column in columns}
