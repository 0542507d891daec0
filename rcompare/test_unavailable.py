"""What happens without R, rpy2 or an R package, seen from real runs in subprocesses."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from rcompare.availability import rscript_of_rpy2

ROOT = Path(__file__).parents[1]
BROKEN_RPY2 = {
    "missing": ("raise ModuleNotFoundError(name='rpy2')", "rpy2 is not installed"),
    "failing": (
        "raise type('error', (Exception,), {})(\"symbol 'R_getVar' not found\")",
        "rpy2 fails to load (error: symbol 'R_getVar' not found)",
    ),
    "crashing": ("import ctypes; ctypes.string_at(0)", "rpy2 crashes as it loads"),
}


def python(*arguments, **environment):
    environment = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"} | environment
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)


def first_on_path(folder):
    return os.pathsep.join([str(folder), *sys.path])


def run_tests(folder, packages, *options, **environment):
    """Run a suite that asks for each package in turn and then for R alone."""
    (folder / "test_it.py").write_text(
        "import pytest\n"
        f"@pytest.mark.parametrize('packages', {[[name] for name in packages] + [[]]})\n"
        "def test_it(need_r, packages):\n"
        "    assert need_r(*packages).run('x + 1', [{'x': 1}]) == [[2]]\n"
    )
    return python("-m", "pytest", "-q", "-p", "rcompare.conftest", folder, *options, **environment)


def test_without_r_the_suite_skips_and_require_r_fails(tmp_path):
    suite = "-m", "pytest", "-q", "-p", "no:cacheprovider", "rcompare", "-k", "agrees_with_r"
    nowhere = {"R_HOME": str(tmp_path)}
    skipped, required = python(*suite, **nowhere), python(*suite, "-x", "--require-r", **nowhere)
    assert (skipped.returncode, required.returncode) == (0, 1)
    assert " passed" not in skipped.stdout
    for run in (skipped, required):
        assert "R was not found in R_HOME" in run.stdout
        assert "To install R" in run.stdout


def test_without_the_test_extra_the_suite_skips_with_the_remedy(tmp_path):
    hidden = "import sys; sys.modules.update(mpmath=None, hypothesis=None)"
    (tmp_path / "sitecustomize.py").write_text(hidden)
    bare = {"PYTHONPATH": first_on_path(tmp_path)}
    suite = "-m", "pytest", "-q", "-p", "no:cacheprovider", "rcompare"
    runs = [python(*each, **bare) for each in (suite, (*suite, "--require-r"), ("-m", "rcompare"))]
    assert [run.returncode for run in runs] == [0, 1, 1]
    for run in runs:
        assert (
            'need mpmath. In the checkout, run `pip install ".[test]"`' in run.stdout + run.stderr
        )


def test_without_r_a_report_says_that_nothing_was_compared(tmp_path):
    run = python("-m", "rcompare", "--output", tmp_path / "r.json", R_HOME=str(tmp_path))
    assert run.returncode == 0
    assert "R was not found in R_HOME" in run.stdout
    summary = json.loads((tmp_path / "r.json").read_text("utf-8"))
    assert summary["verdict"] == "nothing compared"
    assert len(summary["skipped"]) == len(summary["comparisons"])


@pytest.mark.parametrize(("options", "status"), [([], 0), (["--require-r"], 1)])
@pytest.mark.parametrize("fault", BROKEN_RPY2)
def test_broken_rpy2_skips_unless_r_is_required(need_r, tmp_path, fault, options, status):
    need_r()
    code, reason = BROKEN_RPY2[fault]
    (tmp_path / "rpy2.py").write_text(code)
    run = run_tests(tmp_path, [], *options, PYTHONPATH=first_on_path(tmp_path))
    assert run.returncode == status
    assert f"{reason}. Run `python -m rcompare.install`" in run.stdout


def test_missing_and_broken_packages_skip_even_when_r_is_required(need_r, tmp_path):
    need_r()
    on_load = {"failing": "stop('out of order')", "crashing": "tools::pskill(Sys.getpid(), 9)"}
    for name, code in on_load.items():
        (tmp_path / "source" / name / "R").mkdir(parents=True)
        (tmp_path / "source" / name / "R" / "load.R").write_text(f".onLoad <- function(...) {code}")
        (tmp_path / "source" / name / "NAMESPACE").touch()
        (tmp_path / "source" / name / "DESCRIPTION").write_text(f"Package: {name}\nVersion: 1.0\n")
    r = Path(rscript_of_rpy2()).with_name("R")
    install = [r, "CMD", "INSTALL", "--no-test-load", "--no-byte-compile", "-l", tmp_path, *on_load]
    subprocess.run(install, cwd=tmp_path / "source", check=True, capture_output=True)

    run = run_tests(tmp_path, ["absent", *on_load], "--require-r", R_LIBS=str(tmp_path))
    assert run.returncode == 0
    assert "1 passed, 3 skipped" in run.stdout
    assert 'In R, run install.packages("absent").' in run.stdout
    assert "out of order" in run.stdout
    assert "The R package crashing does not load (it crashes R)" in run.stdout
