"""The `exactstat-gui` command."""

import argparse
import gc
import sys
from collections.abc import Sequence
from pathlib import Path

from exactstat_gui import system_check

NO_DISPLAY = 3


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="exactstat-gui", description="The exactstat window.")
    parser.add_argument("file", nargs="?", type=Path, help="a document or a data file")
    file = parser.parse_args(arguments).file
    platform = system_check.platform()
    if platform is None:
        message = "there is no display to open a window on; the exactstat command needs none"
        print(f"exactstat-gui: {message}", file=sys.stderr)
        return NO_DISPLAY
    if problem := system_check.missing_libraries(needs_x11=platform == "xcb"):
        print(f"exactstat-gui: {problem}", file=sys.stderr)
        return 1
    # Collecting garbage among the many new modules finds none, and takes a tenth of the launch.
    gc.disable()
    from exactstat_gui.application import run

    gc.freeze()
    gc.enable()
    return run(file)
