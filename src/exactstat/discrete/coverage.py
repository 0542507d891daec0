"""Exact coverage and expected width of confidence intervals, as sums over the likely counts."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from exactstat.checks import Floats, significance
from exactstat.discrete.limits import natural_limits
from exactstat.discrete.methods import CountMethod, RandomizedMethod, checked_test
from exactstat.discrete.power import size
from exactstat.discrete.search import likely_range
from exactstat.discrete.umpu import phi
from exactstat.elementwise import evaluate, ragged_range, scalar
from exactstat.errors import InputError
from exactstat.families.beta_integral import gauss_legendre
from exactstat.families.distribution import Distribution, as_distribution
from exactstat.families.law import Law

MOST_TERMS = 5_000_000
_NEGLECTED = 1e-14
_NODES, _WEIGHTS = gauss_legendre(24)


def coverage(
    dist: Distribution,
    *,
    level: float = 0.95,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> Any:
    """The probability that the confidence interval holds `dist`'s own parameter.

    For "umpu" it is the expected membership of that parameter in the fuzzy interval.

    Wilson's interval can fall short of its level:

    >>> from exactstat import Binomial
    >>> round(coverage(Binomial(10, 0.3), method="normal"), 4)
    0.9244
    """
    test = checked_test(method, alternative)
    alpha = significance(level)
    if isinstance(test, RandomizedMethod):
        return 1 - size(dist, alpha=alpha, method=method, alternative=alternative)
    counts = _LikelyCounts(as_distribution(dist))
    low, high = counts.each(lambda law, x: _interval(dist, law, x, alpha, test, alternative))
    return counts.expectation((low <= counts.parameter) & (counts.parameter <= high))


def expected_width(
    dist: Distribution,
    *,
    level: float = 0.95,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> Any:
    """The mean width of the confidence interval for `dist`'s parameter.

    For "umpu" the width is the area under the membership function, good to about four digits.
    The mean is infinite if a count whose interval is unbounded can occur.

    >>> from exactstat import Binomial
    >>> round(expected_width(Binomial(10, 0.3), method="central"), 4)
    0.559
    """
    test = checked_test(method, alternative)
    alpha = significance(level)

    def width(law: Law, x: Floats) -> tuple[Floats]:
        if isinstance(test, RandomizedMethod):
            return (_fuzzy_area(dist, law, x, alpha, test, alternative),)
        low, high = _interval(dist, law, x, alpha, test, alternative)
        return (np.fmax(high - low, 0),)

    counts = _LikelyCounts(as_distribution(dist))
    return counts.expectation(counts.each(width)[0])


class _LikelyCounts:
    """The counts that carry each distribution's mass, laid end to end."""

    def __init__(self, dist: Distribution) -> None:
        self.dist = dist
        low, high = map(np.ravel, dist._map(lambda law: likely_range(law, _NEGLECTED)))
        # The top of the support always counts, since its interval can be unbounded.
        top = np.ravel(dist.support[1])
        extra = (high < top) & (top < np.inf)
        lengths = high - low + 1 + extra
        if lengths.sum() > MOST_TERMS:
            raise InputError(
                f"this sum has {lengths.sum():,.0f} terms, and the limit is {MOST_TERMS:,}"
            )
        self.owner, place = ragged_range(lengths)
        self.x = low[self.owner] + place
        self.x = np.where(self.x > high[self.owner], top[self.owner], self.x)
        self.fields = np.array(
            [np.broadcast_to(v, dist.shape).ravel() for v in dist._arrays.values()]
        )
        self.parameter = self.fields[-1][self.owner]

    def each(self, function: Callable[[Law, Floats], tuple[Floats, ...]]) -> list[Floats]:
        """`function(law, x)` for every count. It may not depend on the tested parameter."""
        study = np.unique(self.fields[:-1], axis=1, return_inverse=True)[1].ravel()
        keys = study[self.owner] + 1j * self.x
        _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
        return [values[inverse] for values in self._apply(function, first)]

    def expectation(self, values: Any) -> Any:
        log_mass = self._apply(Law.log_mass, slice(None))
        with np.errstate(invalid="ignore"):
            terms = np.where(values == np.inf, np.inf, np.exp(log_mass) * values)
        sums = np.bincount(self.owner, np.where(log_mass > -np.inf, terms, 0), self.fields.shape[1])
        return sums.astype(float).reshape(self.dist.shape) if self.dist.shape else float(sums[0])

    def _apply(self, function: Callable[..., Any], chosen: Any) -> Any:
        x = self.x[chosen]
        return evaluate(
            lambda k, *fields: function(self.dist._law(*fields), k),
            [x, *self.fields[:, self.owner[chosen]]],
            x.shape,
        )


def _interval(
    dist: Distribution, law: Law, x: Floats, alpha: float, method: CountMethod, alternative: str
) -> tuple[Floats, Floats]:
    first, second = map(dist._parameter, natural_limits(law, x, alpha, method, alternative))
    return np.minimum(first, second), np.maximum(first, second)


def _fuzzy_area(
    dist: Distribution, law: Law, x: Floats, alpha: float, test: RandomizedMethod, alternative: str
) -> Floats:
    limits = np.broadcast_arrays(x, *test.limits(law, x, alpha, alternative))[1:]
    core_low, core_high, low, high = map(dist._parameter, limits)
    middle = (low + high) / 2
    core_low, core_high = (np.where(np.isnan(end), middle, end) for end in (core_low, core_high))
    area = abs(core_high - core_low)
    bounded = np.isfinite(middle)
    for start, stop in ((low, core_low), (core_high, high)):
        for node, weight in zip(_NODES, _WEIGHTS, strict=True):
            at = law.at(dist._natural(np.where(bounded, start + node * (stop - start), 1.0)))
            membership = 1 - phi(x, *test.ends(at, scalar(alpha), alternative))
            area = area + weight * abs(stop - start) * membership
    return np.where(bounded, area, np.inf)
