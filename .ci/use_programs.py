"""Use the command and the window of an installation, from outside the checkout.

`python .ci/use_programs.py FOLDER` does so for the programs in that folder, with nothing on PATH.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

DATA = Path(__file__).resolve().parents[1] / "tests" / "data"
EXPORTS = "report.html report.pdf report.md report.csv plot.png plot.svg plot.pdf all.exactstat"


def use(programs: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        environment = {name: text for name, text in os.environ.items() if "PYTHON" not in name}
        environment |= {"QT_QPA_PLATFORM": "offscreen", "PATH": "", "EXACTSTAT_SETTINGS": folder}

        def run(program: str, *arguments: object) -> str:
            command = [programs / program, *map(str, arguments)]
            return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")

        files = [shutil.copy(DATA / name, folder) for name in ("waits.xlsx", "supper.sav")]
        Path(folder, "old.csv").write_bytes("größe\n1\n2\n9\n".encode("cp1252"))
        assert "3.357" in run("exactstat", "examples")
        assert "größe" in run("exactstat", "quantile", "old.csv")
        assert "Risk ratio" in run("exactstat", "crosstab", "supper.sav", "--outcome", "ill")
        done = run("exactstat-gui", "--check", "made", *files)
        assert all(f"ok: {each}" in done for each in ("waits.xlsx", "supper.sav", "# UMPU"))
        for name in EXPORTS.split():
            assert Path(folder, "made", name).stat().st_size > 300, name


if __name__ == "__main__":
    app = Path(sys.argv[1]).resolve()
    use(app)
    size = sum(
        each.stat().st_size for each in app.rglob("*") if each.is_file() and not each.is_symlink()
    )
    print(f"The app takes {size / 1e6:.0f} MB. It ran the examples, imports, help and exports.")
