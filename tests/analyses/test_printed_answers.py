"""The answer is read back from the terminal, and must agree with itself and with the numbers."""

import math
import re
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from exactstat import Histogram
from exactstat.analyses.catalog import ANALYSES
from exactstat.analyses.strata.sheet import Strata
from exactstat.cli.main import main
from exactstat.discrete.methods import METHODS
from exactstat.export.terminal import to_text
from exactstat.quantiles.data import Group
from exactstat.report.style import Style

counts, some = st.integers(0, 60), st.integers(1, 60)
exposures, methods = st.sampled_from([0.5, 3.0, 800.0]), st.sampled_from(list(METHODS))
samples = st.lists(st.integers(1, 40).map(lambda k: k / 7), min_size=8, max_size=30)
groups = samples.map(lambda values: Group("A", np.array(values)))
histograms = st.lists(some, min_size=4, max_size=4).map(
    lambda each: Group("H", Histogram([0, 5, 10, 20, 50], each))
)
strata = st.lists(st.tuples(counts, some, some, some), min_size=2, max_size=4).map(
    lambda rows: Strata(tuple("ABCD"[: len(rows)]), np.array(rows, dtype=float))
)


def design(key, null, **fields):
    """Requests of one kind, and the field of their null value."""
    drawn = {
        name: each if hasattr(each, "example") else st.just(each) for name, each in fields.items()
    }
    return st.builds(ANALYSES[key], **drawn), null


TABLE = {"a": counts, "b": some, "c": some, "d": counts}
RATES = {"x1": counts, "x2": some, "exposure1": exposures, "exposure2": exposures}
BY_RISK = st.sampled_from(["melded", "normal"])
DESIGNS = {
    "proportion": design("proportion", "p", x=counts, n=st.integers(60, 10**6), method=methods),
    "rate": design("rate", "rate", x=counts, exposure=exposures, method=methods),
    "rate ratio": design("rate-ratio", "ratio", **RATES, method=methods),
    "rate difference": design("rate-ratio", "difference", **RATES, measure="rate-difference"),
    "odds ratio": design("fisher", "odds_ratio", **TABLE, method=methods),
    "risk ratio": design(
        "fisher", "risk_ratio", **TABLE, measure="risk-ratio", risk_method=BY_RISK
    ),
    "risk difference": design(
        "fisher", "risk_difference", **TABLE, measure="risk-difference", risk_method=BY_RISK
    ),
    "pairs": design("mcnemar", "odds_ratio", **TABLE, method=methods),
    "paired difference": design("mcnemar", "difference", **TABLE, measure="difference"),
    "strata": design("strata", "ratio", data=strata, method=methods),
    "rate strata": design("rate-strata", "ratio", data=strata, method=methods),
    "sample": design("sample", "value", groups=st.tuples(groups), value=2.0),
    "histogram": design("histogram", "value", groups=st.tuples(histograms), value=9.0),
    "two samples": design(
        "sample", None, groups=st.tuples(groups, groups.map(lambda g: replace(g, name="B")))
    ),
    "signs": design("sign", "median", groups=st.tuples(groups), median=2.0, method=methods),
}


def number(text):
    return Decimal(text.replace("−", "-").replace("∞", "Infinity"))


def close(shown, value, digits):
    return shown == value or math.isclose(shown, value, rel_tol=5.1 * 10.0**-digits + 3e-7)


def check_printed(report, digits):
    (result, *_), alpha = report.answer.results, 1 - Decimal(str(report.answer.results[0].level))
    lines = list(to_text(report, Style(digits), width=10_000))
    (_, estimate, interval), (tested, p, decision) = (re.split(r"  +", each) for each in lines[2:4])
    pieces = [tuple(map(number, each)) for each in re.findall(r"(\S+) to (\S+)", interval)]
    null, rejects = number(tested.split()[-1]), "does not reject" not in decision

    assert close(number(p), math.exp(result.verdict.pvalue.log), digits)
    assert close(number(estimate), result.estimate, digits)
    for shown, piece in zip(pieces, result.pieces, strict=True):
        assert all(close(*pair, digits) for pair in zip(shown, piece, strict=True))
        if piece.low <= result.estimate <= piece.high:
            assert shown[0] <= number(estimate) <= shown[1]
    assert rejects == (number(p) <= alpha) == result.verdict.rejects
    if any(null in piece for piece in pieces):
        assert re.search("exactly a limit|The median itself may be", " ".join(lines))
    else:
        assert rejects != any(low < null < high for low, high in pieces)


@pytest.mark.parametrize("name", DESIGNS)
@settings(max_examples=8, phases=[Phase.generate])  # shrinking would take minutes
@given(data=st.data())
def test_the_printed_interval_pvalue_and_decision_agree(name, data):
    requests, null_field = DESIGNS[name]
    alternative = data.draw(st.sampled_from(["two-sided", "less", "greater"]))
    request = replace(data.draw(requests), alternative=alternative)
    reports = [request.run_quickly()]
    result, places = reports[0].answer.results[0], data.draw(st.integers(2, 6))
    # Rounding is tried hardest by a null value beside a limit, and by an α beside the p-value.
    limits = [end for piece in result.pieces for end in piece if math.isfinite(end) and end]
    if null_field and limits:
        null = float(f"{data.draw(st.sampled_from(limits)):.{places}g}")
        reports.append(replace(request, **{null_field: null}).run_quickly())
    if 1e-4 < (p := math.exp(result.verdict.pvalue.log)) < 0.4:
        level = float(1 - Decimal(f"{p:.{places}g}"))
        reports.append(replace(request, level=level).run_quickly())
    for report in reports:
        for digits in range(1, 13):
            check_printed(report, digits)


@pytest.mark.parametrize(
    ("command", "printed"),
    [
        ("binom 14 112 --p 0.2", " to 0.19997"),
        ("binom 188 417", "0.050005"),
        ("binom 99996 100000", "(99.996%)"),
        ("fisher 3 0 0 3 --alternative greater", "with no random step"),
        ("mcnemar 20 9 2 15", "1 is exactly a limit of the interval, and is not rejected."),
        ("fisher 7 255 30 464", "1 is rejected, although values on both sides of it are not."),
        ("binom 1 10 --p 0", "Sterne's test errs less and has more power."),
    ],
)
def test_statements_that_rounding_or_a_limit_could_falsify(command, printed, capsys):
    assert main(command.split()) == 0
    assert printed in " ".join(capsys.readouterr().out.split())
