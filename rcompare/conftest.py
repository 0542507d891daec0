"""The fixtures by which a test asks for R, and skips or fails without it."""

import subprocess

import pytest

from rcompare.availability import NO_MPMATH, RUnavailable, Unavailable, has_mpmath, rscript_of_rpy2
from rcompare.session import RSession


def pytest_addoption(parser):
    parser.addoption(
        "--require-r",
        action="store_true",
        help="fail if R, rpy2 or mpmath is missing (a missing R package still skips)",
    )


class NeedsMpmath(pytest.Item):
    """Stands for the tests of a module that cannot be imported."""

    def runtest(self):
        if self.config.getoption("--require-r", default=False):
            pytest.fail(NO_MPMATH, pytrace=False)
        pytest.skip(NO_MPMATH)


def pytest_make_collect_report(collector):
    if has_mpmath() or not isinstance(collector, pytest.Module):
        return None
    has_tests = type(collector) is pytest.Module  # and is not being searched for doctests
    items = [NeedsMpmath.from_parent(collector, name="all")] if has_tests else []
    return pytest.CollectReport(collector.nodeid, "passed", None, items)


def pytest_terminal_summary(terminalreporter):
    """Give each reason for a skip once, with its remedy, even without -rs."""
    skips = terminalreporter.stats.get("skipped", [])
    for reason in dict.fromkeys(report.longrepr[-1] for report in skips):
        terminalreporter.write_line(reason, yellow=True)


@pytest.fixture(scope="session")
def need_r(request):
    """`need_r("ump", ...)` gives the RSession, once R, rpy2 and those packages have loaded."""

    def need(*packages):
        try:
            session.require(*packages)
        except Unavailable as error:
            reason, essential = str(error), isinstance(error, RUnavailable)
        else:
            return session
        if essential and request.config.getoption("--require-r", default=False):
            pytest.fail(reason, pytrace=False)
        pytest.skip(reason)

    with RSession() as session:
        yield need


@pytest.fixture
def rscript(need_r, tmp_path):
    """`rscript(code, "ump", ...)` runs the code with Rscript in tmp_path, and gives its output."""

    def run(code, *packages):
        need_r(*packages)
        (tmp_path / "script.R").write_text(code, encoding="utf-8")
        command = [rscript_of_rpy2(), "script.R"]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert result.returncode == 0, f"{result.stderr}\nin the script\n{code}"
        return result.stdout

    return run
