"""The findings as tables."""

import math
from collections.abc import Sequence

from exactstat.analyses.crosstab.findings import Finding, risks, whole
from exactstat.analyses.shared.stratified import (
    HOMOGENEITY_COLUMNS,
    HOMOGENEITY_TERMS,
    homogeneity_cells,
)
from exactstat.checks import Floats
from exactstat.formatting import format_level
from exactstat.report.cells import Cell, Percent
from exactstat.report.model import LazyRows, Table

_GROUPS = {
    "cases_with": "Cases with",
    "total_with": "Total with",
    "risk_with": "Risk with",
    "cases_without": "Cases without",
    "total_without": "Total without",
    "risk_without": "Risk without",
}
TERMS = {
    "exposure": "The column, and the levels that count as exposed if they are other than yes.",
    "cases_with": "Those with the exposure who had the outcome.",
    "total_with": "All those with the exposure.",
    "risk_with": "The share of those with the exposure who had the outcome: their attack rate.",
    "cases_without": "Those without the exposure who had the outcome.",
    "total_without": "All those without the exposure.",
    "risk_without": "The share of those without the exposure who had the outcome.",
    "exposures": "Each exposure by itself, from the highest risk ratio down.",
    "differences": "The risk with the exposure minus the risk without it.",
    "odds_ratios": "The odds of the outcome with the exposure over its odds without it.",
    "strata": "The risk ratio within each stratum, with no allowance for many tests.",
    "stratum": "The level of the column of strata.",
    "common": "The odds ratio that the strata are assumed to share, which compares like with like.",
    "umpu_chance": "The probability that the UMPU test rejects no difference.",
    **HOMOGENEITY_TERMS,
    "sparse": "The strata with an expected count below 5, which make this test unreliable.",
}


def tables_of(found: Sequence[Finding], level: float) -> tuple[Table, ...]:
    def columns(measure: str) -> dict[str, str]:
        interval = f"{format_level(level)} interval"
        return {"estimate": measure, "interval": interval, "pvalue": "p-value"}

    name, umpu = {"exposure": "Exposure"}, {"umpu_chance": "UMPU P(reject)"}
    title = "{}, ignoring the strata" if found[0].strata else "{}"
    tables = [
        Table(
            "exposures",
            title.format("Risks"),
            name | _GROUPS | columns("Risk ratio"),
            [(f.title, *_groups(f.table), *f.risk_ratio.cells()) for f in found],
            is_main=True,
        ),
        Table(
            "differences",
            title.format("Risk differences"),
            name | columns("Risk difference"),
            [(f.title, *f.risk_difference.cells()) for f in found],
        ),
        Table(
            "odds_ratios",
            title.format("Odds ratios"),
            name | columns("Odds ratio") | umpu,
            [(f.title, *f.odds_ratio.cells(), f.umpu) for f in found],
        ),
    ]
    if found[0].strata:
        tables[1:1] = [
            _each_stratum(found, _GROUPS | columns("Risk ratio")),
            Table(
                "common",
                "Allowing for the strata",
                name | columns("Common odds ratio") | umpu,
                [(f.title, *f.strata.common.cells(), f.strata.umpu) for f in found if f.strata],
                is_main=True,
            ),
            *_homogeneity(found),
        ]
    return tuple(tables)


def _each_stratum(found: Sequence[Finding], columns: dict[str, str]) -> Table:
    places = [(f, f.strata, i) for f in found if f.strata for i in range(len(f.strata.names))]
    first = 0 if found[1:] else 1  # one exposure needs no column

    def rows(part: slice) -> list[tuple[Cell, ...]]:
        return [
            (f.title, s.names[i], *_groups(s.tables[i]), *s.risk_ratio(i).cells())[first:]
            for f, s, i in places[part]
        ]

    names = dict([("exposure", "Exposure"), ("stratum", "Stratum")][first:])
    return Table("strata", "Each stratum", names | columns, LazyRows(len(places), rows), (), True)


def _homogeneity(found: Sequence[Finding]) -> list[Table]:
    rows: list[tuple[Cell, ...]] = [
        (f.title, *homogeneity_cells(test), test.sparse)
        for f in found
        if f.strata and not math.isnan((test := f.strata.homogeneity).pvalue)
    ]
    columns = {"exposure": "Exposure", **HOMOGENEITY_COLUMNS, "sparse": "Sparse strata"}
    title = "Homogeneity (Breslow-Day-Tarone, approximate)"
    return [Table("homogeneity", title, columns, rows, is_main=True)] if rows else []


def _groups(table: Floats) -> list[Cell]:
    return [
        cell
        for (cases, others), risk in zip(whole(table), risks(table), strict=True)
        for cell in (cases, cases + others, Percent(risk) if cases + others else risk)
    ]
