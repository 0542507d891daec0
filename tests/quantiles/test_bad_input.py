import math

import pytest

from exactstat import quantiles as qs
from exactstat.errors import InputError
from tests.quantiles.cases import ALPHA

DATA = [1, 2, 3]


@pytest.mark.parametrize(
    ("argument", "call"),
    [
        ("data", lambda: qs.quantile_interval([])),
        ("data", lambda: qs.quantile_interval(3)),
        ("data", lambda: qs.quantile_interval([1, math.nan])),
        ("data", lambda: qs.quantile_interval([[1, 2], [3, 4]])),
        ("data", lambda: qs.fit(["1", "2"], "gamma")),
        ("data", lambda: qs.bin_sample(ALPHA)),
        ("q", lambda: qs.quantile_interval(DATA, 0)),
        ("q", lambda: qs.quantile_test(DATA, 1, 50)),
        ("q", lambda: qs.prepare(DATA).quantile(1.5)),
        ("q", lambda: qs.fit(DATA, "gamma").quantile(-1)),
        ("q", lambda: qs.quantile_test(DATA, 1, 5e-324)),
        ("level", lambda: qs.quantile_interval(DATA, level=95)),
        ("level", lambda: qs.quantile_interval(DATA, level=1e-20)),
        ("method", lambda: qs.quantile_interval(DATA, method="bin-edges")),
        ("method", lambda: qs.quantile_interval(ALPHA, method="interpolated")),
        ("method", lambda: qs.quantile_interval(DATA, method=["binomial"])),
        ("method", lambda: qs.quantile_test(DATA, 1, method="interpolated")),
        ("method", lambda: qs.sign_test(DATA, method="binomial")),
        ("alternative", lambda: qs.quantile_interval(DATA, alternative="two.sided")),
        ("value", lambda: qs.quantile_test(DATA, math.nan)),
        ("x", lambda: qs.sign_test(ALPHA)),
        ("x", lambda: qs.sign_test([])),
        ("x", lambda: qs.sign_test(qs.prepare(DATA), DATA)),
        ("y", lambda: qs.sign_test(DATA, [1, 2])),
        ("y", lambda: qs.sign_test([1e308], [-1e308])),
        ("median", lambda: qs.sign_test(DATA, median=[1, 2])),
        ("y", lambda: qs.sign_test([math.inf], [math.inf])),
        ("y", lambda: qs.quantile_difference_test(DATA, [])),
        ("y", lambda: qs.quantile_ratio_test(DATA, [0, 1])),
        ("x", lambda: qs.quantile_ratio_test(qs.Histogram([-1, 1], [5]), DATA)),
        ("ratio", lambda: qs.quantile_ratio_test(DATA, DATA, ratio=-1)),
        ("difference", lambda: qs.quantile_difference_test(DATA, DATA, difference=math.inf)),
        ("method", lambda: qs.quantile_difference_test(DATA, DATA, method="bin-adjusted")),
        ("method", lambda: qs.quantile_difference_test(ALPHA, DATA, method="bootstrap")),
        ("method", lambda: qs.quantile_test(DATA, 1, method="bin-adjusted")),
        ("data", lambda: qs.fuzzy_quantile_interval(ALPHA)),
        ("data", lambda: qs.bin_sample(qs.Censored([-math.inf, 1], [math.inf, 1]))),
        ("q", lambda: qs.quantile_interval(DATA, [])),
        ("q", lambda: qs.quantile_interval(DATA, [0.5, 1])),
        ("q", lambda: qs.fuzzy_quantile_interval(DATA, [0.25, 0.5])),
        ("high", lambda: qs.Censored([1, 2], [1, 1])),
        ("high", lambda: qs.Censored([1, 2], [1])),
        ("low", lambda: qs.Censored([math.nan], [1])),
        ("family", lambda: qs.fit(DATA, "normal")),
        ("likelihood", lambda: qs.rank_fits(ALPHA, likelihood="mid")),
        ("width", lambda: qs.bin_sample(DATA, 0)),
        ("width", lambda: qs.bin_sample(DATA, 1e-300)),
        ("width", lambda: qs.bin_sample([1e18], 1e-3)),
        ("start", lambda: qs.bin_sample(DATA, 1, start=2)),
        ("start", lambda: qs.bin_sample(DATA, start=-1e300)),
        ("bins", lambda: qs.prepare(DATA).histogram(0)),
        ("n", lambda: qs.quantile_test_size(0)),
        ("alpha", lambda: qs.quantile_test_size(10, 5)),
        ("n", lambda: qs.even_median_densities(5, 0.5)),
        ("population", lambda: qs.simulate_quantile_size("cauchy", 10, 1)),
        ("n", lambda: qs.simulate_quantile_size("gamma", 2.5, 1)),
        ("bin_width", lambda: qs.simulate_quantile_size("gamma", 10, 0)),
        ("replicates", lambda: qs.simulate_quantile_size("gamma", 10, 1, replicates=10**9)),
        ("seed", lambda: qs.simulate_quantile_size("gamma", 10, 1, seed=-1)),
        ("workers", lambda: qs.simulate_quantile_size("gamma", 10, 1, workers=0)),
        ("edges", lambda: qs.Histogram([0, 2, 1], [1, 1])),
        ("edges", lambda: qs.Histogram([0, 1], [1, 1])),
        ("counts", lambda: qs.Histogram([0, 1], [0])),
        ("counts", lambda: qs.Frequencies([0, 1], [1.5, 1])),
    ],
)
def test_the_error_names_the_argument(argument, call):
    with pytest.raises(InputError, match=argument) as caught:
        call()
    assert caught.value.argument == argument
