import numpy as np
import pytest

from exactstat.rcompat import arpv_binom, fci_binom, umpu_binom


@pytest.fixture
def panels():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    yield lambda: pyplot.figure("ump").axes
    pyplot.close("ump")


def test_phi_takes_a_vector_for_any_of_x_p_and_alpha():
    assert umpu_binom(0, 4, 1 / 3, 0.1) == pytest.approx(29 / 96)
    assert umpu_binom(range(5), 4, 1 / 3, 0.1) == pytest.approx([29 / 96, 0, 0, 17 / 60, 1])
    assert umpu_binom(0, 4, [0, 1 / 3, 1], 0.1) == pytest.approx([0.1, 29 / 96, 1])
    assert umpu_binom(0, 4, 1 / 3, [0, 0.1, 1]) == pytest.approx([0, 29 / 96, 1])


@pytest.mark.parametrize(("x", "n", "p"), [(5, 10, 0.2), (3, 10, 0.4), (5, 10, 0.5), (0, 30, 0.1)])
def test_knots_trace_phi_as_a_function_of_alpha(x, n, p):
    result, alpha = arpv_binom(x, n, p, plot=False), np.linspace(0, 1, 201)
    assert np.interp(alpha, result.alpha, result.phi) == pytest.approx(umpu_binom(x, n, p, alpha))


def test_a_fuzzy_pvalue_too_small_for_a_float_is_a_step_at_zero(panels):
    result = arpv_binom(5000, 5000, 0.01, df=False)
    assert (result.alpha.tolist(), result.phi.tolist()) == ([0, 0], [0, 1])


def test_limits_do_not_depend_on_the_grid():
    result = fci_binom(4, 10, p=[0.05, 0.15, 0.4], plot=False)
    assert result.core == pytest.approx((0.1687505, 0.6604525), abs=1e-7)
    assert result.support == pytest.approx((0.0977468, 0.7486324), abs=1e-7)
    assert result.membership == pytest.approx([0, 1 - umpu_binom(4, 10, 0.15, 0.05), 1])


def test_cdf_is_drawn_by_default_and_density_on_request(panels):
    result = arpv_binom(5, 10, 0.2)
    assert np.array_equal(panels()[0].lines[0].get_xydata(), np.c_[result.alpha, result.phi])
    arpv_binom(5, 10, 0.2, df=False, verticals=False)
    ((steps,),) = (axes.collections for axes in panels())
    area = sum((right - left) * y for (left, y), (right, _) in steps.get_segments())
    assert area == pytest.approx(1)


def test_each_edge_of_a_fuzzy_interval_has_a_panel_unless_they_meet(panels):
    result = fci_binom(4, 10, flat=0)
    edges = (result.support.low, result.core.low), (result.core.high, result.support.high)
    assert tuple(axes.get_xlim() for axes in panels()) == edges
    assert np.array_equal(panels()[0].lines[0].get_xydata(), np.c_[result.p, result.membership])
    result = fci_binom(0, 10)
    assert [axes.get_xlim() for axes in panels()] == [(0, 1.25 * result.support.high)]
