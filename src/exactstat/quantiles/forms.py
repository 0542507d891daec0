"""What every form of data can answer once it is sorted or cumulated."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_probabilities
from exactstat.elementwise import plain
from exactstat.families.law import DOWN, UP
from exactstat.origin import Traced
from exactstat.quantiles.data import Histogram
from exactstat.quantiles.positions import Split
from exactstat.quantiles.ties import Given, tied_range


class Ranking(ABC):
    """A lower and an upper reading of X(1) ≤ … ≤ X(n). Both rise with the rank."""

    n: int

    @property
    @abstractmethod
    def precision(self) -> float:
        """The relative rounding of the readings."""

    @cached_property
    def variables(self) -> dict[tuple[float, Any], tuple[Floats, Floats]]:
        """Where melding keeps its work, since one group is often compared with many."""
        return {}

    @abstractmethod
    def steps(self, first: float, last: float) -> Floats:
        """Ranks that cut this stretch into runs, within each of which one reading will do."""

    @abstractmethod
    def read(self, rank: Any, side: Floats) -> Floats:
        """X(rank) at its least for DOWN and its greatest for UP; X(0) = −∞ and X(n + 1) = ∞."""

    @abstractmethod
    def count(self, a: Given, side: Floats) -> Floats:
        """How many ranks may be at or below `a` for DOWN, and are surely below it for UP."""

    def rank_split(self, a: Given) -> Split:
        """The counts for which the rank test and its interval agree."""
        low, high = tied_range(a, self.precision)
        fewest = self.count(low, UP)
        return Split(fewest, self.count(high, DOWN), self.n - fewest)


class Prepared(Traced, ABC):
    """What `prepare` returns. Every function that takes data takes this too."""

    form: ClassVar[str]  # with its article
    n: int

    @property
    def n_censored(self) -> int:
        return 0

    @property
    @abstractmethod
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest finite value or edge that holds data."""

    def quantile(self, q: ArrayLike) -> Any:
        """The estimate of the q-quantile; NaN where only its bounds are known."""
        low, high = self.quantile_bounds(as_probabilities(q, "q"))
        return plain(np.where(low == high, low, np.nan))

    @abstractmethod
    def quantile_bounds(self, q: Any) -> tuple[Floats, Floats]:
        """The least and the greatest that the estimate may be."""

    @abstractmethod
    def cdf(self, a: ArrayLike) -> Any:
        """The share of the data at or below `a`; NaN where that is not known."""

    @abstractmethod
    def histogram(self, bins: int | None = None) -> Histogram:
        """The data in about `bins` bins with round edges. A histogram stays as it is."""

    @abstractmethod
    def split(self, a: Given, *, whole: bool) -> Split:
        """The counts about `a`: `whole` ranks for the binomial test, else n times the cdf."""

    @abstractmethod
    def estimate_notes(self, q: float) -> list[str]:
        """What qualifies the estimate, or why there is none."""

    @abstractmethod
    def limit_notes(self, share: float, side: Floats) -> list[str]:
        """What qualifies a limit on that side, which has this share of the data below it."""

    @abstractmethod
    def value_notes(self, a: Given, subject: str, on_ties: str) -> list[str]:
        """Why the count below the tested value `a` is in doubt, if it is.

        `on_ties` is a sentence on how the test counts values that may equal it.
        """

    def __repr__(self) -> str:
        return f"{type(self).__name__}(n={self.n}, bounds={self.bounds})"
