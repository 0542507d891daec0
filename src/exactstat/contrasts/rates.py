"""The difference of two Poisson rates, as that of two risks in a vast number of trials."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_counts, as_finite, as_positive, common_shape, require
from exactstat.contrasts.melded import MeldedRates
from exactstat.contrasts.methods import MELDED
from exactstat.contrasts.mirrored import Mirrored
from exactstat.contrasts.result import ContrastTest, run_contrast
from exactstat.contrasts.scales import DIFFERENCE
from exactstat.counts.rates import group_pair
from exactstat.intake.call import accepts
from exactstat.intake.durations import person_time
from exactstat.intake.tables import two_rates
from exactstat.interval import Interval
from exactstat.progress import Progress

# The longer exposure's trials. The shorter one's are at least 1e32, where a binomial count of 1e15
# is a Poisson count to the last digit.
_TRIALS = 1e132
_MOST_UNEQUAL = 1e100


class _Rates(Mirrored):
    parameter = "rate difference"

    def __init__(self, counts: tuple[Floats, Floats], exposures: tuple[Floats, Floats]) -> None:
        self.longer = np.maximum(*exposures)
        first, second = (exposure / self.longer * _TRIALS for exposure in exposures)
        super().__init__(DIFFERENCE, MeldedRates(), (counts[0], first, counts[1], second))
        self.bounds = Interval(-np.inf, np.inf)
        self.estimate = counts[0] / exposures[0] - counts[1] / exposures[1]

    def check(self, theta: ArrayLike, name: str) -> Floats:
        difference = as_finite(theta, name)
        common_shape(exposures=self.longer, **{name: difference})
        with np.errstate(over="ignore"):
            events = abs(difference) * self.longer
        require(events <= 1e117, difference, name, "times an exposure must be within ±1e117")
        return difference

    def log_tail(self, theta: Floats, side: int, progress: Progress) -> Any:
        return super().log_tail(theta * self.longer / _TRIALS, side, progress)

    def limit(self, alpha: float, side: int, progress: Progress) -> Any:
        return super().limit(alpha, side, progress) * _TRIALS / self.longer

    def notes(self, test: ContrastTest, level: float) -> tuple[str, ...]:
        first, _, second, _ = self.cells
        if np.all(first + second > 0):
            return ()
        return ("Neither group has an event, so the difference is estimated as 0.",)


def can_subtract(first: Floats | float, second: Floats | float) -> Any:
    """Whether rates with these exposures can be put on one scale."""
    return np.minimum(first, second) >= np.maximum(
        np.maximum(first, second) / _MOST_UNEQUAL, 1e-290
    )


@accepts(person_time("exposures"), two_rates())
def rate_difference_test(
    counts: ArrayLike,
    exposures: ArrayLike,
    difference: ArrayLike = 0.0,
    *,
    alternative: str = "two-sided",
    unit: str | None = None,
) -> ContrastTest:
    """Test whether the first group's rate minus the second's is `difference`, by melding.

    `counts` and `exposures` are pairs, or arrays with the two groups on their last axis.

    >>> low, high = rate_difference_test([41, 38], [481, 672]).confidence_interval()
    >>> round(low, 4), round(high, 4)
    (-0.0038, 0.0637)
    """
    events = group_pair(as_counts(counts, "counts"), "counts")
    times = group_pair(as_positive(exposures, "exposures"), "exposures")
    common_shape(counts=events[0], exposures=times[0])
    rule = "must be at least 1e-290, and within 1e100 times each other"
    require(can_subtract(*times), times[0], "exposures", rule)
    return run_contrast(_Rates(events, times), difference, "difference", MELDED.key, alternative)
