"""check_in_r against a stand-in for Rscript, so that no R is needed."""

import json
import os
import sys
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest

from exactstat import Cancelled, InputError
from exactstat.analyses.fisher.request import FisherRequest
from exactstat.analyses.proportion.request import ProportionRequest
from exactstat.rcheck import locate
from exactstat.rcheck.check import check_in_r
from exactstat.scripts.r import r_code
from tests.scripts.cases import FORMS

REQUEST = ProportionRequest()
HANG = "print('estimate = 0.5 [binom.test]\\nsterne.size = 0.03', end='', flush=True); sleep(30)"


def install(folder, body=""):
    """An Rscript that records how it was called and then runs `body`, which is Python."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "fake.py").write_text(
        "import json, os, sys\nfrom time import sleep\n"
        "call = {'pid': os.getpid(), 'cwd': os.getcwd(), 'arguments': sys.argv[1:],\n"
        "        'libs': os.environ.get('R_LIBS'), 'code': open(sys.argv[-1]).read()}\n"
        f"with open({str(folder / 'call.json')!r}, 'w') as file: json.dump(call, file)\n{body}\n"
    )
    command = f'"{sys.executable}" -IS "{folder / "fake.py"}"'
    windows = sys.platform == "win32"
    launcher = folder / ("Rscript.bat" if windows else "Rscript")
    launcher.write_text(f"@{command} %*" if windows else f'#!/bin/sh\nexec {command} "$@"\n')
    launcher.chmod(0o755)
    return launcher


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The only place in which an Rscript can be found."""
    monkeypatch.setenv("PATH", str(tmp_path / "on path"))
    for name in ("R_HOME", "ProgramFiles", "ProgramW6432", "LOCALAPPDATA"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(locate, "_MACOS_FOLDERS", ())
    return tmp_path / "on path"


def recorded_call(folder):
    return json.loads((folder / "call.json").read_text())


def answered(folder, request, *lines):
    install(folder, "\n".join(f"print({line!r})" for line in lines))
    return check_in_r(request)


def verdicts(report):
    return [row[4] for row in report.tables[0].rows]


def assert_ended(call):
    assert not Path(call["cwd"]).exists()
    if sys.platform != "win32":  # there the removed folder shows it: a live process would hold it
        with pytest.raises(ProcessLookupError):
            os.kill(call["pid"], 0)


def test_r_gets_the_very_script_and_the_users_library(folder, monkeypatch):
    monkeypatch.setenv("R_LIBS", "my library")
    report = answered(folder, REQUEST, "sterne.pvalue = 0.0327934976 [binom.test]")
    call = recorded_call(folder)
    assert (call["code"], call["libs"]) == (r_code(REQUEST), "my library")
    assert "--no-init-file" in call["arguments"]
    assert_ended(call)
    assert report.summary.startswith("R confirms the 1 number compared.")
    assert report.tables[0].rows[0][2::2] == (0.0327934976, "agrees")
    assert "R has no counterpart for" in report.notes[-1]


def test_a_planted_error_differs_and_imprecision_does_not(folder):
    report = answered(
        folder,
        REQUEST,
        "sterne.pvalue = 0.0327935 [binom.test]",
        "sterne.lower = 0.2224 [exactci::binom.exact]",
        "sterne.upper = 0.7777 [exactci::binom.exact]",
        "central.lower = 0.1871 [binom.test]",
        "central.size = NaN [definition]",
        "sterne.critical.upper = Inf [definition]",
    )
    assert verdicts(report) == ["differs", "close, see notes", *["differs"] * 4]
    assert report.summary.startswith("R differs from exactstat on 5 of the 6 numbers compared.")
    assert report.tables[0].rows[2][3] == pytest.approx(0.7777 - 0.7775589, rel=1e-3)
    assert any("grid" in note for note in report.notes)


@pytest.mark.parametrize(
    ("request_", "line", "reason"),
    [
        (FisherRequest(75, 285, 1, 1140), "central.upper = 11066 [fisher.test]", "root"),
        (FORMS["a p-value below floats"], "sterne.pvalue = 0 [fisher.test]", "underflows"),
        (FORMS["an empty column"], "estimate = 0 [fisher.test]", "undefined"),
        (FORMS["a gap"], "sterne.upper = 0.9934 [exact2x2::exact2x2]", "stops at a gap"),
    ],
)
def test_known_differences_are_explained(folder, request_, line, reason):
    report = answered(folder, request_, line)
    assert verdicts(report) == ["close, see notes"]
    assert reason in report.notes[0]


def test_a_wrong_function_is_excused_only_if_the_definition_gives_our_number(folder):
    wrong = "sterne.pvalue = 0.04 [binom.test]"
    backed = answered(folder, REQUEST, wrong, "sterne.pvalue = 0.0327934976 [definition]")
    assert verdicts(backed) == ["close, see notes", "agrees"]
    alone = answered(folder, REQUEST, wrong, "sterne.pvalue = 0.04 [definition]")
    assert verdicts(alone) == ["differs", "differs"]


def test_missing_packages_and_failed_calls_are_named(folder):
    report = answered(
        folder,
        REQUEST,
        "blaker.pvalue = NA [exactci::binom.exact] [missing]",
        "umpu.phi = NA [ump::umpu.binom] [missing]",
        "estimate = NA [binom.test] [failed] out of range",
    )
    assert verdicts(report) == ["not compared"] * 3
    assert report.summary == "Nothing was compared."
    assert report.notes[0].endswith('install.packages(c("exactci", "ump"))')
    assert report.notes[1] == "R gave no answer from binom.test: out of range"


def test_without_r():
    report = check_in_r(REQUEST)
    assert (report.values["status"], report.tables) == ("no R", ())
    assert report.summary.startswith("R was not found")
    assert report.notes == (locate.installation_advice(),)


@pytest.mark.parametrize(
    ("platform", "word"), [("win32", "winget"), ("darwin", "brew"), ("linux", "apt")]
)
def test_the_advice_suits_the_platform(platform, word):
    assert word in locate.installation_advice(platform)


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("sys.stderr.buffer.write(b'Fatal error \\xff'); sys.exit(2)", "status 2 (Fatal error"),
        ("print('Welcome')", "without printing any results"),
    ],
)
def test_a_failure_is_reported(folder, body, said):
    install(folder, body)
    report = check_in_r(REQUEST)
    assert report.values["status"] == "failed"
    assert said in report.summary
    assert report.notes == (locate.installation_advice(),)


def test_an_rscript_that_cannot_start_is_reported(folder):
    install(folder).write_bytes(b"\0not a program")
    assert check_in_r(REQUEST).values["status"] == "failed"


def test_the_time_limit_ends_r_and_keeps_what_it_had_printed(folder):
    install(folder, HANG)
    shares = []
    report = check_in_r(REQUEST, timeout=0.8, progress=shares.append)
    assert_ended(recorded_call(folder))
    assert report.values["status"] == "timed out"
    assert "limit of 0.8 s" in report.summary
    assert verdicts(report) == ["agrees"]
    assert len(shares) >= 4
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] < 1


def test_cancelling_ends_r(folder):
    install(folder, f"open({str(folder / 'started')!r}, 'w').close(); sleep(30)")

    def cancel_once_started(share):
        if (folder / "started").exists():
            raise Cancelled

    with pytest.raises(Cancelled):
        check_in_r(REQUEST, progress=cancel_once_started)
    assert_ended(recorded_call(folder))


@pytest.mark.parametrize("timeout", [0, -1, float("nan")])
def test_the_time_limit_must_be_positive(timeout):
    with pytest.raises(InputError, match="timeout"):
        check_in_r(REQUEST, timeout=timeout)


def test_where_rscript_is_sought(folder, tmp_path, monkeypatch):
    def found(platform):
        return Path(locate.find_rscript(platform))

    monkeypatch.setenv("ProgramFiles", str(tmp_path))
    monkeypatch.setattr(locate, "_MACOS_FOLDERS", (tmp_path / "framework",))
    _, newest = (install(tmp_path / "R" / name / "bin") for name in ("R-4.9.1", "R-4.10.0"))
    framework = install(tmp_path / "framework")
    assert (found("win32"), found("darwin")) == (newest, framework)
    assert locate.find_rscript("linux") is None
    monkeypatch.setenv("R_HOME", str(tmp_path / "home"))
    on_path = install(folder)
    assert found("win32") == on_path
    at_home = install(tmp_path / "home" / "bin")
    assert found("win32") == at_home


def test_r_is_found_through_the_windows_registry(tmp_path, monkeypatch):
    def open_key(root, name):
        if (root, name) != ("machine", r"Software\R-core\R"):
            raise FileNotFoundError
        return nullcontext({"InstallPath": (str(tmp_path / "D"), 1)})

    roots = {"HKEY_CURRENT_USER": "user", "HKEY_LOCAL_MACHINE": "machine"}
    registry = SimpleNamespace(OpenKey=open_key, QueryValueEx=dict.get, **roots)
    monkeypatch.setitem(sys.modules, "winreg", registry)
    rscript = install(tmp_path / "D" / "bin")
    assert Path(locate.find_rscript("win32")) == rscript
