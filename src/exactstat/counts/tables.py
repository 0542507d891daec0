"""2×2 tables: independent groups (Fisher) and matched pairs (McNemar)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_counts, as_finite, common_shape
from exactstat.counts.rates import RateRatio
from exactstat.counts.result import CountTest, Design, run_test
from exactstat.elementwise import scalar
from exactstat.errors import InputError
from exactstat.families.distribution import Distribution
from exactstat.families.hypergeometric import Hypergeometric
from exactstat.intake.call import accepts
from exactstat.intake.tables import ODDS, matched_pairs, two_by_two


@dataclass(frozen=True)
class OddsRatio(Design):
    title = "Exact test of an odds ratio"
    parameter = "odds ratio"

    first_row: Floats
    second_row: Floats
    first_column: Floats

    def distribution(self, theta: Floats) -> Distribution:
        return Hypergeometric(self.first_row, self.second_row, self.first_column, theta)

    def notes(self) -> tuple[str, ...]:
        low, high = self.distribution(scalar(1)).support
        if np.all(low < high):
            return ()
        return ("A row or a column of the table is all 0, so the odds ratio is undefined.",)


@dataclass(frozen=True)
class PairedOddsRatio(RateRatio):
    """Given the number of discordant pairs, b is binomial with the odds ratio as its odds."""

    title = "Exact McNemar test"
    parameter = "odds ratio"

    def notes(self) -> tuple[str, ...]:
        if np.all(self.total > 0):
            return ()
        return ("With no discordant pairs the odds ratio is undefined.",)


@accepts(two_by_two("table", ODDS))
def fisher_test(
    table: ArrayLike,
    odds_ratio: ArrayLike = 1.0,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> CountTest:
    """Test the odds ratio (a/b)/(c/d) of the table [[a, b], [c, d]], given its margins.

    An array of tables has them on its last two axes. A labelled table keeps its order, and a note
    says which cells are compared.

    This table just rejects 1, and the gap in its confidence set shows it:

    >>> print(fisher_test([[7, 255], [30, 464]]))
    Exact test of an odds ratio (sterne, two-sided)
      null odds ratio: 1
      estimate: 0.425
      p-value: 0.04996
      95% confidence set: 0.1773 to 0.9934 and 1.0062 to 1.0138
    """
    a, b, c, d = table_cells(table)
    return _test(OddsRatio(a + b, c + d, a + c), a, odds_ratio, method, alternative)


@accepts(matched_pairs("table"))
def mcnemar_test(
    table: ArrayLike,
    odds_ratio: ArrayLike = 1.0,
    *,
    method: str = "sterne",
    alternative: str = "two-sided",
) -> CountTest:
    """Test the odds ratio b/c of the table of pairs [[a, b], [c, d]].

    A labelled table's columns are first put in the order of its rows.

    Only the discordant pairs count. Nine changes one way against two the other are not quite
    enough at the 5% level:

    >>> mcnemar_test([[20, 9], [2, 15]]).pvalue
    0.0654296875
    """
    _, b, c, _ = table_cells(table)
    return _test(PairedOddsRatio(b + c, scalar(1)), b, odds_ratio, method, alternative)


def _test(
    design: Design, x: Floats, odds_ratio: ArrayLike, method: str, alternative: str
) -> CountTest:
    odds_ratio = design.check(as_finite(odds_ratio, "odds_ratio"), "odds_ratio")
    common_shape(tables=x, odds_ratio=odds_ratio)
    return run_test(design, x, odds_ratio, method, alternative)


def table_cells(table: ArrayLike) -> tuple[Floats, Floats, Floats, Floats]:
    cells = as_counts(table, "table")
    if cells.shape[-2:] != (2, 2):
        raise InputError.about("table", "{name} must be 2×2, got shape {got}", got=cells.shape)
    return cells[..., 0, 0], cells[..., 0, 1], cells[..., 1, 0], cells[..., 1, 1]
