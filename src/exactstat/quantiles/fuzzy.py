"""The confidence interval of the UMPU test of a quantile (Geyer and Meeden, 2005)."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import ALTERNATIVES, one_of
from exactstat.counts.result import EMPTY_CORE_NOTE, FuzzyInterval
from exactstat.discrete.umpu import UmpuTest, umpu
from exactstat.elementwise import plain
from exactstat.errors import InputError
from exactstat.families.binomial import Binomial
from exactstat.families.law import DOWN, UP
from exactstat.intake.call import accepts
from exactstat.interval import Interval
from exactstat.quantiles.intake import samples
from exactstat.quantiles.prepared import AnyData, prepare
from exactstat.quantiles.ranks import COUNT_ALTERNATIVE, as_alpha, as_quantile
from exactstat.quantiles.samples import Sample
from exactstat.quantiles.ties import as_given

_ROUNDING = 1e-12  # of a probability of rejecting


@accepts(samples("data"))
def fuzzy_quantile_interval(
    data: AnyData,
    q: float = 0.5,
    *,
    level: float = 0.95,
    alternative: str = "two-sided",
    nan_policy: str = "raise",
    unit: str | None = None,
) -> FuzzyInterval:
    """The interval that covers the q-quantile of a continuous population with exactly `level`.

    A value's membership is the probability that the UMPU test does not reject it. Where ties or
    censoring leave the count below it in doubt, it has the greatest membership of those counts.

    >>> scores = [189, 233, 195, 160, 212, 176, 231, 185, 199, 213, 202, 193, 174, 166, 248]
    >>> fuzzy = fuzzy_quantile_interval(scores)
    >>> tuple(fuzzy.core), tuple(fuzzy.support), round(fuzzy.membership(180), 4)
    ((185.0, 212.0), (176.0, 213.0), 0.8218)
    """
    q, alpha = as_quantile(q), as_alpha(level)
    counted = COUNT_ALTERNATIVE[one_of(alternative, "alternative", ALTERNATIVES)]
    sample = prepare(data)
    if not isinstance(sample, Sample):
        raise InputError.about(
            "data", "{name} must be a sample: a histogram does not give the ranked values"
        )
    test = umpu(Binomial(sample.n, q), alpha, alternative=counted)

    def where_rejected_below(chance: float) -> Interval | None:
        fewest = test.lower + (test.gamma_lower >= chance)
        most = test.upper - (test.gamma_upper >= chance)
        if fewest > most:
            return None
        return Interval(float(sample.read(fewest, DOWN)), float(sample.read(most + 1, UP)))

    core, support = where_rejected_below(_ROUNDING), where_rejected_below(1 - _ROUNDING)
    assert support is not None  # the level is above _ROUNDING
    notes = () if core else (EMPTY_CORE_NOTE,)
    membership = partial(_membership, sample, test)
    return FuzzyInterval(core, support, float(level), membership, notes)


def _membership(sample: Sample, test: UmpuTest, value: ArrayLike) -> Any:
    fewest, most, _ = sample.rank_split(as_given(value, "value"))
    # φ is least at the count nearest to the middle of its two ends.
    nearest = [np.clip(count, fewest, most) for count in (test.lower, test.lower + 1)]
    return plain(1 - np.minimum(*map(test, nearest)))
