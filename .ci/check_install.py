"""Install exactstat in a clean environment outside the checkout, and use every part of it.

With no argument it installs a built wheel; with --git, the checkout's HEAD by its git URL.
"""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]

USE_EVERYTHING = """
import sys, time
from pathlib import Path

import exactstat, exactstat_gui
from PySide6.QtCore import QSettings
from exactstat import figures, rcompat
from exactstat.analyses.catalog import EXAMPLES
from exactstat_gui.application import create_application
from exactstat_gui.window import MainWindow

for package in (exactstat, exactstat_gui):
    folder = Path(package.__file__).parent
    assert folder.is_relative_to(sys.prefix) and (folder / "py.typed").exists(), folder
assert exactstat.binom_test(5, 10, 0.2).pvalue == 0.0327934976
assert rcompat.binom_test(5, 10, 0.2).p_value == 0.0327934976
assert figures.even_median().axes

application = create_application()
assert not application.windowIcon().pixmap(32).isNull()
window = MainWindow(QSettings("settings.ini", QSettings.Format.IniFormat), Path("drafts"))
window.show()
for title in EXAMPLES:
    window.menus.actions[title].trigger()
    while window.results.runner.busy:
        application.processEvents()
        time.sleep(0.005)
    assert window.results.report and window.results.plots.chart, title
window.show_help(window.editor.analysis.declared.methods[0])
assert "unbiased" in window.help.page.toPlainText()
assert window.close()
"""


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        scripts = Path(folder, "venv", "Scripts" if os.name == "nt" else "bin")
        environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "PYTHONPATH": ""}

        def run(program: str, *arguments: object) -> str:
            command = [scripts / program, *map(str, arguments)]
            return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")

        venv.create(scripts.parent, with_pip=True)
        if "--git" in sys.argv:
            source: object = f"git+{CHECKOUT.as_uri()}"
        else:
            run("pip", "wheel", "--quiet", "--no-deps", CHECKOUT)
            (source,) = Path(folder).glob("*.whl")
        run("pip", "install", "--quiet", "--no-compile", source)
        assert "3.357" in run("exactstat", "examples", "--plots", "plots")
        for suffix in ("html", "pdf"):
            assert "0.03279" in run(
                "exactstat", "binom", 5, 10, "--p", 0.2, "--output", f"a.{suffix}"
            )
        assert "exactstat-gui" in run("exactstat-gui", "--help")
        run("python", "-c", USE_EVERYTHING)
    print("The installed library, command line and window all ran the examples.")


if __name__ == "__main__":
    main()
