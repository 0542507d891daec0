"""The Report that the comparisons of two groups of counts share."""

from collections.abc import Iterable, Mapping

from exactstat.analyses.request import Request
from exactstat.analyses.shared.comparison import Comparison
from exactstat.analyses.shared.comparison_charts import comparison_plots
from exactstat.analyses.shared.comparison_tables import (
    TERMS,
    contrast_method_table,
    group_table,
    measure_table,
)
from exactstat.analyses.shared.contrast_findings import AWAITED
from exactstat.analyses.shared.count_tables import method_table, umpu_table
from exactstat.analyses.shared.disagreements import disagreements
from exactstat.analyses.shared.sentences import (
    interval_sentence,
    low_level_caution,
    shown_notes,
    verdict_sentence,
)
from exactstat.formatting import capitalized, listed
from exactstat.report.answer import Answer, Card
from exactstat.report.cells import Cell, joined, say
from exactstat.report.model import Report, Table

_ONE_SIDED = "The tests and intervals of the measures are one-sided."


def comparison_report(
    request: Request,
    comparison: Comparison,
    seen: Cell,
    notes: Iterable[Cell] = (),
    terms: Mapping[str, str] = {},
    reading: Iterable[Cell] = (),
) -> Report:
    """`seen` describes the data, and `reading` says in words what the estimates mean."""
    found, headline, result = comparison.found, comparison.headline, comparison.result
    conflicts, reasons = disagreements(comparison)
    remarks = {each: each.remarks() for each in comparison.contrasts} | {
        None: shown_notes(found.test.notes)
    }
    own_remarks = remarks.pop(headline)
    caveats = (
        *low_level_caution(found.level),
        *own_remarks,
        *(result.caveats() if result else ()),
        *conflicts,
    )
    others = dict.fromkeys(note for each in remarks.values() for note in each)
    umpu = found.umpu_sentences() if comparison.shows_umpu else []
    awaited = dict.fromkeys(m.name for each in comparison.contrasts for m in each.awaited)
    return Report(
        request.title,
        request.inputs(),
        joined([seen, *reading, *_findings(comparison), *caveats, *umpu]),
        _tables(comparison),
        (*(n for n in others if n not in own_remarks), *reasons, *notes, *_notes(comparison)),
        comparison_plots(comparison),
        comparison.values(),
        answer=Answer(seen, (result,) if result else (), _awaited_card(comparison), caveats),
        terms={**TERMS, **found.terms(), **terms},
        awaited=listed(list(awaited)) if awaited else "",
    )


def _findings(comparison: Comparison) -> list[Cell]:
    if not (result := comparison.result):
        return []
    headline, found = comparison.headline, comparison.found
    parameter = f"the {headline.measure.name}" if headline else found.wording.parameter
    hypothesis = comparison.hypothesis(headline)
    return [
        say("{measure} is {estimate}.", measure=capitalized(parameter), estimate=result.estimate),
        *([verdict_sentence(result, hypothesis)] if result.verdict else []),
        interval_sentence(result, parameter),
    ]


def _awaited_card(comparison: Comparison) -> tuple[Card, ...]:
    if not (headline := comparison.headline) or headline.result:
        return ()
    name = capitalized(headline.measure.name)
    return (
        Card("estimate", name, headline.melded.estimate, f"CI {AWAITED}"),
        Card("method", "Method", headline.method.label, AWAITED),
    )


def _tables(comparison: Comparison) -> tuple[Table, ...]:
    found, headline = comparison.found, comparison.headline
    tables = [measure_table(comparison), group_table(comparison.groups, found.level)]
    if not headline:
        tables.append(method_table(found))
    elif headline.listed[1:]:
        tables.append(contrast_method_table(headline))
    return (*tables, umpu_table(found)) if comparison.shows_umpu else tuple(tables)


def _notes(comparison: Comparison) -> list[Cell]:
    found, headline = comparison.found, comparison.headline
    if not headline:
        return list(found.notes())
    notes: list[Cell] = [*headline.notes()]
    if comparison.shows_umpu:
        notes.append(
            f"No difference is the same hypothesis by every measure, and the UMPU test is of "
            f"that. It rests on the {found.wording.count_meaning}. Its fuzzy interval and its "
            f"power are in terms of {found.wording.parameter}."
        )
    return notes if found.test.alternative == "two-sided" else [*notes, _ONE_SIDED]
