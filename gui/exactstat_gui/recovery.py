"""Autosave, and finding what a crash left behind."""

import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from exactstat.documents import storage
from exactstat.documents.analysis import Document
from exactstat.progress import Progress
from exactstat_gui.jobs import Runner

_DELAY_MS = 2000


class Draft:
    """An autosaved document. Its lock is held for as long as its window lives."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self._origin = file.with_suffix(".origin")
        self.lock = QLockFile(str(file.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)  # only a dead process frees it, however long it is held

    @property
    def origin(self) -> Path | None:
        """Where the document was last saved by its user."""
        with suppress(OSError):
            if text := self._origin.read_text("utf-8", "surrogateescape"):
                return Path(text)
        return None

    @property
    def is_outdated(self) -> bool:
        """Whether its origin has been written since."""
        with suppress(OSError):
            return bool(self.origin and self.origin.stat().st_mtime > self.file.stat().st_mtime)
        return False

    def write(self, document: Document, origin: Path | None, progress: Progress) -> None:
        self._origin.write_text(str(origin or ""), "utf-8", "surrogateescape")
        storage.save(document, self.file, progress)

    def erase(self) -> None:
        for file in (self.file, self._origin):
            with suppress(OSError):
                file.unlink()


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._folder = folder
        self._draft = Draft(folder / f"{uuid.uuid4().hex}{storage.SUFFIX}")
        self._pending: tuple[Document, Path | None] | None = None
        self._runner = Runner(self)
        self._runner.failed.connect(lambda error: self.failed.emit(f"Autosave failed: {error}"))
        self.timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self.timer.timeout.connect(self._write)

    def keep(self, document: Document, origin: Path | None) -> None:
        if self._pending != (document, origin):
            self._pending = (document, origin)
            if not self.timer.isActive():
                self.timer.start()

    def forget(self) -> None:
        if self._pending:
            self._pending = None
            self.timer.stop()
            self._runner.shut_down()
            self._draft.erase()
            self._draft.lock.unlock()

    def adopt(self, draft: Draft, document: Document) -> None:
        """Go on with a recovered draft, so that a second crash cannot lose it either."""
        self.forget()
        self._draft, self._pending = draft, (document, draft.origin)

    def abandoned(self) -> Iterator[Draft]:
        """The drafts of windows that are gone, newest first, each locked as it is given."""
        files = self._folder.glob(f"[!.]*{storage.SUFFIX}")
        for file in sorted(files, key=lambda file: file.stat().st_mtime, reverse=True):
            if file != self._draft.file and (draft := Draft(file)).lock.tryLock(0):
                yield draft

    def _write(self) -> None:
        if self._runner.busy:
            self.timer.start()
        elif pending := self._pending:
            draft = self._draft

            def write(progress: Progress) -> None:
                self._folder.mkdir(parents=True, exist_ok=True)
                if not draft.lock.isLocked():
                    draft.lock.tryLock(0)
                draft.write(*pending, progress)

            self._runner.start(write)
