"""The tables and the sentences for fitted curves."""

from collections.abc import Sequence

import numpy as np

from exactstat.analyses.quantile.binning import histogram_of
from exactstat.analyses.quantile.findings import MARKED_QUANTILES, GroupFinding
from exactstat.analyses.quantile.sentences import MOST_DESCRIBED
from exactstat.checks import Floats
from exactstat.formatting import format_level
from exactstat.quantiles import FAMILIES
from exactstat.quantiles.methods import FIT_FAMILIES
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.wording import quantile_name
from exactstat.report.cells import Cell, Given, Percent, Precise, joined, say
from exactstat.report.model import Table

_MOST_POINTS = 30
_TIED = 0.001  # a difference in AIC that is only the error of the search


def fit_sentences(findings: Sequence[GroupFinding]) -> list[Cell]:
    asked = [found for found in findings if found.fits]
    fitted = [found for found in asked if found.fits[0].found]
    if not fitted:
        return ["No curve could be fitted; the notes say why."] if asked else []
    sentences: list[Cell] = [_ranking(fitted), *map(_best_fit, fitted[:MOST_DESCRIBED])]
    if len(fitted) < len(asked):
        sentences.append("Not every group has a fit; the notes say why.")
    return sentences


def _ranking(fitted: Sequence[GroupFinding]) -> str:
    if any(found.fits[1].aic - found.fits[0].aic < _TIED for found in fitted):
        if fitted[1:]:
            return "AIC cannot choose a curve for every group: some fit equally well."
        return "AIC cannot choose a curve: some fit equally well."
    best = {found.fits[0].family for found in fitted}
    if len(best) == 1:
        return f"{FIT_FAMILIES[best.pop()].label} fits best by AIC."
    return "The curve that fits best by AIC differs between the groups."


def _best_fit(found: GroupFinding) -> Cell:
    fit = found.fits[0]
    quantiles = (
        say(
            "a {quantile} of {estimate} ({interval})",
            quantile=quantile_name(q),
            estimate=fit.quantile(q),
            interval=found.fitted_intervals[fit.family, q],
        )
        for q in found.asked.shares[:MOST_DESCRIBED]
    )
    return say(
        "For {group}, {fit} has {quantiles}.",
        group=found.group.name,
        fit=FIT_FAMILIES[fit.family].name,
        quantiles=joined(quantiles, " and "),
    )


def fit_tables(findings: Sequence[GroupFinding], points: Sequence[float]) -> list[Table]:
    fitted = [found for found in findings if found.fits and found.fits[0].found]
    return [_parameters(fitted), _cumulative(fitted, points), _quantiles(fitted)] if fitted else []


def fit_terms(shares: Sequence[float]) -> dict[str, str]:
    """What the columns that depend on q, or on the family, mean."""
    terms = dict.fromkeys(FAMILIES, "The share under this fitted curve.")
    for q in (*MARKED_QUANTILES, *shares):
        terms[f"q{q}"] = f"The value below which the fitted curve has {format_level(q)}."
    return terms


def _point_name(q: float) -> str:
    return "Median" if q == 0.5 else f"{format_level(q)} point"


def _quantiles(findings: Sequence[GroupFinding]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    curves = []
    for found in findings:
        fits = {fit.family: fit for fit in found.fits if fit.found}
        for (family, q), interval in found.fitted_intervals.items():
            if family in fits:
                curves.append(FIT_FAMILIES[family])
                estimate = fits[family].quantile(q)
                rows.append(
                    (curves[-1].label, found.group.name, _point_name(q), estimate, interval)
                )
    columns = {"curve": "Curve", "group": "Group", "point": "Quantile", "estimate": "Estimate"}
    columns["interval"] = f"{format_level(findings[0].asked.level)} profile interval"
    return Table("fitted-quantiles", "Fitted quantiles", columns, rows, tuple(curves), is_main=True)


def _parameters(findings: Sequence[GroupFinding]) -> Table:
    points = sorted({*MARKED_QUANTILES, *findings[0].asked.shares})
    columns = {
        "curve": "Curve",
        "group": "Group",
        "shape": "Shape or meanlog",
        "scale": "Scale or sdlog",
        "aic": "AIC",
        "aic_above_best": "AIC − best",
        **{f"q{each}": _point_name(each) for each in points},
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


def cumulative_points(data: AnyForm, given: Sequence[float]) -> Floats:
    """Those given, or else the bins' upper edges; the whole numbers, for bins centred on them."""
    if given:
        return np.unique(given)
    edges = histogram_of(data).edges[1:]
    edges = edges[np.isfinite(edges)]
    if np.all(edges % 1 == 0.5) and np.all(np.diff(edges) == 1):
        edges = np.floor(edges)
    return edges[:: -(-edges.size // _MOST_POINTS) or 1]


def _cumulative(findings: Sequence[GroupFinding], given: Sequence[float]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for found in findings:
        points, fits = cumulative_points(found.data, given), {fit.family: fit for fit in found.fits}
        shares = [found.data.cdf(points), *(fits[family].cdf(points) for family in FAMILIES)]
        rows += [
            (
                found.group.name,
                Given(point),
                *(Percent(round(s, 8)) if s == s else None for s in row),
            )
            for point, *row in np.column_stack([points, *shares]).tolist()
        ]
    columns = {"group": "Group", "up_to": "Up to", "observed": "Observed"}
    columns |= {family: FIT_FAMILIES[family].label for family in FAMILIES}
    return Table("cumulative", "Cumulative percentages", columns, rows)
