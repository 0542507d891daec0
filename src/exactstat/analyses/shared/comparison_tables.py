"""The tables of a comparison: the groups, the measures, and a contrast by every method."""

import math

from exactstat.analyses.shared.comparison import Comparison, Derived, GroupRow, Groups
from exactstat.analyses.shared.contrast_findings import AWAITED, KNOWN_AS, ContrastFindings
from exactstat.analyses.shared.count_tables import METHODS_TITLE
from exactstat.analyses.shared.sentences import decision
from exactstat.contrasts.methods import ContrastMethod
from exactstat.formatting import capitalized, format_level
from exactstat.method import Method
from exactstat.report.answer import Result, known_name
from exactstat.report.cells import Cell, Given, Label, Percent, Pieces
from exactstat.report.model import Table

TERMS = {
    "measures": "The first group against the second, by each measure. Each p-value belongs to the "
    "interval beside it.",
    "measures.measure": "A way to compare the first group with the second.",
    "null": "The value that the p-value tests.",
    "groups": "Each group on its own.",
    "groups.name": "Whose counts these are.",
    "groups.interval": "The group's own exact interval, by the Central method. It is always "
    "two-sided. Two such intervals can overlap although the groups clearly differ.",
}


def group_table(groups: Groups, level: float) -> Table:
    def shown(value: float) -> Cell:
        return Percent(value) if groups.is_share and not math.isnan(value) else value

    def cells(row: GroupRow) -> tuple[Cell, ...]:
        counts = (each if isinstance(each, int) else Given(each) for each in row.counts.values())
        interval = row.interval and Pieces((row.interval,), percent=groups.is_share)
        return row.name, *counts, shown(row.estimate), interval

    columns = {**groups.columns, "interval": f"{format_level(level)} interval"}
    rows = [cells(row) for row in (*groups.rows, groups.total) if row]
    return Table("groups", groups.title, columns, rows, is_main=True)


def measure_table(comparison: Comparison) -> Table:
    """The headline comes first."""
    found, rows, methods = comparison.found, list[dict[str, Cell]](), list[Method | None]()
    for each in dict.fromkeys([comparison.headline, *comparison.contrasts, None]):
        if each and not each.result:
            name, estimate = capitalized(each.measure.name), each.melded.estimate
            rows.append(Derived(name, estimate, AWAITED)._asdict() | {"method": each.method.label})
        else:
            rows.append(_cells(each.result if each and each.result else found.result()))
        methods.append(each.method if each else found.method)
    rows += [derived._asdict() for derived in comparison.derived]
    methods += [None] * len(comparison.derived)
    columns = {
        "measure": "Measure",
        "estimate": "Estimate",
        "interval": f"{format_level(found.level)} interval",
        "method": "Method",
        "pvalue": "p-value",
        "null": "Against",
    }
    return Table.of("measures", "Measures", columns, rows, methods, is_main=True)


def contrast_method_table(found: ContrastFindings) -> Table:
    def row(method: ContrastMethod) -> dict[str, Cell]:
        name = Label(known_name(method, KNOWN_AS.get(method.key, "")), method.label)
        if result := found.results.get(method):
            return _cells(result) | {"method": name}
        return {
            "method": name,
            "interval": AWAITED if method in found.awaited else "only if chosen",
        }

    columns = {
        "method": "Method",
        "pvalue": "p-value",
        "interval": f"{format_level(found.level)} interval",
        "decision": "Decision",
    }
    return Table.of("methods", METHODS_TITLE, columns, list(map(row, found.listed)), found.listed)


def _cells(result: Result) -> dict[str, Cell]:
    verdict = result.verdict
    return result.cells() | ({"decision": decision(verdict.rejects)} if verdict else {})
