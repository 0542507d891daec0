"""The scripts of "Copy as R" are run by R, and must confirm the numbers of the Report."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from exactstat.analyses.fisher.request import FisherRequest
from exactstat.analyses.proportion import scripts
from exactstat.analyses.proportion.request import ProportionRequest
from exactstat.rcheck import check
from exactstat.rcheck.answers import read_answers
from exactstat.rcheck.check import check_in_r
from exactstat.records.picks import Pick
from exactstat.scripts.literals import r_assignment, r_number, r_string
from exactstat.scripts.r import r_code, r_lines
from tests.scripts.cases import (
    DEFAULTS,
    EVERY,
    HOSTILE,
    WITH_HOSTILE_TEXT,
    awkward_numbers,
    line_list,
)

PACKAGES = "ump", "exactci", "exact2x2", "fitdistrplus"
# Cases in which one of R's functions refuses the data, or in which there is nothing to compare.
PARTLY_ANSWERED = {
    "a null of 0",
    "a p-value below floats",
    "an empty column",
    "fits",
    "signs all tied",
    "only bad rows",
}
HIDE_PACKAGES = "requireNamespace <- function(...) FALSE\n"
DIVIDER = "# The next script\n"


@pytest.fixture
def check_all(rscript, monkeypatch, tmp_path):
    """Reports for named requests. One R runs all the scripts, since R is slow to start."""

    def run(requests, prologue, *packages):
        for i, request in enumerate(requests.values()):
            (tmp_path / f"{i}.R").write_text(r_code(request), encoding="ascii")
            prologue += f'cat({r_string(DIVIDER)}); source("{i}.R", local = new.env())\n'
        printed = rscript(prologue, *packages)
        outputs = printed.split(DIVIDER)[1:]
        reports = {}
        for (name, request), output in zip(requests.items(), outputs, strict=True):
            monkeypatch.setattr(check, "_ask_r", lambda *_, output=output: ("finished", "", output))
            reports[name] = check_in_r(request)
            assert len(reports[name].values["comparisons"]) == len(read_answers(output)), name
        return reports

    return run


def rows_with(verdict, report):
    return [row for row in report.values["comparisons"] if row["verdict"] == verdict]


def test_r_with_its_packages_confirms_every_analysis(check_all):
    for name, report in check_all(EVERY, "", *PACKAGES).items():
        assert not rows_with("differs", report), name
        assert name in PARTLY_ANSWERED or not rows_with("not compared", report), name
        assert name == "only bad rows" or rows_with("agrees", report), name


def test_base_r_confirms_every_analysis_and_names_what_is_missing(check_all):
    reports = check_all(DEFAULTS | {"fits": EVERY["fits"]}, HIDE_PACKAGES)
    for name, report in reports.items():
        assert not rows_with("differs", report), name
        assert rows_with("agrees", report), name
        unanswered = {row["function"] for row in rows_with("not compared", report)}
        assert all("::" in function for function in unanswered), name
    missing = {name for report in reports.values() for name in report.values["missing_packages"]}
    assert missing == set(PACKAGES)


def test_the_script_prints_its_answers_and_nothing_else(rscript):
    output = rscript(r_code(DEFAULTS["sign"]))
    assert len(read_answers(output)) == len(output.splitlines()) > 40


def test_a_planted_error_differs(need_r, monkeypatch):
    need_r()
    quantities = scripts.quantities

    def with_a_wrong_p_value(request, report):
        wrong = replace(request, p=request.p * (1 + 1e-6))
        planted = dict(quantities(wrong, wrong.run()))["sterne.pvalue"]
        return [*quantities(request, report), ("sterne.pvalue", planted)]

    monkeypatch.setattr(scripts, "quantities", with_a_wrong_p_value)
    report = check_in_r(ProportionRequest())
    assert [row["function"] for row in rows_with("differs", report)] == ["binom.test", "definition"]
    assert report.summary.startswith("R differs from exactstat on 2 of")


def test_r_does_not_take_one_method_for_another(rscript):
    code = r_code(ProportionRequest()).replace('methods <- c("sterne"', 'methods <- c("unwritten"')
    answers = [each for each in read_answers(rscript(code)) if each.key.startswith("unwritten.")]
    assert len(answers) == 4
    assert all(each.value is None and "no definition" in each.problem for each in answers)


def test_a_call_that_fails_does_not_lose_the_others(need_r):
    need_r()
    report = check_in_r(FisherRequest(1, 78, 1406551982, 2642326796))
    assert any("too large to be integer" in note for note in report.notes)
    agreed = {(row["quantity"], row["function"]) for row in rows_with("agrees", report)}
    assert ("Sterne p-value", "definition") in agreed
    assert not rows_with("differs", report)


def test_the_users_profile_and_locale_do_not_matter(need_r, tmp_path, monkeypatch):
    need_r()
    (tmp_path / "profile.R").write_text("quit(status = 5)\n")
    monkeypatch.setenv("R_PROFILE_USER", str(tmp_path / "profile.R"))
    monkeypatch.setenv("LC_ALL", "de_DE.ISO-8859-1")
    report = check_in_r(EVERY["groups"])
    assert report.values["status"] == "finished"
    count = 14 * len(HOSTILE) + 5 * (len(HOSTILE) - 1)  # for each group and each comparison
    assert len(rows_with("agrees", report)) == len(report.tables[0].rows) == count


def test_text_reaches_r_unchanged(rscript):
    calls = (f'cat(utf8ToInt({r_string(text)}), "\\n")' for text in HOSTILE)
    lines = rscript("\n".join(calls)).splitlines()
    found = ["".join(chr(int(code)) for code in line.split()) for line in lines]
    assert found == [re.sub("[\0\ud800]", "\ufffd", text) for text in HOSTILE]


def test_numbers_reach_r_unchanged(rscript, tmp_path):
    numbers = awkward_numbers()
    rscript(r_assignment("x", list(map(r_number, numbers))) + '\nwriteBin(x, "numbers")')
    assert (np.fromfile(tmp_path / "numbers").view(np.int64) == numbers.view(np.int64)).all()


SHORT = {
    "binomial": ProportionRequest(method="blaker"),
    "Wilson": ProportionRequest(19, 20, 0.8, "greater", 0.9, "normal"),
    "rate": DEFAULTS["rate"],
    "rate ratio": replace(DEFAULTS["rate-ratio"], method="central", ratio=2.0),
    "odds ratio": FisherRequest(method="midp"),
    "risk ratio": FisherRequest(measure="risk-ratio", risk_ratio=1.5),
    "Barnard": FisherRequest(7, 3, 2, 8, measure="risk-difference", risk_method="unconditional"),
    "pairs": replace(DEFAULTS["mcnemar"], method="central", odds_ratio=2.0),
    "paired difference": replace(DEFAULTS["mcnemar"], measure="difference"),
}


def test_the_few_lines_of_copy_as_r_give_the_answer(rscript):
    codes = [r_lines(request) for request in SHORT.values()]
    assert max(len(code.splitlines()) for code in codes) <= 7
    printing = 'cat("=", result$p.value, result$conf.int, "\\n")\n'
    output = rscript("".join(code + printing for code in codes), "exactci", "exact2x2")
    lines = [line.split()[1:] for line in output.splitlines() if line.startswith("= ")]
    for (name, request), line in zip(SHORT.items(), lines, strict=True):
        values = request.run().values
        ours = [math.exp(values["pvalue"].log), *values["interval"]]
        assert list(map(float, line)) == pytest.approx(ours, rel=2e-3, abs=1e-4), name


def test_copy_as_r_has_a_line_lists_common_odds_ratio(rscript):
    picks = {"outcome": [Pick("ill")], "exposures": [Pick("arm")], "strata": [Pick("site")]}
    request = line_list(picks)
    printed = re.findall(r"S = \d+, p-value = ([\d.]+)", rscript(r_lines(request), "exact2x2"))
    ours = [each["common_odds_ratio"]["pvalue"].log for each in request.run().values["results"]]
    assert list(map(float, printed)) == pytest.approx(np.exp(ours), rel=1e-3)


def test_copy_as_r_runs_for_every_analysis(rscript):
    chosen = {name: r_lines(each) for name, each in (DEFAULTS | WITH_HOSTILE_TEXT).items()}
    code = "".join(f"local({{\n{each}\n}})\n" for each in chosen.values())
    assert "done" in rscript(code + 'cat("done")', "exactci", "exact2x2", "bpcp")
