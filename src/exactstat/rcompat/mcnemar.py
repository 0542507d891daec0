"""R's `mcnemar.test`, which is approximate."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc

from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.intake.labels import meaning
from exactstat.rcompat.arguments import as_flag, rounded_counts
from exactstat.rcompat.factors import cross_table
from exactstat.rcompat.htest import HTest, Names
from exactstat.rcompat.number_format import deparse
from exactstat.text import Field


def mcnemar_test(x: ArrayLike, y: ArrayLike | None = None, correct: bool = True) -> HTest:
    """R's `mcnemar.test` of the square table x, or of two vectors of labels x and y.

    It is the chi-squared test of symmetry. The exact test is `exactstat.mcnemar_test`.

    >>> round(mcnemar_test([[794, 150], [86, 570]]).statistic, 3)
    16.818
    """
    table, data_name = _read_table(x, y)
    above = np.triu_indices(len(table), 1)
    one_way, other_way = table[above], table.T[above]
    gaps, totals = abs(one_way - other_way), one_way + other_way
    corrected = as_flag(correct, "correct") and len(table) == 2 and bool(gaps.any())
    with np.errstate(invalid="ignore"):
        statistic = float(np.sum((gaps - corrected) ** 2 / totals))
    undefined = "No pair changes between two of the levels, so the statistic is undefined."
    return HTest(
        statistic=statistic,
        parameter=gaps.size,
        p_value=float(chdtrc(gaps.size, statistic)),
        method="McNemar's Chi-squared test" + " with continuity correction" * corrected,
        data_name=data_name,
        notes=(() if totals.all() else (undefined,)) + _order_notes(x, y),
        _names=Names(statistic="McNemar's chi-squared", parameter="df"),
    )


def _order_notes(x: object, y: object) -> tuple[str, ...]:
    """R goes by position, whatever the levels are called."""
    levels = [getattr(getattr(each, "dtype", None), "categories", ()) for each in (x, y)]
    sides = getattr(x, "axes", levels) if y is None else levels
    rows, columns = ([*map(meaning, each)] for each in sides)
    if rows == columns or set(rows) != set(columns):
        return ()
    return (
        "The rows and the columns have their labels in different orders, which R ignores. "
        "exactstat.mcnemar_test goes by the labels.",
    )


def _read_table(x: ArrayLike, y: ArrayLike | None) -> tuple[Floats, str]:
    """The table and the text of the data line."""
    if y is None:
        table = rounded_counts(x, "x")
        problem = "{name} must be a square table, 2×2 or larger, without {y}, got shape {got}"
    else:
        table = cross_table({"x": x, "y": y}, keep_unused=True)
        problem = "{name} and {y} must have the same number of levels, 2 or more, got {got}"
    if table.ndim != 2 or not 2 <= len(table) == table.shape[1]:
        raise InputError.about("x", problem, y=Field("y"), got=table.shape)
    return table, deparse(table) if y is None else "x and y"
