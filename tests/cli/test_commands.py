import io
import json
import os
import subprocess
import sys

import pytest

import exactstat as es
from exactstat.cli.main import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ages.csv").write_text(
        "Age,Men,Women\n0-4,12,9\n5-9,30,14\n10+,8,40\nTotal,50,63\n"
    )
    (tmp_path / "pairs.csv").write_text(
        "before,after\n" + "".join(f"{i + 9},{i}\n" for i in (3, 0, 6, 2, 5, 1, 4))
    )
    (tmp_path / "rows.csv").write_text("site,cases,total\nA,5,10\nB,12,10\nC,oops,4\nD,9,10\n")
    (tmp_path / "unclear.txt").write_text("1,234\n5,678\n")

    def run(line, status=0):
        assert main(line.split()) == status
        captured = capsys.readouterr()
        if status:
            assert (captured.out, captured.err.count("\n")) == ("", 1)
            return captured.err
        return json.loads(captured.out) if "--json" in line else captured.out

    return run


def test_binom_prints_the_worked_case(run):
    printed = run("binom 5 10 --p 20% --digits 7")
    assert "0.2224411 to 0.7775589" in printed
    assert "0.01958144 to 0.08564173" in printed


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("binom 5 10", es.binom_test(5, 10)),
        ("binom 5.0 1e1 --p 1/3 --method blaker", es.binom_test(5, 10, 1 / 3, method="blaker")),
        ("poisson 3", es.poisson_test(3)),
        ("poisson 10 --exposure 2 --rate 2", es.poisson_test(10, 2, 2)),
        ("rate-ratio 11 800 21 3011 --ratio 2", es.rate_ratio_test([11, 21], [800, 3011], 2)),
        ("fisher 3 1 2 9 --odds-ratio 2", es.fisher_test([[3, 1], [2, 9]], 2)),
        (
            "mcnemar 3 1 8 9 --alternative less",
            es.mcnemar_test([[3, 1], [8, 9]], alternative="less"),
        ),
        ("sign pairs.csv --paired", es.sign_test([9] * 7)),
        ("sign pairs.csv --column 2 --median -1", es.sign_test(range(7), median=-1)),
    ],
)
def test_commands_give_the_librarys_numbers(run, line, expected):
    found = run(f"{line} --level 0.9 --json")
    assert (found["pvalue"], found["estimate"]) == (expected.pvalue, expected.estimate)
    assert found["interval"] == list(expected.confidence_interval(0.9))


def test_quantile_json_has_every_group_and_null_for_what_is_unknown(run):
    men, women = run("quantile ages.csv --json")["results"]
    assert (men["name"], men["n"], men["estimate"]) == ("Men", 50, pytest.approx(5 + 13 / 6))
    assert men["intervals"]["bin-edges"] == [5, 10]
    assert (women["estimate"], women["intervals"]["binomial"][1]) == (None, None)
    assert any("[0, 5)" in note for note in men["notes"])


def test_quantile_reads_standard_input(run, monkeypatch):
    monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BytesIO("1,5\n2,25\n4\n".encode("utf-16")))
    )
    (found,) = run("quantile - --value 1 --fit --json")["results"]
    assert (found["estimate"], found["pvalues"]["binomial"], len(found["fits"])) == (2.25, 0.25, 3)


def test_a_batch_goes_on_past_bad_rows(run, tmp_path):
    printed = run("batch rows.csv --null 0.2 --adjust bh --output out.csv")
    assert "Row 3: x must be at most n = 10, got 12" in printed
    assert 'Row 4: cases: "oops"' in printed
    assert "2,A,5,10,0.5,0.0327934976" in (tmp_path / "out.csv").read_text("utf-8-sig")


def test_planning_commands(run):
    plan = run("power 0.5 0.7 --json")
    assert (plan["first"], plan["stable"]) == (49, 54)
    assert run("compare 10 --json")["methods"]["umpu"]["power"] == pytest.approx(0.490557248)
    rates = run("error-rates 10 --replicates 100 --json")["methods"]
    assert rates["bootstrap"]["exact_size"] == 0.109375


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("binom 12 10", "x must be at most n = 10"),
        ("binom -1 10", "got -1"),
        ("binom five 10", "five"),
        ("binom 5", "Missing argument 'N'"),
        ("binom 5 10 --level 95", "write 0.95"),
        ("binom 5 10 --method stern", "did you mean 'sterne'"),
        ("binom 5 10 --output a.docx", "must end in"),
        ("rate-ratio 1 1 1 0", "exposure2 must be above 0"),
        ("batch rows.csv --output ./rows.csv", "would overwrite the data"),
        ("quantile missing.csv", "missing.csv"),
        ("quantile ages.csv --column Boys", "Boys"),
        ("quantile unclear.txt", "--decimal-mark"),
        ("sign pairs.csv", "--paired"),
        ("sign ages.csv --column Men", "histogram"),
        ("power 0.5 0.5", "must differ"),
        ("run ages.csv", "not an exactstat document"),
        ("binomial 5 10", "No such command"),
    ],
)
def test_bad_input_exits_with_status_2_and_one_line(run, line, cause):
    assert cause.lower() in run(line, status=2).lower()


def test_examples_print_and_save_their_plots(run, tmp_path, monkeypatch):
    from exactstat.cli import examples

    title = "NIID Alpha and Omicron"
    monkeypatch.setattr(examples, "EXAMPLES", {title: examples.EXAMPLES[title]})
    printed = run("examples --plots plots")
    assert "3.212 to 3.503" in printed
    assert "Kuroki" in printed
    assert len(list((tmp_path / "plots").glob("niid-*.png"))) == 3


def test_output_survives_a_legacy_code_page():
    command = [sys.executable, "-m", "exactstat", "binom", "5", "10"]
    assert "≥".encode() in subprocess.check_output(
        command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
