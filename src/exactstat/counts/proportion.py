"""One proportion."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_counts, as_probabilities, common_shape, require, show
from exactstat.counts.result import CountTest, Design, run_test
from exactstat.elementwise import nowhere
from exactstat.families.binomial import Binomial
from exactstat.families.distribution import Distribution
from exactstat.intake.call import accepts
from exactstat.text import Field, Message


@dataclass(frozen=True)
class Proportion(Design):
    title = "Exact test of a proportion"
    parameter = "p"

    n: Floats

    def distribution(self, theta: Floats) -> Distribution:
        return Binomial._unchecked(n=self.n, p=theta)

    def estimate(self, x: Floats) -> Any:
        return x / self.n

    def check(self, theta: ArrayLike, name: str) -> Floats:
        return as_probabilities(theta, name)


@accepts()
def binom_test(
    x: ArrayLike,
    n: ArrayLike,
    p: ArrayLike = 0.5,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> CountTest:
    """Test whether x successes in n trials fit the success probability p.

    Five of ten are too many for p = 0.2, and the interval agrees:

    >>> print(binom_test(5, 10, 0.2))
    Exact test of a proportion (sterne, two-sided)
      null p: 0.2
      estimate: 0.5
      p-value: 0.03279
      95% confidence set: 0.2224 to 0.7776
    """
    x, n, p = as_counts(x, "x"), as_counts(n, "n"), as_probabilities(p, "p")
    common_shape(x=x, n=n, p=p)
    require(n > 0, n, "n", "must be at least 1 (there are no trials)")
    if not nowhere(x > n):
        rule = "must be at most {other}" if n.ndim else "must be at most {other} = {n}"
        require(x <= n, x, "x", Message(rule, other=Field("n"), n=show(n.flat[0])))
    return run_test(Proportion(n), x, p, method, alternative)
