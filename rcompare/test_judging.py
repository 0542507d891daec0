"""The judge and the definitions must be able to say no. None of this needs R."""

import math

import numpy as np
import pytest

import exactstat as es
from rcompare import definitions, exact
from rcompare.comparisons import COMPARISONS, stats, ump
from rcompare.embedded import Failure
from rcompare.model import Comparison, Definition, KnownFault
from rcompare.run import AGREES, DISAGREES, R_IS_WRONG, judge
from rcompare.tolerances import ROUNDING, absolute

IS_ONE = Definition("It is 1.", lambda answer, _: abs(answer[0] - 1) < 0.2)
FAULT = KnownFault("R is off.", IS_ONE)


@pytest.mark.parametrize(
    ("ours", "theirs", "checks", "verdict"),
    [
        (1.0, [1.05], {}, AGREES),
        (1.0, [2.0], {}, DISAGREES),
        (1.0, [1.0, 1.0], {}, DISAGREES),
        (math.nan, [1.0], {}, DISAGREES),
        (1.0, Failure("stop"), {}, DISAGREES),
        (2.0, [2.0], {"definition": IS_ONE}, DISAGREES),
        (1.0, [2.0], {"definition": IS_ONE}, DISAGREES),
        (1.0, [2.0], {"r_fault": FAULT}, R_IS_WRONG),
        (1.0, Failure("stop"), {"r_fault": FAULT}, R_IS_WRONG),
        (3.0, [2.0], {"r_fault": FAULT}, DISAGREES),
        (3.0, Failure("stop"), {"r_fault": FAULT}, DISAGREES),
        (1.0, [1.15], {"r_fault": FAULT}, DISAGREES),
        (1.0, [1.0], {"definition": Definition("It has no meaning.", lambda *_: 1 / 0)}, DISAGREES),
    ],
)
def test_r_is_blamed_only_for_a_known_fault_with_proof(ours, theirs, checks, verdict):
    comparison = Comparison(
        function="f", quantity="q", cases=list, ours=list, r_code="", tolerance=absolute(0.1, ""),
        **checks,
    )  # fmt: skip
    assert judge(comparison, {}, np.array([ours]), theirs).verdict == verdict


@pytest.mark.parametrize(
    ("ours", "theirs"), [(math.inf, 1e300), (0.0, 1e-200), (1e-200, 0.0), (1.0, math.nan)]
)
def test_extremes_do_not_pass_for_rounding(ours, theirs):
    assert ROUNDING.measure(np.array([ours]), np.array([theirs]), {}) >= 1


def test_exact_sums_give_the_worked_values():
    f = exact.binomial(10, exact.odds_of(0.2), 5)
    methods = "sterne", "central", "blaker", "midp"
    found = [float(exact.pvalue(f, 5, method, "two.sided")) for method in methods]
    assert found == pytest.approx([0.0327935, 0.0655870, 0.0327935, 0.0391629], abs=1e-7)
    phi = exact.umpu(exact.binomial(4, exact.mpf(0.5), 0), 0.1)
    assert [float(value) for value in phi.values()] == pytest.approx([29 / 96, 0, 0, 17 / 60, 1])


@pytest.mark.parametrize(
    "comparison",
    [each for each in (*stats.COMPARISONS, *ump.COMPARISONS) if each.definition or each.r_fault],
    ids=lambda each: each.name.replace("::", "/"),
)
def test_a_definition_sees_an_error_in_the_eighth_digit(comparison):
    definition = comparison.definition or comparison.r_fault.definition
    cases = comparison.draw(seed=1)[-5:]
    answers = list(zip(comparison.ours(cases), cases, strict=True))
    assert all(definition.holds(answer, case) for answer, case in answers)
    assert not all(definition.holds(answer * (1 + 2e-8), case) for answer, case in answers)


@pytest.mark.parametrize("alpha", [0.0, 0.05, 0.9, 1.0])
@pytest.mark.parametrize("p", [0.0, 0.3, 1.0])
@pytest.mark.parametrize("n", [1, 2, 10])
def test_a_wrong_phi_gets_a_verdict_at_the_extremes(n, p, alpha):
    case = {"x": list(range(n + 1)), "n": n, "p": p, "alpha": alpha}
    (right,) = ump.PHI.ours([case])
    assert judge(ump.PHI, case, right + 1e-5, right).verdict == DISAGREES
    assert judge(ump.PHI, case, right, right + 1e-5).verdict == R_IS_WRONG


def test_the_end_of_an_inner_piece_is_not_a_limit():
    case = {"a": 7, "b": 255, "c": 30, "d": 464, "odds": 1.0, "level": 0.95}
    case |= {"method": "sterne", "alternative": "two.sided"}
    first, last = es.fisher_test([[7, 255], [30, 464]]).confidence_set()
    assert definitions.LIMITS.holds(first, case)
    assert not definitions.OUTERMOST_LIMITS.holds(first, case)
    assert definitions.OUTERMOST_LIMITS.holds((first.low, last.high), case)


def test_cases_follow_from_the_seed():
    assert len({each.name for each in COMPARISONS}) == len(COMPARISONS)
    comparison = stats.COMPARISONS[-1]
    assert comparison.draw(1) == comparison.draw(1) != comparison.draw(2)
