"""Finding Rscript."""

import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from pathlib import Path

# An app that is started from the Finder does not have these on its PATH.
_MACOS_FOLDERS = (
    "/Library/Frameworks/R.framework/Resources/bin",
    "/opt/homebrew/bin",
    "/usr/local/bin",
    "/opt/local/bin",
)


def find_rscript(platform: str = sys.platform) -> str | None:
    """The one in R_HOME, or else on PATH, or else where R's installer puts it."""
    home = os.environ.get("R_HOME")
    folders: list[Path | None] = [Path(home, "bin"), None] if home else [None]  # None is PATH
    if platform == "win32":
        folders += [*_registered_folders(), *_windows_folders()]
    elif platform == "darwin":
        folders += map(Path, _MACOS_FOLDERS)
    places = (shutil.which("Rscript", path=folder) for folder in folders)
    found = next(filter(None, places), None)
    return found and os.path.abspath(found)


def _registered_folders() -> Iterator[Path]:
    """The installer notes the current version, for one user or for all."""
    with suppress(ImportError):
        winreg = import_module("winreg")
        for root in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            for name in ("R", "R64"):
                with suppress(OSError), winreg.OpenKey(root, rf"Software\R-core\{name}") as key:
                    yield Path(winreg.QueryValueEx(key, "InstallPath")[0], "bin")


def _windows_folders() -> list[Path]:
    """R's installer does not add to PATH. The newest version comes first."""
    roots = (("ProgramFiles", "R"), ("ProgramW6432", "R"), ("LOCALAPPDATA", "Programs/R"))
    homes = [
        home
        for variable, folder in roots
        if variable in os.environ
        for home in Path(os.environ[variable], folder).glob("R-*")
    ]
    homes.sort(key=lambda home: [int(part) for part in re.findall(r"\d+", home.name)], reverse=True)
    return [home / "bin" for home in homes]


def installation_advice(platform: str = sys.platform) -> str:
    how = {
        "win32": "run its installer from the R Project, or `winget install RProject.R`",
        "darwin": "run its installer from the R Project, or `brew install r`",
    }.get(
        platform, "run `sudo apt install r-base` (Debian, Ubuntu) or `sudo dnf install R` (Fedora)"
    )
    return f"To install R, {how}. If it is in an unusual place, put it on PATH or set R_HOME."
