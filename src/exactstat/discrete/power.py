"""Exact power and size."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_probabilities, common_shape
from exactstat.discrete.methods import AnyTest, RandomizedMethod, checked_test
from exactstat.discrete.regions import critical_values
from exactstat.discrete.umpu import Ends, rejected_mass
from exactstat.errors import InputError
from exactstat.families.distribution import Distribution, as_distribution
from exactstat.families.law import Law
from exactstat.intake.call import accepts
from exactstat.text import Field


@accepts()
def power(
    null_dist: Distribution,
    true_dist: Distribution,
    *,
    alpha: ArrayLike = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> Any:
    """The probability that the test of `null_dist` rejects when counts follow `true_dist`.

    `method` is "umpu" or any p-value method. The distributions differ in the tested parameter only.

    Ten trials tell p = 0.5 from p = 0.2 about half the time:

    >>> from exactstat import Binomial
    >>> round(power(Binomial(10, 0.2), Binomial(10, 0.5), method="umpu"), 4)
    0.4906
    """
    test = checked_test(method, alternative)
    alpha = as_probabilities(alpha, "alpha")
    as_distribution(null_dist, "null_dist")
    as_distribution(true_dist, "true_dist")
    common_shape(null_dist=null_dist, true_dist=true_dist, alpha=alpha)
    _check_same_study(null_dist, true_dist)
    ends = null_dist._map(lambda law, a: ends_of_test(law, a, test, alternative), alpha=alpha)
    names = ("lower", "upper", "gamma_lower", "gamma_upper")
    return true_dist._map(rejected_mass, **dict(zip(names, ends, strict=True)))


@accepts()
def size(
    dist: Distribution,
    *,
    alpha: ArrayLike = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> Any:
    """The probability that the test of `dist` rejects when `dist` is true.

    The equal-tailed test can use little of its 5%:

    >>> from exactstat import Binomial
    >>> round(size(Binomial(10, 0.2), method="central"), 4)
    0.0064
    """
    as_distribution(dist)
    return power(dist, dist, alpha=alpha, method=method, alternative=alternative)


def ends_of_test(law: Law, alpha: Floats, test: AnyTest, alternative: str) -> Ends:
    """Any test in the form of a randomized one."""
    if isinstance(test, RandomizedMethod):
        return test.ends(law, alpha, alternative)
    lower, upper = critical_values(law, alpha, test, alternative)
    return lower, upper, np.ones_like(alpha), np.ones_like(alpha)


def _check_same_study(null_dist: Distribution, true_dist: Distribution) -> None:
    if type(null_dist) is not type(true_dist):
        raise InputError.about(
            "true_dist",
            "{name} must be a {family} like {other}, got a {got}",
            family=type(null_dist).__name__,
            other=Field("null_dist"),
            got=type(true_dist).__name__,
        )
    for name in list(null_dist._fields)[:-1]:
        if np.any(getattr(null_dist, name) != getattr(true_dist, name)):
            template = "{null} and {true} must have the same {name}"
            raise InputError.about(name, template, null=Field("null_dist"), true=Field("true_dist"))
