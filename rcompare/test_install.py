"""`rcompare.install`, against stand-ins for R, pip and the installed packages."""

import os
from importlib import metadata

import pytest

from rcompare import install as installer
from rcompare.availability import RUnavailable

pytestmark = pytest.mark.skipif(os.name == "nt", reason="The stand-in for R is a shell script.")


@pytest.fixture
def install(tmp_path, monkeypatch, capfd):
    def run(r, rpy2=None, pip_status=0):
        """The output, and pip's command lines."""
        if r:
            (tmp_path / "bin").mkdir()
            (tmp_path / "bin" / "Rscript").write_text(f"#!/bin/sh\nprintf '{r}'\n")
            (tmp_path / "bin" / "Rscript").chmod(0o755)
        (tmp_path / "pip.py").write_text(
            f"import sys\nprint('pip:', *sys.argv[3:])\nsys.exit({pip_status})"
        )

        def version(name):
            if not rpy2:
                raise metadata.PackageNotFoundError(name)
            return rpy2

        monkeypatch.setattr(metadata, "version", version)
        monkeypatch.setenv("R_HOME", str(tmp_path))
        monkeypatch.setenv("PYTHONPATH", str(tmp_path))
        installer.main()
        output, errors = capfd.readouterr()
        assert not errors
        return output, [line.split()[1:] for line in output.splitlines() if line.startswith("pip:")]

    return run


@pytest.mark.parametrize(
    ("r", "requirement"),
    [("4.0.0", "rpy2>=3.5.17,<3.6"), ("4.4.3", "rpy2>=3.5.17,<3.6"), ("4.5.0", "rpy2>=3.6.7,<4")],
)
def test_installs_the_release_that_suits_r(install, r, requirement):
    assert install(r)[1] == [["install", "--no-cache-dir", requirement]]


@pytest.mark.parametrize(("r", "rpy2"), [("4.2.2", "3.5.17"), ("4.6.0", "3.6.9")])
def test_leaves_a_suitable_release_alone(install, r, rpy2):
    assert install(r, rpy2) == (f"rpy2 {rpy2} is installed and suits R {r}.\n", [])


def test_replaces_every_part_of_an_unsuitable_release(install):
    removal, installation = install("4.2.2", "3.6.9")[1]
    assert removal == ["uninstall", "--yes", "rpy2", "rpy2-rinterface", "rpy2-robjects"]
    assert installation[-1] == "rpy2>=3.5.17,<3.6"


@pytest.mark.parametrize(
    ("r", "reason"),
    [(None, "R was not found"), ("3.6.3", "R 3.6.3 is too old"), ("oops", "R does not start")],
)
def test_without_a_usable_r_it_gives_the_remedy(install, r, reason):
    output, calls = install(r)
    assert output.startswith(reason)
    assert "need R 4.0 or later. To install R" in output
    assert not calls


def test_a_failed_build_gives_the_remedy(install):
    output, _ = install("4.2.2", pip_status=1)
    assert "pip could not install rpy2>=3.5.17,<3.6. rpy2 needs a C compiler" in output


def test_windows_is_told_which_r_has_an_rpy2():
    with pytest.raises(RUnavailable, match=r"does not support Windows. Install R 4.5 or later"):
        installer.releases_for((4, 4, 2), "win32")
    assert installer.releases_for((4, 5, 0), "win32").first == (3, 6, 7)
