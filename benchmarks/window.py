"""The window against a bare PySide6 and matplotlib window that draws one line.

Both run in a new process (`python -m benchmarks.window ours|bare`), at the same size, and stop the
clock when the plot has been painted. Each imports its own libraries, on its own time.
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


def measure() -> list[tuple[float, float]]:
    """Ours and the bare window's best seconds to a first result, then from a key to a result."""
    # As pip does on installing. A checkout may have no bytecode, where the libraries all do.
    for folder in ("src", "gui"):
        subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)
    launches, keys = {"ours": [], "bare": []}, {"ours": [], "bare": []}
    for which in ("ours", "bare") * LAUNCHES:
        with tempfile.TemporaryDirectory() as home:
            screen = f"{home}/screen.json"
            with open(screen, "w") as file:
                file.write('{"screens": [{"name": "a", "width": 1280, "height": 800}]}')
            environment = os.environ | {"XDG_CONFIG_HOME": home, "XDG_DATA_HOME": home}
            if sys.platform == "linux" and not os.environ.get("DISPLAY"):
                environment["QT_QPA_PLATFORM"] = f"offscreen:configfile={screen}"
            start, command = time.time(), [sys.executable, "-m", __name__, which]
            ended = subprocess.run(command, env=environment, capture_output=True, check=True)
        shown, key = map(float, ended.stdout.split())
        launches[which].append(shown - start)
        keys[which].append(key)
    return [(min(waits["ours"]), min(waits["bare"])) for waits in (launches, keys)]


def ours() -> None:
    """The real command, with the benchmark in place of its event loop."""
    from PySide6.QtWidgets import QApplication

    from exactstat_gui.launch import main

    def instead(application) -> int:
        window = next(each for each in application.topLevelWidgets() if hasattr(each, "results"))
        results, edit = window.results, window.inputs.form.fields["n"].control

        def is_current() -> bool:
            summary = results.findings.summary.text()
            return not results.runner.busy and f" of {edit.text()} " in summary

        run(application, edit, results.plots.canvas, is_current)
        return 0

    QApplication.exec = instead
    main([])


def bare() -> None:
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
    window.show()
    run(application, edit, canvas, lambda: True)


def run(application, edit, canvas, is_current) -> None:
    from PySide6.QtCore import QEvent, QEventLoop, Qt
    from PySide6.QtGui import QKeyEvent

    drawn = []
    canvas.mpl_connect("draw_event", lambda event: drawn.append(is_current()))

    def wait() -> None:
        while not any(drawn):
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        application.processEvents()
        drawn.clear()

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
    {"ours": ours, "bare": bare}[sys.argv[1]]()
