"""What a method must compute. `less` is always `greater` with the groups exchanged."""

from abc import ABC, abstractmethod
from functools import partial
from typing import Any, ClassVar

import numpy as np
from scipy.special import ndtri, ndtri_exp

from exactstat.checks import Floats
from exactstat.contrasts.scales import Cells, Scale
from exactstat.contrasts.variables import Lower
from exactstat.discrete.roots import solve
from exactstat.elementwise import at_least, at_most, evaluate, patch, scalar, where
from exactstat.progress import Progress

_CHUNK = 1024
_PRECISION = 3e-7  # of a root search's last step, in SDs; the error after it is far smaller


class OneSidedTest(ABC):
    """The test of θ against greater values. In it, a table with an empty group rejects nothing."""

    # Whether the p-value rises with θ, so that an interval holds no rejected value.
    monotone: ClassVar[bool]

    @abstractmethod
    def log_pvalue(self, scale: Scale, cells: Cells, theta: Floats, progress: Progress) -> Any: ...

    @abstractmethod
    def limit(self, scale: Scale, cells: Cells, alpha: float, progress: Progress) -> Any:
        """The least θ that is not rejected, or NaN."""

    def estimate(self, scale: Scale, cells: Cells) -> Floats:
        return scale.estimate(cells)

    def informative(self, cells: Cells) -> Any:
        a, b, c, d = cells
        return (a + b > 0) & (c + d > 0)


class SmoothTest(OneSidedTest):
    """A test whose p-value rises smoothly, so that a root search finds the limits of all tables."""

    monotone = True

    @abstractmethod
    def log_greater(self, scale: Scale, cells: Cells, theta: Floats) -> Floats: ...

    def moments(self, scale: Scale, cells: Cells) -> tuple[Floats, Floats, Floats]:
        """About the mean, SD and skewness of the law of η whose cdf is the p-value."""
        a, b, c, d = cells
        return scale.moments(Lower(a, b), Lower(d, c))

    def log_pvalue(self, scale: Scale, cells: Cells, theta: Floats, progress: Progress) -> Any:
        def compute(theta: Floats, *cells: Any) -> Floats:
            return patch(scalar(0), self.informative(cells), self.log_greater, scale, cells, theta)

        return evaluate(compute, [theta, *cells], np.broadcast(theta, *cells).shape, _CHUNK)

    def limit(self, scale: Scale, cells: Cells, alpha: float, progress: Progress) -> Any:
        def compute(*cells: Any) -> Floats:
            lowest = scalar(scale.bounds.low)
            open_ended = ~self.informative(cells)
            at_end = ~open_ended & ~(self.estimate(scale, cells) > lowest)
            log = patch(scalar(-np.inf), at_end, self.log_greater, scale, cells, lowest)
            bounded = ~open_ended & ~(log > np.log(alpha))
            return patch(lowest, bounded, partial(self._root, scale, alpha), cells)

        return evaluate(compute, cells, np.broadcast(*cells).shape, _CHUNK)

    def _root(self, scale: Scale, alpha: float, cells: Cells) -> Floats:
        target = ndtri(min(alpha, 1 - 2e-16))
        centre, spread, skewness = self.moments(scale, cells)
        spread = where(spread > 0, at_most(spread, 2.0), 1.0)
        lean = at_most(at_least(skewness, -2.0), 2.0) / 6
        start = centre + spread * (target + lean * (target**2 - 1))
        # Steps below the rounding of η would pass for convergence.
        stretch = at_least(spread * at_least(1 + 2 * lean * target, 0.5), 1e-9 * abs(start))

        def excess(theta: Floats, cells: Cells) -> Floats:
            # On the probit scale the p-value is nearly linear in η.
            return ndtri_exp(self.log_greater(scale, cells, theta)) - target

        # With α near 1 the root can be within 1 − α of where the p-value reaches 1.
        precision = min(_PRECISION, 1e-5 * (1 - alpha))
        natural = solve(excess, scale, (cells,), scalar(1), start, stretch, precision=precision)
        # A p-value of exactly α at no difference puts the limit exactly there.
        natural = where(abs(natural) < 1e-10 * min(1, 1e3 * (1 - alpha)) * spread, 0.0, natural)
        return where(natural < np.inf, scale.at(natural), np.nan)
