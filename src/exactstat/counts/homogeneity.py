"""Whether the strata share one ratio: approximate chi-squared tests."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc, gammaln

from exactstat.checks import Floats
from exactstat.counts.strata import (
    as_rates,
    as_tables,
    informative_rates,
    informative_tables,
    stratified_rate_ratio_test,
)
from exactstat.families.binomial import shares
from exactstat.families.hypergeometric import fitted_cells
from exactstat.formatting import UNDERFLOW_NOTE, counted, format_log_probability, format_number
from exactstat.intake.call import accepts
from exactstat.intake.durations import person_time
from exactstat.intake.tables import ODDS, two_by_two, two_rates
from exactstat.results import Result, Summary

# The usual rule for trusting a chi-squared approximation.
_LEAST_EXPECTED = 5


@dataclass(frozen=True)
class HomogeneityTest(Result):
    """An approximate test. Where there is none, the numbers are NaN and a note says why."""

    statistic: float
    degrees_of_freedom: int
    pvalue: float
    log_pvalue: float
    sparse: int  # strata with an expected count below 5
    notes: tuple[str, ...]

    def _summary(self) -> Summary:
        rows = [
            ("chi-squared", format_number(self.statistic)),
            ("degrees of freedom", f"{self.degrees_of_freedom}"),
            ("p-value", format_log_probability(self.log_pvalue)),
        ]
        return Summary("Test of homogeneity (approximate)", rows, self.notes)


@accepts(two_by_two("tables", ODDS, strata=True))
def odds_ratio_homogeneity_test(tables: ArrayLike) -> HomogeneityTest:
    """Breslow and Day's test that the tables share an odds ratio, with Tarone's correction.

    These two point opposite ways:

    >>> round(odds_ratio_homogeneity_test([[[20, 10], [10, 20]], [[12, 18], [18, 12]]]).pvalue, 4)
    0.0034
    """
    cells = as_tables(tables)
    cells = cells[informative_tables(cells)]
    (a, b), (c, d) = np.moveaxis(cells, 0, -1)
    with np.errstate(all="ignore"):
        ratio = mantel_haenszel_odds_ratio(cells)
        return _compare(ratio, *fitted_cells(a, b, c, d, ratio))


@accepts(person_time("exposures"), two_rates(strata=True))
def rate_ratio_homogeneity_test(counts: ArrayLike, exposures: ArrayLike) -> HomogeneityTest:
    """Pearson's test that the strata share a rate ratio, against its maximum likelihood estimate.

    >>> round(rate_ratio_homogeneity_test([[30, 10], [12, 18]], [[5, 5], [8, 8]]).pvalue, 4)
    0.0031
    """
    events, times = as_rates(counts, exposures)
    ratio = stratified_rate_ratio_test(events, times, method="normal").estimate
    informative = informative_rates(events, times)
    (x, y), (first, second) = events[informative].T, times[informative].T
    with np.errstate(all="ignore"):
        p, q = shares(ratio * (first / second))
        return _compare(ratio, x * q - y * p, np.array([p, q]) * (x + y))


def mantel_haenszel_odds_ratio(cells: Floats) -> float:
    (a, b), (c, d) = np.moveaxis(cells, 0, -1)
    n = a + b + c + d
    return float(np.sum(a * d / n) / np.sum(b * c / n))


def _compare(ratio: float, excess: Floats, expected: Floats) -> HomogeneityTest:
    """From each stratum's count less that expected at this ratio, and all its expected cells."""
    degrees = max(excess.size - 1, 0)
    if not degrees:
        return _no_test(0, "Homogeneity needs two or more strata that bear on the ratio.")
    if not 0 < ratio < np.inf:
        return _no_test(degrees, "Homogeneity cannot be tested when the common ratio is 0 or ∞.")
    variance = 1 / np.sum(1 / expected, axis=0)
    # Tarone's correction, as a sum of squares. It is 0 at the maximum likelihood estimate.
    corrected = excess - variance * (excess.sum() / variance.sum())
    statistic = float(np.sum(corrected * corrected / variance))
    log_pvalue = log_chi_squared_tail(statistic, degrees)
    pvalue, sparse = float(np.exp(log_pvalue)), int(np.sum(expected.min(axis=0) < _LEAST_EXPECTED))
    notes = []
    if sparse:
        notes.append(
            f"The test of homogeneity may be far off: an expected count is below {_LEAST_EXPECTED} "
            f"in {counted(sparse, 'stratum', 'strata')} of the {excess.size:,} that it compares."
        )
    if pvalue == 0:
        notes.append(UNDERFLOW_NOTE)
    return HomogeneityTest(statistic, degrees, pvalue, log_pvalue, sparse, tuple(notes))


def _no_test(degrees: int, reason: str) -> HomogeneityTest:
    return HomogeneityTest(np.nan, degrees, np.nan, np.nan, 0, (reason,))


def log_chi_squared_tail(statistic: float, degrees: float) -> float:
    tail = chdtrc(degrees, statistic)
    if tail > 1e-300:
        return float(np.log(tail))
    # The tail is the gamma density at x times an integral that is nearly that of an exponential.
    power, x = degrees / 2 - 1, statistic / 2
    nodes, weights = np.polynomial.laguerre.laggauss(12)
    u = nodes / (x - power)
    integral = weights @ np.exp(power * (np.log1p(u) - u)) * x / (x - power)
    return float(power * np.log(x) - x - gammaln(power + 1) + np.log(integral))
