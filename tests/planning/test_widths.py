import numpy as np
import pytest

import exactstat as es
from tests.oracles import METHODS
from tests.planning.test_planning import first_and_stable


@pytest.mark.parametrize("method", METHODS)
def test_the_trials_for_a_width_equal_those_of_a_scan_over_every_interval(method):
    sizes = np.arange(1, 95)
    n, x = np.array([(n, x) for n in sizes for x in range(n + 1)]).T
    low, high = es.binom_test(x, n, 0.5, method=method).confidence_interval(0.9)
    for p, width in (0.5, 0.25), (0.1, 0.13), (0, 0.05), (0.9, 0.7):
        widths = np.bincount(n, (high - low) * es.Binomial(n, p).pmf(x))[1:]
        plan = es.size_for_width(p, width, level=0.9, method=method)
        assert (plan.first, plan.stable) == first_and_stable(sizes, -widths, -width)
        assert plan.widths == pytest.approx(widths[plan.sizes.astype(int) - 1], abs=1e-12)


@pytest.mark.parametrize("rate", [0, 0.2, 2])
def test_the_exposure_for_a_width_equals_that_of_a_scan_over_every_interval(rate):
    exposures, x = np.arange(1, 200) / 2, np.arange(400)[:, None]
    low, high = es.poisson_test(x).confidence_interval()
    widths = ((high - low) * es.Poisson(rate * exposures).pmf(x)).sum(axis=0) / exposures
    plan = es.exposure_for_width(rate, 0.7, step=0.5)
    assert (plan.first, plan.stable) == first_and_stable(exposures, -widths, -0.7)


def test_the_search_outlasts_the_ripples_of_a_proportion_of_one_half():
    n = np.arange(3020, 3070)
    widths = es.expected_width(es.Binomial(n, 0.5))
    plan = es.size_for_width(0.5, 0.035624)
    assert (plan.first, plan.stable) == first_and_stable(n, -widths, -0.035624)
    assert plan.stable - plan.first > 20


def test_the_fuzzy_interval_is_planned_by_its_area():
    plan = es.size_for_width(0.3, 0.5, method="umpu")
    before, at = es.expected_width(es.Binomial([plan.first - 1, plan.first], 0.3), method="umpu")
    assert at <= 0.5 < before


def test_a_level_within_rounding_of_zero_needs_one_trial():
    assert es.size_for_width(0.3, 0.9, level=1e-20).first == 1
