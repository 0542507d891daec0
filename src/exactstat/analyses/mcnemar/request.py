"""Matched pairs: the two proportions, their difference and the odds ratio."""

from dataclasses import dataclass, replace

from exactstat.analyses.mcnemar.roles import ROLES
from exactstat.analyses.request import Command, Request, blaming
from exactstat.analyses.settings import (
    CrossTable,
    alternative_setting,
    level_setting,
    measure_setting,
    method_setting,
    null_setting,
    seed_setting,
)
from exactstat.analyses.shared import two_by_two
from exactstat.analyses.shared.comparison import ChoosesMeasure, Groups, compare, share
from exactstat.analyses.shared.comparison_report import comparison_report
from exactstat.analyses.shared.contrast_findings import Measure
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.analyses.shared.two_by_two import cell_setting, label_setting, odds_ratio_setting
from exactstat.contrasts.methods import MELDED
from exactstat.contrasts.pairs import paired_difference_test
from exactstat.contrasts.scales import DIFFERENCE
from exactstat.counts.result import CountTest
from exactstat.counts.tables import mcnemar_test
from exactstat.discrete.methods import TESTS
from exactstat.formatting import counted
from exactstat.progress import Progress, ignore_progress
from exactstat.report.cells import Cell, Percent, say
from exactstat.report.model import Report, Table

_KNOWN_AS = {"central": "McNemar"}
_MEASURES = {"odds-ratio": "Odds ratio", "difference": "Difference of proportions"}
_NOTE = "Against an odds ratio of 1, Central is McNemar's exact test, and Normal his chi-squared."
_TERMS = {
    "measures": "The first row against the first column. The difference is (b − c)/n, and the odds "
    "ratio b/c. Each p-value belongs to the interval beside it.",
    "measures.measure": "A way to compare the two measurements.",
    "groups": "The share of all the pairs in the first row, and in the first column.",
    "groups.name": "The first row, or the first column.",
    "events": "The pairs in that row or column.",
    "total": "All the pairs.",
    "proportion": "The share of all the pairs.",
}


@dataclass(frozen=True)
class McNemarRequest(ChoosesMeasure, Request):
    key = "mcnemar"
    title = "Paired 2×2 table"
    purpose = "Test a 2×2 table of matched pairs (McNemar's test)."
    rank = 50
    questions = ("Pairs",)
    other_names = {
        "McNemar's exact test": {"method": "central"},
        "Difference of paired proportions": {"measure": "difference"},
    }
    methods = (*TESTS.values(), MELDED)
    roles = ROLES
    null_fields = {"odds-ratio": "odds_ratio", "difference": "difference"}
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
    measure: str = measure_setting(_MEASURES)
    odds_ratio: float | None = odds_ratio_setting()
    difference: float | None = null_setting(
        0.0,
        "Null difference",
        "The first row's proportion minus the first column's, such as 0 or a margin of 10%.",
        only_if={"measure": ("difference",)},
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    method: str = method_setting(known_as=_KNOWN_AS, only_if=two_by_two.FOR_ODDS_RATIO)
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
        return self.as_tested()._report(progress)

    def _report(self, progress: Progress) -> Report:
        first, second = f"“{self.row1}” and “{self.column2}”", f"“{self.row2}” and “{self.column1}”"
        count = f"number of pairs that are {first}, given how many are discordant"
        wording = Wording(
            "b",
            count,
            "the odds ratio",
            "odds ratio (b over c)",
            "an odds ratio of {null}",
            is_ratio=True,
            measure="Odds ratio",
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
        measure = Measure(
            "difference",
            "difference of proportions",
            DIFFERENCE,
            self.difference,
            lambda null, _, side, __: paired_difference_test(self.table, null, alternative=side),
        )
        groups = self._proportions()
        comparison = compare(
            found, "odds_ratio", [measure], self.headline, groups, "no difference", progress
        )
        discordant = say(
            "The pairs that differ are {b} with {first}, and {c} with {second}.",
            b=self.b,
            first=first,
            c=self.c,
            second=second,
        )
        report = comparison_report(self, comparison, _seen(groups), [_NOTE], _TERMS, [discordant])
        return replace(report, data=(self._pairs(),))

    def _pairs(self) -> Table:
        rows = [(self.row1, self.a, self.b), (self.row2, self.c, self.d)]
        return Table("data", "Pairs", {"row": "", "one": self.column1, "two": self.column2}, rows)

    def _proportions(self) -> Groups:
        n = self.a + self.b + self.c + self.d
        rows = [
            share(name, x, n, self.level, events=x, total=n)
            for name, x in ((self.row1, self.a + self.b), (self.column1, self.a + self.c))
        ]
        columns = {"name": "Of the pairs", "events": "Count", "total": "Total"}
        columns["proportion"] = "Proportion"
        return Groups("proportion", "Proportions", "Share of the pairs, %", columns, rows)


def _seen(groups: Groups) -> Cell:
    first, second = groups.rows
    if not first.counts["total"]:
        return "There are no pairs."
    return say(
        "Of {pairs}, “{first}” has {x} ({p}) and “{second}” has {y} ({q}).",
        pairs=counted(first.counts["total"], "pair"),
        first=first.name,
        x=first.counts["events"],
        p=Percent(first.estimate),
        second=second.name,
        y=second.counts["events"],
        q=Percent(second.estimate),
    )
