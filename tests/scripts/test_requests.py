"""What all three functions accept and refuse, and the R scripts as text."""

import numpy as np
import pytest

from exactstat import InputError
from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.plan.request import PlanRequest
from exactstat.analyses.proportion.request import ProportionRequest
from exactstat.analyses.quantile.request import QuantileRequest
from exactstat.analyses.sign.request import SignRequest
from exactstat.quantiles.data import Group
from exactstat.rcheck.check import check_in_r
from exactstat.scripts.inputs import MOST_VALUES
from exactstat.scripts.literals import r_number, r_string
from exactstat.scripts.python import python_code
from exactstat.scripts.r import r_code, r_lines
from tests.scripts.cases import DEFAULTS, OPEN_BINS, WITH_HOSTILE_TEXT

FUNCTIONS = python_code, r_code, check_in_r
INVALID = (
    ProportionRequest(x=11),
    ProportionRequest(alternative='"); q("'),
    ProportionRequest(seed="1); print(2"),
    QuantileRequest(groups=()),
    SignRequest((Group("H", OPEN_BINS),)),
    PlanRequest(design="other"),
)


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize("invalid", INVALID)
def test_an_invalid_request_raises_what_run_does(function, invalid):
    with pytest.raises(InputError) as expected:
        invalid.run()
    with pytest.raises(InputError) as found:
        function(invalid)
    assert str(found.value) == str(expected.value)
    assert found.value.argument == expected.value.argument


@pytest.mark.parametrize("function", FUNCTIONS)
def test_too_many_values_are_refused(function):
    half = np.zeros(MOST_VALUES // 2 + 1)
    with pytest.raises(InputError, match="at most 1,000,000"):
        function(QuantileRequest((Group("A", half), Group("B", half))))


@pytest.mark.parametrize("key", ANALYSES)
def test_every_analysis_has_an_r_script_that_names_what_it_leaves_out(key, monkeypatch):
    request = DEFAULTS[key]
    report = request.run()
    monkeypatch.setattr(type(request), "run", lambda *_: report)  # once is enough
    code = r_code(request)
    assert len(r_lines(request)) <= len(code)
    assert code.splitlines()[1].startswith("# R has no counterpart for")
    assert "report(" in code


@pytest.mark.parametrize("name", WITH_HOSTILE_TEXT)
def test_r_scripts_are_printable_ascii_in_lines_that_the_console_takes(name):
    for line in r_code(WITH_HOSTILE_TEXT[name]).split("\n"):
        assert line.isascii()
        assert line.isprintable()
        assert len(line) < 4096
        assert not line.startswith(("q(", "estimate"))


def test_r_literals():
    assert r_string('a"); q("\\\n日😀\0') == r'"a\"); q(\"\\\u000a\u65e5\U0001f600\ufffd"'
    assert [*map(r_number, (0.2, 1e15, 1e-7))] == ["0.2", "1000000000000000", "1e-07"]
    assert float.fromhex(r_number(0.1 + 0.2)) == 0.1 + 0.2
