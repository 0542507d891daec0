"""New, Open, Save and recent files, with a prompt before any work is dropped."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from exactstat.documents import storage
from exactstat.documents.analysis import Document
from exactstat.errors import InputError
from exactstat.progress import Cancelled
from exactstat_gui.dialogs import Button, ask, warn
from exactstat_gui.editor import Editor
from exactstat_gui.jobs import wait_for
from exactstat_gui.recovery import Recovery

DATA_FILES = "*.csv *.tsv *.txt *.dat *.xlsx *.xls *.ods *.sav *.zsav *.por *.dta *.sas7bdat *.xpt"
_MOST_RECENT = 8


@contextmanager
def reporting(parent: QWidget) -> Iterator[None]:
    """Show bad input in a box, and let a cancelled job end quietly."""
    try:
        yield
    except InputError as error:
        warn(parent, error)
    except Cancelled:
        pass


def _stamp(path: Path | None) -> object:
    """Changes whenever the file is written; None if there is none."""
    with suppress(OSError):
        if path and (status := path.stat()):
            return status.st_ino, status.st_mtime_ns, status.st_size
    return None


class Files(QObject):
    changed = Signal()

    def __init__(self, parent: QWidget, editor: Editor, settings: QSettings, drafts: Path) -> None:
        super().__init__(parent)
        self._parent, self._editor, self._settings = parent, editor, settings
        self.path: Path | None = None
        self.recovery = Recovery(drafts, self)
        self._saved: Document | None = editor.document
        self._stamp: object = None  # of the file as this window last read or wrote it
        self._has_written = False
        editor.changed.connect(self.track)

    @property
    def is_modified(self) -> bool:
        document, only_examples = self._editor.document, self._editor.has_only_examples
        if self._has_written and _stamp(self.path) != self._stamp:
            return True  # what was saved from here has since been replaced or deleted
        return document is not self._saved and not (only_examples and self.path is None)

    @property
    def recent(self) -> list[Path]:
        stored = self._settings.value("recent", [])
        return [Path(each) for each in ([stored] if isinstance(stored, str) else stored or [])]  # type: ignore[attr-defined]

    def new(self) -> None:
        if self.may_drop():
            self._take(self._editor.new_document(), None)

    def open(self, path: Path) -> None:
        with reporting(self._parent):
            stamp = _stamp(path)
            document = wait_for(self._parent, "Opening…", lambda _: storage.load(path))
            before = self._saved
            if self.may_drop():
                # Answering Save may have just rewritten this very file.
                is_rewritten = self._saved is not before and self.path == path.absolute()
                self._take(self._editor.document if is_rewritten else document, path)
                self._stamp = _stamp(path) if is_rewritten else stamp

    def save(self) -> bool:
        return self._save_to(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        formats = {storage.SUFFIX: "exactstat document"}
        path = self.choose_target("Save as", self.path.stem if self.path else "Untitled", formats)
        return self._save_to(path) if path else False

    def may_drop(self) -> bool:
        if not self.is_modified:
            return True
        name = self.path.name if self.path else "this document"
        buttons = Button.Save | Button.Discard | Button.Cancel
        answer = ask(self._parent, f"Save the changes to {name}?", buttons)
        return self.save() if answer == Button.Save else answer == Button.Discard

    def offer_recovery(self) -> None:
        for draft in self.recovery.abandoned():
            when = datetime.fromtimestamp(draft.file.stat().st_mtime)
            name = draft.origin.name if draft.origin else "an untitled document"
            question = (
                f"exactstat did not close properly. Open the unsaved work on {name} from "
                f"{when:%Y-%m-%d %H:%M}?\n\nCancel keeps it for next time."
            )
            answer = ask(self._parent, question, Button.Open | Button.Discard | Button.Cancel)
            if answer == Button.Open:
                with reporting(self._parent):
                    document = storage.load(draft.file)
                    self.path, self._saved = draft.origin, None
                    self._stamp, self._has_written = (
                        None if draft.is_outdated else _stamp(self.path),
                        False,
                    )
                    self.recovery.adopt(draft, document)
                    self._editor.load(document)
                    return
            elif answer == Button.Discard:
                draft.erase()
            draft.lock.unlock()

    def choose_source(self, title: str, patterns: str, then: Callable[[Path], None]) -> None:
        filters = f"Known files ({patterns});;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self._parent, title, self._folder(), filters)
        if name:
            self._settings.setValue("folder", str(Path(name).parent))
            then(Path(name))

    def choose_target(self, title: str, stem: str, formats: Mapping[str, str]) -> Path | None:
        """A file to write, with one of the suffixes in `formats`."""
        suffixes = {f"{label} (*{suffix})": suffix for suffix, label in formats.items()}
        stem = "".join(letter if letter.isalnum() or letter in " -_" else "_" for letter in stem)
        name, chosen = QFileDialog.getSaveFileName(
            self._parent, title, str(Path(self._folder(), stem)), ";;".join(suffixes)
        )
        if not name:
            return None
        path = Path(name)
        self._settings.setValue("folder", str(path.parent))
        if path.suffix.lower() in formats:
            return path
        path = path.with_name(path.name + suffixes.get(chosen, next(iter(formats))))
        # The dialog asked about the name without its suffix.
        question = f"{path.name} exists. Replace it?"
        if path.exists() and ask(self._parent, question, Button.Yes | Button.No) != Button.Yes:
            return None
        return path

    def _folder(self) -> str:
        return str(self._settings.value("folder", str(Path.cwd())))

    def _safe_place(self, path: Path) -> Path | None:
        """Where to save, if something else has written the file since this window knew it."""
        is_ours = self.path is not None and self.path.resolve() == path.resolve()
        if not is_ours or _stamp(path) in (None, self._stamp):
            return path
        copies = (path.with_stem(f"{path.stem} ({number})") for number in count(2))
        copy = next(each for each in copies if not each.exists())
        question = (
            f"{path.name} has changed on disk since this window opened or saved it, perhaps in "
            f"another window.\n\nKeep both saves this window's work as {copy.name}."
        )
        names = {Button.Save: "Keep both", Button.Yes: "Replace"}
        answer = ask(self._parent, question, Button.Save | Button.Yes | Button.Cancel, names)
        return {Button.Save: copy, Button.Yes: path}.get(answer)

    def _save_to(self, wanted: Path) -> bool:
        if not (path := self._safe_place(wanted)):
            return False
        document = self._editor.document
        with reporting(self._parent):
            wait_for(
                self._parent, "Saving…", lambda progress: storage.save(document, path, progress)
            )
            self._editor.end_stroke()
            self._editor.keep_examples()
            self._settle(document, path)
            self._has_written = True
            self.track()
            return True
        return False

    def _take(self, document: Document, path: Path | None) -> None:
        self._settle(document, path)
        self._editor.load(document)

    def _settle(self, document: Document, path: Path | None) -> None:
        self._saved, self.path = document, path and path.absolute()
        self._stamp, self._has_written = _stamp(path), False
        if self.path:
            recent = dict.fromkeys(map(str, [self.path, *self.recent]))
            self._settings.setValue("recent", list(recent)[:_MOST_RECENT])

    def track(self) -> None:
        if self.is_modified:
            self.recovery.keep(self._editor.document, self.path)
        else:
            self.recovery.forget()
        self.changed.emit()
