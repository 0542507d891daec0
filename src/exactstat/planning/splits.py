"""The power of pairs and of two rates, whose tests ask how a total is split in two.

Given the total, the first count is binomial, whatever the size of the study. So the power at each
total is computed once, and a study's power is its mean over the totals.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import (
    Floats,
    as_finite,
    as_nonnegative,
    as_positive,
    as_probabilities,
    as_sizes,
    common_shape,
    require,
)
from exactstat.discrete.methods import AnyTest, checked_test
from exactstat.discrete.power import ends_of_test
from exactstat.discrete.umpu import rejected_mass
from exactstat.elementwise import evaluate
from exactstat.families.binomial import Binomial, OddsBinomial
from exactstat.families.law import Law
from exactstat.families.poisson import Poisson
from exactstat.intake.call import accepts
from exactstat.planning.totals import likely_totals, listed
from exactstat.text import Field, Message

_TOO_DISCORDANT = Message("plus {other} must be at most 1", other=Field("p01"))
_TOO_UNEQUAL = Message("must be within 1e150 times {other}", other=Field("exposure1"))


@accepts()
def paired_power(
    n: ArrayLike,
    p10: ArrayLike,
    p01: ArrayLike,
    *,
    alpha: ArrayLike = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> Any:
    """The probability that `mcnemar_test` rejects an odds ratio of 1 with n pairs.

    p10 is the probability that only the first member of a pair has the event (cell b), and p01
    that only the second has it (cell c). "greater" means p10 > p01.

    >>> round(paired_power(50, 0.3, 0.1), 4)
    0.5467
    """
    test = checked_test(method, alternative)
    n, alpha = as_sizes(n, "n"), as_probabilities(alpha, "alpha")
    p10, p01 = as_probabilities(p10, "p10"), as_probabilities(p01, "p01")
    common_shape(n=n, p10=p10, p01=p01, alpha=alpha)
    require(p10 + p01 <= 1, p10 + p01, "p10", _TOO_DISCORDANT)
    return _mean_power(Binomial._law, (n, p10 + p01), (1.0, p10, p01, alpha), test, alternative)


@accepts()
def two_rate_power(
    exposure1: ArrayLike,
    exposure2: ArrayLike,
    rate1: ArrayLike,
    rate2: ArrayLike,
    *,
    alpha: ArrayLike = 0.05,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> Any:
    """The probability that `rate_ratio_test` rejects equal rates; "greater" means rate1 > rate2.

    >>> round(two_rate_power(10, 20, 2, 1), 4)
    0.565
    """
    first, second = as_positive(exposure1, "exposure1"), as_positive(exposure2, "exposure2")
    rate1 = as_nonnegative(as_finite(rate1, "rate1"), "rate1")
    rate2 = as_nonnegative(as_finite(rate2, "rate2"), "rate2")
    alpha = as_probabilities(alpha, "alpha")
    common_shape(exposure1=first, exposure2=second, rate1=rate1, rate2=rate2, alpha=alpha)
    with np.errstate(over="ignore"):
        ratio = second / first
        require((ratio > 1e-150) & (ratio < 1e150), second, "exposure2", _TOO_UNEQUAL)
        events = first * rate1 + second * rate2
    require(events <= 1e15, first, "exposure1", "must give at most 1e15 expected events")
    return power_of_rates(first, ratio, rate1, rate2, alpha, method, alternative)


def power_of_rates(
    exposure: Any, ratio: Any, rate1: Any, rate2: Any, alpha: Any, method: str, alternative: str
) -> Any:
    """`two_rate_power`, unchecked, where group 2 has `ratio` times group 1's exposure."""
    test, second = checked_test(method, alternative), ratio * rate2
    split = (1 / ratio, rate1, second, alpha)
    return _mean_power(Poisson._law, (exposure * (rate1 + second),), split, test, alternative)


def _mean_power(
    law: Callable[..., Law],
    parameters: tuple[Any, ...],
    split: tuple[Any, ...],
    test: AnyTest,
    alternative: str,
) -> Any:
    """Totals follow `law(*parameters)`; `split` is the rest of `_power_with_total`'s arguments."""
    arrays = np.broadcast_arrays(*parameters, *split)
    flat = np.array([each.ravel() for each in arrays])
    splits, kinds = np.unique(flat[len(parameters) :], axis=1, return_inverse=True)
    powers = np.empty(flat.shape[1])
    for kind, each in enumerate(splits.T):
        chosen = kinds.ravel() == kind
        studies = flat[: len(parameters), chosen]
        with np.errstate(all="ignore"):
            of_totals = law(*studies)
            low, lengths = likely_totals(of_totals.mean, of_totals.variance, of_totals.high)
        owner, totals = listed(low, lengths)
        distinct = np.unique(totals)
        given = evaluate(
            partial(_power_with_total, test, alternative), [distinct, *each], distinct.shape
        )
        logs = evaluate(
            lambda k, *p: law(*p).log_mass(k), [totals, *studies[:, owner]], owner.shape
        )
        places = totals + (distinct.searchsorted(low) - low)[owner]
        powers[chosen] = np.bincount(owner, np.exp(logs) * given[places.astype(np.intp)])
    powers = np.minimum(powers, 1.0)
    return powers.reshape(arrays[0].shape) if arrays[0].shape else float(powers[0])


def _power_with_total(
    test: AnyTest,
    alternative: str,
    total: Floats,
    null_odds: Floats,
    first: Floats,
    second: Floats,
    alpha: Floats,
) -> Floats:
    """The true odds are `first` to `second`. If both are 0, so is the total, and any odds do."""
    ends = ends_of_test(OddsBinomial._law(total, null_odds), alpha, test, alternative)
    return rejected_mass(OddsBinomial._law(total, first / second if first else first), *ends)
