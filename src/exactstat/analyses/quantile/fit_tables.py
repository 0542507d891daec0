"""The tables and the sentence for fitted curves."""

from collections.abc import Sequence

import numpy as np

from exactstat.analyses.quantile.findings import GroupFinding
from exactstat.formatting import format_level
from exactstat.quantiles import FAMILIES
from exactstat.quantiles.methods import FIT_FAMILIES
from exactstat.report.cells import Cell, Given, Percent, Precise
from exactstat.report.model import Table

MARKED_QUANTILES = (0.5, 0.95, 0.99)
_MOST_POINTS = 30
_TIED = 0.001  # a difference in AIC that is only the error of the search


def fit_sentence(findings: Sequence[GroupFinding]) -> list[Cell]:
    if any(found.fits[1].aic - found.fits[0].aic < _TIED for found in findings):
        if findings[1:]:
            return ["AIC cannot choose a curve for every group: some fit equally well."]
        return ["AIC cannot choose a curve: some fit equally well."]
    best = {found.fits[0].family for found in findings if found.fits[0].found}
    if len(best) == 1:
        return [f"{FIT_FAMILIES[best.pop()].label} fits best by AIC."]
    if best:
        return ["The curve that fits best by AIC differs between the groups."]
    return ["No curve could be fitted; the notes say why."] if findings else []


def fit_tables(findings: Sequence[GroupFinding], q: float) -> tuple[Table, ...]:
    findings = [found for found in findings if found.fits[0].found]
    return (_parameters(findings, q), _cumulative(findings)) if findings else ()


def _parameters(findings: Sequence[GroupFinding], q: float) -> Table:
    points = sorted({*MARKED_QUANTILES, q})
    columns = {
        "curve": "Curve",
        "group": "Group",
        "shape": "Shape or meanlog",
        "scale": "Scale or sdlog",
        "aic": "AIC",
        "aic_above_best": "AIC − best",
        **{
            f"q{each}": "Median" if each == 0.5 else f"{format_level(each)} point"
            for each in points
        },
    }
    fits = [(found, fit) for found in findings for fit in found.fits if fit.found]
    rows: list[tuple[Cell, ...]] = [
        (
            FIT_FAMILIES[fit.family].label,
            found.group.name,
            *fit.params.values(),
            Precise(fit.aic, 3),
            gap if (gap := fit.aic - found.fits[0].aic) >= _TIED else 0.0,
            *map(fit.quantile, points),
        )
        for found, fit in fits
    ]
    curves = tuple(FIT_FAMILIES[fit.family] for _, fit in fits)
    return Table("fits", "Fitted curves", columns, rows, curves)


def _cumulative(findings: Sequence[GroupFinding]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for found in findings:
        edges = found.data.histogram().edges[1:]
        edges = edges[np.isfinite(edges)]
        edges = edges[:: -(-edges.size // _MOST_POINTS) or 1]
        fits = {fit.family: fit for fit in found.fits}
        shares = [found.data.cdf(edges), *(fits[family].cdf(edges) for family in FAMILIES)]
        rows += [
            (
                found.group.name,
                Given(edge),
                *(Percent(round(s, 8)) if s == s else None for s in row),
            )
            for edge, *row in np.column_stack([edges, *shares]).tolist()
        ]
    columns = {"group": "Group", "up_to": "Up to", "observed": "Observed"}
    columns |= {family: FIT_FAMILIES[family].label for family in FAMILIES}
    return Table("cumulative", "Cumulative percentages", columns, rows)
