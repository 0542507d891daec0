"""The p-value of a quantile test from counts. Tests, exact sizes and simulations all use it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from exactstat.checks import Floats
from exactstat.discrete.tails import LOG_TWO
from exactstat.elementwise import at_most, evaluate, probability, scalar
from exactstat.families.binomial import BinomialLaw
from exactstat.families.law import DOWN, UP
from exactstat.quantiles.bootstrap import log_bootstrap_tail
from exactstat.quantiles.positions import EPSILON, Split, count_in_bin
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.ties import Given, tied_range
from exactstat.quantiles.tilts import TiltedBins, allowed_tilts, ranks_within


class Neighbourhood(NamedTuple):
    """All that a test sees of histograms with equal bins: the counts around the tested value."""

    value: float
    low: float
    high: float
    below: Floats
    previous: Floats  # the part of `below` that is in the adjacent bin
    inside: Floats
    following: Floats


@dataclass(frozen=True)
class CountingTest:
    """A test that counts the values below the null value, and refers the count to a tail."""

    split: Callable[[AnyForm, Given], Split]
    # The fewest and the most that `split` would give, for many histograms at once.
    counts_near: Callable[[Neighbourhood], tuple[Floats, Floats]]
    log_tail: Callable[[Floats, Floats, Floats, Floats, Floats], Floats]
    tie_note: str = ""
    zero_note: str = ""  # where the p-value is exactly 0

    def pvalues(self, n: int, q: Any, split: Split, alternative: str) -> tuple[Any, Any]:
        """The p-value and its log, from how the null value splits n values.

        Few values below it are evidence that the quantile is greater. Each tail takes the count
        that favours the null value.
        """

        def compute(q: Floats, fewest: Floats, most: Floats, above: Floats) -> tuple[Any, Any]:
            tails = {"greater": (most, above - (most - fewest), DOWN), "less": (fewest, above, UP)}
            if alternative == "two-sided":
                logs = (self.log_tail(scalar(n), q, *each) for each in tails.values())
                log = LOG_TWO + np.minimum(*logs)
            else:
                log = self.log_tail(scalar(n), q, *tails[alternative])
            log = at_most(log, 0.0) + 0.0  # adding 0 turns −0 into 0
            return probability(log), log

        shape = np.broadcast_shapes(np.shape(q), np.shape(split.fewest))
        arrays = [np.broadcast_to(each, shape) for each in split]
        pvalue, log_pvalue = evaluate(compute, [q, *arrays], shape)
        return pvalue, log_pvalue


def _log_binomial_tail(n: Floats, q: Floats, below: Floats, _: Floats, side: Floats) -> Floats:
    return BinomialLaw(n, q, 1 - q).log_tail(below, side)


def _even_split(data: AnyForm, a: Given, *, whole: bool) -> Split:
    return data.split(a, whole=whole)


def _even_counts(near: Neighbourhood, *, whole: bool) -> tuple[Floats, Floats]:
    count = near.below + count_in_bin(near.value, near.low, near.high, near.inside)[whole]
    return count, count


def _adjusted_split(data: Any, a: Given) -> Split:
    return TiltedBins.adjusted(data).rank_split(a)


def _adjusted_counts(near: Neighbourhood) -> tuple[Floats, Floats]:
    least, greatest = allowed_tilts((near.previous, near.inside, near.following), (1, 1, 1))
    low, high = tied_range(np.asarray(near.value), 2 * EPSILON)
    return (
        near.below + ranks_within(low, near.low, near.high, near.inside, greatest, UP),
        near.below + ranks_within(high, near.low, near.high, near.inside, least, DOWN),
    )


BINOMIAL_TEST = CountingTest(
    partial(_even_split, whole=True),
    partial(_even_counts, whole=True),
    _log_binomial_tail,
    "The binomial test counts such values on the side that gives the larger p-value.",
)
BOOTSTRAP_TEST = CountingTest(
    partial(_even_split, whole=False),
    partial(_even_counts, whole=False),
    log_bootstrap_tail,
    "The bootstrap test counts one exactly equal value as below it, and any others on the side "
    "that gives the larger p-value.",
    "The bootstrap p-value is 0 at and beyond the ends of the data, however few they are. "
    "Use the binomial p-value there.",
)
ADJUSTED_TEST = CountingTest(_adjusted_split, _adjusted_counts, _log_binomial_tail)
