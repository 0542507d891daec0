"""The exact size of the quantile tests on samples."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_probabilities, as_sizes, check_test, common_shape
from exactstat.discrete.tails import LOG_TWO, region_mass, rejection_bound
from exactstat.elementwise import scalar, where
from exactstat.families.binomial import Binomial
from exactstat.families.law import DOWN, UP, Law
from exactstat.intake.call import accepts
from exactstat.quantiles.methods import TEST_METHODS, TESTS
from exactstat.quantiles.numerics import first_true
from exactstat.quantiles.ranks import as_quantile


@accepts()
def quantile_test_size(
    n: ArrayLike,
    alpha: ArrayLike = 0.05,
    q: float = 0.5,
    *,
    method: str = "binomial",
    alternative: str = "two-sided",
) -> Any:
    """The probability that `quantile_test` on n values rejects the true q-quantile at `alpha`.

    It is exact, and the same for every continuous population. n and `alpha` broadcast.

    On ten values the bootstrap test errs twice as often as its 5% promises:

    >>> quantile_test_size(10), quantile_test_size(10, method="bootstrap")
    (0.021484375, 0.109375)
    """
    check_test(method, alternative, TEST_METHODS)
    n, alpha, q = as_sizes(n, "n"), as_probabilities(alpha, "alpha"), as_quantile(q)
    common_shape(n=n, alpha=alpha)

    def compute(law: Law, alpha: Floats) -> Floats:
        n = law.high

        def log_tail(k: Floats, side: Floats) -> Floats:
            return TESTS[method].log_tail(n, scalar(q), k, n - k, side)

        bound = rejection_bound(alpha) - (LOG_TWO if alternative == "two-sided" else 0.0)
        none, past_all = scalar(-1), n + 1
        lower, upper = none, past_all
        if alternative != "less":
            kept = first_true(lambda k: log_tail(k, DOWN) > bound, none, past_all)
            lower = kept - 1
        if alternative != "greater":
            upper = first_true(lambda k: log_tail(k, UP) <= bound, none, past_all)
        return where(alpha == 1, 1.0, region_mass(law, lower, upper))

    return Binomial(n, q)._map(compute, alpha=alpha)
