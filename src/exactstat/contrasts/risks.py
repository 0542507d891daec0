"""The difference and the ratio of two independent groups' risks."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import check_test, require, significance
from exactstat.contrasts.methods import MELDED, METHODS, ContrastMethod
from exactstat.contrasts.mirrored import Mirrored
from exactstat.contrasts.result import ContrastTest, run_contrast
from exactstat.contrasts.scales import DIFFERENCE, RATIO, Cells, Scale
from exactstat.counts.tables import table_cells
from exactstat.formatting import format_level
from exactstat.intake.call import accepts
from exactstat.intake.tables import RISKS, two_by_two
from exactstat.progress import Progress, ignore_progress


class _Risks(Mirrored):
    def __init__(self, scale: Scale, method: ContrastMethod, cells: Cells) -> None:
        super().__init__(scale, method.test, cells)
        self.parameter = f"risk {scale.name}"

    def notes(self, test: ContrastTest, level: float) -> tuple[str, ...]:
        filled = self.test.informative(self.cells)
        notes = {
            f"A group has no members, so the {self.parameter} is undefined.": ~filled,
            **{note: filled & holds for note, holds in self.scale.remarks(self.cells).items()},
        }
        if not self.test.monotone and np.any(rejected := test.pvalue <= significance(level)):
            low, high = test.confidence_interval(level)
            note = (
                f"The {format_level(level)} {test.method} interval for the {self.parameter} holds "
                "the null value, although the test rejects it. The p-value does not change "
                "steadily with the null value, and the interval reaches to the farthest value "
                "that is not rejected."
            )
            notes[note] = rejected & (low < test.null) & (test.null < high)
        return tuple(note for note, holds in notes.items() if np.any(holds))


@accepts(two_by_two("table", RISKS))
def risk_difference_test(
    table: ArrayLike,
    difference: ArrayLike = 0.0,
    *,
    method: str = "melded",
    alternative: str = "two-sided",
    progress: Progress = ignore_progress,
) -> ContrastTest:
    """Test whether the first group's risk minus the second's is `difference`.

    The table is [[events, non-events], [events, non-events]], and an array of tables has them on
    its last two axes. `method` is "melded", "unconditional" or "normal".

    >>> print(risk_difference_test([[7, 27], [1, 33]], method="unconditional"))
    Test of the risk difference (unconditional, two-sided)
      null risk difference: 0
      estimate: 0.1765
      p-value: 0.02811
      95% interval: 0.01939 to 0.3584
    """
    return _test(DIFFERENCE, table, difference, method, alternative, progress)


@accepts(two_by_two("table", RISKS))
def risk_ratio_test(
    table: ArrayLike,
    ratio: ArrayLike = 1.0,
    *,
    method: str = "melded",
    alternative: str = "two-sided",
    progress: Progress = ignore_progress,
) -> ContrastTest:
    """Test whether the first group's risk is `ratio` times the second's.

    The table and the methods are those of `risk_difference_test`.

    >>> low, high = risk_ratio_test([[29, 10], [8, 30]]).confidence_interval()
    >>> round(low, 2), round(high, 2)
    (1.85, 7.97)
    """
    return _test(RATIO, table, ratio, method, alternative, progress)


def _test(
    scale: Scale, table: ArrayLike, null: ArrayLike, key: str, alternative: str, progress: Progress
) -> ContrastTest:
    check_test(key, alternative, METHODS)
    method = METHODS[key]
    a, b, c, d = cells = table_cells(table)
    largest = np.maximum(a + b, c + d)
    limit = f"{method.largest_group:,.0f}"
    rule = f"{key!r} takes at most {limit} in a group ({MELDED.key!r} takes any size)"
    require(largest <= method.largest_group, largest, "method", rule)
    return run_contrast(_Risks(scale, method, cells), null, scale.name, key, alternative, progress)
