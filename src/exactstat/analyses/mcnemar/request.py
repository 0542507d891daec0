"""The odds ratio of matched pairs."""

from dataclasses import dataclass

from exactstat.analyses.mcnemar.roles import ROLES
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
from exactstat.counts.tables import mcnemar_test
from exactstat.discrete.methods import TESTS
from exactstat.formatting import counted
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import say
from exactstat.report.model import Report

_KNOWN_AS = {"central": "McNemar"}
_NOTE = "Against 1, the Central row is McNemar's exact test, and Normal his chi-squared test."


@dataclass(frozen=True)
class McNemarRequest(Request):
    key = "mcnemar"
    title = "Paired 2×2 table"
    purpose = "Test a 2×2 table of matched pairs (McNemar's test)."
    rank = 50
    questions = ("Pairs",)
    other_names = {"McNemar's exact test": {"method": "central"}}
    methods = tuple(TESTS.values())
    roles = ROLES
    command = Command("mcnemar", two_by_two.CELLS, two_by_two.PLAIN_LABELS)
    # Swapping only the rows would put concordant pairs off the diagonal.
    cross_table = CrossTable(
        two_by_two.FIELDS,
        {
            "Swap both": two_by_two.SWAP_ROWS + two_by_two.SWAP_COLUMNS,
            "Transpose": two_by_two.TRANSPOSE,
        },
    )

    a: int = cell_setting(20, "a")
    b: int = cell_setting(9, "b")
    c: int = cell_setting(2, "c")
    d: int = cell_setting(15, "d")
    row1: str = label_setting("Before: yes", "row1")
    row2: str = label_setting("Before: no", "row2")
    column1: str = label_setting("After: yes", "column1")
    column2: str = label_setting("After: no", "column2")
    odds_ratio: float | None = odds_ratio_setting()
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = headline_setting(_KNOWN_AS)
    seed: int | None = seed_setting()

    @property
    def table(self) -> list[list[int]]:
        return [[self.a, self.b], [self.c, self.d]]

    def test(self, method: str) -> CountTest:
        with blaming(table=two_by_two.CELLS):
            return mcnemar_test(
                self.table, self.odds_ratio or 0, method=method, alternative=self.alternative
            )

    def run(self, progress: Progress = ignore_progress) -> Report:
        first, second = f"“{self.row1}” and “{self.column2}”", f"“{self.row2}” and “{self.column1}”"
        count = f"number of pairs that are {first}, given how many are discordant"
        wording = Wording(
            "b",
            count,
            "the odds ratio",
            "odds ratio (b over c)",
            is_ratio=True,
            known_as=_KNOWN_AS,
            given="given the discordant pairs",
        )
        found = CountFindings(
            self.test,
            wording,
            self.level,
            self.method,
            self.seed,
            is_tested=self.odds_ratio is not None,
        )
        seen = say(
            "{b} with {first}, over {c} with {second}, give an odds ratio of {estimate}.",
            b=counted(self.b, "pair"),
            first=first,
            c=self.c,
            second=second,
            estimate=found.test.estimate,
        )
        hypothesis = two_by_two.hypothesis(self.odds_ratio, "both kinds equally likely")
        return count_report(self, found, seen, hypothesis, _NOTE)
