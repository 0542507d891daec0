"""The Python scripts are run, and must give the Report's numbers."""

import math
import re
import subprocess
import sys
from collections.abc import Mapping

import numpy as np
import pytest

import exactstat as es
from exactstat.analyses.catalog import ANALYSES
from exactstat.report.cells import PValue
from exactstat.report.model import LazyRows
from exactstat.scripts.literals import python_list
from exactstat.scripts.python import python_code
from tests.scripts.cases import EVERY, FORMS, HOSTILE, WITH_HOSTILE_TEXT, awkward_numbers

# What a Report's values hold besides its tables' numbers: inputs, repeats and prose.
NOT_PRINTED = {
    "null",
    "note",
    "method",
    "notes",
    "loglik",
    "likelihood",
    "cells",
    "problem",
    "quantile",
}
IMPORTS = {"from pprint import pprint", "import exactstat as es", "import numpy as np"}


def run(request):
    """The script's variables. Every script must keep to the public library."""
    code, variables = python_code(request), {}
    assert set(re.findall(r"^(?:from|import) .*", code, re.MULTILINE)) <= IMPORTS
    assert set(re.findall(r"\bes\.(\w+)", code)) <= set(es.__all__)
    assert "._" not in code
    exec(code.encode("utf-8"), variables)
    return variables


def assert_same(found, expected, path="results"):
    if isinstance(expected, Mapping):
        for key, value in expected.items():
            repeats = key == "interval" and "set" in expected
            if not (key in NOT_PRINTED or repeats or (value is None and key not in found)):
                assert_same(found[key] if value not in ({}, []) else value, value, f"{path}.{key}")
    elif isinstance(expected, list | tuple | LazyRows):
        for i, pair in enumerate(zip(found, expected, strict=True)):
            assert_same(*pair, f"{path}[{i}]")
    elif isinstance(expected, PValue):
        assert found == pytest.approx(math.exp(expected.log), rel=1e-12, abs=0), path
    else:
        assert found == expected or (math.isnan(found) and math.isnan(expected)), path


def expected_results(report):
    values = dict(report.values)
    if "results" in values:
        return [record for record in values["results"] if not record.get("problem")]
    if "measure" in values:  # the headline measure's numbers are also under its own key
        values["groups"] = [dict(list(group.items())[-2:]) for group in values["groups"]]
        headline = {"measure", *values[values["measure"]]}
        return {key: value for key, value in values.items() if key not in headline}
    if "umpu" in values:  # the headline method's numbers are also under "methods"
        repeats = {"pvalue", "log_pvalue"} | (set() if "ties" in values else {"interval"})
        return {key: value for key, value in values.items() if key not in repeats}
    return values


def test_every_analysis_has_cases():
    assert {type(request) for request in EVERY.values()} == set(ANALYSES.values())


@pytest.mark.parametrize("name", EVERY)
def test_the_script_gives_the_reports_numbers(name, capsys, monkeypatch):
    request = EVERY[name]
    report = request.run()
    monkeypatch.setattr(type(request), "run", lambda *_: report)  # once is enough
    assert_same(run(request)["results"], expected_results(report))
    assert capsys.readouterr().out.startswith(("{", "["))


def test_the_seed_decides():
    seeded = FORMS["a seed that rejects"], FORMS["a seed that does not"]
    assert [run(each)["results"]["umpu"]["drawn_decision"] for each in seeded] == [True, False]


def test_a_batch_keeps_p_values_below_floats():
    request = FORMS["bad rows and a null for each"]
    found, expected = run(request)["results"][1], request.run().values["results"][3]
    assert found["log_pvalue"] == expected["pvalue"].log < -3000
    assert found["log_adjusted_pvalue"] == expected["adjusted_pvalue"].log


def test_fits_come_with_their_quantiles_and_cumulative_shares():
    request = FORMS["midpoint fits"]
    results, (*_, curves, cumulative, _) = run(request)["results"][::2], request.run().tables
    fits = [fit for group in results for fit in group["fits"]]
    found = [(fit["aic_above_best"], *fit["quantiles"].values()) for fit in fits]
    assert found == [row[5:] for row in curves.rows]
    columns = "observed", "gamma", "lognormal", "weibull"
    shares = [np.column_stack([group["cumulative"][name] for name in columns]) for group in results]
    shown = [[round(share, 8) for share in row] for row in np.vstack(shares).tolist()]
    assert shown == [[cell.fraction for cell in row[2:]] for row in cumulative.rows]


@pytest.mark.parametrize("name", ["ratios of every form", "two histograms"])
def test_groups_come_with_their_comparisons(name):
    found, expected = run(FORMS[name])["comparisons"], FORMS[name].run().values["comparisons"]
    assert found
    for ours, reported in zip(found, expected, strict=True):
        assert_same(ours, {key: reported[key] for key in ours})


def test_text_stays_literal():
    assert [group["name"] for group in run(WITH_HOSTILE_TEXT["groups"])["results"]] == [*HOSTILE]
    assert [row["label"] for row in run(WITH_HOSTILE_TEXT["cells"])["results"]] == [*HOSTILE]
    table = WITH_HOSTILE_TEXT["labels"]
    variables = run(table)
    assert variables["rows"] == [table.row1, table.row2]
    assert variables["columns"] == [table.column1, table.column2]


def test_numbers_round_trip():
    numbers = awkward_numbers()[:3000]
    assert np.array(eval(python_list(numbers)), dtype=float).tobytes() == numbers.tobytes()


def test_the_script_runs_as_a_file(tmp_path):
    (tmp_path / "copied.py").write_text(python_code(EVERY["proportion"]), encoding="utf-8")
    printed = subprocess.check_output([sys.executable, "copied.py"], cwd=tmp_path, text=True)
    assert "0.0327934976" in printed
