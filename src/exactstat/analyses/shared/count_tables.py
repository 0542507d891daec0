"""The tables that set every method's result for one count side by side."""

import math

from exactstat.analyses.shared.count_findings import CountFindings
from exactstat.analyses.shared.sentences import decision
from exactstat.discrete.methods import UMPU
from exactstat.formatting import format_level
from exactstat.method import Method
from exactstat.report.answer import known_name
from exactstat.report.cells import Cell, Label, Pieces, PValue, joined, say
from exactstat.report.model import Table

METHODS_TITLE = Label("Compare methods", "Methods")


def method_table(found: CountFindings, interval_heading: str = "{level} interval") -> Table:
    interval = interval_heading.format(level=format_level(found.level))

    def name(method: Method) -> Cell:
        return Label(known_name(method, found.known_as(method)), method.label)

    if not found.is_tested:
        limits = [(name(method), Pieces(each.pieces)) for method, each in found.by_method.items()]
        columns = {"method": "Method", "interval": interval}
        return Table("methods", METHODS_TITLE, columns, limits, tuple(found.by_method))
    rows: list[tuple[Cell, ...]] = [
        (
            name(method),
            PValue(each.test.log_pvalue),
            Pieces(each.pieces),
            decision(each.rejects),
            _tails(found, each.region.lower, each.region.upper) or "never",
            each.region.size,
        )
        for method, each in found.by_method.items()
    ]
    region = _umpu_region(found)
    rows.append((UMPU.label, _fuzzy_range(found), "fuzzy", _outcome(found), region, found.alpha))
    columns = {
        "method": "Method",
        "pvalue": "p-value",
        "interval": interval,
        "decision": "Decision",
        "region": "Rejects when",
        "size": Label(", ".join(filter(None, ["Type I error", found.wording.given])), "Size"),
    }
    return Table("methods", METHODS_TITLE, columns, rows, (*found.by_method, UMPU))


def umpu_table(found: CountFindings, title: str = Label("UMPU details", "UMPU test")) -> Table:
    details = _umpu_decision(found) if found.is_tested else []
    details += [
        ("fuzzy_core", "Fuzzy core", found.fuzzy_interval.core or "empty"),
        ("fuzzy_support", "Fuzzy support", found.fuzzy_interval.support),
    ]
    columns = {key: heading for key, heading, _ in details}
    return Table("umpu", title, columns, [tuple(cell for *_, cell in details)], (UMPU,))


def _umpu_decision(found: CountFindings) -> list[tuple[str, str, Cell]]:
    test, details = found.umpu, list[tuple[str, str, Cell]]()
    if found.test.alternative != "greater":
        details += [
            ("lower", "Lower end", test.lower),
            ("gamma_lower", "γ lower", test.gamma_lower),
        ]
    if found.test.alternative != "less":
        details += [
            ("upper", "Upper end", test.upper),
            ("gamma_upper", "γ upper", test.gamma_upper),
        ]
    return [
        *details,
        ("rejection_probability", "P(reject)", found.chance),
        ("fuzzy_pvalue", "Fuzzy p-value", _fuzzy_range(found)),
    ]


def _outcome(found: CountFindings) -> str:
    if found.is_certain:
        return decision(found.chance == 1)
    if found.drawn is None:
        return "by chance"
    return Label(f"{decision(found.drawn)} (drawn)", "by chance")


def _fuzzy_range(found: CountFindings) -> Cell:
    fuzzy = found.fuzzy_pvalue
    return say("{low} to {high}", low=PValue(fuzzy.log_low), high=PValue(fuzzy.log_high))


def _tails(found: CountFindings, lower: float, upper: float) -> str:
    count, ends = found.wording.count, ((lower, "≤"), (upper, "≥"))
    return " or ".join(f"{count} {sign} {end:.0f}" for end, sign in ends if math.isfinite(end))


def _umpu_region(found: CountFindings) -> Cell:
    test, (low, high) = found.umpu, found.test.distribution.support
    lower = test.lower if test.gamma_lower == 1 else test.lower - 1
    upper = test.upper if test.gamma_upper == 1 else test.upper + 1
    sure = _tails(found, lower if lower >= low else -math.inf, upper if upper <= high else math.inf)
    gammas = {test.lower: test.gamma_lower, test.upper: test.gamma_upper}
    chance = " or ".join(str(end) for end, gamma in gammas.items() if 0 < gamma < 1)
    return joined(filter(None, [sure, chance and f"maybe at {chance}"]), "; ")
