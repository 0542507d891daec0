import dataclasses
import json

import pytest
from click.testing import CliRunner

import exactstat as es
from rcompare import cli, record, report
from rcompare.comparisons import stats
from rcompare.run import DISAGREES, Outcome, compare

ONLY = "poisson.test: p-value of two rates"


def validate(*arguments):
    return CliRunner().invoke(cli.main, list(map(str, arguments)), catch_exceptions=False)


def test_json_report_has_what_is_needed_to_repeat_the_run(need_r, tmp_path):
    versions = need_r().versions
    result = validate(
        "--only", "poisson.test: limits", "--seed", 7, "--output", tmp_path / "r.json"
    )
    assert result.exit_code == 0
    summary = json.loads((tmp_path / "r.json").read_text("utf-8"), parse_constant=pytest.fail)
    assert (summary["verdict"], summary["seed"], summary["skipped"]) == ("agrees", 7, [])
    assert summary["versions"]["R"] == versions["R"]
    assert summary["versions"]["exactstat"] == es.__version__
    one_rate, two_rates = summary["comparisons"]
    assert one_rate["cases"] + two_rates["cases"] == summary["cases"] == 2000
    assert 0 < one_rate["largest"]["difference"] <= one_rate["tolerance"]["limit"]
    assert {"x", "T", "level"} <= one_rate["largest"]["input"].keys()


def test_a_planted_error_fails_the_run(need_r, tmp_path, monkeypatch):
    need_r()
    right = es.rate_ratio_test

    def wrong(*arguments, **options):
        result = right(*arguments, **options)
        return dataclasses.replace(result, pvalue=result.pvalue * (1 + 1e-8 * (result.x == 3)))

    monkeypatch.setattr(es, "rate_ratio_test", wrong)
    result = validate("--only", ONLY, "--output", tmp_path / "r.html")
    assert result.exit_code == 1
    assert f"{ONLY} disagrees most at {{'x': 3," in result.stdout
    page = (tmp_path / "r.html").read_text("utf-8")
    assert '<strong class="disagrees">disagrees</strong>' in page
    assert "<td>x = 3, y = " in page


def test_an_exception_of_ours_is_traced_to_its_case(need_r):
    comparison = dataclasses.replace(
        stats.COMPARISONS[0],
        cases=lambda _: [{"x": x} for x in range(6)],
        ours=lambda cases: [es.binom_test([case["x"]], 4).estimate for case in cases],
        r_code="x / 4",
    )
    (failure,) = compare(comparison, need_r()).having(DISAGREES)
    assert failure.case == {"x": 5}
    assert "x must be at most n" in str(failure)


def test_html_gives_the_reason_for_a_skip_escaped():
    skipped = Outcome(stats.COMPARISONS[0], skipped="no <b>package</b>")
    page = report.as_html(report.summarize([skipped], {}, 1))
    assert "Skipped. no &lt;b&gt;package&lt;/b&gt;" in page
    assert "nothing compared" in page


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--output", "report.txt"], "must end in .html or .json"),
        (["--output", "no-such-folder/report.html"], "is not a folder"),
        (["--only", "t.test"], "no name has 't.test'"),
    ],
)
def test_bad_arguments_are_refused_before_the_run(arguments, message):
    result = validate(*arguments)
    assert result.exit_code == 2
    assert message in result.stderr


def test_recording_has_the_versions_and_ump_answers(need_r, tmp_path):
    versions = need_r("ump").versions
    CliRunner().invoke(record.main, ["--output", tmp_path / "ump.jsonl"], catch_exceptions=False)
    header, *lines = map(json.loads, (tmp_path / "ump.jsonl").read_text().splitlines())
    assert header["versions"] == {name: versions[name] for name in ("R", "rpy2", "ump")}
    worked = next(line for line in lines if line["input"] == {"x": 4, "n": 10, "alpha": 0.05})
    assert worked["answer"] == [0.1688, 0.6604, 0.0978, 0.7486]


def test_rscript_fixture_gives_the_output_and_fails_on_an_error(rscript):
    assert rscript("cat(choose(5, 2))") == "10"
    with pytest.raises(AssertionError, match="went wrong"):
        rscript('stop("went wrong")')
