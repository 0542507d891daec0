"""Install exactstat in a clean environment outside the checkout, and use every part of it.

With no argument it installs a built wheel; with --git, the checkout's HEAD by its git URL.
"""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from use_programs import use

CHECKOUT = Path(__file__).resolve().parents[1]

USE_THE_LIBRARY = """
import sys
from pathlib import Path

import exactstat, exactstat_gui
from exactstat import figures, rcompat

for package in (exactstat, exactstat_gui):
    folder = Path(package.__file__).parent
    assert folder.is_relative_to(sys.prefix) and (folder / "py.typed").exists(), folder
assert exactstat.binom_test(5, 10, 0.2).pvalue == 0.0327934976
assert rcompat.binom_test(5, 10, 0.2).p_value == 0.0327934976
assert figures.even_median().axes
"""


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        scripts = Path(folder, "venv", "Scripts" if os.name == "nt" else "bin")

        def run(program: str, *arguments: object) -> None:
            command = [scripts / program, *map(str, arguments)]
            subprocess.run(command, cwd=folder, env=os.environ | {"PYTHONPATH": ""}, check=True)

        venv.create(scripts.parent, with_pip=True)
        if "--git" in sys.argv:
            source: object = f"git+{CHECKOUT.as_uri()}"
        else:
            run("pip", "wheel", "--quiet", "--no-deps", CHECKOUT)
            (source,) = Path(folder).glob("*.whl")
        run("pip", "install", "--quiet", "--no-compile", source)
        run("python", "-c", USE_THE_LIBRARY)
        use(scripts)
    print("The installed library, command line and window all ran the examples.")


if __name__ == "__main__":
    main()
