"""A batch's results as a Report."""

from collections.abc import Mapping
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from exactstat.analyses.shared.forest import Estimates, forest_chart
from exactstat.analyses.shared.sentences import low_level_caution
from exactstat.checks import Floats, significance
from exactstat.counts.adjustment import ADJUSTMENTS
from exactstat.discrete.tails import rejection_bound
from exactstat.formatting import counted, format_level
from exactstat.interval import Interval
from exactstat.report.answer import Answer, Card
from exactstat.report.cells import Cell, Given, Label, PValue, joined, say
from exactstat.report.charts import Bars, Chart, Panel
from exactstat.report.columns import Column, ColumnRows, Numbers, cells_of
from exactstat.report.model import LazyRows, Plot, Report, Table

if TYPE_CHECKING:
    from exactstat.analyses.batch.request import BatchRequest

_MOST_NOTED = 10
_MOST_DRAWN = 20_000  # rows, in the forest plot and as marks in the grid
_GAP = "The null value is in a gap of the confidence set."
_TESTED = {
    "two-sided": "{rows} tested against {null}.",
    "less": "{rows} tested against {null}, in favour of a lower value; the intervals are "
    "one-sided.",
    "greater": "{rows} tested against {null}, in favour of a higher value; the intervals are "
    "one-sided.",
}
_UNTESTED = {
    "two-sided": "{rows} with {level} intervals by {test}. Give a null value to test them.",
    "less": "{rows} with {level} upper bounds by {test}. Give a null value to test them.",
    "greater": "{rows} with {level} lower bounds by {test}. Give a null value to test them.",
}
_TERMS = {
    "rows": "Each row of the data, with its result.",
    "row": "The row's number in the grid or the file.",
    "adjusted_pvalue": "The p-value, raised to allow for the number of rows tested.",
    "note": "Why a row is rejected although its interval holds the null value.",
    "problem": "Why the row has no result.",
}
_RECORD = ("estimate", "pvalue", "interval", "rejection_probability", "adjusted_pvalue")


class BadRow(NamedTuple):
    reason: str
    field: str | None = None  # the one at fault, if the library names it


class BatchFindings:
    """`results` has the estimates, log p-values, both limits, φ and adjusted log p-values."""

    def __init__(
        self,
        request: "BatchRequest",
        nulls: Floats | float | None,
        results: Floats,
        problems: Mapping[int, BadRow],
    ) -> None:
        self.request, self.data, self.design = request, request.data, request.variant
        self.nulls, self.results, self.problems = nulls, results, problems
        self.alpha = significance(request.level)
        self.rejected = results[[1, 5]] <= rejection_bound(self.alpha)
        null = np.nan if nulls is None else nulls
        # A null value that is a limit can be rejected, and rounding can put it just inside.
        low, high = results[2:4]
        slack = np.minimum(2e-7 * np.abs(null), 1e-4 * (high - low))
        self.in_gap = self.rejected[0] & (low + slack < null) & (null < high - slack)
        self.is_bad = np.isin(np.arange(len(self.data.rows)), list(problems))
        self.columns = self._columns()

    def report(self) -> Report:
        data, count, problems = self.data, len(self.data.rows), self.problems
        noted = [
            f"Row {data.row_numbers[i]}: {problems[i].reason}"
            for i in islice(problems, _MOST_NOTED)
        ]
        if len(problems) > _MOST_NOTED:
            noted.append(f"The Problem column has {len(problems) - _MOST_NOTED} more.")
        headings = {f"cell{j}": heading for j, heading in enumerate(data.headings)}
        columns = {"row": "Row", **headings, **self.columns}
        return Report(
            self.request.title,
            self.request.inputs(),
            joined(
                [
                    *low_level_caution(self.request.level),
                    *self._seen(),
                    *self._rejections(),
                    *self._doubts(),
                ]
            ),
            (Table("rows", "Rows", columns, ColumnRows(count, self._table), is_main=True),),
            (*noted, *data.notes),
            self._plots(),
            {"headings": data.headings, "results": LazyRows(count, self._records)},
            terms=_TERMS | dict.fromkeys(headings, "A column of the data."),
            bad_cells=self._bad_cells(),
            answer=self._answer(),
        )

    def _answer(self) -> Answer:
        """The counts of rejections. The table under it has each row's own answer."""
        request, rows = self.request, len(self.data.rows) - len(self.problems)
        method, level = request.chosen_method, format_level(self.alpha)
        cards = [Card("rows", "Rows", f"{rows}", f"{self.design.measure}, by {method.label}")]
        if self.nulls is not None:
            raw, adjusted = self.rejected.sum(axis=1).tolist()
            cards += [
                Card("decision", f"Rejected at {level}", raw, "each row by itself"),
                Card("adjusted_pvalue", "After adjustment", adjusted, ADJUSTMENTS[request.adjust]),
            ]
        caveats = (*low_level_caution(request.level), *self._doubts())
        return Answer(joined(self._seen()), (), tuple(cards), caveats, (method,))

    def _columns(self) -> dict[str, str]:
        is_tested, is_conditional = self.nulls is not None, self.design.is_conditional
        named = Label(self.design.measure, "Estimate")
        columns = (
            ("estimate", "Estimate" if is_conditional else named, True),
            ("pvalue", "p-value", is_tested),
            ("interval", f"{format_level(self.request.level)} interval", True),
            ("rejection_probability", "UMPU P(reject)", is_tested and is_conditional),
            ("adjusted_pvalue", f"{ADJUSTMENTS[self.request.adjust]} p-value", is_tested),
            ("note", "Note", self.in_gap.any()),
            ("problem", "Problem", bool(self.problems)),
        )
        return {key: heading for key, heading, is_shown in columns if is_shown}

    def _found(self, part: slice, nulls: Floats | None = None) -> dict[str, Column]:
        results, rows = self.results[:, part], range(len(self.data.rows))[part]
        is_bad, problems = self.is_bad[part], [""] * len(rows)
        for i in np.flatnonzero(is_bad).tolist():
            problems[i] = self.problems[rows[i]].reason
        found: dict[str, Column] = {
            "estimate": Numbers(float, results[:1], is_bad),
            "pvalue": Numbers(PValue, results[1:2], is_bad),
            "interval": Numbers(Interval, results[2:4], is_bad, nulls),
            "rejection_probability": Numbers(float, results[4:5], is_bad),
            "adjusted_pvalue": Numbers(PValue, results[5:], is_bad),
            "note": [_GAP if each else "" for each in self.in_gap[part].tolist()],
            "problem": problems,
        }
        return {key: found[key] for key in self.columns}

    def _table(self, part: slice) -> list[Column]:
        """Rounding must keep to the side of a row's own null value too."""
        nulls = self.nulls[part] if isinstance(self.nulls, np.ndarray) else None
        texts = zip(*self.data.rows[part], strict=True)
        return [self.data.row_numbers[part].tolist(), *texts, *self._found(part, nulls).values()]

    def _records(self, part: slice) -> list[dict[str, Any]]:
        found = zip(*map(cells_of, self._found(part).values()), strict=True)
        rows = zip(self.data.row_numbers[part].tolist(), self.data.rows[part], found, strict=True)
        return [
            {"row": number, "cells": texts}
            | {key: named.get(key) for key in _RECORD}
            | {key: named.get(key) or None for key in ("note", "problem")}
            for number, texts, cells in rows
            for named in [dict(zip(self.columns, cells, strict=True))]
        ]

    def _seen(self) -> list[Cell]:
        request, design = self.request, self.design
        rows = counted(len(self.data.rows) - len(self.problems), "row")
        if self.nulls is None:
            level, test = Given(request.level, percent=True), request.chosen_method.name
            done = say(_UNTESTED[request.alternative], rows=rows, level=level, test=test)
        else:
            null = "each row's own null value" if np.ndim(self.nulls) else Given(float(self.nulls))
            done = say(_TESTED[request.alternative], rows=rows, null=null)
        if design.is_ratio or not design.is_conditional:
            return [f"The measure is the {design.measure.lower()}.", done]
        return [done]

    def _rejections(self) -> list[Cell]:
        if self.nulls is None:
            return []
        raw, adjusted = self.rejected.sum(axis=1).tolist()
        sentence = say(
            "At the {alpha} level {test} rejects in {raw}, and in {adjusted} after the "
            "{adjustment} adjustment.",
            alpha=Given(self.alpha, percent=True),
            test=self.request.chosen_method.name,
            raw=raw,
            adjusted=adjusted,
            adjustment=ADJUSTMENTS[self.request.adjust],
        )
        return [sentence]

    def _doubts(self) -> list[Cell]:
        sentences: list[Cell] = []
        if gaps := int(self.in_gap.sum()):
            sentences.append(
                f"In {counted(gaps, 'row')} the null value is rejected although the interval holds "
                "it: the confidence set has a gap there."
            )
        if self.problems:
            sentences.append(f"{counted(len(self.problems), 'row')} could not be tested.")
        return sentences

    def _bad_cells(self) -> dict[tuple[int, int], str]:
        """The cells with no number, or else the one at fault, or else all the row's numbers."""
        data, marks = self.data, {}
        for i in islice(self.problems, _MOST_DRAWN):
            reason, field = self.problems[i]
            blank = [name for name in data.columns if np.isnan(data.values[name][i])]
            number = int(data.row_numbers[i])
            for name in blank or [each for each in data.columns if each == field] or data.columns:
                marks[number - 1, data.columns[name]] = f"Row {number}: {reason}"
        return marks

    def _plots(self) -> tuple[Plot, ...]:
        plots = []
        if 0 < len(self.data.rows) - len(self.problems) <= _MOST_DRAWN:
            caption = "Each row's estimate and interval, with no allowance for the number of rows."
            plots.append(Plot("forest", "Forest plot", caption, self._forest))
        if self.nulls is not None:
            caption = "How the p-values are spread. A spike near 0 suggests real effects."
            plots.append(Plot("pvalues", "P-values", caption, self._spread))
        return tuple(plots)

    def _forest(self) -> Chart:
        data = self.data
        good = [i for i in range(len(data.rows)) if i not in self.problems]
        names = [data.label(data.rows[i]) or f"Row {data.row_numbers[i]}" for i in good]
        estimate, _, low, high = self.results[:4, good]
        null = None if self.nulls is None or np.ndim(self.nulls) else float(self.nulls)
        rows = Estimates(names, estimate, Interval(low, high))
        return forest_chart(self.design.measure, rows, is_ratio=self.design.is_ratio, null=null)

    def _spread(self) -> Chart:
        pvalues = np.exp(self.results[1])
        counts, edges = np.histogram(pvalues[~np.isnan(pvalues)], 20, (0, 1))
        bars = Bars(edges[:-1], edges[1:], counts.astype(float))
        top = 1.1 * max(counts.max(), 1)
        return Chart((Panel("p-value", "Rows", (bars,), "", (0, 1), (0, top), whole_y=True),))
