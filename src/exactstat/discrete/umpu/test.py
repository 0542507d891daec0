"""The UMPU test as users meet it: φ, its mean, and a decision drawn from it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import ALTERNATIVES, Floats, as_probabilities, common_shape, one_of
from exactstat.discrete.tails import region_mass
from exactstat.discrete.umpu.ends import umpu_ends
from exactstat.elementwise import at_most, where, whole
from exactstat.errors import InputError
from exactstat.families.distribution import Distribution, as_distribution, as_points
from exactstat.families.law import Law
from exactstat.intake.call import accepts
from exactstat.results import Result


@dataclass(frozen=True)
class UmpuTest(Result):
    """A randomized test. Called with a count x, it gives φ(x), the probability of rejecting.

    φ is 1 outside [lower, upper], 0 strictly between, and the two γ at the ends.
    """

    lower: Any
    upper: Any
    gamma_lower: Any
    gamma_upper: Any
    notes: tuple[str, ...] = ()

    @accepts()
    def __call__(self, x: ArrayLike) -> Any:
        points = as_points(x)
        shape = common_shape(x=points, test=self.lower)
        result = phi(points, self.lower, self.upper, self.gamma_lower, self.gamma_upper)
        return result if shape else float(result)

    def decide(self, x: ArrayLike, rng: np.random.Generator | int | None = None) -> Any:
        """Whether the test rejects at x, with a draw from `rng`, a Generator or a seed."""
        chance = self(x)
        try:
            generator = np.random.default_rng(rng)
        except (TypeError, ValueError):
            template = "{name} must be a Generator or a whole number from 0, got {got}"
            raise InputError.about("rng", template, got=repr(rng)) from None
        return generator.random(np.shape(chance) or None) < chance


@accepts()
def umpu(
    dist: Distribution, alpha: ArrayLike = 0.05, *, alternative: str = "two-sided"
) -> UmpuTest:
    """The most powerful unbiased test of `dist`'s parameter, of size exactly `alpha`.

    A one-sided alternative gives the uniformly most powerful test.

    Against p = 0.1, no success in ten is rejected about one time in nine:

    >>> from exactstat import Binomial
    >>> test = umpu(Binomial(10, 0.1))
    >>> test.lower, test.upper, round(test(0), 4)
    (0, 4, 0.1088)
    """
    one_of(alternative, "alternative", ALTERNATIVES)
    lower, upper, *gammas = as_distribution(dist)._map(
        lambda law, alpha: umpu_ends(law, alpha, alternative),
        alpha=as_probabilities(alpha, "alpha"),
    )
    return UmpuTest(whole(lower), whole(upper), *gammas)


def phi(
    x: Floats, lower: Floats, upper: Floats, gamma_lower: Floats, gamma_upper: Floats
) -> Floats:
    inside = np.where(x == lower, gamma_lower, (x == upper) * gamma_upper)
    return np.where((x < lower) | (x > upper), 1.0, inside)


def rejected_mass(
    law: Law, lower: Floats, upper: Floats, gamma_lower: Floats, gamma_upper: Floats
) -> Floats:
    """The mean of φ under `law`."""
    at_lower = gamma_lower * np.exp(law.log_mass(lower))
    at_upper = gamma_upper * np.exp(law.log_mass(upper))
    ends = at_lower + where((upper > lower) & (upper < np.inf), at_upper, 0.0)
    return at_most(region_mass(law, lower - 1, upper + 1) + ends, 1.0)
