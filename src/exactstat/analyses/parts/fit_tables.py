"""The tables and the sentence for fitted curves."""

from collections.abc import Sequence

import numpy as np

from exactstat.analyses.methods import label
from exactstat.analyses.parts.quantile_findings import GroupFinding
from exactstat.analyses.parts.sentences import level_text
from exactstat.quantiles import FAMILIES
from exactstat.report.cells import Cell, Given, Percent, Precise
from exactstat.report.model import Table

MARKED_QUANTILES = (0.5, 0.95, 0.99)
_MOST_POINTS = 30
_TIED = 0.001  # a difference in AIC that is only the error of the search


def fit_sentence(findings: Sequence[GroupFinding]) -> list[Cell]:
    if any(found.fits[1].aic - found.fits[0].aic < _TIED for found in findings):
        return [
            "AIC cannot choose a curve"
            + " for every group" * (len(findings) > 1)
            + ": some fit equally well."
        ]
    best = {found.fits[0].family for found in findings if found.fits[0].found}
    if len(best) == 1:
        return [f"{label(best.pop())} fits best by AIC."]
    if best:
        return ["The curve that fits best by AIC differs between the groups."]
    return ["No curve could be fitted; the notes say why."] if findings else []


def fit_tables(findings: Sequence[GroupFinding], q: float) -> tuple[Table, ...]:
    findings = [found for found in findings if found.fits[0].found]
    return (_parameters(findings, q), _cumulative(findings)) if findings else ()


def _parameters(findings: Sequence[GroupFinding], q: float) -> Table:
    points = sorted({*MARKED_QUANTILES, q})
    columns = ("Curve", "Group", "Shape or meanlog", "Scale or sdlog", "AIC", "AIC − best")
    fits = [(found, fit) for found in findings for fit in found.fits if fit.found]
    rows: list[tuple[Cell, ...]] = [
        (
            label(fit.family),
            found.group.name,
            *fit.params.values(),
            Precise(fit.aic, 3),
            gap if (gap := fit.aic - found.fits[0].aic) >= _TIED else 0.0,
            *map(fit.quantile, points),
        )
        for found, fit in fits
    ]
    names = ("Median" if each == 0.5 else f"{level_text(each)} point" for each in points)
    return Table("Fitted curves", (*columns, *names), rows, tuple(fit.family for _, fit in fits))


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
    columns = ("Group", "Up to", "Observed", *map(label, FAMILIES))
    return Table("Cumulative percentages", columns, rows)
