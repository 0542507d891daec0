"""The power of a study that compares two proportions with a conditional test."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_probabilities, as_sizes, common_shape
from exactstat.discrete.methods import AnyTest, checked_test
from exactstat.discrete.power import ends_of_test
from exactstat.discrete.umpu import rejected_mass
from exactstat.elementwise import evaluate, scalar, where
from exactstat.families.binomial import Binomial
from exactstat.families.hypergeometric import Hypergeometric
from exactstat.intake.call import accepts
from exactstat.planning.totals import likely_totals, listed


@accepts()
def two_group_power(
    n1: ArrayLike,
    n2: ArrayLike,
    p1: ArrayLike,
    p2: ArrayLike,
    *,
    alpha: ArrayLike = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> Any:
    """The probability that `fisher_test` rejects equal proportions, summed over the tables.

    The groups have sizes n1 and n2 and true proportions p1 and p2; "greater" means p1 > p2.
    `method` "umpu" is the randomized version of the test (Tocher's).

    Twenty a group tell 70% from 30% about six times in ten:

    >>> round(two_group_power(20, 20, 0.7, 0.3), 4)
    0.5994
    """
    test = checked_test(method, alternative)
    named = {
        "n1": as_sizes(n1, "n1"),
        "n2": as_sizes(n2, "n2"),
        "p1": as_probabilities(p1, "p1"),
        "p2": as_probabilities(p2, "p2"),
        "alpha": as_probabilities(alpha, "alpha"),
    }
    shape = common_shape(**named)
    studies = [np.broadcast_to(values, shape).ravel() for values in named.values()]
    owner, totals = listed(*_likely_successes(*studies[:4]))
    terms = evaluate(
        lambda *arrays: _power_with_total(test, alternative, *arrays),
        [totals, *(values[owner] for values in studies)],
        owner.shape,
    )
    sums = np.minimum(np.bincount(owner, terms, studies[0].size), 1.0)
    return sums.reshape(shape) if shape else float(sums[0])


def _likely_successes(n1: Floats, n2: Floats, p1: Floats, p2: Floats) -> tuple[Floats, Floats]:
    return likely_totals(n1 * p1 + n2 * p2, n1 * p1 * (1 - p1) + n2 * p2 * (1 - p2), n1 + n2)


def _power_with_total(
    test: AnyTest,
    alternative: str,
    total: Floats,
    n1: Floats,
    n2: Floats,
    p1: Floats,
    p2: Floats,
    alpha: Floats,
) -> Floats:
    """P(the successes total this and the test rejects)."""
    null = Hypergeometric._law(n1, n2, total, scalar(1))
    odds = where(p1 == p2, 1.0, p1 * (1 - p2) / (p2 * (1 - p1)))
    true = Hypergeometric._law(n1, n2, total, odds)
    x = true.mode
    joint = Binomial._law(n1, p1).log_mass(x) + Binomial._law(n2, p2).log_mass(total - x)
    ends = ends_of_test(null, alpha, test, alternative)
    return np.exp(joint - true.log_mass(x)) * rejected_mass(true, *ends)
