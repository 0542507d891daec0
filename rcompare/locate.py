"""Finding R, with the standard library alone."""

import os
import re
import shutil
import subprocess
from pathlib import Path

INSTALL_R = (
    "Install R 4.0 or later (Debian and Ubuntu: sudo apt-get install r-base-dev; elsewhere see "
    "the R Project), and put it on PATH or set R_HOME."
)


class Unavailable(Exception):
    """Something that a comparison needs is missing. The message has the reason and the remedy."""


class RUnavailable(Unavailable):
    """R or rpy2 is missing or does not load."""


class PackageUnavailable(Unavailable):
    """An R package is missing or does not load."""


def find_rscript() -> str:
    """The Rscript of the R that rpy2 will use: the one in R_HOME, or else the one on PATH."""
    home = os.environ.get("R_HOME")
    found = shutil.which("Rscript", path=Path(home, "bin") if home else None)
    if not found:
        place = f"in R_HOME ({home})" if home else "on PATH"
        raise RUnavailable(f"R was not found {place}. {INSTALL_R}")
    return found


def r_version() -> tuple[int, ...]:
    quickly = "--vanilla", "--default-packages=base"
    command = [find_rscript(), *quickly, "-e", "cat(format(getRversion()))"]
    try:
        run = subprocess.run(command, capture_output=True, text=True, errors="replace")
    except OSError as error:
        raise RUnavailable(f"R does not start ({error}). {INSTALL_R}") from None
    version = re.search(r"(\d+)\.(\d+)\.(\d+)\s*$", run.stdout)
    if run.returncode or not version:
        reason = " ".join(run.stderr.split()) or f"exit status {run.returncode}"
        raise RUnavailable(f"R does not start ({reason}). {INSTALL_R}")
    return tuple(map(int, version.groups()))
