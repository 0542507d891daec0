"""R's `mantelhaen.test`, for 2×2×K tables."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc, ndtr, ndtri

from exactstat.checks import Floats
from exactstat.counts.homogeneity import mantel_haenszel_odds_ratio
from exactstat.counts.strata import stratified_odds_ratio_test
from exactstat.errors import InputError
from exactstat.interval import Interval
from exactstat.rcompat.arguments import (
    ALTERNATIVES,
    as_flag,
    confidence_level,
    match_alternative,
    rounded_counts,
)
from exactstat.rcompat.factors import cross_table
from exactstat.rcompat.htest import HTest, Names
from exactstat.rcompat.number_format import deparse
from exactstat.records.crosstab import CrossTab
from exactstat.text import Field

_ESTIMATE = "common odds ratio"
_MOST_SHOWN = 12  # strata whose counts the data line shows


def mantelhaen_test(
    x: ArrayLike,
    y: ArrayLike | None = None,
    z: ArrayLike | None = None,
    alternative: str = "two.sided",
    correct: bool = True,
    exact: bool = False,
    conf_level: float = 0.95,
) -> HTest:
    """R's `mantelhaen.test` of a 2×2×K array x, or of three vectors of labels x, y and z.

    As in R, the strata are on the last axis, and the test is approximate unless `exact` is true.

    >>> rabbits = np.dstack([[[3, 3], [0, 6]], [[6, 0], [2, 4]], [[5, 1], [6, 0]]])
    >>> round(mantelhaen_test(rabbits, exact=True).p_value, 4)
    0.0399
    """
    array, data_name = _read_array(x, y, z)
    tables = np.moveaxis(array, -1, 0)
    sizes = tables.sum(axis=(1, 2))
    if sizes.min() < 2:
        template = "{name} must have 2 or more in each stratum, but stratum {place} has {size:g}"
        raise InputError.about("x", template, place=sizes.argmin() + 1, size=sizes.min())
    alternative, level = match_alternative(alternative), confidence_level(conf_level)
    if as_flag(exact, "exact"):
        fields = _exact(tables, alternative, level)
    else:
        with np.errstate(all="ignore"):
            fields = _chi_squared(tables, alternative, as_flag(correct, "correct"))
            fields |= _mantel_haenszel(tables, alternative, level)
    return HTest(
        **fields, conf_level=level, null_value=1.0, alternative=alternative, data_name=data_name
    )


def _read_array(x: ArrayLike, y: ArrayLike | None, z: ArrayLike | None) -> tuple[Floats, str]:
    """The array and the text of the data line."""
    if y is not None and z is not None:
        return cross_table({"x": x, "y": y, "z": z}, binary=("x", "y")), "x and y and z"
    if y is not None or z is not None:
        missing, given = "zy" if z is None else "yz"
        raise InputError.about(missing, "{name} must be given with {other}", other=Field(given))
    array = rounded_counts(x, "x")
    if isinstance(x, CrossTab) and x.strata:  # its strata are on the first axis
        array = np.moveaxis(array, 0, -1)
    if array.ndim != 3 or array.shape[:2] != (2, 2) or array.shape[2] < 2:
        template = "{name} must be 2×2×K, with K of 2 or more strata last, got shape {got}"
        raise InputError.about("x", template, got=array.shape)
    if array.shape[2] > _MOST_SHOWN:
        return array, "x"
    return array, f"array({deparse(array.ravel('F'))}, {deparse(np.array(array.shape))})"


def _exact(tables: Floats, alternative: str, level: float) -> dict[str, Any]:
    test = stratified_odds_ratio_test(tables, alternative=ALTERNATIVES[alternative])
    central = test._rerun(test.x, "central", test.alternative)
    undefined = math.isnan(test.estimate)
    return {
        "statistic": test.x,
        "p_value": test.pvalue,
        "conf_int": central.confidence_interval(level),
        "estimate": 0.0 if undefined else test.estimate,  # R's convention
        "method": "Exact conditional test of independence in 2 x 2 x k tables",
        "notes": test.notes if undefined else (),
        "_names": Names(_ESTIMATE, "S"),
    }


def _chi_squared(tables: Floats, alternative: str, correct: bool) -> dict[str, Any]:
    (a, b), (c, d) = np.moveaxis(tables, 0, -1)
    n = a + b + c + d
    excess = math.fsum(a - (a + b) * (a + c) / n)
    variance = np.sum((a + b) * (c + d) * (a + c) * (b + d) / (n * n * (n - 1)))
    corrected = correct and abs(excess) >= 0.5
    statistic = float((abs(excess) - corrected / 2) ** 2 / variance)
    z = math.copysign(math.sqrt(statistic), excess)
    pvalues = {"two.sided": chdtrc(1, statistic), "less": ndtr(z), "greater": ndtr(-z)}
    with_or_without = "with" if corrected else "without"
    return {
        "statistic": statistic,
        "parameter": 1,
        "p_value": float(pvalues[alternative]),
        "method": f"Mantel-Haenszel chi-squared test {with_or_without} continuity correction",
        "_names": Names(_ESTIMATE, "Mantel-Haenszel X-squared", "df"),
    }


def _mantel_haenszel(tables: Floats, alternative: str, level: float) -> dict[str, Any]:
    """The estimate, and its interval from Robins, Breslow and Greenland's variance of its log."""
    estimate = mantel_haenszel_odds_ratio(tables)
    (a, b), (c, d) = np.moveaxis(tables, 0, -1)
    n = a + b + c + d
    rising, falling = a * d / n, b * c / n
    shares = rising / rising.sum() + falling / falling.sum()
    variance = shares @ (((a + d) / rising.sum() + (b + c) / falling.sum()) / n) / 2
    alpha = (1 - level) / 2 if alternative == "two.sided" else 1 - level
    factor = np.exp(-ndtri(alpha) * np.sqrt(variance))
    low = 0.0 if alternative == "less" else float(estimate / factor)
    high = math.inf if alternative == "greater" else float(estimate * factor)
    undefined = "The estimate is 0, ∞ or undefined, so it has no approximate interval."
    notes = (undefined,) if np.isnan(factor) else ()
    return {"estimate": estimate, "conf_int": Interval(low, high), "notes": notes}
