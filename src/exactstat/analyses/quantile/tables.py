"""The tables of comparisons, intervals and moments."""

import math
from collections.abc import Iterable, Mapping, Sequence

from exactstat.analyses.quantile.comparisons import Comparison
from exactstat.analyses.quantile.findings import GroupFinding, QuantileFinding
from exactstat.analyses.shared.quantile_parts import FUZZY_TERMS, fuzzy_table
from exactstat.analyses.shared.sentences import decision
from exactstat.formatting import format_level
from exactstat.method import Method
from exactstat.quantiles.methods import QUANTILE_METHODS
from exactstat.report.cells import Cell, Given, Percent, PValue
from exactstat.report.model import Table

TERMS = {
    "comparisons": "Each group against the reference group. The two groups' exact limits are "
    "melded, so nothing is assumed of the populations' shapes.",
    "comparisons.estimate": "The group's estimate minus, or over, the reference group's.",
    "groups": "The group, and then the reference group that it is compared with.",
    "group": "The group that this row is about.",
    "adjusted_pvalue": "The p-value after allowing for all the comparisons. The decision uses it.",
    "intervals": "Each group alone, by every method that suits its data.",
    "q": "The share of the population that lies below the quantile.",
    "n": "The number of values, censored ones included.",
    "n_censored": "How many values are known only to lie below or above a limit.",
    "coverage": "The least chance that the interval holds the true quantile, where the method "
    "guarantees one.",
    "moments": "They are those of values spread evenly over each bin.",
    "mean": "The mean of the bins' centres, weighted by their counts.",
    "sd": "The standard deviation, with the spread within bins included.",
    "fitted-quantiles": "Quantiles of the fitted curves, which are only as good as the curve.",
    "fitted-quantiles.interval": "The quantiles whose best curve is not much less likely than "
    "the best of all.",
    "point": "The quantile, as the share of the curve that lies below it.",
    "curve": "The family of the fitted curve.",
    "fits": "The curves of greatest likelihood, the best first.",
    "shape": "The shape of a gamma or Weibull curve, or the mean log of a lognormal one.",
    "scale": "The scale of a gamma or Weibull curve, or the SD of a lognormal one's log.",
    "aic": "Akaike's criterion. Lower is better.",
    "aic_above_best": "How much worse than the best curve this is. Under 2 says little.",
    "cumulative": "The share of values up to each point, in the data and under each curve.",
    "up_to": "The point, which is included.",
    "observed": "The share in the data, with each bin evenly filled. It is blank where open bins "
    "or censored values leave it unknown.",
    **FUZZY_TERMS,
}
# A row's cells, each under its column's key and heading.
Cells = dict[tuple[str, str], Cell]


def table_of(
    key: str, title: str, rows: Iterable[tuple[Method | None, Cells]], *, is_main: bool = False
) -> Table:
    """A table with every column that some row has."""
    methods, listed = zip(*rows, strict=True)
    columns = list(dict.fromkeys(column for row in listed for column in row))
    cells = [tuple(map(row.get, columns)) for row in listed]
    return Table(key, title, dict(columns), cells, methods if any(methods) else (), is_main=is_main)


def group_tables(findings: Sequence[GroupFinding]) -> list[Table]:
    quantiles = [each for found in findings for each in found.quantiles]
    rows = (
        (QUANTILE_METHODS[key], _interval(each, key))
        for each in quantiles
        for key in each.intervals
    )
    tables = [table_of("intervals", "Intervals", rows, is_main=len(quantiles) > 1)]
    if fuzzy := [(each.subject, each.fuzzy) for each in quantiles if each.fuzzy]:
        asked = findings[0].asked
        tables.append(fuzzy_table(fuzzy, asked.noun, asked.value))
    if binned := [
        found for found in findings if math.isfinite(found.moments.get("mean", math.nan))
    ]:
        moments = (
            (None, {("group", "Group"): each.group.name, **_moments(each)}) for each in binned
        )
        tables.append(table_of("moments", "Mean and SD, with each bin evenly filled", moments))
    return tables


def comparison_tables(comparisons: Sequence[Comparison], adjustment: str) -> list[Table]:
    def row(each: Comparison, key: str) -> Cells:
        names: Cells = {("method", "Method"): QUANTILE_METHODS[key].label}
        names["groups", "Groups"] = each.name
        return (
            names | _share(each.found) | _compared(each, key, adjustment if comparisons[1:] else "")
        )

    rows = [(QUANTILE_METHODS[key], row(each, key)) for each in comparisons for key in each.tests]
    return [table_of("comparisons", "Comparisons", rows, is_main=True)] if rows else []


def flat_table(
    findings: Sequence[GroupFinding], comparisons: Sequence[Comparison], adjustment: str
) -> Table:
    """The same results as one table, with a row for each group, q and method."""
    compared = {id(each.found): each for each in comparisons}

    def row(group: GroupFinding, found: QuantileFinding, key: str) -> Cells:
        cells = _interval(found, key)
        if found.fuzzy:
            cells["fuzzy_core", "Fuzzy core"] = found.fuzzy.core
            cells["fuzzy_support", "Fuzzy support"] = found.fuzzy.support
        if (each := compared.get(id(found))) and key in each.tests:
            cells["reference", "Reference"] = each.reference.name
            noun = each.scale.noun
            for (column, heading), cell in _compared(each, key, adjustment).items():
                is_estimate = column == "estimate"
                cells[
                    f"{noun}_{column}", heading if is_estimate else f"{noun.capitalize()} {heading}"
                ] = cell
        return cells | _moments(group)

    rows = (
        (None, row(group, found, key))
        for group in findings
        for found in group.quantiles
        for key in QUANTILE_METHODS
        if key in found.intervals
    )
    return table_of("intervals", "Intervals", rows)


def _interval(found: QuantileFinding, key: str) -> Cells:
    result = found.intervals[key]
    cells: Cells = {
        ("method", "Method"): QUANTILE_METHODS[key].label,
        ("group", "Group"): found.name,
        **_share(found),
        ("n", "n"): result.n,
        ("estimate", found.asked.noun.capitalize()): found.estimate,
        ("interval", f"{format_level(result.level)} interval"): result.interval,
        ("coverage", "Coverage"): None if result.coverage is None else Percent(result.coverage),
    }
    if found.tests:
        is_usable = key in found.decisions
        cells["pvalue", "p-value"] = PValue(found.tests[key].log_pvalue) if is_usable else None
        cells["decision", "Decision"] = decision(found.decisions[key]) if is_usable else None
    if result.n_censored:
        cells["n_censored", "Censored"] = result.n_censored
    return cells


def _share(found: QuantileFinding) -> Cells:
    return {("q", "q"): Given(found.main.q)} if found.asked.shares[1:] else {}


def _moments(found: GroupFinding) -> Cells:
    headings: Mapping[str, str] = {"mean": "Mean", "sd": "SD"}
    return {(key, headings[key]): value for key, value in found.moments.items()}


def _compared(each: Comparison, key: str, adjustment: str) -> Cells:
    cells: Cells = {
        ("estimate", each.scale.noun.capitalize()): each.estimate,
        ("interval", f"{format_level(each.asked.level)} interval"): each.intervals[key],
        ("pvalue", "p-value"): PValue(each.tests[key].log_pvalue),
    }
    if adjustment:
        cells["adjusted_pvalue", f"{adjustment} p-value"] = PValue(each.log_adjusted[key])
    return cells | {("decision", "Decision"): decision(each.decisions[key])}
