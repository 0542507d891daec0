"""`exactstat-gui --check`: use each part once, so that an installation shows what it lacks."""

import time
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication, QDialog

from exactstat.analyses.catalog import ANALYSES, EXAMPLES
from exactstat.documents import storage
from exactstat.export.files import REPORT_SUFFIXES, write_reports
from exactstat.scripts.python import python_code
from exactstat.scripts.r import r_code, r_lines
from exactstat_gui.application import create_application
from exactstat_gui.help import page_of, topics
from exactstat_gui.sharing import PICTURES
from exactstat_gui.window import MainWindow


def check(folder: Path, files: Sequence[Path]) -> int:
    """Prints a line for each thing done, and raises at the first that fails."""
    folder.mkdir(parents=True, exist_ok=True)
    application = create_application()
    _require(not application.windowIcon().pixmap(32).isNull(), "the icon")
    window = MainWindow(QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat), folder)
    window.show()
    # Nobody is there to answer, and what a dialog has to say shows in the step that fails.
    timer = QTimer(interval=100)
    timer.timeout.connect(_dismiss)
    timer.start()
    for key, kind in ANALYSES.items():
        window.editor.add_kind(key)
        request = _finished(window, kind.title).editor.analysis.request()
        scripts = (write(request) for write in (python_code, r_code, r_lines))
        (folder / f"{key}.txt").write_text("\n".join(scripts), "utf-8")
    for title in EXAMPLES:
        window.editor.add_example(title)
        _finished(window, title).editor.keep_examples()
    for suffix in PICTURES:
        window.sharing.write_plot(folder / f"plot{suffix}")
    reports = window.editor.document.reports()
    for suffix in REPORT_SUFFIXES:
        write_reports(reports[:2], folder / f"report{suffix}", window.results.number_style)
    for topic in topics():
        window.show_help(topic)
        _require(len(window.help.page.toPlainText()) > 20, page_of(topic).partition("\n")[0])
    for file in files:
        before = window.editor.document
        window.open_file(file)
        _require(window.editor.document is not before, file.name)
    storage.save(window.editor.document, folder / f"all{storage.SUFFIX}")
    _require(bool(storage.load(folder / f"all{storage.SUFFIX}").analyses), "the document")
    window.files.recovery.forget()
    window.results.shut_down()
    return 0


def _finished(window: MainWindow, title: str) -> MainWindow:
    while window.results.runner.busy:
        QApplication.processEvents()
        time.sleep(0.002)
    _require(bool(window.results.report and window.results.plots.chart), title)
    return window


def _dismiss() -> None:
    dialog = QApplication.activeModalWidget()
    if isinstance(dialog, QDialog) and not dialog.inherits("QProgressDialog"):
        dialog.reject()


def _require(works: bool, what: str) -> None:
    if not works:
        raise RuntimeError(f"the check failed at {what}")
    print(f"ok: {what}")
