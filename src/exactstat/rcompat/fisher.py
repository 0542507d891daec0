"""R's `fisher.test`, for 2×2 tables."""

from __future__ import annotations

import math

from numpy.typing import ArrayLike

from exactstat.checks import Floats, as_nonnegative
from exactstat.counts import tables
from exactstat.errors import InputError
from exactstat.rcompat.arguments import (
    ALTERNATIVES,
    as_flag,
    confidence_level,
    match_alternative,
    one_number,
    rounded_counts,
)
from exactstat.rcompat.factors import cross_table
from exactstat.rcompat.htest import HTest, Names
from exactstat.rcompat.number_format import deparse


def fisher_test(
    x: ArrayLike,
    y: ArrayLike | None = None,
    workspace: int = 200_000,
    hybrid: bool = False,
    hybridPars: ArrayLike = (5, 80, 1),
    control: object = None,
    or_: float = 1,
    alternative: str = "two.sided",
    conf_int: bool = True,
    conf_level: float = 0.95,
    simulate_p_value: bool = False,
    B: int = 2000,
) -> HTest:
    """R's `fisher.test` of the 2×2 table x, given by rows, or of two vectors of labels x and y.

    As in R, Sterne's p-value stands beside the central interval, and `workspace`, `hybrid`,
    `hybridPars`, `control`, `simulate_p_value` and `B` have no effect on a 2×2 table.

    Three right out of four do not show that a taster can tell the cups apart:

    >>> round(fisher_test([[3, 1], [1, 3]], alternative="greater").p_value, 4)
    0.2429
    """
    table, data_name = _read_table(x, y)
    odds_ratio = float(as_nonnegative(one_number(or_, "or_"), "or_"))
    alternative, level = match_alternative(alternative), confidence_level(conf_level)
    test, central = (
        tables.fisher_test(table, method=method, alternative=ALTERNATIVES[alternative])
        for method in ("sterne", "central")
    )
    return HTest(
        # Unlike a null value, a point of the p-value function may be infinite, as R allows.
        p_value=test.pvalue_function(odds_ratio),
        conf_int=central.confidence_interval(level) if as_flag(conf_int, "conf_int") else None,
        conf_level=level,
        # R's convention for a table with an empty margin.
        estimate=0.0 if math.isnan(test.estimate) else test.estimate,
        null_value=odds_ratio,
        alternative=alternative,
        method="Fisher's Exact Test for Count Data",
        data_name=data_name,
        notes=test.notes if math.isnan(test.estimate) else (),
        _names=Names("odds ratio"),
    )


def _read_table(x: ArrayLike, y: ArrayLike | None) -> tuple[Floats, str]:
    """The table and the text of the data line."""
    if y is not None:
        return cross_table({"x": x, "y": y}, binary=("x", "y")), "x and y"
    table = rounded_counts(x, "x")
    if table.shape != (2, 2):
        raise InputError(
            f"x must be a 2×2 table unless y is given, got shape {table.shape}", argument="x"
        )
    return table, deparse(table)
