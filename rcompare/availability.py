"""Whether R and mpmath are there, and what to say if they are not."""

import os
import re
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

from exactstat.rcheck.locate import find_rscript, installation_advice

INSTALL_R = f"The comparisons need R 4.0 or later. {installation_advice()}"
_QUICKLY = "--vanilla", "--default-packages=base"
NO_MPMATH = 'The comparisons need mpmath. In the checkout, run `pip install ".[test]"`.'


class Unavailable(Exception):
    """Something that a comparison needs is missing. The message has the reason and the remedy."""


class RUnavailable(Unavailable):
    """R or rpy2 is missing or does not load."""


class PackageUnavailable(Unavailable):
    """An R package is missing or does not load."""


def has_mpmath() -> bool:
    return find_spec("mpmath") is not None


def rscript_of_rpy2() -> str:
    """If R_HOME is set, rpy2 looks nowhere else."""
    home, found = os.environ.get("R_HOME"), find_rscript()
    if not found or (home and not Path(found).is_relative_to(os.path.abspath(home))):
        place = f"in R_HOME ({home})" if home else "on PATH"
        raise RUnavailable(f"R was not found {place}. {INSTALL_R}")
    return found


def point_rpy2_to_r() -> None:
    """By itself it would miss an R that is off PATH, as it is on Windows."""
    if "R_HOME" not in os.environ and not shutil.which("R"):
        command = [rscript_of_rpy2(), *_QUICKLY, "-e", "cat(R.home())"]
        os.environ["R_HOME"] = subprocess.check_output(command, text=True).strip()


def r_version() -> tuple[int, ...]:
    command = [rscript_of_rpy2(), *_QUICKLY, "-e", "cat(format(getRversion()))"]
    try:
        run = subprocess.run(command, capture_output=True, text=True, errors="replace")
    except OSError as error:
        raise RUnavailable(f"R does not start ({error}). {INSTALL_R}") from None
    version = re.search(r"(\d+)\.(\d+)\.(\d+)\s*$", run.stdout)
    if run.returncode or not version:
        reason = " ".join(run.stderr.split()) or f"exit status {run.returncode}"
        raise RUnavailable(f"R does not start ({reason}). {INSTALL_R}")
    return tuple(map(int, version.groups()))
