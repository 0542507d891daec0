"""The tests of all the rows, and their adjusted p-values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from exactstat.analyses.batch.designs import DESIGNS
from exactstat.analyses.batch.roles import ROLES
from exactstat.analyses.batch.sheet import ROWS, BatchRows
from exactstat.analyses.request import Command, Request, Switch, blaming
from exactstat.analyses.settings import alternative_setting, level_setting, method_setting, setting
from exactstat.analyses.shared.sentences import low_level_caution
from exactstat.checks import Floats, one_of, significance
from exactstat.counts.adjustment import ADJUSTMENTS, log_adjusted
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import METHODS
from exactstat.discrete.tails import rejection_bound
from exactstat.errors import InputError
from exactstat.formatting import counted, format_level
from exactstat.interval import Interval
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell, Given, PValue, joined, say
from exactstat.report.charts import Bars, Chart, Panel
from exactstat.report.model import LazyRows, Plot, Report, Table

_CHUNK = 20_000
_MOST_NOTED = 10
_COLUMN = Switch(
    "column",
    "The columns by heading or number, in the design's order; one more gives each row's null "
    "value. Without it they are found by their headings.",
    repeats=True,
)


def _example() -> BatchRows:
    x, n = np.array([12.0, 30, 7, 45, 0]), np.array([40.0, 52, 35, 60, 9])
    rows = [
        (f"Clinic {name}", f"{k:.0f}", f"{m:.0f}") for name, k, m in zip("ABCDE", x, n, strict=True)
    ]
    return BatchRows(
        ("Name", "x", "n"), rows, np.arange(1, 6), {"x": x, "n": n}, {"x": 1, "n": 2}, {}
    )


@dataclass(frozen=True)
class BatchRequest(Request):
    key = "batch"
    title = "Batch"
    purpose = "Run one test on every row of a table."
    rank = 100
    methods = tuple(METHODS.values())
    roles = ROLES
    command = Command("batch", switches=(_COLUMN,), omit=("columns",))
    shape = ROWS

    data: BatchRows = field(default_factory=_example, repr=False)
    design: str = setting(
        "proportions",
        "Rows are",
        "choice",
        "What each row holds.",
        choices={key: design.label for key, design in DESIGNS.items()},
    )
    columns: str = setting(
        "",
        "Columns",
        "text",
        "Headings or numbers of the columns, in order and between commas. One more gives each "
        "row's null value. If this is empty, they are found by their headings.",
    )
    null: float | None = setting(
        None,
        "Null value",
        "number",
        "The value to test: by default 0.5 for proportions, and 1 for rates and odds ratios.",
        optional=True,
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting("How the p-value and the interval are computed.")
    adjust: str = setting(
        "holm", "Adjustment", "choice", "How p-values allow for many tests.", choices=ADJUSTMENTS
    )

    @classmethod
    def import_key(cls, settings: Mapping[str, str]) -> str:
        return settings["design"]

    def run(self, progress: Progress = ignore_progress) -> Report:
        alpha = significance(self.level)
        nulls, columns = self.nulls(), self.arrays()
        problems = dict(self.data.problems)
        usable = np.ones(len(self.data.rows), dtype=bool)
        usable[list(problems)] = False
        results = np.full((6, usable.size), np.nan)
        for start in range(0, usable.size, _CHUNK):
            progress(start / usable.size)
            rows = start + np.flatnonzero(usable[start : start + _CHUNK])
            rows, test = self._test_good_rows(rows, [*columns, nulls], problems)
            interval, chance = (
                test.confidence_interval(self.level),
                test.rejection_probability(alpha),
            )
            results[:5, rows] = test.estimate, test.log_pvalue, *interval, chance
        usable[list(problems)] = False
        results[5, usable] = log_adjusted(results[1, usable], self.adjust)
        return self._report(results, dict(sorted(problems.items())), alpha)

    def arrays(self) -> list[Floats]:
        design = DESIGNS[one_of(self.design, "design", DESIGNS)]
        return [self.data.values[name] for name in design.fields]

    def nulls(self) -> Floats:
        design = DESIGNS[one_of(self.design, "design", DESIGNS)]
        if "p0" in self.data.values:
            if self.null is not None:
                raise InputError.about("null", "{name} is given here and in a column; drop one")
            return self.data.values["p0"]
        null = design.null if self.null is None else self.null
        with blaming(p="null", rate="null", odds_ratio="null"):
            self._test([1.0] * len(design.fields) + [null])
        return np.full(len(self.data.rows), null)

    def _test(self, arguments: Sequence[Any]) -> CountTest:
        test = DESIGNS[self.design].test
        return test(*arguments, method=self.method, alternative=self.alternative)

    def _test_good_rows(
        self, rows: Any, columns: list[Floats], problems: dict[int, str]
    ) -> tuple[Any, CountTest]:
        """Drop the rows that break each rule in turn, and keep the library's word on each."""
        while True:
            try:
                return rows, self._test([column[rows] for column in columns])
            except InputError as error:
                if not error.index:
                    raise
                bad = error._failing.reshape(rows.size, -1).any(axis=1)
            for row in rows[bad].tolist():
                try:
                    with blaming(table=("a", "b", "c", "d")):
                        self._test([column[row] for column in columns])
                except InputError as error:
                    problems[row] = str(error)
            rows = rows[~bad]

    def _report(self, results: Floats, problems: dict[int, str], alpha: float) -> Report:
        data, adjustment = self.data, ADJUSTMENTS[self.adjust]

        def cells(part: slice) -> list[tuple[Cell, ...]]:
            made: list[tuple[Cell, ...]] = []
            for i, texts in zip(range(len(data.rows))[part], data.rows[part], strict=True):
                estimate, log_p, low, high, chance, adjusted = results[:, i].tolist()
                found = estimate, PValue(log_p), Interval(low, high), chance, PValue(adjusted)
                shown = (None,) * 5 if i in problems else found
                problem = [problems.get(i, "")] if problems else []
                made.append((int(data.row_numbers[i]), *texts, *shown, *problem))
            return made

        def records(part: slice) -> list[dict[str, Any]]:
            keys = "estimate", "pvalue", "interval", "rejection_probability", "adjusted_pvalue"
            width = len(data.headings) + 1
            return [
                {"row": row[0], "cells": row[1:width]}
                | dict(zip(keys, row[width:], strict=False))
                | {"problem": (problems and row[-1]) or None}
                for row in cells(part)
            ]

        columns = {
            "row": "Row",
            **{f"cell{j}": heading for j, heading in enumerate(data.headings)},
            "estimate": "Estimate",
            "pvalue": "p-value",
            "interval": f"{format_level(self.level)} interval",
            "rejection_probability": "UMPU P(reject)",
            "adjusted_pvalue": f"{adjustment} p-value",
            **({"problem": "Problem"} if problems else {}),
        }
        raw, adjusted = (int((results[i] <= rejection_bound(alpha)).sum()) for i in (1, 5))
        sentences: list[Cell] = [
            say(
                "{rows} tested against {null}. At the {alpha} level {test} rejects in {raw}, and "
                "in {adjusted} after the {adjustment} adjustment.",
                rows=counted(len(data.rows) - len(problems), "row"),
                null="each row's own null value" if "p0" in data.values else Given(self.nulls()[0]),
                alpha=Given(alpha, percent=True),
                test=METHODS[self.method].name,
                raw=raw,
                adjusted=adjusted,
                adjustment=adjustment,
            )
        ]
        if problems:
            sentences.append(f"{counted(len(problems), 'row')} could not be tested.")
        noted = [f"Row {data.row_numbers[i]}: {problems[i]}" for i in list(problems)[:_MOST_NOTED]]
        if len(problems) > _MOST_NOTED:
            noted.append(f"The Problem column has {len(problems) - _MOST_NOTED} more.")
        caption = "How the p-values are spread. A spike near 0 suggests real effects."
        return Report(
            self.title,
            self.inputs(),
            joined([*low_level_caution(self.level), *sentences]),
            (Table("rows", "Rows", columns, LazyRows(len(data.rows), cells)),),
            (*noted, *data.notes),
            (Plot("pvalues", "P-values", caption, lambda: _spread(np.exp(results[1]))),),
            {"headings": data.headings, "results": LazyRows(len(data.rows), records)},
        )


def _spread(pvalues: Floats) -> Chart:
    counts, edges = np.histogram(pvalues[~np.isnan(pvalues)], 20, (0, 1))
    bars = Bars(edges[:-1], edges[1:], counts.astype(float))
    return Chart(
        (
            Panel(
                "p-value",
                "Rows",
                (bars,),
                "",
                (0, 1),
                (0, 1.1 * max(counts.max(), 1)),
                whole_y=True,
            ),
        )
    )
