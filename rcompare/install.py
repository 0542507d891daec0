"""`python -m rcompare.install`: install the rpy2 release that suits the installed R.

The comparison is optional, so this reports what it cannot do and still exits with status 0.
"""

import re
import subprocess
import sys
from dataclasses import dataclass
from importlib import metadata

from rcompare.availability import INSTALL_R, RUnavailable, point_rpy2_to_r, r_version

Version = tuple[int, ...]

BUILD_TOOLS = (
    "rpy2 needs a C compiler and the headers of R and Python (Debian and Ubuntu: sudo apt-get "
    "install r-base-dev python3-dev). Install them and run `python -m rcompare.install` again."
)


@dataclass(frozen=True)
class Releases:
    """The rpy2 releases from `first` up to, but not including, `beyond`."""

    oldest_r: Version
    first: Version
    beyond: Version

    @property
    def requirement(self) -> str:
        return f"rpy2>={dotted(self.first)},<{dotted(self.beyond)}"


# From rpy2's NEWS and doc/overview.rst: 3.6.7 and later need R 4.5, R 4.6 needs 3.6.7 or later,
# and 3.5.17 needs R 4.0. Releases 3.6.0 to 3.6.6 are no way out for an older R, since they leave
# open the version of rpy2-rinterface, the part that is tied to R.
RELEASES = (Releases((4, 5), (3, 6, 7), (4,)), Releases((4, 0), (3, 5, 17), (3, 6)))


def dotted(version: Version) -> str:
    return ".".join(map(str, version))


def releases_for(r: Version, platform: str = sys.platform) -> Releases:
    if platform == "win32" and r < RELEASES[0].oldest_r:
        raise RUnavailable(
            f"rpy2 3.5, which suits R {dotted(r)}, does not support Windows. Install R "
            f"{dotted(RELEASES[0].oldest_r)} or later with Rtools, or run the comparisons in WSL."
        )
    for releases in RELEASES:
        if r >= releases.oldest_r:
            return releases
    raise RUnavailable(f"R {dotted(r)} is too old. {INSTALL_R}")


def installed_rpy2() -> Version:
    """Its version, or () if it is not installed."""
    try:
        return tuple(map(int, re.findall(r"\d+", metadata.version("rpy2"))[:3]))
    except metadata.PackageNotFoundError:
        return ()


def pip(*arguments: str) -> bool:
    command = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet", *arguments]
    return subprocess.run(command).returncode == 0


def install() -> str:
    """Install rpy2 if need be, and say how that went."""
    r = r_version()
    releases, present = releases_for(r), installed_rpy2()
    if releases.first <= present < releases.beyond:
        return f"rpy2 {dotted(present)} is installed and suits R {dotted(r)}."
    print(f"Installing {releases.requirement} for R {dotted(r)} ...", flush=True)
    if present:
        # From 3.6 on rpy2 is three distributions, whose files overlap with those of 3.5.
        pip("uninstall", "--yes", "rpy2", "rpy2-rinterface", "rpy2-robjects")
    point_rpy2_to_r()
    # A wheel in pip's cache may have been built against another R.
    if not pip("install", "--no-cache-dir", releases.requirement):
        raise RUnavailable(f"pip could not install {releases.requirement}. {BUILD_TOOLS}")
    return f"Installed {releases.requirement}."


def main() -> None:
    try:
        print(install())
    except RUnavailable as reason:
        print(f"{reason}\nThe comparisons with R will be skipped.")


if __name__ == "__main__":
    main()
