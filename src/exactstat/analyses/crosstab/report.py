"""The findings as an answer, sentences and a forest plot."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from exactstat.analyses.crosstab.findings import Finding, Measure, Stratified, risks, whole
from exactstat.analyses.crosstab.roles import EXPOSURES
from exactstat.analyses.crosstab.tables import TERMS, tables_of
from exactstat.analyses.roles import OUTCOME, STRATA
from exactstat.analyses.shared.forest import Estimate, Estimates, forest_chart
from exactstat.analyses.shared.sentences import (
    interval_sentence,
    is_rejected,
    low_level_caution,
    shown_notes,
    verdict_sentence,
)
from exactstat.analyses.shared.stratified import are_opposite
from exactstat.checks import significance
from exactstat.contrasts.methods import MELDED
from exactstat.discrete.methods import METHODS
from exactstat.formatting import counted, format_level
from exactstat.interval import Interval
from exactstat.records.words import named
from exactstat.report.answer import Answer, Card, Result, Verdict
from exactstat.report.cells import Cell, Percent, PValue, joined, say
from exactstat.report.charts import Chart
from exactstat.report.model import Plot, Report

if TYPE_CHECKING:
    from exactstat.analyses.crosstab.request import CrosstabRequest

_CAPTION = "Each risk ratio with its interval. An arrow marks one that goes on beyond the plot."
_NOT_FINITE = (
    "A risk ratio is undefined where a group is empty or neither has a case, and otherwise ∞ where "
    "only the exposed have cases."
)
_SAMPLING = (
    "Risks mean something only if subjects were not chosen by their outcome. For a case-control "
    "study, read the odds ratios."
)
_MANY = {
    "two-sided": "At the {alpha} level, with no allowance for making {tests}, {null} is rejected "
    "for {names}.",
    "less": "At the {alpha} level, with no allowance for making {tests}, {null} is rejected in "
    "favour of a lower value for {names}.",
    "greater": "At the {alpha} level, with no allowance for making {tests}, {null} is rejected in "
    "favour of a higher value for {names}.",
}
_MOST_CARDS = 4


def crosstab_report(request: "CrosstabRequest", found: Sequence[Finding]) -> Report:
    first, outcome = found[0], request.picked[OUTCOME.key]
    results = [_risk_ratio(request, first, is_named=len(found) > 1)]
    if first.strata:
        results.insert(0, _common(request, first.strata, results[0].subject))
    seen = joined(_seen(request, found))
    caveats = (
        *low_level_caution(request.level),
        *shown_notes([*first.remarks, *(first.strata.test.notes if first.strata else ())]),
        *(caveat for result in results for caveat in result.caveats()),
        *_about_strata(found, request.level),
        *_about_many(request, found),
    )
    sentences = [
        sentence
        for result in results
        for name in [result.measure.lower()]
        for sentence in (
            say("The {measure} is {estimate}.", measure=name, estimate=result.estimate),
            interval_sentence(result, f"the {name}"),
            verdict_sentence(result, f"a {name} of 1"),
        )
    ]
    return Report(
        request.title,
        request.inputs(),
        joined([seen, *sentences, *caveats]),
        tables_of(found, request.level),
        tuple(_notes(request, found)),
        (Plot("forest", "Forest", _CAPTION, partial(_forest, request, found)),),
        {
            "outcome": outcome.column,
            "levels": list(outcome.labels),
            "results": [each.values() for each in found],
        },
        answer=Answer(seen, tuple(results), tuple(_stratum_cards(request, found)), caveats),
        terms=TERMS,
    )


def _verdict(measure: Measure, level: float, umpu: float | None) -> Verdict:
    return Verdict(1.0, PValue(measure.log_pvalue), measure.rejects(level), umpu)


def _risk_ratio(request: "CrosstabRequest", found: Finding, *, is_named: bool) -> Result:
    ratio = found.risk_ratio
    return Result(
        "Crude risk ratio" if found.strata else "Risk ratio",
        ratio.estimate,
        (ratio.interval,),
        request.level,
        MELDED,
        request.alternative,
        _verdict(ratio, request.level, None if found.strata else found.umpu),
        found.title if is_named else "",
    )


def _common(request: "CrosstabRequest", strata: Stratified, subject: str) -> Result:
    return Result(
        "Common odds ratio",
        strata.common.estimate,
        strata.test.confidence_set(request.level),
        request.level,
        METHODS[request.method],
        request.alternative,
        _verdict(strata.common, request.level, strata.umpu),
        subject,
    )


def _stratum_cards(request: "CrosstabRequest", found: Sequence[Finding]) -> Iterator[Card]:
    """The risk ratio in each of a few strata, for one exposure."""
    strata = found[0].strata
    if len(found) > 1 or not strata or len(strata.names) > _MOST_CARDS:
        return
    how = request.level, MELDED, request.alternative
    for index, name in enumerate(strata.names):
        ratio = strata.risk_ratio(index)
        heading = f"Risk ratio in “{request.picked[STRATA.key].column}: {name}”"
        yield next(Result(heading, ratio.estimate, (ratio.interval,), *how).cards())


def _seen(request: "CrosstabRequest", found: Sequence[Finding]) -> Iterator[Cell]:
    first, picked = found[0], request.picked
    yield f"The outcome is {OUTCOME.describe(picked[OUTCOME.key])}."
    if by := picked.get(STRATA.key):
        yield f"The strata are by “{by.column}”."
    if not picked.source.picks.get(EXPOSURES.key):
        yield "Every other yes/no column is taken as an exposure."
    if len(found) > 1 and math.isnan(first.risk_ratio.estimate):
        yield f"None of the {len(found):,} exposures has a defined risk ratio."
    elif len(found) > 1:
        template = "Of the {count:,} exposures, none has a higher {measure} than “{name}”."
        measure = "crude risk ratio" if first.strata else "risk ratio"
        yield template.format(count=len(found), measure=measure, name=first.title)
    groups = zip(whole(first.table), risks(first.table), first.exposure.titles, strict=True)
    exposed, unexposed = (
        say(
            "{cases} of {total} ({risk}) with “{group}”" if sum(row) else "0 of 0 with “{group}”",
            cases=row[0],
            total=sum(row),
            risk=Percent(risk),
            group=title,
        )
        for row, risk, title in groups
    )
    yield say("Cases: {first}, and {second}.", first=exposed, second=unexposed)


def _about_many(request: "CrosstabRequest", found: Sequence[Finding]) -> Iterator[str]:
    if len(found) < 2:
        return
    tests = [(f.title, f.strata.common if f.strata else f.risk_ratio) for f in found]
    rejected = [name for name, measure in tests if measure.rejects(request.level)]
    yield _MANY[request.alternative].format(
        alpha=format_level(significance(request.level)),
        tests=counted(len(found), "test"),
        null="a common odds ratio of 1" if found[0].strata else "a risk ratio of 1",
        names=named(rejected) if rejected else "no exposure",
    )


def _about_strata(found: Sequence[Finding], level: float) -> Iterator[str]:
    reversed_, unlike, unsure = list[str](), list[str](), list[str]()
    for each in found:
        if strata := each.strata:
            if are_opposite(each.risk_ratio.estimate, strata.common.estimate):
                reversed_.append(each.title)
            if is_rejected(strata.homogeneity.log_pvalue, level):
                (unsure if strata.homogeneity.sparse else unlike).append(each.title)
    templates = {
        "For {names}, the crude risk ratio and the common odds ratio are on opposite sides of 1: "
        "ignoring the strata reverses the direction of the estimate.": reversed_,
        "For {names}, the approximate test of homogeneity rejects that the strata share one odds "
        "ratio, so the common one may describe some of them badly.": unlike,
        "For {names}, the approximate test of homogeneity rejects that the strata share one odds "
        "ratio, but small expected counts make that test unreliable.": unsure,
    }
    yield from (each.format(names=named(names)) for each, names in templates.items() if names)


def _notes(request: "CrosstabRequest", found: Sequence[Finding]) -> Iterator[Cell]:
    picked, strata = request.picked, [each.strata for each in found if each.strata]
    used = {taken.column for _, taken in picked.parts()}
    others = [name for name in picked.source.variables if name not in used]
    if others and not picked.source.picks.get(EXPOSURES.key):
        yield f"Columns that are not yes/no were not taken as exposures: {named(others)}."
    ratios = [f.risk_ratio.estimate for f in found]
    ratios += [ratio for each in strata for ratio in each.risk_ratios[:, 0]]
    if not np.isfinite(ratios).all():
        yield _NOT_FINITE
    untested = [f.title for f in found if f.strata and np.isnan(f.strata.homogeneity.pvalue)]
    if untested:
        yield (
            f"For {named(untested)} there is no test of homogeneity. It needs two strata that bear "
            "on the odds ratio, and a common one that is neither 0 nor ∞."
        )
    yield (
        f"Risk ratios and differences are by {MELDED.name}. Odds ratios are conditional "
        f"estimates, by {METHODS[request.method].name}, and their intervals in the tables span "
        "any gaps. Every test is of no difference."
    )
    yield _SAMPLING


def _forest(request: "CrosstabRequest", found: Sequence[Finding]) -> Chart:
    first, summaries, event = found[0], [], request.picked[OUTCOME.key].titles[0]
    if first.strata and len(found) == 1 and first.strata.names:
        names = [f"{request.picked[STRATA.key].column}: {name}" for name in first.strata.names]
        values, low, high, _ = first.strata.risk_ratios.T
        summaries.append(Estimate("Crude", first.risk_ratio.estimate, first.risk_ratio.interval))
    else:
        names = [each.title for each in found]
        values, low, high = np.array(
            [(f.risk_ratio.estimate, *f.risk_ratio.interval) for f in found]
        ).T
    measure = "Crude risk ratio" if first.strata and not summaries else "Risk ratio"
    rows = Estimates(names, values, Interval(low, high))
    return forest_chart(f"{measure} of “{event}”", rows, summaries, is_ratio=True)
