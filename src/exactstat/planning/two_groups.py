"""The power of a study that compares two proportions with a conditional test."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_counts, as_probabilities, common_shape, require
from exactstat.discrete.methods import AnyTest, checked_test
from exactstat.discrete.power import ends_of_test
from exactstat.discrete.umpu import rejected_mass
from exactstat.elementwise import at_least, at_most, evaluate, ragged_range, scalar, where
from exactstat.errors import InputError
from exactstat.families.binomial import Binomial
from exactstat.families.hypergeometric import Hypergeometric

MOST_TOTALS = 5_000_000
# Totals that together have a probability below exp(-_NEGLECTED) are left out.
_NEGLECTED = 30.0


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
        "n1": as_counts(n1, "n1"),
        "n2": as_counts(n2, "n2"),
        "p1": as_probabilities(p1, "p1"),
        "p2": as_probabilities(p2, "p2"),
        "alpha": as_probabilities(alpha, "alpha"),
    }
    for name in ("n1", "n2"):
        require(named[name] > 0, named[name], name, "must be at least 1")
    shape = common_shape(**named)
    studies = [np.broadcast_to(values, shape).ravel() for values in named.values()]
    low, lengths = _likely_totals(*studies[:4])
    if lengths.sum() > MOST_TOTALS:
        raise InputError(
            f"this sum runs over {lengths.sum():,.0f} totals, and the limit is {MOST_TOTALS:,}"
        )
    owner, place = ragged_range(lengths)
    terms = evaluate(
        lambda *arrays: _power_with_total(test, alternative, *arrays),
        [low[owner] + place, *(values[owner] for values in studies)],
        owner.shape,
    )
    sums = np.minimum(np.bincount(owner, terms, lengths.size), 1.0)
    return sums.reshape(shape) if shape else float(sums[0])


def _likely_totals(n1: Floats, n2: Floats, p1: Floats, p2: Floats) -> tuple[Floats, Floats]:
    """The least likely total of successes and how many there are, by Bernstein's inequality."""
    mean = n1 * p1 + n2 * p2
    variance = n1 * p1 * (1 - p1) + n2 * p2 * (1 - p2)
    reach = _NEGLECTED / 3 + np.sqrt(_NEGLECTED**2 / 9 + 2 * _NEGLECTED * variance)
    low = at_least(np.ceil(mean - reach), 0.0)
    return low, at_most(np.floor(mean + reach), n1 + n2) - low + 1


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
