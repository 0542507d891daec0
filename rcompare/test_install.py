"""`rcompare.install`, run with the standard library alone against stand-ins for R and pip."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name == "nt", reason="The stand-in for R is a shell script.")


@pytest.fixture
def install(tmp_path):
    def run(r, rpy2=None, pip_status=0):
        """The output, and pip's command lines."""
        if r:
            (tmp_path / "Rscript").write_text(f"#!/bin/sh\nprintf '{r}'\n")
            (tmp_path / "Rscript").chmod(0o755)
        if rpy2:
            (tmp_path / "rpy2.dist-info").mkdir()
            (tmp_path / "rpy2.dist-info" / "METADATA").write_text(f"Name: rpy2\nVersion: {rpy2}\n")
        (tmp_path / "pip.py").write_text(
            f"import sys\nprint('pip:', *sys.argv[3:])\nsys.exit({pip_status})"
        )
        result = subprocess.run(
            [sys.executable, "-S", "-m", "rcompare.install"],
            cwd=Path(__file__).parents[1],
            env=os.environ | {"PATH": str(tmp_path), "PYTHONPATH": str(tmp_path), "R_HOME": ""},
            capture_output=True,
            text=True,
        )
        assert (result.returncode, result.stderr) == (0, "")
        lines = result.stdout.splitlines()
        return result.stdout, [line.split()[1:] for line in lines if line.startswith("pip:")]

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
    assert "Install R 4.0 or later" in output
    assert not calls


def test_a_failed_build_gives_the_remedy(install):
    output, _ = install("4.2.2", pip_status=1)
    assert "pip could not install rpy2>=3.5.17,<3.6. rpy2 needs a C compiler" in output
