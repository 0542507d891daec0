"""The odds ratio of two independent groups."""

from collections.abc import Mapping
from dataclasses import dataclass

from exactstat.analyses.fisher.roles import ROLES
from exactstat.analyses.request import Command, Request, blaming
from exactstat.analyses.settings import (
    CrossTable,
    alternative_setting,
    headline_setting,
    level_setting,
    seed_setting,
)
from exactstat.analyses.shared import two_by_two
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.analyses.shared.count_report import count_report
from exactstat.analyses.shared.two_by_two import cell_setting, label_setting, odds_ratio_setting
from exactstat.counts.result import CountTest
from exactstat.counts.tables import fisher_test
from exactstat.discrete.methods import TESTS
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell, joined, say
from exactstat.report.model import Report

_KNOWN_AS = {"sterne": "Fisher"}


@dataclass(frozen=True)
class FisherRequest(Request):
    key = "fisher"
    title = "2×2 table"
    purpose = "Test the odds ratio of a 2×2 table of two groups (Fisher's test)."
    rank = 40
    questions = ("Two groups",)
    other_names = {"Fisher's exact test": {}}
    methods = tuple(TESTS.values())
    command = Command("fisher", two_by_two.CELLS, two_by_two.PLAIN_LABELS)
    roles = ROLES
    cross_table = CrossTable(
        two_by_two.FIELDS,
        {
            "Swap rows": two_by_two.SWAP_ROWS,
            "Swap columns": two_by_two.SWAP_COLUMNS,
            "Transpose": two_by_two.TRANSPOSE,
        },
    )

    a: int = cell_setting(12, "a")
    b: int = cell_setting(5, "b")
    c: int = cell_setting(6, "c")
    d: int = cell_setting(14, "d")
    row1: str = label_setting("Exposed", "row1")
    row2: str = label_setting("Unexposed", "row2")
    column1: str = label_setting("Ill", "column1")
    column2: str = label_setting("Well", "column2")
    odds_ratio: float | None = odds_ratio_setting()
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = headline_setting(_KNOWN_AS)
    seed: int | None = seed_setting()

    @classmethod
    def worked_examples(cls) -> Mapping[str, Request]:
        return {
            "A confidence set with a gap": cls(7, 255, 30, 464),
            "A p-value too small for a float": cls(781, 23171, 4963, 2455001),
        }

    @property
    def table(self) -> list[list[int]]:
        return [[self.a, self.b], [self.c, self.d]]

    def test(self, method: str) -> CountTest:
        with blaming(table=two_by_two.CELLS):
            return fisher_test(
                self.table, self.odds_ratio or 0, method=method, alternative=self.alternative
            )

    def run(self, progress: Progress = ignore_progress) -> Report:
        count = f"count of “{self.row1}” and “{self.column1}”, given the margins"
        wording = Wording(
            "a",
            count,
            "the odds ratio",
            "odds ratio",
            is_ratio=True,
            known_as=_KNOWN_AS,
            given="given the margins",
        )
        found = CountFindings(
            self.test,
            wording,
            self.level,
            self.method,
            self.seed,
            is_tested=self.odds_ratio is not None,
        )
        notes: list[Cell] = [
            "The Sterne row is Fisher's exact test. The odds ratio is the conditional estimate, "
            "as in R."
        ]
        if cross := self.b * self.c:
            notes.append(say("The plain estimate ad/bc is {plain}.", plain=self.a * self.d / cross))
        hypothesis = two_by_two.hypothesis(self.odds_ratio, "no association")
        return count_report(self, found, self._seen(found.test.estimate), hypothesis, joined(notes))

    def _seen(self, estimate: float) -> Cell:
        templates = [
            "The odds of “{column1}” against “{column2}” in “{row1}”, over those in “{row2}”, give "
            "an odds ratio of {estimate}."
        ]
        if estimate > 1 + 1e-9:
            templates.append("“{column1}” is more common in “{row1}”.")
        elif estimate < 1 - 1e-9:
            templates.append("“{column1}” is less common in “{row1}”.")
        labels = {name: getattr(self, name) for name in two_by_two.PLAIN_LABELS}
        return joined(say(each, estimate=estimate, **labels) for each in templates)
