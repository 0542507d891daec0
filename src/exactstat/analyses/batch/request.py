"""The tests of all the rows, and their adjusted p-values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from exactstat.analyses.batch.designs import DESIGNS, VARIANTS, AnyResult, BatchDesign
from exactstat.analyses.batch.findings import BadRow, BatchFindings
from exactstat.analyses.batch.roles import ROLES
from exactstat.analyses.batch.sheet import ROWS, BatchRows
from exactstat.analyses.request import Command, Request, Switch, blaming
from exactstat.analyses.settings import (
    alternative_setting,
    level_setting,
    measure_setting,
    method_setting,
    null_setting,
    setting,
)
from exactstat.analyses.shared.contrast_findings import risk_method_setting
from exactstat.analyses.shared.two_by_two import CELLS, FOR_ODDS_RATIO, MEASURES
from exactstat.checks import Floats, one_of, significance
from exactstat.contrasts.methods import METHODS as RISK_METHODS
from exactstat.counts.adjustment import ADJUSTMENTS, log_adjusted
from exactstat.counts.result import CountTest
from exactstat.discrete.methods import METHODS
from exactstat.errors import InputError
from exactstat.method import Method
from exactstat.progress import Progress, ignore_progress, portion, rest
from exactstat.report.model import Report
from exactstat.text import Field

_CHUNK = 20_000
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
    methods = (*METHODS.values(), *RISK_METHODS.values())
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
    measure: str = measure_setting(MEASURES, only_if={"design": ("tables",)})
    null: float | None = setting(
        None,
        "Null value",
        "number",
        "The value to test. Without one the page tests nothing, and the command takes 0.5 for "
        "proportions and 1 for rates and odds ratios.",
        optional=True,
        only_if=FOR_ODDS_RATIO,
    )
    risk_ratio: float | None = null_setting(
        1.0,
        "Null risk ratio",
        "A risk ratio is tested against 1 unless you give another.",
        only_if={"measure": ("risk-ratio",)},
        option="null",
    )
    risk_difference: float | None = null_setting(
        0.0,
        "Null difference",
        "A risk difference is tested against 0 unless you give another.",
        only_if={"measure": ("risk-difference",)},
        option="null",
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting(
        "How the p-value and the interval are computed.", only_if=FOR_ODDS_RATIO
    )
    risk_method: str = risk_method_setting()
    adjust: str = setting(
        "holm", "Adjustment", "choice", "How p-values allow for many tests.", choices=ADJUSTMENTS
    )

    @classmethod
    def example(cls) -> Request:
        return cls(null=0.5)

    @classmethod
    def import_key(cls, settings: Mapping[str, str]) -> str:
        return settings["design"]

    @property
    def variant(self) -> BatchDesign:
        chosen = one_of(self.design, "design", DESIGNS), one_of(self.measure, "measure", MEASURES)
        if chosen not in VARIANTS:
            template = "{name} is for 2×2 tables, so {design} must be 'tables'"
            raise InputError.about("measure", template, design=Field("design"))
        return VARIANTS[chosen]

    @property
    def chosen_method(self) -> Method:
        if self.variant.is_conditional:
            return METHODS[one_of(self.method, "method", METHODS)]
        return RISK_METHODS[one_of(self.risk_method, "risk_method", RISK_METHODS)]

    def nulls(self) -> Floats | float | None:
        """Each row's null value, or the one for them all, or None if nothing is tested."""
        name = self.variant.null_setting
        null: float | None = getattr(self, name)
        if "p0" in self.data.values:
            if null not in (None, getattr(type(self), name)):
                raise InputError.about(name, "{name} is given here and in a column; drop one")
            return self.data.values["p0"]
        if null is not None:
            with blaming(**dict.fromkeys(("p", "rate", "odds_ratio", "ratio", "difference"), name)):
                self._test([1.0] * len(self.variant.fields) + [null])
        return null

    def idle_settings(self) -> tuple[str, ...]:
        """A column of null values takes the place of the default one."""
        return (self.variant.null_setting,) if "p0" in self.data.values else ()

    def run(self, progress: Progress = ignore_progress) -> Report:
        variant, nulls, count = self.variant, self.nulls(), len(self.data.rows)
        columns = [self.data.values[name] for name in variant.fields]
        columns.append(np.broadcast_to(variant.null if nulls is None else nulls, count))
        problems = {row: BadRow(text) for row, text in self.data.problems.items()}
        usable = np.ones(count, dtype=bool)
        usable[list(problems)] = False
        results, starts = np.full((6, count), np.nan), range(0, count, _CHUNK)
        for index, start in enumerate(starts):
            step = portion(progress, index, len(starts))
            step(0)
            rows = start + np.flatnonzero(usable[start : start + _CHUNK])
            rows, test = self._test_good_rows(rows, columns, problems, portion(step, 0, 10))
            results[:2, rows] = test.estimate, test.log_pvalue
            if isinstance(test, CountTest):
                results[2:4, rows] = test.confidence_interval(self.level)
                results[4, rows] = test.rejection_probability(significance(self.level))
            else:
                results[2:4, rows] = test.confidence_interval(self.level, progress=rest(step, 0.1))
        usable[list(problems)] = False
        results[5, usable] = log_adjusted(results[1, usable], self.adjust)
        return BatchFindings(self, nulls, results, dict(sorted(problems.items()))).report()

    def _test(self, arguments: Sequence[Any], progress: Progress = ignore_progress) -> AnyResult:
        how: dict[str, Any] = {} if self.variant.is_conditional else {"progress": progress}
        method = self.chosen_method.key
        return self.variant.test(*arguments, method=method, alternative=self.alternative, **how)

    def _test_good_rows(
        self, rows: Any, columns: list[Floats], problems: dict[int, BadRow], progress: Progress
    ) -> tuple[Any, AnyResult]:
        """Drop the rows that break each rule in turn, and keep the library's word on each."""
        while True:
            try:
                return rows, self._test([column[rows] for column in columns], progress)
            except InputError as error:
                if not error.index:
                    raise
                bad = error._failing.reshape(rows.size, -1).any(axis=1)
            for row in rows[bad].tolist():
                try:
                    with blaming(table=CELLS):
                        self._test([column[row] for column in columns])
                except InputError as error:
                    problems[row] = BadRow(str(error), error.argument)
            rows = rows[~bad]
