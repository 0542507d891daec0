"""The difference of two proportions that are measured on the same pairs."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from exactstat.contrasts.melded import MeldedPairs
from exactstat.contrasts.methods import MELDED
from exactstat.contrasts.mirrored import Mirrored
from exactstat.contrasts.result import ContrastTest, run_contrast
from exactstat.contrasts.scales import DIFFERENCE, Cells
from exactstat.counts.tables import table_cells
from exactstat.intake.call import accepts
from exactstat.intake.tables import matched_pairs


class _Pairs(Mirrored):
    parameter = "paired difference"

    def exchanged(self) -> Cells:
        a, b, c, d = self.cells
        return a, c, b, d

    def notes(self, test: ContrastTest, level: float) -> tuple[str, ...]:
        _, b, c, _ = self.cells
        filled = self.test.informative(self.cells)
        notes = {
            "With no pairs the difference is undefined.": ~filled,
            "No pair is discordant, so the difference is estimated as 0.": filled & (b + c == 0),
        }
        return tuple(note for note, holds in notes.items() if np.any(holds))


@accepts(matched_pairs("table"))
def paired_difference_test(
    table: ArrayLike, difference: ArrayLike = 0.0, *, alternative: str = "two-sided"
) -> ContrastTest:
    """Test the difference (b − c)/n of the table of pairs [[a, b], [c, d]], by melding.

    That is the first row's share of the pairs minus the first column's. With 0 as the null value
    the p-value is that of McNemar's central test:

    >>> paired_difference_test([[8, 1], [7, 5]]).pvalue
    0.0703125
    """
    contrast = _Pairs(DIFFERENCE, MeldedPairs(), table_cells(table))
    return run_contrast(contrast, difference, "difference", MELDED.key, alternative)
