"""The window against a bare PySide6 and matplotlib window that draws one line.

Each turn is a new process (`python -m benchmarks.window SIDE WAIT`) that imports its own
libraries. The windows have the same size, and the clock stops when the plot has been painted.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from itertools import pairwise

EDITS = 12  # each makes an n that has not been seen before
CANVAS = (775, 360)


def _turn(side: str, wait: str):
    from benchmarks.timing import Timed

    with tempfile.TemporaryDirectory() as home:
        screen = f"{home}/screen.json"
        with open(screen, "w") as file:
            file.write('{"screens": [{"name": "a", "width": 1280, "height": 800}]}')
        environment = os.environ | {"EXACTSTAT_SETTINGS": home}
        if sys.platform == "linux" and not os.environ.get("DISPLAY"):
            environment["QT_QPA_PLATFORM"] = f"offscreen:configfile={screen}"
        start, command = time.time(), [sys.executable, "-m", __name__, side, wait]
        ended = subprocess.run(command, env=environment, capture_output=True, check=True)
    return Timed(float(ended.stdout) - (start if wait == "launch" else 0))


def rows() -> list:
    """A function, since the timed process must not load NumPy for it."""
    from benchmarks.commands import compile_sources
    from benchmarks.timing import Race, Row

    def race(side: str, peer: str, wait: str) -> Race:
        compile_sources()
        return Race(partial(_turn, side, wait), partial(_turn, peer, wait))

    return [
        Row(work, peer, 1 / most, partial(race, *sides))
        for work, peer, most, *sides in (
            ("launch to first result", "a bare window", 1.5, "proportion", "bare", "launch"),
            ("keystroke to answer and plot", "a bare window", 2, "proportion", "bare", "answer"),
            (
                "the stall from a slider move on Compare, n near 1,000",
                "a keystroke's on Proportion",
                *(1, "compare", "proportion", "stall"),
            ),
        )
    ]


def ours(page: str, wait: str) -> None:
    """The real command, with the benchmark in place of its event loop."""
    from exactstat_gui import launch

    def instead(application) -> int:
        window = next(each for each in application.topLevelWidgets() if hasattr(each, "results"))
        results = window.results
        if page == "compare":
            window.editor.add_kind(page, {"n": 1000})
        field = window.inputs.form.fields["n"]

        def edit(index: int) -> None:
            if page == "compare":
                field.slider.setValue(field.slider.maximum() - 1 - index)
            else:
                _type(field.control, index)

        run(wait, edit, results.plots.canvas, lambda: not results.runner.busy)
        return 0

    def replace_loop(needs_x11: bool) -> None:
        """At the point where the command first loads Qt."""
        from PySide6.QtWidgets import QApplication

        QApplication.exec = instead
        return check(needs_x11)

    check = launch.system_check.missing_libraries
    launch.system_check.missing_libraries = replace_loop
    launch.main([])


def bare(wait: str) -> None:
    import numpy as np
    from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
    from matplotlib.figure import Figure
    from PySide6.QtWidgets import QApplication, QLineEdit, QVBoxLayout, QWidget

    _application, window = QApplication([]), QWidget()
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
    run(wait, partial(_type, edit), canvas, lambda: True)


def _type(edit, index: int) -> None:
    from PySide6.QtCore import QCoreApplication, QEvent, Qt
    from PySide6.QtGui import QKeyEvent

    edit.selectAll()
    key = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, str(11 + index))
    QCoreApplication.sendEvent(edit, key)


def run(wait: str, edit, canvas, is_current) -> None:
    """Prints the time of day at the first result, or an edit's median wait or longest stall."""
    from PySide6.QtCore import QCoreApplication, QEventLoop, Qt, QTimer

    drawn, ticks = [], []
    canvas.mpl_connect("draw_event", lambda event: drawn.append(is_current()))

    def tick() -> None:
        ticks.append(time.perf_counter())

    def until_painted() -> None:
        while not any(drawn):
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QCoreApplication.processEvents()
        tick()

    until_painted()
    if wait == "launch":
        print(time.time(), flush=True)
        return
    timer, times = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer, timeout=tick), []
    if wait == "stall":
        timer.start()
    for index in range(EDITS):
        time.sleep(0.05)
        QCoreApplication.processEvents()
        drawn.clear()
        ticks.clear()
        tick()
        edit(index)
        until_painted()
        times.append(max(later - earlier for earlier, later in pairwise(ticks)))
    print(statistics.median(times), flush=True)


if __name__ == "__main__":
    side, wait = sys.argv[1:]
    bare(wait) if side == "bare" else ours(side, wait)
