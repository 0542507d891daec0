"""The `exactstat-gui` command."""

import argparse
import ctypes
import gc
import subprocess
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from importlib.util import LazyLoader, find_spec, module_from_spec
from pathlib import Path

from exactstat_gui import system_check

NO_DISPLAY = 3
_ERROR_ICON = 0x10  # MB_ICONERROR
_ALERT = 'display alert "exactstat" message (item 1 of arguments) as critical'


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="exactstat-gui", description="The exactstat window.")
    parser.add_argument("files", nargs="*", type=Path, help="a document, or data files")
    parser.add_argument(
        "--check",
        type=Path,
        metavar="FOLDER",
        help="run the examples, open the files, write every kind of export there, and quit",
    )
    given = parser.parse_args(arguments)
    platform = system_check.platform()
    if platform is None:
        complain("there is no display to open a window on; the exactstat command needs none")
        return NO_DISPLAY
    try:
        with _uncollected():
            _load_libraries()
            if problem := system_check.missing_libraries(needs_x11=platform == "xcb"):
                complain(problem)
                return 1
            from exactstat_gui.application import run
        if given.check:
            from exactstat_gui.self_check import check

            return check(given.check, given.files)
        return run(given.files)
    except Exception:
        complain(f"the window could not start.\n\n{traceback.format_exc(limit=-4)}")
        return 1


@contextmanager
def _uncollected() -> Iterator[None]:
    """Collecting garbage among the many new modules finds none, and takes a tenth of the launch."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _load_libraries() -> None:
    """Before Qt, which from then on reads the source of each module that is imported."""
    import numpy

    # SciPy copies every name of NumPy, which would load these though nothing uses them.
    for name in ("f2py", "testing"):
        if name not in vars(numpy) and (spec := find_spec(f"numpy.{name}")) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            sys.modules[spec.name] = vars(numpy)[name] = module = module_from_spec(spec)
            spec.loader.exec_module(module)

    for name in ("exactstat.documents.storage", "exactstat.plots.drawing"):
        import_module(name)


def complain(message: str) -> None:
    """Started by a double click, the program has no terminal, and Qt may be what is broken."""
    if sys.stderr:
        print(f"exactstat-gui: {message}", file=sys.stderr)
    system: str = sys.platform
    if system == "win32" and not sys.stderr:
        vars(ctypes)["windll"].user32.MessageBoxW(None, message, "exactstat", _ERROR_ICON)
    elif system == "darwin" and not (sys.stderr and sys.stderr.isatty()):
        script = ["-e", "on run arguments", "-e", _ALERT, "-e", "end run"]
        subprocess.run(["osascript", *script, message], check=False)
