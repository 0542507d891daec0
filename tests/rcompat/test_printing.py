import dataclasses
import math
from pathlib import Path

import pytest

from exactstat.rcompat import (
    binom_test,
    fci_binom,
    fisher_test,
    mantelhaen_test,
    mcnemar_test,
    poisson_test,
)
from exactstat.rcompat.number_format import format_pvalue, format_vector


def test_prints_what_r_printed(capsys):
    """The file is the output of the same calls in R 4.2.2."""
    print(binom_test(5, 10, 0.2))
    print(binom_test([682, 243], p=3 / 4, alternative="l", conf_level=0.975))
    print(binom_test(0, 1_000_000, 0.5))
    print(poisson_test(10, 24.35))
    print(poisson_test([11, 23], [800, 3011], alternative="g"))
    print(fisher_test([[5, 0], [0, 5]], conf_int=False, or_=2))
    print(fisher_test([[5, 0], [5, 0]], alternative="less"))
    print(mantelhaen_test([[[3, 6], [3, 0]], [[0, 2], [6, 4]]]))
    print(mantelhaen_test([[[3, 6], [0, 0]], [[0, 2], [6, 4]]], exact=True, alternative="l"))
    print(mcnemar_test([[794, 150], [86, 570]]))
    print(mcnemar_test([[5, 0], [0, 5]]))
    assert capsys.readouterr().out == Path(__file__).with_name("printed_by_r.txt").read_text()


@pytest.mark.parametrize(
    ("values", "digits", "texts"),
    [
        ([0, 0.30849711], 7, ["0.0000000", "0.3084971"]),
        ([0.21173291, 621.93375], 7, ["  0.2117329", "621.9337500"]),
        ([0.3135693, math.inf], 7, ["0.3135693", "      Inf"]),
        ([1e-5, 1], 7, ["1e-05", "1e+00"]),
        ([10_000], 5, ["10000"]),
        ([100_000], 5, ["1e+05"]),
        ([123_456], 5, ["123456"]),
        ([0.407, 999.999], 4, ["   0.407", " 999.999"]),
        ([math.nan], 7, ["NaN"]),
        ([-0.0], 7, ["0"]),
    ],
)
def test_numbers_share_a_layout(values, digits, texts):
    assert format_vector(values, digits) == texts


@pytest.mark.parametrize(
    ("p", "text"),
    [
        (1, "= 1"),
        (1e-4, "= 1e-04"),
        (1.2e-4, "= 0.00012"),
        (2.3e-16, "= 2.3e-16"),
        (0, "< 2.2e-16"),
    ],
)
def test_pvalues(p, text):
    assert format_pvalue(p) == text


def test_data_line_can_be_renamed():
    result = dataclasses.replace(fisher_test([[3, 1], [1, 3]]), data_name="TeaTasting")
    assert str(result).splitlines()[3] == "data:  TeaTasting"


@pytest.mark.parametrize(
    ("x", "support"), [(0, "support is [0, 0.3033587)"), (10, "support is (0.6966413, 1]")]
)
def test_fuzzy_interval_is_closed_only_at_the_end_where_the_data_are(x, support):
    assert str(fci_binom(x, 10, plot=False)).splitlines()[1:] == ["core is empty", support]
