"""The findings in words, and the answer that leads them."""

from collections.abc import Mapping, Sequence

from exactstat.analyses.quantile.comparisons import Comparison
from exactstat.analyses.quantile.findings import GroupFinding, QuantileFinding
from exactstat.analyses.shared.quantile_parts import interval_kind
from exactstat.analyses.shared.sentences import (
    disagreement,
    low_level_caution,
    shown_notes,
    verdict_sentence,
)
from exactstat.formatting import counted
from exactstat.interval import Interval
from exactstat.quantiles.methods import BIN_EDGES, QUANTILE_METHODS
from exactstat.quantiles.wording import labelled_notes, quantile_name
from exactstat.report.answer import Answer, Result, Verdict
from exactstat.report.cells import Cell, Given, PValue, joined, say

MOST_DESCRIBED = 3


def comparison_sentences(comparisons: Sequence[Comparison], adjustment: str) -> list[Cell]:
    sentences = [part for each in comparisons[:MOST_DESCRIBED] for part in _compared(each)]
    if rest := comparisons[MOST_DESCRIBED:]:
        rejected = sum(each.decisions[each.method.key] for each in rest)
        sentences.append(
            f"The table has {counted(len(rest), 'more comparison')}; equality is rejected in "
            f"{rejected or 'none'}."
        )
    return [*sentences, *_adjustment(comparisons, adjustment)]


def _compared(each: Comparison) -> list[Cell]:
    key = each.method.key
    finding = say(
        "The {quantile} of {group} {verb} that of {reference} is {estimate}, with {kind} "
        "{interval}.",
        quantile=quantile_name(each.found.main.q),
        group=each.found.name,
        verb=each.scale.verb,
        reference=each.reference.name,
        estimate=each.estimate,
        kind=interval_kind(each.asked.level, each.asked.alternative),
        interval=each.intervals[key],
    )
    null = say("a {noun} of {null}", noun=each.scale.noun, null=Given(each.scale.neutral))
    return [finding, verdict_sentence(_comparison_result(each), null), *_comparison_caveats(each)]


def _bins_of_comparison(each: Comparison) -> list[Cell]:
    if BIN_EDGES.key not in each.intervals:
        return []
    interval, decisions = each.intervals[BIN_EDGES.key], each.decisions
    if decisions[each.method.key] and not decisions[BIN_EDGES.key]:
        template = (
            "This finding rests on the shape within bins: by the bin edges alone, equality is not "
            "rejected and the interval is {interval}."
        )
        return [say(template, interval=interval)]
    return [_whatever_the_shape(interval)]


def _bins_of_group(found: QuantileFinding) -> list[Cell]:
    bounds = found.intervals.get(BIN_EDGES.key)
    return [_whatever_the_shape(bounds.interval)] if bounds else []


def _whatever_the_shape(interval: Interval) -> Cell:
    return say("By the bin edges alone, the interval is {interval}.", interval=interval)


def _adjustment(comparisons: Sequence[Comparison], adjustment: str) -> list[Cell]:
    if not comparisons[1:]:
        return []
    return [
        f"The p-values of the {len(comparisons):,} comparisons have the {adjustment} adjustment; "
        "their intervals are not adjusted."
    ]


def group_sentences(quantiles: Sequence[QuantileFinding], *, is_brief: bool) -> list[Cell]:
    """`is_brief` leaves the bin edges to the table, where a comparison has given them."""
    sentences: list[Cell] = []
    for found in quantiles[:MOST_DESCRIBED]:
        sentences += [_estimated(found), *([] if is_brief else _bins_of_group(found))]
        if test := found.tests.get(found.method.key):
            result, name = _group_result(found), quantile_name(found.main.q)
            null = say("{null} as its {quantile}", null=Given(test.value), quantile=name)
            sentences += [verdict_sentence(result, null), *result.caveats()]
            sentences += _disagreement(found.decisions)
    if rest := quantiles[MOST_DESCRIBED:]:
        sentences.append(f"The table has {counted(len(rest), 'more ' + rest[0].asked.noun)}.")
        if any(_disagreement(found.decisions) for found in rest):
            sentences.append("The methods disagree on some of them.")
    return sentences


def _estimated(found: QuantileFinding) -> Cell:
    return say(
        "{group} ({size}): the {quantile} is {estimate}, with {kind} {interval}.",
        group=found.name,
        size=_size(found),
        quantile=quantile_name(found.main.q),
        estimate=found.estimate,
        kind=interval_kind(found.main.level, found.main.alternative),
        interval=found.main.interval,
    )


def _size(found: QuantileFinding) -> str:
    n, censored = found.data.n, found.data.n_censored
    return f"n = {n:,}, {censored:,} censored" if censored else f"n = {n:,}"


def _disagreement(decisions: Mapping[str, bool]) -> list[Cell]:
    return disagreement({QUANTILE_METHODS[key]: rejects for key, rejects in decisions.items()})


def answer(
    quantiles: Sequence[QuantileFinding], comparisons: Sequence[Comparison], adjustment: str
) -> Answer:
    """The comparisons if there are any, and otherwise the one group's quantiles."""
    caveats = low_level_caution(quantiles[0].asked.level)
    if not comparisons:
        shown = quantiles[:MOST_DESCRIBED]
        caveats += _headed([(each.subject, _group_caveats(each)) for each in shown])
        if rest := quantiles[MOST_DESCRIBED:]:
            caveats.append(f"The table has {counted(len(rest), 'more quantile')}.")
        seen = say("{group} ({size}).", group=shown[0].name, size=_size(shown[0]))
        return Answer(seen, tuple(map(_group_result, shown)), caveats=tuple(caveats))
    leading = comparisons[:MOST_DESCRIBED]
    caveats += _headed([(each.subject, _comparison_caveats(each)) for each in leading])
    caveats += _adjustment(comparisons, adjustment)
    if more := comparisons[MOST_DESCRIBED:]:
        caveats.append(f"The table has {counted(len(more), 'more comparison')}.")
    return Answer(_seen(leading), tuple(map(_comparison_result, leading)), caveats=tuple(caveats))


def _seen(comparisons: Sequence[Comparison]) -> Cell:
    """For each q, the estimates that were compared."""
    by_share: dict[float, list[QuantileFinding]] = {}
    for each in comparisons:
        by_share.setdefault(each.found.main.q, [each.reference]).insert(-1, each.found)

    def estimate(each: QuantileFinding) -> Cell:
        return say(
            "{value} in {name} ({size})", value=each.estimate, name=each.name, size=_size(each)
        )

    return joined(
        say(
            "{noun}: {listed}.",
            noun=quantile_name(q).capitalize(),
            listed=joined(map(estimate, found), "; "),
        )
        for q, found in by_share.items()
    )


def _group_caveats(found: QuantileFinding) -> list[Cell]:
    return [
        *_group_result(found).caveats(),
        *_bins_of_group(found),
        *_disagreement(found.decisions),
    ]


def _comparison_caveats(each: Comparison) -> list[Cell]:
    caveats = _comparison_result(each).caveats()
    if each.asked.rejects(each.main.log_pvalue) and not each.decisions[each.method.key]:
        template = "The interval leaves out {null}, but after the adjustment that is not rejected."
        caveats.append(say(template, null=Given(each.scale.neutral)))
    return [*caveats, *_bins_of_comparison(each)]


def _headed(sentences: Sequence[tuple[str, list[Cell]]]) -> list[Cell]:
    template = "{name}: {sentence}" if sentences[1:] else "{sentence}"
    return [say(template, name=name, sentence=each) for name, some in sentences for each in some]


def _group_result(found: QuantileFinding) -> Result:
    main, verdict = found.main, None
    if test := found.tests.get(found.method.key):
        chance = 1 - found.fuzzy.membership(test.value) if found.fuzzy else None
        verdict = Verdict(test.value, PValue(test.log_pvalue), found.decisions[main.method], chance)
    measure = quantile_name(main.q).capitalize()
    return Result(
        measure,
        found.estimate,
        (main.interval,),
        main.level,
        found.method,
        main.alternative,
        verdict,
    )


def _comparison_result(each: Comparison) -> Result:
    key, asked = each.method.key, each.asked
    return Result(
        f"{each.scale.noun.capitalize()} of {quantile_name(each.found.main.q)}s",
        each.estimate,
        (each.intervals[key],),
        asked.level,
        each.method,
        asked.alternative,
        Verdict(each.scale.neutral, PValue(each.log_adjusted[key]), each.decisions[key]),
        each.name,
        known_as="Melded",
    )


def all_notes(findings: Sequence[GroupFinding], comparisons: Sequence[Comparison]) -> list[str]:
    """Each note once, with the names of its groups or comparisons unless it holds for them all."""
    of_groups = labelled_notes((found.group.name, found.notes()) for found in findings)
    if not comparisons:
        return of_groups
    of_comparisons = labelled_notes(
        (each.subject, [n for n in _notes_of(each) if n not in each.method.notes])
        for each in comparisons
    )
    return [
        *of_comparisons,
        "The groups are taken to be independent. For paired values, use the sign test.",
        *(f"Each group: {n}" if n in findings[0].group.notes else n for n in of_groups),
    ]


def _notes_of(each: Comparison) -> list[str]:
    return shown_notes(each.main.notes_at(each.asked.level))
