"""Sterne's and Blaker's sets against their p-values at every jump, where narrow pieces hide."""

from functools import partial

import numpy as np
import pytest

import exactstat as es

STUDIES = {
    "proportion": [partial(es.binom_test, x, 31) for x in range(16)],
    "rate": [partial(es.poisson_test, x) for x in range(14)],
    "table": [partial(es.fisher_test, [[a, 19 - a], [14 - a, 9 + a]]) for a in range(15)],
}


def jumps(test, to_theta):
    """The η at which each other count ties with x, by bisection on the definition."""
    least, most = test.distribution.support
    others = np.setdiff1d(np.arange(least, min(most, 5 * test.x + 20) + 1), test.x)
    low, high = np.full(others.size, -15.0), np.full(others.size, 15.0)
    for _ in range(36):
        middle = (low + high) / 2
        dist = test.distribution_at(to_theta(middle))
        pair = np.minimum(others, test.x), np.maximum(others, test.x)
        if test.method == "sterne":
            past = dist.logpmf(pair[0]) < dist.logpmf(pair[1])
        else:
            past = dist.cdf(pair[0]) < dist.sf(pair[1] - 1)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return np.sort(low)


def check(study, method, levels):
    """Returns how many of the sets had a gap."""
    test = study(method=method)
    to_theta = (lambda eta: 1 / (1 + np.exp(-eta))) if study.func is es.binom_test else np.exp
    ends = jumps(test, to_theta)
    within = ends[:-1, None] + np.diff(ends)[:, None] * np.linspace(0.01, 0.99, 25)
    theta = to_theta(np.concatenate([ends - 3e-7, ends + 3e-7, within.ravel()]))
    pvalues, gapped = test.pvalue_function(theta), 0
    # Just under a p-value at a jump, the set is most likely to end in a separate piece.
    near_jumps = pvalues[: 2 * ends.size]
    for alpha in np.unique(near_jumps[(near_jumps > 0.005) & (near_jumps < 0.7)])[::levels]:
        alpha = round(alpha * 0.9999, 10)
        pieces = test.confidence_set(round(1 - alpha, 10))
        inside = sum((low <= theta) & (theta <= high) for low, high in pieces) > 0
        assert list(inside) == list(pvalues > alpha), (study, alpha)
        gapped += len(pieces) > 1
    return gapped


@pytest.mark.parametrize("method", ["sterne", "blaker"])
@pytest.mark.parametrize("design", STUDIES)
def test_sets_match_the_pvalue_around_every_jump(design, method):
    assert sum(check(study, method, levels=5) for study in STUDIES[design]) > 0
