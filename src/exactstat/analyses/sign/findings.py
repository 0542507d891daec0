"""The Report of the sign test: the median with its intervals, and the test if there is a null."""

from dataclasses import replace
from functools import partial

import numpy as np

from exactstat.analyses.shared.count_charts import count_plots
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.analyses.shared.count_tables import method_table, umpu_table
from exactstat.analyses.shared.quantile_parts import (
    FUZZY_CAPTION,
    FUZZY_TERMS,
    LARGEST_DRAWN,
    MOST_POINTS,
    axis_around,
    bounded,
    fuzzy_ends,
    fuzzy_panel,
    fuzzy_table,
    fuzzy_values,
    interval_kind,
)
from exactstat.analyses.shared.sentences import low_level_caution, shown_notes, verdict_sentence
from exactstat.counts.result import FuzzyInterval
from exactstat.discrete.methods import METHODS
from exactstat.families.law import UP
from exactstat.formatting import counted
from exactstat.quantiles import SignTest
from exactstat.report.answer import Answer, Result
from exactstat.report.cells import Cell, Given, Pieces, joined, say
from exactstat.report.charts import Chart, Points
from exactstat.report.model import Plot, Report, Table

_WORDING = Wording(
    "x",
    "number above the null median",
    "the share above",
    "share above the null median",
    "a share of one half above {null} among the untied",
)
_TERMS = {
    "signs": "How the values, or the differences, lie about the null median.",
    "above": "How many are above the null median.",
    "below": "How many are below the null median.",
    "ties": "How many equal the null median. The test leaves them out.",
    "undecided": "How many are censored, and may lie on more than one side of the null median.",
    **FUZZY_TERMS,
}


def median_report(test: SignTest, name: str, level: float, null: float | None) -> Report:
    """The part that needs no null value. The request adds its title, inputs and data."""
    interval, fuzzy = test.confidence_interval(level), test.fuzzy_interval(level)
    result = Result(
        "Median difference" if test.paired else "Median",
        bounded(*map(float, test.sample.quantile_bounds(0.5))),
        () if np.isnan(interval.low) else (interval,),
        level,
        METHODS[test.method],
        test.alternative,
        known_as="Sign test",
    )
    size = counted(test.n, "difference" if test.paired else "value")
    size += f" ({test.n_censored:,} censored)" if test.n_censored else ""
    finding = say(
        "The median of the {size} in {name} is {estimate}, with {kind} {interval}.",
        size=size,
        name=name,
        estimate=result.estimate,
        kind=interval_kind(level, test.alternative),
        interval=Pieces(result.pieces),
    )
    cautions = low_level_caution(level)
    values = {"estimate": test.estimate, "interval": interval, "n_censored": test.n_censored}
    return Report(
        "",
        (),
        joined([*cautions, finding]),
        (fuzzy_table([(name, fuzzy)], "median"),),
        (*test.sample.estimate_notes(0.5), *test.interval_notes(level)),
        _fuzzy_plots(test, fuzzy, result.measure, null),
        values | {"method": test.method, "fuzzy": fuzzy_values(fuzzy)},
        answer=Answer(
            say("{size} in {name}.", size=size, name=name), (result,), (), tuple(cautions)
        ),
        terms=_TERMS,
    )


def with_test(report: Report, test: SignTest, seed: int | None) -> Report:
    (result,) = report.answer.results
    by_method = partial(test.signs._rerun, test.signs.x, alternative=test.alternative)
    found = CountFindings(by_method, _WORDING, result.level, test.method, seed)
    verdict = found.result().verdict
    result = replace(result, verdict=verdict and replace(verdict, null=test.median))
    null, counts = Given(test.median), {"above": test.above, "below": test.below, "ties": test.ties}
    sides = say("Above {null}: {above}; below: {below}; tied: {ties}.", null=null, **counts)
    hypothesis = _WORDING.hypothesis if test.ties else "a median of {null}"
    caveats = [*_doubts(test, result), *found.disagreement()]
    sentences = [sides, verdict_sentence(result, say(hypothesis, null=null)), *caveats]
    return replace(
        report,
        summary=joined([report.summary, *sentences, *found.umpu_sentences()]),
        tables=(
            _signs_table(test, result),
            method_table(found, "{level} interval, share above"),
            umpu_table(found, "UMPU test of the share above"),
            *report.tables,
        ),
        notes=tuple(dict.fromkeys([*shown_notes(test.notes), *report.notes, *found.notes()])),
        plots=(*report.plots, *count_plots(found)),
        values={**found.values(), **report.values, **counts, "undecided": test.undecided},
        answer=Answer(
            joined([report.answer.seen, sides]), (result,), (), (*report.answer.caveats, *caveats)
        ),
    )


def _doubts(test: SignTest, result: Result) -> list[Cell]:
    null, doubts = Given(test.median), result.caveats()
    is_inside = any(low <= test.median <= high for low, high in result.pieces)
    if test.ties and is_inside and result.verdict and result.verdict.rejects:
        template = (
            "The test leaves out the values tied with {null}, and finds only that the others are "
            "not split evenly. The median itself may be {null}."
        )
        doubts = [say(template, null=null)]
    if test.undecided:
        template = "The side is in doubt for {count}, so the p-value is the largest possible."
        doubts.append(say(template, count=counted(test.undecided, "censored value")))
    return doubts


def _signs_table(test: SignTest, result: Result) -> Table:
    columns = {"above": "Above", "below": "Below", "ties": "Tied", "estimate": "Median"}
    columns["interval"] = f"{result.method.label} interval for the median"
    interval = test.confidence_interval(result.level)
    row: tuple[Cell, ...] = (test.above, test.below, test.ties, result.estimate, interval)
    if test.n_censored:
        columns["undecided"], row = "In doubt", (*row, test.undecided)
    return Table("signs", "Signs", columns, [row])


def _fuzzy_plots(
    test: SignTest, fuzzy: FuzzyInterval, measure: str, null: float | None
) -> tuple[Plot, ...]:
    sample = test.sample
    ends = np.clip(fuzzy_ends(fuzzy), *sample.bounds).tolist()
    dots: tuple[Points, ...] = ()
    if sample.n <= MOST_POINTS and not sample.n_censored:
        values = sample.read(np.arange(1, sample.n + 1), UP)
        values = values[np.isfinite(values)]
        repeats = np.arange(values.size) - np.searchsorted(values, values)
        heights = 0.04 + repeats * min(0.04, 0.9 / sample.n)
        ends += values.tolist()
        dots = (Points(values, heights, "guide", "Data"),)
    if max(map(abs, ends)) > LARGEST_DRAWN:
        return ()

    def chart() -> Chart:
        panel = fuzzy_panel(fuzzy, axis_around(ends, null), measure, "", null)
        return Chart((replace(panel, layers=(*panel.layers, *dots)),))

    return (Plot("fuzzy-median", "Fuzzy median", FUZZY_CAPTION, chart),)
