"""A line list of a million rows by 20 columns in the window: `python -m benchmarks.data_set FILE`.

A stall is the longest wait between two ticks of a timer on the UI thread. It is capped at the CPU
time that the process used meanwhile, so that other programs' work is not counted.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from benchmarks.line_lists import SUBJECTS, write_line_list
from benchmarks.memory import peak_megabytes


def measure() -> list[tuple[str, float, float, float]]:
    """Each step's name, seconds and longest stall, and the process's peak MB by its end."""
    with tempfile.TemporaryDirectory() as folder:
        write_line_list(path := Path(folder, "line list.csv"))
        environment = os.environ | (
            {} if "DISPLAY" in os.environ else {"QT_QPA_PLATFORM": "offscreen"}
        )
        command = [sys.executable, "-m", __name__, str(path)]
        printed = subprocess.check_output(command, env=environment, text=True)
    return [tuple(json.loads(line)) for line in printed.splitlines()]


def steps(window, path: Path, wait: Callable[..., None]) -> Iterator[str]:
    """Does each step, and then names it."""
    from exactstat.records.picks import Pick

    editor, grid, files = window.editor, window.inputs.grid, window.files

    def analyse(kind: str, **columns: str) -> None:
        editor.select_data_set(0)
        editor.add_kind(kind)
        picks = {role: (Pick(name),) for role, name in columns.items()}
        editor.bind(editor.analysis.data_set, picks, "pick")
        wait(lambda: window.results.report)

    files.recovery.timer.setInterval(3_600_000)  # autosave is a step of its own
    window.open_file(path)
    assert editor.data_set.size == SUBJECTS
    yield "open the CSV file"
    for row in range(0, SUBJECTS, SUBJECTS // 20):
        grid.verticalScrollBar().setValue(row)
        wait()
    yield "scroll to 20 places"
    grid.model().setData(grid.model().index(500_000, 1), "No")
    yield "edit a cell"
    grid.remove_rows()
    yield "remove a row"
    analyse("fisher", outcome="ill", exposure="salad")
    yield "count and test a 2×2 table"
    analyse("crosstab", outcome="ill", exposure="salad", strata="sex")
    yield "a risk ratio by sex"
    analyse("crosstab", outcome="ill")
    yield "the risks of six exposures"
    analyse("sample", value="lab0", group="sex")
    yield "a median by group"
    files.recovery.timer.start(0)
    wait(lambda: any(path.parent.glob("drafts/[!.]*.exactstat")))
    yield "autosave"
    files.path = path.with_suffix(".exactstat")
    assert files.save()
    yield "save"
    window.open_file(files.path)
    wait(lambda: window.results.report)
    yield "open the document"


def run(path: Path) -> None:
    from PySide6.QtCore import QEventLoop, QSettings, QTimer

    from exactstat_gui.application import create_application
    from exactstat_gui.window import MainWindow

    application = create_application()
    settings = QSettings(str(path.with_name("settings.ini")), QSettings.Format.IniFormat)
    window, ticks = MainWindow(settings, path.with_name("drafts")), []
    window.resize(1366, 740)
    window.show()

    def tick() -> None:
        ticks.append((time.perf_counter(), time.process_time()))

    def wait(is_done: Callable[[], object] = lambda: True) -> None:
        application.processEvents()
        while not is_done():
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        application.processEvents()
        tick()

    timer = QTimer(interval=5, timeout=tick)
    timer.start()
    wait(lambda: window.results.report)
    ticks[:-1] = []
    for name in steps(window, path, wait):
        wait()
        seconds, stall = min(np.subtract(ticks[-1], ticks[0])), np.diff(ticks, axis=0).min(1).max()
        print(json.dumps([name, seconds, stall, peak_megabytes()]), flush=True)
        ticks[:-1] = []
    window.files.recovery.forget()
    window.results.runner.shut_down()


if __name__ == "__main__":
    run(Path(sys.argv[1]))
