"""The window against a bare PySide6 and matplotlib window that draws one line.

Both run in a new process (`python -m benchmarks.window ours|bare`), at the same size, and stop the
clock when the plot has been painted. Nothing is imported before the clock starts.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

LAUNCHES = 5
# Each keystroke makes an n that has not been seen before.
KEYS = 24
CANVAS = (775, 360)


def measure(which: str) -> tuple[float, float]:
    """The best seconds from launch to first result, and the best median from key to result."""
    launches, keys = [], []
    has_display = sys.platform != "linux" or os.environ.get("DISPLAY")
    environment = os.environ | ({} if has_display else {"QT_QPA_PLATFORM": "offscreen"})
    for _ in range(LAUNCHES):
        start = time.time()
        command = [sys.executable, "-m", __name__, which]
        printed = subprocess.run(
            command, env=environment, capture_output=True, text=True, check=True
        )
        shown, key = map(float, printed.stdout.split())
        launches.append(shown - start)
        keys.append(key)
    return min(launches), min(keys)


def ours(folder: str):
    from pathlib import Path

    from PySide6.QtCore import QSettings

    from exactstat_gui.application import create_application
    from exactstat_gui.window import MainWindow

    application = create_application()
    window = MainWindow(QSettings(f"{folder}/a.ini", QSettings.Format.IniFormat), Path(folder))
    window.resize(1280, 770)
    results = window.results

    def is_current() -> bool:
        typed = window.editor.analysis.settings["n"]
        return not results.runner.busy and f" of {typed} " in results.findings.summary.text()

    return (
        application,
        window,
        window.inputs.form.fields["n"].control,
        results.plots.canvas,
        is_current,
    )


def bare(folder: str):
    import numpy as np
    from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
    from matplotlib.figure import Figure
    from PySide6.QtWidgets import QApplication, QLineEdit, QVBoxLayout, QWidget

    application, window = QApplication([]), QWidget()
    edit, canvas = QLineEdit("10"), FigureCanvasQTAgg(Figure())
    canvas.setFixedSize(*CANVAS)
    column = QVBoxLayout(window)
    column.addWidget(edit)
    column.addWidget(canvas)
    window.resize(1280, 770)
    x = np.linspace(0, 1, 300)
    (line,) = canvas.figure.add_subplot().plot(x, np.sin(10 * x))

    def redraw(text: str) -> None:
        line.set_ydata(np.sin(int(text) * x))
        canvas.draw_idle()

    edit.textEdited.connect(redraw)
    return application, window, edit, canvas, lambda: True


def run(which: str, folder: str) -> None:
    application, window, edit, canvas, is_current = {"ours": ours, "bare": bare}[which](folder)
    from PySide6.QtCore import QEvent, QEventLoop, Qt
    from PySide6.QtGui import QKeyEvent

    drawn = []
    canvas.mpl_connect("draw_event", lambda event: drawn.append(is_current()))

    def wait() -> None:
        while not any(drawn):
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        application.processEvents()
        drawn.clear()

    window.show()
    wait()
    shown, times = time.time(), []
    for n in range(11, 11 + KEYS):
        time.sleep(0.05)
        application.processEvents()
        drawn.clear()
        edit.selectAll()
        start = time.perf_counter()
        key = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, str(n))
        application.sendEvent(edit, key)
        wait()
        times.append(time.perf_counter() - start)
    print(shown, statistics.median(times), flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        run(sys.argv[1], scratch)
