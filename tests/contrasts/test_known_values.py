import numpy as np
import pytest

import exactstat as es
from tests.oracles import reference

LINES = reference("comparisons")


@pytest.mark.parametrize(
    "kind", sorted({(line["test"], line["method"]) for line in LINES}), ids=str
)
def test_reference_lines(kind):
    name, method = kind
    options = {"method": method} if name.startswith("risk") else {}
    close = {"rel": 1e-5, "abs": 1e-7} if method == "unconditional" else {"rel": 1e-6, "abs": 1e-10}
    for line in (each for each in LINES if (each["test"], each["method"]) == kind):
        data = [line[key] for key in ("table", "counts", "exposures") if key in line]
        result = getattr(es, f"{name}_test")(*data, line["null"], **options)
        found = result.pvalue, *result.confidence_interval(line["level"])
        assert found == pytest.approx((line["pvalue"], *line["interval"]), **close), line


def unconditional(table, test=es.risk_difference_test, **options):
    return test(table, method="unconditional", **options)


def test_what_sas_and_statxact_print():
    table = [[24, 37], [10, 25]]
    difference, ratio = unconditional(table), unconditional(table, es.risk_ratio_test)
    assert round(difference.pvalue, 4) == 0.4284
    assert np.round(difference.confidence_interval(), 4).tolist() == [-0.0992, 0.2949]
    assert ratio.confidence_interval() == pytest.approx((0.7663, 3.0005), abs=1e-4)


def test_scores_that_tie_count_as_ties():
    assert unconditional([[20, 26], [31, 93]]).pvalue == pytest.approx(0.0499286, abs=1e-7)


def test_the_interval_reaches_past_rejected_values_and_says_so():
    result = unconditional([[0, 16], [15, 57]], difference=0.04)
    assert result.confidence_interval().high == pytest.approx(0.0494006, abs=1e-7)
    assert result.pvalue < 0.05
    assert "95% unconditional interval for the risk difference holds the null" in result.notes[0]
    assert result.notes_at(0.8) == result.notes_at(0.99) == ()


def test_rare_events_in_large_groups():
    result = es.risk_difference_test([[30, 999_970], [10, 999_990]])
    assert result.confidence_interval() == pytest.approx((6.84534e-6, 3.40739e-5), rel=1e-5)


@pytest.mark.parametrize("method", ["melded", "unconditional", "normal"])
@pytest.mark.parametrize(
    ("table", "difference", "ratio", "reason"),
    [
        ([[0, 5], [0, 7]], 0, np.nan, "Neither group has an event"),
        ([[5, 0], [7, 0]], 0, 1, "Everyone has the event"),
        ([[5, 0], [0, 7]], 1, np.inf, ""),
        ([[0, 5], [7, 0]], -1, 0, ""),
        ([[0, 0], [3, 4]], np.nan, np.nan, "A group has no members"),
    ],
)
def test_zero_and_full_cells_have_answers_with_a_reason(method, table, difference, ratio, reason):
    for test, estimate, bounds in (
        (es.risk_difference_test, difference, (-1, 1)),
        (es.risk_ratio_test, ratio, (0, np.inf)),
    ):
        result = test(table, method=method)
        low, high = result.confidence_interval()
        assert result.estimate == pytest.approx(estimate, nan_ok=True)
        assert len(result.notes) == 1
        assert reason in result.notes[0]
        assert (result.pvalue == 1) == bool(reason)
        assert (low, high) == bounds if np.isnan(estimate) else low <= estimate <= high
        assert (low == bounds[0]) == (not estimate > bounds[0])


def test_pairs_and_rates_without_information():
    none, alike = (es.paired_difference_test([[n, 0], [0, 0]]) for n in (0, 10))
    assert (none.pvalue, none.confidence_interval()) == (1, (-1, 1))
    assert np.isnan(none.estimate)
    assert none.notes == ("With no pairs the difference is undefined.",)
    assert alike.confidence_interval().high == pytest.approx(1 - 0.025**0.1)
    rates = es.rate_difference_test([0, 0], [2, 5])
    assert rates.confidence_interval() == pytest.approx((np.log(0.025) / 5, -np.log(0.025) / 2))
    assert "Neither group has an event" in rates.notes[0]


@pytest.mark.parametrize("method", ["melded", "unconditional", "normal"])
def test_null_values_at_the_ends_of_the_range(method):
    for test, ends in ((es.risk_difference_test, [-1, 1]), (es.risk_ratio_test, [0, np.inf])):
        for alternative, expected in (("two-sided", [0, 0]), ("greater", [0, 1]), ("less", [1, 0])):
            result = test([[3, 4], [2, 6]], ends, method=method, alternative=alternative)
            assert result.pvalue.tolist() == expected
            assert result.notes == ()
        assert test([[0, 4], [8, 0]], ends[0], method=method).pvalue == 1


@pytest.mark.parametrize(
    ("call", "argument", "words"),
    [
        (lambda: es.risk_difference_test([[1, 2], [3, 4]], 1.5), "difference", "from −1 to 1"),
        (lambda: es.paired_difference_test([[1, 2], [3, 4]], -2), "difference", "from −1 to 1"),
        (lambda: es.risk_ratio_test([[1, 2], [3, 4]], -1), "ratio", "negative"),
        (lambda: es.risk_ratio_test([1, 2, 3, 4]), "table", "2×2"),
        (lambda: es.risk_ratio_test([[1, 2], [3, 4]], method="sterne"), "method", "'melded'"),
        (lambda: es.rate_difference_test([1, 2], [1, 2], alternative="up"), "alternative", "less"),
        (lambda: es.rate_difference_test([1, 2], [1, 0]), "exposures", "above 0"),
        (lambda: es.rate_difference_test([1, 2], [1, 1e120]), "exposures", "within 1e100"),
        (lambda: es.rate_difference_test([1, 2], [1, 2], np.inf), "difference", "finite"),
        (lambda: unconditional([[1, 10**9], [3, 4]]), "method", "'melded' takes any size"),
    ],
)
def test_bad_input_names_its_cause(call, argument, words):
    with pytest.raises(es.InputError, match=words) as raised:
        call()
    assert raised.value.argument == argument


def test_the_unconditional_test_reports_progress_and_can_be_cancelled():
    seen = []
    result = unconditional([[7, 27], [1, 33]], progress=seen.append)
    assert seen == sorted(seen)
    assert seen[-1] == 1
    seen.clear()
    result.confidence_interval()
    assert seen == sorted(seen)
    assert 0.9 < seen[-1] <= 1

    def cancel(_):
        raise es.Cancelled

    with pytest.raises(es.Cancelled):
        result.confidence_interval(0.9, progress=cancel)
    with pytest.raises(es.Cancelled):
        unconditional([[25_000, 25_000], [24_000, 26_000]], progress=cancel)
