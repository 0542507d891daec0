import inspect
import math
import subprocess
import sys

import numpy as np
import pytest

import exactstat as es
from exactstat import rcompat
from exactstat.rcompat import binom_test, fisher_test, poisson_test

TEA = [[3, 1], [1, 3]]


@pytest.mark.parametrize(
    ("name", "r_arguments"),
    [
        ("binom_test", "x n p alternative conf.level"),
        ("poisson_test", "x T r alternative conf.level"),
        (
            "fisher_test",
            "x y workspace hybrid hybridPars control or alternative conf.int conf.level "
            "simulate.p.value B",
        ),
        ("umpu_binom", "x n p alpha maxiter tol"),
        ("arpv_binom", "x n p plot"),
        ("fci_binom", "x n alpha p flat"),
    ],
)
def test_arguments_are_in_the_order_of_r(name, r_arguments):
    parameters = inspect.signature(getattr(rcompat, name)).parameters.values()
    positional = [each.name for each in parameters if each.kind is each.POSITIONAL_OR_KEYWORD]
    assert [each.rstrip("_").replace("_", ".") for each in positional] == r_arguments.split()


def test_sterne_pvalue_stands_beside_the_central_interval():
    result = binom_test(5, 10, 0.2)
    assert (result.statistic, result.parameter, result.estimate) == (5, 10, 0.5)
    assert (result.null_value, result.alternative, result.conf_level) == (0.2, "two.sided", 0.95)
    assert result.p_value == pytest.approx(0.0327935, abs=1e-7)
    assert result.conf_int == pytest.approx((0.187086, 0.812914), abs=1e-6)


@pytest.mark.parametrize("counts", [([3, 7],), ([3, 7], 99), ([3], [10]), (3 + 1e-9, 0.1 * 100)])
def test_other_forms_of_three_in_ten(counts):
    result = binom_test(*counts)
    assert (result.statistic, result.parameter, result.p_value) == (3, 10, 0.34375)


@pytest.mark.parametrize(("given", "full"), [("t", "two.sided"), ("le", "less"), ("g", "greater")])
def test_alternative_may_be_cut_short(given, full):
    assert binom_test(3, 10, 0.5, given) == binom_test(3, 10, 0.5, full)
    assert poisson_test(3, alternative=given).alternative == full
    assert fisher_test(TEA, alternative=given).alternative == full


def test_impossible_count_has_a_float_pvalue():
    p = binom_test(3, 5, 0).p_value
    assert (p, type(p)) == (0.0, float)


def test_two_rates_share_one_time_base():
    assert poisson_test([2, 8], 5).p_value == binom_test(2, 10).p_value


def test_expected_count_is_the_mean_under_the_null_ratio():
    result = poisson_test([11, 23], [800, 3011], r=2)
    assert result.parameter == pytest.approx(34 * 1600 / (1600 + 3011))


def test_rate_ratio_with_no_events_in_a_group():
    assert poisson_test([1, 0], [1, 4]).estimate == math.inf
    nothing = poisson_test([0, 0])
    assert math.isnan(nothing.estimate)
    assert (nothing.p_value, nothing.conf_int) == (1, (0, math.inf))


def test_fisher_limits_are_precise_where_r_stops_early():
    assert fisher_test([[75, 285], [1, 1140]]).conf_int == pytest.approx((51.556769, 12015.234))


def test_fisher_at_the_extremes():
    assert fisher_test(TEA, conf_int=False).conf_int is None
    assert fisher_test(TEA, or_=math.inf).p_value == 0
    assert fisher_test([[4, 0], [0, 4]], or_=math.inf).p_value == 1
    empty_column = fisher_test([[5, 0], [5, 0]])
    assert empty_column.estimate == 0
    assert "undefined" in empty_column.notes[0]


@pytest.mark.parametrize(
    ("x", "y"),
    [
        (["B", "a", "a", "B", "a", "a", None, "c"], [2, 1, 1, 1, 2, 1, 1, math.nan]),
        (np.array([10, 9, 9, 10, 9, 9]), (True, False, False, False, True, False)),
        (np.ma.masked_equal([1, 0, 0, 1, 0, 0, -1], -1), list("yxxxyxx")),
    ],
)
def test_factors_are_sorted_and_incomplete_pairs_left_out(x, y):
    result, table = (
        fisher_test(x, y, alternative="g"),
        fisher_test([[3, 1], [1, 1]], alternative="g"),
    )
    assert (result.p_value, result.estimate) == (table.p_value, table.estimate)
    assert result.data_name == "x and y"


@pytest.mark.parametrize(
    ("name", "arguments", "options", "argument", "message"),
    [
        ("binom_test", (5,), {}, "n", "must be given"),
        ("binom_test", (11, 10), {}, "x", "at most n = 10"),
        ("binom_test", ([0, 0],), {}, "n", "no trials"),
        ("binom_test", ([1, 2, 3],), {}, "x", "one number or two"),
        ("binom_test", (2.5, 10), {}, "x", "whole number, got 2.5"),
        ("binom_test", ("5", 10), {}, "x", "must be a number"),
        ("binom_test", (5, 10, [0.1, 0.2]), {}, "p", "single number"),
        ("binom_test", (5, 10, 0.5, "two-sided"), {}, "alternative", "did you mean 'two.sided'"),
        ("binom_test", (5, 10, 0.5, None), {}, "alternative", "got None"),
        ("binom_test", (5, 10), {"conf_level": 95}, "conf_level", "write 0.95"),
        ("poisson_test", (math.inf,), {}, "x", "finite"),
        ("poisson_test", (3, 0), {}, "T", "above 0"),
        ("poisson_test", (3, [1, 2]), {}, "T", "one number"),
        ("poisson_test", (3, 1, -1), {}, "r", "negative"),
        ("fisher_test", ([[1, 2, 3], [4, 5, 6]],), {}, "x", "2×2"),
        ("fisher_test", ([[1.5, 2], [4, 5]],), {}, "x", "whole number"),
        ("fisher_test", (TEA,), {"or_": -1}, "or_", "negative"),
        ("fisher_test", (TEA,), {"conf_int": 0.9}, "conf_int", "True or False"),
        ("fisher_test", (TEA, [1, 2]), {}, "x", "flat sequence"),
        ("fisher_test", ([1, 2], [1, 2, 1]), {}, "y", "same length"),
        ("fisher_test", ([1, 2, 3], [1, 2, 1]), {}, "x", "2 levels, got 3"),
        ("fisher_test", ([1, 2], [1, "a"]), {}, "y", "no order"),
        ("umpu_binom", ([0, 11], 10, 0.5, 0.05), {}, "x", "at most n = 10, got 11 at index 1"),
        ("umpu_binom", (0, 0, 0.5, 0.05), {}, "n", "no trials"),
        ("umpu_binom", (1, 10, 0.5, 5), {}, "alpha", "from 0 to 1"),
        ("umpu_binom", (1, 10, 0.5, 0.05), {"tol": 0}, "tol", "above 0"),
        ("arpv_binom", (1, 10, 0), {}, "p", "above 0 and below 1"),
        ("arpv_binom", ([1, 2], 10, 0.5), {}, "x", "single number"),
        ("fci_binom", (1, 10, 1), {}, "alpha", "above 0 and below 1"),
        ("fci_binom", (1, 10), {"p": [0.5, 2]}, "p", "from 0 to 1"),
    ],
)
def test_bad_input_names_the_argument_of_r(name, arguments, options, argument, message):
    with pytest.raises(es.InputError, match=message) as caught:
        getattr(rcompat, name)(*arguments, **options)
    assert caught.value.argument == argument


def test_neither_these_nor_the_library_load_anything_heavy():
    code = (
        "import sys; from exactstat import *; from exactstat import rcompat as r\n"
        "r.binom_test(1, 3); r.poisson_test(1); r.fisher_test([[1, 2], [3, 4]])\n"
        "r.arpv_binom(1, 3, 0.5, plot=False); r.fci_binom(1, 3, p=[0.5], plot=False)\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"rpy2", "matplotlib", "PySide6", "scipy.stats", "scipy.optimize"} & set(loaded)
