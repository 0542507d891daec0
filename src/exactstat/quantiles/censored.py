"""A sample of which some values are known only by their bounds."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from exactstat.checks import Floats
from exactstat.families.law import DOWN
from exactstat.formatting import counted
from exactstat.quantiles import wording
from exactstat.quantiles.data import Censored
from exactstat.quantiles.samples import Sample, SortedSample
from exactstat.quantiles.ties import Given


@dataclass(frozen=True, eq=False, repr=False)
class CensoredSample(Sample):
    """The true X(k) lies between the k-th of the lows and the k-th of the highs."""

    n: int
    lows: SortedSample
    highs: SortedSample
    source: Censored

    @classmethod
    def of(cls, data: Censored) -> "Self | SortedSample":
        """A plain sample if every value is exact."""
        lows, highs = (SortedSample.of(each.copy(), data.counts) for each in data.given)
        return cls(data.n, lows, highs, data) if data.n_censored else lows

    @property
    def n_censored(self) -> int:
        return self.source.n_censored

    def order(self, side: Floats) -> SortedSample:
        return self.lows if side == DOWN else self.highs

    def straddled(self, edges: Floats, margin: Floats) -> Any:
        data = self.source
        chosen = (data.low < data.high) & (data.weights > 0)
        begun = np.searchsorted(np.sort(data.low[chosen]), edges - margin)
        return begun > np.searchsorted(np.sort(data.high[chosen]), edges + margin, side="right")

    def count_between(self, low: Given, high: Given) -> int:
        lows, highs = (each.astype(np.result_type(each, float)) for each in self.source.given)
        return int(self.source.weights[(lows >= low) & (highs <= high)].sum())

    def with_ties(self, low: Given, high: Given, value: float) -> Self:
        lows, highs = (each.with_ties(low, high, value) for each in (self.lows, self.highs))
        return replace(self, lows=lows, highs=highs)

    def less(self, origin: int) -> Self:
        return replace(self, lows=self.lows.less(origin), highs=self.highs.less(origin))

    def estimate_notes(self, q: float) -> list[str]:
        verb = "is" if self.n_censored == 1 else "are"
        notes = [
            f"Of {counted(self.n, 'value')}, {self.n_censored:,} {verb} censored. Limits and "
            "p-values allow for each to lie anywhere within its bounds."
        ]
        low, high = map(float, self.quantile_bounds(q))
        if low < high:
            notes.append(
                f"The {wording.quantile_name(q)} depends on censored values, so it has no "
                f"estimate: in these data it is {wording.bounds_phrase(low, high)}."
            )
        return notes
