"""What every family must do. A new family joins by adding itself to `tests.oracles`."""

import dataclasses
import pickle

import mpmath
import numpy as np
import pytest
from hypothesis import given

import exactstat as es
from exactstat.discrete.umpu.moments import log_moment
from exactstat.families.law import DOWN, UP
from tests.oracles import distributions, masses


@given(distributions)
def test_mass_tails_and_moments_match_the_definition(dist):
    f = masses(dist)
    points = list(f)[:60]
    mean = sum(k * mass for k, mass in f.items())
    close = {"rel": 1e-11, "abs": 1e-38}
    assert dist.pmf(points) == pytest.approx([float(f[k]) for k in points], **close)
    below = np.cumsum([f[k] for k in points])
    assert dist.cdf(points) == pytest.approx([float(each) for each in below], **close)
    assert dist.sf(points) == pytest.approx([float(1 - each) for each in below], **close)
    assert dist.mean == pytest.approx(float(mean), **close)
    variance = sum((k - mean) ** 2 * mass for k, mass in f.items())
    assert dist.variance == pytest.approx(float(variance), **close)
    assert f[dist._map(lambda law: law.mode)] == max(f.values())


@given(distributions)
def test_tail_moments_match_the_definition(dist):
    f = masses(dist)
    mean = sum(k * mass for k, mass in f.items())
    for k in list(f)[:40:3]:
        if abs(k - mean) > 1e-9:
            side = 1 if k > mean else -1
            expected = sum(abs(y - mean) * mass for y, mass in f.items() if side * (y - k) >= 0)
            found = dist._map(log_moment, k=k, side=UP if side > 0 else DOWN)
            assert np.exp(found) == pytest.approx(float(expected), rel=1e-11, abs=1e-38)


@given(distributions)
def test_the_natural_parameter_gives_the_same_law(dist):
    parameter = np.float64(list(vars(dist).values())[-1])
    natural = dist._natural(parameter)
    assert dist._parameter(natural) == pytest.approx(parameter, rel=1e-13)
    assert dist._map(lambda law: law.at(natural).mean) == pytest.approx(dist.mean, rel=1e-12)


@given(distributions)
def test_there_is_no_mass_outside_the_support(dist):
    low, high = dist.support
    assert (dist.pmf(low - 1), dist.cdf(low - 1), dist.sf(low - 1)) == (0, 0, 1)
    if high < np.inf:
        assert (dist.pmf(high + 1), dist.cdf(high), dist.sf(high)) == (0, 1, 0)


@given(distributions)
def test_a_distribution_is_a_frozen_value(dist):
    assert eval(repr(dist), vars(es)) == dist == pickle.loads(pickle.dumps(dist))
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(dist, next(iter(vars(dist))), 3)


def log_weight(dist, k):
    """The log of the mass at real k, up to a constant, in mpmath."""
    values = [mpmath.mpf(value) for value in vars(dist).values()]
    log, gamma = mpmath.log, mpmath.loggamma
    if isinstance(dist, es.Poisson):
        return k * log(values[0]) - gamma(k + 1)
    if isinstance(dist, es.Binomial):
        n, p = values
        return k * log(p / (1 - p)) - gamma(k + 1) - gamma(n - k + 1)
    if isinstance(dist, es.NegativeBinomial):
        r, p = values
        return k * log(1 - p) + gamma(k + r) - gamma(k + 1)
    white, black, draws, odds = values
    cells = k, white - k, draws - k, black - draws + k
    return k * log(odds) - sum(gamma(cell + 1) for cell in cells)


def smooth_tail(dist, k, side, reach):
    """The log of a long tail's unnormalized mass, by the midpoint Euler-Maclaurin formula."""
    edge = mpmath.mpf(k) - side / 2
    base = log_weight(dist, edge)

    def weight(t):
        return mpmath.exp(log_weight(dist, edge + side * t) - base)

    cuts = [reach * share for share in (0, 0.1, 0.3, 1)]
    area = mpmath.quad(weight, cuts, method="gauss-legendre", maxdegree=3)
    return base + mpmath.log(area + (weight(0.5) - weight(-0.5)) / 24)


@pytest.mark.parametrize(
    "dist",
    [
        es.Binomial(1e9, 0.25),
        es.Binomial(1e15, 0.5),
        es.Poisson(3e8),
        es.Poisson(1e15),
        es.NegativeBinomial(1e12, 0.5),
        es.Hypergeometric(1e9, 3e9, 2e9, 2.0),
        es.Hypergeometric(1e15, 1e15, 1e15),
    ],
    ids=repr,
)
def test_tails_are_right_at_huge_sizes(dist):
    sd, centre = dist.variance**0.5, round(dist.mean)
    with mpmath.workdps(35):
        halves = smooth_tail(dist, centre, -1, 9 * sd), smooth_tail(dist, centre + 1, 1, 9 * sd)
        total = halves[0] + mpmath.log1p(mpmath.exp(halves[1] - halves[0]))
        for z in (-50, -6, 0.5, 6):
            k, side = round(centre + z * sd), 1 if z > 0 else -1
            expected = smooth_tail(dist, k, side, sd * min(9, 40 / abs(z))) - total
            found = es.pvalue(dist, k, alternative="greater" if z > 0 else "less", log=True)
            assert found == pytest.approx(float(expected), rel=0, abs=1e-9)


@pytest.mark.parametrize("size", [300, 2_000, 6_000, 40_000])
def test_hypergeometric_sums_are_right_where_they_turn_into_integrals(size):
    dist = es.Hypergeometric(size, 2 * size, size, 1.5)
    k = np.arange(size + 1)
    log_mass = dist.logpmf(k)
    assert np.exp(log_mass).sum() == pytest.approx(1, rel=1e-12)
    assert np.exp(log_mass) @ k == pytest.approx(dist.mean, rel=1e-12)
    below = es.pvalue(dist, k, alternative="less", log=True)
    assert below == pytest.approx(np.logaddexp.accumulate(log_mass), rel=1e-12, abs=1e-11)
