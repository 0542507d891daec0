"""The rows that an analysis can use, and a count of the others by their reason."""

from dataclasses import dataclass, replace
from math import prod
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.formatting import counted
from exactstat.records.picks import Mask, Reason, Taken

_SENTENCES = {
    "filtered": "Left out {rows} by the filter on “{column}”.",
    "missing": "Left out {rows} where “{column}” is missing.",
    "other_level": "Left out {rows} where “{column}” has a level that is not compared: {examples}.",
    "not_a_number": "Left out {rows} where “{column}” is not a number: {examples}.",
}


@dataclass(frozen=True)
class LeftOut:
    column: str
    reason: Reason
    rows: int
    examples: str = ""

    def __str__(self) -> str:
        return _SENTENCES[self.reason].format(
            rows=counted(self.rows, "row"), column=self.column, examples=self.examples
        )


@dataclass(frozen=True, eq=False)
class Rows:
    """A row that is left out is counted once, under the first reason that it met."""

    kept: Mask
    left_out: tuple[LeftOut, ...] = ()
    weights: Floats | None = None  # how many subjects each row stands for

    @classmethod
    def all(cls, size: int) -> "Rows":
        return cls(np.ones(size, bool))

    @property
    def size(self) -> int:
        return int(np.count_nonzero(self.kept))

    def usable_in(self, *columns: Taken) -> "Rows":
        kept, left_out = self.kept, list(self.left_out)
        for taken in columns:
            for reason, unusable in taken.unusable.items():
                if lost := int(np.count_nonzero(kept & unusable)):
                    kept = kept & ~unusable
                    examples = taken.examples.get(reason, "")
                    left_out.append(LeftOut(taken.column, reason, lost, examples))
        return replace(self, kept=kept, left_out=tuple(left_out))

    def counted_by(self, count: Taken) -> "Rows":
        return replace(self.usable_in(count), weights=count.values)

    def values(self, taken: Taken) -> Any:
        return taken.values[self.kept]

    def tally(self, *by: Taken, summing: Floats | None = None) -> Floats:
        """The subjects, or the sum of a value over them, with an axis for each of `by`."""
        shape = [len(taken.labels) for taken in by]
        cells = np.zeros(self.size, np.intp)
        for taken in by:
            cells = cells * len(taken.labels) + self.values(taken)
        factors = [each[self.kept] for each in (self.weights, summing) if each is not None]
        weights = np.prod(factors, axis=0) if factors else None
        return np.bincount(cells, weights, prod(shape)).astype(float).reshape(shape)
