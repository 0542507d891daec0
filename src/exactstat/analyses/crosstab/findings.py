"""Each exposure's table and measures, and with strata what they have in common."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from exactstat.analyses.crosstab.roles import EXPOSURES
from exactstat.analyses.roles import OUTCOME, STRATA
from exactstat.analyses.shared.sentences import is_rejected
from exactstat.analyses.shared.stratified import Estimated, homogeneity_values
from exactstat.checks import MAX_COUNT, Floats, significance
from exactstat.contrasts.result import ContrastTest
from exactstat.contrasts.risks import risk_difference_test, risk_ratio_test
from exactstat.counts.homogeneity import HomogeneityTest, odds_ratio_homogeneity_test
from exactstat.counts.result import CountTest
from exactstat.counts.strata import stratified_odds_ratio_test
from exactstat.counts.tables import fisher_test
from exactstat.errors import InputError
from exactstat.interval import Interval
from exactstat.progress import Progress, portion
from exactstat.records.picks import Taken
from exactstat.records.words import answer
from exactstat.report.model import LazyRows

if TYPE_CHECKING:
    from exactstat.analyses.crosstab.request import CrosstabRequest

_CHUNK = 200


@dataclass(frozen=True)
class Measure(Estimated):
    """One that is always tested, against no difference."""

    log_pvalue: float

    @classmethod
    def of(cls, test: CountTest | ContrastTest, level: float) -> "Measure":
        return cls(test.estimate, test.confidence_interval(level), test.log_pvalue)

    def rejects(self, level: float) -> bool:
        return is_rejected(self.log_pvalue, level)


@dataclass(frozen=True, eq=False)
class Stratified:
    """Only the strata that have subjects are here."""

    names: tuple[str, ...]
    tables: Floats
    risk_ratios: Floats  # a row for each: the estimate, both limits and the log p-value
    test: CountTest
    common: Measure
    umpu: float
    homogeneity: HomogeneityTest

    def risk_ratio(self, index: int) -> Measure:
        estimate, low, high, log_pvalue = self.risk_ratios[index].tolist()
        return Measure(estimate, Interval(low, high), log_pvalue)

    def values(self) -> dict[str, Any]:
        def records(part: slice) -> list[dict[str, Any]]:
            return [
                {
                    "name": self.names[i],
                    "table": whole(self.tables[i]),
                    "risk_ratio": self.risk_ratio(i).values(),
                }
                for i in range(len(self.names))[part]
            ]

        return {
            "common_odds_ratio": {**self.common.values(), "umpu_rejection_probability": self.umpu},
            "homogeneity": homogeneity_values(self.homogeneity),
            "strata": LazyRows(len(self.names), records),
        }


@dataclass(frozen=True, eq=False)
class Finding:
    """The table and its three measures are crude: they ignore any strata."""

    exposure: Taken
    table: Floats
    left_out: int
    risk_ratio: Measure
    risk_difference: Measure
    odds_ratio: Measure
    umpu: float  # the chance that the UMPU test rejects no difference
    remarks: tuple[str, ...]  # on the risk ratio
    strata: Stratified | None

    @property
    def title(self) -> str:
        """A column's name alone means that the answer is yes."""
        exposure = self.exposure
        return exposure.column if answer(exposure.labels[0]) else exposure.titles[0]

    def values(self) -> dict[str, Any]:
        return {
            "exposure": self.exposure.column,
            "levels": list(self.exposure.labels),
            "table": whole(self.table),
            "left_out": self.left_out,
            "risks": risks(self.table),
            "risk_ratio": self.risk_ratio.values(),
            "risk_difference": self.risk_difference.values(),
            "odds_ratio": self.odds_ratio.values(),
            "umpu_rejection_probability": self.umpu,
            **(self.strata.values() if self.strata else {}),
        }


def whole(table: Floats) -> list[list[int]]:
    return [list(map(int, row)) for row in table]


def risks(table: Floats) -> list[float]:
    return [a / (a + b) if a + b else math.nan for a, b in table.tolist()]


def findings_of(request: "CrosstabRequest", progress: Progress) -> list[Finding]:
    """From the highest risk ratio down. Lower limits settle ties, and undefined ones are last."""
    if request.picked.rows.tally() > MAX_COUNT:
        raise InputError("the counts add up to more than 1e15, which is the limit")
    exposures = request.picked.columns[EXPOSURES.key]
    found = [
        _finding(request, exposure, portion(progress, index, len(exposures)))
        for index, exposure in enumerate(exposures)
    ]

    def rank(each: Finding) -> tuple[float, float]:
        ratio = each.risk_ratio
        return (1, 0) if math.isnan(ratio.estimate) else (-ratio.estimate, -ratio.interval.low)

    return sorted(found, key=rank)


def _finding(request: "CrosstabRequest", exposure: Taken, progress: Progress) -> Finding:
    progress(0.0)
    picked, level, alternative = request.picked, request.level, request.alternative
    outcome, by = picked[OUTCOME.key], picked.get(STRATA.key)
    rows = picked.rows.usable_in(exposure)
    table = rows.tally(exposure, outcome)
    ratio = risk_ratio_test(table, alternative=alternative)
    odds = fisher_test(table, method=request.method, alternative=alternative)
    return Finding(
        exposure,
        table,
        picked.total - rows.size,
        Measure.of(ratio, level),
        Measure.of(risk_difference_test(table, alternative=alternative), level),
        Measure.of(odds, level),
        float(odds.rejection_probability(significance(level))),
        ratio.notes,
        _stratified(request, by, rows.tally(by, exposure, outcome), progress) if by else None,
    )


def _stratified(
    request: "CrosstabRequest", by: Taken, tables: Floats, progress: Progress
) -> Stratified:
    filled = np.flatnonzero(tables.any(axis=(1, 2)))
    # With no subjects at all, one empty table gives the test that says nothing.
    tested = tables[filled] if filled.size else tables[:1]
    test = stratified_odds_ratio_test(
        tested, method=request.method, alternative=request.alternative
    )
    return Stratified(
        tuple(by.labels[i] for i in filled),
        tables[filled],
        _risk_ratios(request, tables[filled], progress),
        test,
        Measure.of(test, request.level),
        float(test.rejection_probability(significance(request.level))),
        odds_ratio_homogeneity_test(tested),
    )


def _risk_ratios(request: "CrosstabRequest", tables: Floats, progress: Progress) -> Floats:
    """Thousands of matched sets have only a few different tables."""
    distinct, places = np.unique(tables, axis=0, return_inverse=True)
    results = np.empty((len(distinct), 4))
    for start in range(0, len(distinct), _CHUNK):
        progress(start / len(distinct))
        test = risk_ratio_test(distinct[start : start + _CHUNK], alternative=request.alternative)
        columns = test.estimate, *test.confidence_interval(request.level), test.log_pvalue
        results[start : start + _CHUNK] = np.column_stack(columns)
    return results[places.ravel()]
